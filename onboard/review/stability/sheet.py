"""The stability report on one A4 page. Lengths are in points, from the top left corner."""

import math
import textwrap
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes

from onboard.review.drawing.paper import HEIGHT, WIDTH, Paper, sheet
from onboard.review.drawing.polar import ACCENT
from onboard.stability import words
from onboard.stability.view import StabilityView

_MARGIN = 40.0
_RIGHT = WIDTH - _MARGIN
_CELLS = ((275, "right"), (335, "right"), (395, "right"), (410, "left"), (460, "left"), (_RIGHT - 3, "right"))
_PITCH = 14.0
_LOWEST_PLOT, _TALLEST_PLOT, _TALLEST_CONDITIONS = 130.0, 300.0, 120.0
_ALARM, _GREY = "#B00014", "#555555"
_FILLS = {"fail": "#FBD9DC", "unknown": "#E9E9E9"}


def save_sheet(view: StabilityView, path: Path) -> list[str]:
    """Write the sheet as a PDF or PNG, and return any warnings."""
    with sheet([view.ship, *(each.name for each in view.conditions)]) as paper:
        draw_sheet(paper, view)
        paper.save(path)
        return paper.warnings


def draw_sheet(paper: Paper, view: StabilityView) -> None:
    page = paper.blank_axes()
    name, size = paper.fitted(f"{view.ship}: intact stability", _RIGHT - _MARGIN, 18)
    page.text(_MARGIN, 54, name, size=size)
    colour = _ALARM if view.verdict == "fail" else "black"
    page.text(_MARGIN, 76, words.headline(view), size=12, weight="bold", color=colour)
    top = _paragraphs(
        page,
        [line for text in words.summary(view) for line in textwrap.wrap(paper.plain(text), 100)],
        82,
        9.5,
    )
    top = _conditions(paper, page, view, top)

    notes = [
        line for text in words.footnotes(view) for line in textwrap.wrap(text, 120, break_on_hyphens=False)
    ]
    rows = 1 + len(view.rule_sets) + sum(1 + 0.75 * bool(words.remark(each)) for each in view.criteria)
    room = HEIGHT - _MARGIN - top - 10.5 * len(notes) - 60
    height = min(max(room - rows * _PITCH, _LOWEST_PLOT), _TALLEST_PLOT)
    left = _MARGIN + 36
    box = (left / WIDTH, 1 - (top + 14 + height) / HEIGHT, (_RIGHT - left) / WIDTH, height / HEIGHT)
    _plot(paper.figure.add_axes(box), view)
    bottom = _table(page, view, top + height + 52, min(_PITCH, (room - height) / rows))
    _paragraphs(page, notes, bottom + 8, 7.8)


def _paragraphs(page: Axes, lines: list[str], y: float, size: float) -> float:
    for line in lines:
        y += 1.35 * size
        page.text(_MARGIN, y, line, size=size)
    return y


def _conditions(paper: Paper, page: Axes, view: StabilityView, y: float) -> float:
    """Draw the table of her named conditions below this height, and return where it ends."""
    if not view.conditions:
        return y
    rows = [
        (f"{n}  {each.name}", words.condition_cells(each), each.verdict)
        for n, each in enumerate(view.conditions, 1)
    ]
    pitch, y = min(_PITCH, _TALLEST_CONDITIONS / len(rows)), y + 8
    for name, cells, verdict in [
        ("Loading condition", words.CONDITION_HEADINGS[: len(rows[0][1])], ""),
        *rows,
    ]:
        if fill := _FILLS.get(verdict):
            page.fill_between((_MARGIN, _RIGHT), y + 0.4, y + pitch - 0.4, color=fill, linewidth=0)
        weight = "bold" if verdict in ("", "fail") else "normal"
        shown, size = paper.fitted(name, 220, 0.64 * pitch, weight == "bold")
        page.text(_MARGIN + 3, y + pitch / 2, shown, size=size, weight=weight, va="center_baseline")
        for cell, x in zip(cells, np.linspace(320, _RIGHT - 3, len(words.CONDITION_HEADINGS)), strict=False):
            page.text(
                x, y + pitch / 2, cell, size=0.64 * pitch, weight=weight, ha="right", va="center_baseline"
            )
        y += pitch
    return y


def _plot(axes: Axes, view: StabilityView) -> None:
    heels, gz = np.array(words.plotted(view)).T
    flooding = view.flooding_angle_deg
    end = min(heels[-1], flooding or math.inf)
    dry = np.append(heels[heels < end], end)
    levers = np.interp(dry, heels, gz)
    axes.fill_between(dry, np.maximum(levers, 0), color=ACCENT, alpha=0.12, linewidth=0)
    axes.plot(dry, levers, color=ACCENT, linewidth=2, label="GZ")
    if end < heels[-1]:
        axes.plot(heels, gz, color=ACCENT, linewidth=1, linestyle="--", label="with the openings shut")
        axes.axvline(end, color="black", linewidth=1, label=f"she floods at {end:g}°")
    slope = view.gm_m * math.radians(heels[-1])
    axes.plot((0, heels[-1]), (0, slope), color=_GREY, linewidth=0.8, linestyle=":", label="slope of GM")
    axes.axhline(0, color="black", linewidth=0.8)
    high = max(gz.max(), 0.05)
    low = gz.min() if gz.max() < 0.02 else max(gz.min(), -0.3 * high)
    axes.set(xlim=(0, heels[-1]), ylim=(min(low, -0.05 * high), high + 0.2 * (high - min(low, 0))))
    axes.set_xlabel("Heel, degrees", size=9)
    axes.set_ylabel("GZ, m", size=9)
    axes.tick_params(labelsize=8)
    axes.grid(color="#DDDDDD", linewidth=0.5)
    axes.legend(loc="upper left", ncols=4, fontsize=8, framealpha=1, edgecolor="white")


def _table(page: Axes, view: StabilityView, y: float, pitch: float) -> float:
    size = 0.64 * pitch

    def row(name: str, cells: tuple[str, ...], weight: str, indent: float = 3) -> None:
        page.text(_MARGIN + indent, y + pitch / 2, name, size=size, weight=weight, va="center_baseline")
        for cell, (x, side) in zip(cells, _CELLS, strict=False):
            page.text(x, y + pitch / 2, cell, size=size, weight=weight, ha=side, va="center_baseline")

    row("Criterion", words.HEADINGS, "bold")
    y += pitch
    for rule_set, title in view.rule_sets.items():
        page.plot((_MARGIN, _RIGHT), (y, y), color=_GREY, linewidth=0.5)
        row(title, (), "bold")
        y += pitch
        for criterion in (each for each in view.criteria if each.rule_set == rule_set):
            remark = words.remark(criterion)
            height = pitch * (1.75 if remark else 1)
            if fill := _FILLS.get(criterion.verdict):
                page.fill_between((_MARGIN, _RIGHT), y + 0.4, y + height - 0.4, color=fill, linewidth=0)
            row(
                criterion.name,
                words.cells(view, criterion),
                "bold" if criterion.verdict == "fail" else "normal",
                12,
            )
            page.text(_MARGIN + 24, y + 1.5 * pitch, remark, size=0.82 * size, style="italic")
            y += height
    page.plot((_MARGIN, _RIGHT), (y, y), color=_GREY, linewidth=0.5)
    return y
