"""Where she may be sent, where she may stay, and what the passage costs."""

import math

import numpy as np
import pytest

from onboard.advice import weights
from onboard.advice.course import Intention
from onboard.units import KNOT
from tests.advice.charts import CALM, course, drawn, patch
from tests.advice.rules.pictures import cell, changed, headings_in, seen, speeds_in
from tests.ships import container_ship, fast_ferry, trawler

STORM = "hs=9,tp=13,from=0"
"""The container ship can make 13 kn into this sea."""


def sector(first, last):
    return ((math.radians(first), math.radians(last)),)


def span(first, last, step=1):
    return list(range(first, last + 1, step))


def test_a_course_is_ordered_in_whole_degrees_and_knots():
    assert course(359.7, 11.6).rounded() == course(0, 12)


@pytest.mark.parametrize(
    ("other", "slack", "is_near"),
    [
        ((2, 10.8), 1, True),
        ((4, 10), 1, False),
        ((358, 8.9), 1, False),
        ((6, 11.7), 2, True),
        ((2, 10), 0.5, False),
    ],
)
def test_she_is_on_a_course_within_five_degrees_and_a_knot(other, slack, is_near):
    assert course(358, 10).near(course(*other), slack) == is_near


def test_every_barred_sector_counts():
    bars = Intention(barred=sector(10, 20) + sector(200, 220)).bars(np.radians([15, 100, 210]))
    assert bars.tolist() == [True, False, True]


@pytest.mark.parametrize(
    ("sailed", "lost"),
    [
        ((100, 16), 0),
        ((100, 12), 0.25),
        ((160, 16), 0.5 + weights.OFF_COURSE * 2 / 3),
        ((40, 8), 0.75 + weights.OFF_COURSE * 2 / 3),
        ((280, 16), 2 + weights.OFF_COURSE * 4),
        ((100, 20), weights.OFF_SPEED * 4 / 24),
        ((160, 20), 0.5 + weights.OFF_COURSE * 2 / 3 + weights.OFF_SPEED * 4 / 24),
    ],
)
def test_the_passage_costs_what_is_not_made_good_and_extra_speed_earns_nothing(sailed, lost):
    assert seen(own=(100, 16)).terms(course(*sailed)).passage == pytest.approx(lost)


def test_a_turn_costs_a_ferry_more_than_a_ship_in_open_water():
    ferry, ship = (seen(drawn(CALM, ship=each)) for each in (fast_ferry(), container_ship()))
    assert ferry.terms(course(140, 10)).passage > ship.terms(course(140, 10)).passage


@pytest.mark.parametrize(
    ("wanted", "sailed", "is_hurried"), [(12, 8, False), (12, 21, False), (12, 22, True), (22, 22.8, False)]
)
def test_fuel_goes_as_the_cube_of_the_speed_and_using_her_reserve_costs_more(wanted, sailed, is_hurried):
    burnt = weights.FUEL * max(sailed**3 - wanted**3, 0) / 24**3
    fuel = seen(own=(100, wanted)).terms(course(100, sailed)).fuel
    assert fuel == pytest.approx(burnt + weights.NO_RESERVE * is_hurried)


@pytest.mark.parametrize(("order", "is_the_masters"), [((100, 10), True), ((60, 22), False)])
def test_an_order_costs_the_sum_of_its_terms(order, is_the_masters):
    costs = seen(drawn(patch((120, 130), (0, 24), 0.9)), own=(130, 14), wanted=(100, 10))
    terms = costs.terms(course(*order), costs.way_to(course(*order)))
    assert min(terms.way, terms.change) > 0
    fixed = 0 if is_the_masters else weights.ORDER
    assert costs.of_orders[cell(costs.harm.chart, *order)] == pytest.approx(sum(terms) + fixed)


def test_she_is_sent_no_slower_than_steerage_way_and_no_faster_than_she_can_make():
    costs = seen(drawn(CALM, sea=STORM), own=(0, 2))
    assert speeds_in(costs, costs.allowed, 0) == [2, *span(4, 13)]  # The master's own 2 kn stays allowed.
    assert speeds_in(costs, costs.allowed, 90) == span(4, 19)


