"""Builds a forecast from GRIB fields: groups them into wave systems, and reports what is missing."""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from onboard.errors import InputError, printable
from onboard.files.grib import Field, read_fields
from onboard.passage.forecast import LONGEST_STEP, Area, Forecast, Frame
from onboard.passage.route import Place
from onboard.units import Array

MOST_VALUES = 200_000_000
"""The most grid values, over all fields and times, that are held in memory."""
MARGIN = 8.0
"""Degrees of latitude that are kept around a route, to leave room for a day's diversion."""
HIGHEST_SEA = 25.0
"""A wave height above this many metres is treated as missing."""
PEAK_OVER_MEAN = 1.12
"""The peak period divided by the mean (energy) period T₋₁,₀, for the spectrum that Onboard assumes."""
PEAK_OVER_ZERO_CROSSING = 1.36
"""The peak period divided by the zero-crossing period, for the spectrum that Onboard assumes."""
_CENTRES_OF_MEANS = ("ecmf", "lfpw", "edzw", "cnmc")
"""Forecast centres whose "mean" periods really are means. NOAA gives peak periods under that name."""


class BadForecastFile(InputError):
    """One of the files cannot be read. The others may still make a forecast without it."""

    path: Path


class _SeaPart(NamedTuple):
    """The GRIB field names that can describe one part of the sea. Each tuple has the preferred name first."""

    heights: tuple[str, ...]
    periods: tuple[str, ...]
    directions: tuple[str, ...]


_WHOLE = _SeaPart(("swh",), ("perpw", "pp1d", "mwp", "mp2"), ("dirpw", "pwd", "mwd"))
_WIND_SEA = _SeaPart(("shww",), ("pp1dw", "mpww"), ("mdww", "wvdir", "pwdw"))
_ALL_SWELL = _SeaPart(("shts",), ("pp1ds", "mpts"), ("swdir", "mdts", "pwds"))
_SWELLS = [
    _SeaPart(
        (f"shts{n}", f"swh{n}"), (f"pp1d{n}", f"mpts{n}", f"mwp{n}"), (f"swdir{n}", f"mwd{n}", f"pwd{n}")
    )
    for n in (1, 2, 3)
]
_PARTS = (_WHOLE, _WIND_SEA, _ALL_SWELL, *_SWELLS)
_NAMES = frozenset(name for part in _PARTS for names in part for name in names)


@dataclass
class _Grid:
    """The fields read so far on one grid, cut down to the area that is needed."""

    latitudes: Array
    longitudes: Array
    spacing: float
    rows: NDArray[np.intp]
    """The row of the file's grid for each of `latitudes`."""
    columns: NDArray[np.intp]
    """The column of the file's grid for each of `longitudes`."""
    runs: dict[tuple[float, float, str], dict[str, NDArray[np.float32]]] = field(default_factory=dict)
    """The fields' values, keyed by (time, time of issue, centre) and then by field name."""
    ranks: dict[tuple[float, float, str, str], int] = field(default_factory=dict)
    """The `Field.rank` of each field in `runs`."""


def load_forecast(
    paths: Sequence[Path], near: Sequence[Place] = (), progress: Callable[[float], None] = lambda share: None
) -> Forecast:
    """Read GRIB files into one forecast. Where files overlap, the later issue takes priority.

    If `near` lists places, only the sea around them is kept.
    """
    grids: dict[str, _Grid] = {}
    kept, named = 0, printable(", ".join(str(path) for path in paths))
    statistics: set[str] = set()
    for number, path in enumerate(paths):
        with _blamed_on(path):
            for each in _wave_fields(path):
                progress(number / len(paths))
                if each.statistic:
                    statistics.add(each.statistic)
                elif (kept := kept + _keep(each, grids, near)) > MOST_VALUES:
                    break
        if kept > MOST_VALUES:
            raise InputError(f"{named}: too large to hold. Ask for a coarser grid, or fewer times.")
    if statistics and not grids:
        raise InputError(
            f"{named}: it holds only {' and '.join(sorted(statistics))}, and not the sea itself. "
            "Ask for a single run, or for the ensemble's mean."
        )
    areas = [area for grid in grids.values() if (area := _area(grid))]
    if not areas:
        raise InputError(
            f"{named}: {_describe_missing(run for grid in grids.values() for run in grid.runs.values())}"
        )
    return Forecast(sorted(areas, key=lambda area: (-area.issued, area.spacing)))


def issue_times(path: Path) -> Iterator[float]:
    """Yield the time of issue of each wave field in a file, without reading its values."""
    return (each.issued for each in _wave_fields(path))


@contextmanager
def _blamed_on(path: Path) -> Iterator[None]:
    """Turn an InputError in the block into a BadForecastFile that says which file caused it."""
    try:
        yield
    except InputError as error:
        blamed = BadForecastFile(str(error))
        blamed.path = path
        raise blamed from None


def _wave_fields(path: Path) -> Iterator[Field]:
    found = False
    for each in read_fields(path):
        if each.name in _NAMES:
            found = True
            yield each
    if not found:
        raise InputError(
            f"{printable(str(path))}: it holds no waves: height, period and direction are missing."
        )


def _keep(each: Field, grids: dict[str, _Grid], near: Sequence[Place]) -> int:
    """Keep the field unless an equal or better one is kept already. Return how many values that adds."""
    key = each.time, each.issued, each.centre
    rank = grids[each.grid].ranks.get((*key, each.name)) if each.grid in grids else None
    if rank is not None and rank <= each.rank:
        return 0
    latitudes, longitudes, values = each.read()
    if each.grid not in grids:
        grids[each.grid] = _cut(latitudes, longitudes, each.spacing, near)
    grid = grids[each.grid]
    grid.ranks[*key, each.name] = each.rank
    grid.runs.setdefault(key, {})[each.name] = values[np.ix_(grid.rows, grid.columns)]
    return len(grid.rows) * len(grid.columns) if rank is None else 0


