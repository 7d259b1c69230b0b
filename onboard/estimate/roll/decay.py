"""Free roll decays in a recording, and the natural period and damping that they show."""

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy.integrate import cumulative_trapezoid
from scipy.interpolate import CubicSpline
from scipy.ndimage import gaussian_filter1d, median_filter
from scipy.optimize import least_squares
from scipy.signal import find_peaks

from onboard.estimate.roll.natural_period import Z90, NaturalPeriod
from onboard.units import Array

PERIODS = (1.5, 60.0)
"""The shortest and the longest roll period that are searched for, s."""
LEAST_AMPLITUDE = math.radians(0.3)
LEAST_SWINGS = 4
"""A decay needs at least this many swings from side to side, which make two whole rolls."""
MISFIT_PER_ROLL = 0.03
"""The misfit that a free decay may have, for each roll that it lasts.

The misfit is the RMS of the residuals, less sensor noise, divided by the RMS of the roll. A short decay must
fit more closely, because any wave group looks like a decay for a roll or two.
"""
MOST_MISFIT = 0.2
"""The largest misfit that a free decay may have, however long it lasts."""
MOST_DECAYS = 12
_LONGEST_GAP = 5.0
_HARBOUR_ROLL = math.radians(1.5)
"""A ship does not roll this much by herself in water that is calm enough for the test, rad."""
_LEAST_PERIOD_ERROR = 0.003
"""The least relative standard deviation of the period. Moorings and shallow water change it by this much."""
_LIKELY_STIFFENING = 2.0
"""The prior standard deviation of the stiffening β, 1/rad². It matters if a decay is too small to show β."""


@dataclass(frozen=True, eq=False)
class Decay:
    """One free decay: its samples (s, rad), and what a fit to it alone gives."""

    times: Array
    roll: Array
    period: float
    amplitude: float
    phase: float
    list_angle: float
    linear: float


@dataclass(frozen=True)
class RollTest:
    period: NaturalPeriod
    """The natural period without damping, at very small amplitude."""
    linear: float
    """The linear damping ζ in φ'' + 2ζω₀φ' + (c/ω₀)φ'³ + …"""
    cubic: float | None
    """The cubic damping c in the same equation, or None if the decays do not show it."""
    decays: tuple[Decay, ...]


class _Fit(NamedTuple):
    shared: Array
    """The parameters that all decays share: ω₀, ζ, c and β."""
    deviations: Array
    own: Array
    """Each decay's first amplitude, phase, mean list and change of list."""
    left: Array
    """The residuals, rad."""


def analyse(times: Array, roll: Array) -> RollTest | None:
    """Find the free decays in a recording, and fit period and damping to them. Return None if there are none.

    `times` are in s and never decrease, and `roll` is in rad. A decay needs two or more free rolls, starting
    from at least 0.3°. See docs/methods/roll-period.md.
    """
    times, roll = times[np.isfinite(roll)], roll[np.isfinite(roll)]
    if len(times) < 16:
        return None
    # When lines reach the logger in one burst, only the last has a nearly correct time. Keep only that one.
    apart = np.diff(times, append=np.inf) > 0.2 * min(np.diff(times).mean(), 0.2)
    times, roll = times[apart], roll[apart]
    edges = [0, *np.flatnonzero(np.diff(times) > _LONGEST_GAP) + 1, len(times)]
    found = [decay for a, b in pairwise(edges) if b - a >= 16 for decay in _decays(times[a:b], roll[a:b])]
    if not found:
        return None
    found = sorted(found, key=lambda decay: -decay.amplitude)[:MOST_DECAYS]
    decays = sorted(found, key=lambda decay: decay.times[0])
    fit = _fit(decays, cubic=True)
    shown = fit.shared[2] > 2 * fit.deviations[2]
    if not shown:
        fit = _fit(decays, cubic=False)
    omega, linear, cubic, _ = fit.shared.tolist()
    scatter = np.std(np.log([decay.period for decay in decays])) / math.sqrt(max(len(decays) - 1, 1))
    spread = math.exp(Z90 * math.hypot(fit.deviations[0] / omega, scatter, _LEAST_PERIOD_ERROR))
    period = math.tau / omega
    interval = NaturalPeriod(period, period / spread, period * spread, "measured")
    return RollTest(interval, linear, cubic if shown else None, tuple(decays))


