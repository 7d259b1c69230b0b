from dataclasses import astuple

import numpy as np
from pytest import approx

from onboard.ship.hull.hydrostatics import calm_water
from onboard.ship.hull.shape import Hull
from tests.ships import box_barge


def test_a_box_has_its_closed_form_hydrostatics():
    calm = calm_water(box_barge().hull, 7)
    assert astuple(calm) == approx((100 * 20 * 7, 3.5, 3.5 + 20**2 / (12 * 7), 50, 50, 2000, 1))


def test_a_wigley_hull_has_its_closed_form_hydrostatics():
    length, breadth, draught = 100, 10, 6
    x, z = np.linspace(0, length, 81), np.linspace(0, draught, 41)
    y = breadth / 2 * np.outer(1 - (2 * x / length - 1) ** 2, 1 - (1 - z / draught) ** 2)
    calm = calm_water(Hull(x, z, y), draught)
    assert calm.volume == approx(4 / 9 * length * breadth * draught, rel=1e-3)
    assert calm.kb == approx(5 / 8 * draught, rel=1e-3)
    assert calm.km - calm.kb == approx(3 * breadth**2 / (35 * draught), rel=1e-3)
    assert calm.midship_coefficient == approx(2 / 3, rel=1e-3)


def test_two_stations_are_enough_for_a_wedge():
    calm = calm_water(Hull(np.array([0.0, 30]), np.array([0.0, 4]), np.array([[3.0, 3], [0, 0]])), 2)
    assert (calm.volume, calm.lcb, calm.lcf) == approx((180, 10, 10), rel=2e-3)
