import math
import tomllib

import numpy as np
import pytest

from onboard.files.ship.ship_file import load_ship
from onboard.nmea import encode
from onboard.readings import GroundTrack, Motion, Position
from onboard.units import iso_time
from tests.bridge import START, assert_refused, json_lines, onboard, write_recording
from tests.estimate.sallying import sallied
from tests.ships import TRAWLER, write_ship


def record(folder, speed=0.0, **how):
    lines = [(0, encode.rmc(START, Position(44, 170), GroundTrack(speed, 0)))]
    lines += [(t, encode.psxn23(Motion(roll, 0, 0), None)) for t, roll in np.transpose(sallied(**how))]
    path = folder / "test.nmea"
    path.write_text("".join(f"{iso_time(START + t, True)} {text}\n" for t, text in lines))
    return path


def test_gm_follows_from_the_period_and_the_ships_gyradius(tmp_path):
    result = onboard(
        "roll-test", record(tmp_path, list_deg=2), "--ship", write_ship(tmp_path, TRAWLER), "--json"
    )
    (found,) = json_lines(result)
    assert found["roll_period_s"] == pytest.approx(7, rel=0.005)
    assert found["gm_m"] == pytest.approx((math.tau * 0.42 * 8 / 7) ** 2 / 9.81, rel=0.01)
    assert found["gm_low_m"] < found["gm_m"] < found["gm_high_m"]
    assert [decay["list_deg"] for decay in found["decays"]] == pytest.approx([2, 2], abs=0.05)
    assert "assumed gyradius" in result.stderr


@pytest.mark.long
def test_a_phones_table_serves_for_a_roll_test_and_a_replay(tmp_path):
    rows = [f"{t:.3f};{math.degrees(roll):.2f}".replace(".", ",") for t, roll in np.transpose(sallied())]
    (table := tmp_path / "phone.csv").write_text("\n".join(["Time (s);Roll (°)", *rows]), encoding="utf-8")
    options = table, "--ship", write_ship(tmp_path, TRAWLER), "--json"
    assert json_lines(onboard("roll-test", *options))[0]["roll_period_s"] == pytest.approx(7, rel=0.005)
    motion = json_lines(onboard("replay", *options))[-1]["motion"]
    assert motion["observed_roll_period_s"] == pytest.approx(7, rel=0.1)
    assert "roll" in json_lines(onboard("probe", table, "--json"))[0]["sentences"][0]["gives"]


def test_the_printed_lines_give_a_ship_file_with_the_measured_period(tmp_path):
    ship = write_ship(tmp_path, TRAWLER)
    text = onboard("roll-test", record(tmp_path, peak_deg=10), "--ship", ship, "--gm", 0.8).stdout
    lines = text.partition("[loading]\n")[2]
    calibrated = load_ship(write_ship(tmp_path, TRAWLER.replace("gm_m = 0.7\n", lines)))
    assert calibrated.gm == 0.8
    assert calibrated.roll_period_at(0.8) == pytest.approx(7, rel=0.005)
    assert 0.1 < tomllib.loads(lines)["roll"]["damping_cubic"] < 0.25


def test_steady_rolling_is_refused_as_no_decay(tmp_path):
    recording = write_recording(tmp_path / "a.nmea", 200, speed=0.0)
    assert_refused(
        onboard("roll-test", recording, "--ship", write_ship(tmp_path)), "a.nmea", "no free roll decay"
    )


def test_time_under_way_is_not_a_test(tmp_path):
    assert_refused(onboard("roll-test", record(tmp_path, speed=5), "--ship", write_ship(tmp_path)), "stopped")


def test_a_recording_without_roll_is_refused(tmp_path):
    recording = write_recording(tmp_path / "a.nmea", 20, without=("mru",))
    assert_refused(onboard("roll-test", recording, "--ship", write_ship(tmp_path)), "no roll angles")


@pytest.mark.parametrize("gm", ["nan", "40"])
def test_an_impossible_gm_is_refused(tmp_path, gm):
    ship = write_ship(tmp_path, TRAWLER)
    assert_refused(onboard("roll-test", record(tmp_path), "--ship", ship, "--gm", gm), "--gm")
