"""A PDF booklet of polar charts for her loadings and a range of seas, for use when the display has failed."""

import math
from collections.abc import Sequence
from itertools import product
from pathlib import Path

from onboard.estimate.roll.natural_period import period_from_loading
from onboard.hazards.base import Conditions
from onboard.hazards.chart import compute_chart
from onboard.hazards.class_method import parametric_guidance
from onboard.review.charts.class_chart import ClassChart, can_stand, class_chart
from onboard.review.drawing.page import MARGIN, ROOM, Page
from onboard.review.drawing.paper import HEIGHT, sheet
from onboard.review.drawing.polar import ACCENT, INKS, Marks, Spot, place_on
from onboard.review.forking import start_forked
from onboard.review.progress import Progress
from onboard.ship.model import Ship
from onboard.snapshot import ChartView, WaveSystemView
from onboard.waves.sea import Sea, WaveSystem
from onboard.words.sentences import say

GM_SHARES = (0.7, 1.0, 1.5)
ROWS, COLUMNS = 3, 2
RADIUS = 82
ANY_PERIOD = "any period"
_HOW_TO_USE = (
    "1. Time ten whole rolls, and take the loading whose roll period is nearest. Or go by GM.",
    "2. Take the column for the period between the big crests, and the row for the significant wave height. "
    "Between two, read both and use the worse. If you cannot tell the period, as at night, the page for "
    f'"{ANY_PERIOD}" shows where parametric roll is possible.',
    "3. The waves come from the top of every chart. Round the rim, read her heading less the direction that "
    "they come from: 000° is a head sea, 090° has the sea on the port beam, and 180° is a following sea. "
    "Her speed through the water goes outward.",
    "4. Leave the solid red by the shortest way. The heavy blue line is the most speed that she can make.",
)
_HOW_TO_READ = "Rim: her heading less the direction that the waves come from. Outward: speed."
_CLASS_METHOD = (
    "Parametric roll only, by the class society's method: blank may be dangerous for other reasons. "
    "Left: the largest steady roll in degrees, over all wave periods. It is red from her limit of "
    "{limit:.3g}°, and 45 means that or worse. Right: the same if her own roll period is anywhere from "
    "{period.low:.0f} to {period.high:.0f} s. Use the right-hand chart unless you have timed her roll."
)
_LIMITS = (
    "Each chart for one wave period shows every hazard that Onboard knows. It is for one wave system and its "
    "wind: in crossing seas read a chart for each, and obey both. No society has approved these predictions. "
    "They know nothing of land or traffic."
)


def usual_seas(ship: Ship) -> tuple[list[float], list[float]]:
    """Return wave heights (m) and peak periods (s) that suit her size.

    The heights go from moderate to severe. The periods are near that of a wave as long as the ship.
    """
    top = min((0.3 if ship.kind == "fast-craft" else 0.65) * math.sqrt(ship.length), 8)
    step, period = 0.5 if top > 2 else 0.25, max(math.sqrt(ship.length / 1.56), 7.5)
    heights = sorted({max(round(share * top / step), 1) * step for share in (0.4, 0.7, 1)})
    return heights, [round(2 * share * period) / 2 for share in (0.65, 0.82, 1, 1.2)]


