import math
from dataclasses import replace

import numpy as np
import pytest
from scipy import signal

from onboard.estimate.motion.record import MotionRecord
from onboard.estimate.roll.natural_period import NaturalPeriod
from onboard.estimate.roll.seaway_damping import estimate_damping
from onboard.estimate.roll.seaway_period import estimate_roll_period
from onboard.estimate.sea.wiring_check import Fault, check_wiring
from onboard.ship.roll.damping import MeasuredDamping, roll_damping
from onboard.units import KNOT
from tools.validation._own_voyages import own_voyage
from tools.validation.sensor_faults import miswired


@pytest.fixture(scope="module")
def voyage():
    return own_voyage(2003, 30, service_speed=True)


@pytest.mark.long
@pytest.mark.parametrize("fault", [None, Fault.PITCH_SIGN, Fault.SWAPPED, Fault.RADIANS])
def test_a_miswired_sensor_is_named_and_a_sound_one_is_not(voyage, fault):
    record = miswired(voyage.record, fault) if fault else voyage.record
    faults = check_wiring(record, voyage.ship, None, given=True).faults
    assert fault in faults if fault else not faults


def test_a_fault_that_comes_after_all_were_cleared_is_still_named(voyage, monkeypatch):
    monkeypatch.setattr("onboard.estimate.sea.wiring_check.GOOD_FIT", 0)
    cleared_at = check_wiring(voyage.record, voyage.ship, None, given=True).cleared_at
    sound, faulty = (
        check_wiring(record, voyage.ship, None, given=True, cleared_at=cleared_at)
        for record in (voyage.record, miswired(voyage.record, Fault.PITCH_SIGN))
    )
    assert Fault.PITCH_SIGN not in sound.ruled_out, "it was tried again"
    assert Fault.PITCH_SIGN in faulty.faults


def at_rest(*resonators, minutes=60):
    """White noise through oscillators of given period and damping ratio."""
    time, random = np.arange(0, 60 * minutes, 0.5), np.random.default_rng(3)
    roll = np.zeros(len(time))
    for period, zeta in resonators:
        natural = math.tau / period
        part = signal.lsim(([1], [1, 2 * zeta * natural, natural**2]), random.normal(size=len(time)), time)[1]
        roll += math.radians(1.5) * part / part.std()
    nothing = np.full(len(time), np.nan)
    return MotionRecord(time, roll, nothing, nothing, 0 * time, 0 * time)


@pytest.mark.parametrize("zeta", [0.02, 0.1])
def test_the_damping_of_a_known_oscillator_is_found(voyage, zeta):
    ship = replace(voyage.ship, damping_linear=0.05, damping_cubic=0.0)
    found = estimate_damping(at_rest((11, zeta)), ship, NaturalPeriod(11, 10.8, 11.2, "measured"))
    assert abs(math.log(0.05 * found.factor / zeta)) < min(1.5 * found.deviation, 0.4)


def test_a_quiet_ride_counts_only_near_its_own_speed_and_a_lively_one_everywhere(voyage):
    speeds = np.array([12, 2]) * KNOT
    estimate = roll_damping(voyage.ship, 11, speeds).linear
    quiet, lively = (
        roll_damping(voyage.ship, 11, speeds, [MeasuredDamping(0, speeds[0], factor, 0.25)]).linear / estimate
        for factor in (3, 1 / 3)
    )
    assert quiet == pytest.approx([2.8, 1], rel=0.05)
    assert (lively < 0.5).all()


def test_two_roll_peaks_give_no_narrow_interval_around_one(voyage):
    found = estimate_roll_period(at_rest((9.5, 0.04), (12.5, 0.04)), voyage.ship)
    assert found is None or (found.low < 9.8 and found.high > 12.1)
    single = estimate_roll_period(at_rest((11, 0.04)), voyage.ship)
    assert 10.2 < single.low < 11 < single.high < 11.8
