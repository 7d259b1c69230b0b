"""Every text on one snapshot names the same order, whatever came before."""

import json

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from onboard.commands import EnterSea, SetIntention
from onboard.facts.motion import Remedy
from onboard.plan import seconds
from onboard.presenter.placards import order_placard
from onboard.service.live.notifications import Notifications
from tests.rules.rig import GENTLE, SLIGHT, STORM, Physics, Rig, parametric, rolling

EVENTS = {
    "heavy roll": {"motion": rolling(24)},
    "parametric roll": {"motion": parametric(12)},
    "gentle roll": {"motion": GENTLE},
    "compass lost": {"gyro": None, "track": None},
    "compass back": {"gyro": ..., "track": ...},
    **{f"{knots} kn": {"speed": knots} for knots in (3, 8, 18)},
    **{f"{degrees}°": {"heading": degrees} for degrees in (20, 110, 140)},
    "storm": EnterSea(systems=[STORM]),
    "slight sea": EnterSea(systems=[SLIGHT]),
    "speed cap": SetIntention(speed_cap_kn=9),
    "barred sector": SetIntention(barred_deg=[(120, 300)]),
    "obey": None,
}
WAITING = {
    Remedy.BE_READY,
    Remedy.ALTER_IF_IT_GROWS,
    Remedy.ALTER_IF_IT_LASTS,
    Remedy.REDUCE_SPEED_IF_IT_LASTS,
}
"""The remedies that ask for no change now, and so agree with an order to hold."""


def happen(rig, name):
    event = EVENTS[name]
    if isinstance(event, dict):
        rig.set(**event)
    elif event:
        rig.order(event)
    elif advice := rig.snapshot.advice:
        rig.set(heading=advice.heading_deg, speed=advice.speed_kn)


class Plotter:
    """Keeps the latest Signal K message of each alert."""

    def __init__(self):
        self.messages = {}
        self.feed = Notifications(self._receive)

    def _receive(self, delta):
        (value,) = json.loads(delta)["updates"][0]["values"]
        self.messages[value["path"]] = value["value"]["message"]


@settings(max_examples=12)
@given(st.lists(st.tuples(st.sampled_from(list(EVENTS)), st.integers(1, 6)), min_size=3, max_size=8))
@example([("heavy roll", 6), ("speed cap", 3), ("barred sector", 3), ("compass lost", 6)])
@example([("heavy roll", 6), ("gentle roll", 6), ("obey", 6), ("obey", 6), ("20°", 30)])
def test_every_text_names_the_present_order_and_no_other(steps):
    with pytest.MonkeyPatch.context() as patch:
        Physics(patch)
        rig, plotter, orders = Rig(STORM), Plotter(), set()
        for name, reviews in [("8 kn", 4), *steps]:
            happen(rig, name)
            for _ in range(reviews):
                snapshot = rig.sail(5)
                plotter.feed.follow(seconds(snapshot.time), snapshot.alerts)
                advice = snapshot.advice
                orders |= {advice.order} if advice else set()
                said = advice.reason if advice else snapshot.no_advice
                texts = [said, *snapshot.notices, *(alert.text for alert in snapshot.alerts)]
                placard = order_placard(snapshot)
                assert not advice or advice.order in placard.captions[0]
                for text in (*texts, *placard.captions, *plotter.messages.values()):
                    rest = text.replace(advice.order, "") if advice else text
                    assert not [order for order in orders if order in rest], text
                for alert in snapshot.alerts:
                    assert alert.order_fact in (None, advice and advice.order_fact)
                    assert not alert.order_fact or alert.text.startswith(advice.order)
                    remedies = {fact for fact in alert.facts if isinstance(fact, Remedy)}
                    assert not advice or remedies <= WAITING, (advice.order, alert.text)
    assert orders
