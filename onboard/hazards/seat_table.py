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
"""Hs, m, up to the highest tested."""
SLOWEST_KN = 5.0
"""The report's tables give no limit below this, and a craft can hardly hold her head to the sea."""
_PERIOD_STEP = 0.2


@dataclass(frozen=True)
class Limit:
    knots: float | None
    """Rounded down. None if the row is over its limit at any speed from `slowest_knots` up."""
    full_speed: bool
    extrapolated: bool


@dataclass(frozen=True)
class SeatTable:
    ship: Ship
    rows: tuple[tuple[Point, tuple[Limit, ...]], ...]
    """Bow first, with a limit for each of HEIGHTS."""
    known: bool
    """False for a hull far outside the method's range: then no speed is vouched for."""
    notes: tuple[Fact, ...]
    tp: float | None = None
    """The peak period that the card is for, s. None for the worst of the usual ones."""


def seat_table(ship: Ship, tp: float | None = None) -> SeatTable:
    """Each limit holds for every height up to its own, at every period from the report's 3.86√Hs upward.

    That period alone flatters a low sea, whose waves would be too short to move the craft. With a peak period
    `tp` (s), the limits are for that period alone. By JCI's formula, and over its range: see
    docs/methods/fast-craft.md.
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
    """The least speed on the card, kn."""
    return max(round(ship.min_speed / KNOT, 3), SLOWEST_KN)


def periods_of(hs: float, tp: float | None) -> Array:
    """The mean periods T₁ that a column holds for, s, shortest first."""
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
