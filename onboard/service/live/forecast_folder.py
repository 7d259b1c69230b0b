"""Watching the folder for forecasts and routes, and having the look ahead made in another process."""

import logging
import math
import os
import pickle
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from subprocess import PIPE
from typing import NamedTuple

from onboard.commands import SetOutlook
from onboard.errors import printable
from onboard.passage.start import Start
from onboard.ship.model import Ship

POLL = 2.0
"""Seconds between listings of the folder. A file is read when it is the same in two listings in a row."""
RENEW = 3600.0
"""Seconds after which the plan is made again, even if nothing has changed."""
SOONEST = 600.0
"""The shortest time between plans, in seconds, if only her course or what she has shown has changed."""
DEADLINE = 900.0
"""Seconds after which the planning process is killed."""
FIRST_RETRY = 10.0
"""Seconds before a look ahead that failed is tried again. The wait doubles each time, up to SOONEST."""
_UNFINISHED = (".part", ".tmp", ".crdownload", ".filepart", "~")
_FAULT = "there was a fault in Onboard, which the system journal describes"
_log = logging.getLogger(__name__)


class Request(NamedTuple):
    """What the planning process is given."""

    start: Start
    folder: Path
    files: list[Path]
    """The files that have stopped changing, newest first."""
    changing: list[str]
    """The names of the files that are still being written."""
    kept: Path | None
    """A folder with copies of the files that the last plan used. None if no such folder could be made."""


class ForecastFolder:
    """Watches the forecast folder on its own thread, so that planning never delays the main loop.

    The main loop keeps `start` up to date. Each new look ahead is passed to `deliver`.
    """

    def __init__(self, folder: Path, deliver: Callable[[SetOutlook, Ship | None], None]) -> None:
        self.start: Start | None = None
        self._folder, self._deliver = folder, deliver
        self._stopping = threading.Event()
        self._process: subprocess.Popen[bytes] | None = None
        self._last: SetOutlook | None = None
        self._judged_for: Ship | None = None
        self._had_files = False
        self._thread = threading.Thread(target=self._watch, name="forecasts", daemon=True)
        self._thread.start()

    def stop(self) -> None:
        self._stopping.set()
        if process := self._process:
            process.kill()
        self._thread.join(POLL)

    def _watch(self) -> None:
        seen: dict[Path, tuple[int, int]] = {}
        used: object = None
        planned: Start | None = None
        wait, retry_at = FIRST_RETRY, math.inf
        with _folder_for_copies() as kept:
            while not self._stopping.wait(POLL):
                try:
                    before, seen = seen, self._listing()
                except OSError as error:
                    folder = printable(str(self._folder))
                    self._report(f"The forecast folder {folder} cannot be read ({error.strerror}).")
                    used = None
                    continue
                settled = {path: state for path, state in seen.items() if before.get(path) == state}
                changing = [path.name for path in seen if path not in settled]
                start = self.start
                is_wanted = settled != used or bool(planned and start and is_due(planned, start))
                is_wanted |= time.monotonic() >= retry_at
                if start and is_wanted and (used is not None or settled or not changing):
                    used, planned = settled, start
                    newest_first = sorted(settled, key=lambda path: (settled[path], path), reverse=True)
                    if cause := self._plan(Request(start, self._folder, newest_first, changing, kept)):
                        self._report(f"The look ahead could not be made: {cause}. It will be tried again.")
                        wait, retry_at = min(2 * wait, SOONEST), time.monotonic() + wait
                    else:
                        wait, retry_at = FIRST_RETRY, math.inf

    def _listing(self) -> dict[Path, tuple[int, int]]:
        found = {}
        for path in self._folder.iterdir():
            if not (path.name.startswith(".") or path.name.lower().endswith(_UNFINISHED)) and path.is_file():
                with suppress(FileNotFoundError):
                    status = path.stat()
                    found[path] = status.st_mtime_ns, status.st_size
        return found

    def _plan(self, request: Request) -> str | None:
        """Have the look ahead made, and hand it in. If that fails, return the cause."""
        if not (request.files or request.changing):
            if self._had_files:
                self._report(
                    "The forecast folder is now empty. Put a forecast in it, or the look ahead will end."
                )
            else:
                self._hand_in(SetOutlook())
            return None
        self._had_files = True
        command = [sys.executable, "-P", "-m", "onboard.service.live.planner"]
        environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}
        try:
            with subprocess.Popen(command, stdin=PIPE, stdout=PIPE, stderr=PIPE, env=environment) as process:
                self._process = process
                try:
                    answer, errors = process.communicate(pickle.dumps(request), DEADLINE)
                finally:
                    process.kill()
            if process.returncode:
                if not self._stopping.is_set():
                    _log.error("The look ahead failed: %s", errors.decode(errors="replace")[-2000:])
                return _why_it_ended(process.returncode)
            outlook = SetOutlook.model_validate_json(answer)
        except subprocess.TimeoutExpired:
            return f"it took over {DEADLINE / 60:.0f} minutes. Ask for a smaller forecast"
        except OSError as error:
            return f"its process could not be started ({error.strerror})"
        except Exception:  # This thread must go on, or the look ahead would end with no alert.
            _log.exception("The look ahead failed")
            return _FAULT
        self._judged_for = request.start.conditions.ship
        self._hand_in(outlook)
        return None

    def _report(self, problem: str) -> None:
        """Deliver a problem, together with the last look ahead if that was made for the present loading."""
        last = self._last if self.start and self.start.conditions.ship == self._judged_for else None
        self._hand_in((last or SetOutlook()).model_copy(update={"problems": [problem]}))

    def _hand_in(self, outlook: SetOutlook) -> None:
        if outlook != self._last and not self._stopping.is_set():
            self._last = outlook
            self._deliver(outlook, self._judged_for if outlook.plan else None)


@contextmanager
def _folder_for_copies() -> Iterator[Path | None]:
    """Make a temporary folder. Planning works without one, so a failure is only logged."""
    try:
        folder = tempfile.TemporaryDirectory(prefix="onboard-", ignore_cleanup_errors=True)
    except OSError as error:
        _log.warning(
            "No temporary folder can be made (%s). A forecast that is overwritten by a bad one will be lost.",
            error.strerror,
        )
        yield None
    else:
        with folder as name:
            yield Path(name)


def _why_it_ended(status: int) -> str:
    if status > 0:
        return _FAULT
    if -status in (signal.SIGSEGV, signal.SIGABRT, signal.SIGFPE):
        return "its process crashed, perhaps on a damaged forecast file"
    return f"its process was killed (signal {-status}), perhaps for lack of memory"


def is_due(planned: Start, now: Start) -> bool:
    """Return whether a new plan is needed, because of a new entry or because the last plan is too old."""
    before, after = planned.conditions, now.conditions
    moved = not now.course.near(planned.course, 2.5) or not math.isclose(
        before.roll_period.value, after.roll_period.value, rel_tol=0.05
    )
    moved |= (before.roll_scale, before.acceleration_scale) != (after.roll_scale, after.acceleration_scale)
    is_entered = before.ship is not after.ship or planned.intention != now.intention
    return is_entered or abs(now.time - planned.time) >= (SOONEST if moved else RENEW)
