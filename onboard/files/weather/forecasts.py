"""Builds a forecast from GRIB and NetCDF files, and says what was used and what is missing.

The files are gone through twice. Their headers show which fields are needed, and whether those can be held in
memory. Only those fields are then decoded.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from onboard.errors import InputError, printable
from onboard.facts.base import Quoted
from onboard.files.weather.choosing import Choice, Moment, choose, ignored, used
from onboard.files.weather.fields import NOT_NEEDED, Axes, Field, Values
from onboard.files.weather.sea_parts import CURRENT, NAMES, UNKNOWN_SWELL, waves_of, what_is_missing
from onboard.files.weather.unpacking import read_fields
from onboard.passage.forecast import Area, CurrentArea, Forecast, Frame
from onboard.passage.route import Place
from onboard.units import signed_deg

MOST_VALUES = 200_000_000
"""The most grid values, over all fields and times, that are held in memory."""
MOST_DECODED = 5_000_000_000
"""The most grid values that are decoded, including those that are far from the route."""
MARGIN = 8.0
"""Degrees of latitude that are kept around a route, to leave room for a day's diversion."""


class BadForecastFile(InputError):
    """One of the files cannot be read. The others may still make a forecast without it."""

    path: Path


class Survey(NamedTuple):
    """What the headers of some forecast files show."""

    paths: Sequence[Path]
    fields: list[Field]
    axes: dict[str, Axes]
    choice: Choice

    @property
    def name(self) -> str:
        return printable(", ".join(map(str, self.paths)))


class _Cut(NamedTuple):
    """The part of a grid that is kept, and the rows and columns of the file's grid that make it."""

    axes: Axes
    rows: NDArray[np.intp]
    columns: NDArray[np.intp]


def load_forecast(
    paths: Sequence[Path], near: Sequence[Place] = (), progress: Callable[[float], None] = lambda share: None
) -> Forecast:
    """Read forecast files into one forecast. Where files overlap, the later issue takes priority.

    If `near` lists places, only the sea around them is kept.
    """
    found = survey(paths)
    cuts, wanted = {grid: _cut(axes, near) for grid, axes in found.axes.items()}, found.choice.fields
    _check_size(found, sum(math.prod(map(len, cuts[each.grid][1:])) for each in wanted), MOST_VALUES)
    values: dict[Field, Values] = {}
    for each, grid in decoded(found):
        progress(len(values) / len(wanted))
        values[each] = grid[np.ix_(cuts[each.grid].rows, cuts[each.grid].columns)]
    areas = [_area(cuts[grid].axes, moments, values) for grid, moments in found.choice.seas.items()]
    currents = sorted(
        found.choice.currents.items(),
        key=lambda item: (-max(each.first.issued for each in item[1]), cuts[item[0]].axes.spacing),
    )
    account = [f"Forecast: {each}" for each in used(found.choice)]
    if unused := list(ignored(found.fields, found.choice)):
        account.append(f"Fields ignored: {'; '.join(unused)}.")
    return Forecast(
        sorted(areas, key=lambda area: (-area.issued, area.spacing)),
        [_current(cuts[grid].axes, moments, values) for grid, moments in currents],
        tuple(map(Quoted, account)),
    )


def survey(paths: Sequence[Path]) -> Survey:
    """Read the headers of the fields in some files, and choose among them."""
    fields: list[Field] = []
    axes: dict[str, Axes] = {}
    for path in paths:
        with _blamed_on(path):
            for each in headers(path):
                fields.append(each)
                if not each.unused and each.grid not in axes:
                    axes[each.grid] = each.axes()
    return Survey(paths, fields, axes, choose(fields))


def headers(path: Path) -> Iterator[Field]:
    """Yield the fields in a file. Raise InputError at the end if none is of waves or of a current."""
    others: dict[str, None] = {}
    is_relevant = False
    for each in read_fields(path):
        is_relevant |= each.name in NAMES
        others[each.label + f" ({each.unused})" * (each.unused != NOT_NEEDED)] = None
        yield each
    if not is_relevant:
        raise InputError(
            f"{printable(str(path))}: it holds no waves: height, period and direction are missing "
            f"(it has {', '.join(list(others)[:12]) or 'no fields'}). Ask for a forecast of waves."
        )


