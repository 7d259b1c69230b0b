"""What a log says of one passage. A passage is the runs of one ship that follow each other in time."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from onboard.files.ship_keys import ShipKeys
from onboard.files.toml_file import read_toml
from onboard.logbook.reader import LogReader
from onboard.logbook.records import Run, TimedCommand
from onboard.review.progress import Progress
from onboard.review.report.episodes import Episode, read_episodes
from onboard.review.report.outages import Outages
from onboard.review.report.series import VALID_FOR_S, Series, SeriesBuilder
from onboard.review.span import Span
from onboard.review.what_if import headline
from onboard.snapshot import Snapshot
from onboard.units import DAY
from onboard.words.sentences import phrase

LONGEST_PAUSE = 14 * DAY
"""A longer pause between runs starts a new passage, because the timelines would be mostly blank."""


class AdviceGiven(NamedTuple):
    """The advice that the bridge was given, from one change of it until the next."""

    time: float
    order: str
    reason: str
    is_hold: bool


class Gap(NamedTuple):
    span: Span
    cause: Literal["cut_off", "stopped", "silent"]


@dataclass
class Passage:
    ship: str
    kind: str
    runs: list[Run]
    span: Span
    series: Series = field(init=False)
    episodes: list[Episode] = field(default_factory=list)
    commands: list[TimedCommand] = field(default_factory=list)
    advice: list[AdviceGiven] = field(default_factory=list)
    gaps: list[Gap] = field(default_factory=list)
    outages: Outages = field(default_factory=Outages)
    motion_sensors: list[tuple[float, str]] = field(default_factory=list)
    """Each time at which another motion sensor came into use, with that sensor's name."""

    def run_at(self, time: float) -> Run:
        return next((run for run in reversed(self.runs) if run.started <= time), self.runs[0])


def read_passages(log: LogReader, span: Span, progress: Progress) -> list[Passage]:
    runs = log.runs()
    passages = [each for each in _passages(runs) if any(Span.of(run).meets(span) for run in each.runs)]
    for passage in passages:
        passage.span = passage.span.within(span)
        passage.gaps = list(_pauses(passage))
        passage.episodes = read_episodes(log, passage.runs, passage.span)
        builder = SeriesBuilder()
        builder.stop(passage.span.start - VALID_FOR_S)
        for run in passage.runs:
            if not Span.of(run).meets(passage.span):
                continue
            # The log may have grown since its runs were read.
            within = Span.of(run).within(passage.span)
            passage.commands += (
                each for each in log.commands(run, *within) if each.command.kind != "outlook"
            )
            passage.outages.begin_run(within.start)
            last = max(run.started, within.start - VALID_FOR_S)
            builder.begin(last)
            shots = progress.through(
                phrase("report.progress.reading"), log.snapshots(run, last, within.end), run, runs, span
            )
            for time, _, snapshot in shots:
                _record_gap(passage, builder, Span(last, time))
                builder.add(last := time, snapshot)
                _record_snapshot(passage, time, snapshot)
            _record_gap(passage, builder, Span(last, within.end))
            if run.latest < passage.span.end:
                builder.stop(run.latest)
        passage.series = builder.series().during(passage.span)
        passage.gaps.sort()
    return passages


def _passages(runs: Sequence[Run]) -> list[Passage]:
    passages: list[Passage] = []
    for run in runs:
        last = passages[-1] if passages else None
        if last and last.runs[-1].ship == run.ship:
            name, kind = last.ship, last.kind
        else:
            keys = read_toml(run.ship.name, run.ship.contents.get(run.ship.name, b""), ShipKeys)
            name, kind = keys.name, keys.kind
        same = last and (last.ship, last.runs[0].mode) == (name, run.mode)
        if last and same and -1 <= run.started - last.span.end <= LONGEST_PAUSE:
            last.runs.append(run)
            last.span = Span(last.span.start, max(run.latest, last.span.end))
        else:
            passages.append(Passage(name, kind, [run], Span.of(run)))
    return passages


def _pauses(passage: Passage) -> Iterator[Gap]:
    for earlier, later in zip(passage.runs, passage.runs[1:], strict=False):
        pause = Span(earlier.latest, later.started).within(passage.span)
        if pause.seconds >= 1:
            cut = earlier.ended is None
            yield Gap(pause, "cut_off" if cut else "stopped")


def _record_gap(passage: Passage, builder: SeriesBuilder, silence: Span) -> None:
    if silence.seconds > VALID_FOR_S:
        builder.stop(silence.start + 60)
        if (gap := Span(silence.start + 60, silence.end).within(passage.span)).seconds:
            passage.gaps.append(Gap(gap, "silent"))


def _record_snapshot(passage: Passage, time: float, snapshot: Snapshot) -> None:
    advice, told = snapshot.advice, passage.advice
    order = headline(advice) if advice else phrase("report.no_advice")
    if not told or told[-1].order != order:
        reason = advice.reason if advice else snapshot.no_advice or ""
        told.append(AdviceGiven(time, order, reason, bool(advice and advice.action == "hold")))
    passage.outages.add(max(time, passage.span.start), snapshot)
    sensors = passage.motion_sensors
    device = next((each.device for each in snapshot.sensors if each.in_use and each.quantity == "motion"), "")
    if device and not (sensors and sensors[-1][1] == device):
        sensors.append((time, device))
