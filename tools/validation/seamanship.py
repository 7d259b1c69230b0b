"""The advice for ten ships, from calm to survival, held against what their masters would accept.

The rules are written again here, on the JSON of the chart and the advice alone.
"""

import csv
import math
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from onboard.advice.course import Course
from onboard.estimate.roll.natural_period import period_from_loading
from onboard.facts.advice import RollsMore
from onboard.files.ship.ship_file import load_ship
from onboard.hazards.base import Conditions
from onboard.hazards.chart import Chart, compute_chart
from onboard.review.what_if import WhatIf
from onboard.ship.model import Ship
from onboard.snapshot import AdviceView
from onboard.units import KNOT
from onboard.waves.sea import Sea, WaveSystem
from tools.common.figures import Figure

BIG_SHIP = 100
SEAS = {
    "big": ((5, 10), (6.5, 14), (8, 12), (9, 15), (11, 16), (13, 16)),
    "small": ((0.6, 4), (1, 5), (1.5, 5.8), (2, 7), (3, 8), (4.5, 9), (6, 10)),
}
"""Hs and Tp."""
ORDINARY_HS, RAREST = (1, 3.5), 50
"""The ordinary seas are the North Atlantic's between these heights that come at least so often in 100,000."""
TP_OVER_TZ = 1.3
SLOW, SERVICE = 0.4, 0.85
"""Shares of her full speed."""
SMALL_CHANCE = 0.03
RULES = (
    "no advice",
    "above her reachable speed",
    "a turn over 45° where her chance of harm is under 3%",
    "an order to more roll, with no other hazard as the stated reason",
    "turned round when slowing would do",
    "a small vessel turned to run fast before a high sea",
    "a small vessel beam-on or running in a breaking sea",
    "a fast craft turned to run at 70% of the waves' speed",
    "an order without the best speed on her own course",
)


def measure(data: Path, quick: bool) -> Iterator[Figure]:
    ships = [load_ship(file) for file in sorted((data / "cases" / "orders").glob("*.toml"))]
    broken, count, long_way = Counter[str](), 0, 0
    for ship in ships[2::4] if quick else ships:
        seas = SEAS["big" if ship.length > BIG_SHIP else "small"]
        for chart in (charted(ship, *sea) for sea in (seas[1::3] if quick else seas)):
            for own, advice in (*advised(chart, SLOW), *advised(chart, SERVICE)):
                broken.update(faults(chart, own, advice))
                count, long_way = count + 1, long_way + bool(advice and advice.long_way)
    yield Figure("courses asked about", count)
    yield Figure("turns the long way round", long_way)
    for rule in RULES:
        yield Figure(rule, broken[rule], at_most=0)
    if not quick:
        big = [ship for ship in ships if ship.length > BIG_SHIP]
        worst = max(needless_orders(charted(ship, *sea)) for ship in big for sea in _ordinary_seas(data))
        yield Figure(
            "ordinary seas: most headings with an order for a chance under 3%", worst, "%", at_most=5
        )


def _ordinary_seas(data: Path) -> Iterator[tuple[float, float]]:
    with (data / "checks" / "north-atlantic-scatter.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            if ORDINARY_HS[0] <= (hs := float(row.pop("hs_m"))) <= ORDINARY_HS[1]:
                usual = (
                    float(name.removeprefix("tz_")) for name, count in row.items() if float(count) >= RAREST
                )
                yield from ((hs, TP_OVER_TZ * tz) for tz in usual)


def charted(ship: Ship, hs: float, tp: float) -> Chart:
    return compute_chart(Conditions(ship, Sea((WaveSystem(hs, tp, 0.0),)), period_from_loading(ship)))


def advised(chart: Chart, share_of_speed: float) -> Iterator[tuple[Course, AdviceView | None]]:
    """With one wave system the two sides are alike."""
    ship = chart.conditions.ship
    speed = max(round(share_of_speed * ship.max_speed / KNOT) * KNOT, ship.min_speed)
    for heading in range(0, 181, 10):
        own = Course(math.radians(heading), speed)
        yield own, WhatIf(chart, own).advice


def needless_orders(chart: Chart) -> float:
    """Return the per cent of headings on which she gets an order although her chance of harm is small."""
    answers = [advice for _, advice in advised(chart, SERVICE) if advice and advice.here]
    return 100 * float(
        np.mean([each.action != "hold" and each.here.chance < SMALL_CHANCE for each in answers])
    )


def faults(chart: Chart, own: Course, advice: AdviceView | None) -> Iterator[str]:
    if advice is None or advice.here is None:
        yield RULES[0]
        return
    ship, sea, view = chart.conditions.ship, chart.conditions.sea.peak, chart.view
    # She may be held back to the speed that she can make, which is then the speed that she wants.
    here, there = (
        chart.cell(own.heading, (advice.wanted_speed_kn or 0) * KNOT),
        chart.cell(math.radians(advice.heading_deg), advice.speed_kn * KNOT),
    )
    bearing, knots = min(advice.heading_deg, 360 - advice.heading_deg), advice.speed_kn
    turn = abs((advice.heading_deg - math.degrees(own.heading) + 180) % 360 - 180)
    level, wavelength, least = np.array(view.level), 1.56 * sea.tp**2, ship.min_speed / KNOT or 4
    roll = np.array(view.hazards["roll"].value) if "roll" in view.hazards else np.zeros(level.shape)
    is_told = any(isinstance(fact, RollsMore) for fact in advice.reason_facts)
    slower = level[here[0], chart.cell(0, least * KNOT)[1] : here[1]]
    is_high = sea.hs > 0.04 * ship.length and wavelength > 0.8 * ship.length
    runs, is_small = is_high and bearing >= 135 and turn > 15, ship.length < 45
    tests = (
        knots > max(view.reachable_speed_kn[there[0]], least) + 0.05,
        turn > 45 and advice.here.chance < SMALL_CHANCE,
        turn > 0 and roll[there] > max(1.2 * roll[here], roll[here] + 2) and not is_told,
        turn > 90 and (slower == "clear").any(),
        is_small and runs and not (level[there] == "clear" and knots < 1.4 * math.sqrt(ship.length)),
        is_small and is_high and bearing >= 60 and sea.hs > min(0.3 * ship.length, max(0.05 * wavelength, 2)),
        ship.kind == "fast-craft" and runs and knots * KNOT >= 0.7 * wavelength / sea.tp,
        advice.action != "hold" and all(option.kind != "speed" for option in advice.options),
    )
    yield from (rule for rule, fails in zip(RULES[1:], tests, strict=True) if fails)
