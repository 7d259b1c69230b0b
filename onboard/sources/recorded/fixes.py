"""GNSS time along a recording, and the stretches of lines between its fixes."""

from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import UTC, datetime
from itertools import pairwise

from onboard.nmea.fixtime import FixTime
from onboard.readings import Line
from onboard.sources.recorded.logfile import Warn
from onboard.units import DAY

TOLERANCE = 1.5
"""Seconds by which clocks may disagree through latency and rounding alone."""
LONGEST_GAP = 366 * DAY
"""A longer leap is a clock being set, not a pause in the recording."""
ROLLOVER = 1024 * 7 * DAY
EARLIEST_DATE = datetime(2008, 1, 1, tzinfo=UTC).timestamp()
"""With nothing else to go by, an earlier GNSS date is taken to have rolled over."""

_LONGEST_STRETCH = 20_000
_FIXES_AHEAD = 8
_TAKE_OVER = 5.0


class GnssClock:
    """Dates the fixes, and follows one receiver where two disagree."""

    def __init__(self, near: float, warn: Warn) -> None:
        self._last = near
        self._warn = warn
        self._talker: str | None = None
        self._dated = False
        self._rival_since: float | None = None

    def tick(self, fix: FixTime) -> float | None:
        """Unix seconds, if this fix moves the time."""
        if self._talker and (fix.midnight or self._last - self._last % DAY) + fix.of_day == self._last:
            return None
        if fix.midnight is None:
            time = fix.of_day + DAY * round((self._last - fix.of_day) / DAY)
        else:
            time = unrolled(fix.midnight + fix.of_day, self._last)
            if time != fix.midnight + fix.of_day:
                self._warn("has GNSS dates that are 19.6 years out (week rollover); they are corrected")
        if self._talker is not None and not self._follows(fix, time):
            return None
        self._dated |= fix.midnight is not None
        self._last, self._talker, self._rival_since = time, fix.talker, None
        return time

    def _follows(self, fix: FixTime, time: float) -> bool:
        step = time - self._last
        if abs(step) <= TOLERANCE:
            return step > 0
        if fix.talker == self._talker:
            # After half a day's gap a time alone looks like a step back: wait for a date.
            return step > -3600 or fix.midnight is not None or not self._dated
        if self._rival_since is None:
            self._rival_since = time
        return abs(time - self._rival_since) > _TAKE_OVER


def unrolled(time: float, near: float | None) -> float:
    """A GNSS time, moved by whole GPS week rollovers to the era of `near`."""
    if near is not None:
        moved = time + ROLLOVER * round((near - time) / ROLLOVER)
        if abs(moved - near) < LONGEST_GAP:
            return moved
    while time < EARLIEST_DATE:
        time += ROLLOVER
    return time


@dataclass(slots=True)
class Stretch:
    """Lines from one fix up to the next."""

    fix: float | None
    """The time that the first line states; None before the first fix, and far into an outage."""
    lines: list[Line]


def stretches(marked: Iterable[tuple[float | None, Line]]) -> Iterator[Stretch]:
    """Cut lines at their fixes, passing over any fix that those after it contradict."""
    current: Stretch | None = None
    before: tuple[float, float] | None = None
    for stretch, ahead in _looking_ahead(_cut(marked)):
        if stretch.fix is not None:
            this = (stretch.fix, stretch.lines[0].time)
            if _is_wild(before, this, ahead) if before else _is_false_start(this[0], ahead):
                stretch.fix = None
            else:
                before = this
        if current and stretch.fix is None and len(current.lines) < _LONGEST_STRETCH:
            current.lines += stretch.lines
            continue
        if current:
            yield current
        current = stretch
    if current:
        yield current


def _cut(marked: Iterable[tuple[float | None, Line]]) -> Iterator[Stretch]:
    opened: float | None = None
    lines: list[Line] = []
    for fix, line in marked:
        if fix is not None or len(lines) >= _LONGEST_STRETCH:
            if lines:
                yield Stretch(opened, lines)
            opened, lines = fix, []
        lines.append(line)
    if lines:
        yield Stretch(opened, lines)


def _looking_ahead(source: Iterable[Stretch]) -> Iterator[tuple[Stretch, deque[Stretch]]]:
    ahead: deque[Stretch] = deque()
    held = 0
    for stretch in source:
        ahead.append(stretch)
        held += len(stretch.lines)
        while len(ahead) > _FIXES_AHEAD or (held > _LONGEST_STRETCH and len(ahead) > 1):
            held -= len(ahead[0].lines)
            yield ahead.popleft(), ahead
    while ahead:
        yield ahead.popleft(), ahead


def _is_false_start(first: float, ahead: Iterable[Stretch]) -> bool:
    later = [each.fix for each in ahead if each.fix is not None][:3]
    return len(later) == 3 and all(abs(fix - first) > 3600 > abs(fix - later[0]) for fix in later)


def _is_wild(before: tuple[float, float], this: tuple[float, float], ahead: Iterable[Stretch]) -> bool:
    """`before` and `this` are each a fix and its line's stamp, which is zero for bare lines."""
    step = this[0] - before[0]
    if 0 < step <= TOLERANCE and this[1] - before[1] <= TOLERANCE:
        return False
    later = [(each.fix, each.lines[0].time) for each in ahead if each.fix is not None]
    if step <= 0:
        return step >= -TOLERANCE or any(b[0] - a[0] >= -step for a, b in pairwise([this, *later]))
    if any(before[0] - TOLERANCE <= fix < this[0] - TOLERANCE for fix, _ in later):
        return True
    lag = before[1] - before[0]
    late = abs(this[1] - this[0] - lag) > TOLERANCE
    return late and any(abs(stamp - fix - lag) <= TOLERANCE for fix, stamp in later)
