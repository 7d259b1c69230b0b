"""The two placards, the order of the alerts, and the reason for the advice."""

import pytest

from onboard.facts.advice import Alter, LongWayRound, Situation
from onboard.facts.base import Quoted
from onboard.facts.hazards import HazardUnknown, RoughGuide
from onboard.facts.motion import HardDropsExpected
from onboard.facts.stability import HeelNearLimit, LowGm, WeakStability
from onboard.presenter.advice import alternatives, intention_words, loss_words, reason
from onboard.presenter.alerts import (
    alert_sign,
    alerts_in_order,
    next_to_acknowledge,
    notices_in_order,
    short_text,
)
from onboard.presenter.placards import level_placard, order_line, order_placard
from onboard.snapshot import IntentionView, OrderView
from tests.dashboard.bridge import ORDER, REASON, alert, snapshot


def heeling(may_be_gear=False, state="acknowledged"):
    return alert("heel-limit", "alarm", state) | {"facts": [HeelNearLimit(18, "port", 20, may_be_gear)]}


@pytest.mark.parametrize(
    ("may_be_gear", "phase", "word"),
    [(False, "at-sea", "HEELING"), (True, "towing", "SLACK GEAR"), (True, "alongside", "HEELING")],
)
def test_a_dangerous_heel_comes_before_any_helm_order_in_any_phase(may_be_gear, phase, word):
    placard = order_placard(snapshot(own={"phase": phase}, alerts=[alert(), heeling(may_be_gear)]))
    assert (placard.urgency, placard.words) == ("danger", (word,))


def test_the_helm_order_comes_back_when_the_heel_has_gone():
    assert order_placard(snapshot(alerts=[heeling(state="rectified")])).urgency == "advice"


@pytest.mark.parametrize(
    ("changes", "line"),
    [
        ({}, f"ADVICE: {ORDER}"),
        ({"own": {"phase": "towing"}}, f"TOWING: {ORDER}"),
        ({"advice": {"action": "nothing-clear"}}, f"NOTHING CLEAR. Best: {ORDER}"),
        ({"advice": None}, "NO ADVICE"),
        ({"own": {"phase": "shelter"}}, "IN SHELTER"),
    ],
)
def test_one_line_gives_the_order_or_says_why_there_is_none(changes, line):
    assert order_line(snapshot(**changes))[0] == line


def test_an_order_of_another_release_is_shown_whole_and_not_in_halves():
    placard = order_placard(snapshot(advice={"order_fact": None}))
    assert (placard.order_parts, placard.captions[-1]) == ((), ORDER)


def test_a_turn_with_no_change_of_speed_puts_the_helm_first():
    order = Alter(heading_deg=60, speed_kn=7, turn="port", engine=None)
    assert order_placard(snapshot(advice={"order_fact": order})).order_parts[0] == ("port to", "060°")


def test_with_no_connection_her_level_is_not_known():
    assert level_placard(None).urgency == "unknown"


@pytest.mark.parametrize(
    ("own", "raised", "shown"),
    [
        ({"level": "danger"}, [alert("roll-limit", "alarm")], ("danger", "danger")),
        ({"level": "clear"}, [alert("gm-low"), alert("roll-limit", "alarm")], ("alarm", "alarm")),
        ({"level": "clear"}, [alert("list-growing"), alert("gm-low")], ("warning", "low GM")),
        ({"level": "clear"}, [alert("list-growing"), alert("gm-falling")], ("warning", "GM fall")),
        ({"level": "clear"}, [alert("gm-low", "caution", "active")], ("clear", "clear")),
        ({"level": "unknown", "phase": "alongside"}, [], ("unknown", "moored")),
    ],
)
def test_the_level_placard_names_the_most_serious_thing(own, raised, shown):
    placard = level_placard(snapshot(own=own, alerts=raised))
    assert (placard.urgency, *placard.words) == shown


def test_a_new_alert_comes_before_an_alarm_that_was_acknowledged():
    raised = [
        alert("seen", "alarm", "acknowledged"),
        alert("new alarm", "alarm"),
        alert("new warning"),
        alert("caution", "caution", "active"),
    ]
    in_order = alerts_in_order(snapshot(alerts=raised))
    assert [each.id for each in in_order] == ["new alarm", "new warning", "seen", "caution"]
    assert [alert_sign(each) for each in in_order] == ["▲", "◆", "✓", "■"]


def test_there_is_nothing_to_acknowledge_in_a_caution_or_with_no_connection():
    assert next_to_acknowledge(snapshot(alerts=[alert(priority="caution", state="active")])) is None
    assert next_to_acknowledge(None) is None


def test_an_alert_whose_cause_has_gone_no_longer_tells_her_what_to_do():
    shown = snapshot(alerts=[alert(state="rectified")])
    assert short_text(shown.alerts[0], None, beside_reason=False) == ""


def test_a_note_on_a_method_comes_after_the_notices_for_the_crew():
    facts = [RoughGuide("estimated_hull"), Quoted("")]
    assert notices_in_order(snapshot(notices=["method", "crew"], notice_facts=facts)) == ["crew", "method"]
    assert notices_in_order(snapshot(notices=["of an", "earlier release"])) == ["of an", "earlier release"]


@pytest.mark.parametrize(
    ("fact", "is_stressed"),
    [
        (HazardUnknown("roll", ()), True),
        (LongWayRound(230, "heavy_roll"), True),
        (HardDropsExpected(1.2, 1, "row 1"), True),
        (HeelNearLimit(18, "port", 20, False), True),
        (LowGm(0.3, 0.35, True), True),
        (WeakStability(0.3), True),
        (Situation.CLEAR, False),
    ],
)
def test_what_could_hurt_her_is_stressed_in_the_reason(fact, is_stressed):
    assert [each.is_stressed for each in reason(snapshot(advice={"reason_facts": [fact]}))] == [is_stressed]


@pytest.mark.parametrize("changes", [{"advice": {"action": "nothing-clear"}}, {"own": {"level": "unknown"}}])
def test_the_whole_reason_is_stressed_if_she_is_not_known_to_come_clear(changes):
    assert reason(snapshot(**changes)) == [(REASON, True)]


def test_the_cause_of_having_no_advice_is_stressed():
    assert reason(snapshot(advice=None, no_advice="No heading.")) == [("No heading.", True)]
    assert reason(snapshot(advice=None)) == [("No advice.", True)]
    lost, connecting = reason(None, "The socket closed."), reason(None)
    assert lost[0].is_stressed and "The socket closed." in lost[1].text and "connecting" in connecting[1].text


def test_the_advised_order_is_not_offered_again_as_an_alternative():
    assert [each.kind for each in alternatives(snapshot().advice)] == ["course"]
    assert alternatives(None) == []


@pytest.mark.parametrize(
    ("loss_kn", "words"), [(None, ""), (0.04, ""), (2, "(loses 2.0)"), (-2, "(gains 2.0)")]
)
def test_an_option_says_what_it_loses_or_gains(loss_kn, words):
    assert loss_words(OrderView(heading_deg=0, speed_kn=10, loss_kn=loss_kn)) == words


def test_every_bound_that_the_master_set_is_shown_and_no_other():
    given = IntentionView(
        heading_deg=0, speed_kn=9, speed_cap_kn=12, barred_deg=[(10, 40)], caution="high", speed_only=True
    )
    assert intention_words(given) == "000°, 9 kn, at most 12 kn, not 010°–040°, high caution, speed only"
    assert intention_words(IntentionView()) == ""
