"""The inputs that the sea gives to the roll equation: Grim's effective wave η and the effective slope s."""

import math
from collections.abc import Sequence

import numpy as np

from onboard.hazards.base import Conditions
from onboard.hazards.wave_slope import slope_in_depth
from onboard.ship.hull.margins import GM_SWING_MARGIN
from onboard.ship.seakeeping.rao_grid import Complex
from onboard.ship.seakeeping.raos import ship_raos
from onboard.units import Array, G
from onboard.waves.depth import as_in_deep_water
from onboard.waves.effective import grim_transfer
from onboard.waves.sea import Sea
from onboard.waves.spectrum import components

FREQUENCIES, DIRECTIONS = 56, 13
BACKGROUND_ROLL = math.radians(0.02)
"""The RMS roll, rad, that is added for each metre of Hs.

Gusts and the rudder never let the roll die out, even with a swell dead astern.
"""


class Forcing:
    """The forcing of one ship by each of the possible seas. Waves are indexed [system][frequency][direction].

    The systems of all the seas are worked out together, which is much quicker than one sea at a time.
    """

    def __init__(self, conditions: Conditions, seas: Sequence[Sea]) -> None:
        all_systems = Sea(tuple(system for sea in seas for system in sea.systems))
        waves, shape = components(all_systems, FREQUENCIES, DIRECTIONS), (-1, FREQUENCIES, DIRECTIONS)
        # In one system, every direction has the same frequencies. Each is kept once, and they broadcast.
        self.omega = waves.omega.reshape(shape)[:, :, :1]
        self.direction = waves.direction.reshape(shape)[:, :1, :]
        self.variance = waves.variance.reshape(shape)
        self._first_systems = np.cumsum([len(sea.systems) for sea in seas[:-1]], dtype=int)
        self._depth, self._deep = waves.depth, as_in_deep_water(self.omega, waves.depth)
        self._widths = np.gradient(self.omega, axis=1)
        self.ship, self.gm = conditions.ship, conditions.ship.gm_at(conditions.roll_period.value)

    def slope(self, bearing: Array) -> Complex:
        """Return the effective slope by strip theory, with its phase taken amidships as for Grim's wave."""
        lead = self._deep**2 / G * np.cos(bearing) * (self.ship.length / 2 - ship_raos(self.ship).origin)
        return np.asarray(
            slope_in_depth(self.ship, self.omega, bearing, self.gm, self._depth) * np.exp(-1j * lead)
        )

    def patches(self, heading: float) -> list[Array]:
        """Return for each sea one row for each patch of its spectrum. The rows give the spectra at any speed.

        The columns are ω and its change across the patch; k·cos θ and its changes along the patch's
        frequencies and directions; the variances of η and s; and their covariance, real and imaginary.
        """
        bearing = self.direction - heading
        doppler = self._deep**2 / G * np.cos(bearing)
        eta = GM_SWING_MARGIN[self.ship.knowledge] * grim_transfer(self._deep, bearing, self.ship.length)
        slope = self.slope(bearing)
        cross = self.variance * eta * slope
        columns = (
            *(self.omega, self._widths),
            *(doppler, np.gradient(doppler, axis=1), np.gradient(doppler, axis=2)),
            *(self.variance * eta**2, self.variance * np.abs(slope) ** 2, cross.real, cross.imag),
        )
        by_system = np.stack(np.broadcast_arrays(*columns), axis=-1)
        return [each.reshape(-1, len(columns)) for each in np.split(by_system, self._first_systems)]


def background_roll(sea: Sea) -> float:
    """Return the RMS background roll, rad. It is never zero, because denormal numbers are slow to compute."""
    return BACKGROUND_ROLL * max(sea.hs, 0.01)
