"""RMS acceleration along the deck, athwartships, where people are."""

import math
from dataclasses import replace

import numpy as np

from onboard.alerts.catalogue import AlertId
from onboard.facts.base import Fact
from onboard.facts.hazards import NotPredicted, SeatedLimit
from onboard.hazards import roll
from onboard.hazards.acceleration.sideways import sideways_of
from onboard.hazards.base import Conditions, Gravity, Grid, Hazard, HazardMap, Level
from onboard.ship.cargo.securing import height_over_roll_axis
from onboard.ship.limits import FAST_CRAFT_LATERAL_PEAK_G, lateral_limits
from onboard.ship.model import Point
from onboard.units import Array, G

LEAST_OF_LINEAR = 0.5
"""The ensemble may lower the variance of linear theory to this share of it, and no further."""


def assess(conditions: Conditions, grid: Grid) -> HazardMap:
    """Predict the RMS lateral acceleration at her worst point, in g.

    Linear theory gives the motions, and the roll ensemble corrects the size of the roll. It holds for
    displacement speeds; see docs/methods/motions.md.
    """
    ship, sideways = conditions.ship, sideways_of(conditions, grid)
    variances = [_variance(conditions, grid, point) for point in ship.points]
    limits = [lateral_limits(ship, point) for point in ship.points]
    notes: list[Fact] = []
    for_comfort = [ship.kind == "fast-craft" and point.lateral_limit_g is None for point in ship.points]
    if any(for_comfort):
        notes.append(SeatedLimit(FAST_CRAFT_LATERAL_PEAK_G))
    if ship.hulls == 2:
        notes.append(NotPredicted.FOR_A_CATAMARAN)
    judged = sideways.seaway.judge(np.sqrt(variances), limits, notes)
    # The limit at which passengers must sit down is about comfort, so passing it is only a caution.
    is_discomfort = all(for_comfort) & (judged.level == Level.DANGER)
    return replace(judged, level=np.where(is_discomfort, np.int8(Level.CAUTION), judged.level))


def _variance(conditions: Conditions, grid: Grid, point: Point) -> Array:
    """Return the variance at one point, in g², indexed [variant][heading][speed].

    The ensemble's roll takes the place of the linear one, since it has parametric roll and the curve of GZ.
    A yard's table of roll is kept, and only the parametric share of the ensemble's roll is added to it.
    """
    ship, period, sideways = conditions.ship, conditions.roll_period, sideways_of(conditions, grid)
    linear = sideways.variance(point.x, point.z)
    if not roll.is_predicted(ship):
        return linear
    outcome = roll.outcome_of(conditions, grid)
    if sideways.seaway.tabled_roll(period):
        more_roll = outcome.parametric_share.clip(0, 1) * outcome.rms**2
    else:
        more_roll = outcome.rms**2 - sideways.roll_variance[0]
    frequency = outcome.tuning * math.tau / period.value
    gain = 1 + frequency**2 * height_over_roll_axis(ship, point.z) / G
    return np.asarray(np.maximum(linear + gain**2 * more_roll, LEAST_OF_LINEAR * linear))


HAZARD = Hazard(
    name="lateral_acceleration",
    alert=AlertId.LATERAL_ACCELERATION,
    applies=lambda _: True,
    assess=assess,
    gravity=lambda ship: Gravity.DISCOMFORT if ship.kind == "fast-craft" else Gravity.STRAIN,
    follows="roll",
)
