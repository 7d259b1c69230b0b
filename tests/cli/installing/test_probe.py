import json
import os
import socket
import termios
import threading

from pytest import approx

from onboard.files.url import parse_url
from onboard.sources.probing.probe import probe_file, probe_link
from tests.bridge import assert_refused, onboard
from tests.wire import Cable, checked

GYRO = checked("HEHDT,90.0,T")
NOISE = b"\xf8\x80x\x1e\xe6\x98\n"


def test_a_recording_shows_its_sentences_rates_faults_and_gaps(tmp_path):
    texts = [
        f"{1768458000 + n / 5:.1f} {checked('PSXN,23,1.0,2.0,,') if n % 5 else GYRO}" for n in range(500)
    ]
    path = tmp_path / "wire.log"
    path.write_text("\n".join([*texts, "$VWVHW,,T,,M,9,N,,K*00", "\x1b[2J"]))
    found = json.loads(onboard("probe", path, "--json").stdout)
    assert [(each["sentence"], each["rate_hz"], each["gives"]) for each in found["sentences"][:2]] == [
        ("HEHDT", approx(1, rel=0.01), ["heading"]),
        ("PSXN,23", approx(4, rel=0.01), ["pitch", "roll"]),
    ]
    assert list(found["missing"]) == ["speed", "waves"]
    assert "Onboard estimates the sea from the roll and pitch" in found["missing"]["waves"]
    text = onboard("probe", path).stdout
    assert "1 of 502 lines have a bad checksum" in text and "frozen" in text and "\x1b" not in text


def test_a_recording_of_noise_points_to_the_baud_rate(tmp_path):
    (tmp_path / "noise").write_bytes(NOISE * 50)
    assert "baud rate" in probe_file(tmp_path / "noise").faults[0]


def test_a_recording_without_times_claims_no_rates(tmp_path):
    (tmp_path / "bare").write_text(f"{GYRO}\n" * 50)
    assert probe_file(tmp_path / "bare").sentences[0]["rate_hz"] is None


def test_a_missing_port_gets_one_message(tmp_path):
    assert_refused(onboard("probe", f"serial://{tmp_path}/ttyUSB9"), "no such port")


def test_the_baud_rate_that_gives_sentences_is_suggested(tmp_path):
    cable, done = Cable(tmp_path / "tty"), threading.Event()
    cable.plug()

    def talk_at_9600():
        while not done.wait(0.02):
            right = termios.tcgetattr(cable.near)[4] == termios.B9600
            os.write(cable.far, f"{GYRO}\r\n".encode() if right else NOISE)

    talker = threading.Thread(target=talk_at_9600, daemon=True)
    talker.start()
    found = probe_link(parse_url(cable.url), 0.4, print)
    done.set()
    talker.join()
    cable.unplug()
    assert (found.baud, found.suggested_baud, found.sentences[0]["sentence"]) == (4800, 9600, "HEHDT")
    assert "baud=9600" in found.faults[0]


def test_a_link_that_drops_is_a_fault_and_what_came_before_is_shown():
    with socket.create_server(("127.0.0.1", 0)) as server:

        def talk():
            with server.accept()[0] as peer:
                peer.sendall(f"{GYRO}\r\n".encode() * 3)

        threading.Thread(target=talk, daemon=True).start()
        found = probe_link(parse_url(f"tcp://127.0.0.1:{server.getsockname()[1]}"), 20, print)
    assert found.sentences[0]["count"] == 3 and "closed the connection" in found.faults[0]
