"""Her largest roll against the chart's, which is scaled up when she rolls much more than it foresaw."""

import math
import statistics
from collections import deque

from onboard.advice.course import Course
from onboard.engine.guidance.scale import Scale
from onboard.engine.validity import Life
from onboard.estimate.motion.statistics import Moments, Peak
from onboard.hazards.chart import Chart

WINDOW = 1800.0
SETTLED = 600
"""Seconds of comparison before anything is concluded."""
FLOOR = 0.25
"""A roll under this share of her limit says nothing, since wind and helm give as much."""
STEP = 1.25
LARGEST = 2.0
PEAK_OVER_USUAL = 1.6
"""In ordinary rolling, the largest roll of half an hour over the usual largest roll of two minutes. One burst
of parametric roll is far above that, and says nothing of other courses."""


class RollScore:
    def __init__(self) -> None:
        self.scale = Scale(SETTLED, STEP, LARGEST)
        self.restart()

    def restart(self) -> None:
        self.scale.restart()
        self._peaks: deque[float] = deque(maxlen=round(WINDOW / Life.REVIEW))
        self._rolled, self._foreseen, self._squares = Peak(WINDOW), Peak(WINDOW), Moments(WINDOW, fewest=2)

    def predicted(self, time: float) -> float | None:
        """Return the largest roll expected in the cells where she has been in the last half hour, degrees."""
        moments = self._squares.mean_and_deviation(time)
        return math.sqrt(moments[0]) if moments else None

    def largest(self, time: float) -> float | None:
        """Return her largest roll of the last half hour, as a share of her limit."""
        return self._rolled.largest(time)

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
        self.scale.review(lambda: self._ratio(time))

    def _ratio(self, time: float) -> float:
        rolled = min(self.largest(time) or 0.0, PEAK_OVER_USUAL * statistics.median(self._peaks))
        return rolled / max(self._foreseen.largest(time) or 0.0, FLOOR)
