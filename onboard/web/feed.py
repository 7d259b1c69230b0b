"""The daemon's latest messages, read and drawn once for all the open pages."""

import math
import time as clock
from collections.abc import Mapping
from typing import Any

from onboard.service.displays import protocol
from onboard.service.displays.protocol import SILENCE_S, Kind
from onboard.web.parts import PageScene

_VIEWS = protocol.views()


class Feed:
    def __init__(self, is_repeated: bool) -> None:
        """`is_repeated` says that the last snapshot stays valid without news, as in a paused replay."""
        self.is_repeated = is_repeated
        self._heard: tuple[Mapping[Kind, bytes], float] = {}, -math.inf
        self._read: Mapping[Kind, bytes] = {}
        self._views: dict[str, Any] = {}
        self._scene: PageScene | None = None

    def hear(self, latest: Mapping[Kind, bytes]) -> None:
        """Keep the latest message of each kind. Any thread may call this."""
        before, time = self._heard
        is_news = latest.get(Kind.SNAPSHOT) is not before.get(Kind.SNAPSHOT)
        self._heard = latest, clock.monotonic() if is_news else time

    @property
    def valid_for(self) -> float:
        """The seconds for which the last snapshot may still be shown."""
        return SILENCE_S if self.is_repeated else self._heard[1] + SILENCE_S - clock.monotonic()

    def scene(self) -> PageScene | None:
        """Return what to show, or None if the daemon is silent."""
        latest = self._heard[0]
        if Kind.SNAPSHOT not in latest or self.valid_for <= 0:
            return None
        if latest is not self._read:
            for kind, line in latest.items():
                if line is not self._read.get(kind):
                    content = protocol.decode(line)[kind]
                    self._views[kind] = content and _VIEWS[kind].model_validate(content)
            self._read, self._scene = latest, PageScene(**self._views, before=self._scene)
        return self._scene
