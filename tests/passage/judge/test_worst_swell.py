"""A forecast that gives only the height of its swell is judged with the swell that is worst for her."""

import math
from dataclasses import replace

import numpy as np
import pytest

from onboard.facts.passage import SwellAssumed
from onboard.passage.forecast import Area, Forecast, Frame
from onboard.passage.route import Place
from onboard.passage.unknown_swell import with_worst_swell
from onboard.units import HOUR, compass_deg
from tests.bridge import START
from tests.passage.judge.voyages import judge, voyage

AXIS = [-0.5, 0, 0.5, 1, 1.5]
WIND_SEA = (1, 5, 0)


def with_swell(heights, north=0, east=0):
    """The swell has these heights, hour by hour. It has no part in a frame whose height is None."""

    def frame(hour, height):
        whole = (math.hypot(height or 0, 1), math.nan, math.nan)
        parts = [whole, WIND_SEA, *([] if height is None else [(height, math.nan, math.nan)])]
        waves = np.array(parts)[:, None, None] * np.ones((len(AXIS), len(AXIS), 1))
        return Frame(START + hour * HOUR, START, waves, height is not None)

    return Forecast(
        [
            Area(
                [north + each for each in AXIS],
                [east + each for each in AXIS],
                0.5,
                [frame(*each) for each in enumerate(heights)],
            )
        ]
    )


def resonance(sea, h, v):
    """It is worst in a swell of 15 s on the starboard beam, with a wind sea, at 12 kn."""
    bearing = (math.degrees(sea.peak.direction) - h) % 360
    return (1.5 - abs(sea.peak.tp - 15) / 10 - abs(bearing - 90) / 400) * (len(sea.systems) == 2) * (v == 12)


def test_the_worst_swell_is_sought_where_it_is_highest_and_keeps_its_bearing_on_each_leg():
    legs = [(90, 15, 4), (0, 12, 5)]
    passage = with_worst_swell(voyage(judge(resonance), with_swell([3] * 6 + [4] + [3] * 3), legs))
    assert passage.forecast.notes == (SwellAssumed(4, 15, 90),)
    first, last = (step.forecast.sea for step in (passage.steps[0], passage.steps[-1]))
    assert [(sea.peak.tp, compass_deg(sea.peak.direction)) for sea in (first, last)] == [(15, 180), (15, 90)]
    assert first.systems[1].tp == 5


@pytest.mark.parametrize(("height", "shortest"), [(3, 8), (17, 9)])
def test_no_swell_is_assumed_that_would_be_too_steep_to_exist(height, shortest):
    passage = voyage(judge(lambda sea, h, v: 5 / sea.peak.tp), with_swell([height] * 2), [(90, 5, 0.1)])
    assert with_worst_swell(passage).forecast.notes[0].tp_s == shortest


def test_an_hour_whose_forecast_is_whole_is_left_as_it_is():
    passage = with_worst_swell(voyage(judge(resonance), with_swell([None, 3]), [(90, 12, 2)]))
    assert [[each.tp for each in step.forecast.sea.systems] for step in passage.steps[:2]] == [[5], [15, 5]]


def test_a_forecast_with_no_unknown_swell_is_not_changed():
    passage = voyage(judge(), with_swell([None, None]), [(90, 12, 1)])
    assert with_worst_swell(passage) is passage


def test_a_swell_that_she_never_meets_is_not_said_to_be_assumed():
    passage = voyage(judge(), with_swell([0, 0]), [(90, 12, 1)])
    assert not with_worst_swell(passage).forecast.assumes_swell
    assert not with_worst_swell(replace(passage, depart=START + 99 * HOUR)).forecast.assumes_swell


def test_the_swell_takes_its_bearing_from_the_nearest_leg_also_in_the_north_and_across_the_date_line():
    """The place is 30 nm north of the eastward leg, and 20 nm west of the northward one."""
    weather, legs = with_swell([3] * 9, 60, 180), [(90, 12, 3), (0, 12, 4)]
    passage = with_worst_swell(voyage(judge(resonance), weather, legs, start=(60, 180)))
    assert compass_deg(passage.forecast.at(START, Place(60.5, -179.5)).sea.peak.direction) == 90
    assert compass_deg(passage.forecast.at(START, Place(60, -179.5)).sea.peak.direction) == 180
