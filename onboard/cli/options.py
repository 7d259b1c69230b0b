"""Options that several commands share."""

from pathlib import Path
from typing import Annotated

import typer

SEA_HELP = "A wave system, as hs=6.5,tp=14,from=290. Repeat for crossing seas."
SCENARIO_HELP = "container, passage, fast-craft or fishing."
STOW_HELP = "Her containers: a BAPLIE file, or a table with bay,row,tier,mass_t."

Json = Annotated[bool, typer.Option("--json", help="Print JSON only.")]
ShipFile = Annotated[Path, typer.Option("--ship", metavar="SHIP", help="The ship file.")]
Socket = Annotated[Path | None, typer.Option("--socket", metavar="PATH", help="The daemon's socket.")]
Seas = Annotated[list[str] | None, typer.Option("--sea", metavar="SEA", help=SEA_HELP)]
Log = Annotated[Path | None, typer.Option("--log", metavar="DB", help="The voyage log to write.")]
Speed = Annotated[
    float | None, typer.Option("--speed", metavar="N", min=0.01, help="Times faster than life.")
]
OptionalShip = Annotated[Path | None, typer.Option("--ship", metavar="SHIP", help="The ship file.")]
Config = Annotated[Path | None, typer.Option("--config", metavar="FILE", help="The installation file.")]
