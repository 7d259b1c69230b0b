import math

import numpy as np
import pytest

from onboard.hazards.base import Level
from onboard.units import KNOT
from tests.advice.charts import CALM, SLOW_AND_EAST, Helm, course, drawn, hazard, patch, told


def test_in_clear_water_she_holds_her_own_course_with_no_options():
    advice = Helm().sail(drawn(SLOW_AND_EAST), 203, 15.2)
    assert (*told(advice), advice.order, advice.options) == ("hold", 203, 15, "Hold 203° at 15 kn", [])


def test_the_way_out_keeps_a_cell_from_the_edge_and_spares_a_small_turn():
    advice = Helm().sail(drawn(SLOW_AND_EAST), 97, 10)
    assert (*told(advice), advice.order) == ("change", 97, 14, "Increase to 14 kn, hold 097°")


def test_each_option_has_its_cost_in_speed_made_good():
    speed, turn = Helm().sail(drawn(SLOW_AND_EAST), 100, 10).options
    assert (speed.kind, speed.speed_kn, speed.loss_kn) == ("speed", 14, -4)
    assert (turn.kind, turn.heading_deg, turn.turn) == ("course", 150, "starboard")
    assert turn.made_good_kn == pytest.approx(10 * math.cos(math.radians(50)), abs=0.05)


def test_both_are_changed_when_that_costs_least():
    advice = Helm().sail(drawn(lambda h, v: 1.5 * (np.abs(h - 100) / 60 + np.abs(v - 12) / 13 < 1)), 120, 12)
    assert advice.action == "change"
    assert advice.loss_kn < min(option.loss_kn for option in advice.options if option.kind == "course") + 0.01


def test_a_speed_cap_and_barred_headings_are_kept():
    helm = Helm(speed_cap=11 * KNOT, barred=((math.radians(120), math.radians(250)),))
    advice = helm.sail(drawn(SLOW_AND_EAST), 100, 10)
    assert (advice.heading_deg, advice.turn) == (40, "port")
    assert all(option.speed_kn <= 11 for option in (advice, *advice.options))


def test_nothing_clear_within_the_bounds_says_that_the_bounds_are_why():
    advice = Helm(speed_cap=11 * KNOT).sail(drawn(patch((0, 360), (0, 12))), 100, 10)
    assert advice.action == "nothing-clear"
    assert "within the bounds you set" in advice.reason


def test_a_way_through_another_danger_is_flagged():
    def ring(h, v):
        return np.where((h == 100) & (v >= 20), 0, np.where(v == 14, 0.95, 1.5))

    advice = Helm().sail(drawn(ring), 100, 10)
    assert advice.crosses_danger
    assert "crosses danger" in advice.reason


def test_she_is_turned_the_long_way_round_a_danger():
    chart = drawn(patch((120, 200), (0, 24)))
    advice = Helm(heading=math.radians(250), speed=10 * KNOT).sail(chart, 90, 10)
    assert (advice.heading_deg, advice.turn, advice.crosses_danger) == (250, "port", False)


def test_the_advice_stands_on_the_way_there_and_then_becomes_hold():
    helm, chart = Helm(), drawn(SLOW_AND_EAST)
    assert {told(helm.sail(chart, 100, speed, 60)) for speed in (10, 11, 12, 13)} == {("change", 100, 14)}
    assert told(helm.sail(chart, 100, 13.8, 3600)) == ("hold", 100, 14)


def test_an_edge_that_wanders_by_a_cell_does_not_move_the_advice():
    helm = Helm()
    helm.sail(drawn(SLOW_AND_EAST), 100, 10)
    charts = [drawn(patch((60, 130), (0, edge))) for edge in (13, 12, 11, 12)]
    assert {told(helm.sail(chart, 100, 14, 300)) for chart in charts * 6} == {("hold", 100, 14)}


@pytest.mark.parametrize("intention", [{}, {"heading": math.radians(100), "speed": 10 * KNOT}])
def test_she_is_led_back_once_the_sea_has_allowed_it_for_a_while(intention):
    helm, storm, calm = Helm(**intention), drawn(SLOW_AND_EAST), drawn(CALM)
    helm.sail(storm, 100, 10, 200)
    assert "100° at 10 kn" in helm.sail(storm, 100, 14, 2000).reason
    assert helm.sail(calm, 100, 14, 300).action == "hold"
    assert told(helm.sail(calm, 100, 14, 400)) == ("change", 100, 10)


def test_a_course_that_the_master_takes_himself_is_not_undone():
    helm, storm = Helm(), drawn(SLOW_AND_EAST)
    helm.sail(storm, 100, 8, 200)
    assert told(helm.sail(storm, 200, 18, 300)) == ("hold", 200, 18)
    assert told(helm.sail(drawn(CALM), 200, 18, 4000)) == ("hold", 200, 18)


def test_when_he_turns_straight_into_danger_the_cost_is_reckoned_from_his_new_course():
    helm, storm = Helm(), drawn(SLOW_AND_EAST)
    helm.sail(storm, 280, 10, 600)
    advice = helm.sail(storm, 100, 10, 300)
    assert (*told(advice), advice.made_good_kn) == ("change", 100, 14, 14)


