"""When an order is given, kept, replaced or withdrawn."""

import math

import numpy as np
import pytest

from onboard.advice import weights
from onboard.advice.course import Intention
from onboard.advice.standing import LAPSE, LAPSE_IF_EXCUSED
from onboard.units import KNOT
from tests.advice.charts import CALM, SLOW_AND_EAST, course, drawn, hazard, patch
from tests.advice.rules.pictures import Bridge, in_figures
from tests.ships import container_ship

FAILED = hazard(lambda h, v: 1 / 0, "slamming")
STORM = "hs=9,tp=13,from=0"
"""She can make 13 kn into this sea."""


def sent_to_14_kn(**intention):
    bridge = Bridge(**intention)
    assert bridge.at(1000, SLOW_AND_EAST, 100, 10) == ("escape", 100, 14)
    return bridge


def test_an_order_does_not_outlast_a_time_in_which_nothing_was_known():
    bridge = sent_to_14_kn()
    assert bridge.at(1010, lambda h, v: math.nan, 100, 12) is None
    assert bridge.at(1020, CALM, 100, 12) == ("stay", 100, 12)


def test_she_is_not_moved_from_a_course_that_the_master_chose_although_he_entered_another():
    bridge = Bridge(heading=math.radians(100), speed=10 * KNOT)
    bridge.at(0, CALM, 100, 10)
    assert bridge.at(200, CALM, 160, 10, steady_for=200) == ("stay", 160, 10)


def test_a_master_who_has_left_his_entered_course_is_not_led_back_to_it_for_a_small_risk():
    bridge = Bridge(heading=math.radians(100), speed=10 * KNOT)
    bridge.at(0, CALM, 100, 10)
    assert bridge.at(200, patch((110, 130), (0, 24), 0.77), 120, 10, steady_for=200) == ("stay", 120, 10)


@pytest.mark.parametrize(("heading", "advice"), [(107, ("stay", 107, 10)), (120, ("return", 100, 10))])
def test_a_new_intention_brings_an_order_unless_she_is_nearly_on_it(heading, advice):
    bridge = Bridge(heading=math.radians(100), speed=10 * KNOT)
    assert bridge.at(0, CALM, heading, 10) == advice
    assert bridge.decision.change_cost == 0


def test_an_order_that_the_masters_bounds_force_is_an_escape_however_clear_the_water():
    assert Bridge(speed_cap=9 * KNOT).at(0, CALM, 100, 15) == ("escape", 100, 9)
    bridge = Bridge(speed_cap=9 * KNOT)
    bridge.at(0, CALM, 100, 9)
    assert bridge.at(200, CALM, 100, 15, steady_for=200) == ("escape", 100, 9)


@pytest.mark.parametrize(
    ("hazards", "lapses_at"),
    [([CALM], 100 + LAPSE), ([SLOW_AND_EAST], 100 + LAPSE_IF_EXCUSED), ([CALM, FAILED], math.inf)],
)
def test_an_intention_is_not_cancelled_soon_while_its_course_may_be_dangerous(hazards, lapses_at):
    bridge = Bridge(heading=math.radians(100), speed=10 * KNOT)
    bridge.at(0, CALM, 100, 10)
    bridge.at(100, drawn(*hazards), 200, 10)
    assert bridge.adviser.standing.lapses_at == lapses_at


@pytest.mark.parametrize(
    ("time", "knots", "severity", "advice"),
    [
        (1100, 10, CALM, ("stay", 100, 10)),
        (1100, 10, patch((0, 360), (10, 10), 0.65), ("escape", 100, 14)),
        (1100, 11.2, CALM, ("escape", 100, 14)),
        (4000, 11.2, CALM, ("stay", 100, 10)),
        (4000, 11.2, patch((0, 360), (9, 10), 1.1), ("escape", 100, 14)),
    ],
)
def test_a_fresh_order_is_withdrawn_only_if_she_is_clear_and_has_not_begun_it(time, knots, severity, advice):
    assert sent_to_14_kn().at(time, severity, 100, knots) == advice


