"""The headings and speeds at which the roll is simulated. The chart's other cells are interpolated.

They depend only on the sea and the whole grid, so that a part of a chart agrees with the whole chart.
"""

import math
from typing import NamedTuple

import numpy as np

from onboard.hazards.base import Grid
from onboard.units import KNOT, Array, signed_angle
from onboard.waves.sea import Sea

HEADING_STEPS = tuple(map(math.radians, (20, 15, 10)))
STEP_OVER_WIDTH = 0.8
"""The heading step is the longest of HEADING_STEPS within this share of the sea's angular deviation."""
SPEED_STEP = 2.01 * KNOT


class Axis(NamedTuple):
    nodes: Array
    weights: Array
    """Interpolation weights by [value][node]. Each value uses the one or two nodes beside it."""


def heading_axis(sea: Sea, headings: Array) -> Axis:
    """Return the headings to simulate, rad. A long-crested sea varies so fast that it needs all of them."""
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
    """Return the speeds to simulate, m/s: the fewest of the whole grid's with no gap over SPEED_STEP."""
    speeds = grid.whole.speeds.tolist()
    nodes = speeds[:1]
    for speed, following in zip(speeds[1:], [*speeds[2:], math.inf], strict=False):
        if following - nodes[-1] > SPEED_STEP:
            nodes.append(speed)
    return axis_through(np.array(nodes), grid.speeds)


def is_symmetric(sea: Sea) -> bool:
    """Return whether she rolls the same with this sea to port as with it to starboard."""
    return len(sea.systems) == 1 and not sea.members


def _mirrored(sea: Sea, headings: Array) -> Array:
    """Mirror the headings so that a symmetric sea is always to starboard. Other seas leave them unchanged."""
    if not is_symmetric(sea):
        return headings
    direction = sea.systems[0].direction
    return np.asarray(direction - np.abs(signed_angle(direction - headings)).round(9))


def axis_through(nodes: Array, values: Array, period: float | None = None) -> Axis:
    """Return the axis that interpolates `values` linearly between the nodes. Unused nodes are dropped."""
    weights = np.array(
        [np.interp(values, nodes, unit, period=period) for unit in np.eye(len(nodes))]
    ).T.round(6)
    needed = weights.any(axis=0)
    return Axis(nodes[needed], weights[:, needed])
