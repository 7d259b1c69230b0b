"""What the officer who takes over at 06:20 is shown of the last four hours."""

import pytest

from onboard.engine.details import RollPeak, WatchEvent, WatchView
from onboard.presenter.watch import watch_of
from tests.dashboard.bridge import snapshot


def at(clock):
    return f"2026-01-15T{clock}:00Z"


def event(clock="05:00", kind="entry", text="An entry", **more):
    return WatchEvent(time=at(clock), kind=kind, text=text, **more)


def watch(events=(), roll_deg=None, since="00:00", orders=None, **changes):
    rolls = {4: RollPeak(time=at("03:00"), roll_deg=roll_deg, own={})} if roll_deg else {}
    view = WatchView(
        whole_since=at(since), events=events, worst_rolls=rolls, standing_orders=orders,
        officer=None, officer_since=None, names=[],
    )  # fmt: skip
    return watch_of(snapshot(**changes), view, 4)


@pytest.mark.parametrize(
    ("recorded", "present", "words", "urgency", "clock"),
    [
        (21, 5, "21.0°", "danger", "03:00"),
        (5, 16, "16.0°", "warning", "06:20"),
        (None, 5, "5.0°", "clear", "06:20"),
        (5, None, "5.0°", "clear", "03:00"),
        (None, None, "not measured", "unknown", ""),
    ],
)
def test_the_worst_roll_of_the_watch_includes_the_present_one(recorded, present, words, urgency, clock):
    shown = watch(roll_deg=recorded, motion={"roll_peak_deg": present})
    assert (shown.worst_roll, shown.roll_urgency, shown.roll_place[9:14]) == (words, urgency, clock)


def test_the_events_of_the_watch_are_listed_newest_first_and_a_gap_is_not_known():
    events = [event("02:00"), event("02:30", "alert", priority="alarm"), event("04:00", "gap"), event()]
    assert [(each.time, each.urgency) for each in watch(events).happenings] == [
        ("05:00", "clear"),
        ("04:00", "unknown"),
        ("02:30", "alarm"),
    ]


def test_an_event_gives_its_cause_or_who_entered_it():
    shown = watch([event(detail="No heading."), event(by="bridge")])
    assert [each.detail for each in shown.happenings] == ["– bridge", "No heading."]


@pytest.mark.parametrize(("since", "is_said"), [("02:20", False), ("02:30", True)])
def test_a_record_that_does_not_reach_back_through_the_watch_says_so(since, is_said):
    assert bool(watch(since=since).missing) == is_said


@pytest.mark.parametrize(
    ("mode", "is_simulated", "is_marked"),
    [("live", True, True), ("live", False, False), ("simulation", True, False)],
)
def test_a_drill_is_never_taken_for_a_real_event(mode, is_simulated, is_marked):
    (shown,) = watch([event(is_simulated=is_simulated)], mode=mode).happenings
    assert shown.text.startswith("DRILL") == is_marked


def test_the_masters_standing_orders_are_shown_line_by_line():
    shown = watch(orders=event(text="Call me.\nKeep 12 kn."))
    assert (shown.standing_orders, shown.orders_source[:7]) == (["Call me.", "Keep 12 kn."], "Written")
