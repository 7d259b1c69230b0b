"""Finding figures that are impossible or unlikely for this ship, and the mistake that would explain each."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from onboard.ship.hull.fitted import Particulars
from onboard.ship.hull.hydrostatics import calm_water
from onboard.ship.hull.shape import Hull
from onboard.ship.model import Ship
from onboard.ship.seakeeping.rao_grid import RaoTable
from onboard.units import KNOT, G

LOADING_KEYS = ("draught_m", "gm_m")
LIGHTEST, LIGHT = 0.08, 0.14
"""Draught over depth is impossible below the first (empty hull), and unlikely below the second (ballast)."""
_CARGO_STOWS_HIGH = ("container", "car-carrier", "ro-ro", "passenger")
LOWEST_KG = {True: (0.55, 0.75), False: (0.15, 0.4)}
"""The KG over draught below which a loading is impossible, and unlikely. The key is whether her cargo is
stowed high. If it is not, the cargo may be ore."""
LONGEST_PERIOD = 65.0
REVERSED, MAY_BE_REVERSED = 0.02, 0.008
"""The offsets seem reversed if LCF is this share of her length forward of LCB. It is nearly always aft."""


class Doubt(NamedTuple):
    key: str
    """The ship file's key that is in doubt, which is also the name to put in its `confirmed` list."""
    text: str
    impossible: bool = False


def doubts_of(ship: Ship) -> list[Doubt]:
    """Return everything that is impossible or unlikely in her particulars, hull and loading.

    The bounds are Onboard's own.
    """
    found = [*loading_doubts(ship), *_of_particulars(ship), *_of_offsets(ship), *_of_levers(ship)]
    return found + (list(_of_raos(ship.rao_table, ship.length)) if ship.rao_table else [])


def unconfirmed(ship: Ship) -> list[Doubt]:
    """Return the doubts that her ship file does not confirm. An impossible figure cannot be confirmed."""
    return [each for each in doubts_of(ship) if each.impossible or each.key not in ship.confirmed]


def loading_doubts(ship: Ship) -> Iterator[Doubt]:
    """Yield the doubts about her draught, GM and roll limit."""
    draught, gm = ship.draught, ship.gm
    if draught < LIGHT * ship.depth:
        text = f"A draught of {draught:g} m is too light for a depth of {ship.depth:g} m."
        slip = (
            f"Is it {10 * draught:g}, with the decimal point misplaced?"
            if 10 * draught < ship.depth
            else "Check both."
        )
        yield Doubt("draught_m", f"{text} {slip}", draught < LIGHTEST * ship.depth)
        return
    if ship.hulls == 1:
        yield from _of_high_gm(ship)
    if (period := ship.roll_period_at(gm)) > LONGEST_PERIOD:
        text = f"GM {gm:g} m gives a roll period of {period:.0f} s."
        yield Doubt("gm_m", f"{text} Is it {10 * gm:g}, with the decimal point misplaced?")
    if ship.roll_limit < math.radians(4.5):
        limit = math.degrees(ship.roll_limit)
        yield Doubt("roll_deg", f"A roll limit of {limit:g}° is passed in any swell. Is it {10 * limit:g}°?")


def looks_reversed(hull: Hull, ship: Particulars | Ship, by: float = MAY_BE_REVERSED) -> bool:
    """Whether x seems to be measured from the bow.

    A planing hull is judged by her LCB, which lies well aft.
    """
    draught = min(max(ship.draught, 0.45 * ship.depth), float(hull.z[-1]))
    water = calm_water(hull, draught)
    if ship.kind == "fast-craft":
        return water.lcb - float(hull.x[0] + hull.x[-1]) / 2 > (0.03 + by) * ship.length
    return water.lcf - water.lcb > by * ship.length


def _of_high_gm(ship: Ship) -> Iterator[Doubt]:
    gm, km = ship.gm, calm_water(ship.hull, ship.draught).km
    stows_high = ship.kind in _CARGO_STOWS_HIGH and ship.length > 100
    impossible, unlikely = LOWEST_KG[stows_high]
    # A KM estimated from particulars is uncertain, especially for a small hull.
    highest_km = km * (1.02 if ship.knowledge != "particulars" else 1.05 if ship.length > 100 else 1.4)
    if highest_km - gm >= unlikely * ship.draught:
        return
    slips = [f"KG typed as GM, which would make GM about {km - gm:.1f} m"] * (0 < km - gm < 0.4 * km)
    slips += [f"a lost decimal point ({gm / 10:g})", *[f"centimetres ({gm / 100:g} m)"] * (gm >= 15)]
    where = f"{km - gm:.1f} m above" if km > gm else "below"
    yield Doubt(
        "gm_m",
        f"GM {gm:g} m would put her centre of gravity {where} the keel, since KM is about {km:.1f} m. "
        f"Is it {', or '.join(slips)}?",
        highest_km - gm < impossible * ship.draught,
    )


