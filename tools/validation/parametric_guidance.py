"""The class society's chart against its published findings, and against roll simulated in irregular seas."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np

from onboard.estimate.roll.natural_period import NaturalPeriod, period_from_loading
from onboard.files.ship.ship_file import load_ship
from onboard.hazards.base import Conditions, Level, chart_grid
from onboard.hazards.class_method.parametric_guidance import HAZARD
from onboard.waves.notation import parse_sea
from tools.common.figures import Figure
from tools.validation._roll_cases import roll_cases

CALM_DEG = 10


def measure(data: Path, quick: bool) -> Iterator[Figure]:
    charts = data / "charts"
    for name, heading, seas in (("soft-heavy", 18, "following"), ("medium-storm", 0, "head")):
        ship = load_ship(charts / f"{name}.toml")
        conditions = Conditions(ship, parse_sea(["hs=6.5,tp=14,from=0"]), period_from_loading(ship))
        level = HAZARD.assess(conditions, chart_grid(ship)).level[heading]
        count = int((level == Level.DANGER).sum())
        yield Figure(f"DTC at GM {ship.gm} m, speeds in danger in {seas} seas", count, at_least=1)
    if not quick:  # These have no targets.
        yield from _against_simulation(data)


def _against_simulation(data: Path) -> Iterator[Figure]:
    """A cell is dangerous if its median largest roll reaches the limit, and calm if under CALM_DEG."""
    counts: dict[str, Counter[str]] = {"known period": Counter(), "declared GM": Counter()}
    for case in roll_cases(data):
        ship, declared = case.conditions.ship, case.conditions.roll_period
        dangerous, calm = case.median_deg >= np.degrees(ship.roll_limit), case.median_deg < CALM_DEG
        known = NaturalPeriod(declared.value, declared.value, declared.value, "measured")
        for count, period in zip(counts.values(), (known, declared), strict=True):
            level = HAZARD.assess(replace(case.conditions, roll_period=period), case.grid).level
            count.update(
                dangerous=dangerous.sum(),
                found=(dangerous & (level == Level.DANGER)).sum(),
                missed=(dangerous & (level == Level.CLEAR)).sum(),
                calm=calm.sum(),
                needless=(calm & (level == Level.DANGER)).sum(),
            )
    for label, count in counts.items():
        for words, part, whole in (
            ("dangerous cells shown as danger", "found", "dangerous"),
            ("dangerous cells shown as clear", "missed", "dangerous"),
            ("calm cells shown as danger", "needless", "calm"),
        ):
            yield Figure(f"{label}: of {count[whole]} {words}", 100 * count[part] / count[whole], "%")
