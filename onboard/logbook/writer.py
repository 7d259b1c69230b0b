"""Writing the voyage log. Rows wait in memory until `flush` commits them, also while the disk is failing."""

import math
import time as clock
from collections import deque
from collections.abc import Mapping
from contextlib import closing, suppress
from dataclasses import dataclass, replace
from pathlib import Path

from onboard.commands import Command
from onboard.engine.checkpoint import Checkpoint
from onboard.errors import FileError, InputError, printable
from onboard.files.ship.ship_file import ShipFiles
from onboard.logbook import folder
from onboard.logbook.blocks import PackedLines, pack_chart
from onboard.logbook.checkpoint_text import Fault, with_alert
from onboard.logbook.reader import LogReader, UnreadableLog
from onboard.logbook.records import AlertEvent, Reason, Resumption
from onboard.logbook.resuming import MOST_WARM_LINES, WARM_SPAN, Past, read_past
from onboard.logbook.store import Beginning, Damaged, Row, Store, is_damage, is_sound
from onboard.nmea.profile import DeviceProfile
from onboard.readings import Line
from onboard.snapshot import ChartView, Mode, Snapshot
from onboard.units import DAY, HOUR

MOST_WAITING = {"line": 100_000, "snapshot": 2000, "chart": 100, "command": 10_000, "alert": 10_000}
"""The most rows of each kind that are kept in memory while writing fails. The oldest are dropped first."""
MOST_QUEUED = 200_000
"""The number of queued rows at which new lines are dropped. So long a queue means that a write has hung."""
MOST_AT_ONCE = 20_000
"""The largest number of rows in one transaction."""
CHECKED_AT_ONCE = 64e6
"""The size in bytes of the largest log that is checked for damage before it is opened.

A larger log is checked while the daemon runs, so that the advice does not wait.
"""
HUNG_AFTER = 30.0
"""Seconds that one flush may take before the disk is reported as not answering."""
DAMAGE_SHOWN = 600.0
"""Seconds for which a damaged file is reported after it is set aside."""


@dataclass(frozen=True)
class Retention:
    """When an unattended log starts a new file, and how much disk space its files may take."""

    rotate_days: float = 30.0
    budget_mb: float | None = None

    @property
    def largest(self) -> float:
        """The size in bytes at which a new file is started.

        It is at most a quarter of the budget, so that deleting the oldest file leaves most of the history.
        """
        return 1e6 * min(2000, (self.budget_mb or math.inf) / 4)


