"""The parts of a snapshot that give the master's intention and the advice."""

from typing import Literal, TypeAlias

from onboard.facts.base import Fact
from onboard.snapshot.base import LevelName, View

Caution: TypeAlias = Literal["low", "normal", "high"]
"""How much passage the master will give up to lower a risk."""
SeatState: TypeAlias = Literal["open", "closed", "unknown", "empty"]


class IntentionView(View):
    """The course, speed and restrictions that the master has entered."""

    heading_deg: float | None = None
    speed_kn: float | None = None
    speed_cap_kn: float | None = None
    barred_deg: list[tuple[float, float]] = []
    caution: Caution = "normal"
    speed_only: bool = False


class CostView(View):
    """The terms that the advice adds up for one course. A cost of 1 is half an hour of passage lost."""

    level: LevelName
    chance: float
    """The chance of harm within half an hour, from 0 to 1. Discomfort is not counted."""
    harm: float
    passage: float
    fuel: float
    way: float
    """The extra harm that is expected on the way there."""
    change: float


class OrderView(View):
    heading_deg: float
    speed_kn: float
    order: str = ""
    """The order in words for the helmsman: "Increase to 16 kn, hold 100°"."""
    order_fact: Fact | None = None
    turn: Literal["port", "starboard"] | None = None
    long_way: bool = False
    """Whether the turn is more than 180°."""
    crosses_danger: bool = False
    """Whether the way to the new course passes through a danger other than the one that she is in now."""
    made_good_kn: float | None = None
    """The speed made good along the intended course."""
    loss_kn: float | None = None
    """The intended speed less `made_good_kn`; negative for a gain."""
    there: CostView | None = None
    takes_s: float | None = None
    """About how long the turn and the change of speed take."""


class OptionView(OrderView):
    kind: Literal["speed", "course", "both"]
    """Which of the intended speed and course this option changes."""


class SeatView(View):
    name: str
    limit_speed_kn: float | None
    """The row's highest safe speed on this heading. None if no speed is slow enough, or it is not known."""
    state: SeatState
    """The state of the row at the present speed, or `empty` if the skipper has marked it so."""


class AdviceView(OrderView):
    action: Literal["hold", "change", "nothing-clear"]
    reason: str = ""
    reason_facts: list[Fact] = []
    here: CostView | None = None
    """The terms for her present course. Those for the advised course are in `there`."""
    options: list[OptionView] = []
    """The best by speed alone, then the best by course alone and by both if they are out of danger. The list
    is empty while she is clear on the master's own course."""
    seats: list[SeatView] = []
    """A fast craft's rows, bow first."""
    wanted_heading_deg: float | None = None
    wanted_speed_kn: float | None = None
    """`made_good_kn` and `loss_kn` are measured against this: the intention, or the crew's last choice."""
