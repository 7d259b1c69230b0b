import math
import sqlite3
from itertools import groupby

import pytest

from onboard.passage.outlook import ROUTED
from onboard.passage.route import Place, along_rhumb_line
from onboard.simulate.scenarios import SCENARIOS
from onboard.simulate.vessel import FIRST_POSITION
from onboard.units import KNOT
from tests.bridge import assert_refused, json_lines, onboard, write_recording
from tests.ships import write_ship

SEA = ("--sea", "hs=2,tp=9,from=0")


def test_replay_prints_each_minute_and_the_end(tmp_path):
    recording = write_recording(tmp_path / "voyage.nmea", 150)
    snapshots = json_lines(onboard("replay", recording, "--ship", write_ship(tmp_path), *SEA, "--json"))
    assert [snapshot["time"][11:] for snapshot in snapshots] == ["06:01:00Z", "06:02:00Z", "06:02:29Z"]
    assert snapshots[-1]["advice"].items() >= {"action": "hold", "heading_deg": 100, "speed_kn": 20}.items()


@pytest.mark.long
def test_merged_files_stop_where_the_motion_ends_and_all_is_logged(tmp_path):
    motion = write_recording(tmp_path / "mru.log", 70, without=("log",))
    log = write_recording(tmp_path / "log.log", 300, without=("gps", "gyro", "mru"))
    arguments = ("replay", motion, log, "--ship", write_ship(tmp_path), *SEA, "--json")
    result = onboard(*arguments, "--log", tmp_path / "v.db")
    last = json_lines(result)[-1]
    assert (last["time"][11:], last["alerts"], "--to-end" in result.stderr) == ("06:01:09Z", [], True)
    assert json_lines(onboard("replay", tmp_path / "v.db", "--json"))[-1] == last
    assert sqlite3.connect(tmp_path / "v.db").execute("SELECT count(*) FROM lines").fetchone() == (
        70 * 4 + 300,
    )
    assert json_lines(onboard(*arguments, "--to-end"))[-1]["alerts"][0]["id"] == "sensor-lost"


def test_an_empty_recording_gets_one_message(tmp_path):
    (tmp_path / "empty.nmea").touch()
    assert_refused(onboard("replay", tmp_path / "empty.nmea", "--ship", write_ship(tmp_path)), "empty.nmea")


def test_a_bad_ship_file_gets_one_message(tmp_path):
    recording = write_recording(tmp_path / "voyage.nmea", 2)
    assert_refused(onboard("replay", recording, "--ship", write_ship(tmp_path, gm_m=-1)), "ship.toml", "gm_m")


def test_a_recording_needs_a_ship(tmp_path):
    assert_refused(onboard("replay", write_recording(tmp_path / "voyage.nmea", 2)), "--ship")


@pytest.mark.long
def test_the_container_demo_slows_into_danger_and_gets_out():
    snapshots = json_lines(onboard("demo", "--json"))
    advice = [snapshot["advice"] for snapshot in snapshots]
    assert {(each["heading_deg"], each["speed_kn"]) for each in advice if each["action"] != "hold"} == {
        (100, 18)
    }
    assert [each["own"]["level"] for each in (snapshots[0], snapshots[-1])] == ["clear", "clear"]
    assert advice[-1]["action"] == "hold"
    assert "roll-risk" in {alert["id"] for alert in snapshots[-1]["alerts"]}
    assert {snapshot["mode"] for snapshot in snapshots} == {"simulation"}


@pytest.mark.long
def test_the_ferry_demo_is_warned_once_between_her_two_berths():
    snapshots = json_lines(onboard("demo", "fast-craft", "--json"))
    phases = [phase for phase, _ in groupby(each["own"]["phase"] for each in snapshots)]
    assert phases == ["alongside", "shelter", "at-sea", "shelter", "alongside"]
    assert {alert["id"] for each in snapshots for alert in each["alerts"]} == {"vertical-acceleration"}
    first = next(each for each in snapshots if each["alerts"])
    assert first["advice"]["speed_kn"] < first["own"]["speed_kn"]
    assert "Or close row 1" in first["advice"]["reason"]


def test_the_passage_demo_has_open_water_as_far_as_its_track_is_planned():
    start, (order,) = (
        Place(FIRST_POSITION.latitude_deg, FIRST_POSITION.longitude_deg),
        SCENARIOS["passage"].orders,
    )
    end = along_rhumb_line(start, math.radians(order.heading_deg), order.speed_kn * KNOT * ROUTED)
    assert end.longitude < -11  # Cape Finisterre is at 9.3° W.
