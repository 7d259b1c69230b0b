"""Every kind of fact can be worded and stored, and the words keep to the catalogue's rules."""

import json
import re
from enum import Enum
from types import NoneType, UnionType
from typing import Literal, Union, get_args, get_origin, get_type_hints

import pytest

from onboard.alerts.catalogue import AlertId
from onboard.facts.base import Code, Fact, Quoted, Several, Unread, all_kinds, from_json, to_json
from onboard.facts.hazards import Amount, Harm
from onboard.hazards.chart import HAZARDS
from onboard.words.catalogue import PHRASES, SENTENCES, TERMS
from onboard.words.formats import FORMATS
from onboard.words.sentences import say
from tests.words.templates import TABLES, fields, rewritten

KINDS = all_kinds()
WORDED = {name: kind for name, kind in KINDS.items() if kind is not Amount}
"""An amount has no template: it is a figure with its unit."""
PLAIN = {float: 12.5, int: 3, str: "2026-01-15T06:00:00Z", Fact: Quoted("Another fact.")}
"""The text is a time, because some templates need one and the others take any text."""


def example(kind, full):
    """Return a value of this type. If not `full`, whatever may be absent or false is so."""
    origin, inner = get_origin(kind), get_args(kind)
    if isinstance(kind, Code):
        return kind
    if origin in (Union, UnionType):
        return example(inner[0], full) if full or NoneType not in inner else None
    if origin is Literal:
        return inner[0 if full else -1]
    if origin is tuple:
        return (example(inner[0], full),) * (2 if full else 1)
    if kind is bool:
        return full
    if kind in PLAIN:
        return PLAIN[kind]
    if issubclass(kind, Enum):
        return next(iter(kind))
    return kind(**{name: example(each, full) for name, each in get_type_hints(kind).items()})


def codes(kind):
    """Return the values that a type allows, if it lists them."""
    return get_args(kind) if get_origin(kind) is Literal else [c for k in get_args(kind) for c in codes(k)]


def wording(tables):
    """Return the words of every template, without the names of its fields."""
    found = []
    for table in tables:
        for template in table.values():
            rewritten(template, lambda words: found.append(words) or words)
    return "\n".join(found)


def test_every_kind_of_fact_has_a_template_and_every_template_a_fact():
    assert set(SENTENCES) == set(WORDED.values())


def test_templates_use_only_the_fields_of_their_fact_and_name_every_code():
    for name, kind in WORDED.items():
        types = {} if isinstance(kind, Code) else get_type_hints(kind)
        for field, spec in fields(SENTENCES[kind]):
            assert field in types, name
            if spec in TERMS and spec not in FORMATS:
                assert set(codes(types[field])) <= set(TERMS[spec]), name


def test_templates_ask_only_for_formats_and_tables_that_exist():
    for template in (*SENTENCES.values(), *PHRASES.values()):
        for _, spec in fields(template):
            each, _, joiner = spec.partition("/")
            assert not re.fullmatch("[a-z_]{2,}", each) or each in FORMATS | TERMS, template
            assert not joiner or joiner in TERMS["joiner"], template


@pytest.mark.parametrize("full", [True, False])
def test_every_kind_of_fact_is_worded_and_comes_back_from_json(full):
    for name, kind in KINDS.items():
        fact = example(kind, full)
        stored = json.loads(json.dumps(to_json(fact), allow_nan=False))
        assert (stored["fact"], from_json(stored)) == (name, fact)
        text = say(fact)
        assert bool(text) == (kind is not Unread), name
        assert not re.search(r"[{}|^]|None|True|False|  ", text), text


def test_a_fact_from_a_later_release_is_kept_as_unread():
    stored = {"fact": "several", "facts": [{"fact": "iceberg", "range_nm": 2}, "Keep a lookout."]}
    assert from_json(stored) == Several((Unread("iceberg"), Quoted("Keep a lookout.")))


def test_every_hazard_and_alert_has_a_name():
    assert {*(hazard.name for hazard in HAZARDS), *Harm} <= set(TERMS["hazard"])
    assert set(AlertId) == set(TERMS["alert"])


def test_no_fact_names_a_screen_or_a_key_which_another_display_would_lack():
    assert not re.findall(r"(?i).*(?:screen \d|press \w\b|\([a-z]\)).*", wording([SENTENCES]))


def test_no_fact_is_told_in_riddles():
    assert not re.findall(r"(?i).*\b(?:mends?|flatters?|lapsed?|is out)\b.*", wording([SENTENCES]))


def test_sideways_acceleration_and_notices_each_have_one_name():
    assert not re.findall(r".*\b(?:[Ll]ateral|Notes)\b.*", wording(TABLES))
    assert "sideways" in TERMS["hazard"]["lateral_acceleration"]
    assert "Sideways" in TERMS["alert"]["lateral-acceleration"]
