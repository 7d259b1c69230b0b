import math
from dataclasses import replace

import numpy as np
import pytest

from onboard.estimate.roll.natural_period import NaturalPeriod, period_from_loading
from onboard.files.ship.ship_file import load_ship
from onboard.hazards.acceleration import lateral_acceleration, vertical_acceleration
from onboard.hazards.acceleration.sideways import Sideways
from onboard.hazards.base import Conditions, Grid, Level, chart_grid
from onboard.ship.limits import lateral_limits, vertical_limit_g
from onboard.ship.model import Point
from onboard.ship.seakeeping.raos import ship_raos
from onboard.units import G
from onboard.waves.encounter import encounter_frequency
from onboard.waves.sea import Sea, SeaUncertainty, WaveSystem
from onboard.waves.spectrum import components
from onboard.words.sentences import say
from tests.ships import CONTAINER_SHIP, container_ship, fast_ferry, trawler, write_ship

SEA = Sea((WaveSystem(5, 12, 0),))
CROSSING = Sea((WaveSystem(4, 14, 1.0, spread=12), WaveSystem(3, 9, 4.0)))


def assess(hazard, ship, sea=SEA, grid=None, period=None, scale=1.0):
    conditions = Conditions(ship, sea, period or period_from_loading(ship), scale)
    return hazard.assess(conditions, grid or chart_grid(ship))


def test_both_agree_with_a_plain_sum_over_the_waves():
    wing = Point("wing", 250, 20, 50)
    ship = container_ship(points=(wing,), gm=5, damping_linear=0.08, damping_cubic=0, knowledge="offsets")
    raos, waves, heading, speed = ship_raos(ship), components(CROSSING, 200, 41), 0.2, 6.0
    bearing, arm = waves.direction - heading, wing.x - raos.origin
    heave, pitch, sway, roll, yaw = (
        raos.at(dof, waves.omega, bearing, speed) for dof in ("heave", "pitch", "sway", "roll", "yaw")
    )
    square = encounter_frequency(waves.omega, bearing, speed) ** 2
    vertical = square * (heave + arm * pitch - wing.y * roll)
    lateral = square * (sway + arm * yaw + (wing.z - ship.draught) * roll) + G * roll
    grid = Grid(np.array([heading]), np.array([speed]))
    conditions = Conditions(ship, CROSSING, period_from_loading(ship))
    found = (
        assess(vertical_acceleration, ship, CROSSING, grid).value.item(),
        math.sqrt(Sideways(conditions, grid).variance(wing.x, wing.z)[0].item()),
    )
    assert found == pytest.approx(
        [math.sqrt(abs(a) ** 2 @ waves.variance) / G for a in (vertical, lateral)], rel=0.02
    )
    # The hazard takes the size of the roll from the ensemble, whose runs differ in their roll period.
    assert lateral_acceleration.assess(conditions, grid).value.item() == pytest.approx(found[1], rel=0.04)


def test_a_boat_on_a_long_swell_feels_the_surfaces_acceleration_and_little_sideways():
    ship = trawler(points=(Point("deck", 16, 0, 3.4),), gm=3, damping_linear=0.3)
    sea, grid = Sea((WaveSystem(4, 40, math.pi / 2),)), Grid(np.zeros(1), np.zeros(1))
    waves = components(sea)
    surface = math.sqrt(waves.omega**4 @ waves.variance) / G
    assert surface < assess(vertical_acceleration, ship, sea, grid).value.item() < 1.4 * surface
    # Sway and heel each give about as much as the surface's acceleration: they must cancel, not add.
    assert assess(lateral_acceleration, ship, sea, grid).value.item() < 0.75 * surface


def test_an_ordinary_sea_leaves_a_large_ship_clear_and_a_storm_does_not():
    ordinary = assess(vertical_acceleration, container_ship())
    assert ordinary.points["bow"].max() > 0.08
    assert (ordinary.level == Level.CLEAR).all()
    storm = assess(vertical_acceleration, container_ship(), Sea((WaveSystem(11, 14, 0),)))
    assert (storm.level[0, -1], storm.level[18, 10]) == (Level.DANGER, Level.CLEAR)


def test_the_point_furthest_into_its_own_limit_sets_the_level(tmp_path):
    points = '[[point]]\nname = "bow"\nx_m = 300\n[[point]]\nname = "lab"\nx_m = 150\nvertical_g = 0.02\n'
    ship = load_ship(write_ship(tmp_path, CONTAINER_SHIP + "vertical_g = 0.3\nlateral_g = 0.07\n" + points))
    assert [vertical_limit_g(ship, point) for point in ship.points] == [0.3, 0.02]
    assert lateral_limits(ship, ship.points[1]).danger == 0.07
    chart = assess(vertical_acceleration, ship)
    assert np.array_equal(chart.level == Level.DANGER, chart.points["lab"] >= 0.02)
    assert chart.value[0] == pytest.approx(chart.points["bow"][0])


def test_measurement_scales_the_value_and_uncertainty_only_the_severity():
    ship = container_ship()
    plain, scaled = (assess(vertical_acceleration, ship, scale=scale) for scale in (1, 1.5))
    assert scaled.value == pytest.approx(1.5 * plain.value)
    assert "1.50" in say(scaled.notes[0])
    doubtful = assess(vertical_acceleration, ship, replace(SEA, uncertainty=SeaUncertainty(0.1, 0.05, 0.2)))
    assert doubtful.value == pytest.approx(plain.value)
    assert (doubtful.severity > 1.099 * plain.severity).all()


def test_a_short_measured_roll_period_throws_the_bridge_about_and_cubic_damping_eases_it():
    ship, stiff = container_ship(), NaturalPeriod(12, 11.8, 12.2, "measured")
    tender, thrown, eased = (
        assess(lateral_acceleration, each, period=period).points["bridge"][9, 0]
        for each, period in ((ship, None), (ship, stiff), (replace(ship, damping_cubic=5), stiff))
    )
    assert thrown > 3 * tender
    assert eased < 0.85 * thrown


def test_a_flat_calm_is_clear():
    for hazard in (vertical_acceleration, lateral_acceleration):
        assert (assess(hazard, trawler(), Sea((WaveSystem(0, 8, 0),))).level == Level.CLEAR).all()


def test_a_fast_crafts_sideways_limit_is_a_peak_of_a_fifth_of_g_and_is_only_a_caution():
    ship = fast_ferry()
    rolls = 300 / ship.roll_period_at(ship.gm)
    limit = lateral_limits(ship, ship.points[0]).danger
    assert limit * math.sqrt(2 * math.log(rolls)) == pytest.approx(0.2, abs=0.002)
    result = assess(lateral_acceleration, ship, Sea((WaveSystem(0.75, 4, 0),)))
    assert (result.level[result.value > 0.07] == Level.CAUTION).all()
    assert result.value.max() > 0.07
