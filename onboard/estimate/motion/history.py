"""A motion sensor's last two hours, in bounded memory."""

import math
import struct
from collections.abc import Sequence

import numpy as np

from onboard.estimate.motion.record import MotionRecord
from onboard.units import Array

SPAN = 7200.0
SHORTEST_STEP = 0.19
"""Readings closer together than this are averaged into one row: at most about 5 Hz."""
BRIDGED = 2.5
"""The longest hole in one channel that is interpolated over, s."""
TOGETHER, LONGEST_BUNCH = 0.004, 5.0
"""Seconds: readings this close came in one bunch, and are spread back over at most this long."""
_ROWS = math.ceil(SPAN / SHORTEST_STEP)
_MOST_IN_A_ROW = 1000
"""Only a clock that stands still brings more."""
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
        """`motions` are roll, pitch and heave, any of which a sentence may lack."""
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
        """A copy, which a slow job may read while more is added."""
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
    """Fill the short holes left by a dropped spike, or by channels that come in separate sentences."""
    known = np.isfinite(values)
    if known.all() or known.sum() < 2:
        return values
    times = time[known]
    after = np.clip(np.searchsorted(times, time), 1, len(times) - 1)
    short = (times[after] - times[after - 1] <= BRIDGED) & (time >= times[0]) & (time <= times[-1])
    return np.where(~known & short, np.interp(time, times, values[known]), values)
