"""What a log says of one passage. A passage is the runs of one ship that follow each other in time."""

import math
from array import array
from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np

from onboard.commands import SetOutlook, SetStandingOrders
from onboard.files.reading.toml_file import read_toml
from onboard.files.ship.ship_keys import ShipKeys
from onboard.logbook.checkpoint_text import read_checkpoint
from onboard.logbook.reader import LogReader
from onboard.logbook.records import Run, TimedCommand, TimedSnapshot
from onboard.review.progress import Progress
from onboard.review.report.episodes import Episode, add_acknowledgements, read_episodes
from onboard.review.report.history import History
from onboard.review.report.series import VALID_FOR_S, Series, SeriesBuilder, details_of
from onboard.review.span import Span
from onboard.snapshot import Mode
from onboard.units import DAY
from onboard.words.sentences import phrase

LONGEST_PAUSE = 14 * DAY
"""A longer pause between runs starts a new passage, because the timelines would be mostly blank."""
_NOT_READ = ("validity", "notice_facts", "other_seas", "advice.reason_facts", "advice.options")
"""The largest parts of a snapshot that the series and the history do not use."""


class Gap(NamedTuple):
    span: Span
    cause: Literal["cut_off", "stopped", "silent"]


@dataclass
class Passage:
    ship: ShipKeys
    """Her ship file, as it was in the passage's last run."""
    mode: Mode
    runs: list[Run]
    span: Span
    series: Series = field(init=False)
    episodes: list[Episode] = field(default_factory=list)
    gaps: list[Gap] = field(default_factory=list)
    commands: list[TimedCommand] = field(default_factory=list)
    standing: list[TimedCommand] = field(default_factory=list)
    """The entries from before the passage that still applied when it began."""
    history: History = field(default_factory=History)
    """`commands`, `standing` and `history` are empty until `read_in_full` fills them."""

    def run_at(self, time: float) -> Run:
        return next((run for run in reversed(self.runs) if run.started <= time), self.runs[0])

    def snapshot_at(self, log: LogReader, time: float) -> TimedSnapshot | None:
        """Return the snapshot that was valid at this time, if there is one."""
        return next(iter(deque(log.snapshots(self.run_at(time), time - VALID_FOR_S, time), 1)), None)


def read_passages(log: LogReader, span: Span) -> list[Passage]:
    """Return the passages within the span, with their figures, gaps and alerts. This is quick."""
    passages: list[Passage] = []
    for whole in _passages(log.runs()):
        if any(Span.of(run).meets(span) for run in whole.runs):
            whole.span = whole.span.within(span)
            _read_figures(log, whole)
            passages += _apart_from_drills(whole)
    for passage in passages:
        passage.episodes = read_episodes(log, passage.runs, passage.span)
    return passages


def read_in_full(log: LogReader, passage: Passage, progress: Progress) -> None:
    """Read every command and snapshot of a passage. This adds its commands, history and details."""
    times, details = array("d"), array("d")
    _read_commands(log, passage)
    for run, within in _logged_spans(passage):
        passage.history.outages.begin_run(max(run.started, passage.span.start))
        shots, doing = log.snapshots(run, *within, without=_NOT_READ), phrase("report.progress.reading")
        for time, _, snapshot in progress.through(doing, shots, run, passage.runs, passage.span):
            times.append(time)
            details.extend([math.nan if value is None else value for value in details_of(snapshot)])
            passage.history.add(max(time, passage.span.start), snapshot)
    if times:
        passage.series = passage.series.with_details(times, np.array(details))


def _read_commands(log: LogReader, passage: Passage) -> None:
    """Read the crew's commands. The look ahead is logged as a command too, but the daemon gives it."""
    carried = read_checkpoint(log.first_checkpoint_text(passage.runs[0].id)).checkpoint.entries
    given = [
        each
        for run in passage.runs
        for each in log.commands(run, end=min(run.latest, passage.span.end))
        if not isinstance(each.command, SetOutlook)
    ]
    add_acknowledgements(passage.episodes, given)
    passage.commands = [each for each in given if passage.span.holds(each.time)]
    earlier = (each for each in (*map(TimedCommand._make, carried), *given) if each.time < passage.span.start)
    passage.standing = [each for each in earlier if isinstance(each.command, SetStandingOrders)][-1:]


def _passages(runs: Sequence[Run]) -> list[Passage]:
    passages: list[Passage] = []
    for run in runs:
        last = passages[-1] if passages else None
        if last and last.runs[-1].ship == run.ship:
            ship = last.ship
        else:
            ship = read_toml(run.ship.name, run.ship.contents.get(run.ship.name, b""), ShipKeys)
        same = last and (last.ship.name, last.mode) == (ship.name, run.mode)
        if last and same and -1 <= run.started - last.span.end <= LONGEST_PAUSE:
            last.runs.append(run)
            last.ship, last.span = ship, Span(last.span.start, max(run.latest, last.span.end))
        else:
            passages.append(Passage(ship, run.mode, [run], Span.of(run)))
    return passages


def _logged_spans(passage: Passage) -> Iterator[tuple[Run, Span]]:
    """Yield each run of the passage, with the time in which its snapshots are valid for the passage.

    That time ends where the run was first seen to end, because the log may have grown since.
    """
    reach = Span(passage.span.start - VALID_FOR_S, passage.span.end)
    return ((run, Span.of(run).within(reach)) for run in passage.runs if Span.of(run).meets(passage.span))


def _read_figures(log: LogReader, passage: Passage) -> None:
    builder, gaps = SeriesBuilder(), []
    builder.stop(passage.span.start - VALID_FOR_S)
    for run, within in _logged_spans(passage):
        builder.begin(within.start)
        if figures := log.figures(run, *within):
            builder.add(figures)
        times = np.array([within.start, *figures.get("time", ()), within.end])
        for row in np.flatnonzero(np.diff(times) > VALID_FOR_S):
            gaps.append(Gap(Span(times[row] + 60, times[row + 1]), "silent"))
            builder.stop(times[row] + 60)
        if run.latest < passage.span.end:
            builder.stop(run.latest)
    for earlier, later in pairwise(passage.runs):
        gaps.append(
            Gap(Span(earlier.latest, later.started), "cut_off" if earlier.ended is None else "stopped")
        )
    passage.series, passage.gaps = builder.series().during(passage.span), sorted(gaps)


def _apart_from_drills(whole: Passage) -> Iterator[Passage]:
    """Split a passage where a drill begins or ends, so that no simulated figure is taken for a real one.

    A snapshot with no motion, as when the daemon waits for the drill to start, begins no part of its own.
    """
    series = whole.series
    rows = np.flatnonzero(np.isfinite(series.roll_peak) | (series.is_simulated == 1))
    firsts = rows[np.diff(series.is_simulated[rows], prepend=-1) != 0]
    modes: list[Mode] = ["simulation" if series.is_simulated[row] else whole.mode for row in firsts]
    changes: list[float] = series.time[firsts[1:]].tolist()
    starts, ends = [whole.span.start, *changes], [*(time - 0.001 for time in changes), whole.span.end]
    for mode, span in zip(modes or [whole.mode], map(Span, starts, ends), strict=True):
        part = Passage(whole.ship, mode, whole.runs, span)
        part.series = series.during(span)
        gaps = (Gap(gap.span.within(span), gap.cause) for gap in whole.gaps)
        part.gaps = [gap for gap in gaps if gap.span.seconds >= 1]
        if span.start <= span.end:
            yield part
