"""Passages through a moving storm, planned on a wrong forecast and then sailed in the true weather.

The forecast is three hours late, and 20% low in three storms of four and 20% high in the rest. She follows
the recommended passage, and takes no advice on the way. Each hour's chance of passing the limit comes from
the roll ensemble, so this tests the planning and not the roll equation.
"""

import math
import tempfile
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from multiprocessing import get_context
from pathlib import Path
from typing import NamedTuple

import numpy as np

from onboard.estimate.roll.natural_period import period_from_loading
from onboard.files.ship.ship_file import load_ship
from onboard.hazards import roll
from onboard.hazards.base import Conditions
from onboard.passage.forecast import Forecast
from onboard.passage.judge import Judge
from onboard.passage.route import Place, Route, Waypoint, along_rhumb_line
from onboard.passage.routing.router import Router, Wishes
from onboard.passage.sailing import HERE, Passage
from onboard.simulate.weather import Storm
from onboard.units import HOUR, KNOT
from onboard.waves.sea import Sea, WaveSystem
from tools.common.figures import Figure
from tools.validation.closed_loop import FLEET, SHIP, START

STORMS, DAYS = range(100, 124), 4
"""The router was developed on storms with seeds under 100."""


class Outcome(NamedTuple):
    holding_on: float
    following: float
    """The expected number of half hours past the limit."""
    is_changed: bool
    delay_h: float
    fuel_share: float
    new_waypoints: int


def measure(data: Path, quick: bool) -> Iterator[Figure]:
    if quick:
        return
    with ProcessPoolExecutor(2, get_context("spawn")) as pool:
        outcomes = list(pool.map(sail, STORMS))
    held, followed = np.sum([outcome[:2] for outcome in outcomes], axis=0)
    yield Figure(f"half hours past the limit in {len(STORMS)} storms, holding on", held)
    yield Figure("following the plan, as a share of that", 100 * followed / held, "%", at_most=10)
    dangerous = [each for each in outcomes if each.holding_on >= 1]
    yield Figure("storms with one such half hour or more, holding on", len(dangerous))
    yield Figure("of those, given no other passage", sum(not e.is_changed for e in dangerous), at_most=0)
    yield Figure("of those, not cut to a fifth", sum(e.following > e.holding_on / 5 for e in dangerous))
    changed = [each for each in outcomes if each.is_changed]
    delay_h, fuel_share, waypoints = np.array([each[3:] for each in changed]).T
    yield Figure(f"delay of the {len(changed)} changed passages, median", np.median(delay_h), "h", at_most=8)
    yield Figure("the longest", delay_h.max(), "h")
    yield Figure("those that are over 24 h late", (delay_h > 24).sum())
    yield Figure("those that burn over twice the fuel", (fuel_share > 2).sum())
    yield Figure("the most fuel", fuel_share.max(), "times")
    yield Figure("their extra fuel, median", 100 * np.median(fuel_share - 1), "%")
    yield Figure("their new waypoints, median", np.median(waypoints))
    yield Figure("the most", waypoints.max())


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
    given = replace(true, forecast=wrong)
    best = Router(given, Wishes(in_port=True)).best.passage
    held, followed = (_sailed(each, true.forecast) for each in (given, best))
    return Outcome(
        _past_the_limit(held),
        _past_the_limit(followed),
        best is not given,
        (followed.arrival - held.arrival) / HOUR,
        followed.fuel / held.fuel,
        len(best.route.waypoints) - len(given.route.waypoints),
    )


def _sailed(orders: Passage, weather: Forecast) -> Passage:
    return replace(orders, forecast=weather, judge=Judge(orders.judge.conditions, [roll.HAZARD]))


def _past_the_limit(sailed: Passage) -> float:
    maps = ((step.lasts, step.as_forecast.layers[0].map) for step in sailed.steps if step.as_forecast)
    return sum(lasts / 1800 * float(found.chance[HERE]) for lasts, found in maps if found.chance is not None)
