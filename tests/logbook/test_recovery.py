"""Restarts on a log whose checkpoint is damaged, missing or from a later release, or was being rotated."""

import json
import random
import shutil
import sqlite3
import time
from contextlib import closing
from pathlib import Path

import pytest

from onboard.commands import Acknowledge, EnterSea, SetIntention, SetLoading, SetPhase
from onboard.logbook import folder
from onboard.logbook.reader import LogReader
from onboard.logbook.writer import LogWriter, Retention
from onboard.readings import Line
from onboard.service.playback.replay import replay_files
from onboard.service.voyage import Voyage
from tests.bridge import START, ship_files
from tests.rules.rig import STORM, Physics, Rig

DAY = 86400
FIRST_RUN = [SetLoading(draught_m=13, gm_m=1.8), SetIntention(speed_cap_kn=15), SetPhase(phase="at-sea")]
SECOND_RUN = [EnterSea(systems=[STORM]), SetIntention(speed_cap_kn=21, barred_deg=[(10, 40)])]
ENTERED = {entry.kind: entry for entry in (*FIRST_RUN, *SECOND_RUN)}
RESTART = START + 200


@pytest.fixture(autouse=True)
def physics(monkeypatch):
    return Physics(monkeypatch)


@pytest.fixture(scope="module")
def sound_log(tmp_path_factory):
    """Two runs. The second takes up the first, measures her roll period, and has an acknowledged alert."""
    path = tmp_path_factory.mktemp("log") / "v.db"
    with pytest.MonkeyPatch.context() as patch, closing(LogWriter(path)) as log:
        Physics(patch).period = 25.5
        rig = Rig(log=log)
        rig.sail(2)
        for entry in FIRST_RUN:
            rig.order(entry)
        rig.sail(2)
        rig.restart()
        for entry in SECOND_RUN:
            rig.order(entry)
        rig.sail(120)
        rig.order(Acknowledge(alert="roll-risk"))
    return path


@pytest.fixture
def path(sound_log, tmp_path):
    return Path(shutil.copy(sound_log, tmp_path))


def sql(path, statement, *values):
    with closing(sqlite3.connect(path)) as db, db:
        return db.execute(statement, values).fetchall()


def last_checkpoint(path):
    return sql(path, "SELECT memory FROM memories ORDER BY run")[-1][0]


def resumed(log, now=RESTART):
    past = log.past(now, ship_files())
    return Voyage(ship_files(), max(now, past.latest), "live", log, resumption=past.resumption)


def restarted(path, now=RESTART):
    with closing(LogWriter(path, Retention())) as log:
        voyage = resumed(log, now)
        voyage.warm_up()
        voyage.advance(voyage.engine.time + 1)
    return voyage


def entries(voyage):
    return {entry.kind: entry for _, entry in voyage.engine.checkpoint().entries}


def alerts(voyage):
    return {alert.id: alert for alert in voyage.snapshot().alerts}


def test_a_sound_checkpoint_is_taken_up_without_an_alert(path):
    voyage = restarted(path)
    assert (entries(voyage), set(alerts(voyage))) == (ENTERED, {"roll-risk"})


@pytest.mark.parametrize(
    ("old", "new"),
    [('"gm_m":1.8', '"gm_m":7.8'), ('"gm_m"', '"gm_n"'), ('"entries"', '"entrias"'), ("null", "nall")],
)
def test_a_changed_letter_loses_no_entry_and_nothing_else_that_is_sound(path, old, new):
    sql(path, "UPDATE memories SET memory = ? WHERE run = 2", last_checkpoint(path).replace(old, new, 1))
    voyage = restarted(path)
    assert entries(voyage) == ENTERED
    assert "damaged" in alerts(voyage)["entry-dropped"].text
    assert alerts(voyage)["roll-risk"].state == "acknowledged"
    assert voyage.snapshot().roll_period.value_s == 25.5
    assert entries(restarted(path, RESTART + 10)) == ENTERED


