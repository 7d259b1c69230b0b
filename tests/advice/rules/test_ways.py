"""The way to another course, against the same manoeuvre sailed in small steps."""

import math

import numpy as np
import pytest

from onboard.advice import weights
from onboard.advice.ways import ways_between
from onboard.ship.manoeuvring import acceleration, turning_time
from onboard.units import KNOT
from tests.advice.charts import course, drawn, patch
from tests.advice.rules.pictures import cell, seen


def way(severity, start, end, sea="hs=5,tp=12,from=0"):
    return seen(drawn(severity, sea=sea), start).way_to(course(*end))


@pytest.mark.parametrize(
    ("start", "turn", "knots"),
    [((103, 8.3), 47, 15), ((22, 16), -72, 15), ((334, 14), 86, 14), ((100, 18), 0, 9)],
)
def test_the_harm_on_the_way_is_what_she_meets_beyond_the_harm_at_its_end(start, turn, knots):
    costs = seen(drawn(lambda h, v: 0.5 + (h * 0.37 + v * 5.3) % 4.9 / 10), start)
    chart, change, angle = costs.harm.chart, (knots - start[1]) * KNOT, math.radians(turn)
    ship, (heading, speed) = chart.conditions.ship, costs.own
    changing = max(abs(change) / acceleration(ship), 1e-9)
    gained = change * min(turning_time(ship, angle, speed) / changing, 1)
    turning = max(turning_time(ship, angle, speed + gained / 2), 1e-9)
    times = np.linspace(0, max(turning, changing), 800)
    sailed = zip(
        heading + angle * np.minimum(times / turning, 1),
        speed + change * np.minimum(times / changing, 1),
        strict=True,
    )
    met = np.array([costs.harm.cost[chart.cell(*each)] for each in sailed])

    found = costs.way_to(course((start[0] + turn) % 360, knots))
    assert found.seconds.item() == pytest.approx(times[-1], rel=1e-4)
    assert (
        0
        < found.harm.item()
        == pytest.approx((met - met[-1]).clip(0).mean() * times[-1] / weights.HORIZON, rel=0.02)
    )


def test_a_turn_costs_by_its_angle_and_a_tie_goes_to_starboard():
    starboard, port = (
        way(patch((0, 0), (0, 0)), (100, 10), (heading, 10)).helm.item() for heading in (190, 10)
    )
    assert starboard == pytest.approx(weights.TURN) and starboard < port < 1.1 * starboard


@pytest.mark.parametrize(
    ("severities", "crosses"),
    [((1.5, 1.5, 1.5), False), ((1.5, 0.9, 1.1), True), ((1.05, 1.05, 1.5), True), ((0, 0.99, 0), False)],
)
def test_leaving_a_danger_is_not_crossing_one_unless_it_comes_back_or_grows_much_worse(severities, crosses):
    found = way(lambda h, v: np.select([v <= 10, v == 11, v == 12], severities), (100, 10), (100, 15))
    assert found.crosses_danger.item() == crosses


@pytest.mark.parametrize(
    ("danger", "start", "end", "is_told"),
    [
        ((80, 100), 170, 50, True),
        ((260, 280), 190, 310, True),
        ((150, 160), 170, 50, False),
        ((80, 100), 110, 50, False),
        ((80, 100), 170, 70, False),
    ],
)
def test_a_turn_through_a_dangerous_beam_sea_is_told(danger, start, end, is_told):
    found = way(patch(danger, (0, 24), 1.01), (start + 20, 10), (end + 20, 10), "hs=5,tp=12,from=20")
    assert found.crosses_beam_sea.item() == is_told


@pytest.mark.parametrize(("short_way", "long_way", "turn"), [(3, 0, -260), (3, 1.01, 100), (0.99, 0, 100)])
def test_she_goes_the_long_way_round_only_if_that_way_alone_is_free_of_danger(short_way, long_way, turn):
    found = way(lambda h, v: short_way * (abs(h - 150) <= 30) + long_way * (h == 300), (100, 4), (200, 4))
    assert math.degrees(found.turn.item()) == pytest.approx(turn)
    assert (found.helm.item() > weights.LONG_WAY) == found.is_long.item() == (turn < 0)


def test_half_a_turn_is_not_the_long_way_round():
    assert not way(patch((0, 0), (0, 0)), (0, 10), (180, 10)).is_long.item()


def test_she_goes_the_long_way_round_as_soon_as_that_costs_less():
    ways = [way(patch((150, 210), (0, 24), 1 + step / 20), (100, 4), (270, 4)) for step in range(8)]
    totals = [each.harm.item() + each.helm.item() for each in ways]
    assert not ways[0].is_long and ways[-1].is_long and totals == sorted(totals)


def test_the_ways_to_the_whole_chart_are_those_to_each_course_alone():
    costs = seen(drawn(lambda h, v: 1.1 * np.isin(h, (100, 60))), (100, 4))
    together = ways_between(costs.harm, costs.own, costs.courses)
    for end in ((80, 4), (40, 4), (230, 4), (100, 9), (300, 12)):
        at = cell(costs.harm.chart, *end)
        assert [each[at] for each in together] == pytest.approx(
            [each.item() for each in costs.way_to(course(*end))]
        )


def test_a_caution_on_the_short_way_never_sends_her_the_long_way_round():
    costs = seen(drawn(lambda h, v: 0.99 * (abs(h - 160) <= 50) + 1.1 * (v == 20)), (100, 4), caution="high")
    assert not ways_between(costs.harm, costs.own, costs.courses).is_long[:, 4].any()
