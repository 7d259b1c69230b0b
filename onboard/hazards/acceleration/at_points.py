"""RMS accelerations at the ship's points and their levels, for both the vertical and the lateral hazard.

Responses are computed once over speed, bearing and wave frequency. Each heading and each variant of the sea
is then only another set of weights, and each point is another combination of a few motions.
"""

import math
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from onboard.estimate.roll.natural_period import NaturalPeriod
from onboard.facts.base import Fact
from onboard.hazards.base import Conditions, Grid, HazardMap, Level
from onboard.hazards.wave_slope import slope_in_depth
from onboard.ship.limits import Limits
from onboard.ship.model import Ship
from onboard.ship.roll.stabilisers import fin_damping
from onboard.ship.seakeeping.rao_grid import LATERAL, Complex, Dof
from onboard.ship.seakeeping.raos import Raos, ship_raos
from onboard.units import Array, G
from onboard.waves.depth import as_in_deep_water, wave_number
from onboard.waves.encounter import encounter_frequency
from onboard.waves.sea import WaveSystem
from onboard.waves.spectrum import COMPONENT_BAND, jonswap, spreading

LARGEST_OVER_RMS = 3.4
"""The median of a linear motion's largest value in half an hour, to either side, divided by its RMS."""
_BEARINGS = np.linspace(0, math.pi, 25)[:, None]
_FREQUENCY_STEP = 0.035
"""The relative step between frequencies. It is about half the width of a lightly damped roll resonance."""
_EXTRA_DAMPING = np.array([0, 0.02, 0.07, 0.25])
"""The shares of critical damping that cubic damping and fins may add. A cell is interpolated among them."""
_EXTRA_WITH_FINS = np.array([0, 0.02, 0.06, 0.11, 0.17, 0.26])


class Seaway:
    """A ship in a sea. Motions are [speed][bearing][frequency], and results [variant][heading][speed].

    The first variant is the sea itself. The other possible seas follow.
    """

    def __init__(self, conditions: Conditions, grid: Grid) -> None:
        ship, sea, self._conditions = conditions.ship, conditions.sea, conditions
        self._ship, self._sea, self._speeds = ship, sea, grid.speeds
        self.raos = ship_raos(ship)
        peaks = [math.tau / system.tp for system in sea.systems]
        # A small craft's accelerations come from far out in the spectrum's tail.
        top = max(COMPONENT_BAND[1] * max(peaks), math.sqrt(60 * G / ship.length))
        # The band is rounded outward, so that a slowly changing sea can keep its cached motions.
        ends = np.log([0.9 * COMPONENT_BAND[0] * min(peaks), top]) / _FREQUENCY_STEP / 4
        self._band = range(4 * math.floor(ends[0]), 4 * math.ceil(ends[1]))
        self._omega = _frequencies(self._band)
        self.encounter = encounter_frequency(self._omega, _BEARINGS, grid.speeds[:, None, None], sea.depth)
        variants = (sea, *sea.possible())
        systems = [system for each in variants for system in each.systems]
        self._first_systems = np.cumsum([0, *(len(each.systems) for each in variants[:-1])])
        self._variances = np.array([jonswap(self._omega, each) for each in systems]) * self._omega
        self._variances *= _FREQUENCY_STEP
        starboard, port = np.stack([_fan(each, grid.headings) for each in systems], axis=1)
        self._fans = {False: starboard + port, True: starboard - port}

    def motion(self, dof: Dof, upright: bool = False) -> Complex:
        depth = self._sea.depth
        return np.array(
            [_motion(self.raos, dof, upright, self._band, speed, depth) for speed in self._speeds]
        )

    def wave(self, arm: float) -> Complex:
        """Return the wave elevation on her centreline, `arm` metres forward of the RAOs' origin."""
        return np.asarray(np.exp(1j * wave_number(self._omega, self._sea.depth) * np.cos(_BEARINGS) * arm))

    def covariance(self, a: Complex, b: Complex, mirrored: bool = False) -> Array:
        """Return the covariance of two responses.

        Set `mirrored` if exactly one of them changes sign when the waves come from port.
        """
        by_bearing = (a.real * b.real + a.imag * b.imag) @ self._variances.T
        return np.add.reduceat(self._fans[mirrored] @ by_bearing.T, self._first_systems)

    def tabled_roll(self, period: NaturalPeriod) -> bool:
        """Whether to use the yard's roll table. It assumes one GM, so a measured period overrules it."""
        table = self._ship.rao_table
        return table is not None and "roll" in table.grids and period.source != "measured"

    def rolls(self, period: NaturalPeriod) -> list[tuple[Complex, "Array | float"]]:
        """Return the roll response at several dampings, each with its weight in every cell.

        Cubic damping is linearised for the resulting roll: ζ grows by 1.5·c·σ²/ω₀², with σ the RMS roll rate
        (Kaplan 1966). Fins are linearised likewise.
        """
        if self.tabled_roll(period):
            return [(self.motion("roll"), 1.0)]
        damping = self._conditions.damping(self._speeds)
        gm = self._ship.gm_at(period.value)
        slope = _slope(self._ship, self._band, gm, self._sea.depth)
        tuning = self.encounter * period.value / math.tau
        linear = np.maximum(damping.linear, 0.005)[:, None, None]
        tank = self._ship.tank.stiffness(self.encounter, gm) if self._ship.tank else np.array(0j)
        stiffness, drag = 1 - tuning**2 + tank.real, 2 * linear * tuning + tank.imag
        extras = _EXTRA_WITH_FINS if self._ship.fins else _EXTRA_DAMPING
        reach = np.hypot(*np.gradient(stiffness, axis=(1, 2))) / 2
        rolls = [slope * _resonance(stiffness, drag + 2 * extra * tuning, reach) for extra in extras]
        rates = np.array([self.covariance(rate := roll * tuning, rate) for roll in rolls])
        lack = 1.5 * damping.cubic * rates - extras[:, None, None, None]
        if fins := self._ship.fins:
            # A saturated fin damps a Gaussian roll as it does a regular one of √(8/π) deviations.
            lack += fin_damping(fins.heel(self._speeds, self._ship.volume, gm), np.sqrt(8 / math.pi * rates))
        place = np.clip(lack[:-1] / np.maximum(lack[:-1] - lack[1:], 1e-12), 0, 1).sum(axis=0)
        weights = (np.maximum(1 - np.abs(place - index), 0) for index in range(len(rolls)))
        return [(roll, weight) for roll, weight in zip(rolls, weights, strict=True) if weight.any()]

    def judge(self, rms: Array, limits: Sequence[Limits], notes: Sequence[Fact]) -> HazardMap:
        """Return a map of the largest RMS, with the level of the point that is worst for its own limits.

        Levels allow for one standard deviation of the RMS, caused by the uncertainty of the sea.
        """
        value = rms[:, 0]
        rises = np.maximum(rms[:, 1:] - rms[:, :1], 0)
        # About half of the possible seas raise the RMS.
        doubt = 2 * (rises**2).mean(axis=1)
        judged = value + np.sqrt(doubt + (self._sea.height_doubt * value) ** 2)
        caution, danger = np.array(limits).T[..., None, None]
        severity = (judged / danger).max(axis=0)
        level = np.select(
            [~np.isfinite(severity), severity >= 1, (judged >= caution).any(axis=0)],
            [Level.UNKNOWN, Level.DANGER, Level.CAUTION],
            Level.CLEAR,
        ).astype(np.int8)
        points = {point.name: each for point, each in zip(self._ship.points, value, strict=True)}
        limit = limits[0].danger if np.ptp(danger) == 0 else None
        own = {name: each.danger for name, each in zip(points, limits, strict=True)}
        return HazardMap(
            "g",
            value.max(axis=0),
            level,
            severity,
            limit,
            points,
            (*notes, *self.raos.notes),
            own,
            upper_share=severity,
        )