def test_a_measurement_with_a_changed_digit_is_not_believed(path):
    sql(path, "UPDATE memories SET memory = replace(memory, '25.5', '85.5')")
    voyage = restarted(path)
    assert (voyage.snapshot().roll_period.source, "entry-dropped" in alerts(voyage)) == ("loading", True)


def test_a_changed_digit_in_an_entry_is_found_in_a_checkpoint_without_checksums(path):
    sql(path, "UPDATE memories SET memory = replace(json_remove(memory, '$.checksums'), 'hs=6.5', 'hs=0.5')")
    voyage = restarted(path)
    assert (entries(voyage), "entry-dropped" in alerts(voyage)) == (ENTERED, True)


def test_of_a_later_releases_checkpoint_all_that_this_release_knows_is_kept(path):
    later = json.loads(last_checkpoint(path)) | {
        "version": 99,
        "phase": ["another", "shape"],
        "checksums": {},
    }
    later["entries"] = [[at, entry | {"trim_m": 1}] for at, entry in later["entries"]]
    later["entries"].append([START + 5, {"kind": "fins", "out": True}])
    sql(path, "UPDATE memories SET memory = ?", json.dumps(later))
    sql(path, "UPDATE commands SET command = json_set(command, '$.trim_m', 1)")
    voyage = restarted(path)
    assert (entries(voyage), alerts(voyage)["roll-risk"].state) == (ENTERED, "acknowledged")
    assert "later release" in alerts(voyage)["entry-dropped"].text


def test_a_loading_logged_after_the_last_checkpoint_is_taken_and_ends_the_measured_period(path):
    loading = SetLoading(draught_m=12, gm_m=3)
    sql(path, "INSERT INTO commands VALUES (NULL, 2, ?, ?)", START + 124, loading.model_dump_json())
    voyage = restarted(path)
    assert (entries(voyage)["loading"], voyage.snapshot().roll_period.source) == (loading, "loading")


def test_the_alert_is_shown_although_the_clock_is_far_behind_the_log(path):
    sql(path, "DELETE FROM memories")
    assert "missing" in alerts(restarted(path, now=1000.0))["entry-dropped"].text


@pytest.mark.parametrize(
    "statement",
    ["UPDATE runs SET profiles = 'x'", "INSERT INTO warm_blocks VALUES (NULL, 2, x'00')"],
    ids=["profiles", "lines"],
)
def test_damage_to_other_rows_loses_no_entry(path, statement):
    sql(path, statement)
    assert entries(restarted(path)) == ENTERED


@pytest.mark.parametrize("table", ["memories", "commands", "lines"])
def test_a_table_with_a_ruined_page_loses_no_entry(path, table):
    ((page, size),) = sql(
        path, "SELECT rootpage, page_size FROM sqlite_master, pragma_page_size WHERE name = ?", table
    )
    with path.open("r+b") as file:
        file.seek((page - 1) * size)
        file.write(b"\xa5" * size)
    voyage = restarted(path)
    assert (entries(voyage), "log-failed" in alerts(voyage)) == (ENTERED, True)


def test_when_nothing_can_be_read_the_alert_says_that_the_entries_are_lost(path):
    path.write_bytes(bytes(range(256)) * 64)
    assert "enter them again" in alerts(restarted(path))["log-failed"].text


def test_a_run_that_began_with_a_damaged_checkpoint_replays_and_says_so(path):
    sql(path, "UPDATE runs SET first_memory = replace(first_memory, '\"wiring\":{', '\"wiring\":[')")
    *_, last = replay_files([path], None)
    assert last.roll_period.declared_gm_m == 1.8
    assert "entry-dropped" in {alert.id for alert in last.alerts}


