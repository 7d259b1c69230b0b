"""A passage's trips. A trip runs from leaving the berth until she lies alongside again."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from onboard.review.report.passage import Passage
from onboard.review.report.pictures.track import distance_nm
from onboard.review.report.series import Series, peak
from onboard.review.report.summary import Motions, mean_speed, motions_of
from onboard.review.span import Span

STOPPED_KN = 0.5
SETTLING_S = 600.0
"""She may lie at rest for up to this many seconds before she is seen to be alongside."""
LONGEST_GAP_S = 1800.0
"""A longer gap in the log ends a trip, because she may have been alongside in it."""


class Trip(NamedTuple):
    span: Span
    has_departure: bool
    has_arrival: bool
    """These two are false where the log, or the report's time, cuts the trip short."""
    distance_nm: float
    mean_speed_kn: float
    top_speed_kn: float
    motions: Motions


def find_trips(passage: Passage) -> list[Trip]:
    series = passage.series
    rows = np.flatnonzero(np.isfinite(series.is_alongside))
    stretches = np.split(rows, np.flatnonzero(np.diff(series.time[rows]) > LONGEST_GAP_S) + 1)
    return [trip for stretch in stretches for trip in _trips_in(series, stretch)]


def _trips_in(series: Series, rows: np.ndarray) -> Iterator[Trip]:
    """Yield the trips in rows of snapshots that have no long gap between them."""
    is_away = series.is_alongside[rows] == 0
    for first, after in np.flatnonzero(np.diff(is_away, prepend=False, append=False)).reshape(-1, 2).tolist():
        times, speeds = series.time[rows[first:after]], series.speed[rows[first:after]]
        if np.ptp(times) < SETTLING_S and not (speeds > STOPPED_KN).any():
            continue  # After a start, Onboard takes her to be at sea until its sensors have shown otherwise.
        has_arrival, last = after < len(rows), after - 1
        if has_arrival:
            is_at_berth = (speeds <= STOPPED_KN) & (times > times[-1] - SETTLING_S)
            last = first + int(np.flatnonzero(~is_at_berth)[-1]) + 1
        span = Span(*series.time[rows[[first, last]]].tolist())
        part = Series(*(column[rows[first] : rows[last] + 1] for column in series))
        speeds_kn = mean_speed(part, span.end), peak(part, part.speed).value
        yield Trip(span, first > 0, has_arrival, distance_nm(part), *speeds_kn, motions_of(part))
