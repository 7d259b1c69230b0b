"""Measured vertical acceleration against the prediction, which is scaled up when it proves too low."""

import math
from collections.abc import Mapping

from onboard.advice.course import Course
from onboard.engine.validity import Life
from onboard.estimate.motion.statistics import Moments
from onboard.hazards.chart import Chart
from onboard.ship.limits import vertical_limit_g
from onboard.ship.model import Ship

WINDOW = 900.0
SETTLED = 30.0
"""Times √L: the seconds, some fifty waves, that are compared before anything is concluded."""
FLOOR = 0.15
"""Of the limit. Added to both sides, so that a small motion beside a smaller prediction says nothing."""
STEP = 1.15
"""The scale moves only by this factor or more, which is above the scatter of an RMS over the window."""
LARGEST = 3.0
NEW_SEA = 1.25
"""A jump in Hs by this factor, from one chart to the next."""


class AccelerationScale:
    def __init__(self, ship: Ship) -> None:
        self._ship = ship
        self.hs = 0.0
        """Of the sea that it was learnt in."""
        self.value, self._seconds = 1.0, 0
        self._squares: dict[str, tuple[Moments, Moments]] = {}
        self._restart()

    def compare(self, time: float, chart: Chart, own: Course, measured: Mapping[str, float]) -> None:
        """Call at each regular review, with the mean square at each point of the chart's own measure."""
        layer = chart.layer("vertical_acceleration")
        if layer is None or not measured:
            return
        hs = chart.conditions.sea.hs
        if not self.hs / NEW_SEA <= hs <= self.hs * NEW_SEA:
            self._restart()
        self.hs = hs
        cell = chart.cell(*own)
        for name, (seen, predicted) in self._squares.items():
            value = layer.map.points[name][cell] / chart.conditions.acceleration_scale
            if math.isfinite(value):
                seen.add(time, measured[name])
                predicted.add(time, value**2)
        self._seconds += Life.REVIEW
        if self._seconds >= SETTLED * math.sqrt(self._ship.length) and self._seconds % 60 == 0:
            ratio = min(max(self._ratio(time), 1.0), LARGEST)
            if not self.value / STEP < ratio < self.value * STEP or ratio == 1.0:
                self.value = round(ratio, 2)

    def _ratio(self, time: float) -> float:
        """Over all the points together, each weighed against its own limit."""
        sums = [FLOOR**2 * len(self._squares)] * 2
        for point in self._ship.points:
            for side, squares in enumerate(self._squares[point.name]):
                mean, _ = squares.mean_and_deviation(time) or (0.0, 0.0)
                sums[side] += mean / vertical_limit_g(self._ship, point) ** 2
        return math.sqrt(sums[0] / sums[1])

    def _restart(self) -> None:
        """What was learnt in one sea, or with a wrong one, says nothing of the next."""
        self._seconds, self.value = 0, 1.0
        self._squares = {point.name: (Moments(WINDOW), Moments(WINDOW)) for point in self._ship.points}
