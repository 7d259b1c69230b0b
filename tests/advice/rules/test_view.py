"""A decision as the bridge is told it. Each test gives the decision, so that only the telling is judged."""

import math

import numpy as np
import pytest

from onboard.advice.adviser import Decision
from onboard.advice.view import advice_view
from onboard.facts.advice import Alter, Hold, HoldPresent, NoBetterSpeed, RiskyOption
from onboard.review.what_if import option_words
from onboard.units import KNOT
from onboard.words.views import advice_in_words
from tests.advice.charts import CALM, SLOW_AND_EAST, course, drawn, patch
from tests.advice.rules.pictures import seen
from tests.ships import trawler


def view(costs, target, purpose="escape"):
    return advice_view(Decision(course(*target), purpose, costs, change_cost=0.5), costs.own)


def above_12_kn(there, here=0):
    return lambda h, v: np.where(v > 12, there, here)


@pytest.mark.parametrize(
    ("own", "target", "purpose", "severity", "action", "order"),
    [
        ((100, 10), (100, 15), "escape", CALM, "change", Alter(100, 15, None, "increase")),
        ((100, 10), (140, 10), "escape", CALM, "change", Alter(140, 10, "starboard", None)),
        ((10, 10), (340, 6), "return", CALM, "change", Alter(340, 6, "port", "reduce")),
        (
            (100, 10),
            (100, 15),
            "escape",
            above_12_kn(math.nan),
            "nothing-clear",
            Alter(100, 15, None, "increase"),
        ),
        ((102, 10), (100, 10), "stay", CALM, "hold", Hold(100, 10)),
        ((107, 10), (100, 10), "stay", CALM, "hold", HoldPresent()),
        ((100, 12.4), (100, 13), "stay", above_12_kn(1.5), "hold", Hold(100, 13)),
        ((100, 12.4), (100, 13), "stay", above_12_kn(0, 1.5), "change", Hold(100, 13, closely=True)),
        ((100, 12.4), (100, 13), "stay", above_12_kn(0, math.nan), "change", Hold(100, 13, closely=True)),
        ((107, 10), (100, 10), "stay", lambda h, v: 1.5, "nothing-clear", Hold(100, 10)),
        ((107, 15), (100, 15), "stay", above_12_kn(math.nan), "nothing-clear", Hold(100, 15)),
    ],
)
def test_she_is_told_simply_to_hold_on_only_where_she_is_out_of_danger(
    own, target, purpose, severity, action, order
):
    advice = view(seen(drawn(severity), own), target, purpose)
    assert (advice.action, advice.order_fact) == (action, order)


def test_an_order_to_hold_takes_no_time_costs_no_change_and_names_no_turn():
    advice = view(seen(own=(107, 10)), (100, 10), "stay")
    assert (advice.turn, advice.takes_s, advice.there.change) == (None, 0, 0)


def test_an_order_gives_its_time_its_loss_and_the_cost_of_giving_it():
    advice = view(seen(own=(160, 15), wanted=(100, 12)), (160, 10))
    assert (advice.takes_s, advice.made_good_kn, advice.loss_kn, advice.there.change) == (600, 5, 7, 0.5)
    assert (advice.wanted_heading_deg, advice.wanted_speed_kn) == (100, 12)
    assert view(seen(), (190, 10)).there.change > 0.5


@pytest.mark.parametrize(
    ("measured", "knots", "engine"), [(True, 20, "reduce"), (False, 20, "make"), (False, 14, "reduce")]
)
def test_she_is_not_told_to_reduce_from_a_speed_that_she_probably_cannot_make(measured, knots, engine):
    costs = seen(drawn(CALM, sea="hs=9,tp=13,from=0"), (0, knots), measured=measured)
    assert view(costs, (0, 8)).order_fact.engine == engine


def options(costs):
    return {each.kind: each.order_fact for each in view(costs, (100, 15)).options}


def test_a_turn_is_offered_only_if_it_leads_out_of_danger_and_no_order_is_offered_twice():
    assert options(seen(drawn(SLOW_AND_EAST))) == {
        "speed": Alter(100, 14, None, "increase"),
        "course": Alter(150, 10, "starboard", None),
    }
    assert options(seen(drawn(lambda h, v: math.nan), (140, 10), (100, 10), barred=((1.5, 2),))) == {}
    for everywhere in (1.5, math.nan):
        chart = drawn(lambda h, v, level=everywhere: np.where(abs(h - 100) <= 10, 3, level))
        assert options(seen(chart)).keys() == {"speed"}
    assert options(seen(drawn(lambda h, v: 3 * ((abs(h - 100) <= 20) | (v < 12))))).keys() == {
        "speed",
        "both",
    }


def test_her_present_course_is_no_option_unless_no_speed_is_better():
    assert options(seen()) == {"speed": NoBetterSpeed(10)}
    turned_away = seen(drawn(patch((80, 120), (0, 24))), (140, 10), (100, 10))
    assert "course" not in options(turned_away)


def test_an_option_that_is_not_clear_says_so_and_one_that_seamanship_bars_is_a_danger():
    assert options(seen(drawn(lambda h, v: 0.7)))["speed"] == RiskyOption(NoBetterSpeed(10), "caution")
    beam_on = seen(drawn(CALM, ship=trawler(), sea="hs=10,tp=16,from=0"), (100, 6))
    assert view(beam_on, (40, 4)).options[0].order_fact == RiskyOption(NoBetterSpeed(6), "danger")


@pytest.mark.parametrize(
    ("severity", "intention", "has_options"),
    [(CALM, {}, False), (patch((100, 100), (15, 15), 0.7), {}, True), (CALM, {"speed_cap": 12 * KNOT}, True)],
)
def test_while_she_holds_on_options_are_shown_only_if_the_masters_course_is_not_open(
    severity, intention, has_options
):
    costs = seen(drawn(severity), wanted=(100, 15), **intention)
    assert bool(view(costs, (100, 10), "stay").options) == has_options


@pytest.mark.parametrize(("on_the_way", "times"), [(1.05, 1), (0.9, 0)])
def test_an_option_says_once_that_the_way_to_it_crosses_danger(on_the_way, times):
    costs = seen(drawn(lambda h, v: 0.95 * (v <= 10) + on_the_way * (v == 11)))
    faster = advice_in_words(view(costs, (100, 10), "stay")).options[0]
    assert option_words(faster).count("danger") == times
