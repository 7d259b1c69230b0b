"""How often a sensor samples, from the times at which its lines arrive."""

import math
from collections import deque

BLOCK = 2.0
FEWEST = 4
"""Seconds and samples, at least, in each block that the rate is counted over."""
BLOCKS = 9
AGREE = 0.25


class SampleRate:
    """A burst at connection, a backlog or a hole spoils one block, and the others outvote it."""

    def __init__(self) -> None:
        self.interval = math.inf
        """Seconds between samples; infinite until it is known."""
        self.steady = False
        """Whether the latest block bears that out."""
        self._blocks: deque[tuple[float, int]] = deque(maxlen=BLOCKS)
        self._opened = self._last = math.nan
        self._count = self._lost = 0

    def add(self, time: float, lost: int = 0) -> None:
        """`lost` is the number of samples that seem to be missing just before this one."""
        if math.isnan(self._opened):
            self._opened = self._last = time
            return
        # A block ends with a bunch of lines, since these were sampled in the time before they arrived.
        span = self._last - self._opened
        if span >= BLOCK and self._count >= FEWEST and time - self._last >= 0.5 * span / self._count:
            # When many seem lost, it is the rate that has fallen.
            self._blocks.append((span, self._count + self._lost * (2 * self._lost < self._count)))
            self._opened, self._count, self._lost = self._last, 0, 0
            self._vote()
        self._count, self._lost, self._last = self._count + 1, self._lost + lost, time

    def _vote(self) -> None:
        middle = sorted([span / count for span, count in self._blocks])[len(self._blocks) // 2]
        agree = [(span, count) for span, count in self._blocks if abs(span / count / middle - 1) <= AGREE]
        self.steady = len(agree) > 1 and agree[-1] == self._blocks[-1]
        if self.steady:
            spans, counts = zip(*agree, strict=True)
            self.interval = sum(spans) / sum(counts)
