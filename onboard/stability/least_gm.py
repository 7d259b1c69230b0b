"""The least GM at which she fails none of her criteria, and so the longest safe roll period."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, lru_cache

import numpy as np

from onboard.ship.model import Ship
from onboard.stability.assess import is_approximate, judge
from onboard.stability.condition import Condition
from onboard.stability.criterion import Criterion

_LOWEST = 0.01
_TRIALS = 60
_PRECISION = 2e-4


@dataclass(frozen=True)
class LeastGm:
    gm: float | None
    """m. None when no criterion that could be judged depends on GM."""
    governing: Criterion | None
    """The one that fails first below it, as judged just there."""
    longest_roll_period: float | None
    """s, by her gyradius."""
    greatest_gm: float | None
    """Where a criterion fails again because she is too stiff, if one does."""
    left_out: tuple[Criterion, ...]
    """Those that lack an input. They count only by their best case, so the true least GM may be higher."""
    always_failing: tuple[Criterion, ...]
    """Those that no GM mends, such as freeboard, or none that passes the rest. They do not count."""
    approximate: bool
    """GZ rests on a fitted hull, or on offsets that stop below the deck."""


@lru_cache(maxsize=16)
def least_gm(ship: Ship, with_water_on_deck: bool = False) -> LeastGm:
    """A stiffer ship rolls further, so the GMs that pass may lie in several bands.

    This is the foot of the band that holds her declared GM, which is what a falling GM meets first. If she
    fails as declared, it is that of the next band above, or failing that the next below. GMs are in m, and
    the period in s. See docs/stability.md.
    """

    @cache
    def judged(gm: float) -> tuple[Criterion, ...]:
        return judge(Condition(ship, gm), with_water_on_deck)

    def failing(gm: float) -> set[str]:
        return {criterion.id for criterion in judged(gm) if criterion.verdict == "fail"}

    # No loading puts G lower than about a third of her depth.
    highest = max(Condition(ship, 0).hydrostatics.km - ship.depth / 3, 1.25 * ship.gm, 0.5)
    trials = sorted({ship.gm, *(np.linspace(_LOWEST**0.5, highest**0.5, _TRIALS) ** 2).tolist()})
    best = min(trials, key=lambda gm: (len(failing(gm)), gm < ship.gm, abs(gm - ship.gm)))
    hopeless = failing(best)

    def passes(gm: float) -> bool:
        return failing(gm) <= hopeless

    place = trials.index(best)
    foot, head = _edge(trials[place::-1], passes), _edge(trials[place:], passes)
    governing = None
    if foot:
        first = failing(foot[1]) - hopeless
        governing = next(criterion for criterion in judged(foot[1]) if criterion.id in first)
    return LeastGm(
        gm=foot[0] if foot else None,
        governing=governing,
        longest_roll_period=ship.roll_period_at(foot[0]) if foot else None,
        greatest_gm=head[0] if head else None,
        left_out=tuple(criterion for criterion in judged(best) if criterion.verdict == "unknown"),
        always_failing=tuple(criterion for criterion in judged(best) if criterion.id in hopeless),
        approximate=is_approximate(ship),
    )


def _edge(trials: list[float], passes: Callable[[float], bool]) -> tuple[float, float] | None:
    """The last GM that passes and the first that fails, going along trials that begin with a pass."""
    index = next((index for index, gm in enumerate(trials) if not passes(gm)), None)
    if index is None:
        return None
    good, bad = trials[index - 1], trials[index]
    while abs(good - bad) > _PRECISION:
        middle = (good + bad) / 2
        good, bad = (middle, bad) if passes(middle) else (good, middle)
    # A limit such as 0.35 m should come out as itself.
    return round(good, 3) if passes(round(good, 3)) else good, bad
