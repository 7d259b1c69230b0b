"""Added resistance and the speed that she can make, against reference tables."""

import csv
import math
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from onboard.files.ship.ship_file import ShipFiles, build_ship
from onboard.hazards.reachable_speed import reachable_speeds
from onboard.ship.seakeeping.added_resistance import Particulars, from_motions, from_reflection
from onboard.units import KNOT, G
from onboard.waves.sea import Sea, WaveSystem
from onboard.waves.wind import Wind
from tools.common.figures import Figure

SHIP = """name = "Ship"
kind = "{kind}"
length_m = {L}
breadth_m = {B}
depth_m = {depth}
block_coefficient = {Cb}
max_speed_kn = {max_speed_kn}
[loading]
draught_m = {d}
gm_m = 1
"""


def measure(data: Path, quick: bool) -> Iterator[Figure]:
    for table, error, what, unit, most in (
        ("snnm.csv", _resistance_error, "SNNM's two parts", "", 0.001),
        ("attainable-speed.csv", _speed_error, "the speed she can make", "kn", 0.3),
    ):
        with (data / "checks" / table).open(encoding="utf-8") as file:
            yield Figure(f"{what}, worst error", max(map(error, csv.DictReader(file))), unit, at_most=most)


def _resistance_error(texts: dict[str, str]) -> float:
    row = {key: float(text) for key, text in texts.items()}
    hull = Particulars(*(row[key] for key in ("L", "B", "d", "Cb", "kyy", "LE", "LR")))
    omega = np.sqrt(math.tau * G / (row["lambda_over_L"] * hull.length))
    wave = hull, omega, np.radians(row["wave_bearing_deg"]), row["speed_kn"] * KNOT
    return float(
        max(abs(from_motions(*wave) - row["motion_M"]), abs(from_reflection(*wave) - row["reflection_F"]))
    )


def _speed_error(row: dict[str, str]) -> float:
    ship = build_ship(ShipFiles("ship.toml", {"ship.toml": SHIP.format(**row).encode()}))
    bearing = math.radians(float(row["wave_and_wind_bearing_deg"]))
    sea = Sea((WaveSystem(float(row["hs_m"]), float(row["tp_s"]), bearing),))
    speed = reachable_speeds(ship, sea, Wind(float(row["wind_m_s"]), bearing), np.zeros(1))[0]
    return abs(speed / KNOT - float(row["speed_kn"]))
