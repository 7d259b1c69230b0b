"""A chart as seen from one course, a ferry whose rows of seats are drawn by hand, and an adviser to ask."""

import math
from dataclasses import replace

import numpy as np

from onboard.advice.adviser import Adviser
from onboard.advice.costs import Costs
from onboard.advice.course import Intention
from onboard.advice.harm import HarmChart
from onboard.hazards.base import Gravity
from onboard.hazards.chart import compute_chart
from onboard.units import KNOT
from tests.advice.charts import CALM, course, drawn, hazard
from tests.ships import fast_ferry

ROWS = tuple(point.name for point in fast_ferry().points)
"""Her four rows of seats, bow first."""


def seen(chart=None, own=(100, 10), wanted=None, measured=True, **intention):
    harm = HarmChart(chart or drawn(CALM), intention.get("caution", "normal"))
    return Costs(harm, course(*own), course(*wanted or own), Intention(**intention), measured)


def cell(chart, heading, knots):
    return chart.cell(*course(heading, knots))


def speeds_in(costs, cells, heading):
    """Return the knots of these cells on one heading."""
    chart = costs.harm.chart
    row = np.broadcast_to(cells, chart.grid.shape)[cell(chart, heading, 0)[0]]
    return [round(speed / KNOT) for speed in chart.grid.speeds[row]]


def headings_in(cells):
    return [10 * row for row in np.flatnonzero(cells.any(axis=1)).tolist()]


def changed(chart, **conditions):
    return compute_chart(replace(chart.conditions, **conditions), [layer.hazard for layer in chart.layers])


def altered(severity, name="roll", **grids):
    """Return a hazard whose map has these fields too. A function is given the degrees and the knots."""
    plain = hazard(severity, name)

    def assess(conditions, grid):
        fields = {
            key: hazard(each).assess(conditions, grid).severity if callable(each) else each
            for key, each in grids.items()
        }
        return replace(plain.assess(conditions, grid), **fields)

    return replace(plain, assess=assess)


def ferry_chart(*drops, others=(), empty=()):
    """Each of `drops` gives one row's downward acceleration in g, bow first. Her limit is 1 g."""
    in_use = [drop for row, drop in zip(ROWS, drops, strict=True) if row not in empty]

    def assess(conditions, grid):
        *each, worst = (
            hazard(drop).assess(conditions, grid)
            for drop in (*drops, lambda h, v: np.max([drop(h, v) + 0 * v for drop in in_use], axis=0))
        )
        points = {row: found.severity for row, found in zip(ROWS, each, strict=True)}
        return replace(worst, value=worst.severity, limit=1, points=points, empty_rows=frozenset(empty))

    seats = replace(hazard(None, "vertical_acceleration", gravity=Gravity.STRAIN), assess=assess)
    chart = drawn(seats, *others, ship=fast_ferry(), sea="hs=0.8,tp=5,from=0")
    return changed(chart, empty_rows=frozenset(empty))


def reaching_1_g_at(*knots):
    return [lambda h, v, limit=limit: v / limit for limit in knots]


class Bridge:
    """Gives each decision as its purpose, its heading and its knots."""

    def __init__(self, measured=True, **intention):
        self.adviser = Adviser(measured)
        if intention:
            self.adviser.intend(0, Intention(**intention))

    def at(self, time, chart, heading, knots, steady_for=0):
        chart = drawn(chart) if callable(chart) else chart
        self.decision = decision = self.adviser.advise(time, chart, course(heading, knots), steady_for)
        return decision and (decision.purpose, *in_figures(decision.target))


def in_figures(found):
    return round(math.degrees(found.heading)), round(found.speed / KNOT)
