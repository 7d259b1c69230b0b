"""The peak of a whole sea's spectrum, which lies between those of its systems where they overlap."""

import math
from functools import lru_cache

import numpy as np

from onboard.waves.sea import Sea, WaveSystem
from onboard.waves.spectrum import jonswap

SHARPNESS = 8
"""The power of the density that weights the top of the spectrum (after Young, 1995; recalled)."""
REACH = 0.3
"""The top of the spectrum extends this far from its highest point, in ln ω. Other peaks are left out."""
_OMEGA = np.geomspace(0.15, 4.0, 300)


@lru_cache(maxsize=32)
def spectral_peak(sea: Sea) -> tuple[float, float]:
    """Return the sea's peak period, s, and its mean direction at that peak, rad.

    A sea of one system gives that system's own values. Valid for peaks of 1.6 to 40 s.
    """
    peak = sea.peak
    if len(sea.systems) == 1 or peak.hs == 0:
        return peak.tp, peak.direction
    period, direction = _peak_of(sea.systems)
    return period * peak.tp / _peak_of((peak,))[0], direction


def _peak_of(systems: tuple[WaveSystem, ...]) -> tuple[float, float]:
    # Favour long waves slightly, so that a flat top gives the longer period, which moves a ship more.
    densities = np.array([jonswap(_OMEGA, system) for system in systems]) / np.sqrt(_OMEGA)
    total = densities.sum(0) / densities.sum(0).max()
    near = np.exp(-((np.log(_OMEGA / _OMEGA[total.argmax()]) / REACH) ** 4))
    weights = densities * total ** (SHARPNESS - 1) * near * _OMEGA
    vectors = weights.sum(1) * np.exp(1j * np.array([system.direction for system in systems]))
    # Seas that cross at more than a right angle have no useful mean direction, so use the stronger one's.
    heading = vectors[(vectors * vectors[np.abs(vectors).argmax()].conj()).real > 0].sum()
    return float(math.tau * weights.sum() / (weights @ _OMEGA).sum()), float(np.angle(heading) % math.tau)
