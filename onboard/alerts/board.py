"""The alert state machine, modelled on MSC.302(87). Time is passed in, so that a replay repeats."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Annotated

from pydantic import AliasChoices, Field

from onboard.alerts.catalogue import ANSWERED_BY_ORDER, AlertId
from onboard.errors import InputError
from onboard.facts.advice import Alter
from onboard.facts.base import Fact
from onboard.facts.motion import Remedy
from onboard.snapshot import AdviceView, AlertState, AlertView, Priority
from onboard.units import iso_time

SILENCE = 30.0
"""Seconds for which a silenced alert stays quiet."""
RESTART_GRACE = 60.0
"""Seconds after a restart in which a restored alert counts as seen, while the sensors warm up."""
URGENCY: dict[Priority, int] = {"alarm": 0, "warning": 1, "caution": 2}
"""The place of each priority in a list of alerts. The most urgent is first."""
_WHILE_HOLDING: dict[Fact, Fact] = {
    Remedy.SEA_TOWARD_BEAM: Remedy.ALTER_IF_IT_LASTS,
    Remedy.SEA_TOWARD_BOW: Remedy.ALTER_IF_IT_LASTS,
    Remedy.ALTER_COURSE: Remedy.ALTER_IF_IT_LASTS,
    Remedy.REDUCE_SPEED: Remedy.REDUCE_SPEED_IF_IT_LASTS,
    Remedy.REDUCE_SPEED_OR_TURN: Remedy.REDUCE_SPEED_IF_IT_LASTS,
}
"""An alert stays for some minutes after she has left the danger. It must not contradict an order to hold."""


@dataclass(frozen=True)
class Cause:
    """The reason why an alert should be active now."""

    fact: Fact
    priority: Priority | None = None
    parts: frozenset[str] = frozenset()
    """The parts that are affected. When another part is added, the alert must be acknowledged again."""
    remedy: Fact | None = None
    """What to do when the advice has no order that answers this alert."""


@dataclass
class Alert:
    priority: Priority
    state: AlertState
    raised: float
    fact: Annotated[Fact, Field(validation_alias=AliasChoices("fact", "text"))]
    """Earlier releases stored a sentence under `text`."""
    parts: frozenset[str]
    last_seen: float
    silenced_until: float = 0.0
    remedy: Fact | None = None


class AlertBoard:
    def __init__(self) -> None:
        self._alerts: dict[AlertId, Alert] = {}
        self._first_seen: dict[AlertId, float] = {}
        self._parts_seen: dict[AlertId, dict[str, float]] = {}
        self.revision = 0
        """A count that goes up whenever an alert is raised, changes state or priority, or is removed."""

    def report_all(self, time: float, causes: Mapping[AlertId, Cause]) -> None:
        """Report every cause that is present. Call this once a second."""
        for alert_id in sorted({*causes, *self._alerts, *self._first_seen}, key=lambda each: each.number):
            self.report(time, alert_id, causes.get(alert_id))

    def report(self, time: float, alert_id: AlertId, cause: Cause | None) -> None:
        """Say whether an alert's cause is present."""
        if cause is None:
            self._first_seen.pop(alert_id, None)
            if alert_id not in self._alerts:
                return
            self._clear_if_due(time, alert_id)
        elif time - self._first_seen.setdefault(alert_id, time) >= alert_id.raise_after:
            self._raise_or_renew(time, alert_id, cause)
        alert = self._alerts.get(alert_id)
        if alert and alert.state == "silenced" and time >= alert.silenced_until:
            self._set(alert, "unacknowledged")

    def acknowledge(self, name: str) -> None:
        alert_id = AlertId.named(name)
        if alert_id is None or (alert := self._alerts.get(alert_id)) is None:
            raise InputError(f"There is no alert {name!r} to acknowledge.")
        if alert.state == "rectified":
            self._remove(alert_id)
        elif alert.state in ("unacknowledged", "silenced"):
            self._set(alert, "acknowledged")

    def silence(self, time: float) -> None:
        for alert in self._alerts.values():
            if alert.state == "unacknowledged":
                alert.silenced_until = time + SILENCE
                self._set(alert, "silenced")

    def is_active(self, alert_id: AlertId) -> bool:
        """Return whether the alert has been raised and its cause has not yet gone."""
        return alert_id in self._alerts and self._alerts[alert_id].state != "rectified"

    def active(self) -> dict[AlertId, Priority]:
        return {
            alert_id: alert.priority for alert_id, alert in self._alerts.items() if self.is_active(alert_id)
        }

    def save(self) -> dict[str, Alert]:
        """Return the alerts for a checkpoint, without `last_seen`, which changes every second."""
        return {alert_id.value: replace(alert, last_seen=0.0) for alert_id, alert in self._alerts.items()}

    def restore(self, time: float, alerts: Mapping[str, Alert]) -> None:
        """Restore the alerts after a restart.

        Each stays active long enough for its cause to be seen again.
        """
        for alert_id in filter(None, map(AlertId.named, alerts)):
            self._alerts[alert_id] = replace(alerts[alert_id], last_seen=time + RESTART_GRACE)
            self._parts_seen[alert_id] = dict.fromkeys(alerts[alert_id].parts, time + RESTART_GRACE)
            self.revision += 1

    def views(self, advice: AdviceView | None) -> list[AlertView]:
        """Return the alerts, most urgent first. Each takes its order from `advice`, and keeps none."""
        ordered = sorted(
            self._alerts.items(),
            key=lambda item: (item[1].state == "rectified", URGENCY[item[1].priority], -item[1].raised),
        )
        return [_view(alert_id, alert, advice) for alert_id, alert in ordered]

    def _raise_or_renew(self, time: float, alert_id: AlertId, cause: Cause) -> None:
        priority = cause.priority or alert_id.priority
        fresh: AlertState = "active" if priority == "caution" else "unacknowledged"
        if not self.is_active(alert_id):
            self._alerts[alert_id] = Alert(
                priority, fresh, time, cause.fact, cause.parts, time, remedy=cause.remedy
            )
            self._parts_seen[alert_id] = dict.fromkeys(cause.parts, time)
            self.revision += 1
            return
        alert = self._alerts[alert_id]
        step = URGENCY[alert.priority] - URGENCY[priority]
        if step < 0 and time - alert.last_seen < alert_id.clear_after:
            return  # The priority is lowered only after the same delay that clears the alert.
        if step > 0 or not cause.parts <= alert.parts:
            alert.state = fresh
            self.revision += 1
        elif step < 0:
            alert.state = "active" if priority == "caution" else alert.state
            self.revision += 1
        alert.priority, alert.last_seen = priority, time
        alert.fact, alert.remedy = cause.fact, cause.remedy
        # Parts that have recovered are forgotten, so a second failure must be acknowledged again.
        seen = {
            part: at for part, at in self._parts_seen[alert_id].items() if time - at < alert_id.clear_after
        }
        self._parts_seen[alert_id] = seen | dict.fromkeys(cause.parts, time)
        alert.parts = frozenset(self._parts_seen[alert_id])

    def _clear_if_due(self, time: float, alert_id: AlertId) -> None:
        if not self.is_active(alert_id):
            return
        alert = self._alerts[alert_id]
        if time - alert.last_seen < alert_id.clear_after:
            return
        if alert.state in ("acknowledged", "active"):
            self._remove(alert_id)
        else:
            self._set(alert, "rectified")

    def _set(self, alert: Alert, state: AlertState) -> None:
        alert.state = state
        self.revision += 1

    def _remove(self, alert_id: AlertId) -> None:
        del self._alerts[alert_id]
        self.revision += 1


def _view(alert_id: AlertId, alert: Alert, advice: AdviceView | None) -> AlertView:
    order, remedy = None, None
    if alert.state != "rectified":
        if advice and advice.action != "hold" and alert_id in ANSWERED_BY_ORDER:
            # More speed may be right for her roll, but it must never be given as the answer to a hard drop.
            is_faster = isinstance(advice.order_fact, Alter) and advice.order_fact.engine == "increase"
            order = None if is_faster and alert_id == AlertId.VERTICAL_ACCELERATION else advice.order_fact
        elif advice and alert.remedy:
            remedy = _WHILE_HOLDING.get(alert.remedy, alert.remedy)
        else:
            remedy = alert.remedy
    return AlertView(
        id=alert_id.value,
        priority=alert.priority,
        state=alert.state,
        raised=iso_time(alert.raised),
        facts=[alert.fact, remedy] if remedy else [alert.fact],
        order_fact=order,
    )
