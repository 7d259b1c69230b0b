"""The review standard for Japanese fishing vessels under 20 GT (2009 revision).

Annex 1 chooses among the annexes by her licence and by whether she reaches 10 GT.
"""

import math
from dataclasses import replace

from onboard.stability.condition import Condition
from onboard.stability.criterion import Clause, Criterion
from onboard.stability.rules import japan
from onboard.stability.rules import small_fishing_tables as tables
from onboard.units import KNOT

TITLE = "Japan's standard for fishing vessels under 20 GT"
_RULES = "japan-small-fishing"
_ANNEX = "Small fishing vessel standard (2009), annex"
_FREEBOARD = Clause(_RULES, "freeboard", "Freeboard", "m", f"{_ANNEX} 2 (2.1.2)")
_GM = Clause(_RULES, "gm", "GM", "m", f"{_ANNEX} 2 (2.1.3)")
_PERIOD = Clause(_RULES, "roll-period", "Roll period", "s", f"{_ANNEX} 2 (2.1.5)", "at most")
_FOLLOWING = Clause(_RULES, "following-sea", "GZ on a following crest", "m", f"{_ANNEX} 6 (criterion A)")
_WINDS = ((15, 8), (19, 10), (26, 15))
"""The wind speeds for the gust and while fishing, m/s, in annex 5's divisions 3, 2 and 1."""


def criteria(condition: Condition) -> list[Criterion]:
    """Judge her by the criteria of the annexes that apply to her, each in the rule's own unit."""
    column, lacking = _column(condition)
    levers = _righting_levers(condition)
    return [
        _freeboard(condition, column, lacking),
        _gm(condition, column, lacking, bool(levers) and all(each.verdict == "pass" for each in levers)),
        *_roll_period(condition, column, lacking),
        japan.heel_under_gear(_RULES, f"{_ANNEX} 2 (2.1.4)", condition),
        *levers,
        *_following_sea(condition),
    ]


def _large(condition: Condition) -> bool:
    return (condition.given.gross_tonnage or 0) >= 10


def _column(condition: Condition) -> tuple[tables.Column, tuple[str, ...]]:
    """Return her column of annex 2 (2.1), and the missing keys that are needed to be sure of it.

    If keys are missing, the column is the least strict one that could apply.
    """
    given = condition.given
    if given.licence == "type-2":
        return "far", ()
    lacking = condition.lacks("licence", "gross_tonnage")
    if given.gross_tonnage is not None and not _large(condition):
        return "nets", lacking
    if given.licence == "type-1":
        return "far" if _large(condition) else "nets", lacking
    if lacking:
        return "other", lacking
    if given.far_from_shelter:
        return "far", ()
    return "nets" if given.nets else "other", condition.lacks("far_from_shelter", "nets")


def _freeboard(condition: Condition, column: tables.Column, lacking: tuple[str, ...]) -> Criterion:
    tabled = tables.least_freeboard(column, condition.depth)
    if tabled is None or condition.given.licence == "type-2":
        return replace(_FREEBOARD, source=f"{_ANNEX} 3").judge(
            condition.freeboard, japan.fishing_freeboard(condition)
        )
    return _FREEBOARD.judge(condition.freeboard, tabled, lacking)


def _gm(
    condition: Condition, column: tables.Column, lacking: tuple[str, ...], meets_annex_5: bool
) -> Criterion:
    tabled = tables.least_gm(column, condition.ship.breadth, condition.depth, condition.freeboard)
    if tabled is None or condition.given.licence == "type-2":
        required = max(0 if meets_annex_5 else japan.fishing_gm(condition), japan.LEAST_FISHING_GM)
        return replace(_GM, source=f"{_ANNEX} 4").judge(condition.gm, required)
    judged = _GM.judge(condition.gm, tabled, lacking)
    if condition.freeboard < 0.1 * condition.depth - 1e-9 and judged.verdict == "pass":
        return replace(
            judged, verdict="unknown", note="The table ends at a freeboard of a tenth of her depth."
        )
    return judged


def _roll_period(condition: Condition, column: tables.Column, lacking: tuple[str, ...]) -> list[Criterion]:
    """Judge her roll period by the table, which replaces an inclining test. Outside it, only GM is judged."""
    longest = tables.longest_period(column, condition.ship.breadth, condition.depth)
    if longest is None or condition.given.licence == "type-2":
        return []
    return [_PERIOD.judge(condition.roll_period, longest, tuple(key for key in lacking if "nets" not in key))]


def _may_be_exempt(condition: Condition) -> bool:
    """Return whether she may be an inshore boat under 10 GT, which is exempt from annexes 5 and 6."""
    return condition.given.licence in (None, "inshore") and not _large(condition)


def _if_it_applies(condition: Condition, judged: list[Criterion]) -> list[Criterion]:
    if not _may_be_exempt(condition):
        return judged
    lacking = condition.lacks("licence", "gross_tonnage")
    return [
        replace(each, verdict="unknown", missing=tuple(dict.fromkeys(lacking + each.missing)))
        for each in judged
        if lacking
    ]


def _righting_levers(condition: Condition) -> list[Criterion]:
    licence, source = condition.given.licence, f"{_ANNEX} 5"
    division = _large(condition) + {"type-2": 1, "type-1": 0}.get(licence or "", -1)
    gust, working = (japan.WINDS[speed] for speed in _WINDS[max(division, 0)])
    lacking = condition.lacks("licence", "gross_tonnage")
    judged = [
        japan.fishing_gust(_RULES, source, condition, gust, lacking),
        japan.working_heel(_RULES, source, condition, working, lacking),
    ]
    return _if_it_applies(condition, judged)


def _following_sea(condition: Condition) -> list[Criterion]:
    """Judge (GM − ΔGM)·φ > 0.08·(D − d/2) in a following sea, for boats faster than 1.8·√L knots.

    φ is the heel that puts the bulwark under, with the crest of a wave L long and L/10 high amidships.
    """
    ship, given = condition.ship, condition.given
    if condition.service_speed / KNOT <= 1.8 * math.sqrt(ship.length):
        return []
    actual = None
    if given.bulwark_height is not None:
        bulwark = min(given.bulwark_height, ship.breadth / 2 * math.tan(math.radians(30)), 1.1)
        dry = max(condition.freeboard + bulwark - ship.length / 20, 0)
        loss = 0.093 * ship.breadth - 1.16 * given.overhang if given.overhang < 0.08 * ship.breadth else 0
        actual = (condition.gm - loss) * math.atan(dry / (ship.breadth / 2 + given.overhang))
    required = 0.08 * (condition.depth - ship.draught / 2)
    return _if_it_applies(condition, [_FOLLOWING.judge(actual, required, condition.lacks("bulwark_height"))])
