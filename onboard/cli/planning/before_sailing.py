"""`vulnerability` and `booklet`: the risks of a loading, found before she sails."""

from contextlib import closing
from pathlib import Path
from typing import Annotated

import typer

from onboard.cli import output
from onboard.cli.loading import Condition, Draught, Gm, chosen, loaded_as
from onboard.cli.options import Json, ShipFile
from onboard.errors import InputError

MOST_CHARTS = 600


def vulnerability(
    ship_file: ShipFile,
    condition: Condition = None,
    gm: Gm = None,
    draught: Draught = None,
    as_json: Json = False,
) -> None:
    """Judge a loading by the IMO second-generation criteria. The result is for information only."""
    from onboard.files.ship.ship_file import load_ship
    from onboard.review.progress import Progress
    from onboard.review.stability.vulnerability_text import vulnerability_text
    from onboard.vulnerability.assess import assess_vulnerability

    ship = loaded_as(chosen(load_ship(ship_file), condition), draught, gm)
    with closing(Progress()) as progress:
        view = assess_vulnerability(ship, lambda share: progress.show("Trying other GMs", share))
    if as_json:
        output.say_json(view.model_dump(mode="json"))
    else:
        output.say(vulnerability_text(view))


def booklet(
    ship_file: ShipFile,
    path: Annotated[Path, typer.Option("--output", metavar="BOOKLET.pdf", help="The file to write.")],
    condition: Condition = None,
    gm: Annotated[
        list[float] | None,
        typer.Option("--gm", metavar="M", help="Repeat for each. Else hers, a lower and a higher."),
    ] = None,
    draught: Annotated[
        list[float] | None, typer.Option("--draught", metavar="M", help="Repeat for each. Else hers.")
    ] = None,
    hs: Annotated[
        list[float] | None, typer.Option("--hs", metavar="M", help="Wave heights. Else three for her size.")
    ] = None,
    tp: Annotated[
        list[float] | None, typer.Option("--tp", metavar="S", help="Peak periods. Else four for her size.")
    ] = None,
) -> None:
    """Print polar charts as a backup on paper. They cover her loadings and a range of seas."""
    from onboard.files.ship.ship_file import load_ship
    from onboard.review.charts.booklet import GM_SHARES, save_booklet, usual_seas
    from onboard.review.progress import Progress

    if path.suffix.lower() != ".pdf":
        raise InputError(f"{path}: the name must end in .pdf")
    if not path.parent.is_dir():
        raise InputError(f"{path}: cannot be written (there is no such folder); choose another place")
    for flag, values, low, high in (("--hs", hs, 0.1, 20), ("--tp", tp, 2, 25)):
        if wrong := [value for value in values or () if not low <= value <= high]:
            raise InputError(f"{flag} is {wrong[0]:g}. Give one from {low:g} to {high:g}.")
    ship = chosen(load_ship(ship_file), condition)
    usual = [round(share * ship.gm, 2) if share != 1 else ship.gm for share in GM_SHARES]
    gms = gm or [each for each in usual if each == ship.gm or 0.1 <= each < ship.highest_gm]
    draughts = sorted(set(draught or [ship.draught]))
    loadings = [loaded_as(ship, deep, each, quietly=not gm) for deep in draughts for each in sorted(set(gms))]
    heights, periods = (
        sorted(set(given or own)) for given, own in zip((hs, tp), usual_seas(ship), strict=True)
    )
    if (count := len(loadings) * len(heights) * len(periods)) > MOST_CHARTS:
        raise InputError(f"That makes {count} charts. Ask for at most {MOST_CHARTS} in one booklet.")
    with closing(Progress()) as progress:
        warnings = save_booklet(loadings, heights, periods, path, progress)
    for warning in warnings:
        output.warn(warning)
    output.wrote(path)
