"""Sailing a route through a forecast, hour by hour, at the speed that she can make."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain, groupby, pairwise
from typing import TypeAlias

import numpy as np

from onboard.advice.harm import HarmChart
from onboard.hazards.base import Cell, Level
from onboard.hazards.chart import Chart
from onboard.passage.forecast import Forecast, ForecastSea
from onboard.passage.judge import Judge, in_doubt, is_like
from onboard.passage.route import Fix, Route
from onboard.units import HOUR, KNOT, Array, compass_deg
from onboard.waves.sea import Sea

HALF_HOUR = HOUR / 2
"""The adviser's costs are for this many seconds."""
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


@dataclass(frozen=True)
class Passage:
    judge: Judge
    forecast: Forecast
    route: Route
    depart: float
    speed: float
    """The master's speed through the water."""
    speeds: tuple[float, ...] = ()
    """The speed for each leg, if she does not keep the master's throughout."""

    @property
    def leg_speeds(self) -> tuple[float, ...]:
        return self.speeds or (self.speed,) * len(self.route.legs)

    @cached_property
    def steps(self) -> list["Step"]:
        """A step at each whole hour and each waypoint, to the end of the route."""
        steps, time, distance, asked = list[Step](), float(round(self.depart)), 0.0, self.leg_speeds
        while True:
            fix = self.route.at(distance)
            forecast, speed = self.forecast.at(time, fix.place), asked[fix.leg - 1]
            most = self.judge.reachable(forecast.sea, fix.course) if forecast else math.inf
            if most < speed:
                speed = min(max(math.floor(most / KNOT * 5) / 5 * KNOT, LEAST_WAY), speed)
            current = self.forecast.current_at(time, fix.place) or (0.0, 0.0)
            heading, over_ground = map(float, in_current(fix.course, speed, *current))
            heading, mark = math.radians(compass_deg(heading, 1)), self.route.distances[fix.leg]
            to_mark, to_hour = max(round((mark - distance) / over_ground), 1), HOUR - time % HOUR
            lasts = min(to_mark, to_hour) if distance < self.route.length else 0.0
            steps.append(Step(self, time, lasts, distance, fix, heading, speed, over_ground, most, forecast))
            if not lasts:
                return steps
            time, distance = time + lasts, mark if to_mark <= to_hour else distance + over_ground * lasts

    @property
    def leg_starts(self) -> list["Step"]:
        """The first step of each leg."""
        return [next(steps) for _, steps in groupby(self.steps, lambda step: step.fix.leg)]

    @property
    def arrival(self) -> float:
        return self.steps[-1].time

    @property
    def fuel(self) -> float:
        """The fuel that she burns, as seconds at full power.

        In calm water her power goes as the cube of her speed. The weather adds a drag, which is known from
        the speed at which it would take all of her power. Weather that leaves her full speed is not counted.
        """
        top, total = self.judge.conditions.ship.max_speed, 0.0
        for step in self.steps:
            most = min(max(step.reachable, step.speed), top)
            total += step.lasts * ((step.speed / top) ** 3 + (1 - (most / top) ** 3) * step.speed / most)
        return total


def in_current(
    course: "Array | float", speed: "Array | float", east: "Array | float", north: "Array | float"
) -> tuple[Array, Array]:
    """Return the heading that keeps her on a course in a current, and her speed over the ground.

    Angles are in radians and speeds in m/s. She is assumed to gain a little ground in any current.
    """
    along, across = (
        east * np.sin(course) + north * np.cos(course),
        east * np.cos(course) - north * np.sin(course),
    )
    drift = np.arcsin(np.clip(across / speed, -1, 1))
    return course - drift, np.maximum(speed * np.cos(drift) + along, LEAST_WAY / 2)


@dataclass(frozen=True, eq=False)
class Step:
    passage: Passage
    time: float
    lasts: float
    distance: float
    fix: Fix
    heading: float
    speed: float
    over_ground: float
    reachable: float
    """The most that she could make. It is infinite if she could make full speed."""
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
        """The chart that allows for the forecast's error.

        A higher sea may slow her into a danger that her planned speed avoids, so both speeds are judged.
        """
        if (sea := self.sea_in_doubt) is None:
            return None
        judge = self.passage.judge
        slowed = min(
            self.speed, max(judge.reachable(sea.scaled(1 + sea.uncertainty.hs), self.heading), LEAST_WAY)
        )
        charts = (
            judge.spot(sea, cell)
            for cell in dict.fromkeys([self.cell, judge.grid.cell(self.heading, slowed)])
        )
        return max(charts, key=lambda chart: (level_of(chart), severity_of(chart)))


