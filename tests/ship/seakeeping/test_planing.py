import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from onboard.ship.seakeeping.planing import HeadSea, combined_peaks, peak_accelerations
from onboard.units import KNOT
from tests.ships import fast_ferry

FERRY = fast_ferry()


def craft(length=18.1, slenderness=4.11, deadrise_deg=24):
    """By default, the hull of the JCI report's worked cases."""
    return replace(FERRY, length=length, breadth=length / slenderness, deadrise=math.radians(deadrise_deg))


CRAFT = st.builds(craft, st.floats(6, 60), st.floats(2, 9), st.floats(0, 45))
PERIODS = st.floats(2, 16)


def test_worked_case_2_comes_out_with_its_optional_factor():
    peaks = peak_accelerations(craft(), 8, (6.7 / 3.86) ** 2, 6.7, 20 * KNOT)
    assert 0.9 * peaks.downward == pytest.approx(1.957, abs=5e-4)


def test_worked_case_3_comes_out():
    assert peak_accelerations(craft(), 8, 1.0, 6.7, 25 * KNOT).downward == pytest.approx(0.9243, abs=5e-4)


def test_upward_peaks_match_the_tank_hulls_own_coefficients():
    """Table 4-2-6, hull A at Fn 0.85: B = 24, C = 0.30."""
    x = 1.56 * 6**2 / 23.4
    peaks = peak_accelerations(craft(23.4, 5.65, 18), 10, 1.0, 6, 0.85 * math.sqrt(9.8 * 23.4))
    assert peaks.upward == pytest.approx(7.9078 * 24 * x * math.exp(-0.3 * x) / 23.4, rel=0.03)


def test_the_ride_is_softest_at_station_3():
    downward, upward = np.transpose([peak_accelerations(craft(), at, 1, 5, 10) for at in (0, 3, 10)])
    assert downward / downward[2] == pytest.approx([8.5 / 12, 6 / 12, 1])
    assert upward / upward[2] == pytest.approx([10 / 28, 7 / 28, 1])


def test_a_steep_sea_counts_by_its_height_squared():
    low, high = (peak_accelerations(craft(), 8, hs, 3.86, 10).downward for hs in (1, 1.5))
    assert high / low == pytest.approx(1.5**2)


@given(CRAFT, PERIODS)
def test_peaks_are_positive_and_rise_with_speed_without_a_jump(ship, t1):
    for peak in peak_accelerations(ship, 7, 1.0, t1, np.linspace(0, 35, 3501)):
        assert peak[0] > 0
        assert 0 <= np.diff(np.log(peak)).min() <= np.diff(np.log(peak)).max() < 0.05


def test_peaks_rise_with_height_without_a_jump():
    peaks = [peak_accelerations(craft(), 7, hs, 4.5, 10).downward for hs in np.arange(1, 1.6, 0.01)]
    assert 0 < np.diff(np.log(peaks)).min() <= np.diff(np.log(peaks)).max() < 0.021


@pytest.mark.parametrize("hs", [1, 5])
def test_a_period_beyond_the_range_gives_no_relief(hs):
    assert peak_accelerations(craft(), 7, hs, 12, 10) == peak_accelerations(craft(), 7, hs, 7.22, 10)


def test_beyond_the_tested_speeds_peaks_grow_between_linearly_and_as_the_square():
    top = 1.36 * math.sqrt(9.8 * 18.1)
    tested, doubled = peak_accelerations(craft(), 7, 1, 5, np.array([top, 2 * top])).downward
    assert 2 < doubled / tested < 4


def test_one_steep_sea_entered_as_two_gives_the_same_peaks():
    halves = [HeadSea(2 / math.sqrt(2), 4.5, 10)] * 2
    assert combined_peaks(craft(), 7, halves) == pytest.approx(peak_accelerations(craft(), 7, 2, 4.5, 10))
