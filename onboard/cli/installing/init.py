"""The `init` command, which asks about the ship and her sensors and writes the files that Onboard needs."""

from pathlib import Path
from typing import Annotated

import typer

from onboard.cli import output
from onboard.errors import InputError


def init(
    folder: Annotated[Path, typer.Argument(metavar="[FOLDER]", help="Where the files go.")] = Path(),
) -> None:
    """Ask for the ship's particulars and sources, and write her files. Nothing is overwritten."""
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
    from onboard.files.reading.text import read_bytes
    from onboard.files.reading.toml_file import read_toml
    from onboard.files.ship.ship_keys import ShipKeys

    try:
        keys = read_toml(str(ship_file), read_bytes(ship_file), ShipKeys)
    except InputError as error:  # A ship file that was there before may have a fault.
        return f"\n{error}"
    hull = f"""
Her hull is estimated until you give more. Save the stability booklet's hydrostatic table as CSV or XLSX,
and add at the top of {ship_file}: hydrostatics = "table.csv"
"""
    own = {
        "fast-craft": f"\n  onboard seats --ship {ship_file} --output card.pdf    her wheelhouse card",
        "fishing": f"\n  onboard stability --ship {ship_file}    her criteria, and her room for catch",
    }
    sea = "hs=5,tp=12" if keys.length_m > 60 else "hs=1.5,tp=6"
    scenario = keys.kind if keys.kind in own else "container"
    return f"""{"" if keys.is_catamaran else hull}
Next:{own.get(keys.kind, "")}
  onboard polar --ship {ship_file} --sea {sea},from=0    her chart in a sea
  onboard run --config {installation}    the daemon
  onboard dashboard    the display, in another terminal
With no sensors yet: onboard simulate {scenario} --ship {ship_file} --to udp://127.0.0.1:10110"""
