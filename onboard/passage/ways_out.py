"""Ways out of a dangerous passage. Each is found by quick trials, and checked by planning again."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import chain, islice
from typing import NamedTuple

from onboard.facts.base import Fact
from onboard.facts.passage import PlanNote
from onboard.hazards.base import Level
from onboard.passage.changes import CHANGES, EARLY, Change, bounds
from onboard.passage.judge import Judge
from onboard.passage.sailing import HERE, Passage, Spell, Verdict, spells_in, tally, verdicts
from onboard.plan import WayOutKind, WayOutView
from onboard.units import HOUR

MOST_SPELLS = 3
"""One way out deals with at most this many spells, starting with the first."""
WORTH_OFFERING, ENOUGH = 0.6, 0.05
"""A way out may leave at most the first share of the risk. Below the second, no costlier way is tried."""
SAMPLES = 6
"""A trial judges at most this many of the steps in heavy weather."""


class WayOut(NamedTuple):
    view: WayOutView
    passage: Passage


def ways_out(passage: Passage, kinds: Sequence[WayOutKind]) -> list[WayOut]:
    """Return at most one way out of each kind. Each removes much of the risk."""
    return [way for kind in kinds if (way := _way_out(passage, kind))]


def _way_out(passage: Passage, kind: WayOutKind) -> WayOut | None:
    if not (spells := list(spells_in(verdicts(passage.steps)))):
        return None
    beyond = passage.route.length - bounds(passage, spells[-1])[1]
    changed, to_go = passage, math.inf
    facts: list[Fact] = []
    one_by_one = kind in ("speed", "course")
    for _ in range(MOST_SPELLS if one_by_one else 1):
        length = changed.route.length
        ahead = (
            each for each in spells_in(verdicts(changed.steps)) if length - each[0].step.distance < to_go
        )
        if not (spell := list(chain(*islice(ahead, 1 if one_by_one else MOST_SPELLS)))):
            break
        to_go = changed.route.length - bounds(changed, spell)[1]
        if best := _best(changed, spell, CHANGES[kind](changed, spell)):
            changed, facts = best.passage, [*facts[: len(facts) - best.extends], best.describe()]
    if not facts:
        return None
    before, after = (list(verdicts(each.steps)) for each in (passage, changed))
    put_out_of_sight = max(
        _hours_without_forecast(changed, 0, beyond) - _hours_without_forecast(passage, 0, beyond), 0
    )
    if sum(each.risk for each in after) + put_out_of_sight > WORTH_OFFERING * sum(v.risk for v in before):
        return None
    new = (each.place for each in changed.route.waypoints if each not in passage.route.waypoints)
    view = WayOutView(
        **dict(tally(changed, after)),
        kind=kind,
        change_facts=[*facts, PlanNote.NOTHING_OF_LAND] if kind == "course" else facts,
        delay_h=round((changed.arrival - passage.arrival) / HOUR, 1) + 0.0,
        track=[(round(north, 3), round(east, 3)) for north, east in new],
    )
    return WayOut(view, changed)


def _best(passage: Passage, spell: Spell, changes: Iterable[Change]) -> Change | None:
    """Return the first change that is good enough, or else the safest.

    Only roll and the hazards that caused the spell are judged.
    """
    since, until = bounds(passage, spell, EARLY)
    to_go, spell_to_go = passage.route.length - until, passage.route.length - bounds(passage, spell)[1]
    charts = [chart for _, chart in spell if chart]
    found = {layer.hazard for c in charts for layer in c.ruling if layer.map.level[HERE] == Level.DANGER}
    hazards = [each for each in passage.judge.hazards if each in found or each.name == "roll"]
    heavy = 0.7 * min(each.step.sea_in_doubt.hs for each in spell if each.step.sea_in_doubt)

    def trial(tried: Passage, at_most: float) -> float:
        """Return the risk of a trial. Extra hours beyond the forecast count as danger."""
        blind = _hours_without_forecast(tried, since, spell_to_go) - _hours_without_forecast(
            passage, since, spell_to_go
        )
        risk = blind if blind > tried.every / HOUR else 0.0
        steps = [s for s in tried.between(since, to_go) if s.forecast and s.forecast.sea.hs >= heavy]
        size = math.ceil(len(steps) / SAMPLES) or 1
        groups = [steps[first : first + size] for first in range(0, len(steps), size)]
        judge = Judge(tried.judge.conditions, hazards)
        for group in sorted(
            groups, key=lambda group: -(group[0].forecast.sea.hs if group[0].forecast else 0)
        ):
            step = group[len(group) // 2]
            if risk < at_most and step.sea_in_doubt:
                share = Verdict(step, judge.spot(step.sea_in_doubt, step.cell)).share
                risk += share * sum(each.lasts for each in group) / HOUR
        return risk

    at_stake = sum(each.risk for each in spell)
    every = HOUR * min(math.ceil(len(spell) / 4), 6)
    best, least = None, WORTH_OFFERING * at_stake
    for change in changes:
        if (risk := trial(replace(change.passage, every=every), least)) < least:
            best, least = change, 0.7 * risk
            if risk <= ENOUGH * at_stake:
                break
    return best


def _hours_without_forecast(passage: Passage, since: float, to_go: float) -> float:
    return sum(step.lasts for step in passage.between(since, to_go) if step.forecast is None) / HOUR
