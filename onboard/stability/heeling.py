"""Wind, waves and gear as heeling levers: the mechanics that IMO's and Japan's rules share."""

import math

import numpy as np

from onboard.stability.condition import Condition
from onboard.stability.criterion import Clause, Criterion
from onboard.stability.curve import gz_curve

GUST = 1.5
"""A gust's heeling lever over the steady wind's."""


def wind_lever(condition: Condition, pressure: float) -> float | None:
    """P·A·Z/Δ, m, with P in t/m² and Z from half the draught to the centre of her windage (A.562, 2.2)."""
    windage = condition.given.windage
    if windage is None:
        return None
    return 1000 * pressure * windage.area * (windage.height + condition.ship.draught / 2) / condition.mass


def wave_slope_factor(condition: Condition) -> float:
    """r = 0.73 + 0.6·OG/d, with G above the water positive (A.562, 2.3)."""
    return 0.73 + 0.6 * (condition.kg / condition.ship.draught - 1)


def steady_heel(condition: Condition, lever: float | None) -> float | None:
    """rad: infinite if the lever lays her over or floods her, and None if it is not known."""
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
    """Area b against area a, when a gust strikes her at the end of a roll to windward (A.562, 2.1).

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
        # Past the vanishing angle area a shrinks again, and would flatter her.
        return clause.judge(math.inf, None, missing)
    a = gust * (balance - start) - whole.area(start, balance)
    b = curve.area(balance, stop) - gust * (stop - balance)
    return clause.judge(b, a, missing)


def lurch(condition: Condition, lever: float, roll: float) -> float:
    """The heel to leeward that spends the energy of a roll to windward under a steady lever, rad."""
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
