"""What the live engine pays for the least GM, for one look at the criteria, and for the chance of capsize."""

import time
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import get_args

from onboard.files.ship.ship_file import load_ship
from onboard.ship.stability_data import RuleSetName
from onboard.stability.assess import assess_stability
from onboard.stability.capsize import capsize_chance
from onboard.stability.least_gm import least_gm
from onboard.waves.notation import parse_sea
from tools.common.figures import Figure

_TRAWLER = Path(__file__).parents[2] / "config" / "ships" / "fishing.toml"


def measure(data: Path, quick: bool) -> Iterator[Figure]:
    trawler = load_ship(_TRAWLER)
    every = replace(trawler.stability, rule_sets=get_args(RuleSetName), gear_moment=1e4)
    ships = {
        "trawler, with her righting table": trawler,
        "dtc, with her righting table": load_ship(data / "charts" / "soft-heavy.toml"),
        "trawler under every rule set, table in hand": replace(trawler, stability=every),
    }
    for name, ship in ships.items():
        start = time.process_time()
        least_gm(ship)
        yield Figure(f"least GM, {name}", time.process_time() - start, "s", at_most=0.3)
    start = time.process_time()
    for step in range(100):
        assess_stability(trawler, 0.3 + step / 200)
    yield Figure("one assessment", 10 * (time.process_time() - start), "ms")
    sea = parse_sea(["hs=5,tp=8,from=0"])
    capsize_chance(trawler, 0.5, sea)
    start = time.process_time()
    capsize_chance(trawler, 0.4, sea)
    yield Figure("chance of capsize", time.process_time() - start, "s")