def _cut(latitudes: Array, longitudes: Array, stated_spacing: float, near: Sequence[Place]) -> _Grid:
    """Return an empty grid with only the rows and columns around `near`, or with all if `near` is empty."""
    steps = [np.diff(axis).max() for axis in (latitudes, longitudes) if len(axis) > 1]
    spacing = float(max(steps, default=stated_spacing))
    rows, columns = np.arange(len(latitudes)), np.arange(len(longitudes))
    if len(columns) > 1 and 0.01 < longitudes[0] + 360 - longitudes[-1] < 1.5 * np.diff(longitudes).max():
        columns, longitudes = np.append(columns, 0), np.append(longitudes, longitudes[0] + 360)
    if near:
        north, east = np.array(near).T
        wide = MARGIN / math.cos(math.radians(min(np.abs(north).max(), 75))) + spacing
        in_rows = (np.abs(latitudes[:, None] - north) <= MARGIN + spacing).any(axis=1)
        in_columns = (np.abs((longitudes[:, None] - east + 180) % 360 - 180) <= wide).any(axis=1)
        # Keep the first and last row and column, so that the removed part is a gap and not the grid's edge.
        in_rows[[0, -1]] = in_columns[[0, -1]] = True
        rows, latitudes = rows[in_rows], latitudes[in_rows]
        columns, longitudes = columns[in_columns], longitudes[in_columns]
    return _Grid(latitudes, longitudes, spacing, rows, columns)


def _area(grid: _Grid) -> Area | None:
    """Build a forecast area from a grid's fields, or return None if no time has a complete sea.

    An earlier issue supplies only the times that no later issue covers, even if its time steps are shorter.
    """
    frames: list[Frame] = []
    newest_first = sorted(grid.runs, key=lambda key: key[1:], reverse=True)
    covered: list[list[float]] = []
    for (issued, centre), keys in groupby(newest_first, key=lambda key: key[1:]):
        times = []
        for time, *_ in sorted(keys):
            run = grid.runs[time, issued, centre]
            if (waves := _waves(run, centre)) is not None:
                times.append(time)
                if not any(_covers(later, time) for later in covered):
                    frames.append(Frame(time, issued, waves))
                run.clear()
        covered.append(times)
    if not frames:
        return None
    frames.sort(key=lambda frame: frame.time)
    return Area(grid.latitudes.tolist(), grid.longitudes.tolist(), grid.spacing, frames)


def _covers(times: list[float], time: float) -> bool:
    """Return whether a run with these sorted times gives the sea at `time`, directly or by interpolation."""
    after = bisect_left(times, time)
    if after == len(times):
        return False
    return times[after] == time or (after > 0 and times[after] - times[after - 1] <= LONGEST_STEP)


def _waves(run: dict[str, NDArray[np.float32]], centre: str) -> NDArray[np.float32] | None:
    """Return height (m), peak period (s) and direction (rad), indexed [part][latitude][longitude][quantity].

    The first part is the whole sea. Return None unless the run describes the whole sea, either directly or as
    wind sea and swell.
    """
    means = centre in _CENTRES_OF_MEANS and not run.keys() & {"perpw", "mpts1"}
    nothing = np.full_like(next(iter(run.values())), np.nan)

    def names(part: _SeaPart) -> list[str | None]:
        return [next((name for name in each if name in run), None) for each in part]

    def values(part: _SeaPart) -> NDArray[np.float32]:
        height, period, direction = (run[name] if name else nothing for name in names(part))
        kind = names(part)[1] or ""
        is_mean = kind.startswith("mwp") or (means and kind.startswith("mp"))
        gain = PEAK_OVER_ZERO_CROSSING if kind == "mp2" else PEAK_OVER_MEAN if is_mean else 1.0
        height = np.where((height > -0.1) & (height <= HIGHEST_SEA), np.maximum(height, 0), np.nan)
        return np.stack([height, gain * period, np.radians(direction)], axis=-1, dtype=np.float32)

    swells = [part for part in _SWELLS if all(names(part))] or [_ALL_SWELL] * all(names(_ALL_SWELL))
    wind_sea = [_WIND_SEA] * all(names(_WIND_SEA))
    if not (all(names(_WHOLE)) or (swells and wind_sea)):
        return None
    waves = np.array([values(part) for part in (_WHOLE, *wind_sea, *swells)])
    if "swh" not in run:
        heights = waves[1:, ..., 0]
        waves[0, ..., 0] = np.where(
            np.isnan(heights).all(axis=0), np.nan, np.nansum(heights**2, axis=0) ** 0.5
        )
    return waves


def _describe_missing(runs: Iterable[dict[str, NDArray[np.float32]]]) -> str:
    given = {name for run in runs for name in run}
    words = ("height", "period", "direction")
    absent = [
        word for at, word in enumerate(words) if not any(name in given for p in _PARTS for name in p[at])
    ]
    missing = absent or [word for word, names in zip(words, _WHOLE, strict=True) if not given & set(names)]
    whose = "wave" if absent else "whole sea's"
    lack = " and ".join(f"the {whose} {word} is missing" for word in missing)
    return (
        f"{lack or 'no time has heights, periods and directions on one grid'} "
        f"(it has {', '.join(sorted(given))}). "
        "Roll depends on all three. Ask for height, period and direction: of the whole sea (HTSGW, PERPW, "
        "DIRPW), or of both wind sea and swell."
    )
