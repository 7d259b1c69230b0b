"""The stow in force, and the roll limit that its weakest stack sets. See docs/reference/lashing.md."""

import math
from dataclasses import replace
from typing import NamedTuple

from onboard.commands import SetStow
from onboard.engine.state.phase import PhaseState
from onboard.facts.base import Fact
from onboard.facts.stow import StowFromEarlierPort, StowLowersLimit
from onboard.lashing.boxes import boxes_in
from onboard.lashing.deck import Deck, rolling_of
from onboard.ship.model import Ship
from onboard.snapshot import StowView
from onboard.units import iso_time

PERIOD_STEP = 0.03
"""The stacks are judged again when her roll period has changed by this share. A smaller change would only
make the limit flicker."""
LEAST_LIMIT_DEG = 5.0
"""A stow lowers the roll limit no further. Wind and helm heel her this much, and would keep the alarm on."""


class _Judged(NamedTuple):
    given: Ship
    period: float
    limited: Ship


class StowTracker:
    def __init__(self) -> None:
        self.view: StowView | None = None
        self._entered: tuple[float, SetStow, Deck] | None = None
        self._judged: _Judged | None = None

    def enter(self, time: float, entry: SetStow, ship: Ship) -> None:
        self.view = self._judged = None
        self._entered = (time, entry, Deck(ship, boxes_in(entry.deck))) if entry.deck else None

    def limited(self, ship: Ship, period: float) -> Ship:
        """Return the ship, with a lower roll limit if her weakest stack needs one at this roll period."""
        if self._entered is None:
            return ship
        judged = self._judged
        if judged and judged.given is ship and math.isclose(judged.period, period, rel_tol=PERIOD_STEP):
            return judged.limited
        self.view = _view(*self._entered, ship, period)
        limit, limited = math.radians(max(self.view.stack_limit_deg, LEAST_LIMIT_DEG)), ship
        if limit < ship.roll_limit:
            limited = replace(ship, roll_limit=limit, roll_limit_source="stow")
        self._judged = _Judged(ship, period, limited)
        return limited

    def notices(self, ship: Ship, phases: PhaseState) -> list[Fact]:
        """Return what the bridge should know of the stow."""
        if not (self._entered and (view := self.view)):
            return []
        lowers = StowLowersLimit(
            round(math.degrees(ship.roll_limit), 1),
            view.limit_without_stow_deg,
            view.stack_limit_deg,
            view.bay,
            view.row,
            view.is_typical,
        )
        return [
            *[lowers] * (ship.roll_limit_source == "stow"),
            *[StowFromEarlierPort(view.file)] * (self._entered[0] < phases.arrived < phases.departed),
        ]


def _view(time: float, entry: SetStow, deck: Deck, ship: Ship, period: float) -> StowView:
    limits, own_limit = deck.limits(rolling_of(ship, period)), round(math.degrees(ship.roll_limit), 1)
    weakest = limits[0]
    return StowView(
        file=entry.file,
        entered=iso_time(time),
        boxes=entry.boxes,
        stacks=len(limits),
        weak_stacks=sum(each.limit_deg < own_limit for each in limits),
        stack_limit_deg=weakest.limit_deg,
        bay=weakest.stack.bay,
        row=weakest.stack.row,
        load=weakest.load,
        is_typical=weakest.stack.arrangement.is_typical,
        roll_period_s=round(period, 1),
        limit_without_stow_deg=own_limit,
        source_without_stow=ship.roll_limit_source,
    )
