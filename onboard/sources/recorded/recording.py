"""Recordings as one stream of lines on one steady voyage clock."""

import heapq
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import UTC, datetime
from itertools import chain, count, islice
from operator import attrgetter, itemgetter
from pathlib import Path

from onboard.errors import InputError
from onboard.readings import Line
from onboard.sources.recorded.bare_line_times import ASSUMED_MOTION_RATE
from onboard.sources.recorded.fixes import TOLERANCE, GnssClock, stretches, unrolled
from onboard.sources.recorded.logfile import Warn
from onboard.sources.recorded.packing import recorded_files
from onboard.sources.recorded.stamp_clock import WRONG_RATE, Setting, disciplined
from onboard.sources.recorded.timing_survey import Recording
from onboard.units import DAY, iso_time

UNKNOWN_DATE = datetime(2000, 1, 1, tzinfo=UTC).timestamp()
"""The day given to a recording that states none. Stamps before it come from a clock that was never set."""
UNTIMED = "has no stamps and no GNSS time"
OVERLAP = 2.0
"""Seconds by which a file may begin before the end of the one that it continues."""
MOST_AT_ONCE = 64
READ_AHEAD = 200
"""Lines. Reading many at a time keeps the reader's code in the processor's caches."""


def read_recordings(paths: Sequence[Path], warn: Warn) -> Iterator[Line]:
    """The files' lines, merged by time, which never decreases. Bad files are refused by this call itself."""
    return merged_lines(open_recordings(paths, warn))


def open_recordings(paths: Sequence[Path], warn: Warn) -> list[Recording]:
    """Each is named for its file, or for the first of a run of files."""
    recordings: list[Recording] = []
    ends: dict[Recording, float | None] = {}
    files = [file for path in paths for file in recorded_files(path)]
    # Only their starts are kept, since there may be hundreds.
    starts = [
        Recording(file, "", warn).start or 0.0 if file.can_be_read_again and files[1:] else 0.0
        for file in files
    ]
    for _, file in sorted(zip(starts, files, strict=True), key=itemgetter(0)):
        new = Recording(file, "", warn)
        if earlier := next((each for each in recordings if _continues(new, each, ends)), None):
            earlier.sequels.append(file)
            del ends[earlier]
        elif len(recordings) < MOST_AT_ONCE:
            recordings.append(new)
        else:
            raise InputError(
                f"{file}: over {MOST_AT_ONCE} recordings would be played side by side; give fewer"
            )
    recordings.sort(key=lambda each: files.index(each.file))
    for each in recordings:
        stem = each.file.name.lstrip(".").partition(".")[0] or "recording"
        names = (stem if number == 1 else f"{stem}-{number}" for number in count(1))
        each.source = next(name for name in names if all(name != other.source for other in recordings))
    return recordings


def source_names(recordings: Sequence[Recording]) -> list[str]:
    """What their lines are said to come from."""
    return [name for each in recordings for name in sorted(each.labels) or [each.source]]


def _continues(new: Recording, earlier: Recording, ends: dict[Recording, float | None]) -> bool:
    start, kinds = new.start, (new.kinds, earlier.kinds)
    if start is None or earlier.start is None or start <= earlier.start or new.stamped != earlier.stamped:
        return False
    if 2 * len(kinds[0] & kinds[1]) <= max(map(len, kinds)):
        return False
    if earlier not in ends:
        ends[earlier] = earlier.end()
    end = ends[earlier]
    return end is not None and start - end >= -OVERLAP


@dataclass
class _Logger:
    """Files stamped by one clock. What GNSS shows of that clock in the first of them mends them all."""

    gnss: Setting | None
    files: list[Recording] = field(default_factory=list)

    @property
    def offset(self) -> float:
        return self.gnss.time - self.gnss.stamp if self.gnss else 0.0

    def setting(self, align: bool) -> Setting:
        leader = self.files[0]
        if self.gnss and self.gnss.rate != 1:
            leader.warn(WRONG_RATE)
            return self.gnss
        if self.gnss and abs(self.offset) > TOLERANCE:
            if self.gnss.stamp < UNKNOWN_DATE or _swaps_day_and_month(self.gnss):
                leader.warn("has stamps with no date or a wrong one; GNSS time is used")
                return self.gnss
            used = "GNSS time is" if align else "the stamps are"
            side = "behind" if self.offset > 0 else "ahead of"
            leader.warn(f"has stamps {abs(self.offset):.0f} s {side} GNSS time; {used} used")
            if align:
                return self.gnss
        return Setting()

    def lines(self, setting: Setting) -> Iterator[Line]:
        return disciplined(stretches(self._marked()), setting, self.files[0].warn)

    def _marked(self) -> Iterator[tuple[float | None, Line]]:
        leader = self.files[0]
        clock = GnssClock(self.gnss.time if self.gnss else leader.first_stamp, leader.warn)
        sources = leader.labels | {leader.source}
        for line in _merged([file.stamped_lines() for file in self.files]):
            _, source, text = line
            fix = leader.fix_in(text) if source in sources else None
            yield (clock.tick(fix) if fix else None), line


