"""The acceleration that cargo feels at a place on board, at the end of a roll."""

import numpy as np

from onboard.units import Array, G


def across_deck(roll: "Array | float", frequency: "Array | float", height: "Array | float") -> Array:
    """Return the acceleration along the deck toward the low side, m/s², gravity included.

    a = g·sin φ + ω²·φ·z, for a roll of amplitude φ (rad) and frequency ω (rad/s), at the height z (m) above
    the roll axis. Sway and yaw are left out.
    """
    return np.asarray(G * np.sin(roll) + frequency**2 * roll * height)


def into_deck(roll: "Array | float", frequency: "Array | float", offset: "Array | float") -> Array:
    """Return the acceleration that presses a weight onto the deck, m/s², gravity included.

    a = g·cos φ + ω²·φ·y, at the distance y (m) from the centreline toward the low side. Heave and pitch are
    left out.
    """
    return np.asarray(G * np.cos(roll) + frequency**2 * roll * offset)
