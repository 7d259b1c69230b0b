"""The natural roll period from the roll in a seaway. See docs/methods/roll-period.md."""

import math
from itertools import pairwise

import numpy as np

from onboard.estimate.motion.legs import Leg, steady_legs
from onboard.estimate.motion.record import MotionRecord
from onboard.estimate.roll.drifting_period import present_period
from onboard.estimate.roll.natural_period import Z90, NaturalPeriod
from onboard.estimate.roll.period_in_waves import period_shift
from onboard.estimate.roll.resonance import leg_spectrum, log_likelihood
from onboard.estimate.roll.two_peaks import two_peaks
from onboard.ship.model import Ship
from onboard.units import Array, signed_angle
from onboard.waves.sea import Sea

SEARCH_FACTOR = 2.3
"""Periods are tried up to this factor either side of the declared one: a factor of 5 in GM."""
SEARCH_STEP = 0.018
DAMPINGS = np.array([0.02, 0.035, 0.06, 0.1, 0.16, 0.26])
"""Equivalent linear damping, as a share of critical."""
NO_RESONANCE = 0.6
"""A damping that leaves no peak: the rival explanation, that she only follows what pushes her."""
PART_PERIODS, SHORTEST_PART = 80, 400.0
"""Long legs are cut into parts of so many rolls, but not under so many seconds, so that a drift shows."""
MOST_LEGS = 6
"""The estimate looks back over this many parts, and needs some usable roll within the time of the last."""
FEWEST_PERIODS = 20
FISHING_DRIFTS, OTHERS_DRIFT = 0.3, 0.05
"""The chance that her period drifts within the record. Catch and ice change a fishing vessel's GM."""
CROWDED = (0.8, 1.12)
"""A peak this near to the period at which waves from astern crowd together may be theirs, and not hers."""
ASTERN = math.radians(145)
CROWDED_EVIDENCE = 15.0
"""If the sea is not known, such a peak counts only where a resonance beats none by this log-likelihood."""
SMALLEST_ROLL = math.radians(0.03)
"""Standard deviation below which the roll is taken for the sensor's own."""
LEAST_EVIDENCE = 12.0
"""Log-likelihood by which a resonance must beat none; a narrow swell alone can reach half of this."""
MODEL_ERROR = 0.013
"""Relative standard deviation that no length of record removes."""
SHORT_RECORD_ERROR = 0.12
"""The same over the root of the number of rolls: in a short record, one wave group can pass for a peak."""
LASTING_SHARE = 0.9
"""The share of the error in the shift by the waves that stays the same from one hour to the next."""
VAGUE, VAGUE_WIDENING = 0.06, 0.3
"""An interval that reaches this far is widened by this share: the worst errors come of vague records."""
PEAK_MARGIN = 1.06
WIDEST = 0.24
"""ln(high/low) of the widest interval that still counts as a measurement."""


def estimate_roll_period(record: MotionRecord, ship: Ship, sea: Sea | None = None) -> NaturalPeriod | None:
    """Return her present natural period at small angles with its 90% interval, or None if it does not show.

    In seconds, within SEARCH_FACTOR of the declared period. The sea gives the shift of her period in waves.
    """
    if not len(record.time):
        return None
    declared, now = ship.roll_period_at(ship.gm), float(record.time[-1])
    part = max(PART_PERIODS * declared, SHORTEST_PART)
    whole_legs = _usable_legs(record, ship, now - MOST_LEGS * part)
    reach = math.log(SEARCH_FACTOR)
    periods = declared * np.exp(np.arange(-reach, reach, SEARCH_STEP))
    found = [
        (leg, each)
        for leg in _parts(whole_legs, part)
        if (each := _likelihood(leg, periods, sea)) is not None
    ]
    legs, durations = [leg for leg, _ in found], [leg.duration for leg, _ in found]
    if sum(durations) < FEWEST_PERIODS * declared or now - legs[-1].times[-1] > part:
        return None

    likelihoods = np.array([likelihood for _, likelihood in found])
    curves = np.logaddexp.reduce(likelihoods[:, :-1] + _damping_prior(ship)[:, None], axis=1)
    if curves.sum(axis=0).max() - likelihoods[:, -1].sum(axis=0).max() < LEAST_EVIDENCE:
        return None
    shown = float(periods[curves.sum(axis=0).argmax()])
    if peaks := two_peaks(max(whole_legs, key=lambda leg: leg.duration), shown):
        low, high = peaks[0] / PEAK_MARGIN, peaks[1] * PEAK_MARGIN
        return NaturalPeriod(math.sqrt(low * high), low, high, "measured")
    shifts, errors = np.array([period_shift(leg, ship, shown, sea) for leg in legs]).T
    times = np.array([*(leg.times.mean() for leg in legs), now])
    drifting = FISHING_DRIFTS if ship.kind == "fishing" else OTHERS_DRIFT
    if (peak := _single_peak(*present_period(np.log(periods), curves, shifts, times, drifting))) is None:
        return None

    low, middle, high = peak
    period, of_shift = math.exp(middle), float(np.average(errors, weights=durations))
    error = math.hypot(MODEL_ERROR, SHORT_RECORD_ERROR * math.sqrt(period / sum(durations)))
    down, up = (math.hypot(side, Z90 * error) for side in (middle - low, high - middle))
    down, up = (side * (1 + VAGUE_WIDENING * min(side / VAGUE, 1) ** 2) for side in (down, up))
    low, high = (
        period / math.exp(math.hypot(down, Z90 * of_shift)),
        period * math.exp(math.hypot(up, Z90 * of_shift)),
    )
    return NaturalPeriod(period, low, high, "measured", LASTING_SHARE * of_shift)


