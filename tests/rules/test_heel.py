import math

import numpy as np
import pytest

from onboard.readings import Motion
from tests.rules.rig import SLIGHT, Rig
from tests.ships import TRAWLER


def heeling(degrees, roll_deg, period=7.0):
    """She rolls, and from 60 s heels over in 40 s."""

    def motion(t):
        roll = np.interp(t, (60, 100), (0, degrees)) + roll_deg * math.sin(math.tau * t / period)
        return Motion(math.radians(roll), 0.02 * math.sin(t), 0.3 * math.cos(t / 1.1))

    return motion


@pytest.mark.parametrize(("degrees", "side"), [(15, "starboard"), (-15, "port")])
def test_gear_that_comes_fast_is_an_alarm_within_a_minute_and_leads_the_advice(degrees, side):
    rig = Rig(SLIGHT, ship=TRAWLER, speed=3, motion=heeling(degrees, 5))
    rig.sail(70)
    assert "heel-limit" not in rig.alerts
    reason = rig.sail(45).advice.reason
    assert (rig.alerts["heel-limit"].priority, f"to {side}" in rig.alerts["heel-limit"].text) == (
        "alarm",
        True,
    )
    assert (reason.startswith("Steady heel"), "slack it" in reason, "No hazard" in reason) == (
        True,
        True,
        False,
    )


@pytest.mark.parametrize("period", [5, 7, 8.5, 11])
def test_an_ordinary_haul_in_heavy_rolling_is_no_alarm(period):
    rig = Rig(SLIGHT, ship=TRAWLER, speed=1, motion=heeling(7, 16, period))
    rig.sail(200)
    assert all(alert.id != "heel-limit" for snapshot in rig.reported for alert in snapshot.alerts)


def test_the_alarm_ends_when_she_comes_upright():
    rig = Rig(SLIGHT, ship=TRAWLER, speed=3, motion=heeling(15, 3))
    assert "heel-limit" in {alert.id for alert in rig.sail(130).alerts}
    assert {
        alert.state for alert in rig.sail(110, motion=heeling(0, 3)).alerts if alert.id == "heel-limit"
    } == {"rectified"}
