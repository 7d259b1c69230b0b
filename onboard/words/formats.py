"""The one way to write each kind of figure. A template asks for one by name: `{speed_kn:knots}`."""

from collections.abc import Callable
from datetime import UTC, datetime
from typing import Any

from onboard.units import DAY, HOUR
from onboard.words.catalogue import TERMS


def bearing(degrees: float) -> str:
    return f"{round(degrees) % 360:03d}°"


def knots(speed_kn: float) -> str:
    return _with_unit(f"{round(speed_kn, 1) + 0.0:g}", "kn")


def hours(count: float) -> str:
    return _with_unit(f"{max(round(count, 1), 0.1):g}", "h")


def duration(seconds: float) -> str:
    """Write a length of time roughly: `40 s`, `12 min`, `2.5 h` or `3 days`."""
    if seconds < 99.5:
        return _with_unit(f"{max(seconds, 0):.0f}", "s")
    if seconds < 6000:
        return _with_unit(f"{seconds / 60:.0f}", "min")
    return hours(seconds / HOUR) if seconds < 2 * DAY else _with_unit(f"{seconds / DAY:.0f}", "days")


def about(seconds: float) -> str:
    """Write how long something will take, to the nearest minute."""
    size = "under_a_minute" if seconds < 50 else "a_minute" if seconds < 90 else "minutes"
    return TERMS["about"][size].format(round(seconds / 60))


def day_and_hour(time: str | float) -> str:
    """Write an ISO time or Unix seconds as `15 Jan 06:00`, in UTC."""
    moment = datetime.fromisoformat(time) if isinstance(time, str) else datetime.fromtimestamp(time, UTC)
    return f"{moment:%d} {TERMS['month'][str(moment.month)]} {moment:%H:%M}"


def amount(value: float, unit: str) -> str:
    """Write a hazard's value, with as many decimals as its unit deserves."""
    places = {"deg": 0, "%": 0, "m": 1}.get(unit, 2)
    return _with_unit(f"{value:z.{places}f}", unit)


def limit(value: float, unit: str) -> str:
    """Write a hazard's limit. A limit of roll keeps its decimal, since the master may have entered it."""
    return _with_unit(f"{value:.3g}", unit) if unit == "deg" else amount(value, unit)


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]


def _with_unit(figure: str, unit: str) -> str:
    form = TERMS["unit"].get(unit)
    return form.format(figure) if form else f"{figure} {unit}".rstrip()


FORMATS: dict[str, Callable[[Any], str]] = {
    "bearing": bearing,
    "knots": knots,
    "hours": hours,
    "duration": duration,
    "about": about,
    "when": day_and_hour,
    "limit": lambda given: limit(given.value, given.unit),
}
