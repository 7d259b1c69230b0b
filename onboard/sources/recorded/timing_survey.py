"""Examines the opening lines of a recording, to learn how its lines can be given times."""

import re
from collections import Counter, deque
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import chain, islice
from statistics import median

from onboard.nmea.buses import canboat_json, signal_k
from onboard.nmea.buses.gateway_lines import packet_in
from onboard.nmea.decoder import Decoder
from onboard.nmea.fields import ADDRESS
from onboard.nmea.fixtime import FixTime, fix_time, radar_time
from onboard.nmea.framing import LINE_LIMIT
from onboard.nmea.motion import TSS1
from onboard.nmea.profile import DeviceProfile
from onboard.nmea.radar import RADAC
from onboard.readings import Line
from onboard.sources.recorded.bare_line_times import kind_of, motion_kind, spread
from onboard.sources.recorded.counted_time import count_reader
from onboard.sources.recorded.fixes import GnssClock, stretches
from onboard.sources.recorded.logfile import read_entries
from onboard.sources.recorded.packing import RecordedFile
from onboard.sources.recorded.reference_clock import on_one_clock, reference_kind
from onboard.sources.recorded.stamp_clock import Setting, steady
from onboard.sources.recorded.stamps import Entry, Warn, new_line
from onboard.sources.unread import other_kind_of_file, seems_to_be
from onboard.units import DAY

OPENING_LINES = 5000
_LINES_SEARCHED = 500_000
"""The number of lines that are searched for a first sentence, before a file is judged to hold none."""

_SENTENCE = re.compile(
    rf"[$!](?=\w{{4}}){ADDRESS},(?:[ -+\--~]*,[ -~]*+\Z|[ -~]*\*[0-9A-Fa-f]{{2}})"
    rf"|{signal_k.SIGN}|{canboat_json.SIGN}"
)
_MOST_LABELS = 32
"""A label column with more different values than this is a line counter, and does not name devices."""
_STOPPED_CLOCK_REPEATS = 10
"""A fix that is repeated this many times more often than the median fix comes from a stopped clock."""


