"""The command-line options that override the loading in the ship file."""

import math
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from onboard.cli import output
from onboard.errors import InputError

if TYPE_CHECKING:
    from onboard.estimate.roll.natural_period import NaturalPeriod
    from onboard.ship.model import Ship

Gm = Annotated[
    float | None, typer.Option("--gm", metavar="M", help="GM in metres, in place of the ship file's.")
]
Draught = Annotated[
    float | None,
    typer.Option("--draught", metavar="M", help="Draught in metres, in place of the ship file's."),
]
Condition = Annotated[
    str | None,
    typer.Option(
        "--condition", metavar="NAME", help="A loading condition of the ship file, by name or number."
    ),
]
RollPeriod = Annotated[
    float | None,
    typer.Option("--roll-period", metavar="S", help="A measured natural roll period, in place of GM."),
]
RollLimit = Annotated[
    float | None,
    typer.Option("--roll-limit", metavar="DEG", help="The largest roll that she and this cargo can take."),
]


def loading_and_period(
    ship_file: Path,
    draught: float | None,
    gm: float | None,
    roll_period: float | None,
    condition: str | None = None,
    roll_limit_deg: float | None = None,
) -> tuple["Ship", "NaturalPeriod"]:
    from onboard.estimate.roll.natural_period import period_from_loading
    from onboard.files.ship.ship_file import load_ship
    from onboard.review.what_if import timed_period

    if gm is not None and roll_period is not None:
        raise InputError("Give either --gm or --roll-period, not both: each follows from the other.")
    ship = loaded_as(chosen(load_ship(ship_file), condition), draught, gm)
    if roll_limit_deg is not None:
        ship = _limited_to(ship, roll_limit_deg)
    return ship, period_from_loading(ship) if roll_period is None else timed_period(ship, roll_period)


def _limited_to(ship: "Ship", limit_deg: float) -> "Ship":
    from onboard.commands import SetLoading
    from onboard.engine.state.entries import loaded

    try:
        entry = SetLoading(draught_m=ship.draught, gm_m=ship.gm, roll_limit_deg=limit_deg)
    except ValueError:
        raise InputError(f"--roll-limit is {limit_deg:g}. Give it in degrees, from 1 to 60.") from None
    return loaded(ship, entry)


def chosen(filed: "Ship", condition: str | None) -> "Ship":
    """Return the ship in the condition that `--condition` names, or else as her file gives her."""
    from onboard.stability.loading import condition_named, in_condition

    return filed if condition is None else in_condition(filed, condition_named(filed, condition))


def loaded_as(ship: "Ship", draught: float | None, gm: float | None, quietly: bool = False) -> "Ship":
    from onboard.commands import SetLoading
    from onboard.engine.state.entries import loaded
    from onboard.ship.doubts import loading_doubts

    if draught is None and gm is None:
        return ship
    for flag, value, least in (("--draught", draught, 0.1), ("--gm", gm, 0.01)):
        if value is not None and not least <= value < math.inf:
            raise InputError(f"{flag} is {value:g}. Give it in metres, {least:g} or more.")
    ship = loaded(ship, SetLoading.model_construct(draught_m=draught or ship.draught, gm_m=gm or ship.gm))
    for doubt in loading_doubts(ship):
        if doubt.impossible:
            raise InputError(doubt.text)
        if not quietly:
            output.warn(doubt.text)
    return ship
