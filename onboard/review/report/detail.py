"""The detailed view of one event. The log is read again for the measured roll and the charts."""

import math
from array import array
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from onboard.engine.inputs.motion_sensors import LEAST_JUMPS
from onboard.engine.inputs.spike_filter import SpikeFilter
from onboard.engine.validity import Life
from onboard.logbook.reader import LogReader
from onboard.nmea.decoder import Decoder
from onboard.presenter.chart import advised_motion, marked_waves, own_motion
from onboard.readings import Motion
from onboard.review.drawing import svg
from onboard.review.drawing.polar import Marks
from onboard.review.report.events import Event, Happening
from onboard.review.report.passage import Passage
from onboard.review.report.pictures import plots
from onboard.review.report.pictures.timeline import Axis, level_strip
from onboard.review.span import Span
from onboard.snapshot import Snapshot
from onboard.units import Array

LONGEST_TRACE_S = 3600.0
CLOSE_UP_S = 900.0
"""In a longer event, the measured roll is drawn only for this long before and after the worst moment."""
MOST_HAPPENINGS = 60


class Shown(NamedTuple):
    """What the bridge display showed at one moment."""

    occasion: str
    """A code in the catalogue's table `occasion`."""
    time: float
    snapshot: Snapshot
    chart: Markup | None


@dataclass(frozen=True)
class Detail:
    event: Event
    plots: list[Markup]
    close_up: Markup | None
    shown: list[Shown]
    happenings: list[Happening]
    left_out: int
    """How many happenings are left out of the middle of the list."""
    lines_read: int


def read_detail(log: LogReader, event: Event, raw: bool) -> Detail:
    """Read an event's details. Unless `raw`, no raw lines are read, and only the roll peaks are drawn."""
    passage, window = event.passage, event.window
    series = passage.series.during(window)
    axis = Axis(
        window, event.span, [episode.raised for episode in event.episodes if window.holds(episode.raised)]
    )
    worst = event.worst.logged if event.worst.share else event.span.start
    whole = window.seconds <= LONGEST_TRACE_S
    close = window if whole else Span(worst, worst).widened(CLOSE_UP_S).within(window)
    time, roll, lines_read = measured_roll(log, passage, close) if raw else (np.empty(0), np.empty(0), 0)
    trace = None
    if time.size:
        close_axis = axis if whole else Axis(close, rules=[time for time in axis.rules if close.holds(time)])
        trace = plots.measured_roll_plot(close_axis, passage.series.during(close), time, roll)
    stack = [
        level_strip(axis, series),
        trace if trace and whole else plots.roll_plot(axis, series),
        plots.acceleration_plot(axis, series, passage.ship.kind, 90),
        *plots.cargo_plots(axis, series),
        plots.speed_plot(axis, series, 90),
        plots.heading_plot(axis, series),
    ]
    happenings = event.happenings()
    left_out = max(len(happenings) - MOST_HAPPENINGS, 0)
    del happenings[MOST_HAPPENINGS // 2 : MOST_HAPPENINGS // 2 + left_out]
    shown = list(_shown(log, event, worst))
    return Detail(event, stack, None if whole else trace, shown, happenings, left_out, lines_read)


def measured_roll(log: LogReader, passage: Passage, span: Span) -> tuple[Array, Array, int]:
    """Return the times and roll angles (degrees) of the sensor in use, and the number of lines read.

    Spikes are removed as the engine removes them. NaN marks a gap.
    """
    times, rolls, count = array("d"), array("d"), 0
    if passage.history.motion_sensors:
        changes = [time for time, _ in passage.history.motion_sensors[1:]]
        devices = [device for _, device in passage.history.motion_sensors]
        sources = {device[:at] for device in devices for at, letter in enumerate(device) if letter == "/"}
        for run in (run for run in passage.runs if Span.of(run).meets(span)):
            decoder = Decoder(run.profiles)
            screens: dict[str, SpikeFilter] = defaultdict(lambda: SpikeFilter(LEAST_JUMPS[0]))
            for line in log.lines(run, *span):
                count += 1
                for device, seen in decoder.decode(line) if line.source in sources else ():
                    if not isinstance(seen, Motion) or seen.roll is None:
                        continue
                    roll = screens[device].admit(line.time, seen.roll)
                    if roll is not None and device == devices[bisect_right(changes, line.time)]:
                        times.append(line.time)
                        rolls.append(math.degrees(roll))
    time = np.array(times)
    breaks = np.flatnonzero(np.diff(time) > Life.MOTION) + 1
    return np.insert(time, breaks, time[breaks]), np.insert(np.array(rolls), breaks, np.nan), count


def _shown(log: LogReader, event: Event, worst: float) -> Iterator[Shown]:
    start, end = event.span
    first = "first_alert" if event.episodes[0].raised >= start else "start"
    second = ("worst", worst) if worst - start >= 60 and event.worst.share >= 0.5 else ("end", end)
    for occasion, time in ((first, start), second):
        if found := event.passage.snapshot_at(log, time):
            logged, _, snapshot = found
            chart = log.chart_at(logged, event.passage.run_at(time))
            yield Shown(
                occasion, logged, snapshot, svg.polar_chart(chart, _marks(snapshot)) if chart else None
            )


def _marks(snapshot: Snapshot) -> Marks:
    return Marks(marked_waves(snapshot.sea), own_motion(snapshot.own), advised_motion(snapshot.advice))
