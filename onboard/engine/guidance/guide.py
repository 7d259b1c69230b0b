"""From what is believed and measured to the chart, the advice and the alerts of predicted danger."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace

from onboard.advice.adviser import Adviser
from onboard.advice.course import Course
from onboard.advice.standing import StandingAdvice
from onboard.advice.view import advice_view
from onboard.alerts.board import Cause
from onboard.alerts.catalogue import PREDICTED, AlertId
from onboard.commands import Entry, SetIntention, SetOutlook, SetPhase
from onboard.engine.guidance.acceleration_score import AccelerationScore
from onboard.engine.guidance.charting import Charting, SavedConditions
from onboard.engine.guidance.evidence.measured_ride import measured_drops
from onboard.engine.guidance.evidence.memory import Evidence
from onboard.engine.guidance.evidence.seen import Seen
from onboard.engine.guidance.held_speed import HeldSpeed
from onboard.engine.guidance.ride_advice import with_the_ride
from onboard.engine.guidance.roll_score import RollScore
from onboard.engine.guidance.steadiness import Steadiness
from onboard.engine.inputs.sensors import Sensors
from onboard.engine.monitors.finding import Finding
from onboard.engine.monitors.ride_guard import RideGuard
from onboard.engine.monitors.roll_monitor import PEAK_WINDOW
from onboard.engine.state.beliefs import Beliefs
from onboard.engine.state.phase import NO_ORDERS
from onboard.engine.state.radar_check import MISCALIBRATED
from onboard.engine.validity import Quantity, Validities
from onboard.facts.advice import ChartUnderstating, DangerUnchecked, NoAdvice, TimesPredicted
from onboard.facts.base import Fact, together
from onboard.facts.hazards import Harm
from onboard.facts.motion import AccelerationPeak
from onboard.facts.sea import SeaNote
from onboard.hazards.base import Conditions, Level, Mask
from onboard.hazards.chart import Chart, Layer, worst_at
from onboard.hazards.findings import finding
from onboard.snapshot import AT_SEA, AdviceView, Priority
from onboard.units import HOUR, KNOT
from onboard.waves.sea import Sea

ADVICE_KEPT = 120.0
"""Seconds without a chart or a course for which the standing advice is kept, to be taken up again."""
OVERSPEED_STEP = 2 * KNOT
"""When she runs faster than her ship file says she can, the chart grows by such steps."""
MOST_OVERSPEED = 1.5
UNDERSTATING = 1.4
"""The bridge is told when her measured motion is this many times the prediction."""
DYING_DOWN, SETTLED_IN_DANGER = 300.0, 60.0
"""For five minutes after she leaves a danger, heavy motion is put down to that danger. It is put down to her
present course if she had already kept that course for a minute when she was last in danger."""
LONG_RIDE = 1200.0
"""A quiet ride counts as evidence after this many seconds on one course."""


@dataclass(frozen=True)
class _Mark:
    course: Course
    faster_too: bool
    time: float

    def as_seen(self) -> Seen:
        return Seen(
            self.time, self.course, 1.0, hazard="vertical_acceleration" if self.faster_too else "roll"
        )


@dataclass(frozen=True)
class SavedGuidance:
    charted: SavedConditions | None = None
    advice: StandingAdvice = field(default_factory=StandingAdvice)
    paused_for: float = 0.0
    """Seconds for which no advice could be given."""
    marks: tuple[_Mark, ...] = ()
    """Earlier releases stored the passed limits here. They are now among `rolls`."""
    in_danger_at: float = -math.inf
    steady: tuple[float, Course] | None = None
    acceleration_scale: tuple[float, float] = (1.0, 0.0)
    """The scale, and the Hs in which it was learnt."""
    rolls: tuple[Seen, ...] = ()


class Guide:
    def __init__(
        self, start: float, sensors: Sensors, beliefs: Beliefs, charting: Charting, validity: Validities
    ) -> None:
        self._sensors, self._beliefs, self._validity = sensors, beliefs, validity
        self.charting = charting
        self.acceleration_score = AccelerationScore(beliefs.ship)
        self.roll_score = RollScore()
        self.chart: Chart | None = None
        """The chart with her measured motion in it. It may hold only the cells that the advice needs."""
        self.own: Course | None = None
        """The worst of the courses that she may be on. It is None unless the chart can be read there."""
        self.advice: AdviceView | None = None
        self._charted: AdviceView | None = None
        """The advice from the chart alone."""
        self._adviser = Adviser()
        self._steady = Steadiness()
        self._in_danger_at = -math.inf
        self._evidence = Evidence()
        self._held_speed = HeldSpeed()
        self._passed_limits: set[tuple[str, str]] = set()
        """Each hazard whose limit she has just passed, with the place if it was passed at one point."""
        self._onset_alarm = False
        self._fastest = 0.0
        self._time = self._advised_at = start
        self._viewed: object = None
        self._is_withdrawn = False
        """The master has made an entry since the last chart."""

    @property
    def level(self) -> Level:
        return self.chart.level_at(self.chart.cell(*self.own)) if self.chart and self.own else Level.UNKNOWN

    @property
    def known_of_her(self) -> Conditions:
        """Her loading and all that she has shown of herself, with no sea. Charts and plans start from it."""
        return Conditions(
            self._beliefs.stabilisers.applied_to(self._beliefs.ship),
            Sea(()),
            self._beliefs.roll_period.period,
            acceleration_scale=self.acceleration_score.scale.value,
            measured_damping=self._beliefs.damping.measured,
            roll_scale=self.roll_score.scale.value,
            drag_share=self._held_speed.drag_share,
        )

    def whole_chart(self) -> Chart | None:
        """Return the chart with every cell worked out. Asking for it never changes the advice."""
        if self.chart is None or self.chart.missing is None:
            return self.chart
        return self._evidence.applied_to(self.charting.whole())

    def on_entry(self, time: float, entry: Entry, loaded_afresh: bool) -> None:
        if isinstance(entry, SetIntention):
            self._adviser.intend(time, self._beliefs.intention)
        if isinstance(entry, SetIntention | SetPhase | SetOutlook):
            return
        self.charting.withdraw(time)
        self._is_withdrawn = True
        self._adviser.standing.reopen()
        self.roll_score.restart()
        if loaded_afresh:
            self._evidence, self.roll_score.scale.value, self._held_speed = Evidence(), 1.0, HeldSpeed()

    def note_dangers(self, findings: Iterable[Finding]) -> None:
        """Note the limits that she has just passed. They count as evidence at the next review."""
        for each in findings:
            if each.alert == AlertId.PARAMETRIC_ONSET:
                self._onset_alarm |= each.danger is not None
            elif each.danger:
                hazard = each.danger if each.danger == Harm.VERTICAL_ACCELERATION else "roll"
                self._passed_limits.add(
                    (hazard, each.fact.place if isinstance(each.fact, AccelerationPeak) else "")
                )

    def review(self, time: float, weakness: Fact | None, swing: float | None, ride: RideGuard | None) -> None:
        """Bring the chart and the advice up to date.

        `swing` is her largest roll about her list in the last two minutes, rad.
        """
        self.advice = None
        self._consult_chart(time, weakness, swing, ride)
        phases, course = self._beliefs.phases, self._sensors.navigation.course
        phases.is_under_orders = self._adviser.standing.stands
        if ride and course and phases.phase in AT_SEA:
            no_sea = None if self._beliefs.seas.state else self._beliefs.seas.why_none
            self.advice = with_the_ride(self._charted, ride, course, weakness, no_sea)
        else:
            self.advice = self._charted

    def _consult_chart(
        self, time: float, weakness: Fact | None, swing: float | None, ride: RideGuard | None
    ) -> None:
        advice, was_in_danger = self._charted, self.level == Level.DANGER
        self._time, self.chart, self.own, self._charted = time, None, None, None
        courses, validity = self._sensors.navigation.possible_courses, self._validity
        # While an order stands, the advice needs the whole chart.
        around = [] if self._adviser.standing.stands else courses
        self.charting.follow(time, self._conditions(time, courses), around)
        if predicted := self.charting.current(time):
            sailed = [*courses, self._steady.course, *(each.course for each in self._evidence.seen)]
            predicted = self.charting.covering(predicted.grid.cells_of(filter(None, sailed)))
        self._evidence.follow_limit(self._beliefs.ship.roll_limit)
        if courses:
            self._observe(time, predicted, courses[0], was_in_danger, swing)
        self._passed_limits, self._onset_alarm = set(), False
        drops = measured_drops(predicted, courses[0], ride) if predicted and courses and ride else None
        chart = self.chart = self._evidence.over(
            time, predicted, self._long_ride(time) if swing else None, drops
        )
        validity.judge(time, Quantity.CHART, None if chart else NoAdvice.CHART_NOT_READY)
        in_port = NO_ORDERS.get(self._beliefs.phases.phase)
        validity.judge(time, Quantity.ADVICE, in_port or self._why_unread(chart, courses))
        if not (chart and validity.of(time, Quantity.ADVICE).usable):
            if time - self._advised_at > ADVICE_KEPT:
                self._adviser.standing.forget()
            return
        own = self.own = max(courses, key=lambda course: chart.level_at(chart.cell(*course)))
        self._advised_at, self._is_withdrawn = time, False
        steady_for, through_water = (
            self._steady.lasted(time),
            self._sensors.navigation.speed_source == "water",
        )
        self._held_speed.compare(time, chart, courses[0], steady_for, through_water)
        if time >= self._adviser.standing.lapses_at:
            self._beliefs.let_intention_lapse(time)
            self._adviser.intend(time, self._beliefs.intention)
        self._constrain(ride)
        if decision := self._adviser.advise(time, chart, own, steady_for, self._widen):
            # The view changes only with these, and most seconds none of them does.
            state = (decision, round(math.degrees(own.heading)), round(own.speed * 10), weakness)
            self._charted = (
                advice if advice and state == self._viewed else advice_view(decision, own, weakness)
            )
            self._viewed = state
        else:
            cell, sea = chart.cell(*own), self._beliefs.seas.state
            layer = (self.chart or chart).worst_layer(cell)  # The adviser has widened the chart.
            why = sea.notes[0] if sea and sea.any_direction else finding(layer, cell)
            validity.judge(time, Quantity.ADVICE, why)

    def _widen(self, cells: Mask) -> Chart:
        self.chart = self._evidence.applied_to(self.charting.covering(cells))
        return self.chart

    def _constrain(self, ride: RideGuard | None) -> None:
        """Add the limits of her gear and of her ride to those that the master has set."""
        adviser, intention = self._adviser, self._beliefs.intention
        if is_down := self._beliefs.phases.gear_down is not None:
            # The course and speed that he intends are for her passage, and not for her tow.
            intention = replace(intention, heading=None, speed=None, is_gear_down=True)
        if ride and ride.cap is not None:
            intention = replace(intention, speed_cap=min(intention.speed_cap, ride.cap))
        if is_down != adviser.intention.is_gear_down:
            adviser.standing.reopen()
        adviser.intention = intention

    def _observe(
        self, time: float, predicted: Chart | None, own: Course, was_in_danger: bool, swing: float | None
    ) -> None:
        """Keep her present motion as evidence about her course, unless it belongs to an earlier course."""
        self._steady.follow(time, own)
        if was_in_danger or (predicted and predicted.level_at(predicted.cell(*own)) == Level.DANGER):
            self._in_danger_at = time
        if (
            time - self._in_danger_at <= DYING_DOWN
            and self._in_danger_at - self._steady.since < SETTLED_IN_DANGER
        ):
            return
        for hazard, place in sorted(self._passed_limits):
            self._evidence.add(Seen(time, own, 1.0, hazard=hazard, place=place))
        if swing and time - self._beliefs.roll_period.loading_since > PEAK_WINDOW:
            share, now = swing / self._beliefs.ship.roll_limit, predicted and predicted.conditions.sea
            sea = (now.hs, now.peak.direction) if now and self._onset_alarm else None
            self._evidence.add(Seen(time, own, share, self._onset_alarm, sea=sea))

    def _long_ride(self, time: float) -> Seen | None:
        """Return her largest roll, once she has kept one course for long."""
        course, largest = self._steady.course, self.roll_score.largest(time)
        is_long = min(self._steady.lasted(time), self.roll_score.scale.seconds) >= LONG_RIDE
        return Seen(time, course, largest) if is_long and course and largest else None

    def causes(self, standing: Mapping[AlertId, Priority]) -> dict[AlertId, Cause]:
        """Return the causes of predicted danger. `standing` are the alerts that are active now."""
        if not (self.chart and self.own):
            return self._unchecked(standing)
        cell = self.chart.cell(*self.own)
        dangers: dict[AlertId, list[Layer]] = {}
        for layer in self.chart.ruling if self.level == Level.DANGER else ():
            if layer.hazard.alert and layer.map.level[cell] == Level.DANGER:
                dangers.setdefault(layer.hazard.alert, []).append(layer)
        if AlertId.ROLL_RISK in dangers:
            dangers.pop(AlertId.LATERAL_ACCELERATION, None)  # One situation gives one alert.
        # A radar may read far too high, and within minutes her motions will tell.
        seas = self._beliefs.seas
        lowered = (
            seas.radar.calibration
            and seas.state
            and self.chart.conditions.sea.hs > MISCALIBRATED * seas.state.sea.hs
        )
        priority: Priority | None = "caution" if seas.is_unchecked or lowered else None
        doubt = SeaNote.RADAR_UNCHECKED if priority else None
        causes = {
            alert: Cause(together(finding(worst_at(layers, cell), cell), doubt), priority)
            for alert, layers in dangers.items()
        }
        scales = (
            TimesPredicted("roll", self.roll_score.scale.value),
            TimesPredicted("vertical_acceleration", self.acceleration_score.scale.value),
        )
        if low := tuple(each for each in scales if each.factor >= UNDERSTATING):
            causes[AlertId.CHART_UNDERSTATING] = Cause(ChartUnderstating(low))
        return causes

    def _unchecked(self, standing: Mapping[AlertId, Priority]) -> dict[AlertId, Cause]:
        """A danger does not end because the sea or the course that showed it is no longer known."""
        if self._is_withdrawn or self._beliefs.phases.phase not in AT_SEA:
            return {}
        fact = DangerUnchecked(self._validity.of(self._time, Quantity.ADVICE).why)
        return {alert: Cause(fact, standing[alert]) for alert in PREDICTED if alert in standing}

    def save(self) -> SavedGuidance:
        return SavedGuidance(
            charted=self.charting.save(),
            advice=replace(self._adviser.standing),
            paused_for=self._time - self._advised_at,
            in_danger_at=self._in_danger_at,
            steady=self._steady.course and (self._steady.since, self._steady.course),
            acceleration_scale=(self.acceleration_score.scale.value, self.acceleration_score.hs),
            rolls=self._evidence.seen,
        )

    def restore(self, saved: SavedGuidance, away_for: float) -> None:
        self.charting.restore(saved.charted)
        if saved.charted:
            self._fastest, self.roll_score.scale.value = saved.charted.fastest, saved.charted.roll_scale
            self._held_speed.drag_share = saved.charted.drag_share
        self._adviser.intention = self._beliefs.intention
        if away_for < HOUR:
            self._adviser.standing = replace(saved.advice)
            self._advised_at -= saved.paused_for
        self._in_danger_at = saved.in_danger_at
        self._steady = Steadiness(saved.steady[1], saved.steady[0]) if saved.steady else Steadiness()
        self._evidence.seen = (*(mark.as_seen() for mark in saved.marks), *saved.rolls)
        self.acceleration_score.scale.value, self.acceleration_score.hs = saved.acceleration_scale

    def _conditions(self, time: float, courses: list[Course]) -> Conditions | None:
        beliefs = self._beliefs
        ship, sea = beliefs.ship, beliefs.seas.state
        if (
            courses
            and max(ship.max_speed, self._fastest) + KNOT
            < courses[0].speed
            <= MOST_OVERSPEED * ship.max_speed
        ):
            self._fastest = math.ceil(courses[0].speed / OVERSPEED_STEP) * OVERSPEED_STEP
        if sea is None or not self._validity.of(time, Quantity.SEA).usable:
            return None
        depth = beliefs.depth.for_chart(ship.draught)
        return replace(
            self.known_of_her,
            sea=sea.sea.in_depth(depth),
            other_seas=tuple(rival.in_depth(depth) for rival in beliefs.seas.rivals),
            any_direction=sea.any_direction,
            fastest=self._fastest,
            empty_rows=beliefs.seats.empty_rows,
            measured_wind=self._sensors.wind.measured,
        )

    def _why_unread(self, chart: Chart | None, courses: list[Course]) -> NoAdvice | None:
        if not (chart and courses):
            return NoAdvice.CHART_NOT_READY
        if courses[0].speed > max(
            chart.grid.speeds[-1] + OVERSPEED_STEP, MOST_OVERSPEED * self._beliefs.ship.max_speed
        ):
            return NoAdvice.FAR_TOO_FAST
        return None