def _usable_legs(record: MotionRecord, ship: Ship, since: float) -> list[Leg]:
    declared = ship.roll_period_at(ship.gm)
    legs = steady_legs(record, max(120.0, 8 * declared), since, _largest_linear_roll(ship))
    return [leg for leg in legs if leg.roll.std() > SMALLEST_ROLL and leg.step < declared / 4]


def _parts(legs: list[Leg], duration: float) -> list[Leg]:
    """Cut the legs into parts of about this duration. Return the latest and the longest, oldest first."""
    parts = []
    for leg in legs:
        edges = np.linspace(0, len(leg.roll), max(round(leg.duration / duration), 1) + 1).astype(int)
        parts += [leg.part(first, end) for first, end in pairwise(edges.tolist())]
    longest = sorted(parts[:-1], key=lambda leg: leg.duration)[1 - MOST_LEGS :]
    return [leg for leg in parts if leg in longest or leg is parts[-1]]


def _likelihood(leg: Leg, periods: Array, sea: Sea | None) -> "Array | None":
    """Return the log-likelihood by [damping][period], or None if the waves alone may have made the peak."""
    # Even the outermost candidates need both flanks in view.
    spectrum = leg_spectrum(leg, math.tau / periods[-1] / 3, math.tau / periods[0] * 1.75)
    likelihood, scatter = log_likelihood(spectrum, periods, np.append(DAMPINGS, NO_RESONANCE))
    # A leg that fits worse than chance allows has that much less to say.
    likelihood /= max(scatter, 1.0)
    best = periods[likelihood.max(axis=0).argmax()]
    if not spectrum.crowded_period or not CROWDED[0] < best / spectrum.crowded_period < CROWDED[1]:
        return likelihood
    if sea is None or leg.heading is None:
        return likelihood if likelihood.max() - likelihood[-1].max() >= CROWDED_EVIDENCE else None
    is_astern = abs(signed_angle(sea.peak.direction - leg.heading)) > ASTERN
    return None if is_astern else likelihood


def _metacentric_radius(ship: Ship) -> float:
    """BM of a box, m."""
    return ship.breadth**2 / (12 * ship.draught)


def _largest_linear_roll(ship: Ship) -> float:
    """The amplitude, rad, at which the GZ curve has moved the period by about 3%, within 5° to 12°.

    A wall-sided ship has GZ ≈ φ(GM + BM·φ²/2), which shortens the period by 3·BM·A²/(16·GM) at amplitude A.
    """
    amplitude = math.sqrt(0.03 * 16 / 3 * ship.gm / _metacentric_radius(ship))
    return min(max(amplitude, math.radians(5)), math.radians(12))


def _damping_prior(ship: Ship) -> Array:
    """Log-normal and loose, since speed, amplitude and stabilisers all move the damping."""
    usual = min(max(ship.damping_linear or 0.07, DAMPINGS[1]), DAMPINGS[-2])
    prior: Array = -0.5 * (np.log(DAMPINGS / usual) / 0.7) ** 2
    return np.asarray(prior - prior.max())


def _single_peak(log_periods: Array, chances: Array) -> tuple[float, float, float] | None:
    """The 5%, 50% and 95% points of ln T, if the chances have a single narrow peak inside the search."""
    cumulative = np.cumsum(chances) - chances / 2
    least, low, middle, high, most = np.interp([0.005, 0.05, 0.5, 0.95, 0.995], cumulative, log_periods)
    inside = log_periods[0] + 2 * SEARCH_STEP < least and most < log_periods[-1] - 2 * SEARCH_STEP
    return (low, middle, high) if inside and most - least <= 2 * WIDEST and high - low <= WIDEST else None
