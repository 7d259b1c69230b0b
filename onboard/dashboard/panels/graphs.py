"""The trends screen and the spectra screen."""

import math
from collections.abc import Callable
from datetime import datetime, timedelta

from rich.text import Text

from onboard.dashboard.panels.layout import wrap
from onboard.dashboard.plot import Plot, plot_grid
from onboard.dashboard.scene import Scene
from onboard.engine.details import TREND_MINUTES, TrendPoint
from onboard.words.formats import figure, with_unit
from onboard.words.sentences import phrase, term

LEAST_MINUTES = 30
"""The trends cover at least this many minutes."""


def trends(scene: Scene, width: int, height: int) -> list[Text]:
    if not (scene.snapshot and scene.details and scene.details.trend):
        return [Text(phrase("page.empty"), "bold")]
    snapshot, points = scene.snapshot, scene.details.trend
    # Points are placed by their time, so that a gap in the record is a gap in the graph.
    times = [datetime.fromisoformat(point.time[:16]) for point in points]
    ago = {(times[-1] - time) // timedelta(minutes=1): each for time, each in zip(times, points, strict=True)}
    span = min(max(*ago, LEAST_MINUTES), TREND_MINUTES)
    moments = {1 - back / span: times[-1] - timedelta(minutes=back) for back in range(span + 1)}
    step = next(step for step in (10, 30, 60, 120) if span / step <= max(width // 24, 3))
    ticks = {
        at: f"{time:%H:%M}" for at, time in moments.items() if (60 * time.hour + time.minute) % step == 0
    }

    def plot(
        name: str,
        unit: str,
        places: int,
        read: Callable[[TrendPoint], float | None],
        limit: float | None = None,
    ) -> Plot:
        values = [read(ago[back]) if back in ago else None for back in range(span, -1, -1)]
        is_minimum = name == "gm"
        title = Text.assemble(term("graph", name), (f" {figure(values[-1], places, unit)}", "bold"))
        if limit:
            words = phrase("trend.limit", is_minimum=is_minimum, limit=with_unit(f"{limit:g}", unit))
            title.append(f"  {words}", scene.palette.muted)
        return Plot(title, values, ticks, limit, is_minimum, least_top=0.1 if is_minimum else 3)

    least_gm = snapshot.stability.least_gm_m if snapshot.stability else None
    plots = [
        plot("roll_peak", "deg", 1, lambda point: point.roll_peak_deg, snapshot.motion.roll_limit_deg),
        plot("vertical", "%", 0, lambda point: point.vertical_share and 100 * point.vertical_share, 100),
        plot("speed", "kn", 1, lambda point: point.speed_kn),
        plot("wave_height", "m", 1, lambda point: point.hs_m),
        plot("gm", "m", 2, lambda point: point.gm_m, least_gm and round(least_gm, 2)),
        plot("list", "deg", 1, lambda point: point.list_deg and abs(point.list_deg)),
    ]
    return plot_grid(plots, scene.palette, width, height)


def spectra(scene: Scene, width: int, height: int) -> list[Text]:
    if not (scene.snapshot and scene.details and scene.details.spectra):
        return [Text(phrase("page.empty"), "bold")]
    found, natural = scene.details.spectra, scene.snapshot.roll_period.value_s
    periods = found.periods_s

    def places(names: dict[float, str]) -> dict[float, str]:
        return {
            math.log(period / periods[0]) / math.log(periods[-1] / periods[0]): name
            for period, name in names.items()
            if periods[0] <= period <= periods[-1]
        }

    ticks = places({period: figure(period, 0, "s") for period in (10, 5, 20, 2, 40, 1, 3, 7, 15, 30, 60)})

    def plot(name: str, density: list[float] | None, marked: bool = True) -> Plot:
        title = Text(term("graph", name))
        if density and any(density):
            title.append(f" {phrase('spectrum.peak', period_s=periods[density.index(max(density))])}", "bold")
        return Plot(
            title,
            density or [],
            ticks,
            marks=places({natural: "T", natural / 2: "T/2"}) if marked else {},
            top=1.0,
            missing=phrase("spectrum.no_motion" if marked else "spectrum.no_sea"),
        )

    foot = wrap([Text(phrase("spectrum.note", period_s=natural), scene.palette.muted)], width)
    plots = [
        plot("roll", found.roll),
        plot("waves", found.waves, marked=False),
        plot("pitch", found.pitch),
        plot("heave", found.heave),
    ]
    return [*plot_grid(plots, scene.palette, width, height - len(foot)), *foot]
