"""Charts from the real physics, each computed once."""

from functools import cache

from onboard.estimate.roll.natural_period import period_from_loading
from onboard.hazards.base import Conditions
from onboard.hazards.chart import compute_chart
from onboard.waves.notation import parse_sea


@cache
def real_chart(build_ship, sea):
    ship = build_ship()
    return compute_chart(Conditions(ship, parse_sea([sea]), period_from_loading(ship)))
