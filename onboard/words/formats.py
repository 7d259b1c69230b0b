"""The one way to write each kind of figure. A template asks for one by name: `{speed_kn:knots}`."""

import math
import unicodedata
from collections.abc import Callable
from datetime import UTC, datetime
from typing import Any

from onboard.units import DAY, HOUR
from onboard.words.catalogue import TERMS

UNKNOWN = "--"
"""Stands in place of the digits of a figure that is not known."""
DASH = "–"
"""Fills a cell of a printed table that has no figure."""


def number(value: float | None, places: int = 1) -> str:
    """Write a number with no unit. None and NaN are written as unknown, and never as zero."""
    return UNKNOWN if value is None or not math.isfinite(value) else f"{value:z.{places}f}"


def figure(value: float | None, places: int, unit: str) -> str:
    """Write a number and its unit: `1.50 m`, or `-- m` if the number is not known."""
    return with_unit(number(value, places), unit)


def figure_or_dash(value: float, places: int, unit: str) -> str:
    """Write a number and its unit for a printed table, or a dash alone if the number is NaN."""
    return figure(value, places, unit) if math.isfinite(value) else DASH


def with_unit(digits: str, unit: str) -> str:
    form = TERMS["unit"].get(unit)
    return form.format(digits) if form else f"{digits} {unit}".rstrip()


def bearing(degrees: float | None) -> str:
    return f"{UNKNOWN}°" if degrees is None else f"{round(degrees) % 360:03d}°"


def knots(speed_kn: float) -> str:
    return with_unit(f"{round(speed_kn, 1) + 0.0:g}", "kn")


def position(latitude_deg: float, longitude_deg: float) -> str:
    """Write a position in degrees and decimal minutes: `44°30.0′N 170°05.5′E`."""

    def part(degrees: float, digits: int, sides: str) -> str:
        whole, tenths = divmod(round(abs(degrees) * 600), 600)
        return f"{whole:0{digits}d}°{tenths / 10:04.1f}′{TERMS['compass'][sides[int(degrees < 0)]]}"

    if not math.isfinite(latitude_deg + longitude_deg):
        return TERMS["missing"]["position"]
    return f"{part(latitude_deg, 2, 'NS')} {part(longitude_deg, 3, 'EW')}"


def hours(count: float) -> str:
    return with_unit(f"{max(round(count, 1), 0.1):g}", "h")


def duration(seconds: float) -> str:
    """Write a length of time roughly: `40 s`, `12 min`, `2.5 h` or `3 days`."""
    if seconds < 99.5:
        return with_unit(f"{max(seconds, 0):.0f}", "s")
    if seconds < 6000:
        return with_unit(f"{seconds / 60:.0f}", "min")
    return hours(seconds / HOUR) if seconds < 2 * DAY else with_unit(f"{seconds / DAY:.0f}", "days")


def exact_duration(seconds: float) -> str:
    """Write a length of time for a record: `95 s`, `12 min`, `2 h 05 min` or `3 days 4 h`."""
    minutes = round(seconds / 60)
    if seconds < 119.5:
        return figure(seconds, 0, "s")
    if minutes < 60:
        return figure(minutes, 0, "min")
    if (whole_hours := round(minutes / 60)) < 48:
        return f"{figure(minutes // 60, 0, 'h')} {with_unit(f'{minutes % 60:02d}', 'min')}"
    return f"{figure(whole_hours // 24, 0, 'days')} {figure(whole_hours % 24, 0, 'h')}"


def about(seconds: float) -> str:
    """Write how long something will take, to the nearest minute."""
    size = "under_a_minute" if seconds < 50 else "a_minute" if seconds < 90 else "minutes"
    return TERMS["about"][size].format(round(seconds / 60))


def utc(time: str | float, style: str = "%Y-%m-%d %H:%M") -> str:
    """Write an ISO time or Unix seconds in UTC, in a style of `strftime`. The catalogue names the month."""
    moment = datetime.fromisoformat(time) if isinstance(time, str) else datetime.fromtimestamp(time, UTC)
    return TERMS["month"][str(moment.month)].join(map(moment.strftime, style.split("%b")))


def day_and_hour(time: str | float) -> str:
    """Write an ISO time or Unix seconds as `15 Jan 06:00`, in UTC."""
    return utc(time, "%d %b %H:%M")


def clock(time: str | float) -> str:
    """Write an ISO time or Unix seconds as `06:20:00`, in UTC."""
    return utc(time, "%H:%M:%S")


def amount(value: float, unit: str) -> str:
    """Write a hazard's value, with as many decimals as its unit deserves."""
    return figure(value, {"deg": 0, "%": 0, "m": 1}.get(unit, 2), unit)


def limit(value: float, unit: str) -> str:
    """Write a hazard's limit. A limit of roll keeps its decimal, since the master may have entered it."""
    return with_unit(f"{value:.3g}", unit) if unit == "deg" else amount(value, unit)


def chance(share: float) -> str:
    """Write a chance in per cent. It is never written as nothing."""
    return f"{share:.0%}" if share >= 0.005 else TERMS["chance_word"]["tiny"]


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]


def plain(text: str) -> str:
    """Return outside text on one line, with a mark in place of each control code or direction code."""
    return "".join(
        " " if letter.isspace() else "�" if unicodedata.category(letter) in ("Cc", "Cf", "Cs") else letter
        for letter in text
    )


FORMATS: dict[str, Callable[[Any], str]] = {
    "bearing": bearing,
    "knots": knots,
    "chance": chance,
    "hours": hours,
    "duration": duration,
    "exact_duration": exact_duration,
    "about": about,
    "when": day_and_hour,
    "clock": clock,
    "limit": lambda given: limit(given.value, given.unit),
}
