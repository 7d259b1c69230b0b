"""Plots against time. The points are reduced to the picture's width without losing any peak."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple

import numpy as np
from markupsafe import Markup
from matplotlib.ticker import MaxNLocator

from onboard.hazards.base import Level
from onboard.review.drawing import svg
from onboard.review.drawing.polar import Spot
from onboard.review.report.series import Series
from onboard.review.span import Span
from onboard.units import DAY, Array
from onboard.words.formats import utc
from onboard.words.sentences import phrase

WIDTH, LEFT, RIGHT = 760, 40, 742
_TOP, _FOOT = 22, 17
_STEPS = (1, 5, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10800, 21600, 43200, DAY, 2 * DAY, 4 * DAY)


class Curve(NamedTuple):
    label: str
    kind: str
    """`main`, `trace`, `second`, `advised` or `limit`."""
    time: Array
    values: Array


@dataclass(frozen=True)
class Axis:
    """The time axis that a stack of plots shares."""

    span: Span
    shaded: Span | None = None
    rules: Sequence[float] = ()

    def x(self, time: "Array | float") -> Array:
        share = (np.asarray(time) - self.span.start) / (self.span.seconds or 1)
        return np.asarray(LEFT + (RIGHT - LEFT) * np.clip(share, 0, 1))

    def ticks(self) -> Iterator[tuple[float, str]]:
        start, end = self.span
        step = next((s for s in _STEPS if (end - start) / s <= 10), math.ceil((end - start) / DAY / 10) * DAY)
        for time in range(step * math.ceil(start / step), math.floor(end) + 1, step):
            style = "%d %b" if time % DAY == 0 else "%H:%M" if step >= 60 else "%H:%M:%S"
            yield float(self.x(time)), utc(time, style)


def thinned(x: Array, y: Array) -> list[list[Spot]]:
    """Return lines through the lowest and highest point in each unit of x. NaN starts a new line."""
    rows = np.flatnonzero(np.isfinite(y))
    if not rows.size:
        return []
    rows = rows[np.lexsort((y[rows], np.floor(x[rows])))]
    first = np.flatnonzero(np.diff(np.floor(x[rows]), prepend=-np.inf))
    kept = np.unique(np.concatenate([rows[first], rows[np.append(first[1:], len(rows)) - 1]]))
    # A horizontal stretch needs only its two ends.
    holes = np.cumsum(~np.isfinite(y))[kept]
    level = (np.diff(y[kept]) == 0) & (np.diff(holes) == 0)
    needed = ~(np.append(level, False) & np.append(False, level))
    kept, holes = kept[needed], holes[needed]
    pieces = np.split(kept, np.flatnonzero(np.diff(holes)) + 1)
    return [list(zip(x[piece].tolist(), y[piece].tolist(), strict=True)) for piece in pieces]


def plot(
    title: str,
    axis: Axis,
    curves: Sequence[Curve],
    height: float = 112,
    including: Sequence[float] = (0.0,),
    label: Callable[[float], str] = "{:g}".format,
    marks: Sequence[float] = (),
) -> Markup:
    """Draw curves against time. Unless `marks` sets the scale, it covers every curve and `including`."""
    curves = [curve for curve in curves if np.isfinite(curve.values).any()]
    heading = svg.text(title, LEFT, 14, "title")
    if all(curve.kind == "limit" for curve in curves):
        return svg.picture(title, WIDTH, 22, heading, svg.text(phrase("report.not_known"), RIGHT, 14, "end"))
    values = np.concatenate([including, *(curve.values for curve in curves)])
    low, high = float(np.nanmin(values)), float(np.nanmax(values))
    locator = MaxNLocator(max(round((height - _TOP - _FOOT) / 16), 3), steps=[1, 2, 5, 10])
    marks = marks or list(locator.tick_values(low, max(high, low + 0.01)))
    bottom = height - _FOOT

    def y(value: Array) -> Array:
        return np.asarray(bottom - (bottom - _TOP) * (value - marks[0]) / (marks[-1] - marks[0]))

    parts, ticks, levels = [heading], list(axis.ticks()), y(np.array(marks)).tolist()
    if axis.shaded:
        left, right = axis.x(np.array(axis.shaded))
        parts.append(svg.tag("rect", x=left, y=_TOP, width=right - left, height=bottom - _TOP, kind="shade"))
    grid = [[(LEFT, level), (RIGHT, level)] for level in levels] + [
        [(x, _TOP), (x, bottom)] for x, _ in ticks
    ]
    parts.append(svg.path(grid, "grid"))
    parts.append(svg.path(([(x, _TOP), (x, bottom)] for x in axis.x(np.array(axis.rules))), "rule"))
    for mark, level in zip(marks, levels, strict=True):
        parts.append(svg.text(label(round(mark, 6) + 0.0), LEFT - 5, level + 3.5, "end"))
    parts += [svg.text(words, x, bottom + 12, "middle") for x, words in ticks]
    right = RIGHT
    for curve in reversed(curves):
        parts.append(svg.path(thinned(axis.x(curve.time), y(curve.values)), curve.kind))
        if curve.label:
            right -= 5.6 * len(curve.label)
            parts += [
                svg.text(curve.label, right, 14),
                svg.path([[(right - 22, 11), (right - 4, 11)]], curve.kind),
            ]
            right -= 36
    return svg.picture(title, WIDTH, height, *parts)


def level_strip(axis: Axis, series: Series, flags: Sequence[tuple[float, str, str]] = ()) -> Markup:
    """Draw a strip of the chart's level at her speed and heading. Each column shows its worst level.

    Each flag is a time, a label and a link. A flag that would cover an earlier one is left out.
    """
    # Where several share a column, the last of these is drawn.
    inks = ["clear", "caution", "unknown", "gap", "danger"]
    ranks = np.nan_to_num(np.where(series.level == Level.DANGER, 4, series.level), nan=3).astype(int)
    edges = axis.x(np.append(series.time, axis.span.end)) - LEFT
    worst = np.zeros(RIGHT - LEFT, int)
    for row in np.flatnonzero((ranks > 0) & (np.diff(edges) > 0)):
        columns = worst[int(edges[row]) : math.ceil(edges[row + 1])]
        np.maximum(columns, ranks[row], out=columns)
    title, top = phrase("report.level_strip"), 36 if flags else 20
    parts, x = [svg.text(title, LEFT, 14, "title")], LEFT
    for rank, group in groupby(worst.tolist()):
        width = len(list(group))
        if rank:
            parts.append(svg.tag("rect", x=x, y=top, width=width, height=13, kind=f"ink-{inks[rank]}"))
        x += width
    parts.append(svg.tag("rect", x=LEFT, y=top, width=RIGHT - LEFT, height=13, kind="ink-edge"))
    taken: list[float] = []
    for time, words, link in flags:
        at = float(axis.x(time))
        if all(abs(at - other) > 25 for other in taken):
            taken.append(at)
            parts.append(svg.tag("a", svg.text(words, at, top - 7, "middle flag"), href=link))
            parts.append(svg.path([[(at, top - 5), (at, top)]], "main"))
    return svg.picture(title, WIDTH, top + 18, *parts)
