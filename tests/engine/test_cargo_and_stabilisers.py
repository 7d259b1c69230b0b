"""The live engine with cargo, stabilisers and shallow water."""

import math

import pytest

from onboard.commands import SetDepth, SetLoading, SetStabilisers
from onboard.engine.monitors.cargo_monitor import CargoMonitor
from onboard.engine.state.water_depth import ENTRY_LASTS
from onboard.errors import InputError
from onboard.presenter.entries import stabiliser_choices
from onboard.presenter.readings import ship_gauges
from onboard.readings import Motion
from onboard.ship.cargo.securing import height_over_roll_axis, transverse_g
from tests.bridge import START, Bridge
from tests.ships import CONTAINER_SHIP, container_ship
from tests.wire import checked

WEAKLY_LASHED = CONTAINER_SHIP + '\n[[cargo]]\nname = "bay 10"\nx_m = 250\nz_m = 45\ntransverse_m_s2 = 2.94\n'
FINNED = CONTAINER_SHIP + "\n[roll.fins]\narea_m2 = 30\narm_m = 25\n"


def rolling(degrees, period=20):
    return lambda t: Motion(
        math.radians(degrees) * math.sin(math.tau * t / period),
        0.004 * math.sin(t / 2),
        0.3 * math.cos(t / 2),
    )


def sounding(metres):
    return lambda t: [(0.2, "sounder", checked(f"SDDPT,{metres},0.0"))]


@pytest.mark.parametrize("hz", [1, 10])
def test_the_measured_peak_is_that_of_a_regular_roll(hz):
    ship = container_ship()
    monitor = CargoMonitor(ship)
    for sample in range(100 * hz):
        monitor.on_roll(sample / hz, rolling(15, 13)(sample / hz).roll)
    expected = [
        transverse_g(math.radians(15), 13, height_over_roll_axis(ship, each.z)) for each in ship.cargo
    ]
    assert [each.peak_g for each in monitor.views(100, True)] == pytest.approx(expected, rel=0.02)


def test_cargo_past_its_limit_is_an_alarm_and_shows_on_the_gauge():
    bridge = Bridge(WEAKLY_LASHED)
    assert not bridge.sail(40, motion=rolling(10)).alerts
    gauge = ship_gauges(bridge.sail(40, motion=rolling(15)).motion)[1]
    assert (gauge.name, gauge.figures) == ("Cargo peak", "0.33 of 0.30 g")
    assert list(bridge.alerts) == ["cargo-limit"]
    assert "bay 10" in bridge.alerts["cargo-limit"].text
    assert bridge.sail(10, without=["mru"]).motion.cargo[0].peak_g is None


def test_a_roll_past_its_limit_gives_no_second_alarm_for_the_cargo():
    bridge = Bridge()
    (_, forward) = bridge.sail(40, motion=rolling(28)).motion.cargo
    assert forward.peak_g > forward.limit_g
    assert list(bridge.alerts) == ["roll-limit"]


def test_the_default_limit_follows_the_loading():
    bridge = Bridge()
    before = bridge.snapshot.motion.cargo[0].limit_g
    bridge.order(SetLoading(draught_m=13.5, gm_m=1.5, roll_limit_deg=12))
    assert bridge.snapshot.motion.cargo[0].limit_g < 0.8 * before


def test_a_rolling_bilge_near_the_bottom_is_a_warning_but_a_shallow_channel_is_not():
    bridge = Bridge()
    snapshot = bridge.sail(30, sounding(1.5), speed=10, motion=rolling(0.5))
    assert (snapshot.own.depth_m, snapshot.own.depth_source, snapshot.alerts) == (15, "sounder", [])
    assert not bridge.sail(30, sounding(9), speed=10).alerts
    bridge.sail(30, sounding(5), speed=10, motion=rolling(12))
    assert "under the bilge" in bridge.alerts["bottom-near"].text


@pytest.mark.long
def test_the_shallower_of_the_entry_and_the_sounder_counts_until_the_entry_expires():
    bridge = Bridge()
    with pytest.raises(InputError, match="not below the keel"):
        bridge.order(SetDepth(depth_m=9))
    bridge.order(SetDepth(depth_m=30))
    assert bridge.sail(10, sounding(50)).own.depth_m == 30
    assert bridge.sail(20, sounding(10)).own.depth_m == 23.5
    bridge.voyage.advance(START + ENTRY_LASTS + 10)
    assert bridge.snapshot.own.depth_m is None
    assert "depth" in bridge.alerts["entry-dropped"].text


@pytest.mark.long
def test_entries_of_depth_and_stabilisers_reach_the_chart():
    bridge = Bridge(FINNED, sea="hs=4,tp=16,from=250")
    bridge.sail(5)
    with_fins = bridge.voyage.engine.chart.layer("roll").map.value[10, 20]
    bridge.order(stabiliser_choices(bridge.snapshot)[-1].command)
    assert bridge.sail(5).stabilisers.fins_working == 0
    assert bridge.voyage.engine.chart.layer("roll").map.value[10, 20] > 1.5 * with_fins
    bridge.order(SetDepth(depth_m=25))
    bridge.sail(5)
    assert bridge.voyage.engine.chart.layer("bottom_contact")


def test_only_a_ship_with_stabilisers_takes_their_entry():
    with pytest.raises(InputError, match="no stabilisers"):
        Bridge().order(SetStabilisers(fins_working=0))


@pytest.mark.parametrize(("knots", "is_hidden"), [(20, True), (3, False)])
def test_acting_fins_hide_her_roll_period_and_she_is_told(monkeypatch, knots, is_hidden):
    asked = []
    monkeypatch.setattr(
        "onboard.engine.state.roll_period.estimate_roll_period", lambda *given: asked.append(given)
    )
    bridge = Bridge(FINNED)
    bridge.sail(30, speed=knots)
    bridge.voyage.engine.conclude()
    bridge.sail(1, speed=knots)
    assert bool(asked) != is_hidden
    assert any("cannot be measured" in notice for notice in bridge.snapshot.notices) == is_hidden
