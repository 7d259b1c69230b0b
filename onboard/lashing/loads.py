"""The loads in the ends of container stacks at the end of a roll. SI units.

Each end is a column of shear springs, one for each box, held by its rods. Many ends are solved at once.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from onboard.lashing.boxes import Box
from onboard.ship.cargo.felt_acceleration import across_deck, into_deck
from onboard.ship.cargo.stowage import Rod, Stowage
from onboard.units import FOOT, Array

CASTING_SPACING = 2.259
"""The distance between a box's corner castings across its end, m."""
CENTRE_OF_MASS = 0.45
"""The height of a box's centre of mass, as a share of its height."""
DOOR_STIFFNESS, WALL_STIFFNESS = 3.73e6, 15.7e6
"""The racking stiffness of a box's door end and of its closed end, N/m."""
ROD_MODULUS = 140e9
"""The modulus of a rod with its turnbuckle and fittings, Pa."""
LARGEST_ROLL = math.radians(60)
"""A stack that holds at this roll is given it as its limit."""
HALVINGS = 12
"""The search for a limit halves its range this many times, which finds it within 0.02°."""


class End(NamedTuple):
    """One end of a stack, while she rolls to one side."""

    boxes: Sequence[Box]
    stiffness: float
    base: float
    """The height of the stack's bottom above the baseline."""
    offset: float
    """The stack's distance from the centreline toward the low side."""
    sheltered_to: float
    """The height above the baseline up to which the wind does not reach its high side."""


class Rolling(NamedTuple):
    axis: float
    """The height of the roll axis above the baseline."""
    period: float


class Ends:
    """Ends that have the same number of boxes and the same rods. Arrays are indexed [end][tier]."""

    def __init__(self, ends: Sequence[End], rods: Sequence[Rod], stowage: Stowage) -> None:
        sizes = np.array([[(box.length_ft, box.height_m, box.mass_t) for box in end.boxes] for end in ends])
        lengths, heights, masses = np.moveaxis(sizes, -1, 0)
        stiffness, base, self._offset, sheltered_to = np.array([end[1:] for end in ends]).T[..., None]
        self._stowage, self._heights, self._masses = stowage, heights, 1000 * masses / 2
        tops = base + heights.cumsum(axis=1)
        self._centres = tops - (1 - CENTRE_OF_MASS) * heights
        self._wind = stowage.wind_pressure * FOOT * lengths / 2 * np.clip(tops - sheltered_to, 0, heights)

        # The rods' arrays are indexed [end][rod]. `_holds` is 1 at the tier whose top each rod holds.
        tiers = np.arange(1, heights.shape[1] + 1)
        self._holds = np.array([tiers == rod.to_tier for rod in rods], float).reshape(-1, len(tiers))
        self._is_external = np.array([rod.is_external for rod in rods], float)
        levels = np.hstack([base, tops])
        self._rise = levels[:, [rod.to_tier for rod in rods]] - levels[:, [rod.from_tier for rod in rods]]
        self._length = np.hypot(self._rise, CASTING_SPACING)
        areas = np.array([math.pi * rod.diameter**2 / 4 for rod in rods])
        sideways = ROD_MODULUS * areas / self._length * (CASTING_SPACING / self._length) ** 2
        shear = np.eye(len(tiers)) - np.eye(len(tiers), k=-1)
        matrix = stiffness[..., None] * (shear.T @ shear)
        matrix += (sideways @ self._holds)[..., None] * np.eye(len(tiers))
        self._pull_per_force = sideways[..., None] * (self._holds @ np.linalg.inv(matrix))

    def loads(self, roll: "Array | float", rolling: Rolling) -> Array:
        """Return the loads at a roll in rad, by [end][kind][tier]. The kinds are those of `Allowables`.

        A corner post's load is what presses on the top of that tier. Lift is at the bottom of the tier.
        """
        roll, frequency = np.reshape(roll, (-1, 1)), math.tau / rolling.period
        pushes = self._masses * across_deck(roll, frequency, self._centres - rolling.axis) + self._wind
        at_tops = CENTRE_OF_MASS * pushes + (1 - CENTRE_OF_MASS) * _next_up(pushes)
        pulls = np.einsum("ert,et->er", self._pull_per_force, at_tops)
        racking = _from_above(at_tops - pulls @ self._holds)
        couple = _from_above(racking * self._heights) / CASTING_SPACING

        # An internal rod presses down the corner on the low side, and an external rod the other.
        downward = pulls * self._rise / CASTING_SPACING
        low, high = (
            _from_above((downward * share) @ self._holds)
            for share in (1 - self._is_external, self._is_external)
        )
        corner_mass, gravity = _from_above(self._masses) / 2, into_deck(roll, frequency, self._offset)
        heavy, light = (corner_mass * (gravity + sign * self._stowage.heave) for sign in (1, -1))
        post = _next_up(heavy) + np.maximum(low + _next_up(couple), high - _next_up(couple))
        lift = np.maximum(couple - high, -couple - low) - light
        tension = (pulls * self._length / CASTING_SPACING)[..., None] * self._holds
        return np.stack([np.abs(racking), post, lift.clip(min=0), tension.max(axis=1, initial=0)], axis=1)

    def shares(self, roll: "Array | float", rolling: Rolling) -> Array:
        """Return the `loads`, each divided by its allowable load."""
        return np.asarray(self.loads(roll, rolling) / np.array(self._stowage.allowables)[:, None])

    def limits(self, rolling: Rolling) -> Array:
        """Return the roll at which each end reaches an allowable load, rad. It is 0 if wind alone does so."""
        holds = np.zeros(len(self._masses))
        for halving in range(HALVINGS + 1):
            trial = np.minimum(holds + LARGEST_ROLL / 2**halving, LARGEST_ROLL)
            holds = np.where(self.shares(trial, rolling).max(axis=(1, 2)) <= 1, trial, holds)
        return holds


def _from_above(values: Array) -> Array:
    """Return, for each tier, the sum of its own value and those of the tiers above it."""
    return values[:, ::-1].cumsum(axis=1)[:, ::-1]


def _next_up(values: Array) -> Array:
    """Return, for each tier, the value of the tier above it. The top tier gets 0."""
    return np.pad(values[:, 1:], ((0, 0), (0, 1)))
