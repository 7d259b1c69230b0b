"""The sea from motions: on the simulated storms, more of their kind, and two real sensors side by side."""

import csv
import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import fields, replace
from pathlib import Path

import numpy as np

from onboard.estimate.motion.history import MotionHistory
from onboard.estimate.motion.record import MotionRecord
from onboard.estimate.roll.natural_period import period_from_loading
from onboard.estimate.sea.sea_state import SeaEstimate, SeaHints, estimate_sea
from onboard.files.ship.ship_file import load_ship
from onboard.nmea.decoder import Decoder
from onboard.readings import GroundTrack, Heading, Motion
from onboard.ship.model import Ship
from onboard.sources.recorded.recording import read_recordings
from onboard.units import signed_angle
from onboard.waves.peak import spectral_peak
from tools.common.figures import Figure
from tools.validation._storms import Truth, storm

TARGETS = {"table": (8, 5, 10), "offsets": (15, 10, 20)}
"""Median errors in Hs and Tp, %, and in direction, degrees."""
OWN_SEEDS = range(1000, 1048)


def measure(data: Path, quick: bool) -> Iterator[Figure]:
    with_table = load_ship(data / "voyages" / "storm-1.toml")
    sets = {"storm-*": shared_storms(data)}
    if not quick:
        sets["own storms"] = [storm(data, seed) for seed in OWN_SEEDS]
    for name, cases in sets.items():
        for source, ship in (("table", with_table), ("offsets", replace(with_table, rao_table=None))):
            results = [(followed(record, ship, 1 if quick else 4), truth) for record, truth in cases]
            yield from _accuracy(f"{name}, {source}", results, TARGETS[source], judge_worst=name == "storm-*")
    yield from _real(data / "recordings")


def shared_storms(data: Path) -> list[tuple[MotionRecord, Truth]]:
    with (data / "voyages" / "truth.csv").open(encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file) if row["case"].startswith("storm")]
    return [
        (
            next(iter(records([data / "voyages" / f"{row['case']}.nmea.gz"]).values())),
            Truth(float(row["hs_m"]), float(row["tp_s"]), math.radians(float(row["from_deg"]))),
        )
        for row in rows
    ]


def records(paths: list[Path]) -> dict[str, MotionRecord]:
    """Each motion sensor's record, with the latest heading and speed over ground from any device."""
    decoder = Decoder()
    histories: dict[str, MotionHistory] = defaultdict(MotionHistory)
    heading = speed = None
    for line in read_recordings(paths, lambda warning: None):
        for device, reading in decoder.decode(line):
            if isinstance(reading, Heading):
                heading = reading.angle
            elif isinstance(reading, GroundTrack):
                speed = reading.speed
            elif isinstance(reading, Motion):
                histories[device].add(line.time, (reading.roll, reading.pitch, reading.heave), heading, speed)
    return {device: history.record(-math.inf) for device, history in histories.items()}


def followed(record: MotionRecord, ship: Ship, updates: int) -> list[SeaEstimate]:
    """The last few estimates, three minutes apart, each with the one before as its hint."""
    estimates: list[SeaEstimate] = []
    for back in reversed(range(updates)):
        kept = record.time <= record.time[-1] - 180 * back
        part = MotionRecord(*(getattr(record, field.name)[kept] for field in fields(record)))
        hints = SeaHints(estimates[-1] if estimates else None)
        if estimate := estimate_sea(part, ship, period_from_loading(ship), hints):
            estimates.append(estimate)
    return estimates


def errors(estimate: SeaEstimate, truth: Truth) -> tuple[float, float, float]:
    """Signed: Hs and Tp in %, direction in degrees."""
    found = _as_truth(estimate)
    turn = math.degrees(signed_angle(found.direction - truth.direction))
    return 100 * (found.hs / truth.hs - 1), 100 * (found.tp / truth.tp - 1), turn


def _holds(estimate: SeaEstimate, truth: Truth) -> tuple[bool, bool, bool]:
    first, last = estimate.direction
    return (
        estimate.hs[0] <= truth.hs <= estimate.hs[1],
        estimate.tp[0] <= truth.tp <= estimate.tp[1],
        (truth.direction - first) % math.tau <= (last - first) % math.tau,
    )


def _as_truth(estimate: SeaEstimate) -> Truth:
    return Truth(estimate.sea.hs, *spectral_peak(estimate.sea))


def _accuracy(
    label: str,
    results: list[tuple[list[SeaEstimate], Truth]],
    targets: tuple[int, int, int],
    judge_worst: bool,
) -> Iterator[Figure]:
    wrong = np.array([errors(estimates[-1], truth) for estimates, truth in results])
    held = np.mean([_holds(estimates[-1], truth) for estimates, truth in results], axis=0)
    moves = [errors(run[i], _as_truth(run[i - 1])) for run, _ in results for i in range(1, len(run))]
    for i, (name, unit) in enumerate((("Hs", "%"), ("Tp", "%"), ("direction", "deg"))):
        yield Figure(f"{label}: {name}, median error", np.median(abs(wrong[:, i])), unit, at_most=targets[i])
        yield Figure(f"{label}: {name}, intervals that hold the truth", 100 * held[i], "%")
        if moves:
            move = np.quantile(np.abs(moves)[:, i], 0.9)
            yield Figure(f"{label}: {name}, move between updates, 90th percentile", move, unit)
    yield Figure(f"{label}: bias in Hs", wrong[:, 0].mean(), "%")
    yield Figure(f"{label}: Hs, lowest", wrong[:, 0].min(), "%")
    yield Figure(
        f"{label}: worst direction", abs(wrong[:, 2]).max(), "deg", at_most=45 if judge_worst else None
    )
    yield Figure(f"{label}: directions over 45 deg off, of {len(results)}", (abs(wrong[:, 2]) > 45).sum())
    yield Figure(f"{label}: not usable", sum(not run[-1].usable for run, _ in results), at_most=0)


def _real(folder: Path) -> Iterator[Figure]:
    found = {}
    for name in ("palmer", "gould"):
        ship = load_ship(folder / name / "ship.toml")
        for device, record in records(sorted((folder / name).glob("*.gz"))).items():
            estimate = found[device.split("/")[0]] = followed(record, ship, 3)[-1]
            peak = _as_truth(estimate)
            label = f"{name}, {device} (Tp {peak.tp:.1f} s from {math.degrees(peak.direction):.0f} deg)"
            yield Figure(f"{label}: Hs", estimate.sea.hs, "m")
            yield Figure(f"{label}: usable", estimate.usable, at_least=1)
    hs, tp, turn = errors(found["seap"], _as_truth(found["s330"]))
    yield Figure("palmer's two sensors differ in Hs by", abs(hs), "%", at_most=10)
    yield Figure("palmer's two sensors differ in Tp by", abs(tp), "%", at_most=10)
    yield Figure("palmer's two sensors differ in direction by", abs(turn), "deg", at_most=15)
