"""Reads the lines of one recording, as its logger wrote them."""

import codecs
import re
from collections.abc import Iterable, Iterator
from itertools import chain

from onboard.errors import InputError
from onboard.files.reading.text import SIZE_LIMIT, marked_encoding
from onboard.nmea.buses import actisense, canboat_json, gateway_lines, signal_k
from onboard.nmea.fields import ADDRESS
from onboard.nmea.framing import LINE_LIMIT, Framer
from onboard.sources.recorded.packing import DAMAGE, RecordedFile, is_workbook
from onboard.sources.recorded.stamps import Entry, Warn, split_line
from onboard.sources.recorded.tables.motion_table import table_entries

NOISE_KEPT = 256 * 2**10
"""After this many bytes in a row without a sentence, further bytes are skipped until a sentence comes."""
NOISE_LIMIT = 64 * 2**20
"""After this many bytes in a row without a sentence, reading stops."""

_SENTENCE_PATTERNS = (
    rf"[$!]{ADDRESS},|:\w{{6}} [ +-]\d|time=\d|{gateway_lines.SIGN}|{signal_k.SIGN}|{canboat_json.SIGN}"
)
_HEAD = 65536
"""A file with no sentence in this many bytes at its start may be a table of motions."""
_ROOM_FOR_STAMP = 200
_ANY_SENTENCE = re.compile(_SENTENCE_PATTERNS.encode())


def read_entries(file: RecordedFile, warn: Warn) -> Iterator[Entry]:
    """Yield the stamp, text and label of each line, from single-byte text, UTF-16 or UTF-32.

    The rows of a table of motions, and Actisense's binary frames, are given as lines. If the file is damaged,
    the lines before the damage are kept.
    """
    return chain.from_iterable(_batches(file, warn))


def _batches(file: RecordedFile, warn: Warn) -> Iterator[Iterable[Entry]]:
    framer = Framer(LINE_LIMIT + _ROOM_FOR_STAMP)
    try:
        chunks = _frames_as_text(file.chunks())
        head, has_sentence = _head(file, chunks)
        if not has_sentence and (rows := table_entries(str(file), head, chunks, warn)):
            yield from ([entry] for entry in rows)
            return
        for chunk in _without_long_noise(_single_bytes(chain([head], chunks)), warn):
            # Files joined end to end have byte-order marks inside them.
            yield _entries(framer.feed(chunk.replace(codecs.BOM_UTF8, b"")))
    except DAMAGE:
        warn("is cut short or damaged; the lines before the damage are used")
    else:
        yield _entries(framer.flush())


def _frames_as_text(chunks: Iterator[bytes]) -> Iterator[bytes]:
    """Convert Actisense's frames to text. This comes first, because later steps remove NULs."""
    records, frames = actisense.LogRecords(), actisense.Frames()
    first = next(chunks, b"")
    if is_workbook(first) or marked_encoding(first):
        yield from chain([first], chunks)
        return
    yield from (frames.as_text(records.removed(chunk)) for chunk in chain([first], chunks))
    yield frames.flush()


def _head(file: RecordedFile, chunks: Iterator[bytes]) -> tuple[bytes, bool]:
    """Read the start of a file, or all of a workbook. Also return whether a sentence was found in it."""
    head = bytearray()
    for chunk in chunks:
        head += chunk
        if is_workbook(head):
            if len(head) > SIZE_LIMIT:
                raise InputError(
                    f"{file} is a workbook over the limit of {SIZE_LIMIT >> 20} MiB: save it as CSV"
                )
        elif _ANY_SENTENCE.search(head.replace(b"\0", b"")):
            return bytes(head), True
        elif len(head) >= _HEAD:
            break
    return bytes(head), False


def _entries(lines: list[str]) -> list[Entry]:
    return [entry for entry in map(split_line, lines) if entry[1]]


def _single_bytes(chunks: Iterator[bytes]) -> Iterator[bytes]:
    """Convert UTF-16 or UTF-32 with a byte-order mark to one byte for each character.

    Other data are left unchanged. Sentences are ASCII, so code pages need no decoding. Unmarked UTF-16
    becomes readable when its NULs are removed later.
    """
    first = next(chunks, b"")
    if encoding := marked_encoding(first):
        texts = codecs.iterdecode(chain([first], chunks), encoding, "replace")
        return (text.replace("\ufeff", "").encode("latin-1", "replace") for text in texts)
    return chain([first], chunks)


def _without_long_noise(chunks: Iterator[bytes], warn: Warn) -> Iterator[bytes]:
    noise = 0
    skipped = b""
    for chunk in chunks:
        bare = chunk.replace(b"\0", b"")
        noise = 0 if _ANY_SENTENCE.search(bare) else noise + len(chunk)
        if noise > NOISE_LIMIT:
            warn(f"runs for {NOISE_LIMIT >> 20} MiB without a sentence; the rest is not read")
            return
        if noise > NOISE_KEPT:
            # The next sentence, or its stamp, may begin in this chunk.
            skipped = b"\n" + bare[-LINE_LIMIT:]
        else:
            yield skipped + bare
            skipped = b""
