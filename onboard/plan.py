"""The records that passage planning gives out. Their keys are a public format, and None means not known."""

from datetime import datetime
from typing import Literal, TypeAlias

from pydantic import Field

from onboard.facts.base import Fact
from onboard.snapshot import AdviceView, LevelName, View, WaveSystemView

WayOutKind: TypeAlias = Literal["speed", "departure", "course", "gm"]


class StepSeaView(WaveSystemView):
    """The sea at one step. It has the total height, and the period and direction of the peak."""

    systems: list[WaveSystemView]


class StepView(View):
    time: str
    latitude_deg: float
    longitude_deg: float
    heading_deg: float
    speed_kn: float
    """The speed that she can make until the next step. It is at most the speed asked for."""
    level: LevelName
    """The chart's level if the forecast is exactly right."""
    sea: StepSeaView | None
    advice: AdviceView | None = None
    leg: int
    distance_nm: float
    """The distance from the start of the route."""
    level_with_error: LevelName
    """The worse of `level`, and the level that allows for the forecast's error."""
    hazard: str | None = None
    """The hazard that causes `level_with_error`. None if that level is clear."""
    hazard_code: str | None = None
    roll_deg: float | None = None
    """The median of her largest roll in half an hour."""
    vertical_share: float | None = None
    """The vertical acceleration at the worst point, divided by its limit."""


class SpellView(View):
    """A period during which she is in danger, allowing for the forecast's error."""

    start: str
    end: str
    hazard: str = ""
    hazard_code: str = ""
    as_forecast: bool
    """Whether it is danger even if the forecast is exactly right."""
    worst_step: int
    """An index into `steps`."""
    finding: str = ""
    finding_fact: Fact | None = None


class TallyView(View):
    """Hours at each level, allowing for the forecast's error."""

    danger_h: float
    caution_h: float
    unknown_h: float
    arrival: str


class WayOutView(TallyView):
    """A change to the plan, and the result of planning the passage again with that change."""

    kind: WayOutKind
    change: str = ""
    change_facts: list[Fact] = Field(default_factory=list)
    delay_h: float
    """How much later she arrives. It is negative if she arrives earlier."""
    track: list[tuple[float, float]]
    """For a change of course: the latitude and longitude of each new waypoint."""

    @property
    def rank(self) -> tuple[float, bool, float]:
        """A sort key: least danger first, then least delay.

        A change of GM loses ties: its cost is unknown.
        """
        return self.danger_h, self.kind == "gm", abs(self.delay_h)


class PlanView(TallyView):
    ship: str
    route: str
    distance_nm: float
    speed_kn: float
    """The speed that was asked for."""
    roll_limit_deg: float
    forecast_issued: str | None
    """The time of issue of the oldest forecast that was used."""
    steps: list[StepView]
    spells: list[SpellView]
    ways_out: list[WayOutView]
    """Changes that reduce the danger, with the safest first. There is at most one of each kind."""
    notes: list[str] = Field(default_factory=list)
    note_facts: list[Fact] = Field(default_factory=list)


def seconds(time: str) -> float:
    """Convert a time in a plan to Unix seconds."""
    return datetime.fromisoformat(time).timestamp()
