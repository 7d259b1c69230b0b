"""The keys of the ship file, and the checks on their values."""

import math
import re
from collections.abc import Sequence
from typing import Annotated, Self

from pydantic import BeforeValidator, Field, model_validator

from onboard.files.reading.toml_file import Key, KeyFault, Section, Text
from onboard.files.ship.identity_keys import IdentityKeys
from onboard.files.ship.stability_keys import ConditionKeys, StabilityKeys
from onboard.files.ship.stowage_keys import StowageKeys
from onboard.ship.model import Kind

LEAST_BLOCK = 0.25
"""The lowest block coefficient that is accepted for a monohull."""
_LONGEST_NAME = 100
_Name = Annotated[Text, Field(max_length=_LONGEST_NAME)]


def _normalised_kind(kind: object) -> object:
    """Normalise a ship's kind: `Bulk carrier` becomes `bulk-carrier`, and `container ship` `container`."""
    if not isinstance(kind, str):
        return kind
    kind = re.sub("-?(ship|vessel|boat)$", "", re.sub("[ _/]+", "-", kind.strip().lower()))
    return "ro-ro" if kind == "roro" else kind


def _positive_gm(gm: object) -> object:
    if isinstance(gm, int | float) and gm <= 0:
        raise ValueError(
            f"is {gm:g}. With no positive GM she lolls, and her roll cannot be predicted: restore her "
            "stability first. If the sign is a slip, correct it."
        )
    return gm


class LoadingKeys(Section):
    draught_m: float = Field(ge=0.1)
    gm_m: Annotated[float, Field(ge=0.01), BeforeValidator(_positive_gm)]
    pitch_gyradius_ratio: float = Field(default=0.25, ge=0.15, le=0.4)
    least_gm_m: float | None = Field(default=None, ge=0.01, le=100)
    most_gm_m: float | None = Field(default=None, ge=0.01, le=100)


class FinKeys(Section):
    area_m2: float = Field(ge=0.05, le=50)
    arm_m: float = Field(ge=0.3)


class TankKeys(Section):
    gm_loss_m: float = Field(ge=0.005, le=3)
    period_s: float = Field(ge=2, le=60)
    damping: float = Field(default=0.2, ge=0.02, le=1)
    fluid_angle_deg: float = Field(default=15, ge=2, le=45)


class RollKeys(Section):
    gyradius_ratio: float | None = Field(default=None, ge=0.15, le=0.8)
    damping_linear: float | None = Field(default=None, ge=0, lt=1)
    damping_cubic: float | None = Field(default=None, ge=0, le=20)
    bilge_keel_breadth_m: float | None = Field(default=None, ge=0, le=3)
    bilge_keel_length_m: float | None = Field(default=None, ge=0)
    fins: FinKeys | None = None
    tank: TankKeys | None = None

    @model_validator(mode="after")
    def _bilge_keels_are_whole(self) -> Self:
        if self.bilge_keel_breadth_m and self.bilge_keel_length_m is None:
            raise KeyFault(("bilge_keel_length_m",), "is missing. Give it with bilge_keel_breadth_m.")
        if self.bilge_keel_length_m and self.bilge_keel_breadth_m is None:
            raise KeyFault(("bilge_keel_breadth_m",), "is missing. Give it with bilge_keel_length_m.")
        return self


class AccelerationLimitKeys(Section):
    vertical_g: float | None = Field(default=None, ge=0.01, le=1)
    lateral_g: float | None = Field(default=None, ge=0.01, le=1)


class LimitKeys(AccelerationLimitKeys):
    roll_deg: float | None = Field(default=None, ge=1, le=60)
    slamming: float | None = Field(default=None, ge=0.001, le=0.5)
    green_water: float | None = Field(default=None, ge=0.001, le=0.5)
    propeller_emergence: float | None = Field(default=None, ge=0.001, le=0.5)


class PlaceKeys(Section):
    x_m: float
    y_m: float = 0
    z_m: float | None = None


class PointKeys(PlaceKeys, AccelerationLimitKeys):
    name: _Name


