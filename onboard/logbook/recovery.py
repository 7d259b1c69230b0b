"""The state at the end of a run: its checkpoint, completed from the logged commands where that is needed."""

import math
from collections.abc import Callable, Iterable
from contextlib import suppress

from onboard.commands import Entry
from onboard.engine.checkpoint import Checkpoint
from onboard.errors import InputError
from onboard.files.ship.ship_file import ShipFiles, build_ship
from onboard.logbook.checkpoint_text import Fault, read_checkpoint, read_entry, with_alert
from onboard.logbook.reader import LogReader, UnreadableLog

MOST_RUNS_BACK = 50
"""How many earlier runs are searched for entries when their checkpoints are damaged too."""

_Entries = dict[str, tuple[float, Entry]]


def final_checkpoint(log: LogReader, run: int, now: float, runs_back: int = MOST_RUNS_BACK) -> Checkpoint:
    """Return the run's last state. If any of it may be lost, the state raises the `entry-dropped` alert."""
    stored = read_checkpoint(_text(log.last_checkpoint_text, run))
    checkpoint, fault = stored.checkpoint, stored.fault
    entries = _by_kind(checkpoint.entries)
    if "entries" in stored.sound:
        newest = max((time for time, _ in checkpoint.entries), default=-math.inf)
        logged = _logged_entries(log, run, since=newest if stored.has_checksums else -math.inf)
        # The daemon can be killed after a command is committed and before the next checkpoint is.
        later = {kind: row for kind, row in logged.items() if row[0] > entries.get(kind, (-math.inf,))[0]}
        changed = {kind: row for kind, row in logged.items() if _contradicts(row, entries.get(kind))}
        entries |= later | changed
        if "loading" in later:
            checkpoint = checkpoint.loaded_afresh(later["loading"][0])
        if later or changed:
            fault = fault or Fault.DAMAGED
    elif fault is Fault.MISSING and not log.has_had_checkpoint(run):
        entries = _logged_entries(log, run)
        fault = fault if entries else None
    else:
        entries |= _first_entries(log, run, now, runs_back) | _logged_entries(log, run)
    if "loading" in entries and "loading_since" not in stored.sound:
        checkpoint = checkpoint.model_copy(update={"loading_since": entries["loading"][0]})
    in_order = sorted(entries.values(), key=lambda row: row[0])
    return with_alert(checkpoint.with_entries(in_order), fault, now)


def for_ship_files(checkpoint: Checkpoint, now: float, before: ShipFiles, after: ShipFiles) -> Checkpoint:
    """Return the part of a checkpoint that is still valid after the ship's files have changed.

    The values in the files are compared, not their text.
    """
    if before.contents == after.contents:
        return checkpoint
    try:
        earlier = build_ship(before)
    except InputError:
        earlier = None
    return checkpoint.for_edited_ship(now, earlier, build_ship(after))


def _first_entries(log: LogReader, run: int, now: float, runs_back: int) -> _Entries:
    """Return the entries that the run began with."""
    if (text := _text(log.first_checkpoint_text, run)) is None:
        return {}
    stored = read_checkpoint(text)
    entries = _by_kind(stored.checkpoint.entries)
    if "entries" not in stored.sound and runs_back and (earlier := log.run_before(run)):
        checkpoint = final_checkpoint(log, earlier, now, runs_back - 1)
        entries |= _by_kind(for_ship_files(checkpoint, now, log.ship_of(earlier), log.ship_of(run)).entries)
    return entries


def _logged_entries(log: LogReader, run: int, since: float = -math.inf) -> _Entries:
    """Return the last entry of each kind among the run's commands, as far as they can be read."""
    entries: _Entries = {}
    with suppress(UnreadableLog):
        for time, text in log.command_texts(run, since):
            if entry := read_entry(text):
                entries[entry.kind] = time, entry
    return entries


def _text(read: Callable[[int], str | None], run: int) -> str | None:
    """Return the run's checkpoint text. An unreadable one becomes empty text, which counts as damaged."""
    try:
        return read(run)
    except UnreadableLog:
        return ""


def _contradicts(logged: tuple[float, Entry], saved: tuple[float, Entry] | None) -> bool:
    return saved is not None and logged[0] == saved[0] and logged[1] != saved[1]


def _by_kind(entries: Iterable[tuple[float, Entry]]) -> _Entries:
    return {entry.kind: (time, entry) for time, entry in entries}
