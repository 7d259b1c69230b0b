"""The measured roll period and `gm-mismatch`, through a replay of voyages whose true period is known."""

import csv
import statistics
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from multiprocessing import get_context
from pathlib import Path

from onboard.estimate.roll.natural_period import period_from_loading
from onboard.estimate.roll.seaway_period import estimate_roll_period
from onboard.service.playback.replay import replay_files
from onboard.snapshot import RollPeriodView
from tools.common.figures import Figure
from tools.validation._own_voyages import own_voyage

QUICK_CASES = ("swell-4",)
OWN_SEEDS = range(5000, 5240)


@dataclass(frozen=True)
class Voyage:
    true_period: float
    gm_is_right: bool
    shown: list[RollPeriodView]
    mismatch: list[bool]

    def error_percent(self, view: RollPeriodView) -> float:
        return 100 * abs(view.value_s / self.true_period - 1)

    def held_by(self, view: RollPeriodView) -> bool:
        return view.low_s <= self.true_period <= view.high_s


def measure(data: Path, quick: bool) -> Iterator[Figure]:
    folder = data / "voyages"
    kinds = QUICK_CASES if quick else ("passage", "swell")
    with (folder / "truth.csv").open(encoding="utf-8") as file:
        voyages = [_replayed(folder, row) for row in csv.DictReader(file) if row["case"].startswith(kinds)]

    errors = [voyage.error_percent(voyage.shown[-1]) for voyage in voyages]
    # One voyage gives no median or share worth judging.
    yield Figure(
        "final error, median", statistics.median(errors), "%", at_most=None if quick else 2, known_gap=True
    )
    yield Figure("final error, worst", max(errors), "%", at_most=6, known_gap=True)
    held = statistics.mean(voyage.held_by(voyage.shown[-1]) for voyage in voyages)
    yield Figure("final intervals that hold the truth", 100 * held, "%", at_least=None if quick else 80)

    along = [(voyage, view) for voyage in voyages for view in voyage.shown if view.source == "measured"]
    held = statistics.mean(voyage.held_by(view) for voyage, view in along)
    yield Figure(
        "time the measured interval holds the truth", 100 * held, "%", at_least=None if quick else 80
    )
    yield Figure("worst error at any time", max(voyage.error_percent(view) for voyage, view in along), "%")

    needless = sum(any(voyage.mismatch) for voyage in voyages if voyage.gm_is_right)
    yield Figure("voyages with a needless gm-mismatch", needless, at_most=0)
    missed = sum(not voyage.mismatch[-1] for voyage in voyages if not voyage.gm_is_right)
    yield Figure("voyages that end with a wrong GM unnoticed", missed, at_most=0)
    if quick:
        return
    with ProcessPoolExecutor(2, get_context("spawn")) as pool:
        found = [each for each in pool.map(_own, OWN_SEEDS) if each]
    errors, outside = [error for error, _ in found], [error for error, held in found if not held]
    yield Figure(f"own voyages with an estimate, of {len(OWN_SEEDS)}", len(found))
    yield Figure("  median error", statistics.median(errors), "%", at_most=2)
    yield Figure(f"  worst error, with {sum(error > 6 for error in errors)} over 6%", max(errors), "%")
    yield Figure("  intervals that hold the truth", 100 - 100 * len(outside) / len(found), "%", at_least=90)
    yield Figure("  worst error outside its interval", max(outside, default=0), "%", at_most=6)


def _own(seed: int) -> tuple[float, bool] | None:
    voyage = own_voyage(seed)
    found, truth = estimate_roll_period(voyage.record, voyage.ship), period_from_loading(voyage.truth).value
    return found and (100 * abs(found.value / truth - 1), found.low <= truth <= found.high)


def _replayed(folder: Path, truth: dict[str, str]) -> Voyage:
    shown, mismatch = [], []
    for snapshot in replay_files([folder / f"{truth['case']}.nmea.gz"], folder / f"{truth['case']}.toml"):
        shown.append(snapshot.roll_period)
        mismatch.append(any(a.id == "gm-mismatch" and a.state != "rectified" for a in snapshot.alerts))
    return Voyage(float(truth["roll_period_s"]), truth["gm_m"] == truth["declared_gm_m"], shown, mismatch)
