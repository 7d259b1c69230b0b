"""RMS vertical acceleration at a displacement ship's points: heave + (x − x_G)·pitch − y·roll."""

import numpy as np

from onboard.alerts.catalogue import AlertId
from onboard.estimate.roll.natural_period import NaturalPeriod
from onboard.facts.hazards import RaisedToMeasured
from onboard.hazards.acceleration.at_points import Seaway, seaway_of
from onboard.hazards.base import Conditions, Gravity, Grid, Hazard, HazardMap
from onboard.ship.limits import vertical_limits
from onboard.ship.model import Ship
from onboard.units import Array, G


def assess(conditions: Conditions, grid: Grid) -> HazardMap:
    """Predict the RMS vertical acceleration at her worst point, in g, by strip theory or her RAO table.

    It holds for displacement speeds. See docs/methods/motions.md.
    """
    ship, scale = conditions.ship, conditions.acceleration_scale
    seaway = seaway_of(conditions, grid)
    limits = [vertical_limits(ship, point) for point in ship.points]
    rms = scale * vertical_rms_g(ship, seaway, conditions.roll_period)

    notes = []
    if scale > 1:
        notes.append(RaisedToMeasured("vertical_acceleration", scale))
    return seaway.judge(rms, limits, notes)


def vertical_rms_g(ship: Ship, seaway: Seaway, period: NaturalPeriod) -> Array:
    """Return the RMS vertical acceleration, in g, indexed [point][variant of the sea][heading][speed]."""
    square = seaway.encounter**2
    heave, pitch = square * seaway.motion("heave"), square * seaway.motion("pitch")
    both = seaway.covariance(heave, pitch)
    with_heave, with_pitch, rolling = np.zeros((3, *both.shape))
    if any(point.y for point in ship.points):
        for angle, weight in seaway.rolls(period):
            roll = square * angle
            with_heave += weight * seaway.covariance(heave, roll, mirrored=True)
            with_pitch += weight * seaway.covariance(pitch, roll, mirrored=True)
            rolling += weight * seaway.covariance(roll, roll)
    covariances = [
        [seaway.covariance(heave, heave), both, with_heave],
        [both, seaway.covariance(pitch, pitch), with_pitch],
        [with_heave, with_pitch, rolling],
    ]
    arms = [(1, point.x - seaway.raos.origin, -point.y) for point in ship.points]
    variance = np.einsum("pi,pj,ij...->p...", arms, arms, np.array(covariances), optimize=True)
    return np.asarray(np.sqrt(np.maximum(variance, 0)) / G)


HAZARD = Hazard(
    name="vertical_acceleration",
    alert=AlertId.VERTICAL_ACCELERATION,
    applies=lambda ship: ship.kind != "fast-craft",
    assess=assess,
    gravity=lambda ship: Gravity.STRAIN,
)
