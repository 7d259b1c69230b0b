"""The parts of a snapshot that describe the ship: where she is, her loading and her stability."""

from typing import Literal, TypeAlias

from onboard.snapshot.base import LevelName, LimitSource, View

GearPhase: TypeAlias = Literal["towing", "hauling"]
Phase: TypeAlias = Literal["alongside", "shelter", "at-sea", GearPhase]
"""A ship at anchor also counts as `alongside`."""
AT_SEA: tuple[Phase, ...] = ("at-sea", "towing", "hauling")
"""The phases in which she is given orders and warnings of the sea."""
StackLoad: TypeAlias = Literal["racking", "corner_post", "lift", "rod"]


class LoadingView(View):
    """One of the named loading conditions in her ship file."""

    name: str
    draught_m: float
    gm_m: float


class ShipView(View):
    name: str
    kind: str
    knowledge: str
    """The kind of data that the hull was built from. Results are approximate unless it is `offsets`."""
    draught_m: float | None = None
    min_speed_kn: float | None = None
    max_speed_kn: float | None = None
    seat_rows: list[str] = []
    """The names of a fast craft's rows of seats, bow first."""
    conditions: list[LoadingView] = []
    condition: str | None = None
    """The name of the condition that the master has chosen, while it is in force."""


class OwnView(View):
    heading_deg: float | None = None
    speed_kn: float | None = None
    heading_source: str | None = None
    """`gyro`, `motion-sensor`, `magnetic`, `uncorrected` (no variation known), `yaw`, or `course`."""
    speed_source: Literal["water", "ground"] | None = None
    latitude_deg: float | None = None
    longitude_deg: float | None = None
    level: LevelName = "unknown"
    """The chart's level at this speed and heading."""
    phase: Phase = "at-sea"
    phase_source: Literal["motion", "master"] = "motion"
    seasick_percent: float | None = None
    """The percentage of passengers at the worst point who would be seasick within two hours."""
    depth_m: float | None = None
    """The depth of water below the surface: the echo sounder's or the master's, whichever is less."""
    depth_source: Literal["sounder", "master"] | None = None


class StabilisersView(View):
    """The stabilisers that the chart counts on. A key is None if she has no such stabiliser."""

    fins_working: int | None
    tank_working: bool | None


class RollPeriodView(View):
    """The natural roll period and the GM that it implies, with 90% intervals, and the declared values."""

    value_s: float
    low_s: float
    high_s: float
    source: Literal["measured", "loading"]
    age_s: float | None = None
    gm_m: float
    gm_low_m: float
    gm_high_m: float
    declared_s: float
    declared_gm_m: float


class StowView(View):
    """The stow of deck containers that is in use, judged in her present loading."""

    file: str
    entered: str
    boxes: int
    stacks: int
    weak_stacks: int
    """The number of stacks that reach an allowable load before `limit_without_stow_deg`."""
    stack_limit_deg: float
    """The roll at which the weakest stack reaches an allowable load. The next four keys are that stack's."""
    bay: int
    row: int
    load: StackLoad | None
    is_typical: bool
    """Whether its lashings are assumed, because the ship file gives none."""
    roll_period_s: float
    """The roll period that the stacks were judged at."""
    limit_without_stow_deg: float
    source_without_stow: LimitSource
    text: str = ""


class MarginView(View):
    """The GM in force, compared with the least GM that passes her stability rules."""

    least_gm_m: float | None
    margin_m: float | None
    trend_m_per_h: float | None
    """The trend of the measured GM over the last two hours. None until an hour has been measured."""
    falling: bool
    """Whether GM has fallen by more than the scatter of the estimates can explain."""
    longest_roll_period_s: float | None
    governing: str | None
    """The criterion that fails first."""
    left_out: int
    """The number of criteria that lack an input. If there are any, the true least GM may be higher."""
    approximate: bool
