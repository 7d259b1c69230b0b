"""A ferry's day and a trawler's day, on the reference model for small craft."""

import math
import os
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from onboard.facts.advice import RideAllows
from onboard.units import signed_angle
from tools.common.figures import Figure
from tools.validation import _reference_ship as reference
from tools.validation._boat_days import Aboard, Day, later, sounding

FIRST_SEED = int(os.environ.get("SEEDS", "200"))
FERRIES = (
    ((18, 4.2, 1.8, 0.8, 0.44, 1.8, 28, 0.4), 1.5, 5.6, 25),
    ((22, 5, 2, 0.9, 0.45, 2, 32, 0.4), 1.8, 6, 28),
)
"""Each ferry's particulars, and the Hs, Tp and speed of her crossing. Nothing was tuned on these days."""
TRAWLERS = (((17, 6, 3.1, 2.4, 0.52, 0.7, 9), 1.8), ((21, 6.8, 3.8, 2.9, 0.55, 0.7, 10), 2.1))
"""Each trawler's particulars, and the Hs in which she tows."""
REACTION, KNOTS_A_SECOND = 10, 0.5
"""The skipper obeys an order after this many seconds, and her speed then changes at this rate."""
EASY_G = 0.58
SENSORS = {True: "with heave", False: "with attitude alone"}


class Crossing(NamedTuple):
    drops_holding_on: int
    drops_on_advice: int
    orders: int
    alerts_in_flat_water: int
    alerts_in_easy_sea: int


def measure(data: Path, quick: bool) -> Iterator[Figure]:
    model, seeds = reference.model(data, "small_craft"), range(FIRST_SEED, FIRST_SEED + (1 if quick else 10))
    delays = [_snag(model, seed) for seed in seeds]
    yield Figure("gear fast: latest alarm after the heel starts", max(delays), "s", at_least=0, at_most=60)
    if quick:
        yield Figure("warning before the first 1 g drop", _lead(model, seeds[0], False), "s", at_least=10)
        return
    for heave, name in SENSORS.items():
        leads = np.array([_lead(model, seed, heave) for seed in seeds])
        yield Figure(
            f"{name}: warned 10 s before the first 1 g drop", 100 * np.mean(leads >= 10), "%", at_least=90
        )
        yield Figure("  median lead", np.median(leads), "s")
    held, advised, orders, in_flat_water, in_easy_sea = np.array([_crossing(model, seed) for seed in seeds]).T
    cut = 100 * (1 - advised.sum() / held.sum())
    yield Figure(f"of {held.sum()} drops over 1 g, avoided on the advice", cut, "%", at_least=90)
    yield Figure("  changes of the speed named in a crossing, median", np.median(orders))
    yield Figure("alerts that sound in shelter or at the berth", in_flat_water.sum(), at_most=0)
    yield Figure(
        f"the same in a sea whose hardest drop is {EASY_G} g", in_easy_sea.sum(), at_most=0, known_gap=True
    )
    alerts, turns = zip(*(_tow(model, seed) for seed in seeds), strict=True)
    yield Figure(
        f"ordinary tows and hauls with an alert that sounds {sorted(set().union(*alerts))}",
        sum(map(bool, alerts)),
        at_most=0,
    )
    yield Figure("  the largest turn that is ordered", max(turns), "deg", at_most=30)
    lateness = np.array([_icing(model, seed) for seed in seeds])
    yield Figure(
        "icing: latest warning after she fails her criteria",
        lateness.max(),
        "min",
        at_most=10,
        known_gap=True,
    )
    yield Figure(
        f"  warned before she fails {lateness.round().tolist()}",
        100 * np.mean(lateness < 0),
        "%",
        at_least=51,
        known_gap=True,
    )


def _ferry(model: Any, seed: int, minute: float, share: float = 1.0) -> tuple[Any, Day, float]:
    """Return the boat, her day from this minute on with this share of the usual sea, and its period."""
    particulars, hs, tp, knots = FERRIES[seed % 2]
    day = partial(model.crossing, hs=share * hs, knots=knots)
    return model.Boat("fast-craft", *particulars), later(day, minute), tp


def _drops(model: Any, boat: Any, motions: Any) -> Any:
    """Return the downward acceleration at her front row, in g."""
    return model.drop_g(motions, boat.length / 4)[3:-3]


def _hard_drops(model: Any, boat: Any, motions: Any) -> Any:
    """Return the second of each drop over 1 g."""
    return np.flatnonzero(np.diff((_drops(model, boat, motions) > 1).astype(int)) == 1) / model.STEPS


