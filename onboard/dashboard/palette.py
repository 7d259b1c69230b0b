"""The day, dusk and night colours. The first six colours of each palette are OpenBridge's."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Palette:
    name: str
    background: str
    text: str
    accent: str
    alarm: str
    warning: str
    caution: str
    muted: str
    rule: str
    on_alarm: str
    on_amber: str

    @property
    def hatch(self) -> str:
        """The style of caution on the chart. By day, yellow dots alone would vanish into the background."""
        return f"{self.muted} on {self.caution}" if self.name == "day" else self.caution

    def fill(self, urgency: str) -> str:
        """Return the style of a filled label for an urgency. The style for clear is empty.

        The style uses reverse video, so that the label still stands out when colour is turned off.
        """
        alarm = f"bold reverse {self.alarm} on {self.on_alarm}"
        return {
            "danger": alarm,
            "alarm": alarm,
            "warning": f"bold reverse {self.warning} on {self.on_amber}",
            "caution": f"bold reverse {self.caution} on {self.on_amber}",
            "unknown": f"bold reverse {self.rule} on {self.text}",
            "advice": f"bold reverse {self.accent}",
        }.get(urgency, "")

    def placard(self, urgency: str) -> tuple[str, str]:
        """Return the styles of a placard's caption and of its large type.

        At night a placard is not filled, because so large an area of colour would spoil night vision.
        """
        inks = {"danger": self.alarm, "alarm": self.alarm, "warning": self.warning, "caution": self.caution}
        if self.name == "night" and (ink := (inks | {"advice": self.accent}).get(urgency)):
            return f"bold {ink}", ink
        # A caution asks for no action, so it must not be brighter than the advice.
        return self.fill(urgency), self.text if urgency == "caution" else self.fill(urgency)


# fmt: off
DAY = Palette("day", "#F7F7F7", "#1F1F1F", "#2D548B", "#E30019", "#FE9413", "#FFDB42",
              muted="#5C5C5C", rule="#B8B8B8", on_alarm="#FFFFFF", on_amber="#000000")
DUSK = Palette("dusk", "#1F1F1F", "#E9E9E9", "#84B3EF", "#E1000E", "#FA7D00", "#FFCC16",
               muted="#A0A0A0", rule="#505050", on_alarm="#FFFFFF", on_amber="#000000")
NIGHT = Palette("night", "#000000", "#EAA75E", "#38A784", "#E90F20", "#BA5A00", "#897300",
                muted="#A07240", rule="#4A351E", on_alarm="#000000", on_amber="#000000")
# fmt: on
PALETTES = (DUSK, NIGHT, DAY)
"""The palettes in the order that the D key shows them. Dusk is first, because it suits day and night."""

TERMINAL = Palette(
    "terminal", "black", "default", "cyan", "red", "yellow", "yellow", "white", "white", "white", "black"
)
"""The palette for a command's output, where the terminal's background colour is not known."""