seaway_of = lru_cache(maxsize=1)(Seaway)
"""The last `Seaway` is cached, so that the hazards of one chart share it."""


def _fan(system: WaveSystem, headings: Array) -> Array:
    """Return the share of a system's variance at each bearing: [starboard or port][heading][bearing]."""
    step = math.pi / (len(_BEARINGS) - 1)
    off = np.array([_BEARINGS.T, -_BEARINGS.T]) + headings[:, None] - system.direction
    # A spread of directions narrower than the spacing of the nodes would fall between them.
    fan = spreading(off, min(system.spread, 3 / step**2))
    fan[..., [0, -1]] /= 2
    return np.asarray(fan / fan.sum(axis=(0, 2), keepdims=True))


def _resonance(stiffness: Array, damping: Array, reach: Array) -> Complex:
    """Return 1/(stiffness + i·damping), with its square averaged over stiffnesses within ±`reach`.

    Each node stands for a patch of bearings and frequencies. In a quartering sea the resonance is narrower
    than a patch. Without the average, the roll would jump from one speed to the next as a node hits it.
    """
    square, span = stiffness**2 + damping**2, 2 * reach * np.abs(damping) + 1e-12
    mean = np.arctan2(span, square - reach**2) / span
    return np.asarray(np.sqrt(mean / square) * (stiffness - 1j * damping))


def _frequencies(band: range) -> Array:
    return np.asarray(np.exp(np.array(band) * _FREQUENCY_STEP))


@lru_cache(maxsize=160)
def _motion(raos: Raos, dof: Dof, upright: bool, band: range, speed: float, depth: float | None) -> Complex:
    omega = _frequencies(band)
    deep = as_in_deep_water(omega, depth)
    # Roll resonates at its own frequency in any depth. The other motions depend more on the wave's length.
    motion = (raos.upright if upright else raos.at)(dof, omega if dof == "roll" else deep, _BEARINGS, speed)
    # In shallow water a wave is steeper, and its orbits are wider, both by 1/tanh kh.
    return motion * (deep / omega) ** 2 if dof in LATERAL else motion


@lru_cache(maxsize=16)
def _slope(ship: Ship, band: range, gm: float, depth: float | None) -> Complex:
    return slope_in_depth(ship, _frequencies(band), _BEARINGS, gm, depth)
