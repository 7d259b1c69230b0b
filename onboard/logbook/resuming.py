"""Reading from the log the state with which a starting daemon continues."""

from contextlib import suppress
from dataclasses import dataclass

from onboard.commands import EnterSea
from onboard.files.ship.ship_file import ShipFiles
from onboard.logbook.reader import LogReader, UnreadableLog
from onboard.logbook.records import Resumption
from onboard.logbook.recovery import final_checkpoint, for_ship_files
from onboard.readings import Line

WARM_SPAN = 7200.0
"""Seconds of the most recent lines that are given to the engine again after a restart."""
MOST_WARM_LINES = 150_000
"""The largest number of lines given to the engine after a restart: about two hours at 20 lines a second."""


@dataclass(frozen=True)
class Past:
    """What a starting daemon learns from the log."""

    latest: float = 0.0
    """The last time in the run that is resumed. The true time cannot be earlier."""
    resumption: Resumption | None = None


def read_past(log: LogReader, now: float, ship: ShipFiles) -> Past:
    """Return the state at the end of the latest live run.

    A later replay is used instead if it ended in the last two hours. A simulation is never resumed.
    """
    runs = [
        run
        for run in log.run_ends()
        if run.mode == "live" or (run.mode == "replay" and 0 <= now - run.latest < WARM_SPAN)
    ]
    if not runs:
        return Past()
    run = max(runs, key=lambda run: (run.latest, run.id))
    now = max(now, run.latest)  # The voyage's clock goes on from the log's last time if it is behind that.
    checkpoint = for_ship_files(final_checkpoint(log, run.id, now), now, log.ship_of(run.id), ship)
    if run.mode == "replay":  # A sea that was given for the whole replay must be able to expire afterwards.
        checkpoint = checkpoint.with_entries(
            [
                (time, entry.model_copy(update={"standing": False}) if isinstance(entry, EnterSea) else entry)
                for time, entry in checkpoint.entries
            ]
        )
    lines: list[Line] = []
    with suppress(UnreadableLog):  # Without these lines the estimates only take longer to come.
        lines = log.last_lines(run.id, now - WARM_SPAN, MOST_WARM_LINES)
    return Past(run.latest, Resumption(checkpoint, lines, run.id))
