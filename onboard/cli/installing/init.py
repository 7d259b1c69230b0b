"""The `init` command, which asks about the ship and her sensors and writes the files that Onboard needs."""

import shlex
from pathlib import Path
from typing import Annotated

import typer

from onboard.cli import output
from onboard.errors import InputError

SMALL_SHIP_M = 60
"""Up to this length, the suggested sea and drill are those of a coastal crossing, and not an ocean swell."""
DRILL_URL = "udp://127.0.0.1:10110"


def init(
    folder: Annotated[Path, typer.Argument(metavar="[FOLDER]", help="Where the files go.")] = Path(),
) -> None:
    """Ask about your ship and her sensors, and write her files. Nothing is overwritten."""
    from onboard.cli.installing import interview

    ship, installation = folder / interview.SHIP_FILE, folder / interview.INSTALLATION_FILE
    if ship.exists() and installation.exists():
        raise InputError(f"{ship} and {installation} exist already. Edit them, or give another folder.")
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{folder}: cannot make this folder ({error.strerror}). Give another.") from None
    for path, text in (
        (ship, interview.ship_text),
        (installation, lambda: interview.installation_text(folder)),
    ):
        if path.exists():
            output.say(f"Keeping {path}")
        else:
            interview.write_new(path, text())
    output.say(_next_steps(ship, installation))


def _next_steps(ship_file: Path, installation: Path) -> str:
    from onboard.cli.installing.questions import wrapped
    from onboard.files.reading.text import read_bytes
    from onboard.files.reading.toml_file import read_toml
    from onboard.files.ship.ship_keys import ShipKeys

    try:
        keys = read_toml(str(ship_file), read_bytes(ship_file), ShipKeys)
    except InputError as error:  # A ship file that was there before may have a fault.
        return f"\n{error}"
    ship, config = f"--ship {shlex.quote(str(ship_file))}", f"--config {shlex.quote(str(installation))}"
    sea, drill = (
        ("hs=5,tp=12", "container") if keys.length_m > SMALL_SHIP_M else ("hs=1.5,tp=6", "fast-craft")
    )
    steps: dict[str, list[str]] = {}
    if not keys.is_catamaran:
        steps[
            "Her hull is estimated until you give more. Save the stability booklet's hydrostatic table as "
            f'CSV or XLSX, and add at the top of {ship_file}: hydrostatics = "table.csv"'
        ] = []
    if keys.kind == "fast-craft":
        drill = "fast-craft"
        steps["Print her wheelhouse card:"] = [f"seats {ship} --output card.pdf"]
    if keys.kind == "fishing":
        drill = "fishing"
        steps["See her criteria, and her room for catch:"] = [f"stability {ship}"]
    steps |= {
        "See her dangerous speeds and headings in a sea:": [f"polar {ship} --sea {sea},from=0"],
        "Read her sensors, and show the advice in a second terminal:": [f"run {config}", "dashboard"],
        "On her first trip, check the sensors' signs and units:": [f"commission {config}"],
        "With no sensors yet, try a drill. Run each line in its own terminal:": [
            f"simulate {drill} {ship} --to {DRILL_URL}",
            f"run {ship} --source {DRILL_URL} --log drill.db",
            "dashboard",
        ],
    }
    return "\n".join(
        "\n  onboard ".join([f"\n{wrapped(purpose)}", *commands]) for purpose, commands in steps.items()
    )
