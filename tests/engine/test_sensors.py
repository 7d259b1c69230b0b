import math

import pytest

from onboard.nmea import encode
from onboard.readings import Motion
from tests.bridge import Bridge, gentle
from tests.wire import checked

SEA = "hs=2,tp=8,from=100"


def test_motion_statistics_match_a_sine_wave():
    motion = Bridge().sail(600).motion
    assert motion.roll_sd_deg == pytest.approx(2 / math.sqrt(2), rel=0.02)
    assert motion.pitch_sd_deg == pytest.approx(0.2 / math.sqrt(2), rel=0.02)
    assert motion.heave_sd_m == pytest.approx(0.3 / math.sqrt(2), rel=0.02)
    assert motion.observed_roll_period_s == pytest.approx(6 * math.pi, rel=0.01)


def test_statistics_forget_what_is_older_than_twenty_minutes():
    bridge = Bridge()
    bridge.sail(100, motion=lambda t: Motion(0.2 * math.sin(t / 3), 0, 0))
    assert bridge.sail(1230).motion.roll_sd_deg == pytest.approx(2 / math.sqrt(2), rel=0.02)


def test_a_single_spike_is_a_sensor_fault_and_not_a_roll():
    bridge = Bridge()
    snapshot = bridge.sail(100, motion=lambda t: Motion(math.radians(40), 0, 0) if t == 50 else gentle(t))
    assert snapshot.alerts == []
    assert snapshot.motion.roll_peak_deg == 2
    assert any("spike" in notice for notice in snapshot.notices)


def test_a_lively_boat_on_a_slow_sensor_is_not_taken_for_spikes():
    snapshot = Bridge().sail(700, hz=1, motion=lambda t: Motion(math.radians(15) * math.sin(1.5 * t), 0, 0))
    assert snapshot.motion.roll_sd_deg == pytest.approx(15 / math.sqrt(2), rel=0.03)
    assert not any("spike" in notice for notice in snapshot.notices)


def test_a_frozen_sensor_is_lost_and_not_a_calm_sea():
    bridge = Bridge()
    bridge.sail(100)
    assert bridge.sail(20, motion=lambda t: gentle(99.5)).motion.roll_sd_deg is None
    assert "frozen" in bridge.alerts["sensor-lost"].text
    assert bridge.sail(30).motion.roll_sd_deg is not None
    assert bridge.alerts["sensor-lost"].state == "rectified"


def test_a_ship_lying_still_in_harbour_raises_nothing():
    assert Bridge().sail(400, speed=0, motion=lambda t: Motion(0.01, 0, 0)).alerts == []


def test_losing_everything_raises_one_alert_and_withdraws_the_advice():
    bridge = Bridge(sea=SEA)
    assert bridge.sail(70).advice
    snapshot = bridge.sail(15, without=("gps", "gyro", "log", "mru"))
    assert [alert.id for alert in snapshot.alerts] == ["sensor-lost"]
    assert (snapshot.advice, snapshot.own.heading_deg, snapshot.own.level) == (None, None, "unknown")
    assert "gyro" in snapshot.no_advice


def test_a_lost_gyro_fails_over_to_the_motion_sensor_and_back():
    bridge = Bridge(sea=SEA)
    assert bridge.sail(40).own.heading_source == "gyro"
    snapshot = bridge.sail(60, without=("gyro",))
    assert (snapshot.own.heading_source, snapshot.alerts) == ("motion-sensor", [])
    assert bridge.sail(40).own.heading_source == "gyro"


def test_two_motion_sensors_are_never_interleaved():
    def listed(t):
        return [(0.25, "spare", encode.psxn23(Motion(gentle(t).roll + math.radians(3), 0.01, t % 2), 0))]

    bridge = Bridge()
    first = bridge.sail(300, extra=listed).motion
    second = bridge.sail(10, extra=listed, without=("mru",)).motion
    assert (first.list_deg, second.list_deg) == pytest.approx((0, 3), abs=0.1)
    assert (first.roll_sd_deg, second.roll_sd_deg) == pytest.approx((1.41, 1.41), abs=0.03)
    assert "sensor-lost" not in bridge.alerts


