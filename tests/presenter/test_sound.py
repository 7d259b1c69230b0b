import pytest

from onboard.presenter.sound import Sounder, loudest
from tests.dashboard.bridge import alert, snapshot


@pytest.mark.parametrize(
    ("priority", "state", "rings"),
    [
        ("alarm", "unacknowledged", list(range(0, 100, 2))),
        ("warning", "unacknowledged", [0, 60]),
        ("alarm", "silenced", []),
        ("alarm", "acknowledged", []),
        ("alarm", "rectified", []),
        ("caution", "active", []),
    ],
)
def test_the_bell_follows_priority_and_state(priority, state, rings):
    sounder, shown = Sounder(), snapshot(alerts=[alert(priority=priority, state=state)])
    assert [now for now in range(100) if sounder.is_due(shown, now, True, is_muted=False)] == rings
    assert not Sounder().is_due(shown, 0, True, is_muted=True)


def test_each_loss_of_the_daemon_rings_until_it_is_silenced():
    sounder = Sounder()
    assert not sounder.is_due(None, 0, was_connected=False, is_muted=False)
    assert sounder.is_due(None, 1, True, False)
    sounder.silence_loss()
    assert not sounder.is_due(None, 10, True, False)
    assert not sounder.is_due(snapshot(alerts=[]), 11, True, False)
    assert sounder.is_due(None, 12, True, False)


@pytest.mark.parametrize(("state", "sound"), [("unacknowledged", "alarm"), ("silenced", "warning")])
def test_the_sound_of_an_alarm_is_made_only_for_an_alarm_that_nobody_has_answered(state, sound):
    assert loudest(snapshot(alerts=[alert(), alert("roll-limit", "alarm", state)])) == sound


def test_a_warning_that_becomes_an_alarm_rings_at_once():
    sounder = Sounder()
    assert sounder.is_due(snapshot(alerts=[alert()]), 0, True, False)
    assert sounder.is_due(snapshot(alerts=[alert(priority="alarm")]), 1, True, False)


def test_a_caution_is_silent_even_if_another_release_calls_it_unacknowledged():
    assert not Sounder().is_due(snapshot(alerts=[alert(priority="caution")]), 0, True, False)


def test_a_daemon_that_was_lost_before_the_first_ring_still_rings():
    assert Sounder().is_due(None, 0, was_connected=True, is_muted=True)
