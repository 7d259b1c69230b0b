"""The onset detector on the reference voyages and recordings, and on a simulated fleet with poor sensors."""

import math
import statistics
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from onboard.estimate.resonant_roll.onset import HEAVY, OnsetDetector
from onboard.estimate.roll.natural_period import NaturalPeriod, period_from_loading
from onboard.files.ship.ship_file import load_ship
from onboard.nmea.decoder import Decoder
from onboard.readings import Motion
from onboard.sources.recorded.recording import read_recordings
from tools.common.figures import Figure
from tools.validation._rolling_fleet import COUNT, SEAS, STEP, Run, read_raos, sail
from tools.validation.sea_state import records

SEED = 3
"""Not that of any fleet on which the thresholds were chosen."""
RUN_HOURS = COUNT * STEP / 3600
ORDINARY_ROLL = math.radians(2.7)
"""A standard deviation."""
FAST_GROWTH = 1.5
QUICK_CASES = ("onset", "passage-04", "swell-3", "storm-5")
"""Those that roll the most."""
QUICK_SEAS = ("head", "following", "quartering")


@dataclass
class Watch:
    """What a detector said over one record."""

    alarms: list[float] = field(default_factory=list)
    fast_unclear: list[float] = field(default_factory=list)
    reached_at: float | None = None
    kind_then: str | None = None

    def lead(self, raised: list[float]) -> float:
        """From the first alarm to the first roll past the limit; zero if there was none in time."""
        return max(self.reached_at - raised[0], 0.0) if raised and self.reached_at else 0.0


def measure(data: Path, quick: bool) -> Iterator[Figure]:
    yield from _recorded(data, quick)
    yield from _ordinary_rolling(data, quick)
    yield from _simulated(data, quick)


def _watch(samples: Iterable[tuple], limit: float, period: NaturalPeriod) -> Watch:
    detector, watch, kind, fast = OnsetDetector(limit), Watch(), None, False
    for time, roll, pitch, heave in samples:
        if watch.reached_at is None and roll is not None and abs(roll) >= limit:
            watch.reached_at, watch.kind_then = time, kind
        finding = detector.on_sample(time, roll, pitch, heave, period)
        before, kind = kind, finding and finding.kind
        if kind == "parametric" != before:
            watch.alarms.append(time)
        was_fast, fast = fast, kind == "unclear" and (fast or finding.growth >= FAST_GROWTH)
        if fast and not was_fast:
            watch.fast_unclear.append(time)
    return watch


def _replayed(paths: list[Path], ship_file: Path) -> list[Watch]:
    """One for each motion sensor."""
    ship, decoder, samples = load_ship(ship_file), Decoder(), defaultdict(list)
    for line in read_recordings(paths, lambda _: None):
        for device, reading in decoder.decode(line):
            if isinstance(reading, Motion):
                samples[device].append((line.time, reading.roll, reading.pitch, reading.heave))
    return [_watch(one, ship.roll_limit, period_from_loading(ship)) for one in samples.values()]


def _recorded(data: Path, quick: bool) -> Iterator[Figure]:
    quiet = []
    for ship_file in sorted((data / "voyages").glob("*.toml")):
        # coupled-2 rolls parametrically, and coupled_voyages judges it.
        if ship_file.stem == "coupled-2" or (quick and not ship_file.stem.startswith(QUICK_CASES)):
            continue
        (watch,) = _replayed([ship_file.with_suffix(".nmea.gz")], ship_file)
        if ship_file.stem.startswith("onset"):
            yield Figure(f"{ship_file.stem}: lead on 20°", watch.lead(watch.alarms), "s", at_least=1)
        else:
            quiet.append(watch)
    yield Figure(f"alarms on {len(quiet)} other voyages", sum(len(w.alarms) for w in quiet), at_most=0)
    real = [
        watch
        for ship_file in sorted((data / "recordings").glob("*/ship.toml"))
        for watch in _replayed(sorted(ship_file.parent.glob("*.gz")), ship_file)
    ]
    yield Figure(f"alarms from {len(real)} real sensors", sum(len(w.alarms) for w in real), at_most=0)


def _ordinary_rolling(data: Path, quick: bool) -> Iterator[Figure]:
    """Real roll, scaled up. Shifting the pitch in time gives more records, in which any lock is by chance."""
    watches = []
    for ship_file in sorted((data / "recordings").glob("*/ship.toml")):
        ship = load_ship(ship_file)
        for record in records(sorted(ship_file.parent.glob("*.gz"))).values():
            roll = (record.roll - np.nanmean(record.roll)) / np.nanstd(record.roll) * ORDINARY_ROLL
            for shift in range(0, 600, 200 if quick else 10):
                samples = np.array([record.time, roll, np.roll(record.pitch, shift), record.heave]).T.tolist()
                watches.append(_watch(samples, ship.roll_limit, period_from_loading(ship)))
    name = f"alerts in {len(watches)} records of real roll, scaled to {math.degrees(ORDINARY_ROLL):.1f}°"
    yield Figure(name, sum(len(watch.alarms) for watch in watches), at_most=0)


