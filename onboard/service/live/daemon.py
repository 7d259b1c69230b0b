"""The live daemon.

Only the main loop uses the engine. The links, the log, the displays and slow jobs have their own threads.
"""

import logging
import queue
import threading
import time as clock
from collections.abc import Callable, Iterator
from concurrent.futures import Future
from contextlib import AbstractContextManager, ExitStack, contextmanager, nullcontext, suppress
from pathlib import Path

from onboard.alerts.catalogue import AlertId
from onboard.commands import Command, SetOutlook
from onboard.engine.jobs import Job
from onboard.errors import InputError
from onboard.facts.system import LinesSkipped
from onboard.files.installation import Installation
from onboard.files.ship.ship_file import checked_ship
from onboard.logbook.folder import refuse_if_taken
from onboard.logbook.recent import recent_rows
from onboard.logbook.records import Resumption
from onboard.logbook.writer import LogWriter, Retention
from onboard.nmea.bridge_alerts import decode_acn
from onboard.readings import Line
from onboard.service.displays.server import Server
from onboard.service.history import SPAN, History
from onboard.service.live.alert_system import AlertSystem
from onboard.service.live.forecast_folder import ForecastFolder
from onboard.service.live.inbox import Inbox
from onboard.service.live.link_set import LinkSet
from onboard.service.live.log_threads import LogThreads
from onboard.service.live.notifications import Notifications
from onboard.service.live.systemd import Supervisor
from onboard.service.live.voyage_clock import VoyageClock
from onboard.service.live.workers import Workers
from onboard.service.voyage import Voyage
from onboard.ship.model import Ship
from onboard.snapshot import Snapshot
from onboard.words.formats import duration
from onboard.words.sentences import say

IDLE = 0.2
"""The longest time that the main loop waits for input, in seconds."""
GATHER = 0.02
"""Seconds that the main loop sleeps after each pass, so that lines are handled in batches."""
FAULT_SHOWN = 60.0
"""Seconds after a program fault for which the heartbeat (HBT) reports that Onboard is not working."""

_log = logging.getLogger(__name__)


