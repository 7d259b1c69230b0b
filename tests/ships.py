"""Invented ships for tests. `changes` are fields of Ship; a change of her particulars redraws the hull."""

from dataclasses import fields, replace
from functools import cache

import numpy as np

from onboard.files.ship.ship_file import ShipFiles, build_ship
from onboard.ship.hull.fitted import Particulars, fitted_hull
from onboard.ship.hull.shape import Hull

CONTAINER_SHIP = """\
name = "Test Container"
kind = "container"
length_m = 300
breadth_m = 43
depth_m = 26
block_coefficient = 0.65
max_speed_kn = 24

[loading]
draught_m = 13.5
gm_m = 1.5

[roll]
gyradius_ratio = 0.39
damping_linear = 0.03
damping_cubic = 0.3

[limits]
roll_deg = 20
"""

FAST_FERRY = """\
name = "Test Ferry"
kind = "fast-craft"
length_m = 21
breadth_m = 4.4
depth_m = 1.8
block_coefficient = 0.42
deadrise_deg = 18
max_speed_kn = 30

[loading]
draught_m = 0.85
gm_m = 1.8
"""

TRAWLER = """\
name = "Test Trawler"
kind = "fishing"
length_m = 32
breadth_m = 8
depth_m = 5
block_coefficient = 0.56
max_speed_kn = 12

[loading]
draught_m = 3.4
gm_m = 0.7
"""

BOX_BARGE = """\
name = "Test Barge"
kind = "cargo"
length_m = 100
breadth_m = 20
depth_m = 16
block_coefficient = 1
max_speed_kn = 10
offsets = "hull.csv"

[loading]
draught_m = 8
gm_m = 2
"""

BOX_OFFSETS = "x_m,z_m,half_breadth_m\n" + "".join(
    f"{x},{z},10\n" for x in range(0, 101, 10) for z in range(0, 17, 4)
)


def container_ship(**changes):
    return _changed(CONTAINER_SHIP, changes)


def fast_ferry(**changes):
    return _changed(FAST_FERRY, changes)


def trawler(**changes):
    return _changed(TRAWLER, changes)


def box_barge(**changes):
    return _changed(BOX_BARGE, changes)


def write_ship(folder, text=CONTAINER_SHIP, name="ship.toml", offsets=BOX_OFFSETS, **keys):
    """Write a ship file and return its path. `keys` replace the values of keys that the text has."""
    lines = text.splitlines()
    for key, value in keys.items():
        (index,) = (i for i, line in enumerate(lines) if line.startswith(f"{key} = "))
        lines[index] = f"{key} = {value!r}"
    if "hull.csv" in text:
        (folder / "hull.csv").write_text(offsets, encoding="utf-8")
    path = folder / name
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")
    return path


@cache
def _built(text):
    return build_ship(ShipFiles("ship.toml", {"ship.toml": text.encode(), "hull.csv": BOX_OFFSETS.encode()}))


def _changed(text, changes):
    ship = replace(_built(text), **changes)
    particulars = {field.name: getattr(ship, field.name) for field in fields(Particulars)}
    if "hull" in changes or not set(changes) & set(particulars):
        return ship
    if text == BOX_BARGE:
        x, z = np.linspace(0, ship.length, 11), np.linspace(0, ship.depth, 5)
        return replace(ship, hull=Hull(x, z, np.full((11, 5), ship.breadth / 2)))
    return replace(ship, hull=fitted_hull(Particulars(**particulars)))
