"""A look at the opening lines of a recording, to learn how it can be timed."""

import re
from collections import Counter, deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, islice
from statistics import median

from onboard.nmea.buses import signal_k
from onboard.nmea.buses.gateway_lines import packet_in
from onboard.nmea.fields import ADDRESS
from onboard.nmea.fixtime import FixTime, fix_time, radar_time
from onboard.nmea.framing import LINE_LIMIT
from onboard.nmea.motion import TSS1
from onboard.nmea.radar import RADAC
from onboard.readings import Line
from onboard.sources.recorded.bare_line_times import kind_of, motion_kind, spread
from onboard.sources.recorded.fixes import GnssClock, stretches
from onboard.sources.recorded.logfile import Warn, new_line, read_entries
from onboard.sources.recorded.packing import RecordedFile
from onboard.sources.recorded.stamp_clock import Setting, steady
from onboard.sources.recorded.stamps import Entry
from onboard.units import DAY

OPENING_LINES = 5000
_LINES_SEARCHED = 500_000
"""For a first sentence, before a file is judged to hold none."""

_SENTENCE = re.compile(
    rf"[$!](?=\w{{4}}){ADDRESS},(?:[ -+\--~]*,[ -~]*+\Z|[ -~]*\*[0-9A-Fa-f]{{2}})|{signal_k.SIGN}"
)
_MOST_LABELS = 32
"""A column with more values than this counts lines, and names no device."""
_STANDING_REPEATS = 10
"""Times more often than the usual fix that one with a standing clock is repeated."""


