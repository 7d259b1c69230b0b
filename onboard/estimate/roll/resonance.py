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
"""Fourier lines per independent one, under that window."""
SMOOTHED_LINES = 5
"""Fourier lines over which the spectra of heave and pitch are smoothed."""
HUMP_WIDTH = 0.25
"""The span in ln ω over which the ratio of roll excitation to heave or pitch may change."""
BLIND_HUMP_WIDTH = 0.12
"""The same for the excitation itself, when neither is measured."""
STIFFNESS = 1.0
"""Log-likelihood lost per unit of cosh(ln ratio) − 1 between the weights of neighbouring humps."""
BLIND_STIFFNESS = 0.02
UNSEEN_HUMP_WIDTH = 0.3
UNSEEN_STIFFNESS = 8.0
"""The broadband term may bend too, but less."""
ITERATIONS, ROUND = 40, 4
HOPELESS = 40.0
"""After each round, a candidate is dropped if at its pace it would still end this far below the best."""
LEAST_CROWDING_SPEED = 1.5
"""m/s."""
FROM_ASTERN = 0.2
"""The share of pitch, met no more often than following waves can be, that shows some to be there."""
CROWDING_BEARINGS = (math.pi, 0.75 * math.pi)


@dataclass(frozen=True, eq=False)
class LegSpectrum:
    """A leg's roll spectrum in bands, and the shapes its excitation may take."""

    frequency: Array
    """Of encounter, rad/s."""
    lines: Array
    """Independent Fourier lines in each band."""
    roll: Array
    """Variance per Fourier line, rad²."""
    shapes: Array
    """Shape × band."""
    ties: Array
    """Shape × shape: the stiffness that holds two weights together."""
    resolution: float
    """Spacing of the Fourier lines, rad/s."""
    crowded_period: float | None
    """The period at which waves from astern crowd together, s, if some are there."""


