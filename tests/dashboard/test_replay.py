"""Steering a replay: the real engine, player, socket and log."""

import math
import sqlite3
from contextlib import closing

from onboard.logbook.reader import LogReader
from onboard.logbook.writer import LogWriter
from onboard.nmea import encode
from onboard.readings import Line, Motion
from onboard.service.displays.client import Client
from onboard.service.displays.controls import NOT_A_REPLAY
from onboard.service.playback.player import playing
from onboard.service.playback.replay_input import ReplayInput
from onboard.simulate.scenarios import SCENARIOS
from tests.dashboard.test_app import drive
from tests.service.aboard import Peer, install, thread

START = 1_768_442_400
SECONDS = 900


def passage():
    """From 02:00, a quarter of an hour of gentle rolling, which passes the limit at 02:06:40."""
    lines = []
    for step in range(2 * SECONDS):
        late = step / 2 - 401.5
        roll = (0.02 + 0.36 * math.exp(-((late / 12) ** 2))) * math.cos(late / 4)
        lines.append(Line(START + step / 2, "test", encode.psxn23(Motion(roll, 0.0, 0.0), None)))
    return ReplayInput(SCENARIOS["container"].ship_files(), START, lines)


def test_seeking_back_and_forth_shows_the_past_and_logs_nothing_twice(tmp_path):
    async def flow(pilot, see):
        await pilot.press("n")
        await see("PAUSED")
        while "02:06:40" not in await see("PAUSED"):  # The sensors that she lacks come first.
            before = pilot.app.scene.snapshot.time
            await pilot.press("n")
            while pilot.app.scene.snapshot.time == before:
                await pilot.pause(0.02)
        await see("ALARM: Roll past limit")
        await pilot.press("a")
        await see("✓ ALARM")
        await pilot.press("right_curly_bracket")
        await see("ENDED  02:14:59")
        await pilot.press("less_than_sign", "less_than_sign")
        assert "Roll past limit" not in await see("PAUSED  02:04")
        await pilot.press("s")
        await see("cannot be changed. Go on to 02:14:59")
        await pilot.press("n")
        assert "✓ ALARM" in await see("PAUSED  02:06:40")
        await pilot.press("plus", "plus", "minus", "space")
        await see("again ×2 ")

    with closing(LogWriter(tmp_path / "v.db")) as log, playing([passage()], 1, log) as player:
        socket = player.server.address
        drive(socket, flow, "REPLAY")
    with closing(sqlite3.connect(tmp_path / "v.db")) as db:
        counts = [db.execute(f"SELECT count(*) FROM {name}").fetchone()[0] for name in ("lines", "commands")]
    assert counts == [2 * SECONDS, 1]


def test_a_replay_that_is_quit_early_closes_its_run_in_the_log(tmp_path):
    with closing(LogWriter(tmp_path / "v.db")) as log, playing([passage()], 1, log):
        pass
    with closing(LogReader(tmp_path / "v.db")) as written:
        assert [run.ended is not None for run in written.runs()] == [True]


def test_a_replay_sends_its_trend_and_alert_history():
    with playing([passage()], 1e6) as player, closing(Client(player.server.address)) as client:
        while client.receive_next("playback")["state"] != "ended":
            pass
        with closing(Client(player.server.address)) as late:
            details = late.receive_next("details")
    assert [point["time"][11:16] for point in details["trend"]][-14:] == [f"02:{m:02}" for m in range(1, 15)]
    assert "roll-limit" in {change["id"] for change in details["alert_history"]}


def test_a_live_daemon_sends_details_and_refuses_controls(tmp_path_factory):
    place = tmp_path_factory.mktemp("d")
    with (
        closing(Peer()) as peer,
        thread(install(place, peer.url)),
        closing(Client(place / "s", 30)) as client,
    ):
        assert "trend" in client.receive_next("details")
        client._socket.sendall(b'{"control": {"action": "pause"}}\n')
        assert client.receive_next("reply") == {"error": NOT_A_REPLAY}
