"""Reads a stow file of either kind, as the entry that the engine takes."""

from pathlib import Path
from typing import NamedTuple

from onboard.commands import LOWEST_DECK_TIER, MOST_BOXES, SetStow
from onboard.errors import InputError, printable
from onboard.files.reading.text import decode, read_bytes
from onboard.files.stow.baplie import read_baplie
from onboard.files.stow.box_table import read_box_table
from onboard.files.stow.edifact import is_edifact
from onboard.lashing.boxes import as_runs

_WORKBOOKS = (b"PK\3\4", b"\xd0\xcf\x11\xe0")


class StowFile(NamedTuple):
    entry: SetStow
    boxes_in_holds: int
    voyage: str
    """The ship and the voyage that the file names, or "" if it names none."""
    warnings: list[str]


def load_stow(path: Path) -> StowFile:
    return read_stow(printable(path.name, 90), read_bytes(path))


def read_stow(name: str, data: bytes) -> StowFile:
    """Read BAPLIE or a table. The contents tell which it is, whatever the file's name."""
    if not data.startswith(_WORKBOOKS) and is_edifact(text := decode(name, data)):
        boxes, voyage, warnings = read_baplie(name, text)
    else:
        voyage, (boxes, warnings) = "", read_box_table(name, data)
    if len(boxes) > MOST_BOXES:
        raise InputError(f"{name}: more than {MOST_BOXES:,} containers. Give the stow of one ship.")
    deck = [box for box in boxes if box.tier >= LOWEST_DECK_TIER]
    if not deck:
        warnings.append(f"{name}: no container is on deck. Deck tiers are numbered from 82, or from 72.")
    entry = SetStow(file=name[:100], deck=as_runs(deck))
    return StowFile(entry, len(boxes) - len(deck), printable(voyage, 60), warnings)
