"""CPU time for a new loading's RAOs, for the same from the cache, and for the acceleration layers."""

import os
import tempfile
import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path
from unittest.mock import patch

import numpy as np

from onboard.estimate.roll.natural_period import period_from_loading
from onboard.files.ship.ship_file import load_ship
from onboard.hazards import roll
from onboard.hazards.acceleration import lateral_acceleration, vertical_acceleration
from onboard.hazards.base import Conditions, chart_grid
from onboard.ship.seakeeping.raos import effective_slope, ship_raos
from onboard.waves.notation import parse_sea
from onboard.waves.sea import SeaUncertainty
from tools.common.figures import Figure


def measure(data: Path, quick: bool) -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as folder, patch.dict(os.environ, ONBOARD_CACHE=folder):
        for name, most in (("a new loading", 10), ("the cache", 0.2)):
            ship = load_ship(data / "voyages" / "onset-1.toml")
            seconds = _seconds(ship_raos(ship).at, "roll", 0.5, 1.0, 5.0)
            yield Figure(f"the DTC's RAOs from {name}", seconds, "s", at_most=most)
    waves = np.linspace(0.2, 2, 20_000), np.linspace(-7, 7, 20_000)
    yield Figure("effective slope of 20,000 waves", _seconds(effective_slope, ship, *waves), "s")

    sea = parse_sea(["hs=5,tp=14,from=290", "hs=3,tp=8,from=20"])
    conditions = Conditions(
        ship, replace(sea, uncertainty=SeaUncertainty(0.1, 0.05, 0.2)), period_from_loading(ship)
    )
    grids = [chart_grid(ship) for _ in range(3)]
    for grid in grids:
        roll.outcome_of(conditions, grid)  # A chart has its roll already. The `chart` benchmark times that.
    for hazard in (vertical_acceleration.HAZARD, lateral_acceleration.HAZARD):
        seconds = min(_seconds(hazard.assess, conditions, grid) for grid in grids)
        yield Figure(f"{hazard.name} in an uncertain crossing sea", seconds, "s", at_most=0.1)


def _seconds(work: Callable[..., object], *arguments: object) -> float:
    start = time.process_time()
    work(*arguments)
    return time.process_time() - start
