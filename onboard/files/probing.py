"""Reads a forecast, a route or a ship's paper, and says what was understood. `probe` prints this."""

import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field, fields, replace
from pathlib import Path

import numpy as np

from onboard.errors import InputError, printable
from onboard.files.hulls import ghs, stl
from onboard.files.hulls.check import figures
from onboard.files.hulls.grids import COLUMNS, Grid, grid_in
from onboard.files.hulls.hydrostatic_table import hull_from_hydrostatic_table, hydrostatic_columns
from onboard.files.hulls.offsets import hull_from_offsets
from onboard.files.raos.rao_table import RAO_COLUMNS, read_raos
from onboard.files.reading.formats import BZIP2, GZIP, WORKBOOK, ZIP, format_of_file
from onboard.files.reading.sheets import sheets_of
from onboard.files.reading.table import NoHeader, Table, read_table
from onboard.files.reading.text import read_bytes
from onboard.files.routes.route_file import is_route, load_route
from onboard.files.ship.ship_file import build_ship, read_ship_files
from onboard.files.weather import forecasts
from onboard.files.weather.choosing import ignored, used
from onboard.files.weather.sea_parts import UNKNOWN_SWELL
from onboard.files.weather.unpacking import holds_a_forecast
from onboard.ship.doubts import doubts_of, unconfirmed
from onboard.ship.hull.fitted import Particulars
from onboard.ship.hull.shape import Hull
from onboard.ship.model import Ship
from onboard.units import KNOT, NAUTICAL_MILE, signed_deg

_SUFFIXES = {
    "forecast": (".grb", ".grb2", ".grib", ".grib2", ".nc"),
    "offsets": (".stl", ".gf"),
    "raos": (".re1",),
}
_HEADERS = {"raos": RAO_COLUMNS[:3], "hydrostatics": ("draught_m", "km_m"), "offsets": COLUMNS}
_TOP = 2**16
"""A table of text is recognised by this many bytes, so that a long recording is not read for nothing."""
_WITH_SHIP = "To check it against her particulars, add --ship with her ship file."


@dataclass
class Understood:
    """What was read from one file. The fields are keys of `probe --json`."""

    kind: str
    understood: list[str] = field(default_factory=list)
    passed_over: list[str] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)


def understand(path: Path, ship_file: Path | None) -> Understood | None:
    """Return what a file holds, or None if it seems to be no forecast, route or ship's paper."""
    if (kind := _kind_of(path)) is None:
        return None
    found, ship = Understood(kind), build_ship(read_ship_files(ship_file)) if ship_file else None
    try:
        _READERS[kind](path, ship, found)
    except InputError as error:
        found.faults.append(str(error))
    return found


def _kind_of(path: Path) -> str | None:
    if not path.is_file():
        return None
    found = format_of_file(path)
    if found and found.family:
        return found.family
    if is_route(path):
        return "route"
    if named := [kind for kind, suffixes in _SUFFIXES.items() if path.suffix.lower() in suffixes]:
        return named[0]
    if found in (ZIP, GZIP, BZIP2):
        return "forecast" if holds_a_forecast(path) else None
    if found not in (None, WORKBOOK):
        return None
    with suppress(InputError):
        data = read_bytes(path)
        if stl.is_mesh(data):
            return "offsets"
        return _kind_of_table(data if data.startswith(b"PK") else data[:_TOP])
    return None


def _kind_of_table(data: bytes) -> str | None:
    for kind, columns in _HEADERS.items():
        try:
            read_table("", data, columns)
        except NoHeader:
            continue
        except InputError:
            sheets_of("", data)  # If this passes, the header was found and the fault is in the rows.
        return kind
    grid = _grid("", data)
    words = f"{grid.station_words} {grid.waterline_words}" if grid else ""
    return "offsets" if re.search(r"wl|water|station|\b(stn?|ap|x)\b", words) else None


def _forecast(path: Path, ship: Ship | None, found: Understood) -> None:
    survey = forecasts.survey([path])
    found.understood += used(survey.choice)
    found.passed_over += ignored(survey.fields, survey.choice)
    for grid in {**survey.choice.seas, **survey.choice.currents}:
        latitudes, longitudes, spacing = survey.axes[grid]
        corners = (_place(latitudes[end], longitudes[end]) for end in (0, -1))
        found.understood.append(f"A grid of {spacing:.3g}°, from {' to '.join(corners)}.")
    extremes: dict[str, list[float]] = {}
    for each, values in forecasts.decoded(survey):
        finite = values[np.isfinite(values)]
        extremes.setdefault(each.label, []).extend([finite.min(), finite.max()] if finite.size else [])
    ranges = [f"{label} {min(ends):.3g} to {max(ends):.3g}" for label, ends in extremes.items() if ends]
    if ranges:
        found.understood.append(f"Values in m, s, degrees and m/s: {', '.join(ranges)}.")
    if empty := [label for label, ends in extremes.items() if not ends]:
        kept = found.passed_over if ranges else found.faults
        kept.append(f"{', '.join(empty)} (no values at any point, as over land or ice)")
    if any(UNKNOWN_SWELL in moment.parts for moment in survey.choice.moments):
        found.faults.append(
            "It gives no period or direction of the swell, so a plan assumes the worst. "
            "Ask for PERPW and DIRPW, or for the swell."
        )


