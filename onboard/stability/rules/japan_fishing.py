"""Japan's rules for fishing vessels of 20 GT and over, of ordinary windage (Motora and Yamakoshi, 2.3.3)."""

from onboard.stability.condition import Condition
from onboard.stability.criterion import Clause, Criterion
from onboard.stability.rules import japan

TITLE = "Japan's fishing-vessel rules"
SOURCE = "Performance Standard for Powered Fishing Vessels (Japan, as of 1986)"
_RULES = "japan-fishing"


def criteria(condition: Condition) -> list[Criterion]:
    """Judge her freeboard, her GM, and her GZ against the fishing gear, all in m."""
    return [
        freeboard(_RULES, condition),
        Clause(_RULES, "gm", "GM", "m", SOURCE).judge(condition.gm, _required_gm(condition)),
        japan.heel_under_gear(_RULES, SOURCE, condition),
    ]


def freeboard(rules: str, condition: Condition) -> Criterion:
    """Judge her freeboard against the least that eqs. 9 and 10 allow, m."""
    clause = Clause(rules, "freeboard", "Freeboard", "m", SOURCE)
    return clause.judge(condition.freeboard, japan.fishing_freeboard(condition))


def _required_gm(condition: Condition) -> float:
    """Return the least GM, m: by eq. 12 if she is under 40 m long and 7 m broad, and by eq. 13 if neither.

    The paper does not cover a vessel that reaches only one of the two sizes, so both equations then apply.
    """
    long, broad = condition.ship.length >= 40, condition.ship.breadth >= 7
    small = 0 if long and broad else japan.fishing_gm(condition)
    large = (condition.ship.breadth - 7) / 12 + 0.4 if long or broad else 0
    return max(small, large, japan.LEAST_FISHING_GM)
