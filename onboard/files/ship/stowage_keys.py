"""The ship file's `[stowage]` table: how her deck containers stand and are lashed."""

from itertools import combinations
from typing import Self

from pydantic import Field, model_validator

from onboard.commands import LAST_BAY, LOWEST_DECK_TIER
from onboard.files.reading.toml_file import KeyFault, Section
from onboard.ship.cargo.stowage import Allowables, Bays, Rod, Stowage
from onboard.units import G

_USUAL = Stowage()


class RodKeys(Section):
    from_tier: int = Field(ge=0, le=8)
    to_tier: int = Field(ge=1, le=12)
    diameter_mm: float = Field(default=25, ge=10, le=60)
    external: bool = False
    outer_stacks_only: bool = False

    @model_validator(mode="after")
    def _runs_upward(self) -> Self:
        if self.to_tier <= self.from_tier:
            raise KeyFault(("to_tier",), "must be more than from_tier. Count tiers from the hatch cover.")
        return self


class ArrangementKeys(Section):
    """The keys that may differ from bay to bay."""

    base_height_m: float | None = Field(default=None, gt=0, le=80)
    first_tier: int | None = Field(default=None, ge=LOWEST_DECK_TIER, le=90)
    rods: list[RodKeys] | None = Field(default=None, max_length=8)


class BayKeys(ArrangementKeys):
    first_bay: int = Field(ge=0, le=LAST_BAY)
    last_bay: int = Field(ge=0, le=LAST_BAY)

    @model_validator(mode="after")
    def _runs_aft(self) -> Self:
        if self.last_bay < self.first_bay:
            raise KeyFault(("last_bay",), "is less than first_bay. Swap them.")
        return self


class StowageKeys(ArrangementKeys):
    bays: list[BayKeys] = Field(default=[], max_length=100)
    twenty_foot_gap: bool = False
    racking_kn: float = Field(default=_USUAL.allowables.racking / 1e3, ge=50, le=400)
    corner_post_kn: float = Field(default=_USUAL.allowables.corner_post / 1e3, ge=300, le=2000)
    lift_kn: float = Field(default=_USUAL.allowables.lift / 1e3, ge=50, le=600)
    rod_kn: float = Field(default=_USUAL.allowables.rod / 1e3, ge=50, le=600)
    wind_kpa: float = Field(default=_USUAL.wind_pressure / 1e3, ge=0, le=3)
    heave_g: float = Field(default=_USUAL.heave / G, ge=0, le=0.6)

    @model_validator(mode="after")
    def _bays_are_named_once(self) -> Self:
        for (_, one), (index, other) in combinations(enumerate(self.bays), 2):
            if (bay := max(one.first_bay, other.first_bay)) <= min(one.last_bay, other.last_bay):
                raise KeyFault(("bays", index, "first_bay"), f"gives bay {bay} twice. Give each bay once.")
        return self

    def check_against(self, draught: float) -> None:
        """Raise KeyFault for a base under water, which was probably measured from the deck."""
        tables = {("stowage",): self} | {("stowage", "bays", at): each for at, each in enumerate(self.bays)}
        for key, table in tables.items():
            if table.base_height_m is not None and table.base_height_m <= draught:
                raise KeyFault(
                    (*key, "base_height_m"),
                    f"is {table.base_height_m:g}, which is under water. Give metres above the baseline.",
                )


def stowage_from(keys: StowageKeys) -> Stowage:
    loads_kn = (keys.racking_kn, keys.corner_post_kn, keys.lift_kn, keys.rod_kn)
    return Stowage(
        bays=(*(_bays(each, each.first_bay, each.last_bay) for each in keys.bays), _bays(keys, 0, LAST_BAY)),
        twenty_foot_gap=keys.twenty_foot_gap,
        allowables=Allowables(*(1e3 * load for load in loads_kn)),
        wind_pressure=1e3 * keys.wind_kpa,
        heave=keys.heave_g * G,
    )


def _bays(keys: ArrangementKeys, first: int, last: int) -> Bays:
    rods = (
        Rod(rod.from_tier, rod.to_tier, rod.diameter_mm / 1e3, rod.external, rod.outer_stacks_only)
        for rod in keys.rods or ()
    )
    return Bays(first, last, keys.base_height_m, keys.first_tier, None if keys.rods is None else tuple(rods))
