"""A ship's papers as they really come read as their clean forms do, and each slip in them is named."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from onboard.errors import InputError
from onboard.files.raos.rao_table import read_raos
from onboard.files.ship.ship_file import load_ship
from onboard.ship.doubts import doubts_of
from onboard.ship.hull.hydrostatics import calm_water
from onboard.ship.model import Ship
from tools.common.figures import Figure

SHIP = """name = "Papers"
kind = "{}"
length_m = {}
breadth_m = {}
depth_m = {}
block_coefficient = {}
max_speed_kn = 15
{key} = "{path}"
[loading]
draught_m = {}
gm_m = 1.5
"""
S175 = ("container", 175, 25.4, 15.4, 0.57, 9.5)
KVLCC2 = ("tanker", 320, 58, 30, 0.81, 20.8)
SLIPS = {
    "offsets-from-bow.csv": "from the bow",
    "rao-180-is-head.csv": "head seas at 180",
    "rao-hz.csv": "in Hz",
    "rao-roll-deg.csv": "in degrees",
    "ship-draught-1.38.toml": "13.8",
    "ship-gm-cm35.toml": "centimetres",
    "ship-gm-dot16.toml": "decimal point",
    "ship-gm-kg.toml": "KG typed as GM",
    "ship-gm-neg.toml": "sign",
    "ship-gz-typo.toml": "0.43",
}


def measure(data: Path, quick: bool) -> Iterator[Figure]:
    papers, deliveries = data / "cases" / "paperwork", data / "deliveries"
    true = calm_water(_ship(S175, "offsets", data / "hulls" / "s175.csv").hull, 9.5)
    for path in [*sorted(papers.glob("hydro*"))[:: 3 if quick else 1], papers / "offsets-wide.csv"]:
        ship = _ship(S175, "hydrostatics" if "hydro" in path.name else "offsets", path)
        found = calm_water(ship.hull, 9.5)
        yield Figure(f"{path.name}: KM off", 100 * abs(found.km / true.km - 1), "%", at_most=1)
        if path.suffix == ".csv":
            yield Figure("  LCF off", abs(found.lcf - true.lcf), "m", at_most=1)
    unnamed = [name for name, words in SLIPS.items() if words not in _refusal(papers / name)]
    yield Figure(f"slips refused by name, all but {unnamed}", len(SLIPS) - len(unnamed), at_least=len(SLIPS))
    ordinary = [papers / f"ship-{name}.toml" for name in ("bulk", "gm-nolead", "tanker")]
    yield Figure("ordinary spellings refused", sum(bool(_refusal(path)) for path in ordinary), at_most=0)

    mesh = calm_water(_ship(KVLCC2, "offsets", deliveries / "kvlcc2-half-open.stl").hull, 20.8)
    sliced = calm_water(_ship(KVLCC2, "offsets", data / "hulls" / "kvlcc2.csv").hull, 20.8)
    yield Figure("STL: volume", mesh.volume, "m3", 0.995 * 312_200, 1.005 * 312_200)
    yield Figure("STL: LCB off that of her offsets", abs(mesh.lcb - sliced.lcb), "m", at_most=0.5)
    ghs = _ship(("cargo", 100, 20, 14, 0.53, 6), "offsets", deliveries / "ghs-hull-30-frames.gf").hull
    yield Figure("GHS: breadth", 2 * ghs.half_breadth.max(), "m", 19.8, 20.2)
    try:
        _ship(("cargo", 75, 23.7, 8, 0.6, 4), "offsets", deliveries / "ghs-skegs-only.gf")
        refused = False
    except InputError:
        refused = True
    yield Figure("GHS: skegs alone refused", refused, at_least=1)
    veres, table = (
        read_raos(path.name, path.read_bytes(), 82.8).grids
        for path in (deliveries / "veres-supply.re1", data / "raos" / "supply.csv")
    )
    for dof, grid in table.items():
        worst = np.abs(veres[dof].values[0] - grid.values[0]).max() / np.abs(grid.values[0]).max()
        yield Figure(f"VERES {dof}: largest difference from the table", 100 * worst, "%", at_most=0.1)
    if not quick:
        sound = [
            path
            for path in data.rglob("*.toml")
            if not {papers, data / "cases" / "field" / "rao-phase-lags"} & set(path.parents)
            and "loading]" in path.read_text()
        ]
        doubted = [path.name for path in sound if doubts_of(load_ship(path))]
        yield Figure(f"of {len(sound)} sound ship files, doubted: {doubted}", len(doubted), at_most=0)


def _ship(particulars: tuple[object, ...], key: str, path: Path) -> Ship:
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "ship.toml"
        file.write_text(SHIP.format(*particulars, key=key, path=path.resolve()))
        return load_ship(file)


def _refusal(path: Path) -> str:
    try:
        if path.suffix == ".toml":
            load_ship(path)
        else:
            _ship(S175, "raos" if path.name.startswith("rao") else "offsets", path)
    except InputError as error:
        return str(error)
    return ""
