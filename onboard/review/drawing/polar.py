"""The polar chart as shapes and labels, for printed sheets and for the report.

The angle is the heading, with north up. The distance from the centre is the speed. The rim has radius 1 about
the origin, and y increases downward.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise
from typing import Literal, NamedTuple, TypeAlias

from onboard.presenter.chart import Motion, is_held_back
from onboard.snapshot import ChartView, LevelName, WaveSystemView
from onboard.units import signed_deg
from onboard.words.formats import bearing, figure, knots
from onboard.words.sentences import phrase

Spot: TypeAlias = tuple[float, float]

HUB = 0.14
"""The lowest speed lies on a small circle, so that a slow ship's heading can still be seen."""
REACH = (1.52, 1.38)
"""Half the width and half the height that a labelled chart needs."""
ACCENT = "#2D548B"


class Ink(NamedTuple):
    fill: str = "none"
    stroke: str = "none"
    width: float = 0.0
    """The width of the stroke, in points."""
    hatch: Literal["lines", "dots"] | None = None


# Solid, striped, dotted and blank are told apart on a monochrome printer.
INKS = {
    "danger": Ink("#D00018"),
    "caution": Ink("#FFF0AE", hatch="lines"),
    "unknown": Ink("#E2E2E2", hatch="dots"),
    "clear": Ink("#FFFFFF"),
    "gap": Ink("#A6A6A6"),
    "edge": Ink(stroke="#333333", width=0.5),
    "grid": Ink(stroke="#9A9A9A", width=0.35),
    "rim": Ink(stroke="#1F1F1F", width=0.9),
    "reach": Ink(stroke=ACCENT, width=2.0),
    "waves": Ink(ACCENT),
    "option": Ink("#FFFFFF", ACCENT, 1.3),
    "advice": Ink(ACCENT, "#FFFFFF", 0.8),
    "ship": Ink("#000000", "#FFFFFF", 1.0),
}
HATCH_COLOUR = "#6B5A1E"
MARKS: dict[str, list[Spot]] = {
    "ship": [(0, -1.1), (0.45, -0.3), (0.45, 0.9), (-0.45, 0.9), (-0.45, -0.3)],
    "advice": [
        (reach * math.sin(k * math.pi / 5), -reach * math.cos(k * math.pi / 5))
        for k, reach in enumerate([1.1, 0.48] * 5)
    ],
    "option": [(0, -0.6), (0.6, 0), (0, 0.6), (-0.6, 0)],
    "waves": [(0, 1), (0.62, 0.1), (0.22, 0.1), (0.22, -1), (-0.22, -1), (-0.22, 0.1), (-0.62, 0.1)],
}


class Shape(NamedTuple):
    ink: str
    lines: list[list[Spot]]
    """Each line is closed into an outline if the ink has a fill."""


class Label(NamedTuple):
    spot: Spot
    """The centre of the text."""
    text: str
    kind: Literal["heading", "speed", "waves"]


@dataclass(frozen=True)
class Marks:
    """The marks that are drawn over the chart's levels."""

    waves: Sequence[WaveSystemView] = ()
    ship: Motion | None = None
    advice: Motion | None = None
    options: Sequence[Motion] = ()


def shapes(chart: ChartView, marks: Marks, small: bool = False) -> list[Shape]:
    """Return the shapes in the order of drawing. A `small` chart has fewer grid lines and larger marks."""
    drawn = [Shape(level, list(_patches(chart, level))) for level in ("caution", "unknown", "danger")]
    spokes = [[_spot(heading, HUB), _spot(heading, 1)] for heading in range(0, 360, 90 if small else 30)]
    rings = [_arc(0, 360, _reach(chart, speed)) for speed in ([] if small else _ring_speeds(chart))]
    ticks = [] if small else [[_spot(heading, 1), _spot(heading, 1.02)] for heading in range(0, 360, 10)]
    drawn += [
        Shape("grid", spokes + rings),
        Shape("edge", list(_edges(chart))),
        Shape("rim", [_arc(0, 360, 1), _arc(0, 360, HUB), *ticks]),
    ]
    if is_held_back(chart) and not small:
        spots = [
            _spot(h, _reach(chart, kn))
            for h, kn in zip(chart.headings_deg, chart.reachable_speed_kn, strict=True)
        ]
        drawn.append(Shape("reach", [[*spots, spots[0]]]))
    size = 0.14 if small else 0.065
    for system in marks.waves:
        place = _spot(system.from_deg, 1.18 if small else 1.27 + 0.04 * abs(_spot(system.from_deg, 1)[0]))
        drawn.append(mark("waves", place, 0.15 if small else 0.085, system.from_deg))
    motions = [*(("option", each) for each in marks.options), ("advice", marks.advice), ("ship", marks.ship)]
    for ink, motion in motions:
        if motion:
            drawn.append(mark(ink, place_on(chart, *motion), size, motion[0] if ink == "ship" else 0))
    return [shape for shape in drawn if shape.lines]


