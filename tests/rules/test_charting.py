from dataclasses import replace

import pytest

from onboard.commands import EnterSea
from tests.rules.rig import SLIGHT, STORM, Rig
from tests.ships import CONTAINER_SHIP


@pytest.mark.parametrize(("entered", "grace"), [(True, 0), (False, 25)])
def test_a_chart_that_hangs_is_unknown_and_then_a_fault(entered, grace):
    rig = Rig(SLIGHT) if entered else Rig(radar=(2, 9, 290))
    assert rig.sail(30).own.level == "clear"
    rig.holds.add("chart")
    rig.order(EnterSea(systems=[STORM])) if entered else rig.set(radar=(12, 16, 290))
    snapshot = rig.sail(grace)
    assert (snapshot.own.level, snapshot.advice, snapshot.no_advice) == (
        "unknown",
        None,
        "The chart is not ready yet.",
    )
    assert rig.sail(90).alerts == []
    assert rig.sail(35).own.level == "unknown"
    assert "chart (no answer" in rig.alerts["part-failed"].text
    rig.holds.clear()
    assert (rig.sail(12).own.level, list(rig.alerts)) == ("danger", ["roll-risk"])


def test_a_late_chart_of_an_earlier_sea_is_not_shown():
    rig = Rig()
    rig.holds.add("chart")
    rig.order(EnterSea(systems=[SLIGHT]))
    rig.sail(3)
    rig.order(EnterSea(systems=[STORM]))
    (job,) = rig.held
    job.run()
    rig.voyage.finish_job(job)
    assert rig.snapshot.own.level == "unknown"


@pytest.mark.parametrize(
    ("sea", "seconds"),
    [
        ((3.1, 10.2, 293), None),
        ((3.3, 10, 290), 200),
        ((3, 10.5, 290), 200),
        ((3, 10, 298), 200),
        ((4.5, 10, 290), 70),
        ((3, 13, 290), 70),
        ((3, 10, 320), 70),
    ],
)
def test_a_chart_is_drawn_again_soon_after_a_jump_later_after_a_drift_and_else_not(physics, sea, seconds):
    physics.sea = (3, 10, 290)
    rig = Rig()
    rig.sail(179)
    physics.sea = sea
    rig.sail(11)
    assert physics.charts == 1 + (seconds == 70)
    rig.sail(12)
    assert physics.charts == 1 + bool(seconds)


def test_a_new_roll_period_is_charted(physics):
    physics.period = 33
    rig = Rig(STORM, speed=13)
    assert [rig.sail(seconds).own.level for seconds in (110, 20)] == ["clear", "danger"]


def test_a_hazard_that_crashes_is_unknown_is_traced_and_is_tried_again(physics, caplog):
    sound, physics.hazards["roll"] = physics.hazards["roll"], lambda *_: 1 / 0
    rig = Rig(SLIGHT)
    snapshot = rig.sail(5)
    assert (snapshot.own.level, list(rig.alerts)) == ("unknown", ["part-failed"])
    assert "NOT known" in snapshot.advice.reason
    assert "Traceback" in caplog.text
    physics.hazards["roll"] = sound
    assert (rig.sail(60).own.level, rig.alerts) == ("clear", {})


def test_a_job_that_fails_is_traced(physics, caplog):
    physics.period = "text"
    rig = Rig()
    rig.sail(121)
    assert "roll period" in rig.alerts["part-failed"].text
    assert "Traceback" in caplog.text


@pytest.mark.parametrize(
    "stage",
    ["inputs.sensors.Sensors.tick", "state.beliefs.Beliefs.review", "guidance.charting.Charting.follow"],
)
def test_a_stage_that_breaks_leaves_nothing_clear(monkeypatch, caplog, stage):
    rig = Rig(SLIGHT)
    rig.sail(5)
    with monkeypatch.context() as patch:
        patch.setattr(f"onboard.engine.{stage}", lambda *_: 1 / 0)
        snapshot = rig.sail(7)
    assert (snapshot.own.level, snapshot.advice, "part-failed" in rig.alerts) == ("unknown", None, True)
    assert ("fault" in snapshot.no_advice, caplog.text.count("Traceback")) == (True, 1)
    assert (rig.sail(61).own.level, "part-failed" in rig.alerts) == ("clear", False)


def test_the_chart_covers_speeds_that_the_advice_may_not_give(physics):
    roll = physics.hazards["roll"]
    physics.hazards["roll"] = lambda conditions, grid: roll(conditions, replace(grid, speeds=grid.speeds * 3))
    ship = CONTAINER_SHIP.replace("max_speed_kn", "min_speed_kn = 6\nmax_speed_kn")
    snapshot = Rig(STORM, ship, speed=2).sail(15)
    assert (snapshot.own.level, snapshot.advice.order) == ("danger", "Increase to 6 kn, hold 110°")


def test_the_chart_grows_with_a_speed_above_her_files_and_gives_up_on_an_absurd_one():
    rig = Rig(SLIGHT, speed=29)
    assert (rig.sail(10).advice.speed_kn, rig.voyage.chart().speeds_kn[-1]) == (24, 30)
    assert "max_speed_kn" in rig.sail(30, speed=40).no_advice


def test_standing_advice_outlasts_a_short_break_and_not_a_long_one():
    rig = Rig(STORM)
    rig.sail(20)
    assert rig.sail(25, speed=11).advice.action == "change"
    rig.wait(100)
    assert rig.sail(3).advice.action == "change"
    rig.wait(140)
    assert rig.sail(3).advice.action == "hold"
