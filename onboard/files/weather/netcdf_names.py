"""Tells what a NetCDF variable holds, from its name, its CF standard name and its unit."""

import re
from typing import NamedTuple

from onboard.files.reading.headings import squashed
from onboard.files.weather.fields import NOT_NEEDED
from onboard.files.weather.sea_parts import CURRENT, NAMES, PARTS
from onboard.units import FOOT, KNOT

_OTHER_NAMES = {
    # The first of each is Copernicus Marine's name. The rest are from WAVEWATCH III, NOAA and others.
    "swh": "vhm0 hs hm0 htsgwsfc htsgw_surface significant_height_of_combined_wind_waves_and_swell_surface",
    "pp1d": "vtpk tp fp perpwsfc perpw_surface primary_wave_mean_period_surface",
    "mwp": "vtm10 t0m1",
    "mp1": "vtm01 t01 tm01",
    "mp2": "vtm02 t02 tm02",
    "pwd": "vped dp dirpwsfc dirpw_surface primary_wave_direction_surface",
    "mwd": "vmdr dir",
    "shww": "vhm0_ww phs0 wvhgtsfc",
    "pp1dw": "vtpk_ww ptp0 wvpersfc",
    "p1ww": "vtm01_ww",
    "p2ww": "vtm02_ww",
    "mdww": "vmdr_ww pdir0 wvdirsfc",
    "ocu": "uo utotal ucur water_u",
    "ocv": "vo vtotal vcur water_v",
} | {
    f"{name}{n}": others.replace("#", str(n))
    for n in (1, 2, 3)
    for name, others in {
        "swh": "vhm0_sw# phs# swell_#",
        "pp1d": "vtpk_sw# ptp# swper_#",
        "p1ps": "vtm01_sw#",
        "p2ps": "vtm02_sw#",
        "mwd": "vmdr_sw# pdir# swdir_#",
    }.items()
}
_BY_NAME = {name: name for name in NAMES} | {
    other: name for name, others in _OTHER_NAMES.items() for other in others.split()
}
_MOMENT = "mean_period_from_variance_spectral_density_{}_frequency_moment"
_AT_PEAK = "at_variance_spectral_density_maximum"
_QUANTITIES = (
    "significant_height",
    f"period_{_AT_PEAK}",
    _MOMENT.format("inverse"),
    f"{_MOMENT.format('first')} mean_period",
    f"{_MOMENT.format('second')} zero_upcrossing_period",
    "from_direction mean_from_direction",
    f"from_direction_{_AT_PEAK}",
)
_OF_PARTS = {
    "": "swh pp1d mwp mp1 mp2 mwd pwd",
    "wind_": "shww pp1dw mpww p1ww p2ww mdww pwdw",
    "swell_": "shts pp1ds mpts p1ps p2ps mdts pwds",
} | {
    f"{word}_swell_": "swh# pp1d# mwp# p1ps# p2ps# mwd# pwd#".replace("#", str(n))
    for n, word in enumerate(("primary", "secondary", "tertiary"), start=1)
}
"""The field name of each of `_QUANTITIES`, for each part of the sea."""
_BY_STANDARD_NAME = {
    f"sea_surface_{part}wave_{quantity}": name
    for part, names in _OF_PARTS.items()
    for quantities, name in zip(_QUANTITIES, names.split(), strict=True)
    for quantity in quantities.split()
} | {
    f"{surface}{way}ward_sea_water_velocity": name
    for way, name in zip(("east", "north"), CURRENT, strict=True)
    for surface in ("", "surface_")
}
_HEIGHT = {"m|met(er|re)s?": 1.0, "cm": 0.01, "ft|feet": FOOT}
_PERIOD = {"s|sec|seconds?": 1.0}
_DIRECTION = {"deg(rees?)?(true|t)?": 1.0, "rad|radians?": 57.29578}
_SPEED = {"ms1?|msec|met(er|re)s?(per)?s(econd)?1?": 1.0, "cms1?": 0.01, "kn|kts?|knots?": KNOT}
_UNITS = dict.fromkeys(CURRENT, _SPEED) | {
    name: units
    for part in PARTS
    for names, units in zip(part[1:], (_HEIGHT, _PERIOD, _DIRECTION), strict=True)
    for name in names
}


class Meaning(NamedTuple):
    """How a variable becomes a field: its value, to the `power`, times the `factor`, plus the `turn`."""

    name: str
    unused: str | None = None
    factor: float = 1.0
    power: int = 1
    turn: float = 0.0


def meaning_of(variable: str, standard_name: str, unit: str) -> Meaning:
    """Return what a variable holds. A known name is trusted only if its standard name and its unit agree."""
    from_name = standard_name.replace("to_direction", "from_direction")
    is_of_the_sea = standard_name in ("", "unknown") or re.fullmatch(
        r"\w*(wave|swell|sea_water)\w*", from_name
    )
    name = (_BY_NAME.get(variable.lower()) if is_of_the_sea else None) or _BY_STANDARD_NAME.get(from_name)
    if name is None:
        return Meaning("", NOT_NEEDED)
    if variable.lower() == "fp":
        return Meaning(name, power=-1)
    factors = (size for pattern, size in _UNITS[name].items() if re.fullmatch(pattern, squashed(unit)))
    if (factor := next(factors, None if unit else 1.0)) is None:
        return Meaning(name, "its unit does not fit")
    return Meaning(name, factor=factor, turn=180.0 * (from_name != standard_name))
