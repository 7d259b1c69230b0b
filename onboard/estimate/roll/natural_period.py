"""The natural roll period as it is known now, and the GM it implies."""

import math
from dataclasses import dataclass
from typing import Literal

from onboard.ship.model import Ship

Z90 = 1.645
"""Standard deviations from the middle of a 90% interval to its ends."""
LOADING_GM_UNCERTAINTY = 0.10
"""Relative standard deviation allowed to a loading computer's GM."""


@dataclass(frozen=True)
class NaturalPeriod:
    """Seconds, with a 90% interval."""

    value: float
    low: float
    high: float
    source: Literal["measured", "loading"]


def period_from_loading(ship: Ship) -> NaturalPeriod:
    """What the declared GM gives, before anything is measured. T = 2πk/√(g·GM), s, for small rolls."""
    value = ship.roll_period_at(ship.gm)
    spread = math.exp(Z90 * math.hypot(ship.gyradius_uncertainty, LOADING_GM_UNCERTAINTY / 2))
    return NaturalPeriod(value, value / spread, value * spread, "loading")


def gm_interval(ship: Ship, period: NaturalPeriod) -> tuple[float, float]:
    """The 90% interval of GM, m. A measured one carries the uncertainty of gyradius and period.

    By GM = (2πk/T)²/g, for small rolls. See docs/methods/roll-period.md.
    """
    gm = ship.gm_at(period.value)
    if period.source == "loading":
        down = up = Z90 * LOADING_GM_UNCERTAINTY
    else:
        gyradius = Z90 * ship.gyradius_uncertainty
        down = 2 * math.hypot(math.log(period.high / period.value), gyradius)
        up = 2 * math.hypot(math.log(period.value / period.low), gyradius)
    return gm * math.exp(-down), gm * math.exp(up)


def gm_contradicted(ship: Ship, period: NaturalPeriod) -> bool:
    """Whether the measured period rules out the declared GM.

    The test is repeated all voyage long, so it asks for three standard deviations of period and gyradius
    together, and for a difference that a loading computer's ordinary error would not explain.
    """
    if period.source != "measured":
        return False
    declared = ship.roll_period_at(ship.gm)
    nearer_end = period.high if declared > period.value else period.low
    deviation = math.hypot(math.log(nearer_end / period.value) / Z90, ship.gyradius_uncertainty)
    return abs(math.log(declared / period.value)) > max(3 * deviation, LOADING_GM_UNCERTAINTY)
