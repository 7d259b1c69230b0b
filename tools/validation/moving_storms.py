"""Passages through a moving storm, planned on a wrong forecast and then sailed in the true weather.

The forecast is three hours late, and 20% low in three storms of four and 20% high in the rest. She follows
the plan's first way out, or holds on if there is none, and takes no advice on the way. Each hour's chance
of passing the limit comes from the roll ensemble, so this tests the planning and not the roll equation.
"""

import math
import tempfile
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from multiprocessing import get_context
from pathlib import Path
from typing import NamedTuple, get_args

import numpy as np

from onboard.estimate.roll.natural_period import period_from_loading
from onboard.files.ship_file import load_ship
from onboard.hazards import roll
from onboard.hazards.base import Conditions
from onboard.passage.forecast import Forecast
from onboard.passage.judge import Judge
from onboard.passage.route import Place, Route, Waypoint, along_rhumb_line
from onboard.passage.sailing import HERE, Passage
from onboard.passage.ways_out import ways_out
from onboard.plan import WayOutKind
from onboard.simulate.weather import Storm
from onboard.units import HOUR, KNOT
from onboard.waves.sea import Sea, WaveSystem
from tools.common.figures import Figure
from tools.validation.closed_loop import FLEET, SHIP, START

STORMS, DAYS = 24, 4


class Outcome(NamedTuple):
    holding_on: float
    following: float
    """The expected number of half hours past the limit."""
    kind: str
    delay_h: float


def measure(data: Path, quick: bool) -> Iterator[Figure]:
    if quick:
        return
    with ProcessPoolExecutor(2, get_context("spawn")) as pool:
        outcomes = list(pool.map(sail, range(STORMS)))
    held, followed = np.sum([outcome[:2] for outcome in outcomes], axis=0)
    yield Figure(f"half hours past the limit in {STORMS} storms, holding on", held)
    yield Figure("following the plan, as a share of that", 100 * followed / held, "%", at_most=20)
    dangerous = [each for each in outcomes if each.holding_on >= 1]
    yield Figure("storms with one such half hour or more, holding on", len(dangerous))
    yield Figure("of those, not cut to a fifth", sum(e.following > e.holding_on / 5 for e in dangerous))
    for kind in get_args(WayOutKind):
        yield Figure(f"first way out: {kind}", sum(each.kind == kind for each in outcomes))
    yield Figure("its delay, median", float(np.median([e.delay_h for e in outcomes if e.kind])), "h")


def passage_and_storm(seed: int, days: float = DAYS) -> tuple[Passage, Storm]:
    """Slow steaming into the middle of a storm, whose sea is ahead or astern. The forecast is right."""
    random, particulars = np.random.default_rng([17, seed]), FLEET[seed % len(FLEET)]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "ship.toml"
        path.write_text(SHIP.format(gm=random.uniform(1.3, 2.6), **particulars), encoding="utf-8")
        ship = load_ship(path)
    course, speed = math.radians((90, 270)[seed % 2] + random.uniform(-15, 15)), random.integers(8, 15) * KNOT
    start, hour = Place(42, -170), random.uniform(36, 60)
    route = Route((Waypoint(start), Waypoint(along_rhumb_line(start, course, speed * days * 24 * HOUR))))
    tp = math.sqrt(ship.length / 1.56) * random.uniform(0.9, 1.1)
    sea = WaveSystem(min(random.uniform(6, 9), tp**2 / 17), tp, math.radians(270 + random.uniform(-25, 25)))
    centre = route.at(speed * hour * HOUR).place
    storm = Storm(
        centre, hour, random.uniform(45, 100), random.uniform(18, 32), random.uniform(200, 400), sea
    )
    judge = Judge(Conditions(ship, Sea(()), period_from_loading(ship)))
    return Passage(judge, storm.forecast(START, round(days) + 6), route, START, float(speed)), storm


def sail(seed: int) -> Outcome:
    true, storm = passage_and_storm(seed)
    wrong = storm.forecast(START, DAYS + 6, height=1.2 if seed % 8 > 5 else 0.8, late_h=3)
    ways = ways_out(replace(true, forecast=wrong), get_args(WayOutKind))
    held = _past_the_limit(true, true.forecast)
    if not ways:
        return Outcome(held, held, "", 0)
    view, changed = min(ways, key=lambda way: way.view.rank)
    return Outcome(held, _past_the_limit(changed, true.forecast), view.kind, view.delay_h)


def _past_the_limit(orders: Passage, weather: Forecast) -> float:
    sailed = replace(orders, forecast=weather, judge=Judge(orders.judge.conditions, [roll.HAZARD]))
    maps = ((step.lasts, step.as_forecast.layers[0].map) for step in sailed.steps if step.as_forecast)
    return sum(lasts / 1800 * float(found.chance[HERE]) for lasts, found in maps if found.chance is not None)