class Daemon:
    def __init__(
        self,
        installation: Installation,
        socket: Path,
        patient: bool = False,
        voyage_clock: VoyageClock | None = None,
    ) -> None:
        """Prepare a daemon. If `patient`, it starts even when a port cannot be opened, and keeps trying."""
        self._installation = installation
        self._socket = socket
        self._patient = patient
        self._clock = voyage_clock or VoyageClock()
        self._woken = threading.Event()
        self._inbox = Inbox(self._clock.now, lambda line: self._log.line(line), self._woken)
        self._links = LinkSet(installation, self._inbox.deliver)
        self._alert_system = AlertSystem(self._links.send)
        self._notifications = Notifications(self._links.send)
        self._supervisor = Supervisor()
        self._workers = Workers()
        self._tasks: queue.SimpleQueue[Callable[[float], None]] = queue.SimpleQueue()
        """Work for the main loop, which calls each task with the time. A client or job has at most one."""
        self._published: tuple[int, int] | None = None
        self._shown: Snapshot | None = None
        self._fault_until = 0.0
        self._forecasts: ForecastFolder | None = None
        self.stopping = False

    def run(
        self,
        ready: Callable[[], None] = lambda: None,
        web_page: Callable[[Server], AbstractContextManager[object]] = nullcontext,
    ) -> None:
        """Run until `stopping` is set. Anything that cannot be opened raises InputError before the start.

        `web_page` is given the displays' server, and serves the page for as long as its context lasts.
        """
        installation = self._installation
        self._ship, _ = checked_ship(installation.ship)
        refuse_if_taken(installation.log)
        with ExitStack() as stack:
            stack.callback(self._workers.stop)
            stack.callback(self._links.stop)
            if not self._patient:
                self._links.open_local_ports()
            self._server = Server(self._socket, self._obey)
            stack.callback(self._server.close)
            if installation.repeater:
                self._server.open_repeater(installation.repeater, self._patient)
            stack.enter_context(web_page(self._server))
            days = installation.log_rotate_days or Retention.rotate_days
            self._log = LogWriter(installation.log, Retention(days, installation.log_budget_mb))
            stack.callback(LogThreads(self._log).stop)
            self._start()
            if installation.forecast_folder:
                self._forecasts = ForecastFolder(installation.forecast_folder, self._take_outlook)
                stack.callback(self._forecasts.stop)
            elif "outlook" in self._voyage.engine.entries:
                self._take_outlook(SetOutlook(), None)
            ready()
            while not self.stopping:
                self._woken.wait(IDLE)
                self._woken.clear()
                self._turn()
                self._supervisor.feed_watchdog()
                clock.sleep(GATHER)
            self._supervisor.tell("STOPPING=1")
            self._links.stop()
            self._finish()

    def _start(self) -> None:
        past = self._log.past(self._clock.now(), self._ship)
        self._clock.start_after(past.latest)
        if notice := self._clock.notice():
            _log.warning(say(notice))
        self._begin(past.resumption)
        self._links.start()
        with self._guard("trends"):
            self._voyage.history = History(recent_rows(self._log.path, self._began - SPAN, self._began))
        with self._guard("warm restart"):
            self._voyage.warm_up()
        self._turn()
        self._supervisor.tell("READY=1")

    def _begin(self, resumption: Resumption | None, history: History | None = None) -> None:
        self._began = self._clock.now()
        self._voyage: Voyage = Voyage(
            self._ship,
            self._began,
            "live",
            self._log,
            self._installation.profiles,
            dispatch=self._dispatch,
            resumption=resumption,
            history=history,
        )

    def _finish(self) -> None:
        self._pass_on(*self._inbox.take())
        with self._guard("log"):
            self._voyage.stop()

    def _turn(self) -> None:
        lines, now = self._inbox.take()
        self._pass_on(lines, now)
        for _ in range(self._tasks.qsize()):
            with self._guard("estimates"):
                self._tasks.get()(now)
        state = int(now), self._voyage.engine.alerts.revision
        if state != self._published:
            self._published = state
            self._publish(now)
            if self._forecasts:
                with self._guard("look ahead"):
                    self._forecasts.start = self._voyage.engine.start_of_outlook
            with self._guard("clock"):
                if correction := self._clock.correction():
                    self._set_clock(*correction)

    def _pass_on(self, lines: list[Line], now: float) -> None:
        second = None
        for line in lines:
            if second != int(line.time):
                second = int(line.time)
                with self._guard("estimates"):
                    self._voyage.advance(line.time)
            with self._guard("sensors"):
                self._voyage.on_logged_line(line)
                self._clock.on_line(line)
        with self._guard("estimates"):
            self._voyage.advance(now)
        for line in lines:
            if "ACN," in line.text and (order := decode_acn(line.text)):
                allowed = self._installation.may_acknowledge(line.source)
                with self._guard("bridge alerts"), suppress(InputError):  # The alert may have just cleared.
                    for command in self._alert_system.answer(now, order, line.source, allowed):
                        self._voyage.command(now, command)

    def _publish(self, now: float) -> None:
        """Send the state to the displays and alert outputs.

        This is done each second, and at once after an alert changes or a command is given.
        """
        engine = self._voyage.engine
        working = clock.monotonic() > self._fault_until
        with self._guard("bridge alerts"):
            engine.links, output_came_up = self._links.survey()
            if output_came_up:
                self._alert_system.tell_again()
                self._notifications.tell_again()
            self._notifications.follow(now, self._voyage.alerts())
            self._alert_system.follow(now, self._voyage.alerts(), working)
        with self._guard("display"):
            skipped = LinesSkipped(self._inbox.skipped) if self._inbox.skipped else None
            self._voyage.notices = [notice for notice in (self._clock.notice(), skipped) if notice]
            self._shown = self._voyage.snapshot()
            self._server.publish(self._shown, self._voyage.chart())
            with self._guard("trends"):
                self._server.publish_details(self._voyage.details())
            return
        with self._guard("display"):
            if self._shown:
                self._server.publish(self._voyage.blank(self._shown), None)

    def _set_clock(self, step: float, witness: str) -> None:
        """Move the clock by `step` seconds. This ends the run, and starts a new one from its checkpoint."""
        with self._inbox.lock:
            self._finish()
            checkpoint = self._voyage.engine.checkpoint()
            self._clock.step(step)
            self._inbox.forget_time()
            self._begin(
                Resumption(checkpoint.retimed(self._began, step, self._clock.now())), self._voyage.history
            )
        self._voyage.warm_up()
        _log.warning(
            "The clock was put %s %s, by %s.", "forward" if step > 0 else "back", duration(abs(step)), witness
        )

    def _obey(self, command: Command) -> None:
        """Have the main loop carry out a command.

        This runs on the client's thread, and waits for the result.
        """
        outcome: Future[None] = Future()

        def task(now: float) -> None:
            try:
                self._voyage.typed_command(now, command)
            except InputError as error:
                outcome.set_exception(error)
            except Exception as error:
                outcome.set_exception(InputError(f"A program fault got in the way ({error!r})."))
                raise
            else:
                self._publish(now)
                outcome.set_result(None)

        self._ask(task)
        outcome.result()

    def _take_outlook(self, outlook: SetOutlook, ship: Ship | None) -> None:
        """Give a look ahead to the engine, unless the loading has changed while it was being made."""

        def task(now: float) -> None:
            if ship in (None, self._voyage.engine.ship):
                self._voyage.command(now, outlook)

        self._ask(task)

    def _ask(self, task: Callable[[float], None]) -> None:
        self._tasks.put(task)
        self._woken.set()

    def _dispatch(self, job: Job) -> None:
        voyage = self._voyage

        def finish(now: float) -> None:
            if voyage is self._voyage:
                voyage.finish_job(job)

        self._workers.submit(job, lambda: self._ask(finish))

    @contextmanager
    def _guard(self, part: str) -> Iterator[None]:
        """Catch a program fault in one part, and show it on the bridge, so that the other parts continue."""
        try:
            yield
        except Exception as error:
            self._fault_until = clock.monotonic() + FAULT_SHOWN
            engine = self._voyage.engine
            engine.faults.report(part, error)
            engine.alerts.report(engine.time, AlertId.PART_FAILED, engine.failure())
