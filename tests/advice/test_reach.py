"""The advice is the same from a chart that is worked out as needed as from the whole chart."""

import math
import random

import numpy as np
import pytest

from onboard.advice.adviser import Adviser
from onboard.advice.course import Intention
from onboard.advice.view import advice_view
from onboard.hazards.chart import compute_chart, widened
from onboard.units import KNOT
from tests.advice.charts import CALM, SLOW_AND_EAST, course, drawn, patch

INTENTIONS = [
    *3 * [Intention()],
    Intention(caution="low"),
    Intention(caution="high"),
    Intention(speed_only=True),
    Intention(speed_cap=14 * KNOT),
    Intention(heading=math.radians(100), speed=15 * KNOT),
    Intention(barred=((math.radians(110), math.radians(200)),)),
    Intention(is_gear_down=True),
]


class Sparing:
    """An adviser whose chart starts with the cells around her course."""

    def __init__(self, whole, own):
        self.adviser = Adviser()
        self.chart = compute_chart(whole.conditions, [layer.hazard for layer in whole.layers], [own])

    def advise(self, time, own, steady_for=0):
        return self.adviser.advise(time, self.chart, own, steady_for, self._widen)

    def _widen(self, cells):
        self.chart = widened(self.chart, cells)
        return self.chart


def share_worked_out(severity):
    own = course(100, 10)
    sparing = Sparing(drawn(severity), own)
    sparing.advise(0, own)
    return 1 if sparing.chart.missing is None else 1 - sparing.chart.missing.mean()


def test_the_more_harm_there_is_on_her_course_the_more_of_the_chart_is_worked_out():
    assert share_worked_out(CALM) == pytest.approx(9 / (36 * 25))
    slight, more = (share_worked_out(patch((0, 360), (0, 30), severity)) for severity in (0.8, 0.88))
    assert 9 / (36 * 25) < slight < more < 0.5
    assert share_worked_out(SLOW_AND_EAST) == 1


def rough(seed):
    """Cautions of every strength side by side, with some cells clear, dangerous or unknown."""
    draw = np.random.default_rng(seed)
    severity = draw.uniform(0.55, 0.9) + draw.choice([0.02, 0.08, 0.2]) * draw.normal(size=(36, 25))
    severity[draw.random(severity.shape) < 0.01] = np.nan
    return lambda degrees, knots: severity.clip(0)[degrees.astype(int) // 10, knots.astype(int)]


@pytest.mark.parametrize("seeds", [range(12), pytest.param(range(12, 100), marks=pytest.mark.long)])
def test_the_advice_is_the_same_as_from_the_whole_chart(seeds):
    spared = orders = 0
    for seed in seeds:
        draw = random.Random(seed)
        heading, knots = draw.choice([2, 100, 104]), draw.choice([3, 10, 15, 24])
        whole, adviser = drawn(rough(seed), sea="hs=3,tp=12,from=200"), Adviser()
        sparing, intention = Sparing(whole, course(heading, knots)), draw.choice(INTENTIONS)
        adviser.intention = sparing.adviser.intention = intention
        for time in range(0, 400, 100):
            own = course((heading := heading + draw.gauss(0, 5)) % 360, knots + draw.gauss(0, 0.6))
            decisions = adviser.advise(time, whole, own, time), sparing.advise(time, own, time)
            expected, found = (each and advice_view(each, own) for each in decisions)
            assert found == expected, seed
            spared += sparing.chart.missing is not None
            orders += bool(found and found.action != "hold")
    assert min(spared, orders) > len(seeds) / 2


def both_ways(whole, own):
    decisions = Adviser().advise(0, whole, own), Sparing(whole, own).advise(0, own)
    return [advice_view(each, own) for each in decisions]


def test_clear_water_at_the_edge_of_her_reach_is_judged_with_the_cells_beyond_it():
    actions = set()
    for severity in np.linspace(0.82, 0.88, 7):
        expected, found = both_ways(drawn(patch((0, 110), (0, 30), severity)), course(100, 15))
        assert found == expected
        actions.add(found.action)
    assert actions == {"hold", "change"}


def test_the_options_are_the_same_when_she_is_faster_than_she_could_be_ordered():
    expected, found = both_ways(
        drawn(patch((0, 360), (0, 30), 0.65), sea="hs=8,tp=12,from=100"), course(100, 24)
    )
    assert found == expected
    assert found.options[0].speed_kn < 20
