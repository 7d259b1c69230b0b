"""A translation would change the catalogue and nothing else. Here every word becomes Greek nonsense."""

import random
import re

import pytest

from onboard.plan import seconds
from onboard.presenter import advice, ahead, alerts, placards, readings
from onboard.presenter.sound import Sounder
from onboard.service.live.alert_system import AlertSystem
from onboard.words.views import plan_in_words
from tests.words.charts import stormy_plan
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
    told = snapshot.advice
    yield from (told.order, told.reason) if told else [snapshot.no_advice]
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


def figures(*texts):
    """Return what a translation must keep of each text: whether it is there, and its numbers."""
    return [(bool(text), re.findall(r"\d+", text or "")) for text in texts]


def presented(snapshots):
    """Yield all that the presenter decides for each snapshot, without the words."""
    sounder, plan = Sounder(), plan_in_words(stormy_plan())
    for snapshot in snapshots:
        for placard in (placards.order_placard(snapshot), placards.level_placard(snapshot)):
            parts = (part.figure for part in placard.order_parts)
            yield placard.urgency, figures(*placard.captions), figures(*placard.words), figures(*parts)
        yield [(each.is_stressed, figures(each.text)) for each in advice.reason(snapshot)]
        yield [option.order_fact for option in advice.alternatives(snapshot.advice)]
        for alert in alerts.alerts_in_order(snapshot):
            shown = (alerts.short_text(alert, snapshot.advice, beside) for beside in (True, False))
            yield alert.id, alert is alerts.next_to_acknowledge(snapshot), figures(*shown)
        yield [snapshot.notices.index(text) for text in alerts.notices_in_order(snapshot)]
        yield len(readings.sensor_failures(snapshot))
        yield sounder.is_due(snapshot, seconds(snapshot.time), was_connected=True, is_muted=False)
        look = ahead.look_ahead(snapshot, plan, 24)
        yield look.levels, figures(look.danger_label, look.headline, *look.ways_out, *look.warnings)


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


def test_nothing_that_the_presenter_decides_depends_on_the_wording(snapshots, scramble):
    before = list(presented(snapshots))
    scramble()
    assert list(presented(sail())) == before


def test_no_english_is_left_once_the_catalogue_is_translated(scramble):
    scramble()
    for snapshot in sail():
        names = [*(point.name for point in snapshot.motion.points), *(s.device for s in snapshot.sensors)]
        words = {word for text in texts(snapshot) for word in re.findall("[A-Za-z]+", text)}
        assert words <= set(re.findall("[A-Za-z]+", " ".join(names)))
