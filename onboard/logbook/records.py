"""What goes into a voyage log and comes out of it. Times are Unix seconds."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

from onboard.commands import Command
from onboard.engine.checkpoint import Checkpoint
from onboard.files.ship_file import ShipFiles
from onboard.nmea.profile import DeviceProfile
from onboard.readings import Line
from onboard.snapshot import AlertState, Mode, Priority, Snapshot

Reason: TypeAlias = Literal["minute", "alert", "advice", "end"]
"""Why a snapshot was logged; the first that applies."""


class TimedCommand(NamedTuple):
    time: float
    command: Command


class TimedSnapshot(NamedTuple):
    time: float
    reason: Reason
    snapshot: Snapshot


class AlertEvent(NamedTuple):
    """An alert's new state. One that stands when a run begins is stated again, with the same `raised`."""

    time: float
    alert: str
    state: AlertState | Literal["normal"]
    """`normal`: it has left the list."""
    priority: Priority
    raised: str
    """With `alert`, this names one episode."""
    title: str
    text: str


@dataclass(frozen=True)
class Run:
    """From one start of the daemon, or one replay, to its end. A new file begins a new run."""

    id: int
    started: float
    latest: float
    """The time of the last thing logged."""
    ended: float | None
    """None while it runs, or if it was cut off."""
    mode: Mode
    ship: ShipFiles
    profiles: Mapping[str, DeviceProfile]


class RunEnd(NamedTuple):
    """The little of a run that is needed to choose the one to resume."""

    id: int
    mode: Mode
    latest: float


@dataclass(frozen=True)
class Resumption:
    """What an engine is given so that it starts warm."""

    checkpoint: Checkpoint
    lines: Sequence[Line] = ()
    run: int | None = None
    """The run in the log being written at whose end these lines are; without one the log keeps a copy."""
