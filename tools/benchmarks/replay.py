"""A one-hour replay with every hazard and the log on, beside pynmea2 parsing the same lines."""

import os
import statistics
import subprocess
import sys
import time
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import closing
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import pynmea2

from onboard.logbook.writer import LogWriter
from onboard.service.playback.drill import write_recording
from onboard.service.playback.replay import replay
from onboard.service.playback.replay_input import open_replay_inputs
from onboard.simulate.scenarios import SCENARIOS
from onboard.sources.recorded.recording import read_recordings
from tools.common.figures import Figure

START = 1_768_456_800.0
TARGET = 50
PARSINGS = 5
"""The lines are parsed this many times beside each replay, because so short a time varies much."""


class Seconds(NamedTuple):
    processor: float
    """The time of all threads together."""
    wall: float


def measure(data: Path, quick: bool) -> Iterator[Figure]:
    passage, demo = data / "voyages" / "passage-02", SCENARIOS["container"]
    with TemporaryDirectory() as name:
        folder = Path(name)
        hours = {"passage-02": (passage.with_suffix(".nmea.gz"), passage.with_suffix(".toml"))}
        if not quick:
            write_recording(demo.lines(START, 60), folder / "demo.nmea")
            hours["the container demo"] = folder / "demo.nmea", demo.ship
        for label, (recording, ship) in hours.items():
            yield from _beside_pynmea2(label, recording, ship, rounds=1 if quick else 3)
            yield from _by_the_command(label, recording, ship, folder / f"{label}.db")


def _beside_pynmea2(label: str, recording: Path, ship: Path, rounds: int) -> Iterator[Figure]:
    lines = [line.text for line in read_recordings([recording], print)]
    _replay(recording, ship)  # This loads the libraries and the compiled loops, and is not timed.
    replays, parsings = [], []
    for _ in range(rounds):
        _forget_results()
        replays.append(_timed(partial(_replay, recording, ship)))
        parsings += [_timed(partial(_parse, lines)) for _ in range(PARSINGS)]
    ours, theirs = (Seconds(*map(statistics.median, zip(*each, strict=True))) for each in (replays, parsings))
    yield Figure(
        f"{label}: pynmea2 parses its {len(lines)} lines in", theirs.processor, "s of processor time"
    )
    yield Figure("the replay takes", ours.processor, "s of processor time")
    yield Figure(
        "in processor time", ours.processor / theirs.processor, "× pynmea2", at_most=TARGET, known_gap=True
    )
    yield Figure("in wall time", ours.wall / theirs.wall, "× pynmea2")


def _by_the_command(label: str, recording: Path, ship: Path, log: Path) -> Iterator[Figure]:
    command = [sys.executable, "-m", "onboard", "replay", recording, "--ship", ship, "--log", log, "--json"]
    start = time.perf_counter()
    _, status, usage = os.wait4(subprocess.Popen(command, stdout=subprocess.DEVNULL).pid, 0)
    if status:
        raise RuntimeError(f"the replay of {label} failed")
    yield Figure("`onboard replay` from start to exit", time.perf_counter() - start, "s")
    yield Figure("its processor time", usage.ru_utime + usage.ru_stime, "s")
    yield Figure("its peak memory", usage.ru_maxrss / 1000, "MB")


def _replay(recording: Path, ship: Path) -> None:
    with TemporaryDirectory() as folder, closing(LogWriter(Path(folder) / "voyage.db")) as log:
        deque(replay(open_replay_inputs([recording], ship, (), print), log), maxlen=0)


def _forget_results() -> None:
    """Empty Onboard's caches in memory, so that a replay gains nothing from the replay before it."""
    for name, module in list(sys.modules.items()):
        for each in vars(module).values() if name.startswith("onboard.") else ():
            if hasattr(each, "cache_clear"):
                each.cache_clear()


def _parse(lines: list[str]) -> None:
    for line in lines:
        pynmea2.parse(line)


def _timed(work: Callable[[], None]) -> Seconds:
    processor, wall = time.process_time(), time.perf_counter()
    work()
    return Seconds(time.process_time() - processor, time.perf_counter() - wall)