def damaged(text, draw):
    """Half of the changes fall in the first part of the text, where the entries are."""
    at = draw.randrange(draw.choice([len(text), min(len(text), 600)]))
    letter = draw.choice([b"0", b"7", b"x", b'"', b",", b"}", b"\n", b"\xff", b""])
    return draw.choice([text[:at] + letter + text[at + 1 :]] * 6 + [text[:at], b"{}", b"[]", None])


@pytest.mark.parametrize("seed", range(4))
def test_no_damaged_or_missing_checkpoint_loses_an_entry_without_an_alert(sound_log, path, seed):
    """While the commands are whole, no entry is lost at all."""
    draw = random.Random(seed)
    for _ in range(12):
        shutil.copy(sound_log, path)
        for table, key, column, run in [
            ("memories", "run", "memory", 2),
            *draw.sample([("memories", "run", "memory", 1), ("runs", "id", "first_memory", 2)], seed % 3),
        ]:
            ((text,),) = sql(path, f"SELECT {column} FROM {table} WHERE {key} = {run}")
            if (spoilt := damaged(text.encode(), draw)) is None and table == "memories":
                sql(path, f"DELETE FROM memories WHERE run = {run}")
            else:
                sql(path, f"UPDATE {table} SET {column} = CAST(? AS TEXT) WHERE {key} = {run}", spoilt or b"")
        commands_lost = draw.random() < 0.3
        if commands_lost:
            sql(path, "DELETE FROM commands")
        voyage = restarted(path)
        assert entries(voyage) == ENTERED or (commands_lost and "entry-dropped" in alerts(voyage))


def test_a_rotation_while_the_engine_warms_up_carries_the_checkpoint(path):
    with closing(LogWriter(path, Retention(rotate_days=1))) as log:
        resumed(log, START + 2 * DAY)
        log.flush()
        log.rotate_and_prune()
    assert len(folder.rotated(path)) == 1
    assert entries(restarted(path, START + 2 * DAY + 5))["loading"] == ENTERED["loading"]


def test_a_stop_between_the_two_renames_of_a_rotation_loses_nothing(path, monkeypatch):
    rename = Path.rename

    def stop_before_the_second(source, target):
        if source.suffix == ".next":
            raise KeyboardInterrupt
        return rename(source, target)

    log = LogWriter(path, Retention(rotate_days=1e-6))
    resumed(log).warm_up()
    log.flush()
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(Path, "rename", stop_before_the_second)
        log.rotate_and_prune()
    log._shut()
    assert not path.exists()
    voyage = restarted(path, RESTART + 5)
    assert (entries(voyage), set(alerts(voyage))) == (ENTERED, {"roll-risk"})
    assert sorted(path.parent.iterdir()) == [*folder.rotated(path), path]


def test_the_next_file_of_a_rotation_that_was_given_up_is_never_taken_up(path):
    with closing(LogWriter(path, Retention(rotate_days=1e-6))) as log:
        resumed(log).warm_up()
        log.flush()
        shutil.copy(path, f"{path}.next")
    restarted(path)
    path.unlink()
    assert entries(restarted(path)) == {}


@pytest.mark.parametrize(("days_ago", "kept"), [(0, ENTERED), (2, {})])
def test_a_stop_just_after_a_damaged_log_was_set_aside_loses_nothing(path, days_ago, kept):
    folder.set_aside(path, time.time() - days_ago * DAY)
    voyage = restarted(path)
    assert (entries(voyage), "log-failed" in alerts(voyage)) == (kept, bool(kept))


def test_a_log_that_is_deleted_while_the_engine_warms_up_goes_on_from_the_checkpoint(path):
    with closing(LogWriter(path, Retention())) as log:
        resumed(log)
        log.flush()
        path.unlink()
        for second in (1, 2):
            log.line(Line(RESTART + second, "gps", "$"))
            log.flush()
    with closing(LogReader(path)) as reader:
        assert len(reader.runs()) == 1
    assert entries(restarted(path, RESTART + 5)) == ENTERED