def _decays(times: Array, roll: Array) -> list[Decay]:
    times, roll = _without_spikes(times, roll)
    step = float(np.clip(np.median(np.diff(times)) / 4, 0.05, 0.25))
    even = np.arange(times[0], times[-1], step)
    means = _block_means(times, roll, step)
    if len(means[0]) < 16 or even.size * step < 2 * PERIODS[0]:
        return []
    curve = CubicSpline(*means)(even)
    period = _strongest_period(curve, step)
    smooth = gaussian_filter1d(curve, period / step / 16, mode="nearest")
    noise = _noise(roll, math.tau * float(np.median(np.diff(times))) / period)
    least_turn = max(math.radians(0.06), 3 * noise * min(1, math.sqrt(8 * np.diff(times).mean() / period)))
    turns = np.sort(np.concatenate([find_peaks(side * smooth, prominence=least_turn)[0] for side in (1, -1)]))

    decays = []
    for first, last in _dying_runs(even[turns], smooth[turns], least_turn / 2):
        run = turns[first : last + 1]
        swings = np.abs(np.diff(smooth[run])) / 2
        at, angles = _block_means(*_between(times, roll, even[run[0]], even[run[-1]]), period / 40)
        own_period = 2 * float(np.median(np.diff(even[run])))
        middle = float(np.median(smooth[run][1:] + smooth[run][:-1]) / 2)
        linear = min(math.log(swings[0] / swings[-1]) / (math.pi * (len(swings) - 1)), 0.4)
        phase = math.tau * (at[0] - even[run[0]]) / own_period + math.pi * (smooth[run[0]] < middle)
        if len(at) >= 12 and (
            decay := _refit_if_free(Decay(at, angles, own_period, swings[0], phase, middle, linear), noise)
        ):
            decays.append(decay)
    return decays if _is_roll_test(decays, even[turns], smooth[turns]) else []


def _between(times: Array, roll: Array, start: float, end: float) -> tuple[Array, Array]:
    part = slice(*np.searchsorted(times, [start, end]))
    return times[part], roll[part]


