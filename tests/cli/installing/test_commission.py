import json
import socket
import threading

import pytest

from onboard.cli.installing.trial_log import recorded
from onboard.nmea.profile import DeviceProfile
from onboard.readings import Line
from tests.bridge import assert_refused, onboard, ship_files
from tests.ships import CONTAINER_SHIP
from tests.wire import checked

INSTALLATION = 'ship = "ship.toml"\nlog = "log.db"\n[[source]]\nname = "bridge"\nurl = "udp://127.0.0.1:9"\n'


@pytest.fixture
def ship(tmp_path):
    (tmp_path / "ship.toml").write_text(CONTAINER_SHIP)
    return tmp_path / "ship.toml"


def sentences(second):
    """A turn each way, with the gyro reversed."""
    track = 100 + max(0, 45 - abs(second - 200) / 2)
    yield checked(f"HEHDT,{track + 180},T")
    yield checked(f"GPVTG,{track},T,,M,14,N,,K,A")
    yield checked(f"PSXN,23,{second % 7 / 5},{second % 5 / 50},,{second % 3 / 50}")


def states(result):
    return {check["name"]: check["state"] for check in json.loads(result.stdout)["checks"]}


@pytest.mark.long
def test_the_settings_that_it_prints_mend_the_fault(ship, tmp_path):
    recording, config = tmp_path / "bridge.nmea", tmp_path / "installation.toml"
    recording.write_text("\n".join(f"{1768458000 + t} {text}" for t in range(330) for text in sentences(t)))
    before = onboard("commission", recording, "--ship", ship, "--json")
    assert (
        states(before).items()
        >= {"sensors": "passed", "gyro": "failed", "roll-sign": "not-yet-shown"}.items()
    )
    config.write_text(INSTALLATION + json.loads(before.stdout)["settings"])
    assert "To show the rest" not in onboard("commission", recording, "--ship", ship).stdout
    after = onboard("commission", recording, "--config", config).stdout
    assert "passed   the compass agrees with the track" in after and "two steady legs" in after
    assert all(words in " ".join(after.split()) for words in ("90° apart", "list to starboard"))
    last = onboard("replay", recording, "--config", config, "--json").stdout.splitlines()[-1]
    assert json.loads(last)["own"]["heading_deg"] == pytest.approx(100)


def test_live_it_says_what_to_steer_and_what_is_not_heard_and_keeps_the_trial(ship, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with socket.create_server(("127.0.0.1", 0)) as server:

        def serve():
            with server.accept()[0] as link:
                link.sendall(f"{checked('HEHDT,90.0,T')}\r\n".encode() * 3)
                link.recv(1)

        threading.Thread(target=serve, daemon=True).start()
        url = f"tcp://127.0.0.1:{server.getsockname()[1]}"
        result = onboard("commission", url, "--ship", ship, "--minutes", "0.03")
    assert "Turn 90° to starboard" in result.stderr
    assert "No speed or roll data is received" in result.stdout
    (kept,) = tmp_path.glob("trial-*.db")
    assert f"onboard commission {kept.name} --config" in result.stdout
    assert onboard("export", kept, "--format", "nmea").stdout.count("$HEHDT,90.0,T") == 3
    assert_refused(onboard("commission", url, "--ship", ship, "--record", kept), kept.name, "--record")


@pytest.mark.long
def test_a_kept_trial_is_checked_again_with_each_source_s_new_settings(ship, tmp_path):
    kept, config = tmp_path / "trial.db", tmp_path / "installation.toml"
    heard = (Line(1768458000 + t, "bridge", text) for t in range(330) for text in sentences(t))
    assert len(list(recorded(heard, kept, ship_files(), {"bridge": DeviceProfile()}))) == 990
    before = onboard("commission", kept, "--ship", ship, "--json")
    assert states(before)["gyro"] == "failed"
    config.write_text(INSTALLATION + json.loads(before.stdout)["settings"])
    assert states(onboard("commission", kept, "--config", config, "--json"))["gyro"] == "passed"


def test_it_needs_a_ship(tmp_path):
    assert_refused(onboard("commission", tmp_path / "trial.nmea"), "--ship")
