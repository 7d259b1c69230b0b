"""What is assumed of a ship when her file does not say."""

from onboard.ship.hull.fitted import Particulars
from onboard.ship.model import CargoPosition, Kind, Point, Ship
from onboard.ship.stability_data import Surface

GIVEN_GYRADIUS_UNCERTAINTY = 0.03
DEFAULT_GYRADIUS_UNCERTAINTY = 0.10
CATAMARAN_BLOCK = 0.47
"""The block coefficient of one hull of a catamaran, based on that hull's own breadth."""

_SEAT_ROWS = {"front row": 0.75, "forward middle row": 0.6, "aft middle row": 0.45, "back row": 0.3}
_LARGEST_WITH_BRIDGE_AFT = 330.0
"""Container ships longer than this, m, have the bridge forward, to see over the stacks."""
_BRIDGES: dict[Kind, tuple[float, float]] = {
    "container": (0.25, 0.7),
    "car-carrier": (0.85, 0.3),
    "ro-ro": (0.25, 0.55),
    "cargo": (0.12, 0.55),
    "tanker": (0.12, 0.55),
    "bulk-carrier": (0.12, 0.55),
    "passenger": (0.85, 0.6),
    "fishing": (0.6, 0.45),
}
"""The bridge's distance from aft as a share of L, and its height above the deck as a share of B."""
_CARGO_HEIGHTS: dict[Kind, tuple[float, float]] = {
    "container": (0.45, 0.3),
    "car-carrier": (0, 0),
    "ro-ro": (0.1, 0.1),
    "cargo": (0.15, 0.15),
    "tanker": (0, 0),
    "bulk-carrier": (0, 0),
}
"""The height of the top cargo above the deck, aft and forward, as shares of B."""
_CARGO_PLACES = {"aft cargo": 0.15, "forward cargo": 0.85}
_TOPSIDES: dict[Kind, float] = {
    "container": 0.3,
    "ro-ro": 0.2,
    "passenger": 0.35,
    "fishing": 0.2,
    "fast-craft": 0.2,
}
"""The mean height of superstructure and deck cargo, as a share of B. Other kinds have 0.08."""


def gyradius_ratio(kind: Kind) -> float:
    """Return the roll gyradius k/B with added inertia, from ClassNK or the small fishing vessel standard."""
    return 0.42 if kind == "fishing" else 0.40


def default_points(ship: Particulars) -> tuple[Point, ...]:
    """Return the default points, m: bow and bridge, or a fast craft's seat rows. They are Onboard's own."""
    if ship.kind == "fast-craft":
        return tuple(Point(name, place * ship.length, 0.0, ship.depth) for name, place in _SEAT_ROWS.items())
    place, height = _BRIDGES[ship.kind]
    if ship.kind == "container" and ship.length > _LARGEST_WITH_BRIDGE_AFT:
        place = 0.65
    return (
        Point("bow", ship.length, 0.0, ship.depth),
        Point("bridge", place * ship.length, 0.0, ship.depth + height * ship.breadth),
    )


def default_cargo(ship: Particulars) -> tuple[CargoPosition, ...]:
    """Return the top of the cargo near each end, where it is accelerated most. They are Onboard's own."""
    return tuple(
        CargoPosition(name, place * ship.length, 0.0, ship.depth + height * ship.breadth)
        for (name, place), height in zip(
            _CARGO_PLACES.items(), _CARGO_HEIGHTS.get(ship.kind, ()), strict=False
        )
    )


def windage(ship: Ship) -> Surface:
    """Return her side area above the water, m², and the height of its centre, m.

    They come from her file if it gives them, and otherwise from a rough default for her kind.
    """
    height = ship.depth - ship.draught + _TOPSIDES.get(ship.kind, 0.08) * ship.breadth
    return ship.stability.windage or Surface(ship.length * height, height / 2)
