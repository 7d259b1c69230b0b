"""The cross-spectra of heave, pitch and roll over the recent legs, in bands of encounter frequency."""

import math
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from onboard.estimate.motion.legs import Leg, steady_legs
from onboard.estimate.motion.record import MotionRecord
from onboard.estimate.sea.height_trend import LOOK_BACK, HeightTrend, height_trend
from onboard.estimate.sea.wiring import Wiring
from onboard.units import Array

SHORTEST_LEG = 120.0
MOST_LEGS = 5
LOWEST = 0.1
"""The lowest encounter frequency that is used, rad/s. Slower motion is often drift, steering or gusts."""
BAND_RATIO = 0.09
"""The spacing of the bands as a share of their frequency."""
NARROWEST_BAND = 0.025
"""The least spacing of the bands, rad/s."""
LEAST_LINES = 4
"""The least number of independent Fourier lines in a band. With fewer, coherence is high by chance."""
TAPER = 20.0
"""The time over which each end of a leg is faded to zero, s."""
ANOTHER_SEA = 0.7
"""Motions from a time when ln Hs differed by more than this belong to another sea, and lose their weight."""


@dataclass(frozen=True)
class Window:
    """The span of recent motions that an estimate uses. All times are in seconds."""

    fresh: float = 720.0
    """Motions up to this age have full weight."""
    forgotten: float = 2160.0
    """The weight of older motions falls to zero at this age."""
    least_record: float = 290.0
    """No estimate is made until the record is this long."""
    least_steady: float = 240.0
    """No estimate is made until the steady legs in the record add up to this time."""


@dataclass(frozen=True, eq=False)
class LegSpectra:
    """The cross-spectra of one leg, in bands of encounter frequency.

    Each of `nodes`, except the first and last, is the centre of a triangular band that reaches its
    neighbours.
    """

    heading: float | None
    speed: float | None
    step: float
    end: float
    measured: tuple[bool, bool, bool]
    """Whether heave, pitch and roll are known."""
    nodes: Array
    lines: Array
    """How many independent Fourier lines each band holds."""
    products: Array
    """Variances and covariances, band by band: an array of 9 × bands, in the order of `products`."""


@dataclass(frozen=True, eq=False)
class LegTransforms:
    """The Fourier transforms of one leg as the sensor sent it. They give its spectra under any `Wiring`."""

    bands: LegSpectra
    """The leg's bands, with `products` still empty."""
    frequency: Array
    motions: NDArray[np.complex128]
    """The transforms of heave, pitch and roll, scaled so that their products sum to variances."""
    shares: Array
    """The share of each Fourier line that goes to each band, by [line][band]."""
    sensor: tuple[float, float]

    def spectra(self, wiring: Wiring) -> LegSpectra:
        """Return the leg's spectra under this wiring, with heave moved from the sensor to the origin."""
        motions = wiring.corrected(self.motions, self.frequency)
        motions[0] -= self.sensor[0] * motions[1] - self.sensor[1] * motions[2]
        return replace(self.bands, products=products(motions) @ self.shares)


def products(motions: NDArray[np.complex128]) -> Array:
    """Return the nine products of the transforms of heave z (m), pitch p (rad) and roll r (rad).

    Their order is zz, pp, rr, then the real parts of zp*, zr* and pr*, then their imaginary parts.
    """
    cross = motions[[0, 0, 1]] * motions[[1, 2, 2]].conj()
    return np.concatenate((np.abs(motions) ** 2, cross.real, cross.imag))


def band_shares(nodes: Array, frequency: Array) -> tuple[NDArray[np.intp], Array]:
    """Return the index of the node below each frequency, and the share that goes to the node above it."""
    place = np.interp(frequency, nodes, np.arange(len(nodes)))
    below = np.minimum(place.astype(np.intp), len(nodes) - 2)
    return below, place - below


