"""The terminal's styles in the day, dusk and night colours."""

from dataclasses import astuple

from onboard.presenter.colours import COLOURS, Colours


class Palette(Colours):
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


PALETTES = tuple(Palette(*astuple(colours)) for colours in COLOURS)
TERMINAL = Palette(
    "terminal", "black", "default", "cyan", "red", "yellow", "yellow", "white", "white", "white", "black"
)
"""The palette for a command's output, where the terminal's background colour is not known."""