def _sensed(run: Run, roll: np.ndarray, rng: np.random.Generator, roll_only: bool = False) -> Watch:
    """At 1 to 5 Hz, off the centreline, with a list, noise, jitter, lost lines and a wrong natural period."""
    kept = np.arange(0, COUNT, rng.choice([2, 5, 10]))
    kept = kept[(rng.random(kept.size) > 0.01) & (np.abs(kept - rng.integers(COUNT)) * STEP > 5)]
    time = kept * STEP + rng.uniform(0, 0.08, kept.size)
    heave = run.heave - rng.uniform(-0.03, 0.03) * run.length * roll
    motions = np.array([roll + math.radians(rng.uniform(-2, 2)), run.pitch + 0.02 * roll, heave])[:, kept]
    motions += rng.normal(size=motions.shape) * [[math.radians(0.1)], [math.radians(0.05)], [0.05]]
    rolls, pitches, heaves = motions.tolist()
    none = [None] * kept.size
    if roll_only:
        pitches = heaves = none
    period = run.period * math.exp(rng.uniform(-0.35, 0.35))
    samples = zip(time.tolist(), rolls, pitches, heaves, strict=True)
    return _watch(samples, run.limit, NaturalPeriod(period, period, period, "loading"))


def _simulated(data: Path, quick: bool) -> Iterator[Figure]:
    raos, rng = read_raos(data / "raos" / "s175.csv"), np.random.default_rng(SEED)
    events, forced, mild, blind_events, blind_forced = [], [], [], [], []
    for sea in QUICK_SEAS if quick else SEAS:
        runs = sail(raos, sea, 4 if quick else 100 if sea in ("head", "following") else 50, rng)
        watches = [_sensed(run, run.forced_roll, rng) for run in runs]
        forced += watches
        name = f"false alarms in {len(runs) * RUN_HOURS:g} h of steady GM, {sea} seas"
        yield Figure(name, sum(len(watch.alarms) for watch in watches))
        for run in runs:
            largest = np.abs(run.roll).max() / run.limit
            if largest < HEAVY:
                mild.append(_sensed(run, run.roll, rng))
            elif largest > 1 and np.abs(run.forced_roll).max() < HEAVY * run.limit:
                events.append((run, _sensed(run, run.roll, rng)))
                blind_events.append(_sensed(run, run.roll, rng, roll_only=True))
            blind_forced.append(_sensed(run, run.forced_roll, rng, roll_only=True))

    hours = len(forced) * RUN_HOURS
    rate = sum(len(watch.alarms) for watch in forced) / hours
    yield Figure(f"false alarms over {hours:g} h", rate, "an hour", at_most=None if quick else 0.1)
    heavy = [watch.kind_then for watch in forced if watch.reached_at]
    if heavy:
        named = 100 * heavy.count("synchronous") / len(heavy)
        yield Figure(f"of {len(heavy)} forced rolls past the limit, named synchronous by then", named, "%")
    name = f"alarms in {len(mild) * RUN_HOURS:g} h when GM varied but the roll stayed under half the limit"
    yield Figure(name, sum(len(watch.alarms) for watch in mild))

    events = [(run, watch) for run, watch in events if watch.reached_at]
    leads = [(lead, lead / run.period) for run, watch in events if (lead := watch.lead(watch.alarms))]
    name = f"of {len(events)} parametric rolls past the limit, warned of in time"
    yield Figure(name, 100 * len(leads) / len(events), "%", at_least=None if quick else 90, known_gap=True)
    yield Figure(
        "  alarm standing then", 100 * np.mean([w.kind_then == "parametric" for _, w in events]), "%"
    )
    large = [watch.lead(watch.alarms) > 0 for run, watch in events if run.length > 200]
    if large:
        yield Figure(f"  warned of in time, the {len(large)} ships over 200 m", 100 * np.mean(large), "%")
    for unit, values in zip(("s", "cycles"), zip(*leads, strict=True), strict=True):
        yield Figure("  lead, median", statistics.median(values), unit)
        yield Figure("  lead, tenth percentile", np.percentile(values, 10), unit)
        yield Figure("  lead, worst", min(values), unit)

    warned = [watch.lead(watch.fast_unclear) > 0 for watch in blind_events if watch.reached_at]
    yield Figure(f"roll alone, growth of {FAST_GROWTH}: seen in time", 100 * np.mean(warned), "%")
    yield Figure("  and in forced roll", sum(len(w.fast_unclear) for w in blind_forced) / hours, "an hour")
