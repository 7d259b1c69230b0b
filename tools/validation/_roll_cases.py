"""The simulated roll charts of charts/roll-coupled.csv, for the checks that score against them."""

import csv
import itertools
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np

from onboard.estimate.roll.natural_period import period_from_loading
from onboard.files.ship.ship_file import load_ship
from onboard.hazards.base import Conditions, Grid
from onboard.units import KNOT, Array
from onboard.waves.notation import parse_sea

COLUMNS = ("heading_deg", "speed_kn", "median_max_deg", "p90_max_deg", "largest_deg", "share_over_20_deg")


class RollCase(NamedTuple):
    """One ship in one sea, as `onboard polar` would take her, and her largest rolls by [heading][speed]."""

    name: str
    conditions: Conditions
    grid: Grid
    median_deg: Array
    p90_deg: Array
    largest_deg: Array
    share_over_20_deg: Array


def roll_cases(data: Path) -> Iterator[RollCase]:
    with (data / "charts" / "roll-coupled.csv").open() as file:
        rows = list(csv.DictReader(file))
    for (name, seas), group in itertools.groupby(rows, lambda row: (row["ship"], row["seas"])):
        headings, speeds, *rolls = np.array([[row[column] for column in COLUMNS] for row in group], float).T
        grid = Grid(np.radians(np.unique(headings)), np.unique(speeds) * KNOT)
        ship = load_ship(data / "charts" / f"{name}.toml")
        conditions = Conditions(ship, parse_sea(seas.split()), period_from_loading(ship))
        yield RollCase(name, conditions, grid, *(roll.reshape(grid.shape) for roll in rolls))
