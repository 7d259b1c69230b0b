"""The 2008 IS Code, part B 2.3: an alternative to the general criteria for container ships over 100 m."""

import math

from onboard.stability.condition import Condition
from onboard.stability.criterion import Clause, Criterion, Unit
from onboard.stability.rules.form_factor import form_factor, fullness

TITLE = "IS Code criteria for container ships over 100 m"
_30, _40 = math.radians(30), math.radians(40)


def criteria(condition: Condition) -> list[Criterion]:
    """Judge the container ship criteria: areas under GZ in m·rad, and levers in m.

    If her rule sets also include the general criteria, these are only for information.
    """
    # The Code squares Cb/Cw, where the West German proposal does not.
    curve, c = condition.curve, form_factor(condition) * fullness(condition)
    rows: list[tuple[str, str, Unit, float, float]] = [
        ("area-30", "Area to 30°", "m·rad", curve.area(0, _30), 0.009),
        ("area-40", "Area to 40°", "m·rad", curve.area(0, _40), 0.016),
        ("area-30-40", "Area from 30° to 40°", "m·rad", curve.area(_30, _40), 0.006),
        ("gz-30", "GZ at 30° or beyond", "m", curve.peak(_30)[1], 0.033),
        ("gz-max", "Largest GZ", "m", curve.peak()[1], 0.042),
        ("area", "Whole area", "m·rad", curve.area(0, curve.vanishing_angle()), 0.029),
    ]
    judged = [
        Clause("imo-container", key, name, unit, "IS Code (2008) B 2.3").judge(
            actual, least / c, condition.lacks("flooding_angle")
        )
        for key, name, unit, actual, least in rows
    ]
    return (
        [each.for_information() for each in judged] if "imo-general" in condition.given.rule_sets else judged
    )
