import math
import zipfile

import pytest

from onboard.errors import InputError
from onboard.files.routes.route_file import is_route, load_route
from tests.weather import write_gpx

RTZ = """<route xmlns="http://www.cirm.org/RTZ/1/2"><routeInfo routeName="Round"/><waypoints>
<defaultWaypoint><leg geometryType="Orthodrome"/></defaultWaypoint>
<waypoint><position lat="0" lon="179.5"/></waypoint>
<waypoint><position lat="0" lon="-179.5"/><leg geometryType="Loxodrome"/></waypoint>
<waypoint><position lat="89.9" lon="-179.5"/></waypoint></waypoints></route>"""
SHEET = """// ROUTE SHEET exported by JRC ECDIS.
// <<NOTE>>This strings // indicate comment column/cells. You can edit freely.
// TO SUVA,<Normal>,
// WPT No.,LAT,,,LON,,,PORT[NM],STBD[NM],Arr. Rad[NM],Speed[kn],Sail(RL/GC),ROT,Turn Rad[NM],Time Zone,,Name
000,10,30.000,S,179,45.000,W,***,***,***,***,***,***,***,12:00,E,横浜沖
001,12,00.600,S,179,15.000,E,0.50,0.50,0.50,015.0,GC,10.0,0.50,12:00,E,B
002,13,00.000,S,178,00.000,E,0.50,0.50,0.50,015.0,RL,10.0,0.50,12:00,E,
"""
EQUATOR_DEGREE, QUADRANT = 111_319.49, 10_001_965.73
"""Of WGS84, m."""


@pytest.mark.parametrize("packed", [False, True])
def test_each_leg_takes_its_own_geometry_and_the_short_way_round(tmp_path, packed):
    path = tmp_path / "r.rtz"
    path.write_text(RTZ)
    if packed:
        with zipfile.ZipFile(path := tmp_path / "r.rtzp", "w") as archive:
            archive.writestr("r.rtz", RTZ)
    route = load_route(path)
    assert [each.by_great_circle for each in route.waypoints[1:]] == [False, True]
    assert [leg.length for leg in route.legs] == pytest.approx([EQUATOR_DEGREE, QUADRANT - 11_169.4], abs=1)
    assert (route.name, route.at(1).course) == ("Round", pytest.approx(math.pi / 2))


def test_a_gpx_leg_is_a_rhumb_line(tmp_path):
    route = load_route(write_gpx(tmp_path / "r.gpx", (60, -50), (60, -50), (60, -10)))
    assert route.at(route.length / 2).place == pytest.approx((60, -30))
    assert route.length == pytest.approx(40 * 55_800, rel=1e-4)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('<!DOCTYPE r [<!ENTITY a "aa">]><route>&a;</route>', "entities"),
        (RTZ[:-40], "not whole XML"),
        (RTZ.replace("89.9", "91"), "waypoint 3 has the latitude"),
        (RTZ.replace("Loxodrome", "Spiral"), "Spiral"),
        ("<html><body>Log in</body></html>", "seems to be a web page"),
        ("<TSH_Route/>", "Transas RT3 route. Export the route as RTZ"),
        ("lat;lon\n1;2", "not a route in a format that is read"),
        (SHEET.replace("30.000,S", "75.000,S"), 'line 5: "10 75.000 S" is no position'),
        (SHEET.replace(",GC", ",XX"), "line 6: the sailing"),
        ("<gpx>" + "<a>" * 200_000, "limit of 200,000 XML tags"),
        ("<gpx><trk/></gpx>", "only tracks"),
        (RTZ + " " * 2**23, "larger than the limit"),
    ],
    ids=range(12),
)
def test_a_bad_route_is_refused_by_its_cause(tmp_path, text, words):
    (tmp_path / "r.rtz").write_text(text)
    with pytest.raises(InputError, match=words):
        load_route(tmp_path / "r.rtz")


@pytest.mark.parametrize(
    "data",
    [SHEET.encode("cp932"), SHEET.replace(",", ";").replace(".", ",").encode("utf-16")],
    ids=["as exported", "saved by a spreadsheet"],
)
def test_a_jrc_route_sheet_is_read(tmp_path, data):
    (tmp_path / "r.csv").write_bytes(data)
    route = load_route(tmp_path / "r.csv")
    assert (route.name, is_route(tmp_path / "r.csv")) == ("TO SUVA", True)
    assert [(each.place, each.name, each.by_great_circle) for each in route.waypoints] == [
        ((-10.5, -179.75), "横浜沖", False),
        (pytest.approx((-12.01, 179.25)), "B", True),
        ((-13, 178), "", False),
    ]


@pytest.mark.parametrize(("encoding", "name"), [("ISO-8859-1", "Göteborg"), ("windows-1251", "Мурманск")])
def test_a_route_is_read_in_the_encoding_that_it_declares(tmp_path, encoding, name):
    text = f'<?xml version="1.0" encoding="{encoding}"?>{RTZ.replace("Round", name)}'
    (tmp_path / "r.rtz").write_bytes(text.encode(encoding))
    assert load_route(tmp_path / "r.rtz").name == name


@pytest.mark.parametrize(
    ("method", "words"),
    [(zipfile.ZIP_LZMA, "other than deflate"), (zipfile.ZIP_DEFLATED, "damaged")],
)
def test_a_damaged_package_is_refused(tmp_path, method, words):
    with zipfile.ZipFile(path := tmp_path / "r.rtzp", "w", method) as archive:
        archive.writestr("r.rtz", RTZ)
    data = path.read_bytes()
    path.write_bytes(data[:60] + bytes(20) + data[80:])
    with pytest.raises(InputError, match=f"r.rtzp: .*{words}"):
        load_route(path)
