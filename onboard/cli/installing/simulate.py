"""`simulate`: a drill, for trying an installation without going to sea."""

import time
from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from onboard.cli import output
from onboard.cli.options import SCENARIO_HELP, Seas, Speed
from onboard.errors import InputError

TO_HELP = "A recording to write, a URL to send to, or `pty` for a new serial port."


def simulate(
    scenario: Annotated[str, typer.Argument(metavar="SCENARIO", help=SCENARIO_HELP)],
    to: Annotated[str, typer.Option("--to", metavar="FILE|URL", help=TO_HELP)],
    ship: Annotated[Path | None, typer.Option("--ship", metavar="SHIP", help="Sail your own ship.")] = None,
    sea: Seas = None,
    minutes: Annotated[
        float | None, typer.Option(metavar="N", min=0.02, max=50_000, help="How long.")
    ] = None,
    speed: Speed = None,
    radar: Annotated[bool, typer.Option(help="With a wave radar.")] = True,
) -> None:
    """Send simulated sensor data, for a drill. It goes to a file, a port or a socket."""
    from onboard.files.ship.ship_file import load_ship
    from onboard.service.playback import drill
    from onboard.simulate.scenarios import scenario_named
    from onboard.waves.notation import parse_sea

    if any(number != number for number in (minutes, speed)):
        raise InputError("--minutes and --speed take a number.")
    chosen = scenario_named(scenario)
    chosen = replace(chosen, ship=ship or chosen.ship, seas=tuple(sea or chosen.seas))
    chosen = replace(chosen, fit=replace(chosen.fit, radar=radar))
    load_ship(chosen.ship)
    parse_sea(chosen.seas)
    lines = chosen.lines(float(int(time.time())), minutes)
    if drill.is_live(to):
        drill.send_live(lines, to, speed or 1.0, lambda text: output.say(f"{text}\nShip file: {chosen.ship}"))
    else:
        drill.write_recording(lines, Path(to))
        output.say(f"Written. Play it with: onboard replay {to} --ship {chosen.ship}")
