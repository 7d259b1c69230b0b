"""Driving the engine and keeping its log: the same for the daemon, a replay and the demo."""

import math
from collections.abc import Callable, Mapping

from onboard.alerts.board import Cause
from onboard.commands import Command, SetLoading, SetOutlook, TakeOver
from onboard.engine.details import Details
from onboard.engine.engine import Engine
from onboard.engine.jobs import Job
from onboard.errors import InputError
from onboard.facts.advice import NoAdvice
from onboard.facts.base import Fact
from onboard.facts.system import LogNotWritten, LogSetAside
from onboard.files.ship.ship_file import ShipFiles, build_ship
from onboard.hazards.chart import Chart
from onboard.logbook.records import AlertEvent, Reason, Resumption
from onboard.logbook.writer import LogWriter
from onboard.nmea.profile import DeviceProfile
from onboard.readings import Line
from onboard.service.history import History, officer_of
from onboard.snapshot import AlertView, ChartView, Mode, MotionView, OwnView, Snapshot
from onboard.units import iso_time
from onboard.words.views import alert_in_words, chart_in_words, snapshot_in_words

LONGEST_SILENCE = 3600
"""Seconds of a gap in the input that are ticked through; by then everything has gone stale."""
LOG_PROVEN_AFTER = 5.0
"""Writing must work for this many seconds to end a log failure. A nearly full disk accepts some writes."""


