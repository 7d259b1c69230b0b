"""The chance of capsize within an hour, adrift with the present sea on the beam.

The piecewise-linear method gives a rate of the form ν·exp(−b/Hs²). Its own b is too small, often by enough
to overstate the rate a hundredfold. So b is found from capsizes in a sea raised until they can be counted.
"""

import math
from dataclasses import dataclass, replace

import numpy as np

from onboard.ship.hull.margins import slope_with_margin
from onboard.ship.model import Ship
from onboard.ship.roll.damping import roll_damping
from onboard.stability.adrift import Adrift, count_capsizes, large_roll_period, two_line_rate, wave_record
from onboard.stability.condition import Condition
from onboard.stability.curve import gz_curve
from onboard.stability.heeling import wind_lever
from onboard.units import HOUR, Array
from onboard.waves.sea import Sea
from onboard.waves.spectrum import COMPONENT_BAND, jonswap, spreading
from onboard.waves.wind import wind_speed_for

TRIALS_PER_ROLL = (0.09, 0.33)
"""The factor ν per roll period: for a GZ that falls to zero, and for a GZ that is cut off at its maximum.

Both are fitted to long simulations. They are below 1 because large rolls come in groups.
"""
_COUNTS = (60, 110, 220)
"""Numbers of capsizes in one record: the fewest accepted, the number aimed at, and the most counted."""
_MOST_RECORDS = 8
_LEAST_GM = 0.02
"""The least GM used for the roll period and the waves' moment, m. Both need a positive GM."""
_HEIGHTS = ((-math.sqrt(3), 1 / 6), (0.0, 2 / 3), (math.sqrt(3), 1 / 6))
"""Gauss–Hermite points for the uncertainty of Hs: each is a standard score and its weight."""


@dataclass(frozen=True)
class Capsize:
    """The chances of capsize within an hour, from 0 to 1."""

    openings_open: float | None
    """The chance if reaching the flooding angle counts as capsize. None if that angle is not known."""
    openings_shut: float
    two_line_open: float | None
    two_line_shut: float
    """The `two_line` chances come from the piecewise-linear formula alone, which overstates them."""
    notes: tuple[str, ...] = ()


def capsize_chance(ship: Ship, gm: float, sea: Sea) -> Capsize:
    """Return the chances of capsize within an hour, adrift in this sea at this GM (m).

    For monohulls; see docs/methods/capsize.md. The first call for a ship computes her RAOs.
    """
    closed = adrift(ship, gm, sea)
    period = large_roll_period(closed)
    step = float(np.clip(sea.peak.tp / 12, period / 64, period / 32))
    waves = wave_record(closed, step)
    shut = _chance(closed, period, waves, step, sea.uncertainty.hs)

    opened, two_line_open, notes = None, None, []
    if ship.stability.flooding_angle is None:
        notes.append("The chance with openings open is not known: give stability.flooding_angle_deg.")
    else:
        flooding = replace(closed, curve=gz_curve(ship, gm))
        opened = max(_chance(flooding, period, waves, step, sea.uncertainty.hs), shut)
        two_line_open = _two_line_chance(flooding)
    if ship.stability.windage is None:
        notes.append("Wind is not included, so the real chance is higher: give stability.windage_area_m2.")
    if ship.knowledge != "offsets" and ship.stability.booklet is None:
        notes.append("The GZ curve is from an estimated hull, so the chance is only a rough guide.")
    return Capsize(opened, shut, two_line_open, _two_line_chance(closed), tuple(notes))


def adrift(ship: Ship, gm: float, sea: Sea) -> Adrift:
    """Return her roll equation with openings shut and every wave system on the beam, in SI and radians."""
    upright_gm = max(gm, _LEAST_GM)
    period = ship.roll_period_at(upright_gm)
    damping = roll_damping(ship, period, np.zeros(1)).cautious()
    peaks = [math.tau / system.tp for system in sea.systems]
    omega = np.geomspace(COMPONENT_BAND[0] * min(peaks), COMPONENT_BAND[1] * max(peaks), 400)
    off_beam = np.linspace(-math.pi / 2, math.pi / 2, 37)[:, None]
    slope = np.abs(slope_with_margin(ship, omega, math.pi / 2 + off_beam, upright_gm)) ** 2
    slope_spectrum = np.zeros_like(omega)
    for system in sea.systems:
        fan = spreading(off_beam[:, 0], system.spread)
        slope_spectrum += jonswap(omega, system) * (fan @ slope) / fan.sum()
    return Adrift(
        curve=gz_curve(ship, gm, openings_shut=True),
        gm=upright_gm,
        frequency=math.tau / period,
        linear=float(damping.linear[0]),
        cubic=float(damping.cubic[0]),
        wind_lever=wind_lever(Condition(ship, gm), wind_pressure(sea.hs)) or 0.0,
        omega=omega,
        slope_spectrum=slope_spectrum,
    )


def wind_pressure(hs: float) -> float:
    """Return the pressure of the steady wind that goes with a sea of this Hs (m), t/m².

    It grows as the square of the wind speed, and is 0.0514 t/m² at 26 m/s (A.562).
    """
    return 0.0514 * (wind_speed_for(hs) / 26) ** 2


def _two_line_chance(ship: Adrift) -> float:
    return 1.0 if ship.curve.heel_under(ship.wind_lever) is None else -math.expm1(-two_line_rate(ship) * HOUR)


def _chance(ship: Adrift, period: float, waves: Array, step: float, height_doubt: float) -> float:
    if ship.curve.heel_under(ship.wind_lever) is None:
        return 1.0
    if not waves.any():
        return 0.0
    net = ship.curve.gz - ship.wind_lever
    trials = math.exp(np.interp(net[-1] / net.max(), (0, 1), np.log(TRIALS_PER_ROLL))) / period
    exponent = _exponent(ship, waves, step, trials)
    rates = (
        (trials * math.exp(-exponent * math.exp(-2 * z * height_doubt)), weight) for z, weight in _HEIGHTS
    )
    return min(sum(-weight * math.expm1(-rate * HOUR) for rate, weight in rates), 1.0)


def _exponent(ship: Adrift, waves: Array, step: float, trials: float) -> float:
    """Return b/Hs² in the capsize rate `trials`·exp(−b/Hs²), found by counting capsizes in a raised sea."""
    fewest, aim, most = _COUNTS
    aimed = math.log(trials * len(waves) * step / aim)
    scale = _first_scale(ship, trials)
    for _ in range(_MOST_RECORDS):
        count, seconds = count_capsizes(ship, waves, step, scale, most)
        here = max(math.log(trials * seconds / max(count, 0.2)), 0.1)
        exponent = here * scale**2
        if count >= fewest and (count < most or scale == 1):
            break
        scale = max(math.sqrt(exponent / aimed), 1.0)
    return exponent


def _first_scale(ship: Adrift, trials: float) -> float:
    """Return the first factor to try on the wave height, so that capsizes are frequent enough to count.

    It is the factor at which the piecewise-linear formula gives the rate `trials`.
    """
    low, high = 1.0, 1e4
    for _ in range(9):
        middle = math.sqrt(low * high)
        rate = two_line_rate(replace(ship, slope_spectrum=middle**2 * ship.slope_spectrum))
        low, high = (low, middle) if rate > trials else (middle, high)
    return low
