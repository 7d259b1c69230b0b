"""The last two hours of one motion sensor's readings, kept in a fixed amount of memory."""

import math
import struct
from collections.abc import Sequence

import numpy as np

from onboard.estimate.motion.record import MotionRecord
from onboard.units import Array

SPAN = 7200.0
SHORTEST_STEP = 0.19
"""Readings closer together than this, s, are averaged into one row. That keeps at most about 5 Hz."""
BRIDGED = 2.5
"""The longest gap in one channel that is filled by interpolation, s."""
TOGETHER = 0.004
"""Readings that arrive within this time of each other belong to one bunch, s."""
LONGEST_BUNCH = 5.0
"""A bunch is spread evenly over the time since the previous bunch, unless that time exceeds this, s."""
_ROWS = math.ceil(SPAN / SHORTEST_STEP)
_MOST_IN_A_ROW = 1000
"""The most readings that are averaged into one row. Only a stopped clock would bring more."""
_ROW = struct.Struct("6d")
"""A row is written as bytes, which is several times as fast as through NumPy."""


class MotionHistory:
    def __init__(self) -> None:
        self._bytes = bytearray(_ROWS * _ROW.size)
        self._rows = np.frombuffer(self._bytes).reshape(_ROWS, 6)
        self._count = 0
        self._opened = -math.inf
        self._row: list[tuple[float | None, ...]] = []
        """The times and motions that will be averaged into the next row."""
        self._course = (math.nan, math.nan)
        self._bunch: list[Sequence[float | None]] = []
        self._arrived = self._arrived_before = -math.inf

    def add(
        self, time: float, motions: Sequence[float | None], heading: float | None, speed: float | None
    ) -> None:
        """Store one reading. `motions` are roll, pitch and heave, and any of them may be missing."""
        if time - self._arrived > TOGETHER or len(self._bunch) >= _ROWS:
            self._spread_bunch()
        self._bunch.append(motions)
        self._arrived = time
        self._course = (math.nan if heading is None else heading, math.nan if speed is None else speed)

    def forget_after(self, time: float) -> None:
        self._spread_bunch()
        self._close_row()
        kept = self._rows[: min(self._count, _ROWS)]
        kept[kept[:, 0] > time, 1:4] = np.nan

    def record(self, since: float) -> MotionRecord:
        """Return a copy of the rows from `since` on, which a slow job can read while more rows are added."""
        split = self._count % _ROWS
        parts = [self._rows[split:], self._rows[:split]] if self._count >= _ROWS else [self._rows[:split]]
        rows = np.concatenate([part[np.searchsorted(part[:, 0], since) :] for part in parts])
        time, roll, pitch, heave, heading, speed = np.ascontiguousarray(rows.T)
        return MotionRecord(
            time, _bridge(time, roll), _bridge(time, pitch), _bridge(time, heave), heading, speed
        )

    def _spread_bunch(self) -> None:
        bunch, end, span = self._bunch, self._arrived, self._arrived - self._arrived_before
        self._bunch, self._arrived_before = [], end
        if len(bunch) < 2 or span > LONGEST_BUNCH:
            for motions in bunch:
                self._add_to_row(end, motions)
            return
        # Motions that come in separate sentences are each spaced evenly.
        kinds: dict[tuple[bool, ...], list[Sequence[float | None]]] = {}
        for motions in bunch:
            kinds.setdefault(tuple(value is None for value in motions), []).append(motions)
        timed = [
            (end - span * (1 - number / len(kind)), motions)
            for kind in kinds.values()
            for number, motions in enumerate(kind, start=1)
        ]
        for time, motions in sorted(timed, key=lambda pair: pair[0]):
            self._add_to_row(time, motions)

    def _add_to_row(self, time: float, motions: Sequence[float | None]) -> None:
        if time - self._opened >= SHORTEST_STEP:
            self._close_row()
            self._opened = time
        if len(self._row) < _MOST_IN_A_ROW:
            self._row.append((time, *motions))

    def _close_row(self) -> None:
        if not self._row:
            return
        means = self._row[0] if len(self._row) == 1 else tuple(map(_mean, zip(*self._row, strict=True)))
        if None in means:
            means = tuple(math.nan if mean is None else mean for mean in means)
        _ROW.pack_into(self._bytes, self._count % _ROWS * _ROW.size, *means, *self._course)
        self._count += 1
        self._row = []


def _mean(values: Sequence[float | None]) -> float | None:
    known = [value for value in values if value is not None]
    return sum(known) / len(known) if known else None


def _bridge(time: Array, values: Array) -> Array:
    """Fill the short gaps left by a dropped spike, or by channels that come in separate sentences."""
    known = np.isfinite(values)
    if known.all() or known.sum() < 2:
        return values
    times = time[known]
    after = np.clip(np.searchsorted(times, time), 1, len(times) - 1)
    short = (times[after] - times[after - 1] <= BRIDGED) & (time >= times[0]) & (time <= times[-1])
    return np.where(~known & short, np.interp(time, times, values[known]), values)
