"""A rectangle of styled characters on which labels do not overwrite one another."""

from collections.abc import Iterable
from functools import lru_cache
from itertools import groupby

from rich.text import Text

RING = "˙·."
"""The characters that draw a ring: a dot at the top, the middle or the bottom of a cell."""


class Canvas:
    def __init__(self, width: int, height: int) -> None:
        self.width, self.height = width, height
        self.cells = [[(" ", "")] * width for _ in range(height)]
        self._labelled: set[tuple[int, int]] = set()

    def label(self, places: Iterable[tuple[int, int]], words: str, style: str, gap: int = 0) -> None:
        """Write the words at the first free (column, row), at least `gap` cells from other labels."""
        for column, row in places:
            end = column + len(words)
            inside = 0 <= row < self.height and column >= 0 and end <= self.width
            if inside and self._labelled.isdisjoint((x, row) for x in range(column - gap, end + gap)):
                self.cells[row][column:end] = [(letter, style) for letter in words]
                self._labelled.update((x, row) for x in range(column, end))
                # Beside a figure, a ring's dot would read as a decimal point.
                for x in (column - 1, end):
                    if 0 <= x < self.width and self.cells[row][x][0] in RING:
                        self.cells[row][x] = (" ", "")
                return

    def copy(self) -> "Canvas":
        """Return a canvas with the same characters, on which every place is free for a label."""
        other = Canvas(self.width, self.height)
        other.cells = [row.copy() for row in self.cells]
        return other

    def lines(self) -> list[Text]:
        """Return the rows as text. Equal rows share one object, so copy a row before changing it."""
        return [_line(tuple(row)) for row in self.cells]


@lru_cache(maxsize=256)
def _line(row: tuple[tuple[str, str], ...]) -> Text:
    runs = groupby(row, key=lambda cell: cell[1])
    return Text.assemble(*(("".join(letter for letter, _ in run), style) for style, run in runs))
