"""Reads and decodes the text files that users write, however they were saved."""

import codecs
import re
from pathlib import Path

from onboard.errors import InputError, printable
from onboard.files.reading.formats import seems_to_be

SIZE_LIMIT = 32 * 2**20
"""The largest file that is read, in bytes. The largest real one, a table of RAOs, is a few megabytes."""
MOST_LINES = 1_000_000
LONGEST_LINE = 20_000
"""The most characters in one line."""
UNREADABLE = "\ufffd"
"""The character that replaces a letter whose code page cannot be identified."""

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_JAPANESE_WORD = re.compile("[\u3000-\u30ff\u4e00-\u9fff\uff01-\uff5e]{2}")
_HALF_WIDTH_KANA = re.compile("[\uff61-\uff9f]")


def read_bytes(path: Path) -> bytes:
    """Return the whole of a file, or raise an InputError that says why it cannot be read."""
    name = printable(str(path))
    try:
        if path.exists() and not path.is_file():
            raise InputError(f"{name}: this is a folder or a device. Give the path of a file.")
        with path.open("rb") as file:
            data = file.read(SIZE_LIMIT + 1)
    except FileNotFoundError:
        raise InputError(f"{name}: no such file. Check the path.") from None
    except OSError as error:
        raise InputError(
            f"{name}: cannot be read ({error.strerror}). Check the path and its permissions."
        ) from None
    if len(data) > SIZE_LIMIT:
        raise InputError(
            f"{name}: larger than the limit of {SIZE_LIMIT >> 20} MiB. Check that it is the right file."
        )
    return data


def decode(name: str, data: bytes, declared: str | None = None) -> str:
    """Decode UTF-8, UTF-16, UTF-32 or Shift-JIS to text with plain line ends and spaces.

    Other code pages cannot be told apart. Unless the file has `declared` one, their letters become
    UNREADABLE. That is harmless in a comment or a title. The caller must refuse it anywhere else.
    """
    text = data.decode(_encoding(data, declared), errors="replace").replace("\ufeff", "").rstrip("\x1a\0")
    if "\0" in text or data.startswith((b"PK\3\4", b"%PDF")):
        raise InputError(
            f"{name}: this is not a text file. {seems_to_be(data)}"
            "Save it as plain text (CSV for a table) in UTF-8."
        )
    if not text.strip():
        raise InputError(f"{name}: the file is empty. Fill it in, or restore it from a copy.")
    for space in "\u00a0\u202f\u3000":
        text = text.replace(space, " ")
    # A file that was converted twice ends its lines with CR CR LF.
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def lines_of(name: str, text: str, most: int = MOST_LINES) -> list[str]:
    """Split decoded text into lines. Refuse it if there are too many, or if one is too long."""
    if text.count("\n") > most:
        raise InputError(f"{name}: it has over the limit of {most:,} lines. Check that it is the right file.")
    lines = text.split("\n")
    if len(longest := max(lines, key=len)) > LONGEST_LINE:
        raise InputError(
            f"{name}, line {lines.index(longest) + 1}: longer than the limit of {LONGEST_LINE:,} characters. "
            "Check that it is the right file."
        )
    return lines


def marked_encoding(data: bytes) -> str | None:
    """Return "utf-16" or "utf-32" if the data begin with that byte-order mark, or else None."""
    return next((encoding for mark, encoding in _BYTE_ORDER_MARKS if data.startswith(mark)), None)


def _encoding(data: bytes, declared: str | None) -> str:
    if marked := marked_encoding(data):
        return marked
    head = data[:2000]
    for encoding, high_bytes in (("utf-16-le", head[1::2]), ("utf-16-be", head[::2])):
        if high_bytes.count(0) > len(head) / 4:
            return encoding
    if _decoded(data, "utf-8") is not None:
        return "utf-8"
    if declared and _decoded(data, declared) is not None:
        return declared
    # Chinese, Korean and Cyrillic code pages often decode as Shift-JIS, but give half-width kana.
    japanese = _decoded(data, "cp932") or ""
    return "cp932" if _JAPANESE_WORD.search(japanese) and not _HALF_WIDTH_KANA.search(japanese) else "utf-8"


def _decoded(data: bytes, encoding: str) -> str | None:
    try:
        return data.decode(encoding)
    except (UnicodeError, LookupError):
        return None
