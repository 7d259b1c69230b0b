"""Roll damping against reference values and a tank's decays, and the DTC against ClassNK's findings."""

import csv
import math
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from statistics import NormalDist

import numpy as np

from onboard.estimate.roll.natural_period import NaturalPeriod
from onboard.files.ship.ship_file import load_ship
from onboard.hazards.base import DANGER_CHANCE, Conditions, chart_grid
from onboard.hazards.class_method.parametric_guidance import HAZARD
from onboard.ship.model import BilgeKeels, Ship
from onboard.ship.roll import ikeda
from onboard.ship.roll.damping import roll_damping
from onboard.units import KNOT
from onboard.waves.notation import parse_sea
from tools.common.figures import Figure

PERIODS = (6.5, 8.5, 10.5, 12.5)
"""Tz, s: those of the journal's figure 7. Its figure 6 shows the worst period at each height."""
SECTORS = {"head and bow seas": np.r_[-6:7], "following and quartering seas": np.r_[12:25]}
HEAD, FOLLOWING = SECTORS
FINDINGS = {
    (1.5, 2.5, FOLLOWING): {"at_least": 25, "known_gap": True},
    (1.5, 4.5, FOLLOWING): {"at_least": 25},
    (1.5, 6.5, HEAD): {"at_most": 25, "known_gap": True},
    (2.5, 6.5, HEAD): {"at_least": 25},
    (3.5, 6.5, HEAD): {"at_least": 25, "known_gap": True},
    (4.5, 6.5, HEAD): {"at_most": 25},
    (4.5, 6.5, FOLLOWING): {"at_most": 25},
}
"""By GM, Hs and sector. The journal's text gives no angles, so its findings are read against a 25° limit."""


def measure(data: Path, quick: bool) -> Iterator[Figure]:
    with (data / "checks" / "ikeda.csv").open() as file:
        errors = [_errors({key: float(value) for key, value in row.items()}) for row in csv.DictReader(file)]
    for part, worst in zip(ikeda.Parts._fields, np.max(errors, axis=0), strict=True):
        yield Figure(f"Ikeda's {part.replace('_', ' ')} part, worst error", 100 * worst, "%", at_most=1)

    yield from _against_decays(data / "tank")

    dtc = load_ship(data / "charts" / "soft-heavy.toml")
    dtc = replace(
        dtc,
        damping_linear=None,
        damping_cubic=None,
        bilge_keels=BilgeKeels(0.4, 0.2 * dtc.length),
    )
    for gm in (1.5, 2.5, 3.5, 4.5):
        for hs in (2.5, 4.5, 6.5):
            roll = _worst_of_periods(dtc, gm, hs)
            case = f"DTC at GM {gm} m (T {dtc.roll_period_at(gm):.1f} s), Hs {hs} m"
            for name, headings in SECTORS.items():
                if (target := FINDINGS.get((gm, hs, name))) or not quick:
                    yield Figure(f"{case}: largest roll, {name}", roll[headings].max(), "deg", **target or {})


def _against_decays(tank: Path) -> Iterator[Figure]:
    """Danger is called on the worst 15% of the runs, so the damping of those is what must not be too high."""
    ship = load_ship(tank / "kvlcc2.toml")
    knots, degrees, measured = np.loadtxt(
        tank / "kvlcc2-damping.csv", delimiter=",", skiprows=1, usecols=(0, 1, 2)
    ).T
    scores = np.array([0, NormalDist().inv_cdf(DANGER_CHANCE)])
    for name, each in (("no keels", ship), ("keels assumed", replace(ship, bilge_keels=None))):
        linear, cubic = roll_damping(each, 21.0, knots * KNOT).at_scores(scores)
        middle, low = (linear + 3 / 8 * cubic * np.radians(degrees)[:, None] ** 2).T / measured
        words = f"KVLCC2, {name}: damping over the tank's"
        yield Figure(f"{words}, least", middle.min())
        yield Figure(f"{words}, most", middle.max())
        yield Figure(f"{words}, most in the runs that call danger", low.max(), at_most=1)


def _errors(row: dict[str, float]) -> np.ndarray:
    case = ikeda.Case(
        length=row["L"],
        breadth=row["B"],
        beaminess=row["B"] / row["d"],
        block=row["Cb"],
        midship=row["Cm"],
        height=row["KG"] / row["d"],
        frequency=math.tau / row["T_roll"] * ikeda.time_scale(row["B"]),
        keel_breadth=row["bbk_over_B"],
        keel_length=row["lbk_over_L"],
    )
    expected = [row[key] for key in ("BF_hat", "BW_hat", "BE_hat", "BBK_hat")]
    return np.abs(np.divide(ikeda.at_rest(case, math.radians(row["roll_deg"])), expected) - 1)


def _worst_of_periods(ship: Ship, gm: float, hs: float) -> np.ndarray:
    period = ship.roll_period_at(gm)
    known = NaturalPeriod(period, period, period, "measured")
    maps = [
        HAZARD.assess(Conditions(ship, parse_sea([f"hs={hs},tz={tz},from=0"]), known), chart_grid(ship))
        for tz in PERIODS
    ]
    return np.max([each.value for each in maps], axis=0)
