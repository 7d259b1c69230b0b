"""The simulated voyages for the demo and for drills. The ships and seas are invented."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple, TypeAlias

import numpy as np

from onboard.errors import InputError
from onboard.files.ship.ship_file import ShipFiles, build_ship, read_ship_files
from onboard.passage.route import Place
from onboard.readings import Line, Motion
from onboard.simulate.instruments import Fit, Instruments
from onboard.simulate.vessel import Vessel
from onboard.simulate.weather import Storm
from onboard.units import KNOT
from onboard.waves.notation import parse_sea
from onboard.waves.sea import WaveSystem

SHIPS = Path(__file__).parent / "ships"
Ramp: TypeAlias = tuple[tuple[float, float], ...]
"""A value that changes with time, as (minute, value) pairs with linear interpolation between them."""


class Order(NamedTuple):
    minute: float
    heading_deg: float
    speed_kn: float


@dataclass(frozen=True)
class Scenario:
    ship: Path
    seas: tuple[str, ...]
    orders: tuple[Order, ...]
    minutes: float
    pace: float
    """How many times faster than real time the demo plays the scenario."""
    fit: Fit = field(default_factory=Fit)
    seed: int = 1
    gm_share: Ramp = ((0, 1.0),)
    """The true GM divided by the ship file's GM."""
    sea_share: Ramp = ((0, 1.0),)
    """A factor on the height of every wave."""
    list_deg: Ramp = ((0, 0.0),)
    storm: Storm | None = None
    """The storm in the ship's forecast, if any. With one, the look ahead works from the first minute."""

    def ship_files(self) -> ShipFiles:
        return read_ship_files(self.ship)

    def lines(self, start: float, minutes: float | None = None) -> Iterator[Line]:
        sailing = Sailing(self, start)
        for _ in range(round((minutes or self.minutes) * 60)):
            yield from sailing.next_second()


class Sailing:
    """A scenario that is being run. A caller may also give its own orders to `vessel`."""

    def __init__(self, scenario: Scenario, start: float) -> None:
        sea, first = parse_sea(scenario.seas), scenario.orders[0]
        ship = build_ship(scenario.ship_files())
        speed = min(first.speed_kn * KNOT, ship.max_speed)
        self.vessel = Vessel(ship, sea, math.radians(first.heading_deg), speed, scenario.seed)
        self.motions: list[Motion] = []
        """The true motions during the last second, without sensor noise."""
        self._scenario = scenario
        self._instruments = Instruments(self.vessel, sea, scenario.fit, scenario.seed)
        self._orders = {round(order.minute * 60): order for order in scenario.orders}
        self._start, self._second = start, 0

    def next_second(self) -> list[Line]:
        vessel, scenario, second = self.vessel, self._scenario, self._second
        if order := self._orders.get(second):
            vessel.ordered_heading = math.radians(order.heading_deg)
            vessel.ordered_speed = min(order.speed_kn * KNOT, vessel.ship.max_speed)
        if second % 30 == 0:
            vessel.gm = vessel.ship.gm * _ramp_value(scenario.gm_share, second)
        vessel.sea_share = _ramp_value(scenario.sea_share, second)
        vessel.list_angle = math.radians(_ramp_value(scenario.list_deg, second))
        self._second += 1
        self.motions = vessel.sail()
        return self._instruments.read(self._start + second, self.motions)


def _ramp_value(ramp: Ramp, second: int) -> float:
    minutes, values = zip(*ramp, strict=True)
    return float(np.interp(second / 60, minutes, values))


SCENARIOS = {
    # In a long following swell, the ship slows until she meets two waves in each roll (parametric rolling).
    # She is warned, follows the order to speed up, and gets clear.
    "container": Scenario(
        SHIPS / "container.toml",
        ("hs=3,tp=13,from=280",),
        (Order(0, 100, 19), Order(3, 100, 11), Order(7, 100, 18)),
        minutes=11,
        pace=12,
        seed=14,
    ),
    # Slow steaming in fair weather, a day before a storm overtakes her.
    "passage": Scenario(
        SHIPS / "container.toml",
        ("hs=2.1,tp=10,from=262",),
        (Order(0, 100, 11),),
        minutes=30,
        pace=10,
        fit=Fit(motion_hz=2, radar=True),
        storm=Storm(Place(45, -30.5), 30, 100, 32, 170, WaveSystem(5.5, 14, math.radians(280))),
    ),
    # The ferry leaves her berth, and meets a short head sea at full speed outside the harbour. She is warned
    # before the first hard drop, slows, finds shelter on the other side, and berths.
    "fast-craft": Scenario(
        SHIPS / "fast-craft.toml",
        ("hs=1.4,tp=5.6,from=20",),
        (Order(0, 15, 0), Order(1, 15, 27), Order(5.7, 15, 14), Order(13.5, 15, 27), Order(16, 15, 0)),
        minutes=21,
        pace=10,
        fit=Fit(motion_hz=10, accelerometer=True, radar=False),
        sea_share=(
            (1, 0.01),
            (2, 0.06),
            (3.5, 0.06),
            (6, 1.0),
            (10, 1.0),
            (11, 0.06),
            (16, 0.06),
            (18, 0.01),
        ),
    ),
    # The trawler tows and hauls. On her second tow the gear comes fast and heels her until it is slacked.
    # Then ice reduces her GM, and she runs for shelter with the sea astern.
    "fishing": Scenario(
        SHIPS / "fishing.toml",
        ("hs=2.2,tp=5.8,from=330",),
        (
            Order(0, 350, 3.5),
            Order(12, 350, 1),
            Order(22, 350, 3.5),
            Order(32, 350, 0.3),
            Order(38, 350, 3.5),
            Order(140, 150, 11.5),
            Order(155, 150, 4),
        ),
        minutes=170,
        pace=60,
        fit=Fit(motion_hz=2, radar=True),
        gm_share=((40, 1.0), (140, 0.55)),
        sea_share=((0, 0.6), (110, 0.7), (140, 1.0)),
        list_deg=(
            (13, 0),
            (14, 6),
            (20, 6),
            (21, 0),
            (32, 0),
            (32.7, 15),
            (36, 15),
            (37, 0),
            (60, 0),
            (140, 3),
        ),
    ),
}


def scenario_named(name: str) -> Scenario:
    if name not in SCENARIOS:
        raise InputError(f"There is no scenario {name!r}. Choose one of: {', '.join(SCENARIOS)}.")
    return SCENARIOS[name]
