"""What the three following-sea hazards share: the seas they are judged in, and severity as a level."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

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
"""On the logarithm of the peak periods' ratio: about where two spectra cease to overlap."""


def judged_seas(sea: Sea) -> list[Sea]:
    """Return the sea and the other possible seas, each a standard deviation higher."""
    seas = [
        sea.scaled(1 + sea.uncertainty.hs),
        *(each.scaled(1 + sea.height_doubt) for each in sea.possible()),
    ]
    return list(dict.fromkeys(Sea(each.systems) for each in seas))


def wave_trains(sea: Sea) -> Iterator[WaveSystem]:
    """Each system, raised by those that run with it, so that a sea reported in two parts is no milder.

    See docs/methods/following-seas.md.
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
    """The angle between her heading and the way the waves run, 0 to π, as a column."""
    return np.abs(signed_angle(train.direction + math.pi - headings))[:, None]


def sector_severity(off_stern: Array) -> Array:
    """1 at the edge of MSC.1/Circ.1228's sector, 45° off the stern; caution to 55°, and nothing past 65°.

    The angle is in radians, from 0 to π.
    """
    return np.asarray(np.maximum(1 + (45 - np.round(np.degrees(off_stern), 6)) / 20, 0))


def heavy_sea(ship: Ship) -> float:
    """The least Hs at which a rule scaled on length alone may call a following sea dangerous, m.

    Without it a small craft would be in danger on most working days. A planing craft, with the power to leave
    a wave, is allowed more. The figures are a judgement, from no publication.
    """
    return 0.15 * ship.length if ship.kind == "fast-craft" else min(0.08 * ship.length, 2.0)


def judged(unit: str, value: Array, severity: Array, notes: Sequence[Fact] = ()) -> HazardMap:
    """There is no one limit to quote: each of these dangers needs several conditions at once."""
    level = np.select(
        [~np.isfinite(severity), severity >= 1, severity >= CAUTION],
        [Level.UNKNOWN, Level.DANGER, Level.CAUTION],
        Level.CLEAR,
    )
    return HazardMap(unit, value, level.astype(np.int8), severity, notes=tuple(notes))
