"""Records of a ship in a known sea, summed wave by wave in time."""

import math
from dataclasses import replace

import numpy as np

from onboard.estimate.motion.record import MotionRecord
from onboard.ship.seakeeping.raos import ship_raos
from onboard.units import KNOT, G

STEP = 0.5
WAVES = 1500


def leg(ship, systems, heading=0.0, knots=10.0, minutes=25, seed=1, step=STEP):
    """`systems` are (Hs, Tp, from in degrees): Bretschneider spectra, each about 25° wide."""
    random = np.random.default_rng(seed)
    count = 1 << 14
    lines = np.zeros((count, 3), complex)
    for hs, tp, direction in systems:
        # Waves of equal energy: the spectrum's integral is exp(−1.25·(ωp/ω)⁴).
        omega = math.tau / tp * (-np.log((np.arange(WAVES) + 0.5) / WAVES) / 1.25) ** -0.25
        bearing = np.radians(direction - heading + random.normal(0, 25, WAVES))
        waves = hs / math.sqrt(8 * WAVES) * np.exp(1j * random.uniform(0, math.tau, WAVES))
        met = omega + omega**2 / G * knots * KNOT * np.cos(bearing)
        raos = [ship_raos(ship).at(dof, omega, bearing, knots * KNOT) for dof in ("roll", "pitch", "heave")]
        np.add.at(
            lines, np.rint(met * step * count / math.tau).astype(int) % count, (np.array(raos) * waves).T
        )
    time = np.arange(0, 60 * minutes, step)
    motions = np.fft.ifft(lines.T).real[:, : len(time)] * count
    motions += random.normal(size=motions.shape) * [[2e-4], [2e-4], [0.01]]
    steady = np.ones(len(time))
    return MotionRecord(time, *motions, steady * math.radians(heading), steady * knots * KNOT)


def joined(*legs):
    columns = {name: np.concatenate([vars(part)[name] for part in legs]) for name in vars(legs[0])}
    return MotionRecord(**columns | {"time": STEP * np.arange(len(columns["time"]))})


def first(record, minutes):
    return MotionRecord(*(values[record.time < 60 * minutes] for values in vars(record).values()))


def without(record, *channels):
    return replace(record, **{channel: np.full(len(record.time), np.nan) for channel in channels})