def _block_means(times: Array, roll: Array, width: float) -> tuple[Array, Array]:
    """Average the samples in blocks of `width` seconds, to thin out a fast sensor's data."""
    _, block, counts = np.unique((times - times[:1]) // width, return_inverse=True, return_counts=True)
    return np.bincount(block, times) / counts, np.bincount(block, roll) / counts


def _noise(roll: Array, phase_step: float) -> float:
    """Estimate the standard deviation of the sensor's noise, rad, by filtering out the list and the roll."""
    notch = np.convolve([1, -2 * math.cos(phase_step), 1], [1, -2, 1])
    return float(np.median(np.abs(np.convolve(roll, notch, "valid"))) / (0.6745 * np.linalg.norm(notch)))


def _without_spikes(times: Array, roll: Array) -> tuple[Array, Array]:
    off = np.abs(roll - median_filter(roll, 5, mode="nearest"))
    usual = median_filter(np.abs(np.diff(roll, prepend=roll[0])), 15, mode="mirror")
    kept = off <= 6 * usual + math.radians(0.2)
    return times[kept], roll[kept]


def _strongest_period(curve: Array, step: float) -> float:
    """Return the period at the peak of the roll rate's spectrum, s. A change of list hardly affects it."""
    size = max(len(curve), round(4 * PERIODS[1] / step))
    frequency = np.fft.rfftfreq(size, step)
    power = np.abs(np.fft.rfft(np.diff(curve), size))
    band = (frequency >= 1 / PERIODS[1]) & (frequency <= 1 / PERIODS[0])
    return float(1 / frequency[band][power[band].argmax()])


def _dying_runs(times: Array, angles: Array, slack: float) -> list[tuple[int, int]]:
    """Return the first and last turn of each run of evenly timed swings that get smaller."""
    swings, halves = np.abs(np.diff(angles)) / 2, np.diff(times)
    runs, start = [], 0
    while start < len(swings):
        end = start + 1
        while (
            end < len(swings)
            and swings[end] < swings[start:end].min() + 0.1 * swings[start] + slack
            and abs(math.log(halves[end] / np.median(halves[start:end]))) < 0.3
        ):
            end += 1
        # The crew may still be rocking the ship during the largest swings, so the decay begins after them.
        first = start + int(np.flatnonzero(swings[start:end] >= 0.93 * swings[start:end].max())[-1]) + 1
        # The crew may have started to rock her again during the last swing.
        last = end - (end < len(swings) and swings[end] > swings[end - 1])
        if last - first >= LEAST_SWINGS and swings[first] >= max(LEAST_AMPLITUDE, 1.25 * swings[last - 1]):
            runs.append((first, last))
        start = end
    return runs


def _refit_if_free(guess: Decay, noise: float) -> Decay | None:
    """Refit the decay and return it, or return None if the unforced roll equation does not explain it."""
    fit = _fit([guess], cubic=True)
    # Sensor noise is independent from sample to sample, but roll caused by waves is not.
    white = min(noise, float(np.std(np.diff(fit.left))) / math.sqrt(2))
    allowed = min(MISFIT_PER_ROLL * float(np.ptp(guess.times)) / guess.period, MOST_MISFIT)
    if np.mean(fit.left**2) - (1.2 * white) ** 2 > allowed**2 * np.var(guess.roll):
        return None
    amplitude, phase, list_angle, _ = fit.own[0].tolist()
    omega, linear = fit.shared[:2].tolist()
    return Decay(guess.times, guess.roll, math.tau / omega, amplitude, phase, list_angle, linear)


def _is_roll_test(decays: list[Decay], times: Array, angles: Array) -> bool:
    """Return whether the decays come from a roll test, and not from wave groups that happen to look like one.

    In a test, the crew rocks the ship just before each decay. At other times she lies much more still.
    """
    swings, middles = np.abs(np.diff(angles)) / 2, (times[1:] + times[:-1]) / 2
    other = np.ones(len(swings), bool)
    for decay in decays:
        other &= (middles < decay.times[0] - 12 * decay.period) | (middles > decay.times[-1])
    largest = max((decay.amplitude for decay in decays), default=0.0)
    rolling = np.diff(times)[other & (swings > min(largest / 3, _HARBOUR_ROLL))].sum()
    return bool(rolling < sum(np.ptp(decay.times) for decay in decays) * 2)


def _fit(decays: list[Decay], cubic: bool) -> _Fit:
    """Fit the roll equation to all samples by least squares. Each decay has its own start and list.

    Averaged over a cycle, the roll equation gives the amplitude A' = −ω₀(ζ + ⅜cA²)A, which has a closed form,
    and the frequency ω₀(√(1 − ζ²) + βA²), where β allows for the curve of GZ.
    """

    def left(x: Array) -> Array:
        omega, linear, c, stiffening = x[:4]
        parts = []
        for decay, (amplitude, phase, list_angle, drift) in zip(decays, x[4:].reshape(-1, 4), strict=True):
            t = decay.times - decay.times[0]
            fade = np.exp(-2 * linear * omega * t)
            square = amplitude**2 * fade / (1 + cubic * 3 * c / (8 * linear) * amplitude**2 * (1 - fade))
            cycles = math.sqrt(1 - linear**2) * t + stiffening * cumulative_trapezoid(square, t, initial=0)
            middle = list_angle + drift * (t / t[-1] - 0.5)
            parts.append(middle + np.sqrt(square) * np.cos(phase + omega * cycles) - decay.roll)
        return np.concatenate(parts)

    omega = math.tau / float(np.median([decay.period for decay in decays]))
    linear = float(np.clip(np.median([decay.linear for decay in decays]), 1e-3, 0.4))
    x = np.array(
        [omega, linear, 0.1, 0, *np.ravel([(d.amplitude, d.phase, d.list_angle, 0) for d in decays])]
    )
    free = np.full(len(x) - 4, np.inf)
    bounds = (np.array([omega / 2, 1e-4, 0, -50, *-free]), np.array([2 * omega, 0.5, 200, 50, *free]))
    error = 0.02 * float(np.max([decay.amplitude for decay in decays]))

    def weighed(x: Array) -> Array:
        return np.append(left(x) / error, [x[3] / _LIKELY_STIFFENING, x[2] / 50])

    for _ in range(2):
        result = least_squares(
            weighed,
            x,
            bounds=bounds,
            x_scale="jac",
            max_nfev=40,
        )
        x, used = result.x, error
        residuals = left(x)
        # Correlated residuals hold less information than their number suggests, so the error is increased.
        memory = np.clip(residuals[1:] @ residuals[:-1] / max(float(residuals @ residuals), 1e-30), 0, 0.98)
        error = max(float(np.std(residuals)) * math.sqrt((1 + memory) / (1 - memory)), 1e-6)
    slopes = np.asarray(result.jac, float)
    deviations = np.sqrt(np.abs(np.diag(np.linalg.pinv(slopes.T @ slopes))))[:4] * error / used
    return _Fit(x[:4], deviations, x[4:].reshape(-1, 4), residuals)
