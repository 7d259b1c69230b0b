"""The roll equation's coefficients, and the time step that suits them.

φ'' + 2ζω₀φ' + (c/ω₀)φ'³ + ω₀²·GZ(φ, η(t))/GM = ω₀²·s(t)
"""

import math
from functools import lru_cache

import numpy as np

from onboard.hazards.base import Conditions, Grid
from onboard.hazards.ensemble.runs import Singles
from onboard.ship.cargo.securing import height_over_roll_axis
from onboard.ship.hull.margins import ALL_WAVES, GM_SWING_MARGIN
from onboard.ship.hull.righting import righting_table
from onboard.ship.model import Ship
from onboard.ship.roll.stabilisers import full_angle_roll
from onboard.units import Array, G
from onboard.waves.effective import regular_equivalent
from onboard.waves.spectrum import components

WATCH = 1800.0
"""The time over which a run's largest roll is taken, s."""
RUN_IN = 600.0
"""The time simulated before WATCH begins, s, because parametric roll builds up slowly.

It is twenty rolls of a large container ship.
"""
RECORD = RUN_IN + WATCH
START_HEEL = math.radians(2)
FLARE_HEEL = math.radians(25)
"""The shorter waves change her GZ through her flare up to about this heel."""

_ROLL_PHASE = 0.4
"""The largest phase that the natural roll may advance in one time step, rad."""
_STIFFEST_PHASE = 0.7
"""The largest phase that a roll at the steepest part of GZ may advance in one time step, rad."""
_WAVE_PHASE = 0.95
"""The largest phase that the effective wave may advance in one time step, rad."""
_STEP_COUNTS = sorted(
    odd << power for odd in (1, 3, 5) for power in range(16) if 2048 <= odd << power <= 32768
)
"""The allowed numbers of steps: quick for the FFT, and far enough apart that the choice seldom changes.

The waves set the smallest number. However slowly she rolls, a longer step overstates the effect of short
waves.
"""


def step_count(conditions: Conditions, grid: Grid) -> int:
    """Return the number of steps in a record: enough for the roll, the steepest part of GZ and the waves."""
    ship, period = conditions.ship, conditions.roll_period
    heights, encounters = regular_equivalent(
        components(conditions.sea, 24, 7), ship.length, grid.headings, grid.speeds
    )
    table = righting_table(ship)
    met = np.abs(table.amplitudes) <= heights.max() / 2
    steepest = (np.diff(table.gz(ship.gm_at(period.low))[met]) / table.heels[1]).max()
    natural = math.tau / period.low
    # Waves met much faster than she can roll have little effect on her, so they need not all be resolved.
    waves = min(encounters[heights >= heights.max() / 2].max(), 6 * natural)
    stiffest = math.sqrt(G * max(steepest, 0)) / ship.gyradius
    needed = RECORD * max(natural / _ROLL_PHASE, stiffest / _STIFFEST_PHASE, waves / _WAVE_PHASE)
    return next((count for count in _STEP_COUNTS if count >= needed), _STEP_COUNTS[-1])


def stiffness_table(ship: Ship, reach: float, shape: tuple[int, int]) -> Singles:
    """Return the table of (GZ − GM·sin φ)/φ, m, by [heel][elevation].

    The heels are evenly spaced from 0 to 90°. The elevations are the middles of equal steps over ±`reach`.
    """
    amplitudes, by_heel = righting_table(ship).amplitudes, _secants(ship, shape[0])
    elevations = reach * ((2 * np.arange(shape[1]) + 1) / shape[1] - 1)
    table = np.array([np.interp(elevations, amplitudes, row) for row in by_heel])
    # The change of GM that is common to crests and troughs is due to her flare. Shorter waves add to it too.
    by_flare = (table[0] + table[0, ::-1]) / 2
    fading = np.exp(-((np.linspace(0, math.pi / 2, shape[0]) / FLARE_HEEL) ** 2))
    shorter_waves = (ALL_WAVES[ship.knowledge] / GM_SWING_MARGIN[ship.knowledge]) ** 2 - 1
    return np.asarray(table + shorter_waves * np.outer(fading, by_flare), np.float32)


@lru_cache(maxsize=4)
def _secants(ship: Ship, count: int) -> Array:
    table = righting_table(ship)
    secant = np.column_stack([table.gm_change, table.residual_lever[:, 1:] / table.heels[1:]])
    heels = np.linspace(0, table.heels[-1], count)
    return np.array([np.interp(heels, table.heels, row) for row in secant]).T


def top_height(ship: Ship) -> float:
    """Return the height above the roll axis at which the runs record the acceleration, m: her top cargo's."""
    return max([1.0, *(height_over_roll_axis(ship, position.z) for position in ship.cargo)])


def leapfrog_coefficients(
    ship: Ship, periods: Array, speeds: Array, linear: Array, cubic: Array, step: float
) -> Singles:
    """Return the `ships` of `kernels.roll_runs`, by [speed][coefficient][run], with time counted in steps.

    The damping is given by [speed][run].
    Each is adjusted for the scheme's own error, so that a small roll has exactly its period and its height at
    resonance, whatever the step.
    """
    phase, spring, drag = _oscillator(periods, step)
    gm = np.array([ship.gm_at(period) for period in periods])
    height = top_height(ship) / G * (phase / step) ** 2 / spring
    rows = [spring, spring / gm, linear * drag, cubic * drag / np.sin(phase) ** 2 / 2, height]
    if ship.fins or ship.tank:
        rows += stabiliser_coefficients(ship, periods, speeds, step)
    return np.stack(np.broadcast_arrays(*rows), axis=1).astype(np.float32)


def stabiliser_coefficients(ship: Ship, periods: Array, speeds: Array, step: float) -> list[Array]:
    """Return the six coefficients of her fins and her tank, each of which broadcasts to [speed][run].

    They are half of the fins' greatest acceleration, and the rate at which they reach it; the tank's loss of
    GM over her GM; its fluid's ω² and half of its damping term; and its largest angle.
    """
    (phase, spring, _), gm = _oscillator(periods, step), np.array([ship.gm_at(period) for period in periods])
    heel = ship.fins.heel(speeds, ship.volume, 1.0)[:, None] / gm if ship.fins else np.zeros(1)
    of_fins = [spring * heel / 2, full_angle_roll(heel) * np.sin(phase)]
    if (tank := ship.tank) is None:
        return of_fins + 4 * [np.zeros(1)]
    _, fluid_spring, drag = _oscillator(np.array([tank.period]), step)
    return [*of_fins, tank.gm_loss / gm, fluid_spring, tank.damping * drag, np.array([tank.largest_angle])]


def _oscillator(periods: Array, step: float) -> tuple[Array, Array, Array]:
    """Return the phase that it advances in a step, and its ω² and ω as the scheme needs them."""
    phase = np.minimum(math.tau / periods * step, 1.0)
    return phase, (2 * np.sin(phase / 2)) ** 2, 2 * np.tan(phase / 2)
