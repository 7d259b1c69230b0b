"""Reads a TOML file into a pydantic model, and explains its first fault to the person who must fix it."""

import difflib
import re
import tomllib
import typing
import unicodedata
from collections import Counter
from collections.abc import Iterator
from typing import Annotated, Any, TypeAlias, TypeVar

from pydantic import AfterValidator, BaseModel, ConfigDict, ValidationError

from onboard.errors import InputError, printable
from onboard.files.reading.formats import format_of
from onboard.files.reading.text import UNREADABLE, decode, lines_of

SIZE_LIMIT = 2**20
"""The largest TOML file that is read, in bytes. A real one has a few thousand."""
MOST_LINES = 10_000
DEEPEST = 16
"""The most brackets that may be open at once, and the most parts in a dotted key."""
_TEXT_OR_COMMENT = re.compile(
    r'"""[\s\S]*?(?:"""|\Z)|"(?:\\.|[^"\n])*+"?|' + r"'''[\s\S]*?(?:'''|\Z)|'[^'\n]*'?|#.*"
)

Key: TypeAlias = tuple[str | int, ...]
"""A place in the file, such as ("point", 0, "x_m")."""


class Section(BaseModel):
    """A TOML table that refuses unknown keys, NaN, and numbers written as text."""

    model_config = ConfigDict(extra="forbid", strict=True, allow_inf_nan=False, frozen=True)


class KeyFault(ValueError):
    """The error that a validator raises about one key.

    `key` is the path from the validator's own table. In the message, `problem` comes after the key's name.
    """

    def __init__(self, key: Key, problem: str) -> None:
        super().__init__(problem)
        self.key = key


def _plain_text(text: str) -> str:
    if UNREADABLE in text:
        raise ValueError("has letters in an unknown encoding. Save the file as UTF-8.")
    if any(unicodedata.category(c) in ("Cc", "Zl", "Zp") or c in _DIRECTION_OVERRIDES for c in text):
        raise ValueError("has a control character in it. Retype it on one line; in a path, write / for \\.")
    if not text.strip():
        raise ValueError("is empty. Fill it in.")
    return unicodedata.normalize("NFC", text.strip())


Text: TypeAlias = Annotated[str, AfterValidator(_plain_text)]
"""A name or a path: not empty, and safe to show on a terminal."""

_Model = TypeVar("_Model", bound=BaseModel)
_DIRECTION_OVERRIDES = "\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069"
_FIXES = {
    "greater_than": "It must be more than {gt:g}.",
    "greater_than_equal": "It must be at least {ge:g}.",
    "less_than": "It must be less than {lt:g}.",
    "less_than_equal": "It must be at most {le:g}.",
    "finite_number": "Write a finite number.",
    "float_type": "Write a number, without quotes or a unit.",
    "int_type": "Write a whole number, without quotes.",
    "bool_type": "Write true or false, without quotes.",
    "string_type": "Write text in double quotes.",
    "too_long": "Give at most {max_length}.",
    "list_type": "It must be a list: in square brackets, or as tables each headed [[{name}]].",
    "model_type": "It must be a table, headed [{name}].",
}
_SYNTAX_FIXES = (
    (r"[“”‘’]", 'Use straight quotes (").'),
    (r"=\s*[\u2010-\u2015\u2212\uff0d]", "Type the plain minus sign (-) of the keyboard."),
    (r"=\s*[-+]?\d+,\d", "Use a decimal point, and no thousands separators."),
    (r"\\", "In a path, write / for \\."),
    (r"=\s*[-+]?[\d.]+\s*[^\d\s.#]", "Write the number alone, without a unit."),
    (r"=\s*[^\W\d]", "Put text in double quotes."),
)


def read_toml(name: str, data: bytes, model: type[_Model]) -> _Model:
    """Return the contents as `model`, or raise an InputError with the file, the line, the key and the fix."""
    if len(data) > SIZE_LIMIT:
        raise InputError(
            f"{name}: larger than the limit of {SIZE_LIMIT >> 20} MiB. Check that it is the right file."
        )
    text = decode(name, data)
    _check_nesting(name, text)
    lines = lines_of(name, text, MOST_LINES)
    try:
        return model.model_validate(tomllib.loads(_with_leading_zeros(text)))
    except ValidationError as invalid:
        # A misspelt key is also a missing one, and the misspelling is the better clue.
        error = min(invalid.errors(), key=lambda error: error["type"] != "extra_forbidden")
        key, problem = _describe(dict(error), model)
        line = _line_of(key, lines)
        raise InputError(f"{name}{f', line {line}' if line else ''}: {_label(key)} {problem}") from None
    except ValueError as error:
        if (found := format_of(data)) and found.family != "ship file":
            raise InputError(
                f"{name}: this is not TOML. It seems to be {found.name}. Check the path."
            ) from None
        raise InputError(_syntax_message(name, lines, str(error))) from None


def line_setting(name: str, data: bytes, key: str) -> str:
    """Return text such as `, line 7` for the first line that sets this key, or "" if no line does."""
    lines = enumerate(decode(name, data).split("\n"), start=1)
    return next((f", line {number}" for number, line in lines if re.match(rf"\s*{key}\s*=", line)), "")


