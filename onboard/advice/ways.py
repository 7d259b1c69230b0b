"""The way to another course: which side to turn, how long it takes, and the harm that she risks meanwhile."""

import math
from typing import NamedTuple, TypeAlias

import numpy as np

from onboard.advice import weights
from onboard.advice.harm import HarmChart
from onboard.hazards.base import Level, Mask
from onboard.ship.manoeuvring import acceleration, turning_time
from onboard.units import Array, signed_angle

Courses: TypeAlias = tuple["Array | float", "Array | float"]
"""Headings and speeds. One `Course` is also such a pair."""

WORSE = 1.5
"""From within a danger, a way counts as crossing danger if it meets this many times the harm."""
BEAM = math.radians(30)
"""A sea within this angle of the beam is a beam sea."""


class Ways(NamedTuple):
    turn: Array
    """In radians, positive to starboard."""
    seconds: Array
    harm: Array
    """The cost of what she meets on the way, as far as it is worse than the course that she reaches."""
    crosses_danger: Mask
    crosses_beam_sea: Mask
    """Whether the turn takes her through a beam sea while she is in a danger of any kind."""

    @property
    def is_long(self) -> Mask:
        return np.abs(self.turn) > math.pi + 1e-6

    @property
    def helm(self) -> Array:
        """The cost of the turn itself. If both sides are equally good, she turns to starboard."""
        quarters = np.abs(self.turn) / (math.pi / 2) * np.where(self.turn < 0, 1.01, 1)
        return np.asarray(weights.TURN * quarters + weights.LONG_WAY * self.is_long)


def ways_between(harm: HarmChart, starts: Courses, ends: Courses) -> Ways:
    """Return the way from each start to each end, by the side that costs less. The arrays broadcast."""
    turn = signed_angle(np.subtract(ends[0], starts[0]))
    heading, speed, turn, new_speed = np.broadcast_arrays(*map(np.atleast_1d, (*starts, turn, ends[1])))
    short = _sailed(harm, heading, speed, turn, new_speed)
    if not short.crosses_danger.any():
        return short
    long = _sailed(harm, heading, speed, turn - np.copysign(math.tau, turn), new_speed)
    goes_long = (
        short.crosses_danger & ~long.crosses_danger & (long.harm + long.helm < short.harm + short.helm)
    )
    return Ways._make(np.where(goes_long, *pair) for pair in zip(long, short, strict=True))


def _sailed(harm: HarmChart, heading: Array, speed: Array, turn: Array, new_speed: Array) -> Ways:
    """The helm and the engine are ordered together, and each takes its own time."""
    conditions, grid = harm.chart.conditions, harm.chart.grid
    heading, speed, turn, change = (each[..., None] for each in (heading, speed, turn, new_speed - speed))
    changing = np.abs(change) / acceleration(conditions.ship) + 1e-6
    at_first = turning_time(conditions.ship, turn, speed)
    mean_speed = speed + change * np.minimum(at_first / changing, 1) / 2
    turning = turning_time(conditions.ship, turn, mean_speed) + 1e-6

    # Between two moments at which she enters a new row or column of the chart, she is in one cell.
    step, speed_edges = math.tau / len(grid.headings), (grid.speeds[1:] + grid.speeds[:-1]) / 2
    to_first_edge = (np.sign(turn) * -heading + step / 2) % step
    row_edges = to_first_edge + step * np.arange(math.ceil(np.abs(turn).max() / step) + 1)
    to_rows = turning * np.minimum(row_edges / (np.abs(turn) + 1e-9), 1)
    to_columns = changing * np.clip((speed_edges - speed) / (change + 1e-9), 0, 1)
    moments = np.sort(np.concatenate([0 * turning, to_rows, to_columns, changing], axis=-1))
    spans, times = np.diff(moments), (moments[..., 1:] + moments[..., :-1]) / 2
    headings = heading + turn * np.minimum(times / turning, 1)
    rows = np.round(headings / step).astype(int) % len(grid.headings)
    columns = np.searchsorted(speed_edges, speed + change * np.minimum(times / changing, 1))

    danger, cost = harm.level[rows, columns] == Level.DANGER, harm.cost[rows, columns]
    extra = (spans * np.maximum(cost - cost[..., -1:], 0)).sum(axis=-1) / weights.HORIZON
    has_left = np.logical_or.accumulate(~danger, axis=-1)
    crossed = danger & (has_left | (cost > WORSE * cost[..., :1]))
    abeam = np.abs(np.abs(signed_angle(conditions.sea.peak.direction - headings)) - math.pi / 2) < BEAM
    through = (danger & abeam).any(axis=-1) & ~abeam[..., 0] & ~abeam[..., -1]
    return Ways(turn[..., 0], moments[..., -1], np.asarray(extra), crossed.any(axis=-1), through)
