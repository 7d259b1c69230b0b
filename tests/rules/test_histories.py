"""Random histories of sensors, entries, jobs and restarts, and what must hold through all of them."""

import random
from contextlib import closing, suppress

import pytest

from onboard.commands import Acknowledge, EnterSea, SetIntention, SetLoading
from onboard.errors import InputError
from onboard.logbook import folder
from onboard.logbook.writer import LogWriter, Retention
from onboard.service.playback.replay import replay_files
from tests.bridge import START
from tests.rules.rig import GENTLE, SLIGHT, STORM, Rig, parametric, rolling

SEEDS, STEPS = range(12), 24
SENSORS = [
    *({name: state} for name in ("gyro", "track", "log_kn") for state in (None, ..., ...)),
    *({"motion": each} for each in (None, GENTLE, GENTLE, rolling(24), parametric(12), lambda t: GENTLE(3))),
    *({"radar": each} for each in (None, (2, 9, 290), (6.5, 14, 290), (6.5, 14, None))),
    *({"speed": knots} for knots in (3, 8, 11, 18)),
    *({"heading": degrees} for degrees in (20, 110, 140)),
    {"gyro": 20},
]
ENTRIES = [
    *(EnterSea(systems=systems) for systems in ([SLIGHT], [STORM], [STORM], [])),
    *(SetLoading(draught_m=13.5, gm_m=gm) for gm in (1.1, 1.5, 2.5)),
    SetIntention(speed_cap_kn=11),
    SetIntention(heading_deg=110, speed_kn=8),
    *(Acknowledge(alert=alert) for alert in ("roll-risk", "roll-limit", "sensor-lost")),
]


def history(seed, *extra):
    """Steps of an event and the seconds that follow it."""
    draw = random.Random(seed)
    kinds = ["sensors"] * 5 + ["entry"] * 3 + ["silence", *extra]
    for _ in range(STEPS):
        kind = draw.choice(kinds)
        yield kind, draw.choice(ENTRIES if kind == "entry" else SENSORS), draw.choice([1, 3, 12, 30, 45])


def play(rig, kind, what, seconds):
    if kind == "sensors":
        rig.set(**what)
    elif kind == "entry":
        with suppress(InputError):  # There is no such alert just now.
            rig.order(what)
    elif kind == "silence":
        rig.wait(10 * seconds)
    return rig.sail(seconds)


def outcome(snapshot):
    alerts = [(alert.id, alert.priority, alert.state) for alert in snapshot.alerts]
    return snapshot.own.level, snapshot.advice and (snapshot.advice.action, snapshot.advice.order), alerts


@pytest.mark.parametrize("seed", SEEDS)
def test_nothing_is_clear_unless_all_that_it_rests_on_is_valid_and_current(physics, seed):
    rig, sound, last_sea = Rig(SLIGHT), physics.hazards["roll"], None
    for kind, what, seconds in history(seed, "hang", "hang", "fail", "restart"):
        if kind == "hang":
            rig.holds ^= {"chart"}
        elif kind == "fail":
            physics.hazards["roll"] = (lambda *_: 1 / 0) if physics.hazards["roll"] is sound else sound
        elif kind == "restart":
            rig.restart()
        snapshot, now = play(rig, kind, what, seconds), START + rig.second
        sea, last_sea = last_sea, snapshot.sea
        if snapshot.own.level != "clear":
            continue
        chart, heard = (
            rig.voyage.engine.chart,
            {line.source for line in rig.lines[-200:] if now - line.time < 30},
        )
        assert heard & {"gyro", "gps"} and heard & {"log", "gps"}
        assert not any(layer.failure for layer in chart.layers)
        assert chart.conditions.ship.gm == snapshot.roll_period.declared_gm_m
        assert {snapshot.validity[each].status for each in ("sea", "chart", "advice")} <= {"good", "suspect"}
        if (kind == "entry" and snapshot.sea.source == "manual") or (
            sea and sea.hs_m == snapshot.sea.hs_m and seconds >= 30
        ):
            assert chart.conditions.sea.hs == pytest.approx(snapshot.sea.hs_m, rel=0.18)


@pytest.mark.parametrize("seed", SEEDS)
def test_no_prediction_lowers_a_measured_alarm(seed):
    blind, told = Rig(motion=parametric(12)), Rig(STORM, motion=parametric(12))
    for step in [("sensors", {}, 170), *history(seed)]:
        kind, what, seconds = step
        unheard = isinstance(what, EnterSea) or (kind == "sensors" and "radar" in what)
        play(blind, *(("sensors", {}, seconds) if unheard else step))
        play(told, *step)
        for alert in ("roll-limit", "parametric-onset"):
            measured, shown = (rig.alerts.get(alert) for rig in (blind, told))
            assert not measured or measured.priority != "alarm" or shown.priority == "alarm"
            assert bool(shown) == bool(measured)


@pytest.mark.parametrize("seed", SEEDS)
def test_another_source_of_sea_never_lowers_a_level(physics, seed):
    draw = random.Random(seed)
    rig, level = Rig(heading=draw.choice([110, 200]), speed=draw.choice([8, 8, 18])), "clear"
    for source in draw.sample(["entry", "radar", "motions"], 3):
        # Heights of 3.8 and 4.2 m agree with each other, and lie on either side of the danger.
        hs, direction = draw.choice([2, 3.8, 4.2, 4.2, 6.5]), draw.choice([20, 290, 290])
        if source == "entry":
            rig.order(EnterSea(systems=[f"hs={hs},tp=14,from={direction}"]))
        elif source == "radar":
            rig.set(radar=(hs, 14, direction))
        else:
            physics.sea = (hs, 14, direction)
        before, level = level, rig.sail(90).own.level
        assert level == "danger" or before != "danger"


@pytest.mark.parametrize("seed", SEEDS)
def test_a_restart_changes_no_advice(seed):
    steady, restarted = Rig(STORM), Rig(STORM)
    for step in history(seed, "restart", "restart"):
        if step[0] == "restart":
            restarted.restart()
        assert outcome(play(restarted, *step))[:2] == outcome(play(steady, *step))[:2]


@pytest.mark.parametrize("seed", SEEDS)
def test_a_log_replays_as_it_ran_and_so_does_the_file_after_a_rotation(tmp_path, seed):
    path = tmp_path / "v.db"
    with closing(LogWriter(path, Retention(rotate_days=1e-6))) as log:
        rig = Rig(STORM, log=log)
        for number, step in enumerate(history(seed)):
            play(rig, *step)
            if number == STEPS // 2:
                rig.sail(60 - rig.second % 60)
                log.flush()
                log.rotate_and_prune()
                rotated_at = len(rig.reported)
        rig.voyage.stop()
    (old,) = folder.rotated(path)

    def each_minute(snapshots):
        return {each.time: outcome(each) for each in snapshots if each.time.endswith("00Z")}

    assert each_minute(replay_files([old], None)) == each_minute(rig.reported[:rotated_at])
    again = each_minute(replay_files([path], None))
    assert {time: again[time][:2] for time in each_minute(rig.reported[rotated_at:])} == {
        time: each[:2] for time, each in each_minute(rig.reported[rotated_at:]).items()
    }


def test_a_step_of_the_clock_keeps_every_age():
    rig = Rig(STORM, motion=rolling(24))
    rig.sail(100)
    before = rig.voyage.engine.checkpoint()
    after = before.retimed(START, 5000, START + 5100)
    assert after.guidance.rolls[0].time == before.guidance.rolls[0].time + 5000
    assert after.retimed(START, -5000, START + 100).model_dump() == before.model_dump()
