"""The `stability` command, which shows the GZ curve and judges the stability criteria."""

from dataclasses import replace
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from onboard.cli import output
from onboard.cli.loading import Condition, Draught, chosen, loaded_as
from onboard.cli.options import Json, Seas, ShipFile
from onboard.errors import InputError


class Ice(StrEnum):
    imo = "imo"
    japan = "japan"


def stability(
    ship_file: ShipFile,
    gm: Annotated[
        float | None,
        typer.Option("--gm", metavar="M", help="Today's GM in metres, in place of the ship file's."),
    ] = None,
    condition: Condition = None,
    draught: Draught = None,
    ice: Annotated[Ice | None, typer.Option("--ice", help="What if she ices up, by this allowance?")] = None,
    water_on_deck: Annotated[
        bool, typer.Option("--water-on-deck", help="What if a sea fills her deck well?")
    ] = False,
    sheet: Annotated[
        Path | None, typer.Option("--output", metavar="GZ.pdf", help="Also write a sheet, as PDF or PNG.")
    ] = None,
    sea: Seas = None,
    as_json: Json = False,
) -> None:
    """Check her GZ curve and criteria in each loading. With --sea, it gives the chance of capsize."""
    from onboard.files.ship.ship_file import load_ship
    from onboard.review.stability.text import stability_text
    from onboard.stability.assess import WhatIf, assess_stability
    from onboard.stability.view import stability_view, with_conditions
    from onboard.waves.notation import parse_sea

    filed, waves = load_ship(ship_file), parse_sea(sea) if sea else None
    ship = loaded_as(chosen(filed, condition), draught, None)
    if gm is not None and not -ship.breadth / 4 <= gm < ship.breadth:
        raise InputError(
            f"--gm is {gm:g}, which a ship {ship.breadth:g} m broad cannot have. Give it in metres."
        )
    if gm is not None:
        # A GM that is typed counts as declared, so that a higher one leaves room for more catch.
        ship = replace(ship, gm=max(gm, ship.gm))
    what_if = WhatIf(None if ice is None else "imo" if ice is Ice.imo else "japan", water_on_deck)
    try:
        view = stability_view(assess_stability(ship, ship.gm if gm is None else gm, what_if), waves)
        view = with_conditions(view, filed, what_if)
    except InputError as error:
        raise InputError(f"{ship_file}: {error}") from None
    if sheet is not None:
        from onboard.review.stability.sheet import save_sheet

        for warning in save_sheet(view, sheet):
            output.warn(warning)
    if as_json:
        output.say_json(view.model_dump(mode="json"))
    else:
        output.say(stability_text(view))
    output.wrote(sheet)