class CargoKeys(PlaceKeys):
    name: _Name
    transverse_g: float | None = Field(default=None, ge=0.05, le=2)
    transverse_m_s2: float | None = Field(default=None, ge=1, le=20)

    @model_validator(mode="after")
    def _has_one_limit(self) -> Self:
        if self.transverse_g and self.transverse_m_s2:
            raise KeyFault(("transverse_m_s2",), "gives the same limit as transverse_g. Keep only one.")
        return self


class ShipKeys(Section):
    name: _Name
    kind: Annotated[Kind, BeforeValidator(_normalised_kind)]
    length_m: float = Field(ge=3, le=500)
    breadth_m: float = Field(ge=0.5, le=100)
    depth_m: float = Field(gt=0, le=60)
    block_coefficient: float = Field(ge=0.05, le=1)
    max_speed_kn: float = Field(ge=1, le=70)
    min_speed_kn: float = Field(default=0, ge=0)
    deadrise_deg: float | None = Field(default=None, ge=0, le=45)
    hulls: int | None = Field(default=None, ge=1, le=2)
    hull_breadth_m: float | None = Field(default=None, gt=0)
    bow_height_m: float | None = Field(default=None, gt=0, le=80)
    propeller_height_m: float | None = Field(default=None, gt=0)
    offsets: Text | None = None
    hydrostatics: Text | None = None
    raos: Text | None = None
    confirmed: list[Text] = Field(default=[], max_length=20)
    identity: IdentityKeys = IdentityKeys()
    loading: LoadingKeys
    roll: RollKeys = RollKeys()
    limits: LimitKeys = LimitKeys()
    stability: StabilityKeys = StabilityKeys()
    condition: list[ConditionKeys] = Field(default=[], max_length=30)
    stowage: StowageKeys = StowageKeys()
    motion_sensor: PlaceKeys | None = None
    point: list[PointKeys] = Field(default=[], max_length=100)
    cargo: list[CargoKeys] = Field(default=[], max_length=20)

    @property
    def is_catamaran(self) -> bool:
        """Whether the ship has two hulls.

        If the file does not give `hulls`, she is a catamaran only if her block coefficient is too low and her
        GM too high for a monohull.
        """
        unlike_a_monohull = self.block_coefficient < LEAST_BLOCK and self.loading.gm_m >= self.breadth_m
        return self.hulls == 2 if self.hulls else unlike_a_monohull

    @model_validator(mode="after")
    def _hulls_agree(self) -> Self:
        if not self.is_catamaran:
            if self.block_coefficient < LEAST_BLOCK:
                raise KeyFault(
                    ("block_coefficient",),
                    f"is {self.block_coefficient:g}, but must be at least {LEAST_BLOCK}. "
                    "For a catamaran add hulls = 2.",
                )
            if self.hull_breadth_m:
                raise KeyFault(("hull_breadth_m",), "is for a catamaran. Add hulls = 2, or remove it.")
            return self
        for key in ("offsets", "hydrostatics"):
            if getattr(self, key):
                raise KeyFault((key,), "cannot describe a catamaran. Remove it.")
        least, most = self.block_coefficient * self.breadth_m / 2, self.breadth_m / 2
        if self.hull_breadth_m and not least <= self.hull_breadth_m < most:
            raise KeyFault(
                ("hull_breadth_m",),
                f"is {self.hull_breadth_m:g}. Give one hull's, from {least:.1f} to {most:.1f} m, "
                "and take block_coefficient on her overall breadth.",
            )
        return self

    @model_validator(mode="after")
    def _particulars_agree(self) -> Self:
        gm_limit = (
            ("6 times breadth_m", 6 * self.breadth_m) if self.is_catamaran else ("breadth_m", self.breadth_m)
        )
        loading = self.loading
        fins, largest_fin = self.roll.fins, 0.02 * self.length_m * self.breadth_m
        must_be_less = (
            (("loading", "draught_m"), self.loading.draught_m, "depth_m", self.depth_m),
            (("loading", "gm_m"), self.loading.gm_m, *gm_limit),
            (("loading", "least_gm_m"), loading.least_gm_m or 0, "most_gm_m", loading.most_gm_m or math.inf),
            *((("condition", i, "gm_m"), each.gm_m, *gm_limit) for i, each in enumerate(self.condition)),
            (("propeller_height_m",), self.propeller_height_m or 0, "depth_m", self.depth_m),
            (("loading", "draught_m"), self.loading.draught_m, "bow_height_m", self.bow_height_m or math.inf),
            (("breadth_m",), self.breadth_m, "length_m", self.length_m),
            (("depth_m",), self.depth_m, "length_m", self.length_m),
            (("roll", "bilge_keel_length_m"), self.roll.bilge_keel_length_m or 0, "length_m", self.length_m),
            (("roll", "fins", "arm_m"), fins.arm_m if fins else 0, "breadth_m", self.breadth_m),
            (
                ("roll", "fins", "area_m2"),
                fins.area_m2 if fins else 0,
                "2% of length_m times breadth_m",
                largest_fin,
            ),
            (("min_speed_kn",), self.min_speed_kn, "max_speed_kn", self.max_speed_kn),
        )
        for key, value, other, limit in must_be_less:
            if value >= limit:
                raise KeyFault(
                    key,
                    f"is {value:g}, but must be less than {other} ({limit:g}). Correct one of them: "
                    "is a decimal point misplaced, or a unit other than its name's?",
                )
        if self.kind == "fast-craft" and self.deadrise_deg is None:
            raise KeyFault(("deadrise_deg",), "is missing, and a fast craft needs it. Add it under kind.")
        self.stowage.check_against(self.loading.draught_m)
        self.stability.check_against(self.length_m, self.breadth_m, self.depth_m, self.loading.draught_m)
        deck = min(loading.draught_m + (self.stability.freeboard_m or math.inf), self.depth_m)
        self.stability.check_conditions(self.condition, self.breadth_m, self.depth_m, deck)
        return self

    @model_validator(mode="after")
    def _fast_craft_keeps_her_limits(self) -> Self:
        places: list[tuple[Key, AccelerationLimitKeys]] = [(("limits",), self.limits)]
        places += [(("point", index), point) for index, point in enumerate(self.point)]
        for key, limits in places:
            if self.kind == "fast-craft" and limits.vertical_g is not None:
                raise KeyFault(
                    (*key, "vertical_g"), "is an RMS, and a fast craft is judged by peaks of 1 g. Remove it."
                )
        return self

    @model_validator(mode="after")
    def _points_are_distinct_and_on_board(self) -> Self:
        named: dict[str, Sequence[PointKeys | CargoKeys]] = {"point": self.point, "cargo": self.cargo}
        for key, places in named.items():
            for index, place in enumerate(places):
                if any(place.name == earlier.name for earlier in places[:index]):
                    raise KeyFault((key, index, "name"), f'"{place.name}" is used twice. Rename one of them.')
                self._check_on_board((key, index), f'"{place.name}"', place)
        if self.motion_sensor:
            self._check_on_board(("motion_sensor",), "the sensor", self.motion_sensor)
        return self

    def _check_on_board(self, key: Key, name: str, place: PlaceKeys) -> None:
        # Room is left for overhangs, bridge wings and masts.
        extents = {
            "x_m": (-0.15 * self.length_m, 1.15 * self.length_m, "forward of the aft perpendicular"),
            "y_m": (-0.7 * self.breadth_m, 0.7 * self.breadth_m, "to starboard of the centreline"),
            "z_m": (0, self.depth_m + 2 * self.breadth_m, "above the baseline"),
        }
        for axis, (low, high, origin) in extents.items():
            value = getattr(place, axis)
            if value is not None and not low <= value <= high:
                raise KeyFault(
                    (*key, axis),
                    f"is {value:g}, which puts {name} off the ship. "
                    f"Give metres {origin}, from {low:.1f} to {high:.1f}.",
                )
