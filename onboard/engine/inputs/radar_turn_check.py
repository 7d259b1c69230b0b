"""Finding out whether a radar gives wave directions from north or from the bow.

A true direction stays the same when she turns. A direction from the bow changes by the opposite of her turn.
"""

import cmath
import math
from collections import deque

from onboard.units import signed_angle

SPAN = 1200.0
LEAST_TURN = math.radians(25)
STEADY = math.radians(8)
REPORTS = 3
"""The number of reports that are compared before the turn, and after it."""


class TurnCheck:
    def __init__(self) -> None:
        self.from_bow: bool | None = None
        """Whether the radar measures from the bow. None until she has turned."""
        self._reports: deque[tuple[float, float, float]] = deque(maxlen=120)

    def add(self, time: float, direction: float, heading: float) -> None:
        if self._reports and time - self._reports[-1][0] < SPAN / 120:
            return
        self._reports.append((time, direction, heading))
        recent = [report for report in self._reports if time - report[0] <= SPAN]
        after = recent[-REPORTS:]
        before = [each for each in recent if abs(signed_angle(each[2] - heading)) >= LEAST_TURN][:REPORTS]
        if len(before) < REPORTS or not (_steady(before) and _steady(after)):
            return
        veer, turn = (signed_angle(_mean(after, column) - _mean(before, column)) for column in (1, 2))
        if abs(signed_angle(veer + turn)) < 0.35 * abs(turn):
            self.from_bow = True
        elif abs(veer) < 0.35 * abs(turn):
            self.from_bow = False


def _mean(reports: list[tuple[float, float, float]], column: int) -> float:
    return cmath.phase(sum(cmath.rect(1, report[column]) for report in reports))


def _steady(reports: list[tuple[float, float, float]]) -> bool:
    return all(
        abs(signed_angle(each[column] - _mean(reports, column))) < STEADY
        for each in reports
        for column in (1, 2)
    )
