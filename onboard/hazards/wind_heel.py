"""Steady heel in the apparent wind, by the weather criterion's pressure and limits (IMO A.562)."""

import math

import numpy as np

from onboard.alerts.catalogue import AlertId
from onboard.facts.hazards import WindHeelAdded
from onboard.hazards.base import Conditions, Grid, Hazard, HazardMap, levels_where
from onboard.ship.defaults import windage
from onboard.ship.hull.righting import righting_table
from onboard.ship.limits import deck_edge_angle
from onboard.units import SEAWATER_DENSITY, Array, G

PRESSURE, AT_SPEED = 504.0, 26.0
"""The criterion's wind pressure in Pa, and the wind speed in m/s that gives this pressure."""
LIMIT = math.radians(16)
DECK_EDGE_SHARE = 0.8
CAUTION = 0.8


def steady_heel(conditions: Conditions, headings: Array) -> Array:
    """Return the size of the steady heel on each heading, in radians, or π/2 if the wind overcomes her GZ.

    Her own speed does not matter, because it adds no wind across her.
    """
    ship, wind = conditions.ship, conditions.wind
    side = windage(ship)
    force = PRESSURE * (wind.speed * np.sin(wind.direction - headings) / AT_SPEED) ** 2 * side.area
    weight = G * SEAWATER_DENSITY * ship.volume
    table = righting_table(ship)
    calm = table.calm_gz(ship.gm_at(conditions.roll_period.value))
    lever, top = force * (side.height + ship.draught / 2) / weight, int(calm.argmax()) + 1
    return np.interp(lever, np.maximum.accumulate(calm[:top]), table.heels[:top], right=math.pi / 2)


def assess(conditions: Conditions, grid: Grid) -> HazardMap:
    """Predict her heel in a steady wind without gusts, in degrees."""
    ship = conditions.ship
    limit = min(LIMIT, DECK_EDGE_SHARE * deck_edge_angle(ship))
    heel = np.broadcast_to(steady_heel(conditions, grid.headings)[:, None], grid.shape)
    severity = np.minimum(heel / limit, 3)
    level = levels_where(severity >= 1, severity >= CAUTION)
    notes = []
    if severity.max() > 0.1:
        is_measured, is_estimated = conditions.measured_wind is not None, ship.stability.windage is None
        notes.append(WindHeelAdded(conditions.wind.speed, is_measured, is_estimated))
    return HazardMap("deg", np.degrees(heel), level, severity, math.degrees(limit), notes=tuple(notes))


HAZARD = Hazard(
    name="wind_heel",
    alert=AlertId.ROLL_RISK,
    applies=lambda ship: ship.hulls == 1,
    assess=assess,
)