@pytest.mark.parametrize(("severity", "action"), [(0.6, "hold"), (0.98, "change")])
def test_a_long_way_round_is_advised_only_for_a_grave_caution(severity, action):
    assert Helm().sail(drawn(patch((40, 160), (0, 24), severity)), 100, 15).action == action


@pytest.mark.parametrize(("severity", "level"), [(0.55, Level.CAUTION), (0.3, Level.CLEAR)])
def test_an_outranked_method_gives_no_change_and_caution_only_where_the_better_supports_it(severity, level):
    chart = drawn(lambda h, v: severity, hazard(SLOW_AND_EAST, "class method", outranked_by="roll"))
    assert chart.level_at(chart.cell(*course(100, 8))) == level
    assert Helm().sail(chart, 100, 8).action == "hold"


def test_it_rules_again_when_the_better_method_fails():
    chart = drawn(lambda h, v: 1 / 0, hazard(SLOW_AND_EAST, "class method", outranked_by="roll"))
    advice = Helm().sail(chart, 100, 10)
    assert told(advice) == ("change", 100, 14)
    assert "NOT known" in advice.reason


def test_where_nothing_is_known_there_is_no_advice():
    assert Helm().sail(drawn(lambda h, v: math.nan), 100, 8) is None


def test_with_nothing_clear_a_hard_ride_is_chosen_before_a_risk_of_capsize():
    ride = hazard(lambda h, v: 1.6 * (np.abs(h - 180) >= 90), "ride", danger_weight=0.4)
    broach = hazard(lambda h, v: 1.1 * (np.abs(h - 180) < 90), "broach", danger_weight=2)
    advice = Helm().sail(drawn(ride, broach), 170, 10)
    assert (advice.action, abs(advice.heading_deg - 180) >= 90) == ("nothing-clear", True)


def test_she_is_not_told_to_stop_where_she_could_keep_steerage_way():
    assert Helm().sail(drawn(patch((0, 360), (2, 12))), 100, 5).speed_kn == 14


def twice_advised():
    helm = Helm(heading=math.radians(100), speed=8 * KNOT)
    for edge, speed in ((10, 8), (13, 12)):
        chart = drawn(patch((0, 360), (0, edge)))
        helm.sail(chart, 100, helm.sail(chart, 100, speed).speed_kn, 300)
    return helm


def test_a_third_change_within_the_hour_waits_in_caution_but_the_way_out_is_offered():
    helm, caution = twice_advised(), drawn(patch((0, 360), (0, 16), 0.98))
    advice = helm.sail(caution, 100, 15, 2400)
    assert told(advice) == ("hold", 100, 15)
    assert advice.options[0].speed_kn == 18
    assert told(helm.sail(caution, 100, 15, 700)) == ("change", 100, 18)


def test_a_third_change_within_the_hour_does_not_wait_in_danger():
    assert told(twice_advised().sail(drawn(patch((0, 360), (0, 16))), 100, 15)) == ("change", 100, 18)


def test_nor_after_an_entry_or_on_a_course_that_the_master_took_himself():
    entered, own_way, caution = twice_advised(), twice_advised(), drawn(patch((0, 360), (0, 16), 0.98))
    entered.adviser.reopen()
    assert entered.sail(caution, 100, 15).action == own_way.sail(caution, 200, 15).action == "change"


@pytest.mark.parametrize(
    ("rides_well", "weight", "holds"), [(True, 1, True), (False, 1, False), (True, 2, False)]
)
def test_with_nothing_clear_a_course_that_she_rides_well_is_not_left_for_a_small_gain(
    rides_well, weight, holds
):
    def least_at(heading):
        return drawn(hazard(lambda h, v: 2.9 - 0.9 * ((h == heading) & (v == 10)), danger_weight=weight))

    helm = Helm()
    assert told(helm.sail(least_at(70), 90, 10))[1:] == (70, 10)
    helm.sail(least_at(70), 70, 10, seconds=3600)
    assert (helm.sail(least_at(80), 70, 10, rides_well=rides_well).heading_deg == 70) == holds


def test_an_order_is_not_changed_on_the_way_because_its_end_has_turned_to_caution():
    helm = Helm()
    first = helm.sail(drawn(patch((0, 360), (0, 12))), 100, 10)
    worse = drawn(lambda h, v: np.where(v <= 12, 1.5, np.where(h <= 130, 0.99, 0)))
    assert told(helm.sail(worse, 100, 11)) == told(first)
    assert helm.sail(worse, 100, 14, seconds=700).heading_deg != 100


def test_soon_after_an_order_a_mild_caution_is_not_left_for_the_sake_of_the_passage():
    helm = Helm(heading=math.radians(10), speed=12 * KNOT)
    sent = helm.sail(drawn(lambda h, v: 1.5 * (np.abs(h - 240) > 20)), 10, 12)
    eased = drawn(patch((200, 280), (0, 24), 0.7))
    assert told(helm.sail(eased, sent.heading_deg, sent.speed_kn, 1500))[0] == "hold"
    assert told(helm.sail(eased, sent.heading_deg, sent.speed_kn, 600)) == ("change", 10, 12)
