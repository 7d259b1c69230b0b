"""The reasons that go with an order. Each test gives the decision, so that only its reasons are judged."""

import math
from dataclasses import replace

import numpy as np
import pytest

from onboard.advice.adviser import Decision
from onboard.advice.reasons import reasons
from onboard.facts import advice as fact
from onboard.facts.advice import Situation
from onboard.facts.hazards import HazardFinding, HazardUnknown
from onboard.facts.stability import HeelNearLimit, WeakStability
from onboard.units import KNOT
from onboard.waves.sea import SeaUncertainty
from tests.advice.charts import CALM, SLOW_AND_EAST, course, drawn, hazard, patch
from tests.advice.rules.pictures import altered, changed, seen
from tests.ships import trawler

FAILED = hazard(lambda h, v: 1 / 0, "slamming")
CAUTION = patch((60, 130), (0, 12), 0.7)
EVERYWHERE = patch((0, 360), (0, 30))


def why(costs, target=None, purpose="escape", action=None, lead=None, replaced=None):
    """With no `target`, she is to hold on."""
    decision = Decision(
        course(*target) if target else costs.own, purpose if target else "stay", costs, replaced
    )
    action = action or ("change" if target else "hold")
    return reasons(decision, costs.own, costs.way_to(decision.target), action, lead)


def only(kind, facts):
    return next((each for each in facts if isinstance(each, kind)), None)


def kinds(facts):
    return [each if isinstance(each, Situation) else type(each) for each in facts]


@pytest.mark.parametrize(
    ("hazards", "expected"),
    [
        ([CALM], [Situation.CLEAR]),
        ([CAUTION], [HazardFinding, Situation.NOT_WORTH_AN_ORDER]),
        ([CAUTION, FAILED], [HazardFinding, fact.RisksNotKnown]),
        ([CALM, FAILED], [fact.RisksNotKnown]),
        (
            [lambda h, v: 0.55, hazard(EVERYWHERE, "class", outranked_by="roll")],
            [Situation.CLASS_METHOD_OBJECTS],
        ),
    ],
)
def test_the_reason_to_hold_on_calls_the_water_clear_only_if_it_is(hazards, expected):
    assert kinds(why(seen(drawn(*hazards)))) == expected


@pytest.mark.parametrize("lead", [WeakStability(0.2), HeelNearLimit(18, "port", 20, False)])
def test_weak_stability_is_told_first_and_no_course_is_then_called_safe(lead):
    assert why(seen(), lead=lead) == [lead, Situation.NO_COURSE_HELPS]


@pytest.mark.parametrize(("intention", "is_entered"), [({}, False), ({"speed": 10 * KNOT}, True)])
def test_she_is_told_why_she_is_not_led_back(intention, is_entered):
    (told,) = why(seen(drawn(SLOW_AND_EAST), (100, 15), (100, 10), **intention))
    assert (told.heading_deg, told.speed_kn, told.is_entered, told.finding.level) == (
        100,
        10,
        is_entered,
        "danger",
    )


def test_an_order_begins_with_what_is_wrong_with_her_course():
    def first(*hazards, purpose="escape", target=(100, 15), **given):
        return why(seen(drawn(*hazards), wanted=(100, 15), **given), target, purpose)[0]

    assert first(SLOW_AND_EAST, speed_cap=5 * KNOT).level == "danger"
    assert isinstance(first(lambda h, v: np.where(v < 12, math.nan, 0)), HazardUnknown)
    assert first(CAUTION, speed_cap=5 * KNOT) == Situation.OUTSIDE_BOUNDS
    assert first(CALM) == Situation.CLOSE_TO_DANGER
    assert first(CALM, purpose="return") == fact.CanReturn(wholly=True)
    assert first(CALM, purpose="return", target=(100, 13)) == fact.CanReturn(wholly=False)
    assert first(CALM, FAILED, purpose="return") == fact.RisksNotKnown(("slamming",))
    beam_on = seen(drawn(CALM, ship=trawler(), sea="hs=10,tp=16,from=0"))
    assert why(beam_on, (30, 4))[0] == Situation.TOO_SMALL_FOR_COURSE


@pytest.mark.parametrize(("roll", "named"), [(0.95, "slamming"), (1.05, "heavy_roll")])
def test_the_hazard_that_she_escapes_is_named_unless_another_has_a_higher_level(roll, named):
    slams = hazard(patch((0, 360), (0, 12), 0.9), "slamming", kind="slamming")
    assert why(seen(drawn(lambda h, v: roll, slams)), (100, 15))[0].harm == named


@pytest.mark.parametrize(("target", "loss_kn"), [((160, 10), 5), ((100, 15), None), ((180, 4), 9)])
def test_an_order_says_what_it_buys_and_what_it_loses(target, loss_kn):
    bargain = only(fact.Bargain, why(seen(drawn(patch((60, 130), (0, 12), 1))), target))
    assert bargain == fact.Bargain(0.15, 0, loss_kn)


