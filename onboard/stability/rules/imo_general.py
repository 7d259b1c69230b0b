"""IMO resolution A.167, 5.1, for passenger and cargo ships (Motora and Yamakoshi, 2.4.1)."""

from math import radians

from onboard.stability.condition import Condition
from onboard.stability.criterion import Clause, Criterion

TITLE = "IMO general criteria"
_30, _40 = radians(30), radians(40)


def criteria(condition: Condition) -> list[Criterion]:
    """Judge the areas under GZ (m·rad), GZ and GM (m), and the heel of the largest GZ (degrees)."""
    return lever_criteria(condition, "imo-general", "IMO A.167 (1968)", least_gm=0.15)


def lever_criteria(condition: Condition, rules: str, resolution: str, least_gm: float) -> list[Criterion]:
    """Judge the six criteria that A.167 and A.168 share. Motora and Yamakoshi misprint the first as 0.05."""
    curve, flooding = condition.curve, condition.lacks("flooding_angle")
    a, b, c, d = (f"{resolution} 5.1({letter})" for letter in "abcd")
    return [
        Clause(rules, "area-30", "Area to 30°", "m·rad", a).judge(curve.area(0, _30), 0.055),
        Clause(rules, "area-40", "Area to 40°", "m·rad", a).judge(curve.area(0, _40), 0.09, flooding),
        Clause(rules, "area-30-40", "Area from 30° to 40°", "m·rad", a).judge(
            curve.area(_30, _40), 0.03, flooding
        ),
        Clause(rules, "gz-30", "GZ at 30° or beyond", "m", b).judge(
            curve.peak(_30)[1], 0.2, flooding if curve.at(_30) < 0.2 else ()
        ),
        Clause(rules, "peak-heel", "Heel of the largest GZ", "deg", c).judge(curve.peak()[0], radians(25)),
        Clause(rules, "gm", "GM", "m", d).judge(condition.gm, least_gm),
    ]
