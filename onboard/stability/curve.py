"""The calm-water GZ curve at any GM, from the booklet's table or from the hull."""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache, partial

import numpy as np

from onboard.ship.hull.righting import in_waves
from onboard.ship.hull.shape import Hull
from onboard.ship.model import Ship
from onboard.units import Array

_HEELS = np.radians(np.arange(901) / 10)
_SOLVED_HEELS = np.linspace(0, math.pi / 2, 37)


@dataclass(frozen=True, eq=False)
class GzCurve:
    """The GZ curve of an upright ship, the same to both sides. Beyond the last heel, GZ is taken as zero."""

    heels: Array
    """The heel angles, rad, from 0 in steps of 0.1°. The last step may be shorter."""
    gz: Array

    @property
    def end(self) -> float:
        return float(self.heels[-1])

    def at(self, heel: float) -> float:
        return float(np.interp(heel, self.heels, self.gz, right=0))

    def area(self, start: float, stop: float) -> float:
        """Return the area ∫GZ dφ between two heels, m·rad. To the other side, heel and GZ are negative."""
        return self._area_to(abs(stop)) - self._area_to(abs(start))

    def peak(self, beyond: float = 0.0) -> tuple[float, float]:
        """Return the heel and the lever where GZ is largest, at or past the heel `beyond`."""
        first = int(np.searchsorted(self.heels, beyond - 1e-9))
        if first == self.heels.size:
            return beyond, 0.0
        index = first + int(self.gz[first:].argmax())
        return float(self.heels[index]), float(self.gz[index])

    def heel_under(self, lever: float) -> float | None:
        """Return the heel at which GZ balances a steady heeling lever, or None if GZ never exceeds it."""
        above = self.gz > lever
        return self._crossing(int(above.argmax()), lever) if above.any() else None

    def vanishing_angle(self, lever: float = 0.0) -> float:
        """Return the heel at which GZ falls back to the lever or ends. It is zero if GZ never exceeds it."""
        above = self.gz > lever
        if not above.any():
            return 0.0
        falls = np.flatnonzero(above[:-1] & ~above[1:])
        return self._crossing(int(falls[0]) + 1, lever) if falls.size else self.end

    def ended(self, heel: float | None) -> "GzCurve":
        if heel is None or heel >= self.end:
            return self
        kept = self.heels < heel - 1e-9
        return GzCurve(np.append(self.heels[kept], heel), np.append(self.gz[kept], self.at(heel)))

    @cached_property
    def areas(self) -> Array:
        """The area from upright to each heel, m·rad."""
        return np.append(0.0, np.cumsum((self.gz[1:] + self.gz[:-1]) / 2 * np.diff(self.heels)))

    def _area_to(self, heel: float) -> float:
        return float(np.interp(heel, self.heels, self.areas))

    def _crossing(self, index: int, lever: float) -> float:
        if index == 0:
            return 0.0
        before, after = self.gz[index - 1 : index + 1]
        start, stop = self.heels[index - 1 : index + 1]
        return float(start + (stop - start) * (lever - before) / (after - before))


def gz_curve(ship: Ship, gm: float, openings_shut: bool = False) -> GzCurve:
    """Return her GZ curve at this GM. It ends at the flooding angle, unless the openings are shut.

    It never goes beyond 90°. A change of GM is a change of KG, which moves GZ by ΔGM·sin φ. GM and GZ are in
    m, and heels in radians.
    """
    heels, residual = _residual_lever(ship)
    whole = GzCurve(heels, residual + gm * np.sin(heels))
    return whole if openings_shut else whole.ended(ship.stability.flooding_angle)


@lru_cache(maxsize=16)
def _residual_lever(ship: Ship) -> tuple[Array, Array]:
    """Return the heels, and GZ − GM·sin φ at each."""
    booklet, of_the_hull = ship.stability.booklet, partial(_of_the_hull, ship.hull, ship.length)
    if booklet is None:
        return _HEELS, of_the_hull(ship.draught)
    given = np.array([0, *booklet.heels])
    heels = GzCurve(_HEELS, _HEELS).ended(given[-1]).heels
    residual = _smoothed(given, np.array([0, *booklet.gz]) - booklet.gm * np.sin(given), heels)
    if not math.isclose(booklet.draught, ship.draught):
        # Take only the change with draught from the hull. The booklet gives the curve itself more exactly.
        change = of_the_hull(ship.draught) - of_the_hull(booklet.draught)
        residual += np.interp(heels, _HEELS, change)
    return heels, residual


@lru_cache(maxsize=64)  # The search for the most catch tries some twenty draughts, whenever GM changes.
def _of_the_hull(hull: Hull, length: float, draught: float) -> Array:
    residual, _ = in_waves(hull, draught, length, np.zeros((1, hull.refined().x.size)), _SOLVED_HEELS)
    return _smoothed(_SOLVED_HEELS, residual[0], _HEELS)


def _smoothed(heels: Array, residual: Array, wanted: Array) -> Array:
    """Interpolate by a cubic spline that starts level, so that GZ's initial slope is GM for any table.

    SciPy's spline is not used, because loading it would add half a second to every start.
    """
    widths, count = np.diff(heels), len(heels)
    system = (
        np.diag(2 * (np.append(widths, 0) + np.append(0, widths))) + np.diag(widths, 1) + np.diag(widths, -1)
    )
    bends = 6 * np.append(np.diff(np.diff(residual) / widths, prepend=0), 0)
    # The last two spans are one cubic, or a lone span is a parabola.
    system[-1] = 0
    system[-1, -3:] = (widths[-1], -widths[-2:].sum(), widths[-2]) if count > 2 else (1, -1)
    curvatures = np.linalg.solve(system, bends)
    span = np.clip(np.searchsorted(heels, wanted) - 1, 0, count - 2)
    past = (wanted - heels[span]) / widths[span]
    return np.asarray(
        sum(
            share * (residual[knot] + (share**2 - 1) * curvatures[knot] * widths[span] ** 2 / 6)
            for knot, share in ((span, 1 - past), (span + 1, past))
        )
    )
