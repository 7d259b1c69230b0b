"""An alert whose cause changes, an alert across a restart, and the order that goes with an alert."""

import pytest

from onboard.alerts.board import AlertBoard, Cause
from onboard.alerts.catalogue import AlertId
from onboard.facts.advice import Alter, Hold
from onboard.facts.base import Quoted
from onboard.facts.motion import Remedy
from onboard.snapshot import AdviceView

LOST, ROLL, DROPS = AlertId.SENSOR_LOST, AlertId.ROLL_LIMIT, AlertId.VERTICAL_ACCELERATION
WHY, LATER = Quoted("why"), 1000 + LOST.clear_after
FASTER, SLOWER = (Alter(100, 12, None, engine) for engine in ("increase", "reduce"))


def cause(priority=None, *parts):
    return Cause(WHY, priority, frozenset(parts))


def acknowledged(first):
    board = AlertBoard()
    board.report_all(1000, {LOST: first})
    board.acknowledge("sensor-lost")
    return board


def shown(board):
    return [(alert.priority, alert.state) for alert in board.views(None)]


def test_active_alerts_come_first_then_the_most_urgent_and_then_the_newest():
    board = AlertBoard()
    board.report(0, ROLL, cause())
    for time, alert_id, priority in ((1000, LOST, "warning"), (2000, DROPS, "warning")):
        for second in (time, time + 100):
            board.report(second, alert_id, cause(priority))
    board.report(3000, ROLL, None)
    assert [alert.id for alert in board.views(None)] == [DROPS, LOST, ROLL]
    assert board.active() == {DROPS: "warning", LOST: "warning"}
    board.report(3001, LOST, cause("alarm"))
    assert [alert.id for alert in board.views(None)] == [LOST, DROPS, ROLL]


def test_an_alert_that_has_ended_sounds_again_when_its_cause_returns():
    board = AlertBoard()
    for time, present in ((0, cause()), (1000, None), (1001, cause())):
        board.report(time, ROLL, present)
    assert shown(board) == [("alarm", "unacknowledged")]


def test_silence_and_acknowledgement_leave_other_states_alone():
    board = acknowledged(cause("warning"))
    board.silence(1001)
    assert shown(board) == [("warning", "acknowledged")]
    assert shown(acknowledged(cause("caution"))) == [("caution", "active")]


@pytest.mark.parametrize(("priority", "state"), [("warning", "acknowledged"), ("caution", "active")])
def test_an_alarm_is_lowered_only_after_a_delay_and_does_not_sound_for_that(priority, state):
    board = acknowledged(cause("alarm"))
    board.report(1001, LOST, cause(priority))
    assert shown(board) == [("alarm", "acknowledged")]
    board.report(LATER, LOST, cause(priority))
    assert shown(board) == [(priority, state)]


@pytest.mark.parametrize(("time", "state"), [(1002, "acknowledged"), (LATER + 2, "unacknowledged")])
def test_a_part_that_fails_again_sounds_again_only_if_it_had_plainly_recovered(time, state):
    board = acknowledged(cause("warning", "gyro", "log"))
    board.report(time - 1, LOST, cause("warning", "log"))
    board.report(time, LOST, cause("warning", "gyro", "log"))
    assert shown(board) == [("warning", state)]


def test_a_part_that_is_added_sounds_once():
    board = acknowledged(cause("warning", "gyro"))
    board.report(1001, LOST, cause("warning", "gyro", "log"))
    board.acknowledge("sensor-lost")
    for time, parts in ((1002, ["gyro"]), (1003, ["gyro", "log"])):
        board.report(time, LOST, cause("warning", *parts))
    assert shown(board) == [("warning", "acknowledged")]


def test_a_restart_neither_ends_an_alert_nor_sounds_it_again():
    board = AlertBoard()
    board.restore(5000, acknowledged(cause("warning", "gyro", "log")).save())
    assert board.revision
    for time, present in ((5040, None), (5041, cause("warning", "log")), (5042, cause("warning", "gyro"))):
        board.report(time, LOST, present)
    assert shown(board) == [("warning", "acknowledged")]


@pytest.mark.parametrize("change", [cause("alarm"), cause("caution"), None])
def test_each_change_of_an_alert_is_counted_so_that_the_displays_are_told(change):
    board = acknowledged(cause("warning"))
    board.report(LATER, LOST, change)
    assert board.revision == 3


def told(alert_id, action=None, order=None, remedy=Remedy.REDUCE_SPEED, has_ended=False):
    board = AlertBoard()
    for time in (0, 100):
        board.report(time, alert_id, Cause(Quoted("at first")))
    board.report(101, alert_id, Cause(WHY, remedy=remedy))
    if has_ended:
        board.report(9000, alert_id, None)
    (alert,) = board.views(
        action and AdviceView(action=action, heading_deg=100, speed_kn=12, order_fact=order)
    )
    assert alert.facts[0] == WHY
    return alert.order_fact, *alert.facts[1:]


def test_an_alert_gives_the_advised_order_only_if_that_order_answers_it():
    assert told(ROLL, "change", FASTER) == (FASTER,)
    assert told(DROPS, "change", SLOWER) == (SLOWER,)
    assert told(DROPS, "nothing-clear", Hold(100, 12)) == (Hold(100, 12),)
    assert told(DROPS, "change", FASTER) == told(LOST, "change", SLOWER, remedy=None) == (None,)
    assert told(ROLL, "change", SLOWER, has_ended=True) == (None,)


def test_an_alerts_own_remedy_never_contradicts_an_order_to_hold():
    assert told(DROPS) == (None, Remedy.REDUCE_SPEED)
    assert told(DROPS, "hold", Hold(100, 12)) == (None, Remedy.REDUCE_SPEED_IF_IT_LASTS)
