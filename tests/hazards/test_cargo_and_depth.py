"""What follows from her roll: the acceleration on cargo and people, falling off, and touching the bottom."""

import math
from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from onboard.advice.costs import Costs
from onboard.advice.course import Course, Intention
from onboard.advice.harm import HarmChart
from onboard.estimate.roll.natural_period import NaturalPeriod
from onboard.hazards import bottom_contact, falling_off, relative_motion, roll
from onboard.hazards.acceleration import at_points, cargo_acceleration, lateral_acceleration
from onboard.hazards.acceleration.sideways import Sideways
from onboard.hazards.base import Conditions, Grid, Level, chart_grid
from onboard.hazards.chart import chart_over
from onboard.hazards.following_seas import high_waves
from onboard.ship.cargo.securing import cargo_limit_g, height_over_roll_axis, transverse_g
from onboard.ship.model import CargoPosition
from onboard.ship.roll.stabilisers import Fins, Tank, fin_damping
from onboard.ship.under_keel import bilge_drop, squat
from onboard.units import KNOT
from onboard.waves.notation import parse_sea
from tests.ships import box_barge, container_ship

SHIP, STIFF = container_ship(), container_ship(gm=6)
HAZARDS = [
    each.HAZARD for each in (roll, falling_off, lateral_acceleration, cargo_acceleration, bottom_contact)
]
HEAD_SEA, BEAM_SEA = "hs=8,tp=14,from=0", "hs=8,tp=14,from=90"


def conditions(ship, sea, depth=None):
    period = ship.roll_period_at(ship.gm)
    return Conditions(
        ship, parse_sea([sea]).in_depth(depth), NaturalPeriod(period, period, period, "measured")
    )


@cache
def spot(ship, sea, knots, depth=None):
    """The chart of one cell, heading north."""
    return chart_over(conditions(ship, sea, depth), chart_grid(ship).part([0], [knots]), HAZARDS)


def value(chart, hazard):
    return chart.layer(hazard).map.value.item()


def test_cargo_and_people_feel_a_parametric_roll():
    chart = spot(SHIP, HEAD_SEA, 6)
    largest = math.radians(value(chart, "roll"))
    assert largest > math.radians(20)
    regular = transverse_g(largest, SHIP.roll_period_at(1.5), height_over_roll_axis(SHIP, SHIP.cargo[0].z))
    assert value(chart, "cargo_acceleration") == pytest.approx(regular, rel=0.15)
    assert 0.3 < value(chart, "lateral_acceleration") / math.sin(largest) < 0.7


def test_one_heavy_roll_is_named_as_roll_and_costs_once():
    chart = spot(SHIP, HEAD_SEA, 6)
    assert [layer.map.level.item() for layer in chart.layers].count(Level.DANGER) == 3
    assert chart.worst_layer((0, 0)).hazard.name == "roll"
    alone = [HarmChart(replace(chart, layers=(layer,))).cost.item() for layer in chart.layers]
    assert HarmChart(chart).cost.item() == pytest.approx(max(alone))


def test_a_securing_manuals_low_limit_is_a_danger_within_the_roll_limit():
    weak = replace(
        STIFF, cargo=(CargoPosition("low", 150, 0, 15, 0.5), CargoPosition("high", 150, 0, 45, 0.2))
    )
    chart = spot(weak, "hs=4,tp=14,from=90", 12)
    cargo = chart.layer("cargo_acceleration").map
    assert (chart.layer("roll").map.level.item(), cargo.level.item()) == (Level.CLEAR, Level.DANGER)
    assert cargo.points["high"] > 1.3 * cargo.points["low"]


def test_by_default_the_cargo_is_secured_for_a_little_more_than_the_roll_limit():
    for ship in (SHIP, STIFF):
        height = height_over_roll_axis(ship, ship.cargo[0].z)
        at_limit = transverse_g(ship.roll_limit, ship.roll_period_at(ship.gm), height)
        assert at_limit < cargo_limit_g(ship, ship.cargo[0]) < 1.2 * at_limit


def test_a_sharp_resonance_in_a_following_sea_does_not_fall_between_the_bearings(monkeypatch):
    def rms():
        given = conditions(container_ship(gm=2, damping_linear=0.01, damping_cubic=0), "hs=4,tp=11,from=0")
        at_points._motion.cache_clear(), at_points._slope.cache_clear()
        return np.sqrt(Sideways(given, Grid(np.array([math.pi]), np.arange(19, 25) * KNOT)).roll_variance[0])

    with monkeypatch.context() as patch:
        patch.setattr(at_points, "_BEARINGS", np.linspace(0, math.pi, 241)[:, None])
        finely = rms()
    assert rms() == pytest.approx(finely, rel=0.06)


