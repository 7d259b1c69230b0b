"""The words for plans and the look ahead."""

from onboard.facts import passage as fact
from onboard.facts.base import Kind

SENTENCES: dict[Kind, str] = {
    fact.DangerAhead: (
        "{has_begun:?Now, until {end:when}|{hours_to_go:?In {hours_to_go} h, at {start:when}|Within the "
        "hour}}: "
        "{hazard:hazard} by the forecast{as_forecast:?|, if it is a little out}. Screen 9 has the ways out."
    ),
    fact.SpeedChange: (
        "{is_increase:?Increase to {speed_kn:knots}, or as near as the sea allows,|Reduce to "
        "{speed_kn:knots}} "
        "from {start:when} to {end:when} ({last_leg:?legs {first_leg} to {last_leg}|leg {first_leg}}, "
        "{from_nm:.0f} to {to_nm:.0f} nm along the route)."
    ),
    fact.LaterDeparture: "Leave {hours:hours} later, at {depart:when}.",
    fact.Diversion: (
        "Steer {out_deg:bearing} from {out_at:when}, then {back_deg:bearing} from {back_at:when} back to the "
        "route{faster_kn:?, at up to {faster_kn:knots}}: {off_nm:.0f} nm to {side:side} of it at most."
    ),
    fact.OtherGm: (
        "Load or ballast to GM {gm_m:.2f} m, from {present_m:.2f} m. Check it on the loading computer."
    ),
    fact.PlanNote.NOTHING_OF_LAND: "We know nothing of land, depths or traffic: check it on the chart.",
    fact.PlanNote.NO_WAY_OUT: (
        "No single change of speed, time, course or GM that was tried takes much of the danger away."
    ),
    fact.ForecastBeginsLate: "The forecast begins at {time:when}: the first {hours:hours} are not known.",
    fact.ForecastEndsEarly: "The forecast ends at {time:when}: the last {hours:hours} are not known.",
    fact.ForecastHasNoSea: (
        "For {hours:hours} the forecast has no sea there: land, ice, or outside its area or times."
    ),
    fact.SlowedByWeather: (
        "The weather slows her for {hours:hours}, to {least_kn:knots} at worst."
        "{may_stop:? She may make no way at all, and arrive later than is shown.}"
    ),
    fact.OnPresentCourse: (
        "{off_route_nm:?She is {off_route_nm:.0f} nm off the route"
        "|{at_end_of_route:?She is at the end of the route|No route is given}}: "
        "this is if she holds {heading_deg:bearing}."
    ),
    fact.Planning.FORECAST_ERROR: "Allowing for the forecast's error",
    fact.Planning.SAILING: "Sailing the route",
    fact.Planning.WAYS_OUT: "Trying ways out",
}

PHRASES = {
    "plan.spell": "{start:when} to {end:when}{as_forecast:?|, if the forecast is out}. {finding}",
    "plan.way_out": (
        "{change} She arrives {delay_h:?{delay_h:.1f} h {is_later:?later|earlier}|at the same time}, "
        "with {danger_h:?{danger_h:g} h of danger|no danger} left."
    ),
}
