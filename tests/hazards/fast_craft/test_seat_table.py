import math
from dataclasses import replace

import numpy as np
import pytest

from onboard.estimate.roll.natural_period import period_from_loading
from onboard.hazards.base import Conditions
from onboard.hazards.chart import compute_chart
from onboard.hazards.fast_craft.seat_acceleration import HAZARD
from onboard.hazards.fast_craft.seat_table import HEIGHTS, seat_table
from onboard.hazards.fast_craft.seats import seat_limits
from onboard.ship.model import Point
from onboard.ship.seakeeping.planing import peak_accelerations
from onboard.units import KNOT
from onboard.waves.notation import parse_sea
from tests.ships import fast_ferry


def knots(table):
    return np.array([[limit.knots or 0 for limit in row.speeds] for row in table.rows])


def test_no_speed_on_the_card_drops_a_seat_at_1_g_in_any_sea_it_covers():
    ship = fast_ferry()
    table = seat_table(ship)
    random = np.random.default_rng(1)
    drops = []
    for row, speeds in zip(table.rows, knots(table), strict=True):
        for column in np.repeat(np.flatnonzero(speeds), 12):
            hs = HEIGHTS[column] * min(random.uniform(0.8, 1.2), 1)
            t1 = 3.86 * math.sqrt(hs) + max(random.uniform(-1, 3), 0)
            drops.append(
                peak_accelerations(ship, 10 * row.point.x / 21, hs, t1, speeds[column] * KNOT).downward
            )
    assert 0.97 < max(drops) < 1.001


def test_limits_never_rise_with_the_sea_or_towards_the_bow():
    speeds = knots(seat_table(fast_ferry()))
    assert (np.diff(speeds, axis=1) <= 0).all()
    assert (np.diff(speeds, axis=0) >= 0).all()
    assert (speeds.min(), speeds.max()) == (0, 30)


def test_a_row_that_needs_less_than_steerage_way_is_closed():
    speeds = knots(seat_table(fast_ferry(min_speed=12 * KNOT)))
    assert speeds[speeds > 0].min() >= 12


def test_the_reports_accident_craft_is_limited_between_its_published_speeds_for_1_and_1_2_m():
    """JCI 2014, table 5-6-1: station 7 reaches 1 g at 17.15 kn in Hs 0.99 m, and at 8.57 kn in 1.19 m."""
    row = (Point("7", 0.7 * 17.16, 0, 2),)
    ship = replace(fast_ferry(), length=17.16, breadth=4.0, deadrise=math.radians(18.5), points=row)
    assert 8.57 <= knots(seat_table(ship))[0, HEIGHTS.index(1.0)] <= 17


def test_speeds_beyond_the_tank_tests_are_marked():
    table = seat_table(fast_ferry(max_speed=60 * KNOT))
    limits = [limit for row in table.rows for limit in row.speeds if limit.knots]
    assert [limit.extrapolated for limit in limits] == [limit.knots > 37.9 for limit in limits]
    assert knots(table).max() == 47


def test_the_second_table_gives_the_highest_sea_that_keeps_a_row_under_1_g():
    ship = fast_ferry()
    table = seat_table(ship)

    def worst_drop(row, hs, speed_kn):
        periods = np.arange(3.86 * math.sqrt(hs), 7.3, 0.2)
        return max(
            peak_accelerations(ship, 10 * row.x / 21, hs, t1, speed_kn * KNOT).downward for t1 in periods
        )

    front = table.rows[0]
    assert table.speeds_kn == (5, 10, 15, 20, 25, 30)
    for speed_kn, hs in zip(table.speeds_kn, front.heights, strict=True):
        assert worst_drop(front.point, hs, speed_kn) < 1 < worst_drop(front.point, hs + 0.1, speed_kn)
    assert table.cancel_height() == front.heights[1]
    assert (table.rows_worth_emptying, table.cancel_height(2)) == (2, table.rows[2].heights[1])
    assert table.softest_row.name == "back row"


@pytest.mark.long
def test_a_catamarans_card_allows_no_more_than_her_chart_in_any_sea_that_it_covers():
    ship = fast_ferry(length=24, breadth=8, hulls=2, hull_breadth=2.2)
    table = seat_table(ship)
    assert table.is_rough
    assert (knots(table)[:, HEIGHTS.index(1.0)] >= 10).all()
    for t1 in (3.9, 5, 7):
        given = Conditions(ship, parse_sea([f"hs=1,t1={t1},from=0"]), period_from_loading(ship))
        charted = [seat.limit_speed / KNOT for seat in seat_limits(compute_chart(given, [HAZARD]), 0, 5)]
        assert (knots(table)[:, HEIGHTS.index(1.0)] <= np.round(charted, 3)).all()
