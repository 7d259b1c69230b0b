"""From a cell's largest rolls to the chance of passing the limit, and to a level and a severity."""

import math
from typing import NamedTuple

import numpy as np

from onboard.compiled import compiled
from onboard.units import Array

DANGER_CHANCE = 0.15
CAUTION_CHANCE = 0.005
_BLUR = 0.04
"""The logistic scale, on log roll, by which a run near the limit counts in part: a deviation of 7%."""
_TAIL_SHARE = 0.25
_MOST_FROM_TAIL = 0.05
"""An extrapolation may call for caution, but only runs that reach the limit show danger."""


class Odds(NamedTuple):
    chance: Array
    severity: Array


def odds(ratios: Array) -> Odds:
    """From each run's largest roll over the limit, by [cell][run].

    The severity is the roll that DANGER_CHANCE of the runs pass, over the limit. It is raised where a long
    tail makes the chance greater than that roll suggests. Either way it is 1 exactly where the chance is
    DANGER_CHANCE. The chance is that within half an hour, from 0 to 1. See docs/methods/roll-ensemble.md.
    """
    logs = np.sort(np.log(np.maximum(ratios, 1e-6), order="C"), axis=1)
    chance = np.maximum(0.5 + 0.5 * np.tanh(logs / (2 * _BLUR)).mean(axis=1), _tail_chance(logs))
    marks = np.empty(len(logs))
    _passed_by_danger_share(logs, marks)
    return Odds(chance, in_step(np.exp(marks), chance))


def in_step(severity: Array, chance: Array) -> Array:
    """The severity, held to the same side of 1 as the chance is of DANGER_CHANCE."""
    risk = chance / DANGER_CHANCE
    # Where runs either stay small or capsize, that roll leaps as the chance passes the mark: hence the cap.
    return np.asarray(np.clip(severity, risk**0.25, np.where(risk >= 1, risk, np.maximum(risk**0.25, 0.999))))


def typical(values: Array) -> Array:
    """Each row's median, as the mean of its middle quarter.

    Near the edge of parametric roll a run either grows or does not, and the middle run alone would jump.
    """
    skipped = 3 * values.shape[1] // 8
    return np.asarray(np.sort(values, axis=1)[:, skipped:-skipped].mean(axis=1))


@compiled("void(f8[:, ::1], f8[::1])")
def _passed_by_danger_share(logs: Array, marks: Array) -> None:
    """By bisection, the mark in each sorted row that DANGER_CHANCE of its runs pass, with the same blur."""
    runs = logs.shape[1]
    for row in range(len(logs)):
        centre = logs[row, int((1 - DANGER_CHANCE) * runs)]
        below = np.exp(np.minimum((centre - logs[row]) / _BLUR, 200))
        low, high = centre - 1, centre + 1
        for _ in range(18):
            middle = (low + high) / 2
            raised, passed = math.exp((middle - centre) / _BLUR), 0.0
            for run in range(runs):
                passed += 1 / (1 + raised * below[run])
            low, high = (middle, high) if passed >= DANGER_CHANCE * runs else (low, middle)
        marks[row] = low


def _tail_chance(logs: Array) -> Array:
    """A power law fitted to the largest rolls (Hill, 1975), for chances too small to count.

    Forced roll has a short tail, and is clear until it nears the limit. Roll that grows in a few runs only
    has a long one, and is not clear even when none of them came near.
    """
    count = round(_TAIL_SHARE * logs.shape[1])
    foot = logs[:, -count - 1]
    scale = np.maximum(logs[:, -count:].mean(axis=1) - foot, 1e-3)
    return np.asarray(np.minimum(_TAIL_SHARE * np.exp(np.minimum(foot, 0) / scale), _MOST_FROM_TAIL))
