"""A wave radar's reports, joined and smoothed into a sea."""

import cmath
import math
from collections import deque
from operator import itemgetter
from typing import Generic, TypeVar

from onboard.engine.inputs.radar_turn_check import TurnCheck
from onboard.readings import WavePeak, Waves
from onboard.units import signed_angle
from onboard.waves.sea import Sea, WaveSystem
from onboard.waves.spectrum import peak_period_from_tz

SMOOTHING = 300.0
"""Each report is a short sample of a random sea; its scatter is averaged over this many seconds."""
ONE_QUANTITY_STANDS = 1800.0
"""The seconds for which one quantity stays valid while the radar reports only the others."""
T = TypeVar("T", float, complex)


class _Average(Generic[T]):
    def __init__(self) -> None:
        self._reports: deque[tuple[float, T]] = deque(maxlen=300)
        self._mean: T | None = None

    def add(self, time: float, value: T | None) -> None:
        if value is not None:
            self._reports.append((time, value))
            while self._reports[0][0] < time - SMOOTHING:
                self._reports.popleft()
            self._mean = None

    def restart(self) -> None:
        self._reports.clear()

    def mean(self, time: float) -> T | None:
        if not self._reports or time - self._reports[-1][0] > ONE_QUANTITY_STANDS:
            return None
        if self._mean is None:
            first, *rest = map(itemgetter(1), self._reports)
            self._mean = sum(rest, first) / len(self._reports)
        return self._mean


class Radar:
    """The recent reports of one wave radar."""

    def __init__(self) -> None:
        self._hs: _Average[float] = _Average()
        self._tp: _Average[float] = _Average()
        self._tz: _Average[float] = _Average()
        self._direction: _Average[complex] = _Average()
        self.turn_check = TurnCheck()
        self._peaks: tuple[WavePeak, ...] = ()

    def on_reading(self, time: float, report: Waves, heading: float | None) -> None:
        first = report.peaks[0] if report.peaks else None
        period = report.peak_period or (first.period if first else None)
        direction = first.direction if report.direction is None and first else report.direction
        if direction is not None:
            before = self._direction.mean(time)
            if before and abs(signed_angle(direction - cmath.phase(before))) > math.radians(45):
                # The peak has jumped to another wave system. An average of the two would describe neither.
                self._direction.restart()
                self._tp.restart()
            self._direction.add(time, cmath.rect(1, direction))
            self._peaks = report.peaks
            if heading is not None:
                self.turn_check.add(time, direction, heading)
        self._hs.add(time, report.hs)
        self._tp.add(time, period)
        self._tz.add(time, report.zero_crossing_period)

    def gives_direction(self, time: float) -> bool:
        return self._direction.mean(time) is not None

    def sea(self, time: float) -> Sea | None:
        """Return the sea, or None without a height and a period. The direction is 0 if none was given."""
        hs, tp, tz = self._hs.mean(time), self._tp.mean(time), self._tz.mean(time)
        if tp is None and tz is not None:
            tp = peak_period_from_tz(tz, WaveSystem.gamma)
        mean_direction = self._direction.mean(time)
        if hs is None or tp is None:
            return None
        if mean_direction is None:
            return Sea((WaveSystem(hs, tp, 0.0),))
        direction = cmath.phase(mean_direction) % math.tau
        if len(self._peaks) < 2:
            return Sea((WaveSystem(hs, tp, direction),))
        second = max(
            self._peaks[:2],
            key=lambda peak: abs(signed_angle(peak.direction - direction)) + abs(math.log(peak.period / tp)),
        )
        # The radar gives no height for each system. The second gets 30% of the first's energy, or as much
        # as still leaves the first as the spectrum's peak.
        share = min(0.3, 0.8 * tp / second.period)
        first_hs = hs / math.sqrt(1 + share)
        return Sea(
            (
                WaveSystem(first_hs, tp, direction),
                WaveSystem(first_hs * math.sqrt(share), second.period, second.direction),
            )
        )
