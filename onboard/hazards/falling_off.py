"""The roll of a ship that is too slow to hold her heading, and falls off until the weather is on her beam."""

import math
from dataclasses import replace

import numpy as np

from onboard.alerts.catalogue import AlertId
from onboard.hazards import roll
from onboard.hazards.base import Conditions, Grid, Hazard, HazardMap
from onboard.ship.defaults import windage
from onboard.ship.manoeuvring import steerage_way
from onboard.units import AIR_DENSITY, KNOT, SEAWATER_DENSITY, Array, signed_angle

RUDDER_MARGIN = 4.0
"""She holds any heading while the water's dynamic pressure on her underwater side is this many times the
wind's on her side above the water. A container ship then needs about an eighth of the wind's speed."""
DRIFTING = 1 * KNOT
"""Below this speed she does not steer even without wind, m/s."""


def holding_speed(conditions: Conditions) -> float:
    """Return the least speed at which she holds any heading in this wind, m/s: at most her steerage way."""
    ship = conditions.ship
    forces = AIR_DENSITY * windage(ship).area / (SEAWATER_DENSITY * ship.length * ship.draught)
    return min(max(conditions.wind.speed * math.sqrt(RUDDER_MARGIN * forces), DRIFTING), steerage_way(ship))


def assess(conditions: Conditions, grid: Grid) -> HazardMap:
    """Predict the roll, in degrees, on the worst heading that she may fall off to. It is 0 where she steers.

    See docs/methods/heavy-weather.md.
    """
    loss = 1 - (grid.speeds / holding_speed(conditions)) ** 2
    falls, nothing = loss > 1e-3, np.zeros(grid.shape)
    if not falls.any():
        limit = math.degrees(conditions.ship.roll_limit)
        return HazardMap("deg", nothing, nothing.astype(np.int8), nothing, limit, chance=nothing)
    headings = grid.whole.headings
    around = roll.assess(
        conditions, grid if grid.part_of is None else Grid(headings, grid.speeds, grid.whole)
    )
    reached = _within_reach(grid.headings, headings, conditions.sea.peak.direction, loss)
    rows, columns = np.where(reached, around.rank, -1).argmax(axis=1), np.arange(len(grid.speeds))
    return replace(around, kind=None, notes=()).remade(lambda values: values[rows, columns] * falls)


def _within_reach(own: Array, others: Array, weather: float, loss: Array) -> Array:
    """Return whether she may fall off from each own heading to each other one, by [own][other][speed].

    She falls toward the nearer heading that puts the weather on her beam, by the share `loss` of the way.
    """
    bearing = signed_angle(own - weather)[:, None, None]
    turn = signed_angle(others - own[:, None])[..., None]
    # With the weather dead ahead or dead astern, she may fall off to either side.
    ends = [signed_angle(side * math.pi / 2 - bearing) for side in (1, -1)]
    ends = [end * (np.abs(end) < math.pi / 2 + 0.1) * loss for end in ends]
    half_step = math.pi / len(others)
    return np.asarray((turn > np.minimum(*ends) - half_step) & (turn < np.maximum(*ends) + half_step))


HAZARD = Hazard(
    name="falling_off",
    alert=AlertId.ROLL_RISK,
    applies=roll.is_predicted,
    assess=assess,
    follows="roll",
)
