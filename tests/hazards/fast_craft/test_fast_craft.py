import math
from dataclasses import replace

import numpy as np
import pytest

from onboard.estimate.roll.natural_period import period_from_loading
from onboard.hazards.base import Conditions, Grid, Level
from onboard.hazards.fast_craft.seat_acceleration import HAZARD
from onboard.ship.model import Point
from onboard.units import KNOT
from onboard.waves.notation import parse_sea
from onboard.words.sentences import say
from tests.ships import container_ship, fast_ferry

ROWS = (Point("front", 0.8 * 18.1, 0, 2), Point("back", 0.4 * 18.1, 0, 2))
CRAFT = replace(fast_ferry(), length=18.1, breadth=18.1 / 4.11, deadrise=math.radians(24), points=ROWS)
GRID = Grid(np.radians(np.arange(0.0, 360, 10)), np.arange(33.0) * KNOT)


def chart(*seas, grid=GRID, scale=1.0, **changes):
    ship = replace(CRAFT, **changes)
    return HAZARD.assess(Conditions(ship, parse_sea(seas), period_from_loading(ship), scale), grid)


def test_it_applies_to_fast_craft_only():
    assert HAZARD.applies(CRAFT)
    assert not HAZARD.applies(container_ship())


def test_heading_into_the_sea_gives_the_worked_case_row_by_row():
    result = chart("hs=1,t1=6.7,from=250")
    assert result.points["front"][25, 25] == pytest.approx(0.9243, abs=5e-4)
    assert result.points["back"][25, 25] == pytest.approx(0.9243 * 6 / 10, abs=5e-4)
    assert np.array_equal(result.value, result.points["front"])


def test_caution_begins_at_nine_tenths_of_1_g_and_danger_at_1_g():
    result = chart("hs=0.9,t1=4,from=0")
    expected = np.array([Level.CLEAR, Level.CAUTION, Level.DANGER])[np.digitize(result.value, [0.9, 1])]
    assert np.array_equal(result.level, expected)
    assert len(set(result.level.flat)) == 3
    assert result.notes == ()


def test_relief_begins_past_30_degrees_and_stops_at_the_zero_speed_value():
    value = chart("hs=1.5,t1=5.5,from=0").value
    assert value[3] == pytest.approx(value[0])
    assert value[9, 20] == value[27, 20] == pytest.approx(value[0, 10])
    assert value[18, 20] == value.min() == value[0, 0] > 0
    assert (np.diff(value, axis=1) >= 0).all()


def test_overtaking_a_short_sea_is_not_as_soft_as_lying_still():
    value = chart("hs=0.8,t1=3.5,from=0").value
    assert value[18, 0] < value[18, 32] < value[0, 32]


def test_crossing_seas_add_in_variance_each_on_its_own_bearing():
    seas = "hs=0.8,t1=5,from=0", "hs=1,t1=7,from=120"
    assert chart(*seas).value == pytest.approx(np.hypot(*(chart(sea).value for sea in seas)))


def test_slamming_alone_is_caution_and_only_the_drop_is_danger():
    bow = (Point("bow", 13, 0, 2),)
    result = chart("hs=0.8,t1=7,from=0", length=13, breadth=2.3, deadrise=math.radians(18), points=bow)
    assert ((result.level == Level.CAUTION) & (result.value < 0.8)).any()
    assert np.array_equal(result.level == Level.DANGER, result.value >= 1)
    assert np.array_equal(result.severity >= 1, result.value >= 1)
    assert "5 g upward" in say(result.notes[-1])


@pytest.mark.parametrize(
    ("sea", "changes", "word"),
    [
        ("hs=0.5,t1=5,from=0", {"length": 26, "breadth": 5}, "Length 26 m"),
        ("hs=0.5,t1=5,from=0", {"deadrise": math.radians(9)}, "Deadrise 9°"),
        ("hs=0.5,t1=11,from=0", {}, "period, 11.0 s"),
        ("hs=3.2,t1=7,from=0", {}, "height 3.2 m"),
    ],
)
def test_a_little_outside_the_range_is_said_and_still_judged(sea, changes, word):
    result = chart(sea, **changes)
    assert word in say(result.notes[0])
    assert Level.UNKNOWN not in result.level


def test_in_a_sea_far_outside_the_range_nothing_is_clear_but_danger_stays():
    assert set(chart("hs=4,t1=9,from=0").level.flat) <= {Level.UNKNOWN, Level.DANGER}


def test_a_hull_unlike_the_tank_hulls_is_judged_by_impacts_and_says_so():
    result = chart("hs=2,t1=5.5,from=0", length=36, breadth=7, points=(Point("bow", 34, 0, 2),))
    assert set(result.level.flat) == {Level.CLEAR, Level.CAUTION, Level.DANGER}
    assert "unlike those that were tank-tested" in say(result.notes[0])


def test_only_the_speeds_far_beyond_the_tests_are_unknown():
    result = chart("hs=0.2,t1=5,from=0", grid=Grid(GRID.headings, np.array([30.0, 38, 50]) * KNOT))
    assert list(result.level[0]) == [Level.CLEAR, Level.CLEAR, Level.UNKNOWN]
    assert "above 35 kn" in say(result.notes[0])


def test_measurement_raises_the_prediction_with_a_note_and_never_lowers_it():
    plain, raised, lowered = (chart("hs=0.9,t1=4,from=0", scale=scale) for scale in (1, 1.3, 0.5))
    assert raised.points["back"] == pytest.approx(1.3 * plain.points["back"])
    assert (raised.level == Level.DANGER).sum() > (plain.level == Level.DANGER).sum()
    assert "multiplied by 1.30" in say(raised.notes[-1])
    assert np.array_equal(lowered.value, plain.value)


def test_a_flat_calm_is_clear_for_any_hull():
    result = chart("hs=0", length=60)
    assert not result.value.any()
    assert (result.level == Level.CLEAR).all()
