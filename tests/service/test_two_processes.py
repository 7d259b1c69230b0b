"""A replay in two processes gives just what one in a single process gives."""

import multiprocessing
import os
import sqlite3
import subprocess
import sys
from contextlib import closing
from dataclasses import replace
from pathlib import Path

import pytest

from onboard.commands import EnterSea
from onboard.engine.checkpoint import Checkpoint
from onboard.errors import InputError
from onboard.logbook.records import Resumption, TimedCommand
from onboard.logbook.writer import LogWriter
from onboard.nmea.decoder import Decoder
from onboard.readings import Line
from onboard.service.playback import two_processes
from onboard.service.playback.replay import replay
from onboard.service.playback.replay_input import ReplayInput
from onboard.service.playback.two_processes import replay_in_two_processes
from tests.bridge import START, eventually, sentences, ship_files, write_recording
from tests.ships import write_ship
from tests.wire import checked

TABLES = ("runs", "lines", "commands", "snapshots", "charts", "alert_events", "warm_blocks")


def lines(first, last):
    return [
        Line(START + t + offset, source, text)
        for t in range(first, last)
        for offset, source, text in sentences(t, speed=7)
    ]


def two_runs():
    """The first ends before its lines do. The second resumes, and its motion sensor goes wrong."""
    sea = TimedCommand(START + 30, EnterSea(systems=["hs=6.5,tp=13.5,from=280"]))
    wild = [Line(START + 200 + n / 10, "mru", checked("PSXN,23,170,1,100,0")) for n in range(700)]
    resumption = Resumption(Checkpoint(), lines(100, 150))
    return [
        ReplayInput(ship_files(), START, [*lines(0, 30), sea, *lines(30, 130)], end=START + 100),
        ReplayInput(ship_files(), START + 150, lines(150, 200) + wild, resumption=lambda: resumption),
    ]


def played(play, path):
    with closing(LogWriter(path)) as log:
        snapshots = list(play(two_runs(), log))
    with closing(sqlite3.connect(path)) as db:
        tables = {name: db.execute(f"SELECT * FROM {name}").fetchall() for name in TABLES}
        memories = [
            Checkpoint.model_validate_json(row[0]) for row in db.execute("SELECT memory FROM memories")
        ]
    return snapshots, tables | {"memories": memories}


def test_the_snapshots_and_the_log_are_the_same_even_where_it_cannot_fork(tmp_path, monkeypatch):
    monkeypatch.delattr(os, "fork", raising=False)
    monkeypatch.setattr(two_processes, "BATCH", 50)
    snapshots, tables = played(replay, tmp_path / "one.db")
    assert "check its units" in " ".join(snapshots[-1].notices)
    assert all(tables.values())
    assert played(replay_in_two_processes, tmp_path / "two.db") == (snapshots, tables)


def test_the_snapshots_are_the_same_without_a_log():
    assert list(replay_in_two_processes(two_runs(), None)) == list(replay(two_runs()))


def test_what_was_read_before_damage_is_played_and_then_the_damage_is_named():
    def damaged():
        yield from lines(0, 130)
        raise InputError("the log is damaged")

    shown = []
    with pytest.raises(InputError, match="damaged"):
        shown.extend(replay_in_two_processes([ReplayInput(ship_files(), START, damaged())], None))
    assert shown[-1].time.endswith("06:02:00Z")


def test_a_refusal_by_the_engine_reaches_the_user():
    broken = replace(ship_files(), contents={ship_files().name: b"name ="})
    with pytest.raises(InputError, match=broken.name):
        list(replay_in_two_processes([ReplayInput(broken, START, lines(0, 5))], None))


def test_an_engine_that_is_killed_is_reported(monkeypatch):
    monkeypatch.setattr(two_processes, "BATCH", 50)
    playing = replay_in_two_processes([ReplayInput(ship_files(), START, lines(0, 400))], None)
    next(playing)
    for child in multiprocessing.active_children():
        child.kill()
    with pytest.raises(InputError, match="killed"):
        list(playing)


@pytest.mark.skipif(sys.platform != "linux", reason="It reads /proc.")
def test_the_engine_does_not_outlive_a_replay_that_is_killed(tmp_path):
    recording = write_recording(tmp_path / "voyage.nmea", 3000)
    command = [sys.executable, "-m", "onboard", "replay", recording, "--ship", write_ship(tmp_path)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as first:
        children = Path(f"/proc/{first.pid}/task/{first.pid}/children")
        eventually(children.read_text)
        first.kill()
        # The pipes end only when the second process, which shares them, has gone too.
        assert first.communicate(timeout=60)[1] == b""


def test_a_fault_in_the_decoder_stays_in_its_part(monkeypatch):
    monkeypatch.setattr(Decoder, "decode", lambda self, line: 1 / 0)
    *_, last = replay_in_two_processes([ReplayInput(ship_files(), START, lines(0, 5))], None)
    assert "part-failed" in {alert.id for alert in last.alerts}
