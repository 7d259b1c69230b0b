"""All the stacks on her deck, and the roll that each can take in a given loading."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple, get_args

import numpy as np

from onboard.lashing.boxes import Box
from onboard.lashing.loads import DOOR_STIFFNESS, LARGEST_ROLL, WALL_STIFFNESS, End, Ends, Rolling
from onboard.lashing.stacks import Stack, stacks_of
from onboard.ship.cargo.securing import height_over_roll_axis
from onboard.ship.cargo.stowage import Rod
from onboard.ship.model import Ship
from onboard.snapshot import StackLoad

LOADS: tuple[StackLoad, ...] = get_args(StackLoad)


class StackLimit(NamedTuple):
    """The roll that a stack can take, and what sets it."""

    stack: Stack
    limit_deg: float
    """It is rounded down to 0.1°."""
    load: StackLoad | None
    """The load that first reaches its allowable value. None if none does, up to 60°."""
    tier: int
    """The number of the tier where that load acts."""
    end: str
    """`door`, `closed`, or `unlashed` for an end with no rods."""
    in_wind: bool
    """Whether the wind reaches the stack's high side in that roll."""


class _Case(NamedTuple):
    stack: int
    name: str
    end: End


def rolling_of(ship: Ship, period: float) -> Rolling:
    """Return how she rolls at this natural period in s, and so with the GM that the period implies."""
    return Rolling(-height_over_roll_axis(replace(ship, gm=ship.gm_at(period)), 0), period)


class Deck:
    """Her deck stacks, set up once. Her loading may then change without setting them up again."""

    def __init__(self, ship: Ship, boxes: Iterable[Box]) -> None:
        self.stacks = stacks_of(ship, boxes)
        alike: dict[tuple[int, tuple[Rod, ...]], list[_Case]] = defaultdict(list)
        for number, stack in enumerate(self.stacks):
            for rods, name, end in _ends_of(stack):
                alike[len(end.boxes), rods].append(_Case(number, name, end))
        self._groups = [
            (cases, Ends([case.end for case in cases], rods, ship.stowage))
            for (_, rods), cases in alike.items()
        ]

    def limits(self, rolling: Rolling) -> list[StackLimit]:
        """Return every stack's limit, with the weakest first."""
        worst: dict[int, tuple[float, _Case, int]] = {}
        for cases, ends in self._groups:
            rolls = ends.limits(rolling)
            places = ends.shares(rolls, rolling).reshape(len(cases), -1).argmax(axis=1)
            for case, roll, place in zip(cases, rolls.tolist(), places.tolist(), strict=True):
                if case.stack not in worst or roll < worst[case.stack][0]:
                    worst[case.stack] = roll, case, place
        in_order = sorted(worst.values(), key=lambda each: (each[0], each[1].stack))
        return [self._limit(*each) for each in in_order]

    def largest_loads(self, roll: float, rolling: Rolling) -> dict[tuple[int, int], list[float]]:
        """Return each stack's largest load of each kind at a roll in rad, in N, by its bay and row."""
        largest = np.zeros((len(self.stacks), len(LOADS)))
        for cases, ends in self._groups:
            np.maximum.at(largest, [case.stack for case in cases], ends.loads(roll, rolling).max(axis=2))
        return {(each.bay, each.row): row for each, row in zip(self.stacks, largest.tolist(), strict=True)}

    def _limit(self, roll: float, case: _Case, place: int) -> StackLimit:
        boxes = case.end.boxes
        kind, tier = divmod(place, len(boxes))
        return StackLimit(
            self.stacks[case.stack],
            math.floor(round(10 * math.degrees(roll), 6)) / 10,
            LOADS[kind] if roll < LARGEST_ROLL else None,
            boxes[tier].tier,
            case.name,
            case.end.base + sum(box.height_m for box in boxes)
            > case.end.sheltered_to + boxes[-1].height_m / 2,
        )


def _ends_of(stack: Stack) -> Iterator[tuple[tuple[Rod, ...], str, End]]:
    """Yield each end to be judged, with its rods and its name, for a roll to either side.

    A stow does not say which way the doors face, so a lashed end is judged both as a door and as closed.
    """
    rods, base = stack.rods, stack.base
    lashed = [(rods, "door", stack.boxes, DOOR_STIFFNESS), (rods, "closed", stack.boxes, WALL_STIFFNESS)]
    ends = lashed if rods else [((), "unlashed", stack.boxes, WALL_STIFFNESS)]
    if rods and stack.has_free_end:
        ends.append(((), "unlashed", stack.own_boxes, WALL_STIFFNESS))
    for its_rods, name, boxes, stiffness in ends:
        for side, sheltered_to in zip((1, -1), stack.sheltered_to, strict=True):
            yield its_rods, name, End(boxes, stiffness, base, side * stack.y, sheltered_to)
