"""The difference between the ship's roll period in a seaway and her calm-water period at small angles."""

import math
from typing import NamedTuple

import numpy as np

from onboard.estimate.motion.legs import Leg
from onboard.ship.hull.margins import ALL_WAVES
from onboard.ship.hull.righting import righting_table
from onboard.ship.model import Ship
from onboard.ship.seakeeping.raos import ship_raos
from onboard.units import Array
from onboard.waves.effective import grim_transfer
from onboard.waves.encounter import encounter_frequency
from onboard.waves.sea import Sea
from onboard.waves.spectrum import components

WAVE_ERROR = {"offsets": 0.3, "hydrostatics": 0.5, "particulars": 1.5}
"""The relative standard deviation of the shift caused by waves, for each level of knowledge of the hull."""
HEEL_ERROR = {"offsets": 0.4, "hydrostatics": 0.7, "particulars": 1.0}
"""The relative standard deviation of the shift caused by heel, for each level of knowledge of the hull."""
MOST_SHIFT = 0.15
"""The limit on the size of the shift, and on its standard deviation, in ln T."""
_SCORES = np.linspace(-3.5, 3.5, 29)
_CHANCES = np.exp(-(_SCORES**2) / 2) / np.exp(-(_SCORES**2) / 2).sum()


class Shift(NamedTuple):
    """The logarithm of her calm-water period over the period that she shows, and its standard deviation."""

    value: float
    deviation: float


def period_shift(leg: Leg, ship: Ship, period: float, sea: Sea | None) -> Shift:
    """Return the shift of the roll period on one leg. `period` is roughly the period that she shows, s.

    By equivalent linearisation of her GZ table. See docs/methods/roll-period.md.
    """
    table, gm = righting_table(ship), ship.gm_at(period)
    upright = table.residual_lever[len(table.amplitudes) // 2]
    secant = np.append(0.0, upright[1:] / table.heels[1:])
    by_heel = (
        np.interp(np.abs(_SCORES) * leg.roll.std(), table.heels, secant) @ (_CHANCES * _SCORES**2) / gm / 2
    )

    waves = _effective_wave(leg, ship, sea)
    variance, met = waves or (np.array([_rough_effective_wave(leg, ship) ** 2]), np.zeros(1))
    changes = np.interp(_SCORES * math.sqrt(variance.sum()), table.amplitudes, table.gm_change) / gm
    by_flare, swing = changes @ _CHANCES / 2, changes @ (_CHANCES * _SCORES)
    # By Mathieu's equation, a varying GM shortens the period if it varies more than twice in each roll.
    tuning = (met * period / math.tau) ** 2 - 4
    by_swing = swing**2 * np.average(tuning / (tuning**2 + 1), weights=variance + 1e-30) / 2

    error = WAVE_ERROR[ship.knowledge] + (0.0 if waves else 1.0)
    deviation = math.hypot(
        HEEL_ERROR[ship.knowledge] * by_heel, *(error * np.array([by_flare, by_swing, swing**2 / 8]))
    )
    shift = by_heel + (by_flare + by_swing if waves else 0.0)
    return Shift(float(np.clip(shift, -MOST_SHIFT, MOST_SHIFT)), min(deviation, MOST_SHIFT))


def _effective_wave(leg: Leg, ship: Ship, sea: Sea | None) -> tuple[Array, Array] | None:
    """Return the variances of the effective wave's components, m², and their encounter frequencies, rad/s.

    The sea's height is scaled to match her measured pitch. The result is None if an input is missing.
    """
    if sea is None or sea.hs == 0 or leg.pitch is None or leg.heading is None or leg.speed is None:
        return None
    waves = components(sea, 32, 9)
    bearing = waves.direction - leg.heading
    pitch = waves.variance @ np.abs(ship_raos(ship).at("pitch", waves.omega, bearing, leg.speed)) ** 2
    height = ALL_WAVES[ship.knowledge] * math.sqrt(min(leg.pitch.var() / (pitch + 1e-30), 2.0))
    variance = waves.variance * (height * grim_transfer(waves.omega, bearing, ship.length)) ** 2
    return variance, encounter_frequency(waves.omega, bearing, leg.speed)


def _rough_effective_wave(leg: Leg, ship: Ship) -> float:
    """Estimate the effective wave's RMS, m, in an unknown sea.

    It is pitch × length / 2, as in a wave of her own length.
    """
    return 0.0 if leg.pitch is None else float(leg.pitch.std()) * ship.length / 2
