"""The engine's sensor checks, for an installer: the result of each, and what the ship must do next."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from onboard.engine.faults import Faults
from onboard.engine.inputs.heading_check import LEAST_SPEED, TOLERANCE
from onboard.engine.inputs.motion_sensors import HEAVE
from onboard.engine.inputs.sensors import Sensors
from onboard.engine.jobs import Jobs
from onboard.engine.monitors.monitor_set import Monitors
from onboard.engine.monitors.suspicions import Suspicion
from onboard.engine.state.beliefs import Beliefs
from onboard.engine.state.radar_check import RadarDirection
from onboard.engine.validity import Quantity, Status, Validities
from onboard.estimate.sea.wiring_check import Fault
from onboard.facts.base import Fact
from onboard.facts.sensors import NeverHeard, ToShowCheck, TurnToShow
from onboard.nmea.profile import DeviceProfile, source_of
from onboard.readings import Line, Motion
from onboard.ship.model import Ship
from onboard.units import signed_angle

TURN = math.radians(25)
LONGEST_SILENCE = 1000


@dataclass(frozen=True)
class Check:
    name: str
    state: Literal["passed", "failed", "not-yet-shown"]
    fact: Fact | None = None
    """The likely cause of a failure, or what she must do to complete the check."""
    source: str | None = None
    setting: str | None = None
    """The line to add under that `[[source]]` of the installation file."""


class Commissioning:
    def __init__(self, ship: Ship, start: float, profiles: Mapping[str, DeviceProfile]) -> None:
        self.time = start
        self._jobs, self._validity = Jobs(), Validities(start)
        self._sensors = Sensors(profiles, self._validity)
        self._beliefs = Beliefs(ship, self._sensors, self._jobs, self._validity)
        self._beliefs.wiring.doubt_all = True
        self._monitors = Monitors(start, self._sensors, self._beliefs, self._jobs, Faults(), self._validity)
        self._gyro_doubt: Suspicion | None = None
        self._has_accelerometer = False
        self._heading, self._swing, self._extremes = math.nan, 0.0, [0.0, 0.0]
        self._turned: set[str] = set()

    def feed(self, line: Line) -> None:
        for second in range(
            math.floor(max(self.time, line.time - LONGEST_SILENCE)) + 1, math.floor(line.time) + 1
        ):
            self._tick(second)
        self.time = max(self.time, line.time)
        for reading in self._sensors.on_line(self.time, line):
            self._has_accelerometer |= (
                isinstance(reading, Motion) and reading.vertical_acceleration is not None
            )
            self._monitors.on_reading(self.time, reading)

    def conclude(self) -> None:
        """Finish the checks with all the data that has been heard."""
        self._tick(self.time, now=True)
        # The second pass estimates the sea with the wiring that the first pass found.
        self._tick(self.time, now=True)

    def checks(self) -> list[Check]:
        """Return the result of each check. Checks of equipment that she does not have are left out."""
        found = [*filter(None, [self._gyro_doubt]), *self._monitors.suspicions(self.time)]
        failed = {
            each.check: Check(each.check, "failed", each.fact, source_of(each.device), each.setting)
            for each in found
        }
        unheard = [
            each
            for each in (Quantity.HEADING, Quantity.SPEED, Quantity.ROLL)
            if self._validity.of(self.time, each).status == Status.MISSING
        ]
        if unheard:
            failed["sensors"] = Check("sensors", "failed", NeverHeard(tuple(unheard)))
        if mismatch := self._beliefs.seas.radar.mismatch:
            failed["radar-height"] = Check("radar-height", "failed", mismatch.fact)
        return [
            failed.get(name) or (Check(name, "passed") if shown else Check(name, "not-yet-shown", to_do))
            for name, (shown, to_do) in self._evidence().items()
        ]

    @property
    def heave_filter(self) -> tuple[str, float] | None:
        """The source and period of a heave filter that was detected, but is missing from the settings."""
        belief = self._beliefs.wiring.belief
        if belief.device and belief.heave_filter and belief.profile and belief.profile.heave_filter is None:
            return source_of(belief.device), belief.heave_filter
        return None

    def _evidence(self) -> dict[str, tuple[bool, Fact | None]]:
        """Return, for each check, whether it has passed, and what the ship must do if it has not."""
        sensors, radar, ruled_out = (
            self._sensors,
            self._beliefs.seas.radar,
            self._beliefs.wiring.belief.ruled_out,
        )
        sides = tuple(sorted({"port", "starboard"} - self._turned))
        evidence: dict[str, tuple[bool, Fact | None]] = {
            "sensors": (True, None),
            "gyro": (not sides, TurnToShow(sides)),
        }
        whole = any(device.value.freshness[HEAVE].last > 0 for device in sensors.motion.devices.all.values())
        for fault in Fault:
            to_do = ToShowCheck.TWO_LEGS_OR_A_LIST if fault == Fault.ROLL_SIGN else ToShowCheck.ONE_LEG
            evidence[fault] = (fault in ruled_out, to_do if whole else ToShowCheck.BY_EYE)
        if self._has_accelerometer:
            evidence["accelerometer"] = (
                bool(self._monitors.acceleration.accelerometer_works),
                ToShowCheck.ONE_LEG,
            )
        if sensors.radars.all:
            survived = any(each.value.turn_check.from_bow is False for each in sensors.radars.all.values())
            evidence["radar-direction"] = (radar.directions == (RadarDirection.AGREES,), ToShowCheck.ONE_LEG)
            evidence["radar-reference"] = (survived, ToShowCheck.TWO_LEGS)
            evidence["radar-height"] = (radar.height_agrees, ToShowCheck.LONG_WAVES)
        return evidence

    def _tick(self, time: float, now: bool = False) -> None:
        self._sensors.tick(time)
        self._beliefs.estimate(time, now)
        while job := self._jobs.take():
            job.run()
            self._jobs.finish(time, job)
        self._beliefs.review(time)
        self._gyro_doubt = next(
            (each for each in self._monitors.suspicions(time) if each.check == "gyro"), self._gyro_doubt
        )
        self._follow_turns()

    def _follow_turns(self) -> None:
        """Note the sides to which she has turned while the compass agreed with her track."""
        compass, track = self._sensors.navigation.headings.value, self._sensors.navigation.tracks.value
        if not (compass and track and track.course is not None and track.speed >= LEAST_SPEED):
            return
        if abs(signed_angle(compass.angle - track.course)) <= TOLERANCE:
            self._swing += 0.0 if math.isnan(self._heading) else signed_angle(compass.angle - self._heading)
            self._heading = compass.angle
            least, most = self._extremes = [
                min(self._extremes[0], self._swing),
                max(self._extremes[1], self._swing),
            ]
            self._turned |= {
                side
                for side, turn in (("starboard", self._swing - least), ("port", most - self._swing))
                if turn >= TURN
            }
