"""Cuts offsets from a shipyard's model of the hull: an STL mesh or a GHS geometry file."""

import re
from typing import NamedTuple

import numpy as np

from onboard.errors import InputError
from onboard.files.headings import FOOT
from onboard.files.text import decode
from onboard.ship.fitted import Particulars
from onboard.units import Array

_STATIONS, _WATERLINES = 61, 56
_UNITS = {"metres": 1.0, "millimetres": 0.001, "centimetres": 0.01, "feet": FOOT, "inches": 0.0254}
_FACE = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("flags", "<u2")])
MOST_SECTIONS = 2000
"""The most sections that one shape in a GHS file may have."""
MOST_COMPONENTS = 100
"""The most components that the hull in a GHS file may have."""


class Cut(NamedTuple):
    """Offsets cut from a model: half-breadths in metres by [station][waterline], and notes on assumptions."""

    x: Array
    z: Array
    half_breadth: Array
    notes: list[str]


def is_mesh(data: bytes) -> bool:
    return _is_binary_mesh(data) or bool(re.match(rb"\s*solid\b.{0,500}?\bfacet\b", data, re.DOTALL))


def is_ghs(data: bytes) -> bool:
    return bool(re.search(rb"\n\* *\r?\n", data[:4000]) and re.search(rb"\n\*\*\* *\r?\n", data))


def cut_mesh(name: str, data: bytes, ship: Particulars) -> Cut:
    """Cut offsets from an STL mesh.

    A mesh states no unit, origin or axes, so these are found from the ship's particulars.
    """
    corners = _corners(name, data)
    along, across, up = _axes(name, np.ptp(corners, axis=(0, 1)), ship)
    length = float(np.ptp(corners[..., along]))
    unit = next(unit for unit, size in _UNITS.items() if 0.95 < size * length / ship.length < 1.25)
    faces = corners[..., [along, across, up]] * _UNITS[unit]
    low, high = faces[..., 1].min(), faces[..., 1].max()
    if high - low > 0.75 * ship.breadth:
        faces[..., 1] -= (low + high) / 2
    elif min(abs(low), abs(high)) > 0.02 * ship.breadth:
        raise InputError(
            f"{name}: this is half a hull, and not on the centreline. Export it with y = 0 there."
        )
    notes = [f"{name}: the mesh is taken to be in {unit}."] * (unit != "metres")
    faces[..., 2] -= _baseline(name, faces[..., 2].min(), ship, notes)
    z = _waterlines(faces[..., 2].min(), faces[..., 2].max(), ship)
    ends = faces[..., 0].min(axis=1), faces[..., 0].max(axis=1)
    even = np.linspace(-1, 1, _STATIONS)
    places = 0.5 + 0.4999 * (even + np.sin(np.pi * even / 2)) / 2  # Stations are closer at the ends.
    x = ends[0].min() + places * (ends[1].max() - ends[0].min())
    sections = [_widest(_slice(faces[(ends[0] <= at) & (ends[1] > at)], at), z) for at in x]
    return Cut(x, z, _without_cracks(np.array(sections), z), notes)


def cut_ghs(name: str, data: bytes, ship: Particulars) -> Cut:
    """Cut offsets from a GHS geometry file, which is always in feet with x running aft.

    The part named HULL is used. If there is none, the first part that displaces water is used.
    """
    try:
        components, deducts = _hull_components(name, decode(name, data))
    except (ValueError, IndexError, KeyError, StopIteration) as error:
        if isinstance(error, InputError):
            raise
        raise InputError(f"{name}: this GHS file is damaged, or has no hull. Export it again.") from None
    points = np.concatenate([outline for sections in components for _, outline in sections])
    notes = [f"{name}: components that deduct from the hull are not used."] * deducts
    base = _baseline(name, points[:, 1].min(), ship, notes)
    z = _waterlines(points[:, 1].min() - base, points[:, 1].max() - base, ship)
    longest = max(components, key=lambda sections: np.ptp([at for at, _ in sections]))
    reach = [at for sections in components for at, _ in (sections[0], sections[-1])]
    x = np.unique([*(at for at, _ in longest), *reach])
    half_breadth = np.zeros((x.size, z.size))
    for sections in components:
        own = np.array([_widest(np.stack([line, np.roll(line, -1, 0)], 1), z + base) for _, line in sections])
        places = [at for at, _ in sections]
        half_breadth = np.maximum(half_breadth, np.array([np.interp(x, places, y, 0, 0) for y in own.T]).T)
    return Cut(x, z, half_breadth, notes)


def _is_binary_mesh(data: bytes) -> bool:
    return len(data) > 84 and len(data) - 84 == _FACE.itemsize * int.from_bytes(data[80:84], "little")


def _corners(name: str, data: bytes) -> Array:
    """Return the corners of an STL mesh's triangles, indexed [face][corner][axis]."""
    try:
        if _is_binary_mesh(data):
            with np.errstate(invalid="ignore"):
                corners = np.frombuffer(data, _FACE, offset=84)["corners"].astype(float)
        else:
            corners = np.array(re.findall(rb"vertex\s+(\S{1,40})\s+(\S{1,40})\s+(\S{1,40})", data), float)
        if len(corners := corners.reshape(-1, 3, 3)) >= 4 and np.abs(corners).max() < 1e9:
            return corners
    except ValueError:
        pass
    raise InputError(f"{name}: this STL mesh is damaged or empty. Export it again.")


