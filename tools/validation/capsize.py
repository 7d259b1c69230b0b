"""The chance of capsize against long direct simulation, on her real GZ curve and on its two lines."""

import math
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np

from onboard.files.ship.ship_file import load_ship
from onboard.ship.model import Ship
from onboard.ship.stability_data import Stability, Surface
from onboard.stability.adrift import Adrift, two_line_rate
from onboard.stability.capsize import adrift, capsize_chance
from onboard.stability.curve import GzCurve, gz_curve
from onboard.units import HOUR
from onboard.waves.sea import Sea, WaveSystem
from tests.ships import trawler
from tests.stability.beam_sea import simulated
from tools.common.figures import Figure

TEMPLATES = Path(__file__).resolve().parents[2] / "config" / "ships"


def measure(data: Path, quick: bool) -> Iterator[Figure]:
    cases = [(ship, tp, shut) for ship, tp in _cases(data) for shut in (False, True)][: 2 if quick else None]
    counted, formula, two_lines = [], [], []
    for ship, sea, terms, shut in _stormy(cases, 0.3):
        rate = _rate(ship, sea, shut) / HOUR
        truth = _counted(terms, 3)
        counted.append(rate / truth)
        formula.append(two_line_rate(terms) / truth)
        if shut and (lines := _two_lines(terms)):
            while (truth := _counted(lines, 1)) < 0.2 / HOUR:
                lines = replace(lines, slope_spectrum=1.3 * lines.slope_spectrum)
            two_lines.append(two_line_rate(lines) / truth)
    yield from _spread("capsize_chance over simulation, at 0.3 an hour", counted)
    if not quick:
        rare = [
            _rate(ship, sea, shut) / HOUR / _counted(terms, 10)
            for ship, sea, terms, shut in _stormy(cases, 0.03)
        ]
        yield from _spread("capsize_chance over simulation, at 0.03 an hour", rare, known_gap=True)
    yield from _spread("plain formula over simulation", formula, known_gap=True)
    yield from _spread("plain formula over simulation of its two lines", two_lines, known_gap=True)


def _spread(name: str, ratios: list[float], known_gap: bool = False) -> Iterator[Figure]:
    yield Figure(f"{name}, least of {len(ratios)}", min(ratios), at_least=1 / 3)
    yield Figure(f"{name}, median", float(np.median(ratios)))
    yield Figure(f"{name}, greatest", max(ratios), at_most=3, known_gap=known_gap)


def _stormy(cases: list[tuple[Ship, float, bool]], rate: float) -> Iterator[tuple[Ship, Sea, Adrift, bool]]:
    """Each case in the sea in which she is said to capsize at this rate an hour."""
    for ship, tp, shut in cases:
        if sea := _sea_for(ship, tp, shut, rate):
            yield ship, sea, replace(adrift(ship, ship.gm, sea), curve=gz_curve(ship, ship.gm, shut)), shut


def _counted(terms: Adrift, records: int) -> float:
    """Capsizes a second."""
    count, seconds = simulated(terms, records)
    return max(count, 0.5) / seconds


def _cases(data: Path) -> Iterator[tuple[Ship, float]]:
    fishing = load_ship(next(TEMPLATES.glob("fish*.toml")))
    # The method's two constants were fitted on other ships and loadings than these.
    ferry = trawler(kind="passenger", length=80, breadth=15, depth=5.5, draught=3.8, gyradius=6.3, gm=1.2)
    boat = trawler(length=18, breadth=4.8, depth=2.2, draught=1.55, gyradius=2.1, gm=0.55)
    coaster = trawler(kind="cargo", length=50, breadth=9, depth=4, draught=3.3, gyradius=3.5, gm=0.7)
    for ship, flooding, windage, periods in (
        (ferry, 20, Surface(700, 5), (10, 12)),
        (boat, 32, Surface(35, 1.2), (5.5, 8)),
        (coaster, 22, None, (8, 11)),
        (replace(fishing, gm=0.6), 35, Surface(120, 2.5), (8, 10)),
        (replace(load_ship(data / "charts" / "s175.toml"), gm=1.8), 25, None, (13, 16)),
    ):
        given = Stability(flooding_angle=math.radians(flooding), windage=windage)
        yield from ((replace(ship, stability=given), tp) for tp in periods)


def _rate(ship: Ship, sea: Sea, shut: bool) -> float:
    """An hour."""
    found = capsize_chance(ship, ship.gm, sea)
    return -math.log1p(-min(found.openings_shut if shut else found.openings_open or 0.0, 1 - 1e-12))


def _sea_for(ship: Ship, tp: float, shut: bool, rate: float) -> Sea | None:
    """The sea that gives this rate, unless it would be steeper than any sea is."""
    steepest = 0.15 * tp**2
    low, high = 0.2, steepest
    for _ in range(8):
        sea = Sea((WaveSystem(math.sqrt(low * high), tp, 0),))
        low, high = (low, sea.hs) if _rate(ship, sea, shut) > rate else (sea.hs, high)
    return sea if high < steepest else None


def _two_lines(terms: Adrift) -> Adrift | None:
    """With no wind, so that the lines are the formula's own."""
    span = terms.curve.vanishing_angle()
    knee = 2 * terms.curve.area(0, span) / (terms.gm * span)
    if knee >= span:
        return None
    heels = terms.curve.heels
    gz = terms.gm * np.minimum(heels, knee * (span - heels) / (span - knee))
    return replace(terms, curve=GzCurve(heels, gz), wind_lever=0.0)
