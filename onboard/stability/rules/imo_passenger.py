"""IMO resolution A.167, 5.3: what passenger ships must meet besides 5.1 (Motora and Yamakoshi, 2.4.1)."""

from math import radians

from onboard.stability.condition import Condition
from onboard.stability.criterion import Clause, Criterion
from onboard.stability.heeling import steady_heel

TITLE = "IMO criteria for passenger ships"
_CROWDING = Clause(
    "imo-passenger", "crowding", "Heel from crowding", "deg", "IMO A.167 (1968) 5.3(a)", "at most"
)
_TURNING = Clause("imo-passenger", "turning", "Heel in a turn", "deg", "IMO A.167 (1968) 5.3(b)", "at most")
_LIMIT = radians(10)
_PERSON = 75.0
"""The mass of one passenger, kg."""
_DENSEST = 4.0
"""The density of a crowd, in people per square metre."""


def criteria(condition: Condition) -> list[Criterion]:
    """Judge her heel, in degrees, when passengers crowd to one side and when she turns."""
    ship, moment = condition.ship, _crowding_moment(condition)
    crowding = None if moment is None else moment / condition.mass
    # Eq. 14. With G below half the draught she heels into the turn instead.
    turning = 0.02 * condition.service_speed**2 / ship.length * abs(condition.kg - ship.draught / 2)
    return [
        _CROWDING.judge(
            steady_heel(condition, crowding), _LIMIT, condition.lacks("passengers") if moment is None else ()
        ),
        _TURNING.judge(steady_heel(condition, turning), _LIMIT),
    ]


def _crowding_moment(condition: Condition) -> float | None:
    """Return the crowding moment, kg·m: the booklet's, or that of each space's people along one side."""
    given = condition.given
    if given.crowding_moment is not None or not given.passengers:
        return given.crowding_moment
    return sum(
        _PERSON * space.count * space.breadth / 2 * (1 - space.count / (_DENSEST * space.area))
        for space in given.passengers
    )
