"""Her present roll period from several legs of different ages, when the period may be drifting."""

import numpy as np

from onboard.units import Array

FINER = 4
"""The legs' likelihood curves are added up on a grid that is this many times finer than their own."""
TEMPERING = 1.3
"""The log-likelihood is divided by this, because the excitation was fitted and not integrated over."""
MOST_FROM_ONE_LEG = 60.0
"""One leg can lower the log-likelihood of a period by at most this much."""
CHANGES = np.arange(-6, 17) * 0.03
"""The changes of ln T within the record that are tried."""
USUAL_CHANGE = 0.05
"""The prior mean of a change of ln T. It is positive because stability is more often lost than gained."""
CHANGE_DEVIATION = 0.12
"""The prior standard deviation of a change of ln T."""
STILL_DRIFTING = 0.8
"""The prior chance that a drift within the record is still going on."""


def present_period(
    log_periods: Array, curves: Array, shifts: Array, times: Array, drifting: float
) -> tuple[Array, Array]:
    """Return a finer grid of ln T, and the chance that each value is her present period.

    Each leg has a curve, which is the log-likelihood of the period that she shows in waves. The leg's shift
    turns that period into the calm-water period. `times` holds the time of each leg, followed by the present
    time. `drifting` is the prior chance of a drift.
    """
    fine, step = np.linspace(log_periods[0], log_periods[-1], FINER * len(log_periods), retstep=True)
    to_come, prior = _histories(times, drifting)
    total = np.zeros((len(prior), len(fine)))
    for curve, shift, changes in zip(curves, shifts, to_come.T, strict=True):
        # Interpolating the slope is exact for a Gaussian peak, even one narrower than the curve's step.
        middles = (log_periods[1:] + log_periods[:-1]) / 2
        smooth = np.cumsum(np.interp(fine - step / 2, middles, np.diff(curve) / np.diff(log_periods))) * step
        smooth = np.maximum(smooth - smooth.max(), -MOST_FROM_ONE_LEG)
        total += np.interp(fine - shift - changes[:, None], fine, smooth)
    density = prior @ np.exp((total - total.max()) / TEMPERING)
    return fine, density / density.sum()


def _histories(times: Array, drifting: float) -> tuple[Array, Array]:
    """Return how much ln T has changed since each leg, by [history][leg], and the chance of each history."""
    first, last = np.triu_indices(len(times), 1)
    # A change that began after the last leg cannot be seen.
    first, last = first[first < len(times) - 2], last[first < len(times) - 2]
    if not len(first):
        return np.zeros((1, len(times) - 1)), np.ones(1)
    ramps = 1 - np.clip((times[:-1] - times[first, None]) / (times[last] - times[first])[:, None], 0, 1)
    goes_on = last == len(times) - 1
    kinds = drifting * np.where(
        goes_on, STILL_DRIFTING / goes_on.sum(), (1 - STILL_DRIFTING) / (~goes_on).sum()
    )
    sizes = np.exp(-0.5 * ((CHANGES - USUAL_CHANGE) / CHANGE_DEVIATION) ** 2)
    changes = (CHANGES[:, None, None] * ramps).reshape(-1, len(times) - 1)
    prior = np.outer(sizes / sizes.sum(), kinds).ravel()
    return np.vstack([0 * changes[0], changes]), np.append(1 - prior.sum(), prior)
