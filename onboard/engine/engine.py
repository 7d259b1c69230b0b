"""The engine: timed lines and commands in, snapshots out. It only joins the stages, and does no I/O."""

import math
from collections.abc import Iterable, Mapping

from onboard.advice.course import Intention
from onboard.alerts.board import AlertBoard, Cause
from onboard.alerts.catalogue import AlertId
from onboard.commands import Acknowledge, Command, Entry, SetLoading, Silence, WatchEntry
from onboard.engine import views
from onboard.engine.checkpoint import VERSION, Checkpoint
from onboard.engine.details import Details, RecentHistory, spectra
from onboard.engine.faults import Faults
from onboard.engine.guidance.charting import Charting
from onboard.engine.guidance.guide import Guide
from onboard.engine.inputs.sensors import Sensors
from onboard.engine.jobs import Job, Jobs
from onboard.engine.monitors.monitor_set import Monitors
from onboard.engine.schedule import Schedule
from onboard.engine.state.beliefs import Beliefs
from onboard.engine.state.entries import question_loading
from onboard.engine.validity import Quantity, Status, Validities
from onboard.estimate.motion.statistics import WINDOW
from onboard.estimate.roll.trends import PeriodTrend
from onboard.facts.system import PartFailure, PartsFailed
from onboard.hazards.base import Conditions
from onboard.hazards.chart import Chart
from onboard.nmea.encode import DRILL
from onboard.nmea.profile import DeviceProfile
from onboard.passage.route import Place
from onboard.passage.start import Start
from onboard.readings import Line
from onboard.ship.model import Ship
from onboard.snapshot import AdviceView, AlertView, LinkView, Mode, Snapshot

DRILL_SHOWN = 1200.0
"""Seconds after a drill for which the statistics still hold its motions."""
WARM_MONITORS = 300.0
"""The monitors are given this many seconds of the lines before a restart, to fill their windows."""
WARM_SILENCE = 60
"""At most this many seconds of a gap in the lines before a restart are ticked. Every device is then stale."""
UNBROKEN = 120.0
"""After a shorter break than this, the estimates in the checkpoint are as good as new ones."""


