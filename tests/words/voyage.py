"""A short scripted voyage on the quick rig, which meets most kinds of advice, alert and notice."""

import pytest

from onboard.commands import Acknowledge, EnterSea, SetIntention, SetPhase
from tests.rules.rig import GENTLE, SLIGHT, STORM, Physics, Rig, parametric, rolling

SCRIPT = (
    # An entry, what her sensors send from then on, and for how many seconds.
    (None, {}, 10),
    (EnterSea(systems=[SLIGHT]), {}, 10),
    (SetIntention(heading_deg=110, speed_kn=8), {}, 10),
    (EnterSea(systems=[STORM]), {}, 30),
    (Acknowledge(alert="roll-risk"), {"motion": rolling(24)}, 30),
    (SetIntention(speed_cap_kn=11), {}, 20),
    (None, {"heading": 20, "motion": GENTLE}, 40),
    (None, {"log_kn": None, "radar": (2, 9, 290)}, 40),
    (None, {"motion": parametric(12)}, 60),
    (None, {"gyro": None, "track": None, "motion": None}, 40),
    (SetPhase(phase="alongside"), {"gyro": ..., "track": ..., "motion": GENTLE}, 20),
)


def sail():
    """Return a snapshot for every five seconds of the script."""
    with pytest.MonkeyPatch.context() as patch:
        Physics(patch)
        rig, snapshots = Rig(), []
        for entry, sensors, seconds in SCRIPT:
            if entry:
                rig.order(entry)
            snapshots += [rig.sail(5, **sensors) for _ in range(seconds // 5)]
        return snapshots
