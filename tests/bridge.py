"""A bridge for tests: scripted sensors feeding a real engine, and the real command in a real process."""

import json
import math
import os
import subprocess
import sys
import tempfile
import time
from functools import cache
from pathlib import Path

from onboard.commands import EnterSea
from onboard.files.ship.ship_file import ShipFiles
from onboard.nmea import encode
from onboard.readings import GroundTrack, Line, Motion, Position
from onboard.service.voyage import Voyage
from onboard.units import KNOT, iso_time
from tests.ships import CONTAINER_SHIP

START = 1_768_456_800.0
ONBOARD = (sys.executable, "-m", "onboard")


def ship_files(text=CONTAINER_SHIP):
    return ShipFiles("ship.toml", {"ship.toml": text.encode()})


def gentle(t):
    return Motion(
        math.radians(2) * math.sin(t / 3), math.radians(0.2) * math.sin(t / 2), 0.3 * math.cos(t / 2)
    )


def sentences(t, heading=100.0, speed=20.0, log=None, motion=gentle, hz=2, without=()):
    """(offset, source, text) for the second that begins `t` seconds after the start."""
    course = math.radians(heading)
    rows = [
        (0, "gps", encode.rmc(START + t, Position(44, 170), GroundTrack(speed * KNOT, course))),
        (0, "gyro", encode.hdt(course)),
        (0, "log", encode.vhw((speed if log is None else log) * KNOT)),
        *((i / hz, "mru", encode.psxn23(motion(t + i / hz), course)) for i in range(hz)),
    ]
    return [row for row in rows if row[1] not in without]


class Bridge:
    def __init__(self, ship=CONTAINER_SHIP, sea=None, log=None):
        self.reported = []
        self.voyage = Voyage(ship_files(ship), START, "replay", log, report=self.reported.append)
        self.seconds = 0
        if sea:
            self.order(EnterSea(systems=[sea], standing=True))

    def sail(self, seconds, extra=lambda t: (), **how):
        for t in range(self.seconds, self.seconds + seconds):
            for offset, source, text in sorted([*sentences(t, **how), *extra(t)], key=lambda row: row[0]):
                self.voyage.feed(Line(START + t + offset, source, text))
            self.voyage.advance(START + t + 1)
        self.seconds += seconds
        return self.snapshot

    def order(self, command):
        self.voyage.command(START + self.seconds, command)

    @property
    def snapshot(self):
        return self.voyage.snapshot()

    @property
    def alerts(self):
        return {alert.id: alert for alert in self.snapshot.alerts}


def write_recording(path, seconds, first=0, **how):
    rows = (
        (t + offset, text) for t in range(first, first + seconds) for offset, _, text in sentences(t, **how)
    )
    path.write_text("".join(f"{iso_time(START + t, True)} {text}\n" for t, text in rows))
    return path


def onboard(*arguments, input=""):
    words, launcher = list(map(str, arguments)), _launcher()
    with tempfile.TemporaryDirectory() as folder:
        streams = [Path(folder, name) for name in ("in", "out", "err")]
        for path, text in zip(streams, (input, "", ""), strict=True):
            path.write_text(text)
        request = words, list(map(str, streams)), str(Path.cwd()), dict(os.environ)
        print(json.dumps(request), file=launcher.stdin, flush=True)
        status = int(launcher.stdout.readline())
        return subprocess.CompletedProcess(words, status, *(path.read_text() for path in streams[1:]))


@cache
def _launcher():
    """It ends when this process does, and its input with it."""
    command = [sys.executable, "-P", Path(__file__).with_name("launcher.py")]
    return subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)


def json_lines(result):
    assert result.returncode == 0, result.stderr
    return [json.loads(line, parse_constant=_refuse) for line in result.stdout.splitlines()]


def _refuse(constant):
    raise AssertionError(f"{constant} is not JSON")


def assert_refused(result, *words):
    """Bad input: status 2 and one line that holds all the words."""
    assert (result.returncode, result.stdout) == (2, "")
    (message,) = result.stderr.splitlines()
    assert all(word in message for word in words), message


def eventually(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.05)
    return result
