"""Reads the lines of one recording, as its logger wrote them."""

import codecs
import re
from collections.abc import Callable, Iterator
from functools import partial
from itertools import chain
from typing import TypeAlias

from onboard.files.text import marked_encoding
from onboard.nmea.buses import gateway_lines, signal_k
from onboard.nmea.fields import ADDRESS
from onboard.nmea.framing import LINE_LIMIT, Framer
from onboard.readings import Line
from onboard.sources.recorded.packing import DAMAGE, RecordedFile
from onboard.sources.recorded.stamps import Entry, split_line

Warn: TypeAlias = Callable[[str], None]
new_line: Callable[[tuple[float, str, str]], Line] = partial(tuple.__new__, Line)
"""Makes a `Line` from a tuple, twice as fast as calling `Line`. Use it in loops over every line."""

NOISE_KEPT = 256 * 2**10
"""After this many bytes in a row without a sentence, further bytes are skipped until a sentence comes."""
NOISE_LIMIT = 64 * 2**20
"""After this many bytes in a row without a sentence, reading stops."""

_SENTENCE_PATTERNS = rf"[$!]{ADDRESS},|:\w{{6}} [ +-]\d|time=\d|{gateway_lines.SIGN}|{signal_k.SIGN}"
_ROOM_FOR_STAMP = 200
_ANY_SENTENCE = re.compile(_SENTENCE_PATTERNS.encode())


def read_entries(file: RecordedFile, warn: Warn) -> Iterator[Entry]:
    """Yield the stamp, text and label of each line, from single-byte text, UTF-16 or UTF-32.

    If the file is damaged, the lines before the damage are kept.
    """
    return chain.from_iterable(_batches(file, warn))


def _batches(file: RecordedFile, warn: Warn) -> Iterator[list[Entry]]:
    framer = Framer(LINE_LIMIT + _ROOM_FOR_STAMP)
    try:
        for chunk in _without_long_noise(_single_bytes(file.chunks()), warn):
            # Files joined end to end have byte-order marks inside them.
            yield _entries(framer.feed(chunk.replace(codecs.BOM_UTF8, b"")))
    except DAMAGE:
        warn("is cut short or damaged; the lines before the damage are used")
    else:
        yield _entries(framer.flush())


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
