"""What pitch and heave say of the waves that drive a roll: met once a cycle, or twice?"""

import math
from dataclasses import dataclass

import numpy as np

from onboard.estimate.resonant_roll.swings import STEPS, Swings, Trace, Turn
from onboard.units import Array

LOCK_SWINGS, LONG_LOCK_SWINGS = 3, 10
FORCING_CYCLES = (8, 4, 2)
"""The longest of these that has no gap is used."""
FORCING_BAND = (0.7, 1.25)
"""In multiples of the roll's frequency."""
POINTS = 12
"""To a roll cycle."""
STILL = 1e-4
"""Deviation, rad or m, under which a channel is a placeholder or stuck."""


@dataclass(frozen=True)
class Excitation:
    """Shares of a motion's variance, from 0 to 1."""

    lock: float
    """Keeping step with the roll, at any phase, twice a cycle over the last three swings."""
    forcing: float
    """Near the roll's own frequency, where waves roll her directly; the larger of pitch's and heave's."""
    long_lock: float
    """The same as `lock`, over the last ten swings. It is 0 until she has made so many."""


def excitation(swings: Swings, turns: list[Turn], period: float, *channels: Trace) -> Excitation | None:
    """None if no channel is alive and sampled well enough. The lock is read from the first that is.

    Both are shares from 0 to 1. The roll's `period` is in s. See docs/methods/onset.md.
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
    # A sensor off the centreline heaves with the roll, and one set askew pitches with it. Neither is a wave.
    copied = np.vdot(rolls[band], motions[band]).real / (np.vdot(rolls[band], rolls[band]).real + STILL**2)
    power = np.abs(motions - copied * rolls) ** 2
    total = power[band.start :].sum()
    return float(power[band].sum() / total) if total else None
