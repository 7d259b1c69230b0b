"""The few rules of seamanship that no hazard expresses. They bar courses, whatever those would cost.

The thresholds are Onboard's own, apart from those of MSC.1/Circ.1228 and Circ.1329.
"""

import math

import numpy as np

from onboard.advice.harm import HarmChart
from onboard.hazards.base import Mask
from onboard.hazards.following_seas import sector
from onboard.hazards.following_seas.surf_riding import MARGINAL_SPEED
from onboard.hazards.sea_too_high import BREAKING, HIGHEST_SHARE
from onboard.ship.model import SMALL_VESSEL
from onboard.units import KNOT, Array, signed_angle
from onboard.waves.sea import WaveSystem
from onboard.waves.spectrum import wavelength

ON_THE_BOW, BEAM_ON, QUARTERING, RUNNING = 45, 60, 110, 135
"""Degrees between the bow and the sea."""
BOW_DIVING = 0.7
"""A fast craft may bury her bow when she runs at this share of the waves' speed."""
KEEPING_PACE = 0.6
"""A ship that runs at this share of the waves' speed stays long on each crest."""
LIFTING_SEA = (0.02, 0.6)
"""Waves take her stability on the crest from this Hs and this wavelength, as shares of her length."""


def bearing_deg(system: WaveSystem, headings: "Array | float") -> Array:
    return np.asarray(np.degrees(np.abs(signed_angle(system.direction - np.asarray(headings)))).round(6))


def unseamanlike(harm: HarmChart, headings: Array, speeds: Array, on_passage: Mask) -> Mask:
    """Return the cells to which she must not be sent. `on_passage` marks those on the master's own course."""
    conditions = harm.chart.conditions
    ship, barred = conditions.ship, np.zeros(harm.clear.shape, bool)
    if conditions.any_direction:
        return barred
    for train in sector.wave_trains(conditions.sea):
        length, bearing = wavelength(train), bearing_deg(train, headings)
        if train.hs <= 0.04 * ship.length or length <= 0.8 * ship.length:
            continue
        is_heavy = train.hs >= sector.heavy_sea(ship)
        if ship.kind == "fast-craft":
            dives = (bearing >= RUNNING) & (speeds >= BOW_DIVING * length / train.tp)
            barred |= dives & (is_heavy | ~on_passage)
            # Her roll is not judged as a danger, so nothing else would keep her from lying beam-on.
            barred |= is_heavy & (bearing >= BEAM_ON) & ~on_passage & ~harm.clear
        if ship.length < SMALL_VESSEL:
            is_easy = harm.clear & (speeds < MARGINAL_SPEED * KNOT * math.sqrt(ship.length))
            barred |= (bearing >= (QUARTERING if is_heavy else RUNNING)) & ~on_passage & ~is_easy
            if (is_heavy and train.hs > BREAKING * length) or train.hs >= HIGHEST_SHARE * ship.length:
                barred |= bearing >= BEAM_ON
    return barred


def near_the_waves_speed(harm: HarmChart, headings: Array, speeds: Array) -> Mask:
    """Return the cells in which she nearly keeps pace with a following sea. She is never sped up into them.

    More speed would keep her longer on the crest (MSC.1/Circ.1228, 4.2). A fast craft can outrun the waves.
    """
    conditions = harm.chart.conditions
    ship, near = conditions.ship, np.zeros(harm.clear.shape, bool)
    if conditions.any_direction or ship.kind == "fast-craft":
        return near
    for train in sector.wave_trains(conditions.sea):
        length = wavelength(train)
        if train.hs >= LIFTING_SEA[0] * ship.length and length >= LIFTING_SEA[1] * ship.length:
            near |= -speeds * np.cos(train.direction - headings) >= KEEPING_PACE * length / train.tp
    return near
