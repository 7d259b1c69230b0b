"""A sea too high or too steep for her size, whose breaking crests can lay her over on any heading.

The thresholds are Onboard's own, from no publication.
"""

import numpy as np

from onboard.alerts.catalogue import AlertId
from onboard.hazards.base import Conditions, Gravity, Grid, Hazard, HazardMap, Level, harms_at
from onboard.hazards.following_seas import sector
from onboard.ship.model import Ship
from onboard.units import Array, signed_angle
from onboard.waves.sea import Sea
from onboard.waves.spectrum import wavelength

HIGHEST_SHARE, HIGHEST = 0.3, 14.0
"""The highest Hs allowed, as a share of her length, and in metres for a ship of any length."""
BREAKING = 0.05
"""Crests break when Hs divided by the peak wavelength reaches this. The share allowed is then halved."""
CAUTION = 2 / 3
EXPOSURE_BY_BEARING = ((0, 30, 45, 80, 180), (0.2, 0.1, 0.2, 1.0, 0.9))
"""Degrees between the bow and the sea, and the risk there compared with a beam sea. A breaking crest does
least harm when she meets it on the bow."""
EXPOSURE_BY_SPEED = 0.6
"""The risk that full speed adds, on the same scale."""


def highest_sea(ship: Ship, sea: Sea) -> float:
    """Return the Hs, in m, at which a sea as steep as this one becomes dangerous for her."""
    steepness = max(
        train.hs / wavelength(train) for train in sector.wave_trains(sea) if train.hs >= sea.hs / 2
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
    share, harms = np.full(grid.shape, severity), harms_at(severity) * _exposure(conditions, grid)
    return HazardMap("m", value, levels, share, limit, harm_rate=harms, measure="height", upper_share=share)


def _exposure(conditions: Conditions, grid: Grid) -> Array:
    """Return the risk on each course, compared with that of lying stopped in a beam sea."""
    off_the_bow = np.degrees(np.abs(signed_angle(conditions.sea.peak.direction - grid.headings)))[:, None]
    by_bearing = np.interp(off_the_bow, *EXPOSURE_BY_BEARING)
    return np.asarray(by_bearing + EXPOSURE_BY_SPEED * grid.speeds / conditions.ship.max_speed)


HAZARD = Hazard(
    name="sea_too_high",
    alert=AlertId.SEA_TOO_HIGH,
    applies=lambda ship: True,
    assess=assess,
    gravity=lambda ship: Gravity.CAPSIZE,
)
