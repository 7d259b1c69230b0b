"""A plan's track and timeline, drawn for both the PDF and the HTML sheet."""

import math
from collections.abc import Callable
from itertools import groupby

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import FuncFormatter, MaxNLocator

from onboard.plan import PlanView, StepView, seconds
from onboard.review.polar import ACCENT, INKS
from onboard.review.report.track import degrees_words, mercator
from onboard.units import DAY, Array
from onboard.words.formats import utc

Box = tuple[float, float, float, float]
"""Left, bottom, width and height, as shares of the figure."""
# The levels have different line widths, so that they can be told apart on a monochrome printer.
_LINES = {
    "clear": ("#1F1F1F", 1.2, "-"),
    "unknown": ("#8C8C8C", 1.8, ":"),
    "caution": ("#F0B000", 3.5, "-"),
    "danger": (INKS["danger"].fill, 6.0, "-"),
}
_NAMES = {"danger": "Danger", "caution": "Caution", "unknown": "Not known", "clear": "Clear"}


def draw_track(figure: Figure, box: Box, plan: PlanView) -> None:
    """Draw the track on Mercator's projection, with no break at the date line."""
    axes, steps = figure.add_axes(box), plan.steps
    east = np.unwrap([step.longitude_deg for step in steps], period=360)
    north = mercator(np.array([step.latitude_deg for step in steps]))
    first = 0
    for level, run in groupby(step.level_with_error for step in steps):
        part = slice(first, (first := first + len(list(run))) + 1)
        colour, width, style = _LINES[level]
        axes.plot(east[part], north[part], style, color=colour, lw=width, solid_capstyle="butt", zorder=width)
    key = [Line2D([], [], color=c, lw=w, ls=s, label=_NAMES[name]) for name, (c, w, s) in _LINES.items()]
    for way in (way for way in plan.ways_out if way.track):
        latitudes, longitudes = np.array(way.track).T
        longitudes += 360 * np.round((east.mean() - longitudes) / 360)
        for at in range(0, len(latitudes), 3):
            bend = longitudes[at : at + 3], mercator(latitudes[at : at + 3])
            line = axes.plot(*bend, "--", color=ACCENT, lw=1, label="Way out: land is not known")
        key += line
    days = [n for n, step in enumerate(steps) if n in (0, len(steps) - 1) or seconds(step.time) % DAY == 0]
    axes.plot(east[days], north[days], "o", color="white", mec="black", ms=3.5, zorder=9)
    axes.margins(0.1, 0.15)
    axes.set_aspect("equal", adjustable="datalim")
    axes.apply_aspect()
    placed: list[Array] = []
    for n in (days[0], days[-1], *days[1:-1]):
        spot = axes.transData.transform((east[n], north[n])) * 72 / figure.dpi
        if all(abs(spot[0] - x) > 46 or abs(spot[1] - y) > 10 for x, y in placed):
            placed.append(spot)
            words = {0: "Start ", len(steps) - 1: "End "}.get(n, "") + utc(seconds(steps[n].time), "%d %b")
            axes.annotate(
                words, (east[n], north[n]), (0, -13), textcoords="offset points", size=7, ha="center"
            )
    south, top = (math.degrees(math.atan(math.sinh(math.radians(each)))) for each in axes.get_ylim())
    parallels = [at for at in MaxNLocator(5, steps=[1, 2, 5, 10]).tick_values(south, top) if south < at < top]
    axes.set_yticks(mercator(np.array(parallels)), [degrees_words(at, "NS") for at in parallels])
    axes.xaxis.set_major_locator(MaxNLocator(8, steps=[1, 2, 5, 10]))
    axes.xaxis.set_major_formatter(FuncFormatter(lambda at, _: degrees_words((at + 180) % 360 - 180, "EW")))
    axes.legend(handles=key, ncols=5, loc="lower center", bbox_to_anchor=(0.5, 1), frameon=False, fontsize=8)
    _style_axes(axes)


def draw_timeline(figure: Figure, box: Box, plan: PlanView) -> None:
    steps, (left, bottom, width, height) = plan.steps, box
    times = np.array([seconds(step.time) for step in steps])
    rows: list[tuple[str, Callable[[StepView], float | None], float | None]] = [
        ("Wave height, m", lambda step: step.sea.hs_m if step.sea else None, None),
        ("Typical largest roll in half an hour, °", lambda step: step.roll_deg, plan.roll_limit_deg),
        ("Vertical acceleration, % of limit", lambda s: s.vertical_share and 100 * s.vertical_share, 100),
        ("Speed, kn", lambda step: step.speed_kn, None),
    ]
    for number, (title, read, limit) in enumerate(rows):
        pitch = height / len(rows)
        axes = figure.add_axes((left, bottom + height - pitch * (number + 1), width, 0.76 * pitch))
        values = np.array([read(step) for step in steps], float)
        axes.plot(times, values, color=ACCENT, lw=1.4)
        axes.set(xlim=times[[0, -1]], ylim=(0, 1.15 * np.nanmax([*values, limit or 1])))
        axes.set_title(title, loc="left", size=8, weight="bold", pad=2)
        if limit:
            axes.axhline(limit, color=INKS["danger"].fill, lw=0.8, ls="--")
        first = 0
        for level, run in groupby(step.level_with_error for step in steps):
            start, first = times[first], first + len(list(run))
            if level != "clear":
                fill = "#F6BFC4" if level == "danger" else INKS[level].fill
                axes.axvspan(start, times[min(first, len(times) - 1)], color=fill, lw=0, zorder=0)
        every = next(h for h in (1, 3, 6, 12, 24, 48, 120, 240, 720) if np.ptp(times) <= 10 * h * 3600) * 3600
        ticks = np.arange(math.ceil(times[0] / every) * every, times[-1] + 1, every)
        names = [utc(at, "%H:%M" if at % DAY else "%d %b") * (number == len(rows) - 1) for at in ticks]
        axes.set_xticks(ticks, names)
        axes.yaxis.set_major_locator(MaxNLocator(3))
        _style_axes(axes)


def _style_axes(axes: Axes) -> None:
    axes.grid(color="#CFCFCF", lw=0.4)
    axes.tick_params(labelsize=7.5, length=0)
    axes.spines[:].set(color="#8C8C8C", linewidth=0.6)