def recent_legs(record: MotionRecord, window: Window) -> tuple[list[tuple[Leg, Array]], HeightTrend]:
    """Return the legs that best show the present sea, each with its samples' weights, and the sea's trend.

    Their motions are scaled to the present height of the sea. The list is empty while the record is too
    short.
    """
    if len(record.time) < 2 or record.time[-1] - record.time[0] < window.least_record:
        return [], height_trend([])
    now = float(record.time[-1])
    legs = steady_legs(record, min(SHORTEST_LEG, window.least_steady), since=now - LOOK_BACK)
    legs = [leg for leg in legs if math.pi / leg.step > 10 * LOWEST]
    trend = height_trend(legs)
    legs = [leg.since(now - window.forgotten) for leg in legs if leg.times[-1] > now - window.forgotten + 60]
    weighed = [
        (leg, np.interp(now - leg.times, (window.fresh, window.forgotten), (1.0, 0.0))) for leg in legs
    ]
    if sum(weights.sum() * leg.step for leg, weights in weighed) < window.least_steady:
        return [], trend
    weighed = [_at_present_height(leg, weights, trend) for leg, weights in weighed]
    weighed.sort(key=lambda pair: -pair[1].sum() * pair[0].step)
    return [(leg, weights) for leg, weights in weighed[:MOST_LEGS] if weights.max() > 0.1], trend


def _at_present_height(leg: Leg, weights: Array, trend: HeightTrend) -> tuple[Leg, Array]:
    rise = trend.rise_since(leg.times)
    factor = np.exp(np.clip(rise, -2 * ANOTHER_SEA, 2 * ANOTHER_SEA))
    pitch, heave = (
        None if each is None else (each - each.mean()) * factor for each in (leg.pitch, leg.heave)
    )
    scaled = replace(leg, roll=(leg.roll - leg.roll.mean()) * factor, pitch=pitch, heave=heave)
    return scaled, weights * np.exp(-((np.log(factor) / ANOTHER_SEA) ** 4))


def leg_transforms(leg: Leg, weights: Array, highest: float, sensor: tuple[float, float]) -> LegTransforms:
    """Return a leg's Fourier transforms up to the frequency `highest`, rad/s.

    `sensor` is the sensor's distance forward and to starboard of the origin, m.
    """
    count = len(leg.roll)
    time = leg.step * np.arange(count)
    from_end = np.minimum(time, time[-1] - time)
    window = np.sqrt(weights) * np.sin(math.pi / 2 * np.minimum(from_end / TAPER, 1)) ** 2
    series = np.array([np.zeros(count) if s is None else s for s in (leg.heave, leg.pitch, leg.roll)])
    centred = time - time.mean()
    series -= series.mean(axis=1, keepdims=True) + (series @ centred / (centred @ centred))[:, None] * centred

    padded = 1 << (2 * count).bit_length()
    frequency = math.tau * np.fft.rfftfreq(padded, leg.step)
    motions = np.fft.rfft(series * window, padded) * math.sqrt(2 / (padded * (window**2).sum()))
    line = math.tau / (leg.step * (window**2).sum() ** 2 / (window**4).sum())

    nodes = [LOWEST]
    while nodes[-1] < min(highest, math.pi / leg.step) or len(nodes) < 3:
        nodes.append(nodes[-1] + max(BAND_RATIO * nodes[-1], NARROWEST_BAND, LEAST_LINES * line))
    frequency = frequency[frequency < nodes[-1]]
    below, share = band_shares(np.array(nodes), frequency)
    shares, each = np.zeros((len(frequency), len(nodes))), np.arange(len(frequency))
    shares[each, below], shares[each, below + 1] = 1 - share, share

    bands = LegSpectra(
        heading=leg.heading,
        speed=leg.speed,
        step=leg.step,
        end=leg.start + float(time[-1]),
        measured=(leg.heave is not None, leg.pitch is not None, True),
        nodes=np.array(nodes),
        # Old motions say less about the present sea, so their number of lines is reduced by their weight.
        lines=shares[:, 1:-1].sum(axis=0) * frequency[1] / line * weights.max(),
        products=np.empty(0),
    )
    return LegTransforms(bands, frequency, motions[:, : len(frequency)], shares[:, 1:-1], sensor)
