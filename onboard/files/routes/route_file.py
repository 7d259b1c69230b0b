"""Reads routes from an ECDIS or a plotter: RTZ, RTZP, GPX, eGlobe's RTE and JRC's route sheet.

Their schedules are ignored.
"""

import math
import re
from collections.abc import Iterator
from pathlib import Path
from xml.etree.ElementTree import Element

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import ParseError, fromstring

from onboard.errors import InputError, printable
from onboard.files.reading.archives import Archive
from onboard.files.reading.formats import JRC_SHEET, format_of, format_of_file, seems_to_be
from onboard.files.reading.text import decode, read_bytes
from onboard.files.routes.route_sheet import read_route_sheet
from onboard.passage.route import HIGHEST_LATITUDE, Place, Route, Waypoint, rhumb_line

_SUFFIXES = (".rtz", ".rtzp", ".gpx", ".rte")
SIZE_LIMIT = 8 * 2**20
PACKAGE_LIMIT = 64 * 2**20
"""The most bytes that an RTZP may unpack to, with its attachments."""
MOST_WAYPOINTS = 2000
MOST_TAGS = 200_000
"""The most XML tags in one file. This also limits how deeply they can be nested."""
_GREAT_CIRCLE = {"orthodrome": True, "greatcircle": True, "loxodrome": False, "rhumbline": False, "": False}
_EXPORT_AGAIN = "Export the route again, as RTZ or GPX."


def is_route(path: Path) -> bool:
    """Return whether a file is meant as a route, by its name or by its first bytes."""
    found = format_of_file(path)
    return path.suffix.lower() in _SUFFIXES or bool(found and found.family == "route")


def load_route(path: Path) -> Route:
    name, data = printable(str(path)), read_bytes(path)
    try:
        if data.startswith(b"PK"):
            data = _unpacked(data)
        if len(data) > SIZE_LIMIT:
            raise InputError(f"larger than the limit of {SIZE_LIMIT >> 20} MiB for a route. Check the file.")
        if format_of(data) == JRC_SHEET:
            title, points = read_route_sheet(name, data)
        else:
            root = _root(name, data)
            title, points = _gpx(root) if _tag(root) == "gpx" else _rtz(root)
        return Route(_distinct(points), " ".join(title.split())[:200] or printable(path.stem))
    except InputError as error:
        raise InputError(str(error) if str(error).startswith(name) else f"{name}: {error}") from None


def _unpacked(data: bytes) -> bytes:
    archive = Archive(data, PACKAGE_LIMIT)
    names = [name for name in archive.names if name.lower().endswith((".rtz", ".gpx"))]
    names = [name for name in names if name.lower().endswith(".rtz")] or names
    if len(names) != 1:
        raise InputError(f"this package holds {len(names)} RTZ routes, and must hold one. {_EXPORT_AGAIN}")
    return archive.read(names[0])


def _root(name: str, data: bytes) -> Element:
    found = format_of(data)
    not_a_route = InputError(
        f"this is not a route in a format that is read: RTZ, GPX or a JRC route sheet. {seems_to_be(data)}"
        + _EXPORT_AGAIN * (found is None or not found.fix)
    )
    if found and (found.family != "route" or found.fix):
        raise not_a_route
    if data.count(b"<") > MOST_TAGS:
        raise InputError(f"it has over the limit of {MOST_TAGS:,} XML tags. Export one route by itself.")
    declared = re.match(rb"""\s*<\?xml[^>]*encoding=["']([\w.:-]+)""", data[:200])
    text = decode(name, data, declared[1].decode() if declared else None).lstrip()
    if not text.startswith("<"):
        raise not_a_route
    try:
        root = fromstring(re.sub(r"^<\?xml[^>]*>", "", text))
    except DefusedXmlException:
        raise InputError(f"it declares XML entities, which no route needs. {_EXPORT_AGAIN}") from None
    except ParseError as error:
        raise InputError(f"this is not whole XML ({error}). {_EXPORT_AGAIN}") from None
    if _tag(root) not in ("gpx", "route"):
        raise not_a_route
    return root


def _gpx(root: Element) -> tuple[str, Iterator[Waypoint]]:
    routes = root.findall("{*}rte")
    if len(routes) != 1:
        lack = "only tracks or loose waypoints" if not routes else f"{len(routes)} routes"
        raise InputError(f"it holds {lack}. Export one route (rte) by itself.")
    points = enumerate(routes[0].iterfind("{*}rtept"), start=1)
    return routes[0].findtext("{*}name", ""), (
        Waypoint(_place(point, number), point.findtext("{*}name", "")) for number, point in points
    )


def _rtz(root: Element) -> tuple[str, Iterator[Waypoint]]:
    default_geometry = _attribute(root.find("{*}waypoints/{*}defaultWaypoint/{*}leg"), "geometryType")

    def waypoint(number: int, point: Element) -> Waypoint:
        geometry = (
            _attribute(point.find("{*}leg"), "geometryType")
            or point.findtext("{*}legType")
            or default_geometry
        )
        by_great_circle = _GREAT_CIRCLE.get(re.sub("[^a-z]", "", geometry.lower()))
        if by_great_circle is None:
            raise InputError(f"the leg to waypoint {number} is {printable(geometry, 30)!r}. {_EXPORT_AGAIN}")
        return Waypoint(_place(point.find("{*}position"), number), point.get("name", ""), by_great_circle)

    points = enumerate(root.iterfind("{*}waypoints/{*}waypoint"), start=1)
    title = _attribute(root.find("{*}routeInfo"), "routeName") or root.get("name", "")
    return title, (waypoint(*each) for each in points)


def _place(position: Element | None, number: int) -> Place:
    def degrees(name: str, most: float) -> float:
        text = _attribute(position, name[:3]) or _attribute(position, name)
        try:
            value = float(text.replace(",", "."))
        except ValueError:
            value = math.nan
        if not abs(value) <= most:
            given = f"the {name} {printable(text, 30)!r}" if text else f"no {name}"
            raise InputError(f"waypoint {number} has {given}. It must be in degrees, within ±{most:g}.")
        return value

    return Place(degrees("latitude", HIGHEST_LATITUDE), degrees("longitude", 360))


def _distinct(points: Iterator[Waypoint]) -> tuple[Waypoint, ...]:
    """Return the waypoints, leaving out any that is at the same place as the one before it."""
    kept: list[Waypoint] = []
    for count, point in enumerate(points):
        if count >= MOST_WAYPOINTS:
            raise InputError(
                f"it has over the limit of {MOST_WAYPOINTS:,} waypoints. Give the route, not a track."
            )
        if not kept or rhumb_line(kept[-1].place, point.place)[1] > 1:
            kept.append(point)
    if len(kept) < 2:
        raise InputError(f"a route needs two waypoints at different places, and this has {len(kept)}.")
    return tuple(kept)


def _attribute(element: Element | None, name: str) -> str:
    return "" if element is None else element.get(name, "").strip()


def _tag(element: Element) -> str:
    return element.tag.rpartition("}")[2]
