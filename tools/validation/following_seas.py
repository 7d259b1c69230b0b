"""The following-sea hazards: needless alarms on a large ship and on quiet days, and dangers that are real."""

import math
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np

from onboard.engine.state.radar_sea import BY_EYE
from onboard.estimate.roll.natural_period import period_from_loading
from onboard.files.ship.ship_file import load_ship
from onboard.hazards.base import Conditions, Level, Levels, chart_grid
from onboard.hazards.following_seas import high_waves, pure_loss, surf_riding
from onboard.ship.model import Ship
from onboard.units import G
from onboard.waves.notation import parse_sea
from tools.common.figures import Figure
from tools.validation._roll_cases import roll_cases

HAZARDS = (surf_riding.HAZARD, high_waves.HAZARD, pure_loss.HAZARD)
TEMPLATES = Path(__file__).resolve().parents[2] / "config" / "ships"
CALM_DEG = 10


def measure(data: Path, quick: bool) -> Iterator[Figure]:
    calm, marked = 0, {"as given": np.zeros(4, int), "judged by eye": np.zeros(4, int)}
    for case in roll_cases(data):
        quiet = case.median_deg < CALM_DEG
        calm += quiet.sum()
        doubted = replace(case.conditions, sea=replace(case.conditions.sea, uncertainty=BY_EYE))
        for counts, conditions in zip(marked.values(), (case.conditions, doubted), strict=True):
            level = np.max([hazard.assess(conditions, case.grid).level for hazard in HAZARDS], axis=0)
            counts += np.bincount(level[quiet], minlength=4)
    for words, counts in marked.items():
        yield Figure(f"DTC, sea {words}: of {calm} calm cells, in danger", counts[Level.DANGER], at_most=0)
        yield Figure(f"DTC, sea {words}: of {calm} calm cells, in caution", counts[Level.CAUTION])

    dtc = load_ship(data / "voyages" / "onset-1.toml")
    onset = sum(
        _cells(replace(dtc, gm=gm), f"hs={hs},tp=13.9") for gm, hs in ((1.5, 6), (1.5, 7), (2.5, 8.5))
    )
    yield Figure("DTC in the onset voyages' seas: cells in danger", onset, at_most=0)
    yield Figure("DTC at GM 0.5 m in Hs 9 m: cells in danger", _cells(replace(dtc, gm=0.5), "hs=9,tp=13"))

    ferry = load_ship(data / "checks" / "fast-craft.toml")
    quiet_days = ("hs=0.3,tp=3", "hs=0.5,tp=4", "hs=1,tp=12", "hs=2,tp=15")
    warned = sum(_cells(ferry, sea, Level.CAUTION) for sea in quiet_days)
    yield Figure("fast ferry on calm days and in low swells: cells not clear", warned, at_most=0)
    red = sum(_cells(ferry, f"hs={hs},t1={3.86 * math.sqrt(hs)}") for hs in (1, 1.5, 2))
    yield Figure("fast ferry in wind seas up to 2 m: cells in danger", red, at_most=0)

    trawler = load_ship(next(TEMPLATES.glob("fish*.toml")))
    yield Figure("trawler in Hs 1.5 m: cells in danger", _cells(trawler, "hs=1.5,tp=6"), at_most=0)
    yield Figure("trawler in a steep Hs 4 m: cells in danger", _cells(trawler, "hs=4,tp=7.5"), at_least=1)
    # IMO's Fn 0.3 is said to come from waves of steepness 1/10, on conventional hulls.
    for ship in (trawler, load_ship(data / "charts" / "s175.toml")):
        lengths, froudes = surf_riding.LENGTH_RATIOS * ship.length, np.linspace(0, 0.6, 601)
        needed = surf_riding.capturing_amplitude(ship, lengths, froudes[:, None] * math.sqrt(G * ship.length))
        least = froudes[(needed <= lengths / 20).any(axis=1).argmax()]
        yield Figure(
            f"{ship.name}: least Fn to surf-ride at steepness 1/10 (IMO: 0.3)", least, "", 0.24, 0.36
        )


def _cells(ship: Ship, sea: str, least: Level = Level.DANGER) -> int:
    waves = replace(parse_sea([f"{sea},from=0"]), uncertainty=BY_EYE)
    conditions = Conditions(ship, waves, period_from_loading(ship))
    level: Levels = np.max([hazard.assess(conditions, chart_grid(ship)).level for hazard in HAZARDS], axis=0)
    return int((level >= least).sum())
