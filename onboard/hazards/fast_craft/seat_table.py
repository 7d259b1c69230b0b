"""A fast craft's limits in head seas, by row of seats: the figures of her wheelhouse card."""

import math
from dataclasses import dataclass

import numpy as np

from onboard.estimate.roll.natural_period import period_from_loading
from onboard.facts.base import Fact
from onboard.facts.hazards import CardStops
from onboard.hazards.base import Conditions, Grid, chart_grid
from onboard.hazards.fast_craft import seat_acceleration
from onboard.hazards.fast_craft.seats import limit_speed, rows_of
from onboard.ship.limits import vertical_limit_g
from onboard.ship.model import Point, Ship
from onboard.ship.seakeeping import planing
from onboard.units import KNOT, Array
from onboard.waves.sea import Sea, WaveSystem
from onboard.waves.spectrum import mean_period, peak_period_from_t1

HEIGHTS = (0.5, 0.75, 1.0, 1.25, 1.5, 2.0, 2.5, 3.0)
"""The Hs of each column of limit speeds, in m, up to the highest that was tested."""
SLOWEST_KN = 5.0
"""The JCI report gives no limit below this speed, at which a craft can hardly keep her bow to the sea."""
PASSAGE_KN = 10.0
"""The least speed at which a crossing is worth making, unless one is given. It is from the JCI's card."""
_TRIED_HEIGHTS = sorted({*HEIGHTS, *(tenths / 10 for tenths in range(1, 31))})
_PERIOD_STEP = 0.4


@dataclass(frozen=True)
class Limit:
    knots: float | None
    """The limit speed, rounded down. None if the row is over its limit at every speed on the card."""
    full_speed: bool
    extrapolated: bool


@dataclass(frozen=True)
class RowLimits:
    """The limits of one row of seats. A height is in m, and is 0 if even the lowest sea is too high."""

    point: Point
    speeds: tuple[Limit, ...]
    """The limit speed for each of HEIGHTS."""
    heights: tuple[float, ...]
    """The highest sea for each of the table's `speeds_kn`."""
    passage_height: float
    """The highest sea at the table's `passage_kn`."""


