"""The time of one sea-state update, on two hours of record at 5 Hz."""

import time
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np

from onboard.estimate.motion.record import MotionRecord
from onboard.estimate.roll.natural_period import period_from_loading
from onboard.estimate.sea.height_check import motion_hs_ratio
from onboard.estimate.sea.sea_state import SeaHints, estimate_sea
from onboard.estimate.sea.wiring import Wiring
from onboard.files.ship.ship_file import load_ship
from tools.common.figures import Figure
from tools.validation._storms import storm


def measure(data: Path, quick: bool) -> Iterator[Figure]:
    ship = replace(load_ship(data / "voyages" / "storm-1.toml"), rao_table=None)
    period = period_from_loading(ship)
    times = np.arange(0, 7200, 0.2)
    # The turns are not in the motions, so no sea fits and the search takes its longest.
    for name, turns in (("one leg", 0 * times), ("a turn every 7 minutes", times // 420 * 0.5)):
        updates, checks = [], []
        for seed in range(2 if quick else 8):
            made, _ = storm(data, 4 * seed, minutes=120)
            record = MotionRecord(*(np.interp(times, made.time, values) for values in vars(made).values()))
            record = replace(record, time=times, heading=record.heading + turns)
            previous = estimate_sea(record, ship, period, SeaHints())
            start = time.process_time()
            estimate = estimate_sea(record, ship, period, SeaHints(previous, 12.0, 1.0))
            middle = time.process_time()
            motion_hs_ratio(record, ship, period, estimate.sea, Wiring())
            updates.append(middle - start)
            checks.append(time.process_time() - middle)
        yield Figure(f"{name}: slowest update", max(updates), "s of CPU", at_most=0.5)
        yield Figure(f"{name}: slowest check of a radar's height", max(checks), "s of CPU")
