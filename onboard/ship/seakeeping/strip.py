"""Strip theory with forward speed (Salvesen, Tuck and Faltinsen 1970), in deep water.

Each strip pushes on the water with the rate of change, iωe − U·∂/∂x, of the momentum that it gives it.
Integrated by parts along the hull, that yields the paper's speed terms and transom terms. Forces are per
unit density; x is forward of the centre of gravity, and z is up from the waterline.
"""

import math
from dataclasses import dataclass

import numpy as np

from onboard.ship.hull.shape import Hull
from onboard.ship.seakeeping.rao_grid import Complex
from onboard.units import Array, G

METHOD_VERSION = 2
"""Part of the disk cache's key. Increase it with any change to the results of this module or `sections`."""
BEARINGS = np.linspace(0, math.pi, 25)
SLOWEST_ENCOUNTER = 0.3
"""The least |ωe|/ω at which sway and yaw are solved. They have no restoring force, and diverge at zero."""

_STRIPS = 40
_FROUDE_STEP = 0.035
_MOST_SPEEDS = 14
_WAVE_NUMBERS = np.concatenate(
    [np.geomspace(0.02, 1.5, 22)[:-1], np.geomspace(1.5, 50, 58)[:-1], np.geomspace(50, 120, 7)]
)
"""The wave numbers that are solved, times the ship's length. They are closest where she resonates."""
_SECTION_WAVE_NUMBERS = np.concatenate(
    [np.geomspace(0.01, 0.1, 5)[:-1], np.geomspace(0.1, 4, 16), [6, 10, 20]]
)
"""The wave numbers at which each section is solved, times her half-breadth.

Outside this range the end values are used. That keeps heave's added mass finite as ωe goes to zero.
"""


@dataclass(frozen=True)
class StripCase:
    """All the inputs of strip theory, in SI units. The solution does not depend on GM."""

    hull: Hull
    draught: float
    length: float
    pitch_gyradius: float
    top_speed: float


@dataclass(frozen=True, eq=False)
class StripSolution:
    """The ship's responses per metre of wave amplitude, indexed [speed][bearing][frequency]."""

    speeds: Array
    omega: Array
    heave: Complex
    pitch: Complex
    sway: Complex
    yaw: Complex
    """Sway and yaw are solved with roll held fixed, and multiplied by `encounter_ratio`² to be smooth."""
    heeling_lever: Complex
    """The waves' roll moment over the ship's weight if G were at the metacentre, m: at rest, free to sway."""
    added_sway: Array
    """The added mass in slow sway as a share of the ship's mass, and the height at which it acts, m."""


def encounter_ratio(omega: "Array | float", bearing: "Array | float", speed: float) -> Array:
    """Return ωe/ω, kept away from zero. `omega` is in rad/s, the bearing in rad and the speed in m/s."""
    ratio = 1 + omega * speed / G * np.cos(bearing)
    return np.asarray(np.copysign(np.maximum(np.abs(ratio), SLOWEST_ENCOUNTER), ratio))


class _Strips:
    """The hull's strips, with each one's added masses and wave forces."""

    def __init__(self, case: StripCase, omega: Array) -> None:
        # Imported here because loading SciPy takes longer than loading a cached solution.
        from onboard.ship.seakeeping.sections import Outline, outline, potentials

        hull = case.hull
        wet = np.flatnonzero([np.interp(case.draught, hull.z, y.cumsum()) > 0 for y in hull.half_breadth])
        aft, fore = hull.x[max(wet[0] - 1, 0)], hull.x[min(wet[-1] + 1, len(hull.x) - 1)]
        self.step = (fore - aft) / _STRIPS
        x = aft + self.step * (np.arange(_STRIPS) + 0.5)
        offsets = np.column_stack([np.interp(x, hull.x, y) for y in hull.half_breadth.T])
        found = {at: o for at, y in zip(x, offsets, strict=True) if (o := outline(hull.z, y, case.draught))}
        shapes = Outline(np.array([o.y for o in found.values()]), np.array([o.z for o in found.values()]))
        (y, z), normals, girth = shapes.middles, shapes.normals, 2 * shapes.lengths

        areas = (y * normals[1] * girth).sum(axis=1)
        self.volume = float(areas.sum() * self.step)
        self.x = np.array(list(found)) - np.average(list(found), weights=areas)
        self.breadths = 2 * shapes.y[:, -1]
        self.metacentre = float((y * normals[2] * girth).sum() / areas.sum())

        wave_numbers = _SECTION_WAVE_NUMBERS / shapes.y.max()
        self._frequencies = np.sqrt(G * wave_numbers)
        flow = -np.stack([potentials(o, wave_numbers) for o in found.values()], axis=1) * girth[:, None]
        self.added = (flow @ normals[[0, 1, 1], :, :, None])[..., 0]
        """The added masses by [mode][strip][frequency]: heave by heave, sway by sway, and roll by sway."""

        k = np.tile(omega**2 / G, len(BEARINGS))
        bearing = np.repeat(BEARINGS, len(omega))
        sine, along = np.sin(bearing), k * np.cos(bearing)
        phase = np.exp(1j * np.outer(self.x, along)) * np.sinc(along * self.step / math.tau)
        # These are [strip][panel][wave], and single precision halves the daemon's largest use of memory.
        depth = np.exp(z[..., None] * k, dtype=np.float32) * phase[:, None].astype(np.complex64)
        turn = (y[..., None] * k * sine).astype(np.float32)
        even, odd = depth * np.cos(turn), depth * np.sin(turn)
        del depth, turn
        up, across = normals[:2, ..., None].astype(np.float32)
        push = (-G * normals * girth)[:, :, None].astype(np.float32)
        self.froude_krylov = np.concatenate([push[:1] @ even, 1j * push[1:] @ odd])[:, :, 0]
        """The force of the undisturbed wave, by [mode][strip][wave]."""
        speed, sine = np.sqrt(G * k, dtype=np.float32), sine.astype(np.float32)
        self._orbits = (
            1j * speed * (up * even - sine * across * odd),
            -speed * (up * odd + sine * across * even),
        )
        self._flow = flow.astype(np.complex64)

    def at(self, mode: int, encounter: Array) -> tuple[Complex, Complex]:
        """Return the complex added mass, and the momentum from the wave's orbits, by [strip][wave]."""
        place = np.interp(np.abs(encounter), self._frequencies, np.arange(len(self._frequencies)))
        weights = np.maximum(1 - np.abs(place - np.arange(len(self._frequencies))[:, None]), 0)
        added, flow = self.added[mode] @ weights, self._flow[mode].swapaxes(1, 2) @ weights.astype(np.float32)
        # Where she overtakes the waves, the encounter frequency is negative, so the values are conjugated.
        for values in (added, flow):
            values.imag *= np.where(encounter < 0, -1, 1)
        return added, np.einsum("spw,spw->sw", flow, self._orbits[min(mode, 1)])


