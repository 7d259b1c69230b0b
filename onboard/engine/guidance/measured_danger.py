"""Where the ship herself has shown the chart to be wrong. What was measured outranks what was predicted."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from onboard.advice.course import Course
from onboard.engine.validity import Life
from onboard.facts.hazards import Harm
from onboard.hazards.base import Conditions, Grid, Hazard, HazardMap, Level
from onboard.hazards.chart import Chart, Layer
from onboard.units import KNOT, signed_angle

HEADINGS = math.radians(20)
SLAM_HEADINGS = math.radians(45)
"""Accelerations change more slowly with the heading than a resonance does."""
SPEEDS = 0.12
"""Of full speed, but at least 2 kn: how far a mark reaches."""
DYING_DOWN = 300.0
"""Seconds after leaving a danger in which heavy motion is put down to that danger."""
STEADY = 60.0
"""Seconds on one course within a danger before heavy motion is put down to that very course."""
RENEWED_AFTER = 300.0
MOST_MARKS = 8


@dataclass(frozen=True)
class Mark:
    course: Course
    what: Harm
    faster_too: bool
    time: float


class MeasuredDanger:
    def __init__(self) -> None:
        self.marks: tuple[Mark, ...] = ()
        self.in_danger_at = -math.inf
        self.steady: tuple[float, Course] | None = None
        """Since when she has kept to which course."""
        self._made_from: tuple[Chart | None, tuple[Mark, ...]] = (None, ())
        self._chart: Chart | None = None

    def follow(self, time: float, own: Course, in_danger: bool, measured: Mapping[Harm, bool]) -> bool:
        """Mark her course, and return whether her present motion belongs to it.

        `measured` names the dangers just measured, each with whether more speed would make it worse.
        """
        if self.steady is None or not own.near(self.steady[1]):
            self.steady = (time, own)
        if in_danger:
            self.in_danger_at = time
        if time - self.in_danger_at <= DYING_DOWN and self.in_danger_at - self.steady[0] < STEADY:
            return False
        for what, faster_too in measured.items():
            same = [mark for mark in self.marks if mark.faster_too == faster_too and mark.course.near(own)]
            if all(time - mark.time >= RENEWED_AFTER for mark in same):
                others = [mark for mark in self.marks if mark not in same]
                self.marks = (*others, Mark(own, what, faster_too, time))[-MOST_MARKS:]
        return True

    def over(self, time: float, chart: Chart | None) -> Chart | None:
        """The chart, with the marks that it does not itself call dangerous as one more hazard.

        It is the same object while neither changes.
        """
        self.marks = tuple(mark for mark in self.marks if time - mark.time < Life.MEASURED_DANGER)
        news = tuple(m for m in self.marks if chart and chart.level_at(chart.cell(*m.course)) != Level.DANGER)
        if self._made_from != (chart, news):
            self._made_from, self._chart = (chart, news), chart
            if chart and news:
                hazard = Hazard("measured", None, lambda ship: True, self._assess)
                layer = Layer(hazard, self._assess(chart.conditions, chart.grid))
                self._chart = chart.with_layers([*chart.layers, layer])
        return self._chart

    def _assess(self, conditions: Conditions, grid: Grid) -> HazardMap:
        severity, kind = np.zeros(grid.shape), np.full(grid.shape, "")
        for mark in self._made_from[1]:
            turn = np.abs(signed_angle(grid.headings - mark.course.heading))[:, None]
            turn = turn / (SLAM_HEADINGS if mark.faster_too else HEADINGS)
            slower = (mark.course.speed - grid.speeds) / max(SPEEDS * grid.speeds[-1], 2 * KNOT)
            distance = np.maximum(turn, np.maximum(slower, 0) if mark.faster_too else np.abs(slower))
            here = np.where(distance <= 1, 1.2 - 0.2 * distance, 0)
            kind, severity = (
                np.where(here > severity, mark.what, kind),
                np.maximum(severity, here),
            )
        level = np.where(severity >= 1, Level.DANGER, Level.CLEAR).astype(np.int8)
        return HazardMap("", severity, level, severity, kind=kind, measured=severity >= 1)
