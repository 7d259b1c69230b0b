"""One log file, open for writing. Errors from SQLite and the disk are passed on for writer.py to handle."""

import itertools
import os
import sqlite3
import time as clock
from collections.abc import Mapping, Sequence
from contextlib import closing, suppress
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path
from typing import Any, TypeAlias

from sqlite_utils import Database

from onboard.files.ship.ship_file import ShipFiles
from onboard.logbook.blocks import BLOCK, PackedLines, pack_lines
from onboard.logbook.checkpoint_text import with_checksums
from onboard.logbook.reader import MAGIC
from onboard.logbook.records import Resumption
from onboard.logbook.schema import APPLICATION_ID, MIGRATIONS, PAGE_SIZE, check_format, has_our_tables
from onboard.nmea.profile import DeviceProfile, profiles_to_json
from onboard.readings import Line
from onboard.snapshot import Mode

PLAIN_LINES = 60_000
"""The number of the newest lines that are kept as plain, uncompressed rows: about one hour of lines."""
AT_ONCE = 200
"""The number of lines that one SQL statement reads or writes.

Each statement releases the interpreter's lock, and must then wait to get it back.
"""
_INSERTS = {
    "command": "INSERT INTO commands (run, time, command) VALUES (?, ?, ?)",
    "snapshot": "INSERT INTO snapshots (run, time, reason, snapshot) VALUES (?, ?, ?, ?)",
    "chart": "INSERT INTO charts (run, time, chart) VALUES (?, ?, ?)",
    "alert": """INSERT INTO alert_events (run, time, alert, state, priority, raised, title, text)
        VALUES (?, ?, ?, ?, ?, ?, ?, ?)""",
    "end": "UPDATE runs SET ended = ?2 WHERE id = ?1",
    "reopen": "UPDATE runs SET ended = NULL WHERE id = ?1 AND ended = ?2",
}

Row: TypeAlias = tuple[str, tuple[Any, ...]]
"""One thing to log: its kind, and its values with the time first."""


class Damaged(Exception):
    """The file's content is at fault, and not the disk."""


@dataclass(frozen=True)
class Beginning:
    """What is stored at the start of a run."""

    time: float
    mode: Mode
    ship: ShipFiles
    profiles: Mapping[str, DeviceProfile]
    resumption: Resumption | None
    carried: PackedLines | None = None
    """The lines copied from the previous file at a rotation. They replace the resumption's lines."""


