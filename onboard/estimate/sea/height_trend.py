"""How the sea's height has changed in the last hour, from the size of her heave and pitch.

The motions are cut into short blocks. Many histories of the height are weighed against those blocks: no
change, a slow change that began or ended at any time, and a sudden change. See
docs/methods/sea-from-motions.md.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from onboard.estimate.motion.legs import Leg
from onboard.units import HOUR, KNOT, Array, signed_angle

LOOK_BACK = HOUR
BLOCK = 100.0
"""The length of a block, s."""
SLOWEST_WAVE = 0.12
"""The lowest frequency that is used, rad/s. Slower motion is often the sensor's drift."""
WEAKEST_BAND = 0.03
"""Bands with less than this share of the spectrum's peak count for less."""
NATURAL_SCATTER = 0.03
"""The standard deviation by which ln Hs wanders from block to block in a steady sea."""
COURSE_EFFECT = 0.5
"""The standard deviation by which the logarithm of her motions differs between unlike courses."""
UNLIKE_HEADING = math.radians(50)
"""Two courses count as different when their headings differ by about this much, rad."""
UNLIKE_SPEED = 15 * KNOT
"""Two courses count as different when their speeds differ by about this much, m/s."""
USUAL_RATE = 0.3 / HOUR
"""The prior mean rate of a slow change of ln Hs, 1/s.

It is positive because seas rise faster than they fall, and because a late warning is the unsafe error.
"""
RATE_DEVIATION = 0.45 / HOUR
"""The prior standard deviation of that rate, 1/s."""
SUDDEN_DEVIATION = 1.0
"""The standard deviation of a sudden change of ln Hs, such as on leaving shelter."""
LONGEST_SUDDEN = 300.0
"""A change that takes no longer than this can count as sudden, s."""
STEADY = 0.5
"""The prior chance that the sea's height has not changed."""
STILL_CHANGING = 0.36
"""The prior chance of a slow change that is still going on."""
HAS_CHANGED = 0.12
"""The prior chance of a slow change that has ended."""
SUDDEN = 0.02
"""The prior chance of a sudden change."""


@dataclass(frozen=True, eq=False)
class HeightTrend:
    times: Array
    rises: Array
    """How much ln Hs has risen from each of those times to the last."""
    deviation: float = 0.0
    """The standard deviation of the rise over the last quarter of an hour."""

    def rise_since(self, times: Array) -> Array:
        return np.interp(times, self.times, self.rises)


class _Block(NamedTuple):
    time: float
    size: float
    """The logarithm of her RMS motion."""
    variance: float
    """The variance of `size` that is due to chance."""
    heading: float
    speed: float


def height_trend(legs: Sequence[Leg]) -> HeightTrend:
    """Return the sea's history up to the end of the last leg. Without heave or pitch it is flat."""
    blocks = [block for leg in legs for block in _blocks(leg)]
    if len(blocks) < 3:
        return HeightTrend(np.zeros(1), np.zeros(1))
    time, size, variance, heading, speed = np.array(blocks).T
    knots = np.append(time, legs[-1].start + legs[-1].duration)
    shapes, usual, deviation, prior = _histories(knots)

    unlike = (signed_angle(heading - heading[:, None]) / UNLIKE_HEADING) ** 2
    unlike += ((speed - speed[:, None]) / UNLIKE_SPEED) ** 2
    # The large constant leaves the general level of her motions free, so that only changes count.
    precision = np.linalg.inv(np.diag(variance) + COURSE_EFFECT**2 * np.exp(-unlike / 2) + 100)
    weighted = shapes[:, :-1] @ precision
    change_precision = (weighted * shapes[:, :-1]).sum(axis=1) + deviation**-2
    change = (weighted @ (size - size.mean()) + usual / deviation**2) / change_precision
    evidence = (
        change**2 * change_precision - (usual / deviation) ** 2 - np.log(change_precision * deviation**2)
    ) / 2
    weights = prior * np.exp(evidence - evidence.max())
    weights /= weights.sum()

    to_come = shapes[:, -1:] - shapes
    lately = to_come[:, knots >= knots[-1] - HOUR / 2].mean(axis=1)
    spread = weights @ (lately**2 * (change**2 + 1 / change_precision)) - (weights @ (lately * change)) ** 2
    return HeightTrend(knots, (weights * change) @ to_come, math.sqrt(max(spread, 0.0)))


def _histories(knots: Array) -> tuple[Array, Array, Array, Array]:
    """Return the possible histories of the height, as ramps from 0 to 1, indexed by [history][knot].

    Also return each ramp's prior mean change of ln Hs, its standard deviation, and the ramp's prior chance.
    """
    first, last = np.triu_indices(len(knots), 1)
    duration = knots[last] - knots[first]
    ramps = np.clip((knots - knots[first, None]) / duration[:, None], 0, 1)
    goes_on, quick = last == len(knots) - 1, (duration <= LONGEST_SUDDEN) | (last == first + 1)
    # Most slow changes began before the record did.
    slow = np.where(first == 0, len(knots), 1.0)
    slow *= np.where(goes_on, STILL_CHANGING / slow[goes_on].sum(), HAS_CHANGED / slow[~goes_on].sum())
    sudden = np.ones(quick.sum())
    return (
        np.vstack([np.zeros(len(knots)), ramps, ramps[quick]]),
        np.concatenate([[0.0], USUAL_RATE * duration, 0 * sudden]),
        np.concatenate([[1.0], RATE_DEVIATION * duration, SUDDEN_DEVIATION * sudden]),
        np.concatenate([[STEADY], slow, SUDDEN * sudden / len(sudden)]),
    )


def _blocks(leg: Leg) -> list[_Block]:
    motion = leg.heave if leg.pitch is None else leg.pitch
    if motion is None:
        return []
    flattened = [_flattened(each, leg.step) for each in (leg.heave, leg.pitch) if each is not None]
    energy = np.mean([each for each, _ in flattened], axis=0) * motion.var()
    bandwidth = max(each for _, each in flattened)
    blocks = []
    for part in np.array_split(np.arange(len(energy)), max(round(leg.duration / BLOCK), 1)):
        lines = max(bandwidth * len(part) * leg.step, 1.0)
        blocks.append(
            _Block(
                leg.start + leg.step * float(part.mean()),
                math.log(energy[part].mean() + 1e-20) / 2 + 1 / (4 * lines),
                1 / (4 * lines) + NATURAL_SCATTER**2,
                leg.heading or 0.0,
                leg.speed or 0.0,
            )
        )
    return blocks


def _flattened(motion: Array, step: float) -> tuple[Array, float]:
    """Flatten a motion's spectrum. Return its squares divided by their mean, and its bandwidth in Hz.

    Wave groups hide a change of the sea. With a flat spectrum each block holds more independent waves.
    """
    omega = math.tau * np.fft.rfftfreq(2 * len(motion), step)
    lines = np.fft.rfft(motion - motion.mean(), 2 * len(motion)) * (omega > SLOWEST_WAVE)
    window = np.hanning(2 * min(round(0.05 / omega[1]), len(omega) // 4) + 3)
    spectrum = np.convolve(np.abs(lines) ** 2, window, "same") + 1e-30
    gain = 1 / (spectrum + WEAKEST_BAND * spectrum.max())
    squares = np.fft.irfft(lines * np.sqrt(gain))[: len(motion)] ** 2 + 1e-30
    flat = spectrum * gain
    return squares / squares.mean(), float(flat.sum() ** 2 / (flat @ flat) * omega[1] / math.tau)
