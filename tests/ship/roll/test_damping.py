import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from onboard.ship.hull.hydrostatics import calm_water
from onboard.ship.model import BilgeKeels
from onboard.ship.roll import ikeda
from onboard.ship.roll.damping import MeasuredDamping, roll_damping
from onboard.words.sentences import say
from tests.ships import box_barge, container_ship, fast_ferry, trawler

SPEEDS = np.array([0.0, 10.0])
KEELS = BilgeKeels(0.6, 90)


def container(**changes):
    return replace(container_ship(damping_linear=None, damping_cubic=None, bilge_keels=KEELS), **changes)


def of_critical(damping, degrees):
    return damping.linear + 3 / 8 * damping.cubic * math.radians(degrees) ** 2


def test_the_ship_files_damping_holds_at_every_speed_even_if_zero():
    damping = roll_damping(container(damping_linear=0.07, damping_cubic=0.0), 25, SPEEDS)
    assert (list(damping.linear), list(damping.cubic), damping.notes) == ([0.07] * 2, [0] * 2, ())


def test_one_given_coefficient_leaves_the_other_estimated():
    damping = roll_damping(container(damping_linear=0.07), 25, SPEEDS)
    assert list(damping.linear) == [0.07] * 2
    assert damping.cubic == pytest.approx(roll_damping(container(), 25, SPEEDS).cubic)


def test_the_parts_match_reference_values_for_the_s175():
    frequency = math.tau / 18 * math.sqrt(25.4 / 19.62)
    case = ikeda.Case(175, 25.4, 25.4 / 9.5, 0.569, 0.966, 9.55 / 9.5, frequency, 0.0177, 0.25)
    assert ikeda.at_rest(case, math.radians(10)) == pytest.approx(
        (1.78e-5, 1.31e-4, 1.09e-3, 2.21e-3), rel=0.01
    )


def test_the_fit_meets_ikedas_discounted_moment_at_5_and_25_degrees_and_lies_below_it_between():
    ship, omega = container(), math.tau / 25
    calm = calm_water(ship.hull, 13.5)
    kg, scale = calm.km - (omega * ship.gyradius) ** 2 / 9.81, math.sqrt(43 / 19.62)
    case = ikeda.Case(
        300, 43, 43 / 13.5, 0.65, calm.midship_coefficient, kg / 13.5, omega * scale, 0.6 / 43, 0.3
    )
    damping = roll_damping(ship, 25, SPEEDS)
    fit_over_ikeda = [
        2
        * omega
        * ship.gyradius**2
        * of_critical(damping, deg)[0]
        / (np.dot(ikeda.at_rest(case, math.radians(deg)), (0.55, 0.55, 0.55, 1)) * 43**2 / scale)
        for deg in (5, 15, 25)
    ]
    assert fit_over_ikeda[::2] == pytest.approx([1, 1], rel=0.01)
    assert 0.7 < fit_over_ikeda[1] < 1
    assert damping.notes == ()


def test_lift_with_g_at_the_waterline_is_that_of_a_low_aspect_wing():
    case = ikeda.Case(100, 19.62, 19.62 / 5, 0.6, 0.9, 1.0, 0.5, 0.02, 0.2)
    moment = 0.5 * (100 * 5) * (math.tau * 5 / 100) * 1.5 * 2.5
    assert ikeda.lift(case) == pytest.approx(moment / (0.6 * 100 * 19.62 * 5 * 19.62**2))


def test_speed_adds_linear_damping_and_sheds_eddies():
    damping = roll_damping(container(), 25, SPEEDS)
    assert damping.linear[1] > 1.5 * damping.linear[0]
    assert damping.cubic[1] < damping.cubic[0]


def test_damping_grows_from_a_bare_hull_with_the_keels_breadth():
    totals = [
        of_critical(roll_damping(container(bilge_keels=BilgeKeels(breadth, 90)), 25, SPEEDS), 15)[0]
        for breadth in (0, 0.005, 0.2, 0.6, 1.2)
    ]
    assert totals[1] == pytest.approx(totals[0], rel=0.1)
    assert (np.diff(totals) > 0).all()


def test_only_keels_that_the_file_does_not_give_are_noted():
    assumed = roll_damping(container(bilge_keels=None), 25, SPEEDS)
    assert ["assumes ordinary bilge keels" in say(note) for note in assumed.notes] == [True]
    assert assumed.cubic[0] < roll_damping(container(), 25, SPEEDS).cubic[0]
    assert roll_damping(container(bilge_keels=BilgeKeels(0, 0)), 25, SPEEDS).notes == ()


def test_assumed_keels_are_ordinary_in_the_middle_run_and_almost_absent_in_the_lowest():
    scores = np.array([-1.5, 0])
    assumed, ordinary, bare = (
        np.array(roll_damping(container(bilge_keels=keels), 25, SPEEDS).at_scores(scores))[:, 0]
        for keels in (None, BilgeKeels(0.4, 90), BilgeKeels(0, 0))
    )
    assert assumed[:, 1] == pytest.approx(ordinary[:, 1])
    assert assumed[:, 0] == pytest.approx(0.8 * bare[:, 0] + 0.2 * ordinary[:, 0], rel=0.1)


def test_a_measurement_removes_the_doubt_about_her_keels():
    ship, measured = container(bilge_keels=None), [MeasuredDamping(0, 0, 1.0, 0.2)]
    before, after = (
        roll_damping(ship, 25, SPEEDS, each).at_scores(np.array([-1.5, 0]))[1][0] for each in ((), measured)
    )
    assert before[0] < 0.3 * before[1]
    assert after[0] > 0.65 * after[1]


@pytest.mark.parametrize("kind", ["fishing", "cargo"])
def test_a_small_hull_is_damped_as_real_ones_are_but_not_in_every_run(kind):
    (lowest, middle), _ = roll_damping(trawler(kind=kind), 8, SPEEDS).at_scores(np.array([-1.5, 0]))[0]
    assert 0.04 < middle < 0.07
    assert lowest < middle / 2


def test_a_hull_outside_the_range_is_told_in_what():
    assert "block coefficient, midship section" in say(roll_damping(box_barge(), 12, SPEEDS).notes[-1])


@pytest.mark.parametrize("ship", [fast_ferry(), replace(trawler(), length=15)])
def test_small_craft_are_assumed_below_the_weather_criterions_damping(ship):
    damping = roll_damping(ship, 5, SPEEDS)
    assert 0 < of_critical(damping, 20)[0] < 0.02 * 20 / math.pi
    assert "assumed" in say(damping.notes[0])


@given(
    st.sampled_from([container(), trawler(), box_barge()]),
    st.floats(1, 200),
    st.floats(0, 3),
    st.floats(0.3, 1),
)
def test_damping_is_never_negative_or_wild(ship, period, keel, block):
    ship = replace(ship, bilge_keels=BilgeKeels(keel, ship.length / 2), block_coefficient=block)
    damping = roll_damping(ship, period, SPEEDS)
    assert (damping.linear > 0).all()
    assert (damping.cubic >= 0).all()
    assert (of_critical(damping, 25) < 0.3).all()
