"""The chance of heavy roll, updated by the rolls that she has made.

A large roll that the chart did not expect raises the chance on courses like that one. A long quiet ride
lowers the chance of forced roll there, but never that of parametric roll, which can come without warning.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from onboard.advice.course import Course
from onboard.engine.guidance.evidence.likeness import likeness
from onboard.engine.guidance.evidence.seen import FADING_STEP, SMALLEST, Seen
from onboard.engine.validity import Life
from onboard.facts.hazards import Harm
from onboard.hazards import roll
from onboard.hazards.base import HazardMap
from onboard.hazards.chart import Chart
from onboard.hazards.ensemble.odds import CAUTION_CHANCE
from onboard.units import Array

USUAL_EXCESS = 1.2
"""A roll of up to this many times the chart's median is no surprise."""
ADDED_CHANCE, SIZE_POWER = 0.3, 4
"""An unexpected roll adds this chance, times this power of its share of her limit. Its size counts, and not
how many times the median it is: near resonance the median is small, and most large rolls stop short."""
CHANCE_AGAIN = 0.5
"""The least chance after she has passed her limit, and while the alarm for parametric roll is active."""
CHANCE_AFTER_ALARM = 0.12
"""The least chance on a course that has raised that alarm, while the sea stays. On another heading the sea is
estimated differently, and she must not be sent back for that reason alone."""
FULL_WEIGHT, LAST_WEIGHT = 1500.0, 0.4
"""A roll counts in full for this many seconds. It then fades to this weight at Life.MEASURED_DANGER."""
QUIET, QUIET_ODDS = 0.6, 1 / 3
"""A ride is quiet if her largest roll is under this share of the chart's median. The odds then fall to the
second figure times what they were."""
SHORT_TAIL = 1.5
"""Forced roll has a short tail: the roll that sets the severity is under this many times the median."""


class Rise(NamedTuple):
    """What one roll does to the chance of passing her limit, on its own course."""

    course: Course
    is_parametric: bool
    least: float = 0.0
    added: float = 0.0
    narrowing: int = 2
    """The effect on another course goes as this power of its likeness."""


def rise_after(time: float, seen: Seen, chart: Chart) -> Rise | None:
    """Return what this roll says at this time, or None if the chart expected such a roll."""
    if (median := _median_share(chart, seen.course)) is None:
        return None
    age = max(time - seen.time, 0) // FADING_STEP * FADING_STEP
    weight = float(np.interp(age, (FULL_WEIGHT, Life.MEASURED_DANGER), (1, LAST_WEIGHT)))
    surprise = 1 - min(USUAL_EXCESS * median / seen.share, 1.0) ** 2
    added = weight * surprise * ADDED_CHANCE * min(seen.share, 1) ** SIZE_POWER
    least = weight * CHANCE_AGAIN * (seen.share >= 1)
    return Rise(seen.course, seen.raised_alarm, least, added) if least or added else None


def is_quiet(ride: Seen, chart: Chart) -> bool:
    """Return whether her largest roll on a long ride was far under what the chart expected."""
    median = _median_share(chart, ride.course)
    return median is not None and median >= SMALLEST and ride.share < QUIET * median


def with_rolls(chart: Chart, rises: Sequence[Rise], quiet: Course | None) -> Chart:
    """Return the chart with the chance of heavy roll updated. A rise takes priority over a quiet ride."""
    if not (rises or quiet) or (layer := chart.layer("roll")) is None or (prior := layer.map.chance) is None:
        return chart
    predicted = layer.map
    kind = np.full(prior.shape, Harm.HEAVY_ROLL) if predicted.kind is None else predicted.kind
    lowered = _after_quiet_ride(chart, predicted, prior, quiet) if quiet else prior
    raised, measured = prior, np.zeros(prior.shape, bool)
    for each in rises:
        like = likeness(chart.grid, each.course) ** each.narrowing
        least, added = each.least * like, each.added * like
        is_mostly_measured = np.maximum(least, added) > np.maximum(raised, CAUTION_CHANCE)
        kind = np.where(is_mostly_measured & each.is_parametric, Harm.PARAMETRIC_ROLL, kind)
        measured |= is_mostly_measured
        raised = np.max([raised, least, prior + (1 - prior) * added], axis=0)
    chance = np.where(raised > 1.01 * prior, raised, lowered)
    found = replace(roll.with_chance(predicted, chance, chart.conditions.ship), kind=kind, measured=measured)
    return _with_cargo(chart.with_map(layer, found), (chance + 1e-9) / (prior + 1e-9))


def _after_quiet_ride(chart: Chart, predicted: HazardMap, prior: Array, course: Course) -> Array:
    """Return the chance, lowered around this course wherever the roll is forced."""
    is_forced = (
        predicted.severity < SHORT_TAIL * np.radians(predicted.value) / chart.conditions.ship.roll_limit
    )
    if predicted.kind is not None:
        is_forced &= predicted.kind != Harm.PARAMETRIC_ROLL
    odds = prior * QUIET_ODDS ** likeness(chart.grid, course)
    return np.where(is_forced, odds / (odds + 1 - prior), prior)


def _median_share(chart: Chart, course: Course) -> float | None:
    """Return the largest roll that the chart expects in half an hour, as a share of her limit."""
    if (layer := chart.layer("roll")) is None or layer.map.chance is None:
        return None
    return math.radians(layer.map.value[chart.cell(*course)]) / chart.conditions.ship.roll_limit


def _with_cargo(chart: Chart, factor: Array) -> Chart:
    """Return the chart with the cargo's chance lowered by the same factor as that of the roll behind it."""
    if (layer := chart.layer("cargo_acceleration")) is None or (prior := layer.map.chance) is None:
        return chart
    chance = prior * np.minimum(factor, 1)
    return chart.with_map(layer, roll.with_chance(layer.map, chance, chart.conditions.ship))
