"""Sends the program's own log messages to standard error, which systemd passes to the journal."""

import logging
import time as clock

from onboard.errors import printable

REPEAT_AFTER = 600.0
"""Seconds before the traceback of the same fault is logged again."""


class _Handler(logging.StreamHandler):  # type: ignore[type-arg]
    def __init__(self) -> None:
        super().__init__()
        self._traced: dict[tuple[str, object], float] = {}

    def emit(self, record: logging.LogRecord) -> None:
        if record.exc_info:
            fault, now = (record.getMessage(), record.exc_info[0]), clock.monotonic()
            if now - self._traced.get(fault, -REPEAT_AFTER) < REPEAT_AFTER:
                return
            self._traced[fault] = now
        super().emit(record)

    def format(self, record: logging.LogRecord) -> str:
        lines = super().format(record).splitlines() if record.exc_info else [record.getMessage()]
        return "\n".join(f"onboard: {printable(line, len(line))}" for line in lines)

    def handleError(self, record: logging.LogRecord) -> None:
        """Ignore a failure to log, because standard error may be a file on a full disk."""


def log_to_standard_error() -> None:
    log = logging.getLogger("onboard")
    log.addHandler(_Handler())
    log.setLevel(logging.INFO)
