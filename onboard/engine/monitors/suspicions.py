"""The sensor faults that the cross-checks suspect, each with its likely cause and its fix."""

import math
from typing import NamedTuple

from onboard.alerts.board import Cause
from onboard.engine.inputs.motion_sensors import HEAVE, PITCH
from onboard.engine.inputs.sensors import Sensors
from onboard.engine.state.beliefs import Beliefs
from onboard.engine.state.radar_check import RadarDirection
from onboard.estimate.sea.wiring_check import Fault
from onboard.facts.base import Fact, together
from onboard.facts.hazards import Amount
from onboard.facts.sensors import MotionTooLarge, SettingToFix, Suspect, WiringSuspect
from onboard.nmea.profile import DeviceProfile, source_of

_HIDES_ROLL = {Fault.SWAPPED, Fault.RADIANS}
HIGHEST_SEA = 16.0
"""The highest Hs, in m, that is thought possible. Few ships ever meet a higher sea."""
PITCH_PER_HEIGHT, HEAVE_PER_HEIGHT = 0.9, 0.35
"""The most RMS pitch × length, and the most RMS heave, for each metre of Hs."""
MOST_PITCH = math.radians(12)
"""The largest possible RMS pitch. The slope of the steepest seas is less than this."""
SIZE_WINDOW = 600.0


class Suspicion(NamedTuple):
    check: str
    device: str
    fact: Fact
    setting: str | None
    """The line that fixes the fault, for the device's `[[source]]` in the installation file."""

    @property
    def with_fix(self) -> Fact:
        return together(
            self.fact, SettingToFix(self.setting, source_of(self.device)) if self.setting else None
        )


def suspicions(
    time: float, sensors: Sensors, beliefs: Beliefs, accelerometer_works: bool | None
) -> list[Suspicion]:
    found = []
    if compass := sensors.navigation.heading_check.doubt:
        degrees = (math.degrees(sensors.profile_of(compass.device).heading_offset) + 180) % 360
        offset = f"heading_offset_deg = {degrees:.4g}"
        found.append(Suspicion("gyro", compass.device, compass, offset if compass.is_reversed else None))
    found += _of_motion_sensor(time, sensors, beliefs, accelerometer_works)
    # The radar is doubted last, because a wrong heave, pitch or heading also turns the sea from motions.
    if not found and (radar := sensors.radars.in_use):
        profile = sensors.profile_of(radar.name)
        for reading in beliefs.seas.radar.directions:
            if reading == RadarDirection.REVERSED:
                sense = "from" if profile.waves_towards else "towards"
                found.append(
                    Suspicion(
                        "radar-direction", radar.name, Suspect.RADAR_REVERSED, f'wave_direction = "{sense}"'
                    )
                )
            elif reading == RadarDirection.FROM_BOW:
                found.append(
                    Suspicion("radar-reference", radar.name, Suspect.RADAR_FROM_BOW, 'wave_reference = "bow"')
                )
    return found


def cause_of(found: list[Suspicion]) -> Cause | None:
    if not found:
        return None
    # The parts are devices, not faults, so a change of the likeliest fault does not sound the alert again.
    return Cause(together(*(each.with_fix for each in found)), parts=frozenset(each.device for each in found))


def _of_motion_sensor(
    time: float, sensors: Sensors, beliefs: Beliefs, accelerometer_works: bool | None
) -> list[Suspicion]:
    device = sensors.motion.sources[HEAVE] or sensors.motion.devices.in_use
    if device is None:
        return []
    profile = sensors.profile_of(device.name)
    found: list[Suspicion] = []
    wild = device.value.heave_is_wild(time)
    for fault in (Fault.CENTIMETRES,) if wild else beliefs.wiring.belief.faults:
        fact = WiringSuspect(fault, is_alternative=bool(found), hides_roll=fault in _HIDES_ROLL)
        found.append(Suspicion(fault, device.name, fact, setting_for(fault, profile)))
    if not found and (too_large := _too_large(time, sensors, beliefs.ship.length)):
        found.append(Suspicion("motion-size", device.name, too_large, None))
    if accelerometer_works is False and not found:
        found.append(
            Suspicion("accelerometer", device.name, Suspect.ACCELEROMETER_DEAD, "accelerometer = false")
        )
    return found


def _too_large(time: float, sensors: Sensors, length: float) -> MotionTooLarge | None:
    """Find a pitch or a heave that no sea could give to a ship of this length, m."""
    most_pitch = min(PITCH_PER_HEIGHT * HIGHEST_SEA / length, MOST_PITCH)
    for channel, name, most in (
        (PITCH, "pitch", most_pitch),
        (HEAVE, "heave", HEAVE_PER_HEIGHT * HIGHEST_SEA),
    ):
        source = sensors.motion.sources[channel]
        moments = source and source.value.moments[channel].mean_and_deviation(time, SIZE_WINDOW)
        if moments and moments[1] > most:
            rms = Amount(math.degrees(moments[1]), "deg") if channel == PITCH else Amount(moments[1], "m")
            return MotionTooLarge(name, rms)
    return None


def setting_for(fault: Fault, profile: DeviceProfile) -> str:
    return {
        Fault.ROLL_SIGN: f"roll_sign = {-profile.roll_sign}",
        Fault.PITCH_SIGN: f"pitch_sign = {-profile.pitch_sign}",
        Fault.HEAVE_SIGN: f"heave_sign = {-profile.heave_sign}",
        Fault.SWAPPED: f"swap_roll_pitch = {str(not profile.swapped).lower()}",
        Fault.RADIANS: 'angle_unit = "rad"',
        Fault.FEET: 'heave_unit = "ft"',
        Fault.CENTIMETRES: 'heave_unit = "cm"',
    }[fault]
