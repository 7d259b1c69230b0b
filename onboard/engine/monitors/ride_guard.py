"""The speed that a fast craft's seats allow, from her last 45 seconds of motion. It needs no sea state.

See docs/methods/fast-craft.md.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from onboard.estimate.motion.derivative import SecondDerivative
from onboard.estimate.motion.statistics import Moments
from onboard.facts.motion import HardDropsExpected
from onboard.ship.limits import vertical_limit_g
from onboard.ship.model import Ship
from onboard.units import KNOT, G

RECENT, SETTLED = 45.0, 150.0
"""Seconds of motion from which she is slowed, and from which she is allowed more speed again."""
LARGEST_OVER_RMS = 3.87
"""The largest peak expected in 1,000 waves, as a multiple of the RMS."""
TOO_HARD, AIMED_AT, EASY = 1.0, 0.8, 0.7
"""Shares of a row's limit. She is slowed from the first to the second, and speeded up to the third."""
RISING, STILL_TO_RISE = 1.42, 1.15
"""The sea is rising fast if the recent motion is the first figure times that of the longer time, as when she
leaves shelter. Her drops are then expected to be the second figure times what the recent motion shows."""
LEAST_STEP = 4 * KNOT
"""A smaller increase of speed is not worth an order."""
TOLD_FOR = 300.0
"""For this many seconds the bridge is told that she can go back to the speed that she left."""
DROPS_AT_REST = 3.0
"""Her drops grow in proportion to her speed plus this many times √L knots. That follows the JCI's method."""
PITCH_AXIS, LEAST_ARM = 0.3, 0.25
"""Without heave, she is taken to pitch about a point this share of her length from aft. That allows for the
heave that is not seen. No row is taken to be nearer to it than the second share."""
PITCH_BAND = 6.0
"""Pitch is differentiated up to this frequency, rad/s. Above it a cheap sensor gives mostly noise."""


class Row(NamedTuple):
    name: str
    drop_g: float
    """The largest drop to expect at her present speed."""
    limit_g: float
    limit_speed: float
    """The speed at which that drop reaches the limit, m/s. It may be outside her range of speeds."""


