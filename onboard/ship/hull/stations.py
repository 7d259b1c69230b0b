"""Converts stations, each with its own waterlines, into one grid of offsets that reaches the deck."""

from dataclasses import dataclass

import numpy as np

from onboard.ship.hull.shape import Hull
from onboard.units import Array

_MOST_WATERLINES = 64
_MOST_STATIONS = 100


@dataclass(frozen=True, eq=False)
class Station:
    """One section's offsets by rising height, m."""

    x: float
    z: Array
    half_breadth: Array


def gridded(stations: list[Station], depth: float, draught: float) -> Hull:
    """Return the hull through these stations, given from aft, in metres. A very fine table is thinned."""
    widest = max(float(station.half_breadth.max()) for station in stations)
    z = np.unique(np.concatenate([station.z for station in stations]))
    if z[-1] < depth:
        z = np.append(z, np.linspace(z[-1], depth, 1 + int(np.ceil(16 * (1 - z[-1] / depth))))[1:])
    if z.size > _MOST_WATERLINES:
        under = z[0] + (draught - z[0]) * np.linspace(0, 1, 36)[:-1] ** 1.5
        z = np.unique(np.concatenate([under, np.linspace(draught, z[-1], 27), [depth]]))
    if len(stations) > _MOST_STATIONS:
        stations = [stations[round(i)] for i in np.linspace(0, len(stations) - 1, _MOST_STATIONS)]
    sections = [_section(station, z, depth, draught, widest) for station in stations]
    return Hull(np.array([station.x for station in stations]), z, np.array(sections))


def _section(station: Station, z: Array, depth: float, draught: float, widest: float) -> Array:
    """Return the half-breadths at heights `z`. A section that ends below the deck keeps its flare."""
    y = np.interp(z, station.z, station.half_breadth, left=0, right=0)
    top, breadth = station.z[-1], station.half_breadth[-1]
    if top < draught or breadth == 0:
        return y
    beyond = (z > top) & (z <= depth)
    flare = (breadth - station.half_breadth[-2]) / (top - station.z[-2]) if station.z.size > 1 else 0
    # The side turns upright as it nears the ship's full breadth, and never tumbles home.
    room = max(widest - breadth, 1e-9)
    y[beyond] = breadth + room * np.tanh(max(flare, 0) * (z[beyond] - top) / room)
    return y
