"""Asks an installer one question at a time, until the answer is valid, and lets the installer go back."""

import math
import textwrap
import unicodedata
from collections.abc import Callable
from typing import Annotated, Any, TypeVar

from pydantic import BaseModel, TypeAdapter, ValidationError

from onboard.cli import output
from onboard.errors import InputError, printable

T = TypeVar("T")
BACK, SKIP = ("back", "<"), "skip"


class _GoBack(Exception):
    pass


class Dialogue:
    """A series of questions, which a function asks by calling `ask`.

    To go back, the function is run again from its start, and is given the earlier answers without asking.
    """

    def __init__(self) -> None:
        self._answers: list[Any] = []
        self._asked = 0
        self._is_replaying = False
        self._typed: dict[str, str] = {}
        """The last accepted text for each question. It is the default when the question is asked again."""

    def run(self, questions: Callable[["Dialogue"], T]) -> T:
        """Ask all the questions, from the first, and return what the function returns."""
        self._answers = []
        while True:
            self._asked = 0
            try:
                return questions(self)
            except _GoBack:
                self._answers.pop()

    def ask(self, question: str, read: Callable[[str], Any], default: str | None = None) -> Any:
        """Ask a question until `read` accepts the answer, and return what `read` returns.

        `read` refuses an answer by raising InputError. If `default` is "", the question may be skipped, which
        returns None.
        """
        self._is_replaying = self._asked < len(self._answers)
        if not self._is_replaying:
            self._answers.append(self._read_answer(question, read, default))
        self._asked += 1
        return self._answers[self._asked - 1]

    def say(self, text: str) -> None:
        """Comment on the last answer, unless it is only being replayed."""
        if not self._is_replaying:
            output.say(wrapped(text, "  "))

    def _read_answer(self, question: str, read: Callable[[str], Any], default: str | None) -> Any:
        offered = self._typed.get(question, default)
        offer = "" if offered is None else f" [{printable(offered) or 'Enter to skip'}]"
        while True:
            try:
                answer = input(wrapped(f"{question}{offer}:") + " ").strip() or offered
            except EOFError:
                raise InputError("The answers ended early. Run `onboard init` in a terminal.") from None
            try:
                if answer is not None and answer.lower() in BACK:
                    raise _GoBack if self._answers else InputError("This is the first question.")
                if answer is None or (answer.lower() == SKIP and default != ""):
                    raise InputError("This one is needed.")
                answer = "" if answer.lower() == SKIP else answer
                value = read(answer) if answer else None
            except InputError as error:
                output.say(wrapped(str(error), "  "))
            else:
                self._typed[question] = answer
                return value


def wrapped(text: str, indent: str = "") -> str:
    """Break a text between words, so that it fits a terminal of 80 columns."""
    return textwrap.fill(
        text,
        78,
        initial_indent=indent,
        subsequent_indent=indent,
        break_long_words=False,
        break_on_hyphens=False,
    )


def value_of(
    model: type[BaseModel], key: str, parse: Callable[[str], Any] | None = None
) -> Callable[[str], Any]:
    """Return a function that parses an answer, as a number by default, and checks it by the model's rule."""
    field = model.model_fields[key]
    kind: Any = field.annotation
    adapter: TypeAdapter[Any] = TypeAdapter(Annotated[kind, field] if field.metadata else kind)

    def read(answer: str) -> Any:
        try:
            return adapter.validate_python((parse or number)(answer))
        except ValidationError as error:
            problem = error.errors()[0]["msg"].replace("Input", "It").replace("Value error,", "It")
            raise InputError(problem.removesuffix(".") + ".") from None

    return read


def number(answer: str) -> float:
    try:
        value = float(unicodedata.normalize("NFKC", answer).replace(",", "."))
    except ValueError:
        value = math.nan
    if not math.isfinite(value):
        raise InputError("Give a number alone, such as 12.5.")
    return value


def between(low: float, high: float, whole: bool = False) -> Callable[[str], float]:
    """Return a function that parses a number in this range."""

    def read(answer: str) -> float:
        if not low <= (value := number(answer)) <= high or (whole and value % 1):
            raise InputError(f"Give a {'whole ' * whole}number from {low:.4g} to {high:.4g}.")
        return int(value) if whole else value

    return read


def yes_or_no(answer: str) -> bool:
    if answer.lower() not in ("y", "yes", "n", "no"):
        raise InputError("Answer yes or no.")
    return answer.lower().startswith("y")