def _check_nesting(name: str, text: str) -> None:
    """Refuse deep brackets and long dotted keys, on which the parser would run out of stack or memory."""
    bare = _TEXT_OR_COMMENT.sub(lambda found: "\n" * found[0].count("\n"), text)
    brackets = dots = 0
    for mark in re.finditer(r"[][{}.=,\n]", bare):
        brackets += (mark[0] in "[{") - (mark[0] in "]}")
        dots = dots + 1 if mark[0] == "." else 0
        if brackets > DEEPEST or dots >= DEEPEST:
            line = bare.count("\n", 0, mark.start()) + 1
            raise InputError(
                f"{name}, line {line}: it is nested deeper than the limit of {DEEPEST} levels. "
                "Remove the extra brackets, or the extra dots in the key."
            )


def _with_leading_zeros(text: str) -> str:
    """Rewrite numbers such as .9 as 0.9, which TOML requires."""

    def with_zeros(line: re.Match[str]) -> str:
        return re.sub(r"(?<![\w.])\.(?=\d)", "0.", line[0])

    if '"""' in text or "'''" in text:
        return text
    return re.sub(r"""^[^"'#\n]*""", with_zeros, text, flags=re.MULTILINE)


def _syntax_message(name: str, lines: list[str], error: str) -> str:
    place = re.search(r"at line (\d+)", error)
    number = int(place[1]) if place else len("\n".join(lines).rstrip().split("\n"))
    line = lines[number - 1].strip()
    fixes = (fix for pattern, fix in _SYNTAX_FIXES if re.search(pattern, line))
    fix = next(fixes, "Write each line as key = value, with text in double quotes.")
    if "overwrite" in error or "twice" in error:
        fix = "It is given twice: remove one."
    return f"{name}, line {number}: `{printable(line, 80)}` is not valid TOML. {fix}"


def _describe(error: dict[str, Any], model: type[BaseModel]) -> tuple[Key, str]:
    key, kind, context = error["loc"], error["type"], error.get("ctx", {})
    if kind == "value_error":
        return (*key, *getattr(context["error"], "key", ())), str(context["error"])
    if kind == "extra_forbidden":
        return key, f"is not a known key. {_suggest_key(key, model)}"
    if kind == "missing":
        inner = [k[-1] for k, _ in _known_keys(model) if len(k) > 1 and k[:-1] == key]
        return key, f"is missing. Add it{f' as a table, with {_listed(inner)}' if inner else ''}."
    if kind == "literal_error":
        choices = re.findall(r"'([^']*)'", context["expected"])
        close = difflib.get_close_matches(str(error["input"]).lower(), choices, n=1)
        fix = f'Did you mean "{close[0]}"?' if close else f"Choose from {context['expected']}."
    elif kind in _FIXES:
        fix = _FIXES[kind].format(name=key[-1], **context)
    else:
        fix = f"{error['msg']}."
    return key, f"is {printable(repr(error['input']), 40)}. {fix}"


def _known_keys(
    annotation: Any, table: tuple[str, ...] = (), is_repeated: bool = False
) -> Iterator[tuple[tuple[str, ...], str]]:
    """Yield each key's path, and the heading of its table as it must be typed."""
    if isinstance(annotation, type) and not typing.get_args(annotation) and issubclass(annotation, BaseModel):
        heading = f"[{'.'.join(table)}]"
        for name, field in annotation.model_fields.items():
            key = (*table, field.alias or name)
            yield key, f"[{heading}]" if is_repeated else heading
            yield from _known_keys(field.annotation, key)
    for argument in typing.get_args(annotation):
        yield from _known_keys(argument, table, is_repeated or typing.get_origin(annotation) is list)


def _suggest_key(key: Key, model: type[BaseModel]) -> str:
    *table, typed = (part for part in key if isinstance(part, str))
    known = dict(_known_keys(model))
    for (*home, name), heading in known.items():
        if name == typed:
            return f"It belongs {f'under {heading}' if home else 'at the top, above the first table'}."
    beside = [name for *home, name in known if home == table]
    close = difflib.get_close_matches(typed.lower(), beside, n=1)
    return f"Did you mean {close[0]}?" if close else f"Remove it, or use one of {_listed(beside)}."


def _listed(names: list[str]) -> str:
    return ", ".join(dict.fromkeys(names))


def _label(key: Key) -> str:
    parts = (f"[{part + 1}]" if isinstance(part, int) else f".{printable(part, 60)}" for part in key)
    return "".join(parts).lstrip(".") or "the file"


def _line_of(key: Key, lines: list[str]) -> int | None:
    """Return the number of the line that sets the key, or else of the line that opens its table."""
    found: dict[Key, int] = {}
    table: Key = ()
    repeats: Counter[Key] = Counter()
    for number, line in enumerate(lines, start=1):
        if header := re.match(r"\s*(\[\[?)\s*([\w.-]+)\s*\]", line):
            table = tuple(header[2].split("."))
            found.setdefault(table, number)
            if header[1] == "[[":
                repeats[table] += 1
                table = (*table, repeats[table] - 1)
                found[table] = number
        elif entry := re.match(r"""\s*["']?([\w.-]+)["']?\s*=""", line):
            found.setdefault((*table, *entry[1].split(".")), number)
    return next((found[key[:n]] for n in range(len(key), 0, -1) if key[:n] in found), None)
