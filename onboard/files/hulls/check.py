"""Checks every hull that is read against the length, breadth, displacement and KM that her papers state.

Where a file can be read in several ways, the same comparison chooses between them.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from onboard.errors import InputError
from onboard.ship.hull.fitted import Particulars, fitted_hull
from onboard.ship.hull.hydrostatics import calm_water, immersed_sections
from onboard.ship.hull.shape import Hull
from onboard.units import SEAWATER_DENSITY

USUAL, POSSIBLE, RARE = 0.0, 3.0, 6.0
"""The penalty that is added to the misfit of a reading. It is larger if few files are written that way."""
_OVERALL_LENGTH = (0.98, 1.12)
"""The usual range of a hull's overall length, divided by her length between perpendiculars."""
_HIGHEST = 1.3
"""A forecastle or a bulwark may reach this many times her depth."""
_DOUBTED = 2.5
"""A figure is reported if it is this many standard deviations from the stated one."""


class Reading(NamedTuple):
    """One way to read a file as a hull, with notes on what it assumes."""

    hull: Hull
    notes: tuple[str, ...] = ()
    penalty: float = USUAL


class Stated(NamedTuple):
    """What her papers say that the hull must have at her draught, in m³ and m."""

    volume: float
    km: float
    table: str | None = None
    """The name of the hydrostatic table that gives these. None if they are estimated from her particulars."""

    @classmethod
    def by_particulars(cls, ship: Particulars) -> "Stated":
        return cls(ship.block_coefficient * _box(ship), calm_water(fitted_hull(ship), ship.draught).km)

    def errors(self, volume: float, km: float) -> tuple[float, float]:
        """Return the errors of a hull's volume and KM, in standard deviations.

        A light ship often states her loaded block coefficient, so a hull may well displace less than that.
        """
        of_volume, of_km = (0.01, 0.01) if self.table else (0.03 if volume > self.volume else 0.04, 0.08)
        return math.log(volume / self.volume) / of_volume, math.log(max(km / self.km, 0.01)) / of_km


def best_reading(readings: Sequence[Reading], ship: Particulars, stated: Stated) -> Reading:
    """Return the reading that agrees best with her papers. In a tie it is the first."""
    return min(readings, key=lambda reading: reading.penalty + _misfit(reading.hull, ship, stated))


def checked(name: str, hull: Hull, ship: Particulars, stated: Stated, is_guessed: bool = False) -> list[str]:
    """Return notes on each figure in which the hull differs from her papers.

    If a figure differs, or the reading `is_guessed`, the first note gives the hull's main figures.
    """
    water, notes = calm_water(hull, ship.draught), []
    of_volume, of_km = stated.errors(water.volume, water.km)
    if abs(of_volume) > _DOUBTED:
        notes.append(f"{stated.table or 'Her block_coefficient'} gives {tonnes(stated.volume)}.")
    if abs(of_km) > _DOUBTED:
        source = f"{stated.table} gives KM" if stated.table else "A usual hull of her size has a KM of about"
        notes.append(f"{source} {stated.km:.2f} m.")
    if hull.z[-1] > (_HIGHEST + 0.3) * ship.depth:
        notes.append(f"Its top waterline, at {hull.z[-1]:g} m, is far above her depth of {ship.depth:g} m.")
    if not (notes or is_guessed):
        return []
    advice = ["Check the file, its units and her particulars."] * bool(notes)
    return [" ".join([f"{name}: as read, {figures(hull, ship.draught)}.", *notes, *advice])]


def figures(hull: Hull, draught: float) -> str:
    """Return words for a hull's length, breadth, displacement and KM."""
    water = calm_water(hull, draught)
    return (
        f"the hull is {np.ptp(hull.x):.1f} m long and {2 * hull.half_breadth.max():.1f} m wide. At a draught "
        f"of {draught:g} m she displaces {tonnes(water.volume)}, and KM is {water.km:.2f} m"
    )


def tonnes(volume: float) -> str:
    mass = volume * SEAWATER_DENSITY / 1000
    return f"{mass:,.{int(mass < 100)}f} t"


def check_block_coefficient(name: str, volume: float, ship: Particulars) -> None:
    """Refuse a table whose displaced volume does not fit the ship file's block coefficient.

    The file's value may be up to 18% higher, because a light ship often states her loaded coefficient.
    """
    found = volume / _box(ship)
    if not 0.9 * found <= ship.block_coefficient <= 1.18 * found:
        raise InputError(
            f"{name}: at a draught of {ship.draught:g} m the block coefficient here is {found:.3f}, "
            f"but the ship file's is {ship.block_coefficient:g}. Correct whichever is wrong."
        )


def _misfit(hull: Hull, ship: Particulars, stated: Stated) -> float:
    """Return the sum of the squared errors of a hull's figures, each in standard deviations."""
    if min(hull.x.size, hull.z.size) < 2 or hull.half_breadth.min() < 0:
        return math.inf
    sections = immersed_sections(hull, ship.draught)
    if not (sections.half_breadth * sections.area).any():
        return math.inf
    water, length = calm_water(hull, ship.draught), float(np.ptp(hull.x)) / ship.length
    return (
        math.hypot(
            *stated.errors(water.volume, water.km),
            max(_OVERALL_LENGTH[0] - length, length - _OVERALL_LENGTH[1], 0) / 0.02,
            (2 * hull.half_breadth.max() / ship.breadth - 1) / 0.02,
            max(hull.z[-1] / ship.depth - _HIGHEST, 0) / 0.15,
            # A hull widens upward, so her centre of buoyancy is above half her draught.
            max(0.5 - water.kb / ship.draught, 0) / 0.005,
        )
        ** 2
    )


def _box(ship: Particulars) -> float:
    return ship.length * ship.breadth * ship.draught