def _lead(model: Any, seed: int, heave: bool) -> float:
    """Return the seconds from the warning to the first hard drop. She holds her speed."""
    boat, day, tp = _ferry(model, seed, 8)
    motions, aboard = model.sail(boat, day, 12, tp, seed), Aboard(model, boat, heave)
    warned = (
        aboard.second for each in aboard.play(day, motions) if "vertical-acceleration" in sounding(each)
    )
    return float(min(_hard_drops(model, boat, motions), default=math.inf) - next(warned, 1e9))


def _crossing(model: Any, seed: int) -> Crossing:
    heave = _has_heave(seed)
    boat, day, tp = _ferry(model, seed, 3)
    holding_on = model.sail(boat, day, 31, tp, seed)
    advised, orders, needless = _on_advice(Aboard(model, boat, heave), day, tp, seed, holding_on)
    _, easy, _ = _ferry(model, seed, 3, EASY_G / _drops(model, boat, holding_on).max())
    shown = Aboard(model, boat, heave).play(easy, model.sail(boat, easy, 26, tp, seed))
    counts = (len(_hard_drops(model, boat, each)) for each in (holding_on, advised))
    return Crossing(*counts, orders, len(needless), len(set().union(*map(sounding, shown))))


def _on_advice(aboard: Aboard, day: Day, tp: float, seed: int, motions: Any) -> tuple[Any, int, set[str]]:
    """Sail at no more than the advised speed. Return her motions, the orders, and what sounded in flat water.

    The model cannot be steered, so the day is sailed again from the same seed after each order.
    """
    caps, needless, heard = [(0.0, 99.0)], set(), set()

    def steered(second: float) -> dict[str, float]:
        return day(second) | {"knots": min(day(second)["knots"], np.interp(second, *zip(*caps, strict=True)))}

    while True:
        for shown in aboard.play(steered, motions):
            now = aboard.second
            needless |= (sounding(shown) - heard) if day(now)["hs"] <= 0.15 else set()
            heard |= sounding(shown)
            allowed = _allowed_speed(shown)
            if allowed is not None and allowed != caps[-1][1] and now > caps[-1][0] - REACTION:
                break
        else:
            return motions, len(caps) // 3, needless
        start = max(now + REACTION, caps[-1][0])
        speed = steered(start)["knots"]
        caps += [(start, caps[-1][1]), (start + 1e-3, speed)]
        caps.append((start + 1 + abs(allowed - speed) / KNOTS_A_SECOND, allowed))
        motions = aboard.model.sail(
            aboard.boat, steered, motions.shape[1] // aboard.model.STEPS // 60, tp, seed
        )


def _allowed_speed(shown: Any) -> float | None:
    """Return the speed that she is ordered to make, or is told that she may make."""
    if (advice := shown.advice) is None:
        return None
    allowed = [fact.speed_kn for fact in advice.reason_facts if isinstance(fact, RideAllows)]
    return advice.speed_kn if advice.action != "hold" else next(iter(allowed), None)


def _has_heave(seed: int) -> bool:
    """Each of the two boats has heave on every other one of her days."""
    return seed // 2 % 2 == 0


def _trawler(model: Any, seed: int) -> Aboard:
    return Aboard(model, model.Boat("fishing", *TRAWLERS[seed % 2][0]), _has_heave(seed))


def _shown(aboard: Aboard, day: Day, minutes: int, tp: float, seed: int) -> Iterator[Any]:
    return aboard.play(day, aboard.model.sail(aboard.boat, day, minutes, tp, seed))


def _snag(model: Any, seed: int) -> float:
    aboard = _trawler(model, seed)
    shown = _shown(aboard, later(model.snag, 19), 3, 7, seed)
    return next((aboard.second - 60 for each in shown if "heel-limit" in sounding(each)), math.inf)


def _tow(model: Any, seed: int) -> tuple[set[str], float]:
    """Return what sounded, and the largest turn that was ordered, in degrees."""
    day = later(partial(model.towing, hs=TRAWLERS[seed % 2][1]), 15)
    shown = list(_shown(_trawler(model, seed), day, 50, 8.5, seed))
    orders = [
        (each.advice.heading_deg, each.own.heading_deg) for each in shown if each.advice and each.advice.turn
    ]
    turns = (abs(math.degrees(signed_angle(math.radians(to - own)))) for to, own in orders)
    return set().union(*map(sounding, shown)), max(turns, default=0.0)


def _icing(model: Any, seed: int) -> float:
    """Return the minutes from failing her criteria to the first warning of her stability."""
    aboard = _trawler(model, seed)
    for shown in _shown(aboard, model.icing, 80, 7, seed):
        if sounding(shown) & {"gm-low", "gm-falling"}:
            fails = next(
                minute for minute in range(999) if model.icing(60 * minute)["gm"] < shown.stability.least_gm_m
            )
            return aboard.second / 60 - fails
    return math.inf
