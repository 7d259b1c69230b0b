"""The sideways acceleration that cargo feels, and what it is secured for. See docs/methods/cargo.md."""

import math

from onboard.ship.cargo.felt_acceleration import across_deck
from onboard.ship.hull.hydrostatics import cached_calm_water
from onboard.ship.model import CargoPosition, Ship
from onboard.units import KNOT, G

SWAY_WITH_ROLL = 0.5
"""The share of the design sway and yaw that is taken to come together with the design roll."""
SHORTEST = 50.0
"""The formula for the design sway and yaw holds from this length, m. A shorter ship takes this length's."""


def height_over_roll_axis(ship: Ship, z: float) -> float:
    """Return how far a place `z` metres above the baseline is above the roll axis, m.

    The axis is taken halfway between the waterline and the centre of gravity, as in MSC.1/Circ.1627.
    """
    kg = cached_calm_water(ship.hull, ship.draught).km - ship.gm
    return z - (kg + ship.draught) / 2


def transverse_g(roll: float, period: float, height: float) -> float:
    """Return `across_deck` in g, for a roll of `roll` rad and `period` s, `height` m above the roll axis."""
    return float(across_deck(roll, math.tau / period, height)) / G


def cargo_limit_g(ship: Ship, position: CargoPosition) -> float:
    """Return the transverse acceleration that the cargo at this position is secured for, in g.

    Unless her ship file gives it, the cargo is taken to be secured for her roll limit at her declared GM,
    together with some sway and yaw.
    """
    if position.limit_g is not None:
        return position.limit_g
    height = max(height_over_roll_axis(ship, position.z), 0)
    by_roll = transverse_g(ship.roll_limit, ship.roll_period_at(ship.gm), height)
    return round(math.hypot(by_roll, SWAY_WITH_ROLL * _design_sway_g(ship, position.x)), 2)


def _design_sway_g(ship: Ship, x: float) -> float:
    """Return the sway and yaw terms of the IGC Code's guidance formula (recalled), in g, `x` m from aft."""
    length = max(ship.length, SHORTEST)
    common = 0.2 * ship.max_speed / KNOT / math.sqrt(length) + (34 - 600 / length) / length
    return common * math.sqrt(0.6 + 2.5 * (x / ship.length - 0.45) ** 2)
