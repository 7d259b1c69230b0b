"""The factors by which the roll chart raises the waves' effect, by how well her hull is known.

The sea's estimator and the simulator take no margin: to them a larger response would mean a lower sea.
"""

import math

import numpy as np

from onboard.ship.model import Knowledge, Ship
from onboard.ship.rao_grid import Complex
from onboard.ship.raos import effective_slope
from onboard.units import Array

GM_SWING_MARGIN: dict[Knowledge, float] = {"offsets": 1.09, "hydrostatics": 1.22, "particulars": 1.3}
"""Multiplies Grim's effective wave. That wave leaves out the shorter waves along her, and her own pitch and
heave, which both add to the swing of GM.
A fitted hull has less flare than most real ones, so it needs more."""
ALL_WAVES: dict[Knowledge, float] = {"offsets": 1.85, "hydrostatics": 1.85, "particulars": 1.3}
"""Multiplies Grim's effective wave for the mean change of GM, which every wave along her flare adds to. The
figure is fitted to a model that follows the water at every station. Particulars say too little of her flare
to add anything."""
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
