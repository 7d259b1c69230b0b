import math
from dataclasses import replace

import numpy as np
import pytest
from scipy import signal

from onboard.engine.state.radar_check import calibration
from onboard.estimate.motion.record import MotionRecord
from onboard.estimate.roll.natural_period import period_from_loading
from onboard.estimate.sea.height_check import motion_hs_ratio
from onboard.estimate.sea.sea_state import SeaHints, estimate_sea
from onboard.estimate.sea.wiring import Wiring
from onboard.ship.model import Point
from onboard.ship.seakeeping.raos import ship_raos
from onboard.units import signed_angle
from onboard.waves.peak import spectral_peak
from onboard.waves.sea import Sea, WaveSystem
from onboard.words.sentences import say
from tests.estimate.seaway import first, joined, leg, without
from tests.ships import container_ship, fast_ferry, trawler

BIG = container_ship()
STORM = (5, 13, 50)


def estimated(record, ship=BIG, **hints):
    return estimate_sea(record, ship, period_from_loading(ship), SeaHints(**hints))


def degrees_off(direction, degrees):
    return abs(math.degrees(signed_angle(direction - math.radians(degrees))))


def assert_finds(estimate, system):
    period, direction = spectral_peak(estimate.sea)
    assert estimate.usable
    assert estimate.sea.hs == pytest.approx(system[0], rel=0.15)
    assert period == pytest.approx(system[1], rel=0.1)
    assert degrees_off(direction, system[2]) < 15


@pytest.mark.parametrize("bearing", [0, 50, 100, 150, 235, 290])
@pytest.mark.parametrize(
    ("ship", "hs", "tp", "knots", "step"),
    [(BIG, 6, 14, 16, 0.5), (trawler(), 2.5, 7, 9, 0.5), (fast_ferry(), 1, 5, 25, 1.0)],
    ids=["container ship", "trawler", "fast ferry at 1 Hz"],
)
def test_the_sea_is_found_on_any_bearing(ship, hs, tp, knots, step, bearing):
    system = (hs, tp, 200 + bearing)
    assert_finds(estimated(leg(ship, [system], 200, knots, seed=bearing, step=step), ship), system)


def test_dead_astern_the_height_scatters_but_is_right_on_the_whole():
    # The motions crowd into a few Fourier lines, so one record's variance may be half the next one's.
    estimates = [estimated(leg(trawler(), [(2.5, 7, 180)], knots=9, seed=s), trawler()) for s in range(6)]
    assert np.mean([estimate.sea.hs for estimate in estimates]) == pytest.approx(2.5, rel=0.1)
    assert all(degrees_off(estimate.sea.peak.direction, 180) < 15 for estimate in estimates)


def test_the_first_estimate_comes_after_five_minutes_and_its_intervals_hold_the_truth():
    record = leg(BIG, [STORM])
    assert estimated(first(record, 4)) is None
    assert estimated(MotionRecord(*[np.empty(0)] * 6)) is None
    estimate = estimated(first(record, 5))
    assert estimate.hs[0] < 5 < estimate.hs[1]
    assert estimate.tp[0] < 13 < estimate.tp[1]
    assert estimate.direction[0] < math.radians(50) < estimate.direction[1]
    assert estimate.time == pytest.approx(300, abs=1)


def test_a_swell_and_a_wind_sea_are_told_apart():
    swell, wind_sea = estimated(leg(trawler(), [(3, 14, 100), (1.5, 5.5, 340)]), trawler()).sea.systems
    assert (swell.hs, swell.tp, wind_sea.hs, wind_sea.tp) == pytest.approx((3, 14, 1.5, 5.5), rel=0.15)
    assert degrees_off(swell.direction, 100) < 15
    assert degrees_off(wind_sea.direction, 340) < 15


def test_the_sea_is_kept_through_changes_of_course_and_speed():
    courses = [(0, 16), (70, 8), (200, 12)]
    record = joined(*(leg(BIG, [STORM], heading, knots, 7, seed=knots) for heading, knots in courses))
    assert_finds(estimated(record), STORM)


def test_the_estimate_is_steady_in_a_steady_sea_and_follows_a_change_within_half_an_hour():
    after = (3, 11, 300)
    record = joined(leg(BIG, [STORM], minutes=45), leg(BIG, [after], minutes=30))
    estimates = [None]
    for minutes in range(30, 76, 3):
        estimates.append(estimated(first(record, minutes), previous=estimates[-1]))
    assert np.abs(np.diff(np.log([estimate.sea.hs for estimate in estimates[1:7]]))).max() < 0.05
    assert_finds(estimates[-1], after)


