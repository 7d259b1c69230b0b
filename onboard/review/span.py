"""The period of time that a report or an export covers."""

import math
from datetime import UTC, datetime
from typing import NamedTuple

from onboard.errors import InputError, printable
from onboard.logbook.records import Run
from onboard.units import DAY


class Span(NamedTuple):
    """A period from `start` to `end` in Unix seconds. Both ends are included."""

    start: float = -math.inf
    end: float = math.inf

    @classmethod
    def of(cls, run: Run) -> "Span":
        return cls(run.started, run.latest)

    @property
    def seconds(self) -> float:
        return max(self.end - self.start, 0.0)

    def holds(self, time: float) -> bool:
        return self.start <= time <= self.end

    def meets(self, other: "Span") -> bool:
        return self.start <= other.end and other.start <= self.end

    def within(self, other: "Span") -> "Span":
        return Span(max(self.start, other.start), min(self.end, other.end))

    def widened(self, seconds: float) -> "Span":
        return Span(self.start - seconds, self.end + seconds)


def parse_span(start: str | None, end: str | None) -> Span:
    """Read --from and --to as ISO times, in UTC unless they name a zone. A date includes that whole day."""
    span = Span(
        -math.inf if start is None else parse_time("--from", start),
        math.inf if end is None else parse_time("--to", end) + (DAY - 1e-6) * (len(end.strip()) <= 10),
    )
    if span.start > span.end:
        raise InputError("--from is later than --to. Swap them.")
    return span


def parse_time(flag: str, text: str) -> float:
    try:
        moment = datetime.fromisoformat(text.strip())
        if 1970 <= moment.year < 9999:
            return (moment if moment.tzinfo else moment.replace(tzinfo=UTC)).timestamp()
    except ValueError:
        pass
    raise InputError(f"{flag} is {printable(text, 60)}. Give a UTC time such as 2026-01-15T06:20, or a date.")
