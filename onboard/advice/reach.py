"""Which cells of the chart the advice can depend on. The other cells need not be worked out.

An order costs its passage and its fuel even where there is no harm at all. A course for which that alone is
more than the cost of holding on can never be advised, whatever the chart would show there.
"""

from functools import lru_cache

import numpy as np

from onboard.advice import weights
from onboard.advice.costs import Costs
from onboard.advice.course import Course
from onboard.advice.standing import StandingAdvice
from onboard.hazards.base import Cell, Level, Mask, with_neighbours


def cells_needed(costs: Costs, standing: StandingAdvice, own: Course, held: Course) -> Mask:
    """Return the cells that the advice needs, as far as the cells that are worked out can show.

    Ask again once those cells are worked out, because their harm may bring others within reach. `held` is the
    course that an order to hold would name.
    """
    harm, chart = costs.harm, costs.harm.chart
    everywhere, hers = np.ones(chart.grid.shape, bool), chart.grid.cells_of([own, costs.wanted, held])
    if standing.stands or not standing.accepts(own, costs.wanted):
        return everywhere
    if not chart.covers(hers):
        return hers
    if (harm.level[hers] >= Level.UNKNOWN).any() or not costs.may_keep(own):
        return everywhere
    holding_on = harm.cost.item(chart.cell(*own))
    if holding_on <= weights.ORDER and not costs.calls_for_options:
        return hers
    return _within_reach(costs, chart.cell(*held))


@lru_cache(maxsize=4)
def _within_reach(costs: Costs, held: Cell) -> Mask:
    """Return the cells that may be better than holding on, or than the master's own course as an option."""
    harm, chart, least = costs.harm, costs.harm.chart, costs.of_harmless_orders
    everywhere, own, wanted = np.ones(least.shape, bool), chart.cell(*costs.own), chart.cell(*costs.wanted)
    if not costs.allowed[wanted]:
        return everywhere
    # The cost of an order has a margin for the cells around its course, and the harm on the way there.
    near = _block_of(with_neighbours(costs.wanted_cell) | (least <= max(least[own], least[held])))
    if not chart.covers(near):
        return near
    to_beat = max(harm.cost[own], costs.of_orders[wanted])
    cells = _block_of(near | (least <= to_beat))
    if cells.any(axis=1).mean() > 0.5:
        return everywhere  # Whether she may be turned round depends on her slower speeds.
    if not chart.covers(cells):
        return cells
    if (least + harm.cost + weights.LONG_WAY <= to_beat).any():
        return everywhere  # An order might pay for the long way round.
    return cells | with_neighbours(least + harm.cost <= to_beat)


def _block_of(cells: Mask) -> Mask:
    """Return every pair of these cells' headings and speeds. She may pass through any of them on her way."""
    return np.outer(cells.any(axis=1), cells.any(axis=0))
