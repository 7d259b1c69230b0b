"""Builds a hull for a ship without offsets, from her particulars and the typical shape of her kind.

The regressions are those of the ship design textbooks (Schneekluth and Bertram, Ship Design for Efficiency
and Economy; Parsons, Parametric Design) and, for wide sterns, of Kristensen and Lützen, Prediction of
Resistance and Propulsion Power of Ships. They are recalled, and not checked against their source.
"""

import math
from dataclasses import astuple, dataclass, replace
from functools import lru_cache

import numpy as np

from onboard.ship.hull.form import Body, Form, draw
from onboard.ship.hull.hydrostatics import immersed_sections
from onboard.ship.hull.shape import Hull
from onboard.ship.model import Kind


@dataclass(frozen=True)
class Particulars:
    """What every ship file gives of the hull, in m and rad."""

    kind: Kind
    length: float
    breadth: float
    depth: float
    draught: float
    block_coefficient: float
    deadrise: float | None = None


@dataclass(frozen=True)
class _Shape:
    """How ships of one kind are shaped. See `Body` and `Form` for the terms."""

    waterplane_base: float
    waterplane_slope: float
    """The waterplane coefficient is Cw = waterplane_base + waterplane_slope·Cp."""
    skew: float
    """How much fuller than the mean the after waterline is."""
    stern_vee: float
    bow_vee: float
    transom: float
    aft_deck: float
    fore_deck: float


_WIDE_FLAT_STERN = _Shape(0.55, 0.45, 0.10, 1.2, 0.5, 0.95, 1.03, 0.95)
_FREIGHTER = _Shape(0.180, 0.860, 0.03, 0.9, 0.3, 0.60, 0.97, 0.88)
_SHAPES: dict[Kind, _Shape] = {
    "container": _Shape(0.262, 0.810, 0.07, 1.1, 0.4, 0.90, 1.02, 0.92),
    "car-carrier": _WIDE_FLAT_STERN,
    "ro-ro": _WIDE_FLAT_STERN,
    "passenger": replace(_WIDE_FLAT_STERN, fore_deck=0.88),
    "cargo": _FREIGHTER,
    "tanker": _FREIGHTER,
    "bulk-carrier": _FREIGHTER,
    "fishing": _Shape(0.262, 0.810, 0.09, 1.0, 0.7, 0.80, 1.00, 0.82),
    "fast-craft": _Shape(0.444, 0.520, 0.14, 1.0, 0.8, 0.88, 0.98, 0.82),
}
_FEEDER_TO_PANAMAX = (25.0, 32.0)
"""Breadths, m, over which container ships take on the wide stern that carries their deck stacks."""
_WORKBOAT_TO_FREIGHTER = (4.5, 5.5)
"""The range of L/B over which cargo ships lose the wide stern of supply and research vessels."""
_FULLEST_PLANING_PRISMATIC = 0.88


def typical_form(ship: Particulars) -> Form:
    """Return the typical form of her kind with her block coefficient.

    Her draught is taken as the design draught.
    """
    shape = _typical_shape(ship)
    midship = _midship_coefficient(ship)
    prismatic = ship.block_coefficient / midship
    waterplane = max(shape.waterplane_base + shape.waterplane_slope * prismatic, prismatic + 0.02)
    aft = min(waterplane + shape.skew, 0.98)
    fore = min(2 * waterplane - aft, 0.98)
    # LCB = 19.4·Cp − 13.5 per cent of L forward of amidships. Moving a share δ of the
    # prismatic coefficient from the after body to the fore body moves LCB by about 0.45·δ·L.
    lcb = -0.06 if ship.kind == "fast-craft" else (19.4 * prismatic - 13.5) / 100
    shift = lcb / 0.45

    def body(waterline: float, own_prismatic: float, deck: float, vee: float, hollow: float) -> Body:
        taper = max(waterline - own_prismatic, 0.01) / (vee / 2 + (1 - vee) / 4)
        return Body(waterline, max(deck, waterline + 0.03), taper, vee, hollow, overhang=0.04)

    form = Form(
        ship.length,
        ship.breadth,
        ship.depth,
        ship.draught,
        midship,
        hard_chine=ship.kind == "fast-craft",
        transom=shape.transom,
        aft=body(aft, prismatic - shift, shape.aft_deck, shape.stern_vee, hollow=1.3),
        fore=body(fore, prismatic + shift, shape.fore_deck, shape.bow_vee, hollow=1.6),
    )
    low, high = 0.0, 8.0
    for _ in range(20):
        middle = (low + high) / 2
        if _block_coefficient(draw(_tapered(form, middle)), ship) > ship.block_coefficient:
            low = middle
        else:
            high = middle
    return _tapered(form, low)


@lru_cache(maxsize=16)
def fitted_hull(ship: Particulars) -> Hull:
    """Return a hull of her kind with her particulars, for block coefficients from 0.25 to 1."""
    hull = draw(typical_form(ship))
    # The family of forms cannot make the fullest hulls, so those are blended with a box.
    box = Hull(hull.x, hull.z, np.full_like(hull.half_breadth, ship.breadth / 2))
    reached = _block_coefficient(hull, ship)
    share = max(ship.block_coefficient - reached, 0) / (_block_coefficient(box, ship) - reached)
    return replace(hull, half_breadth=(1 - share) * hull.half_breadth + share * box.half_breadth)


def _typical_shape(ship: Particulars) -> _Shape:
    """Return her kind's typical shape, moved towards a wide flat stern if her proportions suggest one."""
    wide = 0.0
    if ship.kind == "container":
        wide = float(np.interp(ship.breadth, _FEEDER_TO_PANAMAX, (0, 1)))
    elif ship.kind == "cargo":
        wide = float(np.interp(ship.length / ship.breadth, _WORKBOAT_TO_FREIGHTER, (1, 0)))
    pairs = zip(astuple(_SHAPES[ship.kind]), astuple(_WIDE_FLAT_STERN), strict=True)
    return _Shape(*(own + wide * (other - own) for own, other in pairs))


def _midship_coefficient(ship: Particulars) -> float:
    """Return Cm: from the deadrise for a fast craft, and otherwise by HSVA's Cm = 1/(1 + (1 − Cb)^3.5)."""
    if ship.kind != "fast-craft" or ship.deadrise is None:
        return 1 / (1 + math.pow(1 - ship.block_coefficient, 3.5))
    chine = ship.breadth / 2 * math.tan(ship.deadrise) / ship.draught
    vee = 1 - chine / 2 if chine < 1 else 0.5 / chine
    # A bottom too steep to hold her displacement is flattened.
    return min(max(vee, ship.block_coefficient / _FULLEST_PLANING_PRISMATIC), 0.99)


def _tapered(form: Form, factor: float) -> Form:
    aft, fore = (replace(body, taper=body.taper * factor) for body in (form.aft, form.fore))
    return replace(form, aft=aft, fore=fore)


def _block_coefficient(hull: Hull, ship: Particulars) -> float:
    volume = float(immersed_sections(hull, ship.draught).area @ hull.station_lengths())
    return volume / (ship.length * ship.breadth * ship.draught)
