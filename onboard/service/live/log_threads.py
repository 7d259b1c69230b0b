"""The threads that do the log's disk work, so that a slow disk never holds up the advice."""

import logging
import threading
import time as clock

from onboard.logbook.writer import LogWriter

FLUSH_EVERY = 0.5
"""Seconds between writes to the disk."""
RETRY_EVERY = 2.0
"""Seconds between attempts while writing fails."""
HOUSEKEEPING_EVERY = 30.0
"""Seconds between checks of whether to rotate the log or delete old files."""
FIRST_AUDIT = 60.0
"""Seconds from the start to the first check of the whole log for damage."""
AUDIT_EVERY = 6 * 3600.0
"""Seconds between later checks of the whole log for damage."""
PACKING = 0.1
"""Seconds that each flush may spend on reading old lines in order to compress them."""
LAST_WAIT = 10.0
"""Seconds to wait for the log to close when the daemon stops."""

_log = logging.getLogger(__name__)


class LogThreads:
    def __init__(self, log: LogWriter) -> None:
        self._log = log
        self._stopping = threading.Event()
        self._flusher = threading.Thread(target=self._flush, name="log", daemon=True)
        self._flusher.start()
        threading.Thread(target=self._audit, name="log audit", daemon=True).start()

    def stop(self) -> None:
        """Commit the rest and close the log, unless the disk hangs."""
        self._stopping.set()
        self._flusher.join(LAST_WAIT)

    def _flush(self) -> None:
        log, housekept = self._log, -HOUSEKEEPING_EVERY
        failing, aside = False, None
        while not self._stopping.wait(RETRY_EVERY if failing else FLUSH_EVERY):
            log.flush(PACKING)
            if clock.monotonic() - housekept >= HOUSEKEEPING_EVERY:
                housekept = clock.monotonic()
                log.rotate_and_prune()
            if log.set_aside not in (None, aside):
                aside = log.set_aside
                _log.warning("%s: damaged, and set aside as %s.", log.path, aside)
            if failing != bool(log.problem):
                failing = not failing
                news = (
                    f"cannot be written ({log.problem}). The advice goes on." if failing else "written again."
                )
                _log.warning("%s: %s", log.path, news)
        log.close()

    def _audit(self) -> None:
        pause = FIRST_AUDIT
        while not self._stopping.wait(pause):
            self._log.audit()
            pause = AUDIT_EVERY
