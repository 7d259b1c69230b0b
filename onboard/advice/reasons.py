"""The reasons for the advice: the risk here, the risk there, the cost, and what to expect on the way."""

import math
from dataclasses import replace

from onboard.advice import seamanship
from onboard.advice.adviser import Decision
from onboard.advice.costs import Costs
from onboard.advice.course import Course
from onboard.advice.ways import Ways
from onboard.facts import advice as fact
from onboard.facts.advice import Situation
from onboard.facts.base import Fact
from onboard.facts.stability import HeelNearLimit, WeakStability
from onboard.hazards.base import Level
from onboard.hazards.chart import Layer, worst_at
from onboard.hazards.findings import finding, harm_at
from onboard.ship.manoeuvring import steerage_way
from onboard.units import KNOT, compass_deg

LARGE_ORDER = 0.25
"""An order is large if its passage costs this much."""
USUALLY_SAFE = 0.6
"""If the expected motion is under this share of its limit, the risk comes from what is not known."""
WIDE_HEIGHT = 0.12
"""The sea is uncertain if one standard deviation of its height is this share of it."""
MORE_ROLL_DEG = 1.5


def reasons(decision: Decision, own: Course, way: Ways, action: str, lead: Fact | None) -> list[Fact]:
    costs, target = decision.costs, decision.target
    failed = tuple(layer.hazard.name for layer in costs.harm.failed)
    facts = [lead, _situation(decision, own, isinstance(lead, HeelNearLimit | WeakStability))]
    facts.append(fact.RisksNotKnown(failed) if failed else None)
    if action == "nothing-clear" or (decision.is_order and _heaves_to(costs, target)):
        facts.append(_least_bad(costs, target))
    facts.append(_after_hauling(costs, target))
    if decision.is_order:
        if (then := decision.then) and not then.near(target):
            facts.append(fact.NextStep(compass_deg(then.heading), round(then.speed / KNOT, 1)))
        facts += [_replaced(decision), *_bargain(costs, own, target), *_on_the_way(costs, own, target, way)]
    elif action == "hold" and costs.harm.level_at(own) == Level.CAUTION and not failed:
        facts.append(Situation.NOT_WORTH_AN_ORDER)
    return [each for each in facts if each]


def _situation(decision: Decision, own: Course, is_weak: bool) -> Fact | None:
    """Return what is so on her present course."""
    costs = decision.costs
    harm, cell = costs.harm, costs.harm.chart.cell(*own)
    if harm.level_at(own) >= Level.UNKNOWN:
        return _finding_at(costs, own, decision.target)
    if not costs.intention.allows(own):
        return Situation.OUTSIDE_BOUNDS
    if costs.unseamanlike[cell]:
        return Situation.TOO_SMALL_FOR_COURSE
    if decision.purpose == "return" and not harm.failed:
        return fact.CanReturn(decision.target.near(costs.wanted))
    if harm.level_at(own) == Level.CAUTION:
        return _finding_at(costs, own, decision.target)
    if harm.failed:
        return None  # Each of the facts below says that some water is clear.
    if decision.is_order:
        return Situation.CLOSE_TO_DANGER
    if harm.chart.level_at(cell) == Level.CAUTION:
        return Situation.CLASS_METHOD_OBJECTS
    if harm.level_at(wanted := costs.wanted) != Level.CLEAR:
        is_entered = (costs.intention.heading, costs.intention.speed) != (None, None)
        there = _finding_at(costs, wanted, own)
        return fact.WantedNotClear(
            compass_deg(wanted.heading), round(wanted.speed / KNOT, 1), is_entered, there
        )
    return Situation.NO_COURSE_HELPS if is_weak else Situation.CLEAR


def _finding_at(costs: Costs, course: Course, instead: Course) -> Fact:
    return finding(_deciding_hazard(costs, course, instead), costs.harm.chart.cell(*course))


def _deciding_hazard(costs: Costs, course: Course, instead: Course) -> Layer:
    """Return the hazard that she escapes by steering `instead`, unless another has a higher level."""
    harm, cell = costs.harm, costs.harm.chart.cell(*course)
    main = harm.main_hazard(cell, harm.chart.cell(*instead))
    return main if main.map.level[cell] == harm.level[cell] else worst_at(harm.layers, cell)


def _after_hauling(costs: Costs, target: Course) -> Fact | None:
    """Return where she should go, if only her gear keeps her in danger."""
    if not costs.intention.is_gear_down or costs.harm.level_at(target) != Level.DANGER:
        return None
    best = replace(costs, intention=replace(costs.intention, is_gear_down=False)).option("both")
    if best is None or best.near(target):
        return None
    return fact.HaulFirst(compass_deg(best.heading), round(best.speed / KNOT, 1))


def _replaced(decision: Decision) -> Fact | None:
    last = decision.replaced
    if last is None or last.near(decision.target) or decision.costs.harm.level_at(last) == Level.CLEAR:
        return None
    if last.near(decision.costs.own):
        return None  # If she is there, the finding for her own course already says it.
    why = _finding_at(decision.costs, last, decision.target)
    return fact.Replaces(compass_deg(last.heading), round(last.speed / KNOT, 1), why)


