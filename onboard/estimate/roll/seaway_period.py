"""The natural roll period from the roll in a seaway. See docs/methods/roll-period.md."""

import math

import numpy as np

from onboard.estimate.motion.legs import Leg, steady_legs
from onboard.estimate.motion.record import MotionRecord
from onboard.estimate.roll.natural_period import Z90, NaturalPeriod
from onboard.estimate.roll.resonance import leg_spectrum, log_likelihood
from onboard.estimate.roll.two_peaks import two_peaks
from onboard.ship.model import Ship
from onboard.ship.righting import righting_table
from onboard.units import Array

SEARCH_FACTOR = 2.3
"""Periods are tried up to this factor either side of the declared one: a factor of 5 in GM."""
SEARCH_STEP = 0.018
DAMPINGS = np.array([0.02, 0.035, 0.06, 0.1, 0.16, 0.26])
"""Equivalent linear damping, as a share of critical."""
NO_RESONANCE = 0.6
"""A damping that leaves no peak: the rival explanation, that she only follows what pushes her."""
MEMORY_PERIODS = 240
"""Rolls looked back over: half an hour for a fishing boat, whose GM moves, and two hours for a large ship."""
SHORTEST_MEMORY = 1200.0
FEWEST_PERIODS = 20
MOST_LEGS = 5
"""Bounds the work; the longest are kept."""
SMALLEST_ROLL = math.radians(0.03)
"""Standard deviation below which the roll is taken for the sensor's own."""
LEAST_EVIDENCE = 12.0
"""Log-likelihood by which a resonance must beat none; a narrow swell alone can reach half of this."""
MODEL_ERROR = 0.006
"""Relative standard deviation that no length of record removes."""
SHORT_RECORD_ERROR = 0.12
"""The same over the root of the number of rolls: in a short record, one wave group can pass for a peak."""
TEMPERING = 1.3
"""Divides the log-posterior, since the excitation was fitted and not integrated over."""
STIFFENING_ERROR = {"offsets": 0.4, "hydrostatics": 0.7, "particulars": 1.0}
"""Relative standard deviation of the allowance for her GZ curve."""
VAGUE, VAGUE_WIDENING = 0.06, 0.3
"""An interval that reaches this far is widened by this share: the worst errors come of vague records."""
PEAK_MARGIN = 1.06
WIDEST = 0.24
"""ln(high/low) of the widest interval that still counts as a measurement."""


def estimate_roll_period(record: MotionRecord, ship: Ship) -> NaturalPeriod | None:
    """The natural period at small angles with its 90% interval, or None if the record does not show it.

    In seconds, within SEARCH_FACTOR of the declared period.
    """
    if not len(record.time):
        return None
    memory = max(MEMORY_PERIODS * ship.roll_period_at(ship.gm), SHORTEST_MEMORY)
    period = _estimate_since(record.time[-1] - memory, record, ship)
    if period is None and np.ptp(record.time) > 1.1 * memory:
        # The resonance may be faint, or her period much longer than declared.
        return _estimate_since(record.time[-1] - 2 * memory, record, ship)
    return period


def _estimate_since(since: float, record: MotionRecord, ship: Ship) -> NaturalPeriod | None:
    declared = ship.roll_period_at(ship.gm)
    legs = steady_legs(record, max(120.0, 8 * declared), since, _largest_linear_roll(ship))
    legs = [leg for leg in legs if leg.roll.std() > SMALLEST_ROLL and leg.step < declared / 4]
    legs = sorted(legs, key=lambda leg: leg.duration)[-MOST_LEGS:]
    duration = sum(leg.duration for leg in legs)
    if duration < FEWEST_PERIODS * declared:
        return None

    reach = math.log(SEARCH_FACTOR)
    periods = declared * np.exp(np.arange(-reach, reach, SEARCH_STEP))
    dampings = np.append(DAMPINGS, NO_RESONANCE)
    total = np.zeros((len(dampings), len(periods)))
    for leg in legs:
        # Even the outermost candidates need both flanks in view.
        spectrum = leg_spectrum(leg, math.tau / periods[-1] / 3, math.tau / periods[0] * 1.75)
        likelihood, scatter = log_likelihood(spectrum, periods, dampings)
        # A leg that fits worse than chance allows has that much less to say.
        total += likelihood / max(scatter, 1.0)
    resonant = total[:-1] + _damping_prior(ship)[:, None]
    if resonant.max() - total[-1].max() < LEAST_EVIDENCE:
        return None
    peak = _single_peak(np.log(periods), np.logaddexp.reduce(resonant, axis=0))
    if peak is None:
        return None

    low, middle, high = peak
    if peaks := two_peaks(legs[-1], math.exp(middle)):
        return NaturalPeriod(
            math.sqrt(peaks[0] * peaks[1]), peaks[0] / PEAK_MARGIN, peaks[1] * PEAK_MARGIN, "measured"
        )
    stiffened = _stiffening(ship, math.exp(middle), legs)
    period = math.exp(middle + stiffened)
    error = math.hypot(
        MODEL_ERROR,
        SHORT_RECORD_ERROR * math.sqrt(period / duration),
        _shift_in_waves(ship, period, legs),
        STIFFENING_ERROR[ship.knowledge] * stiffened,
    )
    down, up = (math.hypot(side, Z90 * error) for side in (middle - low, high - middle))
    down, up = (side * (1 + VAGUE_WIDENING * min(side / VAGUE, 1) ** 2) for side in (down, up))
    return NaturalPeriod(period, period * math.exp(-down), period * math.exp(up), "measured")


