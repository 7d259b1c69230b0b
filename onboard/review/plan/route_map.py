"""The map on a passage sheet: the coast, the storm, the route as given and the recommended track."""

import math
from collections.abc import Sequence
from itertools import groupby

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import FuncFormatter, MaxNLocator

from onboard.passage.forecast import Forecast
from onboard.passage.routing.router import Wishes
from onboard.passage.sea_map import MapFrame, frame_around, wave_heights, worst_step
from onboard.plan import PlanView, StepView, WaypointView, seconds
from onboard.review.drawing.mercator import degrees_words, mercator
from onboard.review.drawing.polar import ACCENT
from onboard.review.plan.figures import GIVEN, LEVEL_COLOURS, Box, style_axes, tracks_of
from onboard.review.plan.words import turning_points
from onboard.units import Array, signed_deg
from onboard.words.formats import day_and_hour

LAND, SHORE, BARRED = "#E3D9B8", "#8A7F5C", "#A0328C"
WAVES = ("#FFFFFF", "#EDF1F5", "#DFE6ED", "#D1DBE5", "#C3D0DD", "#B5C5D5", "#A7BACD", "#99AFC5")
# The levels have different line widths, so that they can be told apart on a monochrome printer.
_LEVELS = {"danger": ("Danger", 7.0), "caution": ("Caution", 4.5), "unknown": ("Not known", 3.5)}


def draw_map(figure: Figure, box: Box, plan: PlanView, forecast: Forecast, wishes: Wishes) -> None:
    """Draw on Mercator's projection, with no break at the date line."""
    axes, (width, height) = figure.add_axes(box), figure.get_size_inches() * box[2:]
    frame, time = frame_around(plan, width / height), worst_step(plan).time
    south, north = mercator(np.array([frame.south, frame.north]))
    axes.set(xlim=(frame.west, frame.east), ylim=(south, north))
    key = [*_draw_waves(axes, frame, forecast, time), *_draw_land(axes, frame, wishes)]
    tracks = tracks_of(plan, "Route as given")
    for name, steps, colour, style in tracks:
        east, up = _on_chart(frame, steps)
        _draw_levels(axes, east, up, steps)
        key += axes.plot(east, up, style, color=colour, lw=1.3, zorder=8 + (style == "--"), label=name)
        if steps[0].time <= time <= steps[-1].time:
            times = [seconds(step.time) for step in steps]
            here = (np.interp(seconds(time), times, each) for each in (east, up))
            axes.plot(*here, "D", color=colour, mec="white", ms=6.5, zorder=12)
    shown = {step.level_with_error for _, steps, *_ in tracks for step in steps}
    key += [
        Line2D([], [], color=LEVEL_COLOURS[code], lw=width, label=name)
        for code, (name, width) in _LEVELS.items()
        if code in shown
    ]
    key.append(Line2D([], [], ls="", marker="D", color=GIVEN, ms=5, label="The ship at that time"))
    _draw_turns(axes, frame, plan)
    parallels = MaxNLocator(5, steps=[1, 2, 5, 10]).tick_values(frame.south, frame.north)
    parallels = [at for at in parallels if frame.south < at < frame.north]
    axes.set_yticks(mercator(np.array(parallels)), [degrees_words(at, "NS") for at in parallels])
    axes.xaxis.set_major_locator(MaxNLocator(8, steps=[1, 2, 5, 10]))
    axes.xaxis.set_major_formatter(FuncFormatter(lambda at, _: degrees_words(signed_deg(at), "EW")))
    axes.legend(
        handles=key, ncols=4, loc="lower center", bbox_to_anchor=(0.5, 1), frameon=False, fontsize=7.5
    )
    style_axes(axes)


def _draw_waves(axes: Axes, frame: MapFrame, forecast: Forecast, time: str) -> list[Artist]:
    cells = frame.cells(50, 100)
    heights = wave_heights(forecast, seconds(time), cells)
    if not (heights > 0).any():
        return []
    grid = cells[0, :, 1], mercator(cells[:, 0, 0]), np.ma.masked_invalid(heights)
    levels = MaxNLocator(len(WAVES), steps=[1, 2, 5, 10]).tick_values(0, max(np.nanmax(heights), 3))
    axes.contourf(*grid, levels, colors=WAVES[: len(levels) - 1] + WAVES[-1:], zorder=0)
    lines = axes.contour(*grid, levels, colors="#7C8C9C", linewidths=0.4, zorder=1)
    axes.clabel(lines, fmt="%g m", fontsize=6.5, colors="#3C4C5C")
    return [Patch(color=WAVES[4], label=f"Waves at {day_and_hour(time)}")]


def _draw_land(axes: Axes, frame: MapFrame, wishes: Wishes) -> list[Artist]:
    if wishes.read_coast:
        # Each cell is tested at many places, so that a small island is shown too.
        is_land = wishes.read_coast(frame.outline).is_land(frame.cells(750, 1500))
        land, cells = is_land.reshape(250, 3, 500, 3).any(axis=(1, 3)), frame.cells(250, 500)
        if land.any():
            grid = cells[0, :, 1], mercator(cells[:, 0, 0]), land.astype(float)
            axes.contourf(*grid, [0.5, 2], colors=[LAND], zorder=3)
            axes.contour(*grid, [0.5], colors=[SHORE], linewidths=0.5, zorder=3)
    areas: list[Artist] = []
    for outline in wishes.barred:
        north, east = np.array(outline).T
        corners = _within(frame, east), mercator(north)
        areas += axes.fill(*corners, fill=False, hatch="xx", color=BARRED, lw=0.7, zorder=4, label="Barred")
    return areas[:1]


def _draw_levels(axes: Axes, east: Array, up: Array, steps: Sequence[StepView]) -> None:
    first = 0
    for level, run in groupby(step.level_with_error for step in steps):
        part = slice(first, (first := first + len(list(run))) + 1)
        if level in _LEVELS:
            colour, width = LEVEL_COLOURS[level], _LEVELS[level][1]
            axes.plot(
                east[part], up[part], color=colour, lw=width, solid_capstyle="butt", zorder=4 + width / 2
            )


def _draw_turns(axes: Axes, frame: MapFrame, plan: PlanView) -> None:
    """Mark each turning point, and number those that have room."""
    assert plan.best
    east, up = _on_chart(frame, plan.best.waypoints)
    axes.plot(east, up, "o", color="white", mec=ACCENT, ms=3, zorder=10)
    placed: list[Array] = []
    for number, _ in turning_points(plan):
        at = east[number - 1], up[number - 1]
        spot = axes.transData.transform(at) * 72 / axes.figure.dpi
        if all(math.dist(spot, other) > 12 for other in placed):
            placed.append(spot)
            label = axes.annotate(str(number), at, (0, 6), textcoords="offset points", ha="center", zorder=11)
            label.set(size=7.5, weight="bold", color=ACCENT)


def _on_chart(frame: MapFrame, points: Sequence[StepView | WaypointView]) -> tuple[Array, Array]:
    north, east = np.array([(each.latitude_deg, each.longitude_deg) for each in points]).T
    return _within(frame, east), mercator(north)


def _within(frame: MapFrame, longitudes: Array) -> Array:
    """Return a line's longitudes with no jump, and moved by whole turns to be in the frame."""
    east = np.unwrap(longitudes, period=360)
    return np.asarray(east + 360 * round(((frame.west + frame.east) / 2 - east.mean()) / 360))
