"""The dashboard's application. It keeps the scene, gives it to each screen, and acts on the keys."""

import asyncio
import os
import time
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any, ClassVar

from textual.app import App
from textual.binding import Binding, BindingType
from textual.theme import Theme

from onboard.commands import Acknowledge, Command, Silence
from onboard.dashboard.hangup import on_hangup
from onboard.dashboard.link import Link
from onboard.dashboard.palette import PALETTES, Palette
from onboard.dashboard.panels import ahead, alerts, graphs, readings, sensors, stability
from onboard.dashboard.panels.help import help_lines
from onboard.dashboard.panels.layout import PAGES, page_key
from onboard.dashboard.scene import Scene
from onboard.dashboard.screens.base import BridgeScreen, PageScreen, Send
from onboard.dashboard.screens.chart import ChartScreen
from onboard.dashboard.screens.choices import SeatsScreen, StabilisersScreen, loading_screen
from onboard.dashboard.screens.entries import (
    DepthScreen,
    IntentionScreen,
    PhaseScreen,
    RemarkScreen,
    SeaScreen,
    StandingOrdersScreen,
    TakeOverScreen,
)
from onboard.dashboard.screens.form import FormScreen
from onboard.dashboard.screens.main import MainScreen
from onboard.dashboard.screens.watch import WatchScreen
from onboard.engine.details import WATCH_HOURS, Details
from onboard.errors import InputError
from onboard.presenter.alerts import next_to_acknowledge
from onboard.presenter.sound import Sounder
from onboard.service.displays.controls import NOT_A_REPLAY, Control
from onboard.service.displays.protocol import Refusal
from onboard.snapshot import Snapshot
from onboard.words.sentences import phrase

FLASH_S = 0.5
"""Seconds for which a flashing alert is lit, and then dark."""
MESSAGE_S = 5.0
"""Seconds for which the result of a key or an entry is shown."""
_PAGES: dict[str, Callable[[str], BridgeScreen]] = {
    "chart": lambda name: ChartScreen(),
    "trends": lambda name: PageScreen(name, graphs.trends, scrolls=False),
    "spectra": lambda name: PageScreen(name, graphs.spectra, scrolls=False),
    "stability": lambda name: PageScreen(name, stability.stability),
    "sensors": lambda name: PageScreen(name, sensors.sensors),
    "alerts": lambda name: PageScreen(name, alerts.history),
    "notices": lambda name: PageScreen(name, readings.notices),
    "ahead": lambda name: PageScreen(name, ahead.ahead),
    "watch": lambda name: WatchScreen(),
    "help": lambda name: PageScreen(name, help_lines),
}
_FORMS: dict[str, Callable[[Send, Snapshot, Details | None], FormScreen]] = {
    "w": SeaScreen,
    "i": IntentionScreen,
    "g": loading_screen,
    "e": SeatsScreen,
    "f": StabilisersScreen,
    "b": DepthScreen,
    "p": PhaseScreen,
    "r": RemarkScreen,
    "t": TakeOverScreen,
    "m": StandingOrdersScreen,
}


def run_dashboard(socket: Path | str) -> None:
    """Show the daemon at `socket` until the user quits or the terminal goes away. Main thread only."""
    if not os.isatty(0):
        raise InputError("The dashboard needs a terminal. Run it in one, or use `onboard status` or --json.")

    async def run() -> None:
        app, loop = Dashboard(socket), asyncio.get_running_loop()
        with on_hangup(lambda: loop.call_soon_threadsafe(app.exit)):
            await app.run_async(mouse=False)
        if app.return_code:
            raise SystemExit(app.return_code)

    asyncio.run(run())


