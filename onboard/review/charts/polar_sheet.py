"""The polar chart on one A4 page, to pin up."""

import textwrap
from pathlib import Path

from onboard.hazards.chart import Layer
from onboard.presenter.chart import is_held_back
from onboard.review.drawing import polar
from onboard.review.drawing.page import LEADING, MARGIN, ROOM, Page
from onboard.review.drawing.paper import HEIGHT, WIDTH, Paper, sheet
from onboard.review.drawing.polar import Marks, Spot
from onboard.review.what_if import WhatIf, hazard_title

_PANEL_WORDS = 44.0
_REACH = "The heavy blue line is the most speed that she can make in this sea and its wind: an estimate."
_FOOT = (
    "A prediction for this sea and loading only. It knows nothing of land or traffic, and the master decides."
)


def save_sheet(what_if: WhatIf, path: Path) -> list[str]:
    """Write the sheet as a PDF or PNG, and return any warnings."""
    with sheet([what_if.chart.conditions.ship.name, *what_if.advice_words, *what_if.notes]) as paper:
        draw_sheet(paper, what_if)
        paper.save(path)
        return paper.warnings


def draw_sheet(paper: Paper, what_if: WhatIf) -> None:
    page = Page(paper)
    top = page.heading(what_if.chart.conditions.ship.name, "Speeds and headings to avoid")
    top = page.write([what_if.sea_words, what_if.loading_words], top, 10)
    if what_if.scope_words:
        top = page.write([what_if.scope_words], top + 2, 10, "bold")
    if what_if.advice_words:
        order, *reasons = what_if.advice_words
        bottom = page.write(reasons, page.write([order], top + 6, 14, "bold") + 2, 9)
        page.axes.plot([MARGIN - 7] * 2, [top + 12, bottom + 3], color=polar.ACCENT, linewidth=3)
        top = bottom

    # The small charts and the notes are measured first. The main chart takes the space that is left.
    layers = [] if what_if.alone else what_if.chart.layers
    shown = [layer for layer in layers if layer.map.level.any()]
    quiet = ", ".join(
        hazard_title(layer) for layer in layers if layer not in shown and layer.hazard.is_judged
    )
    texts = [*([f"Clear at every speed and heading: {quiet}."] if quiet else []), *what_if.notes, _FOOT]
    texts[:0] = [_REACH] * is_held_back(what_if.view)
    notes = page.wrapped(texts, 7.8)
    notes_top = HEIGHT - 30 - len(notes) * 7.8 * LEADING
    pitch = ROOM / max(len(shown), 4)
    small = min(pitch / 2.75, 36)
    panels_top = notes_top - (2.7 * small + _PANEL_WORDS if shown else 0)
    key_top = panels_top - 36
    radius = min((key_top - top - 4) / 2 / polar.REACH[1], (ROOM + 20) / 2 / polar.REACH[0])

    page.chart(what_if.view, what_if.marks, (WIDTH / 2, (top + key_top) / 2 + 2), radius)
    page.key(what_if.marks, key_top + 8)
    for number, layer in enumerate(shown):
        x = WIDTH / 2 + pitch * (number - (len(shown) - 1) / 2)
        _panel(page, what_if, layer, (x, panels_top + 1.35 * small), small, pitch)
    page.write(notes, notes_top, 7.8)


def _panel(page: Page, what_if: WhatIf, layer: Layer, middle: Spot, radius: float, width: float) -> None:
    hazard = what_if.view.hazards[layer.hazard.name]
    level = hazard.level
    limit = (
        f"limit {hazard.limit:.3g}{'°' if hazard.unit == 'deg' else f' {hazard.unit}'}"
        if hazard.limit
        else ""
    )
    if layer not in what_if.chart.ruling:
        level = [["caution" if cell == "danger" else "clear" for cell in row] for row in level]
        limit = "counts as caution"
    marks = Marks(what_if.marks.waves, what_if.marks.ship)
    page.draw(polar.shapes(what_if.view.model_copy(update={"level": level}), marks, True), middle, radius)
    title = textwrap.wrap(hazard_title(layer).capitalize(), int(width / 5))
    for number, line in enumerate([*title, limit]):
        y = middle[1] + 1.35 * radius + 8 + 9 * number
        page.axes.text(
            middle[0], y, line, size=7.5, ha="center", weight="bold" if line in title else "normal"
        )
