"""A factor on a prediction, for when her measured motion proves the prediction too low."""

from collections.abc import Callable

from onboard.engine.validity import Life


class Scale:
    """The factor is at least 1. It moves only in whole steps, so that the chart seldom changes."""

    def __init__(self, settles_in: float, step: float, largest: float) -> None:
        """Nothing is concluded until the motion has been compared for `settles_in` seconds."""
        self._settles_in, self._step, self._largest = settles_in, step, largest
        self.value = 1.0
        self.seconds = 0
        """For how long the motion has been compared."""

    def restart(self) -> None:
        """Wait for a new comparison to settle. The factor stands meanwhile."""
        self.seconds = 0

    def review(self, measured_over_predicted: Callable[[], float]) -> None:
        """Call at each regular review. The ratio is asked for once a minute."""
        self.seconds += Life.REVIEW
        if self.seconds >= self._settles_in and self.seconds % 60 == 0:
            ratio = min(max(measured_over_predicted(), 1.0), self._largest)
            if ratio == 1.0 or not self.value / self._step < ratio < self.value * self._step:
                self.value = round(ratio, 2)
