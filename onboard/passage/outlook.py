"""The look ahead: a plan for the next two days, from her present position."""

import math
from dataclasses import replace

from onboard.facts.passage import OnPresentCourse
from onboard.passage.forecast import Forecast
from onboard.passage.judge import Judge
from onboard.passage.planner import plan_passage
from onboard.passage.route import Route, Waypoint, along_rhumb_line, distance_between
from onboard.passage.sailing import LEAST_WAY, Passage
from onboard.passage.start import Start
from onboard.plan import PlanView
from onboard.units import HOUR, KNOT, NAUTICAL_MILE, compass_deg

AHEAD = 48 * HOUR
OFF_ROUTE = 60 * NAUTICAL_MILE
"""If she is further than this from her route, she is assumed not to be following it."""


def way_ahead(start: Start, route: Route | None) -> tuple[Route, OnPresentCourse | None]:
    """Return the rest of her route. Failing that, return her present course and the reason for using it."""
    why = OnPresentCourse(compass_deg(start.course.heading))
    if route:
        along, off = route.nearest(start.place, start.course.heading)
        onward = route.onward(start.place, min(along + 3 * off + NAUTICAL_MILE, route.length))
        if off > OFF_ROUTE:
            why = replace(why, off_route_nm=off / NAUTICAL_MILE)
        elif along >= route.length - 1 or distance_between(start.place, onward.waypoints[1].place) < 1:
            why = replace(why, at_end_of_route=True)
        else:
            return onward, None
    run = max(start.course.speed, LEAST_WAY) * 2 * AHEAD
    end = along_rhumb_line(start.place, start.course.heading, run)
    return Route((Waypoint(start.place), Waypoint(end))), why


def look_ahead(start: Start, route: Route | None, forecast: Forecast) -> PlanView:
    ahead, why = way_ahead(start, route)
    speed = min(max(round(start.course.speed / KNOT) * KNOT, LEAST_WAY), start.conditions.ship.max_speed)
    passage = Passage(Judge(start.conditions), forecast, ahead.until(speed * AHEAD), start.time, speed)
    reached = next((step.distance for step in passage.steps if step.time >= start.time + AHEAD), math.inf)
    passage = replace(passage, route=passage.route.until(reached))
    plan = plan_passage(passage, ("speed", "course", "gm"), advised=False)
    return plan.model_copy(update={"note_facts": [why, *plan.note_facts]}) if why else plan
