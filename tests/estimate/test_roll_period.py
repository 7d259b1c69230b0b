from dataclasses import astuple, replace

import numpy as np
import pytest

from onboard.estimate.motion.legs import steady_legs
from onboard.estimate.motion.record import MotionRecord
from onboard.estimate.roll.natural_period import gm_contradicted
from onboard.estimate.roll.resonance import leg_spectrum, log_likelihood
from onboard.estimate.roll.seaway_period import estimate_roll_period
from onboard.waves.sea import Sea, WaveSystem
from tests.estimate.rolling import rolling
from tests.ships import container_ship, trawler


def declared(ship, period, gm_factor=1.0):
    return replace(ship, gm=gm_factor * ship.gm_at(period))


def until(record, time):
    return MotionRecord(*(values[record.time <= time] for values in astuple(record)))


def roll_alone(time, roll):
    return MotionRecord(time, roll, *np.full((4, len(time)), np.nan))


@pytest.mark.parametrize("gm_factor", [0.35, 0.65, 1.5, 3.0])
def test_the_data_overrule_the_declared_gm(gm_factor):
    ship = declared(container_ship(), 20, gm_factor)
    period = estimate_roll_period(rolling(20, length=300), ship)
    assert period.value == pytest.approx(20, rel=0.03)
    assert period.source == "measured"
    assert gm_contradicted(ship, period)


def test_the_natural_period_is_found_where_the_swell_sets_the_observed_one():
    record = rolling(26, length=300, hs=5, tp=14, damping=0.08, wind_deg=0.03)
    spectrum = np.convolve(np.abs(np.fft.rfft(record.roll)) ** 2, np.ones(15), "same")
    assert 3600 / spectrum.argmax() < 18
    period = estimate_roll_period(record, declared(container_ship(), 26, 1.5))
    assert period.value == pytest.approx(26, rel=0.05)


def test_early_and_late_intervals_hold_the_truth_and_a_right_gm_is_never_contradicted():
    rng = np.random.default_rng(1)
    held = []
    for seed in range(12):
        truth, bearing, tp = rng.uniform(16, 30), rng.uniform(0, 360), rng.uniform(8, 15)
        legs = ((1500, bearing, 8.0), (1500, bearing + 35, 8.0))
        record = rolling(truth, length=300, tp=tp, legs=legs, seed=seed)
        ship = declared(container_ship(), truth)
        for time in (720, 1440, 3000):
            if period := estimate_roll_period(until(record, time), ship, Sea((WaveSystem(3, tp, 0),))):
                held.append(period.low <= truth <= period.high)
                assert not gm_contradicted(ship, period)
    assert len(held) >= 24
    assert np.mean(held) >= 0.8


def test_an_inclinometer_alone_is_enough_for_a_clear_resonance():
    record = rolling(24, length=300, damping=0.04, tp=9, wind_deg=0.3)
    period = estimate_roll_period(roll_alone(record.time, record.roll), declared(container_ship(), 24, 1.5))
    assert period.value == pytest.approx(24, rel=0.03)


def test_a_boat_losing_her_gm_is_followed_with_little_lag():
    periods = 7 / np.sqrt(1 - 0.4 * np.arange(12) / 18)
    parts = [
        rolling(period, length=32, hs=1.5, tp=8, legs=((600, 70, 3.0),), seed=seed)
        for seed, period in enumerate(periods)
    ]
    columns = np.concatenate([astuple(part) for part in parts], axis=1)
    record = MotionRecord(0.4 * np.arange(columns.shape[1]), *columns[1:])
    assert estimate_roll_period(record, declared(trawler(), 7)).value == pytest.approx(periods[-1], rel=0.035)


def test_a_quickly_falling_gm_is_given_as_it_is_now():
    periods = 7.4 * np.exp(0.02 * np.maximum(np.arange(16) - 4, 0))
    parts = [
        rolling(period, length=32, hs=1.5, tp=8, legs=((240, 70, 2.0),), seed=seed)
        for seed, period in enumerate(periods)
    ]
    columns = np.concatenate([astuple(part) for part in parts], axis=1)
    record = MotionRecord(0.4 * np.arange(columns.shape[1]), *columns[1:])
    period = estimate_roll_period(record, declared(trawler(), 7.4))
    assert period.low < periods[-1] < period.high
    assert period.value == pytest.approx(periods[-1], rel=0.04)


