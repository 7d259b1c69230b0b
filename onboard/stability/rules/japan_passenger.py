"""Criteria A, B and C of Japan's Ship Stability Rules of 1956 (Motora and Yamakoshi, 2.3.1)."""

import math

from onboard.stability.condition import Condition
from onboard.stability.criterion import Clause, Criterion
from onboard.stability.heeling import gust_criterion, wind_lever
from onboard.stability.rules import japan

TITLE = "Japan's passenger-ship criteria"
_SOURCE = "Ship Stability Rules (Japan, 1956), criterion"
_A = Clause("japan-passenger", "gm", "GM for wind and crowding", "m", f"{_SOURCE} A")
_B = Clause("japan-passenger", "gust", "Gust: area b against a", "m·rad", f"{_SOURCE} B")
_C = Clause("japan-passenger", "gz-max", "Largest GZ", "m", f"{_SOURCE} C")


def criteria(condition: Condition) -> list[Criterion]:
    """Judge criteria A (GM), B (gust) and C (largest GZ). The gust is that of the wind for her waters."""
    wind = japan.wind_of_her_waters(condition)
    lever, roll = wind_lever(condition, wind.pressure), japan.roll_angle(condition, wind, fishing=False)
    # The paper prints both limits without saying which applies. That the smaller one applies is recalled.
    least_lever = min(0.0215 * condition.ship.breadth, 0.275)
    return [
        _A.judge(condition.gm, _required_gm(condition), condition.lacks("windage", "passengers")),
        gust_criterion(_B, condition, lever, roll, math.pi / 2, condition.lacks("waters")),
        _C.judge(condition.curve.peak()[1], least_lever, condition.lacks("flooding_angle")),
    ]


def _required_gm(condition: Condition) -> float | None:
    """Return the least GM, m: (1.1·A·h + Σk·n·b)·B / (100·f·Δ), with Δ in tonnes and f ≤ B/5.5 (eq. 1)."""
    spaces, breadth = condition.given.passengers, condition.ship.breadth
    wind = wind_lever(condition, 1.1)
    if wind is None and not spaces:
        return None
    crowding = sum(0.134 * (7 - space.count / space.area) * space.count * space.breadth for space in spaces)
    freeboard = min(condition.freeboard, breadth / 5.5)
    return ((wind or 0) + crowding / (condition.mass / 1000)) * breadth / (100 * freeboard)
