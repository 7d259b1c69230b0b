"""RMS acceleration along the deck, athwartships: sway'' + (x − x_G)·yaw'' + height·roll'' − g·sin(roll)."""

from dataclasses import replace

import numpy as np

from onboard.alerts.catalogue import AlertId
from onboard.facts.base import Fact
from onboard.facts.hazards import NotPredicted, SeatedLimit
from onboard.hazards.accelerations import seaway_of
from onboard.hazards.base import Conditions, Gravity, Grid, Hazard, HazardMap, Level
from onboard.ship.limits import FAST_CRAFT_LATERAL_PEAK_G, lateral_limits
from onboard.units import G


def assess(conditions: Conditions, grid: Grid) -> HazardMap:
    """Predict the RMS lateral acceleration at her worst point, in g, by linear strip theory.

    Cubic roll damping is linearised. It holds for displacement speeds and moderate rolls; see
    docs/methods/motions.md.
    """
    ship, period = conditions.ship, conditions.roll_period
    seaway = seaway_of(conditions, grid)
    tabled = ship.rao_table.grids if ship.rao_table else {}
    # The yard's sway is at the waterline and includes the yard's roll. Strip theory's is at the roll axis.
    whole = seaway.tabled_roll(period) and "sway" in tabled
    axis = ship.draught + (0 if whole else seaway.raos.roll_axis(ship.gm_at(period.value)))
    square = -(seaway.encounter**2)
    sway, yaw = square * seaway.motion("sway", upright=not whole), square * seaway.motion("yaw")

    yawing = seaway.covariance(yaw, yaw)
    covariances = np.zeros((3, 3, *yawing.shape))
    covariances[1, 1] = yawing
    for roll, weight in seaway.rolls(period):
        # sin(roll) is taken as roll, which is 2% high at 20°.
        terms = sway - G * roll, yaw, square * roll
        for i, j in ((0, 0), (0, 1), (0, 2), (1, 2), (2, 2)):
            covariances[i, j] += weight * seaway.covariance(terms[i], terms[j])
            covariances[j, i] = covariances[i, j]

    arms = [(1, point.x - seaway.raos.origin, point.z - axis) for point in ship.points]
    limits = [lateral_limits(ship, point) for point in ship.points]
    notes: list[Fact] = []
    for_comfort = [ship.kind == "fast-craft" and point.lateral_limit_g is None for point in ship.points]
    if any(for_comfort):
        notes.append(SeatedLimit(FAST_CRAFT_LATERAL_PEAK_G))
    if ship.hulls == 2:
        notes.append(NotPredicted.FOR_A_CATAMARAN)
    judged = seaway.judge(seaway.rms_g(list(covariances), arms), limits, notes)
    # The limit at which passengers must sit down is about comfort, so passing it is only a caution.
    is_discomfort = all(for_comfort) & (judged.level == Level.DANGER)
    return replace(judged, level=np.where(is_discomfort, np.int8(Level.CAUTION), judged.level))


HAZARD = Hazard(
    name="lateral_acceleration",
    alert=AlertId.LATERAL_ACCELERATION,
    applies=lambda _: True,
    assess=assess,
    gravity=lambda ship: Gravity.DISCOMFORT if ship.kind == "fast-craft" else Gravity.STRAIN,
)
