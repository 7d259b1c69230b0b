import math
import re
from contextlib import closing

import pytest

from onboard.commands import SetIntention, SetLoading
from onboard.estimate.roll.natural_period import NaturalPeriod
from onboard.files.routes.route_file import load_route
from onboard.logbook.latest_state import latest_state
from onboard.logbook.writer import LogWriter
from tests.bridge import START, Bridge, assert_refused, json_lines, onboard
from tests.ships import CONTAINER_SHIP, write_ship
from tests.weather import CALM, SWELL, write_gpx, write_grib

MARKUP = "&lt;script&gt;$x{$"


@pytest.fixture
def arguments(tmp_path):
    route = write_gpx(tmp_path / "r.gpx", (44, 170), (44, 171), name=MARKUP)
    first = write_grib(tmp_path / "a.grib2", hours=[0, 3])
    rest = write_grib(tmp_path / "b.grib2", lambda hour, *_: SWELL if hour < 12 else CALM, range(6, 40, 6))
    files = ["--ship", write_ship(tmp_path), "--route", route, "--forecast", first, rest]
    return ["plan", *files, "--depart", "2026-01-15T06:00", "--speed", 8]


@pytest.mark.long
def test_a_plan_and_its_page(arguments, tmp_path):
    (plan,) = json_lines(
        onboard(*arguments, "--json", "--output", tmp_path / "p.html", "--route-out", tmp_path / "best.rtz")
    )
    assert plan["distance_nm"] == 43.3
    assert [plan["steps"][n]["level"] for n in (0, -1)] == ["clear", "danger"]
    page = (tmp_path / "p.html").read_text()
    assert MARKUP in page
    assert "<script" not in page
    assert all(way["change"] in page for way in plan["ways_out"])
    assert plan["ways_out"]
    assert plan["best"]["danger_h"] < plan["danger_h"]
    assert load_route(tmp_path / "best.rtz").length / 1852 == pytest.approx(
        plan["best"]["distance_nm"], abs=0.1
    )


@pytest.mark.long
def test_the_text_and_the_pdf(arguments, tmp_path):
    result = onboard(*arguments, "--output", tmp_path / "p.pdf", "--under-way", "--speed-cap", 9)
    assert "DANGER: parametric roll" in result.stdout
    assert b"/Count 2" in (tmp_path / "p.pdf").read_bytes()


@pytest.mark.long
def test_a_plan_takes_her_loading_and_speed_cap_from_a_log_that_is_still_open(tmp_path):
    with closing(LogWriter(tmp_path / "v.db")) as log:
        bridge = Bridge(log=log)
        bridge.order(SetLoading(draught_m=13.0, gm_m=2.2, roll_limit_deg=17))
        bridge.order(SetIntention(speed_cap_kn=14))
        bridge.sail(5)
        measured = START, NaturalPeriod(26.0, 25.0, 27.0, "measured")
        saved = bridge.voyage.engine.checkpoint().model_copy(update={"roll_period": measured})
        log.checkpoint(START + 5, saved.model_dump_json())
        log.flush()
        conditions = latest_state(tmp_path / "v.db").conditions
    ship = conditions.ship
    assert conditions.roll_period == measured[1]
    assert (ship.draught, ship.gm, round(math.degrees(ship.roll_limit))) == (13, 2.2, 17)
    assert_refused(onboard("plan", "--example", "--log", tmp_path / "v.db", "--speed", 15), "cap of 14 kn")


@pytest.mark.parametrize(
    "wrong",
    [
        ("--speed", "40"),
        ("--speed", "nan"),
        ("--depart", "15/01/2026"),
        ("--output", "plan.doc"),
        ("--route-out", "best.csv"),
        ("--arrive", "2026-01-14"),
        ("--avoid", "44,170"),
        ("--off-land", "0"),
    ],
)
def test_a_wrong_option_is_refused(arguments, wrong):
    assert_refused(onboard(*arguments, *wrong), wrong[1])


@pytest.mark.long
def test_a_booklet_has_a_cover_and_for_each_loading_its_charts_and_the_class_societys(tmp_path):
    options = ["--gm", 1, "--gm", 3, "--hs", 3, "--tp", 4, "--tp", 13, "--output", tmp_path / "b.pdf"]
    assert onboard("booklet", "--ship", write_ship(tmp_path), *options).returncode == 0
    assert b"/Count 5" in (tmp_path / "b.pdf").read_bytes()


def test_vulnerability_gives_both_levels_and_says_that_it_is_for_information(tmp_path):
    ship = write_ship(tmp_path, CONTAINER_SHIP)
    (found,) = json_lines(onboard("vulnerability", "--ship", ship, "--json"))
    assert [each["level"] for each in found["criteria"]] == [1, 2, 1, 2, 1, 2, 1, 1]
    assert found["criteria"][-1]["passes"] is None
    band = found["gm_passing"][-1]
    text = onboard("vulnerability", "--ship", ship, "--gm", (band["low_m"] + band["high_m"]) / 2).stdout
    assert not re.search("VULNERABLE", text)
    assert "For information only" in text
