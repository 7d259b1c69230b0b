"""Measured vertical acceleration against the prediction, which is scaled up when it proves too low."""

import math
from collections.abc import Mapping

from onboard.advice.course import Course
from onboard.engine.guidance.scale import Scale
from onboard.estimate.motion.statistics import Moments
from onboard.hazards.chart import Chart
from onboard.ship.limits import vertical_limit_g
from onboard.ship.model import Ship

WINDOW = 900.0
SETTLED = 30.0
"""Motion is compared for this many seconds times √L, about fifty waves, before anything is concluded."""
FLOOR = 0.15
"""This share of the limit is added to both sides, so that small motions say nothing."""
STEP = 1.15
"""The scale moves only by this factor or more, which is above the scatter of an RMS over the window."""
LARGEST = 3.0
NEW_SEA = 1.25
"""The sea counts as a new one if Hs jumps by this factor from one chart to the next."""


class AccelerationScore:
    def __init__(self, ship: Ship) -> None:
        self._ship = ship
        self.hs = 0.0
        """The height of the sea in which the scale was learnt."""
        self.scale = Scale(SETTLED * math.sqrt(ship.length), STEP, LARGEST)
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
        self.scale.review(lambda: self._ratio(time))

    def _ratio(self, time: float) -> float:
        """Return measured over predicted for all the points together, each weighed against its own limit."""
        sums = [FLOOR**2 * len(self._squares)] * 2
        for point in self._ship.points:
            for side, squares in enumerate(self._squares[point.name]):
                mean, _ = squares.mean_and_deviation(time) or (0.0, 0.0)
                sums[side] += mean / vertical_limit_g(self._ship, point) ** 2
        return math.sqrt(sums[0] / sums[1])

    def _restart(self) -> None:
        """What was learnt in one sea, or with a wrong one, says nothing of the next."""
        self.scale.restart()
        self.scale.value = 1.0
        self._squares = {point.name: (Moments(WINDOW), Moments(WINDOW)) for point in self._ship.points}
