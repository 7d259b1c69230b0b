"""The seas, sector and levels that surf-riding, pure loss of stability and high waves have in common."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np

from onboard.alerts.catalogue import AlertId
from onboard.facts.base import Fact
from onboard.hazards.base import HazardMap, Level
from onboard.ship.model import Ship
from onboard.units import Array, signed_angle
from onboard.waves.sea import Sea, WaveSystem

ALERT = AlertId.FOLLOWING_SEA
CAUTION = 0.5
"""The severity at which caution begins."""
_ALIKE_PERIODS = 0.35
"""Two spectra stop overlapping when the logarithm of the ratio of their peak periods is about this large."""


@lru_cache(maxsize=4)
def judged_seas(sea: Sea) -> tuple[Sea, ...]:
    """Return the sea and the other possible seas, each a standard deviation higher."""
    seas = [
        sea.scaled(1 + sea.uncertainty.hs),
        *(each.scaled(1 + sea.height_doubt) for each in sea.possible()),
    ]
    return tuple(dict.fromkeys(Sea(each.systems) for each in seas))


def wave_trains(sea: Sea) -> Iterator[WaveSystem]:
    """Yield each wave system, with its height raised by the systems of similar direction and period.

    A sea that is reported in two parts is then no milder. See docs/methods/following-seas.md.
    """
    for system in sea.systems:
        variance = sum(
            other.hs**2
            * max(math.cos(other.direction - system.direction), 0) ** 2
            * math.exp(-((math.log(other.tp / system.tp) / _ALIKE_PERIODS) ** 2))
            for other in sea.systems
            if other.hs > 0
        )
        yield replace(system, hs=math.sqrt(variance))


def off_the_stern(train: WaveSystem, headings: Array) -> Array:
    """Return the angle between each heading and the direction the waves travel, from 0 to π, as a column."""
    return np.abs(signed_angle(train.direction + math.pi - headings))[:, None]


def sector_severity(off_stern: Array) -> Array:
    """Return the severity that the angle off the stern allows. The angle is in radians, from 0 to π.

    It is 1 at 45°, the edge of MSC.1/Circ.1228's sector. Caution extends to 55°, and it is 0 beyond 65°.
    """
    return np.asarray(np.maximum(1 + (45 - np.round(np.degrees(off_stern), 6)) / 20, 0))


def heavy_sea(ship: Ship) -> float:
    """Return the least Hs, in m, at which a rule based only on length may call a following sea dangerous.

    Without it a small craft would be in danger on most working days. A planing craft has the power to leave a
    wave, so she is allowed more. The figures are a judgement, from no publication.
    """
    return 0.15 * ship.length if ship.kind == "fast-craft" else min(0.08 * ship.length, 2.0)


def hazard_map(unit: str, value: Array, severity: Array, notes: Sequence[Fact] = ()) -> HazardMap:
    """Return the map for these severities. It has no limit, since the danger needs several conditions."""
    level = np.select(
        [~np.isfinite(severity), severity >= 1, severity >= CAUTION],
        [Level.UNKNOWN, Level.DANGER, Level.CAUTION],
        Level.CLEAR,
    )
    return HazardMap(unit, value, level.astype(np.int8), severity, notes=tuple(notes))
