import re
from pathlib import Path

import pytest

from onboard import api
from tests.bridge import START, sentences, write_recording
from tests.ships import write_ship

ROOT = Path(__file__).parents[1]
EXAMPLES = re.findall(
    r"```python\n(.*?)```", (ROOT / "docs/reference/python.md").read_text(encoding="utf-8"), re.S
)


@pytest.mark.long
@pytest.mark.parametrize("example", EXAMPLES, ids=["chart", "monitor"])
def test_the_manuals_examples_run(example, monkeypatch, capsys):
    monkeypatch.chdir(ROOT)
    exec(example, {})
    assert " kn" in capsys.readouterr().out


def test_a_new_loading_reaches_the_monitor(tmp_path):
    ship = api.load_ship(write_ship(tmp_path))
    stiff = ship.with_loading(gm_m=4 * ship.gm_m)
    monitor = api.Monitor(stiff)
    monitor.feed(1_800_000_000, "$HEHDT,100.0,T\r\n")
    assert monitor.snapshot().roll_period.value_s == pytest.approx(ship.roll_period_s / 2, abs=0.01)
    assert monitor.chart() is None


def test_a_recording_replays(tmp_path):
    *_, last = api.replay([write_recording(tmp_path / "a.nmea", 20)], ship_file=write_ship(tmp_path))
    assert last.own.speed_kn == 20


def test_bad_input_names_its_cause(tmp_path):
    ship = api.load_ship(write_ship(tmp_path))
    with pytest.raises(api.InputError, match="hs"):
        api.Sea(hs_m=-1, tp_s=8, from_deg=0)
    with pytest.raises(api.InputError, match="gm_m"):
        ship.with_loading(gm_m=0)
    with pytest.raises(api.InputError, match="Unix seconds"):
        api.Monitor(ship).feed(1.8e12, "$HEHDT,100.0,T")


def test_the_monitor_begins_afresh_when_time_steps_back(tmp_path):
    monitor, reported = api.Monitor(api.load_ship(write_ship(tmp_path))), []
    for start, heading in ((START, 100), (START - 3600, 200)):
        reported.clear()
        for t in range(65):
            for offset, source, text in sentences(t, heading=heading):
                reported += monitor.feed(start + t + offset, text, source)
    assert [(each.time[11:], each.own.heading_deg) for each in reported] == [("05:01:00Z", 200)]
