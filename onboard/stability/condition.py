"""A ship at one GM, with the derived quantities that the rule sets share."""

import math
from dataclasses import dataclass
from functools import cached_property

from onboard.ship.hull.hydrostatics import Hydrostatics, cached_calm_water
from onboard.ship.model import Ship
from onboard.ship.stability_data import Stability
from onboard.stability.curve import GzCurve, gz_curve
from onboard.units import SEAWATER_DENSITY, G

_KEYS = {
    "flooding_angle": "flooding_angle_deg",
    "windage": "windage_area_m2",
    "exposed_decks": "exposed_deck_area_m2",
    "gear_moment": "gear_moment_tm",
    "licence": "fishing_licence",
    "bulwark_height": "bulwark_height_m",
    "well_length": "well_length_m",
}
"""The ship file's keys, where they differ from the fields of `Stability`."""


@dataclass(frozen=True)
class Condition:
    ship: Ship
    gm: float

    @property
    def given(self) -> Stability:
        return self.ship.stability

    @cached_property
    def curve(self) -> GzCurve:
        """Her GZ curve, ended at the flooding angle."""
        return gz_curve(self.ship, self.gm)

    @property
    def hydrostatics(self) -> Hydrostatics:
        return cached_calm_water(self.ship.hull, self.ship.draught)

    @property
    def mass(self) -> float:
        """Her displacement, kg."""
        return self.hydrostatics.volume * SEAWATER_DENSITY

    @property
    def kg(self) -> float:
        """Her KG, m. It includes the free-surface correction, because GM does."""
        return max(self.hydrostatics.km - self.gm, 0.0)

    @property
    def freeboard(self) -> float:
        given = self.given.freeboard
        return self.ship.depth - self.ship.draught if given is None else given

    @property
    def depth(self) -> float:
        """Her depth to the freeboard deck, m."""
        return self.ship.draught + self.freeboard

    @property
    def service_speed(self) -> float:
        return self.given.service_speed or self.ship.max_speed

    @property
    def froude(self) -> float:
        """Her Froude number at her service speed."""
        return self.service_speed / math.sqrt(G * self.ship.length)

    @property
    def roll_period(self) -> float:
        """Her natural roll period, s. It is infinite if her GM is not positive."""
        return self.ship.roll_period_at(self.gm) if self.gm > 0 else math.inf

    def lacks(self, *fields: str) -> tuple[str, ...]:
        """Return the ship file's key for each of these fields of `Stability` that was not given."""
        absent = (name for name in fields if getattr(self.given, name) in (None, ()))
        return tuple(f"stability.{_KEYS.get(name, name)}" for name in absent)


def highest_likely_gm(ship: Ship) -> float:
    """Return the top of a search over GM, m. No loading puts G lower than about a third of her depth."""
    return max(cached_calm_water(ship.hull, ship.draught).km - ship.depth / 3, 1.25 * ship.gm)