class Recording:
    """One file, or a series of files that a logger wrote in turn. Its lines can be read only once."""

    def __init__(self, file: RecordedFile, source: str, warn: Warn) -> None:
        self.file = file
        self.sequels: list[RecordedFile] = []
        self.source = source
        self.held: list[str] | None = []
        """Warnings wait here until `release_warnings`, so that a refused file gets one message only."""
        self._warn = warn
        self._warned: set[str] = set()
        self.opening, self._rest = _opened(file, self.warn)
        self.has_sentences = _any_sentence(self.opening) or (
            len(self.opening) == OPENING_LINES
            and file.can_be_read_again
            and _any_sentence(islice(read_entries(file, _discard_warning), _LINES_SEARCHED))
        )
        labels = {label for _, _, label in self.opening if label}
        self.labels = labels if len(labels) <= _MOST_LABELS else set()
        self._stamps = [stamp for stamp, _, _ in self.opening if stamp is not None]
        self.read_fix: Callable[[str], FixTime | None] = fix_time
        self._stopped_fixes: set[FixTime] = set()
        self.opening_fixes = self._read_opening(fix_time)
        """The fixes in the opening lines, keyed by the line's text so that no line is parsed twice."""
        # A logger's other lines, such as a weather station's, say nothing of how the sentences are timed.
        unstamped = (text for stamp, text, _ in self.opening if stamp is None and kind_of(text))
        self._mostly_stamped = len(self._stamps) > sum(1 for _ in islice(unstamped, len(self._stamps)))
        self.stamped = self._mostly_stamped or bool(self._stamps and not self.fixes)
        if not self.stamped and not self.fixes:
            self.opening_fixes = self._read_opening(radar_time)
            self.read_fix = radar_time if self.fixes else fix_time

    def warn(self, problem: str) -> None:
        """Report a problem with this recording, once only."""
        if self.held is not None:
            self.held.append(problem)
        elif problem not in self._warned:
            self._warned.add(problem)
            self._warn(f"{self.file} {problem}")

    def warn_if_it_gives_nothing(self, profiles: Mapping[str, DeviceProfile]) -> None:
        """Report a recording whose opening sentences give neither a reading nor a time."""
        decode = Decoder(profiles).decode
        lines = (Line(0, (self.labels and label) or self.source, text) for _, text, label in self.opening)
        if self.has_sentences and not self.fixes and not any(map(decode, lines)):
            part = f" in its first {OPENING_LINES:,} lines" * (len(self.opening) == OPENING_LINES)
            self.warn(f"gives no readings{part}.{self.diagnosis}")

    @property
    def diagnosis(self) -> str:
        """A space and a sentence on what the file seems to be, for when it gives nothing. It may be empty."""
        found = None if self.has_sentences else other_kind_of_file(self.file)
        found = found or seems_to_be([text for _, text, _ in self.opening])
        return f" It seems to be {found}." if found else ""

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
        """The median time of the first three dated fixes, with no rollover correction. One may be wrong."""
        return _middle_date(self.fixes, slice(3))

    @property
    def start(self) -> float | None:
        return self.first_stamp if self.stamped else self.first_date

    @property
    def kinds(self) -> set[str]:
        """The kinds of sentence in the opening lines, each with its label."""
        return {f"{label} {kind}" for _, text, label in self.opening if (kind := kind_of(text))}

    def end(self) -> float | None:
        """Return the time at which the recording ends, on the same clock as `start`.

        This reads the whole of the recording's last file.
        """
        if not self.file.can_be_read_again:
            return None
        tail = deque(chain(*_opened((self.sequels or [self.file])[-1], _discard_warning)), OPENING_LINES)
        if self.stamped:
            return next((stamp for stamp, _, _ in reversed(tail) if stamp is not None), None)
        return _middle_date([fix for _, text, _ in tail if (fix := self.fix_in(text))], slice(-3, None))

    def fix_in(self, text: str) -> FixTime | None:
        fix = self.opening_fixes.get(text) or self.read_fix(text)
        return None if fix in self._stopped_fixes else fix

    def gnss_setting(self) -> Setting | None:
        """Return how the opening stamps relate to GNSS time, or None if there are no fixes.

        Medians are used, so that a jump of the clock is not mistaken for a wrong rate.
        """
        clock, known = GnssClock(self.first_stamp, _discard_warning), self.opening_fixes
        lines = (
            steady(
                self._with_stamps_filled((stamp, text, "") for stamp, text, _ in self.opening),
                _discard_warning,
            )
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
        """Return the lines with the logger's times, adjusted so that they never decrease."""
        entries = self._entries()
        if self._mostly_stamped and not self._stamps_are_coarse():
            return steady(self._with_stamps_filled(entries), self.warn)
        return spread(stretches(self._marked_by_stamps(entries)), self.first_stamp, self.warn)

    def bare_lines(self, near: float) -> Iterator[Line]:
        """Return unstamped lines with times taken from their GNSS fixes.

        `near` gives the date if the fixes have none, and the start time if there are no fixes.
        """
        tick, fix_in = GnssClock(near, self.warn).tick, self.fix_in
        marked = (
            (tick(fix) if (fix := fix_in(text)) else None, new_line((0, source, text)))
            for _, text, source in self._entries()
        )
        return spread(stretches(marked), near, self.warn)

    def _entries(self) -> Iterator[Entry]:
        """Return the entries of all its files, each with the source's name in place of the label."""
        later = chain.from_iterable(chain(*_opened(file, self.warn)) for file in self.sequels)
        entries, source = chain(self.opening, self._rest, later), self.source
        if self.labels:
            return ((stamp, text, label or source) for stamp, text, label in entries)
        return ((stamp, text, source) for stamp, text, _ in entries)

    def _read_opening(self, read: Callable[[str], FixTime | None]) -> dict[str, FixTime]:
        """Return the opening fixes by their line's text, leaving out any that come from a stopped clock."""
        fixes = [(text, fix) for _, text, _ in self.opening if (fix := read(text))]
        repeats = Counter(fix for _, fix in fixes)
        usual = median(repeats.values()) if len(repeats) > 2 else len(fixes)
        self._stopped_fixes = {
            fix for fix, count in repeats.items() if count > _STOPPED_CLOCK_REPEATS * usual
        }
        return {text: fix for text, fix in fixes if fix not in self._stopped_fixes}

    def _with_stamps_filled(self, entries: Iterable[Entry]) -> Iterator[Line]:
        """Yield the entries as lines. A line with no stamp takes the time of the line before it."""
        time = self.first_stamp
        for stamp, text, source in entries:
            if stamp is not None:
                # A time of day with no date begins again at midnight.
                time = stamp + DAY * round((time - stamp) / DAY) if stamp < DAY and time < 1e8 else stamp
            yield new_line((time, source, text))

    def _stamps_are_coarse(self) -> bool:
        """Return whether the stamps are whole seconds while motion samples come faster than that."""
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


def _opened(file: RecordedFile, warn: Warn) -> tuple[list[Entry], Iterator[Entry]]:
    """Return a file's opening entries and the rest, with all stamps on one clock."""
    rest = read_entries(file, warn)
    opening = list(islice(rest, OPENING_LINES))
    if with_counts := count_reader(opening, warn):
        opening, rest = list(with_counts(opening)), with_counts(rest)
    if reference := reference_kind(opening):
        rest = on_one_clock(chain(opening, rest), reference)
        opening = list(islice(rest, OPENING_LINES))
    return opening, rest


def _any_sentence(entries: Iterable[Entry]) -> bool:
    texts = (text for _, text, _ in entries if len(text) < LINE_LIMIT)
    finders = _SENTENCE.search, TSS1.search, RADAC.search, packet_in
    return any(find(text) for text in texts for find in finders)


def _middle_date(fixes: Sequence[FixTime], part: slice) -> float | None:
    """Return the median time of a slice of the dated fixes, or None if no fix has a date."""
    dates = sorted([fix.midnight + fix.of_day for fix in fixes if fix.midnight is not None][part])
    return dates[len(dates) // 2] if dates else None


def _discard_warning(problem: str) -> None:
    """Discard a warning found while looking ahead. It is reported when the lines are really read."""
