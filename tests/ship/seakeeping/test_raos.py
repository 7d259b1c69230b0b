import math
from dataclasses import replace

import numpy as np
import pytest

from onboard.ship.seakeeping.rao_grid import DOFS, RaoGrid, long_wave_limit
from onboard.ship.seakeeping.raos import effective_slope, roll_response, ship_raos
from onboard.ship.seakeeping.sections import outline, potentials
from onboard.units import G
from tests.ships import box_barge, container_ship, fast_ferry, trawler

SHIPS = [container_ship, trawler, fast_ferry, box_barge]


def semicircle(wave_numbers):
    """The section of unit radius, its potentials, and its added masses over its displacement."""
    angle = np.linspace(0, math.pi / 2, 41)
    section = outline(1 - np.cos(angle), np.sin(angle), 1.0)
    flow = potentials(section, np.array(wave_numbers))
    return section, flow, -(flow * (section.normals * section.lengths)[:, None]).sum(axis=2) * 4 / math.pi


def test_a_semicircle_has_the_added_masses_of_ursell_and_of_a_rigid_lid():
    _, _, (heave, sway, roll) = semicircle([1e-4, 1.0])
    assert heave[1].real == pytest.approx(0.61, abs=0.02)
    assert -heave[1].imag == pytest.approx(0.40, abs=0.02)
    assert sway[0].real == pytest.approx(1, abs=0.02)
    assert abs(roll).max() < 0.01


def test_no_irregular_frequency_breaks_a_semicircles_curves():
    _, _, (heave, sway, _) = semicircle(np.linspace(1.2, 4, 141))
    assert (np.diff(heave.real) > 0).all()
    assert (np.diff(heave.imag) > 0).all()
    assert abs(np.diff(sway, 2)).max() < 1e-3


@pytest.mark.parametrize("build", SHIPS)
def test_in_long_waves_she_follows_the_surface(build):
    ship = build()
    k, bearing = 0.03 / ship.length, np.radians([40.0, 130.0, -70.0])
    omega, sine, cosine = math.sqrt(G * k), np.sin(bearing), np.cos(bearing)
    surface = {"heave": np.ones(3), "pitch": 1j * k * cosine, "sway": 1j * sine, "roll": -1j * k * sine}
    for dof, expected in surface.items():
        assert ship_raos(ship).at(dof, omega, bearing, 0) == pytest.approx(expected, rel=0.05)
    assert effective_slope(ship, omega / 9, bearing) == pytest.approx(surface["roll"] / 81, rel=0.01)


@pytest.mark.parametrize("build", SHIPS)
def test_responses_stay_bounded_where_she_overtakes_the_waves(build):
    ship = build()
    omega = G / ship.max_speed * np.linspace(0.5, 3, 501)[:, None]
    bearing = np.radians(np.arange(95, 181, 5))
    for dof in DOFS:
        size = abs(ship_raos(ship).at(dof, omega, bearing, ship.max_speed))
        assert (size if dof in {"heave", "sway"} else size * G / omega**2).max() < 30
    assert abs(ship_raos(ship).at("heave", omega, bearing, ship.max_speed)).max() < 2


def test_port_mirrors_starboard():
    raos = ship_raos(container_ship())
    for dof, sign in zip(DOFS, (1, 1, -1, -1, -1), strict=True):
        assert raos.at(dof, 0.5, 2 * math.tau - 1, 5) == pytest.approx(sign * raos.at(dof, 0.5, 1.0, 5))


def test_a_barge_in_head_waves_of_her_own_length_does_not_heave():
    raos = ship_raos(box_barge())
    assert abs(raos.at("heave", math.sqrt(G * math.tau / 100), 0.0, 0)) < 0.05
    assert raos.origin == pytest.approx(50)


def test_a_changed_draught_changes_the_responses_and_a_changed_gm_only_roll():
    ship = box_barge()
    heave = [
        ship_raos(s).at("heave", 0.8, 1.5, 0) for s in (ship, replace(ship, gm=1), replace(ship, draught=4))
    ]
    assert heave[1] == heave[0]
    assert abs(heave[2]) < 0.8 * abs(heave[0])


def test_roll_peaks_at_the_given_period_by_the_resonators_gain():
    ship, omega = container_ship(), math.tau / 20
    slope = effective_slope(ship, omega, 1.5, ship.gm_at(20))
    assert roll_response(ship, 20, omega, 1.5, 0, damping=0.05) == pytest.approx(-10j * slope)


def test_the_slope_stays_bounded_as_gm_vanishes():
    omega = np.linspace(0.05, 3, 200)[:, None]
    slope = effective_slope(container_ship(gm=1e-4), omega, np.linspace(0, math.pi, 37))
    assert (abs(slope) * G / omega**2).max() < 10


def test_a_grid_keeps_its_peak_between_nodes_and_extends_sensibly():
    values = np.broadcast_to([1j, -1 + 0.1j, 1], (1, 2, 3))
    grid = RaoGrid("heave", np.zeros(1), np.array([0, math.pi]), np.array([0.4, 0.5, 0.6]), values)
    long, between, short = grid.at(np.array([0.004, 0.55, 3.0]), 1.0, 9)
    assert long == pytest.approx(long_wave_limit("heave", 0.004, np.ones(())), abs=1e-3)
    assert abs(between) > 0.89
    assert abs(short) < 1e-3
