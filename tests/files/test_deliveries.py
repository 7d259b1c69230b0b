"""A yard's files, written here from closed forms: a Wigley hull, and a ship that follows long waves."""

import io
import logging
import struct
from dataclasses import replace
from pathlib import Path

import numpy as np
import openpyxl
import pytest
from pytest import approx

from onboard.cli.installing.interview import installation_text
from onboard.errors import InputError
from onboard.files.hulls.hydrostatic_table import hull_from_hydrostatic_table
from onboard.files.hulls.offsets import hull_from_offsets
from onboard.files.raos.rao_table import read_raos
from onboard.files.reading.table import read_table
from onboard.files.ship.ship_file import load_ship
from onboard.ship.doubts import doubts_of
from onboard.ship.hull.fitted import Particulars
from onboard.ship.hull.hydrostatics import calm_water
from onboard.ship.hull.shape import Hull
from onboard.ship.seakeeping.rao_grid import RaoGrid, RaoTable
from onboard.ship.seakeeping.raos import ship_raos
from onboard.units import G
from tests.ships import CONTAINER_SHIP, container_ship

WIGLEY = Particulars("cargo", 100, 10, 9, 6, 4 / 9, None)
VOLUME = 4 / 9 * 100 * 10 * 6
X, Z = np.linspace(0, 100, 21), np.linspace(0, 9, 19)
Y = 5 * np.outer(1 - (X / 50 - 1) ** 2, 1 - (1 - np.minimum(Z, 6) / 6) ** 2)


def grid(top, side, cells, corner="x"):
    rows = [
        [corner, *top],
        *([label, *(f"{y:.3f}" if y else "-" for y in row)] for label, row in zip(side, cells, strict=True)),
    ]
    return "\n".join(",".join(map(str, row)) for row in rows).encode()


def workbook(*sheets):
    book = openpyxl.Workbook()
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(file := io.BytesIO())
    return file.getvalue()


def faces(whole):
    points = np.stack([*np.broadcast_arrays(X[:, None], Y, Z)], axis=-1)
    a, b, c, d = (
        each.reshape(-1, 3) for each in (points[:-1, :-1], points[1:, :-1], points[1:, 1:], points[:-1, 1:])
    )
    half = np.concatenate([np.stack([a, b, c], 1), np.stack([a, c, d], 1)])
    return np.concatenate([half, half * (1, -1, 1)]) if whole else half


def binary_stl(corners):
    return (
        bytes(80)
        + struct.pack("<I", len(corners))
        + b"".join(struct.pack("<12x9f2x", *each.ravel()) for each in corners)
    )


def text_stl(corners):
    facets = (
        "facet normal 0 0 0\n" + "".join(f"vertex {x} {y} {z}\n" for x, y, z in each) for each in corners
    )
    return ("solid hull\n" + "".join(facets)).encode()


def ghs(unit=0.3048):
    lines = ["Wigley", "P:M", "*", "s0", len(X)]
    for x, section in zip(X[::-1], Y[::-1], strict=True):
        outline = [*zip(section, Z, strict=True), (0, 9)]
        lines += [f"{(100 - x) / unit},{len(outline)}", *(f"{y / unit},{z / unit}" for y, z in outline)]
    lines += [
        "0,0,0",
        "**",
        "HULL.C",
        0,
        1,
        "0,0,0",
        "s0",
        "***",
        "HULL",
        "SEA",
        1,
        1.025,
        "0,0,0",
        1,
        "HULL.C",
        "****",
    ]
    return "\r\n".join(map(str, lines)).encode()


