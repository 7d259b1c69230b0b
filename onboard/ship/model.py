"""The ship as the physics sees her: SI and radians.

x runs forward from the aft perpendicular, y to starboard, z up from the baseline.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Literal, TypeAlias

from onboard.facts.hazards import RoughGuide
from onboard.ship.cargo.stowage import Stowage
from onboard.ship.hull.shape import Hull
from onboard.ship.roll.stabilisers import Fins, Tank
from onboard.ship.seakeeping.rao_grid import RaoTable
from onboard.ship.seakeeping.strip import StripCase, StripSolution, solve
from onboard.ship.stability_data import Stability
from onboard.snapshot import LimitSource
from onboard.units import G

Kind: TypeAlias = Literal[
    "container",
    "car-carrier",
    "ro-ro",
    "cargo",
    "tanker",
    "bulk-carrier",
    "passenger",
    "fishing",
    "fast-craft",
]
Knowledge: TypeAlias = Literal["offsets", "hydrostatics", "particulars"]
ESTIMATED_HULL = RoughGuide("estimated_hull")
"""The note on every result that uses a hull that was not built from offsets."""
SMALL_VESSEL = 45.0
"""A vessel shorter than this, m, is a boat: she is handled, loaded and stabilised as one."""


@dataclass(frozen=True)
class Point:
    """A place on board where accelerations matter."""

    name: str
    x: float
    y: float
    z: float
    vertical_limit_g: float | None = None
    lateral_limit_g: float | None = None
    """The limits are RMS values. They are None unless the ship file sets them."""


@dataclass(frozen=True)
class CargoPosition:
    """A place where cargo is stowed."""

    name: str
    x: float
    y: float
    z: float
    limit_g: float | None = None
    """The transverse acceleration that it is secured for, gravity included, if the ship file gives it."""


@dataclass(frozen=True)
class BilgeKeels:
    """The size of each bilge keel, in m."""

    breadth: float
    length: float


@dataclass(frozen=True)
class WaveShares:
    """The share of waves that may cause each event before she should slow down or turn."""

    slamming: float | None = None
    green_water: float | None = None
    propeller_emergence: float | None = None


@dataclass(frozen=True)
class Ship:
    """One ship in one loading. It is hashable, so that results for her can be cached."""

    name: str
    kind: Kind
    length: float
    breadth: float
    depth: float
    block_coefficient: float
    min_speed: float
    max_speed: float
    draught: float
    gm: float
    """The GM that the loading computer gives. It may be wrong."""
    gyradius: float
    """The radius of gyration in roll, in m, including the added inertia."""
    gyradius_uncertainty: float
    """Relative standard deviation: small when the ship file gives the gyradius, larger for a default."""
    damping_linear: float | None
    damping_cubic: float | None
    """ζ and c in φ'' + 2ζω₀φ' + (c/ω₀)φ'³ + …, when the ship file gives them."""
    roll_limit: float
    points: tuple[Point, ...]
    """The ship file's points, or the defaults for her kind. There is always at least one."""
    hull: Hull
    knowledge: Knowledge
    """The kind of data that the hull was built from."""
    roll_limit_source: LimitSource = "ship file"
    deadrise: float | None = None
    bilge_keels: BilgeKeels | None = None
    """None when the ship file does not say; a breadth of zero when she has none."""
    motion_sensor: Point | None = None
    """None means that the sensor is at the centre of gravity."""
    pitch_gyradius_ratio: float = 0.25
    """The dry radius of gyration in pitch, divided by her length. Yaw uses the same value."""
    rao_table: RaoTable | None = None
    stability: Stability = field(default_factory=Stability)
    stowage: Stowage = field(default_factory=Stowage)
    offsets_top: float | None = None
    """The highest waterline of her offsets, m. Sections that stop there are continued to her depth."""
    hulls: int = 1
    hull_breadth: float | None = None
    """The breadth of each hull of a catamaran. `hull` then joins the two, and serves only heave and pitch."""
    bow_height: float | None = None
    propeller_height: float | None = None
    """Above the baseline, m: the top of her bow, and a quarter of a diameter below the propeller's top."""
    wave_shares: WaveShares = field(default_factory=WaveShares)
    """The limits that her file gives."""
    gm_range: tuple[float | None, float | None] = field(default=(None, None), compare=False)
    """The least and the most GM that she can be given before she sails, where her file says."""
    cargo: tuple[CargoPosition, ...] = ()
    """The ship file's cargo positions, or the defaults for her kind. A ship without cargo has none."""
    fins: Fins | None = None
    tank: Tank | None = None
    """Her stabilisers, if she has them and they are working."""
    confirmed: tuple[str, ...] = field(default=(), compare=False)
    """The keys whose unlikely values her ship file confirms."""
    reading_notes: tuple[str, ...] = field(default=(), compare=False)
    """What was assumed or left out in reading her tables."""
    strip_solver: Callable[[StripCase], StripSolution] = field(default=solve, compare=False, repr=False)
    """The ship file's reader sets a solver that caches on disk, because the physics may do no I/O."""

    @property
    def waterline_breadth(self) -> float:
        """Her breadth at the waterline, without the tunnel of a catamaran."""
        return self.hulls * self.hull_breadth if self.hull_breadth else self.breadth

    @property
    def volume(self) -> float:
        """Her displaced volume by her block coefficient, m³."""
        return self.length * self.breadth * self.draught * self.block_coefficient

    @property
    def highest_gm(self) -> float:
        """The upper bound on a GM that is entered, in m."""
        return self.breadth * (0.5 if self.hulls == 1 else 6)

    def with_stabilisers(self, fins: int, tank: bool) -> "Ship":
        """Return her with only this many of her fins working, and with her tank working or not."""
        working = replace(self.fins, working=fins) if self.fins and fins else None
        return replace(self, fins=working, tank=self.tank if tank else None)

    def roll_period_at(self, gm: float) -> float:
        """Return the natural roll period at this GM, in s: T = 2πk/√(g·GM)."""
        return math.tau * self.gyradius / math.sqrt(G * gm)

    def gm_at(self, roll_period: float) -> float:
        """Return the GM that gives this natural roll period, m."""
        return (math.tau * self.gyradius / roll_period) ** 2 / G
