"""The questions that `onboard init` asks, and the files that it writes from the answers."""

import json
from pathlib import Path
from typing import Any, NamedTuple, get_args

from pydantic import BaseModel

from onboard.cli import output
from onboard.cli.questions import ask, value_of
from onboard.errors import InputError
from onboard.files.ship_file import ShipFiles, build_ship, refuse_the_impossible
from onboard.files.ship_keys import LEAST_BLOCK, LimitKeys, LoadingKeys, PlaceKeys, RollKeys, ShipKeys
from onboard.files.url import parse_url
from onboard.ship.doubts import unconfirmed
from onboard.ship.model import Kind

SHIP_FILE = "ship.toml"
INSTALLATION_FILE = "installation.toml"
SERVICE_LOG = "/var/lib/onboard/voyage.db"
"""The voyage log's path when the files are under /etc, where the system service may not write."""


class Question(NamedTuple):
    key: str
    words: str
    default: str | None = None
    """The default answer. None means that an answer is required, and "" that it may be skipped."""


_SECTIONS: dict[str, tuple[type[BaseModel], tuple[Question, ...]]] = {
    "": (
        ShipKeys,
        (
            Question("name", "Ship's name"),
            Question("kind", f"Kind ({', '.join(get_args(Kind))})"),
            Question("length_m", "Length between perpendiculars, m"),
            Question("breadth_m", "Moulded breadth, m"),
            Question(
                "depth_m",
                "Depth to the highest weathertight deck, not a lower freeboard deck, m",
            ),
            Question("block_coefficient", "Block coefficient at today's draught"),
            Question("max_speed_kn", "Full speed, kn"),
            Question("min_speed_kn", "Least speed with steerage way, kn", "0"),
            Question("deadrise_deg", "Deadrise amidships, degrees"),
        ),
    ),
    "loading": (
        LoadingKeys,
        (Question("draught_m", "Mean draught, m"), Question("gm_m", "GM, corrected for free surfaces, m")),
    ),
    "roll": (
        RollKeys,
        (
            Question("bilge_keel_breadth_m", "Breadth of the bilge keels, m (0 if she has none)", ""),
            Question("bilge_keel_length_m", "Length of each bilge keel, m"),
        ),
    ),
    "limits": (
        LimitKeys,
        (Question("roll_deg", "Largest roll that she and her cargo can take, degrees", ""),),
    ),
    "motion_sensor": (
        PlaceKeys,
        (Question("x_m", "Motion sensor's place forward of the aft perpendicular, m", ""),),
    ),
}
_LESS_THAN = {
    "breadth_m": ("length_m", "length"),
    "depth_m": ("length_m", "length"),
    "min_speed_kn": ("max_speed_kn", "full speed"),
    "draught_m": ("depth_m", "depth"),
    "gm_m": ("breadth_m", "breadth"),
    "bilge_keel_length_m": ("length_m", "length"),
}
"""For each key, the earlier key whose answer it must be less than, and that key's name in messages."""


def ship_text() -> str:
    """Ask about the ship, and return the text of her ship file.

    The questions are repeated, with the last answers as defaults, until the answers describe a valid ship.
    """
    answers: dict[str, Any] = {}
    doubted = None
    while True:
        lines = ["# Made by `onboard init`. The manual's ship-file page lists what can be added."]
        for section, (model, questions) in _SECTIONS.items():
            keys = [
                f"{q.key} = {_toml(value)}"
                for q in questions
                if (value := _answer(model, q, answers)) is not None
            ]
            lines += [*(["", f"[{section}]"] if section and keys else []), *keys]
        text = "\n".join(lines) + "\n"
        try:
            files = ShipFiles(SHIP_FILE, {SHIP_FILE: text.encode(errors="replace")})
            refuse_the_impossible(files, ship := build_ship(files))
            if (doubts := unconfirmed(ship)) and text != doubted:
                doubted = text
                raise InputError(f"{doubts[0].text} Give the same answers again if it is so.")
        except InputError as error:
            output.say(f"\n{error}\nOnce more; Enter keeps an answer.")
        else:
            return text.replace(
                "\nname", f"\nconfirmed = {json.dumps([each.key for each in doubts])}\nname", bool(doubts)
            )


def installation_text(folder: Path) -> str:
    output.say(
        "\nEach source is a cable or a port: serial:///dev/ttyUSB0?baud=4800, tcp://host:port (we connect)"
    )
    output.say("or udp://0.0.0.0:10110 (we listen). `onboard probe URL` shows what is on one.")
    if ports := _serial_ports():
        output.say(f"Serial ports here: {', '.join(ports)}")
    urls: list[str] = []

    def new_url(answer: str) -> str:
        parsed = parse_url(f"serial://{answer}" if answer.upper().startswith(("/", "COM")) else answer)
        url = answer if parsed.token else str(parsed)
        if url in urls:
            raise InputError("That source is already given.")
        return url

    while url := ask(f"Source {len(urls) + 1}", new_url, "" if urls else "udp://0.0.0.0:10110"):
        urls.append(url)
    lines = [
        "# Made by `onboard init`. The manual's sensors page lists what can be added.",
        f"ship = {_toml(SHIP_FILE)}",
        f"log = {_toml(SERVICE_LOG if folder.resolve().is_relative_to('/etc') else 'voyage.db')}",
    ]
    for number, url in enumerate(urls, start=1):
        lines += ["", "[[source]]", f'name = "{parse_url(url).scheme}{number}"', f"url = {_toml(url)}"]
    return "\n".join(lines) + "\n"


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


def _answer(model: type[BaseModel], question: Question, answers: dict[str, Any]) -> Any:
    key = question.key
    if (key == "deadrise_deg" and answers["kind"] != "fast-craft") or (
        key == "bilge_keel_length_m" and not answers["bilge_keel_breadth_m"]
    ):
        return None
    before = answers.get(key)
    default = question.default if before is None else before if isinstance(before, str) else f"{before:g}"
    read = value_of(model, key, number=key not in ("name", "kind"))
    answers[key] = ask(
        question.words, lambda answer: _checked_against_earlier(key, read(answer), answers), default
    )
    return answers[key]


def _checked_against_earlier(key: str, value: Any, answers: dict[str, Any]) -> Any:
    """Return the value if it is consistent with the earlier answers, or else raise InputError."""
    other, name = _LESS_THAN.get(key, (None, ""))
    if (
        other
        and value >= answers[other]
        and not (key == "gm_m" and answers["block_coefficient"] < LEAST_BLOCK)
    ):
        raise InputError(f"It must be less than her {name}, {answers[other]:g}.")
    doubtful = key == "depth_m" and answers["kind"] == "car-carrier" and value < 0.65 * answers["breadth_m"]
    if doubtful and answers.get("doubted") != value:
        answers["doubted"] = value
        raise InputError(
            "That looks like her freeboard deck. Give her top deck, or the same again to confirm."
        )
    return value


def _toml(value: str | float) -> str:
    """Return a value as TOML. A JSON string is valid TOML, once the delete character is escaped."""
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
