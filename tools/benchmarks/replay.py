"""The whole pipeline through the command, with every hazard and the log on, beside the first release."""

import io
import os
import subprocess
import sys
import tarfile
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from onboard.service.playback.drill import write_recording
from onboard.simulate.scenarios import SCENARIOS
from tools.common.figures import Figure

START = 1_768_456_800.0
ROOT = Path(__file__).resolve().parents[2]
FIRST_RELEASE = "2d284db"


def measure(data: Path, quick: bool) -> Iterator[Figure]:
    hour, demo = data / "voyages" / "passage-02", SCENARIOS["container"]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        old = folder / "old"
        archive = subprocess.run(
            ["git", "archive", FIRST_RELEASE, "onboard"], cwd=ROOT, capture_output=True, check=True
        )
        with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as packed:
            packed.extractall(old, filter="data")
        voyages = {1: (hour.with_suffix(".nmea.gz"), hour.with_suffix(".toml"), 2.3)}
        if not quick:
            write_recording(demo.lines(START, 360), folder / "long.nmea")
            voyages[6] = folder / "long.nmea", demo.ship, 3
        write_recording(demo.lines(START, 11), folder / "short.nmea")
        for hours, (recording, ship, target) in voyages.items():
            for tree in (old, ROOT):  # To fill the caches on disk.
                _replay(tree, folder / "short.nmea", ship, folder)
            (before, _), (now, memory) = (_replay(tree, recording, ship, folder) for tree in (old, ROOT))
            yield Figure(f"{hours} h", 3600 * hours / now, "times real time")
            yield Figure("against the first release", before / now, "times", at_least=target, known_gap=True)
            yield Figure("peak memory", memory, "MB")


def _replay(tree: Path, recording: Path, ship: Path, folder: Path) -> tuple[float, float]:
    """Seconds from start to exit, and peak memory in MB."""
    for path in folder.glob("v.db*"):
        path.unlink()
    command = [sys.executable, "-m", "onboard", "replay", recording, "--ship", ship, "--log", folder / "v.db"]
    environment = os.environ | {"PYTHONPATH": str(tree), "ONBOARD_CACHE": str(folder / f"cache-{tree.name}")}
    start = time.monotonic()
    process = subprocess.Popen([*command, "--json"], cwd=tree, stdout=subprocess.DEVNULL, env=environment)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise RuntimeError(f"the replay of {recording} failed")
    return time.monotonic() - start, usage.ru_maxrss / 1000