class Voyage:
    """One run of the engine, with its log. It is not thread-safe.

    A snapshot is logged, and given to `report`, each minute and whenever an alert changes. It is also logged
    when the advice changes, and within a second of a new peak past a limit, because the power may fail next.

    Every whole chart is logged, and a live run has only whole charts. A replay completes a chart for the log
    only while an alert is active or changes, because those are the moments that the report shows.
    """

    def __init__(
        self,
        ship: ShipFiles,
        start: float,
        mode: Mode,
        log: LogWriter | None = None,
        profiles: Mapping[str, DeviceProfile] | None = None,
        report: Callable[[Snapshot], None] = lambda snapshot: None,
        dispatch: Callable[[Job], None] | None = None,
        resumption: Resumption | None = None,
        history: History | None = None,
    ) -> None:
        """Start a run. If there is a `resumption`, call `warm_up` next.

        `dispatch` takes slow jobs away, and they come back through `finish_job`. Without it they run at once.
        The `history` of earlier runs is continued, unless the clock has gone back since.
        """
        self.engine = Engine(build_ship(ship), start, mode, profiles, whole_charts=dispatch is not None)
        self.notices: list[Fact] = []
        """Notices that the engine cannot know of, such as a wrong clock."""
        self.history = history if history and history.latest <= start else History()
        self._details: Details | None = None
        self._log = log
        self._report = report
        self._dispatch = dispatch
        self._resumption = resumption
        self._next_second = math.floor(start) + 1
        self._alerts_reported = self._peaks_logged = 0
        self._alerts_logged: dict[str, AlertView] = {}
        self._order_logged: Fact | None = None
        self._chart_seen: Chart | None = None
        self._chart_logged: ChartView | None = None
        self._chart_shown: tuple[Chart | None, ChartView | None] = None, None
        self._checkpoint_logged = ""
        self._log_failing_until = -math.inf
        if log:
            log.begin_run(start, mode, ship, profiles, resumption)

    def warm_up(self) -> None:
        """Continue the earlier run. This takes some seconds, during which lines may already be logged."""
        resumption, self._resumption = self._resumption, None
        if resumption:
            self.engine.resume(resumption.checkpoint, resumption.lines)
            self._settle()

    def feed(self, line: Line) -> None:
        if self._log:
            self._log.line(line)
        self.on_logged_line(line)

    def on_logged_line(self, line: Line) -> None:
        """Give the engine a line that has already been logged."""
        if line.time >= self._next_second:
            self.advance(line.time)
        self.engine.feed(line)
        if self.engine.alerts.revision != self._alerts_reported:
            self._record("alert")

    def typed_command(self, time: float, command: Command) -> None:
        """Carry out a command from a person, who can be asked to confirm it."""
        if isinstance(command, SetOutlook):
            raise InputError("The look ahead is not entered. Put a forecast in the installation's folder.")
        if isinstance(command, SetLoading):
            self.engine.question(command)
        self.command(time, command)

    def command(self, time: float, command: Command) -> None:
        self.advance(time)
        self.engine.time = max(self.engine.time, time)
        if not isinstance(command, SetOutlook):
            officer = command.name if isinstance(command, TakeOver) else officer_of(self.engine.entries, time)
            command = command.model_copy(update={"officer": officer})
        self.engine.command(command)
        self.history.add_command(time, command)
        self._details = None
        if self._log:
            self._log.command(time, command)
            self._log_checkpoint()
        self._settle()

    def advance(self, time: float) -> None:
        """Let voyage time pass."""
        skip_at = self._next_second + LONGEST_SILENCE
        while self._next_second <= time:
            second = math.floor(time) if self._next_second == skip_at else self._next_second
            self._next_second = second + 1
            self._watch_log()
            self.engine.tick(second)
            self._settle("minute" if second % 60 == 0 else None)

    def finish_job(self, job: Job) -> None:
        self.engine.finish_job(job)
        self._details = None
        self._log_checkpoint()
        self._settle()

    def snapshot(self) -> Snapshot:
        snapshot = self.engine.snapshot()
        return snapshot_in_words(
            snapshot.model_copy(update={"notice_facts": [*snapshot.notice_facts, *self.notices]})
        )

    def alerts(self) -> list[AlertView]:
        return [alert_in_words(alert) for alert in self.engine.alert_views()]

    def chart(self) -> ChartView | None:
        """Return the whole chart in words. It is the same object until the chart changes."""
        if self.engine.chart is not self._chart_shown[0]:
            whole = self.engine.whole_chart()
            self._chart_shown = self.engine.chart, chart_in_words(whole.view) if whole else None
        return self._chart_shown[1]

    def details(self) -> Details:
        """Return the details. They are the same object until a new minute, alert, entry or estimate."""
        if self._details is None:
            watch = self.history.watch(self.engine.time, self.engine.entries)
            self._details = self.engine.details(self.history.recent).model_copy(update={"watch": watch})
        return self._details

    def blank(self, last: Snapshot) -> Snapshot:
        """Return a snapshot with only the alerts, for when the engine cannot make a full one."""
        facts = Snapshot(
            time=iso_time(self.engine.time),
            mode=last.mode,
            ship=last.ship,
            own=OwnView(),
            motion=MotionView(roll_limit_deg=last.motion.roll_limit_deg),
            roll_period=last.roll_period,
            sea=None,
            advice=None,
            no_advice_fact=NoAdvice.PROGRAM_FAULT,
            alerts=self.engine.alerts.views(advice=None),
            sensors=[],
        )
        return snapshot_in_words(facts)

    def end(self) -> None:
        """Make the last estimates at the end of a recording, and stop."""
        self.engine.conclude()
        self.stop()

    def stop(self) -> None:
        self._settle("end")
        if self._log:
            self._log.end_run(self.engine.time)

    def _settle(self, due: Reason | None = None) -> None:
        engine = self.engine
        while job := engine.take_job():
            if self._dispatch:
                self._dispatch(job)
            else:
                job.run()
                engine.finish_job(job)
        if self._log and engine.chart is not self._chart_seen:
            self._chart_seen = chart = engine.chart
            self._log_chart(self._log, bool(chart and (chart.missing is None or engine.alerts.active())))
            self._log_checkpoint()
        if due or engine.alerts.revision != self._alerts_reported:
            self._record(due or "alert")
        elif self._order() != self._order_logged:
            self._record("advice")
        elif self._log and engine.peaks_revision != self._peaks_logged:
            self._record("peak")

    def _record(self, reason: Reason) -> None:
        """Log the alerts, and then a snapshot. In this order the alerts are kept if the snapshot fails."""
        has_alert_changed = self.engine.alerts.revision != self._alerts_reported
        self._alerts_reported, self._order_logged = self.engine.alerts.revision, self._order()
        self._peaks_logged, is_reported = self.engine.peaks_revision, reason not in ("advice", "peak")
        if self._log:
            self._log_alerts(self._log)
            self._log_checkpoint()
            if has_alert_changed:
                self._log_chart(self._log, is_kept=True)
        snapshot = self.snapshot()
        if self._log:
            self._log.snapshot(self.engine.time, reason, snapshot)
        if self.history.add_snapshot(self.engine.time, snapshot) or is_reported:
            self._details = None
        if is_reported:
            self._report(snapshot)

    def _log_alerts(self, log: LogWriter) -> None:
        before, self._alerts_logged = self._alerts_logged, {a.id: a for a in self.alerts()}
        for alert in (before | self._alerts_logged).values():
            event = AlertEvent(
                self.engine.time, alert.id, alert.state, alert.priority, alert.raised, alert.title, alert.text
            )
            if alert.id not in self._alerts_logged:
                log.alert(event._replace(state="normal"))
            elif changed(before.get(alert.id), alert):
                log.alert(event)

    def _log_chart(self, log: LogWriter, is_kept: bool) -> None:
        """Log the whole chart, or else log that there is none, so that an old one is not taken for it."""
        if (chart := self.chart() if is_kept else None) is not self._chart_logged:
            self._chart_logged = chart
            log.chart(self.engine.time, chart)

    def _log_checkpoint(self) -> None:
        if (
            self._log
            and (checkpoint := self.engine.checkpoint().model_dump_json()) != self._checkpoint_logged
        ):
            self._checkpoint_logged = checkpoint
            self._log.checkpoint(self.engine.time, checkpoint)

    def _order(self) -> Fact | None:
        return self.engine.advice.order_fact if self.engine.advice else None

    def _watch_log(self) -> None:
        engine, log = self.engine, self._log
        if log and (problem := log.problem):
            engine.log_failure = Cause(LogNotWritten(problem, log.entries_lost), parts=frozenset({"disk"}))
            self._log_failing_until = engine.time + LOG_PROVEN_AFTER
        elif engine.time < self._log_failing_until:
            return
        elif log and (name := log.set_aside):
            engine.log_failure = Cause(LogSetAside(name, log.entries_lost), parts=frozenset({name}))
        else:
            engine.log_failure = None


def changed(old: AlertView | None, new: AlertView) -> bool:
    """Whether an alert is new, or has a new state or priority. A change of its text does not count."""
    return old is None or (old.state, old.priority, old.raised) != (new.state, new.priority, new.raised)
