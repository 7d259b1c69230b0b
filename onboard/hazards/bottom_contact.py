"""Touching the bottom in shallow water, with her bilge as she rolls or with an end as she pitches."""

import numpy as np

from onboard.alerts.catalogue import AlertId
from onboard.facts.hazards import ShallowWater
from onboard.hazards import roll
from onboard.hazards.acceleration.at_points import LARGEST_OVER_RMS, seaway_of
from onboard.hazards.base import Conditions, Grid, Hazard, HazardMap
from onboard.hazards.ensemble.odds import judge_runs, typical
from onboard.hazards.wind_heel import steady_heel
from onboard.ship.under_keel import NEAR_SHARE, bilge_drop, squat
from onboard.units import Array

SHOULDERS, KEEL_ENDS = (0.3, 0.7), (0.05, 0.95)
"""The ends of her full bilge and of her keel, as shares of her length from aft."""


def assess(conditions: Conditions, grid: Grid) -> HazardMap:
    """Predict the median of the least water under her in half an hour, in m.

    The chance is that of using NEAR_SHARE of the water under her keel. See docs/methods/depth.md.
    """
    ship, depth, seaway = conditions.ship, conditions.sea.depth, seaway_of(conditions, grid)
    assert depth is not None
    heave, pitch = seaway.motion("heave"), seaway.motion("pitch")

    def largest_drop(places: tuple[float, float]) -> Array:
        motions = (heave + (place * ship.length - seaway.raos.origin) * pitch for place in places)
        variance = np.max([seaway.covariance(each, each)[0] for each in motions], axis=0)
        return np.asarray(LARGEST_OVER_RMS * np.sqrt(variance)[..., None])

    rolls = roll.outcome_of(conditions, grid).rolls + steady_heel(conditions, grid.headings)[:, None, None]
    at_bilge = np.hypot(bilge_drop(ship, rolls), largest_drop(SHOULDERS))
    used = np.maximum(at_bilge, largest_drop(KEEL_ENDS)) + squat(ship, grid.speeds, depth)[:, None]
    at_rest = max(depth - ship.draught, 0.01)
    level, chance, severity = judge_runs(used / (NEAR_SHARE * at_rest))
    notes = (ShallowWater(depth, is_very_shallow=depth < 2 * ship.draught),)
    return HazardMap("m", at_rest - typical(used), level, severity, notes=notes, chance=chance)


HAZARD = Hazard(
    name="bottom_contact",
    alert=AlertId.BOTTOM_NEAR,
    applies=roll.is_predicted,
    assess=assess,
    follows="roll",
    needs_depth=True,
)
