"""A simulated ship's sensors, which send NMEA sentences."""

import math
from dataclasses import dataclass, replace

import numpy as np

from onboard.nmea import encode
from onboard.readings import GroundTrack, Line, Motion, WavePeak, Waves
from onboard.simulate.vessel import STEPS, Vessel
from onboard.units import KNOT
from onboard.waves.sea import Sea
from onboard.waves.spectrum import zero_crossing_period

SOURCE = "simulator"
RADAR_EVERY = 60
"""Seconds between the wave radar's reports."""


@dataclass(frozen=True)
class Fit:
    """The sensors that are installed on the simulated ship, and their errors."""

    motion_hz: int = 5
    """Motion samples per second. It must be a divisor of 10."""
    accelerometer: bool = False
    radar: bool = True
    radar_gain: float = 1.0
    """The wave height that the radar reports, divided by the true height."""
    noise: float = 0.0
    """The standard deviation of the motion sensor's noise: degrees for angles, and metres for heave."""


class Instruments:
    def __init__(self, vessel: Vessel, sea: Sea, fit: Fit, seed: int) -> None:
        self._vessel = vessel
        self._sea = sea
        self._fit = fit
        self._random = np.random.default_rng([seed, 1])
        self._seconds = 0

    def read(self, time: float, motions: list[Motion]) -> list[Line]:
        """Return the sentences for the second that starts at `time`."""
        vessel, noise = self._vessel, self._random.normal
        heading = (vessel.heading + noise(0, math.radians(0.2))) % math.tau
        speed = max(vessel.speed + noise(0, 0.1 * KNOT), 0.0)
        track = GroundTrack(vessel.speed, heading)
        texts = [encode.rmc(time, vessel.position, track), encode.hdt(heading), encode.vhw(speed)]
        if self._fit.radar and self._seconds % RADAR_EVERY == 0:
            texts.append(encode.pwam(time, self._radar_report()))
        self._seconds += 1
        lines = [Line(time, SOURCE, text) for text in texts]
        for step in range(0, STEPS, STEPS // self._fit.motion_hz):
            motion = self._noisy(motions[step])
            text = encode.tss1(motion) if self._fit.accelerometer else encode.psxn23(motion, heading)
            lines.append(Line(round(time + step / STEPS, 3), SOURCE, text))
        return lines

    def _noisy(self, motion: Motion) -> Motion:
        if not self._fit.noise:
            return motion
        roll, pitch, heave = self._random.normal(0, self._fit.noise, 3).tolist()
        return replace(
            motion,
            roll=(motion.roll or 0.0) + math.radians(roll),
            pitch=(motion.pitch or 0.0) + math.radians(pitch),
            heave=(motion.heave or 0.0) + heave,
        )

    def _radar_report(self) -> Waves:
        sea, noise = self._sea, self._random.normal
        peaks = tuple(
            WavePeak(system.tp * noise(1, 0.02), (system.direction + noise(0, math.radians(3))) % math.tau)
            for system in sorted(sea.systems, key=lambda system: system is not sea.peak)
        )
        first = peaks[0]
        hs = sea.hs * self._vessel.sea_share * self._fit.radar_gain * noise(1, 0.03)
        return Waves(hs, first.period, first.direction, zero_crossing_period(sea.peak), peaks)
