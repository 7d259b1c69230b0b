"""The headings and speeds at which the roll is simulated. The chart's other cells are read between them.

They follow from the sea and the whole grid alone, so that a part of a chart agrees with the whole.
"""

import math
from typing import NamedTuple

import numpy as np

from onboard.hazards.base import Grid
from onboard.units import KNOT, Array, signed_angle
from onboard.waves.sea import Sea

HEADING_STEPS = tuple(map(math.radians, (20, 15, 10)))
STEP_OVER_WIDTH = 0.8
"""The longest of those steps is taken that is within this share of the sea's angular deviation."""
SPEED_STEP = 2.01 * KNOT


class Axis(NamedTuple):
    nodes: Array
    weights: Array
    """By [value][node]: each value rests on the one or two nodes beside it."""


def heading_axis(sea: Sea, headings: Array) -> Axis:
    """In radians. A long-crested sea changes too fast with heading, and keeps them all."""
    # cosⁿ spreading has nearly the variance 1/(n + 1).
    width = math.hypot(min((each.spread + 1) ** -0.5 for each in sea.systems), sea.uncertainty.direction)
    step = next((each for each in HEADING_STEPS if each <= STEP_OVER_WIDTH * width), None)
    if step is None:
        return axis_through(np.unique(own := _mirrored(sea, headings)), own)
    if not is_symmetric(sea):
        return axis_through(np.arange(0, math.tau - 1e-9, step), headings, period=math.tau)
    return axis_through(
        sea.systems[0].direction - np.arange(0, math.pi + 1e-9, step)[::-1], _mirrored(sea, headings)
    )


def speed_axis(grid: Grid) -> Axis:
    """In m/s: of the whole grid's speeds, as few as leave no gap over SPEED_STEP."""
    speeds = grid.whole.speeds.tolist()
    nodes = speeds[:1]
    for speed, following in zip(speeds[1:], [*speeds[2:], math.inf], strict=False):
        if following - nodes[-1] > SPEED_STEP:
            nodes.append(speed)
    return axis_through(np.array(nodes), grid.speeds)


def is_symmetric(sea: Sea) -> bool:
    """Whether she rolls alike with this sea to port and to starboard."""
    return len(sea.systems) == 1 and not sea.members


def _mirrored(sea: Sea, headings: Array) -> Array:
    """Return the headings that have a symmetric sea to starboard."""
    if not is_symmetric(sea):
        return headings
    direction = sea.systems[0].direction
    return np.asarray(direction - np.abs(signed_angle(direction - headings)).round(9))


def axis_through(nodes: Array, values: Array, period: float | None = None) -> Axis:
    """Linear between the nodes, and with only those that are needed."""
    weights = np.array(
        [np.interp(values, nodes, unit, period=period) for unit in np.eye(len(nodes))]
    ).T.round(6)
    needed = weights.any(axis=0)
    return Axis(nodes[needed], weights[:, needed])
