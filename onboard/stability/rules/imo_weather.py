"""IMO resolution A.562: severe wind and rolling (its annex, as printed by Motora and Yamakoshi)."""

import math

import numpy as np

from onboard.ship.limits import deck_edge_angle
from onboard.stability.condition import Condition
from onboard.stability.criterion import Clause, Criterion
from onboard.stability.heeling import gust_criterion, steady_heel, wave_slope_factor, wind_lever

TITLE = "IMO weather criterion"
_HEEL = Clause(
    "imo-weather", "steady-heel", "Heel in a steady wind", "deg", "IMO A.562 (1985) 2.1.2", "at most"
)
_GUST = Clause("imo-weather", "gust", "Gust: area b against a", "m·rad", "IMO A.562 (1985) 2.1.4")
_Table = tuple[tuple[float, ...], tuple[float, ...]]
_PRESSURE = 0.0514
"""The pressure of the steady wind, t/m²."""
_X1 = (np.linspace(2.4, 3.5, 12), (1, 0.98, 0.96, 0.95, 0.93, 0.91, 0.90, 0.88, 0.86, 0.84, 0.82, 0.80))
_X2 = (np.linspace(0.45, 0.7, 6), (0.75, 0.82, 0.89, 0.95, 0.97, 1))
_K = ((0, 1, 1.5, 2, 2.5, 3, 3.5, 4), (1, 0.98, 0.95, 0.88, 0.79, 0.74, 0.72, 0.70))
_S = ((6, 7, 8, 12, 14, 16, 18, 20), (0.100, 0.098, 0.093, 0.065, 0.053, 0.044, 0.038, 0.035))


def criteria(condition: Condition, steepness: _Table = _S) -> list[Criterion]:
    """Judge her steady heel in the wind, in degrees, and area b against area a after a gust."""
    lever = wind_lever(condition, _PRESSURE)
    limit = math.radians(16)
    # Timber deck cargo removes the limit set by the deck edge (as the 2008 IS Code allows, recalled).
    if "imo-timber" not in condition.given.rule_sets:
        limit = min(limit, 0.8 * deck_edge_angle(condition.ship))
    return [
        _HEEL.judge(steady_heel(condition, lever), limit, condition.lacks("windage")),
        gust_criterion(_GUST, condition, lever, roll_angle(condition, steepness), math.radians(50), ()),
    ]


def roll_angle(condition: Condition, steepness: _Table = _S) -> float:
    """Return the roll to windward, rad, from θ₁ = 109·k·X₁·X₂·√(r·s) degrees (2.3 and tables 1 to 4).

    The period is the rule's own, 2CB/√GM, so that the result can be compared with the booklet's.
    """
    ship, keels = condition.ship, condition.ship.bilge_keels
    beaminess = ship.breadth / ship.draught
    c = 0.373 + 0.023 * beaminess - 0.043 * ship.length / 100
    period = 2 * c * ship.breadth / math.sqrt(max(condition.gm, 1e-9))
    keel_area = condition.given.bar_keel_area + (2 * keels.breadth * keels.length if keels else 0)
    k = (
        0.7
        if condition.given.sharp_bilges
        else np.interp(100 * keel_area / (ship.length * ship.breadth), *_K)
    )
    form = np.interp(beaminess, *_X1) * np.interp(ship.block_coefficient, *_X2)
    return math.radians(
        109 * k * form * math.sqrt(wave_slope_factor(condition) * np.interp(period, *steepness))
    )
