"""Strip theory's heave and pitch against amplitudes measured in towing tanks. Reported, not judged."""

import csv
import math
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from onboard.files.ship.ship_file import load_ship
from onboard.ship.seakeeping.raos import ship_raos
from onboard.units import KNOT, G
from tools.common.figures import Figure

SMALL = 0.3
"""Amplitudes under this are compared by difference, and the others by ratio."""


def measure(data: Path, quick: bool) -> Iterator[Figure]:
    with (data / "tank" / "measured-raos.csv").open() as file:
        rows = [row for row in csv.DictReader(file) if row["dof"] != "roll"]
    ships = {name: load_ship(data / "tank" / f"{name}.toml") for name in {row["ship"] for row in rows}}
    pairs = defaultdict(list)
    for row in rows:
        ship = ships[row["ship"]]
        k = math.tau / (float(row["wave_length_over_l"]) * ship.length)
        bearing, speed = math.radians(float(row["wave_bearing_deg"])), float(row["speed_kn"]) * KNOT
        ours = abs(ship_raos(ship).at(row["dof"], math.sqrt(G * k), bearing, speed))
        pairs[row["ship"], row["dof"]].append(
            (ours / k if row["dof"] == "pitch" else ours, float(row["amplitude"]))
        )
    for (name, dof), values in pairs.items():
        ours, measured = np.array(values).T
        large = measured >= SMALL
        errors = 100 * (ours[large] / measured[large] - 1)
        yield Figure(f"{name} {dof}, {large.sum()} runs: median error", np.median(abs(errors)), "%")
        yield Figure(f"{name} {dof}: lowest", errors.min(), "%")
        yield Figure(f"{name} {dof}: highest", errors.max(), "%")
        if not large.all():
            yield Figure(
                f"{name} {dof}: small amplitudes, worst difference", abs(ours - measured)[~large].max()
            )
