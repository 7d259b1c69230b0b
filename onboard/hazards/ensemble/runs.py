"""What tells one run from another: its waves' random numbers, its roll period, its damping and its sea.

All are the same in every cell and at every update, so that differences in the chart are never luck.
"""

from functools import lru_cache
from statistics import NormalDist
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from onboard.estimate.roll.natural_period import Z90, NaturalPeriod
from onboard.units import Array
from onboard.waves.sea import Sea

Singles: TypeAlias = NDArray[np.float32]

BATCH = 32
"""Runs that are stepped side by side, in the processor's vector registers."""
VARIANTS = 4
"""Seas of different period and direction, among which a batch's runs take turns."""
_VARIANT_SCORES = np.array([(-3, -1), (-1, 3), (1, -3), (3, 1)]) / np.sqrt(5)
"""Of period and direction: each has unit variance, and they are uncorrelated."""
_OFFSETS = (0.375, 0.625, 0.875, 0.125)
"""Where in its stratum each batch samples, so that four together are stratified four times as finely."""


@lru_cache(maxsize=8)
def wave_numbers(batch: int, bins: int) -> Singles:
    """Standard normal numbers, [frequency bin][4][run]. More bins leave the first ones as they were."""
    return np.random.default_rng([1961, batch]).standard_normal((bins, 4, BATCH), np.float32)


def roll_periods(period: NaturalPeriod, batch: int) -> Array:
    """Log-normal on either side of the estimate, with a twentieth of the runs beyond each end. In seconds."""
    score = _scores(batch, stride=1)
    end = np.where(score < 0, period.low, period.high)
    return np.asarray(period.value * (end / period.value) ** (np.abs(score) / Z90))


def damping_scores(batch: int) -> Array:
    """Standard normal, and uncorrelated with the roll period and the sea's height."""
    return _scores(batch, stride=7, shift=11 + 5 * batch)


def sea_variants(sea: Sea) -> list[Sea]:
    """VARIANTS seas that span the doubt in period and direction, or the sea itself if there is none."""
    doubt = sea.uncertainty
    if not (doubt.tp or doubt.direction):
        return [sea]
    return [
        sea.shifted(doubt.tp * longer, doubt.direction * turn) for longer, turn in _VARIANT_SCORES.tolist()
    ]


def variant_heights(spread: float, batch: int) -> Singles:
    """By [variant][run]: a log-normal factor on the sea's height where the run meets that variant, else 0."""
    met = (np.arange(BATCH) + batch) % VARIANTS == np.arange(VARIANTS)[:, None]
    heights = np.exp(spread * _scores(batch, stride=13, shift=6 + 9 * batch))
    return np.asarray(met * heights, np.float32)


@lru_cache(maxsize=64)
def _scores(batch: int, stride: int, shift: int = 0) -> Array:
    """One normal score from each of BATCH strata. Different strides make a lattice of two quantities."""
    strata = (stride * np.arange(BATCH) + shift) % BATCH
    shares = (strata + _OFFSETS[batch % len(_OFFSETS)]) / BATCH
    return np.array([NormalDist().inv_cdf(share) for share in shares])