def decoded(found: Survey) -> Iterator[tuple[Field, Values]]:
    """Yield each chosen field with its values. Raise InputError if the fields make no sea."""
    if not found.choice.seas:
        raise InputError(f"{found.name}: {_why_no_sea(found.fields)}")
    wanted = found.choice.fields
    _check_size(found, sum(math.prod(map(len, found.axes[each.grid][:2])) for each in wanted), MOST_DECODED)
    for path in found.paths:
        with _blamed_on(path):
            for each in read_fields(path):
                if each in wanted:
                    wanted.remove(each)
                    yield each, each.values()
    if wanted:
        raise InputError(f"{found.name}: it changed while it was read. Let it finish copying.")


def _check_size(found: Survey, count: int, limit: int) -> None:
    if count > limit:
        raise InputError(
            f"{found.name}: too large to hold, with over the limit of {limit:,} values. "
            "Ask for a coarser grid, a smaller area, or fewer times."
        )


@contextmanager
def _blamed_on(path: Path) -> Iterator[None]:
    """Turn an InputError in the block into a BadForecastFile that names the file which caused it."""
    try:
        yield
    except InputError as error:
        name = printable(str(path))
        blamed = BadForecastFile(str(error) if str(error).startswith(name) else f"{name}: {error}")
        blamed.path = path
        raise blamed from None


def _cut(axes: Axes, near: Sequence[Place]) -> _Cut:
    """Return only the rows and columns around `near`, or all if `near` is empty."""
    latitudes, longitudes, spacing = axes
    rows, columns = np.arange(len(latitudes)), np.arange(len(longitudes))
    if len(columns) > 1 and 0.01 < longitudes[0] + 360 - longitudes[-1] < 1.5 * np.diff(longitudes).max():
        columns, longitudes = np.append(columns, 0), np.append(longitudes, longitudes[0] + 360)
    if near:
        north, east = np.array(near).T
        wide = MARGIN / math.cos(math.radians(min(np.abs(north).max(), 75))) + spacing
        in_rows = (np.abs(latitudes[:, None] - north) <= MARGIN + spacing).any(axis=1)
        in_columns = (np.abs(signed_deg(longitudes[:, None] - east)) <= wide).any(axis=1)
        # Keep the first and last row and column, so that the removed part is a gap and not the grid's edge.
        in_rows[[0, -1]] = in_columns[[0, -1]] = True
        rows, latitudes = rows[in_rows], latitudes[in_rows]
        columns, longitudes = columns[in_columns], longitudes[in_columns]
    return _Cut(Axes(latitudes, longitudes, spacing), rows, columns)


def _area(axes: Axes, moments: list[Moment], values: dict[Field, Values]) -> Area:
    """Build the sea on one grid. Its fields are taken out of `values`, to free their memory."""
    frames = []
    for moment in moments:
        run, first = {name: values.pop(each) for name, each in moment.fields.items()}, moment.first
        waves = waves_of(moment.parts, run, first.centre)
        frames.append(Frame(first.time, first.issued, waves, UNKNOWN_SWELL in moment.parts))
    return Area(axes.latitudes.tolist(), axes.longitudes.tolist(), axes.spacing, frames)


def _current(axes: Axes, moments: list[Moment], values: dict[Field, Values]) -> CurrentArea:
    velocity = [
        np.stack([values.pop(moment.fields[name]) for name in CURRENT], axis=-1) for moment in moments
    ]
    times = [moment.first.time for moment in moments]
    return CurrentArea(
        axes.latitudes.tolist(), axes.longitudes.tolist(), axes.spacing, times, np.array(velocity)
    )


def _why_no_sea(fields: list[Field]) -> str:
    relevant = [each for each in fields if each.name in NAMES]
    if not (usable := [each for each in relevant if not each.unused]):
        reasons = " and ".join(sorted({f"{each.label} as {each.unused}" for each in relevant})[:3])
        return (
            f"it holds only {reasons}, and the sea itself is missing. "
            "Ask for a single run, or for the ensemble's mean."
        )
    if all(each.name in CURRENT for each in usable):
        return "it holds only a current, and the waves are missing. Give a forecast of waves with it."
    labels = sorted({each.label + f" ({each.unused})" * bool(each.unused) for each in relevant})
    return (
        f"{what_is_missing({each.name for each in usable})} (it has {', '.join(labels[:20])}). "
        "Roll depends on all three. Ask for height, period and direction: of the whole sea (HTSGW, PERPW, "
        "DIRPW), or of both wind sea and swell."
    )
