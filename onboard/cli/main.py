"""The table of commands. Each command imports what it needs when it runs, so that the program starts fast."""

import gc
import io
import os
import sys
from typing import Annotated, Any

import typer
from typer.core import TyperArgument, TyperCommand

from onboard.cli import live, playback, review
from onboard.cli.diagnostics import log_to_standard_error
from onboard.cli.installing import commission, init, probe, roll_test, simulate
from onboard.cli.output import say, warn
from onboard.cli.planning import before_sailing, lashing, passage, polar, seats, stability
from onboard.errors import InputError


class _Command(TyperCommand):
    def collect_usage_pieces(self, ctx: Any) -> list[str]:
        """Name each argument as its `metavar` is written. Typer would add brackets, and list hidden ones."""
        arguments = (each for each in self.params if isinstance(each, TyperArgument) and not each.hidden)
        return ["[OPTIONS]", *(str(each.metavar) for each in arguments)]


def _show_version(is_asked: bool) -> None:
    if is_asked:
        from importlib.metadata import version

        say(f"Onboard {version('onboard')}")
        raise typer.Exit


def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Speed and heading advice for a ship's bridge. It advises; it does not steer."""


app = typer.Typer(
    callback=_options,
    epilog="To see it work, run `onboard demo`. To set up your own ship, run `onboard init`.",
    no_args_is_help=True,
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
)
for command in (
    playback.demo,
    playback.replay,
    live.run,
    live.dashboard,
    live.status,
    lashing.stow,
    polar.polar,
    passage.plan,
    before_sailing.vulnerability,
    before_sailing.booklet,
    lashing.lashing,
    init.init,
    probe.probe,
    commission.commission,
    review.report,
    review.export,
    simulate.simulate,
    roll_test.roll_test,
    seats.seats,
    stability.stability,
):
    app.command(cls=_Command)(command)


def main() -> None:
    # The matrices are small, so linear algebra threads would only compete with the program's own threads.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # An ASCII-only locale cannot print a degree sign.
    gc.set_threshold(20_000)  # Collect rarely: decoding makes many small objects but almost no cycles.
    log_to_standard_error()
    try:
        app(prog_name="onboard")
    except InputError as error:
        warn(str(error))
        raise SystemExit(2) from None
