"""The files around a log: its lock, the older files from rotation, and damaged files that were set aside."""

import itertools
import os
import re
from contextlib import suppress
from datetime import UTC, datetime
from pathlib import Path

from filelock import FileLock, Timeout

from onboard.errors import FileError
from onboard.logbook.reader import MAGIC
from onboard.logbook.schema import APPLICATION_ID, PAGE_SIZE
from onboard.units import DAY

JOURNALS = ("-wal", "-shm", "-journal")
SET_ASIDE_KEPT = DAY
"""Seconds for which a starting daemon may resume from a damaged file, if the new log has no run yet."""
_TABLE_NAME = b"line_blocks"
_OTHER_FORMATS = (b"\x1f\x8b", b"PK\3\4", b"%PDF", b"\x89PNG", b"\xff\xd8\xff", b"\x7fELF", b"BZh")


class Taken(FileError):
    """Another process is writing this log."""


class Lock:
    """The lock that lets only one process write a log. The kernel releases it when that process dies."""

    def __init__(self, log: Path) -> None:
        self._path = Path(f"{log}.lock")
        log.parent.stat()  # filelock would make a missing folder, perhaps where a disk should be mounted.
        self._lock = FileLock(self._path, thread_local=False)
        try:
            self._lock.acquire(blocking=False)
        except Timeout:
            raise Taken(
                log,
                "another Onboard daemon or replay is already writing this log. "
                "Stop it, or give another file.",
            ) from None
        self._file = self._path.stat()

    @property
    def held(self) -> bool:
        """Whether the lock file is still the one that was locked, and has not been deleted or replaced."""
        try:
            return os.path.samestat(self._file, self._path.stat())
        except FileNotFoundError:
            return False

    def release(self) -> None:
        with suppress(OSError):
            if self.held:
                self._path.unlink()
        self._lock.release()


def refuse_if_taken(log: Path) -> None:
    """Raise `Taken` if another process is writing the log.

    Call this before opening any port, because the other daemon may be using the same ports.
    """
    with suppress(OSError):
        Lock(log.resolve()).release()


def refuse_wrong_place(log: Path) -> None:
    """Raise InputError if the log's folder is missing, or if the path clearly holds something else.

    A file that is not recognised is accepted. It may be a log that a failing disk has damaged, and it is set
    aside later.
    """
    head, in_pages = b"", False
    with suppress(OSError):  # A failing disk is not bad input.
        if not log.parent.is_dir():
            raise FileError(log, f"there is no folder {log.parent}. Make it, or give another file.")
        if log.exists() and not log.is_file():
            raise FileError(log, "this is not a voyage log, nor a file. Give a new file's name.")
        head = _head(log, 4 * PAGE_SIZE)
        in_pages = log.stat().st_size % PAGE_SIZE == 0 and _TABLE_NAME in head
    wide_text = head.startswith((b"\xff\xfe", b"\xfe\xff"))
    text = re.search(rb"[ -~]", head) and not re.search(rb"[\x00-\x08\x0e-\x19\xff]", head)
    if (
        head
        and (text or wide_text or head.startswith(_OTHER_FORMATS))
        and not (in_pages or Path(f"{log}-wal").exists())
    ):
        raise FileError(log, "this file is not a voyage log. Give a new file's name.")


def set_aside(log: Path, time: float) -> Path:
    """Rename a damaged log, and return its new path.

    Its journals go with it, because they may hold the last minutes.
    """
    aside = _free_name(log, f"damaged-{_stamp(time)}")
    for ending in (*JOURNALS, ""):
        with suppress(FileNotFoundError):
            Path(f"{log}{ending}").rename(f"{aside}{ending}")
    return aside


def lately_set_aside(log: Path, time: float) -> Path | None:
    """Return the newest damaged file, if it was set aside within `SET_ASIDE_KEPT` before this time."""
    with suppress(OSError):
        for stamp, _, path in _stamped(log, "damaged-")[-1:]:
            if stamp >= _stamp(max(time - SET_ASIDE_KEPT, 0)):
                return path
    return None


def successor(log: Path) -> Path:
    """Return the path at which to prepare the next log file. Delete what a failed attempt left there."""
    path = _next_name(log)
    _remove(path, ("", *JOURNALS))
    return path


def rotate(log: Path, ready: Path, time: float) -> None:
    """Rename the log with a time stamp, and put the `ready` file in its place.

    Both files must be closed, and their journals empty.
    """
    log.rename(_free_name(log, _stamp(time)))
    _put_in_place(ready, log)


def finish_rotation(log: Path) -> None:
    """Complete a rotation that stopped between its two renames, or clean up one that stopped earlier."""
    ready = _next_name(log)
    if not (ready.is_file() and _ours(ready)):
        return
    if log.exists():
        _remove(ready, ("", *JOURNALS))
    else:
        _put_in_place(ready, log)


def rotated(log: Path) -> list[Path]:
    """Return the older files from rotation, oldest first.

    A file counts only if it has both the name that `rotate` gives and a voyage log's header.
    """
    return [path for *_, path in _stamped(log) if _ours(path)]


def keep_within(log: Path, budget: float) -> None:
    """Delete the oldest rotated files until they and the log together take at most `budget` bytes."""
    old = rotated(log)
    total = sum(path.stat().st_size for path in (log, Path(f"{log}-wal"), *old) if path.exists())
    for path in old:
        if total > budget:
            total -= path.stat().st_size
            _remove(path, ("", *JOURNALS))


def _put_in_place(ready: Path, log: Path) -> None:
    _remove(log, JOURNALS)
    ready.rename(log)
    if os.name == "nt":  # Windows cannot open a folder to sync it.
        return
    folder = os.open(log.parent, os.O_RDONLY)
    try:
        os.fsync(folder)
    finally:
        os.close(folder)


def _stamped(log: Path, label: str = "") -> list[tuple[str, int, Path]]:
    """Return (time stamp, count, path) for each file named with this label and a time, oldest first."""
    name = re.compile(rf"{re.escape(log.stem)}\.{label}(\d{{8}}T\d{{6}}Z)(?:-(\d+))?{re.escape(log.suffix)}")
    return sorted(
        (match[1], int(match[2] or 0), path)
        for path in log.parent.iterdir()
        if (match := name.fullmatch(path.name)) and not path.is_symlink() and path.is_file()
    )


def _next_name(log: Path) -> Path:
    return Path(f"{log}.next")


def _ours(path: Path) -> bool:
    head = _head(path, 72)
    return head.startswith(MAGIC) and int.from_bytes(head[68:]) == APPLICATION_ID


def _head(path: Path, size: int) -> bytes:
    with path.open("rb") as file:
        return file.read(size)


def _stamp(time: float) -> str:
    return f"{datetime.fromtimestamp(time, UTC):%Y%m%dT%H%M%SZ}"


def _free_name(log: Path, label: str) -> Path:
    counts = itertools.chain([""], (f"-{count}" for count in itertools.count(2)))
    names = (log.with_name(f"{log.stem}.{label}{count}{log.suffix}") for count in counts)
    return next(name for name in names if not os.path.lexists(name))


def _remove(path: Path, endings: tuple[str, ...]) -> None:
    for ending in endings:
        Path(f"{path}{ending}").unlink(missing_ok=True)
