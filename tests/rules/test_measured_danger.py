import json
import math
from dataclasses import replace
from functools import partial

import numpy as np
import pytest

from onboard.advice.course import Course
from onboard.commands import EnterSea, SetLoading
from onboard.engine.checkpoint import Checkpoint
from onboard.engine.guidance.evidence.memory import Evidence
from onboard.engine.guidance.evidence.seen import Seen
from onboard.nmea import encode
from onboard.readings import Motion
from onboard.units import KNOT, G
from tests.rules.rig import GENTLE, SLIGHT, STORM, Rig, parametric, rolling
from tests.ships import FAST_FERRY


def rolled_heavily(**how):
    rig = Rig(SLIGHT, **how)
    rig.sail(30)
    rig.sail(30, motion=rolling(24))
    rig.sail(10, motion=GENTLE)
    return rig


def test_a_heavy_roll_marks_her_course_for_an_hour_even_across_a_restart():
    rig = rolled_heavily()
    before = rig.snapshot
    assert (before.own.level, before.advice.reason[:20]) == ("danger", "Danger of heavy roll")
    assert rig.restart().advice == before.advice
    rig.order(EnterSea(systems=[SLIGHT]))
    rig.wait(3500)
    assert [rig.sail(seconds).own.level for seconds in (5, 100)] == ["danger", "clear"]


@pytest.mark.parametrize(
    ("heading", "speed", "marked"),
    [(120, 9, True), (100, 7, True), (110, 10, True), (140, 8, False), (110, 11, False), (110, 5, False)],
)
def test_a_mark_covers_the_courses_near_it(heading, speed, marked):
    assert (rolled_heavily().sail(25, heading=heading, speed=speed).own.level == "danger") == marked


@pytest.mark.parametrize(("gm", "level"), [(1.5, "danger"), (2.5, "clear")])
def test_only_another_loading_lifts_it(gm, level):
    assert rolled_heavily().order(SetLoading(draught_m=13.5, gm_m=gm)).own.level == level


def test_roll_that_is_dying_down_does_not_mark_the_course_that_she_fled_to():
    rig = Rig(STORM, motion=rolling(24))
    rig.sail(90)
    assert rig.told in rig.alerts["roll-limit"].text
    assert rig.sail(280, speed=16).own.level == "clear"
    assert rig.sail(60).own.level == "danger"


def test_entering_a_calm_sea_neither_lowers_a_measured_alarm_nor_clears_her_course():
    rig = Rig(STORM, motion=parametric(10))
    rig.sail(170)
    assert rig.alerts["parametric-onset"].priority == "alarm"
    assert rig.order(EnterSea(systems=[SLIGHT])).own.level == "danger"
    assert (rig.sail(320).own.level, rig.alerts["parametric-onset"].priority) == ("danger", "alarm")


@pytest.mark.parametrize("sea", [None, SLIGHT, STORM])
def test_a_slight_onset_is_a_warning_whatever_is_predicted(sea):
    rig = Rig(sea, motion=parametric(7))
    rig.sail(170)
    assert rig.alerts["parametric-onset"].priority == "warning"


def test_an_onset_that_has_died_down_does_not_become_an_alarm_when_danger_is_predicted():
    rig = Rig(SLIGHT, motion=parametric(7))
    rig.sail(170)
    rig.sail(40, motion=parametric(1.5))
    rig.order(EnterSea(systems=[STORM]))
    assert (rig.sail(15).own.level, rig.alerts["parametric-onset"].priority) == ("danger", "warning")


def chance(rig, heading, speed):
    chart = rig.voyage.chart()
    return chart.hazards["roll"].chance[chart.headings_deg.index(heading)][chart.speeds_kn.index(speed)]


@pytest.mark.parametrize(("degrees", "raised"), [(2, False), (17, True)])
def test_a_roll_larger_than_foreseen_raises_the_chance_on_courses_like_hers(physics, degrees, raised):
    sound = physics.hazards["roll"]
    physics.hazards["roll"] = lambda *given: replace(sound(*given), chance=np.full(given[1].shape, 0.06))
    rig = Rig(SLIGHT, motion=rolling(degrees))
    rig.sail(200)
    assert (chance(rig, 110, 8) > 0.15, "roll-risk" in rig.alerts) == (raised, raised)
    assert (chance(rig, 110, 8) > chance(rig, 130, 8) > chance(rig, 150, 8)) == raised
    assert chance(rig, 20, 8) == chance(rig, 110, 20) == 0.06
    before = chance(rig, 110, 8)
    rig.sail(150, motion=GENTLE)
    rig.restart()
    assert chance(rig, 110, 8) == before


def test_one_roll_of_half_her_limit_is_no_danger_where_the_usual_roll_is_small(physics):
    """Near resonance most half hours are quiet and a few are not, and the chance already allows for that."""
    sound = physics.hazards["roll"]
    physics.hazards["roll"] = lambda *given: replace(sound(*given), chance=np.full(given[1].shape, 0.03))
    rig = Rig(SLIGHT, motion=rolling(10))
    rig.sail(200)
    assert 0.04 < chance(rig, 110, 8) < 0.08
    assert "roll-risk" not in rig.alerts


