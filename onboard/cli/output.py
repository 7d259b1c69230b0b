"""Prints messages and snapshots. Snapshots are taken in JSON form, so `status` need not load the engine."""

import json
import sys
from pathlib import Path
from typing import Any

from onboard.errors import printable

Json = dict[str, Any]


def say(text: str) -> None:
    print("\n".join(printable(line, len(line)) for line in text.split("\n")), flush=True)


def say_json(value: object) -> None:
    print(json.dumps(value, allow_nan=False), flush=True)


def warn(text: str) -> None:
    print(f"onboard: {printable(text, len(text))}", file=sys.stderr)


def guide(text: str) -> None:
    """Tell a person what was done, or what to do next. A script is told nothing."""
    if sys.stderr.isatty():
        warn(text)


def wrote(*paths: Path | None) -> None:
    for path in filter(None, paths):
        guide(f"Wrote {path}")


def brief(snapshot: Json) -> str:
    """Return a snapshot as one line: the time, heading and speed, the advice and the active alerts."""
    alerts = [alert["id"] for alert in snapshot["alerts"] if alert["state"] != "rectified"]
    return f"{snapshot['time']}  {_own(snapshot):14}  {_order(snapshot)}" + f"  [{', '.join(alerts)}]" * bool(
        alerts
    )


def summary(snapshot: Json) -> str:
    motion, period, sea, advice = (snapshot[key] for key in ("motion", "roll_period", "sea", "advice"))
    rows = [
        ("Ship", f"{snapshot['ship']['name']}, {snapshot['mode'].upper()}, {snapshot['time']}"),
        ("Advice", _order(snapshot)),
        *([("", advice["reason"])] if advice else []),
        ("Own ship", _own(snapshot)),
        (
            "Motion",
            f"deviations: roll {_figure(motion['roll_sd_deg'], '.2f', '°')}, "
            f"pitch {_figure(motion['pitch_sd_deg'], '.2f', '°')}, "
            f"heave {_figure(motion['heave_sd_m'], '.2f', ' m')}; "
            f"observed roll period {_figure(motion['observed_roll_period_s'], '.1f', ' s')}",
        ),
        (
            "Roll period",
            "{value_s:.1f} s ({low_s:.1f}–{high_s:.1f}, {source}); "
            "GM {gm_m:.2f} m, declared {declared_gm_m:.2f} m".format(**period),
        ),
        *([("Stow", snapshot["stow"]["text"])] if snapshot.get("stow") else []),
        (
            "Sea",
            "Hs {hs_m:.1f} m, Tp {tp_s:.1f} s, from {from_deg:03.0f}° ({source})".format(**sea)
            if sea
            else "not known",
        ),
        *((a["priority"].capitalize(), "{title} ({state}): {text}".format(**a)) for a in snapshot["alerts"]),
        *(("Notice", notice) for notice in snapshot["notices"]),
    ]
    return "\n".join(f"{label:12}{text}" for label, text in rows)


def _order(snapshot: Json) -> str:
    advice = snapshot["advice"]
    if advice is None:
        return f"No advice: {snapshot['no_advice']}"
    prefix = "NOTHING CLEAR. " if advice["action"] == "nothing-clear" else ""
    return f"{prefix}{advice['order']}"


def _own(snapshot: Json) -> str:
    own = snapshot["own"]
    return f"{_figure(own['heading_deg'], '03.0f', '°')} {_figure(own['speed_kn'], '.1f', ' kn')}"


def _figure(value: float | None, style: str, unit: str) -> str:
    return "?" if value is None else f"{value:{style}}{unit}"
