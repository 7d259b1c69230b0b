"""A filled graph for a terminal. It uses block characters that every terminal font has."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from rich.text import Text

from onboard.dashboard.canvas import Canvas
from onboard.dashboard.palette import Palette
from onboard.words.sentences import phrase

_EIGHTHS = " ▁▂▃▄▅▆▇█"
AXIS = 6


@dataclass(frozen=True)
class Plot:
    """Evenly spaced values, drawn upward from zero. Ticks and marks are placed from 0 (left) to 1 (right)."""

    title: Text
    values: Sequence[float | None]
    ticks: Mapping[float, str]
    limit: float | None = None
    floor: bool = False
    """Whether the limit is a minimum. If it is, the worst of several values is the lowest."""
    marks: Mapping[float, str] = field(default_factory=dict)
    """The places and names of vertical lines."""
    top: float | None = None
    """The top of the graph, for values that have no unit. The vertical axis then has no numbers."""
    least_top: float = 1e-3
    """The top of the graph is at least this value, so that noise does not fill the graph."""
    missing: str = field(default_factory=lambda: phrase("plot.not_measured"))
    """What is shown if there are no values."""


def plot_lines(plot: Plot, palette: Palette, width: int, height: int) -> list[Text]:
    """Draw the title, the graph and the labels of its horizontal axis."""
    rows, columns = max(height - 2, 1), max(width - AXIS, 2)
    canvas = Canvas(AXIS + columns, rows + 1)
    known = [value for value in plot.values if value is not None]
    if not known:
        return [plot.title, Text(f"{'':{AXIS}}? {plot.missing}", palette.muted), *[Text()] * rows]
    top = plot.top or _round_up(max(*known, plot.limit or 0, plot.least_top))
    limit_row = None if plot.limit is None else max(rows - 1 - int(plot.limit / top * rows), 0)
    for y in range(rows):
        canvas.cells[y][AXIS - 1] = ("│", palette.muted)
        if y == limit_row:
            canvas.cells[y][AXIS:] = [("╌", palette.text)] * columns
    for place in plot.marks:
        for y in range(rows):
            canvas.cells[y][AXIS + round(place * (columns - 1))] = ("┊", palette.text)
    for x, value in enumerate(_columns(plot.values, columns, min if plot.floor else max), AXIS):
        if value is None:
            canvas.cells[rows - 1][x] = ("?", palette.rule)
            continue
        past = plot.limit is not None and (value < plot.limit if plot.floor else value >= plot.limit)
        eighths = max(round(8 * rows * value / top), 1)
        for row in range(min(math.ceil(eighths / 8), rows)):
            block, colour = _EIGHTHS[min(eighths - 8 * row, 8)], palette.alarm if past else palette.accent
            behind = canvas.cells[rows - 1 - row][x][0]
            through = block == "█" and behind != " "
            canvas.cells[rows - 1 - row][x] = (behind, f"reverse {colour}") if through else (block, colour)
    if plot.top is None:
        figures = [(limit_row, plot.limit), (0, top), (rows - 1, 0)]
        for at, figure in figures:
            if at is not None:
                canvas.label([(0, at)], f"{figure:{AXIS - 1}.3g}", palette.muted)
    for place, name in plot.marks.items():
        x = AXIS + round(place * (columns - 1))
        canvas.label([(x + 1, 0), (x - len(name), 0), (x - len(name), 1)], name, palette.text)
    for place, words in plot.ticks.items():
        x = min(AXIS + round(place * (columns - 1)) - len(words) // 2, canvas.width - len(words))
        canvas.label([(x, rows)], words, palette.muted, gap=2)
    return [plot.title, *canvas.lines()]


def plot_grid(plots: Sequence[Plot], palette: Palette, width: int, height: int) -> list[Text]:
    """Draw the plots in rows of two."""
    pairs = [plots[first : first + 2] for first in range(0, len(plots), 2)]
    each, half = height // len(pairs), width // 2
    gap = each >= 8
    lines = []
    for pair in pairs:
        drawn = [plot_lines(plot, palette, half - 2, each - gap) for plot in pair]
        for parts in zip(*drawn, strict=True):
            cells = [part.copy() for part in parts]
            for cell in cells:
                cell.truncate(half - 1, overflow="ellipsis", pad=True)
            lines.append(Text(" ").join(cells))
        lines += [Text()] * gap
    return lines


def _columns(
    values: Sequence[float | None], columns: int, worst: Callable[[list[float]], float]
) -> list[float | None]:
    """Return one value for each column. Where several values share a column, it is the worst of them."""
    edges = [column * len(values) // columns for column in range(columns + 1)]
    shares = (values[edges[column] : max(edges[column + 1], edges[column] + 1)] for column in range(columns))
    known = ([value for value in share if value is not None] for share in shares)
    return [worst(share) if share else None for share in known]


def _round_up(value: float) -> float:
    decade = 10.0 ** math.floor(math.log10(value))
    return next(decade * step for step in (1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10) if decade * step >= value)
