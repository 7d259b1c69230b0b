import os
import resource
from contextlib import closing, contextmanager

import pytest

from onboard.commands import EnterSea, SetIntention, SetLoading
from onboard.errors import InputError
from onboard.logbook import folder, writer
from onboard.logbook.reader import LogReader
from onboard.logbook.writer import LogWriter, Retention
from onboard.readings import Line
from onboard.service.playback.replay import replay_files
from onboard.service.voyage import Voyage
from tests.bridge import START, Bridge, ship_files
from tests.ships import CONTAINER_SHIP

DAY = 86400


@pytest.fixture
def path(tmp_path):
    return tmp_path / "v.db"


@contextmanager
def full_disk():
    room = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (0, room[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, room)


def begun(path, retention=Retention()):  # noqa: B008
    log = LogWriter(path, retention)
    log.begin_run(START, "live", ship_files())
    return closing(log)


def write(log, *seconds, text="$"):
    for second in seconds:
        log.line(Line(START + second, "gps", text))
    log.flush()


def seconds_in(path):
    with closing(LogReader(path)) as log:
        return [line.time - START for line in log.lines()]


def live_bridge(log):
    bridge = Bridge()
    bridge.voyage = Voyage(ship_files(), START, "live", log)
    return bridge


def test_a_second_writer_is_refused_until_the_first_has_gone(path):
    with begun(path), pytest.raises(InputError, match="already writing"):
        LogWriter(path)
    LogWriter(path).close()


def test_a_disk_full_from_the_start_keeps_the_newest_lines_for_when_there_is_room(path, monkeypatch):
    monkeypatch.setitem(writer.MOST_WAITING, "line", 3)
    with full_disk():
        log = begun(path).thing
        write(log, *range(5))
    assert log.problem
    write(log, 5)
    assert (log.problem, log.set_aside, seconds_in(path)) == (None, None, [2, 3, 4, 5])
    log.close()


def spoil(path, place):
    with path.open("r+b") as file:
        file.seek(place)
        file.write(b"\xa5" * 16384)


@pytest.mark.parametrize("place", [0, 200, 200_000])
def test_a_log_found_damaged_at_the_start_is_set_aside_untouched(path, place):
    with begun(path) as log:
        write(log, *range(20_000))
    spoil(path, place)
    damaged = path.read_bytes()
    with pytest.raises(InputError):
        LogWriter(path)
    with begun(path) as log:
        write(log, 7)
        assert path.with_name(log.set_aside).read_bytes() == damaged
    assert seconds_in(path) == [7]


@pytest.mark.parametrize("place", [0, 200_000])
def test_a_log_damaged_under_way_is_set_aside_and_a_new_one_goes_on(path, place):
    with begun(path) as log:
        write(log, *range(20_000))
    with begun(path) as log:
        write(log, 1)
        spoil(path, place)
        log.audit()
        write(log, 2)
        write(log, 3)
        assert path.with_name(log.set_aside).exists()
    assert seconds_in(path) == [2, 3]


def test_a_log_that_is_deleted_under_way_begins_again(path):
    with begun(path) as log:
        write(log, 1)
        path.unlink()
        write(log, 2)
        write(log, 3)
    assert seconds_in(path) == [2, 3]


def test_rotation_loses_no_line_and_the_new_file_replays_by_itself(path):
    with closing(LogWriter(path, Retention(rotate_days=100 / DAY))) as log:
        bridge = live_bridge(log)
        bridge.order(SetLoading(draught_m=13, gm_m=1.8))
        bridge.order(EnterSea(systems=["hs=1,tp=7,from=280"]))
        watching = None
        for seconds in (60, 60, 70):
            bridge.sail(seconds)
            log.flush()
            watching = watching or LogReader(path)
            log.rotate_and_prune()
        bridge.voyage.end()
    (old,) = folder.rotated(path)
    assert old.name == "v.20260115T060200Z.db"
    assert (len(seconds_in(old)), len(seconds_in(path))) == (120 * 5, 70 * 5)
    assert LogReader(path).chart_at(START + 121)
    *_, last = replay_files([path], None)
    assert last.model_dump(exclude={"mode", "validity"}) == bridge.snapshot.model_dump(
        exclude={"mode", "validity"}
    )
    assert list(replay_files([old], None))[-1].advice == last.advice


def test_a_clock_put_back_begins_a_new_file(path):
    with begun(path) as log:
        write(log, 1)
        log.begin_run(START - DAY, "live", ship_files())
        write(log, -DAY)
    assert [seconds_in(file) for file in (*folder.rotated(path), path)] == [[1], [-DAY]]


@pytest.mark.parametrize("budget", [None, 2.0])
def test_a_budget_deletes_only_our_own_oldest_files(path, budget):
    others = [path.with_name(name) for name in ("v.20200101T000000Z.db", "v.damaged-20200101T000000Z.db")]
    others[0].write_text("not ours")
    LogWriter(others[1]).close()
    with begun(path, Retention(rotate_days=1, budget_mb=budget)) as log:
        for day in range(1, 9):
            write(log, day * DAY, text=os.urandom(100_000).hex())
            log.rotate_and_prune()
    kept = [seconds_in(file)[0] / DAY for file in folder.rotated(path)]
    assert kept == list(range(9 - len(kept), 9))
    assert (2 <= len(kept) < 8) if budget else len(kept) == 8
    assert sum(file.stat().st_size for file in (path, *folder.rotated(path))) <= (budget or 99) * 1e6
    assert all(file.exists() for file in others)


def test_a_file_is_rotated_when_it_has_taken_a_quarter_of_the_budget(path):
    with begun(path, Retention(budget_mb=20)) as log:
        for count, size in enumerate((4_000_000, 2_000_000)):
            write(log, 4000 + count, text="x" * size)
            log.rotate_and_prune()
            assert len(folder.rotated(path)) == count


def test_a_restart_resumes_the_last_live_run_and_no_replay_of_another_time(path):
    with closing(LogWriter(path)) as log:
        bridge = live_bridge(log)
        bridge.order(SetLoading(draught_m=13, gm_m=1.8))
        bridge.order(SetIntention(speed_cap_kn=15))
        bridge.sail(10)
        Voyage(ship_files(), START + 30, "simulation", log).command(START + 30, SetIntention())
        Voyage(ship_files(), START + DAY, "replay", log).command(START + DAY, SetIntention())
    with closing(LogWriter(path)) as log:
        soon = log.past(START + 60, ship_files()).resumption
        edited = log.past(
            START + 9000, ship_files(CONTAINER_SHIP.replace("gm_m = 1.5", "gm_m = 2"))
        ).resumption
        for start in (60, 70):
            resumption = log.past(START + start, ship_files()).resumption
            log.begin_run(START + start, "live", ship_files(), {}, resumption)
            write(log, start)
    assert ([entry.kind for _, entry in soon.checkpoint.entries], len(soon.lines)) == (
        ["loading", "intention"],
        50,
    )
    assert (edited.checkpoint.entries, edited.lines) == ([(START, SetIntention(speed_cap_kn=15))], [])
    reader = LogReader(path)
    again = reader.resumption(reader.runs()[-1])
    assert (again.checkpoint, again.lines, len(again.lines)) == (soon.checkpoint, resumption.lines, 51)
