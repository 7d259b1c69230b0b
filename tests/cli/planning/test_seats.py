import re

import pytest

from tests.bridge import assert_refused, json_lines, onboard
from tests.ships import FAST_FERRY, write_ship


def test_the_terminal_and_the_json_give_the_same_limits(tmp_path):
    ship = write_ship(tmp_path, FAST_FERRY)
    (card,) = json_lines(onboard("seats", "--ship", ship, "--json"))
    front = card["rows"][0]
    text = onboard("seats", "--ship", ship).stdout
    line, heights = (line for line in text.splitlines() if line.startswith(front["name"] + " "))
    assert list(map(float, heights.split()[2:])) == front["limit_hs_m"]
    assert f"Cancel the departure if head seas over {card['cancel_above_hs_m']:g}" in text
    assert line.split()[2:] == ["X" if speed is None else f"{speed:g}" for speed in front["limit_speed_kn"]]
    assert front["closed"] == [speed is None for speed in front["limit_speed_kn"]]


@pytest.mark.long
@pytest.mark.parametrize("count", [1, 100])
def test_the_card_is_one_page(tmp_path, count):
    rows = "".join(f"[[point]]\nname = '$\\row{{{i}$'\nx_m = {3 + i / 7}\n" for i in range(count))
    result = onboard(
        "seats", "--ship", write_ship(tmp_path, FAST_FERRY + rows), "--output", tmp_path / "a.pdf"
    )
    assert (result.returncode, result.stderr) == (0, "")
    assert len(re.findall(rb"/Type /Page\b", (tmp_path / "a.pdf").read_bytes())) == 1


@pytest.mark.long
def test_a_hull_far_outside_the_range_is_given_speeds_as_a_rough_guide(tmp_path):
    ship = write_ship(tmp_path, FAST_FERRY, length_m=36, breadth_m=7)
    (card,) = json_lines(onboard("seats", "--ship", ship, "--json"))
    assert (card["rough"], "rough guide" in card["notes"][0]) == (True, True)
    assert all(row["limit_speed_kn"][0] and all(row["extrapolated"]) for row in card["rows"])


@pytest.mark.long
def test_a_route_that_needs_more_speed_is_cancelled_in_a_lower_sea(tmp_path):
    ship = write_ship(tmp_path, FAST_FERRY)
    usual, fast = (
        json_lines(onboard("seats", "--ship", ship, "--json", *flag))[0]["cancel_above_hs_m"]
        for flag in ((), ("--passage-speed", 22))
    )
    assert fast < usual
    assert_refused(onboard("seats", "--ship", ship, "--passage-speed", 31), "--passage-speed", "5 to 30")


def test_another_kind_of_ship_gets_one_message(tmp_path):
    assert_refused(onboard("seats", "--ship", write_ship(tmp_path)), "fast-craft")


def test_a_given_period_changes_the_limits_and_is_shown(tmp_path):
    ship = write_ship(tmp_path, FAST_FERRY)
    short, usual, long = (
        json_lines(onboard("seats", "--ship", ship, "--json", *period))[0]["rows"][0]["limit_speed_kn"][2]
        for period in (("--period", 4), (), ("--period", 9))
    )
    assert short < usual < long
    assert "peak period 9 s" in onboard("seats", "--ship", ship, "--period", 9).stdout
    assert_refused(onboard("seats", "--ship", ship, "--period", "nan"), "--period")
