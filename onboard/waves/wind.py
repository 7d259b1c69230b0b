"""The true wind: as measured, or else that which raises the sea."""

import math
from dataclasses import dataclass

import numpy as np

from onboard.units import G
from onboard.waves.sea import Sea, WaveSystem

SWELL_TO_WIND_SEA = (0.008, 0.02)
"""Hs over the peak's wave length. A gentler system has left its wind behind."""


@dataclass(frozen=True)
class Wind:
    speed: float
    """m/s."""
    direction: float
    """Where it comes from: radians, true."""


def wind_of(sea: Sea) -> Wind:
    """Hs = 0.06717·V^1.5, as for the IMO's dead ship criterion (recalled), from the strongest wind sea.

    Hs in m, and V in m/s. For open water.
    """

    def raising(system: WaveSystem) -> Wind:
        share = np.interp(math.tau * system.hs / (G * system.tp**2), SWELL_TO_WIND_SEA, (0, 1))
        return Wind(float(share * (system.hs / 0.06717) ** (2 / 3)), system.direction)

    return max(map(raising, sea.systems), key=lambda wind: wind.speed)
