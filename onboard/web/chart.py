"""The polar chart as SVG. The levels change seldom, so they are one picture. The marks are another."""

import math
from collections.abc import Iterator
from functools import cache

from markupsafe import Markup

from onboard.presenter.chart import Motion, Overlay
from onboard.review.drawing import polar
from onboard.review.drawing.polar import Marks, Shape, Spot
from onboard.review.drawing.svg import path, tag, text
from onboard.snapshot import ChartView
from onboard.words.formats import figure
from onboard.words.sentences import phrase

RADIUS = 200
REACH = 1.24
"""Half the width of the picture, in radii of the rim."""
_WAVES_AT = 1.12
_MARK_SIZE = 0.085


def levels_picture(chart: ChartView, up_deg: float) -> Markup:
    shapes = tag("g", *map(_drawn, polar.shapes(chart, Marks())), transform=f"rotate({-up_deg})")
    return _picture(shapes, role="img", aria_label=phrase("web.chart_picture"))


def marks_picture(chart: ChartView, overlay: Overlay) -> Markup:
    """Return the master's bounds, the labels, the waves, the cursor, the advice and the ship."""
    up_deg = overlay.up_deg or 0
    under, over = (
        tag("g", *map(_drawn, shapes), transform=f"rotate({-up_deg})")
        for shapes in (_bounds(chart, overlay), _marks(chart, overlay))
    )
    labels = []
    for spot, words, kind in _labels(chart, overlay):
        x, y = _turned(spot, -up_deg)
        labels.append(text(words, RADIUS * x, RADIUS * y, kind))
    return _picture(under, *labels, over, aria_hidden="true")


@cache
def legend_sign(code: str) -> Markup:
    """Return a small sample of a level or a mark. It is empty for a line of the legend that has none."""
    if code == "axes":
        return Markup()
    box: list[Spot] = [(-1, -1), (1, -1), (1, 1), (-1, 1)]
    if code in _OUTLINES:
        shape = _mark(code, (0, 0), _MARK_SIZE, 90 * (code == "waves"))
    elif code == "too_fast":
        shape = Shape("reach", [[(-0.09, 0), (0.09, 0)]])
    else:
        shape = Shape(code, [[(0.07 * x, 0.07 * y) for x, y in box]])
    return tag("svg", _drawn(shape), viewBox="-20 -20 40 40", kind="sign", aria_hidden="true")


def motion_at(chart: ChartView, overlay: Overlay, touch: Spot) -> Motion:
    """Return the heading and speed at a point, given in shares of the picture's width and height."""
    east, south = (REACH * (2 * min(max(share, 0), 1) - 1) for share in touch)
    share = min(max((math.hypot(east, south) - polar.HUB) / (1 - polar.HUB), 0), 1)
    slowest, fastest = chart.speeds_kn[0], chart.speeds_kn[-1]
    heading = math.degrees(math.atan2(east, -south)) + (overlay.up_deg or 0)
    return heading % 360, slowest + share * (fastest - slowest)


_OUTLINES = {"ship": "ship", "advice": "advice", "option": "advice", "intended": "option", "waves": "waves"}
"""The outline that each mark takes from the printed chart. The signs are then the same as the terminal's."""


def _mark(code: str, place: Spot, size: float, turn_deg: float = 0) -> Shape:
    return polar.mark(_OUTLINES[code], place, size, turn_deg)._replace(ink=code)


def _marks(chart: ChartView, overlay: Overlay) -> Iterator[Shape]:
    for system in overlay.waves:
        yield _mark("waves", _turned((0, -_WAVES_AT), system.from_deg), 0.1, system.from_deg)
    if overlay.cursor:
        x, y = polar.place_on(chart, *overlay.cursor)
        ring = [(x + dx, y + dy) for dx, dy in (_turned((0, 0.11), turn) for turn in range(0, 360, 15))]
        yield from (Shape(ink, [ring]) for ink in ("halo", "cursor"))
    motions = [("intended", overlay.intended), *(("option", each) for each in overlay.options)]
    for code, motion in (*motions, ("advice", overlay.advice), ("ship", overlay.ship)):
        if motion:
            turn = motion[0] if code == "ship" else overlay.up_deg or 0
            yield _mark(
                code, polar.place_on(chart, *motion), _MARK_SIZE * (0.8 if code == "option" else 1), turn
            )


def _bounds(chart: ChartView, overlay: Overlay) -> Iterator[Shape]:
    """Yield the speeds above the master's cap, and each sector that he has barred."""
    (cap, barred), slowest, fastest = overlay.bounds, chart.speeds_kn[0], chart.speeds_kn[-1]
    areas = [(first, (last - first) % 360, slowest) for first, last in barred]
    for first, width, speed in areas + ([] if cap is None else [(0, 360, cap)]):
        headings = [first + width * step / 48 for step in range(49)]
        outer, inner = ([polar.place_on(chart, each, kn) for each in headings] for kn in (fastest, speed))
        yield Shape("barred", [outer + inner[::-1]])


def _labels(chart: ChartView, overlay: Overlay) -> Iterator[polar.Label]:
    """Yield the labels. A wave's arrow and its height take the place of the headings there."""
    heights = [
        polar.Label(
            _turned((0, -_WAVES_AT), system.from_deg + 14 * (-1) ** number),
            figure(system.hs_m, 1, "m"),
            "waves",
        )
        for number, system in enumerate(overlay.waves)
    ]
    taken = [
        *(each.spot for each in heights),
        *(_turned((0, -_WAVES_AT), each.from_deg) for each in overlay.waves),
    ]
    for label in polar.labels(chart, Marks((), overlay.ship, overlay.advice, overlay.options)):
        if label.kind != "heading":
            yield label
        elif all(math.dist(label.spot, spot) > 0.22 for spot in taken):
            x, y = (_WAVES_AT * each / math.hypot(*label.spot) for each in label.spot)
            yield label._replace(spot=(x, y))
    yield from heights


def _turned(spot: Spot, clockwise_deg: float) -> Spot:
    cos, sin = math.cos(math.radians(clockwise_deg)), math.sin(math.radians(clockwise_deg))
    return spot[0] * cos - spot[1] * sin, spot[0] * sin + spot[1] * cos


def _drawn(shape: Shape) -> Markup:
    is_closed = shape.ink not in ("grid", "edge", "rim", "reach")
    lines = ([(RADIUS * x, RADIUS * y) for x, y in line + line[:is_closed]] for line in shape.lines)
    return path(lines, f"ink-{shape.ink}")


def _picture(*children: Markup, **attributes: str) -> Markup:
    half = RADIUS * REACH
    return tag("svg", *children, viewBox=f"{-half:g} {-half:g} {2 * half:g} {2 * half:g}", **attributes)
