"""The flow round one section as it heaves, sways and rolls in deep water: a close-fit panel method.

Green's identity is solved for the potential, with the pulsating source of Wehausen and Laitone (1960)
integrated exactly over straight panels, as Frank (1967) does. Time goes as exp(iωt). y is to starboard,
and z is up from the waterline.
"""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from onboard.ship.seakeeping.rao_grid import Complex
from onboard.units import Array

PANELS = 16
"""The number of panels on one side of a section."""
_CORNERS = 11
_INSIDE = np.array([0.13, 0.47, 0.74])
"""Points on the waterline inside the hull, as shares of its half-breadth.

Requiring no flow at these points too removes the irregular frequencies (Schenck 1968).
"""
_THINNEST = 0.002
"""The least half-breadth of an outline, as a share of the draught.

A fin this thin joins a bulb to the surface, so that every outline runs from the keel to the waterline.
"""


@dataclass(frozen=True, eq=False)
class Outline:
    """The starboard half of a section, from the keel to the waterline. Arrays end in [node] or [panel]."""

    y: Array
    z: Array

    @property
    def middles(self) -> tuple[Array, Array]:
        return (self.y[..., 1:] + self.y[..., :-1]) / 2, (self.z[..., 1:] + self.z[..., :-1]) / 2

    @property
    def lengths(self) -> Array:
        return np.asarray(np.hypot(np.diff(self.y), np.diff(self.z)))

    @property
    def normals(self) -> Array:
        """How fast each panel moves into the water in unit heave, sway and roll: [mode]...[panel]."""
        y, z = self.middles
        across, up = np.diff(self.z) / self.lengths, -np.diff(self.y) / self.lengths
        return np.array([up, across, z * across - y * up])


def outline(heights: Array, half_breadths: Array, draught: float) -> Outline | None:
    """Return the wetted part of a section given by its offsets, m, or None if it is dry."""
    z = np.append(heights[heights < draught * (1 - 1e-6)], draught)
    y = np.interp(z, heights, half_breadths)
    wet = np.flatnonzero(y > _THINNEST * draught)
    keel = max(wet[0] - 1, 0) if wet.size else len(z)
    if keel >= len(z) - 1:
        return None
    points = np.append(0, np.maximum(y[keel:], _THINNEST * draught)) + 1j * (np.append(z[keel], z[keel:]))
    if y[keel] <= _THINNEST * draught:
        points = np.delete(points, 1)
    corners = _corners(points)
    sides = np.abs(np.diff(corners))
    parts = np.ones(len(sides), int)
    while parts.sum() < PANELS:
        parts[(sides / parts).argmax()] += 1
    pieces = (
        np.linspace(a, b, n, endpoint=False) for (a, b), n in zip(pairwise(corners), parts, strict=True)
    )
    nodes = np.concatenate([*pieces, corners[-1:]])
    return Outline(nodes.real, np.minimum(nodes.imag - draught, 0))


def _corners(points: Complex) -> Complex:
    """Return the few points that best keep the shape, so that a chine or a square bilge stays sharp."""
    kept = [0, len(points) - 1]
    while len(kept) < _CORNERS:
        strays = np.zeros(len(points))
        for a, b in pairwise(kept):
            strays[a:b] = np.abs(((points[a:b] - points[a]) * np.conj(points[b] - points[a])).imag)
        if strays.max() <= 1e-5 * abs(points[-1] - points[0]) ** 2:
            break
        kept = sorted([*kept, int(strays.argmax())])
    return points[kept]


def potentials(section: Outline, wave_numbers: Array) -> Complex:
    """Return the potential for unit velocity in heave, sway and roll, by [mode][frequency][panel].

    Wave numbers are in rad/m. For small motions of a section that pierces the surface.
    """
    y, z = section.middles
    y, z = np.append(y, _INSIDE * section.y[-1]), np.append(z, 0 * _INSIDE)
    source, dipole = _influence(section, np.array([y, -y]), z, wave_numbers)
    solved = []
    for mirror, normals in ((1, section.normals[:1]), (-1, section.normals[1:])):
        matrix = dipole[:, 0] + mirror * dipole[:, 1] + np.pi * np.eye(len(y), PANELS)
        known = (source[:, 0] + mirror * source[:, 1]) @ normals.T
        adjoint = matrix.conj().swapaxes(1, 2)
        solved.append(np.linalg.solve(adjoint @ matrix, adjoint @ known))
    return np.moveaxis(np.concatenate(solved, axis=2), 2, 0).astype(complex)


def _influence(section: Outline, y: Array, z: Array, wave_numbers: Array) -> tuple[Complex, Complex]:
    """Integrate the source and its normal derivative over each panel, by [frequency][side][point][panel]."""
    tangent = (np.diff(section.z) - 1j * np.diff(section.y)) / section.lengths
    across = 1j * (y[..., None] - section.y)

    direct = section.z - z[:, None] + across
    start, end = direct[..., :-1] / tangent, direct[..., 1:] / tangent
    source = (end * np.log(end) - start * np.log(start) - end + start).real
    dipole = np.angle(end / start)
    dipole[0, np.arange(PANELS), np.arange(PANELS)] = 0

    image = section.z + z[:, None] + across
    log = np.log(-image)
    source = source - (np.diff(image * log - image) / tangent).real
    dipole = dipole - np.diff(log).imag

    k = wave_numbers[:, None, None, None]
    from scipy.special import exp1  # With her RAOs in the cache, nothing need wait for SciPy.

    # Below this depth the waves are negligible, and the exponential integral would overflow.
    v = np.maximum(k * image.real, -300) + 1j * k * image.imag
    wave = np.exp(v)
    principal = wave * (exp1(v) + 1j * np.copysign(np.pi, v.imag))
    standing, travelling = np.diff(principal + log) / tangent, np.diff(wave) / tangent
    return (
        source + (2j * np.pi * travelling.real - 2 * standing.real) / k,
        dipole + 2j * np.pi * np.diff(wave).imag - 2 * np.diff(principal).imag,
    )
