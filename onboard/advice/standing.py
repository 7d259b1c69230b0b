"""What the adviser remembers: its last order, and which course is the master's own."""

import math
from dataclasses import dataclass
from typing import Literal, TypeAlias

from onboard.advice import weights
from onboard.advice.course import Course, Intention
from onboard.units import KNOT, signed_angle

Purpose: TypeAlias = Literal["stay", "escape", "return"]

SLACK = 1.6
"""She is still on a course within this many times the usual tolerance: 8° and 1.4 kn."""
ASTRAY = 3.0
"""Beyond this many times that tolerance, she has plainly left the intended course."""
CHOSEN_AFTER = 120.0
"""A course that she keeps for this many seconds, and not on advice, is the master's choice."""
LAPSE, LAPSE_IF_EXCUSED = 600.0, 3000.0
"""The seconds astray after which the intention lapses. It lasts longer if it is new, or the sea barred it."""


@dataclass
class StandingAdvice:
    target: Course | None = None
    """Where the last order led."""
    left: Course | None = None
    """Where she was when it was given. This is None once the master has taken a course of his own."""
    is_long_way: bool = False
    is_first_step: bool = False
    """Whether that order was the first step of a detour."""
    purpose: Purpose = "stay"
    """`stay` once she has arrived, or the order was withdrawn."""
    is_withdrawn: bool = False
    advised_at: float = -math.inf
    orders_then: float = 0.0
    """The number of recent orders, just after the last one was given."""
    replaced: Course | None = None
    change_cost: float = 0.0
    chosen: Course | None = None
    """The last course that the master sailed steadily of his own accord."""
    held: Course | None = None
    """The course that "hold" names while no order stands. It does not follow each yaw."""
    is_intention_new: bool = False
    """She has not yet been on the intended course since the master entered it."""
    lapses_at: float = math.inf
    """When the master's intended course and speed are dropped, unless she returns to them."""

    @property
    def stands(self) -> bool:
        """Whether she is on her way to the last order's course, or is keeping it."""
        return self.left is not None and not self.is_withdrawn

    @property
    def is_on_a_detour(self) -> bool:
        """Whether she is still carrying out the first step of a detour."""
        return self.stands and self.is_first_step and self.purpose != "stay"

    def order(self, time: float, own: Course, target: Course, purpose: Purpose, change_cost: float) -> None:
        is_fresh = time - self.advised_at < 2 * weights.FADING
        is_repeated = self.target is not None and self.target.near(target, SLACK)
        self.orders_then = self.recent_orders(time) + (not is_repeated)
        self.chosen, self.replaced = self.masters_course(own), self.target if is_fresh else None
        self.target, self.left, self.purpose, self.is_withdrawn = target, own, purpose, False
        self.advised_at, self.change_cost = time, change_cost

    def recent_orders(self, time: float) -> float:
        """Return the number of orders so far, with each counting less as it grows old."""
        return self.orders_then * math.exp(min(self.advised_at - time, 0) / weights.RECENT)

    def withdraw(self) -> None:
        """The order is no longer needed. It is remembered, because the master may already have given it."""
        self.purpose, self.is_withdrawn = "stay", True

    def forget(self) -> None:
        """Forget the last order, and keep only the master's own course."""
        self.target, self.left, self.purpose, self.advised_at = None, None, "stay", -math.inf

    def reopen(self) -> None:
        """The master has entered something new, so a new order costs no more than a first one."""
        self.advised_at = -math.inf

    def follow(self, time: float, own: Course, steady_for: float) -> None:
        """Note that she has left the advised course, or that the master has taken a course of his own."""
        is_chosen = steady_for >= CHOSEN_AFTER and not self._is_on_the_way(own)
        if is_chosen or self.chosen is None:
            self.chosen = own
        if self.target and self.purpose == "stay" and not own.near(self.target, SLACK):
            self.is_withdrawn = True
        is_old = time - self.advised_at > weights.FADING
        was_ignored = self.is_withdrawn and is_old and steady_for >= CHOSEN_AFTER and not self.has_begun(own)
        if is_chosen or was_ignored:
            self.left, self.purpose = None, "stay"
        if self.held is None or not own.near(self.held, 0.6 if is_chosen else SLACK):
            self.held = own

    def has_begun(self, own: Course) -> bool:
        """Return whether she has left the course on which the last order was given."""
        return self.left is not None and not own.near(self.left)

    def masters_course(self, own: Course) -> Course:
        """Return her present course, unless she is on it by advice."""
        chosen = self.chosen or own
        return chosen if self._is_on_the_way(own) or own.near(chosen, SLACK) else own

    def is_by_choice(self, own: Course) -> bool:
        """Return whether the master chose this course himself, after he last said what he intends."""
        return not (self.is_intention_new or self._is_on_the_way(own))

    def accepts(self, own: Course, wanted: Course) -> bool:
        """Return whether the master has accepted what her present course costs in passage and fuel."""
        return self.is_by_choice(own) or own.near(wanted, SLACK)

    def intend(self, time: float) -> None:
        self.forget()
        self.is_intention_new, self.lapses_at = True, time + LAPSE_IF_EXCUSED

    def watch_intention(self, time: float, intention: Intention, own: Course, harm_there: float) -> None:
        """Set the time at which the intention lapses. `harm_there` is the cost of harm on that course."""
        self.is_intention_new &= not own.near(intention.over(own))
        if own.near(intention.over(own), ASTRAY) or (intention.heading, intention.speed) == (None, None):
            self.lapses_at = math.inf
        elif harm_there > weights.ORDER or (self.purpose != "return" and self._is_on_the_way(own)):
            self.lapses_at = time + LAPSE_IF_EXCUSED
        elif self.lapses_at == math.inf:
            self.lapses_at = time + LAPSE

    def _is_on_the_way(self, own: Course) -> bool:
        """Return whether she is between where the last order was given and where it leads."""
        if self.left is None or self.target is None:
            return False
        left, target = self.left, self.target
        turn = signed_angle(target.heading - left.heading)
        turn -= math.copysign(math.tau, turn) * self.is_long_way
        off = abs(signed_angle(own.heading - left.heading - turn / 2)) - abs(turn) / 2
        over = abs(own.speed - (left.speed + target.speed) / 2) - abs(target.speed - left.speed) / 2
        return off <= math.radians(5) * SLACK and over <= KNOT * SLACK
