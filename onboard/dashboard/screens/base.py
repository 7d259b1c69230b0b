"""What all screens share, so that none can hide the advice, an alarm or a lost daemon."""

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
"""Sends a command; gives the reason if it was not taken."""


class BridgeScreen(Screen[None]):
    """The header, the advice, the alerts, a body and a line of keys."""

    KEYS: ClassVar[dict[str, str]] = {"Esc": "back"}
    """After acknowledge and silence, most needed first: as many are shown as fit."""
    scene = Scene()
    page = ""
    """Its name in the row of screens, if it is one of them."""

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
    """One panel, which either scrolls or is drawn to fit."""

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
