"""An order, the reasons for it, and why there may be none."""

from enum import auto
from typing import Literal

from onboard.facts.base import Code, Fact, Record


class Hold(Record):
    heading_deg: float
    speed_kn: float
    closely: bool = False
    """She is on the advised course, and danger is close beside it."""


class HoldPresent(Record):
    """An order to hold that gives no figures, because the advice may not name her heading or speed."""


class Alter(Record):
    heading_deg: float
    speed_kn: float
    turn: Literal["port", "starboard"] | None
    engine: Literal["increase", "reduce", "make"] | None
    """`make` is for when it is not known whether the new speed is above the speed that she is making."""


class NoBetterSpeed(Record):
    """Shown in place of the option to change speed only, when her present speed is already the best."""

    speed_kn: float


class RiskyOption(Record):
    order: Fact
    level: str


class Situation(Code):
    CLEAR = auto()
    RIDE_IS_EASY = auto()
    CLOSE_TO_DANGER = auto()
    OUTSIDE_BOUNDS = auto()
    TOO_SMALL_FOR_COURSE = auto()
    CLASS_METHOD_OBJECTS = auto()
    NO_COURSE_HELPS = auto()
    NOT_WORTH_AN_ORDER = auto()
    SEA_IN_DOUBT = auto()
    FORECAST_MAY_BE_WRONG = auto()


class CanReturn(Record):
    wholly: bool


class WantedNotClear(Record):
    heading_deg: float
    speed_kn: float
    is_entered: bool
    """The master entered this course. Otherwise it is the one that she left."""
    finding: Fact


class RisksNotKnown(Record):
    hazards: tuple[str, ...]


class NothingClear(Record):
    only_beyond_worse: bool
    only_outside_bounds: bool
    heaves_to: bool
    may_fall_off: bool


class Bargain(Record):
    """How much an order lowers the chance of harm, and what it costs in speed."""

    chance_here: float
    chance_there: float
    loss_kn: float | None
    """The speed made good that she loses, if any."""


class RollsMore(Record):
    """Her usual roll is larger on the advised course."""

    roll_deg: float
    escapes: str | None
    """The other hazard that she escapes. Without one, it is the rare very large roll that she escapes."""


class Replaces(Record):
    """The last order is replaced soon after it was given, because of this finding on its course."""

    heading_deg: float
    speed_kn: float
    finding: Fact


class RollPeriodInDoubt(Record):
    low_s: float
    high_s: float


class LongWayRound(Record):
    angle_deg: float
    avoids: str
    """The hazard that she would meet if she turned the short way."""


class CrossesDanger(Record):
    in_beam_sea: bool


class NextStep(Record):
    """The order is the first step of a detour. This course should follow."""

    heading_deg: float
    speed_kn: float


class HaulFirst(Record):
    """Her gear keeps her in danger. This is the course to take once it is aboard."""

    heading_deg: float
    speed_kn: float


class SpeedOutOfReach(Record):
    needed_kn: float
    reachable_kn: float


class RideAllows(Record):
    """The speed that keeps every row of seats under its limit, by her measured motion."""

    speed_kn: float
    is_faster: bool


class HeldBack(Record):
    reachable_kn: float


class ChangeTakes(Record):
    seconds: float


class CloseRows(Record):
    speed_kn: float
    rows: tuple[str, ...]
    all_rows: bool


class CloseAndMake(Record):
    """An offer: with nobody in these rows of seats, she may make this speed."""

    rows: tuple[str, ...]
    speed_kn: float


class NoAdvice(Code):
    STARTING = auto()
    ALONGSIDE = auto()
    SHELTER = auto()
    CHART_NOT_READY = auto()
    FAR_TOO_FAST = auto()
    PROGRAM_FAULT = auto()


class DangerUnchecked(Record):
    """A predicted danger stays active, although the chart that showed it can no longer be read."""

    why: Fact | None


class ChartUnderstating(Record):
    scales: tuple[Fact, ...]


class TimesPredicted(Record):
    motion: Literal["roll", "vertical_acceleration"]
    factor: float
