"""The wheelhouse card on one A4 page. Lengths are in points, from the top left corner."""

import math
import textwrap
from collections.abc import Sequence
from pathlib import Path

from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection

from onboard.hazards.seat_table import HEIGHTS, Limit, SeatTable
from onboard.review import seat_words
from onboard.review.paper import A4, Paper, sheet
from onboard.ship.model import Point

_WIDTH, _HEIGHT = (72 * inches for inches in A4)
_MARGIN = 36.0
_INNER = _WIDTH - 2 * _MARGIN
_GUTTER = 12.0
_MOST_IN_ONE_BLOCK = 36
_TALLEST_ROW = 46.0
_HEADER = 40.0
# A closed row is dark and a limit is tinted, so that a photocopy can be read, even under a red night light.
_FULL, _LIMITED, _CLOSED, _UNKNOWN = "white", "#FFE98A", "#66000B", "#DDDDDD"


def save_card(table: SeatTable, path: Path) -> list[str]:
    """Write the card as a PDF or PNG, and return any warnings."""
    with sheet([table.ship.name, *(row.name for row, _ in table.rows)]) as paper:
        draw_card(paper, table)
        paper.save(path)
        return paper.warnings


def draw_card(paper: Paper, table: SeatTable) -> None:
    page = paper.figure.add_axes((0, 0, 1, 1), xlim=(0, _WIDTH), ylim=(_HEIGHT, 0))
    page.set_axis_off()
    name, size = paper.fitted(table.ship.name, _INNER, 20)
    page.text(_MARGIN, 54, name, size=size)
    page.text(_MARGIN, 78, seat_words.TITLE, size=17, weight="bold")
    page.text(_MARGIN, 96, seat_words.rule(table), size=11)
    top = 108.0
    if warning := seat_words.warning(table):
        page.text(_MARGIN, top + 10, warning, size=11.5, weight="bold", color=_CLOSED)
        top += 22

    lines = [(line, 10.0) for text in seat_words.key(table) for line in textwrap.wrap(text, 96)]
    lines += [(line, 9.0) for text in seat_words.basis(table) for line in ["", *textwrap.wrap(text, 108)]]
    pitches = [1.35 * size if line else 4 for line, size in lines]
    per_block = math.ceil(len(table.rows) / (1 if len(table.rows) <= _MOST_IN_ONE_BLOCK else 2))
    pitch = min(_TALLEST_ROW, (_HEIGHT - _MARGIN - top - _HEADER - sum(pitches) - 8) / per_block)
    blocks = [table.rows[first : first + per_block] for first in range(0, len(table.rows), per_block)]
    width = (_INNER + _GUTTER) / len(blocks) - _GUTTER
    for index, rows in enumerate(blocks):
        _block(paper, page, table, rows, (_MARGIN + index * (width + _GUTTER), top), width, pitch)

    y = top + _HEADER + per_block * pitch + 8
    for (line, size), step in zip(lines, pitches, strict=True):
        y += step
        page.text(_MARGIN, y, line, size=size)


def _block(
    paper: Paper,
    page: Axes,
    table: SeatTable,
    rows: Sequence[tuple[Point, tuple[Limit, ...]]],
    corner: tuple[float, float],
    width: float,
    pitch: float,
) -> None:
    left, top = corner
    names = 0.26 * width
    column = (width - names) / len(HEIGHTS)
    centres = [left + names + (index + 0.5) * column for index in range(len(HEIGHTS))]
    size = min(0.68 * pitch, 0.38 * column)
    heading = min(12, 0.32 * column)
    page.text(left + (width + names) / 2, top + 12, seat_words.HEIGHT_HEADING, size=heading + 1, ha="center")
    page.text(left + 3, top + _HEADER - 7, "Row, bow first", size=heading)
    for x, hs in zip(centres, HEIGHTS, strict=True):
        label = f"{hs:g} m" if column > 40 else f"{hs:g}\nm"
        page.text(x, top + _HEADER - 6, label, size=min(heading, 10.5), weight="bold", ha="center")

    boxes, fills = [], []
    for index, (row, limits) in enumerate(rows):
        y = top + _HEADER + (index + 0.5) * pitch
        name, name_size = paper.fitted(row.name, names - 6, min(size, 14))
        page.text(left + 3, y, name, size=name_size, va="center_baseline")
        boxes.append(_box(left + names / 2, y, names, pitch))
        fills.append(_FULL)
        for x, limit in zip(centres, limits, strict=True):
            fill, text = _fill(table, limit), seat_words.cell(table, limit)
            boxes.append(_box(x, y, column, pitch))
            fills.append(fill)
            page.text(
                x,
                y,
                text,
                size=min(size, 1.35 * column / len(text)),
                weight="normal" if fill in (_FULL, _UNKNOWN) else "bold",
                color="white" if fill == _CLOSED else "black",
                ha="center",
                va="center_baseline",
            )
    page.add_collection(PolyCollection(boxes, facecolors=fills, edgecolors="#555555", linewidths=0.5))


def _fill(table: SeatTable, limit: Limit) -> str:
    if limit.knots is None:
        return _CLOSED
    return _UNKNOWN if not table.known else _FULL if limit.full_speed else _LIMITED


def _box(x: float, y: float, width: float, height: float) -> list[tuple[float, float]]:
    return [(x + i * width / 2, y + j * height / 2) for i, j in ((-1, -1), (1, -1), (1, 1), (-1, 1))]
