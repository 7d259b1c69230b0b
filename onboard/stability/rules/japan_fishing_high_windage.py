"""Japan's rules for fishing vessels of 20 GT and over with a large profile (Motora and Yamakoshi, 2.3.3)."""

from onboard.stability.condition import Condition
from onboard.stability.criterion import Clause, Criterion
from onboard.stability.rules import japan
from onboard.stability.rules.japan_fishing import SOURCE, freeboard

TITLE = "Japan's fishing-vessel rules, high windage"
_RULES = "japan-fishing-high-windage"


def criteria(condition: Condition) -> list[Criterion]:
    """Judge her freeboard, her GM, the gust criterion and her heel while fishing."""
    return [
        freeboard(_RULES, condition),
        Clause(_RULES, "gm", "GM", "m", SOURCE).judge(condition.gm, japan.LEAST_FISHING_GM),
        japan.fishing_gust(
            _RULES, SOURCE, condition, japan.wind_of_her_waters(condition), condition.lacks("waters")
        ),
        japan.working_heel(_RULES, SOURCE, condition, japan.WINDS[15], ()),
    ]
