"""Playing a replay or demo behind its own socket, so that the dashboard connects to it as to a daemon.

The engine only runs forward. What it has shown is kept as frames, and going back plays those frames.
"""

import math
import queue
import socket
import tempfile
import threading
import time as clock
from collections.abc import Iterator, Sequence
from concurrent.futures import Future
from contextlib import contextmanager
from pathlib import Path
from typing import Literal, NamedTuple

from onboard.commands import Command
from onboard.errors import InputError
from onboard.logbook.writer import LogWriter
from onboard.service.displays.controls import Control, PlaybackView
from onboard.service.displays.protocol import Kind
from onboard.service.displays.server import Server
from onboard.service.playback.replay import Pace, Replay
from onboard.service.playback.replay_input import ReplayInput
from onboard.service.playback.shown_frames import Frame, ShownFrames
from onboard.units import iso_time

SHOW_EVERY = 0.4
"""Seconds of real time between updates of the display."""
KEEP_EVERY = 15.0
"""Seconds of voyage time between stored frames, when the voyage runs too fast to show them all."""
SPEEDS = (1, 2, 5, 10, 20, 60, 120, 300, 1000)
"""The speeds that `faster` and `slower` step through, as multiples of real time."""


class Seek(NamedTuple):
    start: float
    target: float
    """The voyage time at which the seek ends. It is infinite for a seek to the next alert."""


