"""Reads an area that the master bars to the router: typed corners, or an outline drawn as a route."""

import re
from pathlib import Path

from onboard.errors import InputError, printable
from onboard.files.routes import route_file
from onboard.passage.route import HIGHEST_LATITUDE, Place

_HOW = (
    "Give two opposite corners in degrees north and east, as 44,-12,47.5,-8, "
    "or three corners or more, or an RTZ or GPX route drawn round the area."
)


def barred_area(flag: str, text: str) -> list[Place]:
    """Return the area's corners in order. Two corners are a box, which goes the short way round the world."""
    if re.search(r"\.[a-zA-Z]{3,4}$", text):
        corners = [point.place for point in route_file.load_route(Path(text)).waypoints]
        if len(corners) < 3:
            raise InputError(f"{printable(text)}: an area needs three waypoints or more. Draw it again.")
        return corners
    try:
        numbers = [float(each) for each in re.split(r"[\s,;]+", text.replace("−", "-").strip())]
        corners = [Place(*pair) for pair in zip(numbers[::2], numbers[1::2], strict=True)]
    except ValueError:
        corners = []
    is_on_earth = all(abs(north) <= HIGHEST_LATITUDE and abs(east) <= 360 for north, east in corners)
    if not is_on_earth or min(len({each[axis] for each in corners}) for axis in (0, 1)) < 2:
        raise InputError(f"{flag} is {printable(text, 60)}. {_HOW}")
    if len(corners) > 2:
        return corners
    one, other = corners
    return [one, Place(one.latitude, other.longitude), other, Place(other.latitude, one.longitude)]
