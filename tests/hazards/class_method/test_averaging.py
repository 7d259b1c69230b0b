import math

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from onboard.hazards.class_method.averaging import AMPLITUDES, calm_stiffness, steady_roll

HEELS = np.radians(np.arange(0, 61, 2.5))
LINEAR, CUBIC = 0.03, 0.3


def averaged(tuning, mean, swing, l3, l5=0.0):
    stiffness = calm_stiffness(HEELS, 2 * (HEELS + l3 * HEELS**3 + l5 * HEELS**5), 2)
    roll = steady_roll(stiffness, *map(np.array, (tuning, mean, swing, LINEAR, CUBIC)))
    return math.degrees(roll.reached), math.degrees(roll.sustained)


def integrated(tuning, mean, swing, l3, l5=0.0, start_deg=5.0, phase=0.0):
    """The steady amplitude of the full equation in degrees, with time in units of 1/ω₀."""

    def slopes(time, state):
        roll, rate = state
        waves = (mean + swing * math.cos(2 * tuning * time + phase)) * (roll - roll**3 / math.pi**2)
        return rate, -2 * LINEAR * rate - CUBIC * rate**3 - roll - l3 * roll**3 - l5 * roll**5 - waves

    start, end = (math.radians(start_deg), 0), np.linspace(280, 300, 400)
    return math.degrees(np.abs(solve_ivp(slopes, (0, 300), start, t_eval=end, rtol=1e-5).y[0]).max())


def test_the_stiffness_of_a_quintic_curve_is_the_published_form():
    stiffness = calm_stiffness(HEELS, 1.5 * (HEELS + 2 * HEELS**3 - 3 * HEELS**5), 1.5)
    assert stiffness == pytest.approx(1 + 0.75 * 2 * AMPLITUDES**2 - 0.625 * 3 * AMPLITUDES**4, abs=3e-3)


@pytest.mark.parametrize(
    "case",
    [
        (1.0, 0.0, 0.2, 0.0),
        (1.0, 0.0, 0.3, 1.0),
        (1.08, 0.1, 0.4, 2.0, -2.0),
        (0.95, 0.0, 0.4, 3.0),
        (0.97, -0.05, 0.22, -0.4),
        (1.15, 0.2, 0.7, 4.0, -3.0),
    ],
)
def test_the_averaged_amplitude_agrees_with_direct_integration(case):
    assert averaged(*case)[0] == pytest.approx(integrated(*case), rel=0.06)


def test_growth_from_rest_needs_a_swing_of_four_times_the_damping():
    assert averaged(1, 0, 3.95 * LINEAR, 0) == (0, 0)
    assert averaged(1, 0, 4.05 * LINEAR, 0)[0] > 0


def test_off_resonance_the_roll_dies_away():
    assert averaged(0.7, 0, 0.4, 2) == (0, 0)
    assert integrated(0.7, 0, 0.4, 2) < 0.1


def test_a_hardening_curve_sustains_a_roll_that_only_a_large_one_starts():
    case = 1.32, 0, 0.5, 4
    reached, sustained = averaged(*case)
    assert reached == 0
    assert integrated(*case) < 0.1
    assert sustained == pytest.approx(integrated(*case, start_deg=32, phase=2.5), rel=0.06)


def test_a_negative_mean_gm_is_never_read_as_upright():
    case = 2.0, -1.3, 0.1, 4
    assert averaged(*case)[0] == pytest.approx(integrated(*case, start_deg=15), rel=0.15)


def test_a_roll_that_nothing_stops_is_given_as_the_largest_sought():
    assert averaged(1, 0, 1.5, 0) == pytest.approx((45, 45))
