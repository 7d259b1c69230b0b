import math
from dataclasses import replace

import numpy as np
import pytest

from onboard.estimate.roll.natural_period import NaturalPeriod
from onboard.hazards.base import Conditions
from onboard.hazards.ensemble import runs
from onboard.hazards.ensemble.batches import Ensemble
from onboard.hazards.ensemble.equation import RECORD, WATCH
from onboard.hazards.ensemble.forcing import Forcing, background_roll
from onboard.ship.hull.margins import GM_SWING_MARGIN
from onboard.ship.model import BilgeKeels
from onboard.units import G
from onboard.waves.effective import grim_transfer
from onboard.waves.encounter import encounter_frequency
from onboard.waves.notation import parse_sea
from onboard.waves.sea import Sea, SeaUncertainty
from onboard.waves.spectrum import components
from tests.ships import container_ship

SHIP = container_ship(damping_linear=0.05, damping_cubic=0.0, knowledge="offsets")
PERIOD = NaturalPeriod(16, 16, 16, "measured")
STEPS, BATCHES = 3072, 8


class SurfaceSlope(Forcing):
    """The water's own slope, turned in phase so that it has a part in step with η and a part across it."""

    def slope(self, bearing):
        return np.exp(1j) * self.omega**2 / G * np.sin(bearing) * np.exp(-4 * self.omega**2)


def ensemble(seas, speed):
    conditions = Conditions(SHIP, parse_sea(seas), PERIOD)
    return Ensemble(conditions, np.array([speed], float), STEPS, range(BATCHES), SurfaceSlope)


def series(seas, heading, speed):
    """η and s by [step][run]."""
    waves = ensemble(seas, speed)
    made = waves.series(waves.patches(math.radians(heading)), [0], range(BATCHES))
    both = np.hstack([each.astype(float) for *_, each in made])
    return both[:, 0::2], both[:, 1::2]


def spectrum(seas, heading, speed):
    """Variance, ωe, and the transfers of η and s, summed far more finely than the ensemble does."""
    waves = components(parse_sea(seas), 400, 61)
    bearing = waves.direction - math.radians(heading)
    slope = np.exp(1j) * waves.omega**2 / G * np.sin(bearing) * np.exp(-4 * waves.omega**2)
    eta = GM_SWING_MARGIN["offsets"] * grim_transfer(waves.omega, bearing, SHIP.length)
    return waves.variance, encounter_frequency(waves.omega, bearing, speed), eta, slope


@pytest.mark.parametrize(
    ("seas", "heading", "speed"),
    [
        (["hs=6,tp=13,from=0"], 320, 10),
        (["hs=6,tp=13,from=0"], 150, 12),
        (["hs=6,tp=13,from=0"], 150, 30),
        (["hs=4,tp=15,from=0", "hs=4,tp=10,from=100"], 40, 5),
    ],
    ids=["bow", "quarter", "overtaking", "crossing"],
)
def test_the_series_have_the_seas_variances_and_covariances(seas, heading, speed):
    eta, slope = series(seas, heading, speed)
    variance, encounter, grim, transfer = spectrum(seas, heading, speed)
    sizes = math.sqrt(variance @ grim**2), math.sqrt(variance @ abs(transfer) ** 2)
    assert (eta.std(), slope.std()) == pytest.approx(sizes, rel=0.04)
    for lag in (0, 4, -4):
        expected = (variance @ (grim * transfer * np.exp(1j * encounter * lag * RECORD / STEPS))).real
        found = (eta * np.roll(slope, -lag, axis=0)).mean()
        assert found == pytest.approx(expected, abs=0.03 * math.prod(sizes))


def test_a_swell_that_keeps_pace_with_the_ship_is_still_gaussian():
    eta, _ = series(["hs=6,tp=14,from=0,gamma=7,spread=60"], 180, 11)
    assert (eta**4).mean() / eta.var() ** 2 == pytest.approx(3, abs=0.25)
    assert (eta**2).mean(axis=0).std() > 0.1 * eta.var()


