"""Finding the way out: the clear speed and heading that cost least, or else the least bad."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, TypeAlias, get_args

import numpy as np

from onboard.advice import seamanship
from onboard.advice.course import Course, Intention
from onboard.advice.penalty_chart import Mask, PenaltyChart
from onboard.advice.ways import Ways, ways_to
from onboard.facts.hazards import Harm
from onboard.hazards.base import Level
from onboard.units import KNOT, Array, signed_angle

Freedom: TypeAlias = Literal["best", "speed", "course"]

TURN_COST = 0.035 / math.radians(10)
"""Ten degrees off course weigh as 3.5% of her speed, over and above the distance lost."""
INCREASE_COST = 0.75
"""Of a knot lost: a knot more costs fuel and not time."""
ADRIFT_BELOW = 0.2
ADRIFT_COST = 1.0
"""At rest, falling to nothing at that share of full speed: with no way on she cannot hold a heading."""
SPEED_COST, STERN_ON_COST, FLEEING_COST = 2.0, 5.0, 3.0
"""With nothing clear: of full speed; of a sea astern and not on the bow; of half speed with it abaft 80°."""
HEAVE_TO_LEAD = 0.5
WORSE_ROLL = 1.25
FORBIDDEN = 1000.0
_ROUNDING = 1e-3


@dataclass(frozen=True, eq=False)
class Search:
    """One chart, seen from where the ship is and from the course that the master wants."""

    penalties: PenaltyChart
    own: Course
    wanted: Course
    intention: Intention
    measured: bool = True
    """False in a what-if, where `own` is no proof of the speed that she can make."""

    def allows(self, course: Course) -> bool:
        """Within the master's bounds and good seamanship, and a speed that she can make or is making."""
        cell = self.penalties.chart.cell(*course)
        over = course.speed - self.penalties.chart.reachable[cell[0]]
        can_make = (over <= KNOT or course.near(self.own)) if self.measured else over <= _ROUNDING
        return self.intention.allows(course) and can_make and not self.unseamanlike[cell]

    def score(self, course: Course) -> float:
        """Lower is better: what the course costs, and how near it lies to harm."""
        scores = self._passage_scores if self.clear() else self._survival_scores
        return float(scores[self.penalties.chart.cell(*course)]) + FORBIDDEN * (not self.allows(course))

    def clear(self, freedom: Freedom = "best") -> Course | None:
        """The best course that is clear, or very nearly, and that is allowed."""
        return self._clear[freedom]

    def best(self) -> Course:
        """That, or else the least bad."""
        return self.clear() or self._least_bad

    def heaves_to(self, course: Course) -> bool:
        return bool(self._heaving_to[self.penalties.chart.cell(*course)])

    @cached_property
    def unseamanlike(self) -> Mask:
        headings, speeds = self._courses
        passage = np.abs(signed_angle(headings - self.wanted.heading)) <= math.radians(15)
        passage = passage & (speeds <= max(self.wanted.speed, self.own.speed) + 2 * KNOT)
        return seamanship.unseamanlike(self.penalties, *self._courses, passage)

    @cached_property
    def clear_if_allowed(self) -> bool:
        return bool((self.penalties.fit & self._sound & ~self._within_bounds).any())

    @cached_property
    def clear_beyond_worse(self) -> bool:
        return not self.clear() and bool((self.penalties.fit & self._sound & self._within_bounds).any())

    @cached_property
    def out_of_reach(self) -> Course | None:
        """The least speed that would clear her on this heading, if only more than she can make would."""
        row = self.penalties.chart.cell(*self.own)[0]
        fit = (self.penalties.fit & self._steerable)[row]
        if not fit.any() or (fit & self._reachable[row]).any():
            return None
        return Course(self.own.heading, float(self._courses[1][0, fit.argmax()]))

    @cached_property
    def may_fall_off(self) -> bool:
        return not (self._heaving_to & self._reachable).any()

    @cached_property
    def _clear(self) -> dict[Freedom, Course | None]:
        cells, here = (
            self.penalties.fit & self._sound & self._within_bounds,
            self.penalties.chart.cell(*self.own),
        )
        if self.penalties.level[here] == Level.DANGER:
            cells &= self._ways.cost < self.penalties.penalty[here]
        return {
            freedom: self._cheapest(cells & self._reach(freedom), self._passage_scores)
            for freedom in get_args(Freedom)
        }

    @cached_property
    def _least_bad(self) -> Course:
        return self._cheapest(self._last_resorts, self._survival_scores) or self.own

    @cached_property
    def _last_resorts(self) -> Mask:
        """With steerage way if she can have it. The master's bounds outrank all."""
        speeds, ship = self._courses[1], self.penalties.chart.conditions.ship
        steering = speeds >= seamanship.steerage_way(ship) - _ROUNDING
        slowest = speeds == speeds[self._steerable].min()
        choices = (self._sound & steering, self._sound, slowest & ~self.unseamanlike, self._steerable)
        allowed = (cells & self._within_bounds for cells in choices)
        return next((cells for cells in allowed if cells.any()), self._within_bounds)

    @cached_property
    def _courses(self) -> tuple[Array, Array]:
        """Each row's heading and each column's speed.

        The row that holds the wanted heading takes that heading, which spares a turn of a few degrees.
        """
        grid = self.penalties.chart.grid
        headings = grid.headings.copy()
        headings[self.penalties.chart.cell(*self.wanted)[0]] = self.wanted.rounded().heading
        return headings[:, None], grid.speeds[None, :]

    @cached_property
    def _within_bounds(self) -> Mask:
        headings, speeds = self._courses
        fastest = max(self.intention.speed_cap, self.penalties.chart.conditions.ship.min_speed)
        return ~self.intention.bars(headings) & (speeds <= fastest + _ROUNDING)

    @cached_property
    def _sound(self) -> Mask:
        return self._steerable & self._reachable & ~self.unseamanlike

    @cached_property
    def _steerable(self) -> Mask:
        """The chart shows every speed that she may be at. The advice keeps to those of her ship file."""
        ship, speeds = self.penalties.chart.conditions.ship, self._courses[1]
        return (speeds >= ship.min_speed - _ROUNDING) & (speeds <= ship.max_speed + _ROUNDING)

    @cached_property
    def _reachable(self) -> Mask:
        return self._courses[1] <= self.penalties.chart.reachable[:, None] + _ROUNDING

    @cached_property
    def _heaving_to(self) -> Mask:
        return seamanship.heaving_to(self.penalties.chart.conditions, *self._courses)

    @cached_property
    def _ways(self) -> Ways:
        return ways_to(self.penalties, self.own, *self._courses)

    @cached_property
    def _passage_scores(self) -> Array:
        headings, speeds = self._courses
        turn = np.abs(signed_angle(headings - self.wanted.heading))
        # The change of speed, and the speed made good that the turn loses.
        change = speeds - self.wanted.speed
        lost = np.maximum(-change, INCREASE_COST * change) + speeds * (1 - np.cos(turn))
        scores: Array = lost / ((speeds.max() + self.wanted.speed) / 2) + TURN_COST * turn + self._ways.cost
        adrift = np.clip(1 - speeds / max(min(ADRIFT_BELOW * speeds.max(), self.wanted.speed), 1e-6), 0, 1)
        scores += ADRIFT_COST * adrift * (self.wanted.speed > 0)
        return scores + self.penalties.penalty

    @cached_property
    def _survival_scores(self) -> Array:
        """The passage no longer counts, and speed never wins a tie."""
        penalties, (headings, speeds) = self.penalties, self._courses
        bearing = seamanship.bearing_deg(penalties.chart.conditions.sea.peak, headings)
        easing = SPEED_COST * speeds / speeds.max() + STERN_ON_COST * np.abs(bearing - 30) / 150
        easing += FLEEING_COST * ((bearing > 80) & (speeds > speeds.max() / 2))
        scores: Array = penalties.penalty + easing + self._ways.cost + TURN_COST * np.abs(self._ways.turn) / 3
        open_ = self._last_resorts
        hove_to, danger = self._heaving_to & open_, penalties.level >= Level.UNKNOWN
        roll = penalties.chart.layer("roll")
        if roll and roll.map.kind is not None:
            # Slowing head to sea can start parametric roll. She then needs more speed, or a wider angle.
            resonant = (roll.map.level == Level.DANGER) & (roll.map.kind == Harm.PARAMETRIC_ROLL)
            slow = speeds <= seamanship.steerage_way(penalties.chart.conditions.ship) + _ROUNDING
            wallowing = resonant & slow & (bearing <= seamanship.HEAVE_TO[1])
            scores, hove_to = scores + FORBIDDEN / 2 * wallowing, hove_to & ~wallowing
        otherwise = np.where(open_, scores, np.inf).argmin()
        if not (danger.flat[otherwise] or seamanship.is_overwhelming(penalties.chart.conditions)):
            hove_to &= ~danger
        if roll:
            hove_to &= roll.map.severity <= WORSE_ROLL * max(roll.map.severity.flat[otherwise], 1.0)
        if hove_to.any() and (open_ & ~hove_to).any():
            lead = scores[hove_to].min() - scores[open_ & ~hove_to].min() + HEAVE_TO_LEAD
            scores = scores - hove_to * max(lead, 0.0)
        return scores

    def _reach(self, freedom: Freedom) -> Mask:
        row, column = self.penalties.chart.cell(*self.wanted)
        reach = np.full(self.penalties.chart.grid.shape, freedom == "best")
        reach[np.s_[row, :] if freedom == "speed" else np.s_[:, column]] = True
        return reach

    def _cheapest(self, cells: Mask, scores: Array) -> Course | None:
        if not cells.any():
            return None
        row, column = np.unravel_index(np.where(cells, scores, np.inf).argmin(), cells.shape)
        headings, speeds = self._courses
        return Course(float(headings[row, 0]), float(speeds[0, column]))
