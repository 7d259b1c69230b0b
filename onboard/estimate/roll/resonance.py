"""How well a resonator of each period and damping explains the roll spectrum of one leg.

    roll spectrum = |H(ω)|² × excitation + sensor noise,   |H|⁻² = (1 − (ω/ω₀)²)² + (2ζω/ω₀)²

The excitation is unknown. It is fitted, for every candidate, as a sum of shapes with positive weights.
"""

import math
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from onboard.estimate.motion.legs import Leg
from onboard.units import Array, G
from onboard.waves.encounter import encounter_frequency
from onboard.waves.sea import Sea, WaveSystem
from onboard.waves.spectrum import components

Single: TypeAlias = NDArray[np.float32]

BAND_WIDTH = 0.025
"""Relative width of the bands into which the periodogram is averaged."""
TAPERED = 0.3
"""The share of a leg under the cosine ends of the window."""
TAPER_LOSS = 1.15
"""The number of Fourier lines that count as one independent line under that window."""
SMOOTHED_LINES = 5
"""Fourier lines over which the spectra of heave and pitch are smoothed."""
HUMP_WIDTH = 0.25
"""The span in ln ω over which the ratio of roll excitation to heave or pitch may change."""
BLIND_HUMP_WIDTH = 0.12
"""The span in ln ω over which the excitation itself may change, when neither heave nor pitch is measured."""
STIFFNESS = 1.0
"""Log-likelihood lost per unit of cosh(ln ratio) − 1 between the weights of neighbouring humps."""
BLIND_STIFFNESS = 0.02
"""The value that replaces STIFFNESS when neither heave nor pitch is measured."""
UNSEEN_HUMP_WIDTH = 0.3
"""The hump width, in ln ω, of the broadband excitation that shows in neither heave nor pitch."""
UNSEEN_STIFFNESS = 8.0
"""The stiffness of that broadband excitation. It is high, so that its shape stays smooth."""
ITERATIONS = 40
"""The total number of iterations in the fit of the excitation."""
ROUND = 4
"""The number of iterations in one round, after which hopeless candidates are dropped."""
HOPELESS = 40.0
"""A candidate is dropped if, at its present pace, it would end this far below the best log-likelihood."""
DEEPEST_DIP = 0.01
"""At the start of the fit, a band counts as at least this share of the mean of it and its two neighbours.

A band of one Fourier line can be almost zero by chance. The fit would then start too low to converge.
"""
LEAST_CROWDING_SPEED = 1.5
"""Below this speed, m/s, waves from astern are not taken to crowd together at one encounter frequency."""
FROM_ASTERN = 0.2
"""Following waves are taken to be present if this share of pitch variance is at their low frequencies."""
CROWDING_BEARINGS = (math.pi, 0.75 * math.pi)


@dataclass(frozen=True, eq=False)
class LegSpectrum:
    """A leg's roll spectrum in bands, and the shapes its excitation may take."""

    frequency: Array
    """The encounter frequency of each band, rad/s."""
    lines: Array
    """Independent Fourier lines in each band."""
    roll: Array
    """Variance per Fourier line, rad²."""
    shapes: Array
    """The shapes that the excitation is made of, indexed by [shape][band]."""
    ties: Array
    """The stiffness that holds the weights of two shapes together, indexed by [shape][shape]."""
    resolution: float
    """Spacing of the Fourier lines, rad/s."""
    crowded_period: float | None
    """The encounter period at which waves from astern crowd together, s, or None if there are none."""


