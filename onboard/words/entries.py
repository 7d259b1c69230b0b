"""Times, figures and the master's entries, as a superintendent reads them."""

import math
from datetime import UTC, datetime

from onboard.commands import (
    Acknowledge,
    Command,
    EnterSea,
    Remark,
    SetIntention,
    SetLoading,
    SetOutlook,
    SetPhase,
)
from onboard.words.plans import spell_words
from onboard.words.sentences import term

MISSING = "–"


def when(time: float, style: str = "%Y-%m-%d %H:%M") -> str:
    return datetime.fromtimestamp(time, UTC).strftime(style)


def clock(time: float) -> str:
    return when(time, "%H:%M:%S")


def duration(seconds: float) -> str:
    minutes = round(seconds / 60)
    if seconds < 119.5:
        return f"{seconds:.0f} s"
    if minutes < 60:
        return f"{minutes} min"
    hours = round(minutes / 60)
    return f"{minutes // 60} h {minutes % 60:02d} min" if hours < 48 else f"{hours // 24} d {hours % 24} h"


def figure(value: float, places: int, unit: str) -> str:
    return f"{value:.{places}f}{unit}" if math.isfinite(value) else MISSING


def course(heading_deg: float, speed_kn: float) -> str:
    heading = f"{round(heading_deg) % 360:03d}°" if math.isfinite(heading_deg) else "an unknown heading"
    return f"{heading} at {f'{speed_kn:.1f} kn' if math.isfinite(speed_kn) else 'an unknown speed'}"


def position(latitude_deg: float, longitude_deg: float) -> str:
    def part(degrees: float, digits: int, sides: str) -> str:
        whole, tenths = divmod(round(abs(degrees) * 600), 600)
        return f"{whole:0{digits}d}°{tenths / 10:04.1f}′{sides[int(degrees < 0)]}"

    if not math.isfinite(latitude_deg + longitude_deg):
        return "no position"
    return f"{part(latitude_deg, 2, 'NS')} {part(longitude_deg, 3, 'EW')}"


def entry_words(command: Command) -> str:
    if isinstance(command, Remark):
        return f"Remark: {command.text}"
    if isinstance(command, EnterSea):
        return f"Sea entered: {'; '.join(command.systems)}" if command.systems else "Entered sea withdrawn"
    if isinstance(command, SetOutlook):
        found = (command.plan.spells if command.plan else [])[:1]
        used = (
            f"Look ahead from {', '.join(command.files) or 'a forecast'}."
            if command.plan
            else "No look ahead."
        )
        return " ".join([used, *(spell_words(spell) for spell in found), *command.problems])
    if isinstance(command, SetPhase):
        return f"Phase: {command.phase}" if command.phase else "Phase left to her speed and motion"
    if isinstance(command, SetLoading):
        limit = "" if command.roll_limit_deg is None else f", roll limit {command.roll_limit_deg:g}°"
        return f"Loading: draught {command.draught_m:g} m, GM {command.gm_m:g} m{limit}"
    if isinstance(command, SetIntention):
        parts = [
            *([] if command.heading_deg is None else [f"course {command.heading_deg:03.0f}°"]),
            *([] if command.speed_kn is None else [f"speed {command.speed_kn:g} kn"]),
            *([] if command.speed_cap_kn is None else [f"at most {command.speed_cap_kn:g} kn"]),
            *(f"{first:03.0f}° to {last:03.0f}° barred" for first, last in command.barred_deg),
        ]
        return f"Intention: {', '.join(parts)}" if parts else "Intention withdrawn"
    if isinstance(command, Acknowledge):
        return f"Acknowledged: {term('alert', command.alert)}"
    return "Alerts silenced"
