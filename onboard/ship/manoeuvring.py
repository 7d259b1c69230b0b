"""How long she takes to turn and to change speed. Rules of thumb, Onboard's own. Arguments broadcast."""

import math

import numpy as np

from onboard.ship.model import Ship
from onboard.units import KNOT, Array

TURN_IN_A_LENGTH = 0.35
"""rad: a circle a little wider than the 5 lengths that MSC.137(76) allows."""
FASTEST_TURN = math.radians(6)
SLOWEST = 3 * KNOT
"""A burst of power turns a ship that has less way on as if she had this much."""


def rate_of_turn(ship: Ship, speed: "Array | float") -> Array:
    """rad/s, once she is swinging. At a speed in m/s; at most 6° a second."""
    return np.asarray(np.minimum(TURN_IN_A_LENGTH * np.maximum(speed, SLOWEST) / ship.length, FASTEST_TURN))


def turning_time(ship: Ship, angle: Array, speed: "Array | float") -> Array:
    """Seconds. She runs a length before she answers her helm.

    The angle is in radians, and the speed in m/s.
    """
    advance = np.minimum(np.abs(angle) / math.radians(10), 1) * ship.length / np.maximum(speed, SLOWEST)
    return np.asarray(advance + np.abs(angle) / rate_of_turn(ship, speed))


def acceleration(ship: Ship) -> float:
    """m/s², in gathering or losing way."""
    knots_a_minute = next(
        rate for length, rate in ((200, 0.5), (100, 1), (30, 3), (0, 10)) if ship.length > length
    )
    return knots_a_minute * KNOT / 60
