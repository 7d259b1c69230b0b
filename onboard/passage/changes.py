"""The changes to a passage that might avoid a spell of danger. Each kind is tried cheapest first."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from itertools import product
from typing import NamedTuple

from onboard.estimate.roll.natural_period import period_from_loading
from onboard.facts.base import Fact
from onboard.facts.passage import Diversion, LaterDeparture, OtherGm, SpeedChange
from onboard.passage.judge import Judge
from onboard.passage.route import along_rhumb_line, rhumb_line
from onboard.passage.sailing import Passage, Spell, Stretch
from onboard.plan import WayOutKind
from onboard.stability import assess
from onboard.stability.condition import Condition
from onboard.units import HOUR, KNOT, NAUTICAL_MILE, compass_deg, iso_time

DELAYS_H = (6, 12, 24, 36, 48)
TURNS_DEG = (20, -20, 40, -40, 60, -60)
GM_SHARES = (1.25, 0.8, 1.5, 0.65, 2.0)
SPEED_CHANGES = (0.15, -0.15, 0.3, -0.3, 0.5, -0.5)
"""The changes of speed to try, as shares of her greatest speed."""
CLOSE, EARLY = 4 * HOUR, 30 * HOUR
"""How long before the spell a change begins: close to leave a resonance, or early to miss the weather."""


class Change(NamedTuple):
    passage: Passage
    describe: Callable[[], Fact]
    """Makes the change's description. It is called only for a chosen change, since it must sail the route."""
    extends: bool = False
    """Whether this change lengthens the one before it. Its description then covers both."""


def bounds(passage: Passage, spell: Spell, margin: float = CLOSE) -> tuple[float, float]:
    """Return her distances along the route `margin` seconds before the spell and after it."""
    first, last = spell[0].step.time - margin, spell[-1].step.time + margin
    near = [step.distance for step in passage.steps if first <= step.time <= last]
    return near[0], near[-1]


def _changed_until(passage: Passage) -> float:
    """Return the distance along the route at which the earlier changes end."""
    return max((stretch.end for stretch in passage.stretches), default=0.0)


def _speeds(passage: Passage, spell: Spell) -> Iterator[Change]:
    ship, (_, end) = passage.judge.conditions.ship, bounds(passage, spell)
    taken = _changed_until(passage)
    starts = list(dict.fromkeys(max(bounds(passage, spell, lead)[0], taken) for lead in (CLOSE, EARLY)))
    slowest = math.ceil(max(ship.min_speed / KNOT, 2) - 1e-6)
    fastest = math.floor(ship.max_speed / KNOT + 1e-6)
    wanted = ((passage.speed + share * ship.max_speed) / KNOT for share in SPEED_CHANGES)
    speeds = dict.fromkeys(min(max(round(knots), slowest), fastest) * KNOT for knots in wanted)
    is_held_back = max(each.step.speed for each in spell) < passage.speed
    for start, speed in product(starts, speeds):
        is_futile = is_held_back and speed > passage.speed and start == starts[0]
        if abs(speed - passage.speed) > KNOT / 2 and start < end and not is_futile:
            joined = [s for s in passage.stretches[-1:] if s.speed == speed and start - s.end < speed * CLOSE]
            stretch = Stretch(joined[0].start if joined else start, end, speed)
            changed = replace(
                passage, stretches=(*(s for s in passage.stretches if s not in joined), stretch)
            )
            yield Change(changed, partial(_speed_change, changed), bool(joined))


def _speed_change(changed: Passage) -> SpeedChange:
    start, end, speed = changed.stretches[-1]
    first, last_leg = changed.step_at(start), changed.step_at(end, -1).fix.leg
    return SpeedChange(
        speed_kn=speed / KNOT,
        is_increase=speed > changed.speed,
        start=iso_time(first.time),
        end=iso_time(changed.step_at(end).time),
        first_leg=first.fix.leg,
        last_leg=None if last_leg == first.fix.leg else last_leg,
        from_nm=start / NAUTICAL_MILE,
        to_nm=end / NAUTICAL_MILE,
    )


def _departures(passage: Passage, spell: Spell) -> Iterator[Change]:
    for hours in DELAYS_H:
        changed = replace(passage, depart=passage.depart + hours * HOUR)
        yield Change(changed, partial(LaterDeparture, hours, iso_time(changed.depart)))


def _diversions(passage: Passage, spell: Spell) -> Iterator[Change]:
    """Yield diversions out to one side and back. More speed is also tried, since a turn may allow it."""
    close, early = (bounds(passage, spell, lead) for lead in (CLOSE, EARLY))
    ship, taken = passage.judge.conditions.ship, _changed_until(passage)
    faster = math.floor(min(passage.speed + 0.3 * ship.max_speed, ship.max_speed) / KNOT + 1e-6) * KNOT
    ways = dict.fromkeys(
        [(close, passage.speed), (close, max(faster, passage.speed)), (early, passage.speed)]
    )
    trials = [
        (max(since, taken), until, speed, math.radians(turn))
        for (since, until), speed in ways
        for turn in TURNS_DEG
    ]
    for leave, rejoin, speed, turn in sorted(trials, key=lambda t: (t[1] - t[0]) * (1 / math.cos(t[3]) - 1)):
        start = passage.route.at(leave).place
        course, direct = rhumb_line(start, passage.route.at(rejoin).place)
        if rejoin - leave < NAUTICAL_MILE or direct < NAUTICAL_MILE:
            continue
        outward = direct / 2 / math.cos(turn)
        route = passage.route.diverted(leave, along_rhumb_line(start, course + turn, outward), rejoin)
        stretch = Stretch(leave, rejoin + route.length - passage.route.length, speed)
        changed = replace(passage, route=route, stretches=(*passage.stretches, stretch))
        yield Change(changed, partial(_diversion, changed, outward, turn))


def _diversion(changed: Passage, outward: float, turn: float) -> Diversion:
    leave, _, speed = changed.stretches[-1]
    out, back = changed.step_at(leave), changed.step_at(leave + outward)
    return Diversion(
        out_deg=compass_deg(out.heading),
        out_at=iso_time(out.time),
        back_deg=compass_deg(back.heading),
        back_at=iso_time(back.time),
        faster_kn=speed / KNOT if speed > changed.speed else None,
        off_nm=outward * abs(math.sin(turn)) / NAUTICAL_MILE,
        side="starboard" if turn > 0 else "port",
    )


def _loadings(passage: Passage, spell: Spell) -> Iterator[Change]:
    """Yield other GMs. None fails a criterion that she now passes, and none is lower if she fails any now."""
    conditions = passage.judge.conditions
    now = conditions.ship.gm_at(conditions.roll_period.value)

    def failing(gm: float) -> set[str]:
        return {each.id for each in assess.judge(Condition(conditions.ship, gm)) if each.verdict == "fail"}

    failed = failing(now)
    for gm in (round(share * now, 2) for share in GM_SHARES):
        if 0.15 <= gm < conditions.ship.highest_gm and failing(gm) <= failed and not (failed and gm < now):
            ship = replace(conditions.ship, gm=gm)
            judge = Judge(replace(conditions, ship=ship, roll_period=period_from_loading(ship)))
            yield Change(replace(passage, judge=judge), partial(OtherGm, gm, now))


CHANGES: dict[WayOutKind, Callable[[Passage, Spell], Iterator[Change]]] = {
    "speed": _speeds,
    "departure": _departures,
    "course": _diversions,
    "gm": _loadings,
}
