import pytest

from onboard.presenter.sound import Sounder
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
