"""Slow steaming before a following swell: her own course is clear only at a speed that is far above hers."""

import numpy as np

from onboard.facts.advice import NextStep
from onboard.units import KNOT
from tests.advice.charts import Helm, drawn, told


def following_swell(worst):
    return drawn(lambda h, v: worst * ((np.abs(h - 180) <= 50) & (v <= 16)))


def next_steps(advice):
    return [each for each in advice.reason_facts if isinstance(each, NextStep)]


def test_she_turns_out_of_the_danger_to_gather_speed_and_then_comes_back():
    chart, helm = following_swell(1.6), Helm()
    first = helm.sail(chart, 180, 5)
    assert abs(first.heading_deg - 180) > 50
    assert first.speed_kn >= 15
    assert [step.heading_deg for step in next_steps(first)] == [180]
    assert "step 1 of 2" in first.reason
    for knots in range(5, int(first.speed_kn)):
        assert told(helm.sail(chart, first.heading_deg, knots, 120)) == told(first)
    second = helm.sail(chart, first.heading_deg, first.speed_kn, 600)
    assert (second.action, second.heading_deg, next_steps(second)) == ("change", 180, [])
    assert second.speed_kn > 16


def test_she_only_speeds_up_where_that_is_soon_done():
    advice = Helm().sail(following_swell(1.2), 180, 15)
    assert (advice.heading_deg, next_steps(advice)) == (180, [])
    assert advice.speed_kn > 16


def test_she_does_not_gather_a_speed_that_the_master_forbids():
    advice = Helm(speed_cap=6 * KNOT).sail(following_swell(1.6), 180, 5)
    assert (advice.speed_kn <= 6, next_steps(advice)) == (True, [])