def paid_for_a_second_order(after, danger, **intention):
    bridge = sent_to_14_kn(**intention)
    bridge.at(1000 + after, danger, 100, 14)
    return (
        bridge.decision.change_cost - weights.ORDER - weights.TIRING * math.exp(-3 * after / weights.RECENT)
    )


def test_replacing_an_order_costs_more_the_fresher_it_is_and_the_more_the_new_one_differs():
    def faster(knots):
        return lambda h, v: 3 * (v < knots - 1)

    assert paid_for_a_second_order(0, faster(17)) == pytest.approx(weights.FRESH / 4)
    assert paid_for_a_second_order(0, faster(21)) == pytest.approx(weights.FRESH)
    assert paid_for_a_second_order(weights.FADING, faster(21)) == pytest.approx(weights.FRESH / math.e)
    assert paid_for_a_second_order(-500, faster(21)) == pytest.approx(weights.FRESH, rel=0.01)
    to_port = paid_for_a_second_order(0, lambda h, v: 3 * (h > 90))
    assert to_port == pytest.approx(weights.FRESH / 4)


def test_an_order_that_was_withdrawn_can_be_given_again_at_no_extra_cost():
    bridge = sent_to_14_kn()
    bridge.at(1010, CALM, 100, 10)
    assert bridge.at(1020, SLOW_AND_EAST, 100, 10) == ("escape", 100, 14)
    assert bridge.decision.change_cost == weights.ORDER


def test_a_change_of_caution_counts_at_once_on_the_same_chart():
    bridge, chart = Bridge(), drawn(patch((80, 120), (0, 24), 0.82))
    assert bridge.at(0, chart, 100, 15)[0] == "stay"
    bridge.adviser.intend(10, Intention(caution="high"))
    assert bridge.at(10, chart, 100, 15)[0] == "escape"


def test_the_masters_course_follows_his_entry_but_not_each_yaw():
    bridge, chart = Bridge(), drawn(CALM)
    wanted = []
    for heading in (100, 102, 104):
        bridge.at(0, chart, heading, 10, steady_for=200)
        wanted.append(in_figures(bridge.decision.costs.wanted)[0])
    assert wanted == [100, 100, 104]


@pytest.mark.parametrize(
    ("measured", "least", "own", "intended", "wanted"),
    [
        (True, 0, 8, 20, 13),
        (True, 0, 8, 14, 14),
        (True, 0, 20, 20, 20),
        (False, 0, 20, 20, 13),
        (True, 15, 8, 20, 15),
    ],
)
def test_the_masters_speed_is_cut_to_what_she_can_make_unless_she_is_seen_to_make_it(
    measured, least, own, intended, wanted
):
    bridge = Bridge(measured, speed=intended * KNOT)
    bridge.at(0, drawn(CALM, ship=container_ship(min_speed=least * KNOT), sea=STORM), 0, own)
    assert in_figures(bridge.decision.costs.wanted) == (0, wanted)


def test_a_failed_hazard_does_not_bring_back_an_order_that_was_withdrawn():
    bridge = sent_to_14_kn()
    bridge.at(1010, CALM, 100, 10)
    bridge.at(1020, drawn(CALM, FAILED), 100, 10)
    assert in_figures(bridge.decision.costs.wanted) == (100, 10)


@pytest.mark.parametrize(("knots", "named"), [(3, 6), (26, 24)])
def test_an_order_to_hold_names_only_a_speed_of_her_ship_file(knots, named):
    chart = drawn(CALM, ship=container_ship(min_speed=6 * KNOT), sea="hs=1,tp=8,from=0")
    assert Bridge().at(0, chart, 100, knots) == ("stay", 100, named)


def test_she_is_not_ordered_to_the_course_that_she_is_already_on():
    """She is beside the edge of a danger, and the best course is half a knot away."""
    chart = drawn(lambda h, v: np.where(v == 13, 0, 1.5))
    assert Bridge().at(0, chart, 100, 12.4)[0] == "stay"


def test_an_order_is_given_up_when_a_grave_danger_appears_on_the_way():
    def across_the_way(h, v):
        return np.select([v <= 10, v <= 12], [0.65, 3])

    assert sent_to_14_kn().at(4000, across_the_way, 100, 10)[2] <= 10