class Dashboard(App[None]):
    CSS_PATH = "dashboard.tcss"
    ENABLE_COMMAND_PALETTE = False
    HORIZONTAL_BREAKPOINTS = [(0, "-narrow"), (120, "-wide")]  # noqa: RUF012
    VERTICAL_BREAKPOINTS = [(0, "-short"), (36, "-tall"), (42, "-taller")]  # noqa: RUF012
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding(keys, action, priority=True)
        for keys, action in {
            "a,A,f2": "acknowledge",
            "s,S,f3": "silence",
            **{str(page_key(page)): f"open('{page}')" for page in PAGES},
            **{f"{key},{key.upper()}": f"enter('{key}')" for key in _FORMS},
            "question_mark,f1": "open('help')",
            "escape": "open('main')",
            "space": "control('pause')",
            "plus,equals_sign": "control('faster')",
            "minus": "control('slower')",
            "less_than_sign,comma": "control('seek', -300)",
            "greater_than_sign,full_stop": "control('seek', 300)",
            "left_curly_bracket": "control('seek', -3600)",
            "right_curly_bracket": "control('seek', 3600)",
            "n,N": "control('next-alert')",
            "u,U": "turn",
            "d,D": "palette",
            "q,Q,ctrl+c": "quit",
        }.items()
    ]

    def __init__(self, socket: Path | str) -> None:
        # Without ansi_color, Textual turns colours into greys for NO_COLOR, and danger is hard to see.
        super().__init__(ansi_color="NO_COLOR" in os.environ or None)
        self.scene = Scene()
        self._link = Link(socket, self._receive, self._report_loss)
        self._sounder = Sounder()
        self._message_until = 0.0

    def get_default_screen(self) -> MainScreen:
        return MainScreen()

    def on_mount(self) -> None:
        for palette in PALETTES:
            self.register_theme(_theme(palette))
        self.theme = self.scene.palette.name
        self.run_worker(self._link.run())
        self.set_interval(FLASH_S, self._tick)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        """Turn off the replay's keys in a form, where a key such as the minus sign is text."""
        return not (action == "control" and isinstance(self.screen, FormScreen))

    def action_acknowledge(self) -> None:
        self._sounder.silence_loss()
        if alert := next_to_acknowledge(self.scene.snapshot):
            self._command(Acknowledge(alert=alert.id))

    def action_silence(self) -> None:
        self._sounder.silence_loss()
        if self.scene.snapshot:
            self._command(Silence())

    async def action_open(self, page: str) -> None:
        await self._switch(_PAGES[page](page) if page in _PAGES else None)

    async def action_enter(self, key: str) -> None:
        if self.scene.snapshot is None:
            self._show_message(phrase("form.not_connected"))
        elif key == "e" and not self.scene.snapshot.ship.seat_rows:
            self._show_message(phrase("form.seats.no_rows"))
        elif key == "f" and not self.scene.snapshot.stabilisers:
            self._show_message(phrase("form.stabilisers.none"))
        # A letter pressed by mistake must not throw away a half-filled form.
        elif not isinstance(self.screen, FormScreen):
            await self._switch(_FORMS[key](self._enter, self.scene.snapshot, self.scene.details))

    def action_control(self, action: str, seconds: float = 0) -> None:
        if self.scene.playback:
            self._command(Control.model_validate({"action": action, "seconds": seconds}))
        elif self.scene.snapshot:
            self._show_message(NOT_A_REPLAY)

    def action_turn(self) -> None:
        self._show(replace(self.scene, head_up=not self.scene.head_up))

    def action_watch_hours(self) -> None:
        hours = WATCH_HOURS[WATCH_HOURS.index(self.scene.watch_hours) - 1]
        self._show(replace(self.scene, watch_hours=hours))

    def action_palette(self) -> None:
        palette = PALETTES[(PALETTES.index(self.scene.palette) + 1) % len(PALETTES)]
        self.theme = palette.name
        self._show(replace(self.scene, palette=palette))

    async def _switch(self, screen: BridgeScreen | None) -> None:
        if len(self.screen_stack) > 1:
            await self.pop_screen()
        if screen:
            await self.push_screen(screen)
        self._show(replace(self.scene, message=""))

    def _receive(self, news: dict[str, Any]) -> None:
        self._show(replace(self.scene, **news, lost=None, last_heard=news["snapshot"].time))

    def _report_loss(self, why: str) -> None:
        if why != self.scene.lost:
            self._show(replace(self.scene, snapshot=None, chart=None, details=None, playback=None, lost=why))

    def _tick(self) -> None:
        """Flash the alerts, remove an old message, and ring the bell if it is due."""
        now = time.monotonic()
        if next_to_acknowledge(self.scene.snapshot):
            self._show(replace(self.scene, lit=not self.scene.lit), only="alerts")
        if self.scene.message and now >= self._message_until:
            self._show(replace(self.scene, message=""))
        if self._sounder.is_due(self.scene.snapshot, now, bool(self.scene.last_heard), self.scene.is_muted):
            self.bell()

    def _show(self, scene: Scene, only: str | None = None) -> None:
        """Draw the scene on every open screen. With `only`, draw just the panel that has that id."""
        if not self.screen_stack:
            return
        self.scene = replace(scene, typing=isinstance(self.screen, FormScreen))
        # A hidden screen is drawn too. Otherwise it would show old advice when the user returns to it.
        for screen in self.screen_stack:
            if isinstance(screen, BridgeScreen):
                screen.show(self.scene, only)

    def _show_message(self, message: str) -> None:
        """Show a message in the line of keys for a few seconds."""
        self._message_until = time.monotonic() + MESSAGE_S
        self._show(replace(self.scene, message=message))

    async def _enter(self, command: Command) -> Refusal | None:
        if (refusal := await self._link.send(command)) is None:
            self._show_message(phrase("form.accepted", kind=command.kind))
        return refusal

    def _command(self, command: Command | Control) -> None:
        async def deliver() -> None:
            if refusal := await self._link.send(command):
                self._show_message(refusal.text)

        self.run_worker(deliver())


def _theme(palette: Palette) -> Theme:
    return Theme(
        palette.name,
        primary=palette.accent,
        foreground=palette.text,
        background=palette.background,
        surface=palette.rule,
        panel=palette.rule,
        warning=palette.warning,
        error=palette.alarm,
        dark=palette.name != "day",
        variables={
            "input-cursor-background": palette.text,
            "input-cursor-foreground": palette.background,
            "input-selection-background": palette.rule,
            "text-disabled": palette.muted,
        },
    )
