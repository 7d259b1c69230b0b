"""The chances of slamming, green water and propeller emergence, by Ochi's method.

Their limits say when a master would slow down or turn, so none is ever worse than a caution.
"""

import math
from functools import lru_cache, partial

import numpy as np

from onboard.hazards.acceleration.at_points import seaway_of
from onboard.hazards.base import Conditions, Gravity, Grid, Hazard, HazardMap, Level
from onboard.ship.limits import relative_motion_limits
from onboard.ship.model import Ship
from onboard.units import Array, G

SLAM_PLACE, PROPELLER_PLACE = 0.85, 0.02
"""Where slamming and the propeller are checked, as shares of her length from aft."""
FLARE_PLACE, FLARE_ANGLE = 0.95, math.radians(40)
"""The bow's flare is checked at this share of her length, where her side leans out by this angle."""
SHORTEST_WITH_FLARE_SLAMS = 90.0
"""A shorter ship, m, rises to the waves that wet her flare, and her hull is too stiff to whip."""
SLAM_VELOCITY = 0.093
"""The relative velocity above which the bow slams, as a multiple of √(gL)."""
SEVERITY = (0.6, 0.84)
"""The severity at the limit, and far beyond it. Both are under 1, since these hazards are never a danger."""
HARMS_AT_LIMIT = 0.015
"""The harms expected in half an hour at the limit. They grow in proportion to the share of the waves."""
NAMES = ("slamming", "green_water", "propeller_emergence")


@lru_cache(maxsize=4)
def chances(conditions: Conditions, grid: Grid) -> dict[str, Array]:
    """Return each event's chance per wave, in the given sea and in the worst possible sea.

    Chances are from 0 to 1, indexed [sea][heading][speed]. The theory is linear, so it holds for displacement
    speeds. See docs/methods/heavy-weather.md.
    """
    ship, seaway = conditions.ship, seaway_of(conditions, grid)
    heave, pitch = seaway.motion("heave"), seaway.motion("pitch")
    higher = (1 + conditions.sea.height_doubt) ** 2

    def passing(place: float, distance: float, velocity: float = 0.0) -> Array:
        arm = place * ship.length - seaway.raos.origin
        relative = heave + arm * pitch - seaway.wave(arm)
        exponent = max(distance, 0) ** 2 / (2 * seaway.covariance(relative, relative) + 1e-9)
        if velocity:
            rate = relative * seaway.encounter
            exponent += velocity**2 / (2 * seaway.covariance(rate, rate) + 1e-9)
        return np.asarray(np.exp(-np.array([exponent[0], exponent.min(axis=0) / higher])))

    forecastle = ship.bow_height or ship.depth + min(0.04 * ship.length, 3.0)
    slam_velocity = SLAM_VELOCITY * math.sqrt(G * ship.length)
    slamming = passing(SLAM_PLACE, ship.draught, slam_velocity)
    if (flare := flare_height(ship)) is not None:
        slamming = np.maximum(slamming, passing(FLARE_PLACE, flare, slam_velocity))
    return {
        "slamming": slamming,
        "green_water": passing(1.0, forecastle - ship.draught),
        "propeller_emergence": passing(
            PROPELLER_PLACE, ship.draught - (ship.propeller_height or ship.draught / 2)
        ),
    }


@lru_cache(maxsize=4)
def flare_height(ship: Ship) -> float | None:
    """Return the height above the waterline at which her bow's flare can slam, m, or None if it cannot."""
    if ship.length < SHORTEST_WITH_FLARE_SLAMS:
        return None
    hull, heights = ship.hull, np.linspace(0, ship.depth - ship.draught, 41)
    section = [np.interp(FLARE_PLACE * ship.length, hull.x, waterline) for waterline in hull.half_breadth.T]
    # The slope is taken over a metre or two, so that one uneven offset does not count as flare.
    reach = 0.02 * ship.breadth
    above, below = (np.interp(ship.draught + heights + step, hull.z, section) for step in (reach, -reach))
    is_flared = (above - below) / (2 * reach) >= math.tan(FLARE_ANGLE)
    return float(heights[is_flared.argmax()]) if is_flared.any() else None


def _assess(name: str, conditions: Conditions, grid: Grid) -> HazardMap:
    (chance, in_doubt), limit = (
        chances(conditions, grid)[name],
        getattr(relative_motion_limits(conditions.ship), name),
    )
    share, (low, high) = in_doubt / limit, SEVERITY
    severity = np.where(share < 1, low * np.sqrt(share), high - (high - low) / np.maximum(share, 1))
    level = np.where(share < 1, Level.CLEAR, Level.CAUTION).astype(np.int8)
    return HazardMap(
        "%",
        100 * chance,
        level,
        severity,
        100 * limit,
        harm_rate=HARMS_AT_LIMIT * share,
        measure="share_of_waves",
        upper_share=share,
    )


HAZARDS = tuple(
    Hazard(
        name,
        None,
        lambda ship: ship.kind != "fast-craft" and ship.hulls == 1,
        partial(_assess, name),
        lambda ship: Gravity.STRAIN,
    )
    for name in NAMES
)
