"""A fast craft's limit speeds by seat row and wave height, in head seas: her wheelhouse card."""

import math
from dataclasses import dataclass

import numpy as np

from onboard.facts.base import Fact
from onboard.facts.hazards import CardStops
from onboard.hazards import fast_craft
from onboard.hazards.base import chart_grid
from onboard.hazards.seats import limit_speed, rows_of
from onboard.ship import planing
from onboard.ship.limits import vertical_limit_g
from onboard.ship.model import Point, Ship
from onboard.units import KNOT, Array
from onboard.waves.sea import Sea, WaveSystem
from onboard.waves.spectrum import mean_period, peak_period_from_t1

HEIGHTS = (0.5, 0.75, 1.0, 1.25, 1.5, 2.0, 2.5, 3.0)
"""The Hs of each column, in m, up to the highest that was tested."""
SLOWEST_KN = 5.0
"""The JCI report gives no limit below this speed, at which a craft can hardly keep her bow to the sea."""
_PERIOD_STEP = 0.2


@dataclass(frozen=True)
class Limit:
    knots: float | None
    """The limit speed, rounded down. None if the row is over its limit at every speed on the card."""
    full_speed: bool
    extrapolated: bool


@dataclass(frozen=True)
class SeatTable:
    ship: Ship
    rows: tuple[tuple[Point, tuple[Limit, ...]], ...]
    """The rows of seats, bow first, each with a limit for each of HEIGHTS."""
    known: bool
    """False for a hull far outside the method's range. No speed is then known to be safe."""
    notes: tuple[Fact, ...]
    tp: float | None = None
    """The peak period that the card is for, in s. None means the worst of the usual periods."""


def seat_table(ship: Ship, tp: float | None = None) -> SeatTable:
    """Return the limit speed of each row of seats at each wave height, by JCI's formula.

    Each limit also holds for lower waves, and for every period from the report's 3.86√Hs upward. That period
    alone would make a low sea look too safe, because its waves are too short to move the craft. If a peak
    period `tp` (s) is given, the limits are for that period only. See docs/methods/fast-craft.md.
    """
    speeds = chart_grid(ship).speeds
    mild = Sea((WaveSystem(1.0, peak_period_from_t1(planing.standard_period(1.0), WaveSystem.gamma), 0.0),))
    hull_outside = bool(fast_craft.outside_range(ship, mild, np.zeros(1))[0])
    if tp is not None:
        mild = Sea((WaveSystem(1.0, tp, 0.0),))
    notes, far = fast_craft.outside_range(ship, mild, speeds)
    known = not far[0]
    if known and far.any():
        speeds = speeds[~far]
        notes.append(CardStops(speeds[-1] / KNOT))

    rows = rows_of(ship)
    stations = np.array([planing.station_of(ship, row.x) for row in rows])[:, None]
    worst = np.maximum.accumulate([_worst_period(ship, stations, hs, speeds, tp) for hs in HEIGHTS])
    limits = [
        tuple(
            _limit(ship, limit_speed(speeds, drop / vertical_limit_g(ship, row)), hull_outside)
            for drop in drops
        )
        for row, drops in zip(rows, worst.swapaxes(0, 1), strict=True)
    ]
    return SeatTable(ship, tuple(zip(rows, limits, strict=True)), known, tuple(notes), tp)


def slowest_knots(ship: Ship) -> float:
    """Return the lowest speed on the card, in knots."""
    return max(round(ship.min_speed / KNOT, 3), SLOWEST_KN)


def periods_of(hs: float, tp: float | None) -> Array:
    """Return the mean periods T₁ that a column of the card covers, in s, shortest first."""
    if tp is not None:
        return np.array([mean_period(WaveSystem(hs, tp, 0.0))])
    return np.arange(planing.standard_period(hs), planing.LONGEST_PERIOD + _PERIOD_STEP, _PERIOD_STEP)


def _worst_period(ship: Ship, stations: Array, hs: float, speeds: Array, tp: float | None) -> Array:
    periods = periods_of(hs, tp)
    drops = [
        planing.combined_peaks(ship, stations, [planing.HeadSea(hs, t1, speeds)]).downward for t1 in periods
    ]
    worst: Array = np.max(drops, axis=0)
    return worst


def _limit(ship: Ship, speed: float | None, hull_outside: bool) -> Limit:
    if speed is None:
        return Limit(None, False, hull_outside)
    knots, top = round(speed / KNOT, 3), round(ship.max_speed / KNOT, 3)
    full = knots >= top
    if not full and knots < slowest_knots(ship):
        return Limit(None, False, hull_outside)
    knots = top if full else max(math.floor(knots), slowest_knots(ship))
    return Limit(knots, full, hull_outside or knots * KNOT > planing.fastest_tested(ship))
