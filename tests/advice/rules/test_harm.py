"""What the harm in one cell costs."""

import math

import numpy as np
import pytest

from onboard.advice import weights
from onboard.advice.harm import HarmChart
from onboard.hazards.base import DANGER_CHANCE, Gravity, Level
from tests.advice.charts import CALM, course, drawn, hazard, patch
from tests.advice.rules.pictures import altered, cell, changed, ferry_chart

FAILED = hazard(lambda h, v: 1 / 0, "slamming")


def even(severity, name="roll", **more):
    return hazard(lambda h, v: severity, name, **more)


def harm_of(*hazards, caution="normal"):
    return HarmChart(drawn(*hazards), caution)


def cost(*hazards, **more):
    return harm_of(*hazards, **more).cost[0, 0]


def test_the_cost_is_the_expected_harms_times_their_gravity_and_more_in_danger():
    harms = -math.log(1 - DANGER_CHANCE)
    assert cost(even(1)) == pytest.approx(harms * weights.GRAVITY[Gravity.DAMAGE] + weights.IN_DANGER)
    assert cost(even(0.9), caution="high") == pytest.approx(weights.CAUTION["high"] * cost(even(0.9)))


def test_water_that_is_not_known_costs_as_much_as_a_danger():
    not_known = math.nan
    assert cost(even(not_known)) == cost(altered(CALM, value=lambda h, v: not_known)) == cost(even(1))
    assert cost(altered(lambda h, v: 1.1, chance=lambda h, v: not_known)) == cost(even(1))


def test_two_harms_add_up_unless_one_motion_causes_both():
    roll, slams = even(0.8), even(0.9, "slamming")
    assert cost(roll, slams) == pytest.approx(cost(roll) + cost(slams))
    for follower, worst in ((0.9, slams), (0.7, roll)):
        assert cost(roll, even(follower, "sideways", follows="roll")) == pytest.approx(cost(worst))


def test_a_danger_of_one_hazard_counts_however_clear_the_others_are():
    assert cost(even(1), even(0, "slamming")) == cost(even(1))


def test_the_chance_of_harm_joins_the_hazards_and_leaves_out_discomfort():
    roll = altered(lambda h, v: 2, chance=lambda h, v: 0.5)
    others = even(1, "slamming"), even(1.5, "seasickness", gravity=Gravity.DISCOMFORT)
    assert harm_of(roll, *others).chance[0, 0] == pytest.approx(1 - 0.5 * (1 - DANGER_CHANCE))
    assert harm_of(altered(lambda h, v: 0.5, chance=lambda h, v: 0.01)).chance[0, 0] == pytest.approx(0.01)


def test_a_new_course_costs_more_on_each_side_of_a_danger_and_nowhere_else():
    harm = harm_of(patch((0, 0), (10, 10)))
    margin = harm.cost_with_margin - harm.cost
    beside = [cell(harm.chart, *each) for each in ((0, 9), (0, 11), (10, 10), (350, 10))]
    assert list(map(tuple, np.argwhere(margin))) == beside
    assert all(0 < margin[each] < harm.cost.max() / 4 for each in beside)


def test_a_hazard_that_failed_is_left_out_unless_there_is_no_other():
    with_another, alone = harm_of(FAILED, CALM), harm_of(FAILED)
    assert (with_another.level_at(course(0, 9)), with_another.cost.max()) == (Level.CLEAR, 0)
    assert (alone.level_at(course(0, 9)), alone.in_danger.all()) == (Level.UNKNOWN, True)


@pytest.mark.parametrize(
    ("elsewhere", "any_direction", "gives_a_lead"),
    [(0, False, True), (0, True, True), (0.7, False, False), (1.5, False, True), (1.5, True, False)],
)
def test_from_unknown_water_she_is_led_only_to_clear_water_or_to_heave_to(
    elsewhere, any_direction, gives_a_lead
):
    chart = changed(drawn(lambda h, v: np.where(v < 12, math.nan, elsewhere)), any_direction=any_direction)
    assert HarmChart(chart).gives_a_lead == gives_a_lead


def test_the_hazard_that_is_named_is_the_one_that_she_escapes():
    harm = harm_of(even(0.95), hazard(patch((0, 0), (0, 24), 0.9), "slamming"))
    here, there = cell(harm.chart, 0, 10), cell(harm.chart, 90, 10)
    assert [harm.main_hazard(here, each).hazard.name for each in (there, here)] == ["slamming", "roll"]


def steady(*drops):
    return HarmChart(ferry_chart(*(lambda h, v, drop=drop: drop for drop in drops)))


@pytest.mark.parametrize(
    ("drops", "knots", "in_danger"),
    [
        ((1.4, 1.2, 0.9, 0.5), 4, False),
        ((1.4, 1.2, 0.9, 0.5), 5, True),
        ((1.4, 1.2, 1.0, 0.5), 4, True),
        ((math.nan, 0.5, 0.5, 0.5), 4, True),
    ],
)
def test_a_ferry_that_can_slow_no_further_may_close_half_of_her_rows(drops, knots, in_danger):
    harm = steady(*drops)
    assert harm.in_danger[cell(harm.chart, 0, knots)] == in_danger


def test_closing_rows_costs_their_share_of_the_seats_and_only_where_it_is_needed():
    def slowest(*drops):
        harm = steady(*drops)
        return harm.cost[cell(harm.chart, 0, 4)]

    assert slowest(2, 0, 0, 0) == pytest.approx(weights.CLOSED_SEATS / 4)
    assert slowest(2, 2, 0, 0) == pytest.approx(weights.CLOSED_SEATS / 2)
    assert slowest(2, 0.6, 0, 0) == pytest.approx(weights.CLOSED_SEATS / 4 + slowest(0.6, 0, 0, 0))
    assert slowest(0.99, 0, 0, 0) == slowest(0.99, 0.99, 0.99, 0.99)


def test_of_two_occupied_rows_one_may_be_closed():
    drops = (lambda h, v: 2,) * 3 + (lambda h, v: 0.5,)
    harm = HarmChart(ferry_chart(*drops, empty=("front row", "forward middle row")))
    assert not harm.in_danger[cell(harm.chart, 0, 4)]


def test_where_a_method_gives_no_chance_the_odds_grow_as_the_eighth_power_of_the_severity():
    chance = harm_of(even(1.2)).chance[0, 0]
    assert chance / (1 - chance) == pytest.approx(1.2**8 * DANGER_CHANCE / (1 - DANGER_CHANCE))
