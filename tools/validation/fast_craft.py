"""The fast-craft hazard against its report's worked cases, and against another tank's measurements."""

import csv
import math
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np

from onboard.estimate.roll.natural_period import period_from_loading
from onboard.files.ship.ship_file import load_ship
from onboard.hazards.base import Conditions, Grid
from onboard.hazards.fast_craft.seat_acceleration import HAZARD
from onboard.ship.seakeeping.planing import peak_accelerations
from onboard.units import KNOT
from onboard.waves.notation import parse_sea
from tools.common.figures import Figure


def measure(data: Path, quick: bool) -> Iterator[Figure]:
    ferry = load_ship(data / "checks" / "fast-craft.toml")
    worked = replace(ferry, length=18.1, breadth=18.1 / 4.11, deadrise=math.radians(24))
    case_2 = 0.9 * float(peak_accelerations(worked, 8, 3.013, 6.7, 20 * KNOT).downward)
    case_3 = float(peak_accelerations(worked, 8, 1.0, 6.7, 25 * KNOT).downward)
    yield Figure("worked case 2, with its factor of 0.9", case_2, "g", at_least=1.955, at_most=1.965)
    yield Figure("worked case 3", case_3, "g", at_least=0.9235, at_most=0.9245)

    ratios = []
    with (data / "checks" / "fast-craft-tank.csv").open() as file:
        for row in csv.DictReader(file):
            sea = parse_sea([f"hs={row['hs_m']},t1={row['t1_s']},from=0"])
            grid = Grid(np.zeros(1), np.array([float(row["speed_kn"]) * KNOT]))
            chart = HAZARD.assess(Conditions(ferry, sea, period_from_loading(ferry)), grid)
            ratios.append(chart.points["row 1"].item() / float(row["expected_max_downward_g"]))
    yield Figure("prediction over tank measurement, lowest", min(ratios), at_least=0.95)
    yield Figure("prediction over tank measurement, median", float(np.median(ratios)), at_most=1.15)
    yield Figure("prediction over tank measurement, highest", max(ratios))

    with (data / "checks" / "jci-three-points.csv").open() as file:
        rows = list(csv.DictReader(file))
    for column in (name for name in rows[0] if name.startswith("downward_g_station_")):
        station = float(column.rpartition("_")[2])
        ratios = [
            peak_accelerations(
                ferry, station, float(row["hs_m"]), float(row["t1_s"]), float(row["speed_kn"]) * KNOT
            ).downward
            / float(row[column])
            for row in rows
        ]
        yield Figure(f"station {station}: prediction over tank, lowest", min(ratios), at_least=1)
        yield Figure(f"station {station}: prediction over tank, highest", max(ratios))
