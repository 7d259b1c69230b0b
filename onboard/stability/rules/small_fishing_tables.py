"""The tables in annex 2 of the standard for fishing vessels under 20 GT. Lengths in metres."""

import math
from typing import Literal, TypeAlias

import numpy as np

Column: TypeAlias = Literal["far", "nets", "other"]
"""The standard's class A (far from shelter), and its classes B and C with nets and without."""

_DEPTHS = np.linspace(0.6, 1.8, 13)
_FREEBOARD_CM: dict[Column, tuple[int, ...]] = {
    "far": (15, 16, 18, 20, 21, 22, 23, 25, 26, 27, 28, 30, 31),
    "nets": (10, 11, 12, 13, 13, 14, 14, 15, 15, 16, 16, 17, 17),
    "other": (8, 9, 10, 11, 12, 13, 13, 14, 14, 15, 15, 16, 16),
}

_BREADTHS = np.linspace(1.5, 4.5, 7)
_FREEBOARD_RATIOS = np.linspace(0.1, 0.3, 9)
_GM_CM: dict[Column, tuple[tuple[int, ...], ...]] = {
    "far": (
        (16, 21, 26, 31, 36, 41, 46),
        (14, 19, 24, 30, 34, 38, 43),
        (14, 18, 23, 27, 32, 36, 41),
        (13, 17, 22, 26, 31, 35, 40),
        (13, 17, 21, 25, 29, 33, 37),
        (12, 16, 20, 24, 28, 32, 36),
        (12, 16, 20, 23, 27, 31, 35),
        (12, 15, 19, 23, 27, 31, 35),
        (11, 15, 19, 23, 27, 30, 34),
    ),
    "nets": (
        (13, 18, 22, 27, 31, 36, 40),
        (12, 16, 20, 24, 28, 32, 36),
        (11, 14, 18, 21, 25, 28, 32),
        (10, 13, 16, 19, 22, 25, 28),
        (9, 12, 15, 17, 20, 23, 26),
        (8, 11, 13, 16, 18, 21, 23),
        (7, 10, 12, 14, 17, 19, 22),
        (7, 9, 11, 13, 16, 18, 20),
        (6, 8, 10, 12, 14, 16, 18),
    ),
    "other": (
        (11, 14, 18, 21, 25, 28, 32),
        (10, 13, 16, 19, 22, 25, 28),
        (9, 12, 15, 17, 20, 23, 26),
        (8, 11, 13, 16, 18, 21, 23),
        (7, 10, 12, 14, 17, 19, 22),
        (7, 9, 11, 13, 16, 18, 20),
        (6, 8, 10, 12, 14, 16, 18),
        (6, 8, 10, 11, 13, 15, 17),
        (5, 7, 9, 11, 13, 14, 16),
    ),
}

