"""Reads the route sheet that a JRC ECDIS exports: a table with one waypoint on each line."""

import re
from collections.abc import Iterator

from onboard.errors import InputError, printable
from onboard.files.reading.sheets import Sheet, is_comment, sheets_of
from onboard.files.reading.table import LINES_ABOVE_HEADER
from onboard.passage.route import HIGHEST_LATITUDE, Place, Waypoint

_LATITUDE, _LONGITUDE, _SAILING, _NAME = slice(1, 4), slice(4, 7), 11, 16
"""The places of the cells in a row. A coordinate has three: degrees, minutes and hemisphere."""
_GREAT_CIRCLE = {"GC": True, "RL": False, "***": False, "": False}


def read_route_sheet(name: str, data: bytes) -> tuple[str, Iterator[Waypoint]]:
    """Return the route's name and its waypoints. A row gives the sailing of the leg that ends there."""
    sheet = max(sheets_of(name, data), key=_hemispheres)
    titles = (cells[0] for _, cells in sheet.rows(0, LINES_ABOVE_HEADER) if "".join(cells[1:2])[:1] == "<")
    return next(titles, "").lstrip("/ "), _waypoints(name, sheet)


def _hemispheres(sheet: Sheet) -> int:
    """Count the first rows that have N or S in its place, which shows that the delimiter is right."""
    rows = sheet.rows(0, LINES_ABOVE_HEADER)
    return sum("".join(cells[_LATITUDE][2:]).upper() in ("N", "S") for _, cells in rows)


def _waypoints(name: str, sheet: Sheet) -> Iterator[Waypoint]:
    has_begun = False
    for number, cells in sheet.rows():
        if not any(cells) or cells[0].startswith("//") or is_comment(cells):
            continue
        # Titles may stand above the table. Below its first waypoint, no row is ignored.
        if not (has_begun := has_begun or bool(re.match(r"\d", "".join(cells[1:2])) or cells[0].isdecimal())):
            continue
        cells += [""] * (_NAME + 1 - len(cells))
        where = f"{name}, line {number}"
        if (by_great_circle := _GREAT_CIRCLE.get(cells[_SAILING].upper())) is None:
            raise InputError(f'{where}: the sailing is "{printable(cells[_SAILING], 30)}". Write RL or GC.')
        place = Place(
            _degrees(where, cells[_LATITUDE], "NS", HIGHEST_LATITUDE),
            _degrees(where, cells[_LONGITUDE], "EW", 180),
        )
        yield Waypoint(place, cells[_NAME], by_great_circle)


def _degrees(where: str, cells: list[str], hemispheres: str, most: float) -> float:
    text = " ".join(cells).replace(",", ".").upper()
    found = re.fullmatch(
        rf"(\d{{1,3}})(?:\.0*)? ([0-5]?\d(?:\.\d*)?|60(?:\.0*)?|\.\d+) ([{hemispheres}])", text
    )
    if not found or (value := int(found[1]) + float(found[2]) / 60) > most:
        raise InputError(
            f'{where}: "{printable(text, 40)}" is no position. '
            f"Give degrees up to {most:g}, minutes, and {' or '.join(hemispheres)}, each in its own cell."
        )
    return value if found[3] == hemispheres[0] else -value
