"""Reads an STL mesh of the hull. A mesh states no unit, origin or axes, so each possible one is tried."""

import re
from collections.abc import Iterator

import numpy as np

from onboard.errors import InputError
from onboard.files.hulls.check import RARE, USUAL, Reading
from onboard.files.hulls.models import Component, readings_of
from onboard.ship.hull.fitted import Particulars
from onboard.units import FOOT, Array

MOST_SEGMENTS = 1_000_000
"""The most times that the stations may cut a triangle."""
_STATIONS = 61
_UNITS = {"metres": 1.0, "millimetres": 0.001, "centimetres": 0.01, "feet": FOOT, "inches": 0.0254}
_FACE = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("flags", "<u2")])


def is_mesh(data: bytes) -> bool:
    return _is_binary(data) or bool(
        re.match(rb"(\xef\xbb\xbf)?\s*solid\b.{0,500}?\bfacet\b", data, re.DOTALL)
    )


def corners_of(name: str, data: bytes) -> Array:
    """Return the corners of a mesh's triangles, indexed [face][corner][axis]."""
    try:
        if _is_binary(data):
            with np.errstate(invalid="ignore"):
                corners = np.frombuffer(data, _FACE, offset=84)["corners"].astype(float)
        else:
            vertices = re.finditer(rb"vertex\s+(\S{1,40})\s+(\S{1,40})\s+(\S{1,40})", data)
            corners = np.fromiter((float(each) for vertex in vertices for each in vertex.groups()), float)
        if len(corners := corners.reshape(-1, 3, 3)) >= 4 and np.abs(corners).max() < 1e9:
            return corners
    except ValueError:
        pass
    raise InputError(f"{name}: this STL mesh is damaged or empty. Export it again.")


def mesh_readings(name: str, data: bytes, ship: Particulars) -> Iterator[Reading]:
    """Yield the mesh's offsets for each way in which it may stand. Her length runs along its longest side."""
    corners = corners_of(name, data)
    extent = np.ptp(corners, axis=(0, 1))
    along = int(extent.argmax())
    others = [axis for axis in range(3) if axis != along]
    unit = next(
        (unit for unit, size in _UNITS.items() if 0.95 < size * extent[along] / ship.length < 1.25), ""
    )
    faces = corners[..., [along, *others]] * _UNITS.get(unit, 0)
    if not (centrelines := _centrelines(name, faces, ship)):
        raise InputError(
            f"{name}: the mesh measures {' by '.join(f'{each:.5g}' for each in extent)}, which in no usual "
            f"unit fits her length of {ship.length:g} m and breadth of {ship.breadth:g} m. "
            "Export her hull at full scale."
        )
    x, sections = _sections(name, faces)
    for across, centreline in centrelines.items():
        for sign in (1, -1):
            notes = [f"{name}: the mesh is taken to be in {unit}."] * (unit != "metres")
            if (up := f"{'−' * (sign < 0)}{'xyz'[others[1 - across]]}") != "z":
                notes.append(f"{name}: {up} is taken to point up.")
            turned = [(each[..., [across, 1 - across]] - (centreline, 0)) * (1, sign) for each in sections]
            yield from readings_of(name, [Component(x, turned)], ship, notes, USUAL if sign > 0 else RARE)


def _is_binary(data: bytes) -> bool:
    return len(data) > 84 and len(data) - 84 == _FACE.itemsize * int.from_bytes(data[80:84], "little")


def _centrelines(name: str, faces: Array, ship: Particulars) -> dict[int, float]:
    """Return the centreline's place on each of the two short axes that could run across her.

    An axis about which the whole mesh is symmetric is the only one. Otherwise the mesh may be half a hull.
    """
    areas = np.linalg.norm(np.cross(faces[:, 1] - faces[:, 0], faces[:, 2] - faces[:, 0]), axis=1)
    symmetric, possible, is_adrift = {}, {}, False
    for axis in (0, 1):
        places = faces[..., 1 + axis] / ship.breadth
        low, high = float(places.min()), float(places.max())
        if 0.93 < high - low < 1.07:
            possible[axis] = (low + high) / 2 * ship.breadth
            if abs(areas @ (places.mean(axis=1) - (low + high) / 2)) < 0.005 * areas.sum():
                symmetric[axis] = possible[axis]
        elif 0.93 < 2 * (high - low) < 1.07:
            if min(abs(low), abs(high)) <= 0.02:
                possible[axis] = 0.0
            else:
                is_adrift = True
    if is_adrift and not possible:
        raise InputError(
            f"{name}: this is half a hull, and not on the centreline. Export it with y = 0 there."
        )
    return symmetric or possible


def _sections(name: str, faces: Array) -> tuple[Array, list[Array]]:
    """Return the stations, which are closer at the ends, and the line segments where each cuts the mesh."""
    aft, fore = faces[..., 0].min(axis=1), faces[..., 0].max(axis=1)
    even = np.linspace(-1, 1, _STATIONS)
    x = aft.min() + (0.5 + 0.4999 * (even + np.sin(np.pi * even / 2)) / 2) * (fore.max() - aft.min())
    if (np.searchsorted(x, fore) - np.searchsorted(x, aft)).sum() > MOST_SEGMENTS:
        raise InputError(
            f"{name}: its triangles cross the stations more than the limit of {MOST_SEGMENTS:,} times. "
            "Export a coarser mesh, of the shell alone."
        )
    return x, [_slice(faces[(aft <= at) & (fore > at)], at) for at in x]


def _slice(faces: Array, x: float) -> Array:
    start, end = faces, np.roll(faces, -1, axis=1)
    crosses = (start[..., 0] <= x) != (end[..., 0] <= x)
    start, end = start[crosses], end[crosses]
    share = (x - start[:, :1]) / (end[:, :1] - start[:, :1])
    return np.reshape((start + share * (end - start))[:, 1:], (-1, 2, 2))
