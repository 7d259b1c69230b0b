"""Which reading of the motion sensor lets one sea explain her heave, pitch and roll."""

import math
from dataclasses import dataclass, replace
from enum import StrEnum

from onboard.estimate.motion.record import MotionRecord
from onboard.estimate.roll.natural_period import period_from_loading
from onboard.estimate.sea.cross_spectra import Window
from onboard.estimate.sea.sea_fit import least_cost
from onboard.estimate.sea.wave_buoy import WaveBuoy, wave_buoy
from onboard.estimate.sea.wiring import Wiring
from onboard.ship.model import Ship
from onboard.units import signed_angle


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
    Fault.FEET: Wiring(heave=0.3048),
    Fault.CENTIMETRES: Wiring(heave=0.01),
}
WINDOW = Window(fresh=1500, forgotten=3000, least_record=570, least_steady=360)
"""Longer than the sea's own, so that two legs are weighed together."""
FILTERS = (None, 25.0, 19.0, 15.0, 12.0)
GOOD_FIT = 0.9
"""χ² for each lively band, under which no other reading could be much better."""
WORSE = 1.25
"""Nor could one until the χ² is this many times that at which all were last found clearly worse."""
CLEARLY = 15.0
SHARE = 0.65
"""A fault must lower χ² by the first, and to this share, against the best of the heave filters."""
AS_GOOD = 10.0
FILTER_GAIN = 8.0
LEAST_LIVELY = 20
"""Bands above the sensor's noise. A reading that sinks a motion into that noise fits any sea."""
TWO_LEGS = math.radians(20)


@dataclass(frozen=True)
class Verdict:
    faults: tuple[Fault, ...]
    """Any one of these would explain her motions, the likeliest first. Empty if they need no explaining."""
    ruled_out: frozenset[Fault]
    heave_filter: float | None
    share: float = 1.0
    """The likeliest fault's χ² over that of a sound sensor."""
    cleared_at: float | None = None
    """The χ² for each lively band, if every fault was tried and fitted clearly worse."""


def check_wiring(
    record: MotionRecord,
    ship: Ship,
    heave_filter: float | None,
    given: bool,
    doubted: tuple[Fault, ...] = (),
    cleared_at: float = 0.0,
) -> Verdict | None:
    """None while the record tells nothing. A `heave_filter` that is not `given` is only the best so far.

    If the sensor fits well as it is, only the `doubted` faults are tried, and roll's sign after a turn.
    Filters are periods, s. See docs/methods/cross-checks.md.
    """
    # A measured period may be that of the wrong channel.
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
    if ranked and (least := costs[ranked[0]][0]) < min(sound - CLEARLY, SHARE * sound):
        faults = tuple(fault for fault in ranked if costs[fault][0] < least + AS_GOOD)[:2]
        return Verdict(faults, ruled_out, costs[ranked[0]][1], least / sound)
    if buoy.lively < LEAST_LIVELY:
        return None
    others = (cost for fault, (cost, _) in costs.items() if fault != Fault.ROLL_SIGN)
    cleared = not fits_well and all(cost > sound + CLEARLY for cost in others)
    return Verdict((), ruled_out, best_filter, cleared_at=sound / buoy.lively if cleared else None)


def _best_filter(buoy: WaveBuoy, present: float | None, cost: float) -> tuple[float | None, float]:
    """With its χ². Longer and shorter filters are each tried for as long as the fit gets better."""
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
