"""The one sum by which every course is judged, and the constraints on where she may be sent."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from onboard.advice import seamanship, weights
from onboard.advice.course import Course, Intention
from onboard.advice.harm import HarmChart
from onboard.advice.ways import Ways, ways_between
from onboard.hazards.base import Level, Mask
from onboard.ship.manoeuvring import steerage_way
from onboard.ship.model import Ship
from onboard.units import KNOT, Array, signed_angle

Freedom: TypeAlias = Literal["both", "speed", "course"]
"""What may differ from the master's own course."""

SAME_PASSAGE = math.radians(15)
"""A heading this near to the master's is still on his passage."""
WITH_GEAR = Course(math.radians(20), 1.5 * KNOT)
"""With gear down she is turned no further than this from the master's course, nor given more extra speed."""
_ROUNDING = 1e-3


class Terms(NamedTuple):
    """What one course costs. Their sum is what the advice makes as small as it can."""

    harm: float
    passage: float
    fuel: float
    way: float
    change: float


def passage_cost(ship: Ship, wanted_speed: float, turn: "Array | float", speed: "Array | float") -> Array:
    """Return the cost of half an hour at this speed, and `turn` radians off the master's course."""
    # Speed above the master's earns nothing, so she is never hurried just to make up for a turn.
    made_good = np.minimum(speed * np.cos(turn), wanted_speed * np.maximum(np.cos(turn), 0))
    lost = (wanted_speed - made_good) / max(wanted_speed, steerage_way(ship))
    faster = np.maximum(speed - wanted_speed, 0) / ship.max_speed
    quarters = turn / (math.pi / 2)
    off_course = weights.OFF_ROUTE if ship.kind == "fast-craft" else weights.OFF_COURSE
    return np.asarray(lost + off_course * np.maximum(quarters, quarters**2) + weights.OFF_SPEED * faster)


def fuel_cost(ship: Ship, wanted_speed: float, speed: "Array | float") -> Array:
    """Return the cost of the fuel that she burns in half an hour beyond what the master's speed needs."""
    return np.asarray(weights.FUEL * np.maximum(speed**3 - wanted_speed**3, 0) / ship.max_speed**3)


