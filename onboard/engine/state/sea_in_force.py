"""One sea state from the master's entry, the radar and the ship's motions. See docs/methods/sea.md."""

from dataclasses import dataclass, replace
from functools import partial

from onboard.alerts.board import Cause
from onboard.engine.inputs.sensors import Sensors
from onboard.engine.jobs import Jobs
from onboard.engine.schedule import Schedule
from onboard.engine.state.motion_wiring import WiringTracker
from onboard.engine.state.radar_check import RadarCalibration, turned
from onboard.engine.state.radar_sea import BY_EYE, RadarSea
from onboard.engine.validity import Life
from onboard.estimate.motion.history import SPAN
from onboard.estimate.motion.record import MotionRecord
from onboard.estimate.roll.natural_period import NaturalPeriod
from onboard.estimate.sea.sea_reports import SeaReport, aged, disagreement
from onboard.estimate.sea.sea_state import SeaEstimate, SeaHints, estimate_sea
from onboard.estimate.sea.wiring import Wiring
from onboard.facts.sea import NoSea, SeaNote
from onboard.ship.model import Ship
from onboard.waves.sea import Sea

ENTRY_FRESH = 3600.0
"""For this many seconds, the master's entry takes priority over the instruments."""
DISPROVED_AFTER = 300.0
"""Seconds of disagreement with an instrument, after which an entry is no longer a fallback."""


@dataclass(frozen=True)
class SavedSea:
    estimate: SeaEstimate | None = None
    calibration: RadarCalibration | None = None
    entry_disproved: bool = False
    rewired: tuple[Sea, ...] = ()
    radar_checked: bool = False


