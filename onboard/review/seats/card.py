"""The wheelhouse card on one A4 page. Lengths are in points, from the top left corner."""

import math
import textwrap
from pathlib import Path

from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection

from onboard.errors import printable
from onboard.hazards.fast_craft.seat_table import SeatTable
from onboard.review.drawing.paper import HEIGHT, WIDTH, Paper, sheet
from onboard.review.seats import words
from onboard.review.seats.words import Table

_MARGIN = 36.0
_INNER = WIDTH - 2 * _MARGIN
_GUTTER = 12.0
_MOST_IN_ONE_BLOCK = 26
_TALLEST_ROW, _SHORT_ROW = 44.0, 13.0
_HEADER = 34.0
_SECOND_TITLE = 24.0
# The worse a cell, the darker it is, so that a photocopy can be read, even under a red night light.
_FILLS = {"free": "white", "limited": "#FFE98A", "too slow": "#F4A259", "closed": "#66000B"}
_Line = tuple[str, float, bool]
"""A line of text, its size, and whether it is bold."""


def save_card(table: SeatTable, path: Path) -> list[str]:
    """Write the card as a PDF or PNG, and return any warnings."""
    with sheet([table.ship.name, *(row.point.name for row in table.rows)]) as paper:
        draw_card(paper, table)
        paper.save(path)
        return paper.warnings


def draw_card(paper: Paper, table: SeatTable) -> None:
    page = paper.blank_axes()
    name, size = paper.fitted(table.ship.name, _INNER, 20)
    page.text(_MARGIN, 48, name, size=size)
    page.text(_MARGIN, 70, words.TITLE, size=17, weight="bold")
    page.text(_MARGIN, 86, words.rule(table), size=11)
    y = 92.0
    if warning := words.warning(table):
        page.text(_MARGIN, y + 10, warning, size=11.5, weight="bold", color=_FILLS["closed"])
        y += 16

    speeds, heights = words.speeds_table(table), words.heights_table(table)
    between, below = _texts(paper, table)
    per_block = math.ceil(len(speeds.rows) / (1 if len(speeds.rows) <= _MOST_IN_ONE_BLOCK else 2))
    room = HEIGHT - _MARGIN - y - 2 * _HEADER - _SECOND_TITLE - sum(map(_pitch, between + below))
    pitch = min(_TALLEST_ROW, room / (per_block + 0.7 * len(heights.rows)))
    second_pitch = max(0.7 * pitch, _SHORT_ROW)
    pitch = min(pitch, (room - second_pitch * len(heights.rows)) / per_block)

    firsts = range(0, len(speeds.rows), per_block)
    width = (_INNER + _GUTTER) / len(firsts) - _GUTTER
    for index, first in enumerate(firsts):
        block = speeds._replace(rows=speeds.rows[first : first + per_block])
        _draw_table(paper, page, block, (_MARGIN + index * (width + _GUTTER), y), width, pitch)
    y = _draw_lines(page, between, y + _HEADER + per_block * pitch) + _SECOND_TITLE
    page.text(_MARGIN, y - 2, words.HEIGHTS_TITLE, size=13, weight="bold")
    _draw_table(paper, page, heights, (_MARGIN, y), _INNER, second_pitch)
    _draw_lines(page, below, y + _HEADER + len(heights.rows) * second_pitch)


def _texts(paper: Paper, table: SeatTable) -> tuple[list[_Line], list[_Line]]:
    """Return the lines that go between the two tables, and those that go below them."""

    def name_of(name: str) -> str:
        return paper.plain(printable(name, 24))

    def wrapped(texts: list[str], size: float, bold: bool = False) -> list[_Line]:
        lines = (line for text in texts for line in textwrap.wrap(text, round(980 / size)))
        return [("", 4, False), *((line, size, bold) for line in lines)]

    cancel, *why = words.departure(table, name_of)
    tints = f"Pale: below her top speed. Darker: below {table.passage_kn:g} kn."
    between = wrapped([tints, *words.key(table)], 9) + wrapped([cancel], 12, True) + wrapped(why, 10)[1:]
    seating = [f"• {line}" for line in words.seating(table, name_of)]
    return between, wrapped(seating, 10) + wrapped(words.basis(table), 8)


def _pitch(line: _Line) -> float:
    return 1.35 * line[1]


def _draw_lines(page: Axes, lines: list[_Line], y: float) -> float:
    """Draw the lines below this height, and return the height of the last one."""
    for line in lines:
        y += _pitch(line)
        page.text(_MARGIN, y, line[0], size=line[1], weight="bold" if line[2] else "normal")
    return y


def _draw_table(
    paper: Paper, page: Axes, table: Table, corner: tuple[float, float], width: float, pitch: float
) -> None:
    left, top = corner
    names = 0.26 * width
    column = (width - names) / len(table.columns)
    centres = [left + names + (index + 0.5) * column for index in range(len(table.columns))]
    size = min(0.68 * pitch, 0.38 * column)
    heading = min(10.5, 0.32 * column)
    page.text(left + (width + names) / 2, top + 12, table.heading, size=heading, ha="center")
    page.text(left + 3, top + _HEADER - 5, "Row, bow first", size=heading)
    for x, label in zip(centres, table.columns, strict=True):
        shown = label if column > 40 else label.replace(" ", "\n")
        page.text(x, top + _HEADER - 5, shown, size=heading, weight="bold", ha="center")

    boxes, fills = [], []
    for index, (row, cells) in enumerate(table.rows):
        y = top + _HEADER + (index + 0.5) * pitch
        name, name_size = paper.fitted(row, names - 6, min(size, 14))
        page.text(left + 3, y, name, size=name_size, va="center_baseline")
        boxes.append(_box(left + names / 2, y, names, pitch))
        fills.append(_FILLS["free"])
        for x, (text, state) in zip(centres, cells, strict=True):
            boxes.append(_box(x, y, column, pitch))
            fills.append(_FILLS[state])
            page.text(
                x,
                y,
                text,
                size=min(size, 1.35 * column / len(text)),
                weight="normal" if state == "free" else "bold",
                color="white" if state == "closed" else "black",
                ha="center",
                va="center_baseline",
            )
    page.add_collection(PolyCollection(boxes, facecolors=fills, edgecolors="#555555", linewidths=0.5))


def _box(x: float, y: float, width: float, height: float) -> list[tuple[float, float]]:
    return [(x + i * width / 2, y + j * height / 2) for i, j in ((-1, -1), (1, -1), (1, 1), (-1, 1))]
