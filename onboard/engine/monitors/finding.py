"""What a monitor reports of heavy motion."""

from dataclasses import dataclass

from onboard.alerts.board import Cause
from onboard.alerts.catalogue import AlertId
from onboard.facts.base import Fact
from onboard.facts.hazards import Harm
from onboard.facts.motion import Remedy
from onboard.snapshot import Priority


@dataclass(frozen=True)
class Finding:
    """A heavy motion. Only measurements set its alert and priority; a later stage may improve the remedy."""

    alert: AlertId
    fact: Fact
    remedy: Remedy
    danger: Harm | None
    """The danger to mark on the chart at her speed and heading, or None if this is no danger yet."""
    priority: Priority | None = None

    @property
    def cause(self) -> Cause:
        return Cause(self.fact, self.priority, remedy=self.remedy)
