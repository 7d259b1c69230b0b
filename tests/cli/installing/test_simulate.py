import socket
import subprocess

import serial

from tests.bridge import ONBOARD, assert_refused, eventually, json_lines, onboard
from tests.ships import TRAWLER, write_ship


def drill(target, *more):
    command = [*ONBOARD, "simulate", "container", "--to", target, "--minutes", "2", *more]
    return subprocess.Popen(command, stdout=subprocess.PIPE, text=True)


def stop(process):
    process.kill()
    process.communicate()


def test_a_drill_of_your_own_ship_replays(tmp_path):
    ship, file = write_ship(tmp_path, TRAWLER), tmp_path / "drill.nmea.gz"
    onboard("simulate", "container", "--to", file, "--ship", ship, "--minutes", 1, "--no-radar")
    last = json_lines(onboard("replay", file, "--ship", ship, "--json"))[-1]
    assert (round(last["own"]["speed_kn"]), last["sea"]) == (12, None)
    assert last["motion"]["roll_sd_deg"] > 0.1


def test_it_sends_datagrams():
    with socket.socket(type=socket.SOCK_DGRAM) as receiver:
        receiver.bind(("127.0.0.1", 0))
        receiver.settimeout(60)
        process = drill(f"udp://127.0.0.1:{receiver.getsockname()[1]}")
        try:
            assert receiver.recv(999).startswith(b"$GPRMC")
        finally:
            stop(process)


def test_it_makes_a_serial_port():
    process = drill("pty", "--speed", "5")
    try:
        with serial.Serial(process.stdout.readline().split("serial://")[1].strip(), timeout=60) as port:
            assert eventually(lambda: port.readline().startswith(b"$PSXN"))
    finally:
        stop(process)


def test_where_nothing_listens_it_serves_a_daemon():
    with socket.create_server(("127.0.0.1", 0)) as unused:
        address = unused.getsockname()
    process = drill(f"tcp://127.0.0.1:{address[1]}")
    try:
        assert "Nothing listens" in process.stdout.readline()
        with socket.create_connection(address, 60) as daemon:
            assert daemon.recv(999).startswith(b"$GPRMC")
    finally:
        stop(process)


def test_an_unknown_scenario_or_port_gets_one_message(tmp_path):
    assert_refused(onboard("simulate", "tanker", "--to", tmp_path / "x"), "container")
    assert_refused(onboard("simulate", "container", "--to", f"serial://{tmp_path}/tty9"), "no such port")