def test_a_head_sea_keeps_its_height_and_direction_when_her_heave_is_not_as_in_theory():
    errors = []
    for seed in range(4):
        record = leg(BIG, [(8, 14, 0)], knots=8, minutes=35, seed=seed)
        # Another theory has less pitch, and adds some heave that follows the pitch by a quarter of a cycle.
        following = np.imag(signal.hilbert(record.pitch))
        estimate = estimated(replace(record, pitch=0.85 * record.pitch, heave=record.heave - 30 * following))
        errors.append((estimate.sea.hs / 8 - 1, degrees_off(spectral_peak(estimate.sea)[1], 0)))
        assert estimate.hs[0] < 8 < estimate.hs[1]
    height, direction = np.mean(errors, axis=0)
    assert abs(height) < 0.08
    assert direction < 10


def growing(record, minutes, shares):
    share = np.interp(record.time / 60, minutes, shares)
    return replace(record, **{name: getattr(record, name) * share for name in ("roll", "pitch", "heave")})


def test_a_rising_sea_is_given_as_it_is_now():
    records = (
        growing(leg(BIG, [(8, 14, 120)], minutes=50, seed=seed), (0, 50), (0.35, 1)) for seed in range(4)
    )
    assert np.mean([estimated(record).sea.hs for record in records]) == pytest.approx(8, rel=0.1)


@pytest.mark.parametrize(("before", "after"), [(0.03, 1), (1, 0.2)])
def test_a_sudden_change_of_the_sea_is_followed_within_four_minutes(before, after):
    record = growing(leg(trawler(), [(2.5, 7, 40)], minutes=30), (25.5, 26), (before, after))
    assert estimated(record, trawler()).sea.hs == pytest.approx(2.5 * after, rel=0.25)


def test_every_sea_that_fits_is_kept_and_each_moves_her_alike():
    record = leg(trawler(), [(2.5, 7, 60)])
    sea = estimated(replace(record, roll=leg(trawler(), [(2.5, 7, 60)], seed=2).roll), trawler()).sea
    sides = [
        min(degrees_off(system.direction, side) for system in each) < 25
        for each in sea.members
        for side in (60, 300)
    ]
    assert len(sea.members) == 8
    assert any(sides[0::2]) and any(sides[1::2])
    assert [Sea(each).hs for each in sea.members] == pytest.approx([2.5] * 8, rel=0.25)


def test_a_small_boat_without_heave_gives_no_narrow_wrong_sea():
    record = without(leg(trawler(), [(2.2, 8.5, 300)], knots=3), "heave")
    estimate = estimated(replace(record, pitch=0.7 * record.pitch), trawler())
    assert not estimate.usable
    assert estimate.hs[0] < 2.2 < estimate.hs[1]


def test_the_same_record_gives_the_same_estimate():
    assert estimated(leg(BIG, [STORM])) == estimated(leg(BIG, [STORM]))


@pytest.mark.parametrize("declared", [True, False])
def test_a_sensor_far_aft_does_not_raise_the_sea(declared):
    record = leg(BIG, [STORM])
    record = replace(record, heave=record.heave - 80 * record.pitch - 6 * record.roll)
    sensor = Point("sensor", ship_raos(BIG).origin - 80, 6, 30) if declared else None
    assert_finds(estimated(record, replace(BIG, motion_sensor=sensor)), STORM)


def test_a_wrong_gm_does_not_turn_the_sea():
    system = (5, 13, 120)
    assert_finds(estimated(leg(BIG, [system]), replace(BIG, gm=2.6)), system)


def test_a_large_roll_of_another_cause_does_not_raise_the_sea():
    record = leg(BIG, [STORM])
    rolling = replace(record, roll=record.roll + 0.3 * np.sin(0.22 * record.time))
    assert estimated(rolling).sea.hs == pytest.approx(5, rel=0.15)


@pytest.mark.parametrize("ship", [BIG, trawler()], ids=["container ship", "trawler"])
def test_a_flat_calm_is_a_slight_sea(ship):
    estimate = estimated(leg(ship, []), ship)
    assert estimate.usable
    assert estimate.sea.hs < 0.3
    assert not estimate.ambiguous


def test_a_big_ship_says_that_she_is_blind_to_a_short_sea_and_takes_it_from_the_wind():
    record = leg(BIG, [(1.3, 5, 10)], knots=18)
    blind = estimated(record)
    assert blind.sea.hs < 1.3 < blind.hs[1]
    assert "may be short waves" in say(blind.notes[0])
    windy = estimated(record, wind_speed=10.0, wind_direction=0.2)
    assert windy.usable
    assert 0.7 < windy.sea.hs < 1.6
    assert windy.sea.peak.direction == 0.2


