"""The advice for ships of 12 to 318 m, from calm to survival, held against the rules of seamanship.

The rules are written again here, on the chart's JSON alone.
"""

import math
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from onboard.advice.course import Course
from onboard.estimate.roll.natural_period import period_from_loading
from onboard.files.ship_file import load_ship
from onboard.hazards.base import Conditions
from onboard.hazards.chart import Chart, compute_chart
from onboard.review.what_if import WhatIf
from onboard.snapshot import AdviceView
from onboard.units import KNOT
from onboard.waves.sea import Sea, WaveSystem
from tools.common.figures import Figure

SEAS = ((0.5, 5), (1.5, 6.5), (2.5, 8), (4, 9.5), (5.5, 14), (6, 10), (8, 12), (9, 14), (12, 15))
SERVICE = 0.9
"""Of full speed."""
RULES = (
    "no advice",
    "above her reachable speed",
    "holds on in danger when slowing would ease her",
    "nothing clear, and not hove to though she could be",
    "hove to in parametric roll",
    "a small vessel sent running",
    "a small vessel beam-on or running in a breaking sea",
    "a fast craft sent running at 70% of the waves' speed",
    "a ship over 140 m not told to hold in Hs 2.5 m",
)


def measure(data: Path, quick: bool) -> Iterator[Figure]:
    broken, count = Counter[str](), 0
    for chart in charts(data, quick):
        for own, advice in advised(chart):
            broken.update(faults(chart, own, advice))
            count += 1
    yield Figure("orders", count)
    for rule in RULES:
        yield Figure(rule, broken[rule], at_most=0)


def charts(data: Path, quick: bool) -> Iterator[Chart]:
    files = [
        *sorted((data / "cases" / "bridge").glob("*.toml")),
        *sorted(Path(__file__).parents[2].glob("config/ships/*.toml")),
    ]
    for ship in map(load_ship, files[1::4] if quick else files):
        for hs, tp in SEAS[2::4] if quick else SEAS:
            yield compute_chart(Conditions(ship, Sea((WaveSystem(hs, tp, 0.0),)), period_from_loading(ship)))


def advised(chart: Chart) -> Iterator[tuple[Course, AdviceView | None]]:
    """With one wave system the two sides are alike."""
    ship = chart.conditions.ship
    for heading in range(0, 181, 10):
        for share in (0.35, SERVICE):
            own = Course(
                math.radians(heading), max(round(share * ship.max_speed / KNOT) * KNOT, ship.min_speed)
            )
            yield own, WhatIf(chart, own).advice


def faults(chart: Chart, own: Course, advice: AdviceView | None) -> Iterator[str]:
    if advice is None:
        yield RULES[0]
        return
    ship, sea, view = chart.conditions.ship, chart.conditions.sea.peak, chart.view
    here, there = chart.cell(*own), chart.cell(math.radians(advice.heading_deg), advice.speed_kn * KNOT)
    bearing, knots = min(advice.heading_deg, 360 - advice.heading_deg), advice.speed_kn
    level, wavelength = np.array(view.level), 1.56 * sea.tp**2
    least = ship.min_speed / KNOT or 4
    slowest = chart.cell(0, least * KNOT)[1]
    weighed = [layer.map.severity for layer in chart.ruling if layer.hazard.danger_weight]
    severity = np.max(weighed, axis=0)[here[0]]
    eased = severity[slowest : here[1]].min(initial=np.inf) < 0.9 * severity[here[1]]
    hove_to = 20 <= bearing <= 40 and there[1] == slowest
    roll = chart.layer("roll")
    rolling = np.zeros(level.shape, bool) if roll is None else roll.map.severity >= 1
    parametric = rolling & (roll is not None and roll.map.kind == "parametric_roll")
    could_heave_to = any(
        view.reachable_speed_kn[row] >= least
        and not rolling[row, slowest]
        and (level[row, slowest] != "danger" or level[there] == "danger")
        for row in (2, 3, 4)
    )
    big = sea.hs > 0.04 * ship.length and wavelength > 0.8 * ship.length
    # Keeping a clear course in a sea that is not heavy is no order to run.
    heavy = sea.hs >= (0.15 * ship.length if ship.kind == "fast-craft" else min(0.08 * ship.length, 2))
    kept = level[there] == "clear" and not heavy and abs(bearing - math.degrees(own.heading)) <= 15
    running, small = big and bearing >= 135 and not kept, ship.length < 45
    tests = (
        knots > view.reachable_speed_kn[there[0]] + 0.05,
        level[here] == "danger" and here == there and eased,
        advice.action == "nothing-clear" and could_heave_to and not hove_to,
        hove_to and parametric[there],
        small and running and not (level[there] == "clear" and knots < 1.4 * math.sqrt(ship.length)),
        small and big and bearing >= 60 and (sea.hs > 0.3 * ship.length or sea.hs > 0.05 * wavelength),
        ship.kind == "fast-craft" and running and knots * KNOT >= 0.7 * wavelength / sea.tp,
        ship.length > 140 and sea.hs == 2.5 and own.speed > ship.max_speed / 2 and advice.action != "hold",
    )
    yield from (rule for rule, fails in zip(RULES[1:], tests, strict=True) if fails)
