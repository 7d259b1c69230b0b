"""The lashing sheet: a plan of the deck with every stack's limit, then the weak bays in section."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from pathlib import Path

import matplotlib as mpl
import numpy as np
from matplotlib.font_manager import FontProperties
from matplotlib.patches import PathPatch
from matplotlib.path import Path as Outline
from matplotlib.textpath import TextPath

from onboard.lashing.deck import StackLimit
from onboard.lashing.stacks import LONGEST_HALF_FT, half_bays
from onboard.review.drawing.page import LEADING, MARGIN, ROOM, Page
from onboard.review.drawing.paper import HEIGHT, WIDTH, picture_format, sheet, text_width
from onboard.review.drawing.polar import ACCENT, INKS, Spot
from onboard.review.lashing import words
from onboard.review.lashing.report import NEAR, LashingReport

MOST_BAYS, BAYS_ON_A_PAGE = 8, 4
SMALLEST_TEXT = 3.5
"""A figure that would be smaller than this many points is left out of its cell."""
_FILLS = {"holds": "white", "near": INKS["caution"].fill, "box": "#F4C7C9", "weak": INKS["danger"].fill}
_COLUMNS = (20, 50, 85, 130, 172, 186)
"""Where each column of the table ends, from the margin. The last figure is where the last column begins."""


class _Cells:
    """Collects outlined cells and small figures, and draws them together.

    All of one colour are drawn as one shape, because thousands of separate texts would take many seconds.
    """

    def __init__(self, page: Page) -> None:
        self._axes = page.axes
        self._cells: dict[str, list[Outline]] = {fill: [] for fill in _FILLS.values()}
        self._figures: dict[str, list[Outline]] = defaultdict(list)

    def add(self, x: float, y: float, width: float, height: float, text: str, verdict: str) -> None:
        self._cells[_FILLS[verdict]].append(_placed(Outline.unit_rectangle(), (width, height), (x, y)))
        size, colour = min(0.85 * height, width / 2.7, 7.5), "white" if verdict == "weak" else "black"
        self.label(x + width / 2, y + height / 2, text, size, colour, verdict != "holds")

    def label(
        self, x: float, y: float, text: str, size: float, colour: str = ACCENT, bold: bool = False
    ) -> None:
        if text and size >= SMALLEST_TEXT:
            self._figures[colour].append(_placed(_centred(text, bold), (size, -size), (x, y)))

    def draw(self) -> None:
        for shapes, edge in ((self._cells, 0.35), (self._figures, 0)):
            for fill, outlines in shapes.items():
                joined = Outline.make_compound_path(*outlines)
                self._axes.add_artist(PathPatch(joined, facecolor=fill, edgecolor="#555555", linewidth=edge))


def _placed(outline: Outline, scale: Spot, place: Spot) -> Outline:
    return Outline(np.multiply(outline.vertices, scale) + place, outline.codes)


@cache
def _centred(text: str, bold: bool) -> Outline:
    """Return the outline of a text one point high, with its middle at the origin."""
    font = FontProperties(size=1, weight="bold" if bold else "normal")
    return TextPath((-text_width(text, 1, bold) / 2, -0.36), text, prop=font)


def save_sheet(report: LashingReport, path: Path) -> list[str]:
    """Write the sheet as a PDF, or its first page as a PNG, and return any warnings."""
    with sheet([report.ship.name, *words.case_words(report), *words.doubts(report)]) as paper:
        mpl.rcParams["pdf.compression"] = 1  # The figures' outlines are slow to compress well.
        _first_page(Page(paper), report)
        weak_bays = list(dict.fromkeys(each.stack.bay for each in report.weak or report.limits[:1]))
        bays = sorted(weak_bays[:MOST_BAYS]) if picture_format(path) == "pdf" else []
        subject = "The weakest bays, seen from aft" + f" ({MOST_BAYS} of {len(weak_bays)})" * (
            len(weak_bays) > MOST_BAYS
        )
        for first in range(0, len(bays), BAYS_ON_A_PAGE):
            _bays_page(Page(paper.turn()), report, subject, bays[first : first + BAYS_ON_A_PAGE])
        paper.save(path)
        return paper.warnings


def _first_page(page: Page, report: LashingReport) -> None:
    top = page.heading(report.ship.name, "Deck stacks: the roll at which each reaches an allowable load")
    top = page.write(words.case_words(report), top, 8.5)
    finding, *more = words.verdict_words(report)
    top = page.write([" ".join(more)], page.write([finding], top + 6, 12, "bold") + 1, 9)
    top = page.write([words.NO_REPLACEMENT], top + 3, 8, "bold", ACCENT)
    notes = page.wrapped([*words.doubts(report), *words.assumptions(report)], 7.5)
    notes = notes if len(notes) <= 16 else [*notes[:15], "The command's text output has the rest."]
    notes_top = HEIGHT - 30 - len(notes) * 7.5 * LEADING
    page.write(notes, notes_top, 7.5)
    if listed := report.limits[: words.MOST_LISTED]:
        room = notes_top - 10.5 * (len(listed) + 2) - top
        bottom = _deck_plan(page, report, top + 12, room - 40)
        _key(page, report, bottom + 12)
        _table(page, listed, bottom + 36)


def _deck_plan(page: Page, report: LashingReport, top: float, room: float) -> float:
    """Draw the deck from above, and return the y at which it ends. Two 20 ft bays share one 40 ft bay."""
    rows, bays = words.rows_across(report.limits), {each.stack.bay for each in report.limits}
    halves = sorted({half for bay in bays for half in half_bays(bay)})
    width, height = min((ROOM - 40) / len(rows), 30), min((room - 20) / len(halves), 14)
    left, top, cells = (WIDTH - width * len(rows)) / 2, top + 20, _Cells(page)
    xs = {row: left + width * at for at, row in enumerate(rows)}
    ys = {half: top + height * at for at, half in enumerate(halves)}
    for x, text in ((left, "Port"), (WIDTH / 2, "Bow"), (WIDTH - left, "Starboard")):
        cells.label(x, top - 16, text, 8, bold=True)
    for row, x in xs.items():
        cells.label(x + width / 2, top - 6, f"{row:02d}", min(width / 2, 7))
    for bay in bays:
        covered = half_bays(bay)
        y, size = ys[covered[0]] + height * len(covered) / 2, min(0.9 * height * len(covered), 7)
        cells.label(WIDTH - left + 10 if bay % 2 else left - 10, y, f"{bay:02d}", size)
    for each in report.limits:
        covered, text = half_bays(each.stack.bay), f"{int(each.limit_deg)}"
        cells.add(
            xs[each.stack.row], ys[covered[0]], width, height * len(covered), text, report.verdict(each)
        )
    cells.draw()
    return top + height * len(halves)


def _key(page: Page, report: LashingReport, y: float) -> None:
    limit, cells = report.roll_limit_deg, _Cells(page)
    entries = {
        "weak": f"Weak: under her roll limit, {limit:g}°",
        "near": f"Near: under {NEAR * limit:.3g}°",
        "holds": "Holds. Each figure is a stack's limit in degrees.",
    }
    for x, (verdict, text) in zip((0, 175, 290), entries.items(), strict=True):
        cells.add(MARGIN + x, y - 5, 16, 10, "", verdict)
        page.axes.text(MARGIN + x + 20, y, text, size=8, va="center_baseline")
    cells.draw()


def _table(page: Page, limits: Sequence[StackLimit], top: float) -> None:
    for line, cells in enumerate([words.HEADINGS, *map(words.stack_cells, limits)]):
        for x, text in zip(_COLUMNS, cells, strict=True):
            side, weight = "left" if x == _COLUMNS[-1] else "right", "normal" if line else "bold"
            page.axes.text(MARGIN + x, top + 10.5 * line, text, size=8, ha=side, weight=weight)


def _bays_page(page: Page, report: LashingReport, subject: str, bays: Sequence[int]) -> None:
    how = (
        "Each box shows its mass in tonnes, and each stack has its limit above it. In a weak stack, the "
        "tinted box is where an allowable load is first reached. A 20 ft box is in brackets."
    )
    top = page.write([how], page.heading(report.ship.name, subject), 8.5)
    page.write([words.NO_REPLACEMENT], HEIGHT - 42, 7.5)
    room = (HEIGHT - 46 - top) / BAYS_ON_A_PAGE
    for number, bay in enumerate(bays):
        _bay(page, report, bay, top + room * number, room)


def _bay(page: Page, report: LashingReport, bay: int, top: float, room: float) -> None:
    """Draw one bay in section, with a line of cells for each tier.

    In a row where it has no stack, the weakest stack of the bays that share its place is drawn.
    """
    beside = (each for each in report.limits if {*half_bays(each.stack.bay)} & {*half_bays(bay)})
    by_row: dict[int, StackLimit] = {}
    for each in sorted(beside, key=lambda each: each.stack.bay != bay):
        by_row.setdefault(each.stack.row, each)
    rows, limits = words.rows_across(report.limits), list(by_row.values())
    tiers = sorted({box.tier for each in limits for box in each.stack.boxes})
    title = f"Bay {bay:02d}. Row {limits[0].stack.row:02d} holds to {limits[0].limit_deg:.1f}°: "
    top = page.write([title + words.stack_cells(limits[0])[-1]], top + 6, 8.5, "bold") + 5
    width, height = min((ROOM - 40) / len(rows), 30), min((room - 40) / (len(tiers) + 1), 14)
    left, bottom, cells = (WIDTH - width * len(rows)) / 2, top + height * (len(tiers) + 1) + 3, _Cells(page)
    ys = {tier: bottom - height * above for above, tier in enumerate(tiers, start=1)}
    for tier, y in ys.items():
        cells.label(left - 10, y + height / 2, str(tier), min(0.9 * height, 7))
    for at, row in enumerate(rows):
        cells.label(left + width * (at + 0.5), bottom + 6, f"{row:02d}", min(width / 2, 7))
    for each in limits:
        x, verdict = left + width * rows.index(each.stack.row), report.verdict(each)
        cells.add(x, top, width, height, f"{int(each.limit_deg)}°", verdict)
        for box in (box for box in each.stack.boxes if box.mass_t):
            text = f"{box.mass_t:.0f}" if box.length_ft > LONGEST_HALF_FT else f"({box.mass_t:.0f})"
            is_first = verdict == "weak" and box.tier == each.tier
            cells.add(x, ys[box.tier], width, height, text, "box" if is_first else "holds")
    cells.draw()
