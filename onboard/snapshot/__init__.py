"""The records that the engine gives out: the snapshot and the chart.

Their keys are a public format: add keys, but never change or remove one. Angles are in degrees and speeds in
knots, with the unit in the name. A value that is not known is None.

The engine gives facts and codes. `onboard.words` fills the text keys from them, before anything is shown.
"""

from onboard.facts.base import Fact
from onboard.snapshot.advice import (
    AdviceView,
    Caution,
    CostView,
    IntentionView,
    OptionView,
    OrderView,
    SeatState,
    SeatView,
)
from onboard.snapshot.base import LevelName, LimitSource, Mode, View
from onboard.snapshot.chart import ChartView, HazardView
from onboard.snapshot.motion import CargoView, MinuteView, MotionView, PointView
from onboard.snapshot.sea import SeaView, WaveSystemView, WindView
from onboard.snapshot.ship import (
    AT_SEA,
    GearPhase,
    LoadingView,
    MarginView,
    OwnView,
    Phase,
    RollPeriodView,
    ShipView,
    StabilisersView,
    StackLoad,
    StowView,
)
from onboard.snapshot.status import AlertState, AlertView, LinkView, Priority, SensorView, ValidityView

__all__ = [
    "AT_SEA",
    "AdviceView",
    "AlertState",
    "AlertView",
    "CargoView",
    "Caution",
    "ChartView",
    "CostView",
    "GearPhase",
    "HazardView",
    "IntentionView",
    "LevelName",
    "LimitSource",
    "LinkView",
    "LoadingView",
    "MarginView",
    "MinuteView",
    "Mode",
    "MotionView",
    "OptionView",
    "OrderView",
    "OwnView",
    "Phase",
    "PointView",
    "Priority",
    "RollPeriodView",
    "SeaView",
    "SeatState",
    "SeatView",
    "SensorView",
    "ShipView",
    "Snapshot",
    "StabilisersView",
    "StackLoad",
    "StowView",
    "ValidityView",
    "View",
    "WaveSystemView",
    "WindView",
]


class Snapshot(View):
    time: str
    mode: Mode
    ship: ShipView
    own: OwnView
    motion: MotionView
    roll_period: RollPeriodView
    sea: SeaView | None
    advice: AdviceView | None
    no_advice: str | None = None
    """When there is no advice: the cause, and what to do."""
    no_advice_fact: Fact | None = None
    alerts: list[AlertView]
    """The alerts, with the most urgent first."""
    sensors: list[SensorView]
    notices: list[str] = []
    """Things worth knowing that are not urgent."""
    notice_facts: list[Fact] = []
    intention: IntentionView = IntentionView()
    other_seas: list[SeaView] = []
    """The seas reported by the sources that are not in use."""
    links: list[LinkView] = []
    stability: MarginView | None = None
    stabilisers: StabilisersView | None = None
    stow: StowView | None = None
    validity: dict[str, ValidityView] = {}
    """The status of each quantity. It is never better than that of a quantity that it depends on."""
    minute: MinuteView | None = None
    wind: WindView | None = None
