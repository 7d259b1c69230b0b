"""A translation would change the catalogue and nothing else. Here every word becomes Greek nonsense."""

import random
import re

import pytest

from onboard.plan import seconds
from onboard.service.live.alert_system import AlertSystem
from tests.words.templates import TABLES, rewritten
from tests.words.voyage import sail

TEXT_KEYS = {"order", "reason", "no_advice", "title", "text", "notices", "why"}
PUNCTUATION = str.maketrans(".,:;", "。、：；")


def nonsense(text):
    """Each word becomes another of a different length. The same word always gives the same nonsense."""

    def word(match):
        draw = random.Random(match[0])
        return "".join(draw.choices("αβγδεζηθικλμνξοπρτυφχψω", k=draw.randint(3, 9)))

    return re.sub("[A-Za-z]+", word, text).translate(PUNCTUATION)


@pytest.fixture
def scramble(monkeypatch):
    def every_table():
        for table in TABLES:
            for key, template in table.items():
                monkeypatch.setitem(table, key, rewritten(template, nonsense))

    return every_table


def without_text(value):
    if isinstance(value, dict):
        return {key: bool(each) if key in TEXT_KEYS else without_text(each) for key, each in value.items()}
    return [without_text(each) for each in value] if isinstance(value, list) else value


def texts(snapshot):
    advice = snapshot.advice
    yield from (advice.order, advice.reason) if advice else [snapshot.no_advice]
    yield from (text for alert in snapshot.alerts for text in (alert.title, alert.text))
    yield from snapshot.notices
    yield from (each.why for each in snapshot.validity.values() if each.why)


def sent_to_the_alert_system(snapshots):
    """Return each sentence without its last field, which in an ALF holds the words."""
    sent = []
    system = AlertSystem(sent.append)
    for snapshot in snapshots:
        system.follow(seconds(snapshot.time), snapshot.alerts)
    return [sentence.rpartition(",")[0] for sentence in sent]


def test_the_voyage_meets_enough_to_prove_something(snapshots):
    assert {snapshot.own.level for snapshot in snapshots} >= {"clear", "danger", "unknown"}
    assert {snapshot.advice and snapshot.advice.action for snapshot in snapshots} >= {None, "hold", "change"}
    assert {alert.priority for each in snapshots for alert in each.alerts} == {"alarm", "warning", "caution"}


def test_no_decision_level_or_alert_depends_on_the_wording(snapshots, scramble):
    scramble()
    translated = sail()
    for before, after in zip(snapshots, translated, strict=True):
        assert without_text(after.model_dump(mode="json")) == without_text(before.model_dump(mode="json"))
    assert sent_to_the_alert_system(translated) == sent_to_the_alert_system(snapshots)


def test_no_english_is_left_once_the_catalogue_is_translated(scramble):
    scramble()
    for snapshot in sail():
        names = [*(point.name for point in snapshot.motion.points), *(s.device for s in snapshot.sensors)]
        words = {word for text in texts(snapshot) for word in re.findall("[A-Za-z]+", text)}
        assert words <= set(re.findall("[A-Za-z]+", " ".join(names)))
