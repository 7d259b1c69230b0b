"""Reads a hull's offsets, in any form that a shipyard delivers, and checks them for holes and slips."""

from collections import Counter

import numpy as np

from onboard.errors import InputError
from onboard.files.hulls.check import Stated, best_reading, check_block_coefficient, checked
from onboard.files.hulls.ghs import ghs_readings, is_ghs
from onboard.files.hulls.grids import COLUMNS, grid_in, in_metres
from onboard.files.hulls.models import from_aft_perpendicular
from onboard.files.hulls.stl import is_mesh, mesh_readings
from onboard.files.reading.sheets import sheets_of
from onboard.files.reading.table import NoHeader, Table, named_if_no_table, table_in
from onboard.ship.hull.fitted import Particulars
from onboard.ship.hull.hydrostatics import immersed_sections
from onboard.ship.hull.shape import Hull
from onboard.ship.hull.stations import Station, gridded
from onboard.units import Array

_OTHER_UNITS = {"millimetres": 1000, "centimetres": 100, "inches": 39.37, "feet": 3.281}
"""Units that offsets may be given in by mistake, and how many of each make a metre."""


def hull_from_offsets(
    name: str, data: bytes, ship: Particulars, stated: Stated | None = None
) -> tuple[Hull, float, tuple[str, ...]]:
    """Return the hull, the height of the highest waterline in the offsets, and notes on how they were read.

    If the offsets stop below the deck, the hull is continued up to it. `stated` is what her hydrostatic
    table says, if she has one too.
    """
    stated = stated or Stated.by_particulars(ship)
    table, notes = _as_table(name, data, ship, stated)
    x, z, y = (table.numbers(column) for column in COLUMNS)
    if y.min() < 0:
        raise table.fault(
            int(y.argmin()), f"half_breadth_m is {y.min():g}. Give one side only, as positive numbers."
        )
    _check_extent(table, x, z, y, ship)
    stations = _stations(table, x.round(3), z.round(3), y)
    _check_waterlines(name, stations, ship)
    hull = gridded(stations, ship.depth, ship.draught)
    _check_holes(name, hull, ship)
    volume = float(immersed_sections(hull, ship.draught).area @ hull.station_lengths())
    check_block_coefficient(name, volume, ship)
    return hull, float(z.max()), (*table.notes, *notes, *checked(name, hull, ship, stated, bool(notes)))


def _as_table(name: str, data: bytes, ship: Particulars, stated: Stated) -> tuple[Table, tuple[str, ...]]:
    """Return the offsets as a table of x_m, z_m and half_breadth_m, and notes on what was assumed."""
    if (is_stl := is_mesh(data)) or is_ghs(data):
        readings = list((mesh_readings if is_stl else ghs_readings)(name, data, ship))
        hull, notes, _ = from_aft_perpendicular(name, best_reading(readings, ship, stated), ship, is_stl)
        columns = (*np.meshgrid(hull.x, hull.z, indexing="ij"), hull.half_breadth)
        return Table.of(name, dict(zip(COLUMNS, columns, strict=True))), notes
    if name.lower().endswith((".stl", ".gf")):
        raise InputError(f"{name}: this hull model is cut short or damaged. Export it again.")
    sheets = sheets_of(name, data)
    try:
        return table_in(name, sheets, COLUMNS), ()
    except InputError as error:
        for sheet in sheets:
            if grid := grid_in(name, sheet):
                return in_metres(name, grid, ship, stated)
        raise named_if_no_table(name, data, error) if isinstance(error, NoHeader) else error from None