LAYOUTS = {
    "stations down": lambda: grid([f"WL {z:g}" for z in Z], X, Y),
    "stations across": lambda: grid(X, Z, Y.T, corner=""),
    "numbered stations": lambda: grid(Z, ["AP", *(f"St {n}" for n in range(1, 20)), "FP"], Y),
    "workbook": lambda: workbook([["Cover"]], [["x", *Z], *([x, *row] for x, row in zip(X, Y, strict=True))]),
    "half a mesh": lambda: binary_stl(faces(whole=False)),
    "mesh in mm, from amidships and the waterline": lambda: text_stl(1000 * (faces(whole=True) - (50, 0, 6))),
    "mesh with y along": lambda: binary_stl(faces(whole=True)[..., [1, 0, 2]]),
    "mesh with y up": lambda: binary_stl(faces(whole=True)[..., [0, 2, 1]]),
    "mesh with z down": lambda: binary_stl(faces(whole=True) * (1, 1, -1)),
    "numbered waterlines": lambda: grid([f"WL{n}" for n in range(len(Z))], range(21), Y, "Station"),
    "stations numbered from 1": lambda: grid(Z, range(1, 22), Y, "Station"),
    "GHS": ghs,
    "GHS in metres": lambda: ghs(unit=1),
}


@pytest.mark.parametrize("make", LAYOUTS.values(), ids=LAYOUTS)
def test_every_layout_of_offsets_gives_the_same_hull(make):
    water = calm_water(hull_from_offsets("hull", make(), WIGLEY)[0], 6)
    assert (water.volume, water.lcb, water.kb) == (
        approx(VOLUME, rel=0.01),
        approx(50, abs=0.2),
        approx(3.75, rel=0.01),
    )


@pytest.mark.parametrize(
    ("name", "make", "words"),
    [
        ("hull.stl", lambda: binary_stl(faces(whole=True) / 30), "full scale"),
        ("hull.stl", lambda: binary_stl(faces(whole=True))[:5000], "cut short"),
        ("hull.stl", lambda: binary_stl(faces(whole=True) * np.nan), "damaged"),
        ("hull.gf", lambda: ghs().replace(b"s0\r\n***", b"s1\r\n***"), "damaged"),
        ("hull.xlsx", lambda: workbook([[1]])[:900], "sound .xlsx"),
        ("hull.xlsx", lambda: workbook(*[[[1]]] * 51), "50 sheets"),
    ],
)
def test_a_damaged_or_wrong_model_is_refused(name, make, words):
    with pytest.raises(InputError, match=words):
        hull_from_offsets(name, make(), WIGLEY)


@pytest.mark.parametrize(
    "text",
    [
        "Draft (ft),Displ. S.W. (LT),K.M.T. (ft),KML (ft)\n32.8084,984.2,39.37,900",
        "Draught;Displacement;Transverse KM;KML\nmld;;;\n(mm);(tonnes);(m);(m)\n10000;1000;12;270",
        "T,Disp.,TKM,KML\n[m],[MT],[m],[m]\n10,1000,12,270",
    ],
)
def test_a_booklets_headings_and_units_are_read_and_the_rest_named(text):
    table = read_table("table", text.encode(), ("draught_m", "displacement_t", "km_m"))
    assert [table.numbers(column)[0] for column in table.cells] == approx([10, 1000, 12], rel=1e-4)
    assert '"KML' in table.notes[0]


def test_a_unit_that_is_not_understood_is_named():
    with pytest.raises(InputError, match=r'no column named km_m.*"KM \(fathoms\)"'):
        read_table("table", b"Draft,KM (fathoms)\n1,2", ("draught_m", "km_m"))


@pytest.mark.parametrize(
    ("heading", "sign", "note"), [("LCB fwd of midships", 1, ""), ("LCB", -1, "which way")]
)
def test_lcb_from_amidships_is_read_where_its_way_is_known_and_asked_about_where_not(heading, sign, note):
    ship = container_ship()
    rows = [(draught, calm_water(ship.hull, draught)) for draught in (11, 13.5, 16)]
    text = f"Draft,Volume,KMT,{heading}\n" + "".join(
        f"{t},{w.volume},{w.km},{sign * (w.lcb - 150)}\n" for t, w in rows
    )
    hull, notes = hull_from_hydrostatic_table(
        "table", text.encode(), Particulars("container", 300, 43, 26, 13.5, 0.65, None)
    )
    assert (
        calm_water(hull, 13.5).lcb == approx(rows[1][1].lcb, abs=1)
        and bool(notes) == bool(note)
        and note in "".join(notes)
    )