@pytest.mark.parametrize(("here", "there"), [(0.59, 0), (0.8, 0.79), (0.8, 0.9)])
def test_no_bargain_is_claimed_where_she_gains_little(here, there):
    chart = drawn(
        altered(
            lambda h, v: np.where(v < 12, here, there), chance=lambda h, v: np.where(v < 12, here, there) / 8
        )
    )
    assert only(fact.Bargain, why(seen(chart), (100, 15))) is None


@pytest.mark.parametrize(
    ("name", "roll_there", "told"),
    [
        ("slamming", 9, fact.RollsMore(9, "slamming")),
        ("roll", 9, fact.RollsMore(9, None)),
        ("slamming", 6, None),
    ],
)
def test_she_is_warned_that_she_will_roll_more_on_the_new_course(name, roll_there, told):
    danger = patch((0, 360), (0, 12))
    roll = altered(danger if name == "roll" else CALM, value=lambda h, v: np.where(v < 12, 5, roll_there))
    slams = hazard(CALM if name == "roll" else danger, "slamming", kind="slamming")
    assert only(fact.RollsMore, why(seen(drawn(roll, slams)), (100, 15))) == told


def doubt(target=(160, 10), name="roll", is_period_measured=False, sea_doubt=0, conditions=None, **grids):
    """Her usual roll is a quarter of her limit, and yet she is in danger."""
    chart = drawn(altered(SLOW_AND_EAST, name, **{"value": lambda h, v: 5} | grids))
    given = chart.conditions
    period = replace(given.roll_period, source="measured") if is_period_measured else given.roll_period
    sea = replace(given.sea, uncertainty=SeaUncertainty(sea_doubt))
    found = kinds(why(seen(changed(chart, roll_period=period, sea=sea, **conditions or {})), target))
    return next((each for each in found if each in (fact.RollPeriodInDoubt, Situation.SEA_IN_DOUBT)), None)


def test_a_large_order_that_only_doubt_brings_says_what_would_settle_it():
    assert doubt() == doubt(measured=lambda h, v: 0) == fact.RollPeriodInDoubt
    assert doubt(is_period_measured=True, sea_doubt=0.2) == Situation.SEA_IN_DOUBT
    assert doubt((160, 15), name="slamming", conditions={"any_direction": True}) == Situation.SEA_IN_DOUBT
    assert (
        doubt(name="slamming", conditions={"other_seas": (drawn(CALM).conditions.sea,)})
        == Situation.SEA_IN_DOUBT
    )


@pytest.mark.parametrize(
    "case",
    [
        {"target": (100, 14)},
        {"value": lambda h, v: 15},
        {"measured": lambda h, v: 1},
        {"limit": None},
        {"is_period_measured": True},
        {"name": "slamming"},
    ],
)
def test_no_doubt_is_cast_on_a_small_order_or_on_a_danger_that_is_sure(case):
    assert doubt(**case) is None


@pytest.mark.parametrize(
    ("last", "is_told"),
    [((140, 10), True), ((200, 10), False), ((100, 10), False), ((100, 15), False), (None, False)],
)
def test_a_new_order_says_what_has_become_wrong_with_the_last(last, is_told):
    costs = seen(drawn(patch((60, 150), (0, 24), 0.9)))
    told = only(fact.Replaces, why(costs, (100, 15), replaced=last and course(*last)))
    assert (told and (told.heading_deg, told.speed_kn)) == (last if is_told else None)


@pytest.mark.parametrize(
    ("severity", "target", "intention", "told"),
    [
        (EVERYWHERE, (100, 10), {}, (False, False, False, False)),
        (EVERYWHERE, (30, 4), {}, (False, False, True, False)),
        (EVERYWHERE, (30, 6), {}, (False, False, False, False)),
        (EVERYWHERE, (50, 4), {}, (False, False, False, False)),
        (patch((0, 360), (4, 30)), (100, 10), {}, (False, False, False, False)),
        (lambda h, v: np.where(v < 20, 1.5, math.nan), (100, 10), {}, (False, False, False, False)),
        (lambda h, v: np.where(v < 20, 1.5, 0.7), (30, 4), {}, (True, False, False, False)),
        (lambda h, v: np.where(v < 20, math.nan, 0.7), (100, 10), {}, (True, False, False, False)),
        (patch((0, 360), (4, 30)), (30, 4), {}, (False, False, True, False)),
        (patch((0, 360), (0, 12)), (100, 10), {"speed_cap": 11 * KNOT}, (False, True, False, False)),
    ],
)
def test_nothing_clear_says_whether_there_is_water_beyond_her_reach_and_when_to_heave_to(
    severity, target, intention, told
):
    facts = why(seen(drawn(severity), **intention), target, action="nothing-clear")
    assert only(fact.NothingClear, facts) == fact.NothingClear(*told)


