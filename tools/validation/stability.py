"""The GZ curve as `onboard stability` prints it, against another program's and against a closed form."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np

from onboard.files.ship.ship_file import load_ship
from onboard.ship.hull.fitted import Particulars, fitted_hull
from onboard.ship.hull.shape import Hull
from onboard.ship.model import Ship
from onboard.ship.stability_data import BookletLevers
from onboard.stability.assess import assess_stability
from onboard.stability.view import stability_view
from onboard.units import Array
from tools.common.figures import Figure


def measure(data: Path, quick: bool) -> Iterator[Figure]:
    dtc = load_ship(data / "charts" / "soft-heavy.toml")
    heels, gz = np.loadtxt(data / "checks" / "dtc-gz.csv", delimiter=",", skiprows=1, usecols=(3, 4)).T
    yield Figure("dtc GZ from her offsets, worst", _worst(dtc, heels, gz), "m", at_most=0.04)

    # Every other row stands for a booklet's table, and the rows between test what is drawn through it.
    table = BookletLevers(dtc.gm, dtc.draught, tuple(np.radians(heels[2::2])), tuple(gz[2::2]))
    tabled = replace(dtc, stability=replace(dtc.stability, booklet=table))
    yield Figure("dtc GZ from a table at every 10°, worst", _worst(tabled, heels, gz), "m", at_most=0.04)

    hull = fitted_hull(
        Particulars("container", dtc.length, dtc.breadth, dtc.depth, dtc.draught, dtc.block_coefficient)
    )
    yield Figure("dtc GZ from her particulars, worst", _worst(replace(dtc, hull=hull), heels, gz), "m")

    box = Hull(np.linspace(0, 100, 11), np.linspace(0, 16, 5), np.full((11, 5), 10.0))
    barge = replace(dtc, length=100, breadth=20, depth=16, draught=8, hull=box)
    heels = np.arange(39.0)
    wall_sided = np.sin(np.radians(heels)) * (barge.gm + 400 / 192 * np.tan(np.radians(heels)) ** 2)
    yield Figure("box barge GZ to her deck edge, worst", _worst(barge, heels, wall_sided), "m", at_most=0.005)


def _worst(ship: Ship, heels: Array, gz: Array) -> float:
    printed = np.array(stability_view(assess_stability(ship, ship.gm)).gz).T
    return float(np.abs(np.interp(heels, *printed) - gz).max())