def leg_spectrum(leg: Leg, lowest: float, highest: float) -> LegSpectrum:
    """Return a leg's roll spectrum between two frequencies, rad/s, as far as length and sampling allow."""
    resolution = math.tau / leg.duration
    omega = resolution * np.arange(len(leg.roll) // 2 + 1).astype(np.float64)
    inside = (omega >= max(lowest, 2.5 * resolution)) & (omega <= min(highest, 0.8 * omega[-1]))
    _, band, count = np.unique(np.log(omega[inside]) // BAND_WIDTH, return_inverse=True, return_counts=True)

    def banded(values: Array) -> Array:
        return np.bincount(band, values[inside]) / count

    frequency = banded(omega)
    roll, heave, pitch = periodograms(leg)
    kernel = np.hanning(SMOOTHED_LINES + 2)
    # The wave slope rolls her. In long waves pitch follows the slope, but heave follows the elevation, so the
    # heave spectrum is multiplied by ω⁴.
    waves = [
        banded(np.convolve(motion, kernel, mode="same")) * frequency**power * humps(frequency, HUMP_WIDTH)
        for motion, power in ((heave, 4), (pitch, 0))
        if motion is not None
    ]
    # Gusts, the rudder and short waves overtaken from astern roll her without showing in heave or pitch.
    unseen = humps(frequency, UNSEEN_HUMP_WIDTH) / frequency
    families = [unseen, *(waves or [humps(frequency, BLIND_HUMP_WIDTH)])]
    stiffness = np.array([UNSEEN_STIFFNESS, *([STIFFNESS] * len(waves) or [BLIND_STIFFNESS])])
    speed = _speed_in_following_sea(leg.speed, pitch, omega)
    crowded = [shape[None] for shape in _crowded_shapes(speed, frequency, resolution)] if speed else []
    families, stiffness = [*families, *crowded], np.append(stiffness, [0.0] * len(crowded))
    family = np.repeat(np.arange(len(families)), [len(shapes) for shapes in families])
    ties = np.diag(stiffness[family[1:]] * (np.diff(family) == 0), 1)
    shapes = np.concatenate([shapes / shapes.max() for shapes in families])
    crowded_period = math.tau * 4 * speed / G if speed else None
    lines = count / TAPER_LOSS
    return LegSpectrum(frequency, lines, banded(roll), shapes, ties + ties.T, resolution, crowded_period)


def _speed_in_following_sea(speed: float | None, pitch: "Array | None", omega: Array) -> float | None:
    """Return her speed if waves may come from astern. Return None if she is slow or pitch rules them out."""
    if speed is None or speed < LEAST_CROWDING_SPEED:
        return None
    from_astern = pitch is None or pitch[omega < 1.4 * G / (4 * speed)].sum() > FROM_ASTERN * pitch.sum()
    return speed if from_astern else None


def _crowded_shapes(speed: float, frequency: Array, resolution: float) -> list[Array]:
    """Return wave slope spectra for seas from abaft the beam, which she meets at g/(4U·|cos θ|) at most.

    Short waves crowd against that limit and make a peak as sharp as a resonance. They show in neither heave
    nor pitch. Each bearing gives two shapes: one for the whole slope, and one for the slope across the ship.
    """
    # This period is a little longer than that of the wave whose groups travel at her speed.
    period = 1.2 * math.tau * 2 * speed / G
    width = np.hypot(0.02 * frequency, resolution)[:, None]
    shapes = []
    for bearing in CROWDING_BEARINGS:
        waves = components(Sea((WaveSystem(1, period, bearing),)), 96, 25)
        met = np.abs(encounter_frequency(waves.omega, waves.direction, speed))
        # The shortest waves are too short to roll her, so they are faded out.
        slope = waves.variance * waves.omega**4 * np.exp(-((waves.omega * period / math.tau / 2) ** 2))
        off = (met.astype(np.float32) - frequency[:, None].astype(np.float32)) / width.astype(np.float32)
        spread = np.exp(np.maximum(-0.5 * off * off, -20))
        slopes = np.array([slope, slope * np.sin(waves.direction) ** 2]) / slope.max() + 1e-20
        shapes += list(slopes.astype(np.float32) @ spread.T / width.T)
    return shapes


def humps(frequency: Array, width: float) -> Array:
    """Return overlapping Gaussian humps in ln ω that add up to 1, indexed by [hump][band]."""
    position = np.log(frequency / frequency[0]) / width
    shapes: Array = np.exp(-0.5 * (position - np.arange(position[-1] + 1)[:, None]) ** 2) + 1e-9
    shapes /= shapes.sum(axis=0)
    return shapes


def periodograms(leg: Leg) -> tuple[Array, "Array | None", "Array | None"]:
    """Return the variance per Fourier line of roll, heave and pitch, detrended and under a Tukey window."""
    values = np.array([motion for motion in (leg.roll, leg.heave, leg.pitch) if motion is not None])
    x = np.linspace(-1, 1, len(leg.roll))
    window = np.sin(np.pi / 2 * np.minimum((1 - np.abs(x)) / TAPERED, 1)) ** 2
    level = values - values.mean(axis=1, keepdims=True) - np.outer(values @ x / (x @ x), x)
    power = 2 * np.abs(np.fft.rfft(level * window)) ** 2 / (len(x) * (window @ window))
    return power[0], None if leg.heave is None else power[1], None if leg.pitch is None else power[-1]


def log_likelihood(spectrum: LegSpectrum, periods: Array, dampings: Array) -> tuple[Array, float]:
    """Return the log-likelihood by [damping][period], and the best fit's scatter (1 for a true model).

    Each band adds −n(r − ln r − 1), with n its lines and r the measured over the modelled spectrum
    (Whittle 1953, recalled and not checked against its source). Periods in s.
    """
    natural = math.tau / periods[:, None]
    tuning = spectrum.frequency / natural
    # A short leg cannot show a peak narrower than its Fourier lines.
    damping_squared = dampings[:, None, None] ** 2 + (0.5 * spectrum.resolution / natural) ** 2
    gain = (1 / ((1 - tuning**2) ** 2 + 4 * damping_squared * tuning**2)).reshape(-1, tuning.shape[1])

    # Single precision halves the time, and the fit needs only a few figures.
    roll = spectrum.roll / spectrum.roll.mean() + 1e-10
    misfit, roughness = fit_excitation(
        *(
            values.astype(np.float32)
            for values in (gain, roll, spectrum.lines, spectrum.shapes, spectrum.ties)
        )
    )
    expected = np.sum(0.5 + 1 / (12 * spectrum.lines * TAPER_LOSS))
    likelihood = -(misfit + roughness).astype(np.float64)
    return likelihood.reshape(len(dampings), len(periods)), float(misfit.min() / expected)


def fit_excitation(
    gain: Single, roll: Single, lines: Single, shapes: Single, ties: Single
) -> tuple[Single, Single]:
    """Fit the excitation for each row of `gain`. Return the misfits and the penalties for rough weights.

    Each step multiplies a weight by the ratio of the rising to the falling part of the gradient,
    which keeps it positive.
    """
    # Start each group of tied weights equal, and as large as the measured spectrum allows.
    family = np.cumsum(np.append(0, np.diag(ties, 1) == 0))
    filled = np.maximum(roll, DEEPEST_DIP * np.convolve(roll, np.full(3, 1 / 3, np.float32), "same"))
    weights = lines.sum() / ((gain * lines / filled) @ ((family == family[:, None]) @ shapes).T)
    noise = np.full((len(gain), 1), roll[-5:].mean() / 2)
    weighted_shapes = (shapes * lines).T
    # This is added to both parts of the gradient. Without it, tied neighbours would swap values at each step.
    inertia = ties.sum(axis=0) / 2 + 1e-12
    misfit, roughness = np.full((2, len(gain)), math.inf, np.float32)
    active = np.arange(len(gain))
    for left in reversed(range(ITERATIONS // ROUND)):
        for _ in range(ROUND):
            inverse = 1 / (gain * (weights @ shapes) + noise)
            excess = roll * inverse * inverse
            noise *= ((excess @ lines) / (inverse @ lines))[:, None]
            rising = weights * ((excess * gain) @ weighted_shapes) + (weights @ ties) / (2 * weights)
            falling = weights * ((inverse * gain) @ weighted_shapes + (0.5 / weights) @ ties)
            weights = np.maximum(weights * (rising + inertia) / (falling + inertia), 1e-15)
        before = misfit[active] + roughness[active]
        ratio = roll / (gain * (weights @ shapes) + noise)
        misfit[active] = (ratio - np.log(ratio) - 1) @ lines
        roughness[active] = (((weights @ ties) / weights).sum(axis=1) - ties.sum()) / 2
        cost = misfit[active] + roughness[active]
        kept = cost - max(left / 3, 1) * np.abs(before - cost) < cost.min() + HOPELESS
        active, gain, weights, noise = active[kept], gain[kept], weights[kept], noise[kept]
    return misfit, roughness
