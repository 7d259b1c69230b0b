"""Detects a receiver whose clock has stopped while another's runs. It is repeating a made-up or old fix."""

import math

STOPPED_AFTER = 3.0
"""A clock counts as stopped once it repeats one time for this many seconds.

Some repeats are normal, because a fast receiver may state whole seconds only.
"""
_MOST_CLOCKS = 256


class StoppedClocks:
    def __init__(self) -> None:
        self._first_heard: dict[tuple[str, str], float] = {}
        self._last_new = -math.inf

    def has_stopped(self, time: float, source: str, clock: str) -> bool:
        """Return whether this source is repeating an old time of day while new times are also being heard.

        `clock` is the sentence's time field, exactly as it is written.
        """
        first = self._first_heard.pop((source, clock), None)
        if first is None:
            first = self._last_new = time
            if len(self._first_heard) >= _MOST_CLOCKS:
                del self._first_heard[next(iter(self._first_heard))]
        self._first_heard[source, clock] = first
        return self._last_new - first > STOPPED_AFTER and time - self._last_new < STOPPED_AFTER
