"""The ship file's [stability] section, and its named loading conditions."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import Self

from pydantic import Field, model_validator

from onboard.files.reading.toml_file import Key, KeyFault, Section, Text
from onboard.ship.hull.fitted import Particulars
from onboard.ship.stability_data import (
    BookletLevers,
    Licence,
    NamedCondition,
    PassengerSpace,
    RuleSetName,
    Stability,
    Stage,
    Surface,
    Waters,
)
from onboard.units import KNOT

_PAIRS = (("windage_area_m2", "windage_height_m"), ("exposed_deck_area_m2", "exposed_deck_height_m"))
"""Pairs of keys that must be given together."""
_SMALL_TONNAGE = 20
"""Japan's rules for small fishing vessels apply below this gross tonnage."""
_WIDEST_STEP_DEG = 15
_CATCH_SHARES: dict[Stage, float] = {
    "departure": 0,
    "leaving-grounds": 1,
    "arrival-full": 1,
    "arrival-light": 0.2,
}
"""The share of a full catch that she has at each stage of a trip, by the small fishing vessel standard."""


class BookletKeys(Section):
    gm_m: float = Field(ge=0, le=100)
    draught_m: float = Field(ge=0.1)
    heel_deg: list[float] = Field(max_length=200)
    gz_m: list[float] = Field(max_length=200)

    @model_validator(mode="after")
    def _is_a_curve(self) -> Self:
        heels = self.heel_deg
        if not heels and not self.gz_m and isinstance(self, ConditionKeys):
            return self
        if len(self.gz_m) != len(heels):
            raise KeyFault(
                ("gz_m",), f"has {len(self.gz_m)} values for {len(heels)} heels. Give one for each."
            )
        if len(self.points()) < 3 or heels[0] < 0 or any(b - a < 0.1 for a, b in pairwise(heels)):
            raise KeyFault(("heel_deg",), "must rise from upright, through three heels or more. Correct it.")
        if max(b - a for a, b in pairwise([0, *heels])) > _WIDEST_STEP_DEG or heels[-1] > 180:
            raise KeyFault(
                ("heel_deg",),
                f"must go in steps of at most {_WIDEST_STEP_DEG}°, to 180° at most. Correct it.",
            )
        if heels[0] == 0 and self.gz_m[0] != 0:
            raise KeyFault(("gz_m",), f"is {self.gz_m[0]:g} upright. Give the curve of a ship with no list.")
        return self

    def points(self) -> list[tuple[float, float]]:
        """Return the curve as pairs of heel (rad) and GZ (m), without the upright point."""
        return [
            (math.radians(heel), gz) for heel, gz in zip(self.heel_deg, self.gz_m, strict=True) if heel > 0
        ]

    def check_curve(self, path: Key, flooding_deg: float | None, breadth: float, depth: float) -> None:
        """Refuse a curve that stops too soon, or that is too large for her. `path` leads to this table."""
        if self.heel_deg[-1] < (reach := min(40, flooding_deg or 40)):
            raise KeyFault((*path, "heel_deg"), f"stops short of {reach:g}°. Give the whole table.")
        heel, gz = self.points()[0]
        steep = gz / math.sin(heel) > 1.25 * self.gm_m + 0.06 * breadth
        if steep or max(map(abs, self.gz_m)) > breadth + depth:
            raise KeyFault(
                (*path, "gz_m"), f"is too large for a GM of {self.gm_m:g} m. Give GZ in metres, not KN."
            )

    def levers(self) -> BookletLevers:
        heels, gz = zip(*self.points(), strict=True)
        return BookletLevers(self.gm_m, self.draught_m, heels, gz)


class ConditionKeys(BookletKeys):
    """One named loading condition. Its GZ table may be left out."""

    name: Text = Field(max_length=60)
    gm_m: float = Field(ge=0.01, le=100)
    stage: Stage | None = None
    catch_t: float | None = Field(default=None, ge=0, le=20_000)
    flooding_angle_deg: float | None = Field(default=None, ge=2, le=90)
    heel_deg: list[float] = Field(default=[], max_length=200)
    gz_m: list[float] = Field(default=[], max_length=200)


class PassengerKeys(Section):
    count: int = Field(ge=1, le=20_000)
    area_m2: float = Field(gt=0, le=1e6)
    breadth_m: float = Field(gt=0, le=100)

    @model_validator(mode="after")
    def _they_fit(self) -> Self:
        if self.count >= 4 * self.area_m2:
            raise KeyFault(
                ("area_m2",), f"is {self.area_m2:g}, too small for {self.count} people. Correct it."
            )
        return self


