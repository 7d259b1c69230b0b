"""Simulates a ship under way in an irregular sea, one second at a time."""

import math
from dataclasses import dataclass

import numpy as np

from onboard.readings import Motion, Position
from onboard.ship.hull.righting import righting_table
from onboard.ship.model import Ship
from onboard.ship.roll.damping import roll_damping
from onboard.ship.seakeeping.raos import effective_slope, ship_raos
from onboard.units import KNOT, NAUTICAL_MILE, Array, G, signed_angle, signed_deg
from onboard.waves.effective import grim_transfer
from onboard.waves.encounter import encounter_frequency
from onboard.waves.sea import Sea
from onboard.waves.spectrum import jonswap, spreading

COMPONENTS = 240
"""The number of waves in each wave system. Their frequencies are random, so the sea never repeats."""
STEPS = 10
"""The number of time steps in one second."""
GUST_HEEL = math.radians(0.15)
"""The standard deviation of the heel that wind gusts cause, in radians."""
GUST_TIME = 4.0
"""The correlation time of the gusts, in seconds."""


@dataclass(frozen=True, eq=False)
class _Waves:
    omega: Array
    direction: Array
    amplitude: Array


FIRST_POSITION = Position(46.0, -38.0)
"""In the North Atlantic, with open water for four days' look ahead in the passage demo."""


class Vessel:
    """A simulated ship with linear heave and pitch, and non-linear roll.

    Roll follows φ'' + 2ζω₀φ' + (c/ω₀)φ'³ + ω₀²·GZ(φ, η)/GM = ω₀²·s. Here ζ and c are the linear and cubic
    damping, ω₀ is the natural roll frequency, η is Grim's effective wave, and s is the effective wave slope
    plus the heel from gusts and list.

    `ship.gm` is the true GM at the start. During the voyage the caller may set `ordered_heading`,
    `ordered_speed`, `gm`, `sea_share` (a factor on every wave's height) and `list_angle`.
    """

    def __init__(self, ship: Ship, sea: Sea, heading: float, speed: float, seed: int) -> None:
        self.ship = ship
        self.gm = ship.gm
        self.sea_share, self.list_angle = 1.0, 0.0
        self.heading = self.ordered_heading = heading
        self.speed = self.ordered_speed = speed
        self.position = FIRST_POSITION
        self._random = np.random.default_rng(seed)
        self._waves = _draw_waves(sea, self._random)
        self._phase = np.exp(1j * self._random.uniform(0, math.tau, len(self._waves.omega)))
        self._roll, self._rate, self._gust = math.radians(0.5), 0.0, 0.0
        self._righting = righting_table(ship)
        self._responses_for: tuple[float, float, float] | None = None

    def sail(self) -> list[Motion]:
        """Advance by one second, and return that second's motions at the centre of gravity."""
        self._steer()
        if self._responses_for != (self.heading, self.speed, self.gm):
            self._update_responses()
        heave, pitch, acceleration, wave, slope = (
            self.sea_share * ((self._transfer * self._phase) @ self._step_phasors)
        ).real.tolist()
        self._phase = self._phase * self._second_phasor
        return [
            Motion(self._step_roll(wave[i], slope[i]), pitch[i], heave[i], acceleration[i])
            for i in range(STEPS)
        ]

    def _steer(self) -> None:
        """Move heading and speed towards the orders (slowly in a long ship), and advance the position."""
        size = math.sqrt(self.ship.length)
        turn, surge = math.radians(9) / size, KNOT / size
        self.heading += min(max(signed_angle(self.ordered_heading - self.heading), -turn), turn)
        self.speed += min(max(self.ordered_speed - self.speed, -surge), surge)
        run = self.speed / (60 * NAUTICAL_MILE)
        latitude = self.position.latitude_deg + run * math.cos(self.heading)
        longitude = self.position.longitude_deg + run * math.sin(self.heading) / math.cos(
            math.radians(latitude)
        )
        self.position = Position(min(max(latitude, -80.0), 80.0), signed_deg(longitude))

    def _update_responses(self) -> None:
        """Recompute the ship's response to each wave, for the present heading, speed and GM."""
        ship, waves = self.ship, self._waves
        self._responses_for = (self.heading, self.speed, self.gm)
        bearing = waves.direction - self.heading
        encounter = encounter_frequency(waves.omega, bearing, self.speed)
        raos = ship_raos(ship)
        heave = raos.at("heave", waves.omega, bearing, self.speed)
        pitch = raos.at("pitch", waves.omega, bearing, self.speed)
        slope = effective_slope(ship, waves.omega, bearing, self.gm)
        # Grim's effective wave is defined amidships, but the RAOs refer to the centre of gravity.
        phase_lead = waves.omega**2 / G * np.cos(bearing) * (ship.length / 2 - raos.origin)
        effective = grim_transfer(waves.omega, bearing, ship.length) * np.exp(1j * phase_lead)
        self._transfer = np.array([heave, pitch, -(encounter**2) * heave, effective, slope]) * waves.amplitude
        self._step_phasors = np.exp(1j * np.outer(encounter, np.arange(STEPS) / STEPS))
        self._second_phasor = np.exp(1j * encounter)
        period = ship.roll_period_at(self.gm)
        damping = roll_damping(ship, period, np.array([self.speed]))
        self._omega = math.tau / period
        self._damping = float(damping.linear[0]), float(damping.cubic[0])
        self._levers = (self._righting.gz(self.gm) / self.gm).tolist()

    def _step_roll(self, wave: float, slope: float) -> float:
        step, omega, (linear, cubic) = 1 / STEPS, self._omega, self._damping
        kick = GUST_HEEL * math.sqrt(2 * step / GUST_TIME) * self._random.standard_normal()
        self._gust += kick - self._gust * step / GUST_TIME
        drag = 2 * linear * omega + cubic / omega * self._rate**2
        moment = omega**2 * (slope + self._gust + self.list_angle - self._lever(self._roll, wave))
        self._rate = (self._rate * (1 - drag * step / 2) + moment * step) / (1 + drag * step / 2)
        self._roll = min(max(self._roll + self._rate * step, -1.4), 1.4)
        return self._roll

    def _lever(self, heel: float, wave: float) -> float:
        """Return GZ/GM at this heel and effective wave, interpolated in the righting table."""
        row, up = _locate(self._righting.amplitudes, wave)
        column, over = _locate(self._righting.heels, abs(heel))
        low, high = (
            levers[column] + over * (levers[column + 1] - levers[column])
            for levers in self._levers[row : row + 2]
        )
        return float(low + up * (high - low)) * math.copysign(1, heel)


