import pytest

from onboard.commands import EnterSea
from tests.rules.rig import SLIGHT, STORM, Rig


def test_an_entry_that_the_radar_disproves_hides_no_danger_and_does_not_return():
    rig = Rig(SLIGHT, radar=(6.5, 14, 290))
    snapshot = rig.sail(330)
    assert (snapshot.sea.source, snapshot.own.level, rig.alerts["sea-mismatch"].priority) == (
        "manual",
        "danger",
        "caution",
    )
    rig.restart()
    snapshot = rig.sail(930, radar=None)
    assert (snapshot.sea, snapshot.own.level) == (None, "unknown")


def test_an_entry_leads_for_an_hour_and_is_then_the_fallback():
    rig = Rig(STORM)
    rig.wait(3560)
    assert rig.sail(20, radar=(6, 14, 290)).sea.source == "manual"
    assert rig.sail(40).sea.source == "radar"
    assert rig.wait(1000).sea.source == "manual"


def test_a_standing_sea_is_charted_alone():
    rig = Rig(radar=(6.5, 14, 290))
    rig.order(EnterSea(systems=[SLIGHT], standing=True))
    assert (rig.sail(330).own.level, list(rig.alerts)) == ("clear", ["sea-mismatch"])
    rig.second += 7 * 3600
    assert rig.restart().sea.hs_m == 2


def test_a_withdrawn_sea_takes_the_chart_with_it():
    rig = Rig(SLIGHT)
    assert rig.sail(3).own.level == "clear"
    snapshot = rig.order(EnterSea(systems=[]))
    assert (snapshot.own.level, snapshot.advice, rig.voyage.engine.chart) == ("unknown", None, None)


def test_a_sea_from_motions_goes_stale_and_survives_a_restart_until_then(physics):
    rig = Rig()
    physics.sea = (6.5, 14, 290)
    assert rig.sail(70).own.level == "danger"
    physics.sea = None
    assert rig.restart().own.level == "danger"
    assert rig.wait(2600).sea.source == "motions"
    assert rig.wait(120).sea is None


def test_a_sea_that_is_not_renewed_says_its_age_and_does_not_end_the_warning(physics):
    physics.sea = (6.5, 14, 290)
    rig = Rig()
    rig.sail(80)
    physics.sea = None
    assert any("15 min old" in notice for notice in rig.sail(950).notices)
    rig.wait(2000)
    rig.restart()
    assert (rig.sail(200).sea, rig.alerts["roll-risk"].priority) == (None, "warning")
    assert "can no longer be checked" in rig.alerts["roll-risk"].text
    rig.order(EnterSea(systems=[SLIGHT]))
    rig.sail(100)
    assert "roll-risk" not in rig.alerts


def test_a_third_source_does_not_hide_the_danger_that_the_second_shows(physics):
    physics.sea = (6.5, 14, 290)
    rig = Rig("hs=6.5,tp=14,from=110")
    assert rig.sail(70).own.level == "danger"
    assert rig.sail(60, radar=(6.5, 14, 200)).own.level == "danger"


@pytest.mark.parametrize(("sea", "level"), [((6.5, 14, 20), "clear"), ((6.5, 14, 20, 290), "danger")])
def test_each_direction_that_the_motions_leave_open_is_charted(physics, sea, level):
    physics.sea = sea
    assert Rig().sail(70).own.level == level


@pytest.mark.parametrize(("hs", "speed", "level"), [(6.5, 8, "unknown"), (6.5, 16, "clear"), (2, 8, "clear")])
def test_a_radar_with_no_direction_is_used_for_what_holds_from_any(hs, speed, level):
    snapshot = Rig(radar=(hs, 14, None), speed=speed).sail(20)
    assert (snapshot.sea.hs_m, snapshot.sea.from_within_deg, snapshot.own.level) == (hs, 180, level)
    assert any("no direction" in notice for notice in snapshot.notices)


def test_her_motions_give_such_a_radar_its_direction(physics):
    physics.sea = (6, 14, 290)
    snapshot = Rig(radar=(6.5, 14, None)).sail(620)
    assert (snapshot.sea.source, snapshot.sea.from_deg, snapshot.own.level) == ("radar", 290, "danger")
