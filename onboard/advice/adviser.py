"""Steady advice: a recommendation stands until it is reached, or the chart no longer supports it."""

import math
from dataclasses import dataclass
from typing import Literal, TypeAlias

from onboard.advice.course import Course, Intention
from onboard.advice.penalty_chart import PenaltyChart
from onboard.advice.seamanship import is_moderate
from onboard.advice.search import Search
from onboard.hazards.base import Cell, Level
from onboard.hazards.chart import Chart, worst_at
from onboard.units import HOUR, KNOT, signed_angle

Purpose: TypeAlias = Literal["stay", "escape", "return"]

WORTH_A_CHANGE = 0.3
"""How much better another course must score before it replaces one that is not clear."""
FRESH_ADVICE = 0.7
"""Added to that just after a change, and fading. A danger outweighs both."""
LEAST_BAD_NOISE = 0.15
"""With nothing clear, the share by which scores move from one chart to the next."""
PROVEN_MARGIN = 0.4
"""In its place, to leave a course on which she has ridden well for another that is dangerous too."""
WORTH_RETURNING = 0.1
SETTLE = 45.0
"""Seconds in clear water after which advice to change is withdrawn."""
SETTLE_AT_THE_EDGE = 600.0
"""The same while she is on her way, or if the danger has only just left her cell."""
LEAST_LIFE = 120.0
"""Seconds before advice is withdrawn: the order may have been given, and the ship not yet have answered."""
STEADY = 120.0
"""Seconds for which a course must be sailed to be taken for the master's choice."""
CLEAR_FOR = 600.0
"""Seconds for which a better course must stay clear before the advice leads back to it."""
REST = 1800.0
"""Seconds after one change before the advice leads back."""
SLACK = 1.6
SEARCHES_KEPT = 24
FIRST_EASING = 0.02
"""With nothing clear and no advice yet given, any gain above this brings an order."""
ASTRAY = 3.0
"""The slack beyond which she has plainly left the intended course."""
LAPSE, LAPSE_IF_EXCUSED = 600.0, 3000.0
"""Seconds astray after which the intention lapses; longer after it was entered, or the weather barred it."""


@dataclass(frozen=True)
class Decision:
    purpose: Purpose
    target: Course
    search: Search


@dataclass
class StandingAdvice:
    """All that the adviser carries from one second to the next."""

    target: Course | None = None
    purpose: Purpose = "stay"
    left: Course | None = None
    """Where she was when the standing advice was given; None if it is only her own course repeated."""
    advised_at: float = -math.inf
    advised_before: float = -math.inf
    unclear_at: float = -math.inf
    better_since: float = math.inf
    chosen: Course | None = None
    """The last course that the master sailed steadily of his own accord."""
    steady: Course | None = None
    steady_since: float = 0.0
    lapses_at: float = math.inf