def test_she_may_be_asked_for_steerage_way_in_any_sea():
    costs = seen(drawn(CALM, sea="hs=15,tp=13,from=0"), own=(90, 10))
    assert speeds_in(costs, costs.allowed, 0) == [4]


def test_she_is_given_only_the_speeds_of_her_ship_file():
    chart = changed(
        drawn(CALM, ship=fast_ferry(min_speed=6 * KNOT), sea="hs=0.5,tp=4,from=0"), fastest=34 * KNOT
    )
    for knots in (3, 34):
        costs = seen(chart, own=(100, knots))
        assert speeds_in(costs, costs.allowed, 100) == span(6, 30)


@pytest.mark.parametrize(("least", "cap", "allowed"), [(0, 9, span(4, 9)), (6, 3, [6]), (0, 2, [0])])
def test_the_masters_speed_cap_comes_before_steerage_way_but_not_before_her_least_speed(least, cap, allowed):
    costs = seen(
        drawn(CALM, ship=container_ship(min_speed=least * KNOT)),
        speed_cap=cap * KNOT,
        barred=sector(200, 300),
    )
    assert speeds_in(costs, costs.allowed, 50) == allowed
    assert speeds_in(costs, costs.allowed, 250) == []


@pytest.mark.parametrize(
    ("severity", "own", "intention", "may_turn_round"),
    [
        (patch((0, 360), (8, 24)), (100, 10), {}, False),
        (patch((0, 360), (0, 9)), (100, 10), {}, False),
        (patch((0, 360), (0, 10)), (100, 10), {}, True),
        (patch((80, 120), (0, 24)), (100, 10), {}, True),
        (patch((0, 360), (4, 24)), (100, 10), {}, True),
        (CALM, (100, 10), {"barred": sector(80, 120)}, True),
        (CALM, (220, 10), {}, True),
    ],
)
def test_she_is_not_turned_round_when_slowing_would_do(severity, own, intention, may_turn_round):
    allowed = set(headings_in(seen(drawn(severity), own, (100, 10), **intention).allowed))
    assert {10, 190} <= allowed and ({0, 200, 280} <= allowed if may_turn_round else max(allowed) == 190)


def test_she_is_sent_into_unknown_water_only_if_there_is_no_other():
    costs = seen(drawn(lambda h, v: np.where(v < 12, math.nan, 1.5)))
    assert min(speeds_in(costs, costs.allowed, 100)) == 12
    capped = seen(costs.harm.chart, speed_cap=9 * KNOT)
    assert speeds_in(capped, capped.allowed, 100) == span(4, 9)


def test_with_gear_down_she_is_turned_and_sped_up_only_a_little():
    costs = seen(drawn(CALM, ship=trawler(), sea="hs=1,tp=6,from=0"), own=(100, 4), is_gear_down=True)
    assert (headings_in(costs.allowed), speeds_in(costs, costs.allowed, 80)) == (span(80, 120, 10), [4, 5])
    assert [costs.may_keep(course(*each)) for each in ((120, 5), (130, 4), (100, 6))] == [True, False, False]


def test_while_she_hauls_she_may_be_given_steerage_way_and_may_stay_where_she_is():
    costs = seen(drawn(CALM, ship=trawler(), sea="hs=1,tp=6,from=0"), (160, 1), (100, 1), is_gear_down=True)
    assert speeds_in(costs, costs.allowed, 110) == [4]
    assert costs.may_keep(course(160, 1))


@pytest.mark.parametrize("restriction", ["is_gear_down", "speed_only"])
def test_a_barred_sector_comes_before_her_gear_and_her_channel(restriction):
    allowed = headings_in(seen(barred=sector(60, 140), **{restriction: True}).allowed)
    assert {50, 150} <= set(allowed) and not set(span(60, 140, 10)) & set(allowed)


