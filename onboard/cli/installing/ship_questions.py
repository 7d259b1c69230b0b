"""The questions that `onboard init` asks about the ship. The answers take the shape of a ship file."""

import re
from collections.abc import Callable
from typing import Any, get_args

from pydantic import BaseModel

from onboard.cli.installing.questions import Dialogue, between, number, value_of, yes_or_no
from onboard.errors import InputError
from onboard.files.ship.ship_keys import LEAST_BLOCK, LimitKeys, LoadingKeys, RollKeys, ShipKeys
from onboard.files.ship.stability_keys import ConditionKeys, StabilityKeys
from onboard.ship.doubts import runs_like_a_fast_craft
from onboard.ship.model import Kind
from onboard.stability.words import STAGES
from onboard.units import KNOT, SEAWATER_DENSITY

Keys = dict[str, Any]
_OTHER_NAMES = {
    "trawler": "fishing",
    "ferry": "passenger",
    "fast ferry": "fast-craft",
    "ropax": "ro-ro",
}
_SMALL_KINDS = ("passenger", "fishing", "fast-craft")
"""The kinds that may have two hulls, and that often have a booklet but no loading computer."""
_LIGHTEST = 0.01
"""No vessel displaces less than this share of her length × breadth × depth."""
_CONDITION_NAMES = {
    "departure": "Leaving port",
    "leaving-grounds": "Leaving the grounds, full",
    "arrival-full": "Arriving, full",
    "arrival-light": "Arriving, small catch",
}


def ship_keys(talk: Dialogue) -> Keys:
    """Ask about the ship, and return the keys of her ship file. A key that was skipped holds None."""
    ship = _particulars(talk)
    ship["loading"] = _loading(talk, ship)
    ship["roll"] = _bilge_keels(talk, ship)
    roll = "Largest roll that she and her cargo can take, degrees"
    ship["limits"] = {"roll_deg": talk.ask(roll, value_of(LimitKeys, "roll_deg"), "")}
    sensor = "Motion sensor's place forward of the aft perpendicular, m"
    ship["motion_sensor"] = {"x_m": talk.ask(sensor, _place_on(ship), "")}
    if ship["kind"] == "fast-craft":
        ship["point"] = _seats(talk, ship)
    if ship["kind"] == "fishing" and ship["hulls"] != 2:
        ship["stability"] = _fishing(talk, ship)
    if ship["kind"] in _SMALL_KINDS:
        ship["condition"] = _conditions(talk, ship)
    return ship


def _particulars(talk: Dialogue) -> Keys:
    ship: Keys = {"name": talk.ask("Ship's name", value_of(ShipKeys, "name", str))}
    kind = value_of(ShipKeys, "kind", lambda answer: _OTHER_NAMES.get(answer.lower(), answer))
    ship["kind"] = talk.ask(f"Kind ({', '.join(get_args(Kind))})", kind)
    length = ship["length_m"] = talk.ask("Length between perpendiculars, m", value_of(ShipKeys, "length_m"))
    ship["breadth_m"] = talk.ask("Moulded breadth, m", _less_than(length, "length", ShipKeys, "breadth_m"))
    depth = "Depth to the highest weathertight deck, not a lower freeboard deck, m"
    ship["depth_m"] = talk.ask(depth, _depth_of(ship))
    size = "Block coefficient, or displacement in tonnes, at today's draught"
    ship["block_coefficient"] = talk.ask(size, _block_or_tonnes(ship))
    full = ship["max_speed_kn"] = talk.ask("Full speed, kn", value_of(ShipKeys, "max_speed_kn"))
    if runs_like_a_fast_craft(length, full * KNOT) and ship["kind"] not in ("fast-craft", "fishing"):
        talk.say(
            f"At {full:g} kn she is a fast craft. Only that kind is warned of drops that hurt passengers."
        )
        if talk.ask("Make her kind fast-craft?", yes_or_no, "yes"):
            ship["kind"] = "fast-craft"
        else:
            ship["confirmed"] = ["kind"]
    least = _less_than(full, "full speed", ShipKeys, "min_speed_kn")
    ship["min_speed_kn"] = talk.ask("Least speed with steerage way, kn", least, "0")
    if ship["kind"] == "fast-craft":
        deadrise = "Deadrise amidships (the bottom's angle above the horizontal), degrees"
        ship["deadrise_deg"] = talk.ask(deadrise, value_of(ShipKeys, "deadrise_deg"))
    ship["hulls"] = None
    if ship["kind"] in _SMALL_KINDS:
        ship["hulls"] = talk.ask("Number of hulls (2 for a catamaran)", between(1, 2, whole=True), "1")
    if ship["hulls"] == 2:
        hull = _less_than(ship["breadth_m"] / 2, "half breadth", ShipKeys, "hull_breadth_m")
        ship["hull_breadth_m"] = talk.ask("Breadth of one hull at the waterline, m", hull, "")
    return ship


