"""Recognises the header of a table of motions, as phones and inclinometers save it."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from itertools import pairwise, zip_longest
from typing import NamedTuple, TypeAlias

from onboard.files.reading.headings import LENGTH_UNITS
from onboard.files.reading.sheets import Sheet
from onboard.files.reading.table import LINES_ABOVE_HEADER, is_number
from onboard.nmea.fields import DEGREE
from onboard.units import KNOT

Row: TypeAlias = tuple[int, list[str]]
"""A line number and that line's cells."""

_ANGLE = {"deg|degs|degrees?|grad|度": DEGREE, "rad|radians?": 1.0}
_SPEED = {"kn|kts?|knots": KNOT, "mpers|mps|ms": 1.0, "kmperh|kmh|kph": 1 / 3.6}
_TIME = {
    "s|secs?|seconds|秒": 1.0,
    "ms|msec|millis|milliseconds": 1e-3,
    "[uμ]s": 1e-6,
    "ns": 1e-9,
    "min|minutes": 60.0,
}
_OWNER = "(?:motion|ship|vessel|imu|mru|ori|orientation|attitude|euler)?"
_TILT = "angle|tilt|incl|inclination"
_COLUMNS: Mapping[str, tuple[Sequence[str], Mapping[str, float]]] = {
    "date": (["date|datum|日付"], {}),
    "time": (
        [
            r"(?:date|logging|chip|sample|unix|epoch|utc|gps|local|system|relative|elapsed)*time(?:stamp)?"
            r"(?:utc|local|iso|iso8601|txt|stamp|elapsed|hhmmss\w*)?|t|ts|utc|epoch|elapsed|zeit|時刻|時間|日時|経過時間"
            r"|(?=(?:seconds|secs|millis|ms)(?:elapsed)?$)"
        ],
        _TIME,
    ),
    "roll": (
        [
            f"{_OWNER}(?:roll|ロール|横揺れ?角?)",
            "heel|list|横傾斜角?",
            f"(?:{_TILT})x|x(?:axis)?(?:{_TILT}|(?=deg))",
            _TILT,
        ],
        _ANGLE,
    ),
    "pitch": (
        [
            f"{_OWNER}(?:pitch|ピッチ|縦揺れ?角?)",
            "trim(?=deg)",
            f"(?:{_TILT})y|y(?:axis)?(?:{_TILT}|(?=deg))",
        ],
        _ANGLE,
    ),
    "heave": ([f"{_OWNER}(?:heave|ヒーブ|上下揺れ?)"], LENGTH_UNITS),
    "heading": (["(?:true|gyro)?(?:heading|hdg)(?:true)?"], _ANGLE),
    "water speed": (["stw|(?:water|log)speed|speedthroughwater"], _SPEED),
    "ground speed": (["sog|(?:ground|gps)?speed|speedoverground"], _SPEED),
}
"""For each quantity: patterns for its name, with the surest first, and the size in SI of each unit."""
_FORMATTED = re.compile(
    r"(?P<bracket>\()?(?P<number>[-+]?(?:\d++\.?\d*+|\.\d++))(?(bracket)\)|(?P<minus>-)?) ?(?P<unit>[a-z°]*)",
    re.ASCII,
)
"""Matches a number as a spreadsheet may show it: negative as (1.5) or 1.5-, or with its unit."""
NAMED_BY_AXIS = 2
"""From this rank on, a heading names an axis of the sensor, and not a motion of the ship."""


class Column(NamedTuple):
    rank: int
    place: int
    heading: str
    unit: float | None
    """The size of its unit in SI, or None if the heading states none."""

    def cell(self, cells: list[str]) -> str:
        return cells[self.place] if self.place < len(cells) else ""

    def number(self, cells: list[str], largest: float = 1e6) -> float | None:
        """Return the number in this column of a row, or None if the cell holds none."""
        text = self.cell(cells).replace(",", ".")
        try:
            value = float(text)
        except ValueError:
            match = _FORMATTED.fullmatch(text)
            if not match or not (match["unit"] in ("", "°") or _ends_with(self.heading, match["unit"])):
                return None
            value = float(match["number"]) * (-1 if match["bracket"] or match["minus"] else 1)
        return value if abs(value) < largest else None


class Header(NamedTuple):
    sheet: Sheet
    line: int
    headings: list[str]
    columns: dict[str, list[Column]]
    """The columns that could hold each quantity, with the best first."""


def motion_header(sheets: Sequence[Sheet]) -> Header | None:
    """Return the row near the top of a file that best names columns of motion, or None if there is none."""
    headers = []
    for sheet in sheets:
        rows = [row for row in sheet.rows(0, LINES_ABOVE_HEADER + 1) if any(row[1])]
        for (line, cells), (_, below) in pairwise([*rows, (0, [])]):
            if sheet.is_cut_at_blanks:
                cells = _headings_between_blanks(sheet.lines[line - 1], len(rows[-1][1]))
            readings = [cells]
            if not any(is_number(cell) or re.search(r"\d:\d", cell) for cell in below):
                readings.insert(
                    0,
                    [
                        name if _ends_with(name, unit) else f"{name} {unit}"
                        for name, unit in zip_longest(cells, below, fillvalue="")
                    ],
                )
            headers += [Header(sheet, line, each, _columns(each)) for each in readings]
    with_motion = (
        each for each in headers if each.columns.keys() & {"roll", "pitch", "heave"} and each.headings[1:]
    )
    return max(with_motion, key=_likeness, default=None)


def _ends_with(heading: str, unit: str) -> bool:
    return bool(re.search(rf"[\W_]{re.escape(unit.strip('()[]'))}\W*$", heading[-80:], re.IGNORECASE))


def _likeness(header: Header) -> tuple[bool, int, bool]:
    # A title that names the motions is usually split at blanks, and a header is usually not.
    return "time" in header.columns, len(header.columns), not header.sheet.is_cut_at_blanks


def _headings_between_blanks(line: str, width: int) -> list[str]:
    """Split a header whose headings may hold blanks into as many as a row has cells, or else return none."""
    line = unicodedata.normalize("NFKC", line).strip().lstrip("#% ")
    splits = re.split(r"\s{2,}", line), re.findall(r"\S+(?: [(\[]\S*)?", line)
    return next((headings for headings in splits if len(headings) == width), [])


def _columns(headings: Sequence[str]) -> dict[str, list[Column]]:
    found: dict[str, list[Column]] = {}
    for place, heading in enumerate(headings[:200]):
        # A degree sign in an unknown code page has become U+FFFD.
        squashed = re.sub(r"[\W_]", "", re.sub("[°º\ufffd]", "deg", heading[:80].lower()).replace("/", "per"))
        squashed = re.sub("^dateper", "date", squashed)
        for quantity, (names, units) in _COLUMNS.items():
            for rank, name in enumerate(names):
                if match := re.fullmatch(
                    f"(?:{name})(?:angle)?(?:in|per)?({'|'.join(units)}|)(?:elapsed)?", squashed
                ):
                    unit = next((size for each, size in units.items() if re.fullmatch(each, match[1])), None)
                    found.setdefault(quantity, []).append(Column(rank, place, heading.strip(), unit))
                    break
    return {quantity: sorted(columns) for quantity, columns in found.items()}