def _route(path: Path, ship: Ship | None, found: Understood) -> None:
    route = load_route(path)
    miles = route.length / NAUTICAL_MILE
    found.understood.append(f'"{route.name}": {len(route.waypoints)} waypoints, {miles:.1f} nm.')
    for number, point in enumerate(route.waypoints):
        way = "great circle" if point.by_great_circle else "rhumb line"
        leg = f"{route.legs[number - 1].length / NAUTICAL_MILE:7.1f} nm by {way}" if number else ""
        found.understood.append(f"{number + 1:3} {_place(*point.place)} {leg:26} {point.name[:60]}".rstrip())
    found.passed_over.append("any schedule, speeds, turns and cross-track limits")


def _ship_file(path: Path, _: Ship | None, found: Understood) -> None:
    ship = build_ship(read_ship_files(path))
    found.understood += [
        f"{ship.name}: {ship.kind}, {ship.length:g} by {ship.breadth:g} by {ship.depth:g} m, with GM "
        f"{ship.gm:g} m and a roll period of about {ship.roll_period_at(ship.gm):.1f} s.",
        *[f"From her {ship.knowledge}, {figures(ship.hull, ship.draught)}."] * (ship.hulls == 1),
        f"Her RAOs come from {'the table' if ship.rao_table else 'her hull'}.",
        *ship.reading_notes,
    ]
    found.faults += [f"{doubt.key}: {doubt.text}" for doubt in unconfirmed(ship)]


def _offsets(path: Path, ship: Ship | None, found: Understood) -> None:
    name, data = printable(path.name), read_bytes(path)
    if ship:
        hull, _, notes = hull_from_offsets(name, data, _particulars(ship))
        _say_hull(hull, notes, ship, found)
        return
    if stl.is_mesh(data) or name.lower().endswith(".stl"):
        corners = stl.corners_of(name, data)
        spans = (_span(axis, corners[..., at]) for at, axis in enumerate("xyz"))
        found.understood.append(f"An STL mesh of {len(corners):,} triangles: {', '.join(spans)}.")
    elif ghs.is_ghs(data) or name.lower().endswith(".gf"):
        model, deducted = ghs.hull_components(name, data)
        x = np.concatenate([part.x for part in model])
        found.understood += [
            f"A GHS hull of {x.size} sections, {np.ptp(x):.4g} feet or metres long.",
            *deducted,
        ]
    elif grid := _grid(name, data):
        axes = {"stations": grid.station, "waterlines": grid.waterline, "half-breadths": grid.half_breadth}
        found.understood += [f"A grid: {', '.join(_span(*axis) for axis in axes.items())}.", *grid.notes]
    else:
        _say_table(read_table(name, data, COLUMNS), found)
    found.understood.append(_WITH_SHIP)


def _hydrostatics(path: Path, ship: Ship | None, found: Understood) -> None:
    name, data = printable(path.name), read_bytes(path)
    _say_table(table := hydrostatic_columns(name, data), found)
    if ship:
        hull, notes = hull_from_hydrostatic_table(name, data, _particulars(ship))
        _say_hull(hull, tuple(note for note in notes if note not in table.notes), ship, found)
    else:
        found.understood.append(_WITH_SHIP)


def _raos(path: Path, ship: Ship | None, found: Understood) -> None:
    table = read_raos(printable(path.name), read_bytes(path), ship.length if ship else None)
    for dof, grid in table.grids.items():
        axes = {"knots": grid.speeds / KNOT, "bearings": np.degrees(grid.bearings), "rad/s": grid.omega}
        spans = (_span(*axis) for axis in (*axes.items(), ("amplitudes", np.abs(grid.values))))
        found.understood.append(f"{dof}: {', '.join(spans)}.")
    found.understood += [*table.reading_notes, *[_WITH_SHIP] * (ship is None)]
    if ship:
        found.faults += [
            each.text for each in doubts_of(replace(ship, rao_table=table)) if each.key == "raos"
        ]


_READERS: dict[str, Callable[[Path, Ship | None, Understood], None]] = {
    "forecast": _forecast,
    "route": _route,
    "ship file": _ship_file,
    "offsets": _offsets,
    "hydrostatics": _hydrostatics,
    "raos": _raos,
}


def _particulars(ship: Ship) -> Particulars:
    return Particulars(*(getattr(ship, each.name) for each in fields(Particulars)))


def _grid(name: str, data: bytes) -> Grid | None:
    """Return the file's grid of stations by waterlines, or None if it has columns or is no such grid."""
    with suppress(NoHeader):
        read_table(name, data, COLUMNS)
        return None
    return next(filter(None, (grid_in(name, sheet) for sheet in sheets_of(name, data))), None)


def _say_table(table: Table, found: Understood) -> None:
    found.understood.append(f"A table of {len(table.lines)} {table.row_word}s.")
    found.passed_over += [printable(heading, 40) for heading in table.unread]
    for column in (column for column, cells in table.cells.items() if any(cells)):
        heading = f'"{printable(table.headings[column], 40)}" is ' if column in table.headings else ""
        try:
            found.understood.append(f"{heading}{_span(column, table.numbers(column))}.")
        except InputError as error:
            found.faults.append(str(error))


def _say_hull(hull: Hull, notes: tuple[str, ...], ship: Ship, found: Understood) -> None:
    words = figures(hull, ship.draught)
    found.understood += [*notes, *[f"As read, {words}."] * (words not in "".join(notes))]


def _span(words: str, values: np.ndarray) -> str:
    return f"{words} {values.min():.6g} to {values.max():.6g}"


def _place(latitude: float, longitude: float) -> str:
    east = signed_deg(longitude)
    return f"{abs(latitude):06.3f}°{'NS'[bool(latitude < 0)]} {abs(east):07.3f}°{'EW'[bool(east < 0)]}"
