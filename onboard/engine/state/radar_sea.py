"""The wave radar's sea, checked and corrected by her motions."""

import math
from dataclasses import replace
from functools import partial

from onboard.alerts.board import Cause
from onboard.engine.inputs.motion_sensors import HEAVE, PITCH
from onboard.engine.inputs.sensors import Sensors
from onboard.engine.jobs import Jobs
from onboard.engine.schedule import Schedule
from onboard.engine.state.radar_check import (
    PLAUSIBLE,
    RadarCalibration,
    RadarDirection,
    calibration,
    direction_by_motions,
    turned,
)
from onboard.engine.validity import Life
from onboard.estimate.motion.history import SPAN
from onboard.estimate.roll.natural_period import NaturalPeriod
from onboard.estimate.sea.height_check import HeightRatio, motion_hs_ratio
from onboard.estimate.sea.sea_reports import SLIGHT, SeaReport
from onboard.estimate.sea.wiring import Wiring
from onboard.facts.sea import RadarHeightCorrected, RadarHeightWrong, SeaNote
from onboard.ship.model import Ship
from onboard.waves.peak import spectral_peak
from onboard.waves.sea import Sea, SeaUncertainty

BY_EYE = SeaUncertainty(0.12, 0.08, math.radians(12))
BY_RADAR = SeaUncertainty(0.08, 0.04, math.radians(6))
MOST_UNCHECKED = 480.0
"""The longest time, in seconds, that a new radar's sea waits for its check against her motions."""


class RadarSea:
    def __init__(self, sensors: Sensors, jobs: Jobs) -> None:
        self._sensors, self._jobs = sensors, jobs
        self.calibration: RadarCalibration | None = None
        self.checked = False
        """Whether the radar's height has been checked against her motions, or cannot be checked."""
        self.height_agrees = False
        self.directions: tuple[RadarDirection, ...] = ()
        """The meanings of the radar's direction that fit her motions, the likeliest first."""
        self.rivals: tuple[Sea, ...] = ()
        """The radar's sea, turned to correct each fault in `directions`."""
        self._first_heard: float | None = None

    def tick(self, time: float, ship: Ship, period: NaturalPeriod, readings: list[Wiring], now: bool) -> None:
        if self.calibration and time - self.calibration.time > Life.SEA_FROM_MOTIONS:
            self.calibration = None
        sensors, radar = self._sensors, self._sensors.radars.value
        if radar is None:
            return
        self._first_heard = self._first_heard or time
        age, felt = time - self._first_heard, sensors.motion.sources[PITCH] and sensors.motion.sources[HEAVE]
        # A planing hull's motions are not known well enough to justify lowering the radar's height.
        self.checked |= (
            age > MOST_UNCHECKED or not (felt and radar.gives_direction(time)) or ship.kind == "fast-craft"
        )
        settled = self.checked and (age > Schedule.RADAR_CHECK.every or not self.calibration)
        due = now or (Schedule.RADAR_CHECK if settled else Schedule.FIRST_RADAR_CHECKS).is_due(time)
        if due and sensors.history and radar.gives_direction(time) and (sea := radar.sea(time)):
            record, sea = sensors.history.record(time - SPAN), self.rivals[0] if self.rivals else sea
            check = partial(motion_hs_ratio, record, sensors.placed_in(ship), period, sea, readings[0])
            may_lower = len(readings) == 1 and not self.rivals and ship.kind != "fast-craft"
            self._jobs.ask(time, "radar check", check, partial(self._use, time, age, may_lower))

    def report(self, time: float, motions: SeaReport | None) -> SeaReport | None:
        device, self.rivals = self._sensors.radars.in_use, ()
        if device is None or (sea := device.value.sea(time)) is None:
            self.directions = ()
            return None
        heard = device.freshness.last
        if not device.value.gives_direction(time):
            return _without_direction(sea, heard, motions)
        # The height is less certain with two systems, because its split between them is a guess.
        sea = replace(sea, uncertainty=BY_RADAR if len(sea.systems) == 1 else replace(BY_RADAR, hs=BY_EYE.hs))
        self._judge_direction(sea, motions, device.value.turn_check.from_bow)
        if self.calibration is None or (factor := self.calibration.factor) == 1:
            return SeaReport(sea, "radar", heard)
        note = RadarHeightCorrected(sea.hs, is_raised=factor > 1)
        return SeaReport(
            Sea(sea.scaled(factor).systems, replace(BY_RADAR, hs=BY_EYE.hs)), "radar", heard, (note,)
        )

    @property
    def mismatch(self) -> Cause | None:
        if self.calibration is None:
            return None
        return Cause(RadarHeightWrong(self.calibration.ratio, is_corrected=self.calibration.factor != 1))

    def _judge_direction(self, sea: Sea, motions: SeaReport | None, from_bow: bool | None) -> None:
        heading = self._sensors.navigation.heading
        if heading is None:
            return
        if from_bow:
            self.directions = (RadarDirection.FROM_BOW,)
        elif motions and (found := direction_by_motions(sea, motions, heading)):
            self.directions = tuple(
                each for each in found if each != RadarDirection.FROM_BOW or from_bow is None
            )
        turns = {RadarDirection.REVERSED: math.pi, RadarDirection.FROM_BOW: heading}
        self.rivals = tuple(turned(sea, turns[each]) for each in self.directions if each in turns)

    def _use(self, time: float, age: float, may_lower: bool, found: HeightRatio | None) -> None:
        if found is None:
            self.checked |= age >= 2 * Schedule.FIRST_RADAR_CHECKS.every
            return
        found = found._replace(feels_it=found.feels_it and may_lower)
        self.calibration = calibration(time, found, self.calibration is not None)
        self.height_agrees = self.calibration is None
        self.checked |= self.calibration is not None or found.value >= PLAUSIBLE or not found.feels_it


def _without_direction(sea: Sea, time: float, motions: SeaReport | None) -> SeaReport:
    if motions is None or (motions.estimate and motions.estimate.ambiguous) or motions.sea.hs < SLIGHT:
        note = SeaNote.RADAR_WITHOUT_DIRECTION
        return SeaReport(replace(sea, uncertainty=BY_RADAR), "radar", time, (note,), any_direction=True)
    system = replace(sea.peak, direction=spectral_peak(motions.sea)[1])
    doubt = replace(BY_RADAR, direction=motions.sea.uncertainty.direction)
    return SeaReport(Sea((system,), doubt), "radar", time, (SeaNote.DIRECTION_FROM_MOTIONS,))
