"""Which cells of the chart the advice can depend on. The other cells need not be worked out.

An order costs its passage and its fuel even where there is no harm at all. A course for which that alone is
more than the cost of holding on can never be advised, whatever the chart would show there.
"""

import numpy as np

from onboard.advice import weights
from onboard.advice.costs import Costs
from onboard.advice.course import Course
from onboard.advice.standing import StandingAdvice
from onboard.hazards.base import Level, Mask, with_neighbours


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

    # Each option competes with the master's own course, whose margin depends on the cells around it.
    wanted = chart.cell(*costs.wanted)
    if not costs.allowed[wanted]:
        return everywhere
    if not chart.covers(near := _block_of(with_neighbours(costs.wanted_cell) | hers)):
        return near
    to_beat, least = max(holding_on, costs.of_orders[wanted]), costs.of_harmless_orders
    cells = _block_of(with_neighbours(least <= to_beat) | (least <= least[hers].max()))
    # Whether she may be turned round, or sent the long way past a danger, depends on the rest of the chart.
    may_turn_round = cells.any(axis=1).mean() > 0.5
    may_go_the_long_way = to_beat > weights.LONG_WAY and (harm.level[cells] == Level.DANGER).any()
    return everywhere if may_turn_round or may_go_the_long_way else cells


def _block_of(cells: Mask) -> Mask:
    """Return every pair of these cells' headings and speeds. She may pass through any of them on her way."""
    return np.outer(cells.any(axis=1), cells.any(axis=0))
