"""Recognises the column headings and units that shipyards and stability booklets use in their tables."""

import math
import re
from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

from onboard.units import FOOT, KNOT

LONG_TON = 1.01605
LENGTH_UNITS = {"m|metres?|meters?": 1.0, "cm": 0.01, "mm": 0.001, "ft|feet": FOOT}
"""The pattern for each unit of length in a heading, and its size in metres."""
_TONNES = "m?t|tonnes?|metricton(?:ne)?s?"
_DEGREES = {"deg|degrees?": 1.0}
_MOULDED = "mld|mou?lded|mean|ext|extr|extreme|bok|sw|s[ea]+l?t?water|insw|1025|total"
_ABOVE_BASE = "mld|mou?lded|trans|transv|transverse|(?:above|abv|from)(?:base(?:line)?|bl|keel)"
AFT, FORWARD, AMIDSHIPS = "aft|abaft", "fwd|for(?:war)?d|fore", "(?:a?mid(?:ships?)?|ms|lpp2|l2)"
_ALONG = f"from|of|pos|positive|{AFT}|{FORWARD}|{AMIDSHIPS}|ap|fp|perp|perpendicular|zeropt|ve"


class _Heading(NamedTuple):
    """Patterns that match one column's heading after `squashed`: a name, then a unit and other words."""

    names: str
    units: Mapping[str, float] = {}
    """The factor from each unit's pattern to the column's own unit. With no unit written, the factor is 1."""
    words: str = "(?!)"
    """Other words that may come before or after the unit. The default matches nothing."""


_HEADINGS = {
    "draught_m": _Heading(f"(?:{_MOULDED})?(?:draught|draft)|t|d", LENGTH_UNITS, _MOULDED + "|amidships?"),
    "displacement_t": _Heading(
        f"(?:{_MOULDED})?(?:displacement|displt|displ|disp|dispt|δ|∆)",
        {_TONNES + "|tons?": 1.0, "lt|longtons?": LONG_TON, "kg": 0.001},
        _MOULDED,
    ),
    "volume_m3": _Heading(
        "(?:mld|mou?lded|displaced|displacement|displ?)?(?:volume|volm?|∇)|(?:displacement|displ?)(?=m3)",
        {"m3|cbm|cum": 1.0, "ft3|cuft": FOOT**3},
        _MOULDED + "|displaced",
    ),
    "km_m": _Heading(
        "km|kmt|tkm|(?:transverse|trans)(?:km|metacent(?:re|er)(?:height)?)", LENGTH_UNITS, _ABOVE_BASE
    ),
    "kb_m": _Heading("kb|vcb", LENGTH_UNITS, _ABOVE_BASE),
    "tpc_t": _Heading(
        f"(?:immersion)?(?:tpc|tpcm|tcp)|(?:{_TONNES}|tons)percm",
        {f"(?:{_TONNES})(?:per)?(?:cm)?": 1.0},
        _MOULDED + "|immersion",
    ),
    "waterplane_area_m2": _Heading(
        "waterpl(?:ane)?area|wparea|wpa|wla|awp|awl?", {"m2|sqm": 1.0, "ft2|sqft": FOOT**2}
    ),
    "lcb_m": _Heading("lcb|midb", LENGTH_UNITS, _ALONG),
    "lcf_m": _Heading("lcf|midf", LENGTH_UNITS, _ALONG),
    "x_m": _Heading("x|stationx", LENGTH_UNITS, "fromap"),
    "z_m": _Heading("z|height|waterline|wl", LENGTH_UNITS, _ABOVE_BASE),
    "half_breadth_m": _Heading("y|halfbreadths?|halfbeam|hb", LENGTH_UNITS),
    "speed_kn": _Heading("speed", {"kn|kts?|knots": 1.0, "ms": 1 / KNOT}),
    "wave_bearing_deg": _Heading("wavebearing|bearing", _DEGREES),
    "omega_rad_s": _Heading("omega|ω|(?:wave)?frequency(?=rads|hz)", {"rads": 1.0, "hz": math.tau}),
    "bay": _Heading("bay(?:no|number)?"),
    "row": _Heading("row(?:no|number)?"),
    "tier": _Heading("tier(?:no|number)?"),
    "mass_t": _Heading(
        "(?:gross)?(?:mass|weight|wt)|vgm",
        {_TONNES + "|tons?": 1.0, "kgs?|kgm": 0.001, "lbs?": 0.00045359237},
        "gross|vgm",
    ),
    "size": _Heading("size|(?:iso)?sizetype|iso(?:code|type|size)?"),
    "length_ft": _Heading("length", {"ft|feet": 1.0, "m": 1 / FOOT}),
    "height_m": _Heading("height", LENGTH_UNITS),
    "phase_deg": _Heading("phase", {"lag(?:deg|degrees?)?": -1.0} | _DEGREES, "lead|angle"),
}


def squashed(heading: str) -> str:
    """Return a heading in lower case, without spaces or punctuation: `K.M.T. (m)` becomes `kmtm`."""
    return re.sub(r"[^\w∆∇]+|_", "", heading.lower())


def unit_under(heading: str, column: str) -> float | None:
    """Return the factor from a heading's unit to the column's own, or None if it is not that column."""
    text = squashed(heading)
    if text == squashed(column):
        return 1.0
    match = _pattern(column).fullmatch(text) if column in _HEADINGS and len(text) < 80 else None
    if match is None:
        return None
    sizes = zip(match.groups(), _HEADINGS[column].units.values(), strict=True)
    size = next((size for unit, size in sizes if unit), None)
    # A unit that is written apart is not the end of a name: `TK (m)` is not `TKM`.
    return None if size is None and re.search(r"[\s(\[_,]m\W*$", heading) else size or 1.0


@cache
def _pattern(column: str) -> re.Pattern[str]:
    names, units, words = _HEADINGS[column]
    either = "|".join(f"({unit})" for unit in units)
    return re.compile(f"(?:{names})(?:{words}){{0,5}}(?:{either})?(?:{words}){{0,5}}")
