import math
from dataclasses import replace

import numpy as np
import pytest

from onboard.errors import InputError
from onboard.estimate.roll.natural_period import period_from_loading
from onboard.files.ship.ship_file import load_ship
from onboard.hazards import relative_motion, roll, sea_too_high, wind_heel
from onboard.hazards.acceleration import seasickness
from onboard.hazards.base import Conditions, Grid, Level
from onboard.hazards.chart import compute_chart
from onboard.hazards.reachable_speed import reachable_speeds
from onboard.ship.seakeeping.added_resistance import Particulars, from_reflection
from onboard.ship.seakeeping.impacts import impact_at_centre
from onboard.ship.stability_data import Stability, Surface
from onboard.stability.assess import assess_stability
from onboard.units import KNOT
from onboard.waves.notation import parse_sea
from onboard.waves.wind import Wind, wind_of
from onboard.words.sentences import say
from tests.ships import container_ship, trawler

GRID = Grid(np.radians([0.0, 90.0, 180.0]), np.array([0.0, 12 * KNOT]))
CATAMARAN = """name = "Twin"
kind = "fast-craft"
hulls = 2
hull_breadth_m = 2.5
length_m = 26
breadth_m = 10
depth_m = 3.6
block_coefficient = 0.2345
deadrise_deg = 15
max_speed_kn = 26
[loading]
draught_m = 1.6
gm_m = 14
"""


def given(ship, sea, **more):
    return Conditions(ship, parse_sea([sea]), period_from_loading(ship), **more)


def test_short_waves_from_ahead_are_reflected_as_from_a_wedge():
    hull = Particulars(200, 30, 10, 0.87, 0.25, 0.495 * 30 / math.tan(math.radians(20)), 40)
    found = from_reflection(hull, np.array(3.0), np.array(0.0), 0.0)
    assert found == pytest.approx(1.125 * 200 / 30 * math.sin(math.radians(20)) ** 2, rel=1e-3)


def test_she_loses_most_speed_head_to_sea_and_none_in_a_calm():
    storm, calm = parse_sea(["hs=8,tp=13,from=0"]), parse_sea(["hs=0"])
    ahead, abeam, astern = reachable_speeds(container_ship(), storm, wind_of(storm), GRID.headings) / KNOT
    assert 10 < ahead < 18 < abeam < astern
    assert np.isinf(reachable_speeds(container_ship(), calm, wind_of(calm), GRID.headings)).all()


def test_a_swell_implies_no_wind_and_a_wind_sea_the_dead_ship_criterions():
    assert wind_of(parse_sea(["hs=3,tp=17,from=0"])).speed == 0
    assert wind_of(parse_sea(["hs=8.9,tp=13,from=0"])).speed == pytest.approx(26, abs=0.1)


def test_where_she_does_not_move_the_propeller_emerges_by_rayleighs_law():
    chances = relative_motion.chances(
        given(container_ship(propeller_height=12.5), "hs=1.5,tp=4,from=0"), GRID
    )
    assert chances["propeller_emergence"][0][0, 0] == pytest.approx(math.exp(-2 * (1 / 0.75) ** 2), rel=0.15)


def test_a_light_ship_driven_into_the_sea_slams_and_is_only_cautioned():
    slamming = relative_motion.HAZARDS[0].assess(given(container_ship(draught=7), "hs=10,tp=13,from=0"), GRID)
    assert slamming.level[[0, 2], 1].tolist() == [Level.CAUTION, Level.CLEAR]
    assert slamming.value[0, 1] > slamming.value[0, 0]


@pytest.mark.parametrize(
    ("sea", "level"),
    [
        ("hs=2,tp=8", Level.CLEAR),
        ("hs=2.6,tp=9", Level.CAUTION),
        ("hs=5.5,tp=14", Level.DANGER),
        ("hs=2,tp=5", Level.DANGER),
    ],
)
def test_a_sea_too_high_or_steep_for_a_12_m_boat_is_never_clear(sea, level):
    ship = replace(trawler(), length=12)
    assert set(sea_too_high.assess(given(ship, f"{sea},from=0"), GRID).level.flat) == {level}


def test_wind_heel_is_the_weather_criterions_and_adds_to_her_roll():
    ship = container_ship(stability=Stability(windage=Surface(8000, 13.25)))
    windy, still = (given(ship, "hs=6,tp=14,from=0", measured_wind=Wind(speed, 0.0)) for speed in (26, 0))
    lever = 504 * 8000 * 20 / (9.81 * 1025 * 300 * 43 * 13.5 * 0.65)
    heel = wind_heel.steady_heel(windy, GRID.headings)
    assert heel == pytest.approx([0, lever / 1.5, 0], rel=0.05, abs=1e-9)
    with_wind, without = (roll.assess(each, GRID) for each in (windy, still))
    assert (with_wind.chance >= without.chance).all()
    assert with_wind.severity[1, 1] / without.severity[1, 1] > 1.05


def test_seasickness_is_a_figure_and_no_hazard():
    assert seasickness.percent_sick(1.0, 1.0) == pytest.approx(24.9, abs=0.1)
    found = seasickness.assess(given(trawler(), "hs=3,tp=7,from=0"), GRID)
    assert found.value[0, 1] > 20 > found.value[2, 1]
    assert not found.level.any()


def test_a_catamaran_gets_a_chart_that_says_what_is_not_predicted(tmp_path):
    (path := tmp_path / "twin.toml").write_text(CATAMARAN)
    ship = load_ship(path)
    assert impact_at_centre(ship, 1.5, 26 * KNOT) == pytest.approx(1.38, abs=0.01)
    view = compute_chart(given(ship, "hs=1.5,tp=7,from=0")).view
    assert (view.level[0][5], view.level[0][26]) == ("clear", "danger")
    assert not {"roll", "pure_loss"} & view.hazards.keys()
    assert "wet-deck slams and stability are not predicted" in say(
        view.hazards["lateral_acceleration"].note_facts[1]
    )
    with pytest.raises(InputError, match="catamaran"):
        assess_stability(ship, ship.gm)
    path.write_text(CATAMARAN.replace("hulls = 2", "hulls = 1"))
    with pytest.raises(InputError, match="add hulls = 2"):
        load_ship(path)
