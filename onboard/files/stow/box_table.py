"""Reads the containers in a table with the columns bay, row, tier and mass_t."""

from onboard.commands import (
    BOX_HEIGHTS_M,
    BOX_LENGTHS_FT,
    HEAVIEST_BOX_T,
    HIGHEST_TIER,
    LAST_BAY,
    LAST_ROW,
    LIGHTEST_BOX_T,
)
from onboard.errors import printable
from onboard.files.reading.table import Table, read_table
from onboard.files.stow.sizes import Size, size_of
from onboard.lashing.boxes import STANDARD_HEIGHT, Box

_USUAL = Size(40, STANDARD_HEIGHT)


def read_box_table(name: str, data: bytes) -> tuple[list[Box], list[str]]:
    """Return the containers, and any warnings. A box is 40 ft by 8 ft 6 in if no size is given."""
    table = read_table(name, data, ("bay", "row", "tier", "mass_t"), ("size", "length_ft", "height_m"))
    bays, rows, tiers = (
        _whole_numbers(table, column, most)
        for column, most in (("bay", LAST_BAY), ("row", LAST_ROW), ("tier", HIGHEST_TIER))
    )
    masses = _within(table, "mass_t", LIGHTEST_BOX_T, HEAVIEST_BOX_T)
    lengths = _within(table, "length_ft", BOX_LENGTHS_FT[0], BOX_LENGTHS_FT[1], is_optional=True)
    heights = _within(table, "height_m", BOX_HEIGHTS_M[0], BOX_HEIGHTS_M[1], is_optional=True)
    boxes: dict[tuple[int, int, int], Box] = {}
    for at, slot in enumerate(zip(bays, rows, tiers, strict=True)):
        if slot in boxes:
            raise table.fault(at, "bay {}, row {}, tier {} is given twice. Remove one.".format(*slot))
        size = _size(table, at)
        length = round(lengths[at]) or size.length_ft
        boxes[slot] = Box(*slot, length, heights[at] or size.height_m, masses[at])
    return list(boxes.values()), list(table.notes)


def _size(table: Table, at: int) -> Size:
    code = table.cells["size"][at] if "size" in table.cells else ""
    if size := size_of(code) if code else _USUAL:
        return size
    raise table.fault(
        at, f'size is "{printable(code, 20)}". Write an ISO code such as 45G1, or 20, 40 or 40HC.'
    )


def _whole_numbers(table: Table, column: str, most: int) -> list[int]:
    values = _within(table, column, 0, most)
    for at, value in enumerate(values):
        if not value.is_integer():
            raise table.fault(at, f"{column} is {value:g}. Write a whole number.")
    return [int(value) for value in values]


def _within(table: Table, column: str, low: float, high: float, is_optional: bool = False) -> list[float]:
    """Return a column's numbers. In an optional column, a value that is left out is 0."""
    if is_optional:
        table.cells[column] = [cell or "0" for cell in table.cells.get(column, [""] * len(table.lines))]
    values: list[float] = table.numbers(column).tolist()
    for at, value in enumerate(values):
        if not low <= value <= high and not (is_optional and value == 0):
            raise table.fault(
                at, f"{column} is {value:g}. Give one from {low:g} to {high:g}, in the unit of its name."
            )
    return values
