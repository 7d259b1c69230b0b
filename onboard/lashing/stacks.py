"""From a list of boxes to stacks: where each stands, what holds it, and what shelters it from the wind."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from onboard.lashing.boxes import STANDARD_HEIGHT, TIER_STEP, Box
from onboard.ship.cargo.stowage import HATCH_HEIGHT, Rod, typical_rods
from onboard.ship.model import Ship

ROW_SPACING = 2.5
"""The distance between the centres of two rows, m."""
USUAL_FIRST_TIER, LOW_FIRST_TIER = 82, 72
"""The tier on the hatch covers. Ships that stack ten high or more start at the lower number."""
LONGEST_HALF_FT = 24
"""Two boxes of up to this length share the slot of a 40 ft box."""


class Arrangement(NamedTuple):
    """How one bay is arranged, with typical values wherever the ship file gives none."""

    base_height: float
    first_tier: int
    rods: tuple[Rod, ...]
    is_typical: bool
    """Whether the rods are assumed."""


@dataclass(frozen=True)
class Stack:
    bay: int
    row: int
    boxes: tuple[Box, ...]
    """From the bottom up. A stack of 20 ft boxes includes the 40 ft boxes that have one end on it."""
    arrangement: Arrangement
    y: float
    """The distance of its centre to starboard of the centreline, m."""
    has_free_end: bool
    """Whether its inner end cannot be lashed, because it faces another 20 ft stack."""
    sheltered_to: tuple[float, float] = (0.0, 0.0)
    """The heights of the tops of its neighbours to port and to starboard, m above the baseline, or 0."""

    @property
    def own_boxes(self) -> tuple[Box, ...]:
        """The boxes that have both ends on this stack."""
        return tuple(box for box in self.boxes if box.bay == self.bay)

    @property
    def mass_t(self) -> float:
        """The mass that it carries. A 40 ft box that has one end on it counts half."""
        return sum(box.mass_t if box.bay == self.bay else box.mass_t / 2 for box in self.boxes)

    @property
    def base(self) -> float:
        """The height of its bottom above the baseline, m."""
        raised = (self.boxes[0].tier - self.arrangement.first_tier) / TIER_STEP
        return self.arrangement.base_height + raised * STANDARD_HEIGHT

    @property
    def rods(self) -> tuple[Rod, ...]:
        """The stack's rods. A stack too low for them all is lashed from a lower platform, if she has one."""
        tiers, is_outer = len(self.boxes), not all(self.sheltered_to)
        rods = [rod for rod in self.arrangement.rods if is_outer or not rod.is_for_wind]
        if not rods:
            return ()
        too_high = min(rod.to_tier for rod in rods) - tiers
        down = max(min(too_high, *(rod.from_tier for rod in rods)), 0)
        lowered = (rod._replace(from_tier=rod.from_tier - down, to_tier=rod.to_tier - down) for rod in rods)
        return tuple(rod for rod in lowered if rod.to_tier <= tiers)


def place_of(row: int) -> int:
    """Return how many rows to starboard of the centre row this row is. Odd rows are to starboard."""
    return (row + 1) // 2 if row % 2 else -(row // 2)


def half_bays(bay: int) -> tuple[int, ...]:
    """Return the odd bays that a bay covers. An even bay covers the two on either side of it."""
    return (bay,) if bay % 2 else (bay - 1, bay + 1)


def arrangement_of(ship: Ship, bay: int, first_tier: int) -> Arrangement:
    """Return a bay's arrangement. `first_tier` is used if the ship file gives none."""
    given = [each for each in ship.stowage.bays if each.first <= bay <= each.last]
    rods = next((each.rods for each in given if each.rods is not None), None)
    return Arrangement(
        next((each.base_height for each in given if each.base_height), ship.depth + HATCH_HEIGHT),
        next((each.first_tier for each in given if each.first_tier), first_tier),
        typical_rods(ship.breadth) if rods is None else rods,
        rods is None,
    )


def stacks_of(ship: Ship, boxes: Iterable[Box]) -> list[Stack]:
    """Return the stacks that these deck boxes make on this ship."""
    piles = _piles(boxes)
    # Tier 80 is the weather deck beside the hatches of a ship that starts at 82.
    is_low = any(pile[0].tier < USUAL_FIRST_TIER - TIER_STEP for pile in piles.values())
    first_tier = LOW_FIRST_TIER if is_low else USUAL_FIRST_TIER
    arrangements = {bay: arrangement_of(ship, bay, first_tier) for bay in {bay for bay, _ in piles}}
    centred = {half for bay, row in piles if row == 0 for half in half_bays(bay)}
    stacks = []
    for (bay, row), pile in piles.items():
        place: float = place_of(row)
        if centred.isdisjoint(half_bays(bay)):
            place -= 0.5 if place > 0 else -0.5
        is_half = pile[0].length_ft <= LONGEST_HALF_FT
        has_free_end = is_half and not ship.stowage.twenty_foot_gap
        stacks.append(Stack(bay, row, _filled(pile), arrangements[bay], place * ROW_SPACING, has_free_end))
    return _with_shelter(stacks)


def _piles(boxes: Iterable[Box]) -> dict[tuple[int, int], list[Box]]:
    """Return the boxes of each bay and row. Those of an even bay join the odd bays that they stand on."""
    piles: dict[tuple[int, int], list[Box]] = defaultdict(list)
    for box in sorted(boxes):
        piles[box.bay, box.row].append(box)
    for bay, row in [key for key in piles if key[0] % 2 == 0]:
        upper = piles[bay, row]
        halves = (piles.get((half, row)) for half in half_bays(bay))
        if under := [pile for pile in halves if pile and pile[-1].tier < upper[0].tier]:
            for pile in under:
                pile += upper
            del piles[bay, row]
    return piles


def _filled(pile: Sequence[Box]) -> tuple[Box, ...]:
    """Return the boxes with a weightless one in each gap, so that those above keep their height."""
    boxes = [pile[0]]
    for box in pile[1:]:
        while (tier := boxes[-1].tier + TIER_STEP) <= box.tier - TIER_STEP:
            boxes.append(boxes[-1]._replace(tier=tier, mass_t=0.0))
        boxes.append(box)
    return tuple(boxes)


def _with_shelter(stacks: list[Stack]) -> list[Stack]:
    tops: dict[tuple[int, float], float] = defaultdict(float)
    for stack in stacks:
        top = stack.base + sum(box.height_m for box in stack.boxes)
        for half in half_bays(stack.bay):
            tops[half, stack.y] = max(tops[half, stack.y], top)

    def neighbour(stack: Stack, side: int) -> float:
        return min(tops[half, stack.y + side * ROW_SPACING] for half in half_bays(stack.bay))

    return [replace(stack, sheltered_to=(neighbour(stack, -1), neighbour(stack, 1))) for stack in stacks]
