"""A decision as the bridge is told it: the order, its terms, the other options and the seats."""

import math
from typing import Any, Literal

from onboard.advice.adviser import Decision
from onboard.advice.costs import Costs
from onboard.advice.course import Course
from onboard.advice.reasons import reasons
from onboard.advice.seat_offer import charted_speeds, seat_offer
from onboard.advice.ways import Ways
from onboard.facts.advice import Alter, CloseRows, Hold, HoldPresent, NoBetterSpeed, RiskyOption
from onboard.facts.base import Fact
from onboard.hazards.base import Level
from onboard.hazards.fast_craft.seats import seat_limits
from onboard.snapshot import AdviceView, CostView, OptionView, SeatState, SeatView
from onboard.units import KNOT, compass_deg


def advice_view(decision: Decision, own: Course, lead: Fact | None = None) -> AdviceView:
    """Return the decision as facts. `lead` is told first: it is something that the chart does not show."""
    costs, target, action = decision.costs, decision.target, _action(decision, own)
    way = costs.way_to(target, start=own if decision.is_order else target)
    order = _order(
        costs, own if decision.is_order else target, target, way, decision.change_cost * decision.is_order
    )
    if action == "change" and not decision.is_order:
        order["order_fact"] = hold(target, closely=True)
    elif not decision.is_order and not own.near(target):
        order["order_fact"] = HoldPresent() if action == "hold" else hold(target)
    facts, seats = reasons(decision, own, way, action, lead), _seats(costs, own)
    if not decision.is_order or round(own.speed / KNOT) != round(target.speed / KNOT):
        facts += rows_to_close(seats, own)  # The rows are named by speed, so one speed gets one sentence.
    if decision.is_order:
        facts += rows_to_close(_seats(costs, target), target)
    if action != "hold" and not order["turn"]:
        speeds = charted_speeds(costs.harm.chart, target)
        facts += filter(None, [seat_offer(speeds, target.speed, costs.wanted.speed)])
    return AdviceView(
        action=action,
        reason_facts=facts,
        here=_cost_view(costs, own),
        options=_options(costs, own) if costs.calls_for_options or action != "hold" else [],
        seats=seats,
        wanted_heading_deg=compass_deg(costs.wanted.heading),
        wanted_speed_kn=round(costs.wanted.speed / KNOT, 1),
        **order,
    )


def hold(course: Course, closely: bool = False) -> Hold:
    return Hold(compass_deg(course.heading), round(course.speed / KNOT, 1), closely)


def _action(decision: Decision, own: Course) -> Literal["hold", "change", "nothing-clear"]:
    harm = decision.costs.harm
    here, there = harm.level_at(own), harm.level_at(decision.target)
    if there >= Level.UNKNOWN and (decision.is_order or here >= Level.UNKNOWN):
        return "nothing-clear"
    return "change" if decision.is_order or here >= Level.UNKNOWN else "hold"


def _order(costs: Costs, own: Course, target: Course, way: Ways, change_cost: float = 0.0) -> dict[str, Any]:
    made_good = target.made_good(costs.wanted.heading)
    turn: Literal["port", "starboard"] | None = "starboard" if way.turn.item() > 0 else "port"
    if own.near(Course(target.heading, own.speed)):
        turn = None
    alter = Alter(
        compass_deg(target.heading), round(target.speed / KNOT, 1), turn, _engine(costs, own, target)
    )
    return {
        "heading_deg": compass_deg(target.heading),
        "speed_kn": round(target.speed / KNOT, 1),
        "order_fact": hold(target) if own.near(target) else alter,
        "turn": turn,
        "long_way": way.is_long.item(),
        "crosses_danger": way.crosses_danger.item(),
        "takes_s": round(way.seconds.item(), -1),
        "made_good_kn": round(made_good / KNOT, 1),
        "loss_kn": round((costs.wanted.speed - made_good) / KNOT, 1) + 0.0,
        "there": _cost_view(costs, target, way, change_cost),
    }


def _engine(costs: Costs, own: Course, target: Course) -> Literal["increase", "reduce", "make"] | None:
    chart = costs.harm.chart
    if not costs.measured and own.speed > chart.reachable[chart.cell(*own)[0]] + KNOT:
        return "make"  # She is probably slower than the speed that was asked about.
    if own.near(Course(own.heading, target.speed)):
        return None
    return "increase" if target.speed > own.speed else "reduce"


def _cost_view(costs: Costs, course: Course, way: Ways | None = None, change_cost: float = 0.0) -> CostView:
    terms, harm = costs.terms(course, way), costs.harm
    terms = terms._replace(change=terms.change + change_cost)
    return CostView(
        level=harm.level_at(course).label,
        chance=round(harm.chance.item(harm.chart.cell(*course)), 3),
        **{name: round(value, 2) for name, value in terms._asdict().items()},
    )


def _options(costs: Costs, own: Course) -> list[OptionView]:
    """Return the best speed on the master's course, and any other way that leads out of danger."""
    options: list[OptionView] = []
    offered: list[Course] = []
    for kind in ("speed", "course", "both"):
        if (target := costs.option(kind)) is None:
            continue
        is_barred = costs.unseamanlike[costs.harm.chart.cell(*target)]
        level = Level.DANGER if is_barred else costs.harm.level_at(target)
        if kind != "speed" and (level >= Level.UNKNOWN or own.near(target) or target in offered):
            continue
        order = _order(costs, own, target, costs.way_to(target, start=own))
        if own.near(target):
            order["order_fact"] = NoBetterSpeed(order["speed_kn"])
        if level != Level.CLEAR:
            order["order_fact"] = RiskyOption(order["order_fact"], level.label)
        offered.append(target)
        options.append(OptionView(kind=kind, **order))
    return options


def rows_to_close(seats: list[SeatView], course: Course) -> list[Fact]:
    closed = tuple(seat.name for seat in seats if seat.state == "closed")
    return [CloseRows(round(course.speed / KNOT), closed, len(closed) == len(seats))] if closed else []


def seat_state(is_empty: bool, is_closed: bool, is_known: bool = True) -> SeatState:
    if is_empty:
        return "empty"
    return "closed" if is_closed else "open" if is_known else "unknown"


def _seats(costs: Costs, own: Course) -> list[SeatView]:
    return [
        SeatView(
            name=seat.name,
            limit_speed_kn=None if seat.limit_speed is None else math.floor(seat.limit_speed / KNOT + 1e-6),
            state=seat_state(seat.name in costs.harm.chart.conditions.empty_rows, seat.closed, seat.known),
        )
        for seat in seat_limits(costs.harm.chart, *own)
    ]