class Store:
    def __init__(self, path: Path) -> None:
        self._path = path
        self._oldest: list[Any] = []
        # SQLite would let every user read a new file. Any other failure is reported when SQLite opens it.
        with suppress(OSError):
            path.touch(0o640, exist_ok=False)
        self._db = Database(
            sqlite3.connect(path, timeout=1, check_same_thread=False, cached_statements=16),
            execute_plugins=False,
        )
        try:
            if set(self._db.table_names()) - {MIGRATIONS.migrations_table}:
                check_format(path, self._db.conn)
            self._db.execute(f"PRAGMA page_size = {PAGE_SIZE}")
            self._db.enable_wal()
            self._db.execute("PRAGMA synchronous = FULL")
            self._db.execute("PRAGMA journal_size_limit = 8000000")
            self._db.execute("PRAGMA wal_autocheckpoint = 500")
            MIGRATIONS.apply(self._db)
            # Held until the connection is closed: closing any handle on the file drops SQLite's locks.
            self._handle = os.open(path, os.O_RDONLY)
        except BaseException:
            self._db.close()
            raise

    @property
    def size(self) -> int:
        return int(self._value("PRAGMA page_count") * self._value("PRAGMA page_size"))

    @property
    def first_live(self) -> float | None:
        return self._value("SELECT min(started) FROM runs WHERE mode = 'live'")  # type: ignore[no-any-return]

    def holds(self, run: int) -> bool:
        return bool(self._value("SELECT count(*) FROM runs WHERE id = ?", run))

    def check_in_place(self) -> None:
        """Raise an error if the file has been deleted, replaced or overwritten.

        SQLite would not notice, and would continue to write.
        """
        if not os.path.samestat(os.fstat(self._handle), self._path.stat()):
            raise OSError("the file was replaced")
        if os.pread(self._handle, len(MAGIC), 0) != MAGIC:
            raise Damaged("its header was overwritten")

    def begin(self, beginning: Beginning, rows: Sequence[Row] = ()) -> int:
        """Store the start of a run, with any first rows, and return the run's id."""
        resumption = beginning.resumption
        resumes = resumption.run if resumption and resumption.run and self.holds(resumption.run) else None
        checkpoint = with_checksums(resumption.checkpoint.model_dump_json()) if resumption else None
        lines = resumption.lines if resumption else ()
        warm = beginning.carried or (PackedLines(len(lines)) if resumes else PackedLines.of(reversed(lines)))
        with self._db.atomic():
            run = self._insert(
                "runs",
                started=beginning.time,
                latest=beginning.time,
                mode=beginning.mode,
                program=version("onboard"),
                ship=self._ship(beginning.ship),
                profiles=profiles_to_json(beginning.profiles),
                resumes=resumes,
                warm_lines=warm.lines,
                first_memory=checkpoint,
            )
            for block in warm.blocks:
                self._insert("warm_blocks", run=run, block=block)
            if checkpoint:
                self._insert("memories", run=run, memory=checkpoint)
            self._add(run, rows)
        return run

    def add(self, run: int, rows: Sequence[Row]) -> None:
        with self._db.atomic():
            self._add(run, rows)

    def pack(self, deadline: float) -> bool:
        """Compress one block of the oldest plain lines if there are enough, and return whether that was done.

        SQLite reuses the freed pages. Reading rows is slow while another thread computes, so the reading
        stops at `deadline` (on the monotonic clock) and continues at the next call.
        """
        plain = self._value("SELECT (SELECT max(id) FROM lines) - (SELECT min(id) FROM lines)")
        if (plain or 0) < PLAIN_LINES + BLOCK:
            return False
        sql = f"SELECT id, run, time, source, text FROM lines WHERE id > ? ORDER BY id LIMIT {AT_ONCE}"
        while len(self._oldest) < BLOCK:
            page = self._db.execute(sql, (self._oldest[-1][0] if self._oldest else 0,)).fetchall()
            self._oldest += page
            if not page or clock.monotonic() > deadline:
                return False
        oldest, self._oldest = self._oldest, []
        with self._db.atomic():
            for run, group in itertools.groupby(oldest, key=lambda row: row[1]):
                rows = list(group)
                first, last, times = rows[0][0], rows[-1][0], [row[2] for row in rows]
                self._insert(
                    "line_blocks",
                    run=run,
                    first_line=first,
                    last_line=last,
                    earliest=min(times),
                    latest=max(times),
                    block=pack_lines([Line._make(row[2:]) for row in rows]),
                )
                self._db.execute("DELETE FROM lines WHERE id BETWEEN ? AND ?", (first, last))
        return True

    def merge_journal(self) -> bool:
        """Move the journal's content into the main file. Return False if a reader prevents that."""
        return not self._value("PRAGMA wal_checkpoint(TRUNCATE)")

    def close(self, tidy: bool = False) -> None:
        """Close the file.

        With `tidy`, try to remove its journal, so that a copy of the file opens anywhere.
        """
        with suppress(sqlite3.Error):
            if tidy:
                self._db.execute("PRAGMA busy_timeout = 0")
                self._db.execute("PRAGMA journal_mode = DELETE")
        self._db.close()
        os.close(self._handle)

    def _add(self, run: int, rows: Sequence[Row]) -> None:
        if checkpoints := [values[1] for kind, values in rows if kind == "checkpoint"]:
            sql = "INSERT OR REPLACE INTO memories (run, memory) VALUES (?, ?)"
            self._db.conn.execute(sql, (run, with_checksums(checkpoints[-1])))
        others = (row for row in rows if row[0] != "checkpoint")
        for kind, group in itertools.groupby(others, key=lambda row: row[0]):
            if kind != "line":
                self._db.conn.executemany(_INSERTS[kind], [(run, *values) for _, values in group])
                continue
            while lines := [(run, *values) for _, values in itertools.islice(group, AT_ONCE)]:
                places = ", ".join(["(?, ?, ?, ?)"] * len(lines))
                sql = f"INSERT INTO lines (run, time, source, text) VALUES {places}"
                self._db.conn.execute(sql, [value for line in lines for value in line])
        if rows:
            latest = max(values[0] for _, values in rows)
            self._db.execute("UPDATE runs SET latest = max(latest, ?) WHERE id = ?", (latest, run))

    def _ship(self, ship: ShipFiles) -> int:
        """Return the id of the ship's files. They are stored again only if they differ from the last copy."""
        last: int | None = self._value("SELECT max(id) FROM ships WHERE file = ?", ship.name)
        kept = self._db.execute("SELECT name, content FROM ship_files WHERE ship = ?", (last,)).fetchall()
        if last and dict(kept) == ship.contents:
            return last
        new = self._insert("ships", file=ship.name)
        for name, content in ship.contents.items():
            self._insert("ship_files", ship=new, name=name, content=content)
        return new

    def _insert(self, table: str, **row: object) -> int:
        sql = f"INSERT INTO {table} ({', '.join(row)}) VALUES ({', '.join('?' * len(row))})"
        return self._db.conn.execute(sql, tuple(row.values())).lastrowid or 0

    def _value(self, sql: str, *values: object) -> Any:
        return self._db.conn.execute(sql, values).fetchall()[0][0]


def is_sound(path: Path) -> bool:
    """Check every page of a log on a separate connection. Return False only if it is certainly damaged."""
    try:
        with closing(sqlite3.connect(f"{path.as_uri()}?mode=ro", uri=True)) as connection:
            if connection.execute("PRAGMA application_id").fetchall() != [(APPLICATION_ID,)]:
                return not has_our_tables(connection)
            return connection.execute("PRAGMA quick_check(1)").fetchall() == [("ok",)]
    except (sqlite3.Error, UnicodeDecodeError) as error:
        return not is_damage(error)


def is_damage(error: BaseException | None) -> bool:
    """Return whether an error means that the file's content is damaged, and not that the disk failed."""
    code = getattr(error, "sqlite_errorcode", 0) & 0xFF
    # A table or column that has gone missing gives a plain SQLITE_ERROR.
    codes = (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB, sqlite3.SQLITE_ERROR)
    return isinstance(error, Damaged | UnicodeDecodeError) or code in codes
