"""What a fast craft's chart means for each row of seats: its speed limit, and whether it must be closed."""

from dataclasses import dataclass

import numpy as np

from onboard.hazards.chart import Chart, Layer
from onboard.hazards.fast_craft import seat_acceleration
from onboard.ship.limits import vertical_limit_g
from onboard.ship.model import Point, Ship
from onboard.units import Array


@dataclass(frozen=True)
class SeatLimit:
    name: str
    limit_speed: float | None
    """The highest speed at which the row stays within its limit, in m/s. None if no such speed is known."""
    closed: bool
    """Whether the row is over its limit at the given speed."""
    known: bool
    """False far outside the method's range, or if the calculation failed. An open row may then be unsafe."""


def rows_of(ship: Ship) -> list[Point]:
    """Return her points in order from bow to stern."""
    return sorted(ship.points, key=lambda point: -point.x)


def seat_limits(chart: Chart, heading: float, speed: float) -> list[SeatLimit]:
    """Return the limit of each row of seats, at this heading (rad) and speed (m/s).

    The list is empty unless she is a fast craft. See docs/methods/fast-craft.md.
    """
    ship, speeds = chart.conditions.ship, chart.grid.speeds
    if ship.kind != "fast-craft":
        return []
    layer = chart.layer(seat_acceleration.HAZARD.name)
    if layer is None:
        return [SeatLimit(row.name, None, closed=False, known=False) for row in rows_of(ship)]

    # The chart's level cannot tell what is known, because danger in one row hides unknown in the others.
    _, far = seat_acceleration.outside_range(ship, chart.conditions.sea, np.append(speeds, speed))
    far &= seat_acceleration.is_like_the_tank_hulls(ship)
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


def severity_by_row(chart: Chart, layer: Layer) -> Array:
    """Return the severity in each cell for each occupied row, worst row first. Other hazards have no rows."""
    ship, found = chart.conditions.ship, layer.map
    if ship.kind != "fast-craft" or layer.hazard.name != seat_acceleration.HAZARD.name or not found.points:
        return np.empty((0, *chart.grid.shape))
    rows = [row for row in ship.points if row.name not in found.empty_rows]
    shares = -np.sort([-found.points[row.name] / vertical_limit_g(ship, row) for row in rows], axis=0)
    return np.asarray(shares / np.maximum(shares[0], 1e-9) * found.severity)


def limit_speed(speeds: Array, share: Array) -> float | None:
    """Return the speed, in m/s, at which `share` first reaches 1, or the top speed if it never does.

    `share` is the acceleration divided by its limit. The result is None if the lowest speed is too fast.
    """
    over = np.flatnonzero(share >= 1)
    if not over.size:
        return float(speeds[-1])
    if over[0] == 0:
        return None
    step = slice(over[0] - 1, over[0] + 1)
    return float(np.interp(1, share[step], speeds[step]))


def _share_at(speed: float, speeds: Array, share: Array) -> float:
    """Interpolate `share` at this speed. Extrapolate it if she is faster than her ship file says."""
    if speed > speeds[-1] and len(speeds) > 1:
        return float(share[-1] + (share[-1] - share[-2]) / (speeds[-1] - speeds[-2]) * (speed - speeds[-1]))
    return float(np.interp(speed, speeds, share))
