"""What the advice must never do, however it is chosen."""

import math
from dataclasses import replace

import numpy as np
import pytest

from onboard.hazards.base import Level
from onboard.units import KNOT
from tests.advice.charts import CALM, SLOW_AND_EAST, Helm, course, drawn, hazard, patch
from tests.worded import first_advice

FAILED = hazard(lambda h, v: 1 / 0)
OTHER = hazard(CALM, "slamming")


def level_of(chart, order):
    return chart.level_at(chart.cell(*course(order.heading_deg, order.speed_kn)))


def test_water_that_is_not_known_is_never_offered_as_a_way_out():
    chart = drawn(lambda h, v: np.where(v > 12, math.nan, SLOW_AND_EAST(h, v)))
    advice = first_advice(chart, course(100, 10))
    assert {level_of(chart, order) for order in (advice, *advice.options[1:])} == {Level.CLEAR}


def test_with_only_danger_and_unknown_water_nothing_is_clear():
    chart = drawn(lambda h, v: np.where(v > 12, math.nan, 1.5))
    advice = first_advice(chart, course(100, 10))
    assert (advice.action, level_of(chart, advice)) == ("nothing-clear", Level.DANGER)


def test_a_fresh_order_does_not_keep_her_from_a_small_change_that_gets_her_out_of_danger():
    helm = Helm()
    sent = helm.sail(drawn(SLOW_AND_EAST), 100, 10)
    chart = drawn(patch((0, 360), (0, sent.speed_kn), 1.0))
    assert level_of(chart, helm.sail(chart, sent.heading_deg, sent.speed_kn)) == Level.CLEAR


def test_a_fresh_order_does_not_keep_her_in_a_grave_danger_even_if_the_way_out_reverses_it():
    helm = Helm()
    sent = helm.sail(drawn(SLOW_AND_EAST), 100, 10)
    chart = drawn(patch((40, 160), (0, 24)))
    assert level_of(chart, helm.sail(chart, sent.heading_deg, sent.speed_kn)) == Level.CLEAR


@pytest.mark.parametrize("field", ["value", "severity", "chance", "points"])
def test_a_figure_that_is_not_a_number_makes_its_cell_unknown_in_any_hazard(field):
    def assess(conditions, grid):
        spoilt = np.where(grid.speeds > 12.5 * KNOT, math.nan, np.zeros(grid.shape))
        return replace(
            OTHER.assess(conditions, grid), **{field: {"bow": spoilt} if field == "points" else spoilt}
        )

    chart = drawn(replace(OTHER, assess=assess))
    assert [chart.view.level[10][knots] for knots in (12, 13)] == ["clear", "unknown"]
    advice = first_advice(chart, course(100, 18))
    assert "not known" in advice.reason
    assert level_of(chart, advice) == Level.CLEAR


def test_a_danger_whose_severity_is_not_a_number_is_still_a_danger_and_is_not_steered_into():
    everywhere = hazard(lambda h, v: 1.1)

    def assess(conditions, grid):
        found = everywhere.assess(conditions, grid)
        return replace(found, severity=np.where(grid.speeds > 19.5 * KNOT, math.nan, found.severity))

    advice = first_advice(drawn(replace(everywhere, assess=assess)), course(100, 10))
    assert (advice.action, advice.speed_kn < 20) == ("nothing-clear", True)


def test_when_a_hazard_has_failed_the_reason_begins_with_that_and_calls_nothing_clear():
    reason = first_advice(drawn(FAILED, OTHER), course(100, 10)).reason
    assert reason.startswith("The risk of heavy roll is NOT known")
    assert "No hazard" not in reason and "lear" not in reason


@pytest.mark.parametrize(("speed", "action"), [(10, "change"), (14, "hold")])
def test_when_a_hazard_fails_the_order_that_it_gave_stands_and_she_is_not_led_back(speed, action):
    helm = Helm(heading=math.radians(100), speed=10 * KNOT)
    assert helm.sail(drawn(SLOW_AND_EAST, OTHER), 100, 10).speed_kn == 14
    advice = helm.sail(drawn(FAILED, OTHER), 100, speed, 2500)
    assert (advice.action, advice.speed_kn) == (action, 14)
