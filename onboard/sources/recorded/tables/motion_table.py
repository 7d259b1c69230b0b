"""Reads a table of time, roll, pitch and heave as a recording. Each row becomes NMEA sentences.

The rest of the program treats it like any other recording, and a voyage log made from it replays by itself.
"""

import codecs
import math
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice

from onboard.errors import InputError, printable
from onboard.files.reading.sheets import sheets_of
from onboard.files.reading.text import LONGEST_LINE, marked_encoding
from onboard.nmea import encode
from onboard.nmea.fields import DEGREE
from onboard.sources.recorded.packing import is_workbook
from onboard.sources.recorded.stamps import Entry, Warn
from onboard.sources.recorded.tables.motion_headings import NAMED_BY_AXIS, Column, Header, Row, motion_header
from onboard.sources.recorded.tables.time_column import time_reader
from onboard.units import KNOT

ROWS_FOR_TIME = 1000
ROWS_FOR_UNIT = 100_000
"""The number of rows that are searched for an angle that shows the unit, if the header states none."""
_LARGEST_IN_RADIANS = math.pi / 2
_XDR = {"roll": "A,{:.4f},D,ROLL", "pitch": "A,{:.4f},D,PITCH", "heave": "D,{:.4f},M,HEAVE"}
_SENTENCES = {
    "heading": "IIHDT,{:.2f},T",
    "water speed": "IIVHW,,T,,M,{:.2f},N,,K",
    "ground speed": "IIVTG,,T,,M,{:.2f},N,,K",
}
_SENT_IN = {"heave": 1.0, "water speed": KNOT, "ground speed": KNOT}
"""The unit of each quantity in its sentence, where that is not degrees."""


def table_entries(name: str, head: bytes, rest: Iterable[bytes], warn: Warn) -> Iterator[Entry] | None:
    """Return the entries of a file that begins with `head`, or None if it is not a table of motions.

    For a workbook, `head` must be the whole file.
    """
    if re.match(rb'\W*\{\s*"', head[:100]):
        return None
    is_whole = is_workbook(head)
    try:
        header = motion_header(sheets_of(name, head if is_whole else _top(head)))
    except InputError:
        if is_whole:
            raise
        return None
    if header is None:
        return None
    if is_whole:
        return _entries(name, header, header.sheet.rows(header.line), warn)
    lines = islice(enumerate(_lines(chain([head], rest), marked_encoding(head)), start=1), header.line, None)
    return _entries(name, header, ((number, header.sheet.split(line)) for number, line in lines), warn)


def _top(head: bytes) -> bytes:
    """Return the start of a text file, cut where no character is split."""
    return head[: len(head) // 4 * 4] if b"\0" in head else head[: head.rfind(b"\n") + 1 or None]


def _lines(chunks: Iterable[bytes], encoding: str | None) -> Iterator[str]:
    """Yield the lines of a text. One that is too long is given as empty."""
    pending = ""
    for text in codecs.iterdecode(chunks, encoding or "utf-8", "replace"):
        *lines, pending = re.split("\r{0,2}\n|\r(?=[^\r\n])", pending + text.replace("\0", ""))
        pending = pending[-LONGEST_LINE - 1 :]
        yield from (line if len(line) <= LONGEST_LINE else "" for line in lines)
    yield pending.rstrip("\r") if len(pending) <= LONGEST_LINE else ""


def _entries(name: str, header: Header, rows: Iterator[Row], warn: Warn) -> Iterator[Entry]:
    place = f"{name}, line {header.line}"
    columns = {
        quantity: found[0] for quantity, found in header.columns.items() if quantity not in ("time", "date")
    }
    motions = [column for quantity, column in columns.items() if quantity in _XDR]
    rows = (row for row in rows if any(column.number(row[1]) is not None for column in motions))
    opening = list(islice(rows, ROWS_FOR_TIME))
    if len(opening) < 2:
        raise InputError(f"{place}: there are no rows of numbers under this header. Add them.")
    if all(any(cells[len(header.headings) :]) for _, cells in opening) and not header.sheet.is_cut_at_blanks:
        raise InputError(
            f"{name}, line {opening[0][0]}: there are more cells than headings. Give each column a heading; "
            "with decimal commas, separate the columns by semicolons."
        )
    time_in = time_reader(place, header, opening, warn)
    rows = chain(opening, rows)
    angles = [column for quantity, column in columns.items() if quantity in ("roll", "pitch")]
    angle_unit, rows = _angle_unit(place, header, angles, rows)
    usual = {"roll": angle_unit, "pitch": angle_unit, "heading": angle_unit, "heave": 1.0}
    # A speed with no unit could be in knots or in m/s, so it is not used.
    scales = {
        quantity: unit / _SENT_IN.get(quantity, DEGREE)
        for quantity, column in columns.items()
        if (unit := column.unit or usual.get(quantity))
    }
    _warn_of_doubts(header, {quantity: columns[quantity] for quantity in scales}, warn)
    for _, cells in rows:
        if (time := time_in(cells)) is None:
            warn("has rows whose time cannot be read; they are left out")
            continue
        values = {
            quantity: value * scale
            for quantity, scale in scales.items()
            if (value := columns[quantity].number(cells)) is not None
        }
        for quantity in scales.keys() - values.keys():
            if columns[quantity].cell(cells):
                warn(f"has cells of {quantity} that are not numbers; they are left out")
        groups = (form.format(values[quantity]) for quantity, form in _XDR.items() if quantity in values)
        yield time, encode.sentence(f"IIXDR,{','.join(groups)}"), ""
        for quantity, form in _SENTENCES.items():
            if quantity in values:
                yield time, encode.sentence(form.format(values[quantity] % 360)), ""


def _angle_unit(
    place: str, header: Header, angles: Sequence[Column], rows: Iterator[Row]
) -> tuple[float, Iterator[Row]]:
    """Return the unit of any angle whose heading states none. Also return the rows, which it may read."""
    if stated := next((column.unit for column in angles if column.unit), None if angles else DEGREE):
        return stated, rows
    if (
        "seconds_elapsed" in header.headings
    ):  # This is the mark of the Sensor Logger app, which saves radians.
        return 1.0, rows
    seen = []
    for line, cells in islice(rows, ROWS_FOR_UNIT):
        seen.append(
            (line, cells[: max(each.place for found in header.columns.values() for each in found) + 1])
        )
        if any(abs(column.number(cells) or 0) > _LARGEST_IN_RADIANS for column in angles):
            return DEGREE, chain(seen, rows)
    heading = printable(angles[0].heading, 40)
    raise InputError(
        f'{place}: the angles under "{heading}" are small, and could be degrees or radians. '
        f'Change that heading to "{heading} (deg)" or "{heading} (rad)".'
    )


def _warn_of_doubts(header: Header, used: dict[str, Column], warn: Warn) -> None:
    for quantity, column in used.items():
        if column.rank >= NAMED_BY_AXIS:
            warn(f'has no column named {quantity}; "{printable(column.heading, 40)}" is taken as {quantity}')
    places = {column.place for column in used.values()}
    for place, heading in enumerate(header.headings[:200]):
        if (
            place not in places
            and re.match("(?i)roll|pitch|heave|speed|sog|stw", heading)
            and not re.search("(?i)rate|vel|acc", heading)
        ):
            warn(f'has a column "{printable(heading, 40)}" that is not used: a repeat, or in no known unit')
