"""One open page: what it looks at, whether it has the key, and what it asks for."""

import asyncio
import math
import threading
import time as clock
from concurrent.futures import Future
from dataclasses import replace
from typing import Any, Literal

from pydantic import BaseModel, ConfigDict, Field, ValidationError

from onboard.commands import Acknowledge, Command, Silence
from onboard.engine.details import WATCH_HOURS
from onboard.errors import InputError
from onboard.presenter.sound import Sounder, loudest
from onboard.service.displays.controls import Control
from onboard.service.displays.protocol import REPLY_S, Refusal
from onboard.service.displays.server import Server
from onboard.web.access import KeyCheck
from onboard.web.chart import motion_at
from onboard.web.feed import Feed
from onboard.web.forms import Form, forms_for
from onboard.web.parts import SCREENS, PageScene, PageState, draw
from onboard.words.sentences import phrase

MESSAGE_S = 5.0
"""Seconds for which a page says that an entry was accepted. A refusal stays until the next touch."""


class _Request(BaseModel):
    """What a page sends. A button sends its name and its value."""

    model_config = ConfigDict(extra="forbid", allow_inf_nan=False)

    screen: str | None = Field(default=None, max_length=40)
    """One of `SCREENS`, or the kind of a form."""
    hours: int | None = None
    head_up: bool | None = None
    hazard: str | None = Field(default=None, max_length=60)
    """The hazard to show alone. If it is empty, all are shown."""
    touch: tuple[float, float] | None = None
    """A point on the chart, in shares of its width and height from the top left."""
    cursor: Literal["ship", "port", "starboard", "slower", "faster"] | None = None
    key: str | None = Field(default=None, max_length=200)
    """The key. If it is empty, the page gives up its right to send."""
    acknowledge: str | None = Field(default=None, max_length=60)
    silence: bool = False
    control: Literal["pause", "slower", "faster", "next-alert"] | None = None
    choice: int | None = None
    """The number of one of the open form's ready-made entries."""
    values: dict[str, str] | None = None
    """The open form's fields."""
    confirm: bool = False


