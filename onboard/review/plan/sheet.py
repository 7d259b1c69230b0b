"""The passage sheet, as a PDF or as one HTML file."""

import io
import math
import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

import matplotlib as mpl
from markupsafe import Markup
from matplotlib.figure import Figure

from onboard.advice.course import Course
from onboard.hazards.base import Level
from onboard.hazards.chart import compute_chart
from onboard.passage.routing.router import Wishes
from onboard.passage.sailing import Passage
from onboard.plan import PlanView
from onboard.review.drawing import polar, svg
from onboard.review.drawing.page import MARGIN, ROOM, Page
from onboard.review.drawing.paper import HEIGHT, WIDTH, Paper, sheet
from onboard.review.plan import words
from onboard.review.plan.figures import Box, draw_timeline
from onboard.review.plan.route_map import draw_map
from onboard.review.report.environment import templates
from onboard.review.what_if import WhatIf
from onboard.review.whole_file import whole_file
from onboard.units import HOUR
from onboard.words.formats import day_and_hour, position
from onboard.words.plans import spell_words

MOST_CHARTS = 4
CHARTS_APART_S = 8 * HOUR
_DrawMap = Callable[[Figure, Box], None]


class Hour(NamedTuple):
    title: str
    lines: list[str]
    what_if: WhatIf


def save_plan(plan: PlanView, passage: Passage, wishes: Wishes, path: Path) -> list[str]:
    """Write the passage sheet as PDF or HTML, and return any warnings."""
    hours = _worst_hours(plan, passage)
    texts = [plan.ship, plan.route, *plan.notes, *(spell_words(spell) for spell in plan.spells)]
    map_in = partial(draw_map, plan=plan, forecast=passage.forecast, wishes=wishes)
    with sheet([*texts, *(line for hour in hours for line in hour.lines)]) as paper:
        if path.suffix.lower() != ".pdf":
            _save_page(paper, plan, hours, map_in, path)
            return []
        _draw_first_page(paper, plan, map_in)
        _draw_later_pages(paper, plan, hours)
        paper.save(path)
        return paper.warnings


def _worst_hours(plan: PlanView, passage: Passage) -> list[Hour]:
    """Choose the hours that get a chart.

    The worst hour of each spell of danger comes first. Other hours at the same level follow, if they are far
    enough apart. If every hour is clear, the one with the highest sea is chosen.
    """
    steps = [(view, step) for view, step in zip(plan.steps, passage.steps, strict=True) if view.sea]
    worst = {plan.steps[spell.worst_step].time for spell in plan.spells}
    steps.sort(
        key=lambda s: (s[0].time in worst, Level[s[0].level_with_error.upper()], s[0].sea and s[0].sea.hs_m)
    )
    chosen = steps[-1:]
    for view, step in reversed(steps):
        apart = all(abs(step.time - other.time) >= CHARTS_APART_S for _, other in chosen)
        if (
            apart
            and view.level_with_error == chosen[0][0].level_with_error != "clear"
            and len(chosen) < MOST_CHARTS
        ):
            chosen.append((view, step))
    hours = []
    for view, step in sorted(chosen, key=lambda pair: pair[1].time):
        doubted = words.is_doubtful(view)
        if sea := step.sea_in_doubt if doubted else step.forecast and step.forecast.sea:
            chart = compute_chart(replace(passage.judge.conditions, sea=sea))
            ship = chart.conditions.ship
            what_if = WhatIf(
                chart, Course(step.heading, min(max(step.speed, ship.min_speed), ship.max_speed))
            )
            charted = f"; charted as {sea.hs:.1f} m, in case it is wrong"
            lines = [f"Forecast {words.sea_words(view)}" + charted * doubted]
            title = f"{day_and_hour(view.time)}, {words.level_words(view, starred=False)}"
            hours.append(Hour(title, lines + what_if.advice_words[:1], what_if))
    return hours


