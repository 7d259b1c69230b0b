"""Upright hydrostatics, integrated exactly over sections that are straight between their offsets."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from onboard.ship.hull.shape import Hull
from onboard.units import Array


@dataclass(frozen=True)
class Hydrostatics:
    """Hydrostatics on an even keel. Heights are above the baseline, lengths from the aft perpendicular, m."""

    volume: float
    kb: float
    km: float
    lcb: float
    lcf: float
    waterplane_area: float
    midship_coefficient: float
    """The largest section's area over its greatest immersed breadth times the draught."""


@dataclass(frozen=True)
class Sections:
    """The immersed part of each upright section."""

    area: Array
    moment: Array
    """The moment of the area about the baseline, m³."""
    half_breadth: Array
    """The half-breadth at the water's surface, m. It is zero if the section is dry or wholly under water."""


def immersed_sections(hull: Hull, water: "Array | float") -> Sections:
    """Return the sections below `water`: its height above the baseline, m, as one value or [...][station]."""
    step = np.diff(hull.z)
    foot = hull.half_breadth[:, :-1]
    over = np.asarray(water)[..., None] - hull.z[:-1]
    wet = np.clip(over, 0, step)
    head = foot + np.diff(hull.half_breadth) / step * wet
    area = (foot + head) * wet
    moment = area * hull.z[:-1] + (foot + 2 * head) * wet**2 / 3
    return Sections(area.sum(-1), moment.sum(-1), (head * ((over > 0) & (over <= step))).sum(-1))


def metacentre_height(hull: Hull, sections: Sections) -> Array:
    """Return KM = KB + I/∇, m, where I = ⅔∫y³dx is the waterplane's inertia about the centreline."""
    lengths = hull.station_lengths()
    km: Array = (sections.moment + 2 / 3 * sections.half_breadth**3) @ lengths / (sections.area @ lengths)
    return km


def calm_water(hull: Hull, draught: float) -> Hydrostatics:
    """Return the hydrostatics at a draught between the keel and the deck, m.

    For an even keel. See docs/methods/hull.md.
    """
    hull = hull.refined()
    lengths = hull.station_lengths()
    sections = immersed_sections(hull, draught)
    volume = float(sections.area @ lengths)
    waterplane = float(2 * sections.half_breadth @ lengths)
    largest = sections.area.argmax()
    widest = hull.half_breadth[largest, hull.z <= draught].max(initial=sections.half_breadth[largest])
    return Hydrostatics(
        volume=volume,
        kb=float(sections.moment @ lengths) / volume,
        km=float(metacentre_height(hull, sections)),
        lcb=float(sections.area * hull.x @ lengths) / volume,
        lcf=float(2 * sections.half_breadth * hull.x @ lengths) / waterplane,
        waterplane_area=waterplane,
        midship_coefficient=float(sections.area[largest] / (2 * widest * draught)),
    )


cached_calm_water = lru_cache(maxsize=16)(calm_water)
"""`calm_water`, for callers that ask about one hull at one draught many times."""
