"""The process that runs the engine for two_processes.py. It says what it has made, and is given a batch."""

import gc
import signal
import traceback
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from multiprocessing.connection import Connection
from typing import Any, TypeAlias, cast

from onboard.errors import InputError
from onboard.logbook.records import Resumption, TimedCommand
from onboard.logbook.writer import LogWriter
from onboard.readings import Line, Observation
from onboard.service.playback.replay import replay
from onboard.service.playback.replay_input import ReplayInput
from onboard.snapshot import Snapshot

Decoded: TypeAlias = tuple[Sequence[Observation] | Exception, tuple[dict[str, str], dict[str, str]] | None]
"""What decoding a line gave or raised; and the decoder's notices and motion faults, if they have changed."""


@dataclass
class Batch:
    """The first of each input holds only its resumption."""

    events: list[Line | TimedCommand] = field(default_factory=list)
    resumption: Resumption | None = None
    decoded: list[Decoded] = field(default_factory=list)
    """For each line of either."""
    is_last: bool = False
    refusal: InputError | None = None
    """Why nothing could be read after these events."""
    log_problem: str | None = None


@dataclass
class Made:
    snapshots: list[Snapshot] = field(default_factory=list)
    log_calls: list[tuple[str, tuple[Any, ...]]] = field(default_factory=list)
    is_last: bool = False
    error: Exception | None = None


class _Relay:
    """Stands in for the input and its decoder, which are in the other process."""

    def __init__(self, pipe: Connection) -> None:
        self._pipe = pipe
        self._decoded: deque[Decoded] = deque()
        self.made = Made()
        self.log = _RelayedLog(self)
        self.notices: dict[str, str] = {}
        self.motion_faults: dict[str, str] = {}

    def resumption(self) -> Resumption | None:
        self.notices, self.motion_faults = {}, {}
        batch = self._next_batch()
        if batch.refusal:
            raise batch.refusal
        return batch.resumption

    def events(self) -> Iterator[Line | TimedCommand]:
        batch = Batch()
        while not batch.is_last:
            batch = self._next_batch()
            yield from batch.events
            if batch.refusal:
                raise batch.refusal

    def decode(self, line: Line) -> Sequence[Observation]:
        """The engine asks once for each line, in order."""
        observations, oddities = self._decoded.popleft()
        if oddities:
            self.notices, self.motion_faults = oddities
        if isinstance(observations, Exception):
            raise observations
        return observations

    def _next_batch(self) -> Batch:
        self._pipe.send(self.made)
        batch: Batch = self._pipe.recv()
        self._decoded = deque(batch.decoded)  # Any that are left came after the input's end.
        self.made, self.log.problem = Made(), batch.log_problem
        return batch


class _RelayedLog:
    """Passes on every row but the lines, which the other process has."""

    problem: str | None = None
    set_aside, entries_lost, backlog = None, False, 0

    def __init__(self, relay: _Relay) -> None:
        self._relay = relay

    def line(self, line: Line) -> None:
        pass

    def flush(self) -> None:
        pass

    def __getattr__(self, name: str) -> Callable[..., None]:
        return lambda *arguments: self._relay.made.log_calls.append((name, arguments))


def run_engine(pipe: Connection, far_end: Connection, inputs: list[ReplayInput], is_logged: bool) -> None:
    far_end.close()  # So that this process ends if the other is killed.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.set_threshold(100_000)  # More than a batch holds.
    relay = _Relay(pipe)
    log = cast(LogWriter, relay.log) if is_logged else None
    try:
        for each in inputs:
            relayed = replace(each, events=relay.events(), resumption=relay.resumption, decoder=relay)
            for snapshot in replay([relayed], log):
                relay.made.snapshots.append(snapshot)
    except Exception as error:
        error.add_note(traceback.format_exc())
        relay.made.error = error
    with suppress(ConnectionError):
        pipe.send(replace(relay.made, is_last=True))
