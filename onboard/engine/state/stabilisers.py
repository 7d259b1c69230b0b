"""Which of her stabilisers are working, and whether they hide her own roll period and damping."""

import math

import numpy as np

from onboard.commands import SetStabilisers
from onboard.errors import InputError
from onboard.facts.stability import StabilisersWorking
from onboard.ship.model import Ship
from onboard.ship.roll.stabilisers import fin_damping
from onboard.snapshot import StabilisersView

HIDING_DAMPING = 0.02
"""Fins hide her own roll once they add this share of critical damping to a small roll."""


class Stabilisers:
    def __init__(self, ship: Ship) -> None:
        self._is_fitted = bool(ship.fins or ship.tank)
        self._entry = SetStabilisers()
        """Until the master says otherwise, all that she has are taken to be working."""
        self.are_hiding = False
        self.hidden_until = -math.inf
        """Her roll from before this time says nothing of her own period and damping."""

    def enter(self, time: float, entry: SetStabilisers) -> None:
        if not self._is_fitted:
            raise InputError("Her ship file gives no stabilisers. Add [roll.fins] or [roll.tank] to it.")
        self._entry, self.hidden_until = entry, time

    def applied_to(self, ship: Ship) -> Ship:
        """Return the ship with only those that are working."""
        if not self._is_fitted:
            return ship
        fins, tank = self._entry.fins_working, self._entry.tank_working
        return ship.with_stabilisers(2 if fins is None else fins, tank is not False)

    def follow(self, time: float, ship: Ship, speed: float | None) -> None:
        """Follow her speed, in m/s. If it is not known, her fins are taken to be acting."""
        ship, speeds = self.applied_to(ship), np.array(ship.max_speed if speed is None else speed)
        by_fins = (
            ship.fins and fin_damping(ship.fins.heel(speeds, ship.volume, ship.gm), 0.0) >= HIDING_DAMPING
        )
        self.are_hiding = bool(ship.tank or by_fins)
        if self.are_hiding:
            self.hidden_until = time

    def view(self, ship: Ship) -> StabilisersView | None:
        if not self._is_fitted:
            return None
        now = self.applied_to(ship)
        return StabilisersView(
            fins_working=(now.fins.working if now.fins else 0) if ship.fins else None,
            tank_working=bool(now.tank) if ship.tank else None,
        )

    def notice(self, ship: Ship) -> StabilisersWorking | None:
        ship = self.applied_to(ship)
        if not (ship.fins or ship.tank):
            return None
        return StabilisersWorking(bool(ship.fins), bool(ship.tank), self.are_hiding)
