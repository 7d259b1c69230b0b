"""The real NMEA 2000 captures give their known values, and replay to motion and heading."""

import gzip
import json
import math
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from onboard.nmea.decoder import Decoder
from onboard.readings import Heading, Line, Reading, Wind
from onboard.service.playback.replay import replay_files
from tools.common.figures import Figure

CAPTURES = ("candump.txt", "ikonvert.log", "scx20.raw", "two-attitude-sensors.raw", "yacht-devices.raw")
DELTAS = ("signalk-stream-bundled-sample.jsonl", "signalk-stream-two-sensors.jsonl")
WITHOUT_ATTITUDE = ("ikonvert.log", "signalk-stream-bundled-sample.jsonl")
OUR_NAMES = {
    "roll": "roll",
    "pitch": "pitch",
    "heave": "heave",
    "rate": "rate",
    "latitude": "latitude_deg",
    "longitude": "longitude_deg",
    "sog": "speed",
    "cog": "course",
    "speedWaterReferenced": "speed",
    "windSpeed": "speed",
    "windAngle": "direction",
}
FURUNO_HEAVE = 65280
"""Repeats the standard message, and is rightly passed over."""


def measure(data: Path, quick: bool) -> Iterator[Figure]:
    for name in list(CAPTURES)[:: 3 if quick else 1]:
        lines = gzip.decompress((data / "buses" / f"{name}.gz").read_bytes()).decode().split("\n")
        decoder = Decoder()
        found = [[seen.reading for seen in decoder.decode(Line(0, "bus", text.strip()))] for text in lines]
        with gzip.open(data / "buses" / f"{name.partition('.')[0]}.expected.jsonl.gz") as file:
            expected = [each for each in map(json.loads, file) if each["pgn"] != FURUNO_HEAVE]
        agree = [holds for each in expected for holds in _compared(each, found[each["line"] - 1])]
        yield Figure(f"{name}: values that differ, of {len(agree)}", agree.count(False), at_most=0)
    ship = data / "cases" / "streams" / "archive" / "ship.toml"
    for name in (*CAPTURES, *DELTAS)[:: 3 if quick else 1]:
        *_, last = replay_files([data / "buses" / f"{name}.gz"], ship)
        known = [last.own.heading_deg, *[last.motion.roll_sd_deg] * (name not in WITHOUT_ATTITUDE)]
        label = f"{name}: unknown at {last.time}, of heading and roll {known}"
        yield Figure(label, known.count(None), at_most=0)


def _compared(message: dict[str, Any], readings: list[Reading]) -> Iterator[bool]:
    fields = message["fields"]
    if "windSpeed" in fields and not any(isinstance(each, Wind) for each in readings):
        yield "windAngle" not in fields or "Magnetic" in fields.get("reference", "Magnetic")
        return
    for theirs in fields.keys() & OUR_NAMES:
        yield any(_same(getattr(each, OUR_NAMES[theirs], None), fields[theirs]) for each in readings)
    if "heading" in fields:
        corrections = (
            fields.get(key, 0) for key in ("deviation", "variation") if fields["reference"] != "True"
        )
        true = (fields["heading"] + sum(corrections)) % math.tau
        yield any(isinstance(each, Heading) and _same(each.angle, true) for each in readings)
    elif "variation" in fields:
        yield any(_same(getattr(each, "angle", None), fields["variation"]) for each in readings)


def _same(ours: float | None, theirs: float) -> bool:
    return ours is not None and abs(ours - theirs) < 1e-6
