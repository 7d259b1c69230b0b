import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from onboard.ship.hull.righting import righting_table
from onboard.ship.hull.shape import Hull
from tests.ships import box_barge, container_ship, fast_ferry, trawler

BOX_BM = 20**2 / (12 * 8)


def calm_levers(ship):
    table = righting_table(ship)
    return table.heels, table.gz(ship.gm)[table.amplitudes == 0][0]


def test_a_box_follows_the_wall_sided_formula_until_her_deck_dips():
    heels, gz = calm_levers(box_barge())
    dry = heels < math.atan(8 / 10)
    assert gz[dry] == approx(np.sin(heels[dry]) * (2 + BOX_BM / 2 * np.tan(heels[dry]) ** 2), abs=1e-3)


def test_a_box_on_her_beam_ends_is_borne_at_half_her_depth():
    heels, gz = calm_levers(box_barge())
    assert heels[-1] == approx(math.pi / 2)
    assert gz[-1] == approx(8 - (4 + BOX_BM - 2), abs=1e-3)


def test_a_wave_only_raises_the_centre_of_buoyancy_of_a_box():
    table = righting_table(box_barge())
    assert table.gm_change == approx(table.amplitudes**2 / (4 * 8), abs=1e-3)


def test_a_half_immersed_cylinder_has_the_same_metacentre_at_every_heel_and_in_every_wave():
    angle = np.linspace(0, math.pi, 61)
    hull = Hull(np.array([0.0, 100]), 8 - 8 * np.cos(angle), np.tile(8 * np.sin(angle), (2, 1)))
    table = righting_table(box_barge(hull=hull))
    assert table.residual_lever == approx(0, abs=0.02)


def test_the_ship_trims_to_keep_her_centre_of_buoyancy():
    """A wall-sided wedge in a wave: the balance is linear, and is solved here without the sections."""
    x = np.linspace(0, 100, 2001)
    breadth, wave = 20 * (1 - x / 100), np.cos(math.tau * (x / 100 - 0.5))
    wave -= np.polyval(np.polyfit(x, wave, 1, w=np.sqrt(breadth)), x)
    hull = Hull(np.array([0.0, 100]), np.array([0.0, 16]), np.array([[10.0, 10], [0, 0]]))
    table = righting_table(box_barge(hull=hull))
    gentle = np.abs(table.amplitudes) < 3
    rise = table.amplitudes[gentle] ** 2 * np.average(wave**2, weights=breadth) / (2 * 8)
    assert table.gm_change[gentle] == approx(rise, rel=0.01, abs=1e-4)


@pytest.mark.parametrize("make", [container_ship, trawler])
def test_a_flared_hull_is_tender_on_a_crest_and_stiff_in_a_trough(make):
    ship = make()
    table = righting_table(ship)
    trough, crest = np.interp(np.array([-1, 1]) * ship.length / 100, table.amplitudes, table.gm_change)
    assert crest < -0.01 and trough > 0.01


def test_the_slope_of_each_curve_is_the_gm_in_that_wave():
    table = righting_table(container_ship())
    assert table.gz(1.5)[:, 1] / table.heels[1] == approx(1.5 + table.gm_change, rel=0.05, abs=0.15)


@pytest.mark.parametrize("ship", [fast_ferry(), trawler(depth=3.5), container_ship(draught=6.0)])
def test_the_levers_stay_smooth_when_waves_bury_the_deck_or_bare_the_keel(ship):
    lever = righting_table(ship).residual_lever
    assert np.abs(np.diff(lever, 2)).max() < 0.015 * ship.breadth


def test_a_change_of_gm_reuses_the_table():
    ship = container_ship()
    assert righting_table(replace(ship, gm=3.0)) is righting_table(ship)
