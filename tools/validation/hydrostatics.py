"""Hydrostatics and righting levers against published figures, and fitted hulls against real ones."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np

from onboard.files.hulls.hydrostatic_table import hull_from_hydrostatic_table
from onboard.files.hulls.offsets import hull_from_offsets
from onboard.files.ship.ship_file import load_ship
from onboard.ship.hull.fitted import Particulars, fitted_hull
from onboard.ship.hull.hydrostatics import calm_water
from onboard.ship.hull.righting import righting_table
from onboard.ship.hull.shape import Hull
from onboard.ship.model import Ship
from tools.common.figures import Figure

HULLS = {
    "dtc": (Particulars("container", 355, 51, 34, 14.5, 0.661), 173_300, 24.92),
    "s175": (Particulars("container", 175, 25.4, 15.4, 9.5, 0.569), 24_009, 10.55),
    "supply": (Particulars("cargo", 82.8, 19.2, 8, 6, 0.651), 6_207, 9.44),
}
"""Each hull's particulars, and its reference volume and KM."""


def measure(data: Path, quick: bool) -> Iterator[Figure]:
    files = [*data.glob("charts/*.toml"), *data.glob("voyages/*.toml"), *data.glob("recordings/*/ship.toml")]
    ships = [load_ship(path) for path in files[:: 8 if quick else 1]]
    yield Figure("ship files loaded", len(ships), at_least=1)
    dtc = load_ship(data / "charts" / "soft-heavy.toml")
    yield from _dtc_levers(data, dtc)
    for name, (particulars, volume, km) in HULLS.items():
        hull = hull_from_offsets(name, (data / "hulls" / f"{name}.csv").read_bytes(), particulars)[0]
        calm = calm_water(hull, particulars.draught)
        yield Figure(f"{name} volume error", 100 * (calm.volume / volume - 1), "%", -2, 2)
        yield Figure(f"{name} KM error", 100 * (calm.km / km - 1), "%", -2, 2)
        for share in (1,) if quick else (1, 0.85):
            draught = share * particulars.draught
            block = calm_water(hull, draught).volume / (particulars.length * particulars.breadth * draught)
            loaded = replace(particulars, draught=draught, block_coefficient=block)
            ship = replace(dtc, **vars(loaded), hull=hull)
            table = booklet_table(hull, particulars.draught)
            short = b"\n".join(b",".join(line.split(b",")[:3]) for line in table.split(b"\n"))
            fits = {
                "particulars": fitted_hull(loaded),
                "volume and KM": hull_from_hydrostatic_table(name, short, loaded)[0],
                "the full hydrostatic table": hull_from_hydrostatic_table(name, table, loaded)[0],
            }
            for source, fit in fits.items():
                error = 100 * (_gm_variation(replace(ship, hull=fit)) / _gm_variation(ship) - 1)
                bounds = (-25, 25) if (name, share) == ("dtc", 1) else (None, None)
                yield Figure(
                    f"{name} at {draught:.1f} m, GM variation error from {source}", error, "%", *bounds
                )


def _dtc_levers(data: Path, dtc: Ship) -> Iterator[Figure]:
    table = righting_table(dtc)
    trough, crest = 1.5 + np.interp([-4, 4], table.amplitudes, table.gm_change)
    yield Figure("dtc GM, 4 m trough amidships", trough, "m", 3.55, 3.85)
    yield Figure("dtc GM, 4 m crest amidships", crest, "m", -0.25, 0.05)
    kg, heel, gz = np.loadtxt(data / "checks" / "dtc-gz.csv", delimiter=",", skiprows=1, usecols=(2, 3, 4)).T
    ours = table.gz(calm_water(dtc.hull, dtc.draught).km - kg[0])[table.amplitudes.size // 2]
    worst = np.abs(np.interp(np.radians(heel), table.heels, ours) - gz).max()
    yield Figure("dtc GZ against NavalToolbox, worst", worst, "m", at_most=0.04)


def _gm_variation(ship: Ship) -> float:
    """From trough to crest, in a wave whose height is a fiftieth of its length."""
    table = righting_table(ship)
    trough, crest = np.interp([-ship.length / 100, ship.length / 100], table.amplitudes, table.gm_change)
    return float(trough - crest)


def booklet_table(hull: Hull, design_draught: float) -> bytes:
    """The table that a stability booklet would print: from light ship to a little over the marks."""
    lines = ["draught_m,volume_m3,km_m,waterplane_area_m2,kb_m,lcb_m,lcf_m"]
    for draught in design_draught * np.linspace(0.4, 1.1, 15):
        row = calm_water(hull, draught)
        cells = (draught, row.volume, row.km, row.waterplane_area, row.kb, row.lcb, row.lcf)
        lines.append(",".join(f"{cell:.2f}" for cell in cells))
    return "\n".join(lines).encode()
