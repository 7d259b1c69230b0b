import re
from contextlib import closing

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from onboard.logbook.reader import LogReader
from onboard.nmea import encode
from onboard.readings import Line
from onboard.review.report.detail import measured_roll
from onboard.review.report.events import find_events
from onboard.review.report.page import MOST_DETAILED
from onboard.review.report.pictures.timeline import thinned
from onboard.review.report.summary import summarise
from tests.bridge import START
from tests.review.logs import NAME, heavy, minutes, passages, report, words, write_run
from tests.ships import FAST_FERRY


def test_an_event_tells_who_was_told_what_and_what_the_ship_did(voyage):
    seen = words(report(voyage))
    assert "One event" in seen and "Largest roll 25° past the limit 20°" in seen
    assert re.search(r"Roll danger 15 Jan 06:00:1\d .{3,8} by mate at 06:01:00, after \d\d s", seen)
    assert re.search(r"Roll past limit 15 Jan 06:01:\d\d \d min no ", seen)
    assert re.search(r"She was on 100° at 7.0 kn when the event began, and on .{14,15} when it ended", seen)
    assert "At the first alert" in seen and "There was no chart" not in seen
    assert "Intention: course 100°, speed 7 kn" in seen
    assert re.search(r"06:07:29 [4-6]\d s mru/\w+ motion(, heading)? silent none", seen)


def test_the_roll_is_drawn_as_it_was_measured(voyage):
    (passage,) = passages(voyage)
    with closing(LogReader(voyage)) as reader:
        time, roll, _ = measured_roll(reader, passage, minutes(1.1, 1.9))
        _, with_outage, _ = measured_roll(reader, passage, minutes(7, 9))
    assert len(time) > 90 and roll == pytest.approx(25 * np.sin((time - START) / 4.4), abs=0.01)
    assert np.isnan(with_outage).sum() == 1


def test_markup_and_control_codes_stay_text(voyage):
    page = report(voyage)
    assert not re.search("<script|<img|\x1b|\u202e", page)
    assert NAME in words(page)
    assert r"<img src=x onerror=alert(1)> {{ 7*7 }} \x1b[2J\u202e 荒天 second line" in words(page)


def test_a_range_leaves_out_what_lies_beyond_it(voyage):
    seen = words(report(voyage, minutes(8.5, 9)))
    assert "No events" in seen and "SUM" not in seen and "No sensor stopped" in seen
    assert "Nothing was logged in the time" in words(report(voyage, minutes(600, 700)))


def test_overlapping_alerts_are_one_event_but_long_conditions_and_faults_join_none(log):
    alerts = [
        ("roll-risk", 10, 30),
        ("roll-limit", 25, 40),
        ("parametric-onset", 39, 45),
        ("roll-risk", 50, 55),
    ]
    write_run(log, 0, 500, alerts=[*alerts, ("gm-mismatch", 5, 480), ("sensor-lost", 1, 490)])
    events = find_events(passages(log.path))
    assert [event.span for event in events] == [minutes(5, 480), minutes(10, 45), minutes(50, 55)]
    assert [event.priority for event in events] == ["warning", "alarm", "warning"]


def test_an_event_that_began_before_the_range_is_shown_from_its_start(log):
    write_run(log, 0, 60, alerts=[("roll-risk", 10, 50)])
    (event,) = find_events(passages(log.path, minutes(20, 30)))
    assert event.span == minutes(20, 30)
    assert "06:10:00 20 min or more" in words(report(log.path, minutes(20, 30)))


def test_of_a_long_event_the_roll_itself_is_drawn_around_the_worst_moment(log):
    write_run(
        log, 0, 200, lambda minute: {"roll_peak_deg": 30 - abs(minute - 120) / 5}, [("roll-risk", 9, 190)]
    )
    for second in range(118 * 60, 120 * 60):
        log.line(Line(START + second, "mru", encode.psxn23(heavy(second), 0.0)))
    log.flush()
    seen = words(report(log.path))
    assert re.search("Around the worst moment Roll as measured.* 07:45 .* 08:15 limit The chart as", seen)
    assert "At the worst , 15 Jan 08:00:00" in seen


