"""A plan in words, for the terminal and the sheet."""

import textwrap
from itertools import groupby

from onboard.plan import PlanView, StepView, seconds
from onboard.words.formats import day_and_hour, exact_duration
from onboard.words.plans import spell_words, way_out_words

LIMITS = (
    "Times are UTC. Levels allow for the forecast's error: 20 to 30% in height, and three hours in time. "
    "Current is left out. Onboard knows nothing of land or traffic, and the master decides."
)


def outline(plan: PlanView) -> str:
    start = plan.steps[0].time
    lasts = exact_duration(seconds(plan.arrival) - seconds(start))
    issued = f" Forecast issued {day_and_hour(plan.forecast_issued)}." if plan.forecast_issued else ""
    return (
        f"{plan.distance_nm:.0f} nm at {plan.speed_kn:g} kn: leaves {day_and_hour(start)}, arrives "
        f"{day_and_hour(plan.arrival)} UTC, after {lasts}.{issued}"
    )


def verdict(plan: PlanView) -> str:
    hours = {"Danger": plan.danger_h, "Caution": plan.caution_h, "Not known": plan.unknown_h}
    found = [f"{name} for {each:g} h." for name, each in hours.items() if each]
    if all(step.sea is None for step in plan.steps):
        return "NOT KNOWN: the forecast covers none of this passage."
    return " ".join(found) or "Clear all the way."


def stretches(plan: PlanView) -> list[StepView]:
    """Return the steps to list.

    They are the first and the last, each change of level, each day's highest sea, and each spell's worst.
    """
    steps = plan.steps
    changes = (next(run) for _, run in groupby(steps, lambda step: step.level_with_error))
    days = (list(day) for _, day in groupby(steps, lambda step: step.time[:10]))
    highest = (max(day, key=lambda step: step.sea.hs_m if step.sea else -1) for day in days)
    worst = (steps[spell.worst_step] for spell in plan.spells)
    chosen = {step.time for step in (*changes, *highest, *worst, steps[-1])}
    return [step for step in steps if step.time in chosen]


def sea_words(step: StepView) -> str:
    sea = step.sea
    return f"{sea.hs_m:.1f} m {sea.tp_s:.0f} s from {sea.from_deg:03.0f}°" if sea else "no forecast"


def is_doubtful(step: StepView) -> bool:
    """Return whether the step has its level only if the forecast is wrong."""
    return step.level != step.level_with_error


def level_words(step: StepView, starred: bool = True) -> str:
    """Return the step's level and hazard. If `starred`, a doubtful level is marked for a footnote."""
    level = step.level_with_error.upper() if step.level_with_error == "danger" else step.level_with_error
    return level + "*" * (starred and is_doubtful(step)) + (f": {step.hazard}" if step.hazard else "")


def plan_text(plan: PlanView) -> str:
    def wrapped(text: str, lead: str = "") -> str:
        return textwrap.fill(text, 79, initial_indent=lead, subsequent_indent=" " * len(lead))

    rows = [
        f"{day_and_hour(step.time)}  {step.heading_deg:03.0f}° {step.speed_kn:4.1f} kn  "
        f"{sea_words(step):>21}  {level_words(step)}"
        for step in stretches(plan)
    ]
    rows += ["* only if the forecast is out"] * any(map(is_doubtful, stretches(plan)))
    blocks = [
        [": ".join(filter(None, [plan.ship, plan.route])), wrapped(outline(plan))],
        rows,
        [wrapped(note) for note in (*plan.notes, LIMITS)],
        [verdict(plan), *(wrapped(spell_words(spell), "  ") for spell in plan.spells)],
        ["Ways out, each planned again:", *(wrapped(way_out_words(way), "- ") for way in plan.ways_out)]
        * bool(plan.ways_out),
    ]
    return "\n\n".join("\n".join(block) for block in blocks if block)
