"""Roll damping: ζ and c in φ'' + 2ζω₀φ' + (c/ω₀)φ'³ + …"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from onboard.facts.base import Fact
from onboard.facts.hazards import DampingMeasured, DampingOutsideRange, RoughGuide
from onboard.ship.hull.hydrostatics import cached_calm_water
from onboard.ship.model import BilgeKeels, Ship
from onboard.ship.roll import ikeda
from onboard.units import KNOT, Array

SMALL_ROLL, LARGE_ROLL = math.radians(5), math.radians(25)
"""ζ + ⅜cφ² is fitted to Ikeda's damping at these rolls. Between them the fit is a little too low."""
MOST_WAVE, MOST_LINEAR, MOST_CUBIC = 0.05, 0.15, 2.0
"""Upper bounds on damping. Ikeda's regression gives far more at its extremes, which would hide a danger."""
SMALL_FISHING_LENGTH = 24.0
ESTIMATE_ERROR = 0.9
"""The standard deviation of ln(true / estimated), used to weigh a measurement against the estimate."""
SPEED_REACH = 0.2
"""A damping measured above the estimate is believed within this share of full speed of where it was found."""
LOW_EVERYWHERE = 0.85
"""The least correlation between speeds for a damping that was measured below the estimate."""
BARE_HULL_SHARE = 0.55
"""The share of Ikeda's bare-hull damping at rest that is used. The whole is up to 1.9 times the KVLCC2's."""
ORDINARY_KEEL = (0.4, 0.02, 0.3)
"""Assumed bilge keels are this wide in m, but at most this share of her breadth, over this share of L."""
SMALL_HULL_DAMPING, SMALL_HULL_LENGTHS = 0.04, (40.0, 70.0)
"""The ζ that a skeg, bar keel or chines add to a hull up to the first length, m. It is gone at the second."""
SURE_SHARE = 0.5
"""The share of a small hull's assumed damping that is not in doubt."""
LACKING_SCORES, MOST_LACKING = (-1.0, -0.3), 0.8
"""A run whose damping score is below the first lacks MOST_LACKING of the damping that is only assumed.

Above the second score it has all of it. So the median run has ordinary bilge keels, and the runs that find a
danger have almost none.
"""
CAUTIOUS_SHARE = 1 / 3
"""A method that gives pass or fail, and not a chance, counts this share of the damping that is assumed."""
SPREAD = 0.3
"""The standard deviation of the logarithm of an estimated coefficient at rest."""
LIFT_SPREAD = 0.15
"""The standard deviation for the damping that speed adds. It is less, because that part is estimated low."""

# Chines, skegs and bar keels damp these hulls, and Ikeda's cargo ships had none. At 20° each (ζ, c) gives
# less than Bertin's N = 0.02 (0.127 of critical), the weather criterion's basis (Motora and Yamakoshi).
_CATAMARAN = (0.15, 0.0)
_SMALL_CRAFT = {"fishing": (0.06, 1.0), "fast-craft": (0.06, 1.0)}


@dataclass(frozen=True, eq=False)
class RollDamping:
    linear: Array
    """ζ at each speed."""
    cubic: Array
    """c at each speed."""
    notes: tuple[Fact, ...] = ()
    linear_spread: "Array | float" = 0.0
    cubic_spread: "Array | float" = 0.0
    """Standard deviations of their logarithms: zero for a coefficient that the ship file gives."""
    linear_doubt: "Array | float" = 0.0
    cubic_doubt: "Array | float" = 0.0
    """The shares of them that come from keels or a skeg which she is only assumed to have."""

    def at_amplitude(self, roll: float) -> Array:
        """Return the share of critical damping at each speed in a roll of φ radians: ζ + ⅜cφ²."""
        return self.linear + 3 / 8 * self.cubic * roll**2

    def cautious(self) -> "RollDamping":
        """Return the damping with little credit for what is only assumed."""
        return RollDamping(
            self.linear * (1 - (1 - CAUTIOUS_SHARE) * self.linear_doubt),
            self.cubic * (1 - (1 - CAUTIOUS_SHARE) * self.cubic_doubt),
            self.notes,
        )

    def at_scores(self, scores: Array) -> tuple[Array, Array]:
        """Return ζ and c, indexed [speed][score]. A score is a number of deviations above the estimate."""
        lacking = np.interp(scores, LACKING_SCORES, (MOST_LACKING, 0))

        def varied(middle: Array, spread: "Array | float", doubt: "Array | float") -> Array:
            return np.asarray(
                middle[:, None] * np.exp(np.outer(spread, scores)) * (1 - np.outer(doubt, lacking))
            )

        return (
            varied(self.linear, self.linear_spread, self.linear_doubt),
            varied(self.cubic, self.cubic_spread, self.cubic_doubt),
        )


