"""What her roll period and her list show of her stability."""

from typing import Literal

from onboard.facts.base import Record


class LowGm(Record):
    gm_m: float
    least_m: float
    is_below: bool
    """Whether GM is below `least_m`. If it is not, it is falling toward that."""


class GmFalling(Record):
    period_rise: float
    gm_fall: float
    """This and `period_rise` are shares, from 0 to 1."""
    seconds: float


class GmMismatch(Record):
    gm_m: float
    low_m: float
    high_m: float
    declared_m: float


class ListGrowing(Record):
    list_deg: float
    side: Literal["port", "starboard"]
    earlier_deg: float
    seconds_ago: float


class HeelNearLimit(Record):
    heel_deg: float
    side: Literal["port", "starboard"]
    limit_deg: float
    may_be_gear: bool
    """She is a fishing vessel, whose gear may be pulling her over."""


class RollPeriodOld(Record):
    age_s: float


class WeakStability(Record):
    """Her stability is weak. The advice says this first, because the chart may not show it."""

    gm_m: float | None
    """Her GM if it is low. None if the sign of weakness is a growing list."""


class StabilisersWorking(Record):
    """The chart counts on these stabilisers."""

    fins: bool
    tank: bool
    hide_period: bool
    """Her roll period cannot be measured while they act as they do now."""
