"""The effective wave slope that rolls her, in deep or shallow water."""

from onboard.ship.hull.margins import slope_with_margin
from onboard.ship.model import Ship
from onboard.ship.seakeeping.rao_grid import Complex
from onboard.units import Array
from onboard.waves.depth import as_in_deep_water, pressure_gain

BOTTOM_SHARE = 0.8
"""The mean depth of her bottom, on which most of the heeling pressure acts, as a share of her draught."""


def slope_in_depth(ship: Ship, omega: Array, bearing: Array, gm: float, depth: float | None) -> Complex:
    """Return `slope_with_margin` in water of this depth, m, where a wave is shorter and reaches deeper."""
    slope = slope_with_margin(ship, as_in_deep_water(omega, depth), bearing, gm)
    return slope if depth is None else slope * pressure_gain(omega, depth, BOTTOM_SHARE * ship.draught)
