"""What any display shows, with no display."""

import pytest

from onboard.facts.advice import Alter, Hold, HoldPresent
from onboard.facts.base import Quoted, Several, Unread
from onboard.facts.hazards import HazardFinding
from onboard.facts.system import ShipFileDoubt
from onboard.presenter.advice import reason
from onboard.presenter.alerts import alerts_in_order, next_to_acknowledge, notices_in_order, short_text
from onboard.presenter.placards import level_placard, order_line, order_placard
from onboard.presenter.readings import seat
from tests.dashboard.bridge import alert, snapshot


@pytest.mark.parametrize(
    ("turn", "engine", "parts"),
    [
        (None, "increase", (("increase to", "16 kn"), ("hold", "100°"))),
        ("port", "reduce", (("reduce to", "16 kn"), ("port to", "100°"))),
        ("starboard", None, (("starboard to", "100°"), ("hold", "16 kn"))),
    ],
)
def test_the_halves_of_an_order_come_from_its_fact(turn, engine, parts):
    order = Alter(heading_deg=100, speed_kn=16, turn=turn, engine=engine)
    assert order_placard(snapshot(advice={"order": "?", "order_fact": order})).order_parts == parts


def test_an_order_to_hold_has_figures_only_if_they_are_her_own():
    def words(order):
        return order_placard(snapshot(advice={"action": "hold", "order_fact": order})).words

    assert words(Hold(heading_deg=100, speed_kn=16)) == ("hold 16 kn  100°", "hold")
    assert words(HoldPresent()) == ("hold",)


@pytest.mark.parametrize(
    ("changes", "urgency"),
    [
        ({}, "advice"),
        ({"advice": {"action": "nothing-clear"}}, "danger"),
        ({"advice": {"action": "hold"}, "own": {"level": "clear"}}, "clear"),
        ({"advice": {"action": "hold"}, "own": {"level": "unknown"}}, "unknown"),
        ({"advice": None}, "unknown"),
        ({"own": {"phase": "shelter"}}, "unknown"),
    ],
)
def test_the_placard_and_its_one_line_have_the_urgency_of_the_advice(changes, urgency):
    shown = snapshot(**changes)
    assert order_placard(shown).urgency == order_line(shown)[1] == urgency


def test_a_lost_connection_is_an_alarm_and_a_first_one_is_not():
    assert [order_placard(None, is_lost).urgency for is_lost in (True, False)] == ["alarm", "unknown"]


@pytest.mark.parametrize(
    ("level", "raised", "urgency"),
    [
        ("clear", alert("roll-limit", "alarm", "acknowledged"), "alarm"),
        ("clear", alert("roll-limit", "alarm", "rectified"), "clear"),
        ("caution", alert("gm-low"), "warning"),
        ("clear", alert("sensor-lost"), "clear"),
        ("danger", alert("gm-low"), "danger"),
    ],
)
def test_what_is_measured_takes_priority_over_any_level_but_danger(level, raised, urgency):
    assert level_placard(snapshot(own={"level": level}, alerts=[raised])).urgency == urgency


def test_a_danger_is_stressed_and_so_is_the_whole_reason_for_crossing_one():
    def stressed(**advice):
        facts = [Several((HazardFinding("roll", "danger"), HazardFinding("slamming", "caution")))]
        return [each.is_stressed for each in reason(snapshot(advice={"reason_facts": facts, **advice}))]

    assert stressed() == [True, False]
    assert stressed(crosses_danger=True) == [True, True]


def test_the_key_acts_on_an_active_alert_before_one_that_has_ended():
    states = ("acknowledged", "rectified", "silenced")
    shown = snapshot(alerts=[alert(state, state=state) for state in states])
    assert tuple(each.id for each in alerts_in_order(shown)) == states[::-1]
    assert next_to_acknowledge(shown).id == "silenced"


def test_an_alert_leaves_out_only_what_the_screen_already_says():
    shown = snapshot(
        advice={"reason_facts": [Quoted("One.")]},
        alerts=[alert() | {"facts": [Several((Quoted("One."), Quoted("Two.")))]}],
    )
    (raised,) = shown.alerts
    assert short_text(raised, shown.advice, beside_reason=True) == "Two."
    assert short_text(raised, shown.advice, beside_reason=False) == "One. Two."
    assert short_text(raised, None, beside_reason=True) == raised.text


@pytest.mark.parametrize("facts", [[], [Quoted("One."), Unread("of-a-later-release")]])
def test_the_text_of_another_release_is_shown_whole(facts):
    shown = snapshot(advice={"reason_facts": facts}, alerts=[alert() | {"facts": facts}])
    assert short_text(shown.alerts[0], shown.advice, beside_reason=True) == shown.alerts[0].text
    assert [each.text for each in reason(shown)] == [shown.advice.reason]


def test_a_notice_for_the_installer_comes_last():
    shown = snapshot(notices=["installer", "crew"], notice_facts=[ShipFileDoubt(""), Quoted("")])
    assert notices_in_order(shown) == ["crew", "installer"]


def test_a_row_that_is_not_known_is_given_no_safe_speed():
    shown = snapshot(advice={"seats": [{"name": "row 1", "limit_speed_kn": 30, "state": "unknown"}]})
    assert seat(shown, "row 1") == ("unknown", "unknown", "--")
