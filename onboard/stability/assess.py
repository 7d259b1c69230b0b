"""Judges a ship at one GM against each of her rule sets."""

from dataclasses import dataclass
from typing import Protocol

from onboard.errors import InputError, printable
from onboard.ship.model import Ship
from onboard.stability import water_on_deck
from onboard.stability.condition import Condition
from onboard.stability.criterion import Criterion, Verdict
from onboard.stability.curve import GzCurve, gz_curve
from onboard.stability.icing import Allowance, Ice, ice_load, iced
from onboard.stability.rules import (
    form_factor,
    imo_container,
    imo_fishing,
    imo_general,
    imo_passenger,
    imo_timber,
    imo_weather,
    japan_fishing,
    japan_fishing_high_windage,
    japan_passenger,
    japan_small_fishing,
)


class RuleSet(Protocol):
    TITLE: str

    def criteria(self, condition: Condition) -> list[Criterion]: ...


RULE_SETS: dict[str, RuleSet] = {
    "imo-general": imo_general,
    "imo-container": imo_container,
    "imo-fishing": imo_fishing,
    "imo-passenger": imo_passenger,
    "imo-timber": imo_timber,
    "imo-weather": imo_weather,
    "japan-passenger": japan_passenger,
    "japan-fishing": japan_fishing,
    "japan-fishing-high-windage": japan_fishing_high_windage,
    "japan-small-fishing": japan_small_fishing,
    "form-factor": form_factor,
    "water-on-deck": water_on_deck,
}


@dataclass(frozen=True)
class WhatIf:
    ice: Allowance | None = None
    water_on_deck: bool = False


AS_SHE_IS = WhatIf()


@dataclass(frozen=True, eq=False)
class StabilityReport:
    condition: Condition
    """The condition that was judged. It includes the ice, if there is any."""
    criteria: tuple[Criterion, ...]
    curve: GzCurve
    """The whole GZ curve, as if the openings were shut."""
    what_if: WhatIf
    ice: Ice | None
    gm_before_ice: float
    notes: tuple[str, ...]
    """Notes on where the GZ curve comes from, and on what was assumed."""

    @property
    def verdict(self) -> Verdict:
        verdicts = {criterion.verdict for criterion in self.criteria}
        return "fail" if "fail" in verdicts else "unknown" if "unknown" in verdicts else "pass"


def assess_stability(ship: Ship, gm: float, what_if: WhatIf = AS_SHE_IS) -> StabilityReport:
    """Judge the ship by each criterion that applies to her.

    `gm` is her GM before any ice, m, and may be zero or negative. See docs/reference/stability.md for where
    each rule set applies.
    """
    if ship.hulls == 2:
        raise InputError(
            f"{printable(ship.name)} is a catamaran, and these criteria are for monohulls. Use her booklet."
        )
    condition = Condition(ship, gm)
    ice = ice_load(condition, what_if.ice) if what_if.ice else None
    if ice:
        condition = iced(condition, ice)
    return StabilityReport(
        condition=condition,
        criteria=judge(condition, what_if.water_on_deck),
        curve=gz_curve(condition.ship, condition.gm, openings_shut=True),
        what_if=what_if,
        ice=ice,
        gm_before_ice=gm,
        notes=tuple(_notes(ship, condition)),
    )


def judge(condition: Condition, with_water_on_deck: bool = False) -> tuple[Criterion, ...]:
    """Return every criterion of her rule sets, judged in that rule's own units."""
    names = [*condition.given.rule_sets, *["water-on-deck"] * with_water_on_deck]
    return tuple(criterion for name in names for criterion in RULE_SETS[name].criteria(condition))


def is_approximate(ship: Ship) -> bool:
    """Return whether her GZ is computed from a hull that was partly or wholly guessed."""
    return ship.stability.booklet is None and (ship.knowledge != "offsets" or _offsets_stop_short(ship))


def _offsets_stop_short(ship: Ship) -> bool:
    return ship.offsets_top is not None and ship.offsets_top < 0.98 * ship.depth


def _notes(ship: Ship, condition: Condition) -> list[str]:
    given, notes = ship.stability, []
    hint = "Give the booklet's GZ table under [stability.booklet]."
    if given.booklet:
        draught = given.booklet.draught
        notes.append(
            f"GZ is the booklet's at GM {given.booklet.gm:.2f} m, corrected to this GM"
            + f" and from a draught of {draught:.2f} m" * (abs(draught - condition.ship.draught) > 0.005)
            + "."
        )
    elif ship.knowledge != "offsets":
        basis = "hydrostatic table" if ship.knowledge == "hydrostatics" else "particulars"
        notes.append(
            f"GZ is approximate: it rests on a hull fitted to her {basis}, "
            f"with no sheer or superstructure. {hint}"
        )
    elif _offsets_stop_short(ship):
        notes.append(
            f"GZ is approximate at large heels: her offsets stop at {ship.offsets_top:g} m, "
            f"and the sides are guessed from there to the deck at {ship.depth:g} m. {hint}"
        )
    else:
        notes.append("GZ is from her offsets, free to sink and trim.")
    if condition.gm >= condition.hydrostatics.km:
        notes.append("This GM would put G below her keel. Check it, and her hull.")
    if given.flooding_angle is None:
        notes.append("With no flooding angle given, the curve takes every opening as shut.")
    if given.freeboard is None and any(
        name.startswith("japan") or "weather" in name for name in given.rule_sets
    ):
        notes.append(
            "Freeboard is depth less draught. If her freeboard deck is lower, give stability.freeboard_m."
        )
    return notes
