"""What a seaman does when the chart alone would mislead: heave to, and never run a small vessel in a big sea.

The thresholds are Onboard's own, apart from those of MSC.1/Circ.1228 and Circ.1329.
"""

import math

import numpy as np

from onboard.advice.penalty_chart import Mask, PenaltyChart
from onboard.hazards import following
from onboard.hazards.base import Conditions
from onboard.hazards.sea_too_high import BREAKING, HIGHEST_SHARE, wavelength
from onboard.ship.model import Ship
from onboard.units import KNOT, Array, signed_angle
from onboard.waves.sea import WaveSystem

HEAVE_TO = (20, 40)
RUNNING, QUARTERING, BEAM_ON = 135, 110, 60
"""Degrees between the bow and the sea."""
STEERAGE_WAY = 4 * KNOT
"""Unless her file gives it."""
SMALL_VESSEL = 45.0
RUNNING_SPEED = 1.4
"""Knots over √L."""
BOW_DIVING = 0.7
"""Of the waves' speed."""
OVERWHELMING = 0.1
"""Hs over her length."""
MODERATE_SHARE, MODERATE = 0.02, 3.0
"""Hs over her length, and in metres."""


def bearing_deg(system: WaveSystem, headings: Array) -> Array:
    return np.degrees(np.abs(signed_angle(system.direction - headings))).round(6)


def steerage_way(ship: Ship) -> float:
    return ship.min_speed or min(STEERAGE_WAY, round(ship.max_speed / 2 / KNOT) * KNOT)


def is_moderate(conditions: Conditions) -> bool:
    """Everyday weather for her, in which a caution is told but is not worth an order."""
    return conditions.sea.hs <= min(MODERATE_SHARE * conditions.ship.length, MODERATE)


def is_overwhelming(conditions: Conditions) -> bool:
    """So high for her that no caution elsewhere is worth leaving the sea off the bow."""
    return conditions.sea.hs >= OVERWHELMING * conditions.ship.length


def heaving_to(conditions: Conditions, headings: Array, speeds: Array) -> Mask:
    """With the sea on either bow, at the least speed that steers."""
    bearing = bearing_deg(conditions.sea.peak, headings)
    slowest = speeds[speeds >= steerage_way(conditions.ship) - 1e-3].min()
    cells: Mask = (bearing >= HEAVE_TO[0]) & (bearing <= HEAVE_TO[1]) & (speeds == slowest)
    return cells


def unseamanlike(penalties: PenaltyChart, headings: Array, speeds: Array, passage: Mask) -> Mask:
    """Where she must not be sent. Short of a heavy sea, she may keep a clear course of her `passage`."""
    conditions = penalties.chart.conditions
    ship, barred = conditions.ship, np.zeros(penalties.clear.shape, bool)
    if conditions.any_direction:
        return barred
    for train in following.wave_trains(conditions.sea):
        length, bearing = wavelength(train), bearing_deg(train, headings)
        if train.hs <= 0.04 * ship.length or length <= 0.8 * ship.length:
            continue
        heavy = train.hs >= following.heavy_sea(ship)
        running = (bearing >= RUNNING) & (heavy | ~(passage & penalties.clear))
        if ship.kind == "fast-craft":
            barred |= running & (speeds >= BOW_DIVING * length / train.tp)
        if ship.length < SMALL_VESSEL:
            barred |= running & ~(penalties.clear & (speeds < RUNNING_SPEED * KNOT * math.sqrt(ship.length)))
            barred |= heavy & (bearing >= QUARTERING) & ~passage & ~penalties.clear
            if (heavy and train.hs > BREAKING * length) or train.hs >= HIGHEST_SHARE * ship.length:
                barred |= bearing >= BEAM_ON
    return barred
