"""The wheelhouse card of a fast craft."""

import textwrap
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from onboard.cli import output
from onboard.cli.options import Json, ShipFile
from onboard.errors import InputError, printable

if TYPE_CHECKING:
    from onboard.hazards.fast_craft.seat_table import SeatTable
    from onboard.review.seats.words import Table

_COLUMNS = 79
_PERIODS = (2, 25)


def seats(
    ship_file: ShipFile,
    card: Annotated[
        Path | None, typer.Option("--output", metavar="CARD.pdf", help="Also write the card, as PDF or PNG.")
    ] = None,
    tp: Annotated[
        float | None,
        typer.Option(
            "--period", "--tp", metavar="S", help="For this peak wave period, not the worst usual one."
        ),
    ] = None,
    passage_kn: Annotated[
        float | None,
        typer.Option(
            "--passage-speed", metavar="KN", help="The least speed at which the crossing is worth making."
        ),
    ] = None,
    as_json: Json = False,
) -> None:
    """Print a fast craft's speed limit for each row of seats. It also says when to cancel a departure."""
    from onboard.files.ship.ship_file import load_ship
    from onboard.hazards.fast_craft.seat_table import seat_table, slowest_knots
    from onboard.review.seats import words
    from onboard.units import KNOT

    ship = load_ship(ship_file)
    if ship.kind != "fast-craft":
        raise InputError(
            f'{ship_file}: kind is "{ship.kind}", and the seat card is only for kind = "fast-craft". '
            "Use `onboard polar` for her accelerations."
        )
    if tp is not None and not _PERIODS[0] <= tp <= _PERIODS[1]:
        raise InputError(
            f"--period is {tp:g}. Give the peak period in seconds, from {_PERIODS[0]} to {_PERIODS[1]}."
        )
    least, most = slowest_knots(ship), round(ship.max_speed / KNOT, 3)
    if passage_kn is not None and not least <= passage_kn <= most:
        raise InputError(f"--passage-speed is {passage_kn:g}. Give it in knots, from {least:g} to {most:g}.")
    table = seat_table(ship, tp, passage_kn)
    if card is not None:
        from onboard.review.seats.card import save_card

        for warning in save_card(table, card):
            output.warn(warning)
    if as_json:
        output.say_json(words.as_json(table))
    else:
        output.say(_text(table))
    output.wrote(card)


def _text(table: "SeatTable") -> str:
    from onboard.review.seats import words

    def wrapped(*texts: str | None) -> list[str]:
        return [textwrap.fill(text, _COLUMNS) for text in texts if text]

    ship = printable(table.ship.name)
    blocks = [
        wrapped(ship, words.TITLE, words.rule(table), words.warning(table)),
        [*_grid(words.speeds_table(table)), *wrapped(*words.key(table))],
        wrapped(*words.departure(table, _name)),
        [words.HEIGHTS_TITLE, *_grid(words.heights_table(table))],
        wrapped(*words.seating(table, _name)),
        wrapped(*words.basis(table)),
    ]
    return "\n\n".join("\n".join(block) for block in blocks)


def _name(name: str) -> str:
    return printable(name, 60)


def _grid(table: "Table") -> list[str]:
    from rich.cells import cell_len

    rows = [("Row, bow first", table.columns)]
    rows += [(_name(name), [cell.text for cell in cells]) for name, cells in table.rows]
    width = max(cell_len(name) for name, _ in rows)
    lines = (
        name + " " * (width - cell_len(name)) + "".join(f" {cell:>6}" for cell in cells)
        for name, cells in rows
    )
    return [" " * (width + 2) + table.heading, *lines]
