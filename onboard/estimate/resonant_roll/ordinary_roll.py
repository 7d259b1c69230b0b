"""The ship's ordinary rolling in the last twenty minutes, used to judge how unusual a swing is."""

import math
from collections import deque

MEMORY = 1200.0
LEFT_OUT_CYCLES = 3
"""The latest cycles may belong to the build-up that is being judged, so they do not count as ordinary."""
CYCLES_IN_A_GROUP = 1.5
"""Ordinary roll comes in groups, so it gives only one independent amplitude in this many cycles."""


class OrdinaryRoll:
    def __init__(self) -> None:
        self._swings: deque[tuple[float, float, float]] = deque()

    def add(self, time: float, duration: float, amplitude: float) -> None:
        self._swings.append((time, duration, amplitude))
        while time - self._swings[0][0] > MEMORY:
            self._swings.popleft()

    def surprise(self, time: float, amplitude: float, period: float) -> float:
        """Return −ln of the chance that a swing of her ordinary rolling reaches this amplitude.

        Amplitudes follow Rayleigh's distribution. A short record gives its scale only roughly, so a large
        swing then surprises less.
        """
        swings = [each for each in self._swings if LEFT_OUT_CYCLES * period <= time - each[0] <= MEMORY]
        seconds = sum(duration for _, duration, _ in swings)
        if not seconds:
            return 0.0
        mean_square = sum(duration * each**2 for _, duration, each in swings) / seconds
        groups = seconds / (CYCLES_IN_A_GROUP * period)
        return groups * math.log1p(amplitude**2 / (groups * mean_square))
