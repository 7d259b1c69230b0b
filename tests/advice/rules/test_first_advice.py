"""Advice on a course that is only asked about, as in a what-if."""

import pytest

from onboard.advice.course import Intention
from onboard.advice.first import first_advice
from onboard.facts.advice import HeldBack, Situation
from onboard.units import KNOT
from tests.advice.charts import CALM, course, drawn, patch
from tests.ships import container_ship

STORM = "hs=9,tp=13,from=0"
"""She can make 13 kn into this sea."""


@pytest.mark.parametrize(("asked", "held", "is_told"), [(20, 13, True), (13.1, 13, False), (8, 8, False)])
def test_she_is_judged_at_the_speed_that_she_can_make_and_is_told_so(asked, held, is_told):
    advice = first_advice(drawn(CALM, sea=STORM), course(0, asked))
    assert (advice.action, advice.speed_kn, HeldBack(13) in advice.reason_facts) == ("hold", held, is_told)


def test_the_sea_is_not_taken_to_slow_her_below_her_least_speed():
    chart = drawn(CALM, ship=container_ship(min_speed=15 * KNOT), sea=STORM)
    assert first_advice(chart, course(0, 20)).speed_kn == 15


@pytest.mark.parametrize(
    ("danger", "engine"), [((18, 24), "make"), ((12, 14), "reduce"), ((12, 24), "reduce")]
)
def test_a_danger_at_either_speed_brings_an_order(danger, engine):
    advice = first_advice(drawn(patch((0, 360), danger), sea=STORM), course(0, 20))
    assert (advice.here.level, advice.there.level, advice.order_fact.engine) == ("danger", "clear", engine)
    assert advice.wanted_speed_kn == 13


def test_a_what_if_keeps_to_the_masters_bounds():
    assert first_advice(drawn(CALM), course(100, 15), Intention(speed_cap=9 * KNOT)).speed_kn == 9


def test_in_a_slight_sea_she_may_hold_her_full_speed():
    advice = first_advice(drawn(CALM, sea="hs=1,tp=8,from=0"), course(0, 24))
    assert (advice.action, advice.speed_kn, advice.reason_facts) == ("hold", 24, [Situation.CLEAR])


@pytest.mark.parametrize("top", range(10, 31))
def test_a_speed_above_her_full_speed_is_cut_to_that_speed_and_no_lower(top):
    chart = drawn(CALM, ship=container_ship(max_speed=top * KNOT), sea="hs=0.1,tp=8,from=0")
    assert first_advice(chart, course(0, top + 2)).speed_kn == top
