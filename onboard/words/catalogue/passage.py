"""The words for plans and the look ahead."""

from onboard.facts import passage as fact
from onboard.facts.base import Kind

SENTENCES: dict[Kind, str] = {
    fact.DangerAhead: (
        "{has_begun:?Now, until {end:when}|{hours_to_go:?In {hours_to_go} h, at {start:when}|Within the "
        "hour}}: {hazard:hazard} {as_forecast:?is forecast|is possible if the forecast is a little wrong}. "
        "See the look ahead for ways to avoid it."
    ),
    fact.SpeedChange: (
        "{is_increase:?Increase to {speed_kn:knots}, if the sea allows,|Reduce to {speed_kn:knots}} from "
        "{start:when} to {end:when} ({last_leg:?legs {first_leg} to {last_leg}|leg {first_leg}}, "
        "{from_nm:.0f} to {to_nm:.0f} nm along the route)."
    ),
    fact.LaterDeparture: "Leave {hours:hours} later, at {depart:when}.",
    fact.Diversion: (
        "Steer {out_deg:bearing} from {out_at:when}, then {back_deg:bearing} from {back_at:when} back to "
        "the route{faster_kn:?, at up to {faster_kn:knots}}. "
        "This goes up to {off_nm:.0f} nm to {side:side} of the route."
    ),
    fact.OtherGm: (
        "Load or ballast to change GM from {present_m:.2f} m to {gm_m:.2f} m. "
        "Check this on the loading computer."
    ),
    fact.PlanNote.NOTHING_OF_LAND: (
        "Check this track for land, depth and traffic. Onboard does not know them."
    ),
    fact.PlanNote.NO_WAY_OUT: (
        "Onboard found no single change of speed, time, course or GM that avoids much of the danger."
    ),
    fact.ForecastBeginsLate: (
        "The forecast begins at {time:when}. The sea is not known for the first {hours:hours}."
    ),
    fact.ForecastEndsEarly: (
        "The forecast ends at {time:when}. The sea is not known for the last {hours:hours}."
    ),
    fact.ForecastHasNoSea: (
        "The forecast gives no waves for {hours:hours} of the route. "
        "That part is over land or ice, or outside the forecast's area or times."
    ),
    fact.SlowedByWeather: (
        "The weather slows the ship for {hours:hours}, to {least_kn:knots} at worst.{may_stop:? The ship "
        "may make no headway, and arrive later than shown.}"
    ),
    fact.OnPresentCourse: (
        "{off_route_nm:?The ship is {off_route_nm:.0f} nm off the route|{at_end_of_route:?The ship is at "
        "the end of the route|No route is given}}. "
        "The look ahead assumes a steady heading of {heading_deg:bearing}."
    ),
    fact.Planning.FORECAST_ERROR: "Allowing for the forecast's error",
    fact.Planning.SAILING: "Checking the route",
    fact.Planning.WAYS_OUT: "Looking for ways to avoid the danger",
}

PHRASES = {
    "plan.spell": "{start:when} to {end:when}{as_forecast:?|, if the forecast is a little wrong}. {finding}",
    "plan.way_out": (
        "{change} The ship arrives {delay_h:?{delay_h:.1f} h {is_later:?later|earlier}|at the same time}, "
        "with {danger_h:?{danger_h:g} h of danger|no danger} left."
    ),
}
