"""Telling a sensor's faults from the ship's motion."""

import math


class SpikeFilter:
    """A filter for one channel, which holds back a sample that jumps until the next sample confirms it.

    A jump is compared with the channel's own recent steps, and not with time. Arrival times are too rough to
    give a rate, and a slow sensor on a lively boat takes large steps all the time.
    """

    def __init__(self, least_jump: float) -> None:
        self._least_jump = least_jump
        self._lively_squared = (least_jump / 150) ** 2
        self._last = 0.0
        self._suspect: float | None = None
        self._step_squared = 0.0
        self.spiked_at = -math.inf
        self.changed_at: float | None = None
        self.was_lively = False
        """Whether, at its last change, the channel was moving too much to have come to rest naturally."""

    def admit(self, time: float, value: float) -> float | None:
        step = value - self._last
        if step or self.changed_at is None:
            self.changed_at = time
            self.was_lively = self._step_squared > self._lively_squared
        if self._suspect is None and -self._least_jump <= step <= self._least_jump:
            self._step_squared += 0.05 * (step * step - self._step_squared)
            self._last = value
            return value
        limit = max(self._least_jump, 5 * math.sqrt(self._step_squared))
        self._step_squared += 0.05 * (min(abs(step), limit) ** 2 - self._step_squared)

        suspect, self._suspect = self._suspect, None
        confirmed = suspect is not None and step / (suspect - self._last) > 0.5
        if suspect is not None and not confirmed:
            self.spiked_at = time
        if abs(step) > limit and not confirmed:
            self._suspect = value
            return None
        self._last = value
        return value
