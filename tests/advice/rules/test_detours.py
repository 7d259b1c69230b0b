"""When a way in two steps is worth it. Her own course of 180° is dangerous up to 16 kn."""

import math

import numpy as np
import pytest

from onboard.advice import weights
from onboard.advice.detour import Detours
from onboard.advice.standing import StandingAdvice
from tests.advice.charts import course, drawn, patch
from tests.advice.rules.pictures import Bridge, seen

SWELL = patch((130, 230), (0, 16), 1.6)


def detours(severity=SWELL, own=(180, 5), **given):
    return Detours(seen(drawn(severity), own, **given))


def test_the_goal_is_the_best_course_however_bad_the_way_there_is():
    assert detours().goal == course(180, 18)


@pytest.mark.parametrize(
    ("severity", "own", "is_needed"),
    [
        (SWELL, (180, 5), True),
        (patch((130, 230), (0, 16), 1.1), (180, 16), False),
        (lambda h, v: 1.6 * (np.abs(h - 180) <= 120), (180, 5), False),
        (lambda h, v: 1.6 * ((h != 270) & (h != 90)), (180, 5), False),
    ],
)
def test_a_detour_is_only_for_a_goal_that_gains_ground_and_lies_beyond_much_harm(severity, own, is_needed):
    assert detours(severity, own).are_needed == is_needed


def test_a_first_step_saves_most_of_what_it_costs_beyond_the_goal_less_the_second_order():
    found, step = detours(lambda h, v: SWELL(h, v) + 0.95 * (h == 120)), course(100, 16)
    costs, onward = found.costs, found.costs.way_to(found.goal, start=step)
    beyond = sum(costs.terms(step)) - sum(costs.terms(found.goal))
    second_order = onward.harm.item() + onward.helm.item() + weights.ORDER
    assert onward.harm.item() > 0
    assert found.saving_at(step) == pytest.approx((1 - weights.DETOUR) * beyond - second_order)


def test_nothing_is_saved_by_waiting_in_danger_or_where_the_way_on_is_no_better():
    assert [detours().saving_at(course(*each)) for each in ((180, 16), (180, 19), (110, 4))] == [0, 0, 0]


def test_a_detour_ends_when_she_arrives_or_the_master_takes_his_own_course():
    def is_on_a_detour(**changes):
        usual = {"left": course(180, 5), "purpose": "escape", "is_first_step": True}
        return StandingAdvice(**usual | changes).is_on_a_detour

    assert is_on_a_detour()
    assert not any(
        is_on_a_detour(**each) for each in ({"purpose": "stay"}, {"left": None}, {"is_first_step": False})
    )


def swell(width=50, up_to=16, when_slow=1.6, beside=0):
    """The danger is `width` degrees wide each way. It may be less below 10 kn, or lie beside a caution."""

    def severity(h, v):
        off = np.abs(h - 180)
        return np.where(
            off <= width, np.where(v <= 9, when_slow, 1.6 * (v <= up_to)), beside * (off <= width + 20)
        )

    return severity


@pytest.mark.parametrize(("width", "purpose"), [(70, "stay"), (50, "escape")])
def test_a_caution_alone_does_not_begin_a_detour(width, purpose):
    bridge = Bridge()
    assert bridge.at(0, swell(width, when_slow=0.99), 180, 5)[0] == purpose
    assert bridge.decision.then is None


def test_water_that_is_not_known_is_left_by_a_detour_as_a_danger_is():
    bridge = Bridge()
    bridge.at(0, swell(when_slow=math.nan), 180, 5)
    assert bridge.decision.then == course(180, 18)


def test_a_ship_that_was_turned_away_is_led_back_by_a_detour_when_a_higher_speed_comes_clear():
    bridge = Bridge()
    _, heading, knots = bridge.at(0, lambda h, v: (abs(h - 180) <= 50) * np.where(v <= 6, 0.99, 1.6), 180, 5)
    purpose, _, faster = bridge.at(4000, SWELL, heading, knots)
    assert (purpose, faster > knots, bridge.decision.then) == ("return", True, course(180, 18))


def test_from_the_end_of_the_first_step_she_goes_to_the_goal_and_not_to_another_first_step():
    bridge = Bridge()
    _, heading, knots = bridge.at(0, swell(), 180, 5)
    assert bridge.at(4000, swell(40, 17, 0.99, 0.8), heading, knots) == ("return", 180, 19)


def test_a_first_step_that_is_now_too_slow_is_corrected_on_the_way():
    bridge = Bridge()
    _, heading, knots = bridge.at(0, swell(30), 180, 5)
    assert bridge.at(900, swell(20, 19, beside=0.9), heading, 11)[2] > knots
    assert bridge.decision.then.heading == math.pi


def test_an_order_out_of_a_new_caution_is_an_escape_although_the_goal_is_on_the_masters_course():
    bridge = Bridge()
    _, heading, knots = bridge.at(0, swell(when_slow=0.99), 180, 5)
    assert bridge.at(900, swell(beside=0.9), heading, knots)[0] == "escape"
