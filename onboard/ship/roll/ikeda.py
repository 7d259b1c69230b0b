"""Roll damping of a displacement hull, part by part: the simplified Ikeda method.

The sources are Kawahara, Maekawa and Ikeda (2011) at rest, and Ikeda, Himeno and Tanaka (1978) under way.
Every part is the equivalent linear coefficient B̂ = B₄₄√(B/2g)/(ρ∇B²). The functions do not limit their
inputs: the caller must keep within `RANGES`.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

from onboard.ship.roll.ikeda_wave import wave_damping
from onboard.units import Array, G

RANGES = {
    "block": (0.5, 0.85),
    "beaminess": (2.5, 4.5),
    "midship": (0.9, 0.99),
    "height": (0.8, 2.5),
    "frequency": (0.0, 1.0),
    "keel_breadth": (0.01, 0.06),
    "keel_length": (0.05, 0.4),
}
"""The range of each field of `Case` that the regression was fitted to."""
_VISCOSITY = 1.14e-6
"""The kinematic viscosity of water, m²/s."""


@dataclass(frozen=True)
class Case:
    """A hull rolling at one frequency: her length and breadth in metres, and the rest as ratios."""

    length: float
    breadth: float
    beaminess: float
    """Breadth over draught, B/d."""
    block: float
    midship: float
    height: float
    """The height of the centre of gravity over the draught, KG/d."""
    frequency: float
    """The non-dimensional roll frequency, ω√(B/2g)."""
    keel_breadth: float
    """The bilge keels' breadth, as a share of B."""
    keel_length: float
    """The bilge keels' length, as a share of L."""

    @property
    def draught(self) -> float:
        return self.breadth / self.beaminess

    @property
    def omega(self) -> float:
        return self.frequency / time_scale(self.breadth)


class Parts(NamedTuple):
    friction: float
    wave: float
    eddy: float
    bilge_keels: float


def time_scale(breadth: float) -> float:
    """Return √(B/2g), s, the time that makes frequency and damping non-dimensional."""
    return math.sqrt(breadth / (2 * G))


def at_rest(case: Case, amplitude: float) -> Parts:
    """Return the four parts of the damping at rest, for a roll amplitude in rad. Valid within RANGES."""
    wave = wave_damping(case.beaminess, case.block, case.midship, case.height, case.frequency)
    return Parts(_friction(case, amplitude), wave, _eddy(case, amplitude), _bilge_keels(case, amplitude))


def lift(case: Case) -> float:
    """Return the hull's lift damping B̂ for each m/s of speed. Valid at displacement speeds."""
    d, og = case.draught, 1 - case.height
    kappa = 0.0 if case.midship <= 0.92 else 0.1 if case.midship <= 0.97 else 0.3
    slope = math.tau * d / case.length + kappa * (4.1 * case.breadth / case.length - 0.045)
    # The levers l₀ and l_R, over the draught.
    attack, force = 0.3, 0.5
    levers = d**2 * (attack * force - 1.4 * og * attack + 0.7 * og**2)
    return _scaled(case, case.length * d * slope * levers / 2)


def eddy_share(case: Case, speeds: Array) -> Array:
    """Return the share of the eddy damping that remains at each speed (m/s), as the flow sheds the eddies."""
    halving = 0.04 * case.omega * case.length
    return 1 / (1 + (speeds / halving) ** 2)


def _scaled(case: Case, b44_over_density: float) -> float:
    volume = case.block * case.length * case.breadth * case.draught
    return b44_over_density * time_scale(case.breadth) / (volume * case.breadth**2)


def _friction(case: Case, amplitude: float) -> float:
    girth = (0.887 + 0.145 * case.block) * (1.7 + case.block * case.beaminess)
    radius = case.draught * (girth - 2 * (1 - case.height)) / math.pi
    surface = case.length * (1.75 * case.draught + case.block * case.breadth)
    reynolds = 3.22 * (radius * amplitude) ** 2 * case.omega / (math.tau * _VISCOSITY)
    drag = 1.328 / math.sqrt(reynolds)
    return _scaled(case, 4 / (3 * math.pi) * surface * radius**3 * amplitude * case.omega * drag)


def _eddy(case: Case, amplitude: float) -> float:
    bd, cb, og = case.beaminess, case.block, 1 - case.height
    size = (0.0155 - 0.0182 * cb) * (bd - 1.8) ** 3
    size += -79.414 * cb**4 + 215.695 * cb**3 - 215.883 * cb**2 + 93.894 * cb - 14.848
    e1 = (3.98 * cb - 5.1525) * (1.6 - 0.2 * bd) * og
    e1 *= (0.9717 * cb**2 - 1.55 * cb + 0.723) * og + 0.04567 * cb + 0.9408
    e2 = (0.25 * og + 0.95) * og - 219.2 * cb**3 + 443.7 * cb**2 - 283.3 * cb + 59.6
    e3 = (46.5 - 15 * bd) * cb + 11.2 * bd - 28.6
    drag = size * math.exp(e1 + e2 * case.midship**e3)
    return 4 * case.frequency * amplitude / (3 * math.pi * cb * bd**3) * drag


def _bilge_keels(case: Case, amplitude: float) -> float:
    bd, cb, og = case.beaminess, case.block, 1 - case.height
    b, span, deg = case.keel_breadth, case.keel_length, math.degrees(amplitude)
    f1 = (0.3907 - 0.3651 * cb) * (bd - 2.83) ** 2 - 2.21 * cb + 2.632
    f2 = 0.00255 * deg**2 + 0.122 * deg + 0.4794
    f3 = -(0.8913 * b**2 + 0.0733 * b) * span**2 + (5.2857 * b**2 - 0.01185 * b + 0.00189) * span
    k1 = (5 * b + 0.3 * bd - 0.2 * span + 0.00125 * deg**2 - 0.0425 * deg - 1.86) * og
    k2 = -15 * b + 1.2 * cb - 0.1 * bd - 0.0657 * og**2 + 0.0586 * og + 1.6164
    return f1 * f2 * f3 * math.exp(k1 + k2 * case.midship ** (2.5 * og + 15.75)) * case.frequency
