"""Cuts offsets from a shipyard's model of the hull, and finds its baseline, its bow and its origin."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from onboard.errors import InputError
from onboard.files.hulls.check import POSSIBLE, USUAL, Reading
from onboard.ship.doubts import looks_reversed
from onboard.ship.hull.fitted import Particulars
from onboard.ship.hull.shape import Hull
from onboard.units import Array

_WATERLINES, _WATERLINES_BELOW = 56, 6
"""How many waterlines are cut above the baseline, and how many through a keel or a dome below it."""


class Component(NamedTuple):
    """One part of a model, as sections in metres. Its z runs up, from any origin."""

    x: Array
    """The place of each section, in rising order."""
    sections: list[Array]
    """The line segments of each section, indexed [segment][end][y, z]."""


def readings_of(
    name: str, model: list[Component], ship: Particulars, notes: list[str], penalty: float = USUAL
) -> Iterator[Reading]:
    """Yield the model's offsets for each height at which its baseline may be."""
    heights = np.concatenate([each[..., 1].ravel() for part in model for each in part.sections])
    lowest, highest = float(heights.min()), float(heights.max())
    bottom = _bottom_amidships(model, lowest, ship)
    keel = "the bottom of the hull amidships, without any keel or dome,"
    # With a keel or a dome, her draught may be measured from its underside or from the hull's own bottom.
    baselines = [(lowest, "its lowest point", USUAL)]
    if bottom - lowest > 0.02 * ship.draught:
        baselines.insert(0, (bottom, keel, USUAL))
    if lowest - 0.1 * ship.draught < 0 < bottom + 0.3 * ship.draught:
        baselines = [(0.0, "", USUAL)] + [
            (base, words, POSSIBLE) for base, words, _ in baselines if abs(base) > 0.02 * ship.draught
        ]
    for base, words, own_penalty in baselines:
        z = _waterlines(lowest - base, highest - base, ship)
        x, half_breadth = _cut(model, z + base)
        note = [f"{name}: {words} is taken as the baseline. It is {base:+.4g} m from the origin."] * bool(
            words
        )
        yield Reading(Hull(x, z, _without_cracks(half_breadth, z)), (*notes, *note), penalty + own_penalty)


def from_aft_perpendicular(name: str, reading: Reading, ship: Particulars, may_turn: bool) -> Reading:
    """Return a model's reading with x running forward from the aft perpendicular.

    A model may have any origin. If `may_turn` is true, it may also have its bow at the low end of x.
    """
    x, z, y = reading.hull.x, reading.hull.z, reading.hull.half_breadth
    length, notes = ship.length, list(reading.notes)
    if not 0.9 < np.ptp(x) / length < 1.3 or z[-1] < ship.draught or not y[:, z < ship.draught].any():
        raise InputError(
            f"{name}: the hull in it is {np.ptp(x):.4g} m long, {2 * y.max():.3g} m wide and "
            f"{z[-1]:.3g} m high, but her length is {length:g} m and her draught {ship.draught:g} m. "
            "Give a model of her whole hull, at full scale in a usual unit."
        )
    if may_turn and looks_reversed(reading.hull, ship):
        x, y = -x[::-1], y[::-1]
        notes.append(f"{name}: by its shape, the bow is taken to be at the low end of the mesh.")
    origins = [
        at
        for at in (0, -length, -length / 2)
        if -0.15 < (x[0] - at) / length < 0.02 and x[-1] - at > 0.98 * length
    ]
    if not origins:
        afloat = np.flatnonzero([np.interp(ship.draught, z, section) > 0 for section in y])
        origins = [x[afloat[-1] if afloat.size else -1] - length]
        notes.append(f"{name}: the stem at her waterline is taken as the forward perpendicular.")
    return Reading(Hull(x - origins[0], z, y), tuple(notes))


def _bottom_amidships(model: list[Component], lowest: float, ship: Particulars) -> float:
    """Return the height at which the bottom amidships meets the centreline, if continued through any keel."""
    main = max(model, key=lambda part: np.ptp(part.x))
    midships = main.sections[int(np.abs(main.x - (main.x[0] + main.x[-1]) / 2).argmin())]
    z = lowest + np.linspace(0, 2 * ship.draught, 4000)
    widest = _widest(midships, z)
    inner, outer = (z[np.argmax(widest > share * ship.breadth)] for share in (0.08, 0.16))
    return max(float(2 * inner - outer), lowest) if outer >= inner else lowest


def _waterlines(lowest: float, highest: float, ship: Particulars) -> Array:
    """Return the heights at which to cut the hull, spaced most closely at the bilge.

    They lie a little away from the baseline and the top, so that they miss a flat bottom and a flat deck.
    """
    margin = 0.001 * ship.draught
    bottom = max(lowest, 0) + margin
    top = max(min(highest - margin, ship.depth), bottom + margin)
    below = np.linspace(lowest + margin, -3 * margin, _WATERLINES_BELOW * (lowest < -10 * margin))
    return np.concatenate([below, bottom + (top - bottom) * np.linspace(0, 1, _WATERLINES) ** 1.5])


def _cut(model: list[Component], z: Array) -> tuple[Array, Array]:
    """Return the stations, and the largest half-breadth of any component by [station][waterline]."""
    longest = max(model, key=lambda part: np.ptp(part.x))
    x = np.unique(np.concatenate([longest.x, *(part.x[[0, -1]] for part in model)]))
    half_breadth = np.zeros((x.size, z.size))
    for part in model:
        own = np.array([_widest(section, z) for section in part.sections])
        half_breadth = np.maximum(half_breadth, np.array([np.interp(x, part.x, y, 0, 0) for y in own.T]).T)
    return x, half_breadth


def _widest(segments: Array, z: Array) -> Array:
    """Return the largest half-breadth that a section's segments reach at each of the rising heights `z`."""
    first, end = np.searchsorted(z, np.sort(segments[..., 1], axis=1).T)
    counts = end - first
    # List each pair of a segment and a waterline that crosses it.
    level = np.arange(counts.sum()) + np.repeat(end - counts.cumsum(), counts)
    (y0, z0), (y1, z1) = np.repeat(segments, counts, axis=0).transpose(1, 2, 0)
    widest = np.zeros(z.size)
    np.maximum.at(widest, level, np.abs(y0 + (z[level] - z0) / (z1 - z0) * (y1 - y0)))
    return widest


def _without_cracks(half_breadth: Array, z: Array) -> Array:
    """Fill in, by interpolation, half-breadths lost where a waterline passes between two mesh patches."""
    y = half_breadth
    around = np.minimum(np.minimum(y[:-2, 1:-1], y[2:, 1:-1]), np.minimum(y[1:-1, :-2], y[1:-1, 2:]))
    above_and_below = np.minimum(y[1:-1, :-2], y[1:-1, 2:])
    cracks = (y[1:-1, 1:-1] < 0.2 * above_and_below) & ((around > 0) | (above_and_below > 0.2 * y.max()))
    share = (z[1:-1] - z[:-2]) / (z[2:] - z[:-2])
    y[1:-1, 1:-1] = np.where(cracks, y[1:-1, :-2] + share * (y[1:-1, 2:] - y[1:-1, :-2]), y[1:-1, 1:-1])
    return y
