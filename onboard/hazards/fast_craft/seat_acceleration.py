"""Vertical acceleration in a fast craft, row by row: a seat that drops faster than 1 g breaks backs."""

import math

import numpy as np
from numpy.typing import NDArray

from onboard.alerts.catalogue import AlertId
from onboard.facts.base import Fact
from onboard.facts.hazards import (
    FasterThanTested,
    OutsideRange,
    RaisedToMeasured,
    RoughGuide,
    SlamsFirst,
    TestedQuantity,
    WavesLongerThanTested,
)
from onboard.hazards.acceleration.at_points import seaway_of
from onboard.hazards.acceleration.vertical_acceleration import vertical_rms_g
from onboard.hazards.base import Conditions, Gravity, Grid, Hazard, HazardMap, Level, levels_where
from onboard.ship.limits import FAST_CRAFT_DOWNWARD_G, FAST_CRAFT_UPWARD_G, vertical_limit_g
from onboard.ship.model import Ship
from onboard.ship.seakeeping import impacts, planing
from onboard.units import KNOT, Array, G, signed_angle
from onboard.waves.sea import Sea, WaveSystem
from onboard.waves.spectrum import mean_period

CAUTION_SHARE = 0.9
"""Caution begins at this share of the downward limit. The method predicts about 10% too much, so this allows
for a sea that was estimated 20% too low."""
FAN = math.radians(30)
"""Waves are assumed to come from the worst direction within this angle (one deviation) of their mean."""
FAR = 1.25
"""If a quantity is outside the method's range by this factor, no cell is called clear."""
RIPPLE = 0.1
"""Below this Hs, in m, no hull is at risk, whether or not the method covers her."""
_DROP_OVER_RMS = 3.096 * math.sqrt(math.pi / 2)
"""The JCI's largest drop in 1,000 waves is 3.096 times the mean drop, which is √(π/2) times the RMS."""


def assess(conditions: Conditions, grid: Grid) -> HazardMap:
    """Predict the largest drop in 1,000 waves, in g, by JCI's formula. Notes say what was not tank-tested.

    Every row of seats gets a value, but only the occupied rows are judged.
    """
    ship, sea, empty = conditions.ship, conditions.sea, conditions.empty_rows
    scale = max(conditions.acceleration_scale, 1.0)
    seas = [_as_head_sea(system, grid) for system in sea.systems]
    if not is_like_the_tank_hulls(ship):
        return _by_motions_and_impacts(conditions, grid, seas, scale)
    stations = np.array([planing.station_of(ship, point.x) for point in ship.points])[:, None, None]
    limits = np.array([vertical_limit_g(ship, point) for point in ship.points])[:, None, None]
    downward, upward = (scale * peak for peak in planing.combined_peaks(ship, stations, seas))

    occupied = [point.name not in empty for point in ship.points]
    drop = (downward / limits)[occupied].max(axis=0)
    slam = upward[occupied].max(axis=0) / FAST_CRAFT_UPWARD_G
    # Slams are overstated, being scaled down from tests in far higher seas. So they give at most a caution.
    severity = np.maximum(drop, CAUTION_SHARE * np.minimum(slam, 1))
    level = levels_where(severity >= 1, severity >= CAUTION_SHARE)

    notes, far = outside_range(ship, sea, grid.speeds)
    level = np.where(far, np.maximum(level, np.int8(Level.UNKNOWN)), level)
    if ((slam >= 1) & (drop < 1)).any():
        notes.append(SlamsFirst(FAST_CRAFT_UPWARD_G))
    if scale > 1:
        notes.append(RaisedToMeasured("vertical_acceleration", scale))
    points = {point.name: peak for point, peak in zip(ship.points, downward, strict=True)}
    worst, limit = downward[occupied].max(axis=0), float(limits.min())
    return HazardMap("g", worst, level, severity, limit, points, tuple(notes), empty_rows=empty)


def is_like_the_tank_hulls(ship: Ship) -> bool:
    """Whether her proportions are close enough to those of the tested hulls for JCI's formula to hold."""
    return ship.hulls == 1 and all(low / FAR <= value <= high * FAR for _, value, (low, high) in _form(ship))


