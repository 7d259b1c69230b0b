"""Surf-riding and broaching: the sector and speed of MSC.1/Circ.1228, where the waves can carry her."""

import math
from dataclasses import replace
from functools import lru_cache

import numpy as np

from onboard.facts.hazards import RoughGuide
from onboard.hazards.base import Conditions, Gravity, Grid, Hazard, HazardMap
from onboard.hazards.following_seas import sector
from onboard.ship.hull.hydrostatics import immersed_sections
from onboard.ship.model import Ship
from onboard.units import KNOT, Array, G
from onboard.waves.depth import frequency
from onboard.waves.sea import WaveSystem
from onboard.waves.spectrum import mean_period, zero_crossing_period

CRITICAL_SPEED, MARGINAL_SPEED = 1.8, 1.4
"""Speeds along the waves, in knots over √L: critical by MSC.1/Circ.1228, 4.2.1; marginal by MSC/Circ.707."""
LENGTH_RATIOS = np.geomspace(0.8, 3.0, 32)
"""The lengths of the waves that count, as λ/L."""
STEEPNESS = (0.04, 0.15)
"""The range of H/λ that counts. A gentler wave does not broach her, and a steeper one has already broken."""
DANGER_SHARE, CAUTION_SHARE = 0.01, 0.001
"""Danger and caution begin when these shares of the waves carry her. She meets about 100 in half an hour."""
_SURGE_MASS = 1.1
_FORCE_SHARE = 0.75
"""The share of the Froude–Krylov surge force that is used. Tank tests measure less than the full force."""


def assess(conditions: Conditions, grid: Grid) -> HazardMap:
    """Predict the percentage of waves that would carry her. For a planing hull it is a rough guide."""
    ship = conditions.ship
    fastest = max(float(grid.whole.speeds.max()), KNOT)

    def shares(train: WaveSystem) -> tuple[Array, Array]:
        off_stern = sector.off_the_stern(train, grid.headings)
        in_sector = sector.sector_severity(off_stern)
        if not in_sector.any():
            return np.zeros(grid.shape), np.zeros(grid.shape)
        speed = np.maximum(grid.speeds * np.cos(off_stern), 0)
        share = np.interp(speed, *_shares_by_speed(ship, fastest, replace(train, direction=0.0)))
        fast = speed / (CRITICAL_SPEED * KNOT * math.sqrt(ship.length))
        conditions_met = np.broadcast_arrays(
            (share / DANGER_SHARE) ** math.log(sector.CAUTION, CAUTION_SHARE / DANGER_SHARE),
            fast ** math.log(sector.CAUTION, MARGINAL_SPEED / CRITICAL_SPEED),
            in_sector,
            np.array(train.hs / sector.heavy_sea(ship)),
        )
        return share * (in_sector > 0), np.min(conditions_met, axis=0)

    value = np.max([shares(train)[0] for train in sector.wave_trains(conditions.sea)], axis=0)
    seas = sector.judged_seas(conditions.sea)
    severity = np.max([shares(train)[1] for sea in seas for train in sector.wave_trains(sea)], axis=0)
    notes = []
    if ship.kind == "fast-craft" and severity.max() >= sector.CAUTION:
        notes.append(RoughGuide("planing_surf_riding"))
    return sector.hazard_map("%", 100 * value, severity, notes)


@lru_cache(maxsize=32)
def _shares_by_speed(ship: Ship, fastest: float, train: WaveSystem) -> tuple[Array, Array]:
    along, needed = _needed_by_speed(ship, fastest, train.depth)
    return along, _share_of_waves(train, LENGTH_RATIOS * ship.length, needed)


@lru_cache(maxsize=4)
def _needed_by_speed(ship: Ship, fastest: float, depth: float | None) -> tuple[Array, Array]:
    along = np.linspace(0, fastest, 48)
    return along, capturing_amplitude(ship, LENGTH_RATIOS * ship.length, along[:, None], depth)


def capturing_amplitude(
    ship: Ship, wavelengths: Array, speed: "Array | float", depth: float | None = None
) -> Array:
    """Return the least amplitude at which a regular wave carries her from any start, m. Arguments broadcast.

    Surge on a wave is a driven pendulum. By Melnikov's method with linear damping (Kan 1990), she is caught
    when her calm-water speed is within (4/π)·√(f/(k·m)) of the wave's, with f the surge force's amplitude and
    m her mass in surge. The damping drops out, so no resistance curve is needed. Wavelengths and the depth
    are in m, and the speed in m/s. For displacement hulls.
    """
    hull = ship.hull.refined()
    volumes = immersed_sections(hull, ship.draught).area * hull.station_lengths()
    k = math.tau / wavelengths
    form = (
        np.abs(np.exp(1j * k[..., None] * hull.x) @ volumes) / volumes.sum() * np.exp(-k * ship.draught / 2)
    )
    slip = frequency(wavelengths, depth) / k - speed
    return np.asarray((math.pi / 4 * slip) ** 2 * _SURGE_MASS / (G * _FORCE_SHARE * np.maximum(form, 1e-6)))


def _share_of_waves(train: WaveSystem, wavelengths: Array, needed: Array) -> Array:
    """Return, at each speed, the share of waves above `needed` [speed][wavelength] and within STEEPNESS.

    Height and period follow Longuet-Higgins's (1983) joint density, integrated over height in closed form.
    """
    mean = mean_period(train)
    width = math.sqrt((mean / zero_crossing_period(train)) ** 2 - 1)
    period = math.tau / frequency(wavelengths, train.depth) / mean
    root = np.sqrt(1 + ((1 - 1 / period) / width) ** 2)

    from scipy.special import erfc  # Commands that draw no chart should not wait for SciPy.

    def above(amplitude: Array) -> Array:
        r = np.minimum(root * amplitude * math.sqrt(8) / max(train.hs, 1e-3), 20)
        return np.asarray(2 / math.sqrt(math.pi) * r * np.exp(-(r**2)) + erfc(r))

    gentlest, breaking = (steepness * wavelengths / 2 for steepness in STEEPNESS)
    density = 1 / (width * (1 + 1 / math.sqrt(1 + width**2)) * period**2 * root**3)
    within = above(np.clip(needed, gentlest, breaking)) - above(breaking)
    return np.asarray(np.maximum(np.trapezoid(density * within, period), 0))


HAZARD = Hazard(
    name="surf_riding",
    alert=sector.ALERT,
    applies=lambda ship: True,
    assess=assess,
    gravity=lambda ship: Gravity.CAPSIZE,
)