class OpenPage:
    def __init__(self, address: str, feed: Feed, displays: Server, keys: KeyCheck | None) -> None:
        self._address, self._feed, self._displays, self._keys = address, feed, displays, keys
        self.is_repeated = feed.is_repeated
        self._state = PageState(access="locked" if keys else "read-only")
        self._sounder = Sounder()
        self._sent: dict[str, str] = {}
        self._form: tuple[Form, str] | None = None
        """The open form and its HTML. It is drawn once, so that no figure changes under a finger."""
        self._message, self._message_until = "", math.inf
        self._unconfirmed: Command | None = None
        self._is_key_wrong = False

    def next_frame(self) -> dict[str, Any] | None:
        """Return the parts that have changed, and how long they are valid. None means that nothing is."""
        if (scene := self._feed.scene()) is None:
            return None
        now, state = clock.monotonic(), self._state
        self._open_form(scene)
        parts = scene.parts(state) | {
            "form": self._form[1] if self._form else "",
            "message": self._message if now < self._message_until else "",
        }
        is_muted = bool(scene.playback and scene.playback.is_muted)
        frame = {
            "parts": {name: html for name, html in parts.items() if html != self._sent.get(name)},
            "screen": state.screen,
            "valid_ms": round(1000 * self._feed.valid_for),
            "ring": self._sounder.is_due(scene.snapshot, now, True, is_muted) and loudest(scene.snapshot),
            "forget_key": self._is_key_wrong,
        }
        self._sent, self._is_key_wrong = parts, False
        return frame

    async def take(self, message: str | bytes) -> None:
        """Act on one request. Its result shows in the next frame."""
        unconfirmed, self._unconfirmed, self._message = self._unconfirmed, None, ""
        try:
            request = _Request.model_validate_json(message)
            self._change_state(request)
            if request.key is not None:
                self._take_key(request.key)
            if asked := self._asked(request, unconfirmed):
                await self._carry_out(asked)
        except InputError as error:
            self._say(str(error), is_refusal=True)
        except ValidationError as error:
            fault = error.errors()[0]
            self._say(f"{'.'.join(map(str, fault['loc']))}: {fault['msg']}"[:200], is_refusal=True)

    def _take_key(self, key: str) -> None:
        if self._keys is None:
            return
        verdict = self._keys.check(key, self._address) if key else None
        self._state = replace(self._state, access="open" if verdict == "right" else "locked")
        self._is_key_wrong = verdict == "wrong"
        if verdict in ("wrong", "wait"):
            raise InputError(phrase("web.key_wrong" if verdict == "wrong" else "web.key_wait"))

    def _change_state(self, request: _Request) -> None:
        state, scene = self._state, self._feed.scene()
        if request.screen is not None:
            state, self._form = replace(state, screen=request.screen), None
        if request.hours in WATCH_HOURS:
            state = replace(state, hours=request.hours)
        if request.head_up is not None:
            state = replace(state, head_up=request.head_up)
        if request.hazard is not None:
            state = replace(state, alone=request.hazard or None)
        if scene and scene.chart and request.touch:
            state = replace(state, cursor=motion_at(scene.chart, scene.overlay(state), request.touch))
        if scene and scene.chart and request.cursor:
            state = replace(state, cursor=scene.moved_cursor(scene.chart, state, request.cursor))
        self._state = state

    def _open_form(self, scene: PageScene) -> None:
        state = self._state
        if state.screen in SCREENS or state.access != "open":
            self._form = None
        elif self._form is None and (form := forms_for(scene.snapshot, scene.watch).get(state.screen)):
            self._form = form, draw("form", form)

    def _asked(self, request: _Request, unconfirmed: Command | None) -> Command | Control | None:
        """Return the command or control that a request makes, if any."""
        is_entry = request.confirm or request.choice is not None or request.values is not None
        if not (is_entry or request.acknowledge or request.silence or request.control):
            return None
        if self._state.access != "open":
            raise InputError(phrase("web.needs_key" if self._keys else "web.read_only"))
        if request.acknowledge:
            return Acknowledge(alert=request.acknowledge)
        if request.silence:
            return Silence()
        if request.control:
            return Control(action=request.control)
        if request.confirm:
            return unconfirmed and unconfirmed.model_copy(update={"confirmed": True})
        # With no form open, this is the second of two quick touches, and the entry has been made.
        return self._form[0].command(request.choice, request.values or {}) if self._form else None

    async def _carry_out(self, asked: Command | Control) -> None:
        outcome: Future[Refusal | None] = Future()
        outcome.set_running_or_notify_cancel()

        def carry_out() -> None:
            outcome.set_result(self._displays.carry_out(asked, f"web {self._address}"))

        refusal: Refusal | None = Refusal(phrase("link.no_reply"))
        if self._feed.valid_for > 0:
            # The thread is a daemon thread, because an engine that is stopping never answers.
            threading.Thread(target=carry_out, daemon=True).start()
            if answered := (await asyncio.wait([asyncio.wrap_future(outcome)], timeout=REPLY_S))[0]:
                refusal = answered.pop().result()
        if refusal:
            self._unconfirmed = (
                asked if refusal.needs_confirmation and not isinstance(asked, Control) else None
            )
            self._say(refusal.text, is_refusal=True)
        elif not isinstance(asked, Acknowledge | Silence | Control):
            self._state, self._form = replace(self._state, screen="main"), None
            self._say(phrase("form.accepted", kind=asked.kind), is_refusal=False)

    def _say(self, text: str, is_refusal: bool) -> None:
        words = phrase("form.refused", why=text) if is_refusal and self._form else text
        self._message = draw("message", words, is_refusal, self._unconfirmed is not None)
        self._message_until = math.inf if is_refusal else clock.monotonic() + MESSAGE_S
