import math

import numpy as np
import pytest

from onboard.estimate.roll.natural_period import NaturalPeriod
from onboard.hazards.base import Conditions, Level, chart_grid
from onboard.hazards.class_method.parametric_guidance import HAZARD
from onboard.waves.notation import parse_sea
from onboard.words.sentences import say
from tests.ships import container_ship, fast_ferry, trawler

SHIP = container_ship()
SWELL = "hs=6.5,tp=13,from=0"
HEAD, FOLLOWING = 0, 18


def chart(period, *seas, ship=SHIP, spread=1.0):
    estimate = NaturalPeriod(period, period / spread, period * spread, "measured")
    return HAZARD.assess(Conditions(ship, parse_sea(seas), estimate), chart_grid(ship))


def test_it_applies_to_all_but_fast_craft():
    assert [HAZARD.applies(ship) for ship in (SHIP, trawler(), fast_ferry())] == [True, True, False]


def test_a_soft_ship_is_in_danger_in_following_seas_and_a_stiffer_one_in_head_seas():
    soft, stiffer = chart(33, SWELL).level, chart(21, SWELL).level
    assert Level.DANGER in soft[FOLLOWING, 5:]
    assert Level.DANGER not in soft[HEAD, 5:]
    assert Level.DANGER in stiffer[HEAD, 5:]
    assert Level.DANGER not in stiffer[FOLLOWING, 5:]


@pytest.mark.parametrize(
    ("ship", "period", "sea"),
    [(SHIP, 28, "hs=0"), (SHIP, 28, "hs=2,tp=7,from=0"), (trawler(), 8, "hs=0.5,tp=5,from=0")],
)
def test_a_quiet_sea_is_clear_everywhere(ship, period, sea):
    result = chart(period, sea, ship=ship, spread=1.1)
    assert (result.level == Level.CLEAR).all()
    assert not result.value.any()


def test_the_chart_turns_with_the_sea_and_is_symmetric_about_it():
    value = chart(28, SWELL).value
    assert chart(28, "hs=6.5,tp=13,from=290").value == pytest.approx(np.roll(value, 29, axis=0), abs=1e-6)
    assert value[1:] == pytest.approx(value[:0:-1], abs=1e-6)


def test_the_value_is_the_best_estimates_but_the_level_holds_across_the_interval():
    uncertain = chart(28, SWELL, spread=1.1)
    assert uncertain.value == pytest.approx(chart(28, SWELL).value)
    assert (uncertain.level > chart(28, SWELL).level).any()
    for period in (28 / 1.1, 27, 29.5, 28 * 1.1):
        assert (uncertain.level[chart(period, SWELL).level == Level.DANGER] != Level.CLEAR).all()


def test_a_wind_sea_on_the_beam_does_not_hide_the_swells_danger():
    assert (chart(30, SWELL, "hs=4,tp=7,from=90").level >= chart(30, SWELL).level).all()


def test_a_roll_over_the_limit_is_never_clear_and_is_explained_where_it_is_not_danger():
    result = chart(30, SWELL)
    assert set(result.level[result.value >= result.limit]) == {Level.CAUTION, Level.DANGER}
    assert any("to start it" in say(note) for note in result.notes)


def test_severity_reaches_one_where_danger_begins():
    result = chart(28, SWELL, spread=1.05)
    assert np.array_equal(result.severity >= 1, result.level == Level.DANGER)


def test_more_damping_shrinks_the_danger():
    damped = chart(28, SWELL, ship=container_ship(damping_linear=0.12))
    assert (damped.level == Level.DANGER).sum() < (chart(28, SWELL).level == Level.DANGER).sum()


def test_a_limit_beyond_the_methods_reach_still_shows_danger():
    assert (
        Level.DANGER in chart(30, "hs=9,tp=13,from=0", ship=container_ship(roll_limit=math.radians(50))).level
    )
