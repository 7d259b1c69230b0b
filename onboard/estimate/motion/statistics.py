"""Running statistics of a motion, kept sample by sample."""

import math
from bisect import bisect_left
from collections import deque

import numpy as np

from onboard.estimate.motion.legs import LONGEST_GAP
from onboard.estimate.motion.record import MotionRecord

WINDOW = 1200.0
"""The length of time that the motion statistics cover, s."""
FEWEST_SAMPLES = 10


class Moments:
    """Mean and standard deviation over a sliding window, summed in sixty buckets."""

    def __init__(self, window: float = WINDOW, fewest: int = FEWEST_SAMPLES) -> None:
        self._window, self._fewest = window, fewest
        self._span = window / 60
        self._start = -math.inf
        self._count, self._total, self._squares = 0, 0.0, 0.0
        """The count, sum and sum of squares of the values in the open bucket, which began at `_start`."""
        self._closed: tuple[list[float], ...] = ([], [], [], [])
        """The start times, counts, sums and sums of squares of the earlier buckets."""

    def add(self, time: float, value: float) -> None:
        if time - self._start >= self._span:
            for kept, latest in zip(
                self._closed, (self._start, self._count, self._total, self._squares), strict=True
            ):
                kept[:] = *kept[-60:], latest
            self._start, self._count, self._total, self._squares = time, 0, 0.0, 0.0
        self._count += 1
        self._total += value
        self._squares += value * value

    def mean_and_deviation(self, time: float, last: float = math.inf) -> tuple[float, float] | None:
        """Return the mean and standard deviation over the window, or over its `last` seconds."""
        since = time - min(self._window, last)
        if self._start < since:
            return None
        starts, counts, totals, all_squares = self._closed
        first = bisect_left(starts, since)
        count, total = sum(counts[first:], self._count), sum(totals[first:], self._total)
        squares = sum(all_squares[first:], self._squares)
        if count < self._fewest:
            return None
        mean = total / count
        return mean, math.sqrt(max(squares / count - mean * mean, 0.0))


class Peak:
    """The largest value in a sliding window."""

    def __init__(self, window: float) -> None:
        self._window = window
        self._candidates: deque[tuple[float, float]] = deque()

    def add(self, time: float, value: float) -> None:
        candidates = self._candidates
        while candidates and candidates[-1][1] <= value:
            candidates.pop()
        candidates.append((time, value))
        if candidates[0][0] < time - self._window:
            self.largest(time)

    def largest(self, time: float) -> float | None:
        while self._candidates and self._candidates[0][0] < time - self._window:
            self._candidates.popleft()
        return self._candidates[0][1] if self._candidates else None


def observed_roll_period(record: MotionRecord) -> float | None:
    """Return the mean time between upward crossings of the mean heel, as a watch and a clinometer give it.

    A crossing counts only once the roll has passed a small band on each side, so that noise adds no
    crossings. The result is in seconds, or None if there are fewer than three whole rolls.
    """
    known = np.isfinite(record.roll)
    time, roll = record.time[known], record.roll[known]
    if len(roll) < FEWEST_SAMPLES:
        return None
    roll = roll - roll.mean()
    outside = np.abs(roll) > max(0.05 * roll.std(), math.radians(0.04))
    outages = np.cumsum(np.diff(time, prepend=time[0]) > LONGEST_GAP)[outside]
    time, side = time[outside], roll[outside] > 0
    crossings = 1 + np.flatnonzero(side[1:] & ~side[:-1] & (np.diff(outages) == 0))
    periods = np.diff(time[crossings])[np.diff(outages[crossings]) == 0]
    if len(periods) < 3:
        return None
    # Leave out very long periods: they are pauses in the rolling, not rolls.
    return float(periods[periods <= 4 * np.median(periods)].mean()) or None
