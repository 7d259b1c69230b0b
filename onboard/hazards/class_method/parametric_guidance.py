"""Parametric roll by the class society's method: the steady roll in Grim's effective wave."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from onboard.alerts.catalogue import AlertId
from onboard.facts.hazards import RollMayBeCapsize, RollNeedsStart, RoughGuide
from onboard.hazards.base import Conditions, Grid, Hazard, HazardMap, levels_where
from onboard.hazards.class_method.averaging import (
    AMPLITUDES,
    INITIAL_ROLL,
    PHASES,
    SteadyRoll,
    calm_stiffness,
    steady_roll,
)
from onboard.ship.hull.righting import righting_table
from onboard.ship.model import ESTIMATED_HULL, Ship
from onboard.units import Array
from onboard.waves.effective import regular_equivalent
from onboard.waves.sea import Sea
from onboard.waves.spectrum import components

CAUTION_SHARE = 0.5
"""Caution begins at this share of the roll limit."""
PERIOD_STEP = 0.04
"""The largest relative step through the roll period's interval. Any dangerous resonance is wider."""
MOST_PERIODS = 12


class _Waves(NamedTuple):
    """Regular waves that represent a sea, indexed [wave][heading][speed]."""

    encounter: Array
    mean: Array
    """The mean change of GM, m."""
    swing: Array
    """The amplitude of GM's first harmonic, m."""


def assess(conditions: Conditions, grid: Grid) -> HazardMap:
    """Predict the steady roll of the principal resonance, up to 45°, over the roll period's interval.

    The value is in degrees. By ClassNK Technical Journal 7, 4.2 and 4.3; see
    docs/methods/parametric-guidance.md.
    """
    ship, period = conditions.ship, conditions.roll_period
    waves = _regular_waves(ship, conditions.sea, grid)
    steps = min(math.ceil(math.log(period.high / period.low) / PERIOD_STEP) + 1, MOST_PERIODS)
    periods = [period.value, *np.geomspace(period.low, period.high, steps)]
    rolls = [_worst_roll(conditions, each, waves, grid.speeds) for each in periods]
    reached = np.array([roll.reached for roll in rolls]) / ship.roll_limit
    sustained = np.max([roll.sustained for roll in rolls], axis=0) / ship.roll_limit

    danger = reached.max(axis=0) >= min(1, AMPLITUDES[-1] / ship.roll_limit)
    unstable = (ship.gm_at(period.high) + waves.mean < 0).any(axis=0)
    caution = (sustained >= CAUTION_SHARE) | unstable
    level = levels_where(danger, caution)
    # A danger is less severe if it occurs only at one end of the roll period's interval.
    expected = reached.mean(axis=0)
    severity = np.where(danger, 1 + expected, np.maximum(reached.max(axis=0), CAUTION_SHARE * caution))

    value = rolls[0].sustained
    notes = list(conditions.damping(grid.speeds).notes)
    if ship.knowledge != "offsets":
        notes.append(ESTIMATED_HULL)
    if (~danger & (value >= ship.roll_limit)).any():
        notes.append(RollNeedsStart(math.degrees(INITIAL_ROLL)))
    if unstable.any():
        notes.append(RoughGuide("may_loll"))
    if value.max() >= AMPLITUDES[-1]:
        notes.append(RollMayBeCapsize(math.degrees(AMPLITUDES[-1])))
    limit = math.degrees(ship.roll_limit)
    return HazardMap(
        "deg", np.degrees(value), level, severity, limit, notes=tuple(notes), upper_share=reached.max(axis=0)
    )


def _regular_waves(ship: Ship, sea: Sea, grid: Grid) -> _Waves:
    """Return one regular wave for the whole sea and, in a crossing sea, one for each system.

    A short wind sea moves the mean encounter frequency away from a swell's. The wave for the whole sea would
    therefore miss the swell's resonance.
    """
    seas = [sea, *(Sea((system,)) for system in sea.systems if len(sea.systems) > 1)]
    heights, encounters = zip(
        *(regular_equivalent(components(each), ship.length, grid.headings, grid.speeds) for each in seas),
        strict=True,
    )
    table = righting_table(ship)
    elevation = np.array(heights)[..., None, None] / 2 * np.cos(PHASES)
    change = np.interp(elevation, table.amplitudes, table.gm_change)
    return _Waves(np.array(encounters), change.mean(axis=-1), 2 * np.mean(change * np.cos(PHASES), axis=-1))


def _worst_roll(conditions: Conditions, period: float, waves: _Waves, speeds: Array) -> SteadyRoll:
    """Return the largest steady roll in any of the waves, assuming that `period` is the natural period."""
    gm = conditions.ship.gm_at(period)
    stiffness = _stiffness(conditions.ship, gm)
    damping = conditions.damping(speeds, period)
    tuning = waves.encounter * period / (2 * math.tau)
    roll = steady_roll(stiffness, tuning, waves.mean / gm, waves.swing / gm, damping.linear, damping.cubic)
    return SteadyRoll(roll.reached.max(axis=0), roll.sustained.max(axis=0))


@lru_cache(maxsize=2 * MOST_PERIODS + 2)
def _stiffness(ship: Ship, gm: float) -> Array:
    table = righting_table(ship)
    return calm_stiffness(table.heels, table.calm_gz(gm), gm)


HAZARD = Hazard(
    name="parametric_guidance",
    alert=AlertId.ROLL_RISK,
    applies=lambda ship: ship.kind != "fast-craft" and ship.hulls == 1,
    assess=assess,
    outranked_by="roll",
)
