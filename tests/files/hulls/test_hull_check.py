"""Files that could be read in several ways, and the check of the reading that is chosen."""

import numpy as np
import pytest
from pytest import approx

from onboard.errors import InputError
from onboard.files.hulls.hydrostatic_table import hydrostatic_columns
from onboard.files.hulls.offsets import hull_from_offsets
from onboard.files.ship.ship_file import load_ship
from onboard.ship.hull.fitted import Particulars
from onboard.ship.hull.hydrostatics import calm_water
from tests.files.test_deliveries import binary_stl, grid
from tests.ships import CONTAINER_SHIP, container_ship, write_ship

SHARES = np.linspace(0, 1, 21)
PLAN = 1 - (2 * SHARES - 1) ** 4
"""The waterline of a wall-sided hull. Its area is 4/5 of L·B, and its inertia 0.6564 of L·B³/12."""


def wall_sided(length, breadth, depth, draught):
    km = draught / 2 + 0.6564 / 0.8 * breadth**2 / 12 / draught
    return Particulars("cargo", length, breadth, depth, draught, 0.8), (0.8 * length * breadth * draught, km)


def shell(x, half_breadth, bottom, top, sides=(1, -1)):
    """The triangles of a wall-sided body with a flat bottom."""
    ring = [(0 * half_breadth, bottom), (half_breadth, bottom), (half_breadth, top)]
    points = np.stack([np.stack([x, y, z + 0 * x], -1) for y, z in ring], 1)
    a, b, c, d = (
        each.reshape(-1, 3) for each in (points[:-1, :-1], points[1:, :-1], points[1:, 1:], points[:-1, 1:])
    )
    half = np.concatenate([np.stack([a, b, c], 1), np.stack([a, c, d], 1)])
    return np.concatenate([half * (1, side, 1) for side in sides])


def read(data, ship):
    hull, _, notes = hull_from_offsets("hull", data, ship)
    water = calm_water(hull, ship.draught)
    return (water.volume, water.km), " ".join(notes)


@pytest.mark.parametrize("sides", [(1, -1), (1,)], ids=["whole", "half"])
@pytest.mark.parametrize("depth", [10, 20], ids=["half her breadth", "her breadth"])
def test_a_mesh_with_y_up_is_stood_upright_whatever_her_depth(sides, depth):
    ship, truth = wall_sided(120, 20, depth, 7)
    found, notes = read(binary_stl(shell(120 * SHARES, 10 * PLAN, 0, depth, sides)[..., [0, 2, 1]]), ship)
    assert found == approx(truth, rel=0.01)
    assert "y is taken to point up" in notes and "she displaces 13," in notes


@pytest.mark.parametrize("origin", [0, -6, 4], ids=["baseline", "waterline", "below all"])
@pytest.mark.parametrize(
    ("x", "half_breadth"), [((108, 117), 1.0), ((10, 110), 0.1)], ids=["sonar dome", "keel"]
)
def test_the_baseline_is_found_above_a_dome_or_a_keel(origin, x, half_breadth):
    ship, truth = wall_sided(120, 20, 10, 6)
    appendage = shell(np.array(x, float), np.full(2, half_breadth), -3, 0)
    mesh = np.concatenate([shell(120 * SHARES, 10 * PLAN, 0, 10), appendage]) + np.array([0, 0, origin])
    assert read(binary_stl(mesh), ship)[0] == approx(truth, rel=0.012)


@pytest.mark.parametrize(
    ("length", "corner", "step"), [(22, "Station", 1), (18.5, "", 1), (22, "x (m)", 1.1)]
)
def test_stations_of_a_boat_that_is_about_as_long_as_their_number(length, corner, step):
    ship, truth = wall_sided(length, 6, 3, 2)
    data = grid([0, 1.5, 3], (step * np.arange(21)).round(1), np.outer(3 * PLAN, [1, 1, 1]), corner)
    assert read(data, ship)[0] == approx(truth, rel=0.01)