def _loading(talk: Dialogue, ship: Keys) -> Keys:
    """Ask for her draught and GM. With the draught, turn a displacement into her block coefficient."""
    size, area = ship["block_coefficient"], ship["length_m"] * ship["breadth_m"]

    def block_at(draught: float) -> float:
        return float(size if size <= 1 else round(1000 * size / (SEAWATER_DENSITY * area * draught), 3))

    def draught_that_fits(answer: str) -> float:
        draught: float = _draught_of(ship)(answer)
        if not (least := 0.05 if ship["hulls"] == 2 else LEAST_BLOCK) <= (block := block_at(draught)) <= 1:
            raise InputError(
                f"Her block coefficient would be {block:g}, but must be from {least:g} to 1. Leave a keel or "
                "a skeg out of the draught, or type back to correct an earlier answer."
            )
        return draught

    draught = talk.ask("Mean draught, m", draught_that_fits)
    ship["block_coefficient"] = block_at(draught)
    if size > 1:
        talk.say(f"With {size:g} t, her block coefficient is {block_at(draught):g}.")
    return {"draught_m": draught, "gm_m": talk.ask("GM, corrected for free surfaces, m", _gm_of(ship))}


def _bilge_keels(talk: Dialogue, ship: Keys) -> Keys:
    if ship["hulls"] == 2:
        return {}
    question = "Breadth of the bilge keels, m (0 if she has none)"
    breadth, length = talk.ask(question, value_of(RollKeys, "bilge_keel_breadth_m"), ""), None
    if breadth is None:
        talk.say(
            "Her bilge keels are then guessed. They decide how far she rolls, so a wrong guess can hide a "
            "danger or show a false one. Type back to give them, or add them to the ship file later."
        )
    elif breadth:
        fits = _less_than(ship["length_m"], "length", RollKeys, "bilge_keel_length_m")
        length = talk.ask("Length of each bilge keel, m", fits)
    return {"bilge_keel_breadth_m": breadth, "bilge_keel_length_m": length}


def _seats(talk: Dialogue, ship: Keys) -> list[Keys]:
    count = talk.ask("Number of rows of seats", between(1, 100, whole=True), "")
    if count is None:
        talk.say(
            "Four rows are then guessed. If her front row is further forward, her limits will be too high."
        )
        return []
    front = back = talk.ask("Front row's place forward of the aft perpendicular, m", _place_on(ship))
    if count > 1:
        behind = between(-0.15 * ship["length_m"], front - 0.3 * (count - 1))
        back = talk.ask("Back row's place forward of the aft perpendicular, m", behind)
    pitch = (front - back) / max(count - 1, 1)
    return [{"name": f"row {row + 1}", "x_m": round(front - row * pitch, 2)} for row in range(count)]


