"""The natural roll period as it is known now, and the GM it implies."""

import math
from dataclasses import dataclass
from typing import Literal

from onboard.ship.model import Ship

Z90 = 1.645
"""Standard deviations from the middle of a 90% interval to its ends."""
LOADING_GM_UNCERTAINTY = 0.10
"""Relative standard deviation allowed to a loading computer's GM."""
GM_AS_SAILED_UNCERTAINTY = 0.15
"""Relative standard deviation of her true GM on passage, with wrongly declared weights and slack tanks."""


@dataclass(frozen=True)
class NaturalPeriod:
    """A natural roll period with its 90% interval, s."""

    value: float
    low: float
    high: float
    source: Literal["measured", "loading"]
    wave_error: float = 0.0
    """The part of `deviation` that is due to the shift of her period in waves.

    This error does not affect a chart or a trend in the same waves.
    """

    @property
    def deviation(self) -> float:
        """The standard deviation of ln T that corresponds to the interval."""
        return math.log(self.high / self.low) / (2 * Z90)

    def as_she_shows_it(self) -> "NaturalPeriod":
        """Return the period with the narrower interval that leaves out `wave_error`."""
        down, up = (
            math.sqrt(max(math.log(end / self.value) ** 2 - (Z90 * self.wave_error) ** 2, 0.0))
            for end in (self.low, self.high)
        )
        return NaturalPeriod(self.value, self.value / math.exp(down), self.value * math.exp(up), self.source)


def period_from_loading(ship: Ship, gm_uncertainty: float = LOADING_GM_UNCERTAINTY) -> NaturalPeriod:
    """Return the roll period that the declared GM gives: T = 2πk/√(g·GM), s, for small rolls."""
    value = ship.roll_period_at(ship.gm)
    spread = math.exp(Z90 * math.hypot(ship.gyradius_uncertainty, gm_uncertainty / 2))
    return NaturalPeriod(value, value / spread, value * spread, "loading")


def gm_interval(ship: Ship, period: NaturalPeriod) -> tuple[float, float]:
    """Return the 90% interval of GM, m. For a measured period it includes the errors of gyradius and period.

    By GM = (2πk/T)²/g, for small rolls. See docs/methods/roll-period.md.
    """
    gm = ship.gm_at(period.value)
    if period.source == "loading":
        down = up = 2 * Z90 * math.sqrt(max(period.deviation**2 - ship.gyradius_uncertainty**2, 0.0))
    else:
        gyradius = Z90 * ship.gyradius_uncertainty
        down = 2 * math.hypot(math.log(period.high / period.value), gyradius)
        up = 2 * math.hypot(math.log(period.value / period.low), gyradius)
    return gm * math.exp(-down), gm * math.exp(up)


def gm_contradicted(ship: Ship, period: NaturalPeriod) -> bool:
    """Return whether the measured period rules out the declared GM.

    The test is repeated throughout the voyage, so it is strict. The difference must exceed three standard
    deviations of period and gyradius together, and also the ordinary error of a loading computer.
    """
    if period.source != "measured":
        return False
    declared = ship.roll_period_at(ship.gm)
    nearer_end = period.high if declared > period.value else period.low
    deviation = math.hypot(math.log(nearer_end / period.value) / Z90, ship.gyradius_uncertainty)
    return abs(math.log(declared / period.value)) > max(3 * deviation, LOADING_GM_UNCERTAINTY)
