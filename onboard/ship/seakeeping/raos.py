"""The ship's linear responses to a regular wave: the yard's table if she has one, else strip theory.

For a wave a·cos(ωe·t) at the origin, a motion is Re(a·RAO·exp(iωe·t)), in m or rad, with ωe signed. The
origin is on the waterline at the longitudinal centre of gravity. Heave is up, pitch bow up, sway and yaw to
starboard, and roll starboard down. ω is the wave's own frequency; bearing 0 is a head sea.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from onboard.facts.base import Fact
from onboard.facts.hazards import TableLacksMotions, TableSpeeds, TooFastForStripTheory
from onboard.ship.hull.hydrostatics import Hydrostatics, calm_water
from onboard.ship.model import ESTIMATED_HULL, Ship
from onboard.ship.roll.damping import roll_damping
from onboard.ship.seakeeping.rao_grid import Complex, Dof, RaoGrid
from onboard.ship.seakeeping.strip import BEARINGS, StripCase, StripSolution, encounter_ratio
from onboard.units import KNOT, Array, G

HIGHEST_FROUDE = 0.45
"""Above this Froude number a hull begins to lift and trim, which strip theory does not model."""
TYPICAL_ROLL = math.radians(5)
"""The amplitude at which cubic damping is linearised, if the caller gives no damping."""
SMALLEST_GM = 0.01
"""The effective slope is a moment divided by GM. That GM is kept above this share of the breadth."""


@dataclass(frozen=True, eq=False)
class Raos:
    ship: Ship

    @property
    def source(self) -> str:
        """Where heave and pitch come from: "table" if the table gives either, else "strip theory"."""
        return "table" if {"heave", "pitch"} & set(self._given) else "strip theory"

    @property
    def origin(self) -> float:
        """The centre of gravity's distance forward of the aft perpendicular, m."""
        return self._calm.lcb

    @cached_property
    def notes(self) -> tuple[Fact, ...]:
        ship = self.ship
        notes = list(ship.rao_table.notes) if ship.rao_table else []
        if missing := [dof for dof in ("heave", "pitch") if dof not in self._given]:
            if self._given:
                notes.append(TableLacksMotions(tuple(missing)))
            if ship.knowledge != "offsets":
                notes.append(ESTIMATED_HULL)
            if ship.max_speed > (fastest := HIGHEST_FROUDE * math.sqrt(G * ship.length)):
                notes.append(TooFastForStripTheory(fastest / KNOT))
        if self._given:
            low = max(grid.speeds[0] for grid in self._given.values())
            high = min(grid.speeds[-1] for grid in self._given.values())
            if low > ship.min_speed + KNOT / 2 or high < ship.max_speed - KNOT / 2:
                notes.append(TableSpeeds(low / KNOT, high / KNOT if high > low else None))
        return tuple(notes)

    def at(self, dof: Dof, omega: "Array | float", bearing: "Array | float", speed: float) -> Complex:
        """Return one motion per metre of wave amplitude. `omega` and `bearing` broadcast; `speed` is m/s."""
        if dof in self._given:
            return self._given[dof].at(omega, bearing, speed)
        if dof == "roll":
            return roll_response(self.ship, self.ship.roll_period_at(self.ship.gm), omega, bearing, speed)
        upright = self.upright(dof, omega, bearing, speed)
        if dof == "sway":
            return upright - self.roll_axis(self.ship.gm) * self.at("roll", omega, bearing, speed)
        return upright

    def upright(self, dof: Dof, omega: "Array | float", bearing: "Array | float", speed: float) -> Complex:
        """Return strip theory's heave, pitch, sway or yaw with no roll. The sway is that of the roll axis."""
        solution = self._solution
        grid = RaoGrid(dof, solution.speeds, BEARINGS, solution.omega, getattr(solution, dof))
        value = grid.at(omega, bearing, speed)
        return value / encounter_ratio(omega, bearing, speed) ** 2 if dof in {"sway", "yaw"} else value

    def roll_axis(self, gm: float) -> float:
        """Return the roll axis's height above the waterline, in m. It lies between G and the added mass."""
        if self.ship.hulls == 2:
            return 0.0
        added, height = self._solution.added_sway
        return float((self._calm.km - gm - self.ship.draught + added * height) / (1 + added))

    def slope(self, gm: float) -> RaoGrid:
        """Return the effective wave slope at this GM. In long waves it tends to the same limit as roll."""
        solution = self._solution
        if self.ship.hulls == 2:
            # A catamaran rolls because each hull heaves on its own part of the wave.
            k, arm = solution.omega**2 / G, (self.ship.breadth - self.ship.waterline_breadth / 2) / 2
            along = np.sinc(k * self.ship.length * np.cos(BEARINGS)[:, None] / math.tau)
            across = np.sin(k * arm * np.sin(BEARINGS)[:, None]) / arm * np.exp(-k * self.ship.draught / 2)
            return RaoGrid(
                "roll",
                solution.speeds[:1],
                BEARINGS,
                solution.omega,
                np.asarray([-1j * across * along], complex),
            )
        lever = solution.heeling_lever / max(gm, SMALLEST_GM * self.ship.breadth)
        values = lever - solution.omega**2 / G * solution.sway[:1]
        return RaoGrid("roll", solution.speeds[:1], BEARINGS, solution.omega, values)

    @cached_property
    def _given(self) -> dict[Dof, RaoGrid]:
        return dict(self.ship.rao_table.grids) if self.ship.rao_table else {}

    @cached_property
    def _calm(self) -> Hydrostatics:
        return calm_water(self.ship.hull, self.ship.draught)

    @cached_property
    def _solution(self) -> StripSolution:
        ship = self.ship
        gyradius = ship.pitch_gyradius_ratio * ship.length
        return _solved(
            ship.strip_solver, StripCase(ship.hull, ship.draught, ship.length, gyradius, ship.max_speed)
        )


