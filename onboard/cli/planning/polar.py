"""`polar`: the chart for a given sea."""

import textwrap
from enum import StrEnum, auto
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, cast

import typer

from onboard.cli import output
from onboard.cli.loading import Condition, Draught, Gm, RollLimit, RollPeriod, loading_and_period
from onboard.cli.options import SEA_HELP, Json, ShipFile
from onboard.errors import printable

if TYPE_CHECKING:
    from onboard.review.what_if import WhatIf
    from onboard.snapshot import Caution


class CautionStep(StrEnum):
    low = auto()
    normal = auto()
    high = auto()


def polar(
    ship_file: ShipFile,
    sea: Annotated[list[str], typer.Option("--sea", metavar="SEA", help=SEA_HELP)],
    gm: Gm = None,
    condition: Condition = None,
    draught: Draught = None,
    roll_period: RollPeriod = None,
    roll_limit: RollLimit = None,
    depth: Annotated[
        float | None, typer.Option("--depth", metavar="METRES", help="The depth of water, if it is not deep.")
    ] = None,
    no_stabilisers: Annotated[
        bool, typer.Option("--no-stabilisers", help="Chart her with her fins and anti-roll tank stopped.")
    ] = False,
    hazard: Annotated[
        str | None, typer.Option("--hazard", metavar="NAME", help="Show one hazard alone, such as roll.")
    ] = None,
    heading: Annotated[
        float | None, typer.Option("--heading", metavar="DEG", help="Own true heading, for advice.")
    ] = None,
    speed: Annotated[
        float | None, typer.Option("--speed", metavar="KN", help="Own speed through the water, for advice.")
    ] = None,
    caution: Annotated[
        CautionStep, typer.Option("--caution", help="How much passage the advice gives up to lower a risk.")
    ] = CautionStep.normal,
    speed_only: Annotated[
        bool, typer.Option("--speed-only", help="Advise only a change of speed, as in a channel.")
    ] = False,
    sheet: Annotated[
        Path | None, typer.Option("--output", metavar="CHART.pdf", help="Also write a sheet, as PDF or PNG.")
    ] = None,
    as_json: Json = False,
    more_seas: Annotated[list[str] | None, typer.Argument(hidden=True, metavar="")] = None,
) -> None:
    """Chart the dangerous speeds and headings for a sea."""
    from onboard.advice.course import Intention
    from onboard.hazards.base import Conditions
    from onboard.hazards.chart import compute_chart
    from onboard.review.what_if import WhatIf, check_hazard, own_course
    from onboard.ship.under_keel import checked_depth
    from onboard.waves.notation import parse_sea

    ship, period = loading_and_period(ship_file, draught, gm, roll_period, condition, roll_limit)
    if no_stabilisers:
        ship = ship.with_stabilisers(fins=0, tank=False)
    waves = parse_sea([*sea, *(more_seas or ())]).in_depth(checked_depth(depth, ship.draught, "--depth"))
    own = own_course(ship, heading, speed)
    if hazard is not None:
        check_hazard(ship, hazard, depth)
    if sheet is not None:
        from onboard.review.drawing.paper import picture_format

        picture_format(sheet)

    intention = Intention(caution=cast("Caution", caution.value), speed_only=speed_only)
    what_if = WhatIf(compute_chart(Conditions(ship, waves, period)), own, hazard, intention)
    if sheet is not None:
        from onboard.review.charts.polar_sheet import save_sheet

        for warning in save_sheet(what_if, sheet):
            output.warn(warning)
    if as_json:
        advice = {"advice": what_if.advice and what_if.advice.model_dump()} if own else {}
        output.say_json(what_if.view.model_dump() | advice)
    else:
        _show(what_if)
    for note in what_if.notes:
        output.warn(note)
    output.wrote(sheet)


def _what_to_ask_next(what_if: "WhatIf") -> str:
    """Name the hazards that make the chart's danger, as `--hazard` takes them, and say how to get advice."""
    view, advice = what_if.view, "For advice, add her --heading and --speed."
    names = [
        name
        for name, hazard in view.hazards.items()
        if any(
            ("danger", "danger") in zip(*rows, strict=True)
            for rows in zip(hazard.level, view.level, strict=True)
        )
    ]
    if what_if.hazard or not names:
        return advice
    return f"The danger comes from: {', '.join(names)}. To see one alone, add --hazard {names[0]}. {advice}"


def _show(what_if: "WhatIf") -> None:
    from rich.console import Console

    from onboard.dashboard.palette import TERMINAL
    from onboard.dashboard.polar import legend, polar_lines, polar_text
    from onboard.presenter.chart import Overlay

    console, marks, name = Console(), what_if.marks, printable(what_if.chart.conditions.ship.name)
    output.say("\n".join(filter(None, [name, what_if.sea_words, what_if.loading_words, what_if.scope_words])))
    height = max(console.height - 6 - len(what_if.advice_words), 20)
    if marks.ship is None:
        console.print(polar_text(what_if.view, marks.waves, console.width, height))
        output.say(textwrap.fill(_what_to_ask_next(what_if), console.width, break_on_hyphens=False))
        return
    overlay = Overlay(marks.waves, marks.ship, marks.advice)
    key = legend(what_if.view, overlay, TERMINAL, console.width)
    for line in (*polar_lines(what_if.view, overlay, TERMINAL, console.width, height - len(key)), *key):
        console.print(line, no_wrap=True)
    output.say("\n" + "\n".join(printable(line, 1000) for line in what_if.advice_words))
