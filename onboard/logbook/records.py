"""What goes into a voyage log and comes out of it. Times are Unix seconds."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

from onboard.commands import Command
from onboard.engine.checkpoint import Checkpoint
from onboard.files.ship.ship_file import ShipFiles
from onboard.nmea.profile import DeviceProfile
from onboard.readings import Line
from onboard.snapshot import AlertState, Mode, Priority, Snapshot

Reason: TypeAlias = Literal["minute", "alert", "advice", "peak", "end"]
"""Why a snapshot was logged. If several reasons apply, the first in this list is used."""


class TimedCommand(NamedTuple):
    time: float
    command: Command


class TimedSnapshot(NamedTuple):
    time: float
    reason: Reason
    snapshot: Snapshot


class AlertEvent(NamedTuple):
    """A change of an alert's state.

    An alert that is active when a run begins is logged again, with the same `raised`.
    """

    time: float
    alert: str
    state: AlertState | Literal["normal"]
    """The new state. `normal` means that the alert has left the list."""
    priority: Priority
    raised: str
    """The time when the alert was raised. Together with `alert`, it identifies one occurrence."""
    title: str
    text: str


@dataclass(frozen=True)
class Run:
    """The part of a log from one start of the daemon, or of a replay, to its end.

    A new file begins a new run.
    """

    id: int
    started: float
    latest: float
    """The time of the last thing logged."""
    ended: float | None
    """The time when the run ended. It is None if the run is still going, or was cut off."""
    mode: Mode
    ship: ShipFiles
    profiles: Mapping[str, DeviceProfile]


class RunEnd(NamedTuple):
    """The few facts about a run that are needed to choose which run to resume."""

    id: int
    mode: Mode
    latest: float


@dataclass(frozen=True)
class Resumption:
    """The saved state and the recent lines with which an engine continues an earlier run."""

    checkpoint: Checkpoint
    lines: Sequence[Line] = ()
    run: int | None = None
    """The id of the run that ends with these lines, in the log that is being written.

    If it is None, the log stores a copy of the lines.
    """
