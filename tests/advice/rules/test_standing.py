"""What the adviser remembers of its last order, and of the master's own course."""

import math

import pytest

from onboard.advice import weights
from onboard.advice.course import Intention
from onboard.advice.standing import LAPSE, LAPSE_IF_EXCUSED, StandingAdvice
from onboard.units import KNOT
from tests.advice.charts import course

OWN, TARGET = course(100, 10), course(160, 16)
INTENDED = Intention(*OWN)


def ordered(purpose="escape", is_long_way=False, target=TARGET):
    """At second 1000 she is sent from her own course to the target."""
    standing = StandingAdvice()
    standing.follow(1000, OWN, 0)
    standing.order(1000, OWN, target, purpose, 0.2)
    standing.is_long_way = is_long_way
    return standing


@pytest.mark.parametrize(
    ("now", "is_long_way", "is_by_advice"),
    [
        ((130, 13), False, True),
        ((93, 8.5), False, True),
        ((167, 17.5), False, True),
        ((90, 13), False, False),
        ((170, 13), False, False),
        ((130, 8), False, False),
        ((130, 18), False, False),
        ((300, 13), True, True),
        ((130, 13), True, False),
    ],
)
def test_a_course_on_the_way_to_an_order_is_not_taken_for_the_masters_own(now, is_long_way, is_by_advice):
    standing = ordered(is_long_way=is_long_way)
    standing.follow(1300, course(*now), 200)
    assert standing.stands == is_by_advice != standing.is_by_choice(course(*now))
    assert standing.masters_course(course(*now)) == (OWN if is_by_advice else course(*now))
    assert standing.purpose == ("escape" if is_by_advice else "stay")


def test_the_way_to_an_order_may_lead_to_port_and_slower():
    standing = ordered(target=course(40, 4))
    assert [standing.is_by_choice(course(*each)) for each in ((70, 7), (120, 7), (70, 13))] == [
        False,
        True,
        True,
    ]


def test_a_course_is_the_masters_choice_only_when_he_has_kept_it_for_two_minutes():
    standing = ordered()
    standing.follow(1100, course(20, 10), 100)
    assert (standing.stands, standing.chosen) == (True, OWN)


def test_a_small_alteration_that_the_master_keeps_becomes_his_course():
    standing = StandingAdvice()
    standing.follow(0, OWN, 0)
    standing.follow(300, course(106, 10), 200)
    assert standing.masters_course(course(104, 10)) == course(106, 10)


def test_her_yaw_does_not_move_the_masters_course_and_his_turn_does_at_once():
    standing = StandingAdvice()
    standing.follow(0, OWN, 0)
    assert [standing.masters_course(course(heading, 10)) for heading in (107, 120)] == [OWN, course(120, 10)]
    standing.order(0, course(120, 10), TARGET, "escape", 0)
    assert standing.masters_course(TARGET) == course(120, 10)


@pytest.mark.parametrize(
    ("heading", "steady_for", "held"), [(107, 0, 100), (110, 0, 110), (102, 200, 100), (104, 200, 104)]
)
def test_an_order_to_hold_follows_a_course_that_she_keeps_and_not_each_yaw(heading, steady_for, held):
    standing = StandingAdvice()
    standing.follow(0, OWN, 0)
    standing.follow(300, course(heading, 10), steady_for)
    assert standing.held == course(held, 10)


@pytest.mark.parametrize(("heading", "stands"), [(154, True), (140, False)])
def test_an_order_that_she_has_carried_out_ends_when_she_leaves_its_course(heading, stands):
    standing = ordered()
    standing.purpose = "stay"
    standing.follow(1500, course(heading, 16), 0)
    assert standing.stands == stands


@pytest.mark.parametrize(
    ("is_withdrawn", "time", "steady_for", "now", "is_his_own"),
    [
        (True, 1700, 700, OWN, True),
        (False, 1700, 700, OWN, False),
        (True, 1300, 300, OWN, False),
        (True, 1700, 60, OWN, False),
        (True, 1700, 700, course(130, 13), False),
    ],
)
def test_her_course_is_the_masters_again_long_after_an_order_that_he_ignored_was_withdrawn(
    is_withdrawn, time, steady_for, now, is_his_own
):
    standing = ordered()
    if is_withdrawn:
        standing.withdraw()
    standing.follow(time, now, steady_for)
    assert (standing.is_by_choice(now), standing.stands) == (is_his_own, not is_withdrawn)


def test_an_order_counts_less_as_it_grows_old_and_not_again_when_it_is_repeated():
    standing = ordered()
    standing.order(1000, OWN, course(165, 16), "escape", 0)
    assert standing.recent_orders(1000) == 1
    standing.order(1000, OWN, course(40, 10), "escape", 0)
    assert standing.recent_orders(1000 + weights.RECENT) == pytest.approx(2 / math.e)
    assert standing.recent_orders(0) == 2  # The clock was set back.


@pytest.mark.parametrize(("time", "replaced"), [(2000, TARGET), (2500, None)])
def test_only_a_fresh_order_is_said_to_be_replaced(time, replaced):
    standing = ordered()
    standing.order(time, OWN, course(40, 10), "escape", 0)
    assert standing.replaced == replaced


def test_a_new_intention_ends_the_last_order_and_is_not_met_until_she_is_on_it():
    standing = ordered()
    standing.intend(2000)
    assert (standing.target, standing.stands, standing.lapses_at) == (None, False, 2000 + LAPSE_IF_EXCUSED)
    assert standing.recent_orders(2000) == 0
    standing.watch_intention(2010, INTENDED, TARGET, 0)
    assert (standing.is_by_choice(TARGET), standing.lapses_at) == (False, 2000 + LAPSE_IF_EXCUSED)
    standing.watch_intention(2020, INTENDED, OWN, 0)
    assert standing.is_by_choice(TARGET)


@pytest.mark.parametrize(
    ("intention", "purpose", "now", "harm_there", "lapses_after"),
    [
        (INTENDED, "escape", (88, 10), 0, math.inf),
        (Intention(speed_cap=5 * KNOT), "escape", (40, 10), 0, math.inf),
        (INTENDED, "escape", (40, 10), 0, LAPSE),
        (INTENDED, "escape", (40, 10), 1, LAPSE_IF_EXCUSED),
        (INTENDED, "escape", (160, 16), 0, LAPSE_IF_EXCUSED),
        (INTENDED, "return", (160, 16), 0, LAPSE),
    ],
)
def test_an_intention_that_she_leaves_is_cancelled_later_if_the_sea_or_the_advice_is_why(
    intention, purpose, now, harm_there, lapses_after
):
    standing = ordered(purpose)
    standing.watch_intention(2000, intention, course(*now), harm_there)
    assert standing.lapses_at == 2000 + lapses_after


def test_the_time_to_cancel_an_intention_runs_from_when_she_left_it_until_she_returns():
    standing = StandingAdvice()
    for time in (0, 300):
        standing.watch_intention(time, INTENDED, TARGET, 0)
    assert standing.lapses_at == LAPSE
    standing.watch_intention(400, INTENDED, OWN, 0)
    assert standing.lapses_at == math.inf
