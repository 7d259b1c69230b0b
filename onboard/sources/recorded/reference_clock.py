"""Puts a recording on one clock when its lines were stamped by several.

A Signal K server stamps GNSS values with GNSS time, and the rest with its own. Devices on a network may each
stamp their own lines. One kind of line is chosen as the reference, and every other line is kept between the
two reference lines that it was written between.
"""

import math
import re
from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import pairwise

from onboard.sources.recorded.bare_line_times import kind_of, motion_kind
from onboard.sources.recorded.stamp_clock import JITTER
from onboard.sources.recorded.stamps import Entry

_LONGEST_SILENCE = 60.0
"""With no reference line on one side, a step longer than this many seconds is a change of clock."""
_MOST_HELD = 10_000
"""The most lines that wait for the next reference line."""
_MOST_CLOCKS = 1000
_STEPS_BACK = 3
"""Stamps that step back this many times in the opening lines come from more than one clock."""
_SENDER = re.compile(r'"(?:\$source|label|src|path)" *: *"([^"]{0,60})|[\\,]s:([\w-]{1,15})')


def reference_kind(opening: Sequence[Entry]) -> Hashable | None:
    """Return the kind of line to take as the reference, or None if the recording has only one clock.

    Motion is chosen if there is any, because its timing matters most.
    """
    stamps = [stamp for stamp, _, _ in opening if stamp is not None]
    steps_back = sum(late < early - JITTER for early, late in pairwise(stamps))
    if steps_back < _STEPS_BACK and not any('"updates"' in text for _, text, _ in opening[:10]):
        return None
    stamped = [entry for entry in opening if entry[0] is not None]
    motion = Counter(_kind(entry) for entry in stamped if ".attitude" in entry[1] or motion_kind(entry[1]))
    counts = motion if max(motion.values(), default=0) > 2 else Counter(map(_kind, stamped))
    return max(counts, key=counts.__getitem__, default=None)


def on_one_clock(entries: Iterable[Entry], reference: Hashable) -> Iterator[Entry]:
    """Yield the entries with their stamps on the reference clock. A stamp that already fits is kept."""
    offsets = _Offsets()
    held: list[Entry] = []
    last: float | None = None
    has_seen_first = False
    for entry in entries:
        stamp = entry[0]
        is_reference = stamp is not None and _kind(entry) == reference
        if is_reference and not has_seen_first:
            # The first value may be an old one from a server's cache, so it is no reference.
            has_seen_first, is_reference = True, False
        held.append(entry)
        if is_reference and stamp is not None:
            yield from (
                offsets.before(held[:-1], stamp) if last is None else offsets.between(held[:-1], last, stamp)
            )
            yield entry
            held, last = [], stamp
        elif len(held) >= _MOST_HELD:
            placed = held if last is None else offsets.between(held, last, None)
            yield from placed
            held, last = [], max((time for time, _, _ in placed if time is not None), default=last)
    yield from held if last is None else offsets.between(held, last, None)


class _Offsets:
    """How far each kind of line's clock is ahead of the reference, as the order of the lines shows."""

    def __init__(self) -> None:
        self._ahead: dict[Hashable, float] = {}

    def between(self, entries: Iterable[Entry], start: float, end: float | None) -> list[Entry]:
        """Place entries that came after the time `start`, and before the time `end` if there is one."""
        placed = []
        for entry in entries:
            placed.append(self._placed(entry, start, start, math.inf if end is None else end))
            start = placed[-1][0] or start
        return placed

    def before(self, entries: Sequence[Entry], end: float) -> list[Entry]:
        """Place the entries that came before the first reference line, working back from its time."""
        placed = []
        for entry in reversed(entries):
            placed.append(self._placed(entry, end, -math.inf, end))
            end = placed[-1][0] or end
        return placed[::-1]

    def _placed(self, entry: Entry, neighbour: float, earliest: float, latest: float) -> Entry:
        stamp, text, label = entry
        if stamp is None:
            return entry
        kind = _kind(entry)
        time = stamp - self._ahead.get(kind, 0.0)
        if math.isinf(latest - earliest) and abs(time - neighbour) > _LONGEST_SILENCE:
            time = neighbour
        time = min(max(time, earliest), latest)
        if len(self._ahead) >= _MOST_CLOCKS:
            self._ahead.clear()
        # A line that is only a little out of order does not show that its clock is wrong.
        self._ahead[kind] = stamp - time if abs(stamp - time) > JITTER else 0.0
        return time, text, label


def _kind(entry: Entry) -> Hashable:
    _, text, label = entry
    return label, kind_of(text), *_SENDER.findall(text)[:4]
