"""A fast craft's chart, scaled to the drops that she is measured to make. See docs/methods/fast-craft.md."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from onboard.advice.course import Course
from onboard.engine.guidance.evidence.likeness import likeness
from onboard.engine.monitors.ride_guard import RideGuard
from onboard.hazards.base import HazardMap, Level
from onboard.hazards.chart import Chart
from onboard.hazards.fast_craft import seat_acceleration
from onboard.units import Array

STEP = 1.1
"""The scale moves only by this factor, so that the chart seldom changes."""
LARGEST = 100.0


class Drops(NamedTuple):
    """Her measured drops on one heading of the chart."""

    heading: float
    scales: tuple[tuple[str, float], ...]
    """Each row of seats, with its measured drop as a multiple of the chart's."""


def measured_drops(chart: Chart, own: Course, guard: RideGuard) -> Drops | None:
    """Return her measured drops against the chart's, or None if either is not known.

    Pitch alone misses a part of her motion in a beam sea, so it can only raise the chart.
    """
    layer, cell = chart.layer(seat_acceleration.HAZARD.name), chart.cell(*own)
    if layer is None or not guard.settled_rows or not all(at[cell] > 0 for at in layer.map.points.values()):
        return None
    least = 1 / LARGEST if guard.has_heave else 1.0
    ratios = {row.name: row.drop_g / layer.map.points[row.name][cell] for row in guard.settled_rows}
    steps = {
        name: math.floor(math.log(min(max(ratio, least), LARGEST), STEP)) for name, ratio in ratios.items()
    }
    return Drops(
        chart.grid.headings[cell[0]], tuple(sorted((name, STEP**step) for name, step in steps.items()))
    )


def with_drops(chart: Chart, drops: Drops | None) -> Chart:
    """Return the chart with each row of seats scaled to her measured drops."""
    if drops is None or (layer := chart.layer("vertical_acceleration")) is None:
        return chart
    like = likeness(chart.grid, Course(drops.heading, 0.0), is_slam=True)
    return chart.with_map(layer, _scaled(layer.map, drops, like))


def _scaled(found: HazardMap, drops: Drops, like: Array) -> HazardMap:
    """Return the map with each row scaled. A scale below 1 holds only as far as a heading is like her own."""
    points = {
        name: found.points[name] * (scale**like if scale < 1 else scale) for name, scale in drops.scales
    }
    value = np.max([each for name, each in points.items() if name not in found.empty_rows], axis=0)
    factor = value / np.maximum(found.value, 1e-9)
    share = value / (found.limit or 1.0)
    # A severity that came from slams is not raised, because only her drops are measured here.
    severity = np.minimum(found.severity * factor, np.maximum(found.severity, share))
    is_near = np.maximum(severity, share) >= seat_acceleration.CAUTION_SHARE
    level = np.select(
        [severity >= 1, found.level == Level.UNKNOWN, is_near], [Level.DANGER, Level.UNKNOWN, Level.CAUTION]
    )
    return replace(found, value=value, severity=severity, level=level.astype(np.int8), points=points)