def solve(case: StripCase) -> StripSolution:
    """Return the ship's responses at speeds from rest to her top speed.

    They are in m or rad for each metre of wave amplitude, and are valid up to a Froude number of about 0.4.
    """
    omega = np.sqrt(G * _WAVE_NUMBERS / case.length)
    steps = math.ceil(case.top_speed / math.sqrt(G * case.length) / _FROUDE_STEP)
    speeds = np.linspace(0, case.top_speed, min(steps + 1, _MOST_SPEEDS))
    strips = _Strips(case, omega)
    mass = strips.volume * np.diag([1, case.pitch_gyradius**2])
    waves, bearings = (each.ravel() for each in np.meshgrid(omega, BEARINGS))

    vertical, lateral = [], []
    for speed in speeds:
        encounter = waves + waves**2 / G * speed * np.cos(bearings)
        vertical.append(_motions(strips, 0, mass, encounter, speed))
        ratio = encounter_ratio(waves, bearings, speed)
        lateral.append(_motions(strips, 1, mass, waves * ratio, speed) * ratio**2)

    sway, yaw = lateral[0]
    added, momentum = strips.at(2, waves)
    moment = (
        strips.froude_krylov[2] + 1j * waves * momentum + waves**2 * added * (sway + np.outer(strips.x, yaw))
    )
    lever = moment.sum(axis=0) * strips.step / (G * strips.volume) + strips.metacentre * waves**2 / G * sway
    slow = strips.added[1:, :, 0].real.sum(axis=1) * strips.step
    motions = np.concatenate([vertical, lateral], axis=1).reshape(len(speeds), 4, len(BEARINGS), -1)
    return StripSolution(
        speeds=speeds,
        omega=omega,
        heave=motions[:, 0],
        pitch=motions[:, 1],
        sway=motions[:, 2],
        yaw=motions[:, 3],
        heeling_lever=lever.reshape(1, len(BEARINGS), -1),
        added_sway=np.array([slow[0] / strips.volume, slow[1] / slow[0]]),
    )


def _motions(strips: _Strips, mode: int, mass: Array, encounter: Array, speed: float) -> Complex:
    """Solve for heave and pitch (mode 0), or for sway and yaw (mode 1). The result is by [motion][wave]."""
    shape = np.array([np.ones_like(strips.x), strips.x])
    rate, drift = 1j * encounter * shape[..., None], speed * np.array([0, 1])[:, None, None]
    weight = (rate + drift) * strips.step
    stiffness = np.zeros((2, 2))
    if mode == 0:
        # The flow leaves a transom with its momentum. That lift keeps a fast hull stable in pitch.
        weight[:, 0] += speed * shape[:, :1]
        stiffness = G * strips.step * (shape * strips.breadths) @ shape.T
    added, momentum = strips.at(mode, encounter)
    impedance = np.einsum("jsw,ksw->wjk", weight * added, rate - drift)
    impedance += stiffness - encounter[:, None, None] ** 2 * mass
    force = (weight * momentum).sum(axis=1) + strips.step * shape @ strips.froude_krylov[mode]
    return np.asarray(np.linalg.solve(impedance, force.T[..., None])[..., 0].T, complex)
