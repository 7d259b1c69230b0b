"""Advice with no past: what the bridge would be told on first meeting a sea."""

import math

from onboard.advice.adviser import Adviser
from onboard.advice.course import Course, Intention
from onboard.advice.view import advice_view
from onboard.facts.advice import HeldBack
from onboard.hazards.base import Level
from onboard.hazards.chart import Chart
from onboard.snapshot import AdviceView
from onboard.units import KNOT


def first_advice(chart: Chart, own: Course, intention: Intention | None = None) -> AdviceView | None:
    """None where too little is known of own course and of any other."""
    reachable = chart.reachable[chart.cell(*own)[0]]
    most = math.floor(reachable / KNOT + 1e-6) * KNOT
    held_back = HeldBack(most / KNOT) if own.speed > reachable + 1e-3 else None
    slowed = own._replace(speed=max(most, chart.conditions.ship.min_speed))
    # If only the speed that was asked about is dangerous, she is told to slow, in case she does make it.
    if held_back and (_is_danger(chart, slowed) or not _is_danger(chart, own)):
        own = slowed
    adviser = Adviser(measured=False)
    adviser.intend(0.0, intention or Intention())
    if (decision := adviser.advise(0.0, chart, own)) is None:
        return None
    return advice_view(decision, own, held_back)


def _is_danger(chart: Chart, course: Course) -> bool:
    return chart.level_at(chart.cell(*course)) == Level.DANGER
