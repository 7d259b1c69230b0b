"""Responses tabulated over speed, bearing and wave frequency, and the look-up between and beyond them."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from onboard.facts.base import Fact
from onboard.units import Array, G, signed_angle

Complex: TypeAlias = NDArray[np.complex128]
Dof: TypeAlias = Literal["heave", "pitch", "sway", "roll", "yaw"]
DOFS: tuple[Dof, ...] = ("heave", "pitch", "sway", "roll", "yaw")
LATERAL = ("sway", "roll", "yaw")
"""These change sign when the waves come from port instead of starboard."""
_LEAST_AMPLITUDE = 0.9
"""Interpolating complex values cuts a peak where the phase turns quickly. So the amplitude is kept above this
share of the interpolated amplitudes."""
_DECAY = 6
"""Above its table a response decays by this power of frequency, which makes accelerations decay too."""


@dataclass(frozen=True, eq=False)
class RaoGrid:
    """The response in one motion. The axes are in rising order, and bearings run from 0 to π."""

    dof: Dof
    speeds: Array
    bearings: Array
    omega: Array
    values: Complex
    """Indexed [speed][bearing][frequency]."""

    def at(self, omega: "Array | float", bearing: "Array | float", speed: float) -> Complex:
        """Interpolate the complex response linearly, with a lower bound on its amplitude."""
        omega, side = np.asarray(omega, float), signed_angle(np.asarray(bearing, float))
        bearing = np.abs(side)
        slow, fast, share = _bracket(self.speeds, np.asarray(speed))
        pair = self.values[slow], self.values[fast]
        planes = pair[0], abs(pair[0])
        if share:
            planes = (1 - share) * pair[0] + share * pair[1], (1 - share) * planes[1] + share * abs(pair[1])

        ahead, astern, turn = _bracket(self.bearings, bearing)
        low, high, rise = _bracket(self.omega, omega)
        ahead, astern = ahead * len(self.omega), astern * len(self.omega)
        omega, bearing = np.broadcast_arrays(omega, bearing)
        value, size = np.zeros(omega.shape, complex), np.zeros(omega.shape)
        for row, weight in ((ahead, 1 - turn), (astern, turn)):
            for index, part in ((row + low, weight * (1 - rise)), (row + high, weight * rise)):
                value += planes[0].take(index) * part
                size += planes[1].take(index) * part
        value *= np.maximum(_LEAST_AMPLITUDE * size / np.maximum(np.abs(value), 1e-100), 1)

        first, last = self.omega[0], self.omega[-1]
        if (long := omega < first).any():
            fade = (omega[long] / first) ** (2 if self.dof in {"heave", "sway"} else 4)
            excess = value[long] - long_wave_limit(self.dof, first, bearing[long])
            value[long] = long_wave_limit(self.dof, omega[long], bearing[long]) + excess * fade
        if (short := omega > last).any():
            value[short] *= (last / omega[short]) ** _DECAY
        return np.where(side < 0, -value, value) if self.dof in LATERAL else value


@dataclass(frozen=True, eq=False)
class RaoTable:
    """The yard's RAOs: a grid for each motion that it gives."""

    grids: Mapping[Dof, RaoGrid]
    notes: tuple[Fact, ...] = ()
    """Notes to show with every result that uses the table."""
    reading_notes: tuple[str, ...] = ()
    """Notes on how the file was read, for the person who supplied it."""


def long_wave_limit(dof: Dof, omega: "Array | float", bearing: Array) -> Complex:
    """Return the motion of a ship that follows the water's surface, in m or rad per metre of wave amplitude.

    It holds in waves much longer than she is. `omega` is in rad/s.
    """
    k, sine, cosine = omega**2 / G, np.sin(bearing), np.cos(bearing)
    limits = {
        "heave": np.ones_like(sine),
        "pitch": 1j * k * cosine,
        "sway": 1j * sine,
        "roll": -1j * k * sine,
        "yaw": -k * sine * cosine,
    }
    return np.asarray(limits[dof], complex)


def _bracket(axis: Array, values: Array) -> tuple[NDArray[np.intp], NDArray[np.intp], Array]:
    """Return the nodes on each side of each value, and the upper node's weight. Values are clamped."""
    place = np.interp(values, axis, np.arange(len(axis)))
    below = np.fmin(place, len(axis) - 1).astype(np.intp)
    return below, np.minimum(below + 1, len(axis) - 1), place - below
