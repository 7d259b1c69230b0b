"""Steady parametric roll in a regular wave, by the method of averaging (Umeda and Uchida).

    φ'' + 2ζω₀φ' + (c/ω₀)φ'³ + ω₀²·GZ(φ)/GM + ω₀²(F + M·cos ωe·t)(φ − φ³/π²) = 0

Only the principal resonance is covered: one roll in two encounters.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from onboard.units import Array

AMPLITUDES = np.radians(np.linspace(0, 45, 91))
"""The amplitudes searched for a steady roll. The equation fails beyond the last, so results stop there."""
INITIAL_ROLL = math.radians(20)
"""The largest roll that the sea is assumed to start by other means. ClassNK starts from 5° in a regular wave,
but a group of high waves closer to resonance rolls a ship much further."""
PHASES = (np.arange(24) + 0.5) * math.pi / 24
"""Phases that cover half a cycle, which is enough to average an even function of the phase."""


@dataclass(frozen=True, eq=False)
class SteadyRoll:
    """Steady roll amplitudes, in radians. They are zero where the roll dies away."""

    reached: Array
    """The largest amplitude that can grow from a roll no larger than the initial roll."""
    sustained: Array
    """The largest amplitude that the waves can maintain, however it was started."""


def calm_stiffness(heels: Array, gz: Array, gm: float) -> Array:
    """Return the first harmonic of GZ during a roll of each amplitude A in AMPLITUDES, divided by GM·A.

    For GZ/GM = φ + l₃φ³ + l₅φ⁵ this is the publication's 1 + ¾l₃A² + ⅝l₅A⁴. The curve itself is used here,
    because a fitted polynomial would miss the bend at the deck edge and diverge beyond its range.
    """
    # GZ/φ is interpolated, not GZ: it is flat at upright, where it is known to be GM.
    secant = np.concatenate([[gm], gz[heels > 0] / heels[heels > 0]])
    swing = np.outer(AMPLITUDES, np.abs(np.cos(PHASES)))
    along = np.interp(swing**2, np.concatenate([[0], heels[heels > 0] ** 2]), secant)
    return np.asarray(2 * np.mean(along * np.cos(PHASES) ** 2, axis=1) / gm)


def steady_roll(
    stiffness: Array,
    tuning: Array,
    mean: Array,
    swing: Array,
    linear: Array,
    cubic: Array,
    initial: float = INITIAL_ROLL,
) -> SteadyRoll:
    """Solve the averaged equation. All arguments but `stiffness` (from `calm_stiffness`) broadcast together.

    `tuning` is ωe/2ω₀; `mean` and `swing` are F and M, the mean change and the amplitude of GM over calm GM;
    `linear` and `cubic` are ζ and c. Amplitudes are in radians, up to 45°. It loses accuracy as M nears 1.
    """
    tuning, mean, swing, linear, cubic = (each[..., None] for each in (tuning, mean, swing, linear, cubic))
    square = AMPLITUDES**2
    taper = square / math.pi**2
    restoring = stiffness + mean * (1 - 0.75 * taper)
    detuning = (restoring - tuning**2) / (1 - taper)
    damping = (2 * linear * tuning + 0.75 * cubic * tuning**3 * square) / (1 - taper / 2)
    # The steady amplitudes are the zeros of this surplus. A zero is stable if the surplus falls there.
    surplus = np.abs(swing) / 2 - np.sqrt(detuning**2 + damping**2)
    # With a negative mean restoring moment she cannot stay upright, so the roll needs nothing to start it.
    lolling = np.logical_and.accumulate(restoring < 0, axis=-1)
    surplus = np.where(lolling, np.maximum(surplus, -restoring), surplus)

    growing = surplus > 0
    last = len(AMPLITUDES) - 1
    started = growing & (initial >= AMPLITUDES)
    highest_start = last - started[..., ::-1].argmax(axis=-1)
    stops = (np.arange(last + 1) > highest_start[..., None]) & ~growing
    reached = np.where(stops.any(axis=-1), stops.argmax(axis=-1) - 1, last)
    sustained = last - growing[..., ::-1].argmax(axis=-1)
    return SteadyRoll(
        np.where(started.any(axis=-1), _zero_after(surplus, reached), 0.0),
        np.where(growing.any(axis=-1), _zero_after(surplus, sustained), 0.0),
    )


def _zero_after(surplus: Array, index: NDArray[np.intp]) -> Array:
    """Return the amplitude at which the surplus falls through zero, between this index and the next."""
    following = np.minimum(index + 1, len(AMPLITUDES) - 1)
    before, after = (np.take_along_axis(surplus, i[..., None], axis=-1)[..., 0] for i in (index, following))
    share = np.clip(before / np.maximum(before - after, 1e-12), 0, 1)
    return np.asarray(AMPLITUDES[index] + share * (AMPLITUDES[following] - AMPLITUDES[index]))
