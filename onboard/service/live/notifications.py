"""Sending Onboard's alerts as Signal K notifications.

The server keeps an alarm acknowledged for as long as it comes from the same source, even when it becomes more
urgent or is raised again. So Onboard ignores acknowledgements made on the server, and sends an alert from a
new source each time that it needs attention again.
"""

import json
from collections import deque
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from onboard.alerts.board import URGENCY
from onboard.alerts.catalogue import AlertId
from onboard.nmea.buses.signal_k import NOTIFICATIONS, SELF
from onboard.service.voyage import changed
from onboard.snapshot import AlertView

_STATES = {"alarm": "alarm", "warning": "warn", "caution": "alert"}
_RETOLD_AFTER = 10.0
"""The shortest time, in seconds, before an alert is sent again when only its text has changed."""
_MOST_ENDED = 100


@dataclass(frozen=True)
class _Told:
    time: float
    alert: AlertView
    sources: tuple[str, ...]
    """Every source name that has been used since the alert was raised. The last one is in use."""


class Notifications:
    def __init__(self, send: Callable[[str], None]) -> None:
        self._send = send
        self._told: dict[str, _Told] = {}
        self._ended: deque[tuple[str, str]] = deque(maxlen=_MOST_ENDED)
        """The name and source of each notification that was cleared lately, perhaps while a link was down."""

    def follow(self, time: float, alerts: Iterable[AlertView]) -> None:
        active = {alert.id: alert for alert in alerts if alert.state != "rectified"}
        for name, told in list(self._told.items()):
            if name not in active or active[name].raised != told.alert.raised:
                self._end(name, self._told.pop(name).sources[-1])
        for name, alert in active.items():
            before = self._told.get(name)
            if before is None:
                self._raise(_Told(time, alert, (_source(alert, time, ()),)))
            elif _needs_attention_again(before.alert, alert):
                self._end(name, before.sources[-1])
                self._raise(_Told(time, alert, (*before.sources, _source(alert, time, before.sources))))
            elif (
                changed(before.alert, alert)
                or before.alert.order_fact != alert.order_fact
                or (before.alert.text != alert.text and abs(time - before.time) >= _RETOLD_AFTER)
            ):
                self._raise(_Told(time, alert, before.sources))

    def tell_again(self) -> None:
        """Send every alert's state, for a link that has just connected.

        Inactive alerts are cleared, because the server may still show what an earlier run raised. An alert
        that ended in this run is also cleared under its own source, as the server keeps each source apart.
        """
        for ended in self._ended:
            self._clear(*ended)
        for name in AlertId:
            if name in self._told:
                self._raise(self._told[name])
            else:
                self._clear(name, "onboard")

    def _raise(self, told: _Told) -> None:
        alert = told.alert
        self._told[alert.id] = told
        sounds = alert.state == "unacknowledged" and alert.priority != "caution"
        methods = ["visual", "sound"] if sounds else ["visual"]
        message = f"{alert.title}: {alert.text}"
        self._notify(alert.id, told.sources[-1], _STATES[alert.priority], methods, message)

    def _end(self, name: str, source: str) -> None:
        self._ended.append((name, source))
        self._clear(name, source)

    def _clear(self, name: str, source: str) -> None:
        self._notify(name, source, "normal", [], "")

    def _notify(self, name: str, source: str, state: str, methods: list[str], message: str) -> None:
        first, *rest = name.split("-")
        path = f"{NOTIFICATIONS}{first}{''.join(map(str.capitalize, rest))}"
        value = {"path": path, "value": {"state": state, "method": methods, "message": message}}
        self._send(json.dumps({"context": SELF, "updates": [{"$source": source, "values": [value]}]}))


def _needs_attention_again(before: AlertView, now: AlertView) -> bool:
    is_more_urgent = URGENCY[now.priority] < URGENCY[before.priority]
    return is_more_urgent or (before.state == "acknowledged" and now.state in ("unacknowledged", "silenced"))


def _source(alert: AlertView, time: float, used: tuple[str, ...]) -> str:
    """Return a source name for an alert that is not among those `used`.

    If possible the name depends only on the alert, so that it stays the same after a restart.
    """
    name = f"onboard.{''.join(filter(str.isdigit, alert.raised))}-{alert.priority}"
    return f"{name}-{time * 1000:.0f}" if name in used else name
