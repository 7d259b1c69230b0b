"""The chart in its public format. It is sent beside the snapshot, because it changes less often."""

from onboard.facts.base import Fact
from onboard.snapshot.base import LevelName, View


class HazardView(View):
    title: str = ""
    unit: str
    limit: float | None
    value: list[list[float | None]]
    level: list[list[LevelName]]
    points: dict[str, list[list[float | None]]]
    notes: list[str] = []
    note_facts: list[Fact] = []
    point_limits: dict[str, float] = {}
    chance: list[list[float | None]] | None = None
    """The chance, from 0 to 1, of passing the limit within 30 minutes. None if the method gives none."""
    measure: str = "predicted"
    """What the value is, in words that follow it: "4% of waves"."""
    measure_code: str = "predicted"


class ChartView(View):
    """Every hazard at each heading and speed. Grids are indexed [heading][speed]."""

    headings_deg: list[float]
    speeds_kn: list[float]
    level: list[list[LevelName]]
    hazards: dict[str, HazardView]
    reachable_speed_kn: list[float] = []
    """For each heading, the highest speed that she can make in this sea and wind."""