def _draw_first_page(paper: Paper, plan: PlanView, map_in: _DrawMap) -> None:
    page, red = Page(paper), polar.INKS["danger"].fill
    top = page.heading(plan.ship, ": ".join(filter(None, ["Passage sheet", plan.route])))
    top = page.write([words.outline(plan), words.loading(plan)], top, 8.5)
    top = page.write([words.given_verdict(plan)], top + 4, 12, "bold", red if plan.danger_h else "black")
    more = [f"And {len(plan.spells) - 3} more: see the timeline."] * (len(plan.spells) > 3)
    top = page.write([*(spell_words(spell) for spell in plan.spells[:3]), *more], top + 1, 8.5)
    if plan.best and plan.recommended:
        colour = red if plan.best.danger_h else polar.ACCENT
        top = page.write([words.best_verdict(plan)], top + 4, 12, "bold", colour)
        top = page.write(words.recommendation(plan), top + 1, 8.5)
    top = page.write(words.warnings(plan), top + 2, 9, "bold", red)
    left, width, room = (MARGIN + 26) / WIDTH, (ROOM - 26) / WIDTH, (HEIGHT - top - 94) / HEIGHT
    map_in(paper.figure, (left, 54 / HEIGHT + 0.52 * room, width, 0.48 * room))
    draw_timeline(paper.figure, (left, 40 / HEIGHT, width, 0.52 * room), plan)


def _draw_later_pages(paper: Paper, plan: PlanView, hours: list[Hour]) -> None:
    page = Page(paper.turn())
    top = page.heading(plan.ship, "Turning points" + " of the recommended passage" * bool(plan.recommended))
    for number, row in enumerate([words.TURNS_HEADINGS, *words.turns_table(plan)[:40]]):
        top += 12.5
        for indent, text in zip((0, 28, 100, 225), row, strict=True):
            page.axes.text(
                MARGIN + indent, top + 4, paper.plain(text), size=8.5, weight="normal" if number else "bold"
            )
    if others := words.other_ways(plan):
        top = page.write(["Other ways"], top + 10, 10, "bold", polar.ACCENT)
        top = page.write([f"• {way}" for way in others], top, 8.5)
    top = page.write(words.notes(plan), top + 10, 7.5)
    if not hours:
        return
    if top + 70 + 285 * math.ceil(len(hours) / 2) > HEIGHT - MARGIN:
        page = Page(paper.turn())
        top = page.heading(plan.ship, "The worst hours of the route as given") + 8
    else:
        top = page.write(["The worst hours of the route as given"], top + 10, 12, "bold", polar.ACCENT) + 8
    for number, hour in enumerate(hours):
        x, y = MARGIN + ROOM * (0.25 + 0.5 * (number % 2)), top + 285 * (number // 2)
        page.caption([hour.title, *hour.lines], x, y + 8, ROOM / 2 - 8)
        page.chart(hour.what_if.view, hour.what_if.marks, (x, y + 160), 86)
    top += 285 * math.ceil(len(hours) / 2)
    page.key(max((hour.what_if.marks for hour in hours), key=lambda marks: bool(marks.advice)), top + 8)


def _save_page(paper: Paper, plan: PlanView, hours: list[Hour], map_in: _DrawMap, path: Path) -> None:
    figure, picture = paper.figure, io.StringIO()
    figure.set_size_inches(8, 9)
    map_in(figure, (0.07, 0.53, 0.92, 0.42))
    draw_timeline(figure, (0.07, 0.03, 0.92, 0.47), plan)
    mpl.rcParams["svg.hashsalt"] = "onboard"
    figure.savefig(picture, format="svg", metadata=dict.fromkeys(("Date", "Creator", "Format", "Type")))
    # The picture holds no user's text, so it is safe as markup. Its size and CSS would disturb the page.
    drawn = re.sub(
        r' width=".*?" height=".*?"|<style.*?</style>', "", picture.getvalue(), count=2, flags=re.DOTALL
    )
    page = templates().get_template("plan.html")
    text = page.render(
        plan=plan,
        words=words,
        day_and_hour=day_and_hour,
        spell_words=spell_words,
        position=position,
        picture=Markup(drawn[drawn.index("<svg") :]),
        hours=[(hour, svg.polar_chart(hour.what_if.view, hour.what_if.marks)) for hour in hours],
    )
    with whole_file(path) as file:
        file.write(text.encode())
