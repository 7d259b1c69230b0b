"""Added resistance in a regular wave, by Liu and Papanikolaou's SNNM method (ITTC 7.5-04-01-01.1, 2021).

The resistance has two parts, each divided by ρ·g·a²·B²/L, for an even keel. Bearings run from 0, ahead, to π.
Arguments broadcast.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from onboard.ship.model import Ship
from onboard.units import Array, G


class Particulars(NamedTuple):
    length: float
    breadth: float
    draught: float
    block: float
    pitch_gyradius_ratio: float
    entrance: float
    """The length from the fore end of the waterline to where it reaches 99% of its breadth, m."""
    run: float
    """The length from the aft end of the waterline to where it reaches 99% of its breadth, m."""

    @classmethod
    def of(cls, ship: Ship) -> "Particulars":
        """Return a ship's particulars, with B/d and Cb limited to the range in which the formulas work.

        The entrance and the run come from the regressions of Kim, Esmailian and Steen.
        """
        length, breadth = ship.length, ship.waterline_breadth
        block = min(max(ship.block_coefficient * ship.breadth / breadth, 0.4), 0.9)
        ends = length * (0.79 - 0.74 * block), length * (0.70 - 0.67 * block)
        return cls(length, breadth, min(ship.draught, breadth / 2), block, ship.pitch_gyradius_ratio, *ends)


def from_motions(hull: Particulars, omega: Array, bearing: Array, speed: "Array | float") -> Array:
    """Return the added resistance due to heave and pitch.

    `omega` is in rad/s and `speed` in m/s. The method is valid for ships of 75 to 400 m (recalled).
    """
    length, breadth, draught, block, gyradius, *_ = hull
    froude, cosine, fineness = speed / math.sqrt(G * length), np.cos(bearing), 0.87 / block
    tuning = (
        2.142
        * gyradius ** (1 / 3)
        * omega
        * math.sqrt(length / (math.tau * G))
        * (block / 0.65) ** 0.17
        * (1 - 0.111 / block * math.log(breadth / (2.75 * draught)))
        * ((1.157 * froude - 1.377 * froude**2) * np.abs(cosine) + 0.618 * (13 + np.cos(2 * bearing)) / 14)
    )
    tuning = np.maximum(tuning, 1e-3)
    power = np.where(tuning < 1, 11.0, -8.5)
    width = 566 * (length / breadth) ** -2.66 * np.where(tuning < 1, block**-2.66, -4.0)
    peak = np.exp(power * (np.log(tuning) + (1 - tuning**width) / width))

    forward = np.maximum(cosine, 0)
    ahead = fineness ** ((1 + froude) * forward) * _speed_factor(froude) * (1 + 2 * forward) / 3
    group = G / (2 * omega)
    past = np.maximum(speed - group, 0) / math.sqrt(G * length)
    astern = np.where(
        speed <= group,
        0.0072 * fineness * (2 * speed / group - 1),
        fineness ** (1 + past * (past >= 0.12)) * _speed_factor(past),
    )
    height = ahead + (astern - ahead) * np.maximum(2 * bearing / math.pi - 1, 0)
    return np.asarray(3859.2 * block**1.34 * gyradius**2 / math.log(breadth / draught) * height * peak)


def from_reflection(hull: Particulars, omega: Array, bearing: Array, speed: "Array | float") -> Array:
    """Return the added resistance due to waves reflected at bow and stern. Units are as in `from_motions`."""
    length, breadth, draught, block, _, entrance, run = hull
    cosine, doppler = np.cos(bearing), 2 * omega * speed / G
    bow, stern = (math.atan(0.495 * breadth / end) for end in (entrance, run))

    def side(angle: float, sign: int, lit: NDArray[np.bool_]) -> Array:
        incidence = angle + sign * bearing
        return np.asarray(
            lit * (np.sin(incidence) ** 2 + doppler * (cosine - math.cos(angle) * np.cos(incidence)))
        )

    def reflected(depth: "Array | float") -> Array:
        return np.asarray(np.maximum(-np.expm1(-2 * depth * (omega**2 / G - math.tau / (2.5 * length))), 0))

    at_bow = side(bow, 1, bearing <= math.pi - bow) + side(bow, -1, bearing <= bow)
    at_stern = side(stern, -1, bearing >= stern) + side(stern, 1, bearing >= math.pi - stern)
    flare = (0.87 / block) ** ((1 + 4 * np.sqrt(speed / math.sqrt(G * length))) * cosine * (bearing <= bow))
    root = np.sqrt(np.abs(cosine))
    aft = draught * ((2 + root) / 3 if block > 0.75 else (4 + root) / 5)
    return np.asarray(
        0.5625 * length / breadth * (reflected(draught) * flare * at_bow - reflected(aft) * at_stern)
    )


def _speed_factor(froude: "Array | float") -> Array:
    return np.where(froude < 0.12, 0.0072 + 0.1676 * froude, froude**1.5 * np.exp(-3.5 * froude))
