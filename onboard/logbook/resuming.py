"""What a daemon takes up from the log when it starts."""

from contextlib import suppress
from dataclasses import dataclass

from onboard.commands import EnterSea
from onboard.files.ship_file import ShipFiles
from onboard.logbook.reader import LogReader, UnreadableLog
from onboard.logbook.records import Resumption
from onboard.logbook.recovery import final_checkpoint, for_ship_files
from onboard.readings import Line

WARM_SPAN = 7200.0
MOST_WARM_LINES = 150_000
"""Two hours at 20 lines a second."""


@dataclass(frozen=True)
class Past:
    latest: float = 0.0
    """The last time in the log that is known to have passed."""
    resumption: Resumption | None = None


def read_past(log: LogReader, now: float, ship: ShipFiles) -> Past:
    """From the last live run, or a later replay of the last two hours. Never from a simulation."""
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
    if run.mode == "replay":  # A sea given for the whole replay was not given for ever.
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
