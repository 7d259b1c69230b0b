"""Righting levers in calm water and in a wave of the ship's length.

The pressure is hydrostatic under the undisturbed wave, and the ship is free to sink and trim.
"""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from onboard.ship.hull.hydrostatics import calm_water, immersed_sections, metacentre_height
from onboard.ship.hull.shape import Hull
from onboard.ship.model import Ship
from onboard.units import Array

_HEELS = 37
_AMPLITUDES_EACH_SIDE = 14
_BREAKING_AMPLITUDE = 1 / 14
"""The largest amplitude as a share of wave length. A wave breaks when its height is 1/7 of its length."""
_LARGEST_AMPLITUDE = 14.0
"""The table's largest amplitude, m: four standard deviations of an effective wave with an Hs of 14 m."""
_TOLERANCE = 1e-5
"""The imbalance of weight and buoyancy that may remain, as a share of the displacement."""
_MOST_STEPS = 100


@dataclass(frozen=True, eq=False)
class RightingTable:
    """GZ over wave amplitude and heel, for any GM. Both axes are evenly spaced."""

    heels: Array
    """The heel angles, rad, from 0 to 90°."""
    amplitudes: Array
    """The wave amplitudes, m, symmetric about zero. They are positive with the crest amidships."""
    residual_lever: Array
    """GZ − GM·sin(heel), with GM that of calm water: the part that the hull's form gives, m."""
    gm_change: Array
    """GM in each wave less GM in calm water, m."""

    def gz(self, gm: float) -> Array:
        """Return the righting lever for this calm-water GM, m, indexed [amplitude][heel]."""
        return self.residual_lever + gm * np.sin(self.heels)

    def calm_gz(self, gm: float) -> Array:
        """Return the righting lever in calm water at each heel, m."""
        return np.asarray(self.gz(gm)[len(self.amplitudes) // 2])


def righting_table(ship: Ship) -> RightingTable:
    """Return the ship's righting table. It depends on her hull and draught but not her GM, and is cached.

    Levers are in m, for heels to 90°. See docs/methods/hull.md.
    """
    return _table(ship.hull, ship.draught, ship.length)


class _HeeledSections:
    """The sections' outlines at one heel, integrated edge by edge with Green's theorem."""

    def __init__(self, hull: Hull, heel: float) -> None:
        y = np.hstack([hull.half_breadth, -hull.half_breadth[:, ::-1], hull.half_breadth[:, :1]])
        z = np.concatenate([hull.z, hull.z[::-1], hull.z[:1]])
        across = y * math.cos(heel) + z * math.sin(heel)
        up = z * math.cos(heel) - y * math.sin(heel)
        rise = np.diff(up)
        sense = np.sign(rise)
        slope = np.divide(np.diff(across), rise, out=np.zeros_like(rise), where=np.abs(rise) > 1e-9)
        start = np.where(rise > 0, across[:, :-1], across[:, 1:])
        self.height = float(np.ptp(up))
        self._foot = np.minimum(up[:, :-1], up[:, 1:])[:, None, :]
        self._rise = np.abs(rise)[:, None, :]
        # An edge adds a cubic in its wetted height to the area and to the moment.
        terms = [(start, start**2 / 2), (slope / 2, start * slope / 2), (0 * slope, slope**2 / 6)]
        self._cubic = [np.stack(pair, axis=-1) * sense[..., None] for pair in terms]

    def immersed(self, water: Array) -> Array:
        """Return the immersed area and its transverse moment about the keel.

        `water` holds the water's heights by [wave][station].
        """
        wet = np.clip(water.T[:, :, None] - self._foot, 0, self._rise)
        square = wet * wet
        total: Array = wet @ self._cubic[0] + square @ self._cubic[1] + (square * wet) @ self._cubic[2]
        return total.T


def _balance(
    sections: _HeeledSections, water: Array, modes: Array, lengths: Array, volume: float
) -> tuple[Array, Array]:
    """Sink and trim the ship until she floats on each wave. Return the water's heights and the lever KN.

    Newton's method. A step is shortened whenever it overshoots, as it does when the deck goes under.
    """
    water = water.copy()
    weights = modes * lengths / volume
    probe = 1e-4 * sections.height
    lever = np.zeros(len(water))
    reach = np.full(len(water), sections.height / 8)
    last_step = np.zeros((len(water), 2))
    todo = np.arange(len(water))
    for _ in range(_MOST_STEPS):
        area, moment = sections.immersed(water[todo])
        lever[todo] = moment @ lengths / np.maximum(area @ lengths, _TOLERANCE * volume)
        lack = np.array([1.0, 0.0]) - area @ weights.T
        unsettled = np.abs(lack).max(axis=1) > _TOLERANCE
        todo, area, lack = todo[unsettled], area[unsettled], lack[unsettled]
        if not todo.size:
            break
        breadth = (sections.immersed(water[todo] + probe)[0] - area) / probe
        stiffness = (breadth[:, None, :] * weights) @ modes.T + 1e-4 / sections.height * np.eye(2)
        step = np.linalg.solve(stiffness, lack[..., None])[..., 0]
        size = np.abs(step).sum(axis=1)
        overshot = (step * last_step[todo]).sum(axis=1) < 0
        reach[todo] *= np.where(overshot & (size > reach[todo]), 0.5, 1.0)
        last_step[todo] = step * np.minimum(1, reach[todo] / size)[:, None]
        water[todo] += last_step[todo] @ modes
    return water, lever


def in_waves(hull: Hull, draught: float, length: float, waves: Array, heels: Array) -> tuple[Array, Array]:
    """Return the residual lever by [wave][heel], and the change of GM by wave, m, as in a RightingTable.

    `waves` are elevations at the refined hull's stations. `heels` rise evenly from zero.
    """
    calm = calm_water(hull, draught)
    hull = hull.refined()
    lengths = hull.station_lengths()
    modes = np.stack([np.ones_like(hull.x), 2 * (hull.x - calm.lcb) / length])
    water, _ = _balance(_HeeledSections(hull, 0), draught + waves, modes, lengths, calm.volume)
    km = metacentre_height(hull, immersed_sections(hull, water))

    residual = np.zeros((len(waves), heels.size))
    previous = water
    for column, heel in enumerate(heels[1:], start=1):
        guess, previous = 2 * water - previous, water
        water, kn = _balance(_HeeledSections(hull, heel), guess, modes, lengths, calm.volume)
        residual[:, column] = kn - calm.km * math.sin(heel)
    return residual, km - calm.km


@lru_cache(maxsize=16)
def _table(hull: Hull, draught: float, length: float) -> RightingTable:
    heels = np.linspace(0, math.pi / 2, _HEELS)
    spacing = min(_BREAKING_AMPLITUDE * length, _LARGEST_AMPLITUDE) / _AMPLITUDES_EACH_SIDE
    amplitudes = spacing * np.arange(-_AMPLITUDES_EACH_SIDE, _AMPLITUDES_EACH_SIDE + 1, dtype=float)
    waves = np.outer(amplitudes, np.cos(math.tau * (hull.refined().x / length - 0.5)))
    residual, gm_change = in_waves(hull, draught, length, waves, heels)
    gm_change -= gm_change[_AMPLITUDES_EACH_SIDE]
    for shared in (heels, amplitudes, residual, gm_change):
        shared.setflags(write=False)
    return RightingTable(heels, amplitudes, residual, gm_change)
