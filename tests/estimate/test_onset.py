import math

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from onboard.estimate.resonant_roll.onset import OnsetDetector
from onboard.estimate.roll.natural_period import NaturalPeriod
from tests.estimate.rolling import rolling

LIMIT = math.radians(20)
PERIOD = 24.0


def building(*, period=PERIOD, encounters=2, phase=0.0, rate=2.0, growth=1.4, cycles=16):
    """Time, roll, pitch and heave. The roll grows to 25° and stays; the limit is passed in cycle 11."""
    time = np.arange(0, cycles * period, 1 / rate)
    angle = math.tau * time / period
    roll = np.minimum(LIMIT * growth ** (time / period - 11), math.radians(25)) * np.sin(angle)
    wave = encounters * angle + phase
    return np.array([time, roll, 0.03 * np.sin(wave), 1.5 * np.cos(wave + 0.4)])


def findings(record, *, natural=PERIOD, limit=LIMIT):
    detector, period = OnsetDetector(limit), NaturalPeriod(natural, natural, natural, "loading")
    samples = record.T.tolist() if isinstance(record, np.ndarray) else record
    return [(sample[0], found) for sample in samples if (found := detector.on_sample(*sample, period))]


def kinds(record, **options):
    return {found.kind for _, found in findings(record, **options)}


def first_alarm(record, **options):
    return next(time for time, found in findings(record, **options) if found.kind == "parametric")


def test_mathieus_instability_is_caught_early_with_its_textbook_growth():
    omega, damping, change = math.tau / PERIOD, 0.03, 0.35
    time = np.arange(0, 400, 0.5)

    def motion(t, state):
        stiffness = omega**2 * (1 + change * math.cos(2 * omega * t))
        return state[1], -2 * damping * omega * state[1] - stiffness * state[0]

    roll = solve_ivp(motion, (0, 400), (0.005, 0), t_eval=time, rtol=1e-8, atol=1e-10).y[0]
    at, found = findings(np.array([time, roll, 0.02 * np.sin(2 * omega * time), 0 * time]))[0]
    assert found.kind == "parametric"
    assert at < time[np.abs(roll) > LIMIT][0] - 3 * PERIOD
    assert found.growth == pytest.approx(math.exp(math.tau * (change / 4 - damping)), rel=0.02)
    assert found.period == pytest.approx(PERIOD, rel=0.03)


@pytest.mark.parametrize("phase", np.arange(0, 6.2, 0.8))
def test_the_phase_of_the_pitch_does_not_matter(phase):
    assert first_alarm(building(phase=phase)) < 8.5 * PERIOD


@pytest.mark.parametrize(("period", "rate"), [(6.5, 1), (24, 1), (24, 50), (45, 5)])
@pytest.mark.parametrize("error", [0.6, 1.6])
def test_any_ship_and_rate_serve_even_with_a_wrong_natural_period(period, rate, error):
    assert first_alarm(building(period=period, rate=rate), natural=error * period) < 9 * period


def test_a_list_a_sensor_off_the_centreline_noise_and_lost_lines_do_not_hide_it():
    rng = np.random.default_rng(1)
    record = building(rate=5)
    record[3] -= 20 * record[1]
    record[1] += math.radians(7)
    record += rng.normal(size=record.shape) * [[0.03], [0.002], [0.002], [0.05]]
    assert first_alarm(record[:, rng.random(record.shape[1]) > 0.2]) < 8.5 * PERIOD


def test_channels_may_come_in_separate_sentences():
    lines = [
        line
        for time, roll, pitch, heave in building().T
        for line in (
            (time, roll, None, None),
            (time + 0.1, None, pitch, None),
            (time + 0.2, None, None, heave),
        )
    ]
    assert first_alarm(lines) == first_alarm(building())


def test_heave_serves_where_there_is_no_pitch():
    assert kinds([(time, roll, None, heave) for time, roll, _, heave in building().T]) == {"parametric"}


@pytest.mark.parametrize("missing", [None, 0.0, math.nan])
def test_roll_alone_is_unclear(missing):
    assert kinds([(time, roll, missing, missing) for time, roll, _, _ in building().T]) == {"unclear"}


def test_waves_met_once_a_roll_make_it_synchronous():
    assert kinds(building(encounters=1)) == {"synchronous"}


def test_a_beam_swell_is_synchronous_even_if_the_pitch_happens_to_keep_step():
    record = building(encounters=1)
    record[2] = building()[2]
    assert kinds(record) == {"synchronous"}


@pytest.mark.parametrize("seed", range(3))
def test_the_wave_groups_of_ordinary_rolling_are_no_finding(seed):
    record = rolling(16, length=100, damping=0.05, tp=9.5, legs=((3600, 20, 3.0),), wind_deg=0.3, seed=seed)
    roll = record.roll / record.roll.std() * math.radians(2.7)
    assert np.abs(roll).max() > math.radians(7)
    assert "parametric" not in kinds(np.array([record.time, roll, record.pitch, record.heave]), natural=16)


def test_only_a_roll_that_is_heavy_or_grows_fast_threatens_her_limit():
    record = building(cycles=22)
    record[1] *= np.exp(-np.maximum(record[0] / PERIOD - 16, 0))
    found = [each for _, each in findings(record)]
    assert all(each.threatens for each in found if each.amplitude > LIMIT / 2)
    assert not any(each.threatens for each in found if each.growth < 1 and each.amplitude < 0.4 * LIMIT)


def test_pitch_out_of_step_raises_no_alarm():
    assert "parametric" not in kinds(building(encounters=3.1))


def test_a_moderate_steady_roll_is_no_finding_unless_the_limit_is_low():
    record = building(growth=1.0)
    record[1] *= 0.35
    assert not findings(record)
    assert kinds(record, limit=LIMIT / 2) == {"parametric"}


def test_the_finding_stands_without_a_break_and_ends_when_the_roll_has_died():
    record = building(cycles=30)
    record[1] *= np.exp(-np.maximum(record[0] / PERIOD - 16, 0))
    times = [time for time, _ in findings(record)]
    assert np.diff(times).max() == pytest.approx(0.5)
    assert 18 * PERIOD < times[-1] < 24 * PERIOD


def test_the_finding_outlasts_a_short_gap():
    record = building(cycles=20)
    record = record[:, np.abs(record[0] - 13 * PERIOD) > 15]
    assert len(findings(record)) == np.sum(record[0] >= first_alarm(record))


def test_a_clock_set_back_starts_afresh():
    assert findings(np.hstack([building(), building()])) == 2 * findings(building())


def test_a_beam_swell_is_remembered_through_a_stretch_of_heave_that_does_not_show_it():
    record = building(encounters=1, cycles=34)
    late = record[0] > 24 * PERIOD
    record[2:, late] = building(cycles=34)[2:, late]
    assert kinds(record) == {"synchronous"}
