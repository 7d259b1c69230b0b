"""Pure loss of stability: a crest stays amidships for long enough that she falls over.

Two criteria are worked for the present sea: the East German and Polish guidance, as in Motora and Yamakoshi,
2.7.3; and for a fast ship, the heel of IMO's second-generation criterion.
"""

import math
from functools import lru_cache

import numpy as np

from onboard.estimate.roll.natural_period import gm_interval
from onboard.hazards.base import Conditions, Gravity, Grid, Hazard, HazardMap
from onboard.hazards.following_seas import sector
from onboard.ship.hull import on_the_crest
from onboard.ship.hull.margins import GM_SWING_MARGIN
from onboard.ship.hull.righting import righting_table
from onboard.ship.model import ESTIMATED_HULL, Ship
from onboard.units import Array, G
from onboard.waves.depth import frequency
from onboard.waves.effective import grim_transfer
from onboard.waves.encounter import encounter_frequency
from onboard.waves.sea import Sea
from onboard.waves.spectrum import jonswap, spreading

TIME_TO_CAPSIZE = 0.6
"""The time that she takes to capsize, as a share of the natural roll period."""
EXCEEDANCE = 0.03
"""The share of crests higher than the one that is judged."""
_CREST_OVER_RMS = math.sqrt(-2 * math.log(EXCEEDANCE))
LEAST_GZ = 0.08
LEAST_RANGE = math.radians(30)
_KEPT_OF_CALM = (0.5, 0.75)
"""A ship with little stability in calm water need only keep these shares of her largest GZ and its range."""
_FROUDE_RAMP = (0.2, on_the_crest.LEAST_FROUDE)
"""The criterion of heel comes into force over this range of Froude numbers, to keep its severity smooth."""
_LENGTH_RATIOS = np.geomspace(40, 0.2, 96)
"""The wavelengths used, as λ/L. Longer and shorter waves add nothing to the effective wave."""
_BEARINGS = np.radians(np.arange(0.0, 360.0, 5.0))


def assess(conditions: Conditions, grid: Grid) -> HazardMap:
    """Predict a monohull's GM, in m, on a high crest that stays amidships."""
    ship, period, table = conditions.ship, conditions.roll_period, righting_table(conditions.ship)
    seas = [conditions.sea, *sector.judged_seas(conditions.sea)]
    # A lower GM lengthens the time to capsize, but never makes her safer. So a crest that would capsize her
    # with two or four times the GM also counts.
    periods = [period.value, period.high, period.value / math.sqrt(2), period.value / 2]
    crests = np.minimum(lasting_crests(ship, seas, periods, grid), table.amplitudes[-1])
    # An unmeasured period is uncertain mainly because of the radius of gyration, which does not lower GM.
    gms = np.maximum([ship.gm_at(each) for each in periods], gm_interval(ship, period)[0])
    critical = np.array([critical_crest(ship, gm) for gm in gms])
    # The ratio is squared, so that caution begins when about one crest in a thousand is critical.
    severity = (crests / critical[:, None, None]).max(axis=(0, 1)) ** 2
    if ship.kind == "fast-craft":
        severity = np.minimum(severity, seas[1].hs / sector.heavy_sea(ship))
    elif ship.kind != "fishing":  # The first criterion and surf-riding cover a fishing vessel.
        heeling = _heeling_severity(ship, gms[1], crests[:, 0].max(axis=0), grid.speeds)
        severity = np.maximum(severity, np.minimum(heeling, seas[1].hs / sector.heavy_sea(ship)))

    notes = []
    if ship.knowledge != "offsets" and severity.max() >= sector.CAUTION:
        notes.append(ESTIMATED_HULL)
    value = gms[0] + np.interp(crests[0, 0], table.amplitudes, table.gm_change)
    return sector.hazard_map("m", value, severity, notes)


