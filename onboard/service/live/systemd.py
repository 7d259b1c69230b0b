"""Telling systemd that the daemon is ready and alive, as in sd_notify(3).

Without systemd, nothing is sent.
"""

import os
import socket
import time as clock
from contextlib import suppress


class Supervisor:
    def __init__(self) -> None:
        address = os.environ.get("NOTIFY_SOCKET", "")
        self._address = "\0" + address[1:] if address.startswith("@") else address
        limit = os.environ.get("WATCHDOG_USEC", "")
        self._every = min(int(limit) / 4e6, 1.0) if limit.isdecimal() else 1.0
        self._fed = -self._every

    def tell(self, state: str) -> None:
        if self._address:
            with suppress(OSError), socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as link:
                link.setblocking(False)
                link.sendto(state.encode(), self._address)

    def feed_watchdog(self) -> None:
        if clock.monotonic() - self._fed >= self._every:
            self._fed = clock.monotonic()
            self.tell("WATCHDOG=1")
