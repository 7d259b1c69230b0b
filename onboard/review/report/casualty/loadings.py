"""Each loading of a passage, beside the GM that was measured in it."""

from typing import NamedTuple

from onboard.commands import SetLoading, SetStow
from onboard.review.report.history import Loading
from onboard.review.report.passage import Passage
from onboard.review.report.summary import range_of
from onboard.review.span import Span


class Loaded(NamedTuple):
    span: Span
    loading: Loading
    measured_gm: tuple[float, float] | None
    roll_limit: tuple[float, float] | None
    """`measured_gm` and `roll_limit` each hold the lowest and the highest value in this loading."""


def loadings_of(passage: Passage) -> list[Loaded]:
    changes, found = passage.history.loadings, []
    starts = [passage.span.start, *(_entered_at(passage, time) for time, _ in changes[1:])]
    ends = [*(start - 0.001 for start in starts[1:]), passage.span.end]
    for start, end, (shown, loading) in zip(starts, ends, changes, strict=False):
        series = passage.series.during(Span(shown, max(end, shown)))
        found.append(Loaded(Span(start, end), loading, range_of(series.gm), range_of(series.roll_limit)))
    return found


def _entered_at(passage: Passage, shown: float) -> float:
    """Return when a loading was entered. The first snapshot that shows it can be a minute later."""
    entered = (time for time, command in passage.commands if isinstance(command, SetLoading | SetStow))
    return max((time for time in entered if shown - 60 <= time <= shown), default=shown)