def test_the_series_move_a_little_when_the_sea_does():
    before, after = series(["hs=6,tp=13,from=0"], 30, 8), series(["hs=6.1,tp=13.2,from=2"], 30, 8)
    for old, new in zip(before, after, strict=True):
        assert np.corrcoef(old.ravel(), new.ravel())[0, 1] > 0.99


@pytest.mark.parametrize(("heading", "speed"), [(270, 0), (130, 6)])
def test_rms_roll_in_a_low_sea_is_that_of_linear_theory(heading, speed):
    seas = ["hs=0.5,tp=15,from=0"]
    waves = ensemble(seas, speed)
    squares = waves.roll(waves.patches(math.radians(heading)), [0], range(BATCHES))[0, 1]
    variance, encounter, _, slope = spectrum(seas, heading, speed)
    tuning = encounter * PERIOD.value / math.tau
    forced = variance @ (abs(slope) ** 2 / ((1 - tuning**2) ** 2 + (0.1 * tuning) ** 2))
    expected = forced + background_roll(parse_sea(seas)) ** 2
    assert math.sqrt(squares.mean() / (STEPS * WATCH / RECORD)) == pytest.approx(
        math.sqrt(expected), rel=0.03
    )


def test_the_runs_span_the_periods_interval_and_the_seas_uncertainty():
    periods = np.concatenate([runs.roll_periods(NaturalPeriod(20, 19, 24, "measured"), n) for n in range(4)])
    assert np.percentile(periods, [5, 50, 95]) == pytest.approx([19, 20, 24], rel=0.01)
    sea = replace(parse_sea(["hs=5,tp=10,from=90"]), uncertainty=SeaUncertainty(0.2, 0.1, 0.3))
    heights = np.log(np.concatenate([runs.height_factors(sea.height_doubt, n) for n in range(4)]))
    systems = [variant.systems[0] for variant in sea.possible()]
    spreads = heights.std(), np.log([s.tp for s in systems]).std(), np.std([s.direction for s in systems])
    assert spreads == pytest.approx((0.2, 0.1, 0.3), rel=0.03)
    assert abs(np.corrcoef(heights, periods)[0, 1]) < 0.15


def test_each_run_meets_one_of_the_seas_that_fit():
    ahead, abeam = (parse_sea([f"hs=6,tp=13,from={degrees},spread=50"]).systems for degrees in (0, 90))
    sea = Sea(ahead, members=(ahead,) * 6 + (abeam,) * 2)
    waves = Ensemble(Conditions(SHIP, sea, PERIOD), np.zeros(1), STEPS, range(1))
    ((*_, made),) = waves.series(waves.patches(0.0), [0], range(1))
    sizes = made[:, 0::2].std(axis=0)
    assert (sizes < 0.4 * sizes.max()).mean() == 0.25


def test_the_runs_span_an_estimated_damping_and_leave_a_given_one():
    scores = np.concatenate([runs.damping_scores(n) for n in range(4)])
    periods = np.concatenate([runs.roll_periods(NaturalPeriod(20, 19, 21, "measured"), n) for n in range(4)])
    assert (scores.mean(), scores.std()) == pytest.approx((0, 1), abs=0.02)
    assert abs(np.corrcoef(scores, periods)[0, 1]) < 0.15

    def dampings(ship):
        waves = Ensemble(
            Conditions(ship, parse_sea(["hs=3,tp=9,from=0"]), PERIOD), np.zeros(1), STEPS, range(1)
        )
        return np.log(waves.ships[0][0, 2:4] + 1e-12).std(axis=1)

    assert dampings(SHIP) == pytest.approx([0, 0], abs=1e-5)
    estimated = replace(SHIP, damping_linear=None, damping_cubic=None, bilge_keels=BilgeKeels(0.5, 90))
    assert dampings(estimated) == pytest.approx([0.3, 0.3], rel=0.05)
    assert (dampings(replace(estimated, bilge_keels=None)) > 0.5).all()
