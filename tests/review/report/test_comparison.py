"""`report` with several logs."""

import io
import sqlite3
from contextlib import closing

import pytest

from onboard.logbook.reader import LogReader
from onboard.logbook.writer import LogWriter
from onboard.review.progress import Progress
from onboard.review.report.comparison.page import write_comparison
from tests.bridge import START, Bridge, assert_refused, onboard
from tests.review.logs import ALL, NAME, minutes, words, write_run
from tests.ships import CONTAINER_SHIP, FAST_FERRY


def write_voyage(path, name, start, roll, **more):
    """An hour in a sea of 3 m and then of 5 m, with danger and an alarm in the last quarter."""

    def minute(at):
        late = at - start >= 45
        return {
            "level": "danger" if late else "clear",
            "hs_m": 5 if at - start >= 30 else 3,
            "roll_sd_deg": roll / 4,
            "roll_deg": roll if late else 2.0,
            "rolls_past_limit": int(late and roll > 20),
            **more,
        }

    path.parent.mkdir(exist_ok=True)
    with closing(LogWriter(path)) as log:
        ship = CONTAINER_SHIP.replace("Test Container", name)
        write_run(log, start, 60, minute, [("roll-limit", start + 50, start + 55)], ship=ship)
    return path


@pytest.fixture(scope="module")
def logs(tmp_path_factory):
    folder = tmp_path_factory.mktemp("fleet")
    return [
        write_voyage(folder / "b" / "voyage.db", "Bravo", 0, 12),
        write_voyage(folder / "later.db", NAME, 1440, 9),
        write_voyage(folder / "a" / "voyage.db", NAME, 0, 24),
        write_voyage(folder / "drill.db", "Bravo", 0, 40, mode="simulation"),
    ]


def compared(paths, span=ALL):
    file = io.BytesIO()
    write_comparison(paths, span, file, Progress.silent())
    return file.getvalue().decode()


def test_each_voyage_has_a_row_under_its_ship(logs, tmp_path):
    page = tmp_path / "fleet.html"
    assert onboard("report", *logs, logs[0], "--output", page).returncode == 0
    seen = words(page.read_text())
    assert "Logs: 4. Voyages: 4. Ships: 3." in seen and "<script" not in page.read_text()
    assert f"A {NAME} container ship, 300 × 43 m 1 2026-01-15 06:00 {logs[2]} 1 h 00 min" in seen
    assert "20.0 kn (1.50 m) 5.0 m – – 24° 16 25.0% 0.0% 0.0% 1 1 2 2026-01-16 06:00 later.db" in seen
    assert "C Bravo SIMULATION" in seen
    assert "Mean standard deviation of roll" in seen and "GM at the time of that roll" in seen


def test_a_log_with_nothing_in_the_time_is_named(logs):
    seen = words(compared(logs[1:], minutes(1400, 1600)))
    assert "Voyages: 1." in seen and "asked for: voyage.db, drill.db." in seen
    assert "Voyages: 0." in words(compared(logs, minutes(9000, 9001)))


@pytest.mark.long
def test_a_bad_log_is_named_and_no_log_is_written_over(logs, tmp_path):
    page, bad = tmp_path / "fleet.html", tmp_path / "notes.db"
    bad.write_text("Not a log at all. " * 9)
    assert_refused(onboard("report", logs[0], bad, "--output", page), "notes.db", "not a voyage log")
    assert_refused(onboard("report", *logs, "--output", logs[-1]), "drill.db", "voyage log itself")
    assert_refused(onboard("report", *logs, "--voyage", "1", "--output", page), "--voyage")
    assert not page.exists()


def test_an_earlier_release_s_log_gives_what_it_has(logs, log):
    model = Bridge(FAST_FERRY).sail(1).motion.points[0]
    points = [model.model_copy(update={"vertical_g": 1.3, "upward_g": 0.9})]
    write_run(log, 0, 30, lambda minute: {"points": points, "roll_peak_deg": 6.5}, ship=FAST_FERRY)
    log.close()
    with closing(sqlite3.connect(log.path)) as database:
        database.execute("DROP INDEX snapshots_figures")
    assert "– 1.30 g – 7° – " in words(compared([log.path, logs[0]]))


def test_the_figures_are_read_from_the_index_in_pages(logs, monkeypatch):
    monkeypatch.setattr("onboard.logbook.reader.PAGE", 7)
    with closing(LogReader(logs[0])) as reader:
        calls = []
        reader._connection.create_function("json_extract", -1, calls.append, deterministic=True)
        figures = reader.figures(reader.runs()[0], START + 60, START + 3600)
    assert figures["time"] == tuple(START + 60 * minute for minute in range(1, 61)) and not calls


def test_a_ship_is_known_by_her_imo_number_even_in_a_log_from_before_it_was_given(log):
    numbered = CONTAINER_SHIP + "[identity]\nimo = 9074729\n"
    for week, ship in enumerate((CONTAINER_SHIP, numbered, numbered.replace("Test Container", "Renamed"))):
        write_run(log, 30000 * week, 2, ship=ship)
    assert "Voyages: 3. Ships: 1." in words(compared([log.path]))