def leg_spectrum(leg: Leg, lowest: float, highest: float) -> LegSpectrum:
    """The spectrum between two frequencies, rad/s, as far as the leg's length and sampling allow."""
    resolution = math.tau / leg.duration
    omega = resolution * np.arange(len(leg.roll) // 2 + 1).astype(np.float64)
    inside = (omega >= max(lowest, 2.5 * resolution)) & (omega <= min(highest, 0.8 * omega[-1]))
    _, band, count = np.unique(np.log(omega[inside]) // BAND_WIDTH, return_inverse=True, return_counts=True)

    def banded(values: Array) -> Array:
        return np.bincount(band, values[inside]) / count

    frequency = banded(omega)
    roll, heave, pitch = _periodograms(leg)
    kernel = np.hanning(SMOOTHED_LINES + 2)
    # In long waves pitch follows the slope that rolls her, and heave the elevation: ω⁴ less in spectrum.
    waves = [
        banded(np.convolve(motion, kernel, mode="same")) * frequency**power * humps(frequency, HUMP_WIDTH)
        for motion, power in ((heave, 4), (pitch, 0))
        if motion is not None
    ]
    # Gusts, the rudder and short waves overtaken from astern roll her without showing in heave or pitch.
    unseen = humps(frequency, UNSEEN_HUMP_WIDTH) / frequency
    families = [unseen, *(waves or [humps(frequency, BLIND_HUMP_WIDTH)])]
    stiffness = np.array([UNSEEN_STIFFNESS, *([STIFFNESS] * len(waves) or [BLIND_STIFFNESS])])
    speed = _speed_before_the_sea(leg.speed, pitch, omega)
    crowded = [shape[None] for shape in _crowded(speed, frequency, resolution)] if speed else []
    families, stiffness = [*families, *crowded], np.append(stiffness, [0.0] * len(crowded))
    family = np.repeat(np.arange(len(families)), [len(shapes) for shapes in families])
    ties = np.diag(stiffness[family[1:]] * (np.diff(family) == 0), 1)
    shapes = np.concatenate([shapes / shapes.max() for shapes in families])
    crowded_period = math.tau * 4 * speed / G if speed else None
    lines = count / TAPER_LOSS
    return LegSpectrum(frequency, lines, banded(roll), shapes, ties + ties.T, resolution, crowded_period)


def _speed_before_the_sea(speed: float | None, pitch: "Array | None", omega: Array) -> float | None:
    """Her speed, unless it is slight or her pitch's spectrum shows that she meets the waves too often."""
    if speed is None or speed < LEAST_CROWDING_SPEED:
        return None
    from_astern = pitch is None or pitch[omega < 1.4 * G / (4 * speed)].sum() > FROM_ASTERN * pitch.sum()
    return speed if from_astern else None


def _crowded(speed: float, frequency: Array, resolution: float) -> list[Array]:
    """Spectra of the wave slope in seas from abaft the beam, which she meets at g/(4U·|cos θ|) at most.

    Short waves crowd against that limit into a peak as sharp as a resonance, and show in neither heave nor
    pitch. There is a shape for waves that heel her on any bearing, and one for those that must cross her.
    """
    # A little longer than the wave whose groups keep pace with her.
    period = 1.2 * math.tau * 2 * speed / G
    width = np.hypot(0.02 * frequency, resolution)[:, None]
    shapes = []
    for bearing in CROWDING_BEARINGS:
        waves = components(Sea((WaveSystem(1, period, bearing),)), 96, 25)
        met = np.abs(encounter_frequency(waves.omega, waves.direction, speed))
        # The shortest are too short to roll her.
        slope = waves.variance * waves.omega**4 * np.exp(-((waves.omega * period / math.tau / 2) ** 2))
        off = (met.astype(np.float32) - frequency[:, None].astype(np.float32)) / width.astype(np.float32)
        spread = np.exp(np.maximum(-0.5 * off * off, -20))
        slopes = np.array([slope, slope * np.sin(waves.direction) ** 2]) / slope.max() + 1e-20
        shapes += list(slopes.astype(np.float32) @ spread.T / width.T)
    return shapes


def humps(frequency: Array, width: float) -> Array:
    """Overlapping Gaussians in ln ω, hump × band, that add up to 1."""
    position = np.log(frequency / frequency[0]) / width
    shapes: Array = np.exp(-0.5 * (position - np.arange(position[-1] + 1)[:, None]) ** 2) + 1e-9
    shapes /= shapes.sum(axis=0)
    return shapes


def _periodograms(leg: Leg) -> tuple[Array, "Array | None", "Array | None"]:
    """Of roll, heave and pitch: variance per Fourier line, about the linear trend, under a Tukey window."""
    values = np.array([motion for motion in (leg.roll, leg.heave, leg.pitch) if motion is not None])
    x = np.linspace(-1, 1, len(leg.roll))
    window = np.sin(np.pi / 2 * np.minimum((1 - np.abs(x)) / TAPERED, 1)) ** 2
    level = values - values.mean(axis=1, keepdims=True) - np.outer(values @ x / (x @ x), x)
    power = 2 * np.abs(np.fft.rfft(level * window)) ** 2 / (len(x) * (window @ window))
    return power[0], None if leg.heave is None else power[1], None if leg.pitch is None else power[-1]


def log_likelihood(spectrum: LegSpectrum, periods: Array, dampings: Array) -> tuple[Array, float]:
    """The log-likelihood, damping × period, and the scatter about the best fit (1 if the model is true).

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
    """The misfit, and the penalty on the weights' roughness, for each row of `gain`.

    Each step multiplies a weight by the ratio of the rising to the falling part of the gradient,
    which keeps it positive.
    """
    # Start each run of tied weights level, and as large as the spectrum has room for.
    family = np.cumsum(np.append(0, np.diag(ties, 1) == 0))
    weights = lines.sum() / ((gain * lines / roll) @ ((family == family[:, None]) @ shapes).T)
    noise = np.full((len(gain), 1), roll[-5:].mean() / 2)
    weighted_shapes = (shapes * lines).T
    # Added to both parts, or tied neighbours would swap values at every step.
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