def test_parametric_roll_that_stopped_at_half_her_limit_leaves_a_caution_and_an_order():
    rig = Rig(SLIGHT, motion=parametric(10))
    assert rig.sail(170).own.level == "danger"
    after = rig.sail(270, motion=GENTLE)
    assert (after.own.level, after.advice.action) == ("caution", "change")


@pytest.mark.parametrize(("kind", "lowered"), [("parametric_roll", False), ("synchronous_roll", True)])
def test_a_long_quiet_ride_lowers_the_chance_of_forced_roll_but_never_of_parametric_roll(
    physics, kind, lowered
):
    sound = physics.hazards["roll"]

    def likely(conditions, grid):
        found, everywhere = sound(conditions, grid), partial(np.full, grid.shape)
        return replace(
            found,
            value=everywhere(17.0),
            severity=everywhere(1.05),
            chance=everywhere(0.2),
            kind=everywhere(kind),
            level=everywhere(3, np.int8),
        )

    physics.hazards["roll"] = physics.hazards["cargo_acceleration"] = likely
    rig = Rig(STORM)
    assert (rig.sail(900).own.level, chance(rig, 110, 8)) == ("danger", 0.2)
    assert rig.sail(400).own.level == ("caution" if lowered else "danger")
    assert chance(rig, 200, 8) == 0.2
    assert rig.sail(30, motion=rolling(24)).own.level == "danger"


def slamming(drop_g, offset=0.0):
    def lines(t):
        return [("tss", encode.tss1(Motion(0.02 * math.sin(t), 0, 0, offset - drop_g * G * (t == 20), 0)))]

    return {"motion": None, "more": lines, "ship": FAST_FERRY}


@pytest.mark.parametrize("offset", [0, G])
def test_a_drop_is_an_alarm_whether_or_not_the_accelerometer_holds_gravity(offset):
    rig = Rig(**slamming(1.3, offset))
    assert not rig.sail(20).alerts
    snapshot = rig.sail(6)
    assert (rig.alerts["vertical-acceleration"].priority, snapshot.motion.points[0].vertical_g) == (
        "alarm",
        1.3,
    )
    assert any("gravity" in notice for notice in snapshot.notices) == bool(offset)


@pytest.mark.parametrize(
    ("heading", "speed", "marked"), [(110, 28, True), (150, 15, True), (110, 10, False), (170, 15, False)]
)
def test_a_drop_marks_every_higher_speed_too(heading, speed, marked):
    rig = Rig(SLIGHT, speed=15, **slamming(1.3))
    rig.sail(25)
    assert (rig.sail(25, heading=heading, speed=speed).own.level == "danger") == marked


def test_acceleration_above_the_prediction_scales_it_until_the_sea_changes():
    rig = Rig(SLIGHT, motion=lambda t: replace(GENTLE(t), pitch=0, heave=2.5 * math.sin(0.7 * t)))
    assert rig.sail(500).motion.acceleration_scale == 1
    snapshot = rig.sail(60)
    assert snapshot.motion.acceleration_scale == pytest.approx(
        math.hypot(0.589, 0.15) / math.hypot(0.2, 0.15), rel=0.05
    )
    assert (
        rig.restart().motion.acceleration_scale
        == rig.sail(5).motion.acceleration_scale
        == snapshot.motion.acceleration_scale
    )
    rig.order(EnterSea(systems=["hs=3,tp=9,from=290"]))
    assert rig.sail(5).motion.acceleration_scale == 1


def test_a_danger_that_an_earlier_release_marked_is_still_a_danger():
    rig = Rig(SLIGHT)
    rig.sail(20)
    stored = rig.voyage.engine.checkpoint().model_dump(mode="json")
    mark = {"course": [math.radians(110), 8 * KNOT], "what": "heavy roll", "faster_too": False}
    stored["guidance"]["marks"] = [mark | {"time": rig.voyage.engine.time}]
    stored["guidance"]["advice"] |= {"unclear_at": 5.0, "steady": [1.0, 4.0]}
    rig.restart(Checkpoint.model_validate_json(json.dumps(stored)))
    assert rig.sail(20).own.level == "danger"


def test_a_roll_that_she_made_counts_against_a_limit_that_is_lowered_later():
    evidence = Evidence()
    evidence.follow_limit(math.radians(20))
    evidence.add(Seen(0, Course(0, 5), 0.6))
    evidence.follow_limit(math.radians(10))
    assert evidence.seen[0].share == pytest.approx(1.2)


@pytest.mark.parametrize(
    ("hours", "sea", "added"),
    [(3, "hs=6,from=0", 0.12), (3, "hs=5,from=0", 0), (3, "hs=7,from=40", 0), (7, "hs=7,from=0", 0)],
)
def test_a_parametric_alarm_counts_against_that_course_while_the_sea_stays(physics, hours, sea, added):
    rig, evidence, course = Rig(f"{sea},tp=14", heading=0), Evidence(), Course(0, 4)
    rig.sail(10)
    evidence.add(Seen(0, course, 0.4, raised_alarm=True, sea=(7.0, 0.0)))
    chart = evidence.over(3600 * hours, rig.voyage.engine.chart)
    assert chart.layer("roll").map.chance[chart.cell(*course)] == pytest.approx(added)