def test_old_rolling_does_not_renew_the_estimate():
    record = rolling(7, length=32, hs=1.5, tp=8, legs=((2400, 70, 2.0),))
    turning = np.where(record.time > 1400, 0.01 * record.time, record.heading)
    assert estimate_roll_period(record, declared(trawler(), 7))
    assert estimate_roll_period(replace(record, heading=turning), declared(trawler(), 7)) is None


def test_waves_from_astern_that_crowd_at_one_period_are_not_taken_for_her_resonance():
    # At 8.2 m/s they crowd at 21 s. They roll her there without showing in her pitch.
    record = rolling(24, length=300, hs=5, tp=14, legs=((3600, 180, 8.2),), wind_deg=0.02)
    crowded = rolling(20.5, damping=0.03, hs=0.01, legs=((3600, 180, 8.2),), wind_deg=1, seed=1).roll
    record = replace(record, roll=record.roll + crowded * 2 * record.roll.std() / crowded.std())
    period = estimate_roll_period(record, declared(container_ship(), 24), Sea((WaveSystem(5, 14, 0),)))
    assert period is None or period.low < 24 < period.high


@pytest.mark.parametrize("seed", [0, 2, 5])
def test_the_interval_holds_a_second_and_lower_peak_of_a_ship_at_rest(seed):
    first, second = (
        rolling(
            period,
            length=34,
            damping=0.05,
            hs=1,
            tp=8,
            legs=((900, 60, 0.0),),
            seed=seed + 99 * number,
            wind_deg=0.3,
        )
        for number, period in enumerate((10.3, 13.7))
    )
    record = replace(first, roll=first.roll + 0.4 * second.roll * first.roll.std() / second.roll.std())
    period = estimate_roll_period(record, declared(trawler(), 11.5))
    assert period.low < 10.3 and period.high > 13.7


def test_large_rolls_at_another_period_do_not_move_the_estimate():
    record = rolling(24, length=300)
    envelope = np.radians(np.interp(record.time, [2000, 2120], [0, 25]))
    locked = replace(record, roll=record.roll + envelope * np.sin(2 * np.pi * record.time / 20))
    assert estimate_roll_period(locked, declared(container_ship(), 24)).value == pytest.approx(24, rel=0.03)


@pytest.mark.parametrize("noise_deg", [0, 0.02, 0.3])
@pytest.mark.parametrize("drift_deg", [0, 1])
def test_a_flat_calm_shows_no_period(noise_deg, drift_deg):
    time = np.arange(0, 3600, 0.5)
    noise = noise_deg * np.random.default_rng(0).normal(size=len(time))
    roll = np.radians(np.round(2 + drift_deg * time / 3600 + noise, 1))
    for ship in (container_ship(), trawler()):
        assert estimate_roll_period(roll_alone(time, roll), ship) is None
        assert (
            estimate_roll_period(MotionRecord(time, roll, roll[::-1], *np.zeros((3, len(time)))), ship)
            is None
        )


@pytest.mark.parametrize("seed", range(3))
def test_a_roll_that_only_follows_the_waves_shows_no_period(seed):
    record = rolling(1, damping=0.8, tp=12, wind_deg=0, seed=seed)
    assert estimate_roll_period(record, declared(container_ship(), 14)) is None


@pytest.mark.parametrize("time", [-1, 0, 240])
def test_a_short_record_shows_no_period(time):
    assert estimate_roll_period(until(rolling(20), time), declared(container_ship(), 20)) is None


@pytest.mark.parametrize("band", [20, 35, 45])
def test_a_band_that_is_almost_zero_by_chance_does_not_change_which_periods_fit(band):
    (leg,) = steady_legs(rolling(8.0, length=24, hs=1.9, tp=6.0, legs=((700, 75, 3.0),), wind_deg=1))
    spectrum, periods = leg_spectrum(leg, 0.1, 3.0), np.geomspace(6, 11, 30)

    def likelihood_with(share):
        roll = spectrum.roll.copy()
        roll[band] *= share
        found = log_likelihood(replace(spectrum, roll=roll), periods, np.array([0.035, 0.06, 0.1]))[0]
        return np.maximum(found.max(axis=0) - found.max(), -15)  # The hopeless periods are not fitted well.

    assert likelihood_with(1e-6) == pytest.approx(likelihood_with(1), abs=1)
