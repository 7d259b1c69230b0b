"""Lines and charts as the log compresses them: bzip2 around JSON, so that any language can open them."""

import bz2
import itertools
import json
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from onboard.readings import Line
from onboard.snapshot import ChartView

BLOCK = 10_000
"""Lines."""
LEVEL = 1
"""Of bzip2, for lines: over three times as fast as the highest, and an eighth larger."""
LARGEST = 256_000_000
"""Bytes that one block may swell to."""


class PackedLines(NamedTuple):
    lines: int = 0
    blocks: Sequence[bytes] = ()

    @classmethod
    def of(cls, backwards: Iterator[Line]) -> "PackedLines":
        """From lines given latest first. Only one block of them is in memory at a time."""
        count, blocks = 0, []
        while lines := list(itertools.islice(backwards, BLOCK)):
            count += len(lines)
            blocks.append(pack_lines(lines[::-1]))
        return cls(count, blocks[::-1])


def pack_lines(lines: Sequence[Line]) -> bytes:
    """Times go as whole steps of a milli- or microsecond where that gives every one back exactly."""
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
