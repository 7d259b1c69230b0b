"""A checkpoint as the log stores it, and reading the undamaged parts of a damaged one.

The text is one JSON object with one part on each line, and a checksum of each part under `checksums`. Earlier
releases wrote a single line with no checksums.
"""

import json
import zlib
from contextlib import suppress
from dataclasses import dataclass
from enum import Enum
from typing import Any

from pydantic import ValidationError

from onboard.commands import COMMANDS, Entry
from onboard.engine.checkpoint import VERSION, Checkpoint
from onboard.engine.state.beliefs import DroppedEntry
from onboard.facts.system import CheckpointUnsound

_CHECKSUMS = "checksums"
_IN_EVERY_VERSION = {"entries", "alerts"}


class Fault(Enum):
    """What is wrong with a stored checkpoint."""

    MISSING = "missing"
    DAMAGED = "damaged"
    LATER_RELEASE = "later_release"


@dataclass(frozen=True)
class StoredCheckpoint:
    """What could be read of a checkpoint's text."""

    checkpoint: Checkpoint
    """The parts that were read.

    A damaged part has its default value, except that `entries` keeps each entry that can still be read.
    """
    sound: frozenset[str] = frozenset()
    """The names of the parts that could be read and did not fail a checksum."""
    has_checksums: bool = False
    fault: Fault | None = None


def with_checksums(checkpoint: str) -> str:
    """Return the text to store for a checkpoint that is given as JSON."""
    texts = {name: _compact(part) for name, part in json.loads(checkpoint).items()}
    texts[_CHECKSUMS] = _compact({name: zlib.crc32(text.encode()) for name, text in texts.items()})
    return "{\n" + ",\n".join(f'"{name}":{text}' for name, text in texts.items()) + "\n}"


def read_checkpoint(text: str | None) -> StoredCheckpoint:
    """Read as much as possible of a stored checkpoint, whatever the text holds."""
    if text is None:
        return StoredCheckpoint(Checkpoint(), fault=Fault.MISSING)
    whole = _json_object(text)
    parts = whole or _parts_by_line(text)
    checksums = parts.pop(_CHECKSUMS, None)
    checksums = checksums if isinstance(checksums, dict) else {}
    read: dict[str, Any] = {}
    for name, part in parts.items():
        part_text = _compact(part)
        if name not in checksums or checksums[name] == zlib.crc32(part_text.encode()):
            with suppress(ValidationError):
                read |= _validated(name, part_text)
    expected = (_IN_EVERY_VERSION | set(parts) | set(checksums)) & set(Checkpoint.model_fields)
    sound, fault = frozenset(read), None
    if isinstance(version := parts.get("version"), int) and version > VERSION:
        fault = Fault.LATER_RELEASE
    elif not whole or sound != expected:
        fault = Fault.DAMAGED
    if fault:
        read.pop("version", None)  # Without a version, the engine makes its estimates again at once.
    if "entries" not in read:
        read["entries"] = _entries_that_read(parts.get("entries"))
    return StoredCheckpoint(Checkpoint().model_copy(update=read), sound, bool(checksums), fault)


def read_entry(text: str) -> Entry | None:
    """Return the entry in a command's JSON, without any keys that this release does not know.

    Return None for another kind of command, and for one that cannot be read.
    """
    keys = _json_object(text)
    try:
        command = COMMANDS.validate_python(keys)
    except ValidationError as error:
        unknown = {each["loc"][1] for each in error.errors() if each["type"] == "extra_forbidden"}
        known = {key: value for key, value in keys.items() if key not in unknown}
        return read_entry(_compact(known)) if known != keys else None
    return command if isinstance(command, Entry) else None


def with_alert(checkpoint: Checkpoint, fault: Fault | None, time: float) -> Checkpoint:
    """Return the checkpoint, changed to raise the `entry-dropped` alert if there is a fault."""
    if fault is None:
        return checkpoint
    dropped = DroppedEntry(time, "checkpoint", CheckpointUnsound(fault.value))
    return checkpoint.model_copy(update={"dropped": [*checkpoint.dropped, dropped]})


def _validated(name: str, text: str) -> dict[str, Any]:
    """Parse one part, and return it under its name. Return {} for a part that this release does not know."""
    if name not in Checkpoint.model_fields:
        return {}
    return {name: getattr(Checkpoint.model_validate_json(f'{{"{name}":{text}}}'), name)}


def _entries_that_read(rows: object) -> list[tuple[float, Entry]]:
    entries = []
    for row in rows if isinstance(rows, list) else ():
        match row:
            case [float() | int() as time, keys] if entry := read_entry(_compact(keys)):
                entries.append((time, entry))
    return entries


def _parts_by_line(text: str) -> dict[str, Any]:
    lines = (_json_object("{" + line.removesuffix(",") + "}") for line in text.split("\n"))
    return {name: part for line in lines for name, part in line.items()}


def _json_object(text: str) -> dict[str, Any]:
    """Return an empty object for any text that is not a JSON object."""
    with suppress(ValueError, RecursionError):
        if isinstance(value := json.loads(text), dict):
            return value
    return {}


def _compact(value: object) -> str:
    return json.dumps(value, separators=(",", ":"))
