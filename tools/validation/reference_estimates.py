"""The reference ship in steady seas with no radar: the errors of the estimates, and their 90% intervals."""

import math
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from tools.common.figures import Figure
from tools.validation import _reference_ship as reference

VOYAGES = {"head": 40, "bow": 20, "beam": 20, "quartering": 20, "following": 40}
MINUTES = (30, 45, 60)
"""When each voyage's estimates are read."""
QUANTITIES = ("Hs", "Tp", "direction", "roll period")


def measure(data: Path, quick: bool) -> Iterator[Figure]:
    if quick:
        errors, held = _sail(data, reference.steady_storm(data, reference.FIRST_SEED, "head"))[-1]
        yield Figure("one head sea: error in Hs", abs(errors[0]), "%", at_most=20)
        yield Figure("  intervals that hold the truth, of 4", sum(held), at_least=3)
        return
    for bearing, count in VOYAGES.items():
        storms = [
            reference.steady_storm(data, reference.FIRST_SEED + number, bearing) for number in range(count)
        ]
        errors, held = np.concatenate(reference.in_two_processes(_sail, data, storms)).swapaxes(0, 1)
        yield Figure(f"{bearing} seas, {count} voyages: bias in Hs", np.median(errors[:, 0]), "%")
        for name, error, holds in zip(QUANTITIES, np.abs(errors).T, held.T, strict=True):
            unit, most = "deg" if name == "direction" else "%", 10 if name == "Hs" else None
            yield Figure(f"  {name}: median error", np.median(error), unit, at_most=most)
            yield Figure(f"  {name}: intervals that hold the truth", 100 * holds.mean(), "%", at_least=85)


def _sail(data: Path, storm: Any) -> list[tuple[list[float], list[bool]]]:
    (moments,) = reference.hold_on(data, storm)
    hs, tp, direction, *_ = reference.true_sea(storm, 0)
    read = []
    for snapshot in (each.snapshot for each in moments if each.minute in MINUTES):
        sea, period, truth = snapshot.sea, snapshot.roll_period, storm.ship.period
        if sea is None:
            read.append(([math.inf] * 4, [False] * 4))
            continue
        turn = (sea.from_deg - direction + 180) % 360 - 180
        errors = [
            100 * (sea.hs_m / hs - 1),
            100 * (sea.tp_s / tp - 1),
            turn,
            100 * (period.value_s / truth - 1),
        ]
        held = [
            sea.hs_low_m <= hs <= sea.hs_high_m,
            sea.tp_low_s <= tp <= sea.tp_high_s,
            abs(turn) <= sea.from_within_deg,
            period.low_s <= truth <= period.high_s,
        ]
        read.append((errors, held))
    return read
