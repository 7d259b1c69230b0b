"""A speed that she is seen to hold outranks the estimate of what she can make.

A lower one proves nothing, since the engine's setting is not known.
"""

import math

from onboard.advice.course import Course
from onboard.hazards.chart import Chart
from onboard.hazards.reachable_speed import drag_share_at
from onboard.units import KNOT

HELD_FOR = 240.0
"""She must keep a speed for this many seconds. Just after a turn into the sea she is still slowing."""
MARGIN = {True: 0.3 * KNOT, False: 1.0 * KNOT}
"""The margin for a speed through the water, and for one over the ground, where a current may be helping."""
FORGOTTEN = 3 * 3600.0


class HeldSpeed:
    def __init__(self) -> None:
        self.drag_share = 1.0
        self._compared_at = -math.inf
        self._learnt_at: float | None = None

    def compare(self, time: float, chart: Chart, own: Course, steady_for: float, through_water: bool) -> None:
        if min(steady_for, time - self._compared_at) < HELD_FOR:
            return
        self._compared_at, given = time, chart.conditions
        beyond = own.speed > chart.reachable[chart.cell(*own)[0]] + MARGIN[through_water]
        if self.drag_share == 1 and not beyond:
            self._learnt_at = time
            return
        share = drag_share_at(given.ship, given.sea, given.wind, own.heading, own.speed + 0.2 * KNOT)
        if self._learnt_at is None or beyond or share < 1.1 * self.drag_share:
            self._learnt_at = time
        if beyond or time - self._learnt_at > FORGOTTEN:
            self.drag_share = round(share, 2)
