"""Strict field parsing on top of pynmea2, and the other parts that all sentence decoders share.

pynmea2 says where each field of a sentence is. Its own conversions are not used: they turn an empty latitude
into 0.0 and return bad numbers as strings.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from operator import itemgetter
from typing import Any, NamedTuple, TypeAlias

from onboard.facts.base import Fact
from onboard.nmea.profile import DeviceProfile
from onboard.readings import Reading
from onboard.units import KNOT

Readings: TypeAlias = Sequence[Reading]
DEGREE = math.pi / 180
TOP_SPEED_KN = 100
ADDRESS = r"(?:[A-Z][A-Z0-9]{2,9}|[0-9][0-9A-Za-z][A-Z]{3})"
"""The pattern of the address after `$`. An NMEA 2000 converter may use a bus address as the talker."""
_MOST_IGNORED_NAMES = 20
"""The most names of ignored values that are remembered for one device."""


@dataclass(slots=True)
class Device:
    """What is remembered from one device's earlier sentences, in order to decode its later ones."""

    name: str
    profile: DeviceProfile | None = None
    sends_checksums: bool = False
    has_fix: bool = True
    is_placeholder: bool = False
    """Whether the device's latest fix was made up, even if it was flagged as valid."""
    heave_valid: bool = True
    heading_valid: bool = True
    notice: Fact | None = None
    motion_fault: Fact | None = None
    """The reason why the device's roll and pitch are not used, or None if they are used."""
    impossible_angles: int = 0
    """The number of sentences with an impossible angle, since the device was last trusted."""
    sound_angles: int = 0
    """The number of motion sentences since the last one with an impossible angle."""
    held: dict[str, float] = field(default_factory=dict)
    """Values kept for later messages, such as a course that arrives separately from its speed."""
    ignored: set[str] = field(default_factory=set)
    """The names of values that the device sends and that Onboard ignores."""

    def note_ignored(self, name: str) -> None:
        if len(self.ignored) < _MOST_IGNORED_NAMES:
            self.ignored.add(name[:60])


class Sentence(NamedTuple):
    """How to decode one kind of sentence. Fields are numbered from the address, which is 0."""

    decode: Callable[..., Readings]
    """The function that takes the device and the picked fields, and returns readings."""
    pick: Callable[[list[str]], Sequence[str]]
    width: int
    """Shorter sentences are padded with empty fields to this number of fields."""
    complete: int
    """A line with no checksum and fewer fields than this is treated as cut short."""
    maker: str | None = None
    """The name to give the device that sends a proprietary sentence, which has no talker."""


def numbered(
    decode: Callable[..., Readings], *places: int, complete: int | None = None, maker: str | None = None
) -> Sentence:
    """Describe a sentence whose fields are picked by number.

    `complete` is the number of its last required field. The default is the highest of `places`.
    """
    pick = itemgetter(*places) if len(places) > 1 else itemgetter(slice(places[0], places[0] + 1))
    return Sentence(decode, pick, max(places) + 1, (complete or max(places)) + 1, maker)


def named(decode: Callable[..., Readings], layout: Any, names: str, complete: str | None = None) -> Sentence:
    """Describe a sentence whose fields are picked by their names in a pynmea2 class.

    `complete` is the name of its last required field.
    """
    places = [place(layout, name) for name in names.split()]
    return numbered(decode, *places, complete=place(layout, complete) if complete else None)


def place(layout: Any, name: str) -> int:
    """Return the number of a named field in one of pynmea2's talker sentences."""
    return int(layout.name_to_idx[name]) + 1


def checksum(body: str) -> int:
    """Return the exclusive-or of all characters. Folding one long integer is much faster than a loop."""
    bits = int.from_bytes(body.encode("latin-1", "replace"))
    if len(body) > 32:
        while high := bits >> 512:
            bits = high ^ (bits & _LOW_64_BYTES)
        bits ^= bits >> 256
    bits ^= bits >> 128
    bits ^= bits >> 64
    bits ^= bits >> 32
    bits ^= bits >> 16
    return (bits ^ bits >> 8) & 0xFF


_LOW_64_BYTES = (1 << 512) - 1
_HEX = "0123456789abcdefABCDEF"
_HEX_VALUES = {high + low: int(high + low, 16) for high in ("", *_HEX) for low in _HEX}


# Cached because each fix in a recording is checked twice: to time the lines, and then to decode it.
@lru_cache(maxsize=512)
def checksum_holds(body: str, stated: str) -> bool:
    """Return whether the one or two hex digits after the `*`, in upper or lower case, match the body."""
    return _HEX_VALUES.get(stated[:2]) == checksum(body)


def number(text: str, low: float, high: float, unit: float = 1.0) -> float | None:
    """Return a field's value times `unit`, or None if it is empty, not a number or out of range.

    `low` and `high` apply to the value as it was sent.
    """
    if not text or "_" in text:
        return None
    try:
        value = float(text)
    except ValueError:
        return None
    return value * unit if low <= value <= high else None


def bearing(text: str, signed: bool = False) -> float | None:
    """Convert a field in degrees to radians in [0, 2π). If `signed`, it may be negative (to port)."""
    angle = number(text, -180 if signed else 0, 360)
    return None if angle is None else angle % 360 * DEGREE


def knots(text: str, astern: bool = False) -> float | None:
    """Convert a field with a ship's speed in knots to m/s. If `astern`, negative speeds are allowed."""
    return number(text, -TOP_SPEED_KN if astern else 0, TOP_SPEED_KN, KNOT)
