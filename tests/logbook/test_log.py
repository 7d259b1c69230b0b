import shutil
import sqlite3
from contextlib import closing

import pytest
from hypothesis import given
from hypothesis import strategies as st
from sqlite_utils import Database

from onboard.commands import Acknowledge, EnterSea, Remark, SetIntention
from onboard.errors import InputError
from onboard.logbook import store
from onboard.logbook.blocks import pack_lines, unpack_lines
from onboard.logbook.reader import LogReader
from onboard.logbook.writer import LogWriter, Retention
from onboard.readings import Line
from onboard.service.playback.replay import replay, replay_files
from onboard.service.playback.replay_input import open_replay_inputs
from tests.bridge import START, Bridge, ship_files

TIMES = st.floats(0, 4e9)


@pytest.fixture(scope="module")
def sailed(tmp_path_factory):
    path = tmp_path_factory.mktemp("log") / "v.db"
    with closing(LogWriter(path)) as log:
        bridge = Bridge(log=log)
        bridge.sail(70, speed=7)
        bridge.order(EnterSea(systems=["hs=6.5,tp=13.5,from=280"]))
        bridge.order(SetIntention(speed_cap_kn=22))
        bridge.sail(70, speed=7)
        bridge.order(Acknowledge(alert="roll-risk", by="mate"))
        bridge.order(Remark(text="=1+1"))
        bridge.sail(70, speed=7)
        bridge.voyage.end()
    return path, bridge


@given(st.lists(st.builds(Line, TIMES | TIMES.map(lambda t: round(t, 3)), st.text(), st.text()), min_size=1))
def test_a_block_gives_back_every_line_and_time_exactly(lines):
    assert unpack_lines(pack_lines(lines)) == lines


def test_packed_and_plain_lines_read_as_one_even_while_they_are_being_packed(tmp_path, monkeypatch):
    for name, size in (("PLAIN_LINES", 5000), ("BLOCK", 1000)):
        monkeypatch.setattr(store, name, size)
    lines = [Line(START + i / 7, "a'b", f"'); DROP TABLE lines; --\0\xff\x1b[2J{i}") for i in range(14_000)]

    def write(some):
        log.begin_run(some[0].time, "live", ship_files())
        for line in some:
            log.line(line)
        log.flush()

    with closing(LogWriter(tmp_path / "v.db")) as log:
        write(lines[:4500])
        reader = LogReader(tmp_path / "v.db")
        begun = reader.lines()
        first = next(begun)
        write(lines[4500:])
        assert [first, *begun] == lines[:4500]
    one, two = reader.runs()
    assert (list(reader.lines(one)), list(reader.lines(two)), one.ship) == (
        lines[:4500],
        lines[4500:],
        ship_files(),
    )
    assert list(reader.lines(None, lines[3333].time, lines[12_000].time)) == lines[3333:12_001]
    assert reader.last_lines(two.id, 0, 8000) == lines[-8000:]
    assert Database(tmp_path / "v.db")["lines"].count <= 6000


def test_a_log_replays_by_itself_to_the_same_snapshots_and_so_does_the_log_of_that(sailed, tmp_path):
    path, bridge = sailed
    assert bridge.alerts["roll-risk"].state == "acknowledged"
    with closing(LogWriter(tmp_path / "again.db")) as log:
        assert list(replay(open_replay_inputs([path], None, (), print), log)) == bridge.reported
    assert list(replay_files([tmp_path / "again.db"], None)) == bridge.reported


def test_a_sea_given_for_the_replay_overrides_the_one_entered_and_adds_a_run(sailed, tmp_path):
    shutil.copy(sailed[0], tmp_path / "v.db")
    with closing(LogWriter(tmp_path / "v.db")) as log:
        shown = list(replay(open_replay_inputs([sailed[0]], None, ["hs=1,tp=7,from=0"], print), log))
    assert {snapshot.sea.hs_m for snapshot in shown} == {1}
    assert len(LogReader(tmp_path / "v.db").runs()) == 2


def test_the_reader_gives_what_was_shown_and_done_in_a_range_of_time(sailed):
    path, bridge = sailed
    log = LogReader(path)
    assert (log.chart_at(START + 69), log.chart_at(START + 999)) == (None, None)
    assert log.chart_at(START + 200) == bridge.voyage.chart()
    assert [command.kind for _, command in log.commands(start=START + 71)] == ["acknowledge", "remark"]
    minutes = [row.snapshot for row in log.snapshots(end=START + 130) if row.reason == "minute"]
    assert minutes == [snapshot for snapshot in bridge.reported if snapshot.time.endswith(":00Z")][:2]
    events = [(event.time, event.state) for event in log.alert_events() if event.alert == "roll-risk"]
    assert events == [(START + 80, "unacknowledged"), (START + 140, "acknowledged")]


def test_the_views_tell_the_voyage_in_plain_columns(sailed):
    path, bridge = sailed
    db = Database(path)
    _, minute, _ = db["minutes"].rows
    wanted = {"utc": "2026-01-15T06:02:00.000Z", "heading_deg": 100, "hs_m": 6.5, "declared_gm_m": 1.5}
    assert {key: minute[key] for key in wanted} == wanted
    assert [(row["kind"], row["given_by"], row["remark"]) for row in db["entries"].rows][2:] == [
        ("acknowledge", "mate", None),
        ("remark", None, "=1+1"),
    ]
    changes = list(db["advice_changes"].rows)
    assert (changes[0]["time"], changes[-1]["advice"]) == (START + 70, bridge.snapshot.advice.order)
    assert "roll-risk" in {row["alert"] for row in db["alerts"].rows}


@pytest.mark.parametrize("journal", [False, True])
def test_a_copy_in_a_read_only_folder_opens(tmp_path, journal):
    copy = tmp_path / "copy"
    copy.mkdir()
    with closing(LogWriter(tmp_path / "v.db")) as log:
        log.begin_run(START, "live", ship_files())
        log.line(Line(START, "gps", "$"))
        log.flush()
        if journal:
            shutil.copy(tmp_path / "v.db-wal", copy)
        else:
            Database(tmp_path / "v.db").execute("PRAGMA wal_checkpoint")
        shutil.copy(tmp_path / "v.db", copy)
    copy.chmod(0o555)
    assert list(LogReader(copy / "v.db").lines()) == [Line(START, "gps", "$")]


def test_someone_elses_file_is_refused_and_left_as_it_was(tmp_path):
    sqlite3.connect(tmp_path / "crew.db").execute("CREATE TABLE crew (name)").connection.close()
    (tmp_path / "notes.db").write_text("Grüße\n")
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    for path in before:
        for opener in (LogReader, LogWriter):
            with pytest.raises(InputError, match="not a voyage log"):
                opener(path)
    with pytest.raises(InputError, match="no folder"):
        LogWriter(tmp_path / "nowhere" / "v.db")
    for path in (*before, tmp_path / "nowhere" / "v.db"):
        with closing(LogWriter(path, Retention())) as unattended:
            unattended.line(Line(START, "gps", "$"))
            unattended.flush()
            assert "not a voyage log" in unattended.problem or "no folder" in unattended.problem
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


@pytest.mark.parametrize("opener", [LogReader, LogWriter])
def test_a_log_from_a_later_release_is_refused(tmp_path, opener):
    LogWriter(tmp_path / "v.db").close()
    sqlite3.connect(tmp_path / "v.db").execute("PRAGMA user_version = 99").connection.close()
    with pytest.raises(InputError, match="Upgrade"):
        opener(tmp_path / "v.db")
