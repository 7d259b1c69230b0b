import math

import numpy as np
import pytest

from onboard.engine.monitors.ride_guard import DROPS_AT_REST
from onboard.nmea import encode
from onboard.readings import Line, Motion
from onboard.ship import planing
from onboard.units import KNOT, G
from tests.rules.rig import SLIGHT, START, Rig
from tests.ships import FAST_FERRY, fast_ferry

OMEGA = 2.5


def riding(rms_g, heave=True):
    """Regular waves, at 5 Hz, that give about this RMS acceleration at her front row."""
    metres = rms_g * G * math.sqrt(2) / OMEGA**2

    def sentence(t):
        wave = metres * math.sin(OMEGA * t)
        roll = 0.03 * math.sin(t)
        return encode.psxn23(
            Motion(roll, 0.002 * math.sin(t), wave) if heave else Motion(roll, wave / 9, None), None
        )

    return sentence


class Ferry(Rig):
    def __init__(self, sea=None, **sensors):
        super().__init__(sea, FAST_FERRY, motion=None, speed=26, **sensors)

    def ride(self, seconds, sentence, **sensors):
        for _ in range(seconds):
            second = self.second
            for step in range(1, 6):
                time = second + step / 5 - 0.1
                if step == 3:
                    self.set(**sensors)
                    for source, text in self._sentences(second):
                        self.voyage.feed(Line(START + time, source, text))
                self.voyage.feed(Line(START + time, "mru", sentence(time)))
            self.second += 1
            self.voyage.advance(START + self.second)
            self._finish_jobs()
        return self.snapshot


@pytest.mark.parametrize("sea", [None, SLIGHT])
@pytest.mark.parametrize("heave", [True, False])
def test_she_is_warned_and_given_a_speed_before_any_hard_drop_whatever_the_chart_says(sea, heave):
    ferry = Ferry(sea)
    ferry.ride(60, riding(0.15, heave))
    assert "vertical-acceleration" not in ferry.alerts
    advice = ferry.ride(60, riding(0.33, heave)).advice
    alert = ferry.alerts["vertical-acceleration"]
    assert (alert.priority, advice.action, advice.heading_deg) == ("warning", "change", 110)
    assert 5 <= advice.speed_kn < 20
    assert alert.text.startswith(f"{advice.order}. Hard drops are coming")
    assert advice.seats[0].state == "closed"


def test_she_is_told_when_she_can_speed_up_and_is_then_left_alone():
    ferry = Ferry()
    slow = ferry.ride(60, riding(0.33)).advice.speed_kn
    held = ferry.ride(120, riding(0.2), speed=slow).advice
    assert (held.action, f"no more than {slow:g} kn" in held.reason) == ("hold", True)
    eased = ferry.ride(200, riding(0.05)).advice
    assert (eased.action, "more speed, up to 26 kn" in eased.reason) == ("hold", True)
    assert ferry.ride(20, riding(0.08), speed=26).advice is None


def test_drops_fall_with_speed_about_as_the_tank_tests_show():
    ship, knots = fast_ferry(), np.array([6.0, 12, 18, 26])
    tested = planing.peak_accelerations(ship, 7.5, 1.0, 4.5, knots * KNOT).downward
    ours = knots + DROPS_AT_REST * math.sqrt(ship.length)
    assert ours / ours[-1] == pytest.approx(tested / tested[-1], rel=0.2)