def _fishing(talk: Dialogue, ship: Keys) -> Keys:
    flooding = "Heel at which water enters an opening that cannot be shut, degrees"
    hull_t = ship["length_m"] * ship["breadth_m"] * ship["depth_m"]
    return {
        "gross_tonnage": talk.ask("Gross tonnage", value_of(StabilityKeys, "gross_tonnage"), ""),
        "flooding_angle_deg": talk.ask(flooding, value_of(StabilityKeys, "flooding_angle_deg"), ""),
        "hold_capacity_t": talk.ask("Most catch that her hold takes, tonnes", between(0.1, hull_t), ""),
    }


def _conditions(talk: Dialogue, ship: Keys) -> list[Keys]:
    """Ask for the four conditions of a fishing trip, if she fishes, and then for any others."""
    conditions: list[Keys] = []

    def add(name: str, draught: float, stage: str | None = None) -> None:
        gm = talk.ask(f"GM in “{name}”, m", _gm_of(ship))
        conditions.append({"name": name, "stage": stage, "draught_m": draught, "gm_m": gm})

    def new_name(answer: str) -> Any:
        if any(answer.casefold() == each["name"].casefold() for each in conditions):
            raise InputError("That name is already given.")
        return value_of(ConditionKeys, "name", str)(answer)

    talk.say("Now the loading conditions in her stability booklet. On the bridge, one key chooses each.")
    for stage, words in STAGES.items() if ship["kind"] == "fishing" else ():
        if draught := talk.ask(f"Draught when {words}, m", _draught_of(ship), ""):
            add(_CONDITION_NAMES[stage], draught, stage)
    while name := talk.ask(f"Name of loading condition {len(conditions) + 1}", new_name, ""):
        add(name, talk.ask(f"Draught in “{name}”, m", _draught_of(ship)))
    return conditions


def _less_than(limit: float, what: str, model: type[BaseModel], key: str) -> Callable[[str], Any]:
    def read(answer: str) -> Any:
        if (value := value_of(model, key)(answer)) >= limit:
            raise InputError(f"It must be less than her {what}, {limit:g}.")
        return value

    return read


def _draught_of(ship: Keys) -> Callable[[str], Any]:
    return _less_than(ship["depth_m"], "depth", LoadingKeys, "draught_m")


def _gm_of(ship: Keys) -> Callable[[str], Any]:
    limit = (
        (6 * ship["breadth_m"], "breadth times 6") if ship["hulls"] == 2 else (ship["breadth_m"], "breadth")
    )
    return _less_than(*limit, LoadingKeys, "gm_m")


def _place_on(ship: Keys) -> Callable[[str], float]:
    return between(-0.15 * ship["length_m"], 1.15 * ship["length_m"])


def _depth_of(ship: Keys) -> Callable[[str], Any]:
    doubted: set[float] = set()

    def read(answer: str) -> Any:
        depth = _less_than(ship["length_m"], "length", ShipKeys, "depth_m")(answer)
        if ship["kind"] == "car-carrier" and depth < 0.65 * ship["breadth_m"] and depth not in doubted:
            doubted.add(depth)
            raise InputError(
                "That looks like her freeboard deck. Give her top deck, or the same again to confirm."
            )
        return depth

    return read


def _block_or_tonnes(ship: Keys) -> Callable[[str], float]:
    """Return a function that parses a block coefficient, which is at most 1, or a displacement in tonnes."""
    box_t = SEAWATER_DENSITY / 1000 * ship["length_m"] * ship["breadth_m"] * ship["depth_m"]
    fix = f"Give a block coefficient such as 0.55, or tonnes such as {box_t / 3:.0f}."

    def read(answer: str) -> float:
        if re.fullmatch(r"[1-9]\d{0,2},\d{3}", answer):
            raise InputError("Write it without a thousands separator, or with a decimal point.")
        if (value := number(answer)) < 0.05:
            raise InputError(fix)
        if value > 1 and not _LIGHTEST * box_t <= value <= box_t:
            raise InputError(f"A hull of this size cannot displace {value:g} t. {fix}")
        return value

    return read
