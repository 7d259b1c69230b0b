"""Checking the wave radar's height and direction against her motions."""

import math
from dataclasses import dataclass, replace
from enum import StrEnum

from onboard.estimate.sea.height_check import HeightRatio
from onboard.estimate.sea.sea_reports import SLIGHT, SeaReport
from onboard.units import signed_angle
from onboard.waves.peak import spectral_peak
from onboard.waves.sea import Sea

MISCALIBRATED = 1.3
"""The radar's height is doubted only if it differs from that of the motions by at least this factor."""
LARGEST_CORRECTION = 2.5
SMALLEST_CORRECTION = 0.25
"""If her motions show less than this share of the radar's height, the motion sensor is probably faulty."""
PLAUSIBLE = 0.7
AGREES, CONTRADICTS = math.radians(45), math.radians(60)
SAME_PERIOD = 0.3


@dataclass(frozen=True)
class RadarCalibration:
    """The ratio of the wave height that her motions show to the height that the radar reports."""

    ratio: float
    time: float
    feels_it: bool = False

    @property
    def factor(self) -> float:
        """The factor applied to the radar's heights. They are not lowered if she cannot feel the waves."""
        if self.ratio > 1:
            return min(self.ratio, LARGEST_CORRECTION)
        return self.ratio if self.feels_it and self.ratio >= SMALLEST_CORRECTION else 1.0


def calibration(time: float, found: HeightRatio, doubted_already: bool) -> RadarCalibration | None:
    """Return a correction, or None if the motions confirm the radar's height.

    A smaller difference is enough when the radar is already doubted.
    """
    needed = max(2.5 * found.deviation, math.log(MISCALIBRATED)) * (0.8 if doubted_already else 1.0)
    return (
        RadarCalibration(found.value, time, found.feels_it) if abs(math.log(found.value)) > needed else None
    )


class RadarDirection(StrEnum):
    AGREES = "agrees"
    REVERSED = "reversed"
    FROM_BOW = "from-bow"


def turned(sea: Sea, angle: float) -> Sea:
    return replace(
        sea,
        systems=tuple(replace(each, direction=(each.direction + angle) % math.tau) for each in sea.systems),
    )


def direction_by_motions(radar: Sea, motions: SeaReport, heading: float) -> tuple[RadarDirection, ...]:
    """Return the meanings of the radar's direction that fit her motions. Empty if the motions cannot tell."""
    if min(radar.hs, motions.sea.hs) < SLIGHT:
        return ()
    period, direction = spectral_peak(motions.sea)
    peaks = [direction, *(motions.estimate.ambiguous if motions.estimate else ())]
    if abs(math.log(radar.peak.tp / period)) > SAME_PERIOD:
        return ()  # The radar and the motions describe different waves.

    def off(turn: float, directions: list[float]) -> float:
        return min(abs(signed_angle(radar.peak.direction + turn - each)) for each in directions)

    major = [each.direction for each in motions.sea.systems if each.hs > 0.6 * motions.sea.hs]
    if off(0, peaks) <= AGREES:
        return (RadarDirection.AGREES,)
    if off(0, [*peaks, *major]) < CONTRADICTS or any(
        abs(signed_angle(s.direction - direction)) <= AGREES for s in radar.systems
    ):
        return ()
    turns = {RadarDirection.REVERSED: math.pi, RadarDirection.FROM_BOW: heading}
    return tuple(
        sorted(
            (each for each in turns if off(turns[each], peaks) <= AGREES),
            key=lambda each: off(turns[each], peaks),
        )
    )
