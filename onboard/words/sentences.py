"""Filling the catalogue's templates. `catalogue/__init__.py` describes their syntax."""

from collections.abc import Iterable, Mapping
from functools import cache
from string import Formatter
from typing import Any

from onboard.facts.base import Fact, Record, kind_of
from onboard.facts.hazards import Amount
from onboard.words.catalogue import PHRASES, SENTENCES, TERMS
from onboard.words.formats import FORMATS, amount, capital


def say(fact: Fact) -> str:
    """Return the fact in words."""
    if isinstance(fact, Amount):
        return amount(fact.value, fact.unit)
    return fill(SENTENCES[kind_of(fact)], vars(fact) if isinstance(fact, Record) else {})


def say_all(facts: Iterable[Fact]) -> str:
    """Return the facts as one paragraph."""
    return " ".join(filter(None, map(say, facts)))


def phrase(name: str, /, **figures: Any) -> str:
    """Return one of the catalogue's phrases, with the figures put in."""
    return fill(PHRASES[name], figures)


def term(table: str, code: str) -> str:
    """Return the name for a code. A code that the table lacks is shown as it is."""
    return TERMS[table].get(code, code)


def fill(template: str, figures: Mapping[str, Any]) -> str:
    """Return the template with the figures put in. Text among the figures is never read as a template."""
    text = "".join(
        literal + ("" if name is None else _field(figures[name], spec or "", figures))
        for literal, name, spec, _ in _parsed(template.removeprefix("^"))
    )
    return capital(text) if template.startswith("^") else text


def _field(value: Any, spec: str, figures: Mapping[str, Any]) -> str:
    if spec.startswith("?"):
        present, absent = _choices(spec[1:])
        return fill(absent if value is None or value is False or value == () else present, figures)
    if isinstance(value, tuple):
        each_spec, _, joiner = spec.partition("/")
        texts = [_field(each, each_spec, figures) for each in value]
        return TERMS["joiner"][joiner or "sentences"].join(filter(None, texts))
    if value is None:
        return ""
    if spec in FORMATS:
        return FORMATS[spec](value)
    if spec in TERMS:
        return term(spec, value)
    return say(value) if isinstance(value, Fact) else format(value, spec)


@cache
def _parsed(template: str) -> list[tuple[str, str | None, str | None, str | None]]:
    return list(Formatter().parse(template))


@cache
def _choices(both: str) -> tuple[str, str]:
    """Split at the first bar that is not inside braces."""
    bars = (at for at, letter in enumerate(both) if letter == "|")
    at = next((at for at in bars if both.count("{", 0, at) == both.count("}", 0, at)), len(both))
    return both[:at], both[at + 1 :]
