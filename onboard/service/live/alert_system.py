"""Exchanging sentences with the bridge's alert system.

Onboard sends ALF, ALC and HBT, receives ACN, and refuses an ACN with ARC.
"""

import itertools
import math
from collections.abc import Callable, Iterable
from dataclasses import replace

from onboard.alerts.catalogue import AlertId
from onboard.commands import Acknowledge, Command, Silence
from onboard.nmea.bridge_alerts import MAKER, AlertCommand, BridgeAlert, alc, alf, arc, hbt
from onboard.service.voyage import changed
from onboard.snapshot import AlertView

CYCLE = 30.0
"""Seconds from one alert list (ALC) and heartbeat (HBT) to the next."""
ESCALATE_AFTER = 240.0
"""Seconds before an unacknowledged alert is sent again. MSC.302(87) allows five minutes (recalled)."""


class AlertSystem:
    def __init__(self, send: Callable[[str], None]) -> None:
        self._send = send
        self._views: dict[str, AlertView] = {}
        self._told: dict[str, BridgeAlert] = {}
        self._messages, self._cycles = itertools.count(), itertools.count()
        self._cycled = -math.inf

    def follow(self, time: float, alerts: Iterable[AlertView], working: bool = True) -> None:
        """Send the alerts that have changed, and the list and heartbeat when they are due."""
        before, self._views = self._views, {alert.id: alert for alert in alerts}
        for name, view in (before | self._views).items():
            told, gone = self._told.get(name), name not in self._views
            if gone or changed(before.get(name), view):
                state = "normal" if gone else "acknowledged" if view.state == "active" else view.state
                revision = told.revision + 1 if told else 1
                self._told[name] = BridgeAlert(
                    AlertId(name).number, 1, revision, view.priority, state, view.title, view.text, time
                )
                self._tell(self._told[name])
            elif told:
                self._keep_current(time, name, told, before[name], view)
        if not 0 <= time - self._cycled < CYCLE:
            self._cycled, cycle = time, next(self._cycles)
            for text in (*alc(self._told.values(), cycle), hbt(CYCLE, cycle, working)):
                self._send(text)

    def tell_again(self) -> None:
        """Send the current alerts again, for a link that has just connected and has missed them."""
        self._cycled = -math.inf
        for name in self._views:
            self._tell(self._told[name])

    def answer(self, time: float, order: AlertCommand, source: str, allowed: bool) -> list[Command]:
        """Answer an ACN, and return the commands to carry out.

        An ACN for another maker's device is ignored.
        """
        if order.maker != MAKER and (order.maker or order.id):
            return []
        named = {name: alert for name, alert in self._told.items() if order.names(alert)}
        answerable = [name for name in named if name in self._views and named[name].priority != "caution"]
        by = f"source {source}"[:100]
        if allowed and order.action == "repeat" and (named or not order.id):
            for name, alert in named.items():
                if order.id or name in self._views:
                    self._tell(alert)
            return []
        if allowed and order.action == "silence" and (answerable or not order.id):
            return [Silence(by=by)]
        if allowed and order.action == "acknowledge" and answerable:
            return [Acknowledge(alert=name, by=by) for name in answerable]
        self._send(arc(order, time))
        return []

    def _keep_current(
        self, time: float, name: str, told: BridgeAlert, was: AlertView, view: AlertView
    ) -> None:
        """Send an alert again if it stays unacknowledged too long, or at once if its order has changed."""
        age = abs(time - (told.time or 0.0))
        escalates = view.state == "unacknowledged" and age >= ESCALATE_AFTER
        if escalates or view.order_fact != was.order_fact:
            counts = told.revision + 1, told.escalation + escalates
            self._told[name] = replace(
                told, text=view.text, time=time, revision=counts[0], escalation=counts[1]
            )
            self._tell(self._told[name])
        else:
            self._told[name] = replace(told, text=view.text)

    def _tell(self, alert: BridgeAlert) -> None:
        for text in alf(alert, next(self._messages)):
            self._send(text)
