"""Reads a text table or a workbook as rows of cells."""

import csv
import io
import re
import unicodedata
import warnings
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import islice
from typing import Any, NamedTuple

from onboard.errors import InputError
from onboard.files.reading.archives import Archive, DamagedArchive
from onboard.files.reading.text import SIZE_LIMIT, decode, lines_of

_DELIMITERS = ",;\t| "
MOST_SHEETS = 50
"""The most sheets that one workbook may have."""
MOST_CELLS = 1_000_000
"""The most cells that one workbook may have, over all its sheets."""
MOST_COLUMNS = 500
"""The number of columns that are read from each worksheet. Any more are ignored."""
CELL_ERROR = re.compile(r"#(N/A|NV|[^\W\d_][\w/]*[!?]|##+)")
NO_SAVED_VALUE = "=?"
"""The text of a workbook's cell that holds a formula, but not the formula's value."""
CALCULATE = (
    "The workbook has formulas with no saved values. Open it in a spreadsheet program, and save it again."
)
_FORMULA_ALONE = re.compile(rb'<c (?![^<>]*t="str")[^<>]*><f\b[^<]*(</f>)?(<v ?/>|<v></v>)?</c>')


class Sheet(NamedTuple):
    """One way to read a file as a table: a worksheet, or the text split at one kind of delimiter."""

    lines: Sequence[Any]
    split: Callable[[Any], list[str]]
    is_cut_at_blanks: bool = False
    row_word: str = "line"
    """What a message calls one of its rows: "column" if the file's table was turned to make this sheet."""

    def rows(self, start: int = 0, stop: int | None = None) -> Iterator[tuple[int, list[str]]]:
        """Yield each row's line number, counted from 1, and its cells."""
        return enumerate(map(self.split, self.lines[start:stop]), start=start + 1)


def sheets_of(name: str, data: bytes) -> list[Sheet]:
    if data.startswith(b"PK\3\4"):
        return _worksheets(name, data)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{name}: this is an old .xls workbook, or has a password. Save it as .xlsx or CSV.")
    lines = lines_of(name, decode(name, data))
    return [Sheet(lines, partial(_split, delimiter=each), each == " ") for each in _DELIMITERS]


def is_comment(cells: list[str]) -> bool:
    """Return whether a row is a comment, which begins with #.

    A spreadsheet's errors begin with # too (#N/A, #DIV/0!, ####). A data row that starts with one is not a
    comment, so that it is not silently dropped.
    """
    return cells[0].startswith("#") and not (CELL_ERROR.fullmatch(cells[0]) and any(cells[1:]))


def _plain(text: str) -> str:
    return unicodedata.normalize("NFKC", text).replace("\u2212", "-")


def _split(line: str, delimiter: str) -> list[str]:
    line = _plain(line)
    if delimiter == " ":
        return line.split()
    try:
        return [cell.strip() for cell in next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))]
    except csv.Error:
        return [line]


def _worksheets(name: str, data: bytes) -> list[Sheet]:
    unsound = "this is not a text file, nor a sound .xlsx. Save it as CSV or .xlsx."
    try:
        archive = Archive(data, SIZE_LIMIT)
        parts = [archive.read(part) for part in archive.names if "worksheets/" in part]
        if sum(part.count(b"<c ") + part.count(b"<c>") for part in parts) > MOST_CELLS:
            raise _too_large()
        sheets = _cells(data, formulas=False)
        if any(map(_FORMULA_ALONE.search, parts)):
            for rows, written in zip(sheets, _cells(data, formulas=True), strict=True):
                rows[:] = (
                    [value or NO_SAVED_VALUE * bool(formula) for value, formula in zip(*pair, strict=True)]
                    for pair in zip(rows, written, strict=True)
                )
    except DamagedArchive:
        raise InputError(f"{name}: {unsound}") from None
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    except Exception:  # openpyxl raises many kinds of error for a damaged workbook.
        raise InputError(f"{name}: {unsound}") from None
    if not any(sheets):
        raise InputError(f"{name}: the workbook is empty. Fill it in, or restore it from a copy.")
    return [Sheet(rows, list) for rows in sheets if rows]


def _cells(data: bytes, formulas: bool) -> list[list[list[str]]]:
    """Return a workbook's cells by [sheet][row][column]. A formula gives its own text, or its saved value."""
    import openpyxl

    sheets, cells = [], 0
    with warnings.catch_warnings(action="ignore"):
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=not formulas)
        for number, sheet in enumerate(book.worksheets):
            sheet.reset_dimensions()
            rows = []
            for row in sheet.iter_rows(values_only=True):
                if (cells := cells + len(row) + 1) > MOST_CELLS or number >= MOST_SHEETS:
                    raise _too_large()
                rows.append([_text(value) for value in islice(row, MOST_COLUMNS)])
            sheets.append(rows)
    return sheets


def _too_large() -> InputError:
    return InputError(
        f"the workbook is past the limit of {MOST_SHEETS} sheets or {MOST_CELLS:,} cells. "
        "Copy the table into a workbook of its own."
    )


def _text(value: object) -> str:
    return "" if value is None else " ".join(_plain(str(value)).split())
