"""The geometry of the polar chart: where a heading and a speed fall among a terminal's cells."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from onboard.presenter.urgency import LEVELS
from onboard.snapshot import ChartView, LevelName
from onboard.units import signed_deg

OUTSIDE = -1
HUB = 0.16
"""The lowest speed lies on a small circle, not a point, so that a slow ship's heading can still be seen."""
SIDE_MARGIN = 5


@dataclass(frozen=True)
class LevelGrid:
    """A chart's levels as tuples, so that they can be the key of a cache."""

    headings_deg: tuple[float, ...]
    speeds_kn: tuple[float, ...]
    level: tuple[tuple[LevelName, ...], ...]

    @classmethod
    def of(cls, chart: ChartView) -> "LevelGrid":
        return cls(tuple(chart.headings_deg), tuple(chart.speeds_kn), tuple(map(tuple, chart.level)))


@dataclass(frozen=True)
class Dial:
    """The circle of the chart on a terminal.

    Lengths are in dots. A terminal's cell is one dot wide and two dots high, so a dot is about square.
    """

    width: int
    height: int
    slowest_kn: float
    fastest_kn: float
    up_deg: float

    @property
    def radius(self) -> float:
        return max(min(self.width / 2 - SIDE_MARGIN, 2 * ((self.height - 1) // 2) - 1), 1)

    def reach(self, speed_kn: float) -> float:
        """Return a speed's distance from the centre. A speed outside her range is drawn at the nearer end."""
        share = (speed_kn - self.slowest_kn) / (self.fastest_kn - self.slowest_kn or 1)
        return (self.radius - 0.5) * (HUB + (1 - HUB) * min(max(share, 0), 1))

    def dot(self, heading_deg: float, reach: float) -> tuple[float, float]:
        angle = math.radians(heading_deg - self.up_deg)
        x, y = self._centre
        return x + reach * math.sin(angle), y - reach * math.cos(angle)

    def cell(self, heading_deg: float, reach: float) -> tuple[int, int]:
        x, y = self.dot(heading_deg, reach)
        return math.floor(x), math.floor(y / 2)

    def motion(self, column: int, row: int) -> tuple[float, float] | None:
        """Return the heading and speed at the middle of a cell, or None if the cell is outside the rim."""
        x, y = self._centre
        east, north = column + 0.5 - x, y - 2 * row - 1
        if (reach := math.hypot(east, north)) > self.radius:
            return None
        share = min(max((reach / (self.radius - 0.5) - HUB) / (1 - HUB), 0), 1)
        speed = self.slowest_kn + share * (self.fastest_kn - self.slowest_kn)
        return (math.degrees(math.atan2(east, north)) + self.up_deg) % 360, speed

    def rings_kn(self) -> list[float]:
        """Return the speeds that get a ring: round ones whose labels fit, and her top speed."""
        span = self.fastest_kn - self.slowest_kn
        step = next((s for s in (1, 2, 5, 10, 20) if span / s <= min(self.radius / 4.5, 5)), 50)
        inner = range(step * math.ceil(self.slowest_kn / step), math.ceil(self.fastest_kn), step)
        rim = self.reach(self.fastest_kn)
        return [*(speed for speed in inner if rim - self.reach(speed) >= 3), self.fastest_kn]

    def levels(self, chart: LevelGrid) -> NDArray[np.int8]:
        """Return each dot's index in LEVELS, or OUTSIDE, indexed by [row][column].

        Where several of the chart's cells share a dot, the worst level is used.
        """
        grid = np.array([[LEVELS.index(level) for level in row] for row in chart.level], dtype=np.int8)
        headings = np.array(chart.headings_deg)
        reaches = np.array([self.reach(speed) for speed in chart.speeds_kn])
        x, y = self._centre
        east, north = np.meshgrid(np.arange(self.width) + 0.5 - x, y - np.arange(2 * self.height) - 0.5)
        reach = np.hypot(east, north)
        heading = np.degrees(np.arctan2(east, north)) + self.up_deg
        dots: NDArray[np.int8] = grid[
            np.abs(signed_deg(heading[..., None] - headings)).argmin(axis=-1),
            np.abs(reach[..., None] - reaches).argmin(axis=-1),
        ]
        dots[reach > self.radius] = OUTSIDE
        # A cell smaller than a dot would be missed by sampling alone.
        for i, j in zip(*np.nonzero(grid), strict=True):
            column, row = map(math.floor, self.dot(headings[i], reaches[j]))
            if 0 <= row < len(dots) and 0 <= column < self.width:
                dots[row, column] = max(dots[row, column], grid[i, j])
        return dots

    @property
    def _centre(self) -> tuple[float, float]:
        return self.width // 2 + 0.5, 2 * ((self.height - 1) // 2) + 1
