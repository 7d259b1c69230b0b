"""The parts of a snapshot that give the alerts, and the state of the sensors, links and estimates."""

from typing import Literal, TypeAlias

from onboard.facts.base import Fact
from onboard.snapshot.base import View

Priority: TypeAlias = Literal["alarm", "warning", "caution"]
AlertState: TypeAlias = Literal["unacknowledged", "silenced", "acknowledged", "rectified", "active"]


class AlertView(View):
    id: str
    priority: Priority
    state: AlertState
    """`rectified` means that the cause went before anyone acknowledged it. A caution is always `active`."""
    raised: str
    title: str = ""
    text: str = ""
    """What is wrong and what to do."""
    facts: list[Fact] = []
    order_fact: Fact | None = None
    """The snapshot's own order, if following that order is the response to this alert."""


class SensorView(View):
    quantity: str
    """`position`, `ground speed`, `heading`, `water speed`, `motion`, `waves`, `wind` or `depth`."""
    device: str
    age_s: float
    state: Literal["ok", "stale", "frozen", "implausible"]
    in_use: bool


class LinkView(View):
    """The state of the connection to one live source."""

    name: str
    connected: bool
    problem: str | None = None


class ValidityView(View):
    status: str
    """`good`, `suspect` (contradicted, and used with care), `stale` (no longer known) or `missing`."""
    since: str
    why: str | None = None
    why_fact: Fact | None = None
