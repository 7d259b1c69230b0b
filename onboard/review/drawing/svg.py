"""Inline SVG. All text and attributes are escaped here; only Markup passes as it is."""

from collections.abc import Iterable, Sequence

from markupsafe import Markup, escape

from onboard.review.drawing import polar
from onboard.review.drawing.polar import INKS, Marks, Shape, Spot
from onboard.snapshot import ChartView
from onboard.words.sentences import phrase

_RADIUS = 125


def tag(name: str, *children: str, **attributes: str | float) -> Markup:
    """Return an SVG element. The attribute `kind` becomes `class`, and each underscore becomes a hyphen."""
    written = "".join(
        f' {"class" if key == "kind" else key.replace("_", "-")}="'
        f'{escape(value) if isinstance(value, str) else _number(value)}"'
        for key, value in attributes.items()
    )
    return Markup(f"<{name}{written}>{''.join(map(escape, children))}</{name}>")


def picture(name: str, width: float, height: float, *children: str) -> Markup:
    return tag("svg", *children, viewBox=f"0 0 {width:g} {height:g}", role="img", aria_label=name)


def text(words: str, x: float, y: float, kind: str = "") -> Markup:
    return tag("text", words, x=x, y=y, kind=kind)


def path(lines: Iterable[Sequence[Spot]], kind: str) -> Markup:
    """Return one SVG path for several lines. A line with only one point is drawn as a dot."""
    steps = (
        "M" + " ".join(f"{_number(x)},{_number(y)}" for x, y in line) + "h0" * (len(line) == 1)
        for line in lines
    )
    return tag("path", d="".join(steps), kind=kind)


def polar_chart(chart: ChartView, marks: Marks) -> Markup:
    right, down = (_RADIUS * reach for reach in polar.REACH)
    shapes = (_shape(shape, (right, down), _RADIUS) for shape in polar.shapes(chart, marks))
    labels = (
        text(words, right + _RADIUS * x, down + _RADIUS * y + 3.5, f"middle {kind}")
        for (x, y), words, kind in polar.labels(chart, marks)
    )
    return picture(phrase("report.chart_picture"), 2 * right, 2 * down, *shapes, *labels)


def sign(ink: str) -> Markup:
    """Return a small sample of an ink or a mark, for a key."""
    box: list[Spot] = [(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)]
    shapes = [polar.mark(ink, (0, 0), 1)] if ink in polar.MARKS else [Shape(ink, [box]), Shape("edge", [box])]
    return tag("svg", *(_shape(shape, (8, 8), 7) for shape in shapes), viewBox="0 0 16 16", kind="sign")


def inks() -> Markup:
    """Return the CSS classes and hatch patterns of the chart's inks. Put them once in each page."""
    hatches = {
        "lines": tag("path", d="M-1,1L1,-1M0,5L5,0M4,6L6,4", stroke=polar.HATCH_COLOUR, stroke_width=0.6),
        "dots": tag("circle", cx=2.5, cy=2.5, r=0.8, fill="#555"),
    }
    patterns = (
        tag(
            "pattern",
            tag("rect", width=5, height=5, fill=ink.fill),
            hatches[ink.hatch],
            id=f"hatch-{name}",
            width=5,
            height=5,
            patternUnits="userSpaceOnUse",
        )
        for name, ink in INKS.items()
        if ink.hatch
    )
    rules = "".join(
        f".ink-{name}{{fill:{f'url(#hatch-{name})' if ink.hatch else ink.fill};"
        f"stroke:{ink.stroke};stroke-width:{ink.width}}}"
        for name, ink in INKS.items()
    )
    return tag("svg", tag("style", rules), tag("defs", *patterns), kind="inks", aria_hidden="true")


def _shape(shape: Shape, middle: Spot, radius: float) -> Markup:
    closed = INKS[shape.ink].fill != "none"
    lines = (
        [(middle[0] + radius * x, middle[1] + radius * y) for x, y in line + line[:closed]]
        for line in shape.lines
    )
    return path(lines, f"ink-{shape.ink}")


def _number(value: float) -> str:
    return f"{value:.1f}".removesuffix(".0")
