import math
from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from onboard.hazards.ensemble import kernels
from onboard.hazards.ensemble.equation import leapfrog_coefficients
from onboard.hazards.ensemble.runs import BATCH
from onboard.ship.roll.stabilisers import Fins, Tank, fin_damping
from onboard.units import KNOT, G
from tests.ships import container_ship

SHIP = container_ship()
PERIOD, STEP = 25.0, 1.25
OMEGA = math.tau / PERIOD
TIMES = np.arange(4000) * STEP


def roll(eta, slope, zeta, cubic=0.0, start=0.0, run_in=3000, form=None, ship=SHIP, speed=0):
    """One run on a hull whose GM changes by η times itself, unless `form` gives another table."""
    series = np.empty((len(TIMES), BATCH, 2), np.float32)
    series[..., 0], series[..., 1] = np.reshape(eta, (-1, 1)), np.reshape(slope, (-1, 1))
    elevations = (2 * np.arange(kernels.ELEVATIONS) + 1) / kernels.ELEVATIONS - 1
    table = np.tile(elevations if form is None else np.full_like(elevations, form), kernels.HEELS)
    ships = leapfrog_coefficients(
        ship, np.full(BATCH, PERIOD), np.array([speed]), np.array([[zeta]]), np.array([[cubic]]), STEP
    )
    out = np.empty((kernels.RESULTS, BATCH), np.float32)
    table = (table * SHIP.gm_at(PERIOD)).astype(np.float32)
    kernels.roll_runs(
        series.reshape(len(TIMES), -1), table, len(elevations) / 2, ships[0], start, run_in, out
    )
    return out[:, 0]


@pytest.mark.parametrize("tuning", [0.5, 0.95, 1.0, 1.4])
def test_a_small_forced_roll_is_the_linear_oscillators(tuning):
    largest, _, _, damped, forced, _ = roll(0, 1e-3 * np.cos(tuning * OMEGA * TIMES), zeta=0.05)
    assert largest == pytest.approx(1e-3 / math.hypot(1 - tuning**2, 0.1 * tuning), rel=0.03)
    # The slope's work also covers the energy that is still in the roll at the end.
    assert damped <= forced <= 1.05 * damped


@pytest.mark.parametrize("zeta", [0.02, 0.05])
def test_roll_grows_past_mathieus_threshold_and_dies_short_of_it(zeta):
    swing, start = 4 * zeta * np.cos(2 * OMEGA * TIMES), 1e-3
    assert roll(0.93 * swing, 0, zeta, start=start)[0] < start
    assert roll(1.07 * swing, 0, zeta, start=start)[0] > start


def test_a_large_roll_matches_scipys_integration():
    def rates(time, state):
        heel, rate = state
        stiffness = math.sin(heel) + 0.4 * math.cos(1.95 * OMEGA * time) * heel
        moment = OMEGA**2 * (0.01 * math.sin(0.6 * OMEGA * time) - stiffness)
        return rate, moment - 0.06 * OMEGA * rate - 0.8 / OMEGA * rate**3

    exact = solve_ivp(rates, (0, TIMES[-1]), [0.03, 0], t_eval=TIMES[3000:], rtol=1e-6).y[0]
    waves = 0.4 * np.cos(1.95 * OMEGA * TIMES), 0.01 * np.sin(0.6 * OMEGA * TIMES)
    assert abs(exact).max() > math.radians(20)
    assert roll(*waves, 0.03, 0.8, start=0.03)[0] == pytest.approx(abs(exact).max(), rel=0.03)


def test_a_capsize_in_the_run_in_still_counts():
    out = roll(0, 0, zeta=0.0, start=0.03, form=-2.0)
    assert out[0] == pytest.approx(math.pi / 2)
    assert np.isfinite(out).all()


@pytest.mark.parametrize("knots", [5, 18])
def test_fins_damp_a_resonant_roll_by_their_greatest_moment(knots):
    ship, amplitude = replace(SHIP, fins=Fins(area=40, arm=25)), math.radians(8)
    moment = (knots * KNOT) ** 2 * 40 * 25 / (G * ship.volume * ship.gm_at(PERIOD))
    slope = 2 * amplitude * (0.05 + fin_damping(np.array(moment), amplitude))
    largest = roll(0, slope * np.cos(OMEGA * TIMES), zeta=0.05, ship=ship, speed=knots * KNOT)[0]
    assert largest == pytest.approx(amplitude, rel=0.03)


def gain_with_a_tank(tuning, slope=1e-3):
    """The tank takes 0.15 of her solid GM. Its period, her ζ of 0.05 and the slope refer to that GM."""
    solid = math.sqrt(1 / 0.85)
    tank = Tank(0.15 / 0.85 * SHIP.gm_at(PERIOD), PERIOD / solid, 0.2, math.radians(15))
    waves = slope / 0.85 * np.cos(tuning * solid * OMEGA * TIMES)
    return roll(0, waves, zeta=0.05 * solid, ship=replace(SHIP, tank=tank))[0] / slope


def test_a_tuned_tank_lowers_the_resonance_from_10_to_two_peaks_of_at_most_3():
    assert gain_with_a_tank(1) == pytest.approx(2.1, rel=0.03)
    assert max(map(gain_with_a_tank, np.arange(0.6, 1.4, 0.02))) == pytest.approx(3.3, rel=0.03)


def test_a_tank_does_less_once_its_fluid_reaches_the_top():
    assert gain_with_a_tank(1, slope=0.12) > 1.3 * gain_with_a_tank(1)
