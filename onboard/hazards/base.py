"""What all hazards share. Each takes conditions and a grid, and gives a value and a level for every cell."""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import Enum, IntEnum, auto
from functools import cached_property, lru_cache, reduce
from itertools import pairwise
from typing import Any, Literal, TypeAlias, cast

import numpy as np
from numpy.typing import NDArray

from onboard.alerts.catalogue import AlertId
from onboard.estimate.roll.natural_period import NaturalPeriod
from onboard.facts.base import Fact
from onboard.ship.model import Ship
from onboard.ship.roll.damping import MeasuredDamping, RollDamping, roll_damping
from onboard.snapshot import LevelName
from onboard.units import KNOT, Array
from onboard.waves.sea import Sea
from onboard.waves.wind import Wind, wind_of

Levels: TypeAlias = NDArray[np.int8]
Mask: TypeAlias = NDArray[np.bool_]
Cell: TypeAlias = tuple[int, int]
HEADING_STEP_DEG = 10
DANGER_CHANCE = 0.15
"""The chance of harm within half an hour at which danger begins."""
SEVERITY_POWER = 8
"""The odds of harm grow as this power of the severity. This is about how the largest of a few hundred waves
behaves near a limit: a fifth less height gives a sixth of the odds."""
SUREST = 0.97
"""The largest chance that is used. The simulated runs are too few to tell larger chances apart."""


class Level(IntEnum):
    """Ordered so that the worst of several is their maximum: unknown is never hidden by clear."""

    CLEAR = 0
    CAUTION = 1
    UNKNOWN = 2
    DANGER = 3

    @property
    def label(self) -> LevelName:
        return cast("LevelName", self.name.lower())


def levels_where(is_danger: NDArray[np.bool_], is_caution: NDArray[np.bool_]) -> Levels:
    """Return danger where `is_danger`, or else caution where `is_caution`, or else clear."""
    return np.select([is_danger, is_caution], [Level.DANGER, Level.CAUTION], Level.CLEAR).astype(np.int8)


class Gravity(Enum):
    """What kind of harm a hazard does. The advice has a weight for each kind."""

    CAPSIZE = auto()
    DAMAGE = auto()
    """Cargo is lost or shifts, and people fall."""
    STRAIN = auto()
    """The hull, the engine or the crew is worked too hard."""
    DISCOMFORT = auto()


@dataclass(frozen=True)
class Conditions:
    """All that a chart depends on. The GM in force is `ship.gm_at(roll_period.value)`, not `ship.gm`."""

    ship: Ship
    sea: Sea
    roll_period: NaturalPeriod
    acceleration_scale: float = 1.0
    """The factor on predicted vertical accelerations. It is above 1 if she has been measured to move more."""
    other_seas: tuple[Sea, ...] = ()
    """Other seas that fit the measurements equally. The chart shows the worst. A hazard reads only `sea`."""
    any_direction: bool = False
    """Whether the direction of `sea` is unknown."""
    fastest: float = 0.0
    """The chart must reach this speed, m/s, even if it is above the top speed in her ship file."""
    measured_damping: tuple[MeasuredDamping, ...] = ()
    roll_scale: float = 1.0
    """The factor on predicted roll. It is above 1 if she has rolled much more than was predicted."""
    measured_wind: Wind | None = None
    drag_share: float = 1.0
    """The factor on the weather's estimated drag. It is below 1 if she has been faster than estimated."""
    empty_rows: frozenset[str] = frozenset()
    """The names of a fast craft's rows of seats in which nobody sits. Their drops are not judged."""

    @property
    def wind(self) -> Wind:
        return self.measured_wind or wind_of(self.sea)

    def damping(self, speeds: Array, period: float | None = None) -> RollDamping:
        return _damping(self.ship, period or self.roll_period.value, tuple(speeds), self.measured_damping)


@lru_cache(maxsize=128)
def _damping(
    ship: Ship, period: float, speeds: tuple[float, ...], measured: tuple[MeasuredDamping, ...]
) -> RollDamping:
    return roll_damping(ship, period, np.array(speeds), measured)


@dataclass(frozen=True, eq=False)
class Grid:
    """True headings (rad) and speeds through the water (m/s). Maps are indexed [heading][speed]."""

    headings: Array
    speeds: Array
    part_of: "Grid | None" = None

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.headings), len(self.speeds)

    @property
    def whole(self) -> "Grid":
        """The whole chart's grid. A hazard takes its resolution from it, so that parts agree with it."""
        return self.part_of or self

    def part(self, rows: Sequence[int], columns: Sequence[int]) -> "Grid":
        return Grid(self.headings[list(rows)], self.speeds[list(columns)], self.whole)

    def cell(self, heading: float, speed: float) -> Cell:
        """Return the nearest cell. The grid's headings must go evenly round from north."""
        rows = len(self.headings)
        return round(heading / math.tau * rows) % rows, bisect_left(self._between_speeds, speed)

    def cells_of(self, courses: Iterable[tuple[float, float]]) -> Mask:
        """Return the cells of these headings and speeds."""
        cells = np.zeros(self.shape, bool)
        for course in courses:
            cells[self.cell(*course)] = True
        return cells

    @cached_property
    def _between_speeds(self) -> list[float]:
        return [(slower + faster) / 2 for slower, faster in pairwise(self.speeds.tolist())]


