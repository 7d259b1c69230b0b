"""Converts offsets, in any layout that a shipyard delivers, to one table of x_m, z_m and half_breadth_m."""

import re

import numpy as np
from numpy.typing import NDArray

from onboard.errors import InputError
from onboard.files import hull_models
from onboard.files.sheets import Sheet, is_comment, sheets_of
from onboard.files.table import LINES_ABOVE_HEADER, Table, is_number, table_in
from onboard.ship.doubts import looks_reversed
from onboard.ship.fitted import Particulars
from onboard.ship.hull import Hull
from onboard.units import Array

COLUMNS = ("x_m", "z_m", "half_breadth_m")
_LABEL = re.compile(
    r"(?:(?:wl|waterline|z|x|st|stn|sta|station)[ ._=]*)?(?P<number>[-+]?[\d.,]+) *(?:\(?m\)?)? *(?:wl)?",
    re.IGNORECASE,
)
_NO_HULL = ("", "-", "--", "–", "—")
"""Cell contents that mean there is no hull at that station and waterline."""


def read_offsets(name: str, data: bytes, ship: Particulars) -> tuple[Table, tuple[str, ...]]:
    """Return the offsets as a table, and notes on what was assumed or left out."""
    if hull_models.is_mesh(data):
        return _table_from_model(name, hull_models.cut_mesh(name, data, ship), ship, may_turn=True)
    if hull_models.is_ghs(data):
        return _table_from_model(name, hull_models.cut_ghs(name, data, ship), ship, may_turn=False)
    if name.lower().endswith((".stl", ".gf")):
        raise InputError(f"{name}: this hull model is cut short or damaged. Export it again.")
    sheets = sheets_of(name, data)
    try:
        table = table_in(name, sheets, COLUMNS)
    except InputError:
        for sheet in sheets:
            if found := _grid_in(name, sheet, ship):
                return found
        raise
    return table, table.notes


def _table_from_model(
    name: str, cut: hull_models.Cut, ship: Particulars, may_turn: bool
) -> tuple[Table, tuple[str, ...]]:
    """Return a model's offsets as a table with x running forward from the aft perpendicular, and notes.

    A model may have any origin. If `may_turn` is true, it may also have its bow at the low end of x.
    """
    x, z, y, notes = cut
    length = ship.length
    if not 0.9 < np.ptp(x) / length < 1.3 or z[-1] < ship.draught or not y[:, z < ship.draught].any():
        raise InputError(
            f"{name}: the hull in it is {np.ptp(x):.4g} m long, {2 * y.max():.3g} m wide and "
            f"{z[-1]:.3g} m high, but her length is {length:g} m and her draught {ship.draught:g} m. "
            "Give a model of her whole hull."
        )
    if may_turn and looks_reversed(Hull(x, z, y), ship):
        x, y = -x[::-1], y[::-1]
        notes.append(f"{name}: by its shape, the bow is taken to be at the low end of the mesh.")
    origins = [
        at
        for at in (0, -length, -length / 2)
        if -0.15 < (x[0] - at) / length < 0.02 and x[-1] - at > 0.98 * length
    ]
    if not origins:
        afloat = np.flatnonzero([np.interp(ship.draught, z, section) > 0 for section in y])
        origins = [x[afloat[-1] if afloat.size else -1] - length]
        notes.append(f"{name}: the stem at her waterline is taken as the forward perpendicular.")
    grid = np.meshgrid(x - origins[0], z, indexing="ij")
    return Table.of(name, dict(zip(COLUMNS, (*grid, y), strict=True))), tuple(notes)


def _grid_in(name: str, sheet: Sheet, ship: Particulars) -> tuple[Table, tuple[str, ...]] | None:
    """Read a sheet laid out as stations by waterlines, or the reverse. Return None if it is neither."""
    for number, cells in sheet.rows(0, LINES_ABOVE_HEADER):
        labels = {at: label for at, cell in enumerate(cells) if at and (label := _label(cell))}
        if len(labels) >= 3 and len(labels) > 0.6 * sum(map(bool, cells)) and not is_comment(cells):
            rows = [row for row in sheet.rows(number) if any(row[1]) and not is_comment(row[1])]
            return _grid(name, cells, labels, rows, ship) if rows else None
    return None


def _label(cell: str) -> str | None:
    """Return the number (or AP, FP or BL) in a station's or waterline's label, or None if it is no label."""
    if cell.upper().replace(".", "") in ("AP", "FP", "BL"):
        return cell.upper().replace(".", "")
    match = _LABEL.fullmatch(cell)
    return match["number"] if match and is_number(match["number"]) else None


def _grid(
    name: str, header: list[str], labels: dict[int, str], rows: list[tuple[int, list[str]]], ship: Particulars
) -> tuple[Table, tuple[str, ...]]:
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
    notes = [f"{name}: these rows or columns are not used: {', '.join(map(repr, unread[:20]))}."] * bool(
        unread
    )
    is_fp = [np.array(table.cells[axis]) == "FP" for axis in ("heading", "first cell")]
    for axis in ("heading", "first cell"):
        table.cells[axis] = ["0" if cell.isalpha() else cell for cell in table.cells[axis]]
    across, down = table.numbers("heading"), table.numbers("first cell")
    along = _axis_of_stations(header, side, rows, across, down)
    x, z = (down, across) if along else (across, down)
    x = _station_places(name, x, is_fp[along], ship, notes)
    return Table.of(
        name, dict(zip(COLUMNS, (x, z, table.numbers(COLUMNS[2])), strict=True)), table.lines
    ), tuple(notes)


def _axis_of_stations(
    header: list[str], side: int, rows: list[tuple[int, list[str]]], across: Array, down: Array
) -> int:
    """Return 1 if the stations run down the side of the grid, or 0 if they run across the top.

    Words in the labels decide first. Otherwise the axis with the larger range holds the stations, because a
    ship is longer than she is deep.
    """
    top, first = (
        " ".join(header[side + 1 :]).lower(),
        " ".join(cells[side] for _, cells in rows if cells[side:]).lower(),
    )
    if re.search("wl|water", top) or re.search("st|ap", first):
        return 1
    if re.search("wl|water", first) or re.search("st|ap", top):
        return 0
    return int(np.ptp(down) > np.ptp(across))


def _station_places(
    name: str, x: Array, is_fp: NDArray[np.bool_], ship: Particulars, notes: list[str]
) -> Array:
    """Return each station's x in metres, converting from station numbers (0–10 or 0–20) if needed."""
    last = next((count for count in (10, 20) if -1 <= x.max() - count <= 0.1 * count), None)
    if last is None or ship.length < 1.3 * last:
        return np.where(is_fp, ship.length, x)
    notes.append(f"{name}: stations 0 to {last} are taken to run from the aft to the forward perpendicular.")
    return np.where(is_fp, last, x) * ship.length / last