def _swaps_day_and_month(gnss: Setting) -> bool:
    """As when 09/03 was read as September."""
    stamped, true = (datetime.fromtimestamp(time, UTC) for time in (gnss.stamp, gnss.time))
    return stamped.day != stamped.month and (stamped.day, stamped.month) == (true.month, true.day)


def merged_lines(files: list[Recording]) -> Iterator[Line]:
    """See `read_recordings`."""
    _refuse_if_useless(files)
    for file in files:
        file.release_warnings()
        if not file.has_sentences:
            file.warn("holds no NMEA sentences, and gives no readings")
    bare = [file for file in files if not file.stamped and file.has_sentences]
    loggers = _loggers([file for file in files if file.stamped])

    # A logger that is merely set wrong does no harm, until its lines must meet another clock's.
    offsets = [logger.offset for logger in loggers] + [0.0 for file in bare if file.fixes]
    align = max(offsets, default=0) - min(offsets, default=0) > TOLERANCE
    settings = [logger.setting(align) for logger in loggers]
    stamps = [logger.files[0].first_stamp for logger in loggers]
    starts = [stamp + setting.offset(stamp) for stamp, setting in zip(stamps, settings, strict=True)]
    starts += [unrolled(file.first_date, None) for file in bare if file.first_date is not None]
    undated = next((UNKNOWN_DATE + file.fixes[0].of_day for file in bare if file.fixes), UNKNOWN_DATE)
    start = starts[0] if starts else undated
    streams = [logger.lines(setting) for logger, setting in zip(loggers, settings, strict=True)]
    lines = _merged(streams + [_bare_lines(file, start) for file in bare])
    return chain.from_iterable(iter(lambda: list(islice(lines, READ_AHEAD)), []))


def _refuse_if_useless(files: Sequence[Recording]) -> None:
    if not files:
        raise InputError("no recording was given: name at least one file")
    if not any(file.has_sentences for file in files):
        first = files[0]
        damaged = "is damaged or holds only NULs" if first.held else "is empty"
        problem = "holds no NMEA sentences" if first.opening else damaged
        raise InputError(
            f"{first.file} {problem}: give a recording of NMEA 0183, with lines such as $HEHDT,90.0,T*16, "
            "or of NMEA 2000 or Signal K"
        )


def _loggers(files: Sequence[Recording]) -> list[_Logger]:
    """A file without GNSS is taken to share the logger of the file with GNSS that starts nearest to it."""
    settings = [(file, file.gnss_setting()) for file in files]
    with_gnss = [_Logger(setting, [file]) for file, setting in settings if setting]
    alone = []
    for file in (file for file, setting in settings if not setting):
        distances = [abs(logger.files[0].first_stamp - file.first_stamp) for logger in with_gnss]
        if distances and min(distances) < DAY:
            with_gnss[distances.index(min(distances))].files.append(file)
        else:
            alone.append(_Logger(None, [file]))
    return with_gnss + alone


def _bare_lines(file: Recording, start: float) -> Iterator[Line]:
    if (date := file.first_date) is not None:
        return file.bare_lines(unrolled(date, start if start >= UNKNOWN_DATE + DAY else None))
    if file.fixes:
        file.warn(f"has times but no date; it is placed around {iso_time(start)}")
    else:
        file.warn(
            f"{UNTIMED}; motion is assumed to come {ASSUMED_MOTION_RATE} times a second,"
            " so every period found from it, the roll period too, may be wrong"
        )
    return file.bare_lines(start)


def _merged(streams: Sequence[Iterable[Line]]) -> Iterator[Line]:
    return iter(streams[0] if len(streams) == 1 else heapq.merge(*streams, key=attrgetter("time")))