class Recording:
    """A file, or a run of files that a logger rolled over. Its lines can be taken once."""

    def __init__(self, file: RecordedFile, source: str, warn: Warn) -> None:
        self.file = file
        self.sequels: list[RecordedFile] = []
        self.source = source
        self.held: list[str] | None = []
        """Warnings wait here until `release_warnings`, so that a refused file gets one message only."""
        self._warn = warn
        self._warned: set[str] = set()
        self._rest = read_entries(file, self.warn)
        self.opening = list(islice(self._rest, OPENING_LINES))
        self.has_sentences = _any_sentence(self.opening) or (
            len(self.opening) == OPENING_LINES
            and file.can_be_read_again
            and _any_sentence(islice(read_entries(file, _quiet), _LINES_SEARCHED))
        )
        labels = {label for _, _, label in self.opening if label}
        self.labels = labels if len(labels) <= _MOST_LABELS else set()
        self._stamps = [stamp for stamp, _, _ in self.opening if stamp is not None]
        self.read_fix: Callable[[str], FixTime | None] = fix_time
        self._standing: set[FixTime] = set()
        self.opening_fixes = self._read_opening(fix_time)
        """By the line's text, so that none is read twice."""
        self._mostly_stamped = 2 * len(self._stamps) > len(self.opening)
        self.stamped = self._mostly_stamped or bool(self._stamps and not self.fixes)
        if not self.stamped and not self.fixes:
            self.opening_fixes = self._read_opening(radar_time)
            self.read_fix = radar_time if self.fixes else fix_time

    def warn(self, problem: str) -> None:
        """Each problem is told once."""
        if self.held is not None:
            self.held.append(problem)
        elif problem not in self._warned:
            self._warned.add(problem)
            self._warn(f"{self.file} {problem}")

    def release_warnings(self) -> None:
        held, self.held = self.held, None
        for problem in held or ():
            self.warn(problem)

    @property
    def fixes(self) -> list[FixTime]:
        return list(self.opening_fixes.values())

    @property
    def first_stamp(self) -> float:
        return self._stamps[0]

    @property
    def first_date(self) -> float | None:
        """The time of the first fixes that have a date, as sent. One of them may be wild."""
        return _middle_date(self.fixes, slice(3))

    @property
    def start(self) -> float | None:
        return self.first_stamp if self.stamped else self.first_date

    @property
    def kinds(self) -> set[str]:
        """Of its opening lines."""
        return {f"{label} {kind}" for _, text, label in self.opening if (kind := kind_of(text))}

    def end(self) -> float | None:
        """On the clock of `start`. It reads the whole file, or the last of its sequels."""
        if not self.file.can_be_read_again:
            return None
        tail = deque(read_entries((self.sequels or [self.file])[-1], _quiet), OPENING_LINES)
        if self.stamped:
            return next((stamp for stamp, _, _ in reversed(tail) if stamp is not None), None)
        return _middle_date([fix for _, text, _ in tail if (fix := self.fix_in(text))], slice(-3, None))

    def fix_in(self, text: str) -> FixTime | None:
        fix = self.opening_fixes.get(text) or self.read_fix(text)
        return None if fix in self._standing else fix

    def gnss_setting(self) -> Setting | None:
        """How the opening stamps stand to GNSS time. Medians, so that a jump is not taken for a rate."""
        clock, known = GnssClock(self.first_stamp, _quiet), self.opening_fixes
        lines = (
            steady(self._inheriting((stamp, text, "") for stamp, text, _ in self.opening), _quiet)
            if known
            else ()
        )
        ticks = ((time, clock.tick(known[text])) for time, _, text in lines if text in known)
        pairs = [(time, fix) for time, fix in ticks if fix is not None]
        if not pairs:
            return None
        apart = zip(pairs, pairs[max(len(pairs) // 6, 1) :], strict=False)
        spans = [(late[0] - early[0], late[1] - early[1]) for early, late in apart if late[0] > early[0]]
        rate = 1.0
        if len(spans) >= 3 and abs(median(true - stamped for stamped, true in spans)) > 0.3:
            measured = median(true / stamped for stamped, true in spans)
            rate = measured if measured > 0 and abs(measured - 1) > 0.005 else 1.0
        stamp = pairs[0][0]
        return Setting(stamp, median(fix - (at - stamp) * rate for at, fix in pairs[:3]), rate)

    def stamped_lines(self) -> Iterator[Line]:
        """With the logger's time, made steady."""
        entries = self._entries()
        if self._mostly_stamped and not self._stamps_are_coarse():
            return steady(self._inheriting(entries), self.warn)
        return spread(stretches(self._marked_by_stamps(entries)), self.first_stamp, self.warn)

    def bare_lines(self, near: float) -> Iterator[Line]:
        """With GNSS time; `near` gives the date if the fixes do not, and the start if there are none."""
        tick, fix_in = GnssClock(near, self.warn).tick, self.fix_in
        marked = (
            (tick(fix) if (fix := fix_in(text)) else None, new_line((0, source, text)))
            for _, text, source in self._entries()
        )
        return spread(stretches(marked), near, self.warn)

    def _entries(self) -> Iterator[Entry]:
        """With each line's source in place of its label."""
        later = chain.from_iterable(read_entries(file, self.warn) for file in self.sequels)
        entries, source = chain(self.opening, self._rest, later), self.source
        if self.labels:
            return ((stamp, text, label or source) for stamp, text, label in entries)
        return ((stamp, text, source) for stamp, text, _ in entries)

    def _read_opening(self, read: Callable[[str], FixTime | None]) -> dict[str, FixTime]:
        """Without any fix whose clock stands still among others that run."""
        fixes = [(text, fix) for _, text, _ in self.opening if (fix := read(text))]
        repeats = Counter(fix for _, fix in fixes)
        usual = median(repeats.values()) if len(repeats) > 2 else len(fixes)
        self._standing = {fix for fix, count in repeats.items() if count > _STANDING_REPEATS * usual}
        return {text: fix for text, fix in fixes if fix not in self._standing}

    def _inheriting(self, entries: Iterable[Entry]) -> Iterator[Line]:
        time = self.first_stamp
        for stamp, text, source in entries:
            if stamp is not None:
                # A time of day with no date begins again at midnight.
                time = stamp + DAY * round((time - stamp) / DAY) if stamp < DAY and time < 1e8 else stamp
            yield new_line((time, source, text))

    def _stamps_are_coarse(self) -> bool:
        """Whole seconds, with several motion samples to each."""
        if not all(stamp.is_integer() for stamp in self._stamps):
            return False
        samples = Counter(kind for _, text, _ in self.opening if (kind := motion_kind(text)))
        seconds = len(set(self._stamps))
        return seconds > 2 and max(samples.values(), default=0) > 1.5 * seconds

    def _marked_by_stamps(self, entries: Iterable[Entry]) -> Iterator[tuple[float | None, Line]]:
        last = None
        for stamp, text, source in entries:
            yield (None if stamp == last else stamp), Line(0, source, text)
            last = last if stamp is None else stamp


def _any_sentence(entries: Iterable[Entry]) -> bool:
    texts = (text for _, text, _ in entries if len(text) < LINE_LIMIT)
    finders = _SENTENCE.search, TSS1.search, RADAC.search, packet_in
    return any(find(text) for text in texts for find in finders)


def _middle_date(fixes: Sequence[FixTime], part: slice) -> float | None:
    dates = sorted([fix.midnight + fix.of_day for fix in fixes if fix.midnight is not None][part])
    return dates[len(dates) // 2] if dates else None


def _quiet(problem: str) -> None:
    """For a look ahead, whose problems are told when the lines are really read."""