@dataclass(frozen=True)
class SeatTable:
    ship: Ship
    rows: tuple[RowLimits, ...]
    """The rows of seats, bow first."""
    speeds_kn: tuple[float, ...]
    passage_kn: float
    """The least speed at which the crossing is worth making."""
    is_rough: bool
    """Whether her hull is unlike those that the JCI tested, so that its formula is not used."""
    notes: tuple[Fact, ...]
    tp: float | None = None
    """The peak period that the card is for, in s. None means the worst of the usual periods."""

    def cancel_height(self, empty_rows: int = 0) -> float:
        """Return the sea above which to cancel a departure, m, with this many rows empty from the bow."""
        return min(row.passage_height for row in self.rows[empty_rows:])

    @property
    def rows_worth_emptying(self) -> int:
        """The fewest front rows, up to half of all, whose emptying lets her sail in the highest sea."""
        return max(range(len(self.rows) // 2 + 1), key=self.cancel_height)

    @property
    def softest_row(self) -> Point:
        return max(reversed(self.rows), key=lambda row: sum(row.heights)).point


def seat_table(ship: Ship, tp: float | None = None, passage_kn: float | None = None) -> SeatTable:
    """Return each row's limit speed at each wave height, and its highest sea at each speed.

    The drops are those of her chart. Each limit also holds for lower waves, and for every period from the JCI
    report's 3.86√Hs upward. That period alone would make a low sea look too safe, because its waves are too
    short to move the craft. If a peak period `tp` (s) is given, the limits are for that period only. See
    docs/methods/fast-craft.md.
    """
    is_rough = not seat_acceleration.is_like_the_tank_hulls(ship)
    speeds, notes = chart_grid(ship).speeds, list[Fact]()
    hull_outside = is_rough or bool(seat_acceleration.outside_range(ship, _sea(1.0, 4.0), np.zeros(1))[0])
    if not is_rough:
        notes, far = seat_acceleration.outside_range(ship, _sea(1.0, periods_of(ship, 1.0, tp)[0]), speeds)
        if far.any():
            speeds = speeds[~far]
            notes.append(CardStops(speeds[-1] / KNOT))
    top = round(float(speeds[-1]) / KNOT, 3)
    passage_kn = min(passage_kn or max(PASSAGE_KN, slowest_knots(ship)), top)
    step = 5 * math.ceil(top / 40)
    speeds_kn = (*(float(kn) for kn in range(step, math.ceil(top), step) if kn >= slowest_knots(ship)), top)

    worst = _worst_shares(ship, speeds, tp)
    rows = (
        RowLimits(
            row,
            tuple(
                _limit(ship, limit_speed(speeds, shares[_TRIED_HEIGHTS.index(hs)]), hull_outside)
                for hs in HEIGHTS
            ),
            tuple(_highest_sea(knots, speeds, shares) for knots in speeds_kn),
            _highest_sea(passage_kn, speeds, shares),
        )
        for row, shares in zip(rows_of(ship), worst.swapaxes(0, 1), strict=True)
    )
    return SeatTable(ship, tuple(rows), speeds_kn, passage_kn, is_rough, tuple(notes), tp)


def slowest_knots(ship: Ship) -> float:
    """Return the lowest speed on the card, in knots."""
    return max(round(ship.min_speed / KNOT, 3), SLOWEST_KN)


def periods_of(ship: Ship, hs: float, tp: float | None) -> Array:
    """Return the mean periods T₁ that a wave height on the card covers, in s, shortest first."""
    if tp is not None:
        return np.array([mean_period(WaveSystem(hs, tp, 0.0))])
    # A long craft is moved most by waves that are longer than those of the tank tests.
    longest = max(planing.LONGEST_PERIOD, 1.1 * math.sqrt(ship.length))
    return np.arange(planing.standard_period(hs), longest + _PERIOD_STEP, _PERIOD_STEP)


def _sea(hs: float, t1: float) -> Sea:
    return Sea((WaveSystem(hs, peak_period_from_t1(t1, WaveSystem.gamma), 0.0),))


def _worst_shares(ship: Ship, speeds: Array, tp: float | None) -> Array:
    """Return the worst drop over its limit up to each tried height, as [Hs][row, bow first][speed]."""
    grid, roll_period, rows = Grid(np.zeros(1), speeds), period_from_loading(ship), rows_of(ship)
    drops = np.zeros((len(_TRIED_HEIGHTS), len(rows), len(speeds)))
    seas = ((t1, index) for index, hs in enumerate(_TRIED_HEIGHTS) for t1 in periods_of(ship, hs, tp))
    for t1, index in sorted(seas):  # In order of period, because her motions are cached for each.
        conditions = Conditions(ship, _sea(_TRIED_HEIGHTS[index], t1), roll_period)
        points = seat_acceleration.assess(conditions, grid).points
        drops[index] = np.maximum(drops[index], [points[row.name][0] for row in rows])
    return np.asarray(np.maximum.accumulate(drops) / [[vertical_limit_g(ship, row)] for row in rows])


def _highest_sea(knots: float, speeds: Array, shares: Array) -> float:
    """Return the highest tried sea in which a row's limit speed is at least this. `shares` is [Hs][speed]."""
    limits = (limit_speed(speeds, share) or 0.0 for share in shares)
    return max(
        (hs for hs, limit in zip(_TRIED_HEIGHTS, limits, strict=True) if round(limit / KNOT, 3) >= knots),
        default=0.0,
    )


def _limit(ship: Ship, speed: float | None, hull_outside: bool) -> Limit:
    if speed is None:
        return Limit(None, False, hull_outside)
    knots, top = round(speed / KNOT, 3), round(ship.max_speed / KNOT, 3)
    full = knots >= top
    if not full and knots < slowest_knots(ship):
        return Limit(None, False, hull_outside)
    knots = top if full else max(math.floor(knots), slowest_knots(ship))
    return Limit(knots, full, hull_outside or knots * KNOT > planing.fastest_tested(ship))
