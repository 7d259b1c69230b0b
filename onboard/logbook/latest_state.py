"""What the bridge last knew of the ship, read from its log. The daemon may still be writing that log."""

from contextlib import closing
from pathlib import Path
from typing import NamedTuple

from onboard.advice.course import Intention
from onboard.engine.engine import Engine
from onboard.errors import InputError
from onboard.files.ship.ship_file import ShipFiles, build_ship
from onboard.hazards.base import Conditions
from onboard.logbook.reader import LogReader
from onboard.logbook.recovery import final_checkpoint, for_ship_files


class LatestState(NamedTuple):
    time: float
    conditions: Conditions
    intention: Intention


def latest_state(path: Path, ship: ShipFiles | None = None) -> LatestState:
    """Return the state at the end of the last live run, or else of the last run.

    `ship` replaces the logged ship's files, just as if the daemon were started again with them.
    """
    with closing(LogReader(path)) as log:
        run = max(log.run_ends(), key=lambda run: (run.mode == "live", run.latest, run.id), default=None)
        if run is None:
            raise InputError(f"{path}: nothing has been logged yet. Give the ship file with --ship alone.")
        logged = log.ship_of(run.id)
        checkpoint = for_ship_files(
            final_checkpoint(log, run.id, run.latest), run.latest, logged, ship or logged
        )
    engine = Engine(build_ship(ship or logged), run.latest, "replay")
    engine.resume(checkpoint, [])
    return LatestState(run.latest, *engine.known_of_her)
