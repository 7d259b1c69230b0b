"""The page and the terminal give the same order, level and alerts, in the catalogue's words."""

import re

import pytest

from onboard.dashboard.panels import advice, alerts
from onboard.dashboard.scene import Scene
from onboard.presenter import ahead
from onboard.web.forms import forms_for
from onboard.web.parts import SCREENS, PageScene, PageState, draw
from tests.bridge import Bridge
from tests.dashboard.bridge import alert, chart, details, ferry, snapshot, trawler
from tests.dashboard.test_translation import translate
from tests.service.aboard import heavy_roll
from tests.web.pages import words

SEVERAL = [
    alert("gm-low", "warning", "acknowledged", "Low stability", "Look for ice."),
    alert("loading-due", "caution", "active", "Enter loading", "She has sailed."),
    alert("sensor-lost", "warning", "rectified", "Sensor lost"),
    alert("roll-limit", "alarm", "silenced", "Roll past limit", "She rolls 25°."),
]
MADE_UP = {
    "danger": snapshot(),
    "ferry": ferry(),
    "trawler": trawler(),
    "several alerts": snapshot(alerts=SEVERAL, own={"level": "caution"}),
    "nothing clear": snapshot(advice={"action": "nothing-clear"}),
    "no advice": snapshot(
        advice=None, sea=None, no_advice="No heading.", own={"level": "unknown"}, alerts=[]
    ),
    "in shelter": snapshot(advice=None, own={"phase": "shelter", "level": "clear"}),
    "towing": snapshot(own={"phase": "towing"}),
}


def on_terminal(panel, shown, height, **options):
    lines = panel(Scene(shown), 400, height, **options)
    return [" ".join(line.plain.split()) for line in lines]


def assert_one_story(shown):
    parts = PageScene(shown).parts(PageState("read-only"))
    order, level = (words(each) for each in parts["placards"].split('<div id="level"'))
    # A placard of two lines has no room for large type, and so is plain text.
    caption, large = on_terminal(advice.order, shown, 2)
    assert order.startswith(caption) and all(word in order.upper() for word in large.split())
    assert level.endswith(" ".join(on_terminal(advice.situation, shown, 2)))
    assert words(parts["reason"]) == " ".join(on_terminal(advice.reason, shown, 9))
    listed = " ".join(on_terminal(alerts.alerts, shown, 20, beside_reason=True))
    assert words(parts["alerts"]) == re.sub(r"\((\d\d:\d\d),?( [a-z]{5,}(?<!press))?[^)]*\)", r"\1\2", listed)


@pytest.mark.parametrize("name", MADE_UP)
def test_both_displays_tell_one_story(name):
    assert_one_story(MADE_UP[name])


@pytest.mark.long
def test_both_displays_tell_one_story_as_the_engine_sails_into_an_alarm():
    bridge = Bridge(sea="hs=5.5,tp=13,from=0")
    bridge.sail(60, heading=0, speed=5)
    bridge.sail(10, heading=0, speed=5, motion=heavy_roll)
    assert bridge.snapshot.own.level == "danger" and "roll-limit" in bridge.alerts
    for shown in (*bridge.reported, bridge.snapshot):
        assert_one_story(shown)


@pytest.mark.parametrize("screen", SCREENS)
def test_a_part_that_is_kept_from_an_earlier_snapshot_is_what_would_be_drawn_now(screen):
    later = snapshot(time="2026-01-15T06:20:05Z", own={"heading_deg": 200}, motion={"roll_peak_deg": 30})
    given, look, scene = (chart(), details()), PageState("open", screen, head_up=True), None
    for shown in (snapshot(), snapshot(alerts=SEVERAL, own={"speed_kn": 20, "level": "clear"}), later):
        scene = PageScene(shown, *given, before=scene)
        assert scene.parts(look) == PageScene(shown, *given).parts(look)


def everything(shown):
    scene = PageScene(shown, chart(), details())
    looks = [
        PageState(access, screen, cursor=(100, 7)) for access in ("open", "locked") for screen in SCREENS
    ]
    forms = (draw("form", form) for form in forms_for(shown, scene.watch).values())
    return " ".join([*(html for look in looks for html in scene.parts(look).values()), *forms])


def test_the_page_has_no_words_of_its_own(monkeypatch):
    translate(monkeypatch)
    for shown in (snapshot(), ferry(), trawler()):
        given = " ".join(each.model_dump_json() for each in (shown, chart(), details()))
        from_daemon = set(re.findall(r"[a-z]{2,}", re.sub(r'"\w+":', "", given).lower()))
        assert set(re.findall(r"[a-z]{2,}", words(everything(shown)).lower())) <= from_daemon


def test_text_from_outside_stays_text_in_every_part(caplog):
    name = '"><img src=x>\u202e{{7*7}}'
    html = everything(
        snapshot(
            ship={"name": name, "kind": "fast-craft", "seat_rows": [name, "aft"]},
            motion={"points": [{"name": name, "vertical_g": 0.1, "vertical_limit_g": 0.2}]},
            notices=[name],
            alerts=[alert(name, title=name, text=name)],
        )
    )
    assert html.count("&#34;&gt;&lt;img src=x&gt;�{{7*7}}") > 10 and not caplog.records
    assert "<img" not in html and "\u202e" not in html


def test_a_fault_in_one_part_leaves_the_order_and_the_alerts(monkeypatch):
    monkeypatch.setattr(ahead, "forecast_problems", lambda snapshot: 1 / 0)
    parts = PageScene(snapshot()).parts(PageState("open"))
    assert (
        "program fault" in parts["ahead"]
        and "16 kn" in parts["placards"]
        and "Roll danger" in parts["alerts"]
    )
