"""How often a sensor samples, from the times at which its lines arrive."""

import math
from collections import deque

BLOCK = 2.0
"""The rate is counted over blocks of samples, each of which lasts at least this time, s."""
FEWEST = 4
"""Each block holds at least this many samples."""
BLOCKS = 9
"""The number of recent blocks that are compared."""
AGREE = 0.25
"""A block agrees with the others if its sample interval is within this share of their median."""


class SampleRate:
    """Estimates a sensor's sample interval from the recent blocks of samples that agree with each other.

    A burst at connection, a backlog or a gap spoils only one block, which is then ignored.
    """

    def __init__(self) -> None:
        self.interval = math.inf
        """Seconds between samples; infinite until it is known."""
        self.steady = False
        """Whether the latest block agrees with that interval."""
        self._blocks: deque[tuple[float, int]] = deque(maxlen=BLOCKS)
        self._opened = self._last = math.nan
        self._count = self._lost = 0

    def add(self, time: float, lost: int = 0) -> None:
        """Count one sample. `lost` is the number of samples that seem to be missing just before it."""
        if math.isnan(self._opened):
            self._opened = self._last = time
            return
        # End a block only after a whole bunch of lines, because they were sampled before they arrived.
        span = self._last - self._opened
        if span >= BLOCK and self._count >= FEWEST and time - self._last >= 0.5 * span / self._count:
            # If many samples seem lost, the sample rate has really fallen, so they are not counted.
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
