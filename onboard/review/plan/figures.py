"""A plan's timeline, drawn for both the PDF and the HTML sheet."""

import math
from collections.abc import Callable
from itertools import groupby

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from onboard.plan import PlanView, StepView, seconds
from onboard.review.drawing.polar import ACCENT, INKS
from onboard.units import DAY, HOUR
from onboard.words.formats import utc

Box = tuple[float, float, float, float]
"""Left, bottom, width and height, as shares of the figure."""
GIVEN = "#1F1F1F"
"""The colour of the route as given. The recommended passage has the accent's colour."""
LEVEL_COLOURS = {"danger": INKS["danger"].fill, "caution": "#F0B000", "unknown": "#B4B4B4", "clear": "white"}
_Row = tuple[str, Callable[[StepView], float | None], float | None]


def tracks_of(plan: PlanView, given_name: str) -> list[tuple[str, list[StepView], str, str]]:
    """Return the name, steps, colour and line style of the route as given, and of any recommended one."""
    tracks = [(given_name, plan.steps, GIVEN, "--" if plan.recommended else "-")]
    if plan.best and plan.recommended:
        tracks.append(("Recommended", plan.best.steps, ACCENT, "-"))
    return tracks


def draw_timeline(figure: Figure, box: Box, plan: PlanView) -> None:
    """Draw a bar of levels for each passage, and under them the figures of both."""
    left, bottom, width, height = box
    passages = tracks_of(plan, "As given")
    span = seconds(plan.steps[0].time), max(seconds(steps[-1].time) for _, steps, *_ in passages)
    every = next(h for h in (1, 3, 6, 12, 24, 48, 120, 240, 720) if span[1] - span[0] <= 10 * h * HOUR) * HOUR
    ticks = np.arange(math.ceil(span[0] / every) * every, span[1] + 1, every)
    rows = _rows(plan)
    pitch = height / (len(rows) + 0.4 * len(passages))

    def add_axes(title: str, top: float, room: float, colour: str = "black") -> Axes:
        axes = figure.add_axes((left, top - room, width, room - 0.25 * pitch), xlim=span)
        axes.set_title(title, loc="left", size=8, weight="bold", pad=2, color=colour)
        axes.set_xticks(ticks, [""] * len(ticks))
        style_axes(axes)
        return axes

    for number, (name, steps, colour, _) in enumerate(passages):
        _draw_levels(add_axes(name, bottom + height - 0.4 * pitch * number, 0.4 * pitch, colour), steps)
    for number, (title, read, limit) in enumerate(rows):
        axes, most = add_axes(title, bottom + pitch * (len(rows) - number), pitch), limit or 1.0
        for _, steps, colour, style in passages:
            values = np.array([read(step) for step in steps], float)
            axes.plot([seconds(step.time) for step in steps], values, style, color=colour, lw=1.2)
            most = np.nanmax([*values, most])
        axes.set_ylim(0, 1.15 * most)
        axes.yaxis.set_major_locator(MaxNLocator(3))
        if limit:
            axes.axhline(limit, color=INKS["danger"].fill, lw=0.8)
    axes.set_xticks(ticks, [utc(at, "%H:%M" if at % DAY else "%d %b") for at in ticks])


def style_axes(axes: Axes) -> None:
    axes.grid(color="#CFCFCF", lw=0.4)
    axes.tick_params(labelsize=7.5, length=0)
    axes.spines[:].set(color="#8C8C8C", linewidth=0.6)


def _rows(plan: PlanView) -> list[_Row]:
    """Return each graph's title, figure and limit. A figure that she never has gets no graph."""
    roll = (
        f"Chance of rolling past {plan.roll_limit_deg:g}° in half an hour, %. Danger begins at the red line"
    )
    rows: list[_Row] = [
        ("Wave height, m", lambda step: step.sea.hs_m if step.sea else None, None),
        (roll, lambda step: step.roll_chance and 100 * step.roll_chance, 100 * plan.danger_chance),
        (
            "Vertical acceleration as forecast, % of limit",
            lambda s: s.vertical_share and 100 * s.vertical_share,
            100,
        ),
        ("Speed through the water, kn", lambda step: step.speed_kn, None),
    ]
    if plan.has_other_danger:
        title = "The worst hazard, as % of the level at which danger begins"
        rows.insert(1, (title, lambda step: step.severity and 100 * step.severity, 100))
    return [row for row in rows if any(row[1](step) is not None for step in plan.steps)]


def _draw_levels(axes: Axes, steps: list[StepView]) -> None:
    axes.set_yticks([])
    axes.grid(visible=False)
    axes.spines[:].set_visible(False)
    first = 0
    for level, run in groupby(step.level_with_error for step in steps):
        start, first = seconds(steps[first].time), first + len(list(run))

        axes.axvspan(
            start,
            seconds(steps[min(first, len(steps) - 1)].time),
            fc=LEVEL_COLOURS[level],
            ec="#8C8C8C",
            lw=0.6,
            clip_on=False,
        )
