import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest

from onboard.estimate.roll.natural_period import NaturalPeriod, period_from_loading
from onboard.hazards import roll
from onboard.hazards.base import Conditions, Grid, Level
from onboard.hazards.chart import chart_over
from onboard.hazards.ensemble.batches import Ensemble
from onboard.hazards.ensemble.equation import step_count
from onboard.hazards.ensemble.simulation import lattice_of, simulate
from onboard.hazards.roll import HAZARD, assess
from onboard.units import KNOT
from onboard.waves.notation import parse_sea
from onboard.waves.sea import SeaUncertainty
from onboard.words.sentences import say
from tests.ships import container_ship, fast_ferry, trawler

SHIP = container_ship(knowledge="offsets")
STORM = "hs=9,tp=13,from=0"
GRID = Grid(np.radians(np.arange(0.0, 360, 45)), np.array([0, 4, 8, 12, 16, 22]) * KNOT)
SLOW = Grid(GRID.headings, np.array([2, 10]) * KNOT)
HEAD, BEAM, FOLLOWING = 0, 2, 4


def conditions(period, *seas, ship=SHIP, spread=1.0, doubt=(0, 0, 0)):
    sea = replace(parse_sea(seas), uncertainty=SeaUncertainty(*doubt))
    return Conditions(ship, sea, NaturalPeriod(period, period / spread, period * spread, "measured"))


def test_a_soft_ship_rolls_parametrically_in_following_seas_and_a_stiffer_one_in_head_seas():
    for period, bad, good in ((33, FOLLOWING, HEAD), (23, HEAD, FOLLOWING)):
        result = HAZARD.assess(conditions(period, STORM), GRID)
        danger = result.level[:, 2:4] == Level.DANGER
        assert danger[bad].any()
        assert not danger[good].any()
        assert set(result.kind[bad, 2:4][danger[bad]]) == {"parametric_roll"}
        assert ((result.severity >= 1) == (result.level == Level.DANGER)).all()


def test_a_soft_ship_at_speed_is_in_danger_from_the_quarter_with_the_angle_to_show_it():
    quartering = Grid(np.radians([140.0]), np.array([21 * KNOT]))
    result = assess(conditions(25, "hs=8.5,tp=14,from=0"), quartering)
    assert (result.level.item(), result.kind.item()) == (Level.DANGER, "synchronous_roll")
    assert result.value.item() > 20


def test_an_estimated_hull_errs_high():
    own, estimated = (
        assess(conditions(25, "hs=5,tp=13,from=0", ship=replace(SHIP, knowledge=knowledge)), GRID)
        for knowledge in ("offsets", "particulars")
    )
    assert np.median(estimated.value / own.value) > 1.05
    assert (estimated.level >= own.level).all()


@pytest.mark.parametrize(("source", "words"), [("default", "only a default"), ("master", "entered")])
def test_the_chart_says_where_the_limit_came_from(source, words):
    ship = replace(SHIP, roll_limit_source=source)
    assert words in say(assess(conditions(25, "hs=1,tp=9,from=0", ship=ship), SLOW).notes[0])


def test_a_trawler_rolls_synchronously_with_a_resonant_sea_abeam():
    result = assess(conditions(7, "hs=3,tp=7,from=0,spread=20", ship=trawler()), SLOW)
    assert (result.level[BEAM, 0], result.kind[BEAM, 0]) == (Level.DANGER, "synchronous_roll")
    assert result.level[HEAD, 1] == Level.CLEAR


@pytest.mark.parametrize("sea", ["hs=0", "hs=2,tp=8,from=0"])
def test_a_quiet_sea_is_clear_everywhere(sea):
    result = assess(conditions(28, sea, spread=1.15, doubt=(0.2, 0.1, 0.3)), GRID)
    assert (result.level == Level.CLEAR).all()
    assert result.value.max() < 6


def test_doubt_in_the_period_or_the_sea_leaves_less_clear_water():
    sure, *unsure = (
        (assess(conditions(24, "hs=6,tp=13,from=0", **doubt), GRID).level == Level.CLEAR).sum()
        for doubt in ({}, {"spread": 1.3}, {"doubt": (0.3, 0.1, 0.3)})
    )
    assert max(unsure) < sure