def test_veres_is_turned_to_our_conventions_and_carried_to_the_centre_of_gravity():
    lines = [*["title"] * 6, "1025 9.81", "100 10 6", "2 5", "1 3 2 3", "5.144 0 0 12 6"]
    for heading in (0, 90, 180):
        lines.append(heading)
        for omega in (0.2, 0.3):
            lines += [omega, "2 0 -0.5", f"3 1 {-10 * omega**2 / G}", f"5 0 {omega**2 / G}"]
    data = "\n".join(map(str, lines)).encode()
    grids = read_raos("ship.re1", data, 100).grids
    assert [grids[dof].values[0, 1, 0] for dof in ("sway", "heave", "pitch")] == approx([0.5j, 1, 0.04j / G])
    assert grids["heave"].speeds == approx([5.144], rel=1e-3)
    for wrong, length, words in ((data[:-30], 100, "cut short"), (data, 150, "ship of 100 m")):
        with pytest.raises(InputError, match=words):
            read_raos("ship.re1", wrong, length)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("gm_m = 1.5", "gm_m = 19", r"line 11: gm_m: .*KG typed as GM"),
        ("gm_m = 1.5", "gm_m = 15", r"decimal point \(1.5\)"),
        ("gm_m = 1.5", "gm_m = -0.1", "lolls"),
        ("draught_m = 13.5", "draught_m = 1.35", "Is it 13.5"),
    ],
)
def test_what_is_impossible_for_her_is_refused_with_the_likely_slip(tmp_path, old, new, words):
    (tmp_path / "ship.toml").write_text(CONTAINER_SHIP.replace(old, new))
    with pytest.raises(InputError, match=words):
        load_ship(tmp_path / "ship.toml")


def test_what_is_unlikely_loads_with_a_question_until_it_is_confirmed(tmp_path, caplog):
    text = CONTAINER_SHIP.replace("1.5", ".15").replace('"container"', '"Container ship"')
    for top, questions in (("", 1), ('confirmed = ["gm_m"]\n', 0)):
        (tmp_path / "ship.toml").write_text(top + text)
        caplog.clear()
        with caplog.at_level(logging.WARNING):
            assert load_ship(tmp_path / "ship.toml").gm == 0.15
        assert caplog.text.count("Is it 1.5") == questions


def test_offsets_from_the_bow_are_told_by_their_shape():
    ship = replace(container_ship(), knowledge="offsets")
    hull = ship.hull
    assert not doubts_of(ship)
    assert (
        "from the bow"
        in doubts_of(replace(ship, hull=Hull(300 - hull.x[::-1], hull.z, hull.half_breadth[::-1])))[0].text
    )


@pytest.mark.parametrize(
    ("slip", "words"),
    [
        (lambda grid: grid, None),
        (lambda grid: replace(grid, omega=grid.omega / 6.283), "in Hz"),
        (lambda grid: replace(grid, values=grid.values * (57.3 if grid.dof == "pitch" else 1)), "in degrees"),
        (lambda grid: replace(grid, values=grid.values[:, ::-1]), "head seas at 180"),
        (lambda grid: replace(grid, values=grid.values.conj()), "phases are lags"),
    ],
)
def test_slips_in_raos_are_named(slip, words):
    ship = container_ship()
    speeds, bearings, omega = np.array([0.0, 10.0]), np.radians([0, 90, 180]), np.linspace(0.2, 1.6, 29)
    grids = {}
    for dof in ("heave", "pitch"):
        values = [ship_raos(ship).at(dof, omega, bearings[:, None], speed) for speed in speeds]
        grids[dof] = slip(RaoGrid(dof, speeds, bearings, omega, np.array(values)))
    doubts = doubts_of(replace(ship, rao_table=RaoTable(grids)))
    assert words in doubts[0].text if words else not doubts


def test_an_installation_made_under_etc_logs_where_the_service_may_write(monkeypatch, tmp_path):
    answers = iter(["udp://127.0.0.1:10110", ""] * 2)
    monkeypatch.setattr("onboard.cli.installing.questions.Dialogue.ask", lambda *_: next(answers))
    assert 'log = "/var/lib/onboard/voyage.db"' in installation_text(Path("/etc/onboard"))
    assert 'log = "voyage.db"' in installation_text(tmp_path)
