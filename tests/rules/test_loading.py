import math
from contextlib import closing
from dataclasses import replace

import pytest

from onboard.commands import Acknowledge, SetIntention, SetLoading, SetPhase
from onboard.errors import InputError
from onboard.files.ship.ship_file import build_ship
from onboard.logbook.writer import LogWriter
from onboard.service.playback.replay import replay_files
from tests.bridge import START, ship_files
from tests.rules.rig import SLIGHT, STORM, Rig, rolling
from tests.ships import CONTAINER_SHIP, TRAWLER


def period_at(gm):
    return 27.47 * math.sqrt(1.5 / gm)


def test_a_new_loading_ends_the_measured_period(physics):
    physics.period = 28.9
    rig = Rig(STORM, speed=13)
    assert rig.sail(130).roll_period.source == "measured"
    snapshot = rig.order(SetLoading(draught_m=13.5, gm_m=1.2))
    assert (snapshot.roll_period.source, snapshot.roll_period.value_s, snapshot.own.level) == (
        "loading",
        pytest.approx(30.7, abs=0.1),
        "danger",
    )


@pytest.mark.parametrize(
    ("draught", "gm", "source"),
    [(13.5, 1.5, "measured"), (13.5, 1, "measured"), (12, 1, "loading"), (12, 1.5, "loading")],
)
def test_a_loading_that_repeats_the_last_or_declares_the_measured_gm_keeps_it(physics, draught, gm, source):
    physics.period = period_at(1)
    rig = Rig()
    rig.sail(125)
    assert rig.alerts["gm-mismatch"].priority == "warning"
    assert rig.order(SetLoading(draught_m=draught, gm_m=gm)).roll_period.source == source


def test_an_estimate_begun_before_a_new_loading_is_not_used(physics):
    physics.period = 28.9
    rig = Rig()
    rig.holds.add("roll period")
    rig.sail(125)
    rig.order(SetLoading(draught_m=13.5, gm_m=3))
    rig.holds.clear()
    assert rig.sail(2).roll_period.source == "loading"


def test_a_measured_period_survives_a_restart_and_lapses_in_half_a_day(physics):
    physics.period = 28.9
    rig = Rig()
    rig.sail(125)
    physics.period = None
    rig.second += 43_000
    assert rig.restart().roll_period.source == "measured"
    assert rig.wait(300).roll_period.source == "loading"


@pytest.mark.parametrize("approximate", [False, True])
def test_low_stability_stands_when_the_low_gm_is_declared(physics, approximate):
    physics.period, physics.least = period_at(0.3), replace(physics.least, approximate=approximate)
    rig = Rig()
    rig.sail(155)
    assert (rig.alerts["gm-low"].priority, rig.alerts["gm-mismatch"].priority) == ("warning", "warning")
    rig.order(Acknowledge(alert="gm-low"))
    rig.order(SetLoading(draught_m=13.5, gm_m=0.3))
    rig.restart()
    assert rig.wait(1100).stability.margin_m == pytest.approx(-0.2, abs=0.01)
    assert rig.alerts["gm-low"].state == "acknowledged"
    physics.period = None
    rig.order(SetLoading(draught_m=13.5, gm_m=0.6))
    rig.wait(1000)
    assert "gm-low" not in rig.alerts


@pytest.mark.parametrize(
    ("least", "approximate", "gm", "low"),
    [
        (0.5, True, 0.4, True),
        (0.5, False, 0.52, False),
        (2, True, 1.4, True),
        (2, True, 1.6, False),
        (2, False, 1.4, True),
    ],
)
def test_an_entered_gm_is_judged_unless_it_is_no_worse_than_filed_and_the_limit_is_in_doubt(
    physics, least, approximate, gm, low
):
    physics.least = replace(physics.least, gm=least, approximate=approximate)
    rig = Rig()
    assert not rig.sail(35).alerts
    rig.order(SetLoading(draught_m=13.5, gm_m=gm))
    rig.sail(60)
    assert ("gm-low" in rig.alerts) == low


def test_a_falling_gm_warns_before_the_least_and_is_an_alarm_below_it(physics):
    rig, seen = Rig(), {}
    for minute in range(0, 130, 5):
        physics.period = period_at(gm := 1.5 * math.exp(-minute / 100))
        rig.wait(299)
        rig.sail(1)
        for alert in rig.alerts.values():
            seen.setdefault((alert.id, alert.priority), round(gm, 1))
        if minute == 80:
            rig.restart()
    assert seen["gm-low", "warning"] >= 0.7
    assert seen["gm-low", "alarm"] == 0.5
    assert rig.alerts["gm-falling"].priority == rig.alerts["gm-mismatch"].priority == "caution"


def test_a_roll_period_that_is_not_renewed_ages_and_never_eases_an_alarm(physics):
    rig = Rig()
    for minute in range(0, 130, 5):
        physics.period = period_at(1.5 * math.exp(-minute / 100))
        rig.wait(299)
        fresh = rig.sail(1).roll_period
    physics.period = None
    old = rig.wait(4 * 3600)
    assert old.roll_period.high_s - old.roll_period.low_s > 1.5 * (fresh.high_s - fresh.low_s)
    assert old.validity["roll_period"].status == "suspect"
    assert any("last measured" in notice for notice in old.notices)
    assert (rig.wait(9 * 3600).roll_period.source, rig.alerts["gm-low"].priority) == ("loading", "alarm")


def test_her_criteria_are_judged_again_as_soon_as_gm_moves(physics):
    rig = Rig()
    rig.voyage.details()
    rig.sail(110)
    physics.period = period_at(0.3)
    rig.sail(12)
    assert rig.voyage.engine._monitors.stability.report.gm == pytest.approx(0.3, abs=0.01)


