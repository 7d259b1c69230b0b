"""The least GM at which she fails none of her criteria, and so the longest safe roll period."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, lru_cache

import numpy as np

from onboard.ship.model import Ship
from onboard.stability.assess import is_approximate, judge
from onboard.stability.condition import Condition, highest_likely_gm
from onboard.stability.criterion import Criterion

_LOWEST = 0.01
_TRIALS = 60
_PRECISION = 2e-4


@dataclass(frozen=True)
class LeastGm:
    gm: float | None
    """The least GM, m. None if no criterion that could be judged depends on GM."""
    governing: Criterion | None
    """The criterion that fails first as GM falls, judged just below the least GM."""
    longest_roll_period: float | None
    """The roll period at the least GM, s, from her gyradius."""
    greatest_gm: float | None
    """The GM above which a criterion fails because she is too stiff, m, or None if there is none."""
    left_out: tuple[Criterion, ...]
    """The criteria that lack an input. Only their best case counts, so the true least GM may be higher."""
    always_failing: tuple[Criterion, ...]
    """The criteria that fail at every GM, such as freeboard, or at every GM that passes the rest.

    They are ignored in finding the least GM.
    """
    approximate: bool
    """Whether GZ comes from a fitted hull, or from offsets that stop below the deck."""


@lru_cache(maxsize=16)
def least_gm(ship: Ship, with_water_on_deck: bool = False) -> LeastGm:
    """Find the least GM that passes her criteria, m, and the longest safe roll period, s.

    A stiffer ship rolls further, so the GMs that pass may lie in several bands. The result is the lower end
    of the band that holds her declared GM, because a falling GM reaches that first. If she fails at her
    declared GM, the next band above is used, or else the next band below. See docs/reference/stability.md.
    """

    @cache
    def judged(gm: float) -> tuple[Criterion, ...]:
        return judge(Condition(ship, gm), with_water_on_deck)

    def failing(gm: float) -> set[str]:
        return {criterion.id for criterion in judged(gm) if criterion.verdict == "fail"}

    highest = max(highest_likely_gm(ship), 0.5)
    trials = sorted({ship.gm, *(np.linspace(_LOWEST**0.5, highest**0.5, _TRIALS) ** 2).tolist()})
    best = min(trials, key=lambda gm: (len(failing(gm)), gm < ship.gm, abs(gm - ship.gm)))
    hopeless = failing(best)

    def passes(gm: float) -> bool:
        return failing(gm) <= hopeless

    place = trials.index(best)
    lower, upper = _edge(trials[place::-1], passes), _edge(trials[place:], passes)
    governing = None
    if lower:
        first = failing(lower[1]) - hopeless
        governing = next(criterion for criterion in judged(lower[1]) if criterion.id in first)
    return LeastGm(
        gm=lower[0] if lower else None,
        governing=governing,
        longest_roll_period=ship.roll_period_at(lower[0]) if lower else None,
        greatest_gm=upper[0] if upper else None,
        left_out=tuple(criterion for criterion in judged(best) if criterion.verdict == "unknown"),
        always_failing=tuple(criterion for criterion in judged(best) if criterion.id in hopeless),
        approximate=is_approximate(ship),
    )


def _edge(trials: list[float], passes: Callable[[float], bool]) -> tuple[float, float] | None:
    """Return the last GM that passes and the first that fails, along trials that begin with a pass."""
    index = next((index for index, gm in enumerate(trials) if not passes(gm)), None)
    if index is None:
        return None
    good, bad = trials[index - 1], trials[index]
    while abs(good - bad) > _PRECISION:
        middle = (good + bad) / 2
        good, bad = (middle, bad) if passes(middle) else (good, middle)
    # Round, so that a limit such as 0.35 m comes out exactly.
    return round(good, 3) if passes(round(good, 3)) else good, bad
