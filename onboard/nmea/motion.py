"""Decoders for motion sensors and inclinometers.

Positive is roll starboard down, pitch bow up and heave up.
"""

import re
from operator import itemgetter

from onboard.facts.sensors import ImpossibleAngles, Oddity
from onboard.nmea.fields import DEGREE, Device, Readings, Sentence, bearing, number, numbered
from onboard.nmea.xdr_names import motion_named
from onboard.readings import Heading, Motion, RollAmplitudes

TOP_ANGLE_DEG = 90
_TOP_ANGLE = TOP_ANGLE_DEG * DEGREE
TOP_HEAVE = 40
TSS1_VERTICAL_BIT = 0.000625
TSS1_HORIZONTAL_BIT = 0.03835
"""The value of one bit in each TSS1 acceleration field, in m/s²."""

TSS1 = re.compile(r":([0-9A-Fa-f]{2})([0-9A-Fa-f]{4}) ([ +-]\d{4})(.)([ +-]\d{4}) ([ +-]\d{4})\Z", re.ASCII)
_BELIEVED_AGAIN = 100
"""A device's impossible angles are forgotten after this many good sentences."""
_WORST_ATTITUDE_DEG, _WORST_HEADING_DEG = 5, 20
"""A sensor that states a larger standard deviation than this is still aligning, or has failed."""
_PHINS_MODES, _PHINS_INVALID = 0b111111 << 26, 1 << 26 | 1 << 27 | 1 << 28 | 1 << 31
_OCTANS_HEADING, _OCTANS_INVALID = 1, 0b110 | 1 << 5 | 0b1111111 << 8
_BOW_UP = {"M": 1, "P": -1}
_PORT_UP = {"T": 1, "B": -1}


def _angle(text: str, sign: int | None = 1, unit: float = DEGREE) -> float | None:
    return number(text, -1e9, 1e9, sign * unit) if sign else None


def _heave(device: Device, text: str, sign: int = 1) -> float | None:
    top = TOP_HEAVE / (device.profile.metres_per_heave_unit if device.profile else 1)
    return number(text, -top, top, sign)


def motion_readings(
    device: Device, roll: float | None, pitch: float | None, heave: float | None, heading: str = ""
) -> Readings:
    """Return the readings for these motions, which are in radians and metres.

    A single impossible angle is dropped. If there are more, the unit must be wrong, and no angle is used.
    """
    if (roll and abs(roll) > _TOP_ANGLE) or (pitch and abs(pitch) > _TOP_ANGLE):
        device.impossible_angles, device.sound_angles = device.impossible_angles + 1, 0
        roll, pitch = (
            angle if angle is None or abs(angle) <= _TOP_ANGLE else None for angle in (roll, pitch)
        )
    if device.impossible_angles:
        device.sound_angles += 1
        if device.sound_angles > _BELIEVED_AGAIN:
            device.impossible_angles, device.motion_fault = 0, None
        elif device.impossible_angles > 1:
            device.motion_fault = ImpossibleAngles(TOP_ANGLE_DEG)
    if device.motion_fault:
        roll = pitch = None
    if not device.heave_valid:
        heave = None
    motion = () if roll is None and pitch is None and heave is None else (Motion(roll, pitch, heave),)
    angle = bearing(heading) if heading and device.heading_valid else None
    return motion if angle is None else (*motion, Heading(angle, "motion-sensor"))


def _set_validity(device: Device, attitude: bool, heave: bool, heading: bool) -> Readings:
    device.heave_valid, device.heading_valid = heave, heading
    if not attitude or device.motion_fault == Oddity.SAYS_INVALID:
        device.motion_fault = None if attitude else Oddity.SAYS_INVALID
    return ()


def _psxn20(device: Device, height: str, heading: str, attitude: str) -> Readings:
    return _set_validity(device, attitude != "2", height != "2", heading != "2")


def _psxn23(device: Device, roll: str, pitch: str, heading: str, heave: str) -> Readings:
    return motion_readings(device, _angle(roll), _angle(pitch), _heave(device, heave, -1), heading)


def _psxn10(device: Device, status: str, roll: str, pitch: str, heave: str) -> Readings:
    """Decode PSXN,10 with its usual fields, in radians. Any other choice of fields needs a field map."""
    _set_validity(device, status == "10", status == "10", True)
    return motion_readings(device, _angle(roll, 1, 1), _angle(pitch, 1, 1), _heave(device, heave, -1))


def _pashr(
    device: Device, heading: str, true: str, roll: str, pitch: str, heave: str, *more: str
) -> Readings:
    *deviations, flag = more
    valid = not (device.profile and flag == device.profile.pashr_invalid_flag)
    roll_error, pitch_error, heading_error = (number(text, 0, 1e9) or 0 for text in deviations)
    is_aligned = valid and max(roll_error, pitch_error) <= _WORST_ATTITUDE_DEG
    _set_validity(device, is_aligned, is_aligned, valid and heading_error <= _WORST_HEADING_DEG)
    if true not in ("T", ""):
        return ()
    return motion_readings(device, _angle(roll), _angle(pitch), _heave(device, heave), heading)


def _attitude(device: Device, roll: str, pitch: str, heading: str) -> Readings:
    return motion_readings(device, _angle(roll), _angle(pitch), None, heading)


def _vnymr(device: Device, roll: str, pitch: str, yaw: str) -> Readings:
    motion, angle = _attitude(device, roll, pitch, ""), bearing(yaw, signed=True)
    return motion if angle is None else (*motion, Heading(angle, "yaw"))


def _heave_alone(device: Device, heave: str, status: str = "A") -> Readings:
    return () if status == "V" else motion_readings(device, None, None, _heave(device, heave))


