"""A way in two steps: she first turns out of a danger and changes speed, and then comes back beyond it.

A large ship needs half an hour to gain 15 kn. If her own course is dangerous at the speeds between, one order
cannot take her safely to the speed that is clear, and she would lie off her course for the whole storm.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from onboard.advice import weights
from onboard.advice.costs import Costs
from onboard.advice.course import Course
from onboard.advice.ways import ways_between
from onboard.hazards.base import Grid
from onboard.units import Array


class Detours(NamedTuple):
    grid: Grid
    goal: Course
    """The course that would be best if she could be there at once."""
    saving: Array
    """How much less each cell costs if a second order soon takes her from there to the goal."""

    def saving_at(self, course: Course) -> float:
        return self.saving.item(self.grid.cell(*course))

    def after(self, course: Course) -> Course | None:
        """Return the goal if this course is a first step toward it."""
        return self.goal if self.saving_at(course) > 0 else None


def no_detours(costs: Costs) -> Detours:
    grid = costs.harm.chart.grid
    return Detours(grid, costs.own, np.zeros(grid.shape))


@lru_cache(maxsize=4)
def detours(costs: Costs) -> Detours:
    """Return the ways to the best course through another one.

    There are none if the direct way is safe, or if that course gains nothing toward the master's.
    """
    keeping = costs.of_harmless_orders + costs.harm.cost_with_margin
    goal, at_goal = costs.least(np.where(costs.allowed, keeping, np.inf))
    if goal.made_good(costs.wanted.heading) <= 0 or costs.way_to(goal).harm.item() < weights.ORDER:
        return no_detours(costs)
    onward = ways_between(costs.harm, costs.courses, goal)
    saving = (1 - weights.DETOUR) * (keeping - at_goal) - onward.harm - onward.helm - weights.ORDER
    return Detours(costs.harm.chart.grid, goal, np.where(costs.harm.in_danger, 0.0, np.maximum(saving, 0)))
