"""What an insurer reads in the report: the facts of the worst moment, no verdict, and the log's checksum."""

import hashlib
import math
import re
import shutil
from contextlib import closing

import pytest

from onboard.commands import (
    Acknowledge,
    BoxRun,
    Remark,
    SetDepth,
    SetLoading,
    SetSeats,
    SetStabilisers,
    SetStandingOrders,
    SetStow,
    TakeOver,
)
from onboard.logbook.writer import LogWriter
from onboard.nmea.encode import DRILL
from onboard.readings import Motion
from onboard.review.report.casualty.checksum import Checksum
from onboard.review.report.events import find_events
from onboard.review.report.summary import summarise
from tests.bridge import START, Bridge, onboard
from tests.review.logs import minutes, passages, report, words, write_run
from tests.ships import CONTAINER_SHIP, FAST_FERRY
from tests.wire import checked

IDENTITY = '[identity]\nimo = 9074729\ncall_sign = "<9V1234>"\n'
EXTRAS = """
[roll.fins]
area_m2 = 12
arm_m = 22

[[condition]]
name = "Deep <laden>"
draught_m = 13.6
gm_m = 1.45
"""
STOW = SetStow(file="bays.edi", deck=[BoxRun(54, 2, 82, 40, 2.59, [8.0, 8.0])])


def growing(t):
    """Swings peak at 6, 18, 30 s and so on. Five pass 20°, and the largest is 30.53° to port at 114 s."""
    size = 4 + 26.53 * math.exp(-(((t - 114) / 40) ** 2))
    return Motion(math.radians(size) * math.sin(math.tau * t / 24), 0.0, 2 * math.cos(t / 2))


@pytest.fixture(scope="module")
def casualty(tmp_path_factory):
    def weather(t):
        return [(0, "wind", checked("WIMWD,275,T,,M,44,N,,M"))]

    with closing(LogWriter(tmp_path_factory.mktemp("casualty") / "voyage.db")) as log:
        bridge = Bridge(CONTAINER_SHIP + IDENTITY + EXTRAS, "hs=6.5,tp=14,from=280", log)
        bridge.order(TakeOver(name="Reyes"))
        bridge.order(SetStandingOrders(text="Call me at 15°."))
        bridge.sail(30, weather, speed=7, motion=growing)
        bridge.order(Acknowledge(alert="roll-risk", by="web 192.0.2.7"))
        bridge.sail(40, weather, speed=7, motion=growing)
        bridge.order(SetLoading(draught_m=13.6, gm_m=1.45, condition="Deep <laden>"))
        for entry in (STOW, SetDepth(depth_m=90), SetStabilisers(fins_working=1)):
            bridge.order(entry)
        bridge.sail(130, weather, speed=7, motion=growing)
        bridge.voyage.stop()
    return log.path


def test_it_states_who_she_is_and_the_facts_of_the_worst_roll(casualty):
    seen = words(report(casualty))
    for fact in (
        "Test Container, IMO 9074729, call sign <9V1234>. Container ship: length 300 m",
        "Rolls past limit 5 ",
        "15 Jan 06:00 – – 13.50 m 1.50 m – 20° (ship file)",
        "15 Jan 06:01 Deep <laden> 2 containers on deck, from bays.edi 13.60 m 1.45 m – 20° (ship file)",
        "Largest roll: 31° to port",
        "Time 2026-01-15 06:01:54 UTC",
        "Position 44°00.0′N 170°00.0′E, in 90 m of water (entered)",
        "Stabilisers: one fin",
        "is in bay 54, row 02",
        "Wind 44 kn from 275°",
        "Sea 6.5 m, 14.0 s, from 280°",
        "Level shown Danger, since 15 Jan 06:00",
        "Acknowledged: by Reyes (web 192.0.2.7) at 06:00:30",
    ):
        assert fact in seen
    # The heave of 2 m at 0.5 rad/s is 0.051 g.
    assert re.search(r"(drop|upward acceleration): 0\.05 g at b", seen)


def test_the_cargo_feels_gravity_and_the_swing_of_the_same_roll(casualty):
    seen = words(report(casualty))
    found = re.search(r"31° to port Largest sideways acceleration: (0\.\d\d) g at .{5,40}\(06:01:5", seen)
    # Gravity gives sin 30.5° = 0.51 g. The swing adds 0.004 g for each metre above the roll axis, 25 to 50 m.
    assert 0.60 < float(found[1]) < 0.71 and f"Sideways on the cargo {found[1]} g" in seen


