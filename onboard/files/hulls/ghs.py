"""Reads a GHS geometry file. The format is in feet with x running aft, but some programs write metres."""

import re
from collections.abc import Iterator

import numpy as np

from onboard.errors import InputError
from onboard.files.hulls.check import Reading
from onboard.files.hulls.models import Component, readings_of
from onboard.files.reading.text import decode, lines_of
from onboard.ship.hull.fitted import Particulars
from onboard.units import FOOT, Array

MOST_COMPONENTS = 100
MOST_SECTIONS = 4000
MOST_POINTS = 300_000
"""The most components, sections and points that the hull may have in all. Other parts are not counted."""


def is_ghs(data: bytes) -> bool:
    return bool(re.search(rb"[\r\n]\* *[\r\n]", data[:4000]) and re.search(rb"[\r\n]\*\*\* *[\r\n]", data))


def ghs_readings(name: str, data: bytes, ship: Particulars) -> Iterator[Reading]:
    """Yield the offsets of the file's hull, in feet and in metres."""
    model, notes = hull_components(name, data)
    for size, note in (
        (FOOT, []),
        (1.0, [f"{name}: it is taken to be in metres, though GHS files use feet."]),
    ):
        scaled = [Component(size * part.x, [size * each for each in part.sections]) for part in model]
        length = np.ptp(np.concatenate([part.x for part in scaled]))
        if size == FOOT or 0.9 < length / ship.length < 1.3:
            yield from readings_of(name, scaled, ship, notes + note)


def hull_components(name: str, data: bytes) -> tuple[list[Component], list[str]]:
    """Return the components of the hull, in the file's unit with x running forward, and notes.

    The part named HULL is used. If there is none, the first part that displaces water is used.
    """
    try:
        return _components(name, _blocks(lines_of(name, decode(name, data))))
    except InputError:
        raise
    except (ValueError, IndexError, KeyError, StopIteration):
        raise InputError(f"{name}: this GHS file is damaged, or has no hull. Export it again.") from None


def _blocks(lines: list[str]) -> dict[str, dict[str, list[str]]]:
    """Return the lines of each shape (*), component (**) and part (***), by its stars and its name."""
    blocks: dict[str, dict[str, list[str]]] = {"*": {}, "**": {}, "***": {}, "****": {}}
    lines = [line.strip() for line in lines]
    starts = [number for number, line in enumerate(lines) if line in blocks]
    for start, end in zip(starts, [*starts[1:], len(lines)], strict=True):
        if end > start + 1:
            blocks[lines[start]][lines[start + 1].partition("\\")[0].upper()] = lines[start + 2 : end]
    return blocks


def _components(name: str, blocks: dict[str, dict[str, list[str]]]) -> tuple[list[Component], list[str]]:
    parts = blocks["***"]
    hull = parts.get("HULL") or next(part for part in parts.values() if int(part[1]) == 1)
    members = [blocks["**"][member.upper()][:4] for member in hull[5 : 5 + int(hull[4])]]
    adding = [
        (int(side), _numbers(shift), blocks["*"][shape.upper()])
        for side, effectiveness, shift, shape in members
        if float(effectiveness) > 0
    ]
    for count, limit, things in (
        (len(members), MOST_COMPONENTS, "components"),
        (sum(abs(int(shape[0])) for *_, shape in adding), MOST_SECTIONS, "sections"),
        (sum(len(shape) for *_, shape in adding), MOST_POINTS, "points"),
    ):
        if count > limit:
            raise InputError(
                f"{name}: its hull has over the limit of {limit:,} {things}. Export a simpler one."
            )
    components = []
    for side, (aft, across, up), shape in adding:
        sections = sorted(_outlines(shape), key=lambda section: -section[0])
        outlines = (outline * (-1 if side < 0 else 1, 1) + (across, up) for _, outline in sections)
        components.append(
            Component(
                np.array([-(x + aft) for x, _ in sections]),
                [np.stack([outline, np.roll(outline, -1, 0)], 1) for outline in outlines],
            )
        )
    if not any(section.size for part in components for section in part.sections):
        raise ValueError
    return components, [f"{name}: components that deduct from the hull are not used."] * (
        len(adding) < len(members)
    )


def _outlines(lines: list[str]) -> Iterator[tuple[float, Array]]:
    """Yield the x of each section of a shape, and the y and z of the points around it."""
    if (count := int(lines[0])) < 2:
        raise ValueError
    at = 1
    for _ in range(count):
        x, points = _numbers(lines[at])[:2]
        outline = np.array([_numbers(line)[:2] for line in lines[at + 1 : at + 1 + int(points)]])
        yield x, outline.reshape(int(points), 2)
        at += 1 + max(int(points), 0)


def _numbers(line: str) -> list[float]:
    numbers = [float(word) for word in line.replace(",", " ").split()[:3] if word[-1] in "0123456789."]
    if not all(abs(number) < 1e6 for number in numbers):
        raise ValueError
    return numbers
