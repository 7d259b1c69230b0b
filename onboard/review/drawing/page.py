"""An A4 page of text and polar charts. Lengths are in points, from the top left corner."""

from collections.abc import Iterable, Sequence
from functools import cache

import matplotlib as mpl
from matplotlib.patches import PathPatch
from matplotlib.path import Path as Outline

from onboard.review.drawing import polar
from onboard.review.drawing.paper import WIDTH, Paper, text_width
from onboard.review.drawing.polar import INKS, Marks, Shape, Spot
from onboard.snapshot import ChartView

MARGIN = 38.0
ROOM = WIDTH - 2 * MARGIN
LEADING = 1.35
_BAR_WIDTH = 0.337
"""The width of `|` at a size of one point. It marks the end of a space, which has no width by itself."""
_HATCHES = {"lines": "////", "dots": "...", None: None}
_HOW_TO_READ = "Read the ship's true heading round the rim, and her speed through the water outward."


class Page:
    def __init__(self, paper: Paper) -> None:
        mpl.rcParams.update({"hatch.color": polar.HATCH_COLOUR, "hatch.linewidth": 0.6})
        self._paper = paper
        self._word_width = cache(_word_width)  # The fonts may differ on another page.
        self.axes = paper.blank_axes()

    def heading(self, name: str, subject: str) -> float:
        """Write the page's title and subtitle, and return the y at which they end."""
        for text, y, size, colour in ((name, 50, 19, "black"), (subject, 68, 12, polar.ACCENT)):
            shown, fitted = self._paper.fitted(text, ROOM, size, bold=True)
            self.axes.text(MARGIN, y, shown, size=fitted, color=colour, weight="bold")
        return 72

    def write(
        self, texts: Iterable[str], y: float, size: float, weight: str = "normal", colour: str = "black"
    ) -> float:
        """Write paragraphs below `y`, and return the y at which they end."""
        for line in self.wrapped(texts, size * (1.15 if weight == "bold" else 1)):
            y += LEADING * size
            self.axes.text(MARGIN, y, line, size=size, weight=weight, color=colour)
        return y

    def caption(self, lines: Sequence[str], x: float, y: float, width: float) -> None:
        """Write lines centred on `x`, with the first line in bold."""
        for number, line in enumerate(lines):
            shown, size = self._paper.fitted(line, width, 8.5 if number else 10, bold=not number)
            self.axes.text(
                x, y + 12 * number, shown, size=size, ha="center", weight="normal" if number else "bold"
            )

    def chart(self, chart: ChartView, marks: Marks, middle: Spot, radius: float, north: bool = True) -> None:
        self.draw(polar.shapes(chart, marks), middle, radius)
        for (x, y), text, kind in polar.labels(chart, marks, north):
            self.axes.text(
                middle[0] + radius * x,
                middle[1] + radius * y,
                text,
                size=min(max(radius / 17, 6.5), 9.5) * (0.85 if kind == "speed" else 1),
                ha="center",
                va="center_baseline",
                color=polar.ACCENT if kind == "waves" else "black",
                weight="bold" if kind == "waves" else "normal",
                bbox={"facecolor": "white", "linewidth": 0, "pad": 0.8} if kind == "speed" else None,
            )

    def key(self, marks: Marks, y: float, how: str = _HOW_TO_READ) -> None:
        """Draw the key to the chart's levels and marks, with the sentence `how` under it."""
        entries = {"danger": "Danger", "caution": "Caution", "unknown": "Not known", "clear": "Clear"}
        entries |= {"waves": "Waves"} | ({"ship": "Own ship"} if marks.ship else {})
        entries |= ({"advice": "Advice"} if marks.advice else {}) | (
            {"option": "Option"} if marks.options else {}
        )
        widths = [28 + text_width(words, 8.5) for words in entries.values()]
        x = (WIDTH - sum(widths)) / 2 + 12
        box = [(-1.2, -0.9), (1.2, -0.9), (1.2, 0.9), (-1.2, 0.9), (-1.2, -0.9)]
        for (ink, words), width in zip(entries.items(), widths, strict=True):
            sign = (
                [polar.mark(ink, (0, 0), 1.1)]
                if ink in polar.MARKS
                else [Shape(ink, [box]), Shape("edge", [box])]
            )
            self.draw(sign, (x, y), 6.5)
            self.axes.text(x + 11, y, words, size=8.5, va="center_baseline")
            x += width
        self.axes.text(WIDTH / 2, y + 19, how, size=8.5, ha="center")

    def draw(self, shapes: Iterable[Shape], middle: Spot, radius: float) -> None:
        for name, lines in shapes:
            ink = INKS[name]
            closed = ink.fill != "none"
            outlines = (
                Outline(
                    [(middle[0] + radius * x, middle[1] + radius * y) for x, y in line + line[:closed]],
                    closed=closed,
                )
                for line in lines
            )
            patch = PathPatch(Outline.make_compound_path(*outlines), facecolor=ink.fill, linewidth=ink.width)
            if ink.hatch:
                patch.set(hatch=_HATCHES[ink.hatch], edgecolor=polar.HATCH_COLOUR)
            else:
                patch.set_edgecolor(ink.stroke)
            self.axes.add_artist(patch)

    def wrapped(self, texts: Iterable[str], size: float) -> list[str]:
        lines: list[str] = []
        for text in texts:
            line, width = "", 0.0
            for word in map(self._paper.plain, text.split()):
                needed = size * self._word_width(word)
                if line and width + needed > ROOM:
                    lines.append(line)
                    line, width = "", 0.0
                line, width = f"{line} {word}".lstrip(), width + needed
            lines.append(line)
        return lines


def _word_width(word: str) -> float:
    """Return the room that a word and the space after it take, in points, at a size of one point."""
    return text_width(f"{word} |", 1) - _BAR_WIDTH
