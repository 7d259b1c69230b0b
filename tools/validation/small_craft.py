"""A ferry's crossing and a trawler's day, on the reference model for small craft."""

import math
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numpy as np

from onboard import api
from tools.common.figures import Figure
from tools.validation import _reference_ship as reference

SEEDS = range(100, 110)
FERRIES = (
    ((18, 4.2, 1.8, 0.8, 0.44, 1.8, 28, 0.4), 1.5, 5.6, 25),
    ((22, 5, 2, 0.9, 0.45, 2, 32, 0.4), 1.8, 6, 28),
)
"""Each ferry's particulars, and the Hs, Tp and speed of her crossing. The guard was tuned on other boats."""
TRAWLERS = ((17, 6, 3.1, 2.4, 0.52, 0.7, 9), (21, 6.8, 3.8, 2.9, 0.55, 0.7, 10))
Day = Callable[[float], dict[str, float]]


def measure(data: Path, quick: bool) -> Iterator[Figure]:
    model, seeds = reference.model(data, "small_craft"), SEEDS[:1] if quick else SEEDS
    crossings = np.array([_crossing(model, seed) for seed in seeds])
    for name, (leads, speeds) in zip(("heave", "attitude alone"), crossings.transpose(1, 2, 0), strict=True):
        yield Figure(
            f"with {name}: crossings warned 10 s before the first 1 g drop",
            100 * np.mean(leads >= 10),
            "%",
            at_least=90,
        )
        yield Figure("  median lead", np.median(leads), "s")
        yield Figure("  median speed named", np.median(speeds), "kn")
    delays = [
        _first_alert(_sailed(model, seed, _from(model.snag, 19), 3, 7), "heel-limit") - 60 for seed in seeds
    ]
    yield Figure("gear fast: latest alarm after the heel starts", max(delays), "s", at_least=0, at_most=60)
    hauls = [
        _first_alert(_sailed(model, seed, _from(model.towing, 42), 5, 8.5), "heel-limit") for seed in seeds
    ]
    yield Figure("ordinary hauls with `heel-limit`", sum(map(math.isfinite, hauls)), at_most=0)


def _from(day: Day, minute: float) -> Day:
    return lambda second: day(second + 60 * minute)


def _crossing(model: Any, seed: int) -> list[tuple[float, float]]:
    """Return the warning's lead and the last speed advised, with heave and without. She holds her speed."""
    particulars, hs, tp, knots = FERRIES[seed % 2]
    boat, day = model.Boat("fast-craft", *particulars), _from(lambda t: model.crossing(t, hs, knots), 9)
    motions = model.sail(boat, day, 8, tp, seed)
    is_hard = model.drop_g(motions, boat.length / 4)[:-3] > 1
    first_drop = is_hard.argmax() / model.STEPS if is_hard.any() else math.inf
    played = (_played(model, boat, day, motions, heave) for heave in (True, False))
    return [(first_drop - _first_alert(each, "vertical-acceleration"), _last_speed(each)) for each in played]


def _sailed(model: Any, seed: int, day: Day, minutes: int, tp: float) -> list[tuple[float, api.Snapshot]]:
    boat = model.Boat("fishing", *TRAWLERS[seed % 2])
    return _played(model, boat, day, model.sail(boat, day, minutes, tp, seed), heave=False)


def _played(model: Any, boat: Any, day: Day, motions: Any, heave: bool) -> list[tuple[float, api.Snapshot]]:
    """Return each snapshot with its time in seconds from the start."""
    with tempfile.TemporaryDirectory() as folder:
        ship, recording = Path(folder, "boat.toml"), Path(folder, "day.nmea")
        ship.write_text(boat.ship_file(), encoding="utf-8")
        model.write(recording, day, motions, heave)
        monitor, lines = api.Monitor(api.load_ship(ship)), recording.read_text(encoding="utf-8").splitlines()
    timed = [(float(time), text) for time, text in (line.split(" ", 1) for line in lines if line)]
    return [(time - model.START, each) for time, text in timed for each in monitor.feed(time, text)]


def _first_alert(snapshots: list[tuple[float, api.Snapshot]], name: str) -> float:
    raised = (time for time, each in snapshots if any(alert.id == name for alert in each.alerts))
    return next(raised, math.inf)


def _last_speed(snapshots: list[tuple[float, api.Snapshot]]) -> float:
    advice = snapshots[-1][1].advice
    return advice.speed_kn if advice else math.nan
