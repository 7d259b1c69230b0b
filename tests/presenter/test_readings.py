"""Gauges, seats and sensors."""

import pytest

from onboard.presenter import readings
from onboard.snapshot import MotionView, PointView
from tests.dashboard.bridge import snapshot


def point(name="bow", vertical_g=0.1, limit_g=0.5, **more):
    return PointView(name=name, vertical_g=vertical_g, vertical_limit_g=limit_g, **more)


def motion(**measured):
    return MotionView(roll_limit_deg=20, **measured)


@pytest.mark.parametrize(
    ("share", "urgency"), [(None, "unknown"), (0.7, "clear"), (0.8, "warning"), (1, "danger"), (2, "danger")]
)
def test_every_gauge_warns_near_its_limit_and_shows_danger_at_it(share, urgency):
    cargo = [{"name": "deck", "peak_g": share and share * 0.5, "limit_g": 0.5}]
    gauges = readings.ship_gauges(motion(roll_peak_deg=share and share * 20, cargo=cargo))
    gauges.append(readings.point_gauge(point(vertical_g=share and share * 0.5)))
    assert [readings.gauge_urgency(gauge.share) for gauge in gauges] == [urgency] * 3


def test_the_cargo_gauge_shows_the_position_that_is_nearest_to_its_own_limit():
    cargo = [
        {"name": name, "peak_g": peak_g, "limit_g": limit_g}
        for name, peak_g, limit_g in (("hold", None, 0.5), ("strong", 0.4, 0.8), ("weak", 0.3, 0.25))
    ]
    assert readings.ship_gauges(motion(cargo=cargo))[1].share == 1.2
    assert len(readings.ship_gauges(motion())) == 1


@pytest.mark.parametrize(
    ("upward_g", "limit_g", "is_past"), [(2, 2, True), (1.9, 2, False), (None, 2, False), (3, None, False)]
)
def test_a_slam_counts_from_its_limit(upward_g, limit_g, is_past):
    assert readings.slams_past_limit(point(upward_g=upward_g, upward_limit_g=limit_g)) == is_past


def test_a_short_list_of_rows_keeps_the_closed_ones_and_then_the_worst_that_are_in_use():
    points = [
        point("empty", 0.9, empty=True),
        point("silent", None),
        point("easy", 0.1),
        point("hard", 0.4),
        point("closed", 0.2),
    ]
    seats = [
        {"name": name, "limit_speed_kn": 9, "state": s} for name, s in (("closed",) * 2, ("easy", "open"))
    ]

    def kept(most, advice):
        shown = snapshot(motion={"points": points}, advice=advice)
        return [each.name for each in readings.worst_points(shown, most)]

    assert kept(1, {"seats": seats}) == ["closed"]
    assert kept(2, {"seats": seats}) == ["hard", "closed"]
    assert kept(1, None) == ["hard"]


@pytest.mark.parametrize(
    ("state", "limit_kn", "is_empty", "shown"),
    [
        ("open", 22, False, ("open", "clear", "22 kn")),
        ("open", None, False, ("open", "clear", "--")),
        ("closed", 12, False, ("UNSAFE", "danger", "12 kn")),
        ("closed", None, False, ("UNSAFE", "danger", "none")),
        ("closed", 12, True, ("empty", "clear", "12 kn")),
        ("closed", None, True, ("empty", "clear", "--")),
    ],
)
def test_a_row_is_in_danger_while_it_is_closed_and_people_sit_in_it(state, limit_kn, is_empty, shown):
    seats = [
        {"name": "row 1", "limit_speed_kn": 5, "state": "empty"},
        {"name": "row 2", "limit_speed_kn": limit_kn, "state": state},
    ]
    points = [point("row 1", empty=True), point("row 2", empty=is_empty)]
    assert readings.seat(snapshot(advice={"seats": seats}, motion={"points": points}), "row 2") == shown


def test_with_no_advice_a_row_in_use_is_not_known():
    shown = snapshot(advice=None, motion={"points": [point("row 1", empty=True), point("row 2")]})
    assert [readings.seat(shown, name).urgency for name in ("row 1", "row 2")] == ["clear", "unknown"]


def test_the_prediction_is_scored_at_the_occupied_point_that_is_nearest_to_its_limit():
    points = [
        point("empty", predicted_g=0.9, empty=True),
        point("strong", predicted_g=0.4, limit_g=1),
        point("weak", predicted_g=0.3),
    ]
    scores = readings.scores(motion(points=points, predicted_roll_deg=9))
    assert [each.name for each in scores] == ["Largest roll, 30 min", "Vertical, weak"]
    assert len(readings.scores(motion(points=[point()], predicted_roll_deg=9))) == 1
    assert readings.scores(motion(points=points)) == []


@pytest.mark.parametrize(
    ("scales", "raised_by"),
    [({"roll_scale": 1.01}, None), ({"roll_scale": 1.4}, 1.4), ({"acceleration_scale": 1.2}, 1.2)],
)
def test_the_bridge_is_told_when_her_own_motion_has_raised_the_chart(scales, raised_by):
    assert readings.chart_raised_by(motion(**scales)) == raised_by


def sensor(quantity, state="ok"):
    return {"quantity": quantity, "device": "", "age_s": 1, "state": state, "in_use": True}


def test_each_kind_of_failure_is_named_once():
    sensors = [sensor("position"), sensor("heading", "frozen"), sensor("heading", "frozen")]
    links = [{"name": "serial", "connected": True}, {"name": "network", "connected": False}]
    heading, link = readings.sensor_failures(snapshot(sensors=sensors, links=links))
    assert (heading.lower(), link) == ("heading frozen", "link DOWN")
    assert readings.sensor_failures(snapshot(links=links[:1])) == []


@pytest.mark.parametrize(
    ("heard", "words"), [(["heading", "motion"], "Sensors working."), (["heading"], "No motion sensor.")]
)
def test_the_sensors_are_not_said_to_work_without_a_motion_sensor(heard, words):
    assert readings.sensors_in_brief(snapshot(sensors=[sensor(each) for each in heard])) == words
