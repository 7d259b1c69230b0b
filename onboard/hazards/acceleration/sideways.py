"""The acceleration along the deck by linear theory: sway'' + (x − x_G)·yaw'' + height·roll'' − g·roll."""

from functools import lru_cache

import numpy as np

from onboard.hazards.acceleration.at_points import seaway_of
from onboard.hazards.base import Conditions, Grid
from onboard.units import Array, G


class Sideways:
    """The variances of that acceleration anywhere on board, in g², indexed [variant][heading][speed].

    Cubic roll damping is linearised, and sin(roll) is taken as roll, which is 2% high at 20°.
    """

    def __init__(self, conditions: Conditions, grid: Grid) -> None:
        ship, period = conditions.ship, conditions.roll_period
        seaway = self.seaway = seaway_of(conditions, grid)
        tabled = ship.rao_table.grids if ship.rao_table else {}
        # The yard's sway is at the waterline and includes its roll. Strip theory's is at the roll axis.
        whole = seaway.tabled_roll(period) and "sway" in tabled
        self._axis = ship.draught + (0 if whole else seaway.raos.roll_axis(ship.gm_at(period.value)))
        square = -(seaway.encounter**2) / G
        sway, yaw = square * seaway.motion("sway", upright=not whole), square * seaway.motion("yaw")

        # The four terms are sway, yaw, gravity and the roll's acceleration.
        swaying = seaway.covariance(sway, sway)
        covariances = self._covariances = np.zeros((4, 4, *swaying.shape))
        covariances[0, 0], covariances[1, 1] = swaying, seaway.covariance(yaw, yaw)
        covariances[0, 1] = 2 * seaway.covariance(sway, yaw)
        for roll, weight in seaway.rolls(period):
            terms = sway, yaw, -roll, square * roll
            for j in (2, 3):
                for i in range(j + 1):
                    covariances[i, j] += (1 + (i != j)) * weight * seaway.covariance(terms[i], terms[j])

    @property
    def roll_variance(self) -> Array:
        """The variance of the roll itself, rad²."""
        return np.asarray(self._covariances[2, 2])

    def variance(self, x: float, z: float) -> Array:
        """Return the variance at a place `x` m from aft and `z` m above the baseline."""
        return self._combined(1, x - self.seaway.raos.origin, 1, z - self._axis)

    def added_by_sway_and_yaw(self, x: float, z: float) -> Array:
        """Return what sway and yaw add to the variance from roll alone. It is zero where they lessen it."""
        return np.maximum(self.variance(x, z) - self._combined(0, 0, 1, z - self._axis), 0)

    def _combined(self, *arms: float) -> Array:
        return np.asarray(np.maximum(np.tensordot(np.outer(arms, arms), self._covariances), 0))


sideways_of = lru_cache(maxsize=4)(Sideways)
"""The last few `Sideways` are cached, so that the hazards of one chart share them."""
