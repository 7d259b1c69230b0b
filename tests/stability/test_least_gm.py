import json
import math
from dataclasses import replace
from typing import get_args

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy.optimize import brentq

from onboard.review.stability.text import stability_text
from onboard.ship.stability_data import PassengerSpace, RuleSetName, Stability, Surface
from onboard.stability.assess import WhatIf, assess_stability
from onboard.stability.least_gm import least_gm
from onboard.stability.view import stability_view
from tests.ships import trawler
from tests.stability.worked import box, gust_areas

STEEPNESS = (0.1, 0.098, 0.093, 0.065, 0.053, 0.044, 0.038, 0.035)


def test_the_strictest_criterion_sets_the_least_gm_and_the_longest_period():
    least = least_gm(box("imo-general"))
    assert (least.gm, least.governing.id) == (approx(0.055 / 0.133975, abs=1e-3), "imo-general.area-30")
    assert least.longest_roll_period == approx(math.tau * 8 / math.sqrt(9.81 * 0.41053), rel=2e-3)
    assert (least.greatest_gm, least.left_out, least.always_failing) == (None, (), ())


def test_too_little_freeboard_does_not_hide_the_least_gm():
    least = least_gm(box("japan-fishing", (50, 10, 4, 3.7)))
    assert (least.gm, [each.id for each in least.always_failing]) == (
        approx(0.65),
        ["japan-fishing.freeboard"],
    )
    assert [each.missing for each in least.left_out] == [("stability.gear_moment_tm",)]


def test_with_nothing_to_judge_there_is_no_least_gm():
    assert least_gm(box("imo-weather")).gm is None


@pytest.mark.parametrize(("declared", "band"), [(0.05, 0), (0.3, 0), (0.6, 1), (2.0, 1)])
def test_of_two_bands_that_pass_she_is_given_the_one_that_she_is_in_or_the_next_above(declared, band):
    """Stiffer, she meets steeper waves and rolls further, until her areas catch up."""

    def spare(gm):
        steepness = np.interp(16 * 0.4521 / math.sqrt(gm), (6, 7, 8, 12, 14, 16, 18, 20), STEEPNESS)
        roll = 109 * 0.8 * math.sqrt((0.73 + 0.3 * (1 + 64 / 24 - gm - 2)) * steepness)
        a, b = gust_areas(gm, 0.0514 * 60 * 2 / 492, roll, 28)
        return b - a

    edges = [brentq(spare, *bracket) for bracket in ((0.05, 0.3), (0.3, 0.6), (0.6, 2))]
    ship = box("imo-weather", (30, 8, 3, 2), 28, windage=Surface(60, 1))
    least = least_gm(replace(ship, gm=declared))
    assert (least.gm, least.greatest_gm) == approx([edges[:2], (edges[2], None)][band], abs=2e-3)
    assert least.governing.id == "imo-weather.gust"


def maybe(values):
    return st.none() | values


@settings(max_examples=25, deadline=None, derandomize=True, database=None)
@given(
    st.builds(
        Stability,
        rule_sets=st.just(get_args(RuleSetName)),
        flooding_angle=maybe(st.floats(0.04, 1.57)),
        freeboard=maybe(st.floats(0.01, 1.6)),
        windage=maybe(st.builds(Surface, st.floats(20, 700), st.floats(0.1, 20))),
        passengers=st.sampled_from([(), (PassengerSpace(300, 100, 8),)]),
        gear_moment=maybe(st.floats(0, 1e6)),
        gross_tonnage=maybe(st.floats(3, 19)),
        bulwark_height=maybe(st.floats(0, 5)),
        well_length=maybe(st.floats(0.1, 32)),
    ),
    st.floats(-2, 7.9),
)
def test_any_inputs_give_finite_json_a_narrow_page_and_no_pass_for_want_of_a_key(stability, gm):
    view = stability_view(assess_stability(trawler(stability=stability), gm, WhatIf(water_on_deck=True)))
    json.dumps(view.model_dump(), allow_nan=False)
    assert max(map(len, stability_text(view).splitlines())) <= 80
    assert not [each for each in view.criteria if each.missing and each.verdict == "pass"]