class SeaTracker:
    def __init__(self, sensors: Sensors, wiring: WiringTracker, jobs: Jobs) -> None:
        self._sensors, self._wiring, self._jobs = sensors, wiring, jobs
        self.radar = RadarSea(sensors, jobs)
        self._entry: SeaReport | None = None
        self._standing = False
        self._entry_disproved, self._entry_agreed_at = False, 0.0
        self.estimate: SeaEstimate | None = None
        self._rewired: tuple[Sea, ...] = ()
        """The sea from motions, estimated with each other wiring of the sensor that may be true."""
        self._read_as: list[Wiring] | None = None
        self.state: SeaReport | None = None
        self.others: list[SeaReport] = []
        self.rivals: tuple[Sea, ...] = ()
        """Seas that may be true besides the one in force. The chart shows the worst."""
        self.mismatch: Cause | None = None
        self._chosen_from: object = None

    def enter(self, time: float, sea: Sea | None, standing: bool) -> None:
        self._standing, self._entry = standing, None
        self._entry_disproved, self._entry_agreed_at = False, time
        if sea:
            self._entry = SeaReport(sea if standing else replace(sea, uncertainty=BY_EYE), "manual", time)

    def save(self) -> SavedSea:
        return SavedSea(
            self.estimate, self.radar.calibration, self._entry_disproved, self._rewired, self.radar.checked
        )

    def restore(self, saved: SavedSea) -> None:
        self.estimate, self._entry_disproved, self._rewired = (
            saved.estimate,
            saved.entry_disproved,
            saved.rewired,
        )
        self.radar.calibration, self.radar.checked = saved.calibration, saved.radar_checked

    def tick(self, time: float, ship: Ship, period: NaturalPeriod, now: bool) -> None:
        if self.estimate and time - self.estimate.time > Life.SEA_FROM_MOTIONS:
            self.estimate, self._rewired = None, ()
        sensors, readings = self._sensors, self._wiring.readings
        self.radar.tick(time, ship, period, readings, now)
        usual = Schedule.SEA_BESIDE_RADAR if sensors.radars.value else Schedule.SEA
        when = Schedule.FIRST_SEA if self.estimate is None else usual
        reread = self._read_as not in (None, readings) and Schedule.SEA_AFTER_WIRING_CHANGE.is_due(time)
        if sensors.history and (now or reread or when.is_due(time)):
            hints = SeaHints(None if reread else self.estimate, *sensors.wind.speed_and_direction)
            estimate = partial(
                _estimates,
                sensors.history.record(time - SPAN),
                sensors.placed_in(ship),
                period,
                hints,
                readings,
            )
            self._jobs.ask(time, "sea from motions", estimate, partial(self._use, readings))

    def choose(self, time: float, forecast: SeaReport | None) -> None:
        """Put the reports in their order of trust, and compare them. The forecast is the last resort."""
        radar = self._sensors.radars.in_use
        inputs = (
            time // 20,
            self._entry,
            forecast,
            self.estimate,
            self.radar.calibration,
            radar and radar.freshness.last,
        )
        if inputs == self._chosen_from:
            return
        self.state, self.others, self.rivals, self.mismatch = None, [], (), None
        motions = self._motions()
        measured = [report for report in (self.radar.report(time, motions), motions) if report]
        entry = self._entry_in_force(time, measured)
        leads = entry is not None and (self._standing or time - entry.time < ENTRY_FRESH)
        reports = [report for report in ([entry, *measured] if leads else [*measured, entry]) if report]
        self._chosen_from = inputs
        if reports:
            first, *self.others = reports
            self.state = first if first is entry and self._standing else aged(first, time)
            self._compare(first, [aged(report, time) for report in measured if report is not first])
        else:
            self.state = forecast

    @property
    def why_none(self) -> NoSea:
        why = self.estimate.notes if self.estimate else (SeaNote.NEEDS_STEADY_MOTIONS,)
        return NoSea((SeaNote.RADAR_INCOMPLETE, *why) if self._sensors.radars.value else why)

    @property
    def is_unchecked(self) -> bool:
        """Whether the sea in force comes from a radar that is still to be checked against her motions."""
        return self.state is not None and self.state.source == "radar" and not self.radar.checked

    def _entry_in_force(self, time: float, measured: list[SeaReport]) -> SeaReport | None:
        entry = self._entry
        if entry is None or self._standing:
            return entry
        if not measured:
            self._entry_agreed_at = time
        elif not disagreement(entry, measured[0]):
            self._entry_agreed_at, self._entry_disproved = time, False
        self._entry_disproved |= time - self._entry_agreed_at >= DISPROVED_AFTER
        # A disproved entry is kept only while a measured sea exists. Alone it could hide a danger.
        lapsed = self._entry_disproved and (not measured or time - entry.time >= ENTRY_FRESH)
        return None if lapsed or time - entry.time >= Life.ENTERED_SEA else entry

    def _motions(self) -> SeaReport | None:
        estimate = self.estimate
        if estimate is None or not estimate.usable:
            return None
        return SeaReport(estimate.sea, "motions", estimate.time, estimate.notes, estimate)

    def _compare(self, first: SeaReport, others: list[SeaReport]) -> None:
        """Keep every source on the chart, so that one more source can never lower a level."""
        if not (self._standing and first is self._entry):
            self.rivals = (*(_with_direction(other, first) for other in others), *self.radar.rivals)
            self.rivals += self._rewired if self._motions() else ()
        if first.source == "radar":
            self.mismatch = self.radar.mismatch
            if self.radar.rivals:
                return  # Another alert names the cause.
        for other in others:
            if found := disagreement(first, other, heights=first.source != "radar"):
                self.mismatch = self.mismatch or Cause(replace(found, both_charted=bool(self.rivals)))

    def _use(self, readings: list[Wiring], estimates: list[SeaEstimate] | None) -> None:
        self._read_as = readings
        if estimates:
            self.estimate, self._rewired = (
                estimates[0],
                tuple(each.sea for each in estimates[1:] if each.usable),
            )


def _with_direction(report: SeaReport, leading: SeaReport) -> Sea:
    """Return the report's sea. If it has no direction, it takes that of the leading report."""
    turn = leading.sea.peak.direction - report.sea.peak.direction
    return turned(report.sea, turn) if report.any_direction else report.sea


def _estimates(
    record: MotionRecord, ship: Ship, period: NaturalPeriod, hints: SeaHints, readings: list[Wiring]
) -> list[SeaEstimate]:
    estimates = (estimate_sea(record, ship, period, replace(hints, wiring=each)) for each in readings)
    return [estimate for estimate in estimates if estimate]
