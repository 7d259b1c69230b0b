"""The state of the program itself, and of the master's entries."""

from enum import auto

from onboard.facts.base import Code, Record


class PartFailure(Record):
    part: str
    error: str


class PartsFailed(Record):
    failures: tuple[PartFailure, ...]


class HiddenByFault(Record):
    quantity: str


class LogNotWritten(Record):
    problem: str
    entries_lost: bool


class LogSetAside(Record):
    name: str
    entries_lost: bool


class CheckpointUnsound(Record):
    fault: str
    """`missing`, `damaged` or `later_release`."""


class ShipFileDoubt(Record):
    message: str
    """The warning, in the words that the check of the ship file gives."""


class EntryNote(Code):
    LOADING_DUE = auto()
    INTENTION_EXPIRED = auto()
    SPEED_OUTSIDE_RANGE = auto()
    SEATS_EXPIRED = auto()
    DEPTH_EXPIRED = auto()


class DepthEntered(Record):
    depth_m: float


class RowsMarkedEmpty(Record):
    rows: tuple[str, ...]


class EntryNoLongerFits(Record):
    entry: str
    error: str


class LoadingReplaced(Record):
    gm_m: float


class LinesSkipped(Record):
    count: int


class ClockWrong(Record):
    seconds: float | None
    """The difference from GNSS. None if there is no GNSS time, and the clock was wrong at the start."""
    is_behind: bool
