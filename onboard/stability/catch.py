"""How much more catch a fishing vessel can take, in her hold or on her deck.

See docs/reference/stability.md.
"""

from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np

from onboard.ship.stability_data import FULL_STAGES
from onboard.stability.assess import judge
from onboard.stability.condition import Condition
from onboard.stability.criterion import Criterion
from onboard.stability.loading import at_draught, with_weight
from onboard.stability.rules import japan

HOLD_HEIGHT = 0.6
"""Unless her file says, catch in the hold has its centre at this share of her depth to the freeboard deck."""
ABOVE_DECK = 0.5
"""Unless her file says, catch on deck has its centre this many metres above her highest deck."""
_STEPS, _HALVINGS = 4, 6
Reason: TypeAlias = Literal["criterion", "deepest-draught", "freeboard", "hold-full"]


@dataclass(frozen=True)
class MoreCatch:
    """The most catch that can be added in one place, with none added in the other."""

    mass: float
    """In kg."""
    height: float
    """The height of its centre above the baseline, m."""
    reason: Reason
    criterion: Criterion | None = None
    """The criterion that fails first, if that is the reason for the limit."""


def more_in_hold(condition: Condition) -> MoreCatch:
    given = condition.given
    most = _most_at(condition, given.hold_height or HOLD_HEIGHT * condition.depth)
    if given.hold_capacity is None:
        return most
    room = max(given.hold_capacity - ((given.in_force and given.in_force.catch) or 0.0), 0.0)
    return MoreCatch(room, most.height, "hold-full") if room < most.mass else most


def more_on_deck(condition: Condition) -> MoreCatch:
    return _most_at(condition, condition.given.deck_catch_height or condition.ship.depth + ABOVE_DECK)


def _most_at(condition: Condition, height: float) -> MoreCatch:
    """Add catch at this height until she fails a criterion, or reaches her deepest draught."""

    def mass_to(draught: float) -> float:
        return Condition(at_draught(condition.ship, draught), 0).mass - condition.mass

    def failure_at(draught: float) -> Criterion | None:
        judged = judge(with_weight(condition, mass_to(draught), height, draught))
        return next((each for each in judged if each.verdict == "fail"), None)

    good = condition.ship.draught
    deepest, reason = _deepest_draught(condition)
    for bad in np.linspace(good, max(deepest, good), _STEPS + 1).tolist():
        if failure := failure_at(bad):
            break
        good = bad
    else:
        return MoreCatch(mass_to(good), height, reason)
    for _ in range(_HALVINGS if bad > good else 0):
        middle = (good + bad) / 2
        if found := failure_at(middle):
            bad, failure = middle, found
        else:
            good = middle
    return MoreCatch(mass_to(good), height, "criterion", failure)


def _deepest_draught(condition: Condition) -> tuple[float, Reason]:
    """Return the draught, m, beyond which she may not be loaded whatever her stability, and the reason."""
    given = condition.given
    if given.deepest_draught:
        return given.deepest_draught, "deepest-draught"
    if any(each.stage in FULL_STAGES for each in given.conditions):
        return max(each.draught for each in given.conditions), "deepest-draught"
    if any(each.id.endswith(".freeboard") for each in judge(condition)):
        return condition.depth - 0.02, "freeboard"
    return condition.depth - japan.fishing_freeboard(condition), "freeboard"