class StabilityKeys(Section):
    rules: list[RuleSetName] | None = None
    flooding_angle_deg: float | None = Field(default=None, ge=2, le=90)
    freeboard_m: float | None = Field(default=None, ge=0.01)
    freeboard_allowance_m: float = Field(default=0, ge=0, le=0.08)
    windage_area_m2: float | None = Field(default=None, gt=0, le=50_000)
    windage_height_m: float | None = Field(default=None, gt=0, le=60)
    exposed_deck_area_m2: float | None = Field(default=None, gt=0, le=50_000)
    exposed_deck_height_m: float | None = Field(default=None, gt=0, le=100)
    sharp_bilges: bool = False
    bar_keel_area_m2: float = Field(default=0, ge=0, le=1000)
    service_speed_kn: float | None = Field(default=None, ge=1, le=70)
    waters: Waters | None = None
    passengers: list[PassengerKeys] = Field(default=[], max_length=100)
    crowding_moment_tm: float | None = Field(default=None, ge=0, le=1e6)
    gear_moment_tm: float | None = Field(default=None, ge=0, le=1e6)
    gross_tonnage: float | None = Field(default=None, gt=0)
    fishing_licence: Licence | None = None
    far_from_shelter: bool | None = None
    nets: bool | None = None
    bulwark_height_m: float | None = Field(default=None, ge=0, le=5)
    overhang_m: float = Field(default=0, ge=0, le=2)
    well_length_m: float | None = Field(default=None, gt=0)
    deepest_draught_m: float | None = Field(default=None, ge=0.1)
    hold_capacity_t: float | None = Field(default=None, gt=0, le=20_000)
    hold_height_m: float | None = Field(default=None, gt=0)
    deck_catch_height_m: float | None = Field(default=None, gt=0)
    booklet: BookletKeys | None = None

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        for pair in _PAIRS:
            for key, other in (pair, pair[::-1]):
                if getattr(self, key) is None and getattr(self, other) is not None:
                    raise KeyFault((key,), f"is missing. Give it with {other}.")
        if self.rules is not None and not set(self.rules) - {"form-factor"}:
            raise KeyFault(
                ("rules",), 'has none that judges her. Add one, such as "imo-general", or remove it.'
            )
        if "japan-small-fishing" in (self.rules or ()) and (self.gross_tonnage or 0) >= _SMALL_TONNAGE:
            raise KeyFault(("rules",), 'has "japan-small-fishing", which ends at 20 GT. Use "japan-fishing".')
        return self

    def check_against(self, length: float, breadth: float, depth: float, draught: float) -> None:
        """Refuse values that do not fit the ship's dimensions. Faults name keys by their full path."""
        bounds = {
            "freeboard_m": (0, 1.02 * depth - draught + 0.05, "depth_m less draught_m"),
            "well_length_m": (0, 1.15 * length, "her length"),
            "windage_area_m2": (0.5 * length * (depth - draught), 3 * length * breadth, "her side"),
            "exposed_deck_area_m2": (0, 3 * length * breadth, "her length and breadth"),
            "exposed_deck_height_m": (draught, depth + 2 * breadth, "a height above the baseline"),
            "deepest_draught_m": (0.5 * draught, 0.99 * depth, "her draught and depth"),
            "hold_capacity_t": (0, length * breadth * depth, "the size of her hull"),
            "hold_height_m": (0.1 * depth, depth, "a height above the baseline"),
            "deck_catch_height_m": (draught, depth + breadth, "a height above the baseline"),
        }
        for key, (low, high, what) in bounds.items():
            value = getattr(self, key)
            if value is not None and not low <= value <= high:
                raise KeyFault(
                    ("stability", key),
                    f"is {value:g}, which does not fit {what}. Give {low:.4g} to {high:.4g}.",
                )
        if not self.booklet:
            return
        if not 0.8 * draught <= self.booklet.draught_m < min(1.25 * draught, depth):
            raise KeyFault(
                ("stability", "booklet", "draught_m"),
                f"is {self.booklet.draught_m:g}, too far from her draught of {draught:g} m. "
                "Give the booklet's nearest condition.",
            )
        self.booklet.check_curve(("stability", "booklet"), self.flooding_angle_deg, breadth, depth)

    def check_conditions(
        self, conditions: Sequence[ConditionKeys], breadth: float, depth: float, deck: float
    ) -> None:
        """Refuse named conditions that do not fit the ship. `deck` is the height of her freeboard deck, m."""
        for index, each in enumerate(conditions):
            path = ("condition", index)
            if any(each.name.casefold() == earlier.name.casefold() for earlier in conditions[:index]):
                raise KeyFault((*path, "name"), f'"{each.name}" is used twice. Rename one of them.')
            if each.draught_m >= deck:
                raise KeyFault(
                    (*path, "draught_m"),
                    f"is {each.draught_m:g}, but her deck is at {deck:g} m. Give the mean draught in metres.",
                )
            if (each.catch_t or 0) > (self.hold_capacity_t or math.inf):
                raise KeyFault(
                    (*path, "catch_t"),
                    f"is {each.catch_t:g}, more than hold_capacity_t. Give only the catch in the hold.",
                )
            if each.heel_deg:
                each.check_curve(path, each.flooding_angle_deg or self.flooding_angle_deg, breadth, depth)


