"""Compressing lines and charts for the log. The format is JSON in bzip2, so any language can read it."""

import bz2
import itertools
import json
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from onboard.readings import Line
from onboard.snapshot import ChartView

BLOCK = 10_000
"""The largest number of lines in one compressed block."""
LEVEL = 1
"""The bzip2 level for lines.

It is over three times as fast as the highest, and its output is an eighth larger.
"""
LARGEST = 256_000_000
"""The largest size of one block after decompression, in bytes."""


class PackedLines(NamedTuple):
    """A number of lines, and the compressed blocks that hold them, oldest first."""

    lines: int = 0
    blocks: Sequence[bytes] = ()

    @classmethod
    def of(cls, backwards: Iterator[Line]) -> "PackedLines":
        """Compress lines that are given newest first. Only one block is held uncompressed at a time."""
        count, blocks = 0, []
        while lines := list(itertools.islice(backwards, BLOCK)):
            count += len(lines)
            blocks.append(pack_lines(lines[::-1]))
        return cls(count, blocks[::-1])


def pack_lines(lines: Sequence[Line]) -> bytes:
    """Compress lines into one block.

    Times are stored as differences in whole milliseconds or microseconds, if that keeps every time exact.
    """
    times, sources, texts = zip(*lines, strict=True)
    names = {name: number for number, name in enumerate(dict.fromkeys(sources))}
    timing: dict[str, object] = {"times": times}
    for rate in (1000, 1_000_000):
        ticks = [round(time * rate) for time in times]
        if all(tick / rate == time for tick, time in zip(ticks, times, strict=True)):
            timing = {"per_second": rate, "steps": [b - a for a, b in itertools.pairwise([0, *ticks])]}
            break
    block = {**timing, "names": list(names), "sources": [names[name] for name in sources], "texts": texts}
    return bz2.compress(json.dumps(block, separators=(",", ":")).encode(), LEVEL)


def unpack_lines(packed: bytes) -> list[Line]:
    block = json.loads(_expanded(packed))
    times = block.get("times") or [
        tick / block["per_second"] for tick in itertools.accumulate(block["steps"])
    ]
    sources = map(block["names"].__getitem__, block["sources"])
    return list(map(Line._make, zip(times, sources, block["texts"], strict=True)))


def pack_chart(chart: ChartView) -> bytes:
    return bz2.compress(chart.model_dump_json().encode())


def unpack_chart(packed: bytes) -> ChartView:
    return ChartView.model_validate_json(_expanded(packed))


def _expanded(packed: bytes) -> bytes:
    expander = bz2.BZ2Decompressor()
    content = expander.decompress(packed, LARGEST)
    if not expander.eof:
        raise ValueError("a compressed block is cut short or too large")
    return content
