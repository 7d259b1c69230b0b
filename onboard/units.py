"""Constants and conversions. Inside the program everything is SI and radians, and time is Unix seconds."""

import math
from datetime import UTC, datetime
from typing import TYPE_CHECKING, TypeAlias, TypeVar

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

Array: TypeAlias = "NDArray[np.float64]"
_Angle = TypeVar("_Angle", float, "NDArray[np.float64]")

G = 9.81
"""Gravity, m/s²."""
KNOT = 1852 / 3600
"""One knot, m/s."""
HOUR, DAY = 3600.0, 86400
NAUTICAL_MILE = 1852.0
FOOT = 0.3048
SEAWATER_DENSITY, AIR_DENSITY = 1025.0, 1.225
"""Both are in kg/m³."""


def signed_angle(angle: _Angle) -> _Angle:
    """Return the same direction within [−π, π)."""
    return (angle + math.pi) % math.tau - math.pi


def signed_deg(degrees: _Angle) -> _Angle:
    """Return the same direction, or the same longitude, within [−180, 180)."""
    return (degrees + 180) % 360 - 180


def compass_deg(angle: float, digits: int = 0) -> float:
    """Return a direction in degrees, rounded, within [0, 360)."""
    return round(math.degrees(angle) % 360, digits) % 360


def iso_time(time: float, milliseconds: bool = False) -> str:
    """Write Unix seconds as `2026-01-15T06:20:00Z`."""
    moment = datetime.fromtimestamp(round(time, 3), UTC)
    return moment.isoformat(timespec="milliseconds" if milliseconds else "seconds").replace("+00:00", "Z")
