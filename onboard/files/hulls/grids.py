"""Reads offsets laid out as stations by waterlines. Either may be given in metres, or only numbered."""

import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from onboard.errors import InputError
from onboard.files.hulls.check import POSSIBLE, RARE, USUAL, Reading, Stated, best_reading
from onboard.files.reading.sheets import MOST_CELLS, NO_SAVED_VALUE, Sheet, is_comment
from onboard.files.reading.table import LINES_ABOVE_HEADER, Table, is_number
from onboard.ship.hull.fitted import Particulars
from onboard.ship.hull.shape import Hull
from onboard.units import Array

COLUMNS = ("x_m", "z_m", "half_breadth_m")
_LABEL = re.compile(
    r"(?:(?:wl|waterline|z|x|st|stn|sta|station)[ ._=]*)?(?P<number>[-+]?[\d.,]+) *(?:\(?m\)?)? *(?:wl)?",
    re.IGNORECASE,
)
_NO_HULL = ("", "-", "--", "–", "—")
"""Cell contents that mean there is no hull at that station and waterline."""
_SPACINGS = (0.1, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.75, 1.5, 2.0, 2.5, 3.0)
"""The round distances in metres that may lie between numbered waterlines."""
_MOST_COMPARED = 200
"""Ways of reading a grid are compared on no more than this many of its stations, and of its waterlines."""


class Grid(NamedTuple):
    """The cells of a grid in one list, each with the number in the label of its station and its waterline."""

    station: Array
    waterline: Array
    half_breadth: Array
    lines: list[int]
    is_fp: NDArray[np.bool_]
    """Whether the cell's station is labelled FP, and so has no number."""
    station_words: str
    waterline_words: str
    notes: list[str]


def grid_in(name: str, sheet: Sheet) -> Grid | None:
    """Read a sheet laid out as stations by waterlines, or the reverse. Return None if it is neither."""
    for number, cells in sheet.rows(0, LINES_ABOVE_HEADER):
        labels = {at: label for at, cell in enumerate(cells) if at and (label := _label(cell))}
        if len(labels) >= 3 and len(labels) > 0.6 * sum(map(bool, cells)) and not is_comment(cells):
            if len(cells) * (len(sheet.lines) - number) > MOST_CELLS:
                raise InputError(
                    f"{name}: it has over the limit of {MOST_CELLS:,} cells. Give fewer offsets."
                )
            rows = [
                (line, row[: len(cells)])
                for line, row in sheet.rows(number)
                if any(row) and not is_comment(row) and row != cells
            ]
            return _grid(name, cells, labels, rows) if rows else None
    return None


def in_metres(name: str, grid: Grid, ship: Particulars, stated: Stated) -> tuple[Table, tuple[str, ...]]:
    """Return a grid as a table in metres, read in the way that fits her best, and notes on that way."""
    readings, places = [], []
    for x, of_x, x_penalty in _station_places(name, grid, ship):
        for z, of_z, z_penalty in _waterline_heights(name, grid, ship):
            places.append((x, z))
            notes = (*grid.notes, *of_x, *of_z)
            readings.append(Reading(_hull(x, z, grid.half_breadth), notes, x_penalty + z_penalty))
    best = best_reading(readings, ship, stated)
    x, z = next(each for each, reading in zip(places, readings, strict=True) if reading is best)
    return Table.of(name, dict(zip(COLUMNS, (x, z, grid.half_breadth), strict=True)), grid.lines), best.notes


def _label(cell: str) -> str | None:
    """Return the number (or AP, FP or BL) in a station's or waterline's label, or None if it is no label."""
    if cell.upper().replace(".", "") in ("AP", "FP", "BL", NO_SAVED_VALUE):
        return cell.upper().replace(".", "")
    match = _LABEL.fullmatch(cell)
    return match["number"] if match and is_number(match["number"]) else None