def test_in_a_channel_she_may_stay_only_near_the_masters_course():
    costs = seen(speed_only=True)
    assert [costs.may_keep(course(heading, 10)) for heading in (80, 90, 110, 120)] == [
        False,
        True,
        True,
        False,
    ]
    assert seen().may_keep(course(120, 10)) and not seen(barred=sector(110, 130)).may_keep(course(120, 10))


@pytest.mark.parametrize(
    ("measured", "knots", "may_keep"), [(True, 20, True), (False, 20, False), (False, 13, True)]
)
def test_only_a_measured_speed_proves_that_she_can_make_it(measured, knots, may_keep):
    assert seen(drawn(CALM, sea=STORM), (0, knots), measured=measured).may_keep(course(0, knots)) == may_keep


@pytest.mark.parametrize(("own", "ordered", "sailed"), [(10, 14, 14), (10, 20, 13.2), (20, 20, 20)])
def test_an_order_is_judged_at_the_speed_that_she_can_make(own, ordered, sailed):
    found = seen(drawn(CALM, sea=STORM), own=(0, own)).as_sailed(course(0, ordered))
    assert found.speed / KNOT == pytest.approx(sailed, abs=0.1)


def barred(ship, sea, sailed, own=(0, 5), severity=CALM, **conditions):
    """The headings are counted from the sea, which comes from 040°."""
    chart = changed(drawn(severity, ship=ship, sea=f"{sea},from=40"), **conditions)
    own, sailed = (((heading + 40) % 360, knots) for heading, knots in (own, sailed))
    return not seen(chart, own).may_keep(course(*sailed))


@pytest.mark.parametrize(
    ("sea", "sailed", "is_barred"),
    [
        ("hs=1.2,tp=9", (180, 9), False),  # The waves are too low to matter.
        ("hs=1.8,tp=4", (180, 9), False),  # They are too short.
        ("hs=1.8,tp=9", (180, 9), True),
        ("hs=1.8,tp=9", (220, 9), True),
        ("hs=1.8,tp=9", (130, 9), False),
        ("hs=3,tp=9", (110, 9), True),  # In a heavy sea, so is the quarter.
        ("hs=3,tp=9", (100, 9), False),
        ("hs=3,tp=9", (180, 7), False),  # She is slow enough not to surf.
        ("hs=1.9,tp=4.5", (90, 5), False),  # The crests break, but the sea is small for her.
        ("hs=6,tp=8", (60, 5), True),  # The crests break.
        ("hs=6,tp=8", (310, 5), False),
        ("hs=10,tp=16", (300, 5), True),  # The sea is too high for her.
    ],
)
def test_a_small_vessel_is_not_sent_to_run_before_a_big_sea(sea, sailed, is_barred):
    assert barred(trawler(), sea, sailed, own=(0, 9)) == is_barred


def test_a_small_vessel_may_run_slowly_only_in_clear_water_and_may_keep_the_masters_own_course():
    assert barred(trawler(), "hs=3,tp=9", (180, 7), severity=lambda h, v: 0.7)
    assert not barred(trawler(), "hs=3,tp=14", (190, 11), own=(180, 9.2))
    assert not barred(trawler(), "hs=2,tp=5.2", (180, 12), own=(180, 12))
    assert barred(trawler(), "hs=3,tp=14", (180, 12), own=(180, 9))
    assert barred(trawler(), "hs=3,tp=14", (200, 9), own=(180, 9))


@pytest.mark.parametrize(
    ("sea", "own", "sailed", "is_barred"),
    [
        ("hs=1.5,tp=6", (0, 20), (180, 14), True),
        ("hs=1.5,tp=6", (0, 20), (180, 6), False),
        ("hs=1.5,tp=6", (0, 20), (120, 20), False),
        ("hs=1.5,tp=6", (180, 20), (180, 20), False),
        ("hs=3.5,tp=8", (180, 20), (180, 20), True),
        ("hs=3.5,tp=8", (180, 16), (180, 16), False),
        ("hs=1.5,tp=3.8", (0, 20), (180, 6), False),
        ("hs=0.7,tp=6", (0, 10), (180, 20), False),
    ],
)
def test_a_fast_craft_does_not_run_near_the_speed_of_the_waves(sea, own, sailed, is_barred):
    assert barred(fast_ferry(), sea, sailed, own) == is_barred