def test_slight_quick_motions_do_not_chart_a_high_short_sea():
    record = leg(BIG, [], knots=18)
    shaking = np.sin(np.outer((1.1, 1.25, 1.4), record.time)).sum(0)
    estimate = estimated(replace(record, heave=0.07 * shaking, pitch=1e-3 * np.roll(shaking, 40)))
    assert not estimate.usable or estimate.sea.hs < 3


def test_with_roll_out_of_step_with_the_waves_neither_side_is_ruled_out():
    system = (2.5, 7, 60)
    record = leg(trawler(), [system])
    record = replace(record, roll=leg(trawler(), [system], seed=2).roll)
    estimate = estimated(record, trawler())
    directions = [*(found.direction for found in estimate.sea.systems), *estimate.ambiguous]
    assert all(min(degrees_off(direction, side) for direction in directions) < 20 for side in (60, 300))


def test_without_heave_a_ship_at_rest_leaves_ahead_and_astern_to_the_wind():
    record = without(leg(trawler(), [(2, 7, 45)], knots=0), "heave")
    blind = estimated(record, trawler())
    assert not blind.usable
    assert np.degrees(sorted((blind.sea.peak.direction, *blind.ambiguous))) == pytest.approx(
        (45, 225), abs=20
    )
    windy = estimated(record, trawler(), wind_speed=14.0, wind_direction=math.radians(45))
    assert windy.usable
    assert degrees_off(windy.sea.peak.direction, 45) < 20


def test_the_motions_outrank_a_wind_that_has_shifted():
    system = (2, 7, 45)
    assert_finds(estimated(leg(trawler(), [system]), trawler(), wind_speed=14.0, wind_direction=4.0), system)


def test_roll_and_pitch_give_a_less_sure_sea():
    record = leg(BIG, [STORM])
    estimate = estimated(without(record, "heave"))
    assert_finds(estimate, STORM)
    assert estimate.sea.uncertainty.hs > estimated(record).sea.uncertainty.hs
    assert any("No heave" in say(note) for note in estimate.notes)


@pytest.mark.parametrize(
    ("missing", "words"),
    [(("heave", "pitch"), "only roll"), (("heading",), "Heading"), (("speed",), "speed")],
)
def test_too_few_signals_give_only_a_note(missing, words):
    estimate = estimated(without(leg(BIG, [STORM]), *missing))
    assert not estimate.usable
    assert words in say(estimate.notes[0])


def test_heave_of_the_wrong_sign_is_remarked_on():
    record = leg(BIG, [STORM], knots=16)
    assert any("signs" in say(note) for note in estimated(replace(record, heave=-record.heave)).notes)


def ratio(record, hs, tp=13):
    return motion_hs_ratio(
        record, BIG, period_from_loading(BIG), Sea((WaveSystem(hs, tp, math.radians(50)),)), Wiring()
    )


@pytest.mark.parametrize("factor", [0.6, 1.0, 1.5])
def test_a_radars_calibration_is_recovered(factor):
    found, deviation, feels_it = ratio(leg(BIG, [STORM]), 5 / factor)
    assert found == pytest.approx(factor, rel=0.15)
    assert feels_it
    assert 0.05 < deviation < 0.3


def test_a_minutes_lull_in_a_following_sea_is_seldom_taken_for_a_radar_too_high():
    # She meets only four waves in a minute. A normal error lies 2.5 deviations low in 0.6% of all cases.
    found = []
    for seed in range(3):
        columns = vars(leg(BIG, [STORM], heading=230, knots=6, minutes=130, seed=seed)).values()
        minutes = zip(*(np.split(each, 130) for each in columns), strict=True)
        found += [ratio(MotionRecord(*minute), 5) for minute in minutes]
    lulls = [each for each in found if each.value < 0.5]
    assert len(lulls) > 0.05 * len(found)
    assert len([each for each in lulls if calibration(0, each, False)]) < 0.006 * len(found)


@pytest.mark.parametrize("factor", [0.01, 0.4])
def test_five_minutes_in_a_following_sea_do_prove_a_radar_far_too_high(factor):
    found = ratio(leg(BIG, [STORM], heading=230, knots=6, minutes=5), 5 / factor)
    assert calibration(0, found, False).ratio == pytest.approx(factor, rel=0.3)


def test_no_calibration_is_given_for_a_sea_she_is_blind_to_or_from_roll_alone():
    assert ratio(leg(BIG, [(2, 6, 50)]), 2, tp=6) is None
    assert ratio(without(leg(BIG, [STORM]), "heave", "pitch"), 5) is None
