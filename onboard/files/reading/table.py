"""Reads users' tables, as people type them and spreadsheets save them."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain, takewhile, zip_longest
from statistics import multimode
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from onboard.errors import InputError, printable
from onboard.files.reading.formats import format_of
from onboard.files.reading.headings import squashed, unit_under
from onboard.files.reading.sheets import CALCULATE, MOST_COLUMNS, NO_SAVED_VALUE, Sheet, is_comment, sheets_of
from onboard.units import Array

LINES_ABOVE_HEADER = 50
"""How many lines of titles and comments may come before a table's header."""
_HEADER_ROWS = 3
"""The most rows that a header may take up."""
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?", re.IGNORECASE)
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([,.' ])\d{3}(\1\d{3})*([,.]\d+)?")
"""Matches a number with thousands separators, such as 12,345.6."""
_AMBIGUOUS = re.compile(r"[+-]?[1-9]\d{0,2}[,.]\d{3}")
"""Matches a number such as 1,234, whose separator could mark either decimals or thousands."""


@dataclass(frozen=True)
class Table:
    """The cells of the wanted columns, and the line that each row came from."""

    name: str
    lines: list[int]
    cells: dict[str, list[str]]
    headings: dict[str, str] = field(default_factory=dict)
    """The heading as written in the file, for each column where that differs from the column's name."""
    unread: tuple[str, ...] = ()
    """The headings of the columns that are not used."""
    row_word: str = "line"

    @classmethod
    def of(cls, name: str, columns: Mapping[str, ArrayLike], lines: Sequence[int] = ()) -> "Table":
        """Build a table from arrays, for a file that was not laid out in columns."""
        cells = {
            column: [str(value) for value in np.ravel(values).tolist()] for column, values in columns.items()
        }
        return cls(name, list(lines), cells)

    @property
    def notes(self) -> tuple[str, ...]:
        names = ", ".join(f'"{printable(heading, 30)}"' for heading in self.unread[:20])
        return (
            f"{self.name}: these columns are not used: {names}{', and more' * (len(self.unread) > 20)}.",
        ) * bool(names)

    def line(self, row: int) -> str:
        return f", {self.row_word} {self.lines[row]}" if self.lines else ""

    def fault(self, row: int, problem: str) -> InputError:
        """Return an error that names the file and this row's line."""
        return InputError(f"{self.name}{self.line(row)}: {problem}")

    def numbers(self, column: str) -> Array:
        """Return a column as finite numbers, in the unit of its name. Decimal commas are accepted."""
        decimal = self._decimal_mark(column)
        values = np.empty(len(self.cells[column]))
        for row, cell in enumerate(self.cells[column]):
            if not cell:
                raise self.fault(row, f"{column} is empty, which leaves a hole in the table. Fill it in.")
            if cell == NO_SAVED_VALUE:
                raise self.fault(row, f"{column} has no value. {CALCULATE}")
            grouped = _GROUPED.fullmatch(cell)
            plain = cell.replace(grouped[1], "") if grouped and grouped[1] != decimal else cell
            plain = plain.replace(decimal, ".")
            if not _NUMBER.fullmatch(plain) or not math.isfinite(float(plain)):
                raise self.fault(
                    row, f'{column} is "{printable(cell, 40)}". Write a plain number, such as 12.5.'
                )
            values[row] = float(plain)
        return values * (unit_under(self.headings.get(column, column), column) or 1.0)

    def _decimal_mark(self, column: str) -> str:
        """Return the column's decimal mark, a point or a comma.

        It is found from the cells that can be read in only one way: first the column's own, then the whole
        table's.
        """
        own = self.cells[column]
        every = [cell for cells in self.cells.values() for cell in cells]
        if not any("," in cell for cell in own):
            return "," if not _decimal_marks(own) and _decimal_marks(every) == {","} else "."
        for cells in (own, every):
            if marks := _decimal_marks(cells):
                if len(marks) == 1:
                    return marks.pop()
                break
        row = next(row for row, cell in enumerate(own) if "," in cell)
        raise self.fault(
            row,
            f'the comma in {column} "{printable(own[row], 40)}" could mark decimals or thousands. '
            "Use decimal points throughout, and no thousands separators.",
        )


class NoHeader(InputError):
    """The table has no header with the columns that are needed. It may be laid out in another way."""

    def __init__(self, message: str, found: int = 0) -> None:
        super().__init__(message)
        self.found = found
        """How many of the wanted columns the likeliest header has."""


class _Header(NamedTuple):
    sheet: Sheet
    line: int
    rows: list[list[str]]
    """The row of names, then any rows under it with no number: these hold units, or more of the names."""
    headings: list[str]
    places: dict[str, list[int]]
    """For each wanted column, the indexes of the headings that match it, with the best match first."""

    @property
    def place(self) -> str:
        return f"{self.sheet.row_word} {self.line}"


def read_table(name: str, data: bytes, required: Sequence[str], optional: Sequence[str] = ()) -> Table:
    """Read the named columns, in any order and under their usual headings. Ignore titles and comments.

    The table may also be turned, with its headings down the side.
    """
    sheets = sheets_of(name, data)
    try:
        return table_in(name, sheets, required, optional)
    except NoHeader as error:
        try:
            return table_in(name, [_turned(sheet, required[0]) for sheet in sheets], required, optional)
        except NoHeader as turned:
            raise named_if_no_table(name, data, max(error, turned, key=lambda each: each.found)) from None


def named_if_no_table(name: str, data: bytes, error: NoHeader) -> InputError:
    """Return an error that says what the file seems to be, if it is no table. Otherwise return `error`."""
    if data.startswith(b"PK") or not (found := format_of(data)):
        return error
    return InputError(
        f"{name}: this is not the table that is needed. It seems to be {found.name}. "
        f"{found.fix or 'Check the path.'}"
    )


def table_in(name: str, sheets: list[Sheet], required: Sequence[str], optional: Sequence[str] = ()) -> Table:
    """Do the work of `read_table` on a file that is already split into sheets."""
    header = _find_header(name, sheets, required, optional)
    headings = header.headings
    for column, (first, *others) in header.places.items():
        if any(squashed(headings[other]) == squashed(headings[first]) for other in others):
            raise InputError(f"{name}, {header.place}: there are two columns named {column}. Remove one.")
    places = {column: found[0] for column, found in header.places.items()}
    table = Table(
        name,
        [],
        {column: [] for column in places},
        {column: headings[at] for column, at in places.items() if squashed(headings[at]) != squashed(column)},
        tuple(heading for at, heading in enumerate(headings) if heading and at not in places.values()),
        header.sheet.row_word,
    )
    for number, cells in header.sheet.rows(header.line):
        if not any(cells) or is_comment(cells) or cells in header.rows:
            continue
        if any(cells[len(headings) :]):
            raise InputError(
                f"{name}, line {number}: {len(cells)} cells under {len(headings)} headings. Remove the extra "
                "cells; with decimal commas, separate the columns by semicolons."
            )
        table.lines.append(number)
        for column, place in places.items():
            table.cells[column].append(cells[place] if place < len(cells) else "")
    if not table.lines:
        raise InputError(f"{name}, {header.place}: there are no rows under the header. Add them.")
    return table


def is_number(cell: str) -> bool:
    """Return whether a cell holds a number, or a formula that presumably gives one."""
    return cell == NO_SAVED_VALUE or bool(
        _NUMBER.fullmatch(cell.replace(",", ".")) or _GROUPED.fullmatch(cell)
    )


def _turned(sheet: Sheet, key: str) -> Sheet:
    """Return a sheet with its rows as columns. The words before a row's values are its heading.

    A wide table may go on in further blocks below, each of which repeats the row of the column `key`.
    """
    rows = []
    for _, cells in sheet.rows(0, MOST_COLUMNS):
        # A row may begin with its own number.
        words = int(bool(cells) and (cells[0].isdecimal() or not cells[0]))
        first = next((at for at in range(words, len(cells)) if is_number(cells[at])), 0)
        if any(cells[words:first]) and not is_comment(cells):
            rows.append((cells, words, first))
    usual = min(multimode(first for *_, first in rows), default=0)
    blocks: list[dict[str, list[str]]] = [{}]
    for cells, words, first in rows:
        start = first if sheet.is_cut_at_blanks else min(first, usual)
        heading = " ".join(filter(None, cells[words:start]))
        if unit_under(heading, key) and heading in blocks[-1]:
            blocks.append({})
        blocks[-1].setdefault(heading, cells[start:])
    headings = list(blocks[0])
    columns = (zip_longest(*(block.get(each, ()) for each in headings), fillvalue="") for block in blocks)
    return Sheet([headings, *chain.from_iterable(columns)], list, sheet.is_cut_at_blanks, "column")


def _decimal_marks(cells: list[str]) -> set[str]:
    """Return the decimal marks that these cells certainly use."""
    unambiguous = (cell for cell in set(cells) if not _AMBIGUOUS.fullmatch(cell))
    return {
        found[1]
        for cell in unambiguous
        if (found := re.search(r"([,.])\d+$", cell)) and cell.count(found[1]) == 1
    }


def _joined(parts: Sequence[str]) -> str:
    """Join the rows of one heading. A unit is left out if the name already ends with it."""
    heading = parts[0]
    for part in parts[1:]:
        if not re.search(rf"[\W_]{re.escape(squashed(part))}\W*$", heading.lower()) and squashed(part):
            heading = heading if squashed(heading) == "tpct" else f"{heading} {part}".strip()
    return heading


def _headers(sheet: Sheet, columns: Sequence[str]) -> Iterator[_Header]:
    """Yield each row near the top of a sheet that could be the header, with the columns that it matches."""
    top = [row for row in sheet.rows(0, LINES_ABOVE_HEADER + _HEADER_ROWS) if any(row[1])]
    for index, (number, cells) in enumerate(top):
        if any(map(is_number, cells[:1])) and index:
            continue
        below = (
            row for _, row in top[index + 1 : index + _HEADER_ROWS] if not is_comment(row) and row != cells
        )
        rows = [cells, *takewhile(lambda row: not any(map(is_number, row)), below)]
        headings = [_joined(parts) for parts in zip_longest(*rows, fillvalue="")]
        places = {}
        for column in columns:
            found = [at for at, heading in enumerate(headings) if unit_under(heading, column)]
            if found:
                places[column] = sorted(found, key=lambda at: _rank(headings[at], column))
        yield _Header(sheet, number, rows, headings, places)


def _rank(heading: str, column: str) -> tuple[bool, bool]:
    """Return a sort key for matching headings: the column's exact name first, then moulded before extreme."""
    return squashed(heading) != squashed(column), bool(re.search("ext|bok|total", heading.lower()))


def _find_header(name: str, sheets: list[Sheet], required: Sequence[str], optional: Sequence[str]) -> _Header:
    def likeness(header: _Header) -> tuple[int, bool, int, int]:
        # A title or a comment may name the columns too.
        prose = header.sheet.is_cut_at_blanks or header.rows[0][0].startswith("#")
        matches = sum(map(len, header.places.values()))
        return len(header.places.keys() & required), not prose, len(header.places), matches

    headers = (header for sheet in sheets for header in _headers(sheet, (*required, *optional)))
    header = max(headers, key=likeness, default=_Header(sheets[0], 1, [], [], {}))
    if missing := [column for column in required if column not in header.places]:
        known = {at for found in header.places.values() for at in found}
        others = [
            f'"{printable(each, 30)}"' for at, each in enumerate(header.headings) if each and at not in known
        ]
        if any(NO_SAVED_VALUE in row for row in header.rows):
            raise InputError(f"{name}, {header.place}: a heading has no text. {CALCULATE}")
        raise NoHeader(
            f"{name}, {header.place}: no column named {' or '.join(missing)}. "
            + f"Not understood: {', '.join(others[:8])}. " * bool(others and (known or len(header.rows) > 1))
            + f"The table needs a header with {','.join(required)}, and its values in those units.",
            len(header.places),
        )
    return header
