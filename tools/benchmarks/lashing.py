"""`onboard lashing` on a BAPLIE of 20,000 boxes, and what that stow costs the live engine."""

import random
import resource
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from onboard.engine.state.stow import StowTracker
from onboard.files.ship.ship_file import load_ship
from onboard.files.stow.stow_file import load_stow
from tests.ships import write_ship
from tests.stows import write_stow
from tools.common.figures import Figure

BOXES = 20_000


def measure(data: Path, quick: bool) -> Iterator[Figure]:
    with TemporaryDirectory() as name:
        folder = Path(name)
        ship = write_ship(folder, length_m=385, breadth_m=61, depth_m=33, draught_m=16, gm_m=2.5)
        stow = write_stow(folder, _boxes())
        command = [sys.executable, "-m", "onboard", "lashing", "--ship", ship, "--stow", stow]
        yield Figure("20,000 boxes, as JSON", _seconds([*command, "--json"]), "s", at_most=5)
        if not quick:
            seconds = _seconds([*command, "--output", folder / "sheet.pdf"])
            yield Figure("with the sheet", seconds, "s", at_most=5)
        entry, loaded, tracker = load_stow(stow).entry, load_ship(ship), StowTracker()
    yield Figure(f"the entry, with {entry.boxes} boxes on deck", len(entry.model_dump_json()) / 1000, "kB")
    start = time.process_time()
    tracker.enter(0, entry, loaded)
    tracker.limited(loaded, 25)
    entered = time.process_time()
    tracker.limited(loaded, 20)
    yield Figure("entering it in the engine", entered - start, "s", at_most=1)
    yield Figure("judging it at a new roll period", time.process_time() - entered, "s", at_most=0.3)


def _boxes() -> list[tuple[int, int, int, float, str]]:
    """Return the boxes of a ship with 24 rows, ten tiers in the holds and eleven on deck. Many are 20 ft."""
    masses, boxes = random.Random(1), []
    for bay in range(2, 104, 4):
        for row in range(1, 25):
            for tier in (*range(2, 22, 2), *range(72, 94, 2)):
                mass = round(masses.uniform(4, 28 if tier < 80 else 10), 2)
                halves = [(half, row, tier, mass, "22G1") for half in (bay - 1, bay + 1)]
                boxes += halves if tier < 76 else [(bay, row, tier, mass, "45G1")]
    return boxes[:BOXES]


def _seconds(command: list[object]) -> float:
    """Return the processor time that a command takes, from its start."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run(list(map(str, command)), check=True, capture_output=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
