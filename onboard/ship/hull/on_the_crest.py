"""How far she heels on a wave crest, by level 2 of MSC.1/Circ.1627, 2.4 (recalled).

The chart's pure loss of stability and the check of her vulnerability both use these terms.
"""

import math

from onboard.ship.model import Ship
from onboard.units import Array

LEAST_FROUDE = 0.24
"""The criterion applies only above this Froude number."""
WAVE_HEIGHT = 5.9725
"""The height of the wave that is judged, in standard deviations of Grim's effective wave."""


def heeling_lever(ship: Ship, steepness: Array, froude: "Array | float") -> Array:
    """Return the lever of the turn that a wave of her length gives her, 8·(H/λ)·d·Fn², in m."""
    return 8 * steepness * ship.draught * froude**2


def most_heel(ship: Ship) -> float:
    """Return the heel under that lever at which she fails, rad."""
    return math.radians(15 if ship.kind == "passenger" else 25)