def _locate(axis: Array, value: float) -> tuple[int, float]:
    """Return the index of the interval of `axis` that holds `value`, and how far along it is, from 0 to 1."""
    index = min(max(int(axis.searchsorted(value)) - 1, 0), len(axis) - 2)
    below, above = axis.item(index), axis.item(index + 1)
    return index, min(max((value - below) / (above - below), 0.0), 1.0)


def _draw_waves(sea: Sea, random: np.random.Generator) -> _Waves:
    """Draw random waves that make up the sea. Each carries an equal share of its wave system's energy."""
    omegas, directions, amplitudes = [], [], []
    angles = np.linspace(-math.pi / 2, math.pi / 2, 181)
    for system in sea.systems:
        omega = math.tau / system.tp * np.linspace(0.5, 4, 600)
        omegas.append(_sample(omega, jonswap(omega, system), random))
        offsets = _sample(angles, spreading(angles, system.spread), random)
        directions.append(system.direction + random.permutation(offsets))
        amplitudes.append(np.full(COMPONENTS, system.hs / math.sqrt(8 * COMPONENTS)))
    return _Waves(np.concatenate(omegas), np.concatenate(directions), np.concatenate(amplitudes))


def _sample(values: Array, density: Array, random: np.random.Generator) -> Array:
    """Draw COMPONENTS random values from a density, one from each slice of equal probability."""
    share = np.cumsum(density + 1e-30)
    return np.interp(
        (np.arange(COMPONENTS) + random.random(COMPONENTS)) / COMPONENTS, share / share[-1], values
    )