def test_rows_that_were_marked_as_empty_are_named_at_the_hardest_drop(log):
    bridge = Bridge(FAST_FERRY, log=log)
    bridge.order(SetSeats(empty_rows=["front row"]))
    bridge.sail(20, hz=5)
    bridge.voyage.stop()
    log.flush()
    assert re.search(
        "Her condition Draught 0.85 m[^S]+Seats marked as empty: front row", words(report(log.path))
    )


def test_one_roll_has_one_figure(casualty):
    assert set(re.findall(r"\b3[01](?:\.\d)?°(?! or more)", words(report(casualty)))) == {"31°"}


def test_a_range_counts_its_own_rolls_and_keeps_the_standing_orders(casualty):
    counts = [
        summarise(*passages(casualty, minutes(*ends))).motions.rolls_past_limit
        for ends in ((0, 2), (2.01, 4))
    ]
    assert [count.number for count in counts] == [3, 2]
    assert "06:00:00 Reyes Standing orders: Call me at 15°." in words(report(casualty, minutes(2, 4)))


def test_a_count_is_not_repeated_by_a_restart_within_the_minute(log):
    write_run(log, 0, 3, lambda minute: {"rolls_past_limit": 2}, ended=False)
    write_run(log, 3, 2, lambda minute: {"rolls_past_limit": 3 if minute == 3 else 0})
    assert summarise(*passages(log.path)).motions.rolls_past_limit == (9, True)


@pytest.mark.long
def test_the_command_gives_the_voyage_and_a_checksum_that_still_holds_afterwards(casualty, tmp_path):
    page = tmp_path / "report.html"
    assert onboard("report", casualty, "--voyage", "042E <Busan>", "--output", page).returncode == 0
    seen = words(page.read_text())
    assert "Voyage 042E <Busan>" in seen and hashlib.sha256(casualty.read_bytes()).hexdigest() in seen


def test_a_log_that_was_cut_off_has_a_checksum_for_its_journal_too(log, tmp_path):
    write_run(log, 0, 5, ended=False)
    copies = [tmp_path / f"saved.db{ending}" for ending in ("", "-wal")]
    for copy in copies:
        shutil.copy(tmp_path / copy.name.replace("saved", "made"), copy)
    seen = words(report(copies[0]))
    assert all(hashlib.sha256(copy.read_bytes()).hexdigest() in seen for copy in copies)


def test_a_log_that_changes_while_it_is_read_has_no_checksum(log):
    write_run(log, 0, 5, ended=False)
    checksum = Checksum(log.path)
    log.command(START + 301, Remark(text="Later."))
    log.flush()
    assert checksum.sums() == []


def test_the_account_of_her_turn_agrees_with_the_table_and_passes_no_verdict(log):
    write_run(
        log, 0, 40, lambda m: {"heading_deg": 100 + 20 * min(max(m - 18, 0), 4)}, [("roll-risk", 20, 30)]
    )
    seen = words(report(log.path))
    assert "She was on 140° at 20.0 kn when the event began, and on 180° at 20.0 kn when it ended." in seen
    assert "altering at 06:19:00, 60 s before the event began" in seen and "06:19:00 Ship Altering" in seen
    assert not re.search("as advised|was advised|against the", seen)


def test_a_reminder_to_enter_the_loading_is_no_event(log):
    write_run(log, 0, 20, alerts=[("loading-due", 5, 15)])
    assert find_events(passages(log.path)) == [] and "Enter loading" in words(report(log.path))


def test_a_drill_is_badged_as_a_simulation(log):
    bridge = Bridge(log=log)
    bridge.sail(61, without=["mru"])
    bridge.sail(60, lambda t: [(0, "mru", DRILL)])
    bridge.voyage.stop()
    log.flush()
    assert words(report(log.path)).count("Voyage report SIMULATION") == 1
    assert [passage.mode for passage in passages(log.path)] == ["simulation"]


def test_a_drill_in_a_real_voyage_is_kept_apart_from_it(log):
    drill = {"mode": "simulation", "roll_deg": 35.0}
    write_run(
        log, 0, 90, lambda minute: drill if 30 <= minute < 60 else {"roll_deg": 3.0}, [("roll-limit", 35, 40)]
    )
    found = passages(log.path)
    rolls = [(each.mode, summarise(each).motions.roll.value, len(each.episodes)) for each in found]
    assert rolls == [("live", 3, 0), ("simulation", 35, 1), ("live", 3, 0)]
