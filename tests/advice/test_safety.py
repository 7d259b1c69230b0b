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
    assert {level_of(chart, order) for order in (advice, *advice.options)} == {Level.CLEAR}


def test_with_only_danger_and_unknown_water_nothing_is_clear():
    advice = first_advice(drawn(lambda h, v: np.where(v > 12, math.nan, 1.5)), course(100, 10))
    assert (advice.action, advice.options) == ("nothing-clear", [])


@pytest.mark.parametrize("width_deg", [0, 10, 20, 30, 40, 50])
def test_a_recent_order_never_keeps_her_in_a_danger_that_she_would_otherwise_be_sent_out_of(width_deg):
    """Only the reciprocal course is clear. The wider the worse danger on the way, the less the turn gains."""
    slight = hazard(lambda h, v: 1.0 * (np.abs(h - 280) > 10), "slamming", danger_weight=0.4)
    chart = drawn(slight, lambda h, v: 1.3 * (np.abs((h + 80) % 180 - 90) <= width_deg))
    fresh, advised = (Helm(heading=math.radians(100), speed=20 * KNOT) for _ in range(2))
    sent = advised.sail(drawn(patch((0, 360), (0, 20))), 100, 20)
    first, second = (helm.sail(chart, sent.heading_deg, sent.speed_kn) for helm in (fresh, advised))
    assert first.action == second.action
    assert first.action == "nothing-clear" or level_of(chart, second) == Level.CLEAR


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
