"""Grim's effective wave: the wave of the ship's own length that best fits the sea along her."""

import math

import numpy as np

from onboard.units import Array, G
from onboard.waves.depth import as_in_deep_water
from onboard.waves.encounter import encounter_frequency
from onboard.waves.spectrum import Components

HEIGHT_OVER_RMS = 4.0043
"""A significant height divided by the RMS elevation, for heights with a Rayleigh distribution."""


def grim_transfer(omega: "Array | float", bearing: "Array | float", length: float) -> Array:
    """Return the effective wave's amplitude for each metre of a component's elevation amidships.

    2q·sin q / (π² − q²) with q = kL·cos θ / 2 (Grim 1961, as given in ClassNK Technical Journal 7). It is
    signed, positive for a crest amidships; 1 where the wave's length along the ship is L, and 0 in beam seas.
    The arguments broadcast.
    """
    q = np.abs(omega**2 / G * length * np.cos(bearing) / 2)
    # sin q / (π − q) is written as a sinc, which has no pole at q = π.
    return np.asarray(2 * q / (math.pi + q) * np.sinc(1 - q / math.pi))


def regular_equivalent(
    waves: Components, length: float, headings: Array, speeds: Array
) -> tuple[Array, Array]:
    """Return the regular wave that represents the sea (ClassNK Technical Journal 7, equations 6 and 9).

    The results are its height on each heading, m, and its encounter frequency by [heading][speed], rad/s.
    They are the significant height and the root-mean-square frequency of the effective wave. In a flat calm
    both are zero.
    """
    bearing = waves.direction - headings[:, None]
    variance = (
        waves.variance * grim_transfer(as_in_deep_water(waves.omega, waves.depth), bearing, length) ** 2
    )
    total = variance.sum(axis=1)
    # ωe is linear in speed, so three sums over the components serve every speed.
    slope = encounter_frequency(waves.omega, bearing, 1.0, waves.depth) - waves.omega
    terms = (waves.omega**2, 2 * waves.omega * slope, slope**2)
    moment = sum(np.outer((variance * term).sum(axis=1), speeds**power) for power, term in enumerate(terms))
    return HEIGHT_OVER_RMS * np.sqrt(total), np.sqrt(np.abs(moment) / np.maximum(total, 1e-30)[:, None])
