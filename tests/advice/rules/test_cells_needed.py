"""Which cells of the chart must be worked out before she is advised."""

import math

import numpy as np
import pytest

from onboard.advice.adviser import Adviser
from onboard.advice.course import Intention
from onboard.advice.reach import cells_needed
from onboard.advice.standing import StandingAdvice
from onboard.hazards.base import Level, with_neighbours
from onboard.hazards.chart import compute_chart, widened
from onboard.units import KNOT
from tests.advice.charts import CALM, course, drawn, patch
from tests.advice.rules.pictures import cell, seen


def needed(severity=CALM, own=(100, 10), wanted=None, held=None, standing=None, **intention):
    """Return the cells that are needed in the end, when the whole chart is there to be read."""
    costs = seen(drawn(severity), own, wanted, **intention)
    return cells_needed(costs, standing or StandingAdvice(), costs.own, course(*held or own))


def at(heading, knots, severity):
    return patch((heading, heading), (knots, knots), severity)


def test_while_she_holds_on_in_clear_water_only_her_own_cells_are_needed():
    assert needed(wanted=(110, 12), held=(90, 10)).sum() == 3


def test_the_whole_chart_is_needed_while_an_order_stands_or_a_new_intention_is_not_met():
    ordered, intended = StandingAdvice(), StandingAdvice()
    ordered.order(0, course(100, 10), course(100, 15), "escape", 0)
    intended.intend(0)
    assert needed(standing=ordered).all() and needed(wanted=(130, 10), standing=intended).all()


@pytest.mark.parametrize(
    "case",
    [
        {"severity": at(90, 10, 1.01), "held": (90, 10)},
        {"severity": lambda h, v: np.where(h == 90, math.nan, 0), "held": (90, 10)},
        {"own": (100, 12), "wanted": (100, 10), "speed_cap": 10 * KNOT},
        {"wanted": (110, 10), "barred": ((math.radians(105), math.radians(115)),)},
    ],
)
def test_the_whole_chart_is_needed_if_one_of_her_courses_is_dangerous_unknown_or_barred(case):
    assert needed(**case).all()


def test_the_whole_chart_is_needed_if_she_might_be_turned_round_or_sent_the_long_way():
    assert needed(at(100, 10, 0.99)).all()
    assert needed(lambda h, v: 0.92, caution="high").all()
    assert needed(lambda h, v: 0.9, own=(100, 0)).all()


def test_the_cells_on_the_way_back_to_the_masters_course_and_around_it_are_needed():
    chart = drawn(CALM)
    for away in ({"own": (120, 8), "held": (100, 10)}, {"own": (100, 10), "held": (120, 8)}):
        cells = needed(at(100, 10, 0.6), wanted=(100, 10), **away)
        assert cells[cell(chart, 120, 9)] and cells[cell(chart, 110, 8)]
    assert needed(lambda h, v: 0.6)[cell(chart, 90, 11)]


@pytest.mark.parametrize("wanted", [(100, 10), (100, 11)])
def test_every_course_that_may_beat_a_caution_is_needed_with_its_neighbours_and_the_way_there(wanted):
    costs = seen(drawn(at(100, 10, 0.88)), wanted=wanted)
    cells = needed(at(100, 10, 0.88), wanted=wanted)
    cheaper = costs.of_orders < costs.harm.cost.max()
    on_the_way = np.outer(cheaper.any(axis=1), cheaper.any(axis=0))
    assert cells[with_neighbours(cheaper) | on_the_way].all() and cells.mean() < 0.5


def advised_from_few_cells(adviser, whole, own):
    """The chart starts with no cell that is of use to her."""
    charts = [compute_chart(whole.conditions, [whole.layers[0].hazard], [course(280, 20)])]

    def widen(cells):
        charts.append(widened(charts[-1], cells))
        return charts[-1]

    return adviser.advise(0, charts[0], own, widen=widen)


def test_a_new_order_is_told_from_the_whole_chart():
    decision = advised_from_few_cells(Adviser(), drawn(patch((0, 360), (0, 10), 0.85)), course(100, 10))
    assert decision.is_order and decision.costs.harm.chart.missing is None


def test_the_course_that_an_order_to_hold_names_is_worked_out_although_she_has_yawed_from_it():
    adviser = Adviser()
    adviser.intention = Intention(*course(40, 10))
    for heading in (100, 107):
        decision = advised_from_few_cells(adviser, drawn(CALM), course(heading, 10))
    assert (decision.target, decision.costs.harm.level_at(decision.target)) == (course(100, 10), Level.CLEAR)
    assert decision.costs.harm.chart.missing.mean() > 0.9
