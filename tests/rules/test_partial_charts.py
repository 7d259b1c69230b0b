"""A replay works out only a part of each chart. Nothing that it shows or logs may tell that."""

from contextlib import closing

import pytest

from onboard.commands import EnterSea
from onboard.logbook.reader import LogReader
from onboard.logbook.writer import LogWriter
from onboard.service.playback.replay import Replay
from onboard.service.playback.replay_input import open_replay_inputs
from tests.bridge import START, Bridge
from tests.rules.rig import SLIGHT, STORM, Rig, rolling
from tests.rules.test_histories import history, play
from tests.whole_charts import assert_same_as_with_whole_charts


@pytest.mark.long
@pytest.mark.parametrize("seed", range(4))
def test_a_random_history_gives_the_same_snapshots_as_with_whole_charts(tmp_path, seed):
    with closing(LogWriter(tmp_path / "v.db")) as log:
        rig = Rig(log=log)
        rig.sail(3)
        rig.order(EnterSea(systems=[SLIGHT]))
        rig.sail(10)
        for step in history(seed):
            play(rig, *step)
        rig.voyage.stop()
    seen = assert_same_as_with_whole_charts(
        lambda: Replay(*open_replay_inputs([tmp_path / "v.db"], None, (), print))
    )
    assert any(is_partial for _, is_partial in seen)


def test_a_live_run_works_out_no_cell_outside_its_jobs(physics):
    sound, shapes = physics.hazards["roll"], []
    physics.hazards["roll"] = lambda given, grid: shapes.append(grid.shape) or sound(given, grid)
    rig = Rig(SLIGHT)
    rig.sail(5)
    rig.holds.add("chart")
    rig.sail(30, heading=200, speed=18, motion=rolling(24))
    assert rig.voyage.chart().level[0][0] == "clear"
    assert shapes == [(36, 25)]


def test_a_hazard_that_fails_in_a_later_part_has_failed_everywhere(physics):
    sound = physics.hazards["roll"]
    physics.hazards["roll"] = lambda given, grid: sound(given, grid) if grid.headings.max() < 3 else 1 / 0
    bridge = Bridge()
    bridge.sail(5)
    bridge.order(EnterSea(systems=[SLIGHT]))
    assert bridge.sail(10).own.level == "clear"
    assert bridge.sail(60, heading=200).own.level == "unknown"
    assert "part-failed" in bridge.alerts


def test_a_replay_logs_the_whole_chart_while_an_alert_is_active_and_never_an_old_one(tmp_path):
    with closing(LogWriter(tmp_path / "v.db")) as log:
        bridge = Bridge(log=log)
        bridge.sail(5)
        bridge.order(EnterSea(systems=[SLIGHT]))
        bridge.sail(25)
        assert bridge.sail(30, without=["mru"]).advice.action == "hold"
        raised, first = bridge.alerts["sensor-lost"], bridge.voyage.chart()
        bridge.order(EnterSea(systems=[STORM]))
        bridge.sail(60)
        second = bridge.voyage.chart()
        bridge.order(EnterSea(systems=[SLIGHT]))
        bridge.sail(10)
        bridge.voyage.stop()
    reader = LogReader(tmp_path / "v.db")
    began, ended = (event.time for event in reader.alert_events() if event.raised == raised.raised)
    shown = [reader.chart_at(time) for time in (began - 1, began, START + 60, ended, START + 125)]
    assert shown == [None, first, second, second, None]
    assert first and second and first != second
