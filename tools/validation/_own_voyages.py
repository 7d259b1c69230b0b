"""Voyages of Onboard's own simulator: ships of 25 to 350 m on two legs, with their files wrong."""

import math
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from onboard.estimate.motion.record import MotionRecord
from onboard.files.ship.ship_file import ShipFiles, build_ship
from onboard.ship.model import Ship
from onboard.simulate.vessel import Vessel
from onboard.units import KNOT, G
from onboard.waves.sea import Sea, WaveSystem

FLEET = (
    # Kind; length, breadth, depth and draught; block coefficient; full speed; the range of GM.
    ("container", 350, 50, 30, 14, 0.66, 23, (1.3, 4.0)),
    ("container", 180, 27, 15, 9.5, 0.6, 20, (0.7, 1.8)),
    ("car-carrier", 190, 32, 30, 9, 0.55, 20, (1.2, 2.5)),
    ("cargo", 90, 15, 8, 5.5, 0.72, 13, (0.6, 1.6)),
    ("cargo", 34, 9, 4.6, 3.2, 0.55, 12, (0.6, 1.2)),
    ("fishing", 25, 7, 4.2, 2.9, 0.54, 11, (0.55, 1.0)),
)
SMALL = (4, 5)


@dataclass(frozen=True)
class OwnVoyage:
    ship: Ship
    """As her file gives her."""
    truth: Ship
    sea: Sea
    record: MotionRecord


def ship_text(index: int, gm: float) -> str:
    kind, length, breadth, depth, draught, block, speed, _ = FLEET[index]
    return (
        f'name = "Own {index}"\nkind = "{kind}"\nlength_m = {length}\nbreadth_m = {breadth}\n'
        f"depth_m = {depth}\nblock_coefficient = {block}\nmax_speed_kn = {speed}\n"
        f"[loading]\ndraught_m = {draught}\ngm_m = {gm:.2f}\n[roll]\ngyradius_ratio = 0.39\n"
    )


@cache
def _ship(index: int) -> Ship:
    return build_ship(ShipFiles("ship.toml", {"ship.toml": ship_text(index, 1).encode()}))


def own_voyage(seed: int, minutes: int = 40, service_speed: bool = False) -> OwnVoyage:
    """Her GM is up to half off, her draught 6%, and her sensor's place 4% of her length."""
    random, index = np.random.default_rng([14, seed]), seed % len(FLEET)
    ship = _ship(index)
    draught = ship.draught * (0.94, 1, 1.06)[seed // len(FLEET) % 3]
    truth = replace(ship, gm=random.uniform(*FLEET[index][-1]), draught=draught)
    sea = random_sea(random, ship)
    speed = ship.max_speed * (0.85 if service_speed else random.uniform(0.2, 0.9))
    vessel = Vessel(truth, sea, random.uniform(0, math.tau), speed, seed)
    turn = random.choice([-1, 1]) * math.radians(random.uniform(30, 60))
    record = sailed(vessel, minutes, turn, random)
    record = replace(record, heave=record.heave + random.uniform(-0.04, 0.04) * ship.length * record.pitch)
    return OwnVoyage(replace(ship, gm=truth.gm * random.choice([1 / 1.5, 1, 1.5])), truth, sea, record)


def random_sea(random: np.random.Generator, ship: Ship) -> Sea:
    tp = min(math.sqrt(ship.length / 1.56) * random.uniform(0.8, 1.3) + random.uniform(0, 4), 16)
    hs = min(G * tp**2 / math.tau * random.uniform(0.008, 0.025), ship.length / 14, 6.5)
    systems = [WaveSystem(hs, tp, random.uniform(0, math.tau), random.uniform(1, 4), random.uniform(2, 10))]
    if random.random() < 0.4:
        systems.append(
            WaveSystem(
                hs * random.uniform(0.3, 0.6), tp * random.uniform(0.6, 1.3), random.uniform(0, math.tau)
            )
        )
    return Sea(tuple(systems))


def sailed(vessel: Vessel, minutes: int, turn: float, random: np.random.Generator) -> MotionRecord:
    """At 2 Hz, with noise, and a turn half way."""
    rows = []
    for second in range(60 * minutes):
        vessel.ordered_heading += turn * (second == 30 * minutes)
        rows += [
            (each.roll, each.pitch, each.heave, vessel.heading % math.tau) for each in vessel.sail()[::5]
        ]
    roll, pitch, heave, heading = np.array(rows).T
    noise = random.normal(size=(3, len(rows))) * [[math.radians(0.03)], [math.radians(0.02)], [0.02]]
    speed = np.full(len(rows), vessel.speed + random.normal(0, 0.3) * KNOT)
    return MotionRecord(np.arange(len(rows)) / 2, *(np.array([roll, pitch, heave]) + noise), heading, speed)
