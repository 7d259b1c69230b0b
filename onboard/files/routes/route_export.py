"""Writes a recommended passage for an ECDIS or a plotter, as RTZ 1.1 or GPX 1.1."""

import re
from itertools import pairwise
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from onboard.plan import BestView, PlanView, WaypointView, seconds
from onboard.units import HOUR, signed_deg

WRITTEN_SUFFIXES = (".rtz", ".gpx")
WARNING = "Not checked for depths or traffic. Check this route on the ECDIS before use."
_CHORD_NM = 40
"""A rhumb line this long keeps within a few cables of the great circle."""
_NOT_XML = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")


def route_bytes(plan: PlanView, suffix: str) -> bytes:
    """Return the file for the plan's recommended passage, in the format that the suffix names."""
    assert plan.best
    name = f"{plan.route} (Onboard, unchecked)".strip()
    is_gpx = suffix.lower() == ".gpx"
    root = (
        _gpx(name, plan.ship, _as_rhumb_lines(plan.best))
        if is_gpx
        else _rtz(name, plan.ship, plan.best.waypoints)
    )
    indent(root)
    return bytes(tostring(root, "UTF-8", xml_declaration=True)) + b"\n"


def _rtz(name: str, ship: str, points: list[WaypointView]) -> Element:
    """Return the route as RTZ. Each leg, and its speed, belongs to the waypoint at which it ends."""
    root = Element("route", xmlns="http://www.cirm.org/RTZ/1/1", version="1.1")
    _add(root, "routeInfo", routeName=name, routeAuthor="Onboard", routeStatus=WARNING, vesselName=ship)
    waypoints = _add(root, "waypoints")
    schedule = _add(_add(_add(root, "schedules"), "schedule", id="1", name="Onboard"), "manual")
    _add(schedule, "scheduleElement", waypointId="1", etd=points[0].time)
    for number, point in enumerate(points, start=1):
        waypoint = _add(waypoints, "waypoint", id=str(number), name=point.name or f"WP {number}")
        _add(waypoint, "position", **_position(point))
        if number > 1:
            geometry = "Orthodrome" if point.by_great_circle else "Loxodrome"
            _add(waypoint, "leg", geometryType=geometry, legInfo=_leg_note(point))
    for number, (start, end) in enumerate(pairwise(points), start=2):
        _add(schedule, "scheduleElement", waypointId=str(number), eta=end.time, speed=_mean_speed(start, end))
    return root


def _gpx(name: str, ship: str, points: list[WaypointView]) -> Element:
    """Return the route as GPX. GPX has no speeds, so they are written as text, and as OpenCPN reads them."""
    spaces = {"xmlns": "http://www.topografix.com/GPX/1/1", "xmlns:opencpn": "http://www.opencpn.org"}
    root = Element("gpx", spaces, version="1.1", creator="Onboard")
    route = _add(root, "rte")
    _add(route, "name", name)
    _add(route, "desc", f"For {ship}. {WARNING}")
    for number, point in enumerate(points, start=1):
        waypoint = _add(route, "rtept", **_position(point))
        _add(waypoint, "time", point.time)
        _add(waypoint, "name", point.name or f"WP {number}")
        if number > 1:
            _add(waypoint, "desc", _leg_note(point))
            speed = _mean_speed(points[number - 2], point)
            _add(_add(waypoint, "extensions"), "opencpn:rte_properties", planned_speed=speed)
    return root


def _as_rhumb_lines(best: BestView) -> list[WaypointView]:
    """Return the waypoints, with more along each great circle, because GPX has only rhumb lines."""
    points = best.waypoints[:1]
    for end in best.waypoints[1:]:
        for step in best.steps if end.by_great_circle else ():
            if points[-1].distance_nm + _CHORD_NM <= step.distance_nm < end.distance_nm - 1:
                place = step.model_dump(include={"time", "latitude_deg", "longitude_deg", "distance_nm"})
                points.append(end.model_copy(update=place | {"name": ""}))
        points.append(end)
    return points


def _leg_note(end: WaypointView) -> str:
    return (
        f"Make {end.speed_kn:.1f} kn through the water to here." + f" New leg. {WARNING}" * end.is_off_route
    )


def _mean_speed(start: WaypointView, end: WaypointView) -> str:
    """Return a leg's speed over the ground, from which an ECDIS works out the same times as the plan."""
    hours = (seconds(end.time) - seconds(start.time)) / HOUR
    return f"{(end.distance_nm - start.distance_nm) / hours if hours >= 0.25 else end.speed_kn:.2f}"


def _position(point: WaypointView) -> dict[str, str]:
    """Return the attributes of a position. Both formats need a longitude from −180° to under 180°."""
    return {"lat": f"{point.latitude_deg:.6f}", "lon": f"{signed_deg(point.longitude_deg):.6f}"}


def _add(parent: Element, tag: str, text: str = "", /, **attributes: str) -> Element:
    element = SubElement(parent, tag, {key: _NOT_XML.sub(" ", value) for key, value in attributes.items()})
    element.text = _NOT_XML.sub(" ", text) or None
    return element