def _check_extent(table: Table, x: Array, z: Array, y: Array, ship: Particulars) -> None:
    name = table.name
    length, breadth = float(np.ptp(x)) / ship.length, 2 * float(y.max()) / ship.breadth
    for unit, factor in _OTHER_UNITS.items():
        for column, ratio in (("x_m", length), ("half_breadth_m", breadth)):
            if 0.9 < ratio / factor < 1.25:
                raise InputError(f"{name}: {column} seems to be in {unit}. Give all three columns in metres.")
    if not (-0.2 < x.min() / ship.length < 0.1 and 0.9 < x.max() / ship.length < 1.2):
        raise InputError(
            f"{name}: the stations run from {x.min():g} to {x.max():g} m, but length_m is {ship.length:g}. "
            "Give the whole length, in metres forward of the aft perpendicular (not from amidships)."
        )
    if not 0.93 < breadth < 1.07:
        fix = (
            "These seem to be full breadths: halve them."
            if 1.9 < breadth < 2.1
            else "Correct whichever is wrong."
        )
        raise table.fault(
            int(y.argmax()),
            f"the largest half_breadth_m is {y.max():g}, but breadth_m is {ship.breadth:g}. {fix}",
        )
    if not (-0.8 < z.min() / ship.draught < 0.2 and ship.draught <= z.max() < 4 * ship.depth):
        raise InputError(
            f"{name}: z_m runs from {z.min():g} to {z.max():g}, but the draught is {ship.draught:g} m and "
            f"depth_m {ship.depth:g}. Give metres above the baseline, from the keel past the waterline."
        )


def _stations(table: Table, x: Array, z: Array, y: Array) -> list[Station]:
    rows: dict[float, dict[float, int]] = {}
    for row in range(x.size):
        first = rows.setdefault(x[row], {}).setdefault(z[row], row)
        if y[first] == y[row]:
            continue
        # A flat of bottom or a deck is often drawn by a second point on the centreline.
        if min(y[first], y[row]) > 0:
            raise table.fault(
                row,
                f"x_m = {x[row]:g}, z_m = {z[row]:g} differs on{table.line(first)[1:]}. Keep one.",
            )
        rows[x[row]][z[row]] = row if y[row] > 0 else first
    ordered = ((place, [row for _, row in sorted(rows[place].items())]) for place in sorted(rows))
    return [Station(float(place), z[own], y[own]) for place, own in ordered]


def _check_waterlines(name: str, stations: list[Station], ship: Particulars) -> None:
    """Refuse a station that lacks a waterline which most others have, or that stops under water.

    A station may still have its own set of waterlines.
    """
    counts = Counter(height for station in stations for height in station.z)
    common = {height for height, count in counts.items() if count >= 0.7 * len(stations)}
    for station in stations:
        missing = sorted(
            height for height in common - set(station.z) if station.z[0] < height < station.z[-1]
        )
        if missing and set(station.z[1:-1]) <= common and station.z.size > 2:
            raise _hole_error(
                name, station.x, f"has no row for z_m = {missing[0]:g}, which the other stations have"
            )
        if station.z[-1] < ship.draught and station.half_breadth[-1] > 0.1 * ship.breadth:
            raise _hole_error(name, station.x, f"stops at z_m = {station.z[-1]:g}, under water")


def _check_holes(name: str, hull: Hull, ship: Particulars) -> None:
    y = hull.half_breadth
    # An aperture or the notch over a bulb is open to one end; a hole has hull both ahead and astern.
    beside = np.minimum(np.maximum.accumulate(y), np.maximum.accumulate(y[::-1])[::-1])
    holes = (
        (y == 0) & (beside > 0.1 * ship.breadth) & (hull.z > 0.1 * ship.draught) & (hull.z <= ship.draught)
    )
    for station, level in np.argwhere(holes):
        raise _hole_error(
            name, hull.x[station], f"has no breadth at z_m = {hull.z[level]:g}, with hull ahead and astern"
        )
    area = immersed_sections(hull, ship.draught).area
    gaps = (np.diff(hull.x) > 0.26 * ship.length) & (np.abs(np.diff(area)) > 0.1 * area.max())
    for station in np.flatnonzero(gaps):
        raise _hole_error(name, hull.x[station], f"is followed by none until x_m = {hull.x[station + 1]:g}")


def _hole_error(name: str, x: float, problem: str) -> InputError:
    return InputError(
        f"{name}: the offsets have a hole: the station at x_m = {x:g} {problem}. Add what is missing."
    )