def test_she_is_told_if_the_sea_leaves_her_too_little_speed_to_steer():
    costs = seen(drawn(EVERYWHERE, sea="hs=15,tp=13,from=0"))
    told = [
        only(fact.NothingClear, why(costs, (heading, 4), action="nothing-clear")) for heading in (340, 90)
    ]
    assert [each.may_fall_off for each in told] == [True, False]


def test_clear_water_that_seamanship_bars_is_not_blamed_on_the_masters_bounds():
    costs = seen(drawn(lambda h, v: 1.5 * (h != 180), ship=trawler(), sea="hs=10,tp=16,from=0"))
    assert not only(fact.NothingClear, why(costs, (30, 4), action="nothing-clear")).only_outside_bounds


@pytest.mark.parametrize(
    ("severity", "wanted", "heaves_to"),
    [
        (lambda h, v: 0.9, 10, True),
        (lambda h, v: 0.9, 4, True),
        (lambda h, v: 0.9, 2, False),
        (CAUTION, 10, False),
    ],
)
def test_a_slow_course_into_the_sea_is_called_heaving_to_only_if_nothing_is_clear(
    severity, wanted, heaves_to
):
    costs = seen(drawn(severity), (100, wanted))
    told = only(fact.NothingClear, why(costs, (30, 4)))
    assert told == (fact.NothingClear(False, False, True, False) if heaves_to else None)
    assert only(fact.NothingClear, why(seen(drawn(severity), (30, 4)))) is None


@pytest.mark.parametrize(
    ("danger", "is_gear_down", "is_told"),
    [(patch((60, 140), (0, 12)), True, True), (patch((60, 140), (0, 12)), False, False),
     (patch((60, 140), (0, 12), 0.99), True, False), (EVERYWHERE, True, False)],
)  # fmt: skip
def test_a_trawler_whose_gear_keeps_her_in_danger_is_told_where_to_go_after_hauling(
    danger, is_gear_down, is_told
):
    costs = seen(drawn(danger, ship=trawler(), sea="hs=1,tp=6,from=0"), (100, 4), is_gear_down=is_gear_down)
    told = only(fact.HaulFirst, why(costs, action="nothing-clear"))
    assert (40 < abs(told.heading_deg - 100) < 90 and 4 <= told.speed_kn <= 12) if is_told else told is None


def test_the_long_way_round_names_the_worst_hazard_on_the_short_way():
    slams = hazard(patch((150, 150), (0, 24), 9), "slamming", kind="slamming")
    costs = seen(drawn(lambda h, v: 0.9 * (h != 200), slams), (100, 4))
    assert only(fact.LongWayRound, why(costs, (200, 4))) == fact.LongWayRound(260, "slamming")


@pytest.mark.parametrize(
    ("danger", "told"),
    [((150, 150), fact.CrossesDanger(False)), ((70, 180), fact.CrossesDanger(True)), ((170, 180), None)],
)
def test_a_danger_on_the_way_is_told(danger, told):
    assert (
        only(fact.CrossesDanger, why(seen(drawn(patch(danger, (0, 24), 1.01)), (170, 10)), (40, 10))) == told
    )


@pytest.mark.parametrize(
    ("danger", "target", "told"),
    [
        (patch((0, 0), (2, 17)), (40, 10), fact.SpeedOutOfReach(18, 13)),
        (patch((0, 0), (0, 23)), (40, 10), fact.SpeedOutOfReach(24, 13)),
        (patch((0, 0), (0, 17)), (0, 13), None),
        (lambda h, v: np.where(v < 18, math.nan, 0), (40, 10), None),
        (patch((0, 0), (0, 12)), (40, 10), None),
        (patch((0, 0), (0, 24)), (40, 10), None),
        (patch((0, 0), (0, 30)), (40, 10), None),
        (lambda h, v: np.where(v < 18, 1.5, math.nan) * (h == 0), (40, 10), None),
    ],
)
def test_a_turn_out_of_danger_says_if_speed_alone_would_need_more_than_she_has(danger, target, told):
    chart = changed(drawn(danger, sea="hs=9,tp=13,from=0"), fastest=26 * KNOT)
    assert only(fact.SpeedOutOfReach, why(seen(chart, (0, 10)), target)) == told


@pytest.mark.parametrize(("then", "told"), [((180, 18), fact.NextStep(180, 18)), ((240, 17), None)])
def test_the_first_step_of_a_detour_names_the_second(then, told):
    costs, first = seen(own=(180, 5)), course(240, 17)
    decision = Decision(first, "escape", costs, then=course(*then))
    assert only(fact.NextStep, reasons(decision, costs.own, costs.way_to(first), "change", None)) == told


def test_no_course_after_hauling_is_named_if_the_master_has_barred_them_all():
    costs = seen(drawn(EVERYWHERE), is_gear_down=True, barred=((0, math.radians(359)),))
    assert only(fact.HaulFirst, why(costs, action="nothing-clear")) is None
