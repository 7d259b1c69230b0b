"""Turns the fitted seas into a set of equally likely seas, among which the chart's runs are shared."""

import math

import numpy as np

from onboard.estimate.sea.sea_fit import LEAST, MOST, SIZE, Fit, as_systems, wave_variances
from onboard.estimate.sea.wave_buoy import ALLOWANCES, WaveBuoy
from onboard.units import Array, signed_angle
from onboard.waves.peak import spectral_peak
from onboard.waves.sea import MEMBERS, SCORES, Sea, WaveSystem

TEMPERING = 2.0
"""χ² is divided by this, because the same error of her RAOs is counted again in each band."""
LEAST_WEIGHT = 0.04
"""An explanation with at least this share of the weight gets a member. Weaker rivals are dropped."""
ALIKE_DIRECTION = math.radians(20)
"""Two seas are alike only if their peak directions differ by less than this, rad."""
ALIKE_HEIGHT = 0.1
"""Two seas are alike only if their ln Hs differs by less than this."""
_DRAWN = (1, 2, 4, 3, SIZE, SIZE + 2, SIZE + 1)
"""The indices of the parameters in which the members differ.

They are the main system's period, direction, spread and peakedness, and then the second system's height,
direction and period.
"""


def weighted_explanations(fits: list[Fit]) -> list[tuple[float, Fit]]:
    """Return the fits that differ from each other, with weights that add up to 1. The first stays first."""
    kept: list[Fit] = []
    for fit in fits:
        if not any(_alike(Sea(fit.systems), Sea(other.systems)) for other in kept):
            kept.append(fit)
    costs = np.array([fit.cost for fit in kept])
    weights = np.exp((costs.min() - costs) / (2 * TEMPERING))
    weights[1:] *= weights[1:] >= LEAST_WEIGHT * weights.sum()
    pairs = zip((weights / weights.sum()).tolist(), kept, strict=True)
    return [(weight, fit) for weight, fit in pairs if weight][:MEMBERS]


def draw_members(
    buoy: WaveBuoy, explanations: list[tuple[float, Fit]], raised: float
) -> tuple[tuple[WaveSystem, ...], ...]:
    """Draw the equally likely seas: share them among the explanations, and spread them by each one's error.

    Each member is scaled to move her as much as its explanation does. Its heights are then multiplied by
    `raised`.
    """
    weights = np.array([weight for weight, _ in explanations])
    counts = np.ones(len(weights), int)
    while counts.sum() < MEMBERS:
        counts[(MEMBERS * weights - counts).argmax()] += 1
    members: list[tuple[WaveSystem, ...]] = []
    for (_, fit), scores in zip(explanations, np.split(SCORES, counts.cumsum()[:-1]), strict=True):
        systems = _drawn(fit, np.vstack([0 * scores[0], scores - scores.mean(axis=0)]))
        energy = buoy.energy_to_match(buoy.response(wave_variances(buoy, systems))) + 1e-30
        systems[..., 0] += np.log(raised * np.sqrt(energy / energy[0]))[:, None]
        members += map(as_systems, systems[1:])
    return tuple(members)


def _drawn(fit: Fit, scores: Array) -> Array:
    """Return systems by [member][system][parameter], moved from the fit by `scores` standard deviations."""
    systems = fit.candidate[ALLOWANCES:].reshape(-1, SIZE)
    main_first = np.argsort(-2 * systems[:, 0] - systems[:, 1])
    places = (SIZE * main_first[:, None] + np.arange(SIZE)).ravel()
    drawn = [place for place in _DRAWN if place < len(places)]
    order = ALLOWANCES + places[drawn + [place for place in range(len(places)) if place not in drawn]]
    # The other parameters follow the drawn ones as far as they are correlated.
    factor = np.linalg.cholesky(fit.covariance[np.ix_(order, order)])[:, : len(drawn)]
    candidates = np.tile(fit.candidate, (len(scores), 1))
    candidates[:, order] += scores[:, : len(drawn)] @ factor.T
    return np.asarray(np.clip(candidates[:, ALLOWANCES + places].reshape(len(scores), -1, SIZE), LEAST, MOST))


def _alike(one: Sea, other: Sea) -> bool:
    return (
        abs(math.log(one.hs / other.hs)) < ALIKE_HEIGHT
        and abs(signed_angle(spectral_peak(one)[1] - spectral_peak(other)[1])) < ALIKE_DIRECTION
    )
