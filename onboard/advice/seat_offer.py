"""Seats as a remedy: the speed that a fast craft could make if her worst rows were empty."""

import math
from collections.abc import Mapping

from onboard.advice.course import Course
from onboard.facts.advice import CloseAndMake
from onboard.hazards.chart import Chart
from onboard.hazards.fast_craft.seat_acceleration import CAUTION_SHARE, HAZARD
from onboard.hazards.fast_craft.seats import limit_speed, rows_of
from onboard.ship.limits import vertical_limit_g
from onboard.units import KNOT

LEAST_GAIN = 3 * KNOT
"""A smaller gain of speed is not worth moving the passengers."""


def seat_offer(speeds: Mapping[str, float], advised: float, wanted: float) -> CloseAndMake | None:
    """Return the fewest rows to close for the wanted speed, or else the speed with half of the rows closed.

    `speeds` gives the highest good speed of each occupied row, bow first. All speeds are in m/s.
    """
    rising = sorted(speeds.values())
    if not (gains := [min(speed, wanted) for speed in rising[1 : len(rising) // 2 + 1]]):
        return None
    closed = tuple(row for row, speed in speeds.items() if speed < max(gains))
    speed_kn = math.floor(max(gains) / KNOT + 1e-6)
    return CloseAndMake(closed, speed_kn) if closed and speed_kn * KNOT >= advised + LEAST_GAIN else None


def charted_speeds(chart: Chart, course: Course) -> dict[str, float]:
    """Return the highest speed at which each occupied row of a fast craft is clear on this heading, m/s."""
    ship, layer = chart.conditions.ship, chart.layer(HAZARD.name)
    if ship.kind != "fast-craft" or layer is None:
        return {}
    heading, found = chart.cell(*course)[0], layer.map
    shares = {
        row.name: found.points[row.name][heading] / vertical_limit_g(ship, row) / CAUTION_SHARE
        for row in rows_of(ship)
        if row.name not in found.empty_rows
    }
    return {name: limit_speed(chart.grid.speeds, share) or 0.0 for name, share in shares.items()}
