"""Whole replays with a radar that is wrong, an inclinometer alone, or her damping left to be learnt."""

import csv
import math
import re
import tempfile
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from datetime import datetime
from functools import partial
from pathlib import Path

import numpy as np

from onboard.files.ship.ship_file import ShipFiles, build_ship, read_ship_files
from onboard.nmea import encode
from onboard.nmea.profile import DeviceProfile
from onboard.readings import Line, Waves
from onboard.service.playback.replay import replay
from onboard.service.playback.replay_input import ReplayInput
from onboard.ship.roll.damping import roll_damping
from onboard.simulate.instruments import Fit
from onboard.simulate.scenarios import Order, Scenario
from onboard.snapshot import Snapshot
from onboard.sources.recorded.recording import read_recordings
from onboard.units import KNOT
from tools.common.figures import Figure
from tools.validation._own_voyages import SMALL, ship_text

DANGERS = {"roll-risk", "vertical-acceleration", "lateral-acceleration", "following-sea"}
CALM_CASES = ("storm-1", "storm-3", "storm-6", "coupled-3", "coupled-4", "coupled-5")
"""In which the true sea calls for no warning."""


def measure(data: Path, quick: bool) -> Iterator[Figure]:
    if not quick:
        for part in (_radar_too_high, _damping, _onsets):
            yield from part(data / "voyages")


def _onsets(folder: Path) -> Iterator[Figure]:
    for case in ("onset-1", "onset-2", "onset-3"):
        raised = _warned(_played(folder, case, profile=DeviceProfile(waves_towards=True), minutes=31))
        for alert in ("roll-risk", "sensor-suspect"):
            lead = raised["roll-limit"] - raised.get(alert, math.inf)
            yield Figure(
                f"{case}, radar reversed: {alert} before 20°",
                lead,
                "s",
                at_least=1 if alert == "roll-risk" else None,
            )
        raised = _warned(_played(folder, case, _roll_alone, minutes=31))
        lead = raised["roll-limit"] - raised.get("roll-growing", math.inf)
        yield Figure(f"{case}, roll alone and no sea: a warning before 20°", lead, "s", at_least=1)


def _radar_too_high(folder: Path) -> Iterator[Figure]:
    truths = {}
    for table in ("truth.csv", "coupled-truth.csv"):
        with (folder / table).open(encoding="utf-8") as file:
            truths |= {row["case"]: row for row in csv.DictReader(file)}
    for case in CALM_CASES:
        hs, tp, direction = (float(truths[case][key]) for key in ("hs_m", "tp_s", "from_deg"))
        waves = Waves(2.5 * hs, tp, math.radians(direction))
        snapshots = _played(folder, case, partial(_with_radar, waves), minutes=25)
        needless = sorted(_warned(snapshots).keys() & (DANGERS | {"sensor-suspect"}))
        yield Figure(
            f"{case}, radar 2.5 times too high: Hs error",
            100 * (snapshots[-1].sea.hs_m / hs - 1),
            "%",
            -40,
            40,
        )
        yield Figure(f"  warnings {needless}", len(needless), at_most=0)


def _damping(folder: Path) -> Iterator[Figure]:
    ratios = [_score(_played(folder, f"coupled-{number}", undamped=True)[-1]) for number in range(1, 6)]
    yield Figure(
        f"coupled-*, damping left out: predicted over measured roll {np.round(ratios, 2)}",
        np.median(ratios),
        "",
        0.8,
        1.35,
    )
    for factor in (1 / 3, 3):
        ratios = [_small_ship(seed, factor) for seed in range(6)]
        yield Figure(
            f"small ships with {factor:.2g} of the damping estimated {np.round(ratios, 2)}",
            np.median(ratios),
            "",
            0.8,
            1.35,
        )


def _small_ship(seed: int, factor: float) -> float:
    random, text = np.random.default_rng([41, seed]), ship_text(SMALL[seed % 2], 0.8)
    files, knots = ShipFiles("ship.toml", {"ship.toml": text.encode()}), round(random.uniform(4, 10))
    ship = build_ship(files)
    estimate = roll_damping(ship, ship.roll_period_at(ship.gm), np.array([knots * KNOT]))
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder) / "true.toml").write_text(
            f"{text}damping_linear = {factor * estimate.linear[0]:.4f}\n"
            f"damping_cubic = {factor * estimate.cubic[0]:.3f}\n"
        )
        hs, tp, direction = random.uniform(0.8, 1.6), random.uniform(5.5, 8.5), random.uniform(50, 130)
        sea = f"hs={hs:.1f},tp={tp:.1f},from={direction:.0f}"
        scenario = Scenario(path, (sea,), (Order(0, 0, knots),), 45, 1, Fit(motion_hz=2, noise=0.02), seed)
        *_, last = replay([ReplayInput(files, 1.8e9, scenario.lines(1.8e9))])
    return _score(last)


def _score(last: Snapshot) -> float:
    return last.motion.predicted_roll_deg / last.motion.largest_roll_deg


def _played(
    folder: Path,
    case: str,
    edit: Callable[[Iterable[Line]], Iterable[Line]] = iter,
    profile: DeviceProfile | None = None,
    undamped: bool = False,
    minutes: float = math.inf,
) -> list[Snapshot]:
    files = read_ship_files(folder / f"{case}.toml")
    if undamped:
        files = replace(
            files,
            contents={**files.contents, files.name: re.sub(rb"damping_.*", b"", files.contents[files.name])},
        )
    lines = list(edit(read_recordings([folder / f"{case}.nmea.gz"], print)))
    lines = [line for line in lines if line.time < lines[0].time + 60 * minutes]
    return list(
        replay([ReplayInput(files, lines[0].time, lines, profiles={case: profile} if profile else {})])
    )


def _with_radar(waves: Waves, lines: Iterable[Line]) -> Iterator[Line]:
    due = 0.0
    for line in lines:
        if line.time >= due:
            due = line.time + 60
            yield Line(line.time, "radar", encode.pwam(line.time, waves))
        yield line


def _roll_alone(lines: Iterable[Line]) -> Iterator[Line]:
    for line in lines:
        if line.text.startswith("$PSXN,23"):
            yield line._replace(text=encode.sentence(f"IIXDR,A,{line.text.split(',')[2]},D,ROLL"))
        elif not line.text.startswith("$P"):
            yield line


def _warned(snapshots: list[Snapshot]) -> dict[str, float]:
    """When each alert was first more than a caution."""
    return {
        alert.id: datetime.fromisoformat(snapshot.time).timestamp()
        for snapshot in reversed(snapshots)
        for alert in snapshot.alerts
        if alert.priority != "caution"
    }