class LogWriter:
    """Queues rows and writes them to the log. Any thread may add rows, but only one may flush.

    With `retention`, the log is unattended: it rotates, and a damaged file is set aside. At the start, only a
    second writer raises InputError, and any other failure is reported as `problem`. Without `retention`,
    every failure at the start raises InputError.
    """

    def __init__(self, path: Path, retention: Retention | None = None) -> None:
        self.path = path.resolve()
        self.lost: str | None = None
        """The reason why lines were permanently lost, or None if none were."""
        self.entries_lost = False
        """Whether the log failed at the start, so that the earlier entries could not be read from it."""
        self._retention = retention
        self._queue: deque[Row] = deque()
        self._waiting: list[Row] = []
        self._lock: folder.Lock | None = None
        self._store: Store | None = None
        self._failure: str | None = None
        self._damage: tuple[float, str] | None = None
        self._unsound: Store | None = None
        self._flushing_since = math.inf
        # These four describe what has been committed, so that a new file can continue the run.
        self._beginning: Beginning | None = None
        self._run: int | None = None
        self._latest = 0.0
        self._carried_rows: dict[str, Row] = {}
        """The rows for a new file: the latest checkpoint, the latest chart and each alert's latest event."""
        try:
            self._take_lock()
            folder.finish_rotation(self.path)
            # Check the file before opening it for writing, so that a damaged one is set aside unchanged.
            if self.path.exists() and self.path.stat().st_size <= CHECKED_AT_ONCE and not is_sound(self.path):
                raise Damaged("it failed its check")
            self._open()
        except Exception as error:
            if isinstance(error, InputError if retention is None else folder.Taken):
                self._shut()
                raise
            self._fail(error)
            if not retention:
                self._shut()
                raise InputError(
                    f"{path}: cannot keep a voyage log here ({self._failure}). "
                    "Give a new file in a folder you can write to."
                ) from None

    @property
    def problem(self) -> str | None:
        """The reason why rows are not reaching the disk, or None if they are."""
        hung = clock.monotonic() - self._flushing_since > HUNG_AFTER
        return "the disk does not answer" if hung else self._failure

    @property
    def set_aside(self) -> str | None:
        """The new name of a damaged file, if one was set aside in the last `DAMAGE_SHOWN` seconds."""
        damage = self._damage
        return damage[1] if damage and clock.monotonic() - damage[0] < DAMAGE_SHOWN else None

    @property
    def backlog(self) -> int:
        """The number of rows added since the last flush."""
        return len(self._queue)

    def past(self, now: float, ship: ShipFiles) -> Past:
        """Return the state to resume from, using whatever can still be read if the file is damaged.

        Call this before the first run begins.
        """
        past = self._past_in(self.path.with_name(self.set_aside) if self.set_aside else self.path, now, ship)
        has_no_run = past is None or past.resumption is None
        if has_no_run and not self.set_aside and (left := folder.lately_set_aside(self.path, clock.time())):
            # The daemon was stopped after it set that file aside, and before a new run reached the disk.
            self._damage = clock.monotonic(), left.name
            past = self._past_in(left, now, ship)
        if past is None:
            self.entries_lost = bool(self.set_aside or self.problem)
            unread = Resumption(with_alert(Checkpoint(), Fault.DAMAGED, now))
            return Past() if self.entries_lost else Past(resumption=unread)
        if self.set_aside and past.resumption:
            return replace(past, resumption=replace(past.resumption, run=None))
        return past

    def begin_run(
        self,
        time: float,
        mode: Mode,
        ship: ShipFiles,
        profiles: Mapping[str, DeviceProfile] | None = None,
        resumption: Resumption | None = None,
    ) -> None:
        self._queue.append(("run", (time, Beginning(time, mode, ship, profiles or {}, resumption))))

    def end_run(self, time: float) -> None:
        self._queue.append(("end", (time,)))

    def line(self, line: Line) -> None:
        if len(self._queue) < MOST_QUEUED:
            self._queue.append(("line", line))

    def command(self, time: float, command: Command) -> None:
        self._queue.append(("command", (time, command.model_dump_json())))

    def snapshot(self, time: float, reason: Reason, snapshot: Snapshot) -> None:
        self._queue.append(("snapshot", (time, reason, snapshot.model_dump_json())))

    def chart(self, time: float, chart: ChartView | None) -> None:
        self._queue.append(("chart", (time, pack_chart(chart) if chart else None)))

    def alert(self, event: AlertEvent) -> None:
        self._queue.append(("alert", event))

    def checkpoint(self, time: float, checkpoint: str) -> None:
        """Queue the engine's `Checkpoint`, given as JSON. Only the last one of each run is kept."""
        self._queue.append(("checkpoint", (time, checkpoint)))

    def flush(self, packing: float = math.inf) -> None:
        """Commit what is waiting, then pack old lines for at most about `packing` seconds.

        Never raises: on failure the rows stay waiting, and `problem` says why.
        """
        self._flushing_since = clock.monotonic()
        self._waiting += [self._queue.popleft() for _ in range(len(self._queue))]
        try:
            if self._store and self._unsound is self._store:
                raise Damaged("it failed its check")
            self._open().check_in_place()
            while self._waiting:
                self._commit()
            deadline = clock.monotonic() + packing
            while self._open().pack(deadline):
                pass
        except Exception as error:
            self._fail(error)
        else:
            self._failure = None
            self.entries_lost &= bool(self.set_aside)
        self._flushing_since = math.inf

    def rotate_and_prune(self) -> None:
        """Rotate the log if that is due, and delete old files that exceed the budget.

        Call this regularly, from the thread that flushes.
        """
        retention, store = self._retention, self._store
        if retention is None:
            return
        try:
            if store and self._run:
                age = self._latest - (store.first_live or self._latest)
                # A file holds at least an hour, or the lines carried over could fill each new one.
                if age >= retention.rotate_days * DAY or (store.size >= retention.largest and age >= HOUR):
                    self._rotate(store, self._run, self._continuation(self._warm_lines(self._run)))
        except Exception as error:
            self._fail(error)
        if retention.budget_mb and self._lock:
            with suppress(OSError):  # The next flush meets the same disk, and reports it.
                folder.keep_within(self.path, retention.budget_mb * 1e6)

    def audit(self) -> None:
        """Look for damage in the whole file. It is slow, and may run on any thread."""
        store = self._store
        if not is_sound(self.path):
            self._unsound = store

    def close(self) -> None:
        self.flush(packing=0)
        self._shut()

    def _past_in(self, path: Path, now: float, ship: ShipFiles) -> Past | None:
        """Return the state to resume from one file, or None if the file cannot be read."""
        try:
            with closing(LogReader(path)) as reader:
                return read_past(reader, now, ship)
        except InputError as error:
            is_open = self._store and path == self.path
            if is_open and isinstance(error, UnreadableLog) and is_damage(error.__cause__):
                self._fail(Damaged("it cannot be read"))
            return None

    def _take_lock(self) -> None:
        """Lock the log, unless the file is clearly not a log.

        Only a locked file is ever set aside, so such a file is never renamed.
        """
        folder.refuse_wrong_place(self.path)
        self._lock = folder.Lock(self.path)

    def _open(self) -> Store:
        if self._store is None:
            if self._lock and not self._lock.held:
                self._shut()
            if self._lock is None:
                self._take_lock()
            self._store = Store(self.path)
            if self._run and not self._store.holds(self._run):
                self._run = None
        return self._store

    def _commit(self) -> None:
        """Commit the first waiting rows: a run's beginning, or a batch of rows from one run."""
        store, (kind, values) = self._open(), self._waiting[0]
        if kind == "run":
            beginning: Beginning = values[1]
            # If the clock was put back, start a new file: time must not go back in one file's live runs.
            back = self._retention is not None and beginning.time < self._latest
            if not (back and self._run and self._rotate(store, self._run, (beginning, []))):
                self._run = store.begin(beginning)
            self._beginning, self._latest = replace(beginning, resumption=None), beginning.time
            self._carried_rows = {}
            if beginning.resumption:  # The engine logs no checkpoint of its own until it has warmed up.
                checkpoint = beginning.resumption.checkpoint.model_dump_json()
                self._carried_rows["checkpoint"] = ("checkpoint", (beginning.time, checkpoint))
            del self._waiting[0]
            return
        if self._run is None:
            self._run = store.begin(*self._continuation(PackedLines()))
        rows = self._waiting[:MOST_AT_ONCE]
        rows = rows[: next((place for place, row in enumerate(rows) if row[0] == "run"), None)]
        store.add(self._run, rows)
        del self._waiting[: len(rows)]
        self._latest = max(self._latest, rows[-1][1][0])
        for row in rows:
            if row[0] in ("checkpoint", "chart"):
                self._carried_rows[row[0]] = row
            elif row[0] == "alert":
                self._carried_rows[f"alert {row[1][1]}"] = row

    def _continuation(self, lines: PackedLines) -> tuple[Beginning, list[Row]]:
        """Return the beginning and first rows of a run that continues this one in a new file.

        With them, the new file can be replayed without the old one.
        """
        assert self._beginning
        kept = self._carried_rows.get("checkpoint")
        checkpoint = Checkpoint.model_validate_json(kept[1][1]) if kept else Checkpoint()
        rows = [
            (kind, (self._latest, *values[1:]))
            for kind, values in self._carried_rows.values()
            if kind != "alert" or values[2] != "normal"
        ]
        return replace(
            self._beginning, time=self._latest, resumption=Resumption(checkpoint, []), carried=lines
        ), rows

    def _warm_lines(self, run: int) -> PackedLines:
        with suppress(InputError), closing(LogReader(self.path)) as reader:
            return reader.packed_last_lines(run, self._latest - WARM_SPAN, MOST_WARM_LINES)
        return PackedLines()

    def _rotate(self, store: Store, run: int, opening: tuple[Beginning, list[Row]]) -> bool:
        """Start a new log file with the run in `opening`. Return False if a reader prevents that.

        The new file is prepared first, so that a full disk or a power cut still leaves a usable log.
        """
        if not store.merge_journal():
            return False
        ready = folder.successor(self.path)
        following = Store(ready)
        try:
            next_run = following.begin(*opening)
            if not following.merge_journal():
                return False
        finally:
            following.close()
        store.add(run, [("end", (self._latest,))])
        if not store.merge_journal():
            store.add(run, [("reopen", (self._latest,))])
            return False
        self._store = None
        store.close(tidy=True)
        folder.rotate(self.path, ready, self._latest)
        self._run = next_run
        return True

    def _fail(self, error: Exception) -> None:
        """Record a failure, close the file and limit the waiting rows. Set a damaged unattended log aside."""
        cause = error.strerror if isinstance(error, OSError) else None
        problem = error.problem if isinstance(error, FileError) else str(error)
        self._failure = printable(cause or problem or repr(error))
        if self._store:
            store, self._store = self._store, None
            with suppress(Exception):
                store.close()
        if self._retention and self._lock and is_damage(error):
            with suppress(OSError):
                self._damage = clock.monotonic(), folder.set_aside(self.path, clock.time()).name
                self._run = self._failure = None
        waiting, self._waiting = self._waiting, _thinned(self._waiting)
        if sum(row[0] == "line" for row in waiting) > MOST_WAITING["line"]:
            self.lost = self._failure

    def _shut(self) -> None:
        """Close the file and release the lock, without flushing."""
        if self._store:
            self._store.close(tidy=True)
        if self._lock:
            self._lock.release()
        self._store = self._lock = None


def _thinned(rows: list[Row]) -> list[Row]:
    """Return the rows to keep: each run's last checkpoint, and the newest others within `MOST_WAITING`."""
    room, kept = MOST_WAITING | {"checkpoint": 1}, []
    for row in reversed(rows):
        if row[0] == "run":
            room["checkpoint"] = 1
        elif row[0] in room:
            room[row[0]] -= 1
        if room.get(row[0], 0) >= 0:
            kept.append(row)
    return kept[::-1]
