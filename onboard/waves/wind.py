"""The true wind, either measured or inferred from the sea that it raises."""

import math
from dataclasses import dataclass

import numpy as np

from onboard.units import G
from onboard.waves.sea import Sea, WaveSystem

SWELL_TO_WIND_SEA = (0.008, 0.02)
"""The range of Hs over the peak's wave length in which a system changes from swell to wind sea."""


@dataclass(frozen=True)
class Wind:
    speed: float
    """The wind speed, m/s."""
    direction: float
    """Where it comes from: radians, true."""


def wind_speed_for(hs: float) -> float:
    """Return the wind speed V, m/s, that raises a sea of this Hs, m: Hs = 0.06717·V^1.5.

    The formula is for open water, as in the IMO's dead ship criterion (MSC.1/Circ.1627, recalled).
    """
    return math.pow(hs / 0.06717, 2 / 3)


def wind_of(sea: Sea) -> Wind:
    """Estimate the wind from the strongest wind sea. A swell counts for little or nothing."""

    def raising(system: WaveSystem) -> Wind:
        share = np.interp(math.tau * system.hs / (G * system.tp**2), SWELL_TO_WIND_SEA, (0, 1))
        return Wind(float(share * wind_speed_for(system.hs)), system.direction)

    return max(map(raising, sea.systems), key=lambda wind: wind.speed)
