"""Reading a voyage log, also one that is being written or cannot be written to."""

import heapq
import math
import sqlite3
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import islice, takewhile
from pathlib import Path
from typing import Any

from pydantic_core import from_json

from onboard.commands import COMMANDS
from onboard.errors import FileError, InputError, printable
from onboard.files.ship.ship_file import ShipFiles
from onboard.logbook.blocks import PackedLines, unpack_chart, unpack_lines
from onboard.logbook.checkpoint_text import read_checkpoint, with_alert
from onboard.logbook.records import AlertEvent, Resumption, Run, RunEnd, TimedCommand, TimedSnapshot
from onboard.logbook.schema import FIGURES, FIGURES_SQL, check_format
from onboard.nmea.profile import profiles_from_json
from onboard.readings import Line
from onboard.snapshot import ChartView, Snapshot

MAGIC = b"SQLite format 3\0"
PAGE = 2000
"""The largest number of rows that one query fetches.

Rows are read in pages because a cursor that is left open makes the writer's journal grow.
"""
_NO_INDEX = (sqlite3.SQLITE_CANTOPEN, sqlite3.SQLITE_READONLY, sqlite3.SQLITE_IOERR, sqlite3.SQLITE_FULL)
"""The error codes that SQLite gives when it cannot create the journal's shared-memory index."""
_OF_RUN = "run = coalesce(?, run)"


class UnreadableLog(FileError):
    """A log cannot be read. The error's `__cause__` tells whether the file or the disk is at fault."""


def is_database(path: Path) -> bool:
    """Return whether a file starts with SQLite's header.

    Do not call this on a log that this process has open: closing any handle on a file drops SQLite's locks on
    it.
    """
    if not path.is_file():
        return False
    try:
        with path.open("rb") as file:
            return file.read(len(MAGIC)) == MAGIC
    except OSError:
        return False


