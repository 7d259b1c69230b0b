"""The text in which people give a sea: `hs=6.5,tp=14,from=290`."""

import math
import re
from collections.abc import Iterable
from typing import NamedTuple

from onboard.errors import InputError
from onboard.snapshot import WaveSystemView
from onboard.units import compass_deg
from onboard.waves.sea import Sea, WaveSystem
from onboard.waves.spectrum import peak_period_from_t1, peak_period_from_tz

EXAMPLE = "hs=6.5,tp=14,from=290"
CALM_PERIOD = 8.0
"""The period given to a flat calm, s. It has no effect there."""
STEEPEST = 0.15
"""The largest accepted Hs over the peak's wave length. Waves break at 1/7, so more is a typing error."""


class _Key(NamedTuple):
    meaning: str
    low: float
    high: float


_KEYS = {
    "hs": _Key("the significant wave height in metres", 0, 25),
    "tp": _Key("the peak period in seconds", 1, 35),
    "t1": _Key("the mean period in seconds", 1, 30),
    "tz": _Key("the zero-crossing period in seconds", 1, 30),
    "from": _Key("the true direction the waves come from in degrees", 0, 360),
    "gamma": _Key("the JONSWAP peak enhancement", 1, 20),
    "spread": _Key("the exponent n of cos^n spreading", 1, 1000),
}


def parse_sea(texts: Iterable[str]) -> Sea:
    """Return a sea with one wave system for each text."""
    systems = tuple(parse_wave_system(text) for text in texts)
    if not systems:
        raise InputError(f"no sea is given: give one such as {EXAMPLE}, or hs=0 for a flat calm")
    return Sea(systems)


def parse_wave_system(text: str) -> WaveSystem:
    """Read `hs=`, `from=` and one of `tp=`, `t1=` and `tz=`, with optional `gamma=` and `spread=`."""
    try:
        return _system(_values(text))
    except InputError as error:
        raise InputError(f"sea {text[:80]!r}: {error}") from None


def _values(text: str) -> dict[str, float]:
    values: dict[str, float] = {}
    for part in re.findall(r"[^,\s]+", "=".join(side.strip() for side in text.split("="))):
        name, equals, number = part.lower().partition("=")
        if not equals:
            raise InputError(f"{part[:20]!r} is not key=value; write it as {EXAMPLE}, with a decimal point")
        if name not in _KEYS:
            raise InputError(f"unknown key {name[:20]!r}; the keys are {', '.join(_KEYS)}")
        if name in values:
            raise InputError(f"{name} is given twice; give each wave system as a sea of its own")
        key = _KEYS[name]
        hint = f"give {key.meaning}, from {key.low:g} to {key.high:g}"
        try:
            values[name] = float(number)
        except ValueError:
            raise InputError(f"{name} is {number[:20]!r}, which is not a number; {hint}") from None
        if not key.low <= values[name] <= key.high:
            raise InputError(f"{name}={values[name]:g} is out of range; {hint}")
    return values


def _system(values: dict[str, float]) -> WaveSystem:
    if values.get("hs") == 0:
        values = {"from": 0.0} | values
        if not values.keys() & {"tp", "t1", "tz"}:
            values["tp"] = CALM_PERIOD
    for name in ("hs", "from"):
        if name not in values:
            raise InputError(f"{name} is missing; add {_KEYS[name].meaning}, as in {EXAMPLE}")
    gamma = values.get("gamma", WaveSystem.gamma)
    hs, tp = values["hs"], _peak_period(values, gamma)
    if hs > STEEPEST * 1.56 * tp**2:
        raise InputError(f"no sea is as steep as {hs:g} m at a peak period of {tp:.3g} s; check both")
    direction = math.radians(values["from"] % 360)
    return WaveSystem(hs, tp, direction, gamma, values.get("spread", WaveSystem.spread))


def _peak_period(values: dict[str, float], gamma: float) -> float:
    match [name for name in ("tp", "t1", "tz") if name in values]:
        case ["tp"]:
            return values["tp"]
        case ["t1"]:
            return peak_period_from_t1(values["t1"], gamma)
        case ["tz"]:
            return peak_period_from_tz(values["tz"], gamma)
        case []:
            raise InputError(f"the period is missing; add tp, t1 or tz in seconds, as in {EXAMPLE}")
        case names:
            raise InputError(f"{' and '.join(names)} each set the period; keep only one")


def wave_system_view(system: WaveSystem) -> WaveSystemView:
    """Return the wave system in the units that users read: metres, seconds and degrees."""
    return WaveSystemView(
        hs_m=round(system.hs, 2), tp_s=round(system.tp, 1), from_deg=compass_deg(system.direction)
    )