@dataclass(frozen=True, eq=False)
class Costs:
    """One chart, seen from where the ship is and from the course that the master wants."""

    harm: HarmChart
    own: Course
    wanted: Course
    intention: Intention
    measured: bool = True
    """False in a what-if, where `own` is no proof of the speed that she can make."""

    def terms(self, course: Course, way: Ways | None = None) -> Terms:
        """Return the cost of keeping this course. With a `way`, the cost of getting there is included."""
        return Terms(
            self.harm.cost.item(self.harm.chart.cell(*course)),
            float(self._passage(*course)),
            float(self._fuel(course.speed)),
            way.harm.item() if way else 0.0,
            way.helm.item() if way else 0.0,
        )

    def way_to(self, course: Course, start: Course | None = None) -> Ways:
        return ways_between(self.harm, start or self.own, course)

    @cached_property
    def of_orders(self) -> Array:
        """The cost of ordering each cell's course."""
        ways = ways_between(self.harm, self.own, self.courses)
        return np.asarray(self.of_orders_without_the_way + ways.harm + ways.helm)

    @cached_property
    def of_orders_without_the_way(self) -> Array:
        """The cost of ordering each cell's course, if she could be there at once."""
        return np.asarray(self.of_harmless_orders + self.harm.cost_with_margin)

    @cached_property
    def of_harmless_orders(self) -> Array:
        """The least that an order to each cell can cost, whatever the chart shows."""
        keeping = self._passage(*self.courses) + self._fuel(self.courses[1])
        return np.asarray(keeping + weights.ORDER * ~self.wanted_cell)

    @cached_property
    def calls_for_options(self) -> bool:
        """Whether the master's own course is one for which he is shown other options."""
        return self.harm.level_at(self.wanted) != Level.CLEAR or not self.may_keep(self.wanted)

    def cheapest(self, cells: Mask, extra: "Array | float" = 0.0) -> tuple[Course, float]:
        """Return the order to one of these cells that costs least, and its cost. `extra` is added to each."""
        return self.least(np.where(cells, self.of_orders + extra, np.inf))

    def least(self, total: Array) -> tuple[Course, float]:
        """Return the course of the cell in which this cost is least, and that cost."""
        cell = np.unravel_index(total.argmin(), total.shape)
        return Course(float(self.courses[0][cell[0], 0]), float(self.courses[1][0, cell[1]])), total[cell]

    def option(self, freedom: Freedom) -> Course | None:
        """Return the best order that differs from the master's course only in this way.

        There is a best speed on his course even where seamanship bars that course.
        """
        row, column = self.harm.chart.cell(*self.wanted)
        free = np.full(self.harm.level.shape, freedom == "both")
        free[np.s_[row, :] if freedom == "speed" else np.s_[:, column]] = True
        choices = [self.allowed, self.possible & self.within_bounds] if freedom == "speed" else [self.allowed]
        return next((self.cheapest(free & cells)[0] for cells in choices if (free & cells).any()), None)

    @cached_property
    def courses(self) -> tuple[Array, Array]:
        """Each row's heading and each column's speed.

        The row that holds the wanted heading takes that heading, which spares a turn of a few degrees.
        """
        grid = self.harm.chart.grid
        headings = grid.headings.copy()
        headings[self.harm.chart.cell(*self.wanted)[0]] = self.wanted.rounded().heading
        return headings[:, None], grid.speeds[None, :]

    def as_sailed(self, course: Course) -> Course:
        """Return an ordered course at no more speed than she can make on it, or is seen to make."""
        fastest = float(self._fastest[self.harm.chart.cell(*course)[0], 0])
        is_made = course.speed <= fastest + KNOT or course.near(self.own)
        return course if is_made else course._replace(speed=fastest)

    def may_keep(self, course: Course) -> bool:
        """Return whether she may stay on a course, or go on toward it."""
        cell = self.harm.chart.cell(*course)
        can_make = self.measured or course.speed <= self._fastest[cell[0], 0] + _ROUNDING
        is_in_channel = not self.intention.speed_only or self._on_passage[cell[0], 0]
        is_there = cell == self.harm.chart.cell(*self.own)
        suits_gear = not self.intention.is_gear_down or is_there or self._suits_gear[cell]
        is_allowed = self.intention.allows(course) and is_in_channel and suits_gear
        return bool(is_allowed and can_make and not self.unseamanlike[cell])

    @cached_property
    def allowed(self) -> Mask:
        """The cells to which she may be sent. If the constraints conflict, the master's bounds come first."""
        sound = self.possible & ~self.unseamanlike
        is_slower = self._on_passage & (self.courses[1] <= self.own.speed + _ROUNDING)
        if (sound & self.within_bounds & is_slower & ~self.harm.in_danger).any() and self._goes_on(
            self.own.heading
        ):
            sound &= self._goes_on(self.courses[0])  # She is not turned round when slowing would do.
        choices = (sound & (self.harm.level != Level.UNKNOWN), sound, self.possible)
        allowed = (cells & self.within_bounds for cells in choices)
        slowest = self.courses[1] == self.courses[1][self._in_her_range].min()
        return next((cells for cells in allowed if cells.any()), self.within_bounds & slowest)

    @cached_property
    def within_bounds(self) -> Mask:
        headings, speeds = self.courses
        fastest = max(self.intention.speed_cap, self.harm.chart.conditions.ship.min_speed)
        cells = ~self.intention.bars(headings) & (speeds <= fastest + _ROUNDING)
        if self.intention.is_gear_down:
            cells = cells & self._suits_gear if (cells & self._suits_gear).any() else cells
        on_course = cells & self.wanted_cell.any(axis=1, keepdims=True)
        return np.asarray(on_course if self.intention.speed_only and on_course.any() else cells)

    @cached_property
    def possible(self) -> Mask:
        """The speeds that she can make and steer at. The master's own speed may be less."""
        speeds = self.courses[1]
        steers = (speeds >= self._steerage_way - _ROUNDING) | self.wanted_cell
        return np.asarray(steers & self._in_her_range & (speeds <= self._fastest + _ROUNDING))

    @cached_property
    def unseamanlike(self) -> Mask:
        faster_by = self.courses[1] - max(self.wanted.speed, self.own.speed)
        chases = (faster_by > KNOT / 2) & seamanship.near_the_waves_speed(self.harm, *self.courses)
        on_passage = self._on_passage & (faster_by <= 2 * KNOT)
        return seamanship.unseamanlike(self.harm, *self.courses, on_passage) | chases

    def _goes_on(self, heading: "Array | float") -> Mask:
        """Return whether the heading is within 90° of the master's."""
        return np.asarray(np.cos(heading - self.wanted.heading) >= -_ROUNDING)

    def _passage(self, heading: "Array | float", speed: "Array | float") -> Array:
        turn = np.abs(signed_angle(np.asarray(heading) - self.wanted.heading))
        return passage_cost(self.harm.chart.conditions.ship, self.wanted.speed, turn, speed)

    def _fuel(self, speed: "Array | float") -> Array:
        ship, wanted = self.harm.chart.conditions.ship, self.wanted.speed
        is_hurried = speed > max(weights.RESERVE_FROM * ship.max_speed, wanted + KNOT)
        return fuel_cost(ship, wanted, speed) + weights.NO_RESERVE * is_hurried

    @cached_property
    def wanted_cell(self) -> Mask:
        cells = np.zeros(self.harm.level.shape, bool)
        cells[self.harm.chart.cell(*self.wanted)] = True
        return cells

    @cached_property
    def _on_passage(self) -> Mask:
        return np.asarray(np.abs(signed_angle(self.courses[0] - self.wanted.heading)) <= SAME_PASSAGE)

    @cached_property
    def _suits_gear(self) -> Mask:
        headings, speeds = self.courses
        fastest = max(self.wanted.speed + WITH_GEAR.speed, self._steerage_way)
        turns = np.abs(signed_angle(headings - self.wanted.rounded().heading))
        return np.asarray((turns <= WITH_GEAR.heading + _ROUNDING) & (speeds <= fastest + _ROUNDING))

    @cached_property
    def _steerage_way(self) -> float:
        return steerage_way(self.harm.chart.conditions.ship)

    @cached_property
    def _fastest(self) -> Array:
        """The most that she is asked for on each heading. She may always be asked for steerage way."""
        return np.maximum(self.harm.chart.reachable, self._steerage_way)[:, None]

    @cached_property
    def _in_her_range(self) -> Mask:
        """The chart shows every speed that she may be at. The advice keeps to those of her ship file."""
        ship, speeds = self.harm.chart.conditions.ship, self.courses[1]
        return (speeds >= ship.min_speed - _ROUNDING) & (speeds <= ship.max_speed + _ROUNDING)