def _metacentric_radius(ship: Ship) -> float:
    """BM of a box, m."""
    return ship.breadth**2 / (12 * ship.draught)


def _stiffening(ship: Ship, period: float, legs: list[Leg]) -> float:
    """ln of the calm-water period at small angles over the period that she shows on these legs.

    Flare makes her stiffer as she rolls, and on average in waves. By equivalent linearisation the GM that she
    shows is E[φ·GZ(φ, η)]/E[φ²], for Gaussian roll and an effective wave of a quarter of pitch × length.
    """
    table, scores = righting_table(ship), np.linspace(-3.5, 3.5, 29)
    weights = np.exp(-(scores**2) / 2) / np.exp(-(scores**2) / 2).sum()
    secant = np.column_stack([table.gm_change, table.residual_lever[:, 1:] / table.heels[1:]])
    gains = []
    for leg in legs:
        heels = np.abs(scores) * leg.roll.std()
        by_wave = [np.interp(heels, table.heels, row) @ (weights * scores**2) for row in secant]
        waves = scores * (0.0 if leg.pitch is None else leg.pitch.std() * ship.length / 4)
        gains.append(np.interp(waves, table.amplitudes, by_wave) @ weights)
    share = np.average(gains, weights=[leg.duration for leg in legs]) / ship.gm_at(period)
    return -math.log(1 - min(max(float(share), -0.3), 0.3)) / 2


def _shift_in_waves(ship: Ship, period: float, legs: list[Leg]) -> float:
    """The order of the relative change of period that comes of GM swinging as the waves pass.

    By Mathieu's equation, a swing of relative deviation σ at r times the natural frequency moves the period
    by σ²/2(r² − 4), either way: about σ²/4 near parametric resonance. For σ, the effective wave is taken as
    a quarter of pitch × length, and GM as changing by half of BM for each draught of it.
    """
    swing = ship.length / 4 * _metacentric_radius(ship) / (2 * ship.draught) / ship.gm_at(period)
    variances = [0.0 if leg.pitch is None else leg.pitch.var() for leg in legs]
    return float(swing**2 * np.average(variances, weights=[leg.duration for leg in legs]) / 4)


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
    return prior


def _single_peak(log_period: Array, log_posterior: Array) -> tuple[float, float, float] | None:
    """The 5%, 50% and 95% points of ln T, if the posterior has a single narrow peak inside the search."""
    fine, step = np.linspace(log_period[0], log_period[-1], 10 * len(log_period), retstep=True)
    # Interpolating the slope is exact for a Gaussian peak, even one narrower than the search step.
    slope = np.interp(fine - step / 2, log_period[1:] - SEARCH_STEP / 2, np.diff(log_posterior) / SEARCH_STEP)
    curve = np.cumsum(slope) * step
    density = np.exp((curve - curve.max()) / TEMPERING)
    cumulative = (np.cumsum(density) - density / 2) / density.sum()
    least, low, middle, high, most = np.interp([0.005, 0.05, 0.5, 0.95, 0.995], cumulative, fine)
    if most - least > 2 * WIDEST or high - low > WIDEST or least < log_period[2] or most > log_period[-3]:
        return None
    return low, middle, high
