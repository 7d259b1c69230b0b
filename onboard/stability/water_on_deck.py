"""A deck well filled by a sea: Torremolinos 1977, recommendation 2 (Motora and Yamakoshi, eqs. 19 and 20)."""

import math

import numpy as np

from onboard.stability.condition import Condition
from onboard.stability.criterion import Clause, Criterion
from onboard.stability.curve import GzCurve
from onboard.units import SEAWATER_DENSITY, Array

TITLE = "Water on deck"
_CLAUSE = Clause("water-on-deck", "areas", "Water: area b against a", "m·rad", "Torremolinos 1977, rec. 2")


def criteria(condition: Condition) -> list[Criterion]:
    """Judge area b against area a with water on deck.

    Area a is the work that the water does until GZ balances it. Area b is the reserve that remains up to 40°
    or the flooding angle.
    """
    missing = condition.lacks("well_length", "bulwark_height", "flooding_angle")
    curve = condition.curve.ended(math.radians(40))
    lever = water_lever(condition, curve.heels)
    if lever is None:
        return [_CLAUSE.judge(None, None, missing)]
    net = GzCurve(curve.heels, curve.gz - lever)
    # With a shallow well, GZ may exceed the water's lever at first, fall below it as the water runs across,
    # and then exceed it again.
    balance = float(net.heels[net.areas[: int(net.gz.argmax()) + 1].argmin()])
    if net.gz.max() <= 0:
        return [_CLAUSE.judge(0.0, -net.area(0, net.end) + 1e-6, missing).noting("The water lays her over.")]
    reserve = float(net.areas[net.heels >= balance].max()) - net.area(0, balance)
    return [_CLAUSE.judge(reserve, abs(net.area(0, balance)), missing)]


def water_lever(condition: Condition, heels: Array) -> "Array | None":
    """Return the heeling lever, m, of a well as broad as she is and full to the top of the lower bulwark.

    The lever is static (K = 1), her displacement is unchanged and the freeing ports are ignored, as the
    guidance says. Heels are in radians.
    """
    length, height = condition.given.well_length, condition.given.bulwark_height
    if length is None or height is None:
        return None
    breadth, slope = condition.ship.breadth, np.tan(heels)
    width = np.minimum(breadth, height / np.maximum(slope, 1e-12))
    shallow = height - width * slope
    area = width * (height + shallow) / 2
    across = area * breadth / 2 - width**2 * (height + 2 * shallow) / 6
    up = area * (condition.depth - condition.kg) + width * (height**2 + height * shallow + shallow**2) / 6
    lever: Array = SEAWATER_DENSITY * length * (across * np.cos(heels) + up * np.sin(heels)) / condition.mass
    return lever
