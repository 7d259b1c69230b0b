"""How far predictions of roll err high when the hull's ends are estimated, and not her own lines.

Estimators and the simulator take no margin: to them a larger response would mean a lower sea.
"""

import math

import numpy as np

from onboard.ship.model import Knowledge, Ship
from onboard.ship.rao_grid import Complex
from onboard.ship.raos import effective_slope
from onboard.units import Array

GM_SWING_MARGIN: dict[Knowledge, float] = {"offsets": 1.0, "hydrostatics": 1.2, "particulars": 1.3}
"""On Grim's effective wave. A fitted hull has less flare than most real ones, so her GM swings less."""
OBLIQUE_SLOPE_MARGIN: dict[Knowledge, float] = {"offsets": 1.0, "hydrostatics": 1.15, "particulars": 1.15}
"""On the part of the slope that her unlike ends add to the beam sea's."""
RESPONSE_SPREAD: dict[Knowledge, float] = {"offsets": 0.0, "hydrostatics": 0.08, "particulars": 0.08}
"""What is still in doubt, as the deviation of the logarithm of a factor on both."""


def slope_with_margin(ship: Ship, omega: "Array | float", bearing: "Array | float", gm: float) -> Complex:
    """`effective_slope`, rad/m, raised by the margin for her hull.

    The margins are in docs/methods/tuned.md.
    """
    slope, margin = effective_slope(ship, omega, bearing, gm), OBLIQUE_SLOPE_MARGIN[ship.knowledge]
    if margin == 1:
        return slope
    of_ends = slope - effective_slope(ship, omega, math.pi / 2, gm) * np.sin(bearing)
    raised = slope + (margin - 1) * of_ends
    # Where the ends work against the beam sea's slope, more of them would mean less roll.
    return np.where(np.abs(raised) > np.abs(slope), raised, slope)