def stability_from(keys: StabilityKeys, ship: Particulars, conditions: Sequence[ConditionKeys]) -> Stability:
    return Stability(
        rule_sets=tuple(dict.fromkeys(keys.rules or _usual_rules(ship, keys.gross_tonnage))),
        booklet=keys.booklet.levers() if keys.booklet else None,
        flooding_angle=_scaled(keys.flooding_angle_deg, math.pi / 180),
        freeboard=keys.freeboard_m,
        freeboard_allowance=keys.freeboard_allowance_m,
        windage=_surface(keys.windage_area_m2, keys.windage_height_m),
        exposed_decks=_surface(keys.exposed_deck_area_m2, keys.exposed_deck_height_m),
        sharp_bilges=keys.sharp_bilges,
        bar_keel_area=keys.bar_keel_area_m2,
        service_speed=_scaled(keys.service_speed_kn, KNOT),
        waters=keys.waters,
        passengers=tuple(PassengerSpace(p.count, p.area_m2, p.breadth_m) for p in keys.passengers),
        crowding_moment=_scaled(keys.crowding_moment_tm, 1000),
        gear_moment=_scaled(keys.gear_moment_tm, 1000),
        gross_tonnage=keys.gross_tonnage,
        licence=keys.fishing_licence,
        far_from_shelter=keys.far_from_shelter,
        nets=keys.nets,
        bulwark_height=keys.bulwark_height_m,
        overhang=keys.overhang_m,
        well_length=keys.well_length_m,
        deepest_draught=keys.deepest_draught_m,
        hold_capacity=_scaled(keys.hold_capacity_t, 1000),
        hold_height=keys.hold_height_m,
        deck_catch_height=keys.deck_catch_height_m,
        conditions=tuple(_named(each, keys.hold_capacity_t) for each in conditions),
    )


def _named(keys: ConditionKeys, capacity_t: float | None) -> NamedCondition:
    usual_t = _scaled(capacity_t, _CATCH_SHARES[keys.stage]) if keys.stage else None
    return NamedCondition(
        keys.name,
        keys.draught_m,
        keys.gm_m,
        keys.stage,
        _scaled(usual_t if keys.catch_t is None else keys.catch_t, 1000),
        _scaled(keys.flooding_angle_deg, math.pi / 180),
        keys.levers() if keys.heel_deg else None,
    )


def _usual_rules(ship: Particulars, tonnage: float | None) -> list[RuleSetName]:
    """Return the rule sets that apply to the ship by default, following the scope that each one states."""
    if ship.kind == "fast-craft":
        # A sound planing hull's GZ may peak before 25°, where the IMO criteria would fail her.
        return ["japan-passenger"]
    if ship.kind == "fishing":
        within_the_small_tables = ship.breadth <= 4.5 and ship.depth <= 1.8
        if within_the_small_tables if tonnage is None else tonnage < _SMALL_TONNAGE:
            return ["japan-small-fishing"]
        return ["imo-fishing", "imo-weather"] if ship.length >= 45 else ["imo-fishing"]
    applies: dict[RuleSetName, bool] = {
        "imo-general": True,
        "imo-passenger": ship.kind == "passenger",
        "imo-weather": ship.length >= 24,
        "imo-container": ship.kind == "container" and ship.length > 100,
        "form-factor": ship.length > 100,
    }
    return [name for name in applies if applies[name]]


def _scaled(value: float | None, factor: float) -> float | None:
    return None if value is None else value * factor


def _surface(area: float | None, height: float | None) -> Surface | None:
    return None if area is None or height is None else Surface(area, height)
