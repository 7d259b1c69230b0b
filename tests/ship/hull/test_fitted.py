import math
from typing import get_args

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from onboard.ship.hull.fitted import Particulars, fitted_hull
from onboard.ship.hull.hydrostatics import calm_water
from onboard.ship.model import Kind
from tests.ships import container_ship, fast_ferry


@pytest.mark.parametrize("kind", get_args(Kind))
@settings(max_examples=15)
@given(
    block=st.floats(0.25, 1),
    breadth=st.floats(8, 30),
    depth=st.floats(5.05, 20),
    deadrise=st.floats(0, math.radians(45)),
)
def test_the_hull_has_her_particulars(kind, block, breadth, depth, deadrise):
    hull = fitted_hull(Particulars(kind, 100, breadth, depth, 5, block, deadrise))
    assert calm_water(hull, 5).volume / (100 * breadth * 5) == approx(block, rel=0.002)
    assert hull.half_breadth.min() >= 0 and hull.half_breadth.max() <= breadth / 2 + 1e-9
    assert hull.z[-1] == approx(depth) and (np.diff(hull.z) > 0).all() and (np.diff(hull.x) > 0).all()


def test_a_container_ship_has_an_overhanging_stern_and_a_flared_bow():
    ship = container_ship()
    hull = ship.hull
    stern, bow = (hull.half_breadth[np.abs(hull.x - x).argmin()] for x in (0, 0.92 * ship.length))
    assert np.interp(0.7 * ship.draught, hull.z, stern) == 0 and stern[-1] > 0.4 * ship.breadth
    assert bow[-1] > 2 * np.interp(ship.draught, hull.z, bow)


def test_a_fast_craft_has_her_deadrise_amidships():
    ship = fast_ferry()
    bottom = ship.hull.half_breadth.max(axis=0)
    assert math.atan(0.4 / np.interp(0.4, ship.hull.z, bottom)) == approx(ship.deadrise, rel=0.01)
