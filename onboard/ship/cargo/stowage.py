"""How her deck containers stand and are lashed, and the loads that they may take. SI units."""

from dataclasses import dataclass, field
from typing import NamedTuple

from onboard.units import G

HATCH_HEIGHT = 2.5
"""The usual height of a hatch cover's top above the weather deck, m."""
BRIDGE_BREADTHS = (33.0, 44.0, 52.0, 58.0)
"""A typical ship's lashing bridges are one tier higher for each of these breadths that she reaches, m."""
HIGH_BRIDGE = 3
"""A typical bridge of this many tiers has external rods, and is one tier higher at its outer stacks."""


class Rod(NamedTuple):
    """One lashing rod that is in tension when she rolls to one side. Its mirror image holds the other way."""

    from_tier: int
    """The rod's foot is level with the top of this tier of the stack. At 0 it is on the hatch cover."""
    to_tier: int
    """It holds the top of this tier, which is also the bottom of the next."""
    diameter: float = 0.025
    is_external: bool = False
    """An external rod holds down the corner that lifts. An internal rod crosses the end of the box."""
    is_for_wind: bool = False
    """Whether it is fitted only to a stack that has no neighbour on one side."""


class Allowables(NamedTuple):
    """The allowable loads, N. Racking and the corner post are ISO 1496's; the others are usual values."""

    racking: float = 150e3
    corner_post: float = 848e3
    lift: float = 250e3
    rod: float = 245e3


@dataclass(frozen=True)
class Bays:
    """How a range of bays is arranged. A value is None if the ship file does not give it."""

    first: int
    last: int
    base_height: float | None = None
    """The height of the bottom of the first deck tier above the baseline."""
    first_tier: int | None = None
    """The number of the tier that stands on the hatch covers."""
    rods: tuple[Rod, ...] | None = None


@dataclass(frozen=True)
class Stowage:
    """What her ship file says of her deck stowage."""

    bays: tuple[Bays, ...] = ()
    """For each value of a bay, the first range that covers the bay and gives the value is used."""
    twenty_foot_gap: bool = False
    """Whether there is room between two 20 ft boxes to lash their inner ends."""
    allowables: Allowables = field(default_factory=Allowables)
    wind_pressure: float = 1000.0
    heave: float = 0.1 * G
    """The vertical acceleration from heave and pitch that is taken to come with the largest roll."""


def typical_rods(breadth: float) -> tuple[Rod, ...]:
    """Return the rods of a typical ship of this breadth in m.

    With no lashing bridge, a short and a long rod run from the hatch cover. With one, a pair of short rods
    runs from its top, and the outer stacks have a long rod too.
    """
    bridge = sum(breadth >= each for each in BRIDGE_BREADTHS)
    if not bridge:
        return Rod(0, 1), Rod(0, 2)
    is_high = bridge >= HIGH_BRIDGE
    short, outer = Rod(bridge, bridge + 1, is_external=is_high), bridge + is_high
    return short, short, Rod(outer, outer + 2, is_for_wind=True)
