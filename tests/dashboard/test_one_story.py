"""Each number on the screen says what it is, with a chart and advice from the real engine."""

import pytest

from onboard.dashboard.panels.advice import alternatives
from onboard.dashboard.panels.explain import explanation
from onboard.dashboard.polar import polar_text
from onboard.dashboard.scene import Scene
from tests.bridge import Bridge


@pytest.fixture(scope="module")
def scene():
    bridge = Bridge(sea="hs=5.5,tp=13,from=0")
    return Scene(snapshot=bridge.sail(5, heading=0, speed=5), chart=bridge.voyage.chart())


def test_the_chart_screen_leads_with_the_chance_and_labels_the_median(scene):
    text = "\n".join(line.plain for line in explanation(scene, (0, 5), None, 44, 17))
    assert text.index("chance of a roll past") < text.index("Roll, median")


def test_the_alternatives_name_what_they_are_measured_against(scene):
    assert "made good on 000°, against 5 kn" in alternatives(scene.snapshot, scene.palette, 70)[0].plain


def test_speeds_that_she_cannot_make_are_marked(scene):
    text = polar_text(scene.chart, [], 80, 30).plain
    assert "/ out of reach" in text
    assert text.count("/") > 10
