"""Peak vertical accelerations of a deep-V planing craft in head seas.

Japan Craft Inspection Organization, report on passenger safety in small fast passenger craft in waves (2014),
section 4.2.4.8. Accelerations are in g. Stations run from 0 at the aft perpendicular to 10 at the fore.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from onboard.ship.model import Ship
from onboard.units import Array

LENGTHS = (13.0, 25.0)
SLENDERNESS = (3.0, 6.0)
"""The range of L/B in which the method is valid."""
DEADRISES_DEG = (10.0, 30.0)
HIGHEST_SEA = 3.0
LONGEST_PERIOD = 7.22
"""The longest mean wave period T₁ that was tested, s."""
HIGHEST_FROUDE = 1.36

_G = 9.80665
"""Standard gravity, which reproduces the coefficients of the report's worked cases."""
_FROUDES = np.linspace(0, HIGHEST_FROUDE, 273)
_GROWTH = 1.5
"""Above the tested speeds, peaks grow as speed to this power. The last tested interval shows 1 to 1.5."""

# Table 4-2-7: the polynomials in Fn for B and C, highest power first, for the tank hulls A, B, C and LI.
_DOWNWARD = (
    ((-2.3872, 9.9769, -12.579, 12.025, 14.001), (0.8216, -2.6196, 2.8737, -1.5855, 1.0499)),
    ((-1.2829, 5.2966, -3.8032, 2.499, 11.002), (-0.0083, -0.1019, 0.2935, -0.387, 0.8001)),
    ((-12.438, 40.856, -38.476, 17.262, 7.4959), (0.005, -0.2951, 0.6864, -0.6434, 0.8001)),
    ((2.1495, -6.7224, 7.2837, 2.6454, 11.5), (0.2053, -0.7677, 0.9203, -0.6132, 0.84)),
)
_UPWARD = (
    ((0.0, 12.31, -31.557, 35.062, 9.7237), (0.4067, -1.5941, 2.3784, -1.8242, 0.9002)),
    ((7.2836, -36.15, 52.748, -13.973, 7.4966), (0.2889, -0.9441, 0.9593, -0.5335, 0.5701)),
    ((15.295, -27.743, 15.904, 3.0397, 8.0012), (-0.2382, 0.4226, 0.1933, -0.8506, 0.7502)),
    ((0.0, -11.333, 21.878, 1.9699, 8.6422), (-0.637, 1.4547, -0.6886, -0.5245, 0.7053)),
)


class Peaks(NamedTuple):
    """The expected largest accelerations in 1,000 waves, g, both positive."""

    downward: Array
    upward: Array


class HeadSea(NamedTuple):
    """One wave system, and the speed at which the craft drives into it, m/s."""

    hs: float
    t1: float
    speed: "Array | float"


def station_of(ship: Ship, x: float) -> float:
    """Convert metres forward of the aft perpendicular to a station: 0 aft, 10 at the bow."""
    return 10 * x / ship.length


def froude_number(ship: Ship, speed: "Array | float") -> Array:
    """Return the Froude number based on her length, for a speed in m/s."""
    return np.asarray(speed / math.sqrt(_G * ship.length))


def fastest_tested(ship: Ship) -> float:
    """Return the speed at which this craft reaches the tank tests' highest Froude number, m/s."""
    return HIGHEST_FROUDE * math.sqrt(_G * ship.length)


def standard_period(hs: float) -> float:
    """Return T₁ = 3.86√Hs, s: the period of the fully developed sea in the tank tests and report's tables."""
    return 3.86 * math.sqrt(hs)


def peak_accelerations(ship: Ship, station: float, hs: float, t1: float, speed: "Array | float") -> Peaks:
    """Return the peak accelerations at one station in a head sea of height Hs (m) and mean period T₁ (s).

    The results have the shape of `speed`. They follow the report's steps 1 to 8, without step 6's optional
    0.9. They are continuous, and never fall as Hs or speed rises. Valid for L of 13 to 25 m, L/B of 3 to 6
    and deadrise of 10° to 30°, up to Froude number 1.36.
    """
    return combined_peaks(ship, station, [HeadSea(hs, t1, speed)])


def combined_peaks(ship: Ship, station: "Array | float", seas: Sequence[HeadSea]) -> Peaks:
    """Return the peak accelerations in several wave systems at once. Independent systems add in variance.

    An array of stations is broadcast against the speeds. In g, over the range of `peak_accelerations`.
    """
    # The fit falls faster with period than measurements do, so a longer sea counts as the longest tested.
    seas = [sea._replace(t1=min(sea.t1, LONGEST_PERIOD)) for sea in seas]
    # Step 7's factor begins at 0.9, where the result would drop by a tenth; here it begins at 1. It is taken
    # from all systems together, or entering one sea as two would lower the answer.
    steepness = max(1.0, math.hypot(*(sea.hs / (sea.t1 / 3.86) ** 2 for sea in seas)))
    downward, upward = (
        steepness * np.sqrt(sum(_mean_peak_at_bow(ship, table, sea) ** 2 for sea in seas))
        for table in (_DOWNWARD, _UPWARD)
    )
    # Forward of station 4 the drop follows equation 4-2-23. Aft, the report only assumes its distribution,
    # and this one follows the three stations that it measured (table 5.1-2).
    along = np.maximum(np.maximum(2 + station, 8.5 - station), 6) / 12
    # Equation 4-2-22, then step 8: downward peaks are Rayleigh distributed, upward exponentially.
    return Peaks(
        downward * along * 3.096,
        upward * np.maximum(3 * station - 2, 10 - station) / 28 * 7.9078,
    )


def _mean_peak_at_bow(ship: Ship, table: Sequence[Sequence[Sequence[float]]], sea: HeadSea) -> Array:
    """Return the mean peak acceleration at the bow, g, by steps 1 to 4 (equations 4-2-24 to 4-2-26).

    A hull outside the method's range is treated as the nearest form within it.
    """
    if ship.deadrise is None:
        raise ValueError("a planing craft needs her deadrise")
    x = 1.56 * min(sea.t1**2 / ship.length, LONGEST_PERIOD**2 / LENGTHS[0])
    slender, beamy, deep_v, between = (
        np.polyval(b, _FROUDES) * x * np.exp(-np.polyval(c, _FROUDES) * x) for b, c in table
    )
    slenderness = np.clip(ship.length / ship.breadth, *SLENDERNESS)
    deadrise_deg = np.clip(math.degrees(ship.deadrise), *DEADRISES_DEG)
    # Both steps extrapolate beyond the tank hulls, and unchecked they come near zero in the range's corners.
    form = beamy + (slender - beamy) * (slenderness - 3.3) / (5.65 - 3.3)
    form = np.maximum(form, np.minimum(slender, beamy) / 2)
    form *= np.maximum(1 + (deep_v / between - 1) * (deadrise_deg - 18) / 6, 0.5)

    froude = froude_number(ship, sea.speed)
    # The polynomials dip between the tested speeds. Remove the dips, so that more speed never seems to help.
    tested = np.interp(froude, _FROUDES, np.maximum.accumulate(form))
    return np.asarray(tested * np.maximum(froude / HIGHEST_FROUDE, 1) ** _GROWTH * sea.hs / ship.length)
