"""Deep-water waves as a moving ship meets them."""

import numpy as np

from onboard.units import Array, G


def encounter_frequency(omega: "Array | float", bearing: "Array | float", speed: "Array | float") -> Array:
    """Return the encounter frequency ωe = ω + kU·cos θ with k = ω²/g, rad/s. The arguments broadcast.

    The bearing θ is where the wave comes from, off the bow: 0 is a head sea. U is the speed through the
    water, m/s. The result is negative where the ship overtakes the wave.
    """
    return np.asarray(omega + omega**2 / G * np.cos(bearing) * speed)
