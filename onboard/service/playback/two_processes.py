"""A replay at full speed. This process reads, decodes and logs, while a second one runs the engine."""

import io
import multiprocessing
import os
import pickle
import sys
import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice, takewhile
from multiprocessing.connection import Connection
from typing import Any

from onboard.errors import InputError
from onboard.logbook.writer import LogWriter
from onboard.nmea.decoder import Decoder
from onboard.readings import Heading, Line, Motion
from onboard.service.playback.engine_process import Batch, Decoded, Made, run_engine
from onboard.service.playback.replay_input import ReplayInput
from onboard.snapshot import Snapshot
from onboard.sources.recorded.logfile import new_line

BATCH = 4000
"""Events: some minutes of a voyage."""
_REDUCERS: dict[type, Callable[[Any], Any]] = {
    Line: lambda line: (new_line, (line[:],)),
    Motion: lambda it: (
        Motion,
        (it.roll, it.pitch, it.heave, it.vertical_acceleration, it.lateral_acceleration),
    ),
    Heading: lambda it: (Heading, (it.angle, it.origin)),
}
"""For the commonest objects: faster than the pickler's own way, at both ends."""


def replay_in_two_processes(inputs: Sequence[ReplayInput], log: LogWriter | None) -> Iterator[Snapshot]:
    """The same snapshots and log as `replay` gives."""
    # A fork starts at once, but is safe only on Linux, and with one thread.
    forks = sys.platform == "linux" and hasattr(os, "fork") and threading.active_count() == 1
    context: Any = multiprocessing.get_context("fork" if forks else "spawn")
    pipe, far_end = context.Pipe()
    bare = [ReplayInput(each.ship, each.start, (), each.mode, each.end, each.profiles) for each in inputs]
    process = context.Process(target=run_engine, args=(far_end, pipe, bare, log is not None), daemon=True)
    process.start()
    far_end.close()
    try:
        yield from _take_turns(pipe, (batch for each in inputs for batch in _batches(each, log)), log)
    finally:
        process.kill()
        process.join()
        pipe.close()


def _take_turns(pipe: Connection, batches: Iterator[Batch], log: LogWriter | None) -> Iterator[Snapshot]:
    made = Made()
    while not made.is_last:
        batch = next(batches, Batch())
        batch.log_problem = log.problem if log else None
        ready = _pickled(batch)  # While the engine is still at work.
        try:
            if not (made := pipe.recv()).is_last:
                pipe.send_bytes(ready)
        except (EOFError, ConnectionError):
            raise InputError(
                "The replay's second process was killed. Free some memory, and try again."
            ) from None
        if log:
            for name, arguments in made.log_calls:
                getattr(log, name)(*arguments)
            for event in batch.events:
                if isinstance(event, Line):
                    log.line(event)
            log.flush()
        yield from made.snapshots
    if made.error:
        raise made.error


def _batches(replay_input: ReplayInput, log: LogWriter | None) -> Iterator[Batch]:
    decoder, events = Decoder(replay_input.profiles), iter(replay_input.events)
    if not log:
        events = takewhile(lambda event: event.time <= replay_input.end, events)
    batch = Batch()
    try:
        resumption = replay_input.resumption()
        yield Batch([], resumption, _decoded(decoder, resumption.lines if resumption else ()))
        while not batch.is_last:
            batch = Batch()
            batch.events.extend(islice(events, BATCH))
            batch.decoded, batch.is_last = _decoded(decoder, batch.events), len(batch.events) < BATCH
            yield batch
    except InputError as error:
        yield Batch(batch.events, None, _decoded(decoder, batch.events), refusal=error)


def _decoded(decoder: Decoder, events: Iterable[object]) -> list[Decoded]:
    decoded: list[Decoded] = []
    said = None
    for line in events:
        if isinstance(line, Line):
            try:
                observations: Any = tuple(map(tuple, decoder.decode(line)))  # Plain tuples unpickle faster.
            except Exception as error:
                observations = error
            before, said = said, [(each.notice, each.motion_fault) for each in decoder.devices]
            decoded.append(
                (observations, None if said == before else (decoder.notices, decoder.motion_faults))
            )
    return decoded


def _pickled(batch: Batch) -> bytes:
    pickler = pickle.Pickler(stream := io.BytesIO())
    pickler.dispatch_table = _REDUCERS
    pickler.dump(batch)
    return stream.getvalue()