@lru_cache(maxsize=16)
def ship_raos(ship: Ship) -> Raos:
    """Return her RAOs. Strip theory is solved, or fetched from the cache, when it is first needed.

    In m or rad for each metre of wave amplitude; for small motions, up to HIGHEST_FROUDE. See
    docs/methods/motions.md.
    """
    return Raos(ship)


@lru_cache(maxsize=8)
def _solved(solver: Callable[[StripCase], StripSolution], case: StripCase) -> StripSolution:
    return solver(case)


def effective_slope(
    ship: Ship, omega: "Array | float", bearing: "Array | float", gm: float | None = None
) -> Complex:
    """Return the effective wave slope s in φ'' + … + ω₀²·GZ/GM = ω₀²·s, in rad per metre of wave amplitude.

    It is the moment of the incident and diffracted waves on the upright ship at rest, free to sway and yaw,
    divided by her weight times GM. In long waves it is −ik·sin(bearing). `gm` defaults to the ship's.
    """
    return ship_raos(ship).slope(ship.gm if gm is None else gm).at(omega, bearing, 0.0)


def roll_response(
    ship: Ship,
    period: float,
    omega: "Array | float",
    bearing: "Array | float",
    speed: float,
    damping: float | None = None,
) -> Complex:
    """Return the linear roll response, in rad/m, for this natural period.

    It holds for small rolls. `damping` is the total share of critical damping. The period is in s, `omega` in
    rad/s and the speed in m/s. See docs/methods/motions.md.
    """
    if damping is None:
        damping = float(roll_damping(ship, period, np.array([speed])).at_amplitude(TYPICAL_ROLL)[0])
    tuning = (omega + omega**2 / G * speed * np.cos(bearing)) * period / math.tau
    slope = effective_slope(ship, omega, bearing, ship.gm_at(period))
    return np.asarray(slope / (1 - tuning**2 + 2j * max(damping, 1e-3) * tuning))
