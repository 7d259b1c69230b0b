import math
from pathlib import Path

import pytest
from pytest import approx

from onboard.errors import InputError
from onboard.files.ship.ship_file import build_ship, load_ship, read_ship_files
from onboard.ship.model import Point
from tests.ships import BOX_BARGE, CONTAINER_SHIP, container_ship, fast_ferry, trawler, write_ship

TEMPLATES = sorted((Path(__file__).parents[3] / "config" / "ships").glob("*.toml"))
POINT = '\n[[point]]\nname = "mast"\nx_m = 100\n'


def test_the_keys_arrive_in_si(tmp_path):
    ship = load_ship(write_ship(tmp_path, CONTAINER_SHIP + POINT))
    assert (ship.max_speed, ship.roll_limit, ship.gyradius) == approx((12.3467, 0.34907, 16.77), rel=1e-4)
    assert ship.points == (Point("mast", 100, 0, 26),)


def test_what_is_left_out_takes_the_default_of_her_kind():
    ship = trawler()
    assert (ship.gyradius, ship.roll_limit, ship.min_speed) == approx((0.42 * 8, math.radians(25), 0))
    assert ship.damping_linear is None and ship.knowledge == "particulars"
    assert ship.gyradius_uncertainty > container_ship().gyradius_uncertainty
    assert [point.name for point in ship.points] == ["bow", "bridge"]
    assert all("row" in point.name for point in fast_ferry().points)


@pytest.mark.parametrize("path", TEMPLATES, ids=lambda path: path.stem)
def test_each_template_loads(path):
    assert load_ship(path).kind == path.stem


def test_a_ship_is_rebuilt_after_her_files_are_gone(tmp_path):
    raos = b"speed_kn,wave_bearing_deg,omega_rad_s,dof,amplitude,phase_deg\r\n" + b"".join(
        b"0,%d,%d,heave,0.1,0\r\n" % (bearing, omega) for bearing in (0, 90, 180) for omega in (1, 2)
    )
    (tmp_path / "raos.csv").write_bytes(raos)
    files = read_ship_files(write_ship(tmp_path, 'raos = "raos.csv"\n' + BOX_BARGE))
    for path in tmp_path.iterdir():
        path.unlink()
    assert build_ship(files).knowledge == "offsets"
    assert files.contents["raos.csv"] == raos


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("draught_m", "draft_m", "line 10: loading.draft_m .* Did you mean draught_m"),
        ("[loading]", "", "line 10: draught_m .* belongs under .loading."),
        ("[limits]", "[limit]", "line 18: limit .* Did you mean limits"),
        ("gm_m = 1.5", "", "line 9: loading.gm_m is missing"),
        ('"container"', '"Containers"', 'line 2: .* Did you mean "container"'),
        ('"container"', '"fast-craft"', "deadrise_deg is missing"),
        ('"container"', "container", "line 2: .* double quotes"),
        ('"container"', "“container”", "line 2: .* straight quotes"),
        ("13.5", "nan", "line 10: .* finite"),
        ("13.5", "-13.5", "line 10: .* at least 0.1"),
        ("13.5", "13,5", "line 10: .* decimal point"),
        ("13.5", "13.5 m", "line 10: .* without a unit"),
        ("13.5", '"13.5"', "line 10: .* without quotes"),
        ("13.5", "true", "line 10: .* Write a number"),
        ("13.5", "27", "line 10: .* less than depth_m"),
        ("= 24", "= 24\nmin_speed_kn = 25", "line 8: .* less than max_speed_kn"),
        ("= 24", "= 24\nlength_m = 1", "line 8: .* twice"),
        ("= 24", '= 24\noffsets = "lost.csv"', "offsets names .*lost.csv: no such file"),
        ("Test Container", r"Test\u001b[2J", "line 1: name has a control character"),
        ("Test Container", "x" * 101, "line 1: name .* at most 100"),
        ("roll_deg = 20", POINT * 2, r"line 25: point\[2\].name .* twice"),
        ("roll_deg = 20", POINT + "y_m = 40", r"line 23: point\[1\].y_m .* off the ship"),
        ("roll_deg = 20", '[point]\nname = "a"', r"\[\[point\]\]"),
    ],
)
def test_a_fault_gets_one_line_that_names_the_file_the_place_and_the_mend(tmp_path, old, new, message):
    with pytest.raises(InputError, match=f"ship.toml.*{message}") as raised:
        load_ship(write_ship(tmp_path, CONTAINER_SHIP.replace(old, new)))
    assert str(raised.value).isprintable()


def test_a_name_in_an_unknown_code_page_is_not_guessed(tmp_path):
    path = tmp_path / "ship.toml"
    path.write_bytes(CONTAINER_SHIP.replace("Test", "Ærø").encode("cp1252"))
    with pytest.raises(InputError, match=r"line 1: name .* UTF-8"):
        load_ship(path)


@pytest.mark.parametrize(("breadth", "degrees"), [(20, 21), (32, 20.1), (51, 16.6), (70, 14)])
def test_a_container_ships_default_roll_limit_falls_with_her_breadth(tmp_path, breadth, degrees):
    ship = load_ship(write_ship(tmp_path, CONTAINER_SHIP.replace("roll_deg = 20", ""), breadth_m=breadth))
    assert (math.degrees(ship.roll_limit), ship.roll_limit_source) == (approx(degrees), "default")
