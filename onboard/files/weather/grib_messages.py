"""Finds the messages in a GRIB file, and the fields in each message.

ecCodes is not used for this, because it silently skips a truncated message, searches any file to its end, and
gives only the first field of a message that holds several.
"""

import re
from collections.abc import Iterator

from onboard.errors import InputError
from onboard.files.reading.formats import GRIB
from onboard.files.weather.fields import FETCH_AGAIN, MOST_FIELDS, TOO_MANY_FIELDS, Bytes

LONGEST_MESSAGE = 2**27
"""The largest single GRIB message that is read, in bytes."""
MOST_PADDING = 2**16
"""The most bytes of other data, such as a bulletin's heading, that may come before a message."""
_START, _END = re.compile(GRIB.mark), b"7777"
_INDICATOR = 16
"""The length in bytes of the section that starts a message of edition 2."""
_BITMAP, _DATA = 6, 7
"""The numbers of two sections in edition 2. A field ends with its data."""
_EARLIER_BITMAP, _OWN_BITMAP = 254, 0
_CUT_SHORT = f"it is cut short or damaged. Let it finish copying. Or: {FETCH_AGAIN}"


def first_message(data: Bytes, start: int = 0) -> int | None:
    """Return where the first message at or after `start` begins, or None if there is none."""
    found = _START.search(data[start : start + 8]) or _START.search(data[start : start + MOST_PADDING + 8])
    return start + found.start() if found else None


def split_fields(data: Bytes) -> Iterator[list[slice]]:
    """Yield the pieces of the file that make up each field."""
    end = count = 0
    while (start := first_message(data, end)) is not None:
        is_first_edition = data[start + 7] == 1
        length = int.from_bytes(
            data[start + 4 : start + 7] if is_first_edition else data[start + 8 : start + 16]
        )
        if length > LONGEST_MESSAGE:
            raise InputError(
                f"a message is damaged, or over the limit of {LONGEST_MESSAGE >> 20} MiB. {FETCH_AGAIN}"
            )
        end = start + length
        if length < 20 or data[end - len(_END) : end] != _END:
            raise InputError(_CUT_SHORT)
        for pieces in [[slice(start, end)]] if is_first_edition else _fields_of_message(data, start, end):
            if (count := count + 1) > MOST_FIELDS:
                raise InputError(TOO_MANY_FIELDS)
            yield pieces
    rest = data[end : end + MOST_PADDING]
    if len(rest) == MOST_PADDING or (rest and b"GRIB".startswith(rest[:4]) and len(rest) < 8):
        raise InputError(_CUT_SHORT)


def as_message(data: Bytes, pieces: list[slice]) -> bytes:
    """Return one field as a whole message."""
    first, *sections = (data[piece] for piece in pieces)
    if not sections:
        return first
    length = _INDICATOR + sum(map(len, sections)) + len(_END)
    return b"".join([first, length.to_bytes(8), *sections, _END])


def _fields_of_message(data: Bytes, start: int, end: int) -> Iterator[list[slice]]:
    """Yield the pieces of each field in a message of edition 2. A later field repeats only some sections."""
    sections: dict[int, slice] = {}
    at, previous, bitmap = start + _INDICATOR, 0, None
    while at < end - len(_END):
        length, number = int.from_bytes(data[at : at + 4]), data[at + 4]
        if length < 5 or not (previous < number <= _DATA or (previous == _DATA and 2 <= number <= 4)):
            raise InputError(_CUT_SHORT)
        sections[number] = slice(at, at + length)
        if number == _BITMAP and data[at + 5] == _OWN_BITMAP:
            bitmap = sections[number]
        elif number == _BITMAP and data[at + 5] == _EARLIER_BITMAP and bitmap:
            sections[number] = bitmap
        at, previous = at + length, number
        if number == _DATA:
            if not sections.keys() >= {1, 3, 4, 5, _BITMAP}:
                raise InputError(_CUT_SHORT)
            yield [slice(start, start + 8), *(sections[each] for each in sorted(sections))]
    if at != end - len(_END) or previous != _DATA:
        raise InputError(_CUT_SHORT)
