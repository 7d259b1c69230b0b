"""A plan in words, for the terminal and the sheet."""

import textwrap
from itertools import groupby

from onboard.facts.passage import ArrivalMissed, PlanNote, SwellAssumed
from onboard.passage.route import Place, rhumb_line
from onboard.plan import JudgedView, PlanView, StepView, WaypointView, seconds
from onboard.units import compass_deg
from onboard.words.formats import bearing, day_and_hour, exact_duration, knots, position
from onboard.words.plans import spell_words, way_out_words
from onboard.words.sentences import say

LIMITS = (
    "Times are UTC. Levels allow for the forecast's error: 20 to 30% in height, and three hours in time. "
    "Current counts only where the forecast gives it. Onboard knows only a coarse coastline, and nothing of "
    "depths, ice or traffic. The master decides."
)
TURNS_HEADINGS = ("WP", "UTC", "Position", "Then")
MOST_TURNS = 16
"""If the route has more waypoints than this, only its ends and the router's changes are listed."""


def outline(plan: PlanView) -> str:
    start = plan.steps[0].time
    lasts = exact_duration(seconds(plan.arrival) - seconds(start))
    issued = f" Forecast issued {day_and_hour(plan.forecast_issued)}." if plan.forecast_issued else ""
    return (
        f"{plan.distance_nm:.0f} nm at {plan.speed_kn:g} kn: leaves {day_and_hour(start)}, arrives "
        f"{day_and_hour(plan.arrival)} UTC, after {lasts}.{issued}"
    )


def loading(plan: PlanView) -> str:
    assert plan.loading
    her = plan.loading
    scales = {"roll": her.roll_scale, "vertical acceleration": her.acceleration_scale}
    return (
        f"Draught {her.draught_m:.1f} m, GM {her.gm_m:.2f} m, roll period {her.roll_period_s:.1f} s "
        f"({'measured' if her.is_measured else 'from her loading, not measured'}), "
        f"roll limit {plan.roll_limit_deg:g}°."
    ) + "".join(
        f" Her {name} is taken as {scale:.1f} times the predicted, as measured."
        for name, scale in scales.items()
        if scale > 1
    )


def verdict(passage: JudgedView) -> str:
    hours = {"Danger": passage.danger_h, "Caution": passage.caution_h, "Not known": passage.unknown_h}
    found = [f"{name} for {each:g} h." for name, each in hours.items() if each]
    if all(step.sea is None for step in passage.steps):
        return "NOT KNOWN: the forecast covers none of this passage."
    return " ".join(found) or "Clear all the way."


def given_verdict(plan: PlanView) -> str:
    return "As given: " * bool(plan.recommended) + verdict(plan)


def best_verdict(plan: PlanView) -> str:
    assert plan.best
    return f"Recommended: {verdict(plan.best)} Arrives {day_and_hour(plan.best.arrival)}."


def recommendation(plan: PlanView) -> list[str]:
    """Return the paragraphs on the recommended passage: its changes, its price and the danger left."""
    if not (plan.best and plan.recommended):
        return []
    return [
        way_out_words(plan.recommended),
        *(f"Danger left: {spell_words(each)}" for each in plan.best.spells[:3]),
    ]


def warnings(plan: PlanView) -> list[str]:
    """Return the notes that say that the plan cannot do what was asked. They go beside its verdict."""
    unmet = (PlanNote.NO_WAY_OUT, PlanNote.NO_WAY_ROUND_BARRED)
    return [
        say(fact)
        for fact in plan.note_facts
        if fact in unmet or isinstance(fact, ArrivalMissed | SwellAssumed)
    ]


def notes(plan: PlanView) -> list[str]:
    return [*(note for note in plan.notes if note not in warnings(plan)), LIMITS]


def other_ways(plan: PlanView) -> list[str]:
    return [way_out_words(way) for way in plan.ways_out if not way.is_best]


def turning_points(plan: PlanView) -> list[tuple[int, WaypointView]]:
    """Return the waypoints of the recommended passage that are worth listing, each with its number."""
    points = plan.best.waypoints if plan.best else []
    return [
        (number, point)
        for number, (point, following) in enumerate(zip(points, [*points[1:], None], strict=True), start=1)
        if len(points) <= MOST_TURNS
        or following is None
        or point.is_off_route
        or following.is_off_route
        or point.speed_kn != following.speed_kn
    ]


def turns_table(plan: PlanView) -> list[tuple[str, str, str, str]]:
    """Return a row under TURNS_HEADINGS for each turning point."""
    points = plan.best.waypoints if plan.best else []

    def then(start: WaypointView, end: WaypointView) -> str:
        course, _ = rhumb_line(*(Place(each.latitude_deg, each.longitude_deg) for each in (start, end)))
        way = "Great circle" if end.by_great_circle else bearing(compass_deg(course))
        run = f"{end.distance_nm - start.distance_nm:.0f} nm"
        return f"{way} at {knots(end.speed_kn or 0)} for {run}" + ", new" * end.is_off_route

    return [
        (
            str(number),
            day_and_hour(point.time),
            position(point.latitude_deg, point.longitude_deg),
            then(point, points[number]) if number < len(points) else "Arrives",
        )
        for number, point in turning_points(plan)
    ]


def stretches(plan: JudgedView) -> list[StepView]:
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
    rows += ["* only if the forecast is wrong"] * any(map(is_doubtful, stretches(plan)))
    blocks = [
        [": ".join(filter(None, [plan.ship, plan.route])), wrapped(outline(plan)), wrapped(loading(plan))],
        rows,
        [wrapped(note) for note in notes(plan)],
        [given_verdict(plan), *(wrapped(spell_words(spell), "  ") for spell in plan.spells)],
        [wrapped(best_verdict(plan)), *(wrapped(each, "  ") for each in recommendation(plan))]
        * bool(plan.recommended),
        [f"{row[0]:>4}  " + "  ".join(row[1:]) for row in turns_table(plan)] * bool(plan.recommended),
        [wrapped(warning) for warning in warnings(plan)],
        ["Other ways:", *(wrapped(way, "- ") for way in other_ways(plan))] * bool(other_ways(plan)),
    ]
    return "\n\n".join("\n".join(block) for block in blocks if block)