class Adviser:
    def __init__(self, measured: bool = True) -> None:
        """A what-if's own course is not `measured`."""
        self._measured = measured
        self.intention = Intention()
        self.standing = StandingAdvice()
        self._penalties: PenaltyChart | None = None
        self._wanted: Course | None = None
        self._searches: dict[tuple[Cell, Course, Intention], Search] = {}

    def forget(self) -> None:
        """All but the master's own course."""
        was = self.standing
        self.standing = StandingAdvice(chosen=was.chosen, steady=was.steady, steady_since=was.steady_since)

    def reopen(self) -> None:
        """The master has entered something new, and is owed a fresh answer however often it has changed."""
        self.standing.advised_before = -math.inf

    def intend(self, intention: Intention) -> None:
        self.intention = intention
        self.forget()
        self.standing.better_since = -math.inf

    def has_lapsed(self, time: float) -> bool:
        """Whether she has plainly taken another course than the intended one, of the master's own accord."""
        return time >= self.standing.lapses_at

    def advise(self, time: float, chart: Chart, own: Course, rides_well: bool = False) -> Decision | None:
        """None where too little is known of own course and of any other.

        She `rides_well` if her measured roll has long been far inside its limit.
        """
        standing = self.standing
        self._follow(time, own)
        search = self._searched(chart, own)
        penalties, cell = search.penalties, chart.cell(*own)
        if penalties.level_at(own) == Level.UNKNOWN and not penalties.gives_a_lead:
            self.forget()
            return None
        if penalties.failed or not (penalties.clear[cell] or self._tolerable(search, own)):
            standing.unclear_at = time

        if standing.purpose == "escape":
            unmoved = standing.left is not None and own.near(standing.left)
            quick = penalties.roomy[cell] if unmoved else not self._on_the_way(own)
            settle = SETTLE if quick else SETTLE_AT_THE_EDGE
            settled = time - standing.unclear_at >= settle and time - standing.advised_at >= max(
                settle, LEAST_LIFE
            )
            if settled and search.allows(own):
                standing.purpose, standing.target, standing.left = "stay", None, None
        if standing.target and own.near(standing.target):
            standing.purpose = "stay"
        if standing.target is None or (standing.purpose == "stay" and not own.near(standing.target, SLACK)):
            standing.target, standing.left = _held(chart, own), None

        self._watch_intention(time, search, own)
        self._reconsider(time, search, own, standing.target, rides_well)
        return Decision(standing.purpose, standing.target, search)

    def _reconsider(self, time: float, search: Search, own: Course, target: Course, rides_well: bool) -> None:
        standing = self.standing
        penalties = search.penalties
        staying = standing.purpose == "stay"
        judged = own if staying and standing.left is None else target
        cell, level = penalties.chart.cell(*judged), penalties.level_at(judged)
        allowed = self.intention.allows(target) and search.allows(judged)
        if staying and allowed and penalties.clear[cell] and target.near(search.wanted, SLACK):
            standing.better_since = math.inf
            return
        clear, best = search.clear(), search.best()
        gain = search.score(judged) - search.score(best)
        # After two changes within the hour, a third is advised only to get out of danger.
        restless = standing.left is not None and time - standing.advised_before < HOUR
        moderate = level == Level.CAUTION and is_moderate(penalties.chart.conditions)
        if not ((penalties.clear[cell] or moderate) and allowed):
            under_way = not staying and time - standing.advised_at < SETTLE_AT_THE_EDGE
            if (restless or under_way) and level == Level.CAUTION and allowed:
                return
            if standing.left is not None and allowed and time - standing.advised_at < REST:
                # So soon after an order, another is given only for her safety, and not for the passage.
                gain = min(gain, penalties.penalty[cell] - penalties.penalty[penalties.chart.cell(*best)])
            needed = WORTH_A_CHANGE + FRESH_ADVICE * math.exp(min(standing.advised_at - time, 0) / REST)
            if not clear and standing.advised_at == -math.inf:
                needed = FIRST_EASING
            elif not clear and standing.left is not None:
                # An easy roll is no proof against a danger that comes without warning, such as a broach.
                proven = rides_well and staying and time - standing.advised_at >= REST / 2
                proven = proven and worst_at(penalties.layers, cell).hazard.danger_weight <= 1
                noise = PROVEN_MARGIN if proven else LEAST_BAD_NOISE
                needed += noise * penalties.penalty[penalties.chart.cell(*best)]
            if gain > needed or (clear and level == Level.DANGER):
                self._advise(time, "escape", own, best)
        elif not staying:
            # The master has gone another way, and from there another course is much nearer.
            if gain > WORTH_A_CHANGE and not self._on_the_way(own):
                self._advise(time, standing.purpose, own, best)
        elif self._worth_returning(search, target, best, gain):
            standing.better_since = min(standing.better_since, time)
            if (
                time - standing.better_since >= CLEAR_FOR
                and time - standing.advised_at >= REST
                and not restless
            ):
                self._advise(time, "return", own, best)
        else:
            standing.better_since = math.inf

    def _tolerable(self, search: Search, own: Course) -> bool:
        """A caution so mild that no change would be advised from it."""
        return search.penalties.level_at(own) == Level.CAUTION and (
            is_moderate(search.penalties.chart.conditions)
            or search.score(own) - search.score(search.best()) < WORTH_A_CHANGE / 2
        )

    def _watch_intention(self, time: float, search: Search, own: Course) -> None:
        standing, wanted = self.standing, search.wanted
        is_set = (self.intention.heading, self.intention.speed) != (None, None)
        on_advice = standing.purpose != "return" and self._on_the_way(own)
        barred = not (search.penalties.clear[search.penalties.chart.cell(*wanted)] and search.allows(wanted))
        if not is_set or own.near(wanted, ASTRAY):
            standing.lapses_at = math.inf
        elif on_advice or barred or standing.better_since == -math.inf:
            standing.lapses_at = time + LAPSE_IF_EXCUSED
        elif standing.lapses_at == math.inf:
            standing.lapses_at = time + LAPSE

    def _worth_returning(self, search: Search, target: Course, best: Course, gain: float) -> bool:
        if search.penalties.failed or target.near(search.wanted, SLACK) or target.near(best, SLACK):
            return False
        roomy = search.penalties.roomy[search.penalties.chart.cell(*best)]
        return bool(roomy) and (best.near(search.wanted) or gain > WORTH_RETURNING)

    def _advise(self, time: float, purpose: Purpose, own: Course, target: Course) -> None:
        standing = self.standing
        standing.chosen = self._sailed(own)
        standing.purpose, standing.left = ("stay", None) if own.near(target) else (purpose, own)
        standing.advised_before, standing.advised_at = standing.advised_at, time
        standing.target, standing.better_since = target, math.inf

    def _follow(self, time: float, own: Course) -> None:
        """Tell the master's own choice of course from one that he sails on advice."""
        standing = self.standing
        if standing.steady is None or not own.near(standing.steady, SLACK):
            standing.steady, standing.steady_since = own, time
        elif time - standing.steady_since >= STEADY and not self._on_the_way(own):
            standing.chosen, standing.steady, standing.steady_since = own, own, time
            if standing.left is None and standing.target and not own.near(standing.target, 0.6):
                standing.target = None
        if standing.chosen is None:
            standing.chosen = own

    def _on_the_way(self, own: Course) -> bool:
        """Between where the standing advice was given and where it leads."""
        standing = self.standing
        if standing.left is None or standing.target is None:
            return False
        left, target = standing.left, standing.target
        turn = signed_angle(target.heading - left.heading)
        off = abs(signed_angle(own.heading - left.heading - turn / 2)) - abs(turn) / 2
        over = abs(own.speed - (left.speed + target.speed) / 2) - abs(target.speed - left.speed) / 2
        return off <= math.radians(5) * SLACK and over <= KNOT * SLACK

    def _sailed(self, own: Course) -> Course:
        """The master's own choice: her present course, unless she is on it by advice."""
        chosen = self.standing.chosen or own
        return chosen if self._on_the_way(own) or own.near(chosen, SLACK) else own

    def _searched(self, chart: Chart, own: Course) -> Search:
        """One for each cell and course wanted, while the chart lasts: she yaws and surges between a few."""
        wanted = self.intention.over(self._sailed(own))
        reachable = chart.reachable[chart.cell(*wanted)[0]]
        if wanted.speed > reachable + KNOT and not (self._measured and own.near(wanted)):
            wanted = wanted._replace(
                speed=max(math.floor(reachable / KNOT) * KNOT, chart.conditions.ship.min_speed)
            )
        if self._penalties is None or self._penalties.chart is not chart:
            self._penalties, self._searches = PenaltyChart(chart), {}
        if self._wanted is None or not self._wanted.near(wanted, 0.5):
            self._wanted = wanted.rounded()
        key = chart.cell(*own), self._wanted, self.intention
        if key not in self._searches:
            if len(self._searches) >= SEARCHES_KEPT:
                del self._searches[next(iter(self._searches))]
            self._searches[key] = Search(self._penalties, own, self._wanted, self.intention, self._measured)
        return self._searches[key]


def _held(chart: Chart, own: Course) -> Course:
    """Own course as it would be ordered, within the ship's speeds."""
    held, ship = own.rounded(), chart.conditions.ship
    return Course(held.heading, min(max(held.speed, ship.min_speed), ship.max_speed))