def labels(chart: ChartView, marks: Marks, north: bool = True) -> list[Label]:
    """Return the labels of headings, speeds and waves. `north` says that the top of the chart is north."""
    top = phrase("figure.north") if north else bearing(0)
    found = [Label(_spot(0, 1.08), top, "heading")]
    for heading in range(30, 360, 30):
        reach = 1.08 + 0.03 * abs(math.sin(math.radians(heading)))
        found.append(Label(_spot(heading, reach), bearing(heading), "heading"))
    # The speed labels go on the spoke where they hide least: away from the marks, and then from hazards.
    taken = [motion[0] for motion in (marks.ship, marks.advice, *marks.options) if motion]

    def hidden(spoke: int) -> tuple[bool, int]:
        row = chart.level[round(spoke / 360 * len(chart.level)) % len(chart.level)]
        return any(abs(signed_deg(spoke - other)) < 25 for other in taken), -row.count("clear")

    spoke = min((15, 345, 165, 195, 45, 315, 135, 225), key=hidden)
    speeds = [*(kn for kn in _ring_speeds(chart) if _reach(chart, kn) < 0.89), chart.speeds_kn[-1]]
    found += [Label(_spot(spoke, _reach(chart, kn)), knots(kn), "speed") for kn in speeds]
    for number, system in enumerate(marks.waves):
        # The height goes beside the arrow, on alternate sides, in case two systems have one direction.
        angle = system.from_deg + (6 + 4 * abs(math.cos(math.radians(system.from_deg)))) * (-1) ** number
        reach = 1.26 + 0.12 * abs(math.sin(math.radians(angle)))
        found.append(Label(_spot(angle, reach), figure(system.hs_m, 1, "m"), "waves"))
    return found


def mark(ink: str, place: Spot, size: float, turn_deg: float = 0) -> Shape:
    cos, sin = size * math.cos(math.radians(turn_deg)), size * math.sin(math.radians(turn_deg))
    return Shape(ink, [[(place[0] + x * cos - y * sin, place[1] + x * sin + y * cos) for x, y in MARKS[ink]]])


def place_on(chart: ChartView, heading_deg: float, speed_kn: float) -> Spot:
    return _spot(heading_deg, _reach(chart, speed_kn))


def _spot(heading_deg: float, reach: float) -> Spot:
    return reach * math.sin(math.radians(heading_deg)), -reach * math.cos(math.radians(heading_deg))


def _arc(first_deg: float, last_deg: float, reach: float) -> list[Spot]:
    steps = max(round(abs(last_deg - first_deg) / 5), 1)
    return [_spot(first_deg + (last_deg - first_deg) * k / steps, reach) for k in range(steps + 1)]


def _reach(chart: ChartView, speed_kn: float) -> float:
    """Return a speed's distance from the centre. A speed outside her range is drawn at the nearer end."""
    low, high = chart.speeds_kn[0], chart.speeds_kn[-1]
    return HUB + (1 - HUB) * min(max((speed_kn - low) / (high - low or 1), 0), 1)


def _ring_speeds(chart: ChartView) -> list[int]:
    low, high = chart.speeds_kn[0], chart.speeds_kn[-1]
    step = next((step for step in (1, 2, 5, 10) if (high - low) / step <= 6.5), 20)
    return list(range(step * math.ceil(low / step), math.floor(high) + 1, step))


def _bounds(chart: ChartView) -> tuple[list[float], float]:
    """Return the radii of the borders between speeds, and half the angle of one cell in degrees."""
    between = (_reach(chart, (slower + faster) / 2) for slower, faster in pairwise(chart.speeds_kn))
    return [HUB, *between, 1.0], 180 / len(chart.headings_deg)


def _patches(chart: ChartView, level: LevelName) -> Iterator[list[Spot]]:
    radii, half = _bounds(chart)
    for heading, row in zip(chart.headings_deg, chart.level, strict=True):
        for first, last in _stretches([cell == level for cell in row]):
            left, right = heading - half, heading + half
            yield _arc(left, right, radii[last]) + _arc(right, left, radii[first])


def _edges(chart: ChartView) -> Iterator[list[Spot]]:
    """Yield the lines along which one level meets another."""
    radii, half = _bounds(chart)
    for number, (heading, row) in enumerate(zip(chart.headings_deg, chart.level, strict=True)):
        for radius, (slower, faster) in zip(radii[1:], pairwise(row), strict=False):
            if slower != faster:
                yield _arc(heading - half, heading + half, radius)
        for first, last in _stretches([a != b for a, b in zip(row, chart.level[number - 1], strict=True)]):
            yield [_spot(heading - half, radii[first]), _spot(heading - half, radii[last])]


def _stretches(flags: Sequence[bool]) -> Iterator[tuple[int, int]]:
    """Yield the start and the end (exclusive) of each run of true flags."""
    first = 0
    for flag, group in groupby(flags):
        last = first + len(list(group))
        if flag:
            yield first, last
        first = last
