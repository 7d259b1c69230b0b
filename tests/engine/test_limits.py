import math

import pytest

from onboard.nmea import encode
from onboard.readings import Line, Motion
from onboard.units import G
from tests.bridge import START, Bridge
from tests.ships import CONTAINER_SHIP, FAST_FERRY


def test_roll_past_the_limit_is_reported_on_the_very_sample():
    bridge = Bridge()
    for step, roll in enumerate([4, 8, 12, 16, 19.9, 20.1]):
        assert not bridge.alerts
        bridge.voyage.feed(
            Line(START + step / 10, "mru", encode.psxn23(Motion(-math.radians(roll), 0, 0), 0))
        )
    assert [(alert.id, alert.priority) for alert in bridge.reported[-1].alerts] == [("roll-limit", "alarm")]


def test_an_inclinometers_amplitude_counts_as_roll():
    bridge = Bridge()
    bridge.voyage.feed(Line(START, "inclinometer", encode.sentence("IIHRM,1.0,25.0,23.0,18.0,A,,,,,")))
    assert "23°" in bridge.alerts["roll-limit"].text


@pytest.mark.parametrize(("amplitude", "raised"), [(0.5, False), (5.0, True)])
def test_rms_vertical_acceleration_is_that_of_the_heave(amplitude, raised):
    bridge = Bridge()
    snapshot = bridge.sail(
        240, hz=5, motion=lambda t: Motion(0.01 * math.sin(t), 0, amplitude * math.sin(0.7 * t))
    )
    for point in snapshot.motion.points:
        assert point.vertical_g == pytest.approx(amplitude * 0.49 / G / math.sqrt(2), rel=0.06)
    assert ("vertical-acceleration" in bridge.alerts) == raised


@pytest.mark.parametrize(("drop_g", "raised"), [(0.9, False), (1.1, True)])
def test_a_fast_craft_alarms_on_one_drop_past_one_g(drop_g, raised):
    def sensor(t):
        drops = [-drop_g * G if (t, i) == (20, 3) else 0.0 for i in range(10)]
        return [
            (i / 10, "tss", encode.tss1(Motion(0.02 * math.sin(t), 0, 0, a, 0))) for i, a in enumerate(drops)
        ]

    bridge = Bridge(FAST_FERRY)
    snapshot = bridge.sail(30, extra=sensor, without=("mru",))
    assert snapshot.motion.points[0].vertical_g == pytest.approx(drop_g, abs=0.01)
    assert [alert.priority for alert in snapshot.alerts] == ["alarm"] * raised


def test_drops_near_one_g_are_counted_once_each_and_a_slow_sensor_is_named():
    def sensor(t):
        falls = [-0.85 * G if t % 10 == 5 and i in (3, 4, 5) else 0.1 for i in range(10)]
        return [
            (i / 10, "tss", encode.tss1(Motion(0.02 * math.sin(t), 0, 0, a, 0))) for i, a in enumerate(falls)
        ]

    snapshot = Bridge(FAST_FERRY).sail(30, extra=sensor, without=("mru",))
    assert (snapshot.motion.points[0].drops, snapshot.alerts) == (3, [])
    assert any("accelerometer sends at 10 Hz" in notice for notice in snapshot.notices)


def test_acceleration_is_carried_from_where_the_sensor_is():
    ship = CONTAINER_SHIP + "[motion_sensor]\nx_m = 300\n"
    snapshot = Bridge(ship).sail(
        200, hz=5, motion=lambda t: Motion(0.01 * math.sin(t), 0.01 * math.sin(0.7 * t), 0)
    )
    bow, bridge = snapshot.motion.points
    assert (bow.vertical_g, bridge.vertical_g) == (
        0,
        pytest.approx(225 * 0.0049 / G / math.sqrt(2), rel=0.06),
    )


def test_a_prediction_that_proves_too_low_is_scaled_up_and_says_so():
    bridge = Bridge(sea="hs=3,tp=12,from=100")
    bridge.sail(5)
    predicted = bridge.voyage.chart().hazards["vertical_acceleration"].value[10][20]
    snapshot = bridge.sail(590, hz=2, motion=lambda t: Motion(0.01 * math.sin(t), 0, 2.5 * math.sin(0.7 * t)))
    scale = snapshot.motion.acceleration_scale
    scaled = bridge.voyage.chart().hazards["vertical_acceleration"].value[10][20]
    assert scale > 1.5
    assert scaled == pytest.approx(scale * predicted, rel=0.05)
    assert f"{scale:.1f} times" in bridge.alerts["chart-understating"].text


def parametric(t):
    amplitude = min(math.radians(1) * math.exp(t / 60), math.radians(15))
    return Motion(amplitude * math.sin(math.tau * t / 27), 0.02 * math.sin(2 * math.tau * t / 27), 0)


def test_parametric_roll_is_caught_with_no_sea_state_and_told_what_to_do():
    bridge = Bridge()
    assert bridge.sail(170, motion=parametric).sea is None
    assert "Alter course" in bridge.alerts["parametric-onset"].text


def test_a_danger_that_is_measured_overrules_a_clear_chart():
    bridge = Bridge(sea="hs=1,tp=8,from=0")
    assert bridge.sail(30, motion=parametric).advice.action == "hold"
    snapshot = bridge.sail(140, motion=parametric)
    assert (snapshot.own.level, snapshot.advice.action) == ("danger", "change")
    assert "parametric roll, measured here" in snapshot.advice.reason