def _of_particulars(ship: Ship) -> Iterator[Doubt]:
    if not 1.8 < (ratio := ship.length / ship.breadth) < 13:
        text = f"She is {ratio:.1f} times as long as she is wide."
        yield Doubt("length_m", f"{text} Is one of the two in feet, or its decimal point misplaced?")
    is_fast = ship.kind in ("fast-craft", "passenger") or ship.length < 40
    if not is_fast and ship.max_speed > 0.45 * math.sqrt(G * ship.length):
        text = f"{ship.max_speed / KNOT:g} kn is more than such a hull can make."
        yield Doubt("max_speed_kn", f"{text} Is it in km/h, or is she a fast craft?")
    if ship.kind == "passenger" and runs_like_a_fast_craft(ship.length, ship.max_speed):
        text = f"At {ship.max_speed / KNOT:g} kn she is a fast craft."
        yield Doubt("kind", f'{text} Only kind = "fast-craft" is warned of drops that hurt passengers.')


def runs_like_a_fast_craft(length: float, speed: float) -> bool:
    """Whether a hull of this length (m) at this speed (m/s) makes 18 kn and a Froude number of 0.5."""
    return speed >= max(18 * KNOT, 0.5 * math.sqrt(G * length))


def _of_offsets(ship: Ship) -> Iterator[Doubt]:
    if ship.knowledge == "offsets" and looks_reversed(ship.hull, ship):
        yield Doubt(
            "offsets",
            "By their shape, the offsets are measured from the bow. Give x forward of the aft perpendicular.",
            ship.length > 90 and looks_reversed(ship.hull, ship, REVERSED),
        )


def _of_levers(ship: Ship) -> Iterator[Doubt]:
    """Yield a doubt for each GZ value that is far from the line between its neighbours."""
    if (booklet := ship.stability.booklet) is None:
        return
    heels, gz = np.r_[0, booklet.heels], np.r_[0, booklet.gz]
    for at in range(1, len(gz)):
        others = np.delete(gz, at)
        expected, scale = np.interp(heels[at], np.delete(heels, at), others), np.abs(others).max()
        too_large = abs(gz[at]) > 3 * scale and abs(gz[at] - expected) > 0.1 * ship.breadth
        is_dip = at < len(gz) - 1 and min(gz[at - 1], gz[at + 1]) > 0.4 * scale and gz[at] < 0.2 * expected
        if too_large or is_dip:
            text = f"GZ is {gz[at]:g} m at {math.degrees(heels[at]):.0f}°, among levers near {expected:.2f}."
            meant = gz[at] / 10 if too_large else gz[at] * 10
            yield Doubt("gz_m", f"{text} Is it {meant:g}, with the decimal point misplaced?", bool(too_large))


def _of_raos(table: RaoTable, length: float) -> Iterator[Doubt]:
    heave, pitch, roll = (table.grids.get(dof) for dof in ("heave", "pitch", "roll"))
    if heave:
        # Any ship rises and falls with waves that are ten times her length.
        sizes = np.abs(heave.values[0]).max(axis=0)
        lifted = heave.omega[sizes > 0.5]
        if heave.omega[-1] > 3 and sizes[-1] > 0.7 > sizes[0]:
            yield Doubt("raos", "Heave grows with omega_rad_s: these seem to be periods. Give rad/s.", True)
            return
        if sizes[-1] < 0.5 and lifted.size and lifted.max() < 0.75 * math.sqrt(math.tau * G / length):
            text = "Heave dies away in waves far longer than she is: the frequencies seem to be in Hz."
            yield Doubt("raos", f"{text} Multiply them by 2π, to give rad/s.", True)
            return
    for grid in (each for each in (roll, pitch) if each):
        over_slope = np.abs(grid.values[0]).max(axis=0) / (grid.omega**2 / G)
        if over_slope.max() > 45 and np.median(over_slope[: over_slope.argmax() + 1]) > 15:
            text = (
                f"Its {grid.dof} is {over_slope.max():.0f} times the wave's slope: it seems to be in degrees."
            )
            yield Doubt("raos", f"{text} Give radians per metre of wave amplitude.", True)
            return
    if pitch:
        yield from _of_bearings(table, length)


def _of_bearings(table: RaoTable, length: float) -> Iterator[Doubt]:
    """Yield a doubt if the table seems to have head seas at 180°, or phases of the other sign.

    In long head waves, pitch leads the wave in phase. At speed she also pitches more in a head sea.
    """
    pitch = table.grids["pitch"]
    waves = pitch.omega**2 / G * length / math.tau
    lags = waves[0] < 0.5 and pitch.values[0, 0, 0].imag < -abs(pitch.values[0, 0, 0]) / 2
    ahead, astern = np.abs(pitch.values[-1][[0, -1]][:, (waves > 0.4) & (waves < 0.8)]).sum(axis=1)
    has_way = pitch.speeds[-1] > 0.08 * math.sqrt(G * length)
    is_harder_astern = has_way and astern > 1.2 * ahead
    if lags or is_harder_astern:
        text = "The RAOs seem to have head seas at 180°. Give bearings from the bow: 0 is a head sea."
        if not is_harder_astern:
            text = (
                "In long head waves her pitch lags the wave, but it should lead. If the phases are lags, as "
                "Capytaine and AQWA give them, head their column phase_lag_deg. Or pitch is counted bow "
                "down. Or the table has head seas at 180°, where 0 is needed."
            )
        yield Doubt("raos", text, bool(lags and is_harder_astern))
