"""One quantity on one grid at one time, whatever kind of file it came from."""

from collections.abc import Callable
from dataclasses import dataclass, field
from mmap import mmap
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from onboard.units import Array

MOST_FIELDS = 20_000
"""The most fields that one file may hold."""
MOST_POINTS = 30_000_000
"""The most grid points that one field may have."""
DEEPEST_CURRENT = 20.0
"""A current at more than this many metres below the surface is not used."""
TOO_MANY_FIELDS = f"it holds over the limit of {MOST_FIELDS:,} fields. Ask for fewer times or quantities."
TOO_MANY_POINTS = f"has no points, or over the limit of {MOST_POINTS:,}. Ask for a smaller area."
FETCH_AGAIN = "Fetch the forecast again."
NOT_NEEDED = "not needed"
TOO_DEEP = "below the surface"

Bytes: TypeAlias = bytes | mmap
Values: TypeAlias = NDArray[np.float32]


class Axes(NamedTuple):
    """A grid's latitudes and longitudes in degrees, both rising."""

    latitudes: Array
    longitudes: Array
    spacing: float
    """The widest step between neighbouring nodes."""

    @classmethod
    def of(cls, latitudes: Array, longitudes: Array, stated_spacing: float = 0) -> "Axes":
        """Return the axes. A grid of one point has the spacing that its file states, or else 0.25°."""
        steps = [np.diff(axis).max() for axis in (latitudes, longitudes) if len(axis) > 1]
        spacing = max(steps, default=stated_spacing if 0 < stated_spacing <= 5 else 0.25)
        return cls(latitudes, longitudes, float(spacing))


@dataclass(frozen=True)
class Field:
    """The header of a field. Its `axes` and `values` work only until the file's next field is read."""

    name: str
    """The quantity, by one of the names in sea_parts.py. These are mostly the short names of ecCodes."""
    label: str
    """What the user's own tools call it."""
    unused: str | None = None
    """Why it cannot be used, such as "probabilities". None if it can."""
    product: str = ""
    """Words for the format, the maker and the model."""
    centre: str = ""
    """The WMO's abbreviation for a GRIB file's maker. It is empty for NetCDF."""
    time: float = 0
    issued: float = 0
    rank: tuple[int, float] = (0, 0)
    """The order of preference among fields for the same quantity and time. The lowest is best.

    A single run comes first, then an ensemble's mean, then its members. Of currents, the shallowest is first.
    """
    grid: str = ""
    """An identifier that all fields on the same grid share."""
    axes: Callable[[], Axes] = field(default=NotImplemented, compare=False)
    values: Callable[[], Values] = field(default=NotImplemented, compare=False)
    """Returns the values in m, s, degrees or m/s, by [latitude][longitude]. A missing value is NaN."""
