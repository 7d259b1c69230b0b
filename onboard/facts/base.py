"""What a fact is, and how it is written to JSON and read again.

In JSON a fact is an object. Its kind is under `fact`, and its figures are beside that. The kinds and their
keys are a public format: add to them, and never change one.
Figures are in degrees, knots, metres and seconds.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum
from functools import cache
from typing import Any, TypeAlias, dataclass_transform

from pydantic import GetCoreSchemaHandler, TypeAdapter
from pydantic_core import core_schema


class Fact:
    """Something that is so. It is either a `Record` with figures, or a `Code` with none."""

    @classmethod
    def __get_pydantic_core_schema__(cls, source: type, handler: GetCoreSchemaHandler) -> Any:
        if cls is not Fact:
            return handler(source)
        as_json = core_schema.plain_serializer_function_ser_schema(to_json)
        return core_schema.no_info_plain_validator_function(from_json, serialization=as_json)

    @classmethod
    def __get_pydantic_json_schema__(cls, *_: object) -> dict[str, str]:
        return {"type": "object"}


@dataclass_transform(frozen_default=True)
class Record(Fact):
    """A fact with figures. Every subclass is a frozen dataclass."""

    def __init_subclass__(cls) -> None:
        dataclass(frozen=True)(cls)

    def __post_init__(self) -> None:
        vars(self).update({name: _plain(value) for name, value in vars(self).items()})


class Code(Fact, Enum):
    """A family of facts that have no figures."""


Kind: TypeAlias = type[Record] | Code


class Several(Record):
    """Facts that are told one after another."""

    facts: tuple[Fact, ...]


class Quoted(Record):
    """Text that was worded elsewhere: an error message, or a sentence that an earlier release stored."""

    text: str


class Unread(Record):
    """A fact that this release cannot read. The text that was stored beside it still says what it was."""

    kind: str


def together(*facts: Fact | None) -> Fact:
    """Return one fact that tells all of these, leaving out each None."""
    present = tuple(filter(None, facts))
    return present[0] if len(present) == 1 else Several(present)


def kind_of(fact: Fact) -> Kind:
    assert isinstance(fact, Code | Record)
    return fact if isinstance(fact, Code) else type(fact)


@cache
def all_kinds() -> dict[str, Kind]:
    """Return every kind of fact, by its name in JSON."""
    codes: list[Kind] = [member for family in Code.__subclasses__() for member in family]
    return {_name(kind): kind for kind in (*codes, *_leaves(Record))}


def to_json(value: Any) -> Any:
    if isinstance(value, Code):
        return {"fact": _name(value)}
    if isinstance(value, Record):
        return {"fact": _name(type(value))} | {name: to_json(each) for name, each in vars(value).items()}
    if isinstance(value, tuple):
        return [to_json(each) for each in value]
    return value.value if isinstance(value, Enum) else value


def from_json(stored: Any) -> Fact:
    """Read a fact. Plain text is accepted too, since earlier releases stored sentences."""
    if isinstance(stored, Fact):
        return stored
    if isinstance(stored, str):
        return Quoted(stored)
    if not (isinstance(stored, dict) and isinstance(name := stored.get("fact"), str)):
        raise ValueError("not a fact")
    if (kind := all_kinds().get(name)) is None:
        return Unread(name)
    return kind if isinstance(kind, Code) else _reader(name).validate_python(stored)


@cache
def _reader(name: str) -> TypeAdapter[Record]:
    kind = all_kinds()[name]
    assert isinstance(kind, type)
    return TypeAdapter(kind)


def _name(kind: Kind) -> str:
    """Return `low-gm` for the class LowGm, and `no-advice.starting` for the code NoAdvice.STARTING."""
    if isinstance(kind, Code):
        return f"{_hyphenated(type(kind).__name__)}.{kind.name.lower().replace('_', '-')}"
    return _hyphenated(kind.__name__)


def _plain(value: Any) -> Any:
    """Turn NumPy's numbers into Python's, and keep four decimals so that the JSON is short."""
    value = value.item() if hasattr(value, "item") else value
    return round(value, 4) if isinstance(value, float) else value


@cache
def _hyphenated(name: str) -> str:
    return re.sub(r"(?<!^)(?=[A-Z])", "-", name).lower()


def _leaves(family: type[Record]) -> Iterator[type[Record]]:
    for kind in family.__subclasses__():
        yield from _leaves(kind) if kind.__subclasses__() else [kind]
