"""The parts that all screens share, so that no screen can hide the advice, an alarm or a lost connection."""

from collections.abc import Awaitable, Callable
from typing import ClassVar, TypeAlias

from rich.text import Text
from textual.app import ComposeResult
from textual.containers import VerticalScroll
from textual.screen import Screen

from onboard.commands import Command
from onboard.dashboard.panel import Draw, Panel
from onboard.dashboard.panels import advice, alerts, frame
from onboard.dashboard.scene import Scene
from onboard.service.displays.protocol import Refusal

Send: TypeAlias = Callable[[Command], Awaitable[Refusal | None]]
"""A function that sends a command, and returns the refusal if the command is not accepted."""


class BridgeScreen(Screen[None]):
    """A screen with the header, the advice, the alerts, a body and a line of keys."""

    KEYS: ClassVar[dict[str, str]] = {"Esc": "back"}
    """The keys to list after acknowledge and silence, with their action codes. The most useful is first."""
    scene = Scene()
    page = ""
    """The screen's code in the row of screens. It is empty for the main screen and the forms."""

    def compose(self) -> ComposeResult:
        yield Panel(frame.header, "header")
        yield from self.top()
        if self.page:
            yield Panel(lambda scene, width, _: [frame.tabs(scene, self.page, width)], "tabs")
        yield from self.body()
        yield Panel(self._key_line, "keys")

    def top(self) -> ComposeResult:
        yield Panel(advice.reminder, "reminder")
        yield Panel(alerts.titles if self.page == "alerts" else alerts.alerts, "alerts")

    def body(self) -> ComposeResult:
        return ()

    def keys(self, scene: Scene, width: int) -> dict[str, str]:
        return self.KEYS

    def on_mount(self) -> None:
        self.show(self.scene)

    def show(self, scene: Scene, only: str | None = None) -> None:
        self.scene = scene
        for panel in self.walk_children(Panel):
            if only in (None, panel.id):
                panel.show(scene)

    def _key_line(self, scene: Scene, width: int, height: int) -> list[Text]:
        return [frame.keys(scene, self.keys(scene, width), width)]


class PageScreen(BridgeScreen):
    """A screen whose body is one panel. The panel either scrolls or is drawn to fit."""

    def __init__(self, page: str, draw: Draw, scrolls: bool = True) -> None:
        super().__init__()
        self.page, self._draw, self._scrolls = page, draw, scrolls

    def body(self) -> ComposeResult:
        if self._scrolls:
            with VerticalScroll(id="body"):
                yield Panel(self._draw, "page")
        else:
            yield Panel(self._draw, "body")

    def keys(self, scene: Scene, width: int) -> dict[str, str]:
        return self.KEYS | ({"↑↓": "scroll"} if self._scrolls else {}) | {"?": "help"}