def test_that_rule_holds_for_a_fast_craft_of_any_length():
    assert barred(fast_ferry(length=50, breadth=10), "hs=2.5,tp=7", (180, 20), own=(0, 20))


@pytest.mark.parametrize(
    ("sea", "own", "sailed", "is_barred"),
    [
        ("hs=7,tp=11", (180, 15), (180, 21), True),
        ("hs=7,tp=11", (180, 15), (180, 19), False),  # The waves run at 33 kn.
        ("hs=7,tp=11", (180, 15), (140, 21), False),
        ("hs=7,tp=11", (180, 21), (180, 21), False),
        ("hs=7,tp=11", (180, 21), (180, 22), True),
        ("hs=5,tp=11", (180, 15), (180, 21), False),
        ("hs=7,tp=10", (180, 15), (180, 21), False),
        ("hs=13,tp=13", (0, 21), (180, 21), False),  # The rules for small vessels are not hers.
    ],
)
def test_a_ship_is_not_sped_up_to_keep_pace_with_a_following_sea(sea, own, sailed, is_barred):
    assert barred(container_ship(), sea, sailed, own, lambda h, v: 0.7) == is_barred


def test_the_rules_for_a_following_sea_need_its_direction():
    assert not barred(trawler(), "hs=3,tp=9", (180, 9), any_direction=True)
    assert not barred(container_ship(), "hs=7,tp=11", (180, 21), any_direction=True)


def test_the_masters_bounds_come_before_seamanship_and_his_best_speed_is_always_shown():
    chart = drawn(CALM, ship=trawler(), sea="hs=10,tp=16,from=0")
    bounded, free = seen(chart, (180, 8), barred=sector(270, 90)), seen(chart, (180, 8), speed_cap=6 * KNOT)
    assert 8 in speeds_in(bounded, bounded.allowed, 180) and 180 not in headings_in(free.allowed)
    assert free.option("speed") == course(180, 6)
    assert free.option("course") is None


def test_no_option_breaks_seamanship_but_the_best_speed_and_that_keeps_steerage_way():
    """At 10 kn she can only run before this sea, and the chart is clear only where she does not steer."""
    costs = seen(drawn(patch((0, 360), (3, 12)), ship=trawler(), sea="hs=10,tp=16,from=0"), (180, 10))
    assert costs.option("course") is None and costs.option("speed").speed >= 4 * KNOT


def test_with_gear_down_she_still_keeps_out_of_a_barred_sector():
    assert headings_in(seen(is_gear_down=True, barred=sector(105, 140)).allowed) == [80, 90, 100]


@pytest.mark.parametrize(("own", "wanted"), [(21, 15), (15, 21)])
def test_before_a_following_sea_she_may_have_both_her_present_speed_and_the_masters(own, wanted):
    assert seen(drawn(CALM, sea="hs=7,tp=11,from=0"), (180, own), (180, wanted)).may_keep(course(180, 21))


def test_in_a_heavy_sea_a_fast_craft_lies_beam_on_only_in_clear_water_or_on_the_masters_course():
    def is_barred(sailed, own=(0, 8), severity=0.7):
        return barred(fast_ferry(), "hs=3.5,tp=9", sailed, own, lambda h, v: severity)

    assert is_barred((60, 8))
    assert not (is_barred((50, 8)) or is_barred((90, 8), own=(90, 8)) or is_barred((90, 8), severity=0))


def test_in_a_what_if_she_may_keep_exactly_her_full_speed_in_a_slight_sea():
    costs = seen(drawn(CALM, sea="hs=1,tp=8,from=0"), own=(0, 24), measured=False)
    assert costs.may_keep(course(0, 24)) and not costs.may_keep(course(0, 24.1))
