"""What Japan's rule sets share.

From Motora and Yamakoshi, 2.3, and annexes 3 to 5 of the standard for fishing vessels under 20 GT.
"""

import math
from dataclasses import dataclass

import numpy as np

from onboard.ship.limits import deck_edge_angle
from onboard.ship.stability_data import Waters
from onboard.stability.condition import Condition
from onboard.stability.criterion import Clause, Criterion
from onboard.stability.heeling import gust_criterion, lurch, wave_slope_factor, wind_lever

LEAST_FISHING_GM = 0.35
_BERTIN = 0.02
"""Bertin's roll damping coefficient N."""
_ALPHA = (
    *(0.881, 0.903, 0.925, 0.945, 0.964, 0.981, 0.997, 1.012, 1.024, 1.035, 1.044, 1.051),
    *(1.058, 1.063, 1.068, 1.073, 1.076, 1.080, 1.084, 1.087, 1.090, 1.092, 1.095),
)
"""The term α of `fishing_gm`, for freeboard over depth from 0.10 to 0.32."""


@dataclass(frozen=True)
class Wind:
    """A wind's pressure in t/m², and the steepness p − q·T of its waves of period T."""

    pressure: float
    p: float
    q: float


WINDS = {
    26: Wind(0.0514, 0.151, 0.0072),
    19: Wind(0.0274, 0.153, 0.0100),
    15: Wind(0.0171, 0.155, 0.0130),
    10: Wind(0.0076, 0.155, 0.0194),
    8: Wind(0.0049, 0.155, 0.0245),
}
"""The rules' winds, by their speed in m/s."""
_SPEEDS: dict[Waters, int] = {"ocean": 26, "coastal": 19, "sheltered": 15}


def wind_of_her_waters(condition: Condition) -> Wind:
    """Return the wind for her waters. If they are not known, return that for sheltered waters."""
    return WINDS[_SPEEDS[condition.given.waters or "sheltered"]]


def roll_angle(condition: Condition, wind: Wind, fishing: bool) -> float:
    """Return the roll to windward, rad, from √(138.5·r·s/N) degrees (eqs. 5 to 7).

    For fishing vessels, annex 5 uses 138 and limits r to 1.
    """
    steepness = min(max(wind.p - wind.q * condition.roll_period, 0.035), 0.1)
    r = wave_slope_factor(condition)
    return math.radians(math.sqrt((138 * min(r, 1) if fishing else 138.5 * r) * steepness / _BERTIN))


def fishing_freeboard(condition: Condition) -> float:
    """Return the least freeboard, m, by eqs. 9 and 10.

    Annex 3's allowance for sheer and superstructures is subtracted.
    """
    depth = condition.depth
    return (depth / 15 + 0.2 if depth < 6 else depth / 10) - condition.given.freeboard_allowance


def fishing_gm(condition: Condition) -> float:
    """Return the least GM of a steel or FRP fishing vessel, m (eq. 12 and annex 4).

    It is 0.04·B + 0.54·B/D − α, with D at most B/2.
    """
    breadth, depth = condition.ship.breadth, condition.depth
    alpha = np.interp(condition.freeboard / depth, np.linspace(0.10, 0.32, len(_ALPHA)), _ALPHA)
    return float(0.04 * breadth + 0.54 * max(breadth / depth, 2) - alpha)


def heel_under_gear(rules: str, source: str, condition: Condition) -> Criterion:
    """Judge GZ against the gear's heeling lever, at 12° or at the deck edge angle if that is smaller."""
    moment = condition.given.gear_moment
    return Clause(rules, "gear", "GZ against the gear", "m", source).judge(
        condition.curve.at(min(math.radians(12), deck_edge_angle(condition.ship))),
        None if moment is None else moment / condition.mass,
        condition.lacks("gear_moment"),
    )


def fishing_gust(
    rules: str, source: str, condition: Condition, wind: Wind, lacking: tuple[str, ...]
) -> Criterion:
    """Judge a fishing vessel by the passenger ships' gust criterion B, ended at 55° (annex 5, 2.1(1))."""
    clause = Clause(rules, "gust", "Gust: area b against a", "m·rad", source)
    lever, roll = wind_lever(condition, wind.pressure), roll_angle(condition, wind, fishing=True)
    return gust_criterion(clause, condition, lever, roll, math.radians(55), lacking)


def working_heel(
    rules: str, source: str, condition: Condition, wind: Wind, lacking: tuple[str, ...]
) -> Criterion:
    """Judge the heel to leeward while fishing, under wind, gear and 70% of the roll (annex 5, 2.1(2))."""
    clause = Clause(rules, "working-heel", "Heel while fishing", "deg", source, "at most")
    limit = min(math.radians(17), math.atan((1 + 2 * condition.freeboard) / condition.ship.breadth))
    missing = (*lacking, *condition.lacks("windage", "gear_moment"))
    lever = wind_lever(condition, wind.pressure)
    if lever is None:
        return clause.judge(None, limit, missing)
    lever += (condition.given.gear_moment or 0) / condition.mass
    return clause.judge(
        lurch(condition, lever, 0.7 * roll_angle(condition, wind, fishing=True)), limit, missing
    )