@dataclass(frozen=True)
class MeasuredDamping:
    """The damping measured from her roll at one speed (m/s)."""

    time: float
    speed: float
    factor: float
    """The measured damping divided by the estimate."""
    deviation: float
    """The standard deviation of the factor's logarithm."""


class _Ratios(NamedTuple):
    """Shares of critical damping. The arrays hold the small roll's and the large roll's."""

    case: ikeda.Case
    bare: Array
    keels: Array
    eddy: Array
    lift: float
    notes: tuple[Fact, ...]


def roll_damping(
    ship: Ship, roll_period: float, speeds: Array, measured: Sequence[MeasuredDamping] = ()
) -> RollDamping:
    """Return her roll damping at this natural period (s) and at each speed (m/s).

    A coefficient in the ship file holds at all speeds. Otherwise Ikeda's method is used, within
    `ikeda.RANGES`. See docs/methods/damping.md.
    """
    linear, cubic = ship.damping_linear, ship.damping_cubic
    if linear is not None and cubic is not None:
        return RollDamping(np.full(len(speeds), linear), np.full(len(speeds), cubic))
    estimate = _estimate(ship, roll_period, speeds)
    if measured:
        estimate = _corrected(estimate, measured, speeds, SPEED_REACH * ship.max_speed)
    return RollDamping(
        estimate.linear if linear is None else np.full(len(speeds), linear),
        estimate.cubic if cubic is None else np.full(len(speeds), cubic),
        estimate.notes,
        estimate.linear_spread if linear is None else 0.0,
        estimate.cubic_spread if cubic is None else 0.0,
        estimate.linear_doubt if linear is None else 0.0,
        estimate.cubic_doubt if cubic is None else 0.0,
    )


def _corrected(
    estimate: RollDamping, measured: Sequence[MeasuredDamping], speeds: Array, reach: float
) -> RollDamping:
    """Correct the estimate with the measurements.

    A higher damping counts only near the speed where it was measured, so it cannot hide a danger elsewhere.
    """
    at, logs, deviations = np.array(
        [(each.speed, math.log(each.factor), each.deviation) for each in measured]
    ).T[..., None]
    likeness = np.maximum(
        np.exp(-0.5 * ((speeds - at) / reach) ** 2), np.where(logs < 0, LOW_EVERYWHERE, 1e-3)
    )
    weights = 1 / (deviations**2 + ESTIMATE_ERROR**2 * (1 / likeness**2 - 1))
    precision = weights.sum(axis=0) + ESTIMATE_ERROR**-2
    factor = np.exp((weights * logs).sum(axis=0) / precision)
    learnt = weights.sum(axis=0) / precision
    linear_spread, cubic_spread = (
        spread + learnt * (deviations.min() - spread)
        for spread in (estimate.linear_spread, estimate.cubic_spread)
    )
    last = measured[-1]
    return RollDamping(
        factor * estimate.linear,
        factor * estimate.cubic,
        (DampingMeasured(last.speed / KNOT, last.factor), *estimate.notes),
        linear_spread,
        cubic_spread,
        (1 - learnt) * estimate.linear_doubt,
        (1 - learnt) * estimate.cubic_doubt,
    )


