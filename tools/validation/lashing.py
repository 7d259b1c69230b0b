"""The loads in a worked stack of six boxes, and the roll at which it reaches an allowable load."""

import math
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from onboard.lashing.boxes import STANDARD_HEIGHT, Box
from onboard.lashing.deck import Deck
from onboard.lashing.loads import DOOR_STIFFNESS, WALL_STIFFNESS, End, Ends, Rolling
from onboard.ship.cargo.stowage import Bays, Rod, Stowage
from tests.ships import container_ship
from tests.stows import WORKED_LIMITS_DEG, WORKED_LOADS_KN, WORKED_MASSES
from tools.common.figures import Figure

BASE, RODS = 15.0, (Rod(0, 2),)


def measure(data: Path, quick: bool) -> Iterator[Figure]:
    boxes = [Box(14, 0, 82 + 2 * at, 40, STANDARD_HEIGHT, mass) for at, mass in enumerate(WORKED_MASSES)]
    stowage = Stowage((Bays(14, 14, BASE, rods=RODS),), wind_pressure=0, heave=0)
    ends = Ends([End(boxes, each, BASE, 0, 0) for each in (DOOR_STIFFNESS, WALL_STIFFNESS)], RODS, stowage)
    loads_kn = ends.loads(math.radians(20), Rolling(0, 25)).max(axis=2) / 1000
    yield Figure("worst error in a load", 100 * np.abs(loads_kn / WORKED_LOADS_KN - 1).max(), "%", at_most=3)
    deck = Deck(container_ship(stowage=stowage), boxes)
    errors = (deck.limits(Rolling(0, s))[0].limit_deg / limit - 1 for s, limit in WORKED_LIMITS_DEG.items())
    yield Figure("worst error in its limit", 100 * max(map(abs, errors)), "%", at_most=3)
