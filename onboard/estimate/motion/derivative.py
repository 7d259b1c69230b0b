"""The second derivative of a noisy signal, sample by sample."""

import math
from functools import lru_cache

import numpy as np

from onboard.estimate.motion.sample_rate import SampleRate
from onboard.units import Array

STOP = 2.2
"""The filter blocks frequencies above this multiple of the band's edge. They hold only sensor noise."""
REACH = 5.0
"""The filter looks ahead and back by this number divided by the band's edge, s. That is also its delay."""
MOST_TAPS = 401
FILLED = 1.5
"""A gap is filled by a straight line if it lasts at most this number divided by the band's edge, s."""
MOST_LEAD = 2.0
"""Samples that arrive in bunches are taken to be early by at most this time, s."""
LEAD_FADES = 10.0
"""The time constant with which early arrivals and long bunches are forgotten, s."""


class SecondDerivative:
    """A filter that gives the second derivative within the ship's frequency band and blocks what is above.

    A plain difference amplifies a tilt sensor's noise so much that, at the bow, the noise exceeds the motion.
    Sensors sample evenly but their sentences arrive unevenly, so samples are taken to be one mean interval
    apart. If a sample comes later than the usual jitter allows, some samples are taken to be lost.
    """

    def __init__(self, band: float) -> None:
        """`band` is the highest frequency wanted, rad/s."""
        self._band = band
        self._values, self._count = np.empty(4 * MOST_TAPS), 0
        self._rate = SampleRate()
        self._jitter = 0.0
        self._early = 0.0
        """How early the samples so far have arrived, s. Samples arrive early when they come in bunches."""
        self._bunch = self._longest_bunch = 0.0
        """The seconds covered by the bunch of samples that has just arrived, and by the longest lately."""
        self._taps = np.empty(0)
        self._designed_for = math.inf
        self.interval = math.inf
        self.value: float | None = None
        self.time = -math.inf
        self.delay = 0.0
        """How far `value` lies behind the latest sample, s."""

    def add(self, time: float, sample: float) -> None:
        lost = self._bridge(time - self.time, sample) if self.interval < math.inf else 0
        self._rate.add(time, lost)
        self._keep(sample)
        self.time, self.value, self.interval = time, None, self._rate.interval
        if not self._rate.steady:
            return
        if not 0.97 < self.interval / self._designed_for < 1.03:
            self._designed_for = self.interval
            self._taps = _taps(float(f"{self.interval * self._band:.2g}"))
        if (first := self._count - len(self._taps)) >= 0:
            self.delay = len(self._taps) // 2 * self.interval
            self.value = float(self._taps.dot(self._values[first : self._count])) / self.interval**2

    def _keep(self, sample: float) -> None:
        if self._count == len(self._values):
            self._values[:MOST_TAPS], self._count = self._values[-MOST_TAPS:], MOST_TAPS
        self._values[self._count] = sample
        self._count += 1

    def _bridge(self, gap: float, sample: float) -> int:
        """Fill a short gap before this sample, or restart after a long one. Return the number added."""
        # This runs for every sample, and a comparison is much quicker than a call of min or max.
        interval, longest = self.interval, self._longest_bunch
        late, fading = gap - interval - self._early, math.exp(-gap / LEAD_FADES)
        self._bunch = bunch = self._bunch + interval if gap < 0.25 * interval else 0.0
        self._longest_bunch = longest = bunch if bunch > longest * fading else longest * fading
        is_hole = late > 0.6 * interval and late > max(4 * self._jitter, 2 * min(longest, MOST_LEAD))
        self._early = 0.0 if late > 0 else (-late if -late < MOST_LEAD else MOST_LEAD) * fading
        self._jitter += 0.05 * ((abs(gap - interval) if gap < 2 * interval else interval) - self._jitter)
        if not (is_hole and self._count):
            return 0
        if (late + interval) * self._band > FILLED:
            self._count = 0
            return 0
        lost = round(late / interval)
        for filled in np.linspace(self._values[self._count - 1], sample, lost + 2)[1:-1]:
            self._keep(filled)
        return lost


@lru_cache(maxsize=64)
def _taps(edge: float) -> Array:
    """Return the weights of a symmetric second-derivative filter, designed by least squares.

    Its gain is −w² up to the frequency `edge` (radians per sample), and zero above STOP·edge.
    """
    edge = min(edge, 0.7 * math.pi)
    lags = np.arange(1, min(math.ceil(REACH / edge), MOST_TAPS // 2) + 1)
    passed = np.linspace(0.02, 1, 100) * edge
    stopped = np.linspace(min(STOP * edge, math.pi), math.pi, 4 * MOST_TAPS)
    # The filter uses differences from the middle sample, so that a steady list or trim gives exactly zero.
    gains = [2 * (np.cos(np.outer(w, lags)) - 1) for w in (passed, stopped)]
    quiet = 0.15 * math.sqrt(max(math.pi / edge - STOP, 0) * len(passed) / len(stopped)) / edge**2
    rows = np.vstack([gains[0] / -(passed[:, None] ** 2), gains[1] * quiet])
    side = np.linalg.lstsq(rows, np.r_[np.ones(len(passed)), np.zeros(len(stopped))], rcond=1e-4)[0]
    return np.concatenate([side[::-1], [-2 * side.sum()], side])
