"""The frames that a replay has shown, kept so that going back computes and logs nothing again."""

import zlib
from bisect import bisect_right
from dataclasses import dataclass

from onboard.service.displays.protocol import Kind
from onboard.snapshot import Snapshot, View

MOST_FRAMES = 20_000
"""The most frames that are kept: two hours of watching, or three days of seeking. The oldest are dropped."""


@dataclass(frozen=True, eq=False)
class Frame:
    time: float
    packed: dict[Kind, bytes]
    """The compressed JSON of each kind of message. Frames share the messages that have not changed."""
    alerting: bool
    """Whether an alert was raised in this frame, or became more urgent."""

    def news(self, since: "Frame | None") -> dict[Kind, str]:
        """Return the JSON of each message that has changed `since` another frame, or of all for None."""
        return {
            key: zlib.decompress(packed).decode()
            for key, packed in self.packed.items()
            if since is None or packed is not since.packed[key]
        }


class ShownFrames:
    def __init__(self) -> None:
        self._frames: list[Frame] = []
        self._views: dict[Kind, tuple[View | None, bytes]] = {}
        self._alerts: set[tuple[str, str, str]] = set()

    @property
    def head(self) -> Frame:
        """The newest frame."""
        return self._frames[-1]

    def add(self, time: float, snapshot: Snapshot, chart: View | None, details: View | None) -> None:
        for key, view in {Kind.CHART: chart, Kind.DETAILS: details, Kind.SNAPSHOT: snapshot}.items():
            if key not in self._views or self._views[key][0] is not view:
                text = view.model_dump_json() if view else "null"
                self._views[key] = view, zlib.compress(text.encode(), 1)
        before, self._alerts = (
            self._alerts,
            {(each.id, each.raised, each.priority) for each in snapshot.alerts},
        )
        known = {id for id, _, _ in before}
        alerting = any(priority != "caution" or id not in known for id, _, priority in self._alerts - before)
        if self._frames and time <= self.head.time:
            time, alerting = self.head.time, alerting or self.head.alerting
            self._frames.pop()
        self._frames.append(Frame(time, {key: packed for key, (_, packed) in self._views.items()}, alerting))
        del self._frames[:-MOST_FRAMES]

    def at(self, time: float) -> Frame:
        """Return the last frame at or before this time, or the first frame if there is none."""
        return self._frames[max(self._after(time) - 1, 0)]

    def following(self, time: float) -> Frame:
        """Return the first frame after this time, or the last frame if there is none."""
        return self._frames[min(self._after(time), len(self._frames) - 1)]

    def next_alert(self, time: float) -> Frame | None:
        return next((frame for frame in self._frames[self._after(time) :] if frame.alerting), None)

    def _after(self, time: float) -> int:
        return bisect_right(self._frames, time, key=lambda frame: frame.time)
