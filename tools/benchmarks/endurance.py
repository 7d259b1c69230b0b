"""Seven days of 10 Hz data at speed through the engine and the log: does memory grow?

The quick form has seven days of ten minutes. It shows only that this runs: the histories are still filling.
"""

import tempfile
from collections.abc import Iterator
from contextlib import closing
from dataclasses import replace
from pathlib import Path

from onboard.logbook.writer import LogWriter, Retention
from onboard.service.live.alert_system import AlertSystem
from onboard.service.voyage import Voyage
from onboard.simulate.scenarios import Order
from tools.benchmarks._live import TEN_HERTZ, megabytes
from tools.common.figures import Figure

START = 1_768_435_200.0
DAYS = 7
LEGS = ((100, 20), (100, 8), (140, 16), (280, 12), (20, 18))
"""Headings and speeds, two hours each, so that alerts come and go."""


def measure(data: Path, quick: bool) -> Iterator[Figure]:
    day = 600 if quick else 86400
    orders = tuple(Order(120 * leg, *LEGS[leg % len(LEGS)]) for leg in range(12 * DAYS))
    scenario, alert_system = replace(TEN_HERTZ, orders=orders), AlertSystem(lambda text: None)
    peaks = [0.0] * DAYS
    with tempfile.TemporaryDirectory() as name:
        with closing(LogWriter(Path(name) / "v.db", Retention(rotate_days=0.9))) as log:
            voyage, due = Voyage(scenario.ship_files(), START, "live", log), START
            for line in scenario.lines(START, DAYS * day / 60):
                voyage.feed(line)
                if line.time >= due:
                    due += 30
                    alert_system.follow(line.time, voyage.snapshot().alerts)
                    log.flush()
                    log.rotate_and_prune()
                    today = int((line.time - START) // day)
                    peaks[today] = max(peaks[today], megabytes("VmRSS"))
        size = sum(path.stat().st_size for path in Path(name).iterdir()) / 1e6
    yield Figure("memory on the first day", peaks[0], "MB")
    for number, peak in enumerate(peaks[1:], start=2):
        yield Figure(f"on day {number}", peak, "MB")
    yield Figure(
        "growth after the first", 100 * (max(peaks[1:]) / peaks[0] - 1), "%", at_most=None if quick else 5
    )
    if not quick:
        yield Figure("log, with a new file each day", size / DAYS, "MB a day", at_most=40)