def _phtro(device: Device, pitch: str, bow: str, roll: str, port: str) -> Readings:
    return motion_readings(device, _angle(roll, _PORT_UP.get(port)), _angle(pitch, _BOW_UP.get(bow)), None)


def _phoct(device: Device, *fields: str) -> Readings:
    """Decode PHOCT. Each value is followed by its status, and only T means valid."""
    pairs = zip(fields[::2], fields[1::2], strict=True)
    heading, roll, pitch, heave = (value if status == "T" else "" for value, status in pairs)
    if "PHINF" not in device.held:
        _set_validity(device, fields[3] == "T", True, True)
    return motion_readings(device, _angle(roll), _angle(pitch, -1), _heave(device, heave), heading)


def _phinf(device: Device, word: str) -> Readings:
    """Decode the PHINF status. A Phins has its mode in the top bits, and its low bits only report aiding."""
    if not re.fullmatch("[0-9A-Fa-f]{8}", word):
        return ()
    bits = device.held["PHINF"] = int(word, 16)
    valid = not bits & (_PHINS_INVALID if bits & _PHINS_MODES else _OCTANS_INVALID)
    return _set_validity(
        device, valid, valid, valid and bool(bits & _PHINS_MODES or not bits & _OCTANS_HEADING)
    )


def _psmcs(device: Device, roll: str, pitch: str, heave: str) -> Readings:
    return motion_readings(device, _angle(roll), _angle(pitch, -1), _heave(device, heave))


def _xdr(device: Device, *fields: str) -> Readings:
    """Decode XDR. Groups are found by name and not by position, because real devices shift the fields."""
    found: dict[str, tuple[int, float]] = {}
    for at in range(2, len(fields)):
        unit, is_angle = fields[at - 1].upper(), at > 2 and fields[at - 3] == "A"
        if unit not in ("D", "M") and not is_angle:
            continue
        motion, rank = motion_named(fields[at])
        if motion == "heave":
            value = _heave(device, fields[at - 2]) if unit == "M" else None
        else:
            value = _angle(fields[at - 2]) if motion and unit in ("D", "") else None
        if value is not None and (motion not in found or rank < found[motion][0]):
            found[motion] = rank, value
        elif value is None and fields[at - 2] and (is_angle or motion):
            device.note_ignored(f"XDR {fields[at] or 'with no name'}")
    roll, pitch, heave = (found[each][1] if each in found else None for each in ("roll", "pitch", "heave"))
    return motion_readings(device, roll, pitch, heave)


def _hrm(device: Device, heel: str, period: str, port: str, starboard: str, status: str) -> Readings:
    if status != "A":
        return ()
    motion = motion_readings(device, _angle(heel), None, None)
    sides = (number(side, -TOP_ANGLE_DEG, TOP_ANGLE_DEG, DEGREE) for side in (port, starboard))
    to_port, to_starboard = (None if side is None else abs(side) for side in sides)
    summary = RollAmplitudes(to_port, to_starboard, number(period, 1, 200))
    return motion if summary == RollAmplitudes(None, None, None) else (*motion, summary)


def tss1(match: re.Match[str]) -> Readings:
    """Decode a match of the TSS1 pattern. Its horizontal acceleration has no sign."""
    horizontal, vertical, heave, status, roll, pitch = match.groups()
    if not (status.isupper() or status == " "):
        return ()
    top = 100 * TOP_ANGLE_DEG
    return (
        Motion(
            number(roll, -top, top, DEGREE / 100),
            number(pitch, -top, top, DEGREE / 100),
            number(heave, -100 * TOP_HEAVE, 100 * TOP_HEAVE, 0.01),
            int.from_bytes(bytes.fromhex(vertical), signed=True) * TSS1_VERTICAL_BIT,
            int(horizontal, 16) * TSS1_HORIZONTAL_BIT,
        ),
    )


SENTENCES = {
    "PSXN,10": numbered(_psxn10, 1, 3, 4, 5, complete=4, maker="Seatex MRU"),
    "PSXN,11": numbered(_psxn10, 1, 3, 4, 5, complete=4, maker="Seatex MRU"),
    "PSXN,20": numbered(_psxn20, 3, 4, 5, maker="Seatex"),
    "PSXN,23": numbered(_psxn23, 2, 3, 4, 5, maker="Seatex"),
    "PASHR": numbered(_pashr, *range(2, 10), 11, complete=7, maker="PASHR"),
    "PRDID": numbered(_attitude, 2, 1, 3, maker="PRDID"),
    "PFEC,GPatt": numbered(_attitude, 4, 3, 2, maker="Furuno"),
    "PFEC,GPhve": numbered(_heave_alone, 2, 3, maker="Furuno"),
    "PHTRO": numbered(_phtro, 1, 2, 3, 4, maker="iXblue"),
    "PHLIN": numbered(_heave_alone, 3, maker="iXblue"),
    "PHOCT": numbered(_phoct, *range(5, 13), maker="iXblue"),
    "PHINF": numbered(_phinf, 1, maker="iXblue"),
    "PSAT,HPR": numbered(_attitude, 5, 4, 3, maker="Hemisphere"),
    "HEV": numbered(_heave_alone, 1),
    "VNYMR": numbered(_vnymr, 3, 2, 1, maker="VectorNav"),
    "PSMCS": numbered(_psmcs, 1, 2, 3, maker="SMC"),
    "XDR": Sentence(_xdr, itemgetter(slice(1, None)), width=5, complete=5),
    "HRM": numbered(_hrm, 1, 2, 3, 4, 5),
}
STATUS_SENTENCES = frozenset({"PSXN,20", "PHINF"})
"""The keys of SENTENCES that hold a status and no sample."""
