"""One motion that she has made, on one course."""

import math
from dataclasses import dataclass

from onboard.advice.course import Course
from onboard.units import HOUR, signed_angle
from onboard.waves.sea import Sea

SMALLEST = 0.2
"""A roll under this share of her limit says nothing, since wind and helm give as much."""
FADING_STEP = 300.0
"""Evidence fades only in steps of this many seconds, so that the chart seldom changes."""
LASTS = 6 * HOUR
"""A parametric alarm counts against its course while the sea stays, but for no longer than this."""
LOWER_SEA, VEERED = 0.8, math.radians(25)
"""The sea has not stayed once its height is under this share of what it was, or it has veered this far."""


@dataclass(frozen=True)
class Seen:
    """One motion that she has made."""

    time: float
    course: Course
    share: float
    """The size of the motion, divided by her limit for that motion."""
    raised_alarm: bool = False
    """Whether it raised the alarm for parametric roll."""
    hazard: str = "roll"
    place: str = ""
    """The point at which an acceleration passed its limit. It does not count while that row is empty."""
    sea: tuple[float, float] | None = None
    """The height and the direction of the sea at that time, if they were known."""

    def lasts(self, time: float, sea: Sea | None) -> bool:
        """Return whether this was parametric roll that raised the alarm, in a sea that may have stayed."""
        if not (self.raised_alarm and self.sea and time - self.time < LASTS):
            return False
        hs, direction = self.sea
        return sea is None or (
            sea.hs >= LOWER_SEA * hs and abs(signed_angle(sea.peak.direction - direction)) < VEERED
        )
