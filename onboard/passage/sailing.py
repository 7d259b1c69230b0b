"""Sailing a route through a forecast, hour by hour, at the speed that she can make."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from onboard.hazards.base import DANGER_CHANCE, Cell, Level
from onboard.hazards.chart import Chart
from onboard.passage.forecast import Forecast, ForecastSea
from onboard.passage.judge import Judge, in_doubt
from onboard.passage.route import Fix, Route
from onboard.plan import TallyView
from onboard.units import HOUR, KNOT, compass_deg, iso_time
from onboard.waves.sea import Sea

TIMING_ERROR = 3 * HOUR
"""The weather may come this much earlier or later than forecast."""
ONE_SPELL = 6 * HOUR
"""Dangers with less time than this between them count as one spell."""
LEAST_WAY = KNOT
"""She is assumed to make at least this speed in any weather."""
NEAR_DANGER = 0.8
"""A caution with a severity above this is close to danger, and is checked more carefully."""
HERE = (0, 0)
"""The only cell of a step's chart."""


class Stretch(NamedTuple):
    """A part of the route, between two distances along it, that is sailed at another speed."""

    start: float
    end: float
    speed: float


@dataclass(frozen=True)
class Passage:
    judge: Judge
    forecast: Forecast
    route: Route
    depart: float
    speed: float
    stretches: tuple[Stretch, ...] = ()
    every: float = HOUR
    """Seconds between steps, at most."""

    @property
    def steps(self) -> list["Step"]:
        """A step at each whole hour, waypoint and change of speed, to the end of the route."""
        return self._sailed_to(math.inf)

    @property
    def arrival(self) -> float:
        return self.steps[-1].time

    def step_at(self, distance: float, offset: int = 0) -> "Step":
        """Return the first step that is this far along the route, or the one `offset` steps from it."""
        steps = self._sailed_to(distance)
        index = bisect_left(steps, distance - 1, key=lambda step: step.distance) + offset
        return steps[min(max(index, 0), len(steps) - 1)]

    def between(self, since: float, to_go: float) -> list["Step"]:
        """Return the steps from `since` metres after the start to `to_go` metres before the end."""
        until = self.route.length - to_go
        return [s for s in self._sailed_to(until) if since <= s.distance <= until]

    @cached_property
    def _progress(self) -> tuple[list["Step"], Iterator["Step"]]:
        return [], self._sail()

    def _sailed_to(self, distance: float) -> list["Step"]:
        """Return the steps, computed only as far as needed. Most trial passages are dropped early."""
        steps, more = self._progress
        while not (steps and steps[-1].distance >= distance) and (step := next(more, None)):
            steps.append(step)
        return steps

    def _sail(self) -> Iterator["Step"]:
        ends = (each for stretch in self.stretches for each in stretch[:2] if each < self.route.length)
        apart = (end for end in ends if all(abs(end - each) > 2 for each in self.route.distances))
        marks = sorted({*self.route.distances, *apart})
        time, distance = float(round(self.depart)), 0.0
        while True:
            fix = self.route.at(distance)
            heading = math.radians(compass_deg(fix.course, 1))
            forecast = self.forecast.at(time, fix.place)
            speed = next((s.speed for s in self.stretches if s.start <= distance + 2 < s.end), self.speed)
            if forecast and (most := self.judge.reachable(forecast.sea, heading)) < speed:
                speed = min(max(math.floor(most / KNOT * 5) / 5 * KNOT, LEAST_WAY), speed)
            if distance >= self.route.length:
                yield Step(self, time, 0.0, distance, fix, heading, speed, forecast)
                return
            mark = marks[bisect_right(marks, distance)]
            to_mark, to_hour = max(round((mark - distance) / speed), 1), self.every - time % self.every
            lasts = min(to_mark, to_hour)
            yield Step(self, time, lasts, distance, fix, heading, speed, forecast)
            time, distance = time + lasts, mark if to_mark <= to_hour else distance + speed * lasts


@dataclass(frozen=True, eq=False)
class Step:
    passage: Passage
    time: float
    lasts: float
    distance: float
    fix: Fix
    heading: float
    speed: float
    forecast: ForecastSea | None

    @property
    def cell(self) -> Cell:
        return self.passage.judge.grid.cell(self.heading, self.speed)

    @cached_property
    def as_forecast(self) -> Chart | None:
        return self.forecast and self.passage.judge.spot(self.forecast.sea, self.cell)

    @cached_property
    def sea_in_doubt(self) -> Sea | None:
        if self.forecast is None:
            return None
        times = (self.time - TIMING_ERROR, self.time + TIMING_ERROR)
        around = (self.passage.forecast.at(time, self.fix.place) for time in times)
        highest = max((each.sea.hs for each in around if each), default=0.0)
        return in_doubt(self.forecast.sea, highest, (self.time - self.forecast.issued) / (24 * HOUR))

    @cached_property
    def with_error(self) -> Chart | None:
        return self.passage.judge.spot(self.sea_in_doubt, self.cell) if self.sea_in_doubt else None


