"""Advice with no past: what the bridge would be told on first meeting a sea."""

import math

from onboard.advice.adviser import Adviser
from onboard.advice.course import Course
from onboard.advice.view import advice_view
from onboard.facts.advice import HeldBack
from onboard.hazards.base import Level
from onboard.hazards.chart import Chart
from onboard.snapshot import AdviceView
from onboard.units import KNOT


def first_advice(chart: Chart, own: Course) -> AdviceView | None:
    """None where too little is known of own course and of any other."""
    reachable = chart.reachable[chart.cell(*own)[0]]
    most = math.floor(reachable / KNOT + 1e-6) * KNOT
    held_back = HeldBack(most / KNOT) if own.speed > reachable + 1e-3 else None
    # A danger at the speed asked about is answered from there, in case she can make it after all.
    if held_back and chart.level_at(chart.cell(*own)) != Level.DANGER:
        own = own._replace(speed=max(most, chart.conditions.ship.min_speed))
    if (decision := Adviser(measured=False).advise(0.0, chart, own)) is None:
        return None
    return advice_view(decision, own, held_back)
