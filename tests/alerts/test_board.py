import pytest

from onboard.alerts.board import AlertBoard, Cause
from onboard.alerts.catalogue import AlertId
from onboard.errors import InputError
from onboard.facts.base import Quoted
from onboard.words.sentences import term

CAUSE = Cause(Quoted("why"))


def states(board):
    return {alert.id: alert.state for alert in board.views(None)}


def test_an_unacknowledged_alert_outlives_its_cause():
    board = AlertBoard()
    board.report(0, AlertId.ROLL_LIMIT, CAUSE)
    board.report(500, AlertId.ROLL_LIMIT, None)
    assert states(board) == {"roll-limit": "rectified"}
    board.acknowledge("roll-limit")
    assert states(board) == {}


def test_an_acknowledged_alert_goes_with_its_cause():
    board = AlertBoard()
    board.report(0, AlertId.ROLL_LIMIT, CAUSE)
    board.acknowledge("roll-limit")
    assert states(board) == {"roll-limit": "acknowledged"}
    board.report(500, AlertId.ROLL_LIMIT, None)
    assert states(board) == {}


def test_a_cause_that_comes_and_goes_is_one_alert():
    board = AlertBoard()
    for second in range(1000):
        board.report(second, AlertId.ROLL_LIMIT, CAUSE if second % 100 == 0 else None)
    assert board.revision == 1


def test_silence_lapses_after_thirty_seconds():
    board = AlertBoard()
    board.report(0, AlertId.ROLL_LIMIT, CAUSE)
    board.silence(1)
    board.report(30, AlertId.ROLL_LIMIT, CAUSE)
    assert states(board) == {"roll-limit": "silenced"}
    board.report(31, AlertId.ROLL_LIMIT, CAUSE)
    assert states(board) == {"roll-limit": "unacknowledged"}


def test_a_passing_cause_is_not_raised_before_its_delay():
    board = AlertBoard()
    for second in range(100):
        board.report(second, AlertId.ROLL_RISK, CAUSE if second % 10 else None)
    assert states(board) == {}


@pytest.mark.parametrize(
    "news", [Cause(Quoted("worse"), "alarm"), Cause(Quoted("more"), parts=frozenset({"gyro"}))]
)
def test_a_graver_or_wider_cause_asks_for_acknowledgement_again(news):
    board = AlertBoard()
    board.report(0, AlertId.SENSOR_LOST, CAUSE)
    board.acknowledge("sensor-lost")
    board.report(1, AlertId.SENSOR_LOST, news)
    assert states(board) == {"sensor-lost": "unacknowledged"}


def test_a_caution_needs_no_acknowledgement_and_alarms_come_first():
    board = AlertBoard()
    board.report(0, AlertId.ROLL_LIMIT, CAUSE)
    board.report(1, AlertId.SENSOR_LOST, Cause(Quoted("gps"), "caution"))
    assert list(states(board).items()) == [("roll-limit", "unacknowledged"), ("sensor-lost", "active")]
    board.report(100, AlertId.SENSOR_LOST, None)
    assert "sensor-lost" not in states(board)


def test_acknowledging_nothing_is_refused():
    with pytest.raises(InputError, match="roll-limit"):
        AlertBoard().acknowledge("roll-limit")


def test_an_alert_outside_the_catalogue_fails_loudly():
    with pytest.raises(ValueError, match="slammed"):
        AlertId("slammed")
    with pytest.raises(AttributeError):
        AlertBoard().report(0, "slammed", CAUSE)


def test_each_alert_has_its_own_number_and_a_title_that_fits_an_alf_sentence():
    assert len({alert.number for alert in AlertId}) == len(AlertId)
    assert all(0 < len(term("alert", alert)) <= 16 for alert in AlertId)
