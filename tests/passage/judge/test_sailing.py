"""Where she is at each step, and the speed and heading that are judged there."""

import math
from dataclasses import replace

import numpy as np
import pytest

from onboard.passage.forecast import CurrentArea
from onboard.passage.sailing import in_current
from onboard.units import HOUR, KNOT, NAUTICAL_MILE
from tests.bridge import START
from tests.passage.judge.voyages import NO_SEA, forecast, judge, voyage
from tests.ships import trawler

SLIGHT, HEAD_SEA = (1, 10, 270), (9, 10, 90)


def test_there_is_a_step_at_each_whole_hour_and_each_waypoint():
    passage = voyage(judge(), SLIGHT, [(90, 12, 1.5), (0, 8, 1)])
    found = [
        (
            (s.time - START) / HOUR,
            s.lasts / HOUR,
            s.distance / NAUTICAL_MILE,
            math.degrees(s.heading),
            s.speed / KNOT,
        )
        for s in passage.steps
    ]
    expected = [
        (0, 1, 0, 90, 12),
        (1, 0.5, 12, 90, 12),
        (1.5, 0.5, 18, 0, 8),
        (2, 0.5, 22, 0, 8),
        (2.5, 0, 26, 0, 8),
    ]
    assert np.array(found) == pytest.approx(np.array(expected))
    assert [step.time for step in passage.leg_starts] == [START, START + 1.5 * HOUR]
    assert passage.arrival == START + 2.5 * HOUR


def test_without_a_speed_for_each_leg_she_keeps_the_masters():
    assert (
        replace(voyage(judge(), SLIGHT, [(90, 12, 1), (0, 8, 1)]), speeds=()).leg_speeds == (12 * KNOT,) * 2
    )


def test_she_is_judged_at_the_speed_that_she_can_make_in_a_head_sea():
    head_on, running = (voyage(judge(), HEAD_SEA, [(course, 22, 0.1)]).steps[0] for course in (90, 270))
    assert 0 <= head_on.reachable - head_on.speed < 0.2 * KNOT
    assert head_on.speed < 20 * KNOT < running.speed


@pytest.mark.parametrize(("asked", "made"), [(10, 1), (0.8, 0.8)])
def test_in_a_sea_that_stops_her_she_still_makes_a_knot_but_no_more_than_was_asked(asked, made):
    step = voyage(judge(ship=trawler()), (14, 12, 90), [(90, asked, 0.01)]).steps[0]
    assert step.reachable < 0.8 * KNOT and step.speed == pytest.approx(made * KNOT)


def test_where_there_is_no_forecast_she_keeps_her_speed():
    assert voyage(judge(), NO_SEA, [(90, 22, 1)]).arrival == START + HOUR


@pytest.mark.parametrize(
    ("course", "east", "north", "heading", "over_ground"),
    [
        (0, 0, 2, 0, 7),
        (90, -2, 0, 90, 3),
        (0, 3, 0, -36.87, 4),
        (90, 0, 3, 126.87, 4),
        (90, 0, -9, 0, KNOT / 2),
        (0, 0, -9, 0, KNOT / 2),
    ],
)
def test_she_steers_up_into_a_cross_current(course, east, north, heading, over_ground):
    """At 5 m/s across a current of 3 m/s, the triangle's third side is 4 m/s."""
    steered, made = in_current(math.radians(course), 5, east, north)
    assert (math.degrees(steered), made) == pytest.approx((heading, over_ground), abs=0.01)


def test_in_a_current_the_heading_that_she_steers_is_judged_and_not_her_track():
    setting_north = np.full((1, 2, 2, 2), (0, 6 * KNOT))
    weather = replace(
        forecast(SLIGHT), currents=[CurrentArea([-20, 20], [-20, 20], 40, [START], setting_north)]
    )
    passage = voyage(judge(lambda sea, h, v: 1.5 * (h == 130)), weather, [(90, 10, 1.6)])
    assert passage.steps[0].as_forecast.view.level == [["danger"]]
    assert passage.steps[1].distance == pytest.approx(8 * NAUTICAL_MILE)


def test_fuel_goes_as_the_cube_of_her_speed_and_a_sea_that_holds_her_back_takes_full_power():
    assert voyage(judge(), NO_SEA, [(90, 12, 2)]).fuel == pytest.approx(2 * HOUR / 8)
    held_back, eased = (voyage(judge(), HEAD_SEA, [(90, knots, 1)]) for knots in (24, 6))
    assert held_back.fuel == pytest.approx(held_back.arrival - START, rel=0.03)
    assert HOUR / 64 < eased.fuel < HOUR
