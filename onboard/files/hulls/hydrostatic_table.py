"""Reads the stability booklet's hydrostatic table, and checks it against the particulars."""

import re

import numpy as np

from onboard.errors import InputError
from onboard.files.hulls.check import Stated, check_block_coefficient, checked
from onboard.files.reading.headings import AFT, FORWARD, squashed
from onboard.files.reading.table import Table, read_table
from onboard.ship.hull.adjusted import Booklet, adjusted_hull
from onboard.ship.hull.fitted import Particulars
from onboard.ship.hull.hydrostatics import calm_water
from onboard.ship.hull.shape import Hull
from onboard.units import SEAWATER_DENSITY, Array

_VOLUME_OF_A_TONNE = 1000 / SEAWATER_DENSITY
_COLUMNS = {
    "km_m": ("km", 1.0),
    "displacement_t": ("volume", _VOLUME_OF_A_TONNE),
    "volume_m3": ("volume", 1.0),
    "tpc_t": ("waterplane_area", 100 * _VOLUME_OF_A_TONNE),
    "waterplane_area_m2": ("waterplane_area", 1.0),
    "kb_m": ("kb", 1.0),
    "lcb_m": ("lcb", 1.0),
    "lcf_m": ("lcf", 1.0),
}
"""The quantity in each column, and its factor to SI. If two give one quantity, the later here is used."""
_WORST_FIT = 0.08
"""The most that the fitted hull may differ from the table, as a share of the table's value.

For LCB and LCF it is a share of the ship's length.
"""


def hull_from_hydrostatic_table(name: str, data: bytes, ship: Particulars) -> tuple[Hull, tuple[str, ...]]:
    """Return a hull of the ship's kind adjusted to the table, and notes on how the table was read."""
    booklet, here, notes = _read(name, data, ship)
    check_block_coefficient(name, here["volume"], ship)
    hull = adjusted_hull(ship, booklet)
    fitted = calm_water(hull, ship.draught)
    for field, value in here.items():
        scale = ship.length if field in ("lcb", "lcf") else value
        if abs(getattr(fitted, field) - value) > _WORST_FIT * scale:
            raise InputError(
                f"{name}: no hull with these particulars fits the table. At {ship.draught:g} m its "
                f"{field} is {value:.5g}, and the nearest hull's {getattr(fitted, field):.5g}. "
                "Check the columns and their units; km_m is the transverse KM."
            )
    return hull, (*notes, *checked(name, hull, ship, Stated(here["volume"], here["km"], "The table")))


def stated_in_table(name: str, data: bytes, ship: Particulars) -> Stated:
    """Return the displacement and KM that the table gives at her draught, to check her offsets against."""
    here = _read(name, data, ship)[1]
    return Stated(here["volume"], here["km"], name)


def hydrostatic_columns(name: str, data: bytes) -> Table:
    return read_table(name, data, ("draught_m", "km_m"), tuple(_COLUMNS))


def _read(name: str, data: bytes, ship: Particulars) -> tuple[Booklet, dict[str, float], list[str]]:
    """Return the table, its values at her draught, and notes on how it was read."""
    table = hydrostatic_columns(name, data)
    notes = list(table.notes)
    booklet = _booklet(table, ship, notes)
    draughts = booklet.draught
    near = np.count_nonzero((draughts > 0.4 * ship.draught) & (draughts < ship.depth))
    if near < 3 or not draughts[0] <= ship.draught <= draughts[-1]:
        raise InputError(
            f"{name}: draught_m runs from {draughts[0]:g} to {draughts[-1]:g}. Give three rows or more, "
            f"in metres, about the ship's draught of {ship.draught:g} m."
        )
    here = {
        field: float(np.interp(ship.draught, draughts, column)) for field, column in booklet.columns.items()
    }
    return booklet, here, notes


def _booklet(table: Table, ship: Particulars, notes: list[str]) -> Booklet:
    draught = table.numbers("draught_m")
    order = np.argsort(draught, kind="stable")
    columns = {}
    for heading, (field, factor) in _COLUMNS.items():
        if not any(table.cells.get(heading, ())):
            continue
        try:
            values = table.numbers(heading)
            if field in ("lcb", "lcf"):
                values = _from_aft_perpendicular(table, heading, values, ship, notes)
            elif (values <= 0).any():
                raise table.fault(
                    int(values.argmin()), f"{heading} is {values.min():g}. It must be more than 0."
                )
        except InputError as error:
            # A bad column is only noted if the hull does not need it and its heading is not our exact name.
            if (
                heading not in table.headings
                or heading == "km_m"
                or (field == "volume" and field not in columns)
            ):
                raise
            notes.append(f"{error} The column is not used.")
            continue
        columns[field] = factor * values[order]
    if not {"volume", "km"} <= set(columns):
        raise InputError(f"{table.name}: fill in km_m, and a column named displacement_t or volume_m3.")
    falling = (np.diff(draught[order]) <= 0) | (np.diff(columns["volume"]) <= 0)
    if falling.any():
        row = int(order[falling.argmax() + 1])
        raise table.fault(
            row, "draught and displacement must rise together. Check this row and the one before."
        )
    return Booklet(draught[order], columns)


def _from_aft_perpendicular(
    table: Table, column: str, values: Array, ship: Particulars, notes: list[str]
) -> Array:
    """Convert LCB or LCF to metres forward of the aft perpendicular, from whichever origin the table uses."""
    heading, length = table.headings.get(column, column), ship.length
    words = squashed(heading)[3:]
    if (np.abs(values / length - 0.5) <= 0.25).all():
        return length - values if "fp" in words or re.search(f"(?:{FORWARD})perp", words) else values
    if (wrong := np.abs(values / length) >= 0.25).any():
        raise table.fault(
            int(wrong.argmax()),
            f"{column} is {values[wrong][0]:g}. "
            "Give metres forward of the aft perpendicular, or from amidships.",
        )
    stated_signs = {sign for sign, word in ((1, FORWARD), (-1, AFT)) if re.search(word, words)}
    sign = (
        stated_signs.pop()
        if len(stated_signs) == 1 and not re.search(rf"-\s*(?:{AFT}|{FORWARD})", heading.lower())
        else _lcf_sign(table, ship)
    )
    name = column[:3].upper()
    fix = f'Head it "{name} aft of midships (m)" or "{name} fwd of midships (m)".'
    if sign is None:
        raise table.fault(0, f"{column} is measured from amidships, but which way? {fix}")
    if stated_signs or not re.search(f"{AFT}|{FORWARD}", words):
        notes.append(
            f"{table.name}: {name} is taken as positive {'forward' if sign > 0 else 'aft'} of amidships, "
            f"since a ship's LCF moves aft as she sinks deeper. Is that so? {fix}"
        )
    return length / 2 + sign * values


def _lcf_sign(table: Table, ship: Particulars) -> int | None:
    """Return +1 if the table's LCF is positive forward, -1 if positive aft, or None if that is unclear.

    LCF moves aft as the stern's overhang immerses. A boat with a transom has no overhang, so this test is not
    used for fast craft and fishing vessels.
    """
    if ship.kind in ("fast-craft", "fishing") or not all(table.cells.get("lcf_m", [""])):
        return None
    draught, lcf = table.numbers("draught_m"), table.numbers("lcf_m")
    moved = lcf[draught.argmax()] - lcf[draught.argmin()]
    # Shallow draughts are needed: deeper than the design draught, the bow's flare moves LCF forward again.
    is_conclusive = abs(moved) > 0.01 * ship.length and draught.min() < 0.8 * ship.draught
    return (1 if moved < 0 else -1) if is_conclusive else None
