"""Her track on a Mercator grid, with no break at the date line."""

import math
from collections.abc import Iterator, Sequence

import numpy as np
from markupsafe import Markup

from onboard.hazards.base import Level
from onboard.review.drawing import svg
from onboard.review.drawing.mercator import degrees_words, mercator
from onboard.review.drawing.polar import Spot
from onboard.review.report.pictures.timeline import WIDTH
from onboard.review.report.series import Series
from onboard.units import DAY, Array, signed_deg
from onboard.words.formats import utc
from onboard.words.sentences import phrase

_HEIGHT, _LEFT, _FOOT, _PAD = 330, 62, 18, 34
_LEAST_DEG = 0.05
_FASTEST_KN = 100
_STEPS = [minutes / 60 for minutes in (1, 2, 5, 10, 20, 30)] + [1, 2, 5, 10, 20, 30, 60, 120]


def distance_nm(series: Series) -> float:
    """Return the distance from fix to fix by mid-latitude sailing, or NaN with no fix.

    Impossible jumps are left out.
    """
    fixed = np.isfinite(series.latitude + series.longitude)
    if not fixed.any():
        return math.nan
    latitude, longitude = series.latitude[fixed], np.unwrap(series.longitude[fixed], period=360)
    across = np.diff(longitude) * np.cos(np.radians((latitude[1:] + latitude[:-1]) / 2))
    legs = 60 * np.hypot(np.diff(latitude), across)
    return float(legs[legs <= _FASTEST_KN * (np.diff(series.time[fixed]) + 60) / 3600].sum())


def track(series: Series, flags: Sequence[tuple[float, str, str]]) -> Markup | None:
    """Draw her track, or return None if no position was logged.

    Each flag is a time, a label and a link. A flag that would cover an earlier one is left out.
    """
    rows = np.flatnonzero(np.isfinite(series.latitude + series.longitude))
    if not rows.size:
        return None
    time, east, north = (
        series.time[rows],
        np.unwrap(series.longitude[rows], period=360),
        mercator(series.latitude[rows]),
    )
    scale = min(
        (WIDTH - _LEFT - 4 * _PAD) / max(np.ptp(east), _LEAST_DEG),
        (_HEIGHT - _FOOT - 2 * _PAD) / max(np.ptp(north), _LEAST_DEG),
    )
    west = (east.min() + east.max()) / 2 - (WIDTH + _LEFT) / 2 / scale
    top = (north.min() + north.max()) / 2 + (_HEIGHT - _FOOT) / 2 / scale
    x, y = (east - west) * scale, (top - north) * scale
    joined = np.diff(rows) == 1
    parts = [
        *_graticule(west, top, scale),
        svg.path(_legs(x, y, ~joined), "guessed"),
        svg.path(_legs(x, y, joined), "main"),
        svg.path(_legs(x, y, joined & (series.level[rows[:-1]] == Level.DANGER)), "in-danger"),
    ]
    taken: list[Spot] = []

    def free(spot: Spot, room: float) -> bool:
        clear = all(abs(spot[0] - other[0]) > room or abs(spot[1] - other[1]) > 17 for other in taken)
        taken.extend([spot] * clear)
        return clear

    for moment, words, link in flags:
        row = int(np.abs(time - moment).argmin())
        if abs(time[row] - moment) <= 600 and free((x[row], y[row] - 16), 24):
            pin = svg.path([[(x[row], y[row]), (x[row], y[row] - 8)]], "main")
            ring = svg.tag(
                "ellipse", cx=x[row], cy=y[row] - 16, rx=6 + 2.5 * len(words), ry=8, kind="ink-option"
            )
            parts.append(
                svg.tag("a", pin, ring, svg.text(words, x[row], y[row] - 12.5, "middle flag"), href=link)
            )
    midnights = (np.flatnonzero(np.diff(time // DAY)) + 1).tolist()
    dated = [
        (0, phrase("report.track_start", time=time[0])),
        (-1, phrase("report.track_end", time=time[-1])),
        *((row, utc(time[row], "%d %b")) for row in midnights),
    ]
    for row, words in dated:
        if free((x[row], y[row] + 15), 75):
            parts.append(svg.tag("circle", cx=x[row], cy=y[row], r=3, kind="ink-ship"))
            parts.append(svg.text(words, x[row], y[row] + 17, "middle speed"))
    return svg.picture(phrase("report.track_picture"), WIDTH, _HEIGHT, *parts)


def _legs(x: Array, y: Array, chosen: np.ndarray) -> Iterator[list[Spot]]:
    """Yield the chosen legs joined into lines, leaving out each point that covers the one before it."""
    edges = np.flatnonzero(np.diff(chosen, prepend=False, append=False))
    for first, last in edges.reshape(-1, 2):
        spots = np.column_stack([x[first : last + 1], y[first : last + 1]])
        moved = np.append(True, np.diff(np.round(spots), axis=0).any(axis=1))
        yield [(east, down) for east, down in spots[moved].tolist()]


def _graticule(west: float, top: float, scale: float) -> Iterator[Markup]:
    bottom = _HEIGHT - _FOOT
    step = next((step for step in _STEPS if step * scale >= 70), 180)
    for number in range(math.ceil((west + _LEFT / scale) / step), math.ceil((west + WIDTH / scale) / step)):
        x = (number * step - west) * scale
        yield svg.path([[(x, 0), (x, bottom)]], "grid")
        if x < WIDTH - 28:
            yield svg.text(degrees_words(signed_deg(number * step), "EW"), x, bottom + 13, "middle")
    south, north = (math.degrees(math.atan(math.sinh(math.radians(top - y / scale)))) for y in (bottom, 0))
    step = next(step for step in _STEPS if (north - south) / step <= 5)
    for number in range(math.ceil(south / step), math.ceil(north / step)):
        y = float(top - mercator(number * step)) * scale
        yield svg.path([[(_LEFT, y), (WIDTH, y)]], "grid")
        yield svg.text(degrees_words(number * step, "NS"), _LEFT - 5, max(y + 3.5, 9), "end")
    yield svg.tag("rect", x=_LEFT, y=0.5, width=WIDTH - _LEFT - 0.5, height=bottom, kind="ink-edge")
