"""Voyages of the reference ship, which shares no code with Onboard, and what the bridge was shown on them.

Her model lies in the folder `model`, beside the reference data. It is imported from there.
"""

import importlib
import math
import os
import sys
import tempfile
from collections.abc import Callable, Iterable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, replace
from functools import partial
from multiprocessing import get_context
from pathlib import Path
from types import ModuleType
from typing import Any

import numpy as np

from onboard import api
from onboard.units import KNOT, G

FIRST_SEED = int(os.environ.get("SEEDS", "7000"))
"""Nothing was tuned on the default seeds. Set SEEDS to another number while you tune, such as 8000."""
LIMIT_DEG = 20
TRUTH_RUNS = 96
"""Half hours that the reference ship sails to find the true chance of passing her limit."""
STEADY_BEARINGS = {"head": 0, "bow": 45, "beam": 90, "quartering": 135, "following": 180}


@dataclass(frozen=True)
class Moment:
    """What was shown at one time, and her largest roll since the time before."""

    minute: float
    snapshot: api.Snapshot
    chance: float | None
    """Of passing the roll limit in half an hour, in her own cell of the chart."""
    roll_deg: float

    def has_alert(self, name: str) -> bool:
        """Whether it stands as a warning or an alarm."""
        return any(
            alert.id == name and alert.state != "rectified" and alert.priority != "caution"
            for alert in self.snapshot.alerts
        )


def model(data: Path, name: str) -> ModuleType:
    """One module of the reference ship's model."""
    folder = str(data.parent / "model")
    if folder not in sys.path:
        sys.path.append(folder)
    return importlib.import_module(name)


def in_two_processes(function: Callable[[Path, Any], Any], data: Path, cases: Iterable[Any]) -> list[Any]:
    with ProcessPoolExecutor(2, get_context("spawn"), model, (data, "helm")) as pool:
        return list(pool.map(partial(function, data), cases))


def rising_storm(data: Path, seed: int, tuned: bool = True) -> Any:
    """A sea that grows for about an hour.

    If `tuned`, it is a head or following sea, and she sails within 3 kn of the speed for parametric roll.
    """
    random = np.random.default_rng([23, seed])
    astern = seed % 2
    storm = _storm(
        data,
        seed,
        random,
        180 * astern + random.uniform(-20, 20) if tuned else random.uniform(0, 360),
        knots=random.uniform(5, 20),
        height=random.uniform(0.75, 1.1),
        gm_range=((0.2, 1.0), (0.0, 0.4))[astern] if tuned else (0, 1),
        first_share=random.uniform(0.3, 0.55),
        building=int(random.uniform(45, 80)),
        minutes=120,
    )
    # At this speed she meets a wave of her own length twice in each roll.
    resonant = abs(2 * storm.ship.length / storm.ship.period - math.sqrt(G * storm.ship.length / math.tau))
    knots = round(min(max(resonant / KNOT + random.uniform(-3, 3), 4), 16))
    return replace(storm, knots=knots) if tuned else storm


def steady_storm(data: Path, seed: int, bearing: str) -> Any:
    """A sea that does not change, from one of STEADY_BEARINGS, met at 5 to 20 kn."""
    random = np.random.default_rng([24, seed, STEADY_BEARINGS[bearing]])
    return _storm(
        data,
        seed,
        random,
        random.choice([-1, 1]) * (STEADY_BEARINGS[bearing] + random.uniform(-15, 15)),
        knots=random.uniform(5, 20),
        height=random.uniform(0.45, 1.0),
        first_share=1.0,
        minutes=60,
        veer_deg_per_h=0.0,
    )


def _storm(
    data: Path,
    seed: int,
    random: np.random.Generator,
    bearing: float,
    knots: float,
    height: float,
    gm_range: tuple[float, float] = (0, 1),
    **rest: Any,
) -> Any:
    """Her declared GM is up to 25% wrong. Half of the seas have another shape than the model's usual one."""
    is_large = seed % 3 != 2
    gm = round(float(np.interp(random.uniform(*gm_range), (0, 1), (1.2, 3.0) if is_large else (0.8, 1.8))), 2)
    hull = model(data, "roll").dtc if is_large else model(data, "ships").kcs
    ship = hull(gm, zeta=round(random.uniform(0.03, 0.06), 3))
    hs, tp = (8.5, random.uniform(13, 16)) if is_large else (7.0, random.uniform(11, 13))
    heading = int(random.integers(36)) * 10
    shape = (random.uniform(1, 3.3), random.uniform(2, 10)) if seed // 2 % 2 else ()
    system = (round(hs * height, 1), round(tp, 1), round(heading + bearing) % 360, *shape)
    declared = round(gm * random.uniform(0.75, 1.25), 2)
    storm = model(data, "helm").Storm
    return storm(f"seed {seed}", ship, declared, (system,), heading, round(knots), seed, **rest)


def ship_of(data: Path, storm: Any) -> api.Ship:
    """As her master's ship file gives her, with the GM that he believes."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "ship.toml"
        path.write_text(model(data, "ships").ship_file(storm.ship, storm.declared_gm, data), encoding="utf-8")
        return api.load_ship(path)


def hold_on(data: Path, storm: Any, radars: tuple[bool, ...] = (False,)) -> list[list[Moment]]:
    """Sail and ignore the advice. Each Onboard aboard has a radar or none, and a moment every six seconds."""
    vessel, ship = model(data, "helm").Vessel(storm), ship_of(data, storm)
    # Her waves are drawn by now. The radar tells nothing of their shape.
    vessel.storm = replace(storm, radar=True, systems=tuple(each[:3] for each in storm.systems))
    aboard = [(radar, api.Monitor(ship), []) for radar in radars]
    while vessel.time < 60 * storm.minutes - 1:
        motions = vessel.advance(storm.heading, storm.knots)
        lines, roll = list(vessel.lines(motions)), float(np.degrees(np.abs(motions[:, 2]).max()))
        for radar, monitor, moments in aboard:
            for time, line in lines:
                if radar or not line.startswith("$PWAM"):
                    monitor.feed(time, line)
            moments.append(
                Moment(round(vessel.time / 60, 1), monitor.snapshot(), _chance(monitor, storm), roll)
            )
    return [moments for *_, moments in aboard]


def _chance(monitor: api.Monitor, storm: Any) -> float | None:
    """The chance in her own cell. `monitor.chart()` gives the same, but works out every other cell too."""
    if (chart := monitor._voyage.engine.chart) is None:
        return None
    cell = chart.cell(math.radians(storm.heading), storm.knots * KNOT)
    assert chart.missing is None or not chart.missing[cell]
    return round(chart.layer("roll").map.chance.item(cell), 4)


def true_sea(storm: Any, minute: float) -> tuple[float, ...]:
    """Hs in metres, Tp in seconds, the direction in degrees, and any shape."""
    hs, tp, direction, *shape = storm.systems[0]
    share = float(np.interp(minute, [0, storm.building], [storm.first_share, 1]))
    return hs * share, tp, direction + storm.veer_deg_per_h * (minute - storm.minutes / 2) / 60, *shape


def true_chance(data: Path, storm: Any, minute: float) -> float:
    """The share of half hours in which she would pass her limit, in the sea of that minute."""
    variance = model(data, "seaway").jonswap(*true_sea(storm, minute))
    largest = model(data, "blended").half_hour_maxima(
        storm.ship, variance, [storm.heading], [storm.knots], TRUTH_RUNS, storm.seed
    )
    return float(np.mean(largest > LIMIT_DEG))
