"""How long she takes to turn and to change speed. Rules of thumb, Onboard's own. Arguments broadcast."""

import math

import numpy as np

from onboard.ship.model import Ship
from onboard.units import KNOT, Array

TURN_IN_A_LENGTH = 0.35
"""The angle that she turns while running one ship length, rad.

It gives a turning circle a little wider than the 5 lengths that MSC.137(76) allows.
"""
FASTEST_TURN = math.radians(6)
SLOWEST = 3 * KNOT
"""A slower ship is taken to turn as she does at this speed, m/s, by using a burst of power."""
STEERAGE_WAY = 4 * KNOT


def steerage_way(ship: Ship) -> float:
    """Return the least speed at which she steers, m/s. Her ship file may give it as her least speed."""
    return ship.min_speed or min(STEERAGE_WAY, round(ship.max_speed / 2 / KNOT) * KNOT)


def rate_of_turn(ship: Ship, speed: "Array | float") -> Array:
    """Return her steady rate of turn, rad/s, at a speed in m/s. It is at most 6° a second."""
    return np.asarray(np.minimum(TURN_IN_A_LENGTH * np.maximum(speed, SLOWEST) / ship.length, FASTEST_TURN))


def turning_time(ship: Ship, angle: Array, speed: "Array | float") -> Array:
    """Return the time to turn through an angle (rad) at a speed (m/s), in seconds.

    It includes the time to run up to one ship length before she responds to the rudder.
    """
    advance = np.minimum(np.abs(angle) / math.radians(10), 1) * ship.length / np.maximum(speed, SLOWEST)
    return np.asarray(advance + np.abs(angle) / rate_of_turn(ship, speed))


def acceleration(ship: Ship) -> float:
    """Return the rate at which she gains or loses speed, m/s²."""
    knots_a_minute = next(
        rate for length, rate in ((200, 0.5), (100, 1), (30, 3), (0, 10)) if ship.length > length
    )
    return knots_a_minute * KNOT / 60
