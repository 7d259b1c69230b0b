"""A decision as the bridge is told it: the order, the reason, the alternatives and the seats."""

import math
from typing import Any, Literal

from onboard.advice.adviser import Decision
from onboard.advice.course import Course
from onboard.advice.seamanship import is_moderate
from onboard.advice.search import Search
from onboard.advice.ways import Way, way_to
from onboard.facts.advice import (
    Alter,
    CanReturn,
    ChangeTakes,
    CloseRows,
    CrossesDanger,
    Hold,
    HoldPresent,
    NothingClear,
    RisksNotKnown,
    Situation,
    SpeedOutOfReach,
    WantedNotClear,
)
from onboard.facts.base import Fact
from onboard.facts.stability import WeakStability
from onboard.hazards.base import Level
from onboard.hazards.chart import worst_at
from onboard.hazards.findings import finding
from onboard.hazards.seats import seat_limits
from onboard.snapshot import AdviceView, OptionView, SeatView
from onboard.units import KNOT, compass_deg


def advice_view(decision: Decision, own: Course, lead: Fact | None = None) -> AdviceView:
    """Return the decision as facts. `lead` is told first: it is something that the chart does not show."""
    search, target = decision.search, decision.target
    penalties = search.penalties
    level = penalties.level_at(own)
    everyday = level == Level.CAUTION and is_moderate(penalties.chart.conditions)
    action: Literal["hold", "change", "nothing-clear"] = "hold"
    if level != Level.CLEAR and search.clear() is None and not everyday:
        action = "nothing-clear"
    elif decision.purpose != "stay" or level == Level.DANGER:
        action = "change"

    start = target if action == "hold" else own
    way = way_to(penalties, start, target)
    order = _order(search, start, target, way)
    if action == "change" and own.near(target):
        order["order_fact"] = hold(target, closely=True)
    elif action == "hold" and not own.near(target):
        order["order_fact"] = HoldPresent()
    seats = _seats(search, own)
    failed = tuple(layer.hazard.name for layer in penalties.failed)
    situation = _situation(decision, own, level, isinstance(lead, WeakStability))
    facts = [*filter(None, [lead, situation, RisksNotKnown(failed) if failed else None])]
    if action == "nothing-clear":
        facts.append(_least_bad(search, target))
    elif action == "change" and not penalties.clear[penalties.chart.cell(*target)]:
        facts.append(Situation.RISK_REMAINS)
    if action != "hold" and not own.near(target):
        facts += _on_the_way(search, way, action, level)
    if closed := tuple(seat.name for seat in seats if seat.state == "closed"):
        facts.append(CloseRows(round(own.speed / KNOT), closed, len(closed) == len(seats)))
    wanted_clear = penalties.fit[penalties.chart.cell(*search.wanted)] and search.allows(search.wanted)
    return AdviceView(
        action=action,
        reason_facts=facts,
        options=[] if wanted_clear and decision.purpose != "escape" else _options(search, own),
        seats=seats,
        wanted_heading_deg=compass_deg(search.wanted.heading),
        wanted_speed_kn=round(search.wanted.speed / KNOT, 1),
        **order,
    )


def _order(search: Search, own: Course, target: Course, way: Way) -> dict[str, Any]:
    made_good = target.made_good(search.wanted.heading)
    return {
        "heading_deg": compass_deg(target.heading),
        "speed_kn": round(target.speed / KNOT, 1),
        "order_fact": _helm_order(search, own, target, way),
        "turn": way.turn,
        "crosses_danger": way.crosses_danger,
        "takes_s": round(way.seconds, -1),
        "made_good_kn": round(made_good / KNOT, 1),
        "loss_kn": round((search.wanted.speed - made_good) / KNOT, 1) + 0.0,
    }


def _options(search: Search, own: Course) -> list[OptionView]:
    speed, course, best = search.clear("speed"), search.clear("course"), search.clear()
    found: dict[Literal["speed", "course", "both"], Course | None] = {
        "speed": speed,
        "course": course,
        "both": None if best in (speed, course) else best,
    }
    return [
        OptionView(kind=kind, **_order(search, own, target, way_to(search.penalties, own, target)))
        for kind, target in found.items()
        if target and not own.near(target)
    ]


def hold(course: Course, closely: bool = False) -> Hold:
    return Hold(compass_deg(course.heading), round(course.speed / KNOT, 1), closely)


def _helm_order(search: Search, own: Course, target: Course, way: Way) -> Fact:
    if own.near(target):
        return hold(target)
    engine: Literal["increase", "reduce", "make"] | None = (
        "increase" if target.speed > own.speed else "reduce"
    )
    if (
        not search.measured
        and own.speed > search.penalties.chart.reachable[search.penalties.chart.cell(*own)[0]] + KNOT
    ):
        engine = "make"  # She is probably slower than the speed that was asked about.
    elif own.near(Course(own.heading, target.speed)):
        engine = None
    return Alter(compass_deg(target.heading), round(target.speed / KNOT, 1), way.turn, engine)


def _situation(decision: Decision, own: Course, level: Level, weak: bool) -> Fact | None:
    search = decision.search
    penalties, chart = search.penalties, search.penalties.chart
    cell = chart.cell(*own)
    if level != Level.CLEAR:
        return finding(worst_at(penalties.layers, cell), cell)
    if not search.intention.allows(own):
        return Situation.OUTSIDE_BOUNDS
    if search.unseamanlike[cell]:
        return Situation.TOO_SMALL_FOR_COURSE
    if penalties.failed:
        return None  # Each of the facts below says that some water is clear.
    if decision.purpose == "escape":
        return Situation.CLOSE_TO_DANGER
    if decision.purpose == "return":
        return CanReturn(decision.target.near(search.wanted))
    if chart.level_at(cell) == Level.CAUTION:
        return Situation.CLASS_METHOD_OBJECTS
    wanted = chart.cell(*search.wanted)
    if not penalties.clear[wanted]:
        is_entered = (search.intention.heading, search.intention.speed) != (None, None)
        course, there = hold(search.wanted), finding(worst_at(penalties.layers, wanted), wanted)
        return WantedNotClear(course.heading_deg, course.speed_kn, is_entered, there)
    return Situation.NO_COURSE_HELPS if weak else Situation.CLEAR


def _least_bad(search: Search, target: Course) -> Fact:
    return NothingClear(
        search.clear_beyond_worse, search.clear_if_allowed, search.heaves_to(target), search.may_fall_off
    )


def _on_the_way(search: Search, way: Way, action: str, level: Level) -> list[Fact]:
    facts: list[Fact] = []
    if way.crosses_beam_sea or (way.crosses_danger and action == "change"):
        facts.append(CrossesDanger(way.crosses_beam_sea))
    if level == Level.DANGER and (needed := search.out_of_reach):
        chart = search.penalties.chart
        most = math.floor(chart.reachable[chart.cell(*needed)[0]] / KNOT)
        facts.append(SpeedOutOfReach(needed.speed / KNOT, most))
    return [*facts, ChangeTakes(way.seconds)]


def _seats(search: Search, own: Course) -> list[SeatView]:
    return [
        SeatView(
            name=seat.name,
            limit_speed_kn=None if seat.limit_speed is None else math.floor(seat.limit_speed / KNOT + 1e-6),
            state="closed" if seat.closed else "open" if seat.known else "unknown",
        )
        for seat in seat_limits(search.penalties.chart, *own)
    ]
