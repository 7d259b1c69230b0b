"""What `probe` says of forecasts, routes and ship's papers."""

import gzip
import json

import pytest

from onboard.files.probing import understand
from tests.bridge import onboard
from tests.files.raos.test_rao_files import table
from tests.files.routes.test_routes import SHEET
from tests.files.test_deliveries import LAYOUTS
from tests.ships import CONTAINER_SHIP
from tests.weather import write_grib

WIGLEY = """name = "Wigley"
kind = "cargo"
length_m = 100
breadth_m = 10
depth_m = 9
block_coefficient = 0.444
max_speed_kn = 12
[loading]
draught_m = 6
gm_m = 0.5
"""


@pytest.mark.parametrize(
    ("make", "kind", "words"),
    [
        (lambda: SHEET.encode(), "route", "2 12.010°S 179.250°E   107.8 nm by great circle"),
        (CONTAINER_SHIP.encode, "ship file", "At a draught of 13.5 m she displaces 116,"),
        (LAYOUTS["half a mesh"], "offsets", "720 triangles: x 0 to 100, y 0 to 5, z 0 to 9"),
        (LAYOUTS["GHS"], "offsets", "21 sections, 328.1 feet or metres long"),
        (LAYOUTS["workbook"], "offsets", "stations 0 to 100, waterlines 0 to 9"),
        (lambda: b"x,z,y\n0,0,1\n9,2,3", "offsets", '"y" is half_breadth_m 1 to 3'),
        (lambda: b"Draft (ft),10,20\nKMT,7,6", "hydrostatics", '"Draft (ft)" is draught_m 3.048 to 6.096'),
        (lambda: table().encode(), "raos", "heave: knots 10 to 10, bearings 0 to 180"),
    ],
    ids=range(8),
)
def test_a_file_is_known_by_its_contents_and_described(tmp_path, make, kind, words):
    (tmp_path / "file").write_bytes(make())
    found = understand(tmp_path / "file", None)
    assert (found.kind, found.faults) == (kind, [])
    assert words in "\n".join(found.understood)


@pytest.mark.parametrize(
    "data", [b"$HEHDT,90.0,T*0C\n" * 9, b"time,roll,pitch,heave\n0,1,2,3\n1,2,3,4\n2,3,4,5\n"]
)
def test_a_recording_is_left_to_the_probe_of_recordings(tmp_path, data):
    for name, contents in (("plain", data), ("packed", gzip.compress(data))):
        (tmp_path / name).write_bytes(contents)
        assert understand(tmp_path / name, None) is None


@pytest.mark.long
def test_a_hull_is_checked_against_the_ship_that_is_named(tmp_path):
    (tmp_path / "ship.toml").write_text(WIGLEY)
    (tmp_path / "hull.stl").write_bytes(LAYOUTS["mesh with y up"]())
    text = onboard("probe", tmp_path / "hull.stl", "--ship", tmp_path / "ship.toml").stdout
    assert "y is taken to point up" in text and "she displaces 2,7" in text and "No faults." in text


@pytest.mark.long
def test_a_forecast_shows_its_run_fields_and_area_and_a_bad_one_its_fault(tmp_path):
    path = write_grib(tmp_path / "f", hours=[0, 6])
    path.write_bytes(gzip.compress(path.read_bytes()))
    found = json.loads(onboard("probe", path, "--json").stdout)
    assert (found["kind"], found["faults"], found["sentences"]) == ("forecast", [], [])
    assert found["understood"][1:] == [
        "A grid of 1°, from 40.000°N 166.000°E to 48.000°N 170.000°W.",
        "Values in m, s, degrees and m/s: swh 1 to 1, perpw 8 to 8, dirpw 270 to 270.",
    ]
    write_grib(path, lambda *_: {"height": 3}, [0])
    assert "period is missing" in understand(path, None).faults[0]
