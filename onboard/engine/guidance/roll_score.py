"""Her largest roll against the chart's, which is scaled up when she rolls much more than it foresaw."""

import math
import statistics
from collections import deque

from onboard.advice.course import Course
from onboard.engine.validity import Life
from onboard.estimate.motion.statistics import Moments, Peak
from onboard.hazards.chart import Chart

WINDOW = 1800.0
SETTLED = 600
"""Seconds of comparison before anything is concluded."""
FLOOR = 0.25
"""Of the limit. A smaller roll says nothing, since wind and helm give as much."""
EASY = 0.5
"""Of the limit."""
STEP = 1.25
LARGEST = 2.0
PEAK_OVER_USUAL = 1.6
"""In ordinary rolling, the largest roll of half an hour over the usual largest roll of two minutes. One burst
of parametric roll is far above that, and says nothing of other courses."""


class RollScore:
    def __init__(self) -> None:
        self.scale = 1.0
        self.restart()

    def restart(self) -> None:
        self._seconds = 0
        self._peaks: deque[float] = deque(maxlen=round(WINDOW / Life.REVIEW))
        self._rolled, self._foreseen, self._squares = Peak(WINDOW), Peak(WINDOW), Moments(WINDOW, fewest=2)

    def predicted(self, time: float) -> float | None:
        """The largest roll expected in the cells that she has been in over the last half hour, degrees."""
        moments = self._squares.mean_and_deviation(time)
        return math.sqrt(moments[0]) if moments else None

    def rides_well(self, time: float) -> bool:
        return self._seconds >= SETTLED and (self._rolled.largest(time) or math.inf) < EASY

    def compare(self, time: float, chart: Chart, own: Course, roll: float | None) -> None:
        """Call at each regular review, with her recent peak about her list, rad."""
        layer = chart.layer("roll")
        if layer is None or roll is None:
            return
        cell, limit = chart.cell(*own), chart.conditions.ship.roll_limit
        self._squares.add(time, layer.map.value[cell] ** 2)
        self._rolled.add(time, roll / limit)
        self._peaks.append(roll / limit)
        # The severity is the roll that one half hour in seven passes, over the limit.
        self._foreseen.add(time, layer.map.severity[cell] / chart.conditions.roll_scale)
        self._seconds += Life.REVIEW
        if self._seconds >= SETTLED and self._seconds % 60 == 0:
            rolled, foreseen = self._rolled.largest(time) or 0.0, self._foreseen.largest(time) or 0.0
            rolled = min(rolled, PEAK_OVER_USUAL * statistics.median(self._peaks))
            ratio = min(max(rolled / max(foreseen, FLOOR), 1.0), LARGEST)
            if not self.scale / STEP < ratio < self.scale * STEP or ratio == 1.0:
                self.scale = round(ratio, 2)
