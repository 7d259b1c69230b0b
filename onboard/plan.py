"""What planning gives out. As in a snapshot, the keys are a public format, and the unknown is None."""

from datetime import datetime
from typing import Literal, TypeAlias

from pydantic import Field

from onboard.facts.base import Fact
from onboard.snapshot import AdviceView, LevelName, View, WaveSystemView

WayOutKind: TypeAlias = Literal["speed", "departure", "course", "gm"]


class StepSeaView(WaveSystemView):
    """The total height, with the period and direction of the peak."""

    systems: list[WaveSystemView]


class StepView(View):
    time: str
    latitude_deg: float
    longitude_deg: float
    heading_deg: float
    speed_kn: float
    """What she can make until the next step, up to the speed asked for."""
    level: LevelName
    """The chart's, if the forecast is exactly right."""
    sea: StepSeaView | None
    advice: AdviceView | None = None
    leg: int
    distance_nm: float
    """From the start."""
    level_with_error: LevelName
    """The worse of `level`, and the level that allows for the forecast's error."""
    hazard: str | None = None
    """What gives `level_with_error`, unless that is clear."""
    hazard_code: str | None = None
    roll_deg: float | None = None
    """The median of her largest roll in half an hour."""
    vertical_share: float | None = None
    """Vertical acceleration over its limit, at the worst point."""


class SpellView(View):
    """A time of danger, allowing for the forecast's error."""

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
    """A change, and how the passage came out when it was planned again with it."""

    kind: WayOutKind
    change: str = ""
    change_facts: list[Fact] = Field(default_factory=list)
    delay_h: float
    """Of her arrival; negative if she is earlier."""
    track: list[tuple[float, float]]
    """For a change of course: the latitude and longitude of each new waypoint."""

    @property
    def rank(self) -> tuple[float, bool, float]:
        """The safest first, and of those the least late. Another GM costs what only the master knows."""
        return self.danger_h, self.kind == "gm", abs(self.delay_h)


class PlanView(TallyView):
    ship: str
    route: str
    distance_nm: float
    speed_kn: float
    """As asked for."""
    roll_limit_deg: float
    forecast_issued: str | None
    """The oldest issue that was used."""
    steps: list[StepView]
    spells: list[SpellView]
    ways_out: list[WayOutView]
    """At most one of each kind, the safest first."""
    notes: list[str] = Field(default_factory=list)
    note_facts: list[Fact] = Field(default_factory=list)


def seconds(time: str) -> float:
    """A plan's time as Unix seconds."""
    return datetime.fromisoformat(time).timestamp()
