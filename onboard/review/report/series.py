"""A passage's snapshots as columns of numbers. A value that was not known or not logged is NaN."""

import math
from array import array
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from onboard.hazards.base import Level
from onboard.review.export import worst_point
from onboard.review.span import Span
from onboard.snapshot import Snapshot
from onboard.units import Array

VALID_FOR_S = 150.0
"""Seconds for which a snapshot is valid. One is logged each minute, so a longer silence is a gap."""
_LEVELS = {level.label: float(level) for level in Level}


class Series(NamedTuple):
    """Columns in the snapshot's units. Each row is valid until the time of the next row."""

    time: Array
    level: Array
    latitude: Array
    longitude: Array
    heading: Array
    speed: Array
    advised_heading: Array
    advised_speed: Array
    """The advised heading and speed are NaN while the advice is to hold."""
    roll_peak: Array
    roll_sd: Array
    roll_limit: Array
    vertical: Array
    vertical_limit: Array
    """`vertical` and `vertical_limit` are for the point that is nearest to its limit."""
    upward: Array
    hs: Array
    tp: Array
    sea_from: Array
    gm: Array
    """GM and its interval are NaN unless GM is measured."""
    gm_low: Array
    gm_high: Array
    declared_gm: Array
    least_gm: Array
    largest_roll: Array
    predicted_roll: Array
    """`largest_roll` and `predicted_roll` are for half an hour."""
    predicted_vertical: Array

    def during(self, span: Span) -> "Series":
        """Return the rows of a span. The first is the row that is valid at its start, moved to that time."""
        first = max(int(np.searchsorted(self.time, span.start, "right")) - 1, 0)
        rows = slice(first, np.searchsorted(self.time, span.end, "right"))
        return Series(np.maximum(self.time[rows], span.start), *(column[rows] for column in self[1:]))

    def row_at(self, time: float) -> int:
        return max(int(np.searchsorted(self.time, time, "right")) - 1, 0)

    def seconds(self, end: float) -> Array:
        """Return how many seconds each row is valid for, if the last one is valid until `end`."""
        return np.diff(self.time, append=max(end, self.time[-1]))


@dataclass(frozen=True)
class Peak:
    value: float = math.nan
    time: float = math.nan
    limit: float = math.nan

    @property
    def share(self) -> float:
        return self.value / self.limit if self.limit > 0 else 0.0


def peak(time: Array, values: Array, limits: "Array | None" = None) -> Peak:
    """Return the largest value. With `limits`, return the value that is the largest share of its limit."""
    shares = values if limits is None else values / np.maximum(limits, 1e-9)
    if np.isnan(shares).all():
        return Peak()
    row = int(np.nanargmax(shares))
    return Peak(float(values[row]), float(time[row]), math.nan if limits is None else float(limits[row]))


class SeriesBuilder:
    """Builds a series from snapshots, which must be added in order of time."""

    def __init__(self) -> None:
        self._rows = array("d")
        self._last = -math.inf

    def add(self, time: float, snapshot: Snapshot) -> None:
        own, motion, sea, period = snapshot.own, snapshot.motion, snapshot.sea, snapshot.roll_period
        advice, point = snapshot.advice, worst_point(snapshot)
        self._row(
            time,
            _LEVELS[own.level],
            own.latitude_deg,
            own.longitude_deg,
            own.heading_deg,
            own.speed_kn,
            *((advice.heading_deg, advice.speed_kn) if advice and advice.action != "hold" else [None] * 2),
            motion.roll_peak_deg,
            motion.roll_sd_deg,
            motion.roll_limit_deg,
            *((point.vertical_g, point.vertical_limit_g) if point else [None] * 2),
            max((each.upward_g for each in motion.points if each.upward_g is not None), default=None),
            *((sea.hs_m, sea.tp_s, sea.from_deg) if sea else [None] * 3),
            *(
                (period.gm_m, period.gm_low_m, period.gm_high_m)
                if period.source == "measured"
                else [None] * 3
            ),
            period.declared_gm_m,
            snapshot.stability.least_gm_m if snapshot.stability else None,
            motion.largest_roll_deg,
            motion.predicted_roll_deg,
            point.predicted_g if point else None,
        )

    def begin(self, time: float) -> None:
        """Record that Onboard started at this time, and knew nothing yet."""
        self._row(time, _LEVELS["unknown"])

    def stop(self, time: float) -> None:
        """Record that nothing was logged from this time."""
        self._row(time)

    def series(self) -> Series:
        return Series(*np.array(self._rows).reshape(-1, len(Series._fields)).T.copy())

    def _row(self, time: float, *values: float | None) -> None:
        self._last = max(time, self._last)
        row = [self._last, *(math.nan if value is None else value for value in values)]
        self._rows.extend(row + [math.nan] * (len(Series._fields) - len(row)))
