"""The speed at which her thrust balances the drag of water, wind and waves. Forces may be 30% wrong."""

import math
from dataclasses import replace
from functools import lru_cache

import numpy as np

from onboard.ship.model import Kind, Ship
from onboard.ship.seakeeping import added_resistance
from onboard.units import AIR_DENSITY, SEAWATER_DENSITY, Array, G, signed_angle
from onboard.waves.sea import Sea
from onboard.waves.spectrum import jonswap, spreading
from onboard.waves.wind import Wind

VISCOSITY = 1.19e-6
"""The kinematic viscosity of sea water, m²/s."""
SEA_MARGIN = 1.15
"""Her thrust at full speed, divided by her resistance in calm water."""
_WIND_DRAG: dict[Kind, float] = {"container": 1.0, "car-carrier": 0.55, "ro-ro": 0.7, "passenger": 0.7}
_OTHER_WIND_DRAG = 0.9
_SPEEDS = np.linspace(0, 1, 21)
_BEARINGS = np.radians(np.arange(-177.5, 180, 5.0))
_FREQUENCIES = np.geomspace(0.12, 12, 116)
"""Wave frequencies, rad/s. Short waves matter, because the hull reflects them."""


def reachable_speeds(ship: Ship, sea: Sea, wind: Wind, headings: Array, drag_share: float = 1.0) -> Array:
    """Return the speed that she can make on each heading, in m/s, or infinity where she can make full speed.

    Headings are in radians, and `drag_share` multiplies the weather's drag. The drag of waves is by SNNM; see
    docs/methods/heavy-weather.md. A fast craft gets no limit here, because accelerations limit her first.
    """
    if ship.kind == "fast-craft":
        return np.full(len(headings), math.inf)
    speeds = ship.max_speed * _SPEEDS
    surplus = _spare_thrust(ship, speeds) - drag_share * _weather_drag(ship, sea, wind, headings, speeds)
    # She accelerates from rest, up to the first speed at which she has no spare thrust.
    falling = np.minimum.accumulate(surplus, axis=1)
    return np.array([math.inf if row[-1] >= 0 else np.interp(0, -row, speeds) for row in falling])


def drag_share_at(ship: Ship, sea: Sea, wind: Wind, heading: float, speed: float) -> float:
    """Return the largest share of the estimated weather drag that still lets her hold this speed.

    The heading is in radians and the speed in m/s. The result is from 0 to 1.
    """
    speeds = np.linspace(0, min(speed, ship.max_speed), 11)
    drag = _weather_drag(ship, sea, wind, np.array([heading]), speeds)[0]
    return float(min((_spare_thrust(ship, speeds) / np.maximum(drag, 1.0)).min(), 1.0))


def _spare_thrust(ship: Ship, speeds: Array) -> Array:
    """Return her thrust minus her calm-water resistance at each speed, in newtons."""
    moving = np.maximum(np.append(speeds, ship.max_speed), 0.01)
    friction = 0.075 / (np.log10(moving * ship.length / VISCOSITY) - 2) ** 2
    wetted = ship.length * (1.7 * ship.draught * ship.hulls + ship.block_coefficient * ship.breadth)
    calm = (
        SEAWATER_DENSITY
        / 2
        * wetted
        * moving**2
        * (1.2 * friction + 0.25 * moving**4 / (G * ship.length) ** 2)
    )
    return np.asarray(SEA_MARGIN * calm[-1] * (1.2 - 0.2 * speeds / ship.max_speed) - calm[:-1])


def _weather_drag(ship: Ship, sea: Sea, wind: Wind, headings: Array, speeds: Array) -> Array:
    """Return the drag that wind and waves add, in newtons, indexed [heading][speed]."""
    off = (wind.direction - headings)[:, None]
    along = wind.speed * np.cos(off) + speeds
    front = ship.breadth * (ship.depth - ship.draught + ship.breadth / 2)
    pressure = AIR_DENSITY / 2 * (np.hypot(along, wind.speed * np.sin(off)) * along - speeds**2)
    in_wind = pressure * front * _WIND_DRAG.get(ship.kind, _OTHER_WIND_DRAG)

    hull, in_waves = added_resistance.Particulars.of(ship), np.zeros_like(in_wind)
    for system in sea.systems:
        spectrum = jonswap(_FREQUENCIES, replace(system, depth=None))
        by_bearing = _drag_in_regular_waves(hull, tuple(speeds)) @ spectrum
        fan = spreading(
            signed_angle(_BEARINGS + headings[:, None] - system.direction), min(system.spread, 300)
        )
        in_waves += fan / fan.sum(axis=1, keepdims=True) @ np.hstack([by_bearing[:, ::-1], by_bearing]).T
    return np.asarray(
        in_wind + 2 * SEAWATER_DENSITY * G * hull.breadth**2 / hull.length * np.maximum(in_waves, 0)
    )


@lru_cache(maxsize=4)
def _drag_in_regular_waves(hull: added_resistance.Particulars, speeds: tuple[float, ...]) -> Array:
    """Return the drag coefficient times each frequency's width: [speed][bearing on one side][frequency]."""
    wave = hull, _FREQUENCIES, _BEARINGS[len(_BEARINGS) // 2 :, None], np.array(speeds)[:, None, None]
    regular = added_resistance.from_motions(*wave) + added_resistance.from_reflection(*wave)
    return np.asarray(regular * np.gradient(_FREQUENCIES))
