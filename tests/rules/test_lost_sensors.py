import math
from dataclasses import replace

import pytest

from onboard.commands import Acknowledge, EnterSea
from tests.rules.rig import GENTLE, STORM, Rig, sentence


def inclinometer(t):
    return [("inclinometer", sentence(f"IIXDR,A,{2 * math.sin(t / 4):.2f},D,ROLL"))]


def without(**channels):
    return lambda t: replace(GENTLE(t), **channels)


@pytest.mark.parametrize("own_device", [True, False])
def test_roll_that_stops_is_missed_although_pitch_and_heave_go_on(own_device):
    rig = Rig(motion=without(roll=None), more=inclinometer) if own_device else Rig()
    motion = rig.sail(40).motion
    assert (rig.alerts, motion.roll_sd_deg > 1, motion.heave_sd_m > 0.1, motion.pitch_sd_deg > 0.1) == (
        {},
        True,
        True,
        True,
    )
    snapshot = rig.sail(25, motion=without(roll=None), more=lambda t: ())
    lost = rig.alerts["sensor-lost"]
    assert (lost.priority, lost.text[:37]) == ("warning", "No roll data. Roll alarms cannot work")
    assert (snapshot.motion.roll_sd_deg, snapshot.motion.roll_peak_deg) == (None, None)
    assert snapshot.motion.heave_sd_m > 0.1
    assert [snapshot.validity[each].status for each in ("roll", "pitch")] == ["stale", "good"]


@pytest.mark.parametrize(
    ("channel", "value", "seconds"), [("pitch", None, 8), ("heave", None, 8), ("heave", 0.2, 125)]
)
def test_pitch_or_heave_that_stops_or_sticks_is_a_caution(channel, value, seconds):
    rig = Rig()
    rig.sail(30)
    rig.sail(seconds - 6, motion=without(**{channel: value}))
    assert not rig.alerts
    rig.sail(6)
    assert (rig.alerts["sensor-lost"].priority, rig.alerts["sensor-lost"].text[:8]) == (
        "caution",
        f"No {channel}",
    )


@pytest.mark.parametrize(
    ("silent", "words"),
    [
        ({"motion": None}, "motion"),
        ({"gyro": None, "track": None}, "heading"),
        ({"log_kn": None, "track": None}, "speed"),
    ],
)
def test_what_never_speaks_is_missed_after_a_minute(silent, words):
    rig = Rig(**silent)
    assert not rig.sail(59).alerts
    rig.sail(1)
    assert (rig.alerts["sensor-lost"].priority, f"No {words} data" in rig.alerts["sensor-lost"].text) == (
        "warning",
        True,
    )


@pytest.mark.parametrize(("silent", "priority"), [("gyro", "warning"), ("log_kn", "caution")])
def test_the_ground_track_stands_in_for_a_lost_gyro_or_log(silent, priority):
    rig = Rig(STORM)
    rig.sail(20)
    snapshot = rig.sail(12, **{silent: None})
    assert (snapshot.own.level, rig.alerts["sensor-lost"].priority) == ("danger", priority)


def test_a_sensor_that_returns_and_fails_again_sounds_again():
    rig = Rig()
    rig.sail(20)
    rig.sail(15, motion=None, gyro=None)
    rig.order(Acknowledge(alert="sensor-lost"))
    assert rig.sail(30, gyro=...).alerts[0].state == "acknowledged"
    assert rig.sail(15, gyro=None).alerts[0].state == "unacknowledged"


@pytest.mark.parametrize(("sea", "priority"), [(None, "warning"), (STORM, "caution")])
def test_a_lost_radar_is_a_warning_only_if_it_leaves_no_sea(sea, priority):
    rig = Rig(radar=(6.5, 14, 290), speed=20)
    rig.sail(5)
    if sea:
        rig.order(EnterSea(systems=[sea]))
    rig.sail(890, radar=None)
    assert not rig.alerts
    snapshot = rig.sail(30)
    assert (rig.alerts["sensor-lost"].priority, snapshot.own.level) == (
        priority,
        "clear" if sea else "unknown",
    )
    assert (snapshot.sea is None, rig.voyage.engine.chart is None) == (not sea, not sea)


@pytest.mark.parametrize(
    "text",
    [
        "HETHS,110.0,S",
        "GPVTG,110,T,,M,8,N,,K,S",
        "GPRMC,060000,A,4400.0,N,17000.0,E,8,110,150126,,,S",
        "GPGGA,060000,4400.0,N,17000.0,E,8,9,1,0,M,0,M,,",
        "GPGLL,4400.0,N,17000.0,E,060000,A,S",
    ],
)
def test_a_simulators_sentences_are_not_believed(text):
    snapshot = Rig(gyro=None, track=None, log_kn=None, more=lambda t: [("nav", sentence(text))]).sail(3)
    assert (snapshot.own.heading_deg, snapshot.own.speed_kn, snapshot.own.latitude_deg) == (None, None, None)
    assert "simulator mode" in snapshot.notices[0]
