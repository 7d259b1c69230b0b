"""Impacts on a fast craft that the JCI's tank tests do not cover: a catamaran, or a much larger hull."""

import math

import numpy as np

from onboard.ship.model import Ship
from onboard.units import KNOT, SEAWATER_DENSITY, Array

PLANING = 3.0
"""A craft planes from this speed-length ratio: knots over the square root of her length in m."""
LOWEST_SEA = 0.2
"""The lowest tested Hs over waterline breadth. Below it, the impact is taken to fall to zero with Hs."""


def impact_at_centre(ship: Ship, hs: float, speed: "Array | float") -> Array:
    """Return the mean of the highest 1% of impacts at her centre of gravity in a head sea, g.

    Savitsky and Brown at 4° of trim; at low speed, DNV's rule for high-speed craft (recalled). Hs is in m and
    the speed in m/s. For planing hulls.
    """
    knots, breadth = np.asarray(speed) / KNOT, ship.waterline_breadth
    ratio = knots / math.sqrt(ship.length)
    slow = 6 * hs / ship.length * (0.85 + 0.35 * np.minimum(ratio, PLANING))
    tonnes = SEAWATER_DENSITY * ship.volume / 1000
    deadrise = min(max(math.degrees(ship.deadrise or 0), 10), 30)
    height = hs / breadth + 0.084 * min(hs / breadth / LOWEST_SEA, 1)
    planing = height * (50 - deadrise) * (knots * breadth) ** 2 / (1650 * tonnes)
    return np.asarray(np.maximum(slow, planing * (ratio >= PLANING)))


def share_along(ship: Ship, x: float) -> float:
    """Return the impact `x` metres from aft over that at her centre: 1 up to amidships, and 2 at the bow."""
    return max(2 * x / ship.length, 1.0)