class Player:
    """Plays inputs to the displays, and follows their controls.

    The engine has its own thread, so controls do not wait while it spends seconds on a chart.
    """

    def __init__(
        self, inputs: Sequence[ReplayInput], speed: float, log: LogWriter | None, path: Path | None
    ) -> None:
        self._inputs, self._log = iter(inputs), log
        self._playing = Replay(next(self._inputs), log)
        self._commands: queue.SimpleQueue[tuple[Command, Future[None]]] = queue.SimpleQueue()
        self._failure: Exception | None = None
        self._steered = threading.Condition()
        """This lock guards the frames and the state of playback below. Controls notify it."""
        self._frames = ShownFrames()
        self._speed, self._pace = speed, Pace(speed)
        self._paused = self._ended = self._stopping = self._rewound = False
        self._seek: Seek | None = None
        self._record()
        self._shown, self._shown_at = self._frames.head, 0.0
        self.server = Server(path, self._obey, repeat_after=0.5, steer=self._steer)
        self.server.send(self._shown.news(None) | {Kind.PLAYBACK: self._view().model_dump_json()})
        self._thread = threading.Thread(target=self._run)
        self._thread.start()

    def wait(self) -> None:
        """Wait until the player is stopped or fails. It runs on after the end of its input."""
        while self._thread.is_alive():
            clock.sleep(0.2)

    def stop(self) -> None:
        with self._steered:
            self._stopping = True
            self._steered.notify()
        self._thread.join()
        if self._failure:
            raise self._failure

    def _run(self) -> None:
        try:
            while not self._stopping:
                while not self._commands.empty():
                    self._carry_out(*self._commands.get())
                if self._engine_is_due():
                    self._step()
            if not self._ended:
                self._playing.voyage.stop()
        except Exception as error:
            self._failure = error
        finally:
            self.server.close()

    def _engine_is_due(self) -> bool:
        """Wait until the next moment is due, and return whether the engine must take a step.

        If that moment has been played before, show its stored frame and return False.
        """
        with self._steered:
            if self._stopping or not self._commands.empty():
                return False
            if self._seek:
                return True
            if self._paused or (self._ended and not self._rewound):
                self._steered.wait()
            elif self._rewound:
                now = self._shown.time
                frame = self._frames.following(now + self._speed * SHOW_EVERY)
                if not self._steered.wait(min((frame.time - now) / self._speed, KEEP_EVERY)):
                    self._show(frame)
            else:
                time = self._playing.next_time
                delay = 0 if time is None else self._pace.delay(time)
                return not (delay and self._steered.wait(delay))
            return False

    def _step(self) -> None:
        playing, ended = self._playing, False
        if playing.next_time is not None:
            playing.step()
        else:
            playing.end()
            if replay_input := next(self._inputs, None):
                self._playing = Replay(replay_input, self._log, playing.voyage.history)
            ended = replay_input is None
        time, reported = self._playing.voyage.engine.time, bool(playing.reported)
        playing.reported.clear()
        with self._steered:
            self._ended, seek = ended, self._seek
            arrived = seek and time >= seek.target
            due = ended or arrived or clock.monotonic() >= self._shown_at + SHOW_EVERY
            if not (due or reported or time >= self._frames.head.time + KEEP_EVERY):
                return
            self._record()
            found = seek and seek.target == math.inf and self._frames.next_alert(seek.start)
            if ended or arrived or found:
                self._seek, self._paused = None, self._paused or bool(found)
            if found:
                self._show(found)
            elif due and not self._rewound:
                self._show(self._frames.head)

    def _record(self) -> None:
        voyage = self._playing.voyage
        self._frames.add(voyage.engine.time, voyage.snapshot(), voyage.chart(), voyage.details())

    def _show(self, frame: Frame) -> None:
        news = frame.news(self._shown)
        if frame is not self._shown:
            self._rewound = frame.time < self._frames.head.time
        self._shown, self._shown_at = frame, clock.monotonic()
        self.server.send(news | {Kind.PLAYBACK: self._view().model_dump_json()})

    def _view(self) -> PlaybackView:
        state: Literal["playing", "paused", "seeking", "ended"] = "paused" if self._paused else "playing"
        progress = None
        if seek := self._seek:
            state = "seeking"
            if seek.target < math.inf:
                progress = min(max((self._shown.time - seek.start) / (seek.target - seek.start), 0), 1)
        elif self._ended and not self._rewound:
            state = "ended"
        return PlaybackView(state=state, speed=self._speed, progress=progress, rewound=self._rewound)

    def _steer(self, control: Control) -> None:
        with self._steered:
            frame, speed = self._shown, self._speed
            if control.action == "pause":
                self._paused, self._seek = bool(self._seek) or not self._paused, None
            elif control.action == "faster":
                self._speed = next((each for each in SPEEDS if each > speed), speed)
            elif control.action == "slower":
                self._speed = next((each for each in reversed(SPEEDS) if each < speed), speed)
            elif control.action == "seek":
                # Keys pressed during a seek add up.
                onward = self._seek and self._seek.target < math.inf and control.seconds > 0
                frame = self._go(
                    (self._seek.target if self._seek and onward else frame.time) + control.seconds
                )
            elif found := self._frames.next_alert(frame.time):
                frame, self._paused, self._seek = found, True, None
            elif self._ended:
                raise InputError("There is no later alert.")
            else:
                frame = self._go(math.inf)
            self._pace = Pace(self._speed)
            self._show(frame)
            self._steered.notify()

    def _go(self, target: float) -> Frame:
        """Return the stored frame for a time. If that time is still to be played, start a seek to it."""
        head = self._frames.head
        self._seek = Seek(head.time, target) if target > head.time and not self._ended else None
        return self._frames.at(target)

    def _obey(self, command: Command) -> None:
        """Have the engine's thread carry out a command.

        This runs on the client's thread, and waits for the result.
        """
        outcome: Future[None] = Future()
        with self._steered:
            if self._rewound:
                until = iso_time(self._frames.head.time)[11:19]
                raise InputError(f"This has been played before, and cannot be changed. Go on to {until}.")
            self._commands.put((command, outcome))
            self._steered.notify()
        outcome.result()

    def _carry_out(self, command: Command, outcome: Future[None]) -> None:
        voyage = self._playing.voyage
        try:
            voyage.typed_command(voyage.engine.time, command)
        except InputError as error:
            outcome.set_exception(error)
            return
        if self._log:
            self._log.flush()
        with self._steered:
            self._record()
            if not self._rewound:
                self._show(self._frames.head)
        outcome.set_result(None)


@contextmanager
def playing(inputs: Sequence[ReplayInput], speed: float, log: LogWriter | None = None) -> Iterator[Player]:
    """Play in the background, and yield the player. A display connects to the address of its `server`."""
    with tempfile.TemporaryDirectory(prefix="onboard-") as folder:
        path = Path(folder) / "socket" if hasattr(socket, "AF_UNIX") else None
        player = Player(inputs, speed, log, path)
        try:
            yield player
        finally:
            player.stop()
