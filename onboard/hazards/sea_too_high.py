"""A sea too high or too steep for her size, whose breaking crests can lay her over on any heading.

The thresholds are Onboard's own, from no publication.
"""

import math

import numpy as np

from onboard.alerts.catalogue import AlertId
from onboard.hazards import following
from onboard.hazards.base import Conditions, Grid, Hazard, HazardMap, Level
from onboard.ship.model import Ship
from onboard.units import G
from onboard.waves.sea import Sea, WaveSystem

HIGHEST_SHARE, HIGHEST = 0.3, 14.0
"""The highest Hs allowed, as a share of her length, and in metres for a ship of any length."""
BREAKING = 0.05
"""Crests break when Hs divided by the peak wavelength reaches this. The share allowed is then halved."""
CAUTION = 2 / 3


def wavelength(system: WaveSystem) -> float:
    """Return the deep-water wavelength at the peak period, in m."""
    return G * system.tp**2 / math.tau


def highest_sea(ship: Ship, sea: Sea) -> float:
    """Return the Hs, in m, at which a sea as steep as this one becomes dangerous for her."""
    steepness = max(
        train.hs / wavelength(train) for train in following.wave_trains(sea) if train.hs >= sea.hs / 2
    )
    share = HIGHEST_SHARE * np.interp(steepness, (0.8 * BREAKING, BREAKING), (1, 0.5))
    return min(float(share) * ship.length, HIGHEST)


def assess(conditions: Conditions, grid: Grid) -> HazardMap:
    """Compare Hs, in m, with the highest that her size allows."""
    sea = conditions.sea
    limit = highest_sea(conditions.ship, sea)
    severity = round(sea.hs * (1 + sea.uncertainty.hs) / limit, 6)
    level = Level.DANGER if severity >= 1 else Level.CAUTION if severity >= CAUTION else Level.CLEAR
    value, levels = np.full(grid.shape, sea.hs), np.full(grid.shape, level, np.int8)
    share = np.full(grid.shape, severity)
    return HazardMap(
        "m", value, levels, share, limit, caution_from=CAUTION, measure="height", upper_share=share
    )


HAZARD = Hazard(
    name="sea_too_high",
    alert=AlertId.SEA_TOO_HIGH,
    applies=lambda ship: True,
    assess=assess,
    danger_weight=0.0,
)