def test_time_is_shared_out_among_the_levels_and_a_gap_is_never_clear(log):
    def levels(minute):
        return {"level": "danger" if 5 <= minute < 12 else "unknown" if minute >= 55 else "clear"}

    write_run(log, 0, 20, levels, [("roll-risk", 15, 53)], ended=False)
    write_run(log, 50, 10, levels, [("roll-risk", 15, 53)])
    (passage,) = passages(log.path)
    shares = {"danger": 420, "caution": 0, "unknown": 300, "clear": 1080, "gap": 1800}
    assert summarise(passage).seconds == shares
    assert [event.span for event in find_events([passage])] == [minutes(15, 53)]
    assert "06:20:00 30 min Onboard was cut off" in words(report(log.path))
    assert summarise(*passages(log.path, minutes(10, 30))).seconds == dict.fromkeys(shares, 0) | {
        "danger": 120,
        "clear": 480,
        "gap": 600,
    }
    assert "Nothing was logged in the time" in words(report(log.path, minutes(25, 30)))


def test_runs_that_repeat_a_time_or_change_ship_are_passages_of_their_own(log):
    write_run(log, 0, 10)
    write_run(log, 0, 10)
    write_run(log, 11, 0, ship=FAST_FERRY)
    assert [passage.ship.name for passage in passages(log.path)] == ["Test Container"] * 2 + ["Test Ferry"]
    assert "3 passages" in words(report(log.path))


def test_the_track_crosses_the_date_line_the_short_way(log):
    write_run(log, 0, 120, lambda m: {"latitude_deg": 60.0, "longitude_deg": (359.5 + m / 120) % 360 - 180})
    assert summarise(*passages(log.path)).distance_nm == pytest.approx(30)
    assert re.search("179°[45]0′E.* 180° 179°[45]0′W", words(report(log.path)))


def test_a_voyage_with_no_position_or_an_empty_log_says_so(log):
    assert "This voyage log is empty" in report(log.path)
    write_run(log, 0, 5, lambda minute: {"latitude_deg": None, "longitude_deg": None, "roll_peak_deg": None})
    seen = words(report(log.path))
    assert "No position was logged" in seen and "No events" in seen and "Largest roll – not known" in seen
    assert not re.search(r"\bnan\b", report(log.path))


def test_of_many_events_the_most_serious_are_told_in_full_and_the_rest_listed(log):
    alerts = [("roll-limit" if n == 3 else "roll-risk", 5 * n, 5 * n + 2) for n in range(MOST_DETAILED + 5)]
    write_run(log, 0, 5 * len(alerts), lambda minute: {"roll_peak_deg": minute / 10}, alerts)
    page = report(log.path)
    told = {int(number) for number in re.findall(r'id="event-(\d+)"', page)}
    assert told == {4, *range(7, MOST_DETAILED + 6)}
    assert page.partition("Other events</h2>")[2].count("Roll danger") == 5


@given(st.lists(st.floats(-50, 50) | st.just(np.nan), min_size=1, max_size=300), st.integers(1, 40))
def test_thinning_keeps_every_peak_and_bridges_no_hole(values, width):
    y = np.array(values)
    x = np.arange(len(y)) * width / len(y)
    lines = thinned(x, y)
    drawn, known = [value for line in lines for _, value in line], y[np.isfinite(y)]
    assert len(drawn) <= 2 * width
    assert (max(drawn, default=0), min(drawn, default=0)) == (
        (known.max(), known.min()) if known.size else (0, 0)
    )
    assert all(np.isfinite(y[(x >= line[0][0]) & (x <= line[-1][0])]).all() for line in lines)
