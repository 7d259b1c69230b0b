"""Finds when her roll changed although the waves did not, as when paravanes go out or come in."""

import math

import numpy as np

from onboard.estimate.motion.legs import Leg

BLOCK_ROLLS, FEWEST_BLOCKS = 8, 4
"""Her motion is measured in blocks of this many rolls. A change needs this many blocks on each side."""
LEAST_CHANGE = math.log(2)
"""The smallest change that counts, in the logarithm of roll variance over pitch variance."""
DEVIATIONS = 4.0
"""A change must also be this many standard errors. The number is high because every moment is tried."""


def since_last_change(leg: Leg, period: float) -> Leg:
    """Return the part of a leg after the last step in her roll. Her pitch gauges the waves' height."""
    size = round(BLOCK_ROLLS * period / leg.step)
    count = len(leg.roll) // size
    if leg.pitch is None or count < 2 * FEWEST_BLOCKS:
        return leg
    first = len(leg.roll) - count * size
    roll, pitch = (each[first:].reshape(count, size).var(axis=1) + 1e-12 for each in (leg.roll, leg.pitch))
    levels, splits = np.log(roll / pitch), np.arange(FEWEST_BLOCKS, count - FEWEST_BLOCKS + 1)
    steps = np.array([abs(levels[at:].mean() - levels[:at].mean()) for at in splits])
    explained = steps**2 * splits * (count - splits) / count
    best = explained.argmax()
    scatter = (count * levels.var() - explained[best]) / (count - 2)
    if steps[best] < LEAST_CHANGE or explained[best] < DEVIATIONS**2 * scatter:
        return leg
    return since_last_change(leg.part(first + splits[best] * size, len(leg.roll)), period)