def test_a_ship_that_cannot_steer_is_judged_with_the_sea_on_her_beam():
    swell = "hs=8,tp=14,from=0"
    drifting, steering = spot(STIFF, swell, 0), spot(STIFF, swell, 4)
    assert value(drifting, "falling_off") == pytest.approx(value(spot(STIFF, BEAM_SEA, 0), "roll"), rel=0.02)
    assert value(drifting, "falling_off") > 1.3 * value(drifting, "roll")
    assert (value(steering, "falling_off"), steering.layer("falling_off").map.level.item()) == (
        0,
        Level.CLEAR,
    )


def test_she_steers_at_a_lower_speed_in_less_wind():
    speeds = [
        falling_off.holding_speed(conditions(SHIP, f"hs={hs},tp=8,from=0")) / KNOT for hs in (0.1, 2, 7)
    ]
    assert speeds[0] == 1 < speeds[1] < speeds[2] == 4


def test_fins_add_the_worked_damping_at_speed_and_almost_none_when_slow():
    heel = Fins(area=12, arm=16).heel(np.array([18, 5]) * KNOT, 30_000 / 1.025, 1.9)
    assert fin_damping(heel, math.radians(10)) == pytest.approx([0.11, 0.11 * (5 / 18) ** 2], rel=0.03)


def test_fins_fade_from_the_chart_as_she_slows():
    finned, sea = replace(STIFF, fins=Fins(area=60, arm=25)), "hs=3,tp=15,from=90"
    for hazard in ("roll", "lateral_acceleration"):
        slow, fast = (
            value(spot(finned, sea, kn), hazard) / value(spot(STIFF, sea, kn), hazard) for kn in (2, 20)
        )
        assert fast < 0.6 < 0.95 < slow


@pytest.mark.parametrize(
    "fitted", [{"fins": Fins(60, 25)}, {"tank": Tank(0.9, 13, 0.2, math.radians(15))}], ids=["fins", "tank"]
)
def test_linear_theory_and_the_ensemble_agree_on_a_stabiliser(fitted):
    given, grid = (
        conditions(replace(STIFF, **fitted), "hs=2,tp=14,from=90"),
        chart_grid(STIFF).part([0], [16]),
    )
    linear = math.sqrt(Sideways(given, grid).roll_variance[0].item())
    assert roll.outcome_of(given, grid).rms.item() == pytest.approx(linear, rel=0.08)


def test_the_worked_ship_has_a_metre_and_a_half_under_her_bilge():
    ship = replace(SHIP, length=379.4, breadth=59, draught=12.4, block_coefficient=0.66)
    assert 22 - 12.4 - bilge_drop(ship, math.radians(16)) - squat(ship, 10 * KNOT, 22) == pytest.approx(
        1.55, abs=0.01
    )


def test_shallow_water_rolls_her_more_and_brings_her_bilge_near_the_bottom():
    sea = "hs=5,tp=13,from=90"
    deep, shelf, shoal = (spot(STIFF, sea, 10, depth) for depth in (None, 2000, 20))
    assert deep.layer("bottom_contact") is None
    assert value(shelf, "roll") == pytest.approx(value(deep, "roll"), rel=0.001)
    assert value(shoal, "roll") > value(deep, "roll")
    assert [each.layer("bottom_contact").map.level.item() for each in (shelf, shoal)] == [
        Level.CLEAR,
        Level.DANGER,
    ]
    assert spot(STIFF, "hs=1,tp=7,from=90", 10, 20).level.item() == Level.CLEAR


def test_a_flared_bow_slams_at_speed_and_a_full_one_does_not():
    given, grid = conditions(SHIP, "hs=7,tp=11,from=0"), chart_grid(SHIP).part([0], [4, 18])
    assert chart_over(given, grid, relative_motion.HAZARDS).layer("slamming").map.level.tolist() == [
        [Level.CLEAR, Level.CAUTION]
    ]
    assert relative_motion.flare_height(box_barge()) is None


def test_she_is_not_sped_up_to_near_the_speed_of_a_following_sea():
    chart = chart_over(conditions(SHIP, "hs=7,tp=11,from=180"), chart_grid(SHIP), [high_waves.HAZARD])
    own = Course(0, 21 * KNOT)
    barred = Costs(HarmChart(chart), own, own, Intention()).unseamanlike
    assert barred[0, 19:].tolist() == [False, False, False, True, True, True]
    assert not barred[5:32].any()