def _bargain(costs: Costs, own: Course, target: Course) -> list[Fact | None]:
    harm, chart = costs.harm, costs.harm.chart
    here, there = chart.cell(*own), chart.cell(*target)
    if harm.cost[here] <= harm.cost[there] or harm.level[here] == Level.CLEAR:
        return []
    loss_kn = round((costs.wanted.speed - target.made_good(costs.wanted.heading)) / KNOT)
    facts: list[Fact | None] = []
    if harm.chance[here] - harm.chance[there] >= 0.01:
        facts.append(fact.Bargain(harm.chance[here], harm.chance[there], loss_kn if loss_kn > 0 else None))
    main, roll = harm.main_hazard(here, there), chart.layer("roll")
    if roll and roll.map.value[there] > roll.map.value[here] + MORE_ROLL_DEG:
        escapes = harm_at(main, here)
        facts.append(
            fact.RollsMore(roll.map.value[there], escapes if escapes != harm_at(roll, there) else None)
        )
    if costs.terms(target).passage >= LARGE_ORDER:
        facts.append(_doubt(costs, main, own))
    return facts


def _doubt(costs: Costs, main: Layer, own: Course) -> Fact | None:
    """Return what would settle the matter, if a wide uncertainty drives the order."""
    found, cell, given = main.map, costs.harm.chart.cell(*own), costs.harm.chart.conditions
    is_measured = found.measured is not None and found.measured[cell]
    if is_measured or not (found.limit and found.value[cell] < USUALLY_SAFE * found.limit):
        return None
    if main.hazard.name == "roll" and given.roll_period.source != "measured":
        return fact.RollPeriodInDoubt(given.roll_period.low, given.roll_period.high)
    is_wide = given.other_seas or given.any_direction or given.sea.uncertainty.hs > WIDE_HEIGHT
    return Situation.SEA_IN_DOUBT if is_wide else None


def _heaves_to(costs: Costs, course: Course) -> bool:
    """Return whether the course has the sea on the bow at about steerage way, and nothing is clear."""
    given = costs.harm.chart.conditions
    is_slow = course.speed <= steerage_way(given.ship) + KNOT < costs.wanted.speed + 2 * KNOT
    is_on_bow = seamanship.bearing_deg(given.sea.peak, course.heading) <= seamanship.ON_THE_BOW
    return bool(is_slow and is_on_bow and not (costs.harm.clear & costs.allowed).any())


def _least_bad(costs: Costs, target: Course) -> Fact:
    chart, safe = costs.harm.chart, costs.harm.level < Level.UNKNOWN
    if costs.harm.level_at(target) < Level.UNKNOWN:
        safe = costs.harm.clear
    is_within_reach = bool((safe & costs.allowed).any())
    is_barred = not is_within_reach and bool((safe & costs.possible & ~costs.unseamanlike).any())
    heaves_to = _heaves_to(costs, target) and not is_within_reach
    is_too_slow = chart.reachable[chart.cell(*target)[0]] < steerage_way(chart.conditions.ship)
    return fact.NothingClear(is_within_reach, is_barred, heaves_to, bool(is_too_slow))


def _on_the_way(costs: Costs, own: Course, target: Course, way: Ways) -> list[Fact | None]:
    facts: list[Fact | None] = []
    if way.is_long.item():
        facts.append(
            fact.LongWayRound(math.degrees(abs(way.turn.item())), _on_the_short_way(costs, own, way))
        )
    if way.crosses_beam_sea.item() or way.crosses_danger.item():
        facts.append(fact.CrossesDanger(way.crosses_beam_sea.item()))
    if costs.harm.level_at(own) == Level.DANGER and not own.near(Course(target.heading, own.speed)):
        facts.append(_speed_out_of_reach(costs, own))
    return [*facts, fact.ChangeTakes(way.seconds.item())]


def _on_the_short_way(costs: Costs, own: Course, long: Ways) -> str:
    """Return the code of the worst hazard on the short way round."""
    harm, turn = costs.harm, long.turn.item() - math.copysign(math.tau, long.turn.item())
    cells = [harm.chart.cell(own.heading + turn * step / 18, own.speed) for step in range(19)]
    worst = max(cells, key=lambda cell: harm.cost.item(cell))
    return harm_at(harm.main_hazard(worst, worst), worst)


def _speed_out_of_reach(costs: Costs, own: Course) -> Fact | None:
    """Return the least speed that would clear her on this heading, if it is more than she can make."""
    chart = costs.harm.chart
    row, speeds = chart.cell(*own)[0], chart.grid.speeds
    ship = chart.conditions.ship
    safe = speeds[(costs.harm.level[row] < Level.UNKNOWN) & (speeds >= steerage_way(ship))]
    if not safe.size or not chart.reachable[row] < safe[0] <= ship.max_speed + 1e-3:
        return None
    return fact.SpeedOutOfReach(safe[0] / KNOT, math.floor(chart.reachable[row] / KNOT))
