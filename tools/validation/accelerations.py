"""Strip theory and the acceleration chart against the published RAOs of the S175 and a supply vessel."""

import csv
from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from pathlib import Path

import numpy as np

from onboard.estimate.roll.natural_period import period_from_loading
from onboard.files.raos.rao_table import read_raos
from onboard.files.ship.ship_file import ShipFiles, build_ship, load_ship
from onboard.hazards.acceleration.vertical_acceleration import HAZARD
from onboard.hazards.base import Conditions, Grid
from onboard.ship.hull.fitted import Particulars, fitted_hull
from onboard.ship.model import Ship
from onboard.ship.seakeeping.rao_grid import DOFS, long_wave_limit
from onboard.ship.seakeeping.raos import ship_raos
from onboard.units import KNOT, G
from onboard.waves.notation import parse_sea
from onboard.waves.spectrum import components
from tools.common.figures import Figure

SUPPLY = b"""
name = "supply"
kind = "cargo"
length_m = 82.8
breadth_m = 19.2
depth_m = 8
block_coefficient = 0.651
max_speed_kn = 14
offsets = "hull.csv"
loading = {draught_m = 6.0, gm_m = 2.14}
"""
JUDGED_SHARE = 0.3
"""Of each sea's largest value: smaller ones are left out."""


def measure(data: Path, quick: bool) -> Iterator[Figure]:
    s175 = load_ship(data / "charts" / "s175.toml")
    fitted = fitted_hull(Particulars(s175.kind, 175, 25.4, s175.depth, 9.5, s175.block_coefficient, None))
    for name, ship, median, worst in (
        ("offsets", s175, 10, 25),
        ("the RAO table", _with_table(s175, data / "raos" / "s175.csv"), 3, 3),
        ("particulars", replace(s175, hull=fitted, knowledge="particulars"), None, None),
    ):
        errors = _vertical_errors(ship, data)
        label = f"S175 vertical acceleration from {name}"
        yield Figure(f"{label}, median error", float(np.median(abs(errors))), "%", at_most=median)
        yield Figure(f"{label}, worst error", float(abs(errors).max()), "%", at_most=worst)
        yield Figure(f"{label}, lowest", float(errors.min()), "%")

    files = {"ship.toml": SUPPLY, "hull.csv": (data / "hulls" / "supply.csv").read_bytes()}
    supply = build_ship(ShipFiles("ship.toml", files))
    for name, ship, dofs, target in (
        ("supply", supply, ("heave", "pitch"), 15),
        ("s175", s175, ("heave", "pitch", "sway"), None),
    ):
        published = _with_table(ship, data / "raos" / f"{name}.csv")
        for dof in dofs:
            worst_error = float(abs(_motion_errors(ship, published, dof)).max())
            yield Figure(f"{ship.name} RMS {dof} at rest, worst error", worst_error, "%", at_most=target)

    raos, omega, bearing = ship_raos(s175), 0.05, np.radians(50)
    ratios = np.array(
        [raos.at(dof, omega, bearing, 0) / long_wave_limit(dof, omega, bearing) for dof in DOFS[:4]]
    )
    yield Figure("S175 at 0.05 rad/s, off the long-wave limits", 100 * abs(ratios - 1).max(), "%", at_most=5)
    speed = s175.max_speed
    overtaken = G / speed * np.linspace(0.8, 1.2, 401)
    heave = abs(raos.at("heave", overtaken, np.pi, speed)).max()
    yield Figure("S175 heave where she overtakes the waves, largest", float(heave), "m/m", at_most=1.5)


def _with_table(ship: Ship, path: Path) -> Ship:
    return replace(ship, rao_table=read_raos(path.name, path.read_bytes(), ship.length))


def _vertical_errors(ship: Ship, data: Path) -> np.ndarray:
    with (data / "charts" / "s175-vertical.csv").open() as file:
        rows = list(csv.DictReader(file))
    headings, speeds = (sorted({float(row[key]) for row in rows}) for key in ("heading_deg", "speed_kn"))
    grid = Grid(np.radians(headings), np.array(speeds) * KNOT)
    errors = []
    for seas in dict.fromkeys(row["seas"] for row in rows):
        sea = parse_sea(seas.replace(";", " ").split())
        points = HAZARD.assess(Conditions(ship, sea, period_from_loading(ship)), grid).points
        own = [row for row in rows if row["seas"] == seas]
        largest = max(float(row["rms_g"]) for row in own)
        for row in own:
            if (truth := float(row["rms_g"])) > JUDGED_SHARE * largest:
                cell = headings.index(float(row["heading_deg"])), speeds.index(float(row["speed_kn"]))
                errors.append(100 * (points[row["point"]][cell] / truth - 1))
    return np.array(errors)


def _motion_errors(ship: Ship, published: Ship, dof: str) -> np.ndarray:
    """In short-crested seas of 6 to 14 s from every 30°."""
    errors = []
    for period, direction in product((6, 8, 10, 12, 14), range(0, 181, 30)):
        waves = components(parse_sea([f"hs=3,tp={period},from={direction}"]))
        own, truth = (
            abs(ship_raos(each).at(dof, waves.omega, waves.direction, 0)) ** 2 @ waves.variance
            for each in (ship, published)
        )
        errors.append(100 * (np.sqrt(own / truth) - 1))
    return np.array(errors)
