"""The figures that summarise a passage or a part of it."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from onboard.hazards.base import Level
from onboard.review.report.passage import Passage
from onboard.review.report.pictures.track import distance_nm
from onboard.review.report.series import Peak, Series, largest_roll, peak
from onboard.units import Array

WORTH_COMPARING = 0.1
"""A prediction is compared with a measurement only if one of them reaches this share of the limit."""
FEWEST_COMPARED = 10
MOST_SEA_UNKNOWN = 0.1
"""The highest sea is marked as incomplete if the sea was not known for more of her time at sea."""


class Count(NamedTuple):
    number: int
    is_whole: bool
    """False if she was away from her berth for some of the time with nothing counted."""


class Motions(NamedTuple):
    """The worst that was measured. A count is None if nothing was counted at any time."""

    roll: Peak
    rolls_past_limit: Count | None
    downward: Peak
    upward: Peak
    sideways: Peak
    drops: Count | None
    hs: Peak
    is_sea_whole: bool
    """False if the sea was often not known while she was at sea, so that it may have been higher."""
    wind: Peak


@dataclass(frozen=True)
class Summary:
    seconds: dict[str, float]
    """The time spent at each level. The key `gap` has the time that was not logged."""
    harbour_s: float
    """The time alongside or in shelter with no caution or danger shown. It is not in `seconds`."""
    motions: Motions
    gm: tuple[float, float] | None
    """The lowest and the highest measured GM."""
    declared_gm: tuple[float, float] | None
    distance_nm: float


def summarise(passage: Passage) -> Summary:
    series = passage.series
    held, in_harbour = series.seconds(passage.span.end), _in_harbour(series)
    levels = (Level.DANGER, Level.CAUTION, Level.UNKNOWN, Level.CLEAR)
    rows: dict[str, np.ndarray] = {level.label: (series.level == level) & ~in_harbour for level in levels}
    return Summary(
        {name: float(held[each].sum()) for name, each in {**rows, "gap": np.isnan(series.level)}.items()},
        float(held[in_harbour].sum()),
        motions_of(series),
        range_of(series.gm),
        range_of(series.declared_gm),
        distance_nm(series),
    )


def motions_of(series: Series) -> Motions:
    return Motions(
        largest_roll(series),
        _count(series, series.rolls_past_limit),
        peak(series, series.downward),
        peak(series, series.upward),
        peak(series, series.sideways),
        _count(series, series.drops),
        peak(series, series.hs),
        _is_sea_whole(series),
        peak(series, series.wind),
    )


def range_of(values: Array) -> tuple[float, float] | None:
    return (float(np.nanmin(values)), float(np.nanmax(values))) if np.isfinite(values).any() else None


def mean_speed(series: Series, end: float) -> float:
    """Return her mean speed over the time in which it was known and she was not alongside."""
    held = series.seconds(end) * (np.isfinite(series.speed) & (series.is_alongside == 0))
    return float(np.nansum(held * series.speed) / held.sum()) if held.any() else math.nan


def agreement(passage: Passage) -> dict[str, tuple[float, float, float]]:
    """Return, for each motion, the 10th, 50th and 90th percentiles of predicted divided by measured."""
    series = passage.series
    pairs = {"roll": (series.predicted_roll, series.largest_roll, series.roll_limit)}
    # A fast craft's drop is predicted for 1,000 waves but measured over two minutes, so it is not compared.
    if passage.ship.kind != "fast-craft":
        pairs["vertical_acceleration"] = (series.predicted_vertical, series.vertical, series.vertical_limit)
    found = {}
    for name, (predicted, measured, limit) in pairs.items():
        compared = (np.maximum(predicted, measured) >= WORTH_COMPARING * limit) & (measured > 0)
        if compared.sum() >= FEWEST_COMPARED:
            low, middle, high = np.quantile(
                predicted[compared] / measured[compared], (0.1, 0.5, 0.9)
            ).tolist()
            found[name] = (low, middle, high)
    return found


def _in_harbour(series: Series) -> np.ndarray:
    is_quiet = np.isin(series.level, (Level.CLEAR, Level.UNKNOWN))
    return np.asarray(is_quiet & (series.is_alongside + series.is_sheltered > 0))


def _count(series: Series, counts: Array) -> Count | None:
    if np.isnan(counts).all():
        return None
    # A row's count is for the time before it. A gap in the log comes after its row.
    is_missed = (np.isnan(counts) & (series.is_alongside == 0))[1:] | _is_gap_under_way(series)
    return Count(int(np.nansum(counts)), bool(np.diff(series.time)[is_missed].sum() < 60))


def _is_sea_whole(series: Series) -> bool:
    at_sea = np.diff(series.time) * (series.is_alongside + series.is_sheltered == 0)[:-1]
    return bool(at_sea[np.isnan(series.hs[:-1])].sum() <= MOST_SEA_UNKNOWN * at_sea.sum())


def _is_gap_under_way(series: Series) -> np.ndarray:
    """Return, for each row but the last, whether it is a gap that began while she was not alongside."""
    return np.asarray(np.isnan(series.level) & (np.roll(series.is_alongside, 1) == 0))[:-1]
