"""Decoders for the reports of WaMoS and Radac wave radars."""

import re

from onboard.nmea.fields import Device, Readings, bearing, number, numbered
from onboard.readings import WavePeak, Waves

TOP_HEIGHT = 30
"""The highest wave height that is accepted, in metres."""
PERIODS = (1, 40)
"""The shortest and longest wave periods that are accepted, in seconds."""

RADAC = re.compile(r"time=(\d{1,15});sensor=([^;]*);((?:[^;=]+=[^;]*;)+)\Z", re.ASCII)
_VALUE_AND_UNIT = re.compile(r"\s*([-+.\d]*)\s*(.*)")
_HEIGHT_UNITS = {"cm": 0.01, "": 0.01, "m": 1.0}
_FREQUENCY_UNITS = {"mHz": 0.001, "Hz": 1.0}


def _reported(waves: Waves) -> Readings:
    return () if waves == Waves() else (waves,)


def _pwam(device: Device, hs: str, tm02: str, direction: str, tp: str, *systems: str) -> Readings:
    pairs = ((number(systems[at + 1], *PERIODS), bearing(systems[at])) for at in (0, 2))
    peaks = tuple(WavePeak(period, angle) for period, angle in pairs if period and angle is not None)
    height = number(hs, 0, TOP_HEIGHT)
    return _reported(Waves(height, number(tp, *PERIODS), bearing(direction), number(tm02, *PERIODS), peaks))


def radac(match: re.Match[str]) -> Readings:
    """Decode a line that matched `RADAC`. Only Hm0, H1/3, Tp, Fp, Tm02 and Th0 are used."""
    found = {}
    for pair in match[3].split(";")[:-1]:
        name, _, text = pair.partition("=")
        if parts := _VALUE_AND_UNIT.match(text):
            found[name.strip().lower()] = (parts[1], parts[2])

    def plain(name: str) -> str:
        return found.get(name, ("", ""))[0]

    def scaled(name: str, units: dict[str, float], low: float, high: float) -> float | None:
        value, unit = found.get(name, ("", ""))
        size = units.get(unit)
        return number(value, low / size, high / size, size) if size else None

    hs = scaled("hm0" if "hm0" in found else "h1/3", _HEIGHT_UNITS, 0, TOP_HEIGHT)
    frequency = scaled("fp", _FREQUENCY_UNITS, 1 / PERIODS[1], 1 / PERIODS[0])
    period = 1 / frequency if frequency else number(plain("tp"), *PERIODS)
    return _reported(Waves(hs, period, bearing(plain("th0")), number(plain("tm02"), *PERIODS)))


SENTENCES = {"PWAM": numbered(_pwam, 1, 2, 3, 4, 6, 7, 9, 10, complete=14, maker="WaMoS")}