def test_a_crossing_wind_sea_does_not_hide_a_swells_danger():
    alone = assess(conditions(23, STORM), GRID)
    crossed = assess(conditions(23, STORM, "hs=3,tp=7,from=90"), GRID)
    assert (alone.chance > 0.5).any()
    assert (crossed.level[alone.chance > 0.5] == Level.DANGER).all()


def test_the_chart_turns_with_the_sea_and_is_symmetric_about_it():
    value = assess(conditions(23, STORM), GRID).value
    turned = assess(conditions(23, "hs=9,tp=13,from=270"), GRID).value
    assert turned == pytest.approx(np.roll(value, 6, axis=0), rel=0.02)
    assert (value[1:] == value[:0:-1]).all()


def test_the_number_of_threads_changes_nothing():
    storm = conditions(23, STORM, "hs=3,tp=7,from=90", spread=1.1, doubt=(0.1, 0.05, 0.2))
    alone = simulate(storm, GRID, threads=1)
    lattice_of.cache_clear()
    assert all(map(np.array_equal, alone, simulate(storm, GRID, threads=3)))


def test_a_wider_part_of_the_chart_simulates_only_the_new_nodes(monkeypatch):
    storm, first_runs, roll_runs = conditions(23, STORM), [], Ensemble.roll

    def counted(ensemble, patches, columns, batches):
        first_runs.extend(columns if batches == range(1) else [])
        return roll_runs(ensemble, patches, columns, batches)

    monkeypatch.setattr(Ensemble, "roll", counted)
    lattice_of.cache_clear()
    at_once, nodes = simulate(storm, GRID), len(first_runs)
    lattice_of.cache_clear()
    simulate(storm, GRID.part([0, 1], [1]))
    assert all(map(np.array_equal, simulate(storm, GRID), at_once))
    assert len(first_runs) == 2 * nodes


@pytest.mark.parametrize(
    "case",
    [
        conditions(35, "hs=7,tp=13,from=0", spread=1.1),
        conditions(5, "hs=2,tp=6,from=0", ship=trawler(), spread=1.1),
    ],
    ids=["container ship", "fishing boat"],
)
def test_halving_the_time_step_changes_little(case):
    usual, finer = assess(case, SLOW), assess(case, SLOW, 2 * step_count(case, SLOW))
    assert usual.chance == pytest.approx(finer.chance, abs=0.1)
    # Single cells may differ more: a roll on the edge of growing, or of a capsize, is chaotic.
    assert np.median(abs(usual.value / finer.value - 1)) < 0.03


def test_a_ship_that_capsizes_is_in_danger_with_finite_numbers():
    result = assess(conditions(14, "hs=7,tp=8,from=0", ship=trawler(depth=3.7), spread=1.5), SLOW)
    assert result.value.max() == pytest.approx(90)
    assert (result.level[result.value > 80] == Level.DANGER).all()
    assert np.isfinite([result.value, result.chance, result.severity]).all()
    assert any("capsize" in say(note) for note in result.notes)


def test_a_fast_craft_gets_a_caution_at_most_and_is_told_why():
    ship = fast_ferry()
    rough = Conditions(ship, parse_sea(["hs=2.5,tp=5,from=0"]), period_from_loading(ship))
    result = assess(rough, GRID)
    assert result.value.max() > result.limit
    assert result.level.max() == Level.CAUTION
    assert result.severity.max() < 1
    assert any("planing" in say(note) for note in result.notes)


def test_numba_is_not_loaded_until_a_chart_is_computed():
    script = "import sys, onboard.hazards.chart; sys.exit('numba' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0


@pytest.mark.parametrize("ship", [SHIP, fast_ferry()], ids=["container", "fast craft"])
def test_a_chance_that_is_not_a_number_is_unknown(monkeypatch, ship):
    def spoilt(*arguments, **more):
        outcome = simulate(*arguments, **more)
        return outcome._replace(chance=outcome.chance * np.nan)

    monkeypatch.setattr(roll, "simulate", spoilt)
    given = conditions(period_from_loading(ship).value, "hs=0.5,tp=9,from=0", ship=ship)
    assert chart_over(given, GRID.part([0], [2]), [HAZARD]).level.item() == Level.UNKNOWN
