"""Everything that a panel may draw from."""

from dataclasses import dataclass

from onboard.dashboard.palette import PALETTES, Palette
from onboard.engine.details import Details
from onboard.presenter.alerts import alerts_in_order
from onboard.service.displays.controls import PlaybackView
from onboard.snapshot import AlertView, ChartView, Snapshot


@dataclass(frozen=True)
class Scene:
    snapshot: Snapshot | None = None
    """None whenever the daemon is not being heard, so that nothing old can be drawn as current."""
    chart: ChartView | None = None
    details: Details | None = None
    playback: PlaybackView | None = None
    lost: str | None = None
    """Why the daemon is not heard. None, with no snapshot, while first connecting."""
    last_heard: str | None = None
    palette: Palette = PALETTES[0]
    head_up: bool = False
    lit: bool = True
    """The phase of whatever flashes."""
    message: str = ""
    """What became of the last key or entry."""
    typing: bool = False
    """Whether the letter keys are taken by a text field."""

    @property
    def can_acknowledge(self) -> bool:
        """Whether an alert can be acknowledged, which it cannot in a replay's past or during a seek."""
        return not (self.playback and (self.playback.rewound or self.playback.state == "seeking"))

    @property
    def is_muted(self) -> bool:
        """Whether alerts make no sound. A replay sounds only while it plays a moment for the first time."""
        return bool(self.playback and (self.playback.rewound or self.playback.state != "playing"))

    @property
    def alerts(self) -> list[AlertView]:
        return alerts_in_order(self.snapshot)