def _axes(name: str, extent: Array, ship: Particulars) -> tuple[int, int, int]:
    """Return which axes of the mesh run along, across and up the ship, judged by her length and breadth."""
    along = int(extent.argmax())
    first, second = (axis for axis in range(3) if axis != along)
    for size in (size for size in _UNITS.values() if 0.95 < size * extent[along] / ship.length < 1.25):
        for across, up in ((first, second), (second, first)):
            if any(0.93 < halves * size * extent[across] / ship.breadth < 1.07 for halves in (1, 2)):
                return along, across, up
    raise InputError(
        f"{name}: the mesh measures {' by '.join(f'{each:.5g}' for each in extent)}, which in no usual unit "
        f"fits her length of {ship.length:g} m and breadth of {ship.breadth:g} m. "
        "Export her hull at full scale."
    )


def _baseline(name: str, lowest: float, ship: Particulars, notes: list[str]) -> float:
    """Return the baseline's z in the model: 0 if that is plausible, or else the lowest point, with a note."""
    if -0.3 < lowest / ship.draught < 0.1:
        return 0.0
    notes.append(f"{name}: its lowest point, at z = {lowest:.4g} m, is taken as the baseline.")
    return lowest


def _waterlines(lowest: float, highest: float, ship: Particulars) -> Array:
    """Return the heights at which to cut the hull, spaced most closely at the bilge.

    The first and last lie a little inside the hull, so that they miss a flat bottom and a flat deck.
    """
    margin = 0.0005 * ship.depth
    bottom, top = lowest + margin, min(highest - margin, ship.depth)
    return np.array(bottom + (top - bottom) * np.linspace(0, 1, _WATERLINES) ** 1.5)


def _slice(faces: Array, x: float) -> Array:
    """Return the line segments where the station at `x` cuts these faces, indexed [segment][end][y, z]."""
    start, end = faces, np.roll(faces, -1, axis=1)
    crosses = (start[..., 0] <= x) != (end[..., 0] <= x)
    start, end = start[crosses], end[crosses]
    share = (x - start[:, :1]) / (end[:, :1] - start[:, :1])
    return np.reshape((start + share * (end - start))[:, 1:], (-1, 2, 2))


def _widest(segments: Array, z: Array) -> Array:
    """Return the largest half-breadth that a section's segments reach at each height in `z`."""
    (y0, z0), (y1, z1) = segments[:, 0].T, segments[:, 1].T
    widest = np.zeros(z.size)
    for level, height in enumerate(z):
        at = (z0 <= height) != (z1 <= height)
        widest[level] = np.abs(y0[at] + (height - z0[at]) / (z1[at] - z0[at]) * (y1[at] - y0[at])).max(
            initial=0
        )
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


def _hull_components(name: str, text: str) -> tuple[list[list[tuple[float, Array]]], bool]:
    """Return the components of a GHS hull, and whether any was left out because it deducts volume.

    Each component is a list of sections from aft to forward. A section is its x (forward) and its outline's y
    and z, in metres.
    """
    blocks: dict[str, dict[str, list[str]]] = {"*": {}, "**": {}, "***": {}}
    pieces = re.split(r"^(\*{1,4}) *$", text, flags=re.MULTILINE)
    for stars, body in zip(pieces[1::2], pieces[2::2], strict=True):
        if stars in blocks and (lines := [line.strip() for line in body.removeprefix("\n").split("\n")]):
            blocks[stars][lines[0].partition("\\")[0].upper()] = lines[1:]
    parts = blocks["***"]
    hull = parts.get("HULL") or next(part for part in parts.values() if int(part[1]) == 1)
    if (count := int(hull[4])) > MOST_COMPONENTS:
        raise InputError(f"{name}: its hull has over the limit of {MOST_COMPONENTS} components. Join them.")
    components = []
    for member in hull[5 : 5 + count]:
        side, effectiveness, shift, shape = blocks["**"][member.upper()][:4]
        if float(effectiveness) > 0:
            aft, across, up = _numbers(shift)
            sections = _sections(name, blocks["*"][shape.upper()])
            moved = [
                (-FOOT * (x + aft), FOOT * (line * (-1 if int(side) < 0 else 1, 1) + (across, up)))
                for x, line in sections
            ]
            components.append(sorted(moved, key=lambda section: section[0]))
    if not components:
        raise ValueError
    return components, len(components) < count


def _sections(name: str, lines: list[str]) -> list[tuple[float, Array]]:
    if not 2 <= (count := int(lines[0])) <= MOST_SECTIONS:
        raise InputError(f"{name}: a shape has {count} sections, where 2 to {MOST_SECTIONS} are read.")
    sections, at = [], 1
    for _ in range(count):
        x, points = _numbers(lines[at])[:2]
        outline = np.array([_numbers(line)[:2] for line in lines[at + 1 : at + 1 + int(points)]])
        sections.append((x, outline.reshape(int(points), 2)))
        at += 1 + max(int(points), 0)
    return sections


def _numbers(line: str) -> list[float]:
    numbers = [float(word) for word in line.replace(",", " ").split()[:3] if word[-1] in "0123456789."]
    if not all(abs(number) < 1e6 for number in numbers):
        raise ValueError
    return numbers
