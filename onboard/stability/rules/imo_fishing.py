"""IMO resolution A.168, 5.1, for decked fishing vessels (Motora and Yamakoshi, 2.4.2)."""

from onboard.stability.condition import Condition
from onboard.stability.criterion import Criterion
from onboard.stability.rules.imo_general import lever_criteria

TITLE = "IMO criteria for fishing vessels"


def criteria(condition: Condition) -> list[Criterion]:
    """Judge the areas under GZ (m·rad), GZ and GM (m), and the heel of the largest GZ (degrees)."""
    return lever_criteria(condition, "imo-fishing", "IMO A.168 (1968)", least_gm=0.35)
