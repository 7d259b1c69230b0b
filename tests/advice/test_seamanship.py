import math

import numpy as np
import pytest

from onboard.advice.course import Intention
from onboard.advice.harm import HarmChart
from onboard.advice.ways import ways_between
from onboard.hazards import sea_too_high
from onboard.hazards.following_seas import surf_riding
from onboard.review.what_if import WhatIf
from onboard.units import KNOT
from tests.advice.charts import CALM, SLOW_AND_EAST, Helm, course, drawn, hazard, patch, told
from tests.ships import container_ship, fast_ferry, trawler

STORM = "hs=9,tp=13,from=0"


def off_the_bow(advice):
    return min(advice.heading_deg, 360 - advice.heading_deg)


@pytest.mark.parametrize(
    ("ship", "sea", "knots"),
    [(container_ship(), "hs=15,tp=17,from=0", 4), (trawler(), "hs=11,tp=15,from=0", 4)],
)
def test_heaving_to_comes_out_of_the_sum_in_a_sea_too_high_for_her(ship, sea, knots):
    advice = Helm().sail(drawn(sea_too_high.HAZARD, ship=ship, sea=sea), 170, 10)
    assert (advice.action, advice.speed_kn, advice.turn) == ("nothing-clear", knots, "port")
    assert 20 <= advice.heading_deg <= 45
    assert "heave to" in advice.reason
    assert "in a lull" in advice.reason


def test_a_danger_that_is_the_same_everywhere_does_not_throw_the_passage_away():
    assert told(Helm().sail(drawn(lambda h, v: 1.1), 90, 15)) == ("nothing-clear", 90, 15)


def test_she_heaves_to_on_the_bow_that_rolls_less():
    advice = Helm().sail(drawn(lambda h, v: np.where(h > 180, 1.2, 1.7)), 0, 10)
    assert 320 <= advice.heading_deg <= 340


def test_she_is_not_hove_to_in_parametric_roll():
    resonance = hazard(patch((0, 360), (0, 6), 1.5), kind="parametric_roll")
    advice = Helm().sail(drawn(resonance, sea_too_high.HAZARD, sea="hs=14,tp=19,from=0"), 100, 12)
    assert (advice.action, advice.speed_kn > 6, off_the_bow(advice) <= 60) == ("nothing-clear", True, True)


def test_a_small_vessel_is_not_turned_to_run_before_a_breaking_sea():
    ship = trawler()
    only_running_is_clear = drawn(
        lambda h, v: 1.2 * (np.abs(h - 180) > 60), ship=ship, sea="hs=10,tp=13,from=0"
    )
    advice = Helm().sail(only_running_is_clear, 0, 3)
    assert (advice.action, off_the_bow(advice) <= 40) == ("nothing-clear", True)


def test_a_small_vessel_is_slowed_before_a_following_sea_and_not_turned_round():
    ship = trawler(length=24)
    advice = Helm().sail(drawn(surf_riding.HAZARD, ship=ship, sea="hs=3,tp=8,from=0"), 180, 10)
    assert (advice.heading_deg, 5 < advice.speed_kn < 1.8 * math.sqrt(ship.length)) == (180, True)


def test_a_way_out_that_needs_more_speed_than_she_has_is_named_and_not_advised():
    chart = drawn(lambda h, v: 1.5 * (np.abs(h - 180) > 130) * (v < 20), sea=STORM)
    advice = Helm().sail(chart, 0, 7)
    assert advice.speed_kn <= chart.view.reachable_speed_kn[round(advice.heading_deg / 10)]
    assert "Speed alone would take 20 kn, and she can make only" in advice.reason


def test_a_what_if_is_held_to_the_speed_that_she_can_make_and_a_measured_speed_is_not():
    chart = drawn(CALM, sea=STORM)
    advice = WhatIf(chart, course(0, 22)).advice
    assert (advice.action, advice.speed_kn) == ("hold", math.floor(chart.view.reachable_speed_kn[0]))
    assert told(Helm().sail(chart, 0, 22)) == ("hold", 0, 22)


def test_a_turn_and_a_change_of_speed_take_their_time():
    calm = HarmChart(drawn(CALM, ship=container_ship(length=355)))
    assert ways_between(calm, course(0, 12), course(179, 12)).seconds == pytest.approx(10 * 60, rel=0.06)
    assert ways_between(calm, course(0, 12), course(0, 17)).seconds == pytest.approx(10 * 60)


def test_a_quick_turn_beats_a_long_wait_in_danger():
    advice = Helm().sail(drawn(patch((60, 130), (0, 12))), 120, 7)
    assert (advice.turn, advice.speed_kn < 12, advice.takes_s < 300) == ("starboard", True, True)
    assert "takes about" in advice.reason


def test_she_is_not_sent_through_danger_to_leave_a_caution():
    def moat(h, v):
        return np.select([np.abs(h - 100) <= 10, np.abs(h - 100) <= 50], [0.98, 2.0])

    assert Helm().sail(drawn(moat), 100, 10).action == "hold"


def test_a_heading_that_has_drifted_is_not_ordered_back():
    helm, calm = Helm(), drawn(CALM)
    helm.sail(calm, 42, 18, 200)
    assert helm.sail(calm, 49, 18).order == "Hold present heading and speed"
    assert helm.sail(calm, 49, 18, 600).order == "Hold 049° at 18 kn"


@pytest.mark.parametrize(
    ("heading", "barred"), [(349, False), (350, True), (0, True), (20, True), (21, False), (180, False)]
)
def test_a_barred_sector_runs_clockwise_with_its_ends(heading, barred):
    intention = Intention(barred=((math.radians(350), math.radians(20)),))
    assert intention.allows(course(heading, 10)) != barred


def test_the_speed_cap_has_a_knot_of_slack_and_bounds_what_is_wanted():
    intention = Intention(speed_cap=12 * KNOT)
    assert [intention.allows(course(0, knots)) for knots in (12.9, 13.1)] == [True, False]
    assert intention.over(course(40, 15)) == course(40, 12)
    assert Intention(0.0, 5 * KNOT).over(course(40, 15)) == course(0, 5)


@pytest.mark.parametrize(
    ("intended", "order"), [((100, 6), "Reduce to 6 kn, hold 100°"), ((60, 12), "Port to 060°, hold 12 kn")]
)
def test_an_order_leads_with_what_changes(intended, order):
    heading, speed = course(*intended)
    assert Helm(heading=heading, speed=speed).sail(drawn(CALM), 100, 12).order == order


def test_an_order_that_she_has_not_begun_is_withdrawn_when_the_danger_goes():
    helm = Helm()
    helm.sail(drawn(SLOW_AND_EAST), 100, 10)
    assert told(helm.sail(drawn(CALM), 100, 10)) == ("hold", 100, 10)


@pytest.mark.parametrize(("hs", "may_turn"), [(1.5, True), (4.5, False)])
def test_a_fast_craft_is_not_turned_beam_on_in_a_heavy_sea_to_ease_her_drops(hs, may_turn):
    drops = hazard(lambda h, v: np.where((h >= 70) & (h <= 100), 0.7, 1.8), "drops")
    advice = Helm().sail(drawn(drops, ship=fast_ferry(), sea=f"hs={hs},tp=9,from=0"), 0, 12)
    assert (60 <= advice.heading_deg <= 300) == may_turn
