"""The engine's cross-checks alone, for an installer: what each has shown, and what she must do next."""

import math
from collections.abc import Mapping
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
from onboard.nmea.profile import DeviceProfile, source_of
from onboard.readings import Line, Motion
from onboard.ship.model import Ship
from onboard.snapshot import View
from onboard.units import signed_angle

PLAN = (
    "In open water, in a sea that makes her pitch, at service speed:",
    "1. Hold a steady course for 20 minutes, with the sea on the bow or the quarter.",
    "2. Turn 40° to starboard, and hold that course for 20 minutes.",
    "3. Turn 40° to port, and hold that for 3 minutes.",
)
TURN = math.radians(25)
LONGEST_SILENCE = 1000
_LEG = "Hold a steady course at speed for 20 minutes, in a sea that makes her pitch."
_TWO_LEGS = "Sail two steady legs of 20 minutes, 40° apart, with the sea well off the bow."
_TITLES = {
    "sensors": "heading, speed and roll are heard",
    "gyro": "the compass follows her track",
    Fault.ROLL_SIGN: "roll has the right sign",
    Fault.PITCH_SIGN: "pitch has the right sign",
    Fault.HEAVE_SIGN: "heave has the right sign",
    Fault.SWAPPED: "roll and pitch are not swapped",
    Fault.RADIANS: "angles are not in radians",
    Fault.FEET: "heave is not in feet",
    Fault.CENTIMETRES: "heave is not in centimetres",
    "motion-size": "pitch and heave are of a possible size",
    "accelerometer": "the accelerometer is alive",
    "radar-direction": "the radar names where waves come from",
    "radar-reference": "the radar's direction is from north",
    "radar-height": "the radar's height fits her motions",
}


class Check(View):
    name: str
    title: str
    state: Literal["passed", "failed", "not-yet-shown"]
    text: str | None = None
    """The likely cause, or what she must do to show it."""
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
        """Judge all that has been heard."""
        self._tick(self.time, now=True)
        self._tick(self.time, now=True)  # The sea follows what the first found of the wiring.

    def checks(self) -> list[Check]:
        """Those of equipment that she lacks are left out."""
        found = [*filter(None, [self._gyro_doubt]), *self._monitors.suspicions(self.time)]
        failed = {
            each.check: Check(
                name=each.check,
                title=_TITLES[each.check],
                state="failed",
                text=each.text,
                source=source_of(each.device),
                setting=each.setting,
            )
            for each in found
        }
        unheard = [
            each
            for each in (Quantity.HEADING, Quantity.SPEED, Quantity.ROLL)
            if self._validity.of(self.time, each).status == Status.MISSING
        ]
        mismatch = self._beliefs.seas.radar.mismatch
        for name, text in (
            ("sensors", unheard and f"No {' or '.join(unheard)} is heard: try `onboard probe`."),
            ("radar-height", mismatch and mismatch.text),
        ):
            if isinstance(text, str):
                failed[name] = Check(name=name, title=_TITLES[name], state="failed", text=text)
        return [
            failed.get(name)
            or Check(
                name=name,
                title=_TITLES[name],
                state="passed" if shown else "not-yet-shown",
                text=None if shown else to_do,
            )
            for name, (shown, to_do) in self._evidence().items()
        ]

    @property
    def heave_filter(self) -> tuple[str, float] | None:
        """The source and the period of a heave filter that was found, and that its settings do not give."""
        belief = self._beliefs.wiring.belief
        if belief.device and belief.heave_filter and belief.profile and belief.profile.heave_filter is None:
            return source_of(belief.device), belief.heave_filter
        return None

    def _evidence(self) -> dict[str, tuple[bool, str]]:
        """For each check: whether it has been shown sound, and else how it can be."""
        sensors, radar, ruled_out = (
            self._sensors,
            self._beliefs.seas.radar,
            self._beliefs.wiring.belief.ruled_out,
        )
        sides = " and to ".join(sorted({"port", "starboard"} - self._turned))
        evidence = {"sensors": (True, ""), "gyro": (not sides, f"At 5 kn or more, turn 40° to {sides}.")}
        whole = any(device.value.freshness[HEAVE].last > 0 for device in sensors.motion.devices.all.values())
        for fault in Fault:
            to_do = _TWO_LEGS if fault == Fault.ROLL_SIGN else _LEG
            evidence[fault] = (
                fault in ruled_out,
                to_do if whole else "It takes heave and pitch. Check it by eye.",
            )
        if self._has_accelerometer:
            evidence["accelerometer"] = (bool(self._monitors.acceleration.accelerometer_works), _LEG)
        if sensors.radars.all:
            survived = any(each.value.turn_check.from_bow is False for each in sensors.radars.all.values())
            evidence["radar-direction"] = (radar.directions == (RadarDirection.AGREES,), _LEG)
            evidence["radar-reference"] = (survived, _TWO_LEGS)
            evidence["radar-height"] = (radar.height_agrees, "It takes waves long enough to make her pitch.")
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
        """Only while the compass agrees with her track."""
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
