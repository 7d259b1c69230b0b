import math

import numpy as np
import pytest

from onboard.commands import EnterSea, SetSeats
from onboard.engine.monitors.ride_guard import DROPS_AT_REST
from onboard.facts.advice import CloseAndMake
from onboard.hazards.fast_craft import seat_acceleration
from onboard.nmea import encode
from onboard.readings import Line, Motion
from onboard.ship.seakeeping import planing
from onboard.units import KNOT, G
from tests.rules.rig import REAL, SLIGHT, START, Rig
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
    alone = ferry.ride(20, riding(0.08), speed=26)
    assert (alone.advice.action, alone.own.level, alone.advice.seats[0].state) == ("hold", "unknown", "open")
    assert "Other risks are NOT known. No sea state" in alone.advice.reason


def test_drops_fall_with_speed_about_as_the_tank_tests_show():
    ship, knots = fast_ferry(), np.array([6.0, 12, 18, 26])
    tested = planing.peak_accelerations(ship, 7.5, 1.0, 4.5, knots * KNOT).downward
    ours = knots + DROPS_AT_REST * math.sqrt(ship.length)
    assert ours / ours[-1] == pytest.approx(tested / tested[-1], rel=0.2)


def test_closing_rows_is_offered_and_gives_the_speed_that_was_offered():
    ferry = Ferry()
    advice = ferry.ride(60, riding(0.5, heave=False)).advice
    (offer,) = (fact for fact in advice.reason_facts if isinstance(fact, CloseAndMake))
    assert (offer.rows[0], offer.speed_kn >= advice.speed_kn + 3) == (advice.seats[0].name, True)
    assert f"and make {offer.speed_kn:g} kn" in advice.reason
    ferry.order(SetSeats(empty_rows=list(offer.rows)))
    assert ferry.ride(10, riding(0.5, heave=False)).advice.speed_kn == pytest.approx(offer.speed_kn, abs=1)


@pytest.mark.parametrize(("heave", "is_warned"), [(True, False), (False, True)])
def test_an_easy_ride_that_is_measured_with_heave_outranks_the_formula(
    physics, monkeypatch, heave, is_warned
):
    monkeypatch.setitem(REAL, "vertical_acceleration", seat_acceleration.HAZARD)
    physics.hazards = {"vertical_acceleration": seat_acceleration.assess}
    ferry = Ferry(heading=0)
    ferry.ride(30, riding(0.1, heave))
    ferry.order(EnterSea(systems=["hs=1,tp=5.5,from=0"]))
    ferry.ride(30, riding(0.1, heave))
    assert ("vertical-acceleration" in ferry.alerts) == is_warned


def test_a_sea_that_rises_fast_is_warned_of_sooner_than_a_steady_one():
    for before, is_warned in ((0.24, False), (0.05, True)):
        ferry = Ferry()
        ferry.ride(100, riding(before))
        ferry.ride(50, riding(0.24))
        assert ("vertical-acceleration" in ferry.alerts) == is_warned


@pytest.mark.parametrize("rms_g", [0.2, 0.235])
def test_while_she_is_held_back_the_worst_row_shows_the_speed_that_the_advice_names(rms_g):
    ferry = Ferry()
    slow = ferry.ride(60, riding(0.29)).advice.speed_kn
    advice = ferry.ride(160, riding(rms_g), speed=slow).advice
    assert f"no more than {slow:g} kn" in advice.reason
    assert min(seat.limit_speed_kn for seat in advice.seats) == slow