class Engine:
    """Call `tick` on every whole second of voyage time, and run the jobs that `take_job` hands out."""

    def __init__(
        self,
        ship: Ship,
        start: float,
        mode: Mode,
        profiles: Mapping[str, DeviceProfile] | None = None,
        whole_charts: bool = False,
    ) -> None:
        """Set `whole_charts` if jobs run on other threads. No other call then works out a part of a chart."""
        self.time = start
        self.alerts = AlertBoard()
        self.faults = Faults()
        self.log_failure: Cause | None = None
        self.links: list[LinkView] = []
        """The caller sets `log_failure` and `links`, because only it can know them."""
        self._mode: Mode = mode
        self._drill_heard = -math.inf
        self._causes: dict[AlertId, Cause] = {}
        self._reviewed_on: object = None
        self._jobs = jobs = Jobs()
        self._validity = validity = Validities(start)
        self._sensors = sensors = Sensors(profiles or {}, validity)
        self._beliefs = beliefs = Beliefs(ship, sensors, jobs, validity)
        self._monitors = Monitors(start, sensors, beliefs, jobs, self.faults, validity)
        self._guide = Guide(start, sensors, beliefs, Charting(jobs, whole_charts), validity)
        sensors.tick(start)

    @property
    def ship(self) -> Ship:
        """The ship with the loading that is in force."""
        return self._beliefs.ship

    @property
    def entries(self) -> Mapping[str, tuple[float, Entry]]:
        """The entries that are in force, by kind, each with the time when it was made."""
        return self._beliefs.entries

    @property
    def chart(self) -> Chart | None:
        """The chart as far as it has been worked out. It is the same object until it changes."""
        return self._guide.chart

    def whole_chart(self) -> Chart | None:
        """Return the chart with every cell worked out. This may take as long as a job."""
        return self._guide.whole_chart()

    @property
    def advice(self) -> AdviceView | None:
        return self._guide.advice

    @property
    def known_of_her(self) -> tuple[Conditions, Intention]:
        """What a plan needs: her loading with all that she has shown of herself, and the master's bounds."""
        return self._guide.known_of_her, self._beliefs.intention

    @property
    def peaks_revision(self) -> int:
        """A count that goes up when a roll or a drop past its limit is the worst of its minute so far."""
        return self._monitors.minute.revision

    @property
    def start_of_outlook(self) -> Start | None:
        """Her position, with the course and speed that the master intends. None if any is not known."""
        beliefs, navigation = self._beliefs, self._sensors.navigation
        position, course = navigation.positions.value, navigation.course
        if not (position and course):
            return None
        place = Place(position.latitude_deg, position.longitude_deg)
        return Start(self.time, place, beliefs.intention.over(course), *self.known_of_her)

    def feed(self, line: Line) -> None:
        time = self.time = max(self.time, line.time)
        if line.text == DRILL:
            self._drill_heard = time
        for reading in self.faults.guard("decoding", self._sensors.on_line, time, line) or ():
            for finding in self._monitors.on_reading(time, reading):
                self._guide.note_dangers([finding])
                self._reviewed_on = None
                self.alerts.report(time, finding.alert, finding.cause)

    def question(self, entry: SetLoading) -> None:
        """Raise InputError if a loading that is being typed must be refused, or confirmed first.

        Unless she is alongside she counts as under way, once her speed or her roll has been heard.
        """
        beliefs = self._beliefs
        heard = (self._validity.of(self.time, each).status for each in (Quantity.SPEED, Quantity.ROLL))
        under_way = beliefs.phases.phase != "alongside" and any(each != Status.MISSING for each in heard)
        question_loading(self.ship, entry, self.ship.gm_at(beliefs.roll_period.period.value), under_way)

    def command(self, command: Command) -> None:
        """Carry out an operator's command now, or raise InputError and change nothing."""
        if isinstance(command, Acknowledge):
            self.alerts.acknowledge(command.alert)
        elif isinstance(command, Silence):
            self.alerts.silence(self.time)
        elif isinstance(command, WatchEntry):
            self._beliefs.enter(self.time, command)
        elif isinstance(command, Entry):
            loaded_at = self._beliefs.roll_period.loading_since
            self._beliefs.enter(self.time, command)
            afresh = self._beliefs.roll_period.loading_since != loaded_at
            if isinstance(command, SetLoading):
                self._monitors.stability.load(afresh)
            self._guide.on_entry(self.time, command, afresh)
            self._review()

    def tick(self, second: int) -> None:
        time = self.time = max(self.time, second)
        self.faults.guard("sensors", self._sensors.tick, time)
        is_due = Schedule.REVIEW.is_due(second)
        if not (is_due or self.faults.failing(time) or self._review_triggers() != self._reviewed_on):
            self.faults.guard("stability", self._monitors.stability.tick, second)
            self.alerts.report_all(time, self._causes)
            return
        self._jobs.enforce_deadlines(time)
        self._estimate(second)
        if is_due:
            self._check_chart()
        self._review()

    def conclude(self) -> None:
        """Make the last estimates from all of the input, once it has ended."""
        self.faults.guard("sensors", self._sensors.tick, self.time)
        self._estimate(self.time, now=True)
        self._guide.charting.hurry()
        self._review()

    def take_job(self) -> Job | None:
        return self._jobs.take()

    def finish_job(self, job: Job) -> None:
        self._jobs.finish(self.time, job)
        self._review()

    def checkpoint(self) -> Checkpoint:
        beliefs, stability = self._beliefs, self._monitors.stability
        return Checkpoint.model_construct(
            version=VERSION,
            entries=sorted(beliefs.entries.values(), key=lambda entry: entry[0]),
            roll_period=beliefs.roll_period.measured,
            loading_since=beliefs.roll_period.loading_since,
            roll_periods=list(stability.trend.past),
            alerts=self.alerts.save(),
            dropped=list(beliefs.dropped),
            sea=beliefs.seas.save(),
            wiring=beliefs.wiring.belief,
            damping=beliefs.damping.measured,
            phase=beliefs.phases.save(),
            stability=stability.save(),
            guidance=self._guide.save(),
            sailed_with_empty_rows=beliefs.seats.has_sailed,
        )

    def resume(self, checkpoint: Checkpoint, lines: Iterable[Line]) -> None:
        """Continue an earlier run from its checkpoint and its last lines. Call this before anything else."""
        beliefs = self._beliefs
        beliefs.restore_entries(self.time, checkpoint.entries)
        beliefs.dropped += checkpoint.dropped
        beliefs.roll_period.restore(checkpoint.roll_period, checkpoint.loading_since)
        beliefs.seas.restore(checkpoint.sea)
        beliefs.wiring.belief, is_old = checkpoint.wiring, checkpoint.version < VERSION
        # An earlier release's factors were on a lower estimate of her damping. They are measured again.
        beliefs.damping.measured = tuple(each for each in checkpoint.damping if each.factor < 1 or not is_old)
        beliefs.phases.restore(self.time, checkpoint.phase)
        self._monitors.stability.restore(checkpoint.stability, PeriodTrend(checkpoint.roll_periods))
        self._monitors.resumed = True
        self.alerts.restore(self.time, checkpoint.alerts)
        last = self._warm_up(lines)
        beliefs.seats.restore(checkpoint.sailed_with_empty_rows, last)
        self._guide.restore(checkpoint.guidance, self.time - last)
        self.faults.guard("sensors", self._sensors.tick, self.time)
        self._estimate(self.time, now=is_old or self.time - last > UNBROKEN)
        self._review()

    def alert_views(self) -> list[AlertView]:
        return self.alerts.views(self.advice)

    def snapshot(self) -> Snapshot:
        """Return her state as facts. Its text keys are still empty."""
        mode = "simulation" if self.time - self._drill_heard < DRILL_SHOWN else self._mode
        stages = self._sensors, self._beliefs, self._monitors, self._guide
        return views.snapshot(self.time, mode, *stages, self._validity, self.alert_views(), self.links)

    def details(self, recent: RecentHistory) -> Details:
        self._monitors.stability.is_shown = True
        history, sea = self._sensors.history, self._beliefs.seas.state
        record = history.record(self.time - WINDOW) if history else None
        return Details(
            trend=list(recent.trend),
            alert_history=list(recent.alert_history),
            spectra=spectra(record, sea.sea if sea else None, self._beliefs.roll_period.period.value),
            stability=self._monitors.stability.report,
            outlook=self._beliefs.outlook.plan,
        )

    def _warm_up(self, lines: Iterable[Line]) -> float:
        """Feed in the lines from before a restart, and return the time of the last one.

        They raise no alerts, because those are already in the checkpoint.
        """
        last = -math.inf
        for line in lines:
            if line.time // 1 > last:
                self._tick_sensors(last, line.time)
            last = line.time
            if line.text == DRILL:
                self._drill_heard = last
            for reading in self.faults.guard("decoding", self._sensors.on_line, last, line) or ():
                if self.time - last < WARM_MONITORS:
                    self._monitors.on_reading(last, reading)
        self._tick_sensors(last, self.time - 0.5)
        return last

    def _tick_sensors(self, after: float, until: float) -> None:
        for second in range(math.floor(max(after, until - WARM_SILENCE)) + 1, math.floor(until) + 1):
            self._sensors.tick(second)

    def _estimate(self, time: float, now: bool = False) -> None:
        guard = self.faults.guard
        guard("estimates", self._beliefs.estimate, time, now)
        guard("stability", self._monitors.stability.tick, time)

    def _check_chart(self) -> None:
        """Compare the chart's predictions with her measured accelerations and roll."""
        time, guard, guide = self.time, self.faults.guard, self._guide
        squares = self._monitors.acceleration.take_mean_squares()
        if (chart := guide.charting.current(time)) and (own := guide.own):
            guard("acceleration check", guide.acceleration_score.compare, time, chart, own, squares)
            guard("roll check", guide.roll_score.compare, time, chart, own, self._monitors.swing(time))

    def _review_triggers(self) -> object:
        """Return the state in which any change causes a review at once, before the next regular one."""
        chart, course = self._guide.chart, self._sensors.navigation.course
        cell = chart and course and chart.cell(*course)
        return self._validity.revision, cell, self.log_failure

    def _review(self) -> None:
        """Bring the chart, the advice and the alerts up to date. Measurements override predictions."""
        time, guard, guide = self.time, self.faults.guard, self._guide
        guard("sea state", self._beliefs.review, time)
        findings = guard("monitors", self._monitors.findings, time) or []
        guide.note_dangers(findings)
        monitors = self._monitors
        ride = monitors.acceleration.guard
        guard("advice", guide.review, time, monitors.weakness(), monitors.swing(time), ride)
        causes = {
            **(guard("advice", guide.causes, self.alerts.active()) or {}),
            **(guard("monitors", self._monitors.causes, time, self.links) or {}),
            **(guard("look ahead", self._beliefs.outlook.causes, time) or {}),
            **{finding.alert: finding.cause for finding in findings},
            AlertId.LOG_FAILED: self.log_failure,
            AlertId.PART_FAILED: self.failure(),
        }
        self._causes = {alert: cause for alert, cause in causes.items() if cause}
        self._reviewed_on = None if self.faults.failing(time) else self._review_triggers()
        self.alerts.report_all(time, self._causes)

    def failure(self) -> Cause | None:
        """Return the cause of `part-failed`, or None if every part works."""
        failures = (
            self.faults.failing(self.time) | self._jobs.failures(self.time) | self._guide.charting.failures()
        )
        fact = PartsFailed(tuple(PartFailure(*each) for each in failures.items()))
        return Cause(fact, parts=frozenset(failures)) if failures else None