class LogReader:
    """Reads a voyage log, and raises InputError if it is damaged.

    Methods that take `run`, `start` and `end` give the rows of that run (or of all runs, for None) from
    `start` to `end` inclusive, in the order logged. Rows that are added after the reading began are left out.
    """

    def __init__(self, path: Path) -> None:
        self._path = path
        if not path.is_file():
            raise InputError(f"{path}: no such voyage log. Give the file that was named with --log.")
        with self._reading():
            self._connection = _connect(path)

    def runs(self) -> list[Run]:
        with self._reading():
            rows = self._query(
                "SELECT id, started, latest, ended, mode, ship, profiles FROM runs ORDER BY id"
            )
            ships = {ship: self._ship(ship) for ship in {row[5] for row in rows}}
            return [
                Run(run, started, latest, ended, mode, ships[ship], profiles_from_json(profiles))
                for run, started, latest, ended, mode, ship, profiles in rows
            ]

    def run_ends(self) -> list[RunEnd]:
        with self._reading():
            return list(map(RunEnd._make, self._query("SELECT id, mode, latest FROM runs ORDER BY id")))

    def run_before(self, run: int) -> int | None:
        """Return the id of the run that this one resumed, or else of the last live run before it."""
        with self._reading():
            earlier: int | None = self._query(
                """SELECT coalesce(resumes, (SELECT max(id) FROM runs WHERE id < ?1 AND mode = 'live'))
                FROM runs WHERE id = ?1""",
                run,
            )[0][0]
            return earlier

    def ship_of(self, run: int) -> ShipFiles:
        with self._reading():
            return self._ship(self._query("SELECT ship FROM runs WHERE id = ?", run)[0][0])

    def lines(
        self, run: Run | None = None, start: float = -math.inf, end: float = math.inf
    ) -> Iterator[Line]:
        """Yield the logged lines. Only the blocks that overlap the time range are decompressed."""
        with self._reading():
            ((stop,),) = self._query("SELECT coalesce(max(id), 0) FROM lines")
            done = 0
            while done < stop and (page := self._lines_after(done, _id(run), start, end)):
                yield from (line for key, line in page if done < key <= stop and start <= line.time <= end)
                done = page[-1][0]

    def commands(
        self, run: Run | None = None, start: float = -math.inf, end: float = math.inf
    ) -> Iterator[TimedCommand]:
        with self._reading():
            for time, text in self._rows("commands", "time, command", _id(run), start, end):
                yield TimedCommand(time, COMMANDS.validate_json(text))

    def command_texts(self, run: int, since: float) -> Iterator[tuple[float, str]]:
        """Yield each command's time and stored text, so that the caller can skip one that is damaged."""
        with self._reading():
            for time, text in self._rows("commands", "time, CAST(command AS BLOB)", run, since, math.inf):
                yield time, text.decode(errors="replace")

    def snapshots(
        self,
        run: Run | None = None,
        start: float = -math.inf,
        end: float = math.inf,
        without: Sequence[str] = (),
    ) -> Iterator[TimedSnapshot]:
        """Yield the snapshots, which are logged each minute and for each other `Reason`.

        `without` names optional keys, such as `advice.options`, that are left at their defaults to save time.
        """
        paths = "".join(f", '$.{key}'" for key in without)
        columns = f"time, reason, json_remove(snapshot{paths})" if without else "time, reason, snapshot"
        with self._reading():
            for time, reason, text in self._rows("snapshots", columns, _id(run), start, end):
                yield TimedSnapshot(time, reason, Snapshot.model_validate_json(text))

    def figures(self, run: Run, start: float, end: float) -> dict[str, Sequence[Any]]:
        """Return a column for `time` and for each of the snapshots' `FIGURES`. It is empty with no snapshots.

        This is much faster than reading the snapshots. A key that a snapshot lacks gives None.
        """
        sql = f"""SELECT time, id, {FIGURES_SQL} FROM snapshots WHERE run = ?1 AND time BETWEEN ?2 AND ?3
            AND (time > ?2 OR id > ?4) ORDER BY time, id LIMIT {PAGE}"""
        rows: list[Any] = []
        with self._reading():
            done = 0
            while page := self._query(sql, run.id, start, end, done):
                rows += page
                start, done, _ = page[-1]
            if not rows:
                return {}
            times, _, texts = zip(*rows, strict=True)
            if None in texts:
                raise ValueError("a snapshot is damaged")
            columns = zip(*from_json(f"[{','.join(texts)}]"), strict=True)
            return {"time": times, **dict(zip(FIGURES, columns, strict=True))}

    def alert_events(
        self, run: Run | None = None, start: float = -math.inf, end: float = math.inf
    ) -> Iterator[AlertEvent]:
        with self._reading():
            columns = ", ".join(AlertEvent._fields)
            yield from map(AlertEvent._make, self._rows("alert_events", columns, _id(run), start, end))

    def chart_at(self, time: float, run: Run | None = None) -> ChartView | None:
        """Return the chart that was shown at that time, or None if there was none or nothing was running."""
        with self._reading():
            rows = self._query(
                """SELECT chart FROM charts WHERE time <= ?1 AND run = coalesce(?2,
                (SELECT max(id) FROM runs WHERE started <= ?1 AND ?1 <= latest))
                ORDER BY time DESC, run DESC, id DESC LIMIT 1""",
                time,
                _id(run),
            )
            return unpack_chart(rows[0][0]) if rows and rows[0][0] else None

    def events(self, run: Run) -> Iterator[Line | TimedCommand]:
        """Return the lines and commands that the engine was given in a run, in order of time."""
        return heapq.merge(self.commands(run), self.lines(run), key=lambda event: event.time)

    def resumption(self, run: Run) -> Resumption | None:
        """Return the state that the run began with, as far as it can be read, or None for a cold start."""
        if (text := self.first_checkpoint_text(run.id)) is None:
            return None
        stored = read_checkpoint(text)
        with self._reading():
            ((count,),) = self._query("SELECT warm_lines FROM runs WHERE id = ?", run.id)
            lines = self._tail(run.id, count, own=False)
        return Resumption(with_alert(stored.checkpoint, stored.fault, run.started), lines)

    def first_checkpoint_text(self, run: int) -> str | None:
        return self._text("SELECT CAST(first_memory AS BLOB) FROM runs WHERE id = ?", run)

    def last_checkpoint_text(self, run: int) -> str | None:
        return self._text("SELECT CAST(memory AS BLOB) FROM memories WHERE run = ?", run)

    def has_had_checkpoint(self, run: int) -> bool:
        """Return whether the run must have logged a checkpoint.

        One is logged when a run resumes another, and before a run's first snapshot.
        """
        with self._reading():
            return self.first_checkpoint_text(run) is not None or bool(
                self._query("SELECT 1 FROM snapshots WHERE run = ? LIMIT 1", run)
            )

    def last_lines(self, run: int, since: float, most: int) -> list[Line]:
        """Return up to `most` of a run's last lines, from the time `since` on, oldest first.

        If the run has too few, lines of the runs that it resumed are included.
        """
        with self._reading():
            return self._tail(run, most, own=True, since=since)

    def packed_last_lines(self, run: int, since: float, most: int) -> PackedLines:
        """Return the lines that `last_lines` gives, compressed for storing in another log file."""
        with self._reading():
            return PackedLines.of(self._latest(run, most, True, since))

    def close(self) -> None:
        self._connection.close()

    def _tail(self, run: int, most: int, own: bool, since: float = -math.inf) -> list[Line]:
        return list(self._latest(run, most, own, since))[::-1]

    def _latest(self, run: int, most: int, own: bool, since: float) -> Iterator[Line]:
        return islice(takewhile(lambda line: line.time >= since, self._backwards(run, own)), most)

    def _backwards(self, run: int, own: bool) -> Iterator[Line]:
        """Yield lines newest first: the run's own if `own` is true, and then those that it resumed from."""
        done = math.inf
        while True:
            while own and (page := self._lines_before(done, run)):
                yield from (line for key, line in page if key < done)
                done = page[-1][0]
            for (block,) in self._query("SELECT block FROM warm_blocks WHERE run = ? ORDER BY id DESC", run):
                yield from reversed(unpack_lines(block))
            earlier = self._query("SELECT resumes FROM runs WHERE id = ? AND resumes < id", run)
            if not earlier:
                return
            run, own = earlier[0][0], True

    def _lines_before(self, done: float, run: int) -> list[tuple[int, Line]]:
        """Return a page of the run's lines with their ids, newest first, going back from the id `done`.

        Plain rows are queried first, so any that the writer compresses meanwhile are then found in a block. A
        block is returned whole, so it may include lines that were already read.
        """
        sql = (
            f"SELECT id, time, source, text FROM lines WHERE id < ? AND run = ? ORDER BY id DESC LIMIT {PAGE}"
        )
        if rows := self._query(sql, done, run):
            return [(row[0], Line._make(row[1:])) for row in rows]
        return self._block("first_line < ? AND run = ? ORDER BY last_line DESC", done, run)[::-1]

    def _lines_after(self, done: int, run: int | None, start: float, end: float) -> list[tuple[int, Line]]:
        """Return the next page or block of lines with their ids, going on from the id `done`.

        Both queries run in one transaction. Otherwise the writer could compress rows between them.
        """
        values = done, run, start, end
        self._connection.execute("BEGIN")
        try:
            where = f"last_line > ? AND {_OF_RUN} AND latest >= ? AND earliest <= ? ORDER BY last_line"
            if block := self._block(where, *values):
                return block
            where = f"id > ? AND {_OF_RUN} AND time BETWEEN ? AND ? ORDER BY id LIMIT {PAGE}"
            rows = self._query(f"SELECT id, time, source, text FROM lines WHERE {where}", *values)
            return [(row[0], Line._make(row[1:])) for row in rows]
        finally:
            self._connection.rollback()

    def _block(self, where: str, *values: object) -> list[tuple[int, Line]]:
        rows = self._query(f"SELECT first_line, block FROM line_blocks WHERE {where} LIMIT 1", *values)
        return list(enumerate(unpack_lines(rows[0][1]), rows[0][0])) if rows else []

    def _rows(self, table: str, columns: str, run: int | None, start: float, end: float) -> Iterator[Any]:
        where, values = f"{_OF_RUN} AND time BETWEEN ? AND ?", (run, start, end)
        ((first, last),) = self._query(f"SELECT min(id), max(id) FROM {table} WHERE {where}", *values)
        sql = (
            f"SELECT id, {columns} FROM {table} NOT INDEXED WHERE id BETWEEN ? AND ? AND {where} ORDER BY id"
        )
        while page := self._query(f"{sql} LIMIT {PAGE}", first, last, *values):
            first = page[-1][0] + 1
            yield from (row[1:] for row in page)

    def _ship(self, ship: int) -> ShipFiles:
        ((name,),) = self._query("SELECT file FROM ships WHERE id = ?", ship)
        return ShipFiles(name, dict(self._query("SELECT name, content FROM ship_files WHERE ship = ?", ship)))

    def _text(self, sql: str, run: int) -> str | None:
        """Return the text that a query selects, or None.

        The query must select it as bytes, because damage can leave bytes that are not UTF-8.
        """
        with self._reading():
            rows = self._query(sql, run)
            return rows[0][0].decode(errors="replace") if rows and rows[0][0] is not None else None

    def _query(self, sql: str, *values: object) -> list[Any]:
        return self._connection.execute(sql, values).fetchall()

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            yield
        except InputError:
            raise
        except (sqlite3.Error, ValueError, TypeError, LookupError, OSError) as error:
            if getattr(error, "sqlite_errorcode", None) == sqlite3.SQLITE_NOTADB:
                message = "not a voyage log. Give the file that was named with --log."
            else:
                cause = printable(str(error).partition("\n")[0])
                message = f"cannot read this log ({cause}). Try sqlite3's .recover on a copy."
            raise UnreadableLog(self._path, message) from error


def _id(run: Run | None) -> int | None:
    return run.id if run else None


def _connect(path: Path) -> sqlite3.Connection:
    """Open a log for reading, even on a read-only or full disk.

    SQLite cannot create its shared-memory index on such a disk. The log is then opened without the index,
    which is not needed when nothing writes.
    """
    try:
        return _checked(path, "mode=ro")
    except sqlite3.OperationalError as error:
        if error.sqlite_errorcode & 0xFF not in _NO_INDEX:
            raise
    if Path(f"{path.resolve()}-wal").exists():
        return _checked(path, "mode=ro&vfs=unix-none", "PRAGMA locking_mode = EXCLUSIVE")
    return _checked(path, "immutable=1")


def _checked(path: Path, options: str, setting: str = "") -> sqlite3.Connection:
    connection = sqlite3.connect(f"{path.resolve().as_uri()}?{options}", uri=True, check_same_thread=False)
    try:
        connection.execute(setting)
        check_format(path, connection)
    except BaseException:
        connection.close()
        raise
    return connection
