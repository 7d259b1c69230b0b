"""`lashing` and `stow`: the roll that her deck stacks can take, and giving a stow to the daemon."""

from contextlib import closing
from pathlib import Path
from typing import Annotated

import typer

from onboard.cli import output
from onboard.cli.loading import Condition, Draught, Gm, RollPeriod, loading_and_period
from onboard.cli.options import STOW_HELP, Json, ShipFile, Socket
from onboard.errors import InputError
from onboard.service.displays.client import Client, default_socket
from onboard.service.displays.protocol import Kind


def lashing(
    ship_file: ShipFile,
    stow_file: Annotated[Path, typer.Option("--stow", metavar="FILE", help=STOW_HELP)],
    gm: Gm = None,
    condition: Condition = None,
    draught: Draught = None,
    roll_period: RollPeriod = None,
    sheet: Annotated[
        Path | None,
        typer.Option("--output", metavar="SHEET.pdf", help="Also write a bay plan, as PDF or PNG."),
    ] = None,
    as_json: Json = False,
) -> None:
    """Estimate the roll that each deck stack can take. It does not replace her lashing computer."""
    from onboard.files.stow.stow_file import load_stow
    from onboard.review.lashing import words
    from onboard.review.lashing.report import LashingReport

    ship, period = loading_and_period(ship_file, draught, gm, roll_period, condition)
    report = LashingReport(ship, period, load_stow(stow_file))
    warnings = doubts = words.doubts(report)
    if sheet is not None:
        from onboard.review.lashing.sheet import save_sheet

        warnings = doubts + save_sheet(report, sheet)
    if as_json:
        output.say_json(report.as_json([*doubts, *words.assumptions(report), words.NO_REPLACEMENT]))
    else:
        output.say(words.lashing_text(report))
    for warning in warnings:
        output.warn(warning)
    output.wrote(sheet)


def stow(
    stow_file: Annotated[Path | None, typer.Argument(metavar="[FILE]", help=STOW_HELP)] = None,
    withdraw: Annotated[bool, typer.Option("--withdraw", help="Withdraw the stow that is in use.")] = False,
    socket: Socket = None,
) -> None:
    """Give the running daemon her stow. It may lower the roll limit, and never raises it."""
    from onboard.commands import SetStow
    from onboard.files.stow.stow_file import StowFile, load_stow
    from onboard.review.lashing.words import NO_REPLACEMENT

    if withdraw == (stow_file is not None):
        raise InputError("Give either a stow file or --withdraw.")
    read = load_stow(stow_file) if stow_file else StowFile(SetStow(), 0, "", [])
    for warning in read.warnings:
        output.warn(warning)
    address = socket or default_socket()
    try:
        with closing(Client(address, timeout=30)) as client:
            client.send(read.entry.model_dump(mode="json", include={"kind", "file", "deck"}))
            if refusal := client.receive_next(Kind.REPLY)["error"]:
                raise InputError(f"{address}: the daemon refuses the stow. {refusal}")
        # A new connection is sent the latest snapshot, which has the stow.
        with closing(Client(address, timeout=30)) as client:
            snapshot = client.receive_next(Kind.SNAPSHOT)
    except OSError as error:
        raise InputError(f"{address}: the daemon does not answer ({error}). Restart it.") from None
    in_use, motion = snapshot.get("stow"), snapshot["motion"]
    is_lowered = motion["roll_limit_source"] == "stow"
    lines = [
        f"The file is for {read.voyage}." * bool(read.voyage),
        in_use["text"] if in_use else "No stow is in use.",
        f"The roll limit is {'lowered to ' * is_lowered}{motion['roll_limit_deg']:g}°.",
        NO_REPLACEMENT * bool(in_use),
    ]
    output.say("\n".join(filter(None, lines)))
