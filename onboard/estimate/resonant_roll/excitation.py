"""Uses pitch and heave to tell whether the ship meets the waves once or twice in each roll cycle."""

import math
from dataclasses import dataclass

import numpy as np

from onboard.estimate.resonant_roll.swings import STEPS, Swings, Trace, Turn
from onboard.units import Array

LOCK_SWINGS = 3
"""The number of swings over which `Excitation.lock` is measured."""
LONG_LOCK_SWINGS = 10
"""The number of swings over which `Excitation.long_lock` is measured."""
FORCING_CYCLES = (8, 4, 2)
"""The numbers of roll cycles over which the forcing may be measured. The longest without a gap is used."""
FORCING_BAND = (0.7, 1.25)
"""The band in which the forcing is measured, in multiples of the roll's frequency."""
POINTS = 12
"""The number of points in each roll cycle at which a motion is read to measure the forcing."""
STILL = 1e-4
"""A channel with a standard deviation below this, rad or m, is stuck or is only a placeholder."""


@dataclass(frozen=True)
class Excitation:
    """How pitch or heave relates to the roll. Each field is a share of that motion's variance, 0 to 1."""

    lock: float
    """The share that keeps step with the roll at twice its frequency, at any phase, over three swings."""
    forcing: float
    """The share near the roll's frequency, where waves roll her directly. The larger of pitch and heave."""
    long_lock: float
    """How closely pitch has kept step with roll over the last ten swings. It is 0 before the tenth swing."""


def excitation(swings: Swings, turns: list[Turn], period: float, *channels: Trace) -> Excitation | None:
    """Measure how pitch and heave relate to the roll. Return None if no channel moves and has enough samples.

    The lock is read from the first usable channel. The roll's `period` is in s. See docs/methods/onset.md.
    """
    in_phase = swings.phase_times(turns[-LOCK_SWINGS - 1 :])
    alive, locks, forcings = [], [], []
    for channel in channels:
        motion = channel.at(in_phase, period / 2)
        if motion is not None and motion.std() > STILL:
            alive.append(channel)
            locks.append(_lock(motion))
            forcings.append(_forcing(channel, swings.trace, turns[-1].time, period))
    known = [forcing for forcing in forcings if forcing is not None]
    if not known:
        return None
    longer = alive[0].at(swings.phase_times(turns), period / 2) if len(turns) > LONG_LOCK_SWINGS else None
    return Excitation(locks[0], max(known), 0.0 if longer is None else _lock(longer))


def _lock(motion: Array) -> float:
    motion = motion - motion.mean()
    line = motion @ np.exp(-1j * math.tau / STEPS * np.arange(motion.size))
    return float(2 * abs(line) ** 2 / (motion.size * (motion @ motion)))


def _forcing(channel: Trace, roll_trace: Trace, end: float, period: float) -> float | None:
    for cycles in FORCING_CYCLES:
        count = cycles * POINTS
        times = end + period / POINTS * np.arange(1 - count, 1)
        motion, roll = channel.at(times, period / 2), roll_trace.at(times, period)
        if motion is not None and roll is not None:
            break
    else:
        return None
    taper = np.sqrt(np.sin(math.pi / count * (np.arange(count) + 0.5)))
    motions, rolls = np.fft.rfft([taper * (motion - motion.mean()), taper * (roll - roll.mean())])
    low, high = FORCING_BAND
    band = slice(math.ceil(low * cycles), math.floor(high * cycles) + 1)
    # A sensor off the centreline heaves with the roll, and a misaligned one pitches with it. Remove that
    # part, because no wave causes it.
    copied = np.vdot(rolls[band], motions[band]).real / (np.vdot(rolls[band], rolls[band]).real + STILL**2)
    power = np.abs(motions - copied * rolls) ** 2
    total = power[band.start :].sum()
    return float(power[band].sum() / total) if total else None
