"""Finds wiring faults of the motion sensor, by testing which wiring lets one sea explain all its motions."""

import math
from dataclasses import dataclass, replace
from enum import StrEnum

from onboard.estimate.motion.record import MotionRecord
from onboard.estimate.roll.natural_period import period_from_loading
from onboard.estimate.sea.cross_spectra import Window
from onboard.estimate.sea.sea_fit import least_cost
from onboard.estimate.sea.wave_buoy import WaveBuoy, wave_buoy
from onboard.estimate.sea.wiring import Wiring
from onboard.ship.model import SMALL_VESSEL, Ship
from onboard.units import FOOT, G, signed_angle


class Fault(StrEnum):
    ROLL_SIGN = "roll-sign"
    PITCH_SIGN = "pitch-sign"
    HEAVE_SIGN = "heave-sign"
    SWAPPED = "roll-pitch-swapped"
    RADIANS = "radians"
    FEET = "heave-in-feet"
    CENTIMETRES = "heave-in-centimetres"


UNDONE_BY = {
    Fault.ROLL_SIGN: Wiring(roll=-1),
    Fault.PITCH_SIGN: Wiring(pitch=-1),
    Fault.HEAVE_SIGN: Wiring(heave=-1),
    Fault.SWAPPED: Wiring(swapped=True),
    Fault.RADIANS: Wiring(roll=math.degrees(1), pitch=math.degrees(1)),
    Fault.FEET: Wiring(heave=FOOT),
    Fault.CENTIMETRES: Wiring(heave=0.01),
}
WINDOW = Window(fresh=1500, forgotten=3000, least_record=570, least_steady=360)
"""This window is longer than that of the sea estimate, so that two legs can be compared."""
FILTERS = (None, 25.0, 19.0, 15.0, 12.0)
"""The periods of the heave filters that are tried, s. None means no filter."""
GOOD_FIT = 0.9
"""If χ² per band above the noise is below this, the fit is good and no other wiring could be much better."""
WORSE = 1.25
"""Once all other wirings have fitted clearly worse, try them again only when χ² has grown by this factor."""
CLEARLY = 15.0
"""One wiring is clearly better than another if its χ² is lower by this much."""
SHARE = 0.65
"""A fault must also lower χ² to this share of that of a sound sensor with the best heave filter."""
OTHER_SHARES = {Fault.FEET: 0.75, Fault.ROLL_SIGN: 0.57}
"""The faults that have a share of their own in place of `SHARE`.

No error of the model would triple the heave, so feet need less proof. The phase of roll is what the model
knows least, so its sign needs more.
"""
AS_GOOD = 10.0
"""Two wirings fit equally well if their χ² differs by less than this."""
FILTER_GAIN = 8.0
"""Another heave filter is adopted only if it lowers χ² by this much."""
LEAST_LIVELY = 20
"""The least number of bands above the sensor's noise. A wiring that turns motion into noise fits any sea."""
BOAT_FROUDE = 0.2
"""Below this Froude number, the signs of a boat's pitch and heave are not checked.

A boat follows the waves, so only her speed shows whether they come from ahead or astern. At low speed the
errors of her RAOs hide that.
"""
TWO_LEGS = math.radians(20)
"""The sign of roll can be checked only if two legs differ in heading by at least this much, rad."""


@dataclass(frozen=True)
class Verdict:
    faults: tuple[Fault, ...]
    """The faults that would each explain her motions, the likeliest first. Empty if no fault is found."""
    ruled_out: frozenset[Fault]
    heave_filter: float | None
    share: float = 1.0
    """The χ² with the likeliest fault, divided by the χ² with a sound sensor."""
    cleared_at: float | None = None
    """The χ² per band above the noise, if every fault was tried and fitted clearly worse."""


