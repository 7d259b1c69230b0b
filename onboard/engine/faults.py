"""Catching errors in the engine's parts. A part that fails is marked unknown, and the rest keep running."""

import logging
from collections.abc import Callable
from typing import ParamSpec, TypeVar

from onboard.errors import printable

P = ParamSpec("P")
T = TypeVar("T")
REMEMBERED = 60.0
"""Seconds for which a part that failed counts as failing."""

_log = logging.getLogger(__name__)


class Faults:
    def __init__(self) -> None:
        self._failures: dict[str, tuple[float, str]] = {}
        self._time = 0.0

    def guard(self, part: str, work: Callable[P, T], *args: P.args, **kwargs: P.kwargs) -> T | None:
        try:
            return work(*args, **kwargs)
        except Exception as error:
            self.report(part, error)
            return None

    def report(self, part: str, error: Exception) -> None:
        if part not in self.failing(self._time):
            _log.error("A fault in %s.", part, exc_info=error)
        self._failures[part] = (self._time, printable(repr(error)))

    def failing(self, time: float) -> dict[str, str]:
        """Return the error of each part that is failing. Call this once a second."""
        self._time = time
        return {part: error for part, (at, error) in self._failures.items() if time - at < REMEMBERED}