class Verdict(NamedTuple):
    step: Step
    chart: Chart | None
    """The chart of her cell, allowing for the forecast's error. None where there is no forecast."""

    @property
    def level(self) -> Level:
        return level_of(self.chart)

    @property
    def share(self) -> float:
        """The weight of this step: 1 to 2 in danger, or else in proportion to the chance of heavy roll."""
        if self.chart and self.level == Level.DANGER:
            return min(max(severity_of(self.chart), 1.0), 2.0)
        roll = self.chart.layer("roll") if self.chart and self.level == Level.CAUTION else None
        chance = roll.map.chance[HERE] if roll and roll.map.chance is not None else 0.0
        return min(float(chance) / DANGER_CHANCE, 1.0)

    @property
    def risk(self) -> float:
        """The risk of this step, as equivalent hours of danger."""
        return self.share * self.step.lasts / HOUR


Spell: TypeAlias = list[Verdict]


def verdicts(steps: list[Step]) -> Iterator[Verdict]:
    """Yield a verdict for each step, allowing for the forecast's error.

    Steps are judged six hours apart, since each allows for three hours either way. Wherever the level could
    differ between two of them, the interval is halved and judged again.
    """
    marks = [
        n for n, step in enumerate(steps) if n in (0, len(steps) - 1) or not step.time % (2 * TIMING_ERROR)
    ]
    yield from map(_verdict, steps[:1])
    for first, last in pairwise(marks):
        yield from _onward(steps[first : last + 1])


def _onward(steps: list[Step]) -> Iterator[Verdict]:
    """Yield a verdict for each step except the first."""
    before, after = _verdict(steps[0]), _verdict(steps[-1])
    if len(steps) > 2 and not _is_settled(steps, before, after):
        yield from _onward(steps[: len(steps) // 2 + 1])
        yield from _onward(steps[len(steps) // 2 :])
        return
    for number, step in enumerate(steps[1:], start=1):
        yield Verdict(step, (before if number < len(steps) / 2 else after).chart)


def _is_settled(steps: list[Step], before: Verdict, after: Verdict) -> bool:
    if not (before.chart and after.chart):
        return not any(step.forecast for step in steps)
    rows, columns = zip(before.step.cell, after.step.cell, strict=True)
    on_course = all(step.cell[0] in rows and min(columns) <= step.cell[1] <= max(columns) for step in steps)
    highest = max(each.conditions.sea.hs for each in (before.chart, after.chart))
    near_danger = (
        before.level == Level.CAUTION and max(map(severity_of, (before.chart, after.chart))) > NEAR_DANGER
    )
    return (
        before.level == after.level
        and on_course
        and max(columns) - min(columns) <= 2
        and all(step.forecast and step.forecast.sea.hs <= highest for step in steps)
        and not near_danger
    )


def spells_in(judged: Iterable[Verdict]) -> Iterator[Spell]:
    """Yield the dangerous steps, grouped into spells. It reads no more verdicts than it needs."""
    spell: Spell = []
    for verdict in judged:
        if spell and verdict.step.time - spell[-1].step.time > ONE_SPELL:
            yield spell
            spell = []
        if verdict.level == Level.DANGER:
            spell.append(verdict)
    if spell:
        yield spell


def tally(passage: Passage, judged: list[Verdict]) -> TallyView:
    danger, caution, unknown = (
        math.ceil(sum(each.step.lasts for each in judged if each.level == level) / 360) / 10
        for level in (Level.DANGER, Level.CAUTION, Level.UNKNOWN)
    )
    return TallyView(danger_h=danger, caution_h=caution, unknown_h=unknown, arrival=iso_time(passage.arrival))


def level_of(chart: Chart | None) -> Level:
    return chart.level_at(HERE) if chart else Level.UNKNOWN


def severity_of(chart: Chart) -> float:
    severity = float(chart.worst_layer(HERE).map.severity[HERE])
    return severity if math.isfinite(severity) else 0.0


def _verdict(step: Step) -> Verdict:
    """Judge one step. Averaging over the forecast's error may weaken a danger, but must not hide one."""
    chart = step.with_error
    if chart and level_of(chart) == Level.CAUTION and severity_of(chart) > NEAR_DANGER:
        chart = max(chart, step.as_forecast, key=level_of)
    return Verdict(step, chart)
