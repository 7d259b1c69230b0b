"""The JSON keys that earlier releases filled with text are still filled."""

from onboard.words.views import chart_in_words, plan_in_words
from tests.ships import container_ship
from tests.words.charts import real_chart, stormy_plan


def values(found, path):
    """Return every value at a dotted path, going through lists. A null on the way gives nothing."""
    if isinstance(found, list):
        return [value for each in found for value in values(each, path)]
    if found is None or not path:
        return [] if found is None else [found]
    key, _, rest = path.partition(".")
    return values(list(found.values()) if key == "*" else found[key], rest)


def unfilled(found, paths):
    """Return the paths that hold no text at all, or that hold an empty text somewhere."""
    texts = {path: values(found, path) for path in paths.split()}
    return [path for path, each in texts.items() if not (each and all(text.strip() for text in each))]


def test_a_snapshot_has_its_texts(snapshots):
    found = [snapshot.model_dump(mode="json") for snapshot in snapshots]
    keys = "advice.order advice.reason advice.options.order no_advice alerts.title alerts.text notices"
    assert unfilled(found, f"{keys} validity.*.why") == []
    assert all((each["advice"] is None) != (each["no_advice"] is None) for each in found)
    assert all(len(each["notices"]) == len(each["notice_facts"]) for each in found)


def test_a_chart_has_its_texts():
    found = chart_in_words(real_chart(container_ship, "hs=8.5,tp=15,from=0").view).model_dump(mode="json")
    assert unfilled(found, "hazards.*.title hazards.*.measure hazards.*.notes") == []


def test_a_plan_has_its_texts():
    plan = plan_in_words(stormy_plan())
    keys = "steps.hazard steps.advice.order steps.advice.reason spells.hazard spells.finding ways_out.change"
    assert unfilled(plan.model_dump(mode="json"), f"{keys} notes") == []
