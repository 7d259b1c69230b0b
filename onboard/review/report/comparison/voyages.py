"""The few figures that the comparison keeps of each passage, so that many logs need little memory."""

from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

import numpy as np

from onboard.files.ship.ship_keys import ShipKeys
from onboard.logbook.reader import LogReader
from onboard.review.progress import Progress
from onboard.review.report.episodes import overlapping
from onboard.review.report.passage import Passage, read_in_full, read_passages
from onboard.review.report.summary import Summary, mean_speed, summarise
from onboard.review.span import Span
from onboard.snapshot import Mode
from onboard.units import Array


class Samples(NamedTuple):
    """The snapshots in which she was not alongside and the sea was known."""

    seconds: Array
    hs: Array
    roll_sd: Array
    speed: Array


class Voyage(NamedTuple):
    log: str
    ship: ShipKeys
    mode: Mode
    span: Span
    summary: Summary
    gm_at_largest_roll: float
    """The measured GM at that time, or else the declared one."""
    mean_speed_kn: float
    events: int
    alarms: int
    """The number of events that had an alarm."""
    samples: Samples


def read_voyages(path: Path, name: str, span: Span) -> Iterator[Voyage]:
    with closing(LogReader(path)) as log:
        for passage in read_passages(log, span):
            # The figures of an earlier release lack a fast craft's drops, but its whole snapshots have them.
            if passage.ship.kind == "fast-craft" and (passage.series.has_minute == 0).any():
                read_in_full(log, passage, Progress.silent())
            yield _voyage(name, passage)


def _voyage(name: str, passage: Passage) -> Voyage:
    series, summary, events = passage.series, summarise(passage), overlapping(passage.episodes)
    gm = np.where(np.isnan(series.gm), series.declared_gm, series.gm)
    rows = (series.is_alongside == 0) & np.isfinite(series.hs)
    columns = series.seconds(passage.span.end), series.hs, series.roll_sd, series.speed
    return Voyage(
        name,
        passage.ship,
        passage.mode,
        passage.span,
        summary,
        float(gm[series.row_at(summary.motions.roll.logged)]),
        mean_speed(series, passage.span.end),
        len(events),
        sum(any(episode.priority == "alarm" for episode in event) for event in events),
        Samples(*(column[rows] for column in columns)),
    )
