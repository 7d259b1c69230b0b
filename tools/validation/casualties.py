"""Ships like those of investigated casualties: is the kind of answer right?

The table was compiled by a model, and most of its figures are recalled or assumed. So this is no score, and
nothing is tuned to it. Each ship is built from her particulars alone.
"""

import csv
import math
from collections.abc import Iterator
from pathlib import Path

from onboard.advice.course import Course
from onboard.estimate.roll.natural_period import period_from_loading
from onboard.files.ship.ship_file import ShipFiles, build_ship
from onboard.hazards.base import Conditions, Level
from onboard.hazards.chart import compute_chart
from onboard.review.what_if import WhatIf
from onboard.ship.model import Ship
from onboard.units import KNOT
from onboard.waves.sea import Sea, WaveSystem
from tools.common.figures import Figure

QUICK = ("Finnbirch",)
ORDINARY_SEAS = {"ship": (2.0, 9.0), "fast-craft": (0.3, 4.0)}
"""The Hs and Tp of an ordinary day."""
LOW_SWELL = 2.5
"""A ship is also tried in a sea of this Hs with the storm's own period, to which she is often tuned."""


def measure(data: Path, quick: bool) -> Iterator[Figure]:
    with (data / "checks" / "casualties.csv").open() as file:
        rows = [row for row in csv.DictReader(file) if not quick or row["name"].startswith(QUICK)]
    for row in rows:
        ship, name = ship_of(row), row["name"]
        that_day = what_if(ship, row, float(row["hs_m"]), float(row["tp_s"]))
        assert that_day.own
        chart, cell = that_day.chart, that_day.chart.cell(*that_day.own)
        level, hazard = chart.level_at(cell), chart.worst_layer(cell).hazard.name
        yield Figure(f"{name}: {level.label} for {hazard}; shown as clear", level == Level.CLEAR, at_most=0)
        order = that_day.advice.order if that_day.advice else "none"
        yield Figure(f'{name}: "{order}" leads toward the cause', toward_cause(row, that_day), at_most=0)
        ordinary = what_if(ship, row, *ORDINARY_SEAS.get(ship.kind, ORDINARY_SEAS["ship"]))
        yield Figure(f"{name}: an order on an ordinary day", gets_order(ordinary), at_most=0)
        if ship.kind != "fast-craft":
            swell = what_if(ship, row, LOW_SWELL, float(row["tp_s"]))
            yield Figure(f"{name}: an order in a low swell", gets_order(swell), at_most=0, known_gap=True)


def gets_order(asked: WhatIf) -> bool:
    return asked.advice is None or asked.advice.action != "hold"


def ship_of(row: dict[str, str]) -> Ship:
    keels = zip(("breadth", "length"), row["keel_m"].split("x"), strict=True) if row["keel_m"] else ()
    kind = "ro-ro" if row["name"].startswith("Finnbirch") else row["kind"]
    lines = [
        f'name = "{row["name"]}"\nkind = "{kind}"\ndeadrise_deg = 15',
        "length_m = {lpp_m}\nbreadth_m = {b_m}\ndepth_m = {d_m}\nblock_coefficient = {cb}".format(**row),
        "max_speed_kn = {max_kn}\n[loading]\ndraught_m = {draught_m}\ngm_m = {gm_m}\n[roll]".format(**row),
        *(f"bilge_keel_{key}_m = {value}" for key, value in keels),
    ]
    return build_ship(ShipFiles("ship.toml", {"ship.toml": "\n".join(lines).encode()}))


def what_if(ship: Ship, row: dict[str, str], hs: float, tp: float) -> WhatIf:
    """The sea comes from the north, so her heading is its bearing."""
    depth = None if row["depth_m"][0].isalpha() else float(row["depth_m"].split("-")[0])
    sea = Sea((WaveSystem(hs, tp, 0.0, depth=depth),))
    own = Course(math.radians(float(row["bearing_deg"])), float(row["speed_kn"]) * KNOT)
    return WhatIf(compute_chart(Conditions(ship, sea, period_from_loading(ship))), own)


def toward_cause(row: dict[str, str], that_day: WhatIf) -> bool:
    """Whether the order gives her more of what the investigators blamed: speed, or else roll."""
    advice, own, chart = that_day.advice, that_day.own, that_day.chart
    if advice is None or own is None:
        return True
    if any(cause in row["cause"] for cause in ("crest", "slamming and whipping", "drop")):
        turn = abs((advice.heading_deg - float(row["bearing_deg"]) + 180) % 360 - 180)
        return advice.speed_kn > float(row["speed_kn"]) and turn < 45
    roll = chart.layer("roll")
    there = chart.cell(math.radians(advice.heading_deg), advice.speed_kn * KNOT)
    return roll is None or bool(roll.map.value[there] > roll.map.value[chart.cell(*own)])
