"""The record of recent motions that the estimators work on."""

from dataclasses import dataclass

from onboard.units import Array


@dataclass(frozen=True, eq=False)
class MotionRecord:
    """Up to two hours from one motion sensor, as equally long arrays with NaN for what is missing.

    Times never decrease, but are not evenly spaced: sensors send at 1 to 5 Hz (faster ones are averaged
    down), arrival times jitter, and there may be gaps. SI and radians.
    """

    time: Array
    roll: Array
    pitch: Array
    heave: Array
    heading: Array
    speed: Array
