"""Encodes readings as sentences, without line ends. A value of None gives an empty field."""

import math
from datetime import UTC, datetime

import pynmea2

from onboard.nmea.fields import checksum
from onboard.nmea.motion import TSS1_HORIZONTAL_BIT, TSS1_VERTICAL_BIT
from onboard.readings import GroundTrack, Motion, Position, Waves
from onboard.units import KNOT, G, compass_deg, signed_deg

_WAMOS_MISSING = "-9"


def sentence(body: str) -> str:
    """Return a complete sentence: `$`, the body, `*` and the checksum."""
    return f"${body}*{checksum(body):02X}"


DRILL = sentence("PONBD,DRILL")
"""The sentence that a drill sends every second, so that no display shows a simulation as live."""


def rmc(time: float, position: Position, track: GroundTrack) -> str:
    moment = datetime.fromtimestamp(round(time, 2), UTC)
    fields = (
        f"{moment:%H%M%S}.{round(moment.microsecond / 10_000):02}",
        "A",
        *_coordinate(position.latitude_deg, 2, "NS"),
        *_coordinate(signed_deg(position.longitude_deg), 3, "EW"),
        _fixed(track.speed, 1 / KNOT),
        _compass(track.course),
        f"{moment:%d%m%y}",
        *("", "", "A"),
    )
    return str(pynmea2.RMC("GP", "RMC", fields))


def hdt(heading: float) -> str:
    return str(pynmea2.HDT("HE", "HDT", (_compass(heading), "T")))


def vhw(speed: float) -> str:
    fields = ("", "T", "", "M", _fixed(speed, 1 / KNOT), "N", _fixed(speed, 3.6), "K")
    return str(pynmea2.VHW("VW", "VHW", fields))


def psxn23(motion: Motion, heading: float | None) -> str:
    roll, pitch = (_fixed(angle, math.degrees(1)) for angle in (motion.roll, motion.pitch))
    return sentence(f"PSXN,23,{roll},{pitch},{_compass(heading)},{_fixed(motion.heave, -1)}")


def tss1(motion: Motion) -> str:
    """Encode motion as TSS1. Values are clipped to each field's range, as in a real sensor.

    TSS1 has no empty fields, so None is sent as zero.
    """
    horizontal = min(round(abs(motion.lateral_acceleration or 0) / TSS1_HORIZONTAL_BIT), 0xFF)
    vertical = max(-0x8000, min(round((motion.vertical_acceleration or 0) / TSS1_VERTICAL_BIT), 0x7FFF))
    heave, roll, pitch = (
        f"{max(-9999, min(round(100 * value), 9999)): 05}"
        for value in (motion.heave or 0, math.degrees(motion.roll or 0), math.degrees(motion.pitch or 0))
    )
    return f":{horizontal:02X}{vertical & 0xFFFF:04X} {heave}H{roll} {pitch}"


def pwam(time: float, waves: Waves) -> str:
    """Encode a WaMoS wave radar report, with up to two wave systems and no current."""
    fields = [_fixed(waves.hs), _fixed(waves.zero_crossing_period)]
    systems = [(peak.direction, peak.period) for peak in waves.peaks[:2]]
    for direction, period in [(waves.direction, waves.peak_period), *systems, (None, None), (None, None)][:3]:
        length = "" if period is None else f"{G * period**2 / math.tau:.0f}"
        fields += [_compass(direction), _fixed(period), length]
    values = ",".join(field or _WAMOS_MISSING for field in [*fields, "", ""])
    return sentence(f"PWAM,{values},{datetime.fromtimestamp(time, UTC):%Y-%m-%d %H:%M:%S}")


def _fixed(value: float | None, scale: float = 1.0) -> str:
    return "" if value is None else f"{value * scale:z.2f}"


def _compass(angle: float | None) -> str:
    return "" if angle is None else f"{compass_deg(angle, 2):.2f}"


def _coordinate(degrees: float, digits: int, hemispheres: str) -> tuple[str, str]:
    whole, minutes = divmod(round(abs(degrees) * 60, 4), 60)
    return f"{whole:0{digits}.0f}{minutes:07.4f}", hemispheres[degrees < 0]
