import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy.interpolate import CubicSpline

from onboard.stability.assess import assess_stability
from onboard.stability.curve import _smoothed, gz_curve
from tests.ships import box_barge, trawler
from tests.stability.worked import booklet, box


def wall_sided(heel, gm, draught=8):
    return np.sin(heel) * (gm + 20**2 / (12 * draught) / 2 * np.tan(heel) ** 2)


def test_a_box_barge_follows_the_wall_sided_formula_until_her_deck_edge_is_under():
    curve = gz_curve(box_barge(), 2).ended(math.radians(35))
    assert curve.gz == approx(wall_sided(curve.heels, 2), abs=1e-3)
    cosine = math.cos(math.radians(30))
    area = 2 * (1 - cosine) + 400 / 96 / 2 * (1 / cosine + cosine - 2)
    assert curve.area(0, math.radians(30)) == approx(area, rel=1e-4)


def test_a_half_sunk_box_follows_the_same_formula_about_her_side_beyond_that():
    curve = gz_curve(box_barge(), 2)
    heel = curve.heels[curve.heels > math.radians(43)]
    # On her side B is 10 m from the bottom and 16 m wide; G is 2 − 1/6 m off her centre.
    from_centre = np.cos(heel) * (5 - 16**2 / 120 * (1 + 0.5 / np.tan(heel) ** 2))
    assert curve.gz[-heel.size :] == approx(from_centre + (2 - 1 / 6) * np.sin(heel), abs=1e-3)


def test_the_curve_ends_at_the_flooding_angle_unless_the_openings_are_shut():
    ship = box("imo-general", flooding=33.33)
    assert math.degrees(gz_curve(ship, 1).end) == approx(33.33)
    assert gz_curve(ship, 1).at(math.radians(34)) == 0
    assert math.degrees(gz_curve(ship, 1, openings_shut=True).end) == approx(90)


def test_a_coarse_booklet_table_is_smoothed_and_corrected_to_the_days_gm():
    ship = box("imo-general", booklet=booklet(8, 1.2, lambda heel: 0.4 * math.sin(3 * heel), step=10))
    curve = gz_curve(ship, 0.7)
    assert curve.gz == approx(0.4 * np.sin(3 * curve.heels) - 0.5 * np.sin(curve.heels), abs=5e-4)
    assert curve.gz[1] / curve.heels[1] == approx(0.7, rel=1e-3)


def test_a_booklet_table_is_carried_to_the_days_draught():
    table = booklet(7, 1, lambda heel: wall_sided(min(heel, 0.8), 1, draught=7))
    # At 7 m her bilge comes out at 35°, so the formula holds well short of that.
    curve = gz_curve(box("imo-general", flooding=25, booklet=table), 1)
    assert curve.gz == approx(wall_sided(curve.heels, 1), abs=1e-3)


def test_a_ship_with_negative_gm_lolls_to_the_closed_form_angle():
    assert math.tan(gz_curve(box_barge(), -0.2).heel_under(0)) == approx(math.sqrt(0.4 * 96 / 400), rel=1e-3)


@pytest.mark.parametrize(
    ("ship", "words"),
    [
        (trawler(), "fitted to her particulars"),
        (box_barge(), "from her offsets"),
        (replace(box_barge(), offsets_top=9.5), "offsets stop at 9.5 m"),
        (box("imo-general"), "booklet's"),
    ],
)
def test_the_report_says_what_the_curve_rests_on(ship, words):
    assert words in assess_stability(ship, 1).notes[0]


def test_the_spline_through_a_table_is_scipys():
    heels, levers = np.radians([0, 10, 20, 30, 45, 60]), np.array([0, 0.02, 0.1, 0.2, 0.05, -0.4])
    wanted = np.radians(np.arange(61))
    expected = CubicSpline(heels, levers, bc_type=("clamped", "not-a-knot"))(wanted)
    assert _smoothed(heels, levers, wanted) == pytest.approx(expected, abs=1e-12)
