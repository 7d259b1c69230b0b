"""A family of hull forms, drawn waterline by waterline from a few coefficients."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from onboard.ship.hull.shape import Hull
from onboard.units import Array

_EXPONENTS = np.geomspace(0.3, 300, 120)
_ABSCISSAE = (np.arange(400) + 0.5) / 400
_POWERS = _ABSCISSAE ** _EXPONENTS[:, None]
_BILGE_HOLLOW = 0.4
_STERN_FRAME = 0.06
"""How far forward of the perpendicular the keel ends under an overhanging stern, in half-lengths."""


@dataclass(frozen=True)
class Body:
    """The fore or the after half of a hull. A waterline's fullness is its area over ½L times its breadth."""

    waterline: float
    """Fullness at the design draught."""
    deck: float
    """Fullness at the deck, the overhang included."""
    taper: float
    """Fullness lost from the design waterline down to the keel."""
    vee: float
    """The share of the taper that is linear in depth: near 0 for U sections, 1 or more for V or pram."""
    hollow: float
    """The shape of the waterlines: 1 if they are convex to their ends, and more if they are hollow."""
    overhang: float
    """How far the deck reaches beyond the perpendicular, in half-lengths."""


@dataclass(frozen=True)
class Form:
    """All that is needed to draw a hull. Lengths in m."""

    length: float
    breadth: float
    depth: float
    design_draught: float
    midship_coefficient: float
    hard_chine: bool
    """Whether the hull has a straight V bottom, and a transom that reaches the keel."""
    transom: float
    """The transom's greatest breadth, as a share of the ship's breadth."""
    aft: Body
    fore: Body


def draw(form: Form) -> Hull:
    """Return the form's offsets from the keel to the deck, m. See docs/methods/hull.md."""
    z = _waterlines(form)
    below = np.clip(1 - z / form.design_draught, 0, 1)
    above = np.clip(z / form.design_draught - 1, 0, None)

    # The stern fills out quickly above the water; the bow's flare grows towards the deck.
    aft, fore = form.aft, form.fore
    room = max(aft.deck - aft.waterline, 1e-3)
    filled = 1 - np.exp(-max(aft.taper * aft.vee, 0.05) * above / room)
    height = above / above[-1]
    flare = max(fore.deck - fore.waterline, 0)
    straight = min(fore.taper * fore.vee * above[-1], flare)
    aft_fullness = _underwater(aft, below) + room * filled
    fore_fullness = _underwater(fore, below) + straight * height + (flare - straight) * height**1.5

    if form.hard_chine:
        stern, aft_fullness = np.ones_like(z), np.minimum(aft_fullness, 0.99)
        # The transom narrows as far as it must to leave the run a fair parabola.
        transom = np.clip(3 * aft_fullness - 2, 0, form.transom)
    else:
        stern = 1 + aft.overhang - (aft.overhang + _STERN_FRAME) * np.minimum(below / 0.25, 1)
        transom = form.transom * filled
    stem = 1 + fore.overhang * height

    # Stations close up towards the ends, where the shape changes fastest.
    spread = np.linspace(0, 1, 25)
    spread = (spread + np.sin(np.pi / 2 * spread)) / 2
    astern, ahead = spread[::-1] * stern[-1], spread[1:] * stem[-1]
    run = _curve(astern[:, None] / stern, (aft_fullness / stern - transom) / (1 - transom), aft.hollow)
    entrance = _curve(ahead[:, None] / stem, fore_fullness / stem, fore.hollow)
    plan = np.vstack([transom + (1 - transom) * run, entrance])
    plan = np.maximum.accumulate(plan, axis=1)  # No tumblehome.
    x = form.length / 2 * np.concatenate([1 - astern, 1 + ahead])
    return Hull(x, z, form.breadth / 2 * plan * _midship_section(form, z, below))


def _underwater(body: Body, below: Array) -> Array:
    return body.waterline - body.taper * (body.vee * below + (1 - body.vee) * below**3)


def _curve(position: Array, fullness: "Array | float", hollow: float) -> Array:
    """Return (1 − sᵖ)^hollow at positions s from 0 to 1, with p such that the area under it is `fullness`."""
    exponent = np.interp(fullness, _areas(hollow), _EXPONENTS)
    curve: Array = (1 - np.minimum(position, 1) ** exponent) ** hollow
    return curve


@lru_cache(maxsize=16)
def _areas(hollow: float) -> Array:
    """Return the area under the curve (1 − sᵖ)^hollow for each p in _EXPONENTS."""
    return np.asarray(((1 - _POWERS) ** hollow).mean(axis=1))


def _chine_height(form: Form) -> float:
    """Return the height at which a V bottom of this midship coefficient reaches the full breadth, m."""
    fullness = form.midship_coefficient
    return form.design_draught * (2 * (1 - fullness) if fullness > 0.5 else 0.5 / fullness)


def _midship_section(form: Form, z: Array, below: Array) -> Array:
    if form.hard_chine:
        return np.minimum(z / _chine_height(form), 1)
    return _curve(below, form.midship_coefficient, _BILGE_HOLLOW)


def _waterlines(form: Form) -> Array:
    """Return the heights of the waterlines, m. They are closest at the bilge and the design waterline."""
    under = form.design_draught * (1 - np.cos(np.linspace(0, np.pi, 17)[:-1])) / 2
    over = form.design_draught + (form.depth - form.design_draught) * np.linspace(0, 1, 13) ** 1.7
    z = np.concatenate([under, over])
    if form.hard_chine:
        z[1 + np.abs(z[1:-1] - _chine_height(form)).argmin()] = min(_chine_height(form), z[-2])
    return z
