import json
import re

import pytest
from pytest import approx

from tests.bridge import assert_refused, json_lines, onboard
from tests.ships import BOX_BARGE, CONTAINER_SHIP, FAST_FERRY, TRAWLER, write_ship


def test_the_json_holds_the_whole_curve_though_she_floods_early(tmp_path):
    ship = write_ship(tmp_path, BOX_BARGE + "[stability]\nflooding_angle_deg = 20\n")
    (report,) = json_lines(onboard("stability", "--ship", ship, "--json", "--gm", "1"))
    assert [heel for heel, _ in report["gz"]] == list(range(91))
    assert report["gz"][30][1] == approx(0.5 * (1 + 400 / 96 / 6), abs=1e-3)
    assert {each["verdict"] for each in report["criteria"]} == {"pass", "fail", "unknown"}


def test_a_ship_that_fails_is_told_so_on_the_terminal_and_on_one_page(tmp_path):
    ship = write_ship(tmp_path, TRAWLER, name="a.toml", gm_m=0.4)
    result = onboard("stability", "--ship", ship, "--ice", "japan", "--output", tmp_path / "gz.pdf")
    assert (result.returncode, result.stderr) == (0, "")
    assert "WHAT IF: FAILS" in result.stdout
    assert re.search(r"GM +≥ 0.350 +0.\d+ +-0.\d+ +m +FAIL", result.stdout)
    assert len(re.findall(rb"/Type /Page\b", (tmp_path / "gz.pdf").read_bytes())) == 1


def test_bad_input_gets_one_message(tmp_path):
    ship = write_ship(tmp_path, TRAWLER)
    assert_refused(onboard("stability", "--ship", ship, "--gm", "nan"), "--gm", "metres")
    assert_refused(onboard("stability", "--ship", ship, "--ice", "imo"), "ship.toml", "exposed_deck_area_m2")


def test_given_a_sea_it_gives_the_chance_of_capsize_with_openings_open_and_shut(tmp_path):
    ship = write_ship(tmp_path, TRAWLER + "[stability]\nflooding_angle_deg = 22\n")
    (report,) = json_lines(onboard("stability", "--ship", ship, "--json", "--sea", "hs=5,tp=8,from=0"))
    assert report["capsize"]["openings_shut"] < report["capsize"]["openings_open"] <= 1


@pytest.mark.parametrize("ship", [CONTAINER_SHIP, FAST_FERRY, TRAWLER])
def test_each_criterion_names_its_edition(tmp_path, ship):
    criteria = json.loads(onboard("stability", "--ship", write_ship(tmp_path, ship), "--json").stdout)[
        "criteria"
    ]
    assert all(re.search(r"(19|20)\d\d\)", each["source"]) for each in criteria)