def _heeling_severity(ship: Ship, gm: float, crests: Array, speeds: Array) -> Array:
    """Compare each cell's crest with the lowest one on which she heels too far at that speed.

    Too far is the criterion's angle, or her roll limit if that is less, because her cargo shifts there.
    """
    table, froude = righting_table(ship), speeds / math.sqrt(G * ship.length)
    is_crest = table.amplitudes >= 0
    amplitudes, most = table.amplitudes[is_crest], min(on_the_crest.most_heel(ship), ship.roll_limit)
    levers = np.maximum.accumulate(table.gz(gm)[is_crest], axis=1)
    borne = np.array([np.interp(most, table.heels, gz) for gz in levers])
    needed = on_the_crest.heeling_lever(ship, 2 * amplitudes / ship.length, froude[:, None])
    critical = np.maximum([_first_zero(amplitudes, borne - each) for each in needed], 0.1 * amplitudes[1])
    higher = GM_SWING_MARGIN[ship.knowledge] * on_the_crest.WAVE_HEIGHT / 2 / _CREST_OVER_RMS
    return np.asarray((higher * crests / critical) ** 2 * np.interp(froude, _FROUDE_RAMP, (0, 1)))


def lasting_crests(ship: Ship, seas: list[Sea], roll_periods: list[float], grid: Grid) -> Array:
    """Return the amplitude, in m, that EXCEEDANCE of the crests pass: [sea][roll period][heading][speed].

    The wave is Grim's effective wave, averaged over the time to capsize Δ. This multiplies a component by
    sin(ωe·Δ/2)/(ωe·Δ/2), the guidance's κ. A wave that passes completely within Δ is omitted.
    """
    depth, lengths = seas[0].depth, _LENGTH_RATIOS * ship.length
    omega, deep = frequency(lengths, depth), frequency(lengths, None)
    bearing = _BEARINGS[:, None]
    encounter = np.abs(encounter_frequency(omega, bearing, grid.speeds[:, None, None], depth))
    # A sine is several times faster in single precision, which is accurate enough here.
    halves = TIME_TO_CAPSIZE * np.array(roll_periods, np.float32) / 2
    phase = np.multiply.outer(halves, encounter.astype(np.float32) + 1e-6)
    kappa = np.sin(phase) / phase * (phase < math.pi)
    gain = kappa**2 * (grim_transfer(deep, bearing, ship.length) ** 2 * np.gradient(omega))
    systems = [(number, system) for number, sea in enumerate(seas) for system in sea.systems]
    by_system = gain @ np.array([jonswap(omega, system) for _, system in systems]).T
    variance = np.zeros((len(seas), len(roll_periods), *grid.shape))
    for (number, system), by_bearing in zip(systems, by_system.transpose(3, 0, 2, 1), strict=True):
        # A spread of directions narrower than the spacing of the bearings would fall between them.
        spread = min(system.spread, 3 / _BEARINGS[1] ** 2)
        fan = spreading(_BEARINGS + grid.headings[:, None] - system.direction, spread)
        variance[number] += fan / fan.sum(axis=1, keepdims=True) @ by_bearing
    return np.asarray(_CREST_OVER_RMS * np.sqrt(variance))


@lru_cache(maxsize=32)
def critical_crest(ship: Ship, gm: float) -> float:
    """Return the lowest crest amidships, in m, on which her GM, largest GZ or range of stability fails.

    `gm` is her calm-water GM, in m. The result is infinite if no crest in her righting table makes one fail.
    """
    table = righting_table(ship)
    crest = table.amplitudes >= 0
    amplitudes, levers = table.amplitudes[crest], table.gz(gm)[crest]
    largest = levers.max(axis=1)
    ranges = np.array([_vanishing_angle(table.heels, gz) for gz in levers])
    margins = (
        gm + table.gm_change[crest],
        largest - min(LEAST_GZ, _KEPT_OF_CALM[0] * largest[0]),
        ranges - min(LEAST_RANGE, _KEPT_OF_CALM[1] * ranges[0]),
    )
    return max(min(_first_zero(amplitudes, margin) for margin in margins), 0.1 * float(amplitudes[1]))


def _vanishing_angle(heels: Array, gz: Array) -> float:
    top = int(gz.argmax())
    return min(_first_zero(heels[top:], gz[top:]), float(heels[-1]))


def _first_zero(x: Array, y: Array) -> float:
    """Return the x at which y first falls to zero, or infinity if it never does."""
    if (y > 0).all():
        return math.inf
    index = int((y <= 0).argmax())
    return float(np.interp(0, y[[index, index - 1]], x[[index, index - 1]]) if index else x[0])


HAZARD = Hazard(
    name="pure_loss",
    alert=sector.ALERT,
    applies=lambda ship: ship.hulls == 1,
    assess=assess,
    gravity=lambda ship: Gravity.CAPSIZE,
)
