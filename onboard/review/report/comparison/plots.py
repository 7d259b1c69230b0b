"""The plots of the comparison. Sister ships meet different weather, so they are compared in the same seas."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from markupsafe import Markup
from matplotlib.ticker import MaxNLocator

from onboard.review.drawing import svg
from onboard.review.report.comparison.voyages import Samples, Voyage
from onboard.units import Array
from onboard.words.sentences import term

WIDTH, HEIGHT = 380, 250
_LEFT, _RIGHT, _TOP, _BOTTOM = 36, 352, 24, 216
COLOURS = ("#2d548b", "#c05a00", "#1b7f5c", "#8b3d8f", "#555555", "#0089a8", "#8a7200", "#b0306a")
FEWEST_S = 600.0
"""A band of wave height is plotted only if the ship spent this many seconds in it."""


class ShipVoyages(NamedTuple):
    """One ship's voyages, each with its number in the table."""

    letter: str
    colour: str
    voyages: dict[int, Voyage]


class Trace(NamedTuple):
    colour: str
    label: str
    """The label is written beside the last point."""
    x: Array
    y: Array


def comparison_plots(ships: Sequence[ShipVoyages]) -> list[Markup]:
    """Return the plots that have anything to show."""
    highest = max(
        (each.samples.hs.max(initial=0) for ship in ships for each in ship.voyages.values()), default=0
    )
    band = 0.25 if highest <= 2 else 0.5 if highest <= 5 else 1.0
    plots = {
        ("roll_in_seas", "wave_height"): [_by_wave_height(ship, "roll_sd", band) for ship in ships],
        ("speed_in_seas", "wave_height"): [_by_wave_height(ship, "speed", band) for ship in ships],
        ("largest_roll", "highest_sea"): [],
        ("largest_roll", "gm"): [],
        ("hardest_drop", "highest_sea"): [],
    }
    for ship in ships:
        for number, voyage in ship.voyages.items():
            for names, x, y in _points(voyage):
                plots[names].append(Trace(ship.colour, str(number), np.array([x]), np.array([y])))
    drawn = {
        names: [each for each in traces if np.isfinite(each.x + each.y).any()]
        for names, traces in plots.items()
    }
    return [_plot(*names, traces) for names, traces in drawn.items() if traces]


def _points(voyage: Voyage) -> Iterator[tuple[tuple[str, str], float, float]]:
    motions = voyage.summary.motions
    yield ("largest_roll", "highest_sea"), motions.hs.value, motions.roll.value
    yield ("largest_roll", "gm"), voyage.gm_at_largest_roll, motions.roll.value
    if voyage.ship.kind == "fast-craft":
        yield ("hardest_drop", "highest_sea"), motions.hs.value, motions.downward.value


def _by_wave_height(ship: ShipVoyages, column: str, band: float) -> Trace:
    """Return a ship's mean of one column of `Samples`, in each band of wave height."""
    samples = Samples(
        *map(np.concatenate, zip(*(each.samples for each in ship.voyages.values()), strict=True))
    )
    values = getattr(samples, column)
    known = np.isfinite(values)
    bands, weights = (samples.hs[known] // band).astype(int), samples.seconds[known]
    seconds = np.bincount(bands, weights)
    x, y = (np.bincount(bands, weights * each[known]) for each in (samples.hs, values))
    enough = seconds >= FEWEST_S
    return Trace(ship.colour, ship.letter, x[enough] / seconds[enough], y[enough] / seconds[enough])


def _plot(y_name: str, x_name: str, traces: Sequence[Trace]) -> Markup:
    title, across = term("comparison_axis", y_name), term("comparison_axis", x_name)
    locator = MaxNLocator(6, steps=[1, 2, 5, 10])
    x_marks, y_marks = (
        np.asarray(locator.tick_values(0, max(1.02 * np.concatenate(values).max(), 0.1)))
        for values in ([each.x for each in traces], [each.y for each in traces])
    )

    def spots(x: Array, y: Array) -> list[tuple[float, float]]:
        east, down = _LEFT + (_RIGHT - _LEFT) * x / x_marks[-1], _BOTTOM - (_BOTTOM - _TOP) * y / y_marks[-1]
        return list(zip(east.tolist(), down.tolist(), strict=True))

    parts = [
        svg.text(title, _LEFT, 14, "title"),
        svg.text(across, (_LEFT + _RIGHT) / 2, _BOTTOM + 27, "middle"),
    ]
    for mark, (x, _) in zip(x_marks, spots(x_marks, 0 * x_marks), strict=True):
        parts += [
            svg.path([[(x, _TOP), (x, _BOTTOM)]], "grid"),
            svg.text(f"{mark:g}", x, _BOTTOM + 13, "middle"),
        ]
    for mark, (_, y) in zip(y_marks, spots(0 * y_marks, y_marks), strict=True):
        parts += [
            svg.path([[(_LEFT, y), (_RIGHT, y)]], "grid"),
            svg.text(f"{mark:g}", _LEFT - 5, y + 3.5, "end"),
        ]
    labelled: list[tuple[float, float]] = []
    # The highest points are labelled first. A label that would cover another is left out.
    for trace in sorted(traces, key=lambda each: -each.y[-1]):
        line = spots(trace.x, trace.y)
        marks = [
            svg.path([line], "tinted"),
            *(svg.tag("circle", cx=x, cy=y, r=2.5, kind="tinted") for x, y in line),
        ]
        x, y = line[-1]
        if all(abs(x - other[0]) > 15 or abs(y - other[1]) > 9 for other in labelled):
            labelled.append((x, y))
            marks.append(svg.text(trace.label, x + 5, y + 3.5, "tinted"))
        parts.append(svg.tag("g", *marks, color=trace.colour))
    return svg.picture(f"{title}; {across}", WIDTH, HEIGHT, *parts)
