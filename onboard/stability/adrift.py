"""A ship adrift in beam seas, and her rate of capsize: by a formula, and by counting in a simulation.

φ'' + 2ζω₀φ' + (c/ω₀)φ'³ + ω₀²·(GZ(φ) − wind lever)/GM = ω₀²·s(t)
"""

import math
from dataclasses import dataclass
from functools import cache

import numpy as np

from onboard.compiled import compiled
from onboard.stability.curve import GzCurve
from onboard.units import Array

PAST_RECOVERY = math.radians(20)
"""She counts as capsized this far beyond the vanishing angle, rad. Before that, a wave may throw her back."""
_SAMPLES = 2**19


@dataclass(frozen=True, eq=False)
class Adrift:
    """The terms of the roll equation of a ship adrift."""

    curve: GzCurve
    gm: float
    frequency: float
    """The natural roll frequency ω₀, rad/s."""
    linear: float
    cubic: float
    wind_lever: float
    omega: Array
    slope_spectrum: Array
    """The spectral density of the effective wave slope s at each of `omega`, rad²·s."""


def two_line_rate(ship: Adrift) -> float:
    """Return the capsizes per second by Belenky's piecewise-linear method, as Umeda describes it.

    She must have a range of positive stability. On each side of her steady heel, GZ is replaced by two lines
    that keep its slope, range φv and area, and meet at φm. She capsizes if she crosses φm faster than |λ|·(φv
    − φm), with λ = −α − √(α² + k₁ω₀²) the decaying root on the second line. Roll is that of the first line,
    with cubic damping made linear (Kaplan 1966).
    """
    curve, lever = ship.curve, ship.wind_lever
    rest = curve.heel_under(lever) or 0.0
    slope = max((curve.at(rest + 0.01) - curve.at(rest)) / (0.01 * ship.gm), 1e-3)
    tuning, variance = ship.omega / ship.frequency, ship.slope_spectrum * np.gradient(ship.omega)
    damping = least = max(ship.linear, 0.005)
    for _ in range(30):
        response = variance / ((slope - tuning**2) ** 2 + (2 * damping * tuning) ** 2)
        roll, rate = float(response.sum()) + 1e-30, float(response @ tuning**2) + 1e-30
        damping = math.sqrt(damping * (least + 1.5 * ship.cubic * rate))

    total = 0.0
    for end in (curve.vanishing_angle(lever), -curve.vanishing_angle()):
        area = max(curve.area(rest, end) - lever * (end - rest), 0) / ship.gm
        span = max(abs(end - rest), 1e-9)
        knee, critical = 2 * area / (slope * span), 0.0
        if knee < span:
            critical = (damping + math.sqrt(damping**2 + slope * knee / (span - knee))) * (span - knee)
        else:
            # Two lines cannot match the area of a curve that stiffens, so one line is used.
            knee = math.sqrt(2 * area / slope)
        total += math.exp(-(knee**2) / (2 * roll) - critical**2 / (2 * rate))
    return total * ship.frequency / math.tau * math.sqrt(rate / roll)


def large_roll_period(ship: Adrift) -> float:
    """Return her natural period, s, or the shorter period of a large roll if GZ stiffens."""
    stiffest = float(np.max(ship.curve.gz[1:] / ship.curve.heels[1:])) / ship.gm
    return math.tau / ship.frequency / math.sqrt(max(stiffest, 1))


def wave_record(ship: Adrift, step: float) -> Array:
    """Return the wave slope s(t) every `step` seconds. The phases are fixed, so that results repeat."""
    omega = math.tau * np.fft.rfftfreq(_SAMPLES, step)
    density = np.interp(omega, ship.omega, ship.slope_spectrum, 0, 0)
    return np.fft.irfft(np.sqrt(2 * density * omega[1]) * _phases()) * (_SAMPLES / 2)


def count_capsizes(ship: Adrift, waves: Array, step: float, scale: float, most: int) -> tuple[int, float]:
    """Count capsizes, up to `most`, in `waves` times `scale`. Return the count and the seconds simulated.

    The simulation uses her real GZ curve. `waves` is the effective slope in radians, every `step` seconds.
    See docs/methods/capsize.md.
    """
    curve, per_lever = ship.curve, (ship.frequency * step) ** 2 / ship.gm
    end = min(curve.end, curve.vanishing_angle() + PAST_RECOVERY)
    heels = np.linspace(-end, end, 1025)
    lever = np.sign(heels) * np.interp(np.abs(heels), curve.heels, curve.gz) - ship.wind_lever
    turn = ship.frequency * step
    rest = curve.heel_under(ship.wind_lever) or 0.0
    count, steps = _leapfrog(
        waves,
        scale * turn**2,
        per_lever * lever,
        end,
        rest,
        ship.linear * turn,
        ship.cubic / (2 * turn),
        most,
    )
    return count, steps * step


@cache
def _phases() -> "np.typing.NDArray[np.complex128]":
    return np.asarray(np.exp(1j * np.random.default_rng(0).uniform(0, math.tau, _SAMPLES // 2 + 1)))


@compiled("UniTuple(i8, 2)(f8[::1], f8, f8[::1], f8, f8, f8, f8, i8)")
def _leapfrog(
    waves: Array,
    gain: float,
    restoring: Array,
    end: float,
    rest: float,
    linear: float,
    cubic: float,
    most: int,
) -> tuple[int, int]:
    """Simulate the roll, and return the numbers of capsizes and of steps.

    Time is counted in steps. After a capsize she starts again at rest.
    """
    per_heel = (len(restoring) - 1) / (2 * end) * (1 - 1e-9)
    roll, rate, share, count = rest, 0.0, 0.0, 0
    for i in range(len(waves)):
        # Fade the waves in over one or two rolls, so that the wave that capsized her is not counted twice.
        share = min(share + 1 / 64, 1.0)
        place = (roll + end) * per_heel
        low = int(place)
        push = (
            share * gain * waves[i] - restoring[low] - (place - low) * (restoring[low + 1] - restoring[low])
        )
        drag = linear + cubic * (rate + push / 2) ** 2
        rate = (rate * (1 - drag) + push) / (1 + drag)
        roll += rate
        if not -end < roll < end:
            roll, rate, share, count = rest, 0.0, 0.0, count + 1
            if count == most:
                return count, i + 1
    return count, len(waves)