def _grid(name: str, header: list[str], labels: dict[int, str], rows: list[tuple[int, list[str]]]) -> Grid:
    side = min(labels) - 1
    unread = [cell for at, cell in enumerate(header) if cell and at != side and at not in labels]
    table = Table(name, [], {"heading": [], "first cell": [], COLUMNS[2]: []})
    for number, cells in rows:
        cells = cells + [""] * (len(header) - len(cells))
        if (label := _label(cells[side])) is None:
            unread.append(cells[side] or f"line {number}")
            continue
        for at, heading in labels.items():
            table.lines.append(number)
            for column, cell in zip(table.cells.values(), (heading, label, cells[at]), strict=True):
                column.append("0" if cell in _NO_HULL else cell)
    if not table.lines:
        raise InputError(
            f"{name}: the rows have no stations or waterlines. Begin each with its x or z in metres."
        )
    notes = [f"{name}: these rows or columns are not used: {', '.join(map(repr, unread[:20]))}."]
    is_fp = [np.array([cell == "FP" for cell in table.cells[axis]]) for axis in ("heading", "first cell")]
    for axis in ("heading", "first cell"):
        table.cells[axis] = ["0" if cell.isalpha() else cell for cell in table.cells[axis]]
    numbers = table.numbers("heading"), table.numbers("first cell")
    top = " ".join(header[at] for at in labels).lower()
    first = " ".join(cells[side] for _, cells in rows if cells[side:] and _label(cells[side])).lower()
    along = _axis_of_stations(top, first, *numbers)
    words = top, f"{header[side].lower()} {first}"
    return Grid(
        numbers[along],
        numbers[1 - along],
        table.numbers(COLUMNS[2]),
        table.lines,
        is_fp[along],
        words[along],
        words[1 - along],
        notes * bool(unread),
    )


def _axis_of_stations(top: str, first: str, across: Array, down: Array) -> int:
    """Return 1 if the stations run down the side of the grid, or 0 if they run across the top.

    Words in the labels decide first. Otherwise the axis with the larger range holds the stations, because a
    ship is longer than she is deep.
    """
    if re.search("wl|water", top) or re.search("st|ap", first):
        return 1
    if re.search("wl|water", first) or re.search("st|ap", top):
        return 0
    return int(np.ptp(down) > np.ptp(across))


def _station_places(name: str, grid: Grid, ship: Particulars) -> Iterator[tuple[Array, list[str], float]]:
    """Yield each way to place the stations: their x in metres, notes, and the penalty of that way."""
    numbers, are_counted = grid.station, _are_counted(grid.station[~grid.is_fp])
    usual = [(0, last) for last in (10, 20) if -1 <= numbers.max() - last <= 0.1 * last]
    if numbers.min() == 1 and numbers.max() in (11, 21):
        usual = [(1, int(numbers.max()))]
    seem_numbered = bool(usual) and are_counted and not re.search(r"\bx|m\b", grid.station_words)
    for first, last in usual + [(numbers.min(), numbers.max() + grid.is_fp.any())] * are_counted:
        x = np.where(grid.is_fp, 1, (numbers - first) / (last - first)) * ship.length
        note = f"stations {first:g} to {last:g} are taken to run from the aft to the forward perpendicular."
        yield x, [f"{name}: {note}"], USUAL if seem_numbered and (first, last) in usual else POSSIBLE
    notes = [f"{name}: the stations are taken to be in metres, and not numbered."] * seem_numbered
    yield np.where(grid.is_fp, ship.length, numbers), notes, POSSIBLE if seem_numbered else USUAL


def _waterline_heights(name: str, grid: Grid, ship: Particulars) -> Iterator[tuple[Array, list[str], float]]:
    """Yield each way to place the waterlines: their z in metres, notes, and the penalty of that way."""
    numbers, last = grid.waterline, float(grid.waterline.max())
    if not _are_counted(numbers) or re.search(r"\bz|m\b", grid.waterline_words) or last <= 0:
        yield numbers, [], USUAL
        return
    spacings = {1.0: USUAL, ship.depth / last: POSSIBLE}
    for spacing in _SPACINGS:
        spacings.setdefault(spacing, RARE)
    for spacing, penalty in spacings.items():
        note = (
            f"{name}: the waterlines may be numbered, and are taken to be {spacing:.3g} m apart. "
            'Is that so? To be sure, head each with its height, as in "WL 1.5 m".'
        )
        is_certain = spacing == 1 and abs(last / ship.depth - 1) < 0.05
        yield spacing * numbers, [note] * (not is_certain), penalty


def _are_counted(labels: Array) -> bool:
    """Return whether labels could be numbers: 0, 1, 2 and so on, perhaps with halves and quarters between."""
    distinct = np.unique(labels)
    steps = np.diff(distinct)
    return bool(steps.size and not (distinct % 0.25).any() and (steps == 1).any() and steps.max() <= 2)


def _hull(x: Array, z: Array, half_breadth: Array) -> Hull:
    """Return cells as a hull, thinned if it is very fine. Holes are found later, in the chosen reading."""
    (stations, row), (waterlines, column) = (np.unique(each, return_inverse=True) for each in (x, z))
    kept = [
        np.unique(np.linspace(0, len(axis) - 1, _MOST_COMPARED).astype(int))
        for axis in (stations, waterlines)
    ]
    grid = np.zeros((stations.size, waterlines.size))
    grid[row, column] = half_breadth
    return Hull(stations[kept[0]], waterlines[kept[1]], grid[np.ix_(*kept)])
