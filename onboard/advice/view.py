"""A decision as the bridge is told it: the order, the reason, the alternatives and the seats."""

import math
from typing import Any, Literal

from onboard.advice import wording
from onboard.advice.adviser import Decision
from onboard.advice.course import Course
from onboard.advice.seamanship import is_moderate
from onboard.advice.search import Search
from onboard.advice.ways import Way, way_to
from onboard.hazards.base import Level
from onboard.hazards.chart import worst_at
from onboard.hazards.seats import seat_limits
from onboard.snapshot import AdviceView, OptionView, SeatView
from onboard.units import KNOT, compass_deg


def advice_view(decision: Decision, own: Course, weakness: str | None = None) -> AdviceView:
    """`weakness` is what is wrong with her stability, which the chart may not show."""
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
        order["order"] = f"Keep closely to {wording.degrees(target.heading)} at {wording.knots(target.speed)}"
    elif action == "hold" and not own.near(target):
        order["order"] = "Hold present heading and speed"
    seats = _seats(search, own)
    failed = " or ".join(layer.hazard.title for layer in penalties.failed)
    not_known = failed and f"The risk of {failed} is NOT known."
    sentences = [*filter(None, [weakness, _situation(decision, own, level, bool(weakness)), not_known])]
    if action == "nothing-clear":
        sentences.append(_least_bad(search, target))
    elif action == "change" and not penalties.clear[penalties.chart.cell(*target)]:
        sentences.append("Some risk remains on the course advised.")
    if action != "hold" and not own.near(target):
        sentences += _on_the_way(search, way, action, level)
    sentences += _closed_rows(seats)
    wanted_clear = penalties.fit[penalties.chart.cell(*search.wanted)] and search.allows(search.wanted)
    return AdviceView(
        action=action,
        reason=" ".join(sentences),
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
        "order": wording.order(own, target, way.turn),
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
        if target
    ]


def _situation(decision: Decision, own: Course, level: Level, weak: bool) -> str | None:
    search = decision.search
    penalties, chart = search.penalties, search.penalties.chart
    cell = chart.cell(*own)
    if level != Level.CLEAR:
        return wording.finding(worst_at(penalties.layers, cell), cell)
    if not search.intention.allows(own):
        return "Outside the speed cap or the headings that you allow."
    if search.unseamanlike[cell]:
        return "She is too small to keep this course and speed in such a sea: she may broach or bury her bow."
    if penalties.failed:
        return None  # Each of the sentences below says that some water is clear.
    if decision.purpose == "escape":
        return "Clear here, but close to the edge of danger."
    if decision.purpose == "return":
        whole = decision.target.near(search.wanted)
        return f"The sea allows {'the' if whole else 'something nearer the'} intended course and speed."
    if chart.level_at(cell) == Level.CAUTION:
        return "The class society's method warns of parametric roll here; simulation of this sea does not."
    wanted = chart.cell(*search.wanted)
    if not penalties.clear[wanted]:
        course = f"{wording.degrees(search.wanted.heading)} at {wording.knots(search.wanted.speed)}"
        return (
            f"Clear here. On {course}: {_lower(wording.finding(worst_at(penalties.layers, wanted), wanted))}"
        )
    return "No speed or heading mends that." if weak else "No hazard predicted at this speed and heading."


def _least_bad(search: Search, target: Course) -> str:
    within = " within the bounds you set" if search.clear_if_allowed else ""
    what = "heave to, with the sea on the bow" if search.heaves_to(target) else "this is the least bad"
    falling = " She may not keep steerage way head to sea, and may fall off." * search.may_fall_off
    lead = (
        "Clear water lies only beyond a worse danger"
        if search.clear_beyond_worse
        else "No speed or heading is clear"
    )
    return f"{lead}{within}; {what}.{falling}"


def _on_the_way(search: Search, way: Way, action: str, level: Level) -> list[str]:
    remarks = []
    if way.crosses_beam_sea:
        remarks.append("The turn crosses a dangerous beam sea: turn early, in a lull, with a burst of power.")
    elif way.crosses_danger and action == "change":
        remarks.append("The way there crosses danger: do not linger.")
    if level == Level.DANGER and (needed := search.out_of_reach):
        chart = search.penalties.chart
        most = math.floor(chart.reachable[chart.cell(*needed)[0]] / KNOT)
        remarks.append(
            f"Speed alone would take {wording.knots(needed.speed)}, and she can make only {most} kn."
        )
    return [*remarks, f"The change takes {wording.about(way.seconds)}."]


def _closed_rows(seats: list[SeatView]) -> list[str]:
    if not (closed := [seat.name for seat in seats if seat.state == "closed"]):
        return []
    return [f"At this speed, close {'all rows' if len(closed) == len(seats) else ', '.join(closed)}."]


def _seats(search: Search, own: Course) -> list[SeatView]:
    return [
        SeatView(
            name=seat.name,
            limit_speed_kn=None if seat.limit_speed is None else math.floor(seat.limit_speed / KNOT + 1e-6),
            state="closed" if seat.closed else "open" if seat.known else "unknown",
        )
        for seat in seat_limits(search.penalties.chart, *own)
    ]


def _lower(sentence: str) -> str:
    return sentence[0].lower() + sentence[1:]
