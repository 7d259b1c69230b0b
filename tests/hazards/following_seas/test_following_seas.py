import math
from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from onboard.estimate.roll.natural_period import NaturalPeriod
from onboard.hazards.base import Conditions, Grid, Level, chart_grid
from onboard.hazards.chart import HAZARDS, Layer
from onboard.hazards.findings import finding
from onboard.hazards.following_seas import high_waves, pure_loss, surf_riding
from onboard.units import KNOT, G
from onboard.waves.notation import parse_sea
from onboard.waves.sea import Sea, SeaUncertainty, WaveSystem
from onboard.waves.spectrum import components
from onboard.words.sentences import say
from tests.ships import box_barge, container_ship, fast_ferry, trawler

MODULES = (surf_riding, high_waves, pure_loss)
STEEP = "hs=4,tp=7.5,from=0"
ASTERN = 18


def chart(module, ship, *seas, doubt=None, spread=1.0, grid=None):
    period = ship.roll_period_at(ship.gm)
    sea = replace(parse_sea(seas), uncertainty=doubt or SeaUncertainty())
    conditions = Conditions(ship, sea, NaturalPeriod(period, period / spread, period * spread, "measured"))
    return module.assess(conditions, grid or chart_grid(ship))


def laden_trawler(gm=0.5):
    return trawler(depth=4.0, gm=gm)


@pytest.mark.parametrize("module", MODULES)
@pytest.mark.parametrize("sea", ["hs=0.3,tp=3,from=0", "hs=0.5,tp=5,from=0", "hs=1.5,tp=14,from=0"])
def test_a_calm_day_or_a_low_swell_is_clear_for_fast_ships(module, sea):
    for ship in (fast_ferry(), trawler(max_speed=25 * KNOT), container_ship(max_speed=35 * KNOT)):
        assert (chart(module, ship, sea, doubt=SeaUncertainty(0.12, 0.08, 0.2)).level == Level.CLEAR).all()


@pytest.mark.parametrize("module", MODULES)
def test_a_flat_calm_is_clear_and_not_unknown(module):
    conditions = Conditions(trawler(), Sea((WaveSystem(0, 8, 0),)), NaturalPeriod(8, 8, 8, "measured"))
    result = module.assess(conditions, chart_grid(trawler()))
    assert (result.level == Level.CLEAR).all()
    assert np.isfinite(result.value).all()


@pytest.mark.parametrize("module", MODULES)
def test_a_planing_craft_is_in_no_danger_in_ordinary_seas(module):
    assert chart(module, fast_ferry(), "hs=2,tp=6.5,from=0").level.max() < Level.DANGER


def test_a_planing_craft_can_broach_in_a_heavy_sea_unless_she_outruns_it():
    level = chart(surf_riding, fast_ferry(max_speed=40 * KNOT), "hs=3.5,tp=7.5,from=0").level[ASTERN]
    assert (level[18], level[40]) == (Level.DANGER, Level.CLEAR)


def test_surf_riding_in_a_steep_sea_fills_the_zone_of_the_circular():
    ship = trawler(max_speed=16 * KNOT)
    grid = chart_grid(ship)
    off = np.abs(grid.headings - math.pi)[:, None]
    zone = (off < math.pi / 4) & (grid.speeds / KNOT * np.cos(off) > 1.8 * math.sqrt(32))
    assert np.array_equal(chart(surf_riding, ship, STEEP).level == Level.DANGER, zone)


def test_waves_shorter_than_the_ship_do_not_carry_her():
    assert chart(surf_riding, container_ship(max_speed=40 * KNOT), STEEP).level.max() == Level.CLEAR


@pytest.mark.parametrize(("factor", "caught"), [(0.85, False), (1.15, True)])
def test_the_capturing_wave_is_the_one_that_catches_a_box_in_simulation(factor, caught):
    length, speed = 200.0, 12.0
    k = math.tau / length
    amplitude = factor * surf_riding.capturing_amplitude(box_barge(), np.array([length]), speed)[0]
    push = 0.75 * G * k * amplitude * math.sin(k * 50) / (k * 50) * math.exp(-k * 4) / 1.1
    slip = speed - math.sqrt(G / k)
    surge = solve_ivp(
        lambda _, y: [y[1], 0.02 * (slip - y[1]) - push * math.sin(k * y[0])], (0, 1500), [0, -15], rtol=1e-7
    )
    assert (abs(surge.y[1, -1]) < 0.1) == caught


def test_the_share_of_waves_is_near_that_counted_in_a_simulated_record():
    train, random = WaveSystem(4, 7.5, 0), np.random.default_rng(1)
    waves = components(Sea((train,)), 400, 1)
    omega = np.fft.rfftfreq(2**19, 0.2) * math.tau
    density = np.interp(omega, waves.omega, waves.variance / np.gradient(waves.omega), 0, 0)
    eta = np.fft.irfft(np.sqrt(2 * density * omega[1]) * np.exp(1j * random.uniform(0, math.tau, omega.size)))
    eta *= 2**18
    ups = np.flatnonzero((eta[:-1] < 0) & (eta[1:] >= 0))
    height = (np.maximum.reduceat(eta, ups) - np.minimum.reduceat(eta, ups))[:-1]
    length = G * (0.2 * np.diff(ups)) ** 2 / math.tau
    counted = np.mean((length > 0.8 * 32) & (length < 96) & (height > 0.04 * length))
    lengths = surf_riding.LENGTH_RATIOS * 32
    assert surf_riding._share_of_waves(train, lengths, 0 * lengths) == pytest.approx(counted, rel=0.25)


