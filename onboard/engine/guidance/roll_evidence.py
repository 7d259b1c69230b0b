"""The rolls that she has made, as evidence about the chart. See docs/methods/measured.md.

A roll that is larger than the chart foresaw raises the chance of passing her limit on courses like that one.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from onboard.advice.course import Course
from onboard.engine.validity import Life
from onboard.facts.hazards import Harm
from onboard.hazards import roll
from onboard.hazards.base import HazardMap
from onboard.hazards.chart import Chart
from onboard.hazards.ensemble.odds import CAUTION_CHANCE
from onboard.units import KNOT, signed_angle

SMALLEST = 0.2
"""A roll under this share of her limit says nothing, since wind and helm give as much."""
USUAL_EXCESS = 1.2
"""A roll of up to this many times the chart's median is no surprise."""
EXCESS_POWER = 1.5
"""The odds grow as this power of the further excess. It is fitted on the reference ship."""
CHANCE_AGAIN, SIZE_POWER = 0.5, 5
"""After an unforeseen roll to her limit, this is the least chance of another. It falls with this power of a
smaller roll."""
LIKE_HEADING, LIKE_SPEED = math.radians(18), 2.2 * KNOT
"""The differences at which another course is half as like hers."""
FULL_WEIGHT = 1500.0
"""Seconds for which a roll counts in full. It then fades until Life.MEASURED_DANGER."""
ALARM_COUNTS = 600.0
"""Seconds for which a roll that raised the parametric alarm counts as one that reached her limit."""
FADING_STEP, GROWTH_STEP = 300.0, 1.1
"""The evidence changes only in such steps, so that the chart seldom changes."""
MOST_KEPT = 12


@dataclass(frozen=True)
class SeenRoll:
    time: float
    course: Course
    share: float
    """Of her roll limit."""
    raised_alarm: bool = False


class RollEvidence:
    def __init__(self) -> None:
        self.rolls: tuple[SeenRoll, ...] = ()
        self._made_from: object = None
        self._chart: Chart | None = None

    def add(self, seen: SeenRoll) -> None:
        """Keep the roll, unless a recent one on the same course already says as much."""
        here = [each for each in self.rolls if each.course.near(seen.course)]
        if seen.share < SMALLEST or any(_covers(each, seen) for each in here):
            return
        outdone = [
            each for each in here if each.share <= seen.share and each.raised_alarm <= seen.raised_alarm
        ]
        self.rolls = (*(each for each in self.rolls if each not in outdone), seen)[-MOST_KEPT:]

    def over(self, time: float, chart: Chart | None) -> Chart | None:
        """Return the chart with its roll hazard updated. It is the same object while nothing changes."""
        self.rolls = tuple(each for each in self.rolls if time - each.time < Life.MEASURED_DANGER)
        if chart is None or (layer := chart.layer("roll")) is None or layer.map.chance is None:
            return chart
        news = tuple(filter(None, (_news(time, each, chart, layer.map) for each in self.rolls)))
        if self._made_from != (chart, news):
            self._made_from, self._chart = (chart, news), chart
            if news:
                updated = replace(layer, map=_updated(chart, layer.map, news))
                self._chart = chart.with_layers([updated if each is layer else each for each in chart.layers])
        return self._chart


def _covers(earlier: SeenRoll, later: SeenRoll) -> bool:
    recent = later.time - earlier.time < FADING_STEP
    return recent and later.share < GROWTH_STEP * earlier.share and later.raised_alarm <= earlier.raised_alarm


class _News(NamedTuple):
    """What one roll adds to the chart on its own course."""

    course: Course
    factor: float
    """Multiplies the odds of passing her limit."""
    least_chance: float
    is_parametric: bool


def _news(time: float, seen: SeenRoll, chart: Chart, predicted: HazardMap) -> _News | None:
    """Return None if the chart foresaw such a roll."""
    age = max(time - seen.time, 0) // FADING_STEP * FADING_STEP
    weight = float(np.interp(age, (FULL_WEIGHT, Life.MEASURED_DANGER), (1, 0.4)))
    median = math.radians(predicted.value[chart.cell(*seen.course)]) / chart.conditions.ship.roll_limit
    excess = max(seen.share / (USUAL_EXCESS * max(median, 0.05)), 1.0)
    is_past = seen.share >= 1 or (seen.raised_alarm and age < ALARM_COUNTS)
    least = weight * CHANCE_AGAIN * (1.0 if is_past else seen.share**SIZE_POWER * (1 - excess**-2))
    return (
        _News(seen.course, excess ** (EXCESS_POWER * weight), least, seen.raised_alarm) if least > 0 else None
    )


def _updated(chart: Chart, predicted: HazardMap, news: Sequence[_News]) -> HazardMap:
    assert predicted.chance is not None
    grid, chance, kind = chart.grid, predicted.chance, predicted.kind
    measured = np.zeros(grid.shape, bool)
    for each in news:
        row, column = chart.cell(*each.course)
        turn = signed_angle(grid.headings - grid.headings[row])[:, None] / LIKE_HEADING
        likeness = 0.5 ** (turn**2 + ((grid.speeds - grid.speeds[column]) / LIKE_SPEED) ** 2)
        odds = predicted.chance * each.factor**likeness
        raised, least = odds / (odds + 1 - predicted.chance), each.least_chance * likeness**2
        is_measured = least > np.maximum(np.maximum(raised, chance), CAUTION_CHANCE)
        kind = np.where(
            is_measured & each.is_parametric, Harm.PARAMETRIC_ROLL, Harm.HEAVY_ROLL if kind is None else kind
        )
        measured |= is_measured
        chance = np.max([chance, raised, least], axis=0)
    return replace(roll.with_chance(predicted, chance, chart.conditions.ship), kind=kind, measured=measured)
