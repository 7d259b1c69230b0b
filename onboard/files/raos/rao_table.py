"""Reads the yard's table of RAOs."""

import numpy as np
from numpy.typing import NDArray

from onboard.errors import InputError, printable
from onboard.facts.base import Fact
from onboard.facts.hazards import RoughGuide, TableStops
from onboard.files.raos.veres import is_veres, veres_table
from onboard.files.reading.table import Table, read_table
from onboard.ship.seakeeping.rao_grid import DOFS, LATERAL, Dof, RaoGrid, RaoTable
from onboard.units import KNOT, G, signed_deg

_RANGES = {
    "speed_kn": (0, 100, "knots, from 0 to 100"),
    "wave_bearing_deg": (-180, 360, "degrees from the bow, from 0 to 180"),
    "omega_rad_s": (1e-3, 20, "the wave's own frequency in rad/s, above 0 and up to 20"),
    "amplitude": (0, 1e6, "m/m or rad/m, never negative: the sign belongs in phase_deg"),
    "phase_deg": (-720, 720, "degrees, from -360 to 360"),
}
_AXES = ("speed_kn", "wave_bearing_deg", "omega_rad_s")
RAO_COLUMNS = (*_AXES, "dof", "amplitude", "phase_deg")
_WIDEST_STEP_DEG = 90
_LARGEST = {"heave": 10.0, "pitch": 60.0}
"""The largest amplitudes accepted, in m/m and in rad/m times her length. No ship comes near them."""


def read_raos(name: str, data: bytes, length: float | None) -> RaoTable:
    """Read a grid for each motion. Surge is ignored, and so are port bearings that repeat starboard ones.

    If her `length` is not known, the checks that need it are left out.
    """
    table = veres_table(name, data, length) if is_veres(name, data) else read_table(name, data, RAO_COLUMNS)
    columns = {column: table.numbers(column) for column in _RANGES}
    for column, (low, high, wanted) in _RANGES.items():
        for row in np.flatnonzero((columns[column] < low) | (columns[column] > high))[:1]:
            raise table.fault(row, f"{column} is {columns[column][row]:g}. Give {wanted}.")
    dofs = np.array([cell.lower()[:20] for cell in table.cells["dof"]])
    for row in np.flatnonzero(~np.isin(dofs, [*DOFS, "surge"]))[:1]:
        raise table.fault(
            row, f'dof is "{printable(str(dofs[row]))}". Write one of {", ".join(DOFS)} or surge.'
        )
    for dof, largest in _LARGEST.items():
        size = columns["amplitude"] * (dofs == dof) * (length or 0 if dof == "pitch" else 1)
        if size[row := size.argmax()] > largest:
            raise table.fault(
                int(row),
                f"a {dof} amplitude of {columns['amplitude'][row]:g} is too large for this ship. "
                "Give metres or radians, not degrees, per metre of wave amplitude.",
            )
    grids = {dof: _grid(table, dof, np.flatnonzero(dofs == dof), columns) for dof in DOFS if dof in dofs}
    if not grids:
        raise InputError(f"{name}: the table gives surge only. Add heave and pitch.")
    return RaoTable(grids, _doubts(grids, length) if length else (), table.notes)


def _grid(table: Table, dof: Dof, rows: NDArray[np.intp], columns: dict[str, NDArray[np.float64]]) -> RaoGrid:
    given = columns["wave_bearing_deg"][rows]
    port = (given < 0) | (given > 180)
    bearing = np.abs(signed_deg(given)).round(6).astype(np.float64)
    kept = ~(port & np.isin(bearing, bearing[~port]))
    rows, port = rows[kept], port[kept]
    keys: list[NDArray[np.float64]] = [columns["speed_kn"][rows], bearing[kept], columns["omega_rad_s"][rows]]
    axes = [np.unique(key) for key in keys]
    places = [np.searchsorted(axis, key) for axis, key in zip(axes, keys, strict=True)]
    speeds, bearings, omega = axes
    shape = len(speeds), len(bearings), len(omega)

    cells = np.ravel_multi_index(places, shape)
    filled, first = np.unique(cells, return_index=True)
    if len(filled) < len(cells):
        again = np.setdiff1d(np.arange(len(cells)), first)[0]
        raise table.fault(
            rows[again], f"{dof} is given twice for this speed, bearing and frequency. Remove one."
        )
    if len(filled) < np.prod(shape):
        hole = np.unravel_index(np.count_nonzero(filled == np.arange(len(filled))), shape)
        where = ", ".join(f"{c} {axis[i]:g}" for c, axis, i in zip(_AXES, axes, hole, strict=True))
        raise InputError(
            f"{table.name}: there is no {dof} row for {where}. Give every speed and bearing the same "
            "frequencies: the wave's own, not those of encounter."
        )
    if bearings[0] > 0 or bearings[-1] < 180 or np.diff(bearings).max() > _WIDEST_STEP_DEG:
        raise InputError(
            f"{table.name}: {dof} has {len(bearings)} bearings, from {bearings[0]:g} to {bearings[-1]:g}. "
            "Give degrees from 0 (head seas) through 90 to 180, best in steps of 30 or less."
        )
    if len(omega) < 2:
        raise InputError(f"{table.name}: {dof} has one frequency only. Give the whole curve.")
    values = columns["amplitude"][rows] * np.exp(1j * np.radians(columns["phase_deg"][rows]))
    if dof in LATERAL:
        values[port] *= -1
    return RaoGrid(
        dof, speeds * KNOT, np.radians(bearings), omega, values[first].reshape(shape).astype(complex)
    )


def _doubts(grids: dict[Dof, RaoGrid], length: float) -> tuple[Fact, ...]:
    """Return notes if the table seems to follow another convention, or stops at too low a frequency."""
    notes: list[Fact] = []
    if pitch := grids.get("pitch"):
        head = pitch.values[0, 0, 0]
        if pitch.omega[0] ** 2 / G * length < np.pi and head.imag < abs(head) / 2:
            notes.append(RoughGuide("table_pitch_phase"))
    if (heave := grids.get("heave")) and np.abs(heave.values[..., -1]).max() > 0.3:
        notes.append(TableStops(heave.omega[-1]))
    return tuple(notes)