def _form(ship: Ship) -> list[tuple[TestedQuantity, float, tuple[float, float]]]:
    return [
        ("length", ship.length, planing.LENGTHS),
        ("slenderness", ship.length / ship.breadth, planing.SLENDERNESS),
        ("deadrise", math.degrees(ship.deadrise or 0), planing.DEADRISES_DEG),
    ]


def _by_motions_and_impacts(
    conditions: Conditions, grid: Grid, seas: list[planing.HeadSea], scale: float
) -> HazardMap:
    """Judge a craft that is unlike the tested hulls. A row gets the larger of its drop and its wave impact.

    The drops come from her own heave and pitch, by strip theory. Danger is a drop of 1 g in an occupied row,
    or an impact of 1 g at her centre of gravity, as in the HSC Code. An impact of 1 g in a row is a caution.
    """
    ship, empty = conditions.ship, conditions.empty_rows
    rms = vertical_rms_g(ship, seaway_of(conditions, grid), conditions.roll_period)[:, 0]
    drops = scale * _DROP_OVER_RMS * rms
    # The waves of all systems are taken to come from the worst one's direction.
    hs, speed = math.hypot(*(sea.hs for sea in seas)), np.array([sea.speed for sea in seas]).max(axis=0)
    centre = scale * impacts.impact_at_centre(ship, hs, speed)
    peaks = np.maximum(drops, [centre * impacts.share_along(ship, point.x) for point in ship.points])

    occupied = [point.name not in empty for point in ship.points]
    worst, severity = peaks[occupied].max(axis=0), np.maximum(centre, drops[occupied].max(axis=0))
    level = levels_where(severity >= 1, worst >= CAUTION_SHARE)
    points = {point.name: peak for point, peak in zip(ship.points, peaks, strict=True)}
    notes = (RoughGuide("unlike_tank_hulls"),)
    return HazardMap("g", worst, level, severity, FAST_CRAFT_DOWNWARD_G, points, notes, empty_rows=empty)


def _as_head_sea(system: WaveSystem, grid: Grid) -> planing.HeadSea:
    """Return the head sea, with a speed of 0 or more for each cell, in which she meets crests as often."""
    t1 = mean_period(system)
    bearing = np.abs(signed_angle(system.direction - grid.headings))[:, None]
    into = grid.speeds * np.cos(np.maximum(bearing - FAN, 0))
    # Running with the sea at U, she overtakes crests at U − c. That equals heading into it at U − 2c.
    celerity = G * min(t1, planing.LONGEST_PERIOD) / math.tau
    overtaking = -grid.speeds * np.cos(np.minimum(bearing + FAN, math.pi)) - 2 * celerity
    return planing.HeadSea(system.hs, t1, np.maximum(np.maximum(into, overtaking), 0))


def outside_range(ship: Ship, sea: Sea, speeds: Array) -> tuple[list[Fact], NDArray[np.bool_]]:
    """Return notes on what lies outside the tank tests, and for each speed whether anything lies far outside.

    Speeds are in m/s.
    """
    if sea.hs < RIPPLE:
        return [], np.zeros(len(speeds), bool)
    notes: list[Fact] = []
    far, tested = False, _form(ship)
    tested.append(("wave_height", sea.hs, (0, planing.HIGHEST_SEA)))
    for name, value, (low, high) in tested:
        if not low <= round(value, 2) <= high:
            notes.append(OutsideRange(name, value, low, high))
            far |= not low / FAR <= value <= high * FAR

    longest = max(mean_period(system) for system in sea.systems if system.hs > 0)
    if round(longest, 2) > planing.LONGEST_PERIOD:
        notes.append(WavesLongerThanTested(longest, planing.LONGEST_PERIOD))
    fastest = planing.fastest_tested(ship)
    if speeds.max() > fastest:
        notes.append(FasterThanTested(fastest / KNOT))
    return notes, np.asarray(far | (speeds > fastest * FAR))


HAZARD = Hazard(
    name="vertical_acceleration",
    alert=AlertId.VERTICAL_ACCELERATION,
    applies=lambda ship: ship.kind == "fast-craft",
    assess=assess,
    gravity=lambda ship: Gravity.STRAIN,
)
