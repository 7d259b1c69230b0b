import time

import pytest

from onboard.commands import EnterSea, SetIntention
from onboard.engine.checkpoint import Checkpoint
from onboard.nmea import encode
from onboard.readings import GroundTrack, Line, Position
from onboard.service.live.voyage_clock import VoyageClock
from onboard.words.sentences import say

NOW = 1_800_000_000.0
HOUR = 3600


def hear_gnss(clock, ahead, seconds=12, running=True):
    for ago in range(seconds, 0, -1):
        time = clock.now() - ago
        stated = time + ahead if running else NOW + ahead
        clock.on_line(Line(time, "gps", encode.rmc(stated, Position(44, 170), GroundTrack(5, 1))))


def system_clock(start):
    began, step = time.monotonic(), [0]
    return (lambda: start + step[0] + time.monotonic() - began), step


@pytest.mark.parametrize("ahead", [5 * HOUR, -1024 * 7 * 24 * HOUR])
def test_gnss_alone_does_not_move_a_clock_that_began_well_but_is_mentioned(ahead):
    clock = VoyageClock(system_clock(NOW)[0])
    hear_gnss(clock, ahead)
    assert clock.correction() is None
    assert ("5 h behind" if ahead > 0 else "7168 days ahead") in say(clock.notice())


def test_a_clock_that_was_never_set_follows_gnss_once_that_has_kept_time():
    clock = VoyageClock(system_clock(0)[0])
    hear_gnss(clock, NOW, running=False)
    assert clock.correction() is None
    hear_gnss(clock, NOW)
    step, witness = clock.correction()
    assert (step, witness) == (pytest.approx(NOW, abs=1), "GNSS")
    clock.step(step)
    assert (clock.correction(), clock.notice()) == (None, None)


def test_a_clock_behind_the_log_follows_the_system_clock_when_that_is_set():
    system, step = system_clock(NOW - HOUR)
    clock = VoyageClock(system)
    clock.start_after(NOW)
    assert clock.now() > NOW
    assert clock.correction() is None
    step[0] = 3 * HOUR
    assert clock.correction() == (pytest.approx(2 * HOUR, abs=1), "the system clock")


def test_a_log_that_ran_in_the_future_is_left_when_gnss_and_the_system_agree():
    clock = VoyageClock(system_clock(NOW)[0])
    clock.start_after(NOW + 100 * HOUR)
    hear_gnss(clock, -100 * HOUR)
    assert clock.correction()[0] == pytest.approx(-100 * HOUR, abs=1)


def test_an_entry_made_on_a_wrong_clock_keeps_its_age_and_an_older_one_its_time():
    memory = Checkpoint(entries=[(50, SetIntention()), (110, EnterSea(systems=[]))])
    assert [time for time, _ in memory.retimed(since=100, step=1000, now=1120).entries] == [50, 1110]
