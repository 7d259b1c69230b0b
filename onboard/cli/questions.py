"""Asks an installer one question at a time, and repeats it until the answer is valid."""

import math
import unicodedata
from collections.abc import Callable
from typing import Annotated, Any, TypeVar

from pydantic import BaseModel, TypeAdapter, ValidationError

from onboard.cli import output
from onboard.errors import InputError, printable

T = TypeVar("T")


def ask(question: str, read: Callable[[str], T], default: str | None = None) -> T | None:
    """Ask a question until `read` accepts the answer, and return what `read` returns.

    `read` refuses an answer by raising InputError. If `default` is "", the question may be skipped, which
    returns None.
    """
    offer = "" if default is None else f" [{printable(default) or 'Enter to skip'}]"
    while True:
        try:
            answer = input(f"{question}{offer}: ").strip() or default
        except EOFError:
            raise InputError("The answers ended early. Run `onboard init` in a terminal.") from None
        if answer == "":
            return None
        try:
            if answer is None:
                raise InputError("This one is needed.")
            return read(answer)
        except InputError as error:
            output.say(f"  {error}")


def value_of(model: type[BaseModel], key: str, number: bool = True) -> Callable[[str], Any]:
    """Return a function that parses an answer and checks it by the model's rule for this key."""
    field = model.model_fields[key]
    kind: Any = field.annotation
    adapter: TypeAdapter[Any] = TypeAdapter(Annotated[kind, field] if field.metadata else kind)

    def read(answer: str) -> Any:
        try:
            return adapter.validate_python(_number(answer) if number else answer)
        except ValidationError as error:
            raise InputError(error.errors()[0]["msg"].replace("Input", "It") + ".") from None

    return read


def _number(answer: str) -> float:
    try:
        value = float(unicodedata.normalize("NFKC", answer).replace(",", "."))
    except ValueError:
        value = math.nan
    if not math.isfinite(value):
        raise InputError("Give a number alone, such as 12.5.")
    return value