@pytest.mark.parametrize(("ratio", "danger"), [(1.7, False), (1.9, True), (2.9, True), (3.2, False)])
def test_high_waves_are_dangerous_between_the_circulars_encounter_periods(ratio, danger):
    celerity = G * high_waves.wave_period(WaveSystem(4, 7.5, 0)) / math.tau
    grid = Grid(np.array([math.pi]), np.array([celerity * (1 - 1 / ratio)]))
    result = chart(high_waves, trawler(), STEEP, grid=grid)
    assert result.value.item() == pytest.approx(ratio)
    assert (result.level.item() == Level.DANGER) == danger


@pytest.mark.parametrize(
    ("sea", "danger"), [("hs=4.2,tp=9", True), ("hs=3.8,tp=9", False), ("hs=5,tp=7.5", False)]
)
def test_high_waves_must_be_high_and_long_for_the_ship(sea, danger):
    ship = box_barge(max_speed=20 * KNOT)
    assert (chart(high_waves, ship, f"{sea},from=0").level.max() == Level.DANGER) == danger


@pytest.mark.parametrize("module", MODULES)
def test_a_sea_reported_in_two_halves_is_the_same_sea(module):
    half = f"hs={4 / math.sqrt(2)},tp=7.5,from=0"
    whole = chart(module, laden_trawler(), STEEP).severity
    assert chart(module, laden_trawler(), half, half).severity == pytest.approx(whole, abs=1e-6)


@pytest.mark.parametrize("module", MODULES)
def test_a_higher_crossing_swell_does_not_hide_the_danger(module):
    alone = chart(module, laden_trawler(), STEEP).level == Level.DANGER
    assert alone[ASTERN].any()
    assert not alone[0].any()
    assert (chart(module, laden_trawler(), STEEP, "hs=5,tp=16,from=90").level[alone] == Level.DANGER).all()


@pytest.mark.parametrize("module", MODULES)
def test_doubt_about_the_sea_widens_the_warning(module):
    sure = chart(module, laden_trawler(), STEEP)
    unsure = chart(module, laden_trawler(), STEEP, doubt=SeaUncertainty(0.15, 0.1, 0.3))
    assert (unsure.severity >= sure.severity - 1e-9).all()
    assert unsure.level.sum() > sure.level.sum()
    assert unsure.value == pytest.approx(sure.value)


def test_pure_loss_grows_as_gm_falls_or_is_doubted():
    worst = [chart(pure_loss, laden_trawler(gm), STEEP).severity.max() for gm in (1.2, 0.8, 0.5, 0.3)]
    assert worst == sorted(worst)
    assert worst[0] < 1 < worst[2]
    assert chart(pure_loss, laden_trawler(), STEEP, spread=1.1).severity.max() > worst[2]


def test_a_fast_ro_ro_heels_on_the_crest_only_at_speed_before_the_sea():
    particulars = {"length": 140, "breadth": 23, "depth": 15, "draught": 6.5, "block_coefficient": 0.58}
    ship = container_ship(kind="ro-ro", gm=0.9, gyradius=9.2, max_speed=21 * KNOT, **particulars)
    level = chart(pure_loss, ship, "hs=4.5,tp=10,from=0").level
    assert (level[ASTERN, 21], level[ASTERN, 12], level[0, 21]) == (Level.DANGER, Level.CLEAR, Level.CLEAR)


def test_a_crest_that_soon_passes_is_no_danger_to_a_large_ship():
    assert chart(pure_loss, container_ship(), "hs=7,tp=14,from=0").level.max() == Level.CLEAR


def test_a_tender_ship_is_not_warned_on_a_calm_day():
    assert chart(pure_loss, laden_trawler(0.15), "hs=0.1,tp=3,from=0").level.max() == Level.CLEAR


def test_the_lasting_crest_is_that_of_a_cosine_fitted_along_her_and_averaged_in_time():
    ship, sea, speed, period = trawler(), Sea((WaveSystem(4, 7.5, 0),)), 5.0, 9.0
    waves = components(sea, 60, 15)
    x, t = (np.arange(40) - 19.5) / 40 * 32, (np.arange(40) - 19.5) / 40 * 0.6 * period
    along = waves.omega**2 / G * np.cos(waves.direction)
    fitted = 2 * np.mean(np.cos(np.outer(along, x)) * np.cos(math.tau * x / 32), axis=1)
    lasting = np.mean(np.cos(np.outer(waves.omega - along * speed, t)), axis=1)
    expected = math.sqrt(-2 * math.log(0.03) * waves.variance @ (fitted * lasting) ** 2)
    found = pure_loss.lasting_crests(ship, [sea], [period], Grid(np.array([math.pi]), np.array([speed])))
    assert found.item() == pytest.approx(expected, rel=0.02)


def test_each_is_on_the_chart_and_named_in_plain_words():
    cell = (ASTERN, 11)
    layers = [Layer(module.HAZARD, chart(module, laden_trawler(), STEEP)) for module in MODULES]
    assert all(layer.hazard in HAZARDS for layer in layers)
    assert [say(finding(layer, cell)) for layer in layers] == [
        "Danger of surf-riding and broaching.",
        "Danger of successive high waves from astern.",
        "Danger of loss of stability on a wave crest.",
    ]