class RideGuard:
    def __init__(self, ship: Ship) -> None:
        self.ship = ship
        self._at_rest = DROPS_AT_REST * math.sqrt(ship.length) * KNOT
        self._pitch = SecondDerivative(PITCH_BAND)
        self._arms = [
            max(point.x - PITCH_AXIS * ship.length, LEAST_ARM * ship.length) for point in ship.points
        ]
        self._roughness = [Moments(SETTLED) for _ in ship.points]
        """For each row, its acceleration in g divided by the factor for her speed at that moment."""
        self._speed: float | None = None
        self._heard_since = self._heard_at = -math.inf
        self.wanted_speed = 0.0
        """The speed from which she was first slowed."""
        self._raised_at = -math.inf
        self.cap: float | None = None
        """The most speed that her seats allow, m/s, or None while she need not be held back."""
        self.rows: list[Row] = []
        """The rows, worst first. The list is empty while her motion or her speed is not known."""
        self.settled_rows: list[Row] = []
        """The rows, each judged by her last 45 s or her last 150 s of motion, whichever is harder."""
        self.has_heave = False
        self.empty_rows: frozenset[str] = frozenset()
        """The rows in which nobody sits. They are among `rows`, but never hold her back."""

    def on_accelerations(self, time: float, accelerations: Sequence[float], has_heave: bool = True) -> None:
        """Take each row's vertical acceleration, m/s²."""
        self.has_heave = has_heave
        if self._speed is None:
            return
        if time - self._heard_at > RECENT:
            self._heard_since = time
        self._heard_at = time
        for roughness, acceleration in zip(self._roughness, accelerations, strict=True):
            roughness.add(time, acceleration / G / (self._speed + self._at_rest))

    def on_pitch_alone(self, time: float, pitch: float) -> None:
        self._pitch.add(time, pitch)
        if (angular := self._pitch.value) is not None:
            self.on_accelerations(time, [arm * angular for arm in self._arms], has_heave=False)

    def review(self, time: float, speed: float | None, empty_rows: frozenset[str] = frozenset()) -> None:
        """Lower the cap at once if the ride is too hard. Raise it when the ride has long been easy."""
        has_fewer_rows = bool(empty_rows - self.empty_rows)
        self._speed, self.empty_rows = speed, empty_rows
        is_known = speed is not None and self._heard_at - self._heard_since >= RECENT / 3
        self.rows, self.settled_rows = self._rows(time, speed or 0.0) if is_known else ([], [])
        if not self.rows or speed is None:
            self.cap = None
            return
        if has_fewer_rows and self.cap is not None:
            allowed = min(self._speed_for(AIMED_AT, self.rows) // KNOT * KNOT, self.wanted_speed)
            self.cap, self._raised_at = max(allowed, self.cap), time
        is_lifted = self.cap is not None and self.cap >= self.wanted_speed
        has_chosen = not self.ship.min_speed - KNOT < speed < self.wanted_speed - KNOT
        if is_lifted and (has_chosen or time - self._raised_at > TOLD_FOR):
            self.cap = None
        if self._speed_for(TOO_HARD, self.rows) < (speed if self.cap is None else self.cap):
            self.wanted_speed = round(speed / KNOT) * KNOT if self.cap is None else self.wanted_speed
            self.cap = max(self._speed_for(AIMED_AT, self.rows) // KNOT * KNOT, self.ship.min_speed)
        elif self.cap is not None and not is_lifted:
            easy = self._speed_for(EASY, self.settled_rows)
            if easy >= min(self.cap + LEAST_STEP, self.wanted_speed):
                self.cap, self._raised_at = min(round(easy / KNOT) * KNOT, self.wanted_speed), time

    @property
    def hard_drops(self) -> HardDropsExpected | None:
        """The drops to expect at her present speed, if they would pass an occupied row's limit."""
        if not self.rows or (worst := self._worst_occupied(self.rows)).drop_g < TOO_HARD * worst.limit_g:
            return None
        return HardDropsExpected(worst.drop_g, worst.limit_g, worst.name)

    @property
    def good_speeds(self) -> dict[str, float]:
        """Each row's highest good speed, m/s, worst row first.

        While she is held back, the speeds have a margin and the worst occupied row's speed is the cap. The
        cap moves only in steps, and the bridge must not be shown two different limits.
        """
        share, rows = (TOO_HARD, self.rows) if self.cap is None else (AIMED_AT, self.settled_rows)
        speeds = {row.name: self._speed_at(share, row) for row in rows}
        if self.cap is None or self._speed_for(TOO_HARD, self.rows) < self.cap:
            return speeds  # At her least speed, the cap may itself be too fast for a row.
        speeds |= {
            name: max(speed, self.cap) for name, speed in speeds.items() if name not in self.empty_rows
        }
        return speeds | ({self._worst_occupied(rows).name: self.cap} if self.cap < self.wanted_speed else {})

    def _rows(self, time: float, speed: float) -> tuple[list[Row], list[Row]]:
        """Return the rows by her recent motion, and by the harder of that and her longer motion."""
        both: tuple[list[Row], list[Row]] = ([], [])
        for point, roughness in zip(self.ship.points, self._roughness, strict=True):
            now, longer = (roughness.mean_and_deviation(time, seconds) for seconds in (RECENT, SETTLED))
            if now is None or longer is None:
                return [], []
            recent = now[1] * (STILL_TO_RISE if now[1] > RISING * longer[1] else 1.0)
            limit = vertical_limit_g(self.ship, point)
            for rows, rms in zip(both, (recent, max(recent, longer[1])), strict=True):
                drop = LARGEST_OVER_RMS * max(rms, 1e-9)
                rows.append(
                    Row(point.name, drop * (speed + self._at_rest), limit, limit / drop - self._at_rest)
                )
        for rows in both:
            rows.sort(key=lambda row: row.limit_speed)
        return both

    def _speed_for(self, share: float, rows: Sequence[Row]) -> float:
        """Return the speed at which the worst occupied row's drop is this share of its limit."""
        return self._speed_at(share, self._worst_occupied(rows))

    def _speed_at(self, share: float, row: Row) -> float:
        return share * (row.limit_speed + self._at_rest) - self._at_rest

    def _worst_occupied(self, rows: Sequence[Row]) -> Row:
        return min((row for row in rows if row.name not in self.empty_rows), key=lambda row: row.limit_speed)
