"""The queue in which the sources' threads leave their lines for the main loop."""

import threading
from collections import deque
from collections.abc import Callable

from onboard.readings import Line

MOST_LINES = 30_000
"""The most lines that may wait for the engine.

Beyond this the oldest are dropped, so that the advice stays up to date. They are still logged.
"""


class Inbox:
    """Gives each line its time and logs it on arrival, so that a busy engine delays neither.

    The times never decrease.
    """

    def __init__(self, now: Callable[[], float], log: Callable[[Line], None], woken: threading.Event) -> None:
        self._now = now
        self._log = log
        self._woken = woken
        self._lines: deque[Line] = deque(maxlen=MOST_LINES)
        self._floor = 0.0
        self.lock = threading.RLock()
        self.skipped = 0

    def deliver(self, source: str, texts: list[str]) -> None:
        with self.lock:
            time = self._floor = max(self._now(), self._floor)
            self.skipped += max(len(self._lines) + len(texts) - MOST_LINES, 0)
            for text in texts:
                line = Line(time, source, text)
                self._log(line)
                self._lines.append(line)
        self._woken.set()

    def take(self) -> tuple[list[Line], float]:
        """Remove and return the waiting lines, with a time that is after them and not after any later line.

        A command with that time keeps its place among the lines in a replay.
        """
        with self.lock:
            lines = list(self._lines)
            self._lines.clear()
            self._floor = max(self._now(), round(self._floor + 0.001, 3))
            return lines, self._floor

    def forget_time(self) -> None:
        """Allow earlier times again after the clock is set.

        Hold `lock` from the last `take` until this call.
        """
        self._floor = 0.0
