"""The things that differ between runs: the waves' random numbers, the roll period, damping and the sea.

They are the same in every cell and at every update, so that differences in the chart are never due to chance.
"""

from functools import lru_cache
from statistics import NormalDist
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from onboard.estimate.roll.natural_period import Z90, NaturalPeriod
from onboard.units import Array

Singles: TypeAlias = NDArray[np.float32]

BATCH = 32
"""The number of runs that are simulated side by side, in the processor's vector registers."""
_OFFSETS = (0.375, 0.625, 0.875, 0.125)
"""Where in its stratum each batch samples, so that four together are stratified four times as finely."""


@lru_cache(maxsize=8)
def wave_numbers(batch: int, bins: int) -> Singles:
    """Return standard normal numbers by [frequency bin][4][run]. More bins do not change the first ones."""
    return np.random.default_rng([1961, batch]).standard_normal((bins, 4, BATCH), np.float32)


def roll_periods(period: NaturalPeriod, batch: int) -> Array:
    """Return each run's roll period, s: log-normal, with 5% of the runs beyond each end of the interval."""
    score = _scores(batch, stride=1)
    end = np.where(score < 0, period.low, period.high)
    return np.asarray(period.value * (end / period.value) ** (np.abs(score) / Z90))


def damping_scores(batch: int) -> Array:
    """Return each run's standard normal damping score, uncorrelated with roll period and sea height."""
    return _scores(batch, stride=7, shift=11 + 5 * batch)


def height_factors(spread: float, batch: int) -> Singles:
    """Return a log-normal factor on the sea's height for each run. Runs take the possible seas in turn."""
    return np.asarray(np.exp(spread * _scores(batch, stride=13, shift=6 + 9 * batch)), np.float32)


@lru_cache(maxsize=64)
def _scores(batch: int, stride: int, shift: int = 0) -> Array:
    """Return one normal score from each of BATCH strata. Different strides give uncorrelated orders."""
    strata = (stride * np.arange(BATCH) + shift) % BATCH
    shares = (strata + _OFFSETS[batch % len(_OFFSETS)]) / BATCH
    return np.array([NormalDist().inv_cdf(share) for share in shares])
