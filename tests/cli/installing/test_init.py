import re
import shlex

import pytest

from onboard.files.installation import load_installation
from onboard.files.ship.ship_file import load_ship
from tests.bridge import assert_refused, onboard

NAME = 'Maru "丸" \\ [b]'
SHIP = [NAME, "cargo", "31", "8,2", "5.1", "0.57", "12", "", "3.5", "0.75", "", "", ""]


def init(folder, answers):
    return onboard("init", folder, input="\n".join(answers) + "\n")


def test_the_answers_make_files_that_load(tmp_path):
    assert init(tmp_path, [*SHIP, "/dev/ttyUSB0?baud=38400", "udp://127.0.0.1:10110", ""]).returncode == 0
    installation = load_installation(tmp_path / "installation.toml")
    ship = load_ship(installation.ship)
    assert (ship.name, ship.breadth, ship.gm) == (NAME, 8.2, 0.75)
    assert [source.url for source in installation.sources] == [
        "serial:///dev/ttyUSB0?baud=38400",
        "udp://127.0.0.1:10110",
    ]


def test_a_wrong_answer_is_explained_and_asked_again(tmp_path):
    result = init(tmp_path, [NAME, "tug", "cargo", "", "31 m", "3100", *SHIP[2:], "port1", "", ""])
    assert result.returncode == 0
    assert all(words in result.stdout for words in ("'fishing'", "needed", "number alone", "500", "port1"))


def test_an_answer_at_odds_with_an_earlier_one_is_refused_at_once(tmp_path):
    result = init(tmp_path, [NAME, "bulk-carrier", *SHIP[2:8], "5.1", *SHIP[8:], "", ""])
    assert ("less than her depth, 5.1" in result.stdout, result.stdout.count("Ship's name")) == (True, 1)
    assert load_ship(tmp_path / "ship.toml").draught == 3.5


def test_a_car_carriers_freeboard_deck_is_doubted(tmp_path):
    particulars = [NAME, "car-carrier", "200", "32", "14.5", "31", "0.57", "20", "", "9.5", "1.5"]
    result = init(tmp_path, [*particulars, *[""] * 5])
    assert "looks like her freeboard deck" in result.stdout
    assert load_ship(tmp_path / "ship.toml").depth == 31


def test_what_was_answered_is_kept_and_nothing_is_overwritten(tmp_path):
    assert init(tmp_path, SHIP).returncode == 2
    ship = (tmp_path / "ship.toml").read_bytes()
    assert init(tmp_path, ["", ""]).returncode == 0
    assert_refused(init(tmp_path, SHIP), "exist already")
    assert (tmp_path / "ship.toml").read_bytes() == ship


def test_a_fast_ferry_is_led_to_her_kind_and_gives_her_hulls_tonnes_and_seats(tmp_path):
    particulars = ["Arrow", "ferry", "24", "8.5", "3.2", "73", "30", "", "5", "15", "2", "2.4"]
    seats = ["5", "17", "19", "9"]
    result = init(tmp_path, [*particulars, "1.4", "11", "", "", *seats, "Full", "1.5", "10", "", "", ""])
    ship = load_ship(tmp_path / "ship.toml")
    assert (ship.kind, ship.hulls, ship.hull_breadth) == ("fast-craft", 2, 2.4)
    assert 1.025 * 24 * 8.5 * 1.4 * ship.block_coefficient == pytest.approx(73, abs=0.2)
    assert [(point.name, point.x) for point in ship.points] == [(f"row {n}", 19 - 2 * n) for n in range(1, 6)]
    assert [each.name for each in ship.stability.conditions] == ["Full"]
    assert "onboard seats" in result.stdout


def test_a_fast_boat_that_stays_a_passenger_ship_is_questioned_until_her_file_confirms_it(tmp_path, caplog):
    particulars = ["Arrow", "passenger", "20", "4.4", "1.8", "0.43", "30", "no", "", "", "0.85", "1.9"]
    assert init(tmp_path, [*particulars, *[""] * 6]).returncode == 0
    path = tmp_path / "ship.toml"
    assert (load_ship(path).kind, caplog.text) == ("passenger", "")
    path.write_text(path.read_text().replace('confirmed = ["kind"]', ""))
    load_ship(path)
    assert "At 30 kn she is a fast craft" in caplog.text


def test_a_trawler_gives_her_four_conditions_and_can_go_back(tmp_path):
    particulars = ["back", "Petrel", "trawler", "31", "8.2", "5.1", "0.57", "12", "", "", "3.5", "0.75"]
    keels = ["", "back", "0.25", "10"]
    conditions = ["3.5", "0.75", "3.8", "7.2", "3.7", "back", "back", "0.72", "skip", "3.3", "0.6", ""]
    result = init(tmp_path, [*particulars, *keels, "", "", "", "48", "110", *conditions, "", ""])
    assert result.stdout.count("bilge keels are then guessed") == 1
    ship = load_ship(tmp_path / "ship.toml")
    assert (ship.kind, ship.bilge_keels.breadth, ship.stability.hold_capacity) == ("fishing", 0.25, 110_000)
    assert [(each.stage, each.draught, each.gm) for each in ship.stability.conditions] == [
        ("departure", 3.5, 0.75),
        ("leaving-grounds", 3.8, 0.72),
        ("arrival-light", 3.3, 0.6),
    ]


def next_commands(result):
    return [shlex.split(line)[1:] for line in result.stdout.splitlines() if line.startswith("  onboard ")]


@pytest.mark.parametrize(
    ("particulars", "scenario"),
    [
        (SHIP, "fast-craft"),
        ([NAME, "cargo", "140", "22", "12", "0.7", "15", "", "8", "1.2", "", "", ""], "container"),
    ],
)
def test_the_suggested_drill_suits_her_size_and_has_its_own_source_and_log(tmp_path, particulars, scenario):
    folder = tmp_path / "my ship"
    simulate, run, _ = next_commands(init(folder, [*particulars, "/dev/ttyUSB0", ""]))[-3:]
    ship = str(folder / "ship.toml")
    assert simulate[:-1] == ["simulate", scenario, "--ship", ship, "--to"]
    assert run == ["run", "--ship", ship, "--source", simulate[-1], "--log", "drill.db"]


def test_a_draught_typed_as_her_displacement_is_refused_at_once(tmp_path):
    result = init(tmp_path, [*SHIP[:5], "3.5", "5000", *SHIP[5:], "", ""])
    assert result.stdout.count("A hull of this size cannot displace") == 2
    assert load_ship(tmp_path / "ship.toml").block_coefficient == 0.57


def test_no_word_is_broken_at_the_edge_of_a_terminal(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result = init(".", [NAME, "fishing", *SHIP[2:8], "", *SHIP[8:], *[""] * 10])
    # The answers are not echoed, so each question is followed at once by the next one.
    lines = re.split(r"\n|(?<=[\]),a-z]): ", result.stdout)
    assert result.returncode == 0
    assert [line for line in lines if len(line) > 79] == []