@pytest.mark.parametrize(("degrees", "side"), [(7, "starboard"), (-7, "port")])
def test_a_growing_list_is_named_by_its_side_even_across_a_restart(degrees, side):
    rig = Rig()
    rig.sail(400)
    rig.restart()
    rig.sail(480, motion=rolling(2, degrees))
    assert f"° to {side}. It was " in rig.alerts["list-growing"].text


def restarted_with(old, new):
    rig = Rig(SLIGHT)
    rig.order(SetLoading(draught_m=13, gm_m=2.4))
    rig.order(SetIntention(speed_cap_kn=21, barred_deg=[(10, 40)]))
    rig.sail(5)
    rig.ship = CONTAINER_SHIP.replace(old, new)
    before, after = (build_ship(ship_files(text)) for text in (CONTAINER_SHIP, rig.ship))
    snapshot = rig.restart(rig.voyage.engine.checkpoint().for_edited_ship(START + 5, before, after))
    assert (snapshot.sea.hs_m, snapshot.intention.barred_deg) == (2, [(10, 40)])
    return rig


@pytest.mark.parametrize(
    ("old", "new", "gm", "cap", "words"),
    [
        ("[roll]", "# checked\n[roll]", 2.4, 21, None),
        ("13.5\ngm_m = 1.5", "13\ngm_m = 2.4", 2.4, 21, None),
        ("gm_m = 1.5", "gm_m = 1.8", 1.8, 21, "GM 1.8 m"),
        ("breadth_m = 43", "breadth_m = 40", 1.5, 21, "GM 1.5 m"),
        ("max_speed_kn = 24", "max_speed_kn = 20", 2.4, 20, "speed cap"),
    ],
)
def test_an_edited_ship_file_drops_only_what_it_contradicts_and_says_so(old, new, gm, cap, words):
    rig = restarted_with(old, new)
    assert (rig.snapshot.roll_period.declared_gm_m, rig.snapshot.intention.speed_cap_kn) == (gm, cap)
    assert words in rig.alerts["entry-dropped"].text if words else not rig.alerts


def test_a_drop_is_shown_until_the_entry_is_made_again():
    rig = restarted_with("gm_m = 1.5", "gm_m = 1.8")
    rig.restart()
    assert rig.sail(70).alerts[0].id == "entry-dropped"
    assert not rig.order(SetLoading(draught_m=13, gm_m=2.4)).alerts


@pytest.mark.parametrize("filed", [0.32, 0.38])
def test_a_worse_gm_is_low_even_if_she_fails_as_filed_and_going_back_ends_it(physics, filed):
    physics.least = replace(physics.least, gm=0.35, approximate=True)
    rig = Rig(ship=TRAWLER.replace("gm_m = 0.7", f"gm_m = {filed}"))
    assert not rig.sail(35).alerts
    rig.order(SetLoading(draught_m=3.4, gm_m=0.1))
    rig.sail(60)
    assert rig.alerts["gm-low"].priority == "warning"
    rig.order(SetLoading(draught_m=3.4, gm_m=filed))
    rig.wait(1000)
    assert "gm-low" not in rig.alerts


def test_a_measured_gm_far_under_the_filed_one_is_low_even_if_she_fails_as_filed(physics):
    physics.period, physics.least = period_at(0.6), replace(physics.least, gm=2, approximate=True)
    rig = Rig()
    rig.sail(155)
    assert "gm-low" in rig.alerts


def typed(rig, draught, gm, **more):
    """The question or refusal, or None if the loading is taken."""
    try:
        rig.voyage.typed_command(START + rig.second, SetLoading(draught_m=draught, gm_m=gm, **more))
    except InputError as error:
        return str(error)
    return None


@pytest.mark.parametrize(
    ("draught", "gm", "words"),
    [
        (11, 1.5, "draught from 13.5 to 11 m"),
        (13.5, 4, "GM from 1.5 to 4 m"),
        (13.5, 0.7, "GM from 1.5 to 0.7 m"),
    ],
)
def test_a_large_change_of_loading_under_way_is_taken_only_when_it_is_confirmed(draught, gm, words):
    rig = Rig(STORM)
    before = rig.sail(15)
    question = typed(rig, draught, gm)
    assert words in question and question.endswith("send it again.")
    assert rig.snapshot == before
    assert typed(rig, draught, gm, confirmed=True) is None
    assert (rig.snapshot.ship.draught_m, rig.snapshot.roll_period.declared_gm_m) == (draught, gm)


def test_one_question_names_every_doubt_since_one_answer_confirms_them_all():
    rig = Rig(speed=0.3, motion=rolling(12))
    rig.sail(70)
    question = typed(rig, 13.5, 0.15)
    assert "decimal point" in question and "GM from 1.5 to 0.15 m" in question


def test_no_question_is_asked_of_a_small_change_of_the_measured_gm_or_alongside(physics):
    physics.period = period_at(0.8)
    rig = Rig()
    rig.sail(5)
    assert typed(rig, 13, 1.8) is None
    rig.sail(125)
    assert typed(rig, 13, 0.8) is None
    rig.sail(60, speed=0)
    rig.order(SetPhase(phase="alongside"))
    assert typed(rig, 10, 4) is None


def test_a_large_change_that_an_earlier_release_logged_replays_with_no_question(tmp_path):
    with closing(LogWriter(tmp_path / "v.db")) as log:
        rig = Rig(log=log)
        rig.sail(5)
        rig.order(SetLoading(draught_m=11, gm_m=4))
        rig.sail(2)
    assert list(replay_files([tmp_path / "v.db"], None))[-1].roll_period.declared_gm_m == 4
