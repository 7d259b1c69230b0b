"""The figures that summarise a passage."""

from dataclasses import dataclass

import numpy as np

from onboard.hazards.base import Level
from onboard.review.report.passage import Passage
from onboard.review.report.series import Peak, peak
from onboard.review.report.track import distance_nm

WORTH_COMPARING = 0.1
"""A prediction is compared with a measurement only if one of them reaches this share of the limit."""
FEWEST_COMPARED = 10


@dataclass(frozen=True)
class Summary:
    seconds: dict[str, float]
    """The time spent at each level. The key `gap` has the time that was not logged."""
    roll: Peak
    vertical: Peak
    hs: Peak
    gm: tuple[float, float] | None
    """The lowest and the highest measured GM."""
    declared_gm: tuple[float, float] | None
    distance_nm: float | None
    never_heard: tuple[str, ...]
    agreement: dict[str, tuple[float, float, float]]
    """For each motion, the 10th, 50th and 90th percentiles of predicted divided by measured."""


def summarise(passage: Passage) -> Summary:
    series = passage.series
    held = series.seconds(passage.span.end)
    levels = (Level.DANGER, Level.CAUTION, Level.UNKNOWN, Level.CLEAR)
    seconds: dict[str, float] = {level.label: float(held[series.level == level].sum()) for level in levels}
    gm, declared = (
        (float(np.nanmin(values)), float(np.nanmax(values))) if np.isfinite(values).any() else None
        for values in (series.gm, series.declared_gm)
    )
    return Summary(
        seconds | {"gap": float(held[np.isnan(series.level)].sum())},
        peak(series.time, series.roll_peak, series.roll_limit),
        peak(series.time, series.vertical, series.vertical_limit),
        peak(series.time, series.hs),
        gm,
        declared,
        distance_nm(series) if np.isfinite(series.latitude).any() else None,
        tuple(each for each in ("motion", "heading", "position") if each not in passage.outages.heard),
        _agreement(passage),
    )


def _agreement(passage: Passage) -> dict[str, tuple[float, float, float]]:
    series = passage.series
    pairs = {"roll": (series.predicted_roll, series.largest_roll, series.roll_limit)}
    # A fast craft's drop is predicted for 1,000 waves but measured over two minutes, so it is not compared.
    if passage.kind != "fast-craft":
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
