"""The worst moments of a passage: where she was, the weather, her state, and what the bridge was shown."""

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from onboard.hazards.base import Level
from onboard.logbook.reader import LogReader
from onboard.review.report.episodes import Episode
from onboard.review.report.history import AdviceGiven
from onboard.review.report.passage import Passage
from onboard.review.report.series import VALID_FOR_S, Peak, Series
from onboard.review.report.summary import Motions
from onboard.review.span import Span
from onboard.snapshot import MinuteView, Snapshot
from onboard.units import signed_deg
from onboard.words.formats import position

TOGETHER_S = 20.0
"""Peaks that are at most this many seconds apart share one account of the weather and the display."""


class Moment(NamedTuple):
    kind: str
    """`roll`, `sideways`, `downward` or `upward`."""
    peak: Peak
    where: str | None
    """The side to which she rolled, or the point that had the acceleration."""
    time: float
    """If `is_exact` is false, the log is of an earlier release, and the peak came up to 2 minutes before."""
    is_exact: bool
    place: str
    snapshot: Snapshot
    """The first snapshot after the peak. It is at most a minute later."""
    level: str
    level_since: float
    advice: AdviceGiven | None
    alerts: list[Episode]


_Reading = tuple[float | None, float | None, str | None]
_READINGS: dict[str, Callable[[MinuteView], _Reading]] = {
    "roll": lambda minute: (minute.roll_deg, minute.roll_age_s, _side(minute.roll_deg)),
    "sideways": lambda minute: (minute.sideways_g, minute.sideways_age_s, minute.sideways_point),
    "downward": lambda minute: (minute.downward_g, minute.downward_age_s, minute.downward_point),
    "upward": lambda minute: (minute.upward_g, minute.upward_age_s, minute.upward_point),
}
"""For each kind of peak: its value, its age and where it was, from a snapshot's minute."""


def worst_moments(log: LogReader, passage: Passage, motions: Motions) -> list[list[Moment]]:
    """Return the largest roll and accelerations that were measured. Those that came together are grouped."""
    peaks = {"roll": motions.roll, "sideways": motions.sideways}
    if passage.ship.kind == "fast-craft":
        peaks = {"downward": motions.downward, **peaks}
    elif motions.upward.value > motions.downward.value:
        peaks["upward"] = motions.upward
    else:
        peaks["downward"] = motions.downward
    groups: list[list[Moment]] = []
    for moment in (each for kind, peak in peaks.items() for each in _moment(log, passage, kind, peak)):
        if groups and abs(moment.time - groups[-1][0].time) <= TOGETHER_S:
            groups[-1].append(moment)
        else:
            groups.append([moment])
    return groups


def _moment(log: LogReader, passage: Passage, kind: str, peak: Peak) -> Iterator[Moment]:
    def reading(snapshot: Snapshot) -> _Reading:
        return _READINGS[kind](snapshot.minute) if snapshot.minute else (None, None, None)

    runs = (run for run in passage.runs if Span.of(run).holds(peak.logged))
    logged = [each.snapshot for run in runs for each in log.snapshots(run, peak.logged, peak.logged)]
    if not logged:
        return
    snapshot = max(logged, key=lambda each: abs(reading(each)[0] or 0.0))
    _, age_s, where = reading(snapshot)
    time, series = peak.logged - (age_s or 0.0), passage.series
    advice = passage.history.advice_during(Span(time, time))
    alerts = [episode for episode in passage.episodes if episode.span.holds(time)]
    yield Moment(
        kind,
        peak,
        where,
        time,
        age_s is not None,
        place_at(series, time),
        snapshot,
        *_level_at(series, time),
        advice[0] if advice else None,
        alerts,
    )


def place_at(series: Series, time: float) -> str:
    """Return her position in words, interpolated between the snapshots that are near to this time."""
    near = np.isfinite(series.latitude + series.longitude) & (np.abs(series.time - time) <= VALID_FOR_S)
    if not near.any():
        return position(math.nan, math.nan)
    east = np.interp(time, series.time[near], np.unwrap(series.longitude[near], period=360))
    north = np.interp(time, series.time[near], series.latitude[near])
    return position(float(north), signed_deg(float(east)))


def _level_at(series: Series, time: float) -> tuple[str, float]:
    """Return the chart's level at her speed and heading at this time, and since when it had been so."""
    levels = np.nan_to_num(series.level[: series.row_at(time) + 1], nan=Level.UNKNOWN)
    first = np.flatnonzero(np.diff(levels, prepend=-1))[-1]
    return Level(int(levels[-1])).label, float(series.time[first])


def _side(roll_deg: float | None) -> str | None:
    return None if roll_deg is None else "port" if roll_deg < 0 else "starboard"
