"""The stability report for a terminal of 80 columns."""

import math
import textwrap

import numpy as np
from rich.cells import set_cell_size

from onboard.stability import words
from onboard.stability.view import StabilityView

_COLUMNS = 79
_ROWS = 12
_ROW = "{:<28}{:>10}{:>9}{:>9}  {:<7}{:<8}{:>6}"


def stability_text(view: StabilityView) -> str:
    table = [_ROW.format("", *words.HEADINGS)]
    for rule_set, title in view.rule_sets.items():
        table.append(title)
        for criterion in (each for each in view.criteria if each.rule_set == rule_set):
            table.append(_ROW.format(f"  {criterion.name}", *words.cells(view, criterion)))
            table += _wrapped([words.remark(criterion)], indent=6)
    # The verdict comes last, where it is still on the screen when the rest has scrolled away.
    blocks = [
        [view.ship],
        _plot(view),
        table,
        _wrapped(words.footnotes(view)),
        _conditions(view),
        _wrapped([words.headline(view), *words.summary(view)]),
    ]
    return "\n\n".join("\n".join(block) for block in blocks if block)


def _conditions(view: StabilityView) -> list[str]:
    """Return the table of her named conditions, with the criteria that fail under each."""

    def row(name: str, cells: tuple[str, ...]) -> str:
        return set_cell_size(name, _COLUMNS - 50) + "".join(f"{cell:>10}" for cell in cells)

    lines = []
    for number, condition in enumerate(view.conditions, 1):
        cells = words.condition_cells(condition)
        lines += [row("Loading condition", words.CONDITION_HEADINGS[: len(cells)])] * (number == 1)
        lines += [row(f"{number:2} {condition.name}", cells), *_wrapped(["; ".join(condition.failing)], 6)]
    return lines


def _wrapped(paragraphs: list[str], indent: int = 0) -> list[str]:
    lines = (
        line for text in paragraphs for line in textwrap.wrap(text, _COLUMNS - indent, break_on_hyphens=False)
    )
    return [" " * indent + line.replace("\u00a0", " ") for line in lines]


def _plot(view: StabilityView) -> list[str]:
    """Draw the GZ curve in half blocks. The part beyond the flooding angle is dotted."""
    heels, gz = np.array(words.plotted(view)).T
    per_ten = int(700 // heels[-1])
    across = np.arange(int(heels[-1] * per_ten / 10) + 1) * 10 / per_ten
    levers = np.interp(across, heels, gz)
    low, high = min(max(levers.min(), -0.3 * levers.max()), 0), levers.max()
    if high < 0.02:
        low, high = min(levers.min(), -0.05), 0.0
    step = _round_step((high - low) / _ROWS)
    top, bottom = math.ceil(high / step - 0.5), math.floor(low / step + 0.5)
    grid = {row: ["─" if row == 0 else " "] * across.size for row in range(top, bottom - 1, -1)}

    flooding = view.flooding_angle_deg
    flooded = across > (math.inf if flooding is None else flooding)
    if flooded.any():
        for row in grid:
            grid[row][int(flooded.argmax())] = "┊"
    for column, lever in enumerate(levers / step):
        if (row := math.floor(lever + 0.5)) in grid:
            grid[row][column] = "·" if flooded[column] else "▀" if lever > row else "▄"

    digits = max(1, -math.floor(math.log10(2 * step) + 1e-9))
    lines = [
        (f"{row * step:6.{digits}f} ┤" if row % 2 == 0 else "       │") + "".join(cells).rstrip()
        for row, cells in grid.items()
    ]
    ticks = "".join(f"{f'{heel}°':<{per_ten}}" for heel in range(0, int(heels[-1]) + 1, 10)).rstrip()
    key = f"; she floods at {flooding:g}° (┊)" if flooded.any() else ""
    return [f"GZ in metres against heel{key}", *lines, " " * 7 + ticks]


def _round_step(least: float) -> float:
    """Return the smallest step of at least `least` for which every second tick has a round label."""
    decade = 10.0 ** math.floor(math.log10(least))
    return next(decade * factor for factor in (1, 1.5, 2, 2.5, 3, 4, 5, 10) if decade * factor >= least)
