"""The one rule: advise the course that costs least, change included. See docs/methods/advice.md."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from onboard.advice import weights
from onboard.advice.costs import Costs
from onboard.advice.course import Course, Intention
from onboard.advice.detour import detours
from onboard.advice.harm import HarmChart
from onboard.advice.reach import cells_needed
from onboard.advice.standing import Purpose, StandingAdvice
from onboard.hazards.base import Cell, Level, Mask
from onboard.hazards.chart import Chart
from onboard.units import KNOT, Array, signed_angle

_COSTS_KEPT = 24
Widen = Callable[[Mask], Chart]
"""A function that returns the same chart with these cells worked out too."""


@dataclass(frozen=True)
class Decision:
    target: Course
    purpose: Purpose
    costs: Costs
    replaced: Course | None = None
    """The earlier order that this one replaced while it was fresh."""
    change_cost: float = 0.0
    """What it cost to give the order, apart from the turn itself."""
    then: Course | None = None
    """Where a second order should take her, if the target is only the first step of a detour."""

    @property
    def is_order(self) -> bool:
        """Whether she has still to go to the target. Otherwise she is to hold on."""
        return self.purpose != "stay"


class Adviser:
    def __init__(self, measured: bool = True) -> None:
        """`measured` is false for a what-if, whose own course is only a question."""
        self._measured = measured
        self.intention = Intention()
        self.standing = StandingAdvice()
        self._harm: HarmChart | None = None
        self._wanted: Course | None = None
        self._costs: dict[tuple[Cell, Course, Intention], Costs] = {}

    def intend(self, time: float, intention: Intention) -> None:
        self.intention = intention
        self.standing.intend(time)

    def advise(
        self, time: float, chart: Chart, own: Course, steady_for: float = 0.0, widen: Widen | None = None
    ) -> Decision | None:
        """Return the advice, or None where too little is known of her own course and of any other.

        She has kept her present course for `steady_for` seconds. A chart that is not whole needs `widen`.
        """
        standing = self.standing
        standing.follow(time, own, steady_for)
        costs = self._with_cells_needed(self._costs_from(chart, own), own, widen)
        if costs.harm.level_at(own) == Level.UNKNOWN and not costs.harm.gives_a_lead:
            standing.forget()
            return None
        if not costs.harm.failed:
            standing.watch_intention(
                time, self.intention, own, costs.harm.cost.item(chart.cell(*costs.wanted))
            )
        self._choose(time, costs, own)
        if standing.stands:
            costs = self._with_cells_needed(costs, own, widen)
        target = (
            standing.target if standing.target and standing.stands else _held(chart, standing.held or own)
        )
        then = detours(costs).goal if standing.is_on_a_detour else None
        return Decision(target, standing.purpose, costs, standing.replaced, standing.change_cost, then)

    def _choose(self, time: float, costs: Costs, own: Course) -> None:
        """Compare three things: going on as advised, withdrawing the order, and every new order."""
        standing = self.standing
        kept = costs.as_sailed(standing.target) if standing.target and standing.stands else own
        if own.near(kept):
            standing.purpose = "stay"
        is_under_way = standing.purpose != "stay"
        keeping = _cost_of_keeping(costs, kept, is_under_way)
        is_accepted = not is_under_way and standing.accepts(own, costs.wanted)
        if is_accepted:
            # The master has accepted what this course costs in passage and fuel, so only harm can move her.
            keeping = costs.terms(kept).harm if keeping < math.inf else keeping
            if keeping <= weights.ORDER:
                return
        extra = (
            self._cost_of_replacing(time, *costs.courses) + weights.ORDER * is_accepted * costs.wanted_cell
        )
        found = detours(costs)
        if standing.is_on_a_detour:
            keeping -= found.saving_at(kept)
        if may_detour := (standing.stands or costs.harm.level_at(own) >= Level.UNKNOWN) and found.are_needed:
            # Another first step must save more than the course on which she already waits.
            extra = extra - np.maximum(found.saving - (0 if is_under_way else found.saving_at(kept)), 0)
        best, cost = costs.cheapest(costs.allowed, extra)
        if is_under_way and self._cost_of_withdrawing(time, costs, own) < min(cost, keeping):
            standing.withdraw()
        elif cost < keeping and not best.near(kept):
            is_first_step = may_detour and found.saving_at(best) > 0
            is_return = keeping < math.inf and _is_a_return(
                costs, kept, own, found.goal if is_first_step else best
            )
            paid = float(self._cost_of_replacing(time, *best)) + weights.ORDER * (not best.near(costs.wanted))
            standing.order(time, own, best, "return" if is_return else "escape", paid)
            standing.is_long_way = costs.way_to(best).is_long.item()
            standing.is_first_step = is_first_step

    def _cost_of_withdrawing(self, time: float, costs: Costs, own: Course) -> float:
        """Return the cost of telling her to hold on where she is.

        That is like a new order, unless she is clear and has not begun to carry out the last one. The
        more harm she risks here, the more it counts as replacing that order, because she may need it again.
        """
        cost = _cost_of_keeping(costs, own, is_under_way=False)
        if not self.standing.has_begun(own) and costs.harm.level_at(own) == Level.CLEAR:
            return cost
        cell = costs.harm.chart.cell(*own)
        margin = costs.harm.cost_with_margin.item(cell) - costs.harm.cost.item(cell)
        replacing = min(float(self._cost_of_replacing(time, *own)), costs.harm.cost.item(cell))
        return cost + margin + max(weights.ORDER * self._freshness(time), replacing)

    def _freshness(self, time: float) -> float:
        return math.exp(min(self.standing.advised_at - time, 0) / weights.FADING)

    def _cost_of_replacing(self, time: float, heading: "Array | float", speed: "Array | float") -> Array:
        """Return the cost of leaving the last order for another course. It fades as that order grows old."""
        if (last := self.standing.target) is None:
            return np.zeros(np.shape(heading))
        turn = np.abs(signed_angle(np.asarray(heading) - last.heading)) / weights.WHOLLY_DIFFERENT.heading
        difference = np.maximum(turn, np.abs(speed - last.speed) / weights.WHOLLY_DIFFERENT.speed)
        share = np.clip(difference**2, weights.LEAST_DIFFERENCE, 1)
        most = weights.MOST_TIRING * min(weights.CAUTION[self.intention.caution], 1)
        tiring = min(weights.TIRING * self.standing.recent_orders(time) ** 3, most)
        is_the_same = difference < 0.01
        return np.where(is_the_same, 0.0, weights.FRESH * self._freshness(time) * share + tiring)

    def _with_cells_needed(self, costs: Costs, own: Course, widen: Widen | None) -> Costs:
        """Return the same costs, over a chart that holds every cell on which the advice can depend."""
        while (chart := costs.harm.chart).missing is not None:
            cells = cells_needed(costs, self.standing, own, _held(chart, self.standing.held or own))
            if chart.covers(cells):
                break
            assert widen
            self._take(widen(cells))
            costs = self._costs[chart.cell(*own), costs.wanted, costs.intention]
        return costs

    def _take(self, chart: Chart) -> HarmChart:
        """Move to this chart. In the same conditions, the costs are still seen from the same courses."""
        old, harm = self._harm, HarmChart(chart, self.intention.caution)
        kept = self._costs if old and old.chart.conditions is chart.conditions else {}
        self._harm, self._costs = harm, {key: replace(each, harm=harm) for key, each in kept.items()}
        return harm

    def _costs_from(self, chart: Chart, own: Course) -> Costs:
        """The costs are kept for each cell while the chart lasts, since she yaws and surges between a few."""
        if self._harm is None or (self._harm.chart, self._harm.caution) != (chart, self.intention.caution):
            self._harm = self._take(chart)
        wanted = self._wanted_now(self._harm, own)
        if self._wanted is None or not self._wanted.near(wanted, 0.5):
            self._wanted = wanted.rounded()
        key = chart.cell(*own), self._wanted, self.intention
        if key not in self._costs:
            if len(self._costs) >= _COSTS_KEPT:
                del self._costs[next(iter(self._costs))]
            self._costs[key] = Costs(self._harm, own, self._wanted, self.intention, self._measured)
        return self._costs[key]

    def _wanted_now(self, harm: HarmChart, own: Course) -> Course:
        """Return the master's course, at no more speed than she can make."""
        chart, standing = harm.chart, self.standing
        if harm.failed and standing.target and standing.stands:
            return standing.target  # The hazard that failed may be the reason for the order.
        wanted = self.intention.over(standing.masters_course(own))
        reachable = chart.reachable[chart.cell(*wanted)[0]]
        if wanted.speed <= reachable + KNOT or (self._measured and own.near(wanted)):
            return wanted
        return wanted._replace(
            speed=max(math.floor(reachable / KNOT) * KNOT, chart.conditions.ship.min_speed)
        )


def _cost_of_keeping(costs: Costs, course: Course, is_under_way: bool) -> float:
    if not costs.may_keep(course):
        return math.inf
    return sum(costs.terms(course, costs.way_to(course) if is_under_way else None))


def _is_a_return(costs: Costs, kept: Course, own: Course, new: Course) -> bool:
    """Return whether the new course is chosen for her passage more than for her safety."""
    here, there = costs.terms(kept), costs.terms(new)
    is_nearer = there.passage < costs.terms(own).passage
    return is_nearer and here.passage - there.passage > here.harm - there.harm


def _held(chart: Chart, own: Course) -> Course:
    """Return her own course as it would be ordered, within the ship's speeds."""
    held, ship = own.rounded(), chart.conditions.ship
    return Course(held.heading, min(max(held.speed, ship.min_speed), ship.max_speed))
