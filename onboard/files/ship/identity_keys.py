"""The ship file's `[identity]` table. Only the voyage report uses it."""

import re
from typing import Annotated

from pydantic import BeforeValidator, Field

from onboard.files.reading.toml_file import Section, Text


def _as_text(given: object) -> object:
    """Accept a whole number where a registry's number is wanted, since people write it without quotes."""
    return str(given) if type(given) is int else given


def _imo_number(given: object) -> str:
    """Return the seven digits of an IMO number.

    The last is a check digit. Multiply the first six by 7 down to 2 and add them: the sum must end in it.
    """
    digits = re.sub(r"(?i)^\s*IMO|\s", "", str(given))
    if not re.fullmatch("[0-9]{7}", digits):
        raise ValueError("must have seven digits. Copy it from her certificate, or leave it out.")
    if sum(int(digit) * (7 - place) for place, digit in enumerate(digits[:6])) % 10 != int(digits[6]):
        raise ValueError(f"is {digits}, whose check digit does not fit. Compare it with her certificate.")
    return digits


def _mmsi(given: object) -> str:
    digits = re.sub(r"\s", "", str(given))
    if not re.fullmatch("[0-9]{9}", digits):
        raise ValueError("must have nine digits. Copy it from her radio licence, or leave it out.")
    return digits


_Label = Annotated[Text, Field(max_length=100), BeforeValidator(_as_text)]


class IdentityKeys(Section):
    imo: Annotated[str, BeforeValidator(_imo_number)] | None = None
    official_number: _Label | None = None
    call_sign: _Label | None = None
    mmsi: Annotated[str, BeforeValidator(_mmsi)] | None = None
    flag: _Label | None = None
    operator: _Label | None = None
