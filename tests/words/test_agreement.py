"""The words agree with the levels, figures and orders that are shown beside them."""

import math
import re
from dataclasses import replace

import numpy as np
import pytest

from onboard.advice.course import Course
from onboard.facts.advice import Alter, CloseRows, Hold
from onboard.facts.hazards import AgainstLimit, DefaultRollLimit, RoughGuide, TooFastForStripTheory
from onboard.hazards.base import Level
from onboard.hazards.findings import finding
from onboard.units import KNOT
from onboard.words.sentences import say
from tests.rules.rig import SLIGHT, Physics, Rig
from tests.ships import container_ship, fast_ferry, trawler
from tests.worded import first_advice
from tests.words.charts import real_chart

HEAVY, STEEP = (container_ship, "hs=8.5,tp=15,from=0"), (fast_ferry, "hs=2,tp=6,from=0")


def reduces(order):
    return isinstance(order, Alter) and order.engine == "reduce"


def advice_at(case, heading_deg, speed_kn):
    return first_advice(real_chart(*case), Course(math.radians(heading_deg), speed_kn * KNOT))


@pytest.mark.parametrize("case", [HEAVY, STEEP, (trawler, "hs=4,tp=8,from=0")])
def test_a_danger_is_never_shown_with_a_figure_under_its_limit(case):
    layers = real_chart(*case).layers
    dangers = [
        finding(layer, tuple(cell))
        for layer in layers
        for cell in np.argwhere(layer.map.level == Level.DANGER)
    ]
    texts = {say(each.figure) for each in dangers if isinstance(each.figure, AgainstLimit)}
    assert texts
    for text in texts:
        shown, *_, limit = map(float, re.findall(r"\d+(?:\.\d+)?", text))
        assert shown >= limit, text


def test_closed_rows_are_given_with_the_speed_that_closes_them():
    advice = advice_at(STEEP, 0, 30)
    now, *later = (say(fact) for fact in advice.reason_facts if isinstance(fact, CloseRows))
    assert advice.speed_kn < 30
    assert "30 kn" in now
    assert all(f"{advice.speed_kn:g} kn" in sentence for sentence in later)


def test_no_row_has_a_safe_speed_in_a_sea_beyond_the_method():
    seats = advice_at((fast_ferry, "hs=3.9,tp=12,from=0"), 180, 10).seats
    assert {(seat.state == "open", seat.limit_speed_kn) for seat in seats} == {(False, None)}


@pytest.mark.parametrize("heading", [0, 30, 180])
@pytest.mark.parametrize("speed", [18, 24])
def test_she_is_never_told_to_reduce_to_more_than_she_can_make(heading, speed):
    chart, advice = real_chart(*HEAVY), advice_at(HEAVY, heading, speed)
    making_kn = min(speed, chart.reachable[chart.cell(math.radians(heading), 0)[0]] / KNOT)
    reductions = [each for each in (advice, *advice.options) if reduces(each.order_fact)]
    assert [each.order for each in reductions if each.speed_kn > making_kn + 1] == []
    assert [each.order for each in advice.options if isinstance(each.order_fact, Hold)] == []


def test_a_note_on_a_method_stays_with_the_chart_unless_the_crew_can_act_on_it(monkeypatch):
    physics = Physics(monkeypatch)
    notes = RoughGuide("assumed_keels"), TooFastForStripTheory(20), DefaultRollLimit(20)
    roll = physics.hazards["roll"]
    physics.hazards["roll"] = lambda *given: replace(roll(*given), notes=notes)
    rig = Rig(SLIGHT)
    notices = rig.sail(10).notices
    assert [say(note) in notices for note in notes] == [False, False, True]
    assert rig.voyage.chart().hazards["roll"].notes == [say(note) for note in notes]