@pytest.mark.parametrize(("log", "source", "speed"), [(18, "water", 18), (9, "ground", 20)])
def test_the_speed_log_is_believed_within_a_current_of_the_ground_speed(log, source, speed):
    snapshot = Bridge().sail(70, log=log)
    assert (snapshot.own.speed_source, snapshot.own.speed_kn, snapshot.alerts) == (source, speed, [])
    assert any("over ground" in notice for notice in snapshot.notices) == (source == "ground")


def test_a_motion_sensor_that_never_speaks_is_missed():
    bridge = Bridge()
    bridge.sail(70, without=("mru",))
    assert "motion" in bridge.alerts["sensor-lost"].text


def relayed(true, magnetic=""):
    return lambda t: [(0, "speed", checked(f"VWVHW,{true},T,{magnetic},M,20.0,N,,K"))]


@pytest.mark.parametrize(
    ("fields", "heading", "source"),
    [(("70.0",), 70, "gyro"), (("", "70.0"), 70, "uncorrected"), (("0.0", "0.0"), 100, "course")],
)
def test_the_heading_in_vhw_is_used_on_a_ship_with_no_other(fields, heading, source):
    own = Bridge().sail(25, relayed(*fields), without=("gyro", "mru", "log")).own
    assert (own.heading_deg, own.heading_source) == (pytest.approx(heading, abs=0.1), source)


def test_the_heading_in_vhw_is_forgotten_once_a_compass_is_heard():
    bridge = Bridge()
    bridge.sail(2, relayed("250.0"), without=("gyro", "mru"))
    snapshot = bridge.sail(50, relayed("250.0"))
    assert (snapshot.own.heading_deg, snapshot.alerts) == (100, [])
    assert [each.device for each in snapshot.sensors if each.quantity == "heading"] == [
        "gyro/HE",
        "mru/Seatex",
    ]


@pytest.mark.parametrize(("deviation", "alert"), [(45, "sensor-lost"), (0.2, "roll-limit")])
def test_a_sensor_that_states_a_huge_error_is_a_fault_and_not_a_roll(deviation, alert):
    def pashr(t):
        return [(0, "imu", checked(f"PASHR,,100,T,{35 * math.sin(t / 3):.2f},0.1,0,{deviation},0.1,0.1,1,1"))]

    bridge = Bridge()
    bridge.sail(70, pashr, without=("mru",))
    assert list(bridge.alerts) == [alert]


@pytest.mark.parametrize("interval", [10, 30])
def test_a_slow_motion_sensor_is_called_too_slow_for_as_long_as_it_is(interval):
    def slow(t):
        return [(0, "mru", encode.psxn23(gentle(t), None))] * (t % interval == 0)

    bridge = Bridge()
    bridge.sail(2 * interval + 1, slow, without=("mru",))
    for _ in range(7):
        (alert,) = bridge.sail(5, slow, without=("mru",)).alerts
        assert f"too slow: it sends once in {interval} s" in alert.text
        assert "cable" not in alert.text and alert.state == "unacknowledged"
    assert all(alert.state == "rectified" for alert in bridge.sail(70).alerts)


def test_a_source_that_sends_only_noise_is_named():
    def others(t):
        return [(0, "noisy", "\xf8\x80x"), (0, "ais", "!AIVDM,1,1,,A,13aEQuOP00PHiuv,0*07")] * 20

    (notice,) = (each for each in Bridge().sail(10, others).notices if "cannot be read" in each)
    assert "noisy" in notice


def test_the_gyro_is_not_blamed_before_it_has_had_time_to_send():
    bridge = Bridge()
    assert bridge.sail(1, without=["gyro", "gps", "mru"]).no_advice == "Onboard is starting."
    assert "Check the gyro" in bridge.sail(2, without=["gyro", "gps", "mru"]).no_advice
