"""West Germany's proposal for ships over 100 m in following seas (Motora and Yamakoshi, eqs. 41 and 42).

It comes from capsize tests of four container ships. It was not a rule, so it is shown for information only.
"""

import math

from onboard.stability.condition import Condition
from onboard.stability.criterion import Clause, Criterion, Unit

TITLE = "West German form-factor criteria"
_30, _40 = math.radians(30), math.radians(40)


def criteria(condition: Condition) -> list[Criterion]:
    """Return the criteria on areas under GZ, m·rad, and on levers, m. A ship under 100 m has none."""
    if condition.ship.length < 100:
        return []
    curve, c = condition.curve, form_factor(condition)
    rows: list[tuple[str, str, Unit, float, float]] = [
        ("area-30", "Area to 30°", "m·rad", curve.area(0, _30), 0.012),
        ("area-40", "Area to 40°", "m·rad", curve.area(0, _40), 0.020),
        ("area-30-40", "Area from 30° to 40°", "m·rad", curve.area(_30, _40), 0.007),
        ("area", "Whole area", "m·rad", curve.area(0, curve.vanishing_angle()), 0.035),
        ("gz-30", "GZ at 30°", "m", curve.at(_30), 0.040),
        ("gz-max", "Largest GZ", "m", curve.peak()[1], 0.050),
    ]
    return [
        Clause("form-factor", key, name, unit, "IMO SLF 30/4 (West Germany, as of 1986)")
        .judge(actual, least / c, condition.lacks("flooding_angle"))
        .for_information()
        for key, name, unit, actual, least in rows
    ]


def form_factor(condition: Condition) -> float:
    """Return the form factor C = T·D/B² · √(T/KG) · Cb/Cw · √(100/L).

    Hatches are not added to D, which makes the criteria stricter.
    """
    ship = condition.ship
    height = math.sqrt(ship.draught / max(condition.kg, ship.draught))
    return (
        ship.draught
        * ship.depth
        / ship.breadth**2
        * height
        * fullness(condition)
        * math.sqrt(100 / ship.length)
    )


def fullness(condition: Condition) -> float:
    """Return the block coefficient over the waterplane coefficient, Cb/Cw."""
    calm = condition.hydrostatics
    return calm.volume / (calm.waterplane_area * condition.ship.draught)
