"""Checks that a Signal K server accepts our notifications, by waiting for it to send them back.

A secured server accepts a client that may only read, and drops what that client sends without a reply.
"""

import json
import secrets

from onboard.nmea.buses.signal_k import NOTIFICATIONS, SELF, Value

ECHO_WAIT = 5.0
"""Seconds to wait for the server to send a notification back."""
SUBSCRIPTION = json.dumps(
    {"context": SELF, "subscribe": [{"path": f"{NOTIFICATIONS}*", "policy": "instant"}]}
)
_MARK = "onboardLink"


class EchoCheck:
    """Tracks the notifications that await an echo on one connection. Times are seconds on a steady clock."""

    def __init__(self) -> None:
        self.is_overdue = False
        self._mark = secrets.token_hex(4)
        """A random tag on our notifications. It tells an echo from the old values that the server cached."""
        self._awaited: dict[str, str] = {}
        """The state that was last sent, by path."""
        self._waiting_since = 0.0
        self._last = ""

    def marked(self, time: float, delta: str) -> str:
        """Return the delta as it is to be sent, and begin to wait for its echo."""
        message = json.loads(delta)
        if not self._awaited:
            self._waiting_since = time
        for update in message["updates"]:
            for each in update["values"]:
                each["value"][_MARK] = self._mark
                self._awaited[each["path"]] = each["value"]["state"]
        self._last = json.dumps(message)
        return self._last

    def hear(self, value: Value) -> None:
        """Take a value from the server. One echo is enough to show that it accepts what we send."""
        notification = value.value if isinstance(value.value, dict) else {}
        is_awaited = value.path in self._awaited and notification.get("state") == self._awaited[value.path]
        if is_awaited and notification.get(_MARK, self._mark) == self._mark:
            self._awaited.clear()
            self.is_overdue = False

    def to_send_again(self, time: float) -> str | None:
        """Return the last delta each time the wait expires, because the server may accept it by then."""
        if not self._awaited or time - self._waiting_since < ECHO_WAIT:
            return None
        self.is_overdue, self._waiting_since = True, time
        return self._last
