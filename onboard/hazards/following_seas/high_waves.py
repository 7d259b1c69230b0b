"""Successive high waves: she keeps pace with a wave group, and each of its waves overtakes her in turn.

MSC.1/Circ.1228, 4.2.2.
"""

import math

import numpy as np

from onboard.hazards.base import Conditions, Gravity, Grid, Hazard, HazardMap
from onboard.hazards.following_seas import sector
from onboard.ship.model import Ship
from onboard.units import Array
from onboard.waves.encounter import encounter_frequency
from onboard.waves.sea import WaveSystem
from onboard.waves.spectrum import mean_period, wavelength

PERIOD_RATIOS = (1.8, 3.0)
"""The dangerous range of the encounter period divided by the wave period."""
LEAST_WAVELENGTH, LEAST_HEIGHT = 0.8, 0.04
"""Danger needs at least this wavelength and this wave height, as shares of her length."""
LEAST_STEEPNESS = 0.02
"""Danger needs this Hs/λ. The circular has no such limit, so it warns a small ship of a long, low swell."""
LONGEST_RATIO = 10.0
"""The period ratio that is shown where she keeps pace with the waves themselves."""
_NEARLY = 3
"""Each condition's ratio is raised to this power, so that caution begins at 80% of the condition."""


def assess(conditions: Conditions, grid: Grid) -> HazardMap:
    """Judge following and quartering seas that are long and high for her, by MSC.1/Circ.1228, 4.2.2."""
    ship = conditions.ship
    trains = [train for sea in sector.judged_seas(conditions.sea) for train in sector.wave_trains(sea)]
    severity = np.max([_severity(ship, train, grid) for train in trains], axis=0)
    own = list(sector.wave_trains(conditions.sea))
    # Where no wave train is a threat, the value shown is that of the highest train.
    own.sort(key=lambda train: -train.hs)
    worst = np.argmax([_severity(ship, train, grid) for train in own], axis=0)
    tuning = np.take_along_axis(np.array([_tuning(train, grid) for train in own]), worst[None], axis=0)[0]
    return sector.hazard_map("", 1 / np.maximum(np.abs(tuning), 1 / LONGEST_RATIO), severity)


def wave_period(train: WaveSystem) -> float:
    """Return the period of the higher waves, in seconds, as a stopwatch on the bridge would measure it.

    It lies between the mean period and the peak period.
    """
    return (mean_period(train) + train.tp) / 2


def _tuning(train: WaveSystem, grid: Grid) -> Array:
    """Return the encounter frequency divided by the wave frequency. This ratio is linear in speed."""
    omega = math.tau / wave_period(train)
    bearing = train.direction - grid.headings[:, None]
    return encounter_frequency(omega, bearing, grid.speeds, train.depth) / omega


def _severity(ship: Ship, train: WaveSystem, grid: Grid) -> Array:
    """Return the severity of the condition that is furthest from being met, since danger needs them all."""
    length = wavelength(train, wave_period(train))
    waves = min(
        (length / (LEAST_WAVELENGTH * ship.length)) ** _NEARLY,
        (train.hs / (LEAST_HEIGHT * ship.length)) ** _NEARLY,
        (train.hs / (LEAST_STEEPNESS * length)) ** _NEARLY,
        train.hs / sector.heavy_sea(ship),
    )
    high, low = (1 / ratio for ratio in PERIOD_RATIOS)
    from_middle = (2 * _tuning(train, grid) - high - low) / (high - low)
    pace = 1.5 ** (1 - from_middle**2)
    angle = sector.sector_severity(sector.off_the_stern(train, grid.headings))
    return np.asarray(np.minimum(np.minimum(pace, angle), waves))


HAZARD = Hazard(
    name="high_waves",
    alert=sector.ALERT,
    applies=lambda ship: True,
    assess=assess,
    gravity=lambda ship: Gravity.CAPSIZE,
)
