"""The interview of `onboard init`, and the files that it writes from the answers."""

import json
from pathlib import Path
from typing import Any

from onboard.cli import output
from onboard.cli.installing.questions import Dialogue, wrapped
from onboard.cli.installing.ship_questions import ship_keys
from onboard.errors import InputError
from onboard.files.ship.ship_file import ShipFiles, build_ship, doubts_to_tell, refuse_the_impossible
from onboard.files.url import parse_url

SHIP_FILE = "ship.toml"
INSTALLATION_FILE = "installation.toml"
SERVICE_LOG = "/var/lib/onboard/voyage.db"
"""The voyage log's path when the files are under /etc, where the system service may not write."""
_REPEATED = ("point", "condition")
"""The tables that a ship file may have several of."""
_SOURCES = """
Now her sensors. Give one source for each cable or network port:
  serial:///dev/ttyUSB0?baud=4800    a serial cable
  tcp://host:port                    Onboard connects to this address
  udp://0.0.0.0:10110                Onboard listens on this port
  ws://host:3000                     a Signal K server
`onboard probe URL` shows what is on a source, and finds its baud rate."""


def ship_text() -> str:
    """Ask about the ship, and return the text of her ship file.

    The questions are repeated, with the last answers as defaults, until the answers describe a valid ship.
    """
    output.say(
        "Type back to change the answer before this one.\n"
        "Enter takes the answer in [brackets], and skip removes it."
    )
    talk, doubted = Dialogue(), None
    while True:
        keys = talk.run(ship_keys)
        try:
            files = ShipFiles(SHIP_FILE, {SHIP_FILE: _ship_toml(keys).encode(errors="replace")})
            refuse_the_impossible(files, ship := build_ship(files))
            if (doubts := doubts_to_tell(ship)) and keys != doubted:
                doubted = keys
                raise InputError(f"{doubts[0].text} Give the same answers again if it is so.")
        except InputError as error:
            output.say(f"\n{wrapped(str(error))}\nOnce more; Enter keeps an answer.")
        else:
            confirmed = sorted({*keys.get("confirmed", ()), *(each.key for each in doubts)})
            return _ship_toml(keys | {"confirmed": confirmed or None})


def _ship_toml(keys: dict[str, Any]) -> str:
    """Return the text of a ship file. A key that holds None is left out, and so is an empty table."""

    def settings(table: dict[str, Any]) -> list[str]:
        return [f"{key} = {_toml(value)}" for key, value in table.items() if value is not None]

    tables = [(f"[{key}]", table) for key, table in keys.items() if isinstance(table, dict)]
    tables += [(f"[[{key}]]", table) for key in _REPEATED for table in keys.get(key, ())]
    top = {key: value for key, value in keys.items() if not isinstance(value, dict) and key not in _REPEATED}
    lines = ["# Made by `onboard init`. The manual's ship-file page lists what can be added.", *settings(top)]
    for header, table in tables:
        lines += ["", header, *settings(table)] if settings(table) else []
    return "\n".join(lines) + "\n"


def installation_text(folder: Path) -> str:
    output.say(_SOURCES)
    if ports := _serial_ports():
        output.say(wrapped(f"Serial ports here: {', '.join(ports)}"))
    urls = Dialogue().run(_source_urls)
    lines = [
        "# Made by `onboard init`. The manual's sensors page lists what can be added.",
        f"ship = {_toml(SHIP_FILE)}",
        f"log = {_toml(SERVICE_LOG if folder.resolve().is_relative_to('/etc') else 'voyage.db')}",
    ]
    for number, url in enumerate(urls, start=1):
        lines += ["", "[[source]]", f'name = "{parse_url(url).scheme}{number}"', f"url = {_toml(url)}"]
    return "\n".join(lines) + "\n"


def _source_urls(talk: Dialogue) -> list[str]:
    urls: list[str] = []

    def new_url(answer: str) -> str:
        parsed = parse_url(f"serial://{answer}" if answer.upper().startswith(("/", "COM")) else answer)
        url = answer if parsed.token else str(parsed)
        if url in urls:
            raise InputError("That source is already given.")
        return url

    while url := talk.ask(f"Source {len(urls) + 1}", new_url, "" if urls else "udp://0.0.0.0:10110"):
        urls.append(url)
    return urls


def _serial_ports() -> list[str]:
    try:
        from serial.tools.list_ports import comports
    except ImportError:  # pyserial does not know every system.
        return []
    return [port.device for port in comports()]


def write_new(path: Path, text: str) -> None:
    try:
        with path.open("x", encoding="utf-8", errors="replace") as file:
            file.write(text)
    except OSError as error:
        output.say(text)
        raise InputError(
            f"{path}: cannot write it ({error.strerror}). Save the text above by hand."
        ) from None
    output.say(f"Wrote {path}")


def _toml(value: object) -> str:
    """Return a value as TOML. A JSON string is valid TOML, once the delete character is escaped."""
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
