"""Successive high waves: she keeps pace with a wave group, and each of its waves overtakes her in turn.

MSC.1/Circ.1228, 4.2.2.
"""

import math

import numpy as np

from onboard.hazards import following
from onboard.hazards.base import Conditions, Grid, Hazard, HazardMap
from onboard.ship.model import Ship
from onboard.units import Array, G
from onboard.waves.encounter import encounter_frequency
from onboard.waves.sea import WaveSystem
from onboard.waves.spectrum import mean_period

PERIOD_RATIOS = (1.8, 3.0)
"""The encounter period over the waves' own."""
LEAST_WAVELENGTH, LEAST_HEIGHT = 0.8, 0.04
"""Over the ship's length."""
LEAST_STEEPNESS = 0.02
"""Hs/λ. Not in the circular, which would have a small ship fear a long, low swell."""
LONGEST_RATIO = 10.0
"""What is shown where she keeps pace with the waves themselves."""
_NEARLY = 3
"""The power on a condition's ratio that begins caution at 80% of it."""


def assess(conditions: Conditions, grid: Grid) -> HazardMap:
    """By MSC.1/Circ.1228, 4.2.2: following and quartering seas that are long and high for her."""
    ship = conditions.ship
    trains = [train for sea in following.judged_seas(conditions.sea) for train in following.wave_trains(sea)]
    severity = np.max([_severity(ship, train, grid) for train in trains], axis=0)
    own = list(following.wave_trains(conditions.sea))
    # Where no train threatens, the highest is the one described.
    own.sort(key=lambda train: -train.hs)
    worst = np.argmax([_severity(ship, train, grid) for train in own], axis=0)
    tuning = np.take_along_axis(np.array([_tuning(train, grid) for train in own]), worst[None], axis=0)[0]
    return following.judged("", 1 / np.maximum(np.abs(tuning), 1 / LONGEST_RATIO), severity)


def wave_period(train: WaveSystem) -> float:
    """That of the higher waves, which a stopwatch on the bridge would give: between the mean and the peak.

    In seconds.
    """
    return (mean_period(train) + train.tp) / 2


def _tuning(train: WaveSystem, grid: Grid) -> Array:
    """The encounter frequency over the waves' own. It is linear in speed, as its inverse is not."""
    omega = math.tau / wave_period(train)
    return encounter_frequency(omega, train.direction - grid.headings[:, None], grid.speeds) / omega


def _severity(ship: Ship, train: WaveSystem, grid: Grid) -> Array:
    """That of the condition which is least met."""
    wavelength = G * wave_period(train) ** 2 / math.tau
    waves = min(
        (wavelength / (LEAST_WAVELENGTH * ship.length)) ** _NEARLY,
        (train.hs / (LEAST_HEIGHT * ship.length)) ** _NEARLY,
        (train.hs / (LEAST_STEEPNESS * wavelength)) ** _NEARLY,
        train.hs / following.heavy_sea(ship),
    )
    high, low = (1 / ratio for ratio in PERIOD_RATIOS)
    from_middle = (2 * _tuning(train, grid) - high - low) / (high - low)
    pace = 1.5 ** (1 - from_middle**2)
    sector = following.sector_severity(following.off_the_stern(train, grid.headings))
    return np.asarray(np.minimum(np.minimum(pace, sector), waves))


HAZARD = Hazard(
    name="high_waves",
    alert=following.ALERT,
    applies=lambda ship: True,
    assess=assess,
    danger_weight=1.5,
)