def test_an_old_order_is_withdrawn_when_the_rest_of_it_would_cost_more_than_the_caution_that_she_is_in():
    bridge = Bridge(speed_only=True)
    assert bridge.at(0, patch((0, 360), (8, 24), 1.1), 100, 16) == ("escape", 100, 6)
    eased = drawn(lambda h, v: np.select([v >= 16, v >= 8], [1.1, 0.85]))
    assert bridge.at(4000, eased, 100, 14) == ("stay", 100, 14)


def test_once_she_has_arrived_a_surge_into_a_better_cell_does_not_change_the_order():
    chart = drawn(lambda h, v: np.select([v <= 12, v == 14], [1.05, 0.7]))
    assert sent_to_14_kn().at(4000, chart, 100, 14.6) == ("stay", 100, 14)


def test_an_order_is_a_return_only_if_it_gains_more_in_passage_than_in_safety():
    intended = {"heading": math.radians(100), "speed": 10 * KNOT}
    assert Bridge(**intended).at(0, lambda h, v: 0.9, 130, 10) == ("return", 100, 10)
    further_off = Bridge(**intended).at(0, lambda h, v: np.select([h < 150, h <= 160], [1.5, 0.99]), 160, 10)
    assert further_off == ("escape", 170, 10)


def test_a_pause_on_the_long_way_round_is_not_taken_for_a_course_of_the_masters():
    bridge = Bridge()
    chart = drawn(lambda h, v: np.where(abs(h - 250) <= 10, 0, np.where(abs(h - 160) <= 50, 4, 1.3)))
    order = bridge.at(0, chart, 90, 10)
    assert bridge.at(300, chart, 350, order[2], steady_for=200) == order
    assert in_figures(bridge.decision.costs.wanted) == (90, 10)


def test_on_a_new_chart_the_way_is_reckoned_from_where_she_is_now():
    bridge = Bridge()
    for heading in (100, 102):
        bridge.at(0, CALM, heading, 10)
    assert bridge.decision.costs.own == course(102, 10)


def test_a_smaller_turn_in_place_of_an_order_that_she_has_not_begun_is_not_called_a_return():
    bridge = Bridge()
    assert bridge.at(0, lambda h, v: 1.3 * (np.abs(h - 100) <= 80), 100, 10)[0] == "escape"
    purpose, heading, _ = bridge.at(3000, lambda h, v: 1.3 * (np.abs(h - 100) <= 10), 100, 10)
    assert (purpose, 10 < abs(heading - 100) <= 40) == ("escape", True)


def test_a_fresh_order_is_not_withdrawn_for_a_small_gain_while_she_is_in_danger():
    def storm(there):
        return lambda h, v: np.where(np.abs(h - 200) <= 20, there, np.where(np.abs(h - 100) <= 20, 1.2, 1.25))

    bridge = Bridge()
    order = bridge.at(0, storm(0.9), 100, 10)
    assert order[0] == "escape"
    assert bridge.at(70, storm(1.15), 107, 10) == order


def test_once_she_has_arrived_a_yaw_costs_nothing_unless_a_new_order_would_undo_it(monkeypatch):
    """A turn is made very costly here, so that the 4° of a yaw decide."""
    monkeypatch.setattr(weights, "TURN", 20)
    bridge = Bridge(speed_only=True)
    assert bridge.at(0, patch((0, 360), (8, 24), 1.1), 100, 16) == ("escape", 100, 6)
    assert bridge.at(9000, CALM, 104, 6) == ("stay", 100, 6)
    assert bridge.at(9010, CALM, 100, 6) == ("return", 100, 16)


def test_holding_on_needs_no_turn_wherever_she_was_when_the_chart_came(monkeypatch):
    monkeypatch.setattr(weights, "TURN", 20)
    bridge, calm = sent_to_14_kn(), drawn(CALM)
    assert bridge.at(1100, calm, 100, 11.2) == ("escape", 100, 14)
    assert bridge.at(4000, calm, 103, 11.2)[0] == "stay"
