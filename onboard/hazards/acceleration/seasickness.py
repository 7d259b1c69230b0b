"""The share of passengers seasick within two hours (O'Hanlon and McCauley, 1974). It raises no alert."""

import math

import numpy as np

from onboard.hazards.acceleration.at_points import seaway_of
from onboard.hazards.base import Conditions, Grid, Hazard, HazardMap
from onboard.ship.limits import BOW
from onboard.units import Array, G

_erfc = np.vectorize(math.erfc, otypes=[float])


def percent_sick(rms: "Array | float", frequency: "Array | float") -> Array:
    """Return the percentage of people, not used to the sea, who are sick within two hours.

    `rms` is the RMS vertical acceleration in m/s², and `frequency` is its mean frequency in rad/s.
    """
    score = (np.log10(0.798 * rms / G) + 0.819 - 2.32 * np.log10(frequency) ** 2) / 0.4
    return np.asarray(50 * _erfc(-score / math.sqrt(2)))


def assess(conditions: Conditions, grid: Grid) -> HazardMap:
    """Predict the percentage seasick at her worst point aft of the bow, by linear strip theory.

    Each point is taken to be on the centreline.
    """
    ship, seaway = conditions.ship, seaway_of(conditions, grid)
    heave, pitch = (seaway.encounter**2 * seaway.motion(dof) for dof in ("heave", "pitch"))
    places = [point.x for point in ship.points if point.x < BOW * ship.length] or [ship.length / 2]
    worst = np.zeros(grid.shape)
    for place in {min(places), max(places)}:
        motion = conditions.acceleration_scale * (heave + (place - seaway.raos.origin) * pitch)
        variance, jerk = (
            seaway.covariance(each, each)[0] + 1e-12 for each in (motion, motion * seaway.encounter)
        )
        worst = np.maximum(worst, percent_sick(np.sqrt(variance), np.sqrt(jerk / variance)))
    return HazardMap("%", worst, np.zeros(grid.shape, np.int8), np.zeros(grid.shape), measure="sick")


HAZARD = Hazard(
    name="seasickness",
    alert=None,
    applies=lambda ship: ship.kind == "passenger",
    assess=assess,
    is_judged=False,
)
