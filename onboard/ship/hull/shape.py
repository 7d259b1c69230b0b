"""The hull's shape, as a table of offsets."""

from dataclasses import dataclass

import numpy as np

from onboard.units import Array

_INTERVALS = 32
"""The fewest intervals along the hull that integrate a wave of her own length well."""


@dataclass(frozen=True, eq=False)
class Hull:
    """Half-breadths on a grid of stations and waterlines, m. Zero means no hull there."""

    x: Array
    z: Array
    half_breadth: Array
    """Indexed [station][waterline]."""

    def refined(self) -> "Hull":
        """Return the same hull, with stations added wherever they are too far apart to integrate over."""
        parts = np.ceil(np.diff(self.x) * _INTERVALS / np.ptp(self.x) - 1e-9).astype(int)
        if parts.max() == 1:
            return self
        pieces = zip(self.x[:-1], self.x[1:], parts, strict=True)
        x = np.concatenate([*(np.linspace(a, b, n, endpoint=False) for a, b, n in pieces), self.x[-1:]])
        return Hull(x, self.z, np.column_stack([np.interp(x, self.x, y) for y in self.half_breadth.T]))

    def station_lengths(self) -> Array:
        """Return the length of hull that each station represents, m: the weights of the trapezoidal rule."""
        return np.diff(np.concatenate([self.x[:1], (self.x[1:] + self.x[:-1]) / 2, self.x[-1:]]))
