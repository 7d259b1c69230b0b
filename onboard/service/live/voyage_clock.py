"""The live voyage's clock. It ignores jumps of the system clock, and is corrected only on good evidence."""

import time as clock
from collections.abc import Callable

from onboard.facts.system import ClockWrong
from onboard.nmea.fixtime import fix_time
from onboard.readings import Line

EARLIEST = 1_735_689_600.0
"""The start of 2025, in Unix seconds. A system clock that shows an earlier time was never set."""
WRONG = 60.0
"""The clock error, in seconds, above which a correction is worth starting a new run in the log.

A GNSS receiver that is silent for this long is also forgotten.
"""
AGREE = 5.0
"""Two clocks agree if they differ by less than this many seconds."""
STEADY_FOR = 10.0
"""Seconds for which a GNSS receiver's time must run at the rate of this clock before it is used."""


class VoyageClock:
    """A steady clock in Unix seconds, which is checked against GNSS and the system clock.

    GNSS may be spoofed or 1024 weeks out, and the system clock may be set wrongly. So a clock that seemed
    right at the start is corrected only when those two agree. A clock that is known to be behind is moved
    forward by either one.
    """

    def __init__(self, system: Callable[[], float] = clock.time, steady_for: float = STEADY_FOR) -> None:
        self._system = system
        self._steady_for = steady_for
        self._epoch = system() - clock.monotonic()
        self._doubted = system() < EARLIEST
        self._gnss: dict[str, tuple[float, float, float]] = {}
        """For each source: the seconds by which it is ahead, and the first and last time of that offset."""

    def now(self) -> float:
        return round(self._epoch + clock.monotonic(), 3)

    def start_after(self, latest: float) -> None:
        """Move this clock forward to just after the log's last time, if it is behind that."""
        if (behind := latest + 0.002 - self.now()) > 0:
            self._epoch += behind
            self._doubted |= behind > AGREE

    def on_line(self, line: Line) -> None:
        fix = fix_time(line.text)
        if fix and fix.midnight is not None:
            ahead = fix.midnight + fix.of_day - line.time
            before, since, _ = self._gnss.get(line.source, (ahead, line.time, 0.0))
            kept_time = abs(ahead - before) < AGREE
            self._gnss[line.source] = (
                (before, since, line.time) if kept_time else (ahead, line.time, line.time)
            )

    def correction(self) -> tuple[float, str] | None:
        """Return the seconds by which to move the clock and the name of the evidence, or None to leave it."""
        system, gnss = self._system() - self.now(), self._gnss_ahead()
        if gnss is not None and abs(gnss - system) < AGREE and abs(system) > WRONG:
            return system, "GNSS and the system clock"
        if self._doubted and gnss is not None and gnss > AGREE:
            return gnss, "GNSS"
        if self._doubted and gnss is None and system > WRONG:
            return system, "the system clock"
        return None

    def step(self, seconds: float) -> None:
        self._epoch += seconds
        self._doubted, self._gnss = False, {}

    def notice(self) -> ClockWrong | None:
        gnss = self._gnss_ahead()
        if gnss is None:
            return ClockWrong(None, False) if self._doubted else None
        if abs(gnss) <= WRONG:
            return None
        return ClockWrong(abs(gnss), is_behind=gnss > 0)

    def _gnss_ahead(self) -> float | None:
        """Return the seconds by which GNSS is ahead of this clock, or None if no receiver is steady.

        Of several steady receivers, the one closest to this clock is used.
        """
        now = self.now()
        self._gnss = {name: heard for name, heard in self._gnss.items() if now - heard[2] < WRONG}
        steady = (ahead for ahead, since, last in self._gnss.values() if last - since >= self._steady_for)
        return min(steady, key=abs, default=None)