@dataclass(frozen=True, eq=False)
class Verdict:
    step: Step
    with_error: Chart | None
    """The chart of her cell, allowing for the forecast's error. None where there is no forecast."""
    as_forecast: Chart | None = None
    """The chart of her cell if the forecast is right. It is None where it has not been worked out."""

    @cached_property
    def chart(self) -> Chart | None:
        """The chart that gives the level. Averaging over the error must never hide a danger."""
        return max(self.as_forecast or self.with_error, self.with_error, key=level_of)

    @property
    def level(self) -> Level:
        return level_of(self.chart)

    @cached_property
    def cost(self) -> float:
        """The adviser's cost of the harm in half an hour here. It is zero where there is no forecast."""
        caution = self.step.passage.judge.intention.caution
        return max((HarmChart(chart, caution).cost.item() for chart in self._charts), default=0.0)

    @property
    def roll_chance(self) -> float | None:
        """The chance of passing her roll limit within half an hour. A fast craft's is too rough to give."""
        if self.step.passage.judge.conditions.ship.kind == "fast-craft":
            return None
        maps = (layer.map for chart in self._charts if (layer := chart.layer("roll")))
        chances = (each.chance.item() for each in maps if each.chance is not None)
        return max(filter(math.isfinite, chances), default=None)

    def in_full(self) -> "Verdict":
        return replace(self, as_forecast=self.step.as_forecast)

    @property
    def _charts(self) -> list[Chart]:
        return [chart for chart in (self.with_error, self.as_forecast) if chart]


Spell: TypeAlias = list[Verdict]


def verdicts(steps: list[Step]) -> Iterator[Verdict]:
    """Yield a verdict for each step. The plan, the router's check and the look ahead all judge by this.

    The forecast's error is worked out six hours apart, since it allows for three hours either way. Wherever
    the level could differ between two such steps, the interval is halved. The sea as forecast is charted too
    where it could raise the level, which is in a caution that is near danger.
    """
    marks = [
        n for n, step in enumerate(steps) if n in (0, len(steps) - 1) or not step.time % (2 * TIMING_ERROR)
    ]
    later = chain.from_iterable(_with_error(steps[first : last + 1]) for first, last in pairwise(marks))
    for step, chart in zip(steps, chain([steps[0].with_error], later), strict=True):
        verdict = Verdict(step, chart)
        yield verdict.in_full() if chart and _is_near_danger(chart) else verdict


def _with_error(steps: list[Step]) -> Iterator[Chart | None]:
    """Yield the chart that allows for the forecast's error, for each step except the first."""
    first, *between, last = steps
    stand_ins = [end for step in between if (end := _stand_in(step, first, last))]
    if between and (len(stand_ins) < len(between) or not _agree(first, last)):
        yield from _with_error(steps[: len(steps) // 2 + 1])
        yield from _with_error(steps[len(steps) // 2 :])
    else:
        yield from (step.with_error for step in (*stand_ins, last))


def _stand_in(step: Step, first: Step, last: Step) -> Step | None:
    """Return the nearer of two steps whose chart can serve for a step between them, if either can.

    That one step must have her heading, and a sea that is like hers and no lower. It is not enough that one
    has her heading and the other her sea, because the danger may need both.
    """
    slowest, fastest = sorted((first.cell[1], last.cell[1]))
    if not (step.forecast and step.sea_in_doubt and slowest <= step.cell[1] <= fastest):
        return None
    for end in sorted((first, last), key=lambda end: abs(end.time - step.time)):
        sea = end.sea_in_doubt if end.cell[0] == step.cell[0] else None
        if sea and step.forecast.sea.hs <= sea.hs and is_like(step.sea_in_doubt, sea):
            return end
    return None


def _agree(first: Step, last: Step) -> bool:
    """Return whether two steps have one level at about one speed, and neither is close to danger."""
    before, after = first.with_error, last.with_error
    return (
        level_of(before) == level_of(after)
        and abs(first.cell[1] - last.cell[1]) <= 2
        and not any(chart and _is_near_danger(chart) for chart in (before, after))
    )


def _is_near_danger(chart: Chart) -> bool:
    return level_of(chart) in (Level.CAUTION, Level.UNKNOWN) and severity_of(chart) > NEAR_DANGER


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


def hours_at(level: Level, judged: Iterable[Verdict]) -> float:
    """Return the hours at one level, rounded up to a tenth."""
    return math.ceil(sum(each.step.lasts for each in judged if each.level == level) / 360) / 10


def level_of(chart: Chart | None) -> Level:
    return chart.level_at(HERE) if chart else Level.UNKNOWN


def severity_of(chart: Chart) -> float:
    severity = float(chart.worst_layer(HERE).map.severity[HERE])
    return severity if math.isfinite(severity) else 0.0
