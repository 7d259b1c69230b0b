"""Fins and a passive anti-roll tank. See docs/methods/stabilisers.md."""

import math
from dataclasses import dataclass

import numpy as np

from onboard.ship.seakeeping.rao_grid import Complex
from onboard.units import KNOT, Array, G

LIFT_COEFFICIENT = 1.0
CAVITATION_SPEED = 20 * KNOT
"""Above this speed, m/s, the fins' angle is limited so that their lift grows no further."""
FULL_ANGLE_ROLL = math.radians(3)
"""The fins reach their full angle in a roll of this amplitude."""
MOST_FIN_DAMPING = 0.25
"""The fins' controller adds at most this share of critical damping."""


@dataclass(frozen=True)
class Fins:
    """A pair of fins, turned against the rate of roll."""

    area: float
    """The area of one fin, m²."""
    arm: float
    """The distance from the roll axis to a fin's centre, m."""
    working: int = 2

    def heel(self, speeds: Array, volume: float, gm: float) -> Array:
        """Return their greatest moment divided by her weight times GM, rad. `volume` is hers, in m³."""
        lift = np.minimum(speeds, CAVITATION_SPEED) ** 2 / 2 * self.area * LIFT_COEFFICIENT
        return np.asarray(self.working * lift * self.arm / (G * volume * gm))


def full_angle_roll(heel: Array) -> Array:
    """Return the amplitude of roll, rad, at which fins of this `Fins.heel` reach their full angle."""
    return np.maximum(FULL_ANGLE_ROLL, heel / (2 * MOST_FIN_DAMPING))


def fin_damping(heel: Array, amplitude: "Array | float") -> Array:
    """Return the share of critical damping that fins of this `Fins.heel` add to a roll of `amplitude` rad.

    It is the describing function of a saturating moment. In a large roll it tends to 2·heel/(π·amplitude).
    """
    full = full_angle_roll(heel)
    share = full / np.maximum(amplitude, full)
    return np.asarray(heel / (math.pi * full) * (np.arcsin(share) + share * np.sqrt(1 - share**2)))


@dataclass(frozen=True)
class Tank:
    """A passive tank, whose fluid's angle ψ follows ψ'' + 2ζωψ' + ω²(ψ − φ) = 0.

    Her GM is already corrected for its free surface, so its moment is Δ·g·`gm_loss`·(ψ − φ).
    """

    gm_loss: float
    """The tank's free-surface correction to GM, m."""
    period: float
    damping: float
    """The fluid's share of critical damping."""
    largest_angle: float
    """The angle at which the fluid reaches the top of the tank, rad."""

    def stiffness(self, encounter: Array, gm: float) -> Complex:
        """Return the complex stiffness that it adds in a small roll at this frequency, over her own."""
        tuning = encounter * self.period / math.tau
        return np.asarray(self.gm_loss / gm * (1 - 1 / (1 - tuning**2 + 2j * self.damping * tuning)))