def with_neighbours(cells: Mask) -> Mask:
    """Return these cells, and those that are one heading or one speed from them."""
    more = cells | np.roll(cells, 1, axis=0) | np.roll(cells, -1, axis=0)
    more[:, 1:] |= cells[:, :-1]
    more[:, :-1] |= cells[:, 1:]
    return more


def chart_grid(ship: Ship, fastest: float = 0.0) -> Grid:
    """Return a grid of every 10° and every whole knot from rest, with her lowest and highest speeds added."""
    low, high = round(ship.min_speed / KNOT, 3), round(ship.max_speed / KNOT, 3)
    knots = np.unique([low, *range(math.floor(max(high, round(fastest / KNOT))) + 1), high])
    return Grid(np.radians(np.arange(0.0, 360.0, HEADING_STEP_DEG)), knots * KNOT)


@dataclass(frozen=True, eq=False)
class HazardMap:
    """One hazard over the grid. Values are in `unit`, which may not be SI, and are NaN where unknown."""

    unit: str
    value: Array
    level: Levels
    severity: Array
    """How bad each cell is, on a scale that all hazards share: 0 is harmless, and danger begins at 1."""
    limit: float | None = None
    points: Mapping[str, Array] = field(default_factory=dict)
    """The value at each named point, for hazards that differ along the ship."""
    notes: tuple[Fact, ...] = ()
    """Notes that say where the method is approximate or outside its range."""
    point_limits: Mapping[str, float] = field(default_factory=dict)
    """The limit at each named point, if the limits differ."""
    chance: "Array | None" = None
    """The chance of passing the limit within 30 minutes, if the method gives one."""
    kind: NDArray[np.str_] | None = None
    """The `Harm` in each cell, where that says more than the hazard's name."""
    harm_rate: "Array | None" = None
    """The `expected_harms`, for a hazard in which they follow from neither the chance nor the severity."""
    measure: Literal["predicted", "share_of_waves", "height", "sick"] = "predicted"
    """What kind of figure `value` is. It chooses the words that follow the figure."""
    upper_share: "Array | None" = None
    """The value that was judged, over the limit. It allows for uncertainty, which `value` does not."""
    measured: NDArray[np.bool_] | None = None
    """The cells whose level comes from her own motion."""
    empty_rows: frozenset[str] = frozenset()
    """The `points` that have a value, but take no part in the level and the severity."""

    @property
    def expected_harms(self) -> Array:
        """How many times she would be harmed in half an hour, on average. When small, this is the chance.

        Where harm is almost certain, a worse motion still counts for more.
        """
        if self.harm_rate is not None:
            return self.harm_rate
        if self.chance is None:
            return harms_at(self.severity)
        return np.asarray(-np.log1p(-np.minimum(self.chance, SUREST)) * np.maximum(self.severity, 1))

    @property
    def rank(self) -> Array:
        """A number that orders the cells from best to worst: by level, and within a level by severity."""
        return np.asarray(self.level + np.nan_to_num(self.severity).clip(max=99) / 100)

    def with_unknowns(self) -> "HazardMap":
        """Return the map with every cell that has a NaN among its figures at least unknown.

        A comparison with NaN is false, so a hazard's own test would call such a cell clear.
        """
        figures = [self.value, self.severity, self.chance, *self.points.values()]
        missing = reduce(np.logical_or, (np.isnan(each) for each in figures if each is not None))
        if not missing.any():
            return self
        level = np.maximum(self.level, missing * np.int8(Level.UNKNOWN))
        worst = np.nanmax(self.severity, initial=1.0)
        severity = np.where(np.isnan(self.severity) & (level == Level.DANGER), worst, self.severity)
        return replace(self, level=level, severity=severity)

    def remade(self, change: Callable[..., Any], *others: "HazardMap") -> "HazardMap":
        """Return the map with each array changed. `change` also gets the same array of each of `others`."""
        grids: dict[str, Any] = {
            name: change(grid, *(getattr(other, name) for other in others))
            for name, grid in vars(self).items()
            if isinstance(grid, np.ndarray)
        }
        points = {
            name: change(at, *(other.points[name] for other in others)) for name, at in self.points.items()
        }
        return replace(self, points=points, **grids)


def harms_at(severity: "Array | float") -> Array:
    """Return the harms expected in half an hour at this severity. At 1, the chance is DANGER_CHANCE."""
    return np.asarray(np.log1p(DANGER_CHANCE / (1 - DANGER_CHANCE) * np.power(severity, SEVERITY_POWER)))


@dataclass(frozen=True)
class Hazard:
    name: str
    """The hazard's key in the chart's JSON, and in the catalogue of words."""
    alert: AlertId | None
    """The alert raised when own speed and heading lie in this hazard's danger."""
    applies: Callable[[Ship], bool]
    assess: Callable[[Conditions, Grid], HazardMap]
    gravity: Callable[[Ship], Gravity] = lambda ship: Gravity.DAMAGE
    outranked_by: str | None = None
    """The name of a better method for this danger. While that works, this hazard gives at most a caution."""
    follows: str | None = None
    """The name of the hazard whose motion causes this one.

    One motion is one harm, so only the worse of the two counts. At equal levels, the cause is named.
    """
    needs_depth: bool = False
    """True for a hazard that is charted only where the depth of water is known."""
    is_judged: bool = True
    """False for a figure that is only shown, and is always clear."""