def check_wiring(
    record: MotionRecord,
    ship: Ship,
    heave_filter: float | None,
    given: bool,
    doubted: tuple[Fault, ...] = (),
    cleared_at: float = 0.0,
) -> Verdict | None:
    """Check the motion sensor for wiring faults. Return None while the record is not enough to tell.

    `heave_filter` is a period in s. Unless it is `given`, it is only the best found so far, and others may be
    tried. If the sensor fits well as it is, only the `doubted` faults are tried, and the sign of roll after a
    turn. See docs/methods/cross-checks.md.
    """
    # Use the period from the loading, because a measured period may come from the wrong channel.
    buoy = wave_buoy(record, ship, period_from_loading(ship), Wiring(heave_filter=heave_filter), WINDOW)
    if (
        buoy is None
        or not buoy.known[:2].all(axis=0).any()
        or None in (buoy.legs[0].heading, buoy.legs[0].speed)
    ):
        return None
    buoy = replace(buoy, doubts_heave=False)
    sound = least_cost(buoy)
    fits_well = sound < max(GOOD_FIT, WORSE * cleared_at) * buoy.lively
    best_filter, sound = (
        (heave_filter, sound) if given or fits_well else _best_filter(buoy, heave_filter, sound)
    )

    tried = {*doubted, Fault.ROLL_SIGN} if fits_well else set(Fault)
    if not _has_turned(buoy):
        tried.discard(Fault.ROLL_SIGN)
    fastest = max(leg.speed or 0.0 for leg in buoy.legs)
    if ship.length < SMALL_VESSEL and fastest < BOAT_FROUDE * math.sqrt(G * ship.length):
        tried -= {Fault.PITCH_SIGN, Fault.HEAVE_SIGN}
    costs: dict[Fault, tuple[float, float | None]] = {}
    for fault in (each for each in Fault if each in tried):
        for each in dict.fromkeys([heave_filter, best_filter]):
            rewired = buoy.rewired(replace(UNDONE_BY[fault], heave_filter=each))
            if rewired.lively >= max(0.8 * buoy.lively, LEAST_LIVELY):
                cost = least_cost(rewired)
                costs[fault] = min(costs.get(fault, (cost, each)), (cost, each), key=lambda pair: pair[0])
            elif buoy.lively >= LEAST_LIVELY:
                costs[fault] = (math.inf, each)
    ruled_out = frozenset(fault for fault, (cost, _) in costs.items() if cost > sound + AS_GOOD)
    ranked = sorted(costs, key=lambda fault: costs[fault][0])
    share = OTHER_SHARES.get(ranked[0], SHARE) if ranked else SHARE
    if ranked and (least := costs[ranked[0]][0]) < min(sound - CLEARLY, share * sound):
        faults = tuple(fault for fault in ranked if costs[fault][0] < least + AS_GOOD)[:2]
        return Verdict(faults, ruled_out, costs[ranked[0]][1], least / sound)
    if buoy.lively < LEAST_LIVELY:
        return None
    others = (cost for fault, (cost, _) in costs.items() if fault != Fault.ROLL_SIGN)
    cleared = not fits_well and all(cost > sound + CLEARLY for cost in others)
    return Verdict((), ruled_out, best_filter, cleared_at=sound / buoy.lively if cleared else None)


def _best_filter(buoy: WaveBuoy, present: float | None, cost: float) -> tuple[float | None, float]:
    """Return the best heave filter and its χ². Longer and shorter ones are tried while the fit improves."""
    found = {present: cost}
    at = FILTERS.index(present)
    for side in (FILTERS[at + 1 :], FILTERS[:at][::-1]):
        least = cost
        for each in side:
            found[each] = least_cost(buoy.rewired(Wiring(heave_filter=each)))
            if found[each] > least:
                break
            least = found[each]
    best = min(found, key=found.__getitem__)
    return (best, found[best]) if found[best] + FILTER_GAIN < cost else (present, cost)


def _has_turned(buoy: WaveBuoy) -> bool:
    headings = [leg.heading or 0.0 for leg in buoy.legs]
    return any(abs(signed_angle(each - headings[0])) >= TWO_LEGS for each in headings)
