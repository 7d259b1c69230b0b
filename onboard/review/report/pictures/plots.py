"""The plots of a passage and of an event."""

import numpy as np
from markupsafe import Markup

from onboard.review.report.passage import Passage
from onboard.review.report.pictures.timeline import Axis, Curve, plot
from onboard.review.report.series import Series
from onboard.units import Array, signed_deg
from onboard.words.sentences import term


def passage_plots(passage: Passage) -> list[Markup]:
    axis, series = Axis(passage.span), passage.series
    time = series.time
    gm = [
        Curve(term("curve", "measured"), "main", time, series.gm),
        Curve(term("curve", "interval"), "second", time, series.gm_low),
        Curve("", "second", time, series.gm_high),
        Curve(term("curve", "declared"), "advised", time, series.declared_gm),
        Curve(term("curve", "minimum"), "limit", time, series.least_gm),
    ]
    score = [
        Curve(term("curve", "measured"), "main", time, series.largest_roll),
        Curve(term("curve", "predicted"), "advised", time, series.predicted_roll),
    ]
    return [
        roll_plot(axis, series),
        *_if_known(series.predicted_roll, plot(term("timeline", "largest_roll"), axis, score)),
        acceleration_plot(axis, series, passage.ship.kind),
        *cargo_plots(axis, series),
        plot(term("timeline", "wave_height"), axis, [Curve("", "main", time, series.hs)]),
        plot(term("timeline", "wave_period"), axis, [Curve("", "main", time, series.tp)], 90),
        *_if_known(
            series.wind, plot(term("timeline", "wind"), axis, [Curve("", "main", time, series.wind)], 90)
        ),
        _compass_plot(
            term("timeline", "heading_and_waves"), axis, series, term("curve", "waves_from"), series.sea_from
        ),
        speed_plot(axis, series),
        plot(term("timeline", "gm"), axis, gm),
    ]


def roll_plot(axis: Axis, series: Series) -> Markup:
    curves = [
        Curve(term("curve", "peak"), "main", series.time, series.roll_peak),
        Curve(term("curve", "deviation"), "second", series.time, series.roll_sd),
        Curve(term("curve", "limit"), "limit", series.time, series.roll_limit),
    ]
    return plot(term("timeline", "roll"), axis, curves, 135)


def measured_roll_plot(axis: Axis, series: Series, time: Array, roll: Array) -> Markup:
    curves = [
        Curve("", "trace", time, roll),
        Curve(term("curve", "limit"), "limit", series.time, series.roll_limit),
        Curve("", "limit", series.time, -series.roll_limit),
    ]
    return plot(term("timeline", "measured_roll"), axis, curves, 200)


def acceleration_plot(axis: Axis, series: Series, kind: str, height: float = 112) -> Markup:
    curves = [
        Curve(
            term("curve", "downward_peak") if kind == "fast-craft" else term("curve", "rms"),
            "main",
            series.time,
            series.vertical,
        ),
        Curve(term("curve", "predicted"), "advised", series.time, series.predicted_vertical),
        Curve(term("curve", "upward_peak"), "second", series.time, series.upward_peak),
        Curve(term("curve", "limit"), "limit", series.time, series.vertical_limit),
    ]
    return plot(term("timeline", "vertical"), axis, curves, height)


def cargo_plots(axis: Axis, series: Series) -> list[Markup]:
    """Return the plot of the sideways acceleration on her cargo, or no plot if she carries none."""
    curves = [
        Curve(term("curve", "peak"), "main", series.time, series.cargo_peak),
        Curve(term("curve", "limit"), "limit", series.time, series.cargo_limit),
    ]
    return _if_known(series.cargo_peak, plot(term("timeline", "sideways"), axis, curves, 90))


def speed_plot(axis: Axis, series: Series, height: float = 112) -> Markup:
    curves = [
        Curve(term("curve", "sailed"), "main", series.time, series.speed),
        Curve(term("curve", "advised"), "advised", *_as_steps(series.time, series.advised_speed)),
    ]
    return plot(term("timeline", "speed"), axis, curves, height)


def heading_plot(axis: Axis, series: Series) -> Markup:
    """Plot her heading and the advised one. A turn through north is drawn as one unbroken line."""
    heading, known = series.heading.copy(), np.isfinite(series.heading)
    heading[known] = np.unwrap(heading[known], period=360)
    advised = heading + signed_deg(series.advised_heading - heading)
    curves = [
        Curve(term("curve", "sailed"), "main", series.time, heading),
        Curve(term("curve", "advised"), "advised", *_as_steps(series.time, advised)),
    ]
    about = [*(heading[known][:1] - 10), *(heading[known][:1] + 10)]
    return plot(
        term("timeline", "heading"), axis, curves, 90, about, lambda degrees: f"{degrees % 360:03.0f}"
    )


def _if_known(values: Array, picture: Markup) -> list[Markup]:
    """Leave out the plot of a quantity that many ships do not have, unless it was known at some time."""
    return [picture] if np.isfinite(values).any() else []


def _compass_plot(title: str, axis: Axis, series: Series, name: str, other: Array) -> Markup:
    def broken(degrees: Array) -> tuple[Array, Array]:
        through_north = np.flatnonzero(np.abs(np.diff(degrees)) > 180) + 1
        time = np.insert(series.time, through_north, series.time[through_north])
        return time, np.insert(degrees, through_north, np.nan)

    curves = [
        Curve(term("curve", "heading"), "main", *broken(series.heading)),
        Curve(name, "advised", *broken(other)),
    ]
    return plot(title, axis, curves, marks=(0, 90, 180, 270, 360), label="{:03.0f}".format)


def _as_steps(time: Array, values: Array) -> tuple[Array, Array]:
    """Return points that draw the values as steps, each value lasting until the next time."""
    return np.repeat(time, 2)[1:], np.repeat(values, 2)[:-1]
