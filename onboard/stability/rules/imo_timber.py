"""IMO resolution A.167, 5.2, added by A.206: in place of 5.1 under a full, secured timber deck cargo."""

from math import radians

from onboard.stability.condition import Condition
from onboard.stability.criterion import Clause, Criterion

TITLE = "IMO criteria for timber deck cargo"
_AREA = Clause("imo-timber", "area-40", "Area to 40°", "m·rad", "IMO A.206 (1971) 5.2(a)")
_LEVER = Clause("imo-timber", "gz-max", "Largest GZ", "m", "IMO A.206 (1971) 5.2(b)")
_GM = Clause("imo-timber", "gm", "GM", "m", "IMO A.206 (1971) 5.2(c)")


def criteria(condition: Condition) -> list[Criterion]:
    """Judge the area under GZ (m·rad), the largest GZ (m) and GM (m).

    Motora and Yamakoshi, 2.4.1, misprint the area as 0.09. The GM that the rule requires at departure is
    required here for the whole voyage.
    """
    curve, flooding = condition.curve, condition.lacks("flooding_angle")
    return [
        _AREA.judge(curve.area(0, radians(40)), 0.08, flooding),
        _LEVER.judge(curve.peak()[1], 0.25, flooding),
        _GM.judge(condition.gm, 0.10),
    ]
