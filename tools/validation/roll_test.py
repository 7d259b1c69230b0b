"""The roll test on a tank recording, on simulated harbour tests, and on recordings that hold no decay."""

import math
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from onboard.cli.installing.roll_test import roll_by_sensor
from onboard.estimate.roll.decay import RollTest, analyse
from tests.estimate.sallying import sallied
from tools.common.figures import Figure


def measure(data: Path, quick: bool) -> Iterator[Figure]:
    (test,) = _tests(data / "recordings" / "kvlcc2-roll-decay.nmea.gz")
    yield Figure("KVLCC2 roll period", test.period.value, "s", 20.7, 21.1)
    yield Figure("KVLCC2 linear damping", test.linear)
    yield Figure("KVLCC2 cubic damping", test.cubic or 0.0)

    random, count = np.random.default_rng(7), 20 if quick else 150
    errors, covered = [], []
    for seed in range(count):
        period, linear, peak = np.exp(random.uniform(np.log([3.5, 0.01, 2]), np.log([30, 0.1, 10])))
        cubic = random.uniform(0, 1.5)
        how = {"stiffening": random.uniform(-2, 3), "noise_deg": random.uniform(0, 0.1), "seed": seed}
        how |= {"list_deg": random.uniform(-3, 3), "free": random.uniform(6, 20)}
        found = analyse(*sallied(period, linear, cubic, peak, 1 + seed % 3, random.choice([1, 2, 10]), **how))
        if found:
            # Damping is compared where it was measured: at half the first amplitude.
            square = 3 / 8 * math.radians(peak / 2) ** 2
            damping = (found.linear + (found.cubic or 0) * square) / (linear + cubic * square)
            errors.append([found.period.value / period - 1, damping - 1])
            covered.append(found.period.low <= period <= found.period.high)
    period_error, damping_error = 100 * np.abs(errors).T
    yield Figure(f"of {count} simulated tests, found", 100 * len(errors) / count, "%", at_least=95)
    yield Figure("period, median error", np.median(period_error), "%")
    yield Figure("period, worst error", period_error.max(), "%", at_most=2)
    yield Figure("period inside its 90% interval", 100 * np.mean(covered), "%", at_least=85)
    yield Figure("damping, median error", np.median(damping_error), "%")
    yield Figure("damping, worst error", damping_error.max(), "%")

    voyages = sorted((data / "voyages").glob("*.nmea.gz"))[:: 8 if quick else 1]
    false = sum(bool(_tests(path)) for path in voyages)
    yield Figure(
        f"of {len(voyages)} voyages with their speed hidden, taken for a roll test",
        false,
        at_most=0,
        known_gap=True,
    )


def _tests(path: Path) -> list[RollTest]:
    return [test for series in roll_by_sensor(path, math.inf) if (test := analyse(*series))]
