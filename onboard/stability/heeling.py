"""Wind, waves and gear as heeling levers: the mechanics that IMO's and Japan's rules share."""

import math

import numpy as np

from onboard.stability.condition import Condition
from onboard.stability.criterion import Clause, Criterion
from onboard.stability.curve import gz_curve

GUST = 1.5
"""A gust's heeling lever over the steady wind's."""


def wind_lever(condition: Condition, pressure: float) -> float | None:
    """Return the wind's heeling lever P·A·Z/Δ, m, or None if her windage is not known (A.562, 2.2).

    P is the pressure in t/m², and Z is the height from half the draught to the centre of her windage.
    """
    windage = condition.given.windage
    if windage is None:
        return None
    return 1000 * pressure * windage.area * (windage.height + condition.ship.draught / 2) / condition.mass


def wave_slope_factor(condition: Condition) -> float:
    """Return the wave slope factor r = 0.73 + 0.6·OG/d, with OG positive above the water (A.562, 2.3)."""
    return 0.73 + 0.6 * (condition.kg / condition.ship.draught - 1)


def steady_heel(condition: Condition, lever: float | None) -> float | None:
    """Return the heel under a steady lever, rad: infinite if she capsizes or floods, None if not known."""
    if lever is None:
        return None
    heel = condition.curve.heel_under(lever)
    return math.inf if heel is None else heel


def gust_criterion(
    clause: Clause,
    condition: Condition,
    lever: float | None,
    roll: float,
    limit: float,
    lacking: tuple[str, ...],
) -> Criterion:
    """Judge area b against area a, when a gust strikes her at the end of a roll to windward (A.562, 2.1).

    Area b ends at `limit`, at the flooding angle or where GZ falls back to the gust's lever. The lever is in
    m, and the angles in radians.
    """
    missing = (*lacking, *condition.lacks("windage", "flooding_angle"))
    if lever is None:
        return clause.judge(None, None, missing)
    curve, gust = condition.curve, GUST * lever
    steady, balance = curve.heel_under(lever), curve.heel_under(gust)
    if steady is None or balance is None:
        return clause.judge(math.inf, None, missing)
    start, stop = steady - roll, max(min(limit, curve.vanishing_angle(gust)), balance)
    # The roll to windward may pass the flooding angle; the rule ends only area b there.
    whole = gz_curve(condition.ship, condition.gm, openings_shut=True)
    if whole.vanishing_angle() == whole.end < -start:
        return clause.judge(None, None, missing).noting("The booklet's table ends short of her roll.")
    if whole.vanishing_angle() < -start:
        # Past the vanishing angle, area a gets smaller again, which would make her look safer than she is.
        return clause.judge(math.inf, None, missing)
    a = gust * (balance - start) - whole.area(start, balance)
    b = curve.area(balance, stop) - gust * (stop - balance)
    return clause.judge(b, a, missing)


def lurch(condition: Condition, lever: float, roll: float) -> float:
    """Return the heel to leeward, rad, that she reaches after a roll to windward under a steady lever."""
    curve = gz_curve(condition.ship, condition.gm, openings_shut=True)
    steady = curve.heel_under(lever)
    if steady is None:
        return math.inf
    start = steady - roll
    spent = curve.areas - curve.area(0, start) - lever * (curve.heels - start)
    stopped = (spent >= 0) & (curve.heels > steady)
    if not stopped.any():
        return math.inf
    index = int(stopped.argmax())
    return float(np.interp(0, spent[index - 1 : index + 1], curve.heels[index - 1 : index + 1]))