def _estimate(ship: Ship, roll_period: float, speeds: Array) -> RollDamping:
    is_small = ship.kind == "fast-craft" or (ship.kind == "fishing" and ship.length < SMALL_FISHING_LENGTH)
    if is_small or ship.hulls == 2:
        zeta, c = _CATAMARAN if ship.hulls == 2 else _SMALL_CRAFT[ship.kind]
        doubt = 1 - SURE_SHARE if ship.kind == "fishing" else 0.0
        notes = (RoughGuide("assumed_damping"),)
        return RollDamping(np.full(len(speeds), zeta), np.full(len(speeds), c), notes, SPREAD, SPREAD, doubt)
    ratios = _ratios(ship, roll_period)
    bare = ratios.bare[:, None] + ratios.eddy[:, None] * ikeda.eddy_share(ratios.case, speeds)
    lift = ratios.lift * np.maximum(speeds, 0)
    skeg = float(np.interp(ship.length, SMALL_HULL_LENGTHS, (SMALL_HULL_DAMPING, 0)))
    linear, cubic = _fitted(bare + ratios.keels[:, None] + lift + skeg)
    sure_keels = ratios.keels[:, None] * (ship.bilge_keels is not None)
    sure_linear, sure_cubic = _fitted(bare + sure_keels + lift + SURE_SHARE * skeg)
    linear_spread = SPREAD + (LIFT_SPREAD - SPREAD) * np.minimum(lift / linear, 1)
    doubts = (
        (1 - (sure + 1e-9) / (whole + 1e-9)).clip(0, 1)
        for sure, whole in ((sure_linear, linear), (sure_cubic, cubic))
    )
    return RollDamping(linear, cubic, ratios.notes, linear_spread, SPREAD, *doubts)


def _fitted(ratios: Array) -> tuple[Array, Array]:
    """Return the ζ and c that give these shares of critical damping at the small and at the large roll."""
    small, large = ratios
    cubic = np.clip((large - small) / (3 / 8 * (LARGE_ROLL**2 - SMALL_ROLL**2)), 0, MOST_CUBIC)
    return np.clip(small - 3 / 8 * cubic * SMALL_ROLL**2, 1e-6, MOST_LINEAR), cubic


@lru_cache(maxsize=256)
def _ratios(ship: Ship, roll_period: float) -> _Ratios:
    """Return Ikeda's damping components for the nearest hull within the method's range."""
    keels = ship.bilge_keels
    notes: list[Fact] = []
    if keels is None:
        width, of_breadth, of_length = ORDINARY_KEEL
        keels = BilgeKeels(min(width, of_breadth * ship.breadth), of_length * ship.length)
        notes.append(RoughGuide("assumed_keels"))
    actual = _case(ship, roll_period, keels)
    case = replace(
        actual,
        **{name: min(max(getattr(actual, name), low), high) for name, (low, high) in ikeda.RANGES.items()},
    )
    stated = ship.bilge_keels is not None and keels.breadth * keels.length > 0
    outside = [
        name
        for name in ikeda.RANGES
        if not math.isclose(getattr(actual, name), getattr(case, name), rel_tol=0.005)
        and (stated or not name.startswith("keel"))
    ]
    if outside:
        notes.append(DampingOutsideRange(tuple(outside)))

    # Ikeda's fit does not fall to zero with the keels' size, so keels below its range are scaled by area.
    keel_share = min(actual.keel_breadth / case.keel_breadth, 1) * min(
        actual.keel_length / case.keel_length, 1
    )
    # The eddy part turns negative in the fullest hulls.
    friction, wave, eddy, keel = np.maximum(
        [ikeda.at_rest(case, roll) for roll in (SMALL_ROLL, LARGE_ROLL)], 0
    ).T
    # ζ = B₄₄ / (2ωρ∇k²). Eddies and keels grow as ω, so holding the frequency at its limit leaves their ζ.
    ratio = (ship.breadth / ship.gyradius) ** 2 / 2
    per_moment = ratio / case.frequency
    bare = BARE_HULL_SHARE * (friction * per_moment + np.minimum(wave * per_moment, MOST_WAVE))
    lift = min(ikeda.lift(actual), ikeda.lift(case)) * ratio / actual.frequency
    of_keels, of_eddies = keel_share * keel * per_moment, BARE_HULL_SHARE * eddy * per_moment
    return _Ratios(case, bare, of_keels, of_eddies, max(lift, 0), tuple(notes))


def _case(ship: Ship, roll_period: float, keels: BilgeKeels) -> ikeda.Case:
    calm = cached_calm_water(ship.hull, ship.draught)
    return ikeda.Case(
        length=ship.length,
        breadth=ship.breadth,
        beaminess=ship.breadth / ship.draught,
        block=ship.block_coefficient,
        midship=calm.midship_coefficient,
        height=(calm.km - ship.gm_at(roll_period)) / ship.draught,
        frequency=math.tau / roll_period * ikeda.time_scale(ship.breadth),
        keel_breadth=keels.breadth / ship.breadth,
        keel_length=keels.length / ship.length,
    )
