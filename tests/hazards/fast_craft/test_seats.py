import math
from dataclasses import replace

import pytest

from onboard.estimate.roll.natural_period import period_from_loading
from onboard.hazards.base import Conditions
from onboard.hazards.chart import compute_chart
from onboard.hazards.fast_craft.seat_acceleration import HAZARD
from onboard.hazards.fast_craft.seats import seat_limits
from onboard.hazards.findings import finding
from onboard.ship.model import Point
from onboard.units import KNOT
from onboard.waves.notation import parse_sea
from tests.ships import fast_ferry

ROWS = (Point("back", 0.4 * 18.1, 0, 2), Point("front", 0.8 * 18.1, 0, 2))
CRAFT = replace(fast_ferry(), length=18.1, breadth=18.1 / 4.11, deadrise=math.radians(24), points=ROWS)


def limits(sea, knots, heading=0.0, scale=1.0, **changes):
    ship = replace(CRAFT, **changes)
    chart = compute_chart(Conditions(ship, parse_sea([sea]), period_from_loading(ship), scale), [HAZARD])
    return seat_limits(chart, heading, knots * KNOT)


def test_the_worked_case_scaled_to_1_g_limits_the_front_row_to_its_25_knots():
    front, back = limits("hs=1,t1=6.7,from=0", 25.3, scale=1 / 0.9243)
    assert (front.name, front.closed, front.known, back.closed) == ("front", True, True, False)
    assert front.limit_speed / KNOT == pytest.approx(25, abs=0.05)
    assert back.limit_speed == pytest.approx(30 * KNOT)
    assert not limits("hs=1,t1=6.7,from=0", 24.7, scale=1 / 0.9243)[0].closed


def test_turning_away_from_the_sea_opens_a_row():
    assert [limits("hs=1.3,t1=5,from=0", 25, heading)[0].closed for heading in (0, math.pi)] == [True, False]


def test_a_row_over_its_limit_at_every_speed_has_no_limit_speed():
    front, _ = limits("hs=3,t1=5,from=0", 0)
    assert (front.limit_speed, front.closed) == (None, True)


def test_running_faster_than_the_ship_file_allows_still_closes_a_row():
    assert limits("hs=1,t1=6.7,from=0", 32, max_speed=24 * KNOT)[0].closed


def test_far_outside_the_range_an_open_row_is_not_known():
    front, back = limits("hs=4,t1=9,from=0", 22)
    assert not front.known
    assert not back.known


def test_no_limit_is_promised_far_beyond_the_tested_speeds():
    front, _ = limits("hs=0.15,t1=5,from=0", 20, max_speed=60 * KNOT)
    assert (round(front.limit_speed / KNOT), front.known) == (44, True)


def test_a_failed_calculation_leaves_every_row_unknown(monkeypatch):
    monkeypatch.delattr("onboard.ship.seakeeping.planing.combined_peaks")
    assert [row.known for row in limits("hs=1,t1=5,from=0", 20)] == [False, False]


def test_other_kinds_of_ship_have_no_rows():
    assert limits("hs=1,t1=5,from=0", 10, kind="passenger") == []


def test_a_row_whose_acceleration_is_not_a_number_is_not_known_and_has_no_limit_speed():
    front, _ = limits("hs=1,t1=6.7,from=0", 20, scale=math.nan)
    assert (front.limit_speed, front.known) == (None, False)


@pytest.mark.parametrize("hulls", [1, 2])
def test_an_empty_row_keeps_its_limit_speed_and_is_not_judged(hulls):
    ship = replace(CRAFT, hulls=hulls, hull_breadth=1.6 if hulls == 2 else None)
    given = Conditions(ship, parse_sea(["hs=1.1,t1=5,from=0"]), period_from_loading(ship))
    full, emptied = (
        compute_chart(replace(given, empty_rows=frozenset(empty)), [HAZARD]) for empty in ((), ["front"])
    )
    before, after = full.layers[0].map, emptied.layers[0].map
    assert seat_limits(emptied, 0, 10) == seat_limits(full, 0, 10)
    assert (after.value == before.points["back"]).all()
    assert (after.level <= before.level).all()
    assert (after.level < before.level).any()
    assert finding(emptied.layers[0], (0, 30)).figure.place == "back"
