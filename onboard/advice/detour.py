"""A way in two steps: she first turns out of a danger and changes speed, and then comes back beyond it.

A large ship needs half an hour to gain 15 kn. If her own course is dangerous at the speeds between, one order
cannot take her safely to the speed that is clear, and she would lie off her course for the whole storm.
"""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from onboard.advice import weights
from onboard.advice.costs import Costs
from onboard.advice.course import Course
from onboard.advice.ways import ways_between
from onboard.units import KNOT, Array

LEAST_MADE_GOOD = 0.1 * KNOT
"""A course at a right angle to the master's gains no ground, whatever the rounding of its cosine."""


@dataclass(frozen=True, eq=False)
class Detours:
    costs: Costs

    @cached_property
    def goal(self) -> Course:
        """The course that would be best if she could be there at once."""
        costs = self.costs
        return costs.least(np.where(costs.allowed, costs.of_orders_without_the_way, np.inf))[0]

    @cached_property
    def are_needed(self) -> bool:
        """Whether the goal gains ground for the master, and the direct way to it is harmful."""
        gains_ground = self.goal.made_good(self.costs.wanted.heading) > LEAST_MADE_GOOD
        return gains_ground and self.costs.way_to(self.goal).harm.item() >= weights.ORDER

    @cached_property
    def saving(self) -> Array:
        """How much less each cell costs if a second order soon takes her from there to the goal."""
        harm, keeping = self.costs.harm, self.costs.of_orders_without_the_way
        onward = ways_between(harm, self.costs.courses, self.goal)
        gain = (1 - weights.DETOUR) * (keeping - keeping[harm.chart.cell(*self.goal)])
        return np.where(harm.in_danger, 0.0, np.maximum(gain - onward.harm - onward.helm - weights.ORDER, 0))

    def saving_at(self, course: Course) -> float:
        return self.saving.item(self.costs.harm.chart.cell(*course))


detours = lru_cache(maxsize=4)(Detours)
"""The detours for these costs. The last few are kept, since she yaws between a few cells."""