def save_booklet(
    loadings: Sequence[Ship],
    heights: Sequence[float],
    periods: Sequence[float],
    path: Path,
    progress: Progress,
) -> list[str]:
    """Write the booklet as a PDF, and return any warnings."""
    cases = [case for case in product(loadings, periods, heights) if can_stand(case[2], case[1])]
    notes: list[str] = []

    def charts(chosen: list[tuple[Ship, float, float]], shown: Progress) -> list[ChartView]:
        drawn: list[ChartView] = []
        for ship, tp, hs in chosen:
            shown.show("Working out the charts", len(drawn) / len(chosen))
            chart = compute_chart(
                Conditions(ship, Sea((WaveSystem(hs, tp, 0.0),)), period_from_loading(ship))
            )
            notes[:] = notes or [say(note) for note in chart.notes]
            drawn.append(chart.view)
        return drawn

    first = charts(cases[:1], Progress.silent())
    others = start_forked(lambda: charts(cases[1::2], Progress.silent()))
    found = dict(zip(cases[::2], first + charts(cases[2::2], progress), strict=True))
    found |= zip(cases[1::2], others(), strict=True)
    name = loadings[0].name
    pages: list[tuple[Ship, Sequence[float], Sequence[float]]] = []
    for ship in loadings:
        # A page with no periods holds the class society's charts.
        any_period: list[Sequence[float]] = [()] * parametric_guidance.HAZARD.applies(ship)
        pages += product([ship], _in_groups(periods, COLUMNS) + any_period, _in_groups(heights, ROWS))
    with sheet([name, *notes]) as paper:
        contents = [
            f"Page {n}: {_loading(ship)}; waves of {_span(tps) + ' s' if tps else ANY_PERIOD}, {_span(hss)} m"
            for n, (ship, tps, hss) in enumerate(pages, 2)
        ]
        _cover(Page(paper), name, contents, notes)
        for number, (ship, tps, hss) in enumerate(pages, 2):
            progress.show("Drawing the pages", (number - 2) / len(pages))
            page = Page(paper.turn())
            top = page.heading(name, _loading(ship)) + 4
            for (column, tp), (row, hs) in product(enumerate(tps), enumerate(hss)):
                chart = found.get((ship, tp, hs))
                caption = [f"{hs:g} m, {tp:g} s", *["So steep a sea breaks."] * (not chart)]
                _panel(page, (column, top + 232 * row), caption, chart, hs)
            if not tps:
                _class_page(page, top, ship, hss)
            page.key(Marks(), HEIGHT - 52, f"{_HOW_TO_READ} Page {number}.")
        paper.save(path)
        return paper.warnings


def _panel(page: Page, at: tuple[int, float], caption: list[str], chart: ChartView | None, hs: float) -> Spot:
    """Draw a chart with its caption, at a column and below a y. Return the chart's middle."""
    x, y = MARGIN + ROOM * (at[0] + 0.5) / COLUMNS, at[1]
    page.caption(caption, x - 82, y + 16, 100)
    if chart:
        waves = Marks([WaveSystemView(hs_m=hs, tp_s=0, from_deg=0)])
        page.chart(chart, waves, (x, y + 124), RADIUS, north=False)
    return x, y + 124


def _class_page(page: Page, top: float, ship: Ship, heights: Sequence[float]) -> None:
    method = _CLASS_METHOD.format(limit=math.degrees(ship.roll_limit), period=period_from_loading(ship))
    top = page.write([method], top - 2, 8) - 2
    for row, hs in enumerate(heights):
        chart, y, title = class_chart(ship, hs), top + 223 * row, f"{hs:g} m, {ANY_PERIOD}"
        _roll_figures(page, chart, _panel(page, (0, y), [title, "largest roll"], chart.exact, hs))
        _panel(page, (1, y), [title, "roll period in doubt"], chart.allowing, hs)


def _roll_figures(page: Page, chart: ClassChart, middle: Spot) -> None:
    """Write the roll on the chart every 30°, at a few speeds, wherever it is not clear."""
    view = chart.exact
    for row, share in product(range(0, len(view.headings_deg), 3), (0.25, 0.55, 0.85)):
        column = round(share * (len(view.speeds_kn) - 1))
        if (level := view.level[row][column]) in ("danger", "caution"):
            x, y = place_on(view, view.headings_deg[row], view.speeds_kn[column])
            page.axes.text(
                middle[0] + RADIUS * x,
                middle[1] + RADIUS * y,
                f"{int(chart.roll_deg[row, column])}",
                size=6,
                ha="center",
                va="center_baseline",
                weight="bold",
                color="white" if level == "danger" else "black",
                bbox={"facecolor": INKS[level].fill, "linewidth": 0, "pad": 0.5},
                zorder=2.5,
            )


def _cover(page: Page, name: str, contents: list[str], notes: list[str]) -> None:
    top = page.heading(name, "Speeds and headings to avoid: keep on the bridge")
    for title, texts, size in (
        ("How to use it", _HOW_TO_USE, 10.5),
        ("Contents", contents[:30], 8.5),
        ("Limits", [_LIMITS, *notes], 8.5),
    ):
        top = page.write([title], top + 12, 12, "bold", ACCENT)
        for text in texts:
            top = page.write([text], top + size / 4, size)


def _loading(ship: Ship) -> str:
    return f"GM {ship.gm:.2f} m, roll period {ship.roll_period_at(ship.gm):.1f} s, draught {ship.draught:g} m"


def _span(values: Sequence[float]) -> str:
    return " to ".join(dict.fromkeys(f"{value:g}" for value in (values[0], values[-1])))


def _in_groups(values: Sequence[float], size: int) -> list[Sequence[float]]:
    return [values[first : first + size] for first in range(0, len(values), size)]
