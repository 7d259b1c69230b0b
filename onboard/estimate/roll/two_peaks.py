"""A ship at rest may show two roll peaks, as with an anti-roll tank. Neither alone is her natural period."""

import itertools
import math

import numpy as np

from onboard.estimate.motion.legs import Leg
from onboard.estimate.roll.resonance import LEAST_CROWDING_SPEED, fit_excitation, leg_spectrum

OFFSETS = np.arange(-0.48, 0.49, 0.03)
"""The periods that are tried, as offsets in ln T from the period that was found."""
APART = (0.12, 0.5)
"""The least and the greatest distance between the two peaks, in ln T."""
DAMPINGS = (0.025, 0.05, 0.09)
WEIGHTS = (0.03, 0.1, 0.3, 1.0, 3.0, 10.0)
"""The strengths of the second resonator that are tried, relative to the first."""
EVIDENCE = 3.0
"""Two resonators must fit better than one by this much log-likelihood."""
STILL_WATER = (0.03, math.radians(0.03))
"""Below these standard deviations of heave (m) and pitch (rad), waves cannot be the cause of a peak."""


def two_peaks(leg: Leg, period: float) -> tuple[float, float] | None:
    """Return the shorter and the longer period, s, if the roll spectrum has two peaks.

    Under way the result is always None, because waves from astern can make such peaks. See
    docs/methods/roll-period.md.
    """
    if leg.speed is not None and leg.speed >= LEAST_CROWDING_SPEED:
        return None
    spectrum = leg_spectrum(leg, math.tau / period / 2.5, math.tau / period * 2.5)
    waves = any(
        each is not None and each.std() > still
        for each, still in zip((leg.heave, leg.pitch), STILL_WATER, strict=True)
    )
    # The first group of tied shapes is the broadband excitation, which needs no waves.
    kept = len(spectrum.shapes) if waves else 1 + int(np.argmin(np.diag(spectrum.ties, 1) > 0))
    tuning = spectrum.frequency * period * np.exp(OFFSETS[:, None]) / math.tau
    gains = [1 / ((1 - tuning**2) ** 2 + 4 * zeta**2 * tuning**2) for zeta in (*DAMPINGS, 0.16)]
    pairs = [
        (first, second)
        for first, second in itertools.combinations(range(len(OFFSETS)), 2)
        if APART[0] <= OFFSETS[second] - OFFSETS[first] <= APART[1]
        and OFFSETS[first] < 0.07
        and OFFSETS[second] > -0.07
    ]
    firsts, seconds = np.array(pairs).T
    doubles = [gain[firsts] + weight * gain[seconds] for gain in gains[:-1] for weight in WEIGHTS]
    known = (
        spectrum.roll / spectrum.roll.mean() + 1e-10,
        spectrum.lines,
        spectrum.shapes[:kept],
        spectrum.ties[:kept, :kept],
    )
    single, double = (
        np.add(*fit_excitation(*(each.astype(np.float32) for each in (np.concatenate(rows), *known))))
        for rows in (gains, doubles)
    )
    if single.min() - double.min() < EVIDENCE:
        return None
    shorter, longer = period * np.exp(OFFSETS[list(pairs[double.argmin() % len(pairs)])])
    return float(shorter), float(longer)