def test_waterlines_that_may_be_numbered_are_asked_about_unless_they_name_their_unit():
    ship, _ = wall_sided(120, 20, 10, 6)
    for label, is_asked in (("WL {}", True), ("WL {} m", False)):
        data = grid(map(label.format, range(9)), 120 * SHARES, np.outer(10 * PLAN, np.ones(9)))
        assert ("taken to be 1 m apart" in read(data, ship)[1]) == is_asked


def test_a_hull_that_displaces_less_than_stated_is_reported():
    ship = Particulars("cargo", 120, 20, 10, 6, 0.92)
    _, notes = read(grid([0, 5, 10], 120 * SHARES, np.outer(10 * PLAN, [1, 1, 1])), ship)
    assert "she displaces 11,7" in notes and "block_coefficient gives 13,579 t" in notes


@pytest.mark.parametrize(("gain", "words"), [(1, None), (1.05, "table.csv gives KM"), (-1, "not checked")])
def test_offsets_are_checked_against_her_hydrostatic_table(tmp_path, gain, words):
    hull = container_ship().hull
    (tmp_path / "lines.csv").write_bytes(grid(hull.z.round(3), hull.x.round(3), hull.half_breadth))
    rows = ((draught, calm_water(hull, draught)) for draught in (12, 13.5, 15))
    table = "".join(f"{draught},{water.volume},{gain * water.km}\n" for draught, water in rows)
    (tmp_path / "table.csv").write_text("draught_m,volume_m3,km_m\n" + table)
    ship = load_ship(
        write_ship(tmp_path, 'offsets = "lines.csv"\nhydrostatics = "table.csv"\n' + CONTAINER_SHIP)
    )
    assert words in ship.reading_notes[0] if words else not ship.reading_notes


@pytest.mark.parametrize(
    "text",
    [
        "T,TK,DISP,KMT\nm,m,t,m\n4,4.02,900,7.5\n5,5.02,1200,7.1\n6,6.02,1500,6.9",
        "TK (m);T (m);Displ. (t);TKM (m)\n4.02;4;900;7.5\n5.02;5;1200;7.1\n6.02;6;1500;6.9",
        "Hull 7\nDraft Amidships m\t4\t5\t6\nHeel deg\t0\t0\t0\n"
        "Displacement t\t900\t1200\t1500\nKMt m\t7.5\t7.1\t6.9",
        "1;Draft;m;4;5;6\n2;KMT;m;7,5;7,1;6,9\n3;Displacement;t;900;1200;1500",
        "Draft (m) 4 5\nDispl. (t) 900 1200\nKMT (m) 7.5 7.1\n\nDraft (m) 6\nDispl. (t) 1500\nKMT (m) 6.9",
    ],
    ids=["TK is a draught", "TKM is KM", "turned", "turned, with units apart", "turned, in two blocks"],
)
def test_a_hydrostatic_table_is_read_either_way_round(text):
    table = hydrostatic_columns("table", text.encode())
    found = [list(table.numbers(column)) for column in ("draught_m", "displacement_t", "km_m")]
    assert found == [[4, 5, 6], [900, 1200, 1500], [7.5, 7.1, 6.9]]


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b"Draft,4,5,6\nKMT,,7.1,6.9", "column 2: km_m is empty"),
        (b"Draft,4,5,6\nKMT,n/a,7.1,6.9", 'column 2: km_m is "n/a"'),
        (b"Tiefgang,4,5\nKMT,7,6\nTPC,1,2", 'no column named draught_m. Not understood: "Tiefgang"'),
    ],
)
def test_a_fault_in_a_turned_table_is_named(data, words):
    with pytest.raises(InputError, match=words):
        hydrostatic_columns("table", data).numbers("km_m")


@pytest.mark.parametrize(
    ("data", "words"), [(b"ISO-10303-21;\nHEADER;", "a STEP model. Export"), (b"%PDF-1.4", "a PDF document")]
)
def test_a_file_that_holds_no_offsets_is_named_for_what_it_is(data, words):
    with pytest.raises(InputError, match=f"seems to be {words}"):
        hull_from_offsets("hull", data, wall_sided(120, 20, 10, 6)[0])
