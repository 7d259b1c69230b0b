"""A passage judged step by step, with its spells of danger and the ways out of them."""

import math
from collections.abc import Callable, Sequence
from typing import TypeAlias, get_args

from onboard.facts.base import Fact
from onboard.facts.passage import (
    ForecastBeginsLate,
    ForecastEndsEarly,
    ForecastHasNoSea,
    Planning,
    PlanNote,
    SlowedByWeather,
)
from onboard.hazards.base import Level
from onboard.hazards.chart import Chart
from onboard.hazards.findings import finding, harm_at
from onboard.passage.sailing import (
    HERE,
    LEAST_WAY,
    Passage,
    Spell,
    Step,
    Verdict,
    level_of,
    severity_of,
    spells_in,
    tally,
    verdicts,
)
from onboard.passage.step_advice import StepAdviser
from onboard.passage.ways_out import ways_out
from onboard.plan import PlanView, SpellView, StepSeaView, StepView, WayOutKind, WayOutView
from onboard.snapshot import AdviceView
from onboard.units import HOUR, KNOT, NAUTICAL_MILE, compass_deg, iso_time
from onboard.waves.notation import wave_system_view

Found: TypeAlias = Callable[[], list[WayOutView]]


def plan_passage(
    passage: Passage,
    kinds: Sequence[WayOutKind] = get_args(WayOutKind),
    advised: bool = True,
    progress: Callable[[Planning, float], None] = lambda doing, share: None,
    beside: Callable[[Found], Found] = lambda work: work,
) -> PlanView:
    """Judge the passage, and look for ways out of the given `kinds`. Steps get advice only if `advised`.

    `beside` may start work on another core. It returns a function that waits for the result.
    """
    conditions, adviser = passage.judge.conditions, StepAdviser(passage.judge)
    steps, allowed, judged, views = passage.steps, [], [], []
    for verdict in verdicts(steps):
        allowed.append(verdict)
        progress(Planning.FORECAST_ERROR, len(allowed) / len(steps))

    def search(among: Sequence[WayOutKind]) -> list[WayOutView]:
        return [way.view for way in ways_out(passage, among)]

    others = beside(lambda: search(kinds[:-1])) if any(spells_in(allowed)) else list
    for step, chart in allowed:
        judged.append(Verdict(step, max(chart, step.as_forecast, key=level_of)))
        views.append(_step_view(judged[-1], adviser.advise(judged[-1]) if advised else None))
        progress(Planning.SAILING, len(judged) / len(steps))
    progress(Planning.WAYS_OUT, 0.5)
    spells, ways = list(spells_in(judged)), search(kinds[-1:]) + others()
    issued = min((step.forecast.issued for step in steps if step.forecast), default=None)
    return PlanView(
        **dict(tally(passage, judged)),
        ship=conditions.ship.name,
        route=passage.route.name,
        distance_nm=round(passage.route.length / NAUTICAL_MILE, 1),
        speed_kn=round(passage.speed / KNOT, 1),
        roll_limit_deg=round(math.degrees(conditions.ship.roll_limit), 1),
        forecast_issued=None if issued is None else iso_time(issued),
        steps=views,
        spells=[_spell_view(spell, steps) for spell in spells],
        ways_out=sorted(ways, key=lambda way: way.rank),
        note_facts=_notes(passage, judged, bool(spells) and not ways),
    )


def _step_view(verdict: Verdict, advice: AdviceView | None) -> StepView:
    step, chart = verdict.step, verdict.step.as_forecast
    roll = chart.layer("roll") if chart else None
    roll_deg = float(roll.map.value[HERE]) if roll else math.nan
    return StepView(
        time=iso_time(step.time),
        latitude_deg=round(step.fix.place.latitude, 5),
        longitude_deg=round(step.fix.place.longitude, 5),
        heading_deg=compass_deg(step.heading, 1),
        speed_kn=round(step.speed / KNOT, 2),
        level=level_of(chart).label,
        sea=step.forecast
        and StepSeaView(
            **dict(wave_system_view(step.forecast.whole)),
            systems=[wave_system_view(each) for each in step.forecast.sea.systems],
        ),
        advice=advice,
        leg=step.fix.leg,
        distance_nm=round(step.distance / NAUTICAL_MILE, 1),
        level_with_error=verdict.level.label,
        hazard_code=_hazard(verdict.chart) if verdict.chart and verdict.level != Level.CLEAR else None,
        roll_deg=round(roll_deg, 1) if math.isfinite(roll_deg) else None,
        vertical_share=_vertical_share(chart) if chart else None,
    )


def _hazard(chart: Chart) -> str:
    return harm_at(chart.worst_layer(HERE), HERE)


def _vertical_share(chart: Chart) -> float | None:
    if (layer := chart.layer("vertical_acceleration")) is None:
        return None
    found = layer.map
    shares = [at[HERE] / found.point_limits.get(name, found.limit or 1) for name, at in found.points.items()]
    return round(float(max(shares)), 2) if shares and all(map(math.isfinite, shares)) else None


def _spell_view(spell: Spell, steps: list[Step]) -> SpellView:
    """Return the view of a spell.

    Steps that are dangerous even as forecast are preferred as its worst step.
    """
    certain = [
        (s, s.as_forecast) for s, _ in spell if s.as_forecast and level_of(s.as_forecast) == Level.DANGER
    ]
    step, chart = max(certain or [(s, c) for s, c in spell if c], key=lambda each: severity_of(each[1]))
    return SpellView(
        start=iso_time(spell[0].step.time),
        end=iso_time(spell[-1].step.time + spell[-1].step.lasts),
        hazard_code=_hazard(chart),
        as_forecast=bool(certain),
        worst_step=steps.index(step),
        finding_fact=finding(chart.worst_layer(HERE), HERE),
    )


def _notes(passage: Passage, judged: list[Verdict], no_way_out: bool) -> list[Fact]:
    steps, (first, last) = passage.steps, passage.forecast.span
    notes: list[Fact] = [PlanNote.NO_WAY_OUT] if no_way_out else []
    if early := [step for step in steps if step.time < first and not step.forecast]:
        notes.append(ForecastBeginsLate(iso_time(first), _hours(early)))
    if late := [step for step in steps if step.time > last and not step.forecast]:
        notes.append(ForecastEndsEarly(iso_time(last), _hours(late)))
    if off := [step for step in steps if first <= step.time <= last and not step.forecast]:
        notes.append(ForecastHasNoSea(_hours(off)))
    if slowed := [step for step in steps if step.speed < passage.speed - KNOT / 2]:
        least = min(step.speed for step in slowed)
        notes.append(SlowedByWeather(_hours(slowed), least / KNOT, least <= LEAST_WAY))
    if charts := [each.chart for each in judged if each.chart]:
        notes += max(charts, key=lambda chart: (level_of(chart), severity_of(chart))).notes
    return notes


def _hours(steps: list[Step]) -> float:
    return sum(step.lasts for step in steps) / HOUR
