"""Safety margins by which the roll chart raises the waves' effect. They depend on how well the hull is known.

The sea's estimator and the simulator use no margin. To the estimator, a larger response would mean a lower
sea.
"""

import math

import numpy as np

from onboard.ship.model import Knowledge, Ship
from onboard.ship.seakeeping.rao_grid import Complex
from onboard.ship.seakeeping.raos import effective_slope
from onboard.units import Array

GM_SWING_MARGIN: dict[Knowledge, float] = {"offsets": 1.09, "hydrostatics": 1.22, "particulars": 1.3}
"""The factor on Grim's effective wave for the variation of GM.

That wave leaves out the shorter waves along her, and her own pitch and heave. Both add to the variation. A
fitted hull has less flare than most real ones, so it needs a larger factor.
"""
ALL_WAVES: dict[Knowledge, float] = {"offsets": 1.85, "hydrostatics": 1.85, "particulars": 1.3}
"""The factor on Grim's effective wave for the mean change of GM, to which every wave along her flare adds.

It is fitted to a model that follows the water at every station. Particulars alone say too little about her
flare, so they keep the factor of GM_SWING_MARGIN.
"""
OBLIQUE_SLOPE_MARGIN: dict[Knowledge, float] = {"offsets": 1.0, "hydrostatics": 1.15, "particulars": 1.15}
"""The factor on the part of the effective slope that is due to the difference between her bow and stern."""
RESPONSE_SPREAD: dict[Knowledge, float] = {"offsets": 0.0, "hydrostatics": 0.08, "particulars": 0.08}
"""The remaining uncertainty: the standard deviation of the logarithm of a factor on both wave and slope."""


def slope_with_margin(ship: Ship, omega: "Array | float", bearing: "Array | float", gm: float) -> Complex:
    """Return `effective_slope`, rad/m, raised by the margin for her hull.

    The margins are in docs/methods/roll-ensemble.md.
    """
    slope, margin = effective_slope(ship, omega, bearing, gm), OBLIQUE_SLOPE_MARGIN[ship.knowledge]
    if margin == 1:
        return slope
    of_ends = slope - effective_slope(ship, omega, math.pi / 2, gm) * np.sin(bearing)
    raised = slope + (margin - 1) * of_ends
    # Where the ends' part opposes the beam sea's slope, the margin would reduce the roll, so it is not
    # applied.
    return np.where(np.abs(raised) > np.abs(slope), raised, slope)
