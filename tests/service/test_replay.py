"""Playing inputs through the engine: what is shown, what is logged, and what happens at a fault."""

from contextlib import closing
from dataclasses import replace

import pytest

from onboard.commands import EnterSea
from onboard.engine.checkpoint import Checkpoint
from onboard.errors import InputError
from onboard.logbook.reader import LogReader
from onboard.logbook.records import Resumption, TimedCommand
from onboard.logbook.writer import LogWriter
from onboard.nmea.decoder import Decoder
from onboard.readings import Line
from onboard.service.playback.replay import replay
from onboard.service.playback.replay_input import ReplayInput
from tests.bridge import START, sentences, ship_files
from tests.wire import checked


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


def test_two_runs_show_the_same_with_a_log_and_without(tmp_path):
    with closing(LogWriter(tmp_path / "voyage.db")) as log:
        snapshots = list(replay(two_runs(), log))
    assert "Check its units" in " ".join(snapshots[-1].notices)
    assert list(replay(two_runs())) == snapshots


def test_lines_after_the_end_are_logged_and_so_is_the_resumption(tmp_path):
    with closing(LogWriter(tmp_path / "voyage.db")) as log:
        list(replay(two_runs(), log))
    with closing(LogReader(tmp_path / "voyage.db")) as reader:
        first, second = reader.runs()
        assert first.ended == START + 100
        assert list(reader.lines(first)) == lines(0, 130)
        assert [each.time for each in reader.commands(first)] == [START + 30]
        assert reader.resumption(second).lines == lines(100, 150)


def test_what_was_read_before_damage_is_played_and_then_the_damage_is_named():
    def damaged():
        yield from lines(0, 130)
        raise InputError("the log is damaged")

    shown = []
    with pytest.raises(InputError, match="damaged"):
        shown.extend(replay([ReplayInput(ship_files(), START, damaged())]))
    assert shown[-1].time.endswith("06:02:00Z")


def test_a_refusal_by_the_engine_reaches_the_user():
    broken = replace(ship_files(), contents={ship_files().name: b"name ="})
    with pytest.raises(InputError, match=broken.name):
        list(replay([ReplayInput(broken, START, lines(0, 5))]))


def test_a_fault_in_the_decoder_stays_in_its_part(monkeypatch):
    monkeypatch.setattr(Decoder, "decode", lambda self, line: 1 / 0)
    *_, last = replay([ReplayInput(ship_files(), START, lines(0, 5))])
    assert "part-failed" in {alert.id for alert in last.alerts}
