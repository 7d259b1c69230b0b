"""The acceleration on cargo, against one worked out sample by sample from the reference ship's roll."""

import math
import tempfile
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from onboard.estimate.roll.natural_period import NaturalPeriod
from onboard.files.ship.ship_file import load_ship
from onboard.hazards import roll
from onboard.hazards.acceleration import cargo_acceleration
from onboard.hazards.base import Conditions, chart_grid
from onboard.hazards.ensemble.equation import RECORD, RUN_IN, top_height
from onboard.hazards.ensemble.odds import typical
from onboard.units import KNOT, G
from onboard.waves.sea import Sea, WaveSystem
from tools.common.figures import Figure
from tools.validation._reference_ship import model

CASES = (
    ("dtc", 6.0, 6.5, 14, 90, 12),
    ("dtc", 1.5, 8.5, 15, 0, 6),
    ("dtc", 1.5, 6.5, 14, 180, 6),
    ("dtc", 3.0, 8.5, 14, 20, 10),
    ("dtc", 3.0, 6.5, 14, 120, 18),
    ("dtc", 8.0, 7.0, 12, 70, 6),
    ("kcs", 1.0, 7.0, 12, 10, 6),
    ("kcs", 2.5, 6.0, 12, 110, 14),
)
"""The hull, GM, Hs, Tp, the sea's bearing, and her speed in knots. She rolls heavily in each."""


def measure(data: Path, quick: bool) -> Iterator[Figure]:
    errors = []
    for hull, gm, hs, tp, bearing, knots in CASES[:1] if quick else CASES:
        reference = getattr(model(data, "roll" if hull == "dtc" else "ships"), hull)(gm)
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "ship.toml")
            path.write_text(model(data, "ships").ship_file(reference, gm, data.resolve()))
            ship = load_ship(path)
        # Amidships her yaw adds nothing, and the reference has neither sway nor yaw.
        ship = replace(ship, cargo=(replace(ship.cargo[0], x=ship.length / 2),))
        period = NaturalPeriod(*3 * [reference.period], "measured")
        conditions, whole = Conditions(ship, Sea((WaveSystem(hs, tp, 0.0),)), period), chart_grid(ship)
        grid = whole.part(*([each] for each in whole.cell(math.radians(bearing), knots * KNOT)))
        variance = model(data, "seaway").jonswap(hs, tp, 0)
        true = _largest(data, reference, variance, (bearing, knots), top_height(ship), 12 if quick else 160)
        by_roll = typical(roll.outcome_of(conditions, grid).top_accelerations).item()
        shown = cargo_acceleration.assess(conditions, grid).value.item()
        errors.append(100 * (np.array([by_roll, shown]) / true - 1))
        case = f"{hull.upper()} at GM {gm} m, {hs} m on {bearing}° at {knots} kn"
        yield Figure(f"{case}: error of the roll's part, against {true:.2f} g", errors[-1][0], "%")
    for name, each in zip(("the roll's part", "with sway, as shown"), np.abs(errors).T, strict=True):
        yield Figure(f"{name}: median error", np.median(each), "%", at_most=None if quick else 10)
        yield Figure(f"{name}: worst error", each.max(), "%", at_most=None if quick else 10, known_gap=True)


def _largest(
    data: Path, ship: Any, variance: Any, course: tuple[int, int], height: float, runs: int
) -> float:
    """The median of the largest sin φ − h·φ''/g in half an hour."""
    blended, random = model(data, "blended"), np.random.default_rng(1)
    rolls = np.array([blended.motions(ship, variance, *course, random)[:, 2] for _ in range(runs)])
    felt = np.sin(rolls[:, 1:-1]) - height / G * np.diff(rolls, 2) / blended.DT**2
    return float(
        np.median(np.abs(felt[:, round(RUN_IN / blended.DT) : round(RECORD / blended.DT)]).max(axis=1))
    )
