"""What a fast craft's chart means for each row of seats: its speed limit, and whether it must be closed."""

from dataclasses import dataclass

import numpy as np

from onboard.hazards import fast_craft
from onboard.hazards.chart import Chart
from onboard.ship.limits import vertical_limit_g
from onboard.ship.model import Point, Ship
from onboard.units import Array


@dataclass(frozen=True)
class SeatLimit:
    name: str
    limit_speed: float | None
    """The highest speed up to which the row stays within its limit, m/s, unrounded. None if none is known."""
    closed: bool
    """Over its limit at the speed asked about."""
    known: bool
    """False far outside the method's range, or if the calculation failed: then open does not mean safe."""


def rows_of(ship: Ship) -> list[Point]:
    """Her points, bow first."""
    return sorted(ship.points, key=lambda point: -point.x)


def seat_limits(chart: Chart, heading: float, speed: float) -> list[SeatLimit]:
    """Each row on the chart's nearest heading (rad) at this speed (m/s). Empty for other kinds of ship.

    See docs/methods/fast-craft.md.
    """
    ship, speeds = chart.conditions.ship, chart.grid.speeds
    if ship.kind != "fast-craft":
        return []
    layer = chart.layer(fast_craft.HAZARD.name)
    if layer is None:
        return [SeatLimit(row.name, None, closed=False, known=False) for row in rows_of(ship)]

    # The chart's level cannot say what is known: one row's danger covers the others' unknown.
    _, far = fast_craft.outside_range(ship, chart.conditions.sea, np.append(speeds, speed))
    far &= fast_craft.is_like_the_tank_hulls(ship)
    course, _ = chart.cell(heading, speed)
    limits = []
    for row in rows_of(ship):
        share = layer.map.points[row.name][course] / vertical_limit_g(ship, row)
        highest = limit_speed(speeds, share)
        if highest is not None:
            highest = None if far[0] else min(highest, float(speeds[~far[:-1]].max()))
        is_computed = not np.isnan(share).any()
        closed, known = _share_at(speed, speeds, share) >= 1, is_computed and not far[-1]
        limits.append(SeatLimit(row.name, highest if is_computed else None, closed, known))
    return limits


def limit_speed(speeds: Array, share: Array) -> float | None:
    """Where `share`, the acceleration over its limit at each speed, first reaches 1; else the top speed.

    In m/s.
    """
    over = np.flatnonzero(share >= 1)
    if not over.size:
        return float(speeds[-1])
    if over[0] == 0:
        return None
    step = slice(over[0] - 1, over[0] + 1)
    return float(np.interp(1, share[step], speeds[step]))


def _share_at(speed: float, speeds: Array, share: Array) -> float:
    """A craft may run faster than her file says she can, so the last slope is carried on."""
    if speed > speeds[-1] and len(speeds) > 1:
        return float(share[-1] + (share[-1] - share[-2]) / (speeds[-1] - speeds[-2]) * (speed - speeds[-1]))
    return float(np.interp(speed, speeds, share))