# Each row is one depth: its first breadth, then the periods at every 0.2 m of breadth. The source text has
# lost its blank cells, so each row is placed where it agrees with T = 2.01κ/√GM and the tables above.
_PERIODS_FAR = (
    (1.6, (3.0, 2.8, 2.8, 2.7)),
    (1.6, (3.4, 3.2, 3.1, 3.0, 2.9)),
    (1.6, (4.0, 3.7, 3.5, 3.4, 3.3, 3.2, 3.1)),
    (1.8, (4.2, 3.9, 3.8, 3.6, 3.5, 3.4, 3.4, 3.3)),
    (2.0, (4.4, 4.2, 4.0, 3.9, 3.7, 3.7, 3.6, 3.5, 3.5)),
    (2.2, (4.7, 4.4, 4.2, 4.1, 4.0, 3.9, 3.8, 3.7, 3.7, 3.6)),
    (2.4, (4.9, 4.6, 4.4, 4.3, 4.2, 4.1, 4.0, 3.9, 3.9, 3.8, 3.8)),
    (2.6, (5.1, 4.8, 4.6, 4.5, 4.4, 4.3, 4.2, 4.1, 4.1, 4.0)),
    (2.8, (5.3, 5.0, 4.8, 4.7, 4.6, 4.5, 4.4, 4.3, 4.3)),
    (3.0, (5.4, 5.2, 5.0, 4.9, 4.8, 4.7, 4.6, 4.5)),
    (3.2, (5.6, 5.4, 5.2, 5.1, 5.0, 4.9, 4.8)),
    (3.4, (5.8, 5.6, 5.4, 5.3, 5.1, 5.0)),
    (3.6, (6.0, 5.7, 5.6, 5.4, 5.3)),
)
_PERIODS_NEAR = (
    (1.6, (3.2, 3.2, 3.4)),
    (1.6, (3.8, 3.5, 3.3, 3.5)),
    (1.6, (4.3, 4.0, 3.7, 3.6, 3.6, 3.7)),
    (1.6, (4.3, 4.6, 4.3, 3.9, 3.7, 3.7, 3.8)),
    (1.8, (4.6, 4.9, 4.5, 4.2, 4.0, 3.8, 3.9, 4.0)),
    (2.0, (4.8, 5.1, 4.6, 4.4, 4.2, 4.0, 4.0, 4.1, 4.3)),
    (2.2, (5.0, 5.2, 4.8, 4.5, 4.3, 4.2, 4.1, 4.2, 4.3)),
    (2.4, (5.1, 5.3, 5.0, 4.7, 4.5, 4.4, 4.2, 4.3, 4.4)),
    (2.6, (5.3, 5.5, 5.1, 4.9, 4.7, 4.5, 4.4, 4.4, 4.5, 4.6)),
    (2.8, (5.4, 5.6, 5.3, 5.1, 4.9, 4.7, 4.6, 4.5, 4.6)),
    (3.0, (5.5, 5.7, 5.4, 5.2, 4.9, 4.9, 4.8, 4.7)),
    (3.2, (5.7, 5.9, 5.6, 5.4, 5.2, 5.1, 5.0)),
    (3.4, (5.8, 6.0, 5.8, 5.5, 5.4, 5.2)),
)
_ROUNDING = 1e-6


def least_freeboard(column: Column, depth: float) -> float | None:
    """Return the least freeboard by table 2.1.2, m, or None if her depth is beyond the table."""
    if depth > _DEPTHS[-1] + _ROUNDING:
        return None
    return _round_half_up(np.interp(depth, _DEPTHS, _FREEBOARD_CM[column])) / 100


def least_gm(column: Column, breadth: float, depth: float, freeboard: float) -> float | None:
    """Return the least GM by table 2.1.3, m, or None if the boat is too broad for the table.

    It includes the correction for B/D, and is at least 6% of B.
    """
    if breadth > _BREADTHS[-1] + _ROUNDING or breadth / depth > 2.8 + _ROUNDING:
        return None
    at_her_breadth = [np.interp(breadth, _BREADTHS, row) for row in _GM_CM[column]]
    tabled = np.interp(freeboard / depth, _FREEBOARD_RATIOS, at_her_breadth)
    # Every cell of the table of corrections equals this product. The source text has lost its minus signs.
    correction = 10 * breadth * (max(breadth / depth, 2.0) - 2.2)
    return max(_round_half_up(tabled + correction) / 100, 0.06 * breadth)


def longest_period(column: Column, breadth: float, depth: float) -> float | None:
    """Return the longest allowed roll period by table 2.1.5, s, or None outside the table."""
    rows = _PERIODS_FAR if column == "far" else _PERIODS_NEAR
    place = round((depth - 0.6) / 0.1, 6)
    if not 0 <= place <= len(rows) - 1:
        return None
    periods = []
    for first, row in (rows[math.floor(place)], rows[math.ceil(place)]):
        cell = round((breadth - first) / 0.2, 6)
        if not 0 <= cell <= len(row) - 1:
            return None
        periods.append(float(np.interp(cell, range(len(row)), row)))
    return periods[0] + (periods[1] - periods[0]) * (place % 1)


def _round_half_up(centimetres: float) -> int:
    """Round to whole centimetres. Halves are rounded up, as the standard says."""
    return math.floor(centimetres + 0.5 + _ROUNDING)
