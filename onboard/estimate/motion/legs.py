"""Stretches of steady course and speed, within which the motions are stationary enough for a spectrum."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from onboard.estimate.motion.record import MotionRecord
from onboard.units import KNOT, Array

LONGEST_GAP = 5.0
"""A gap in the roll samples that is longer than this ends a leg, s."""
SMOOTHING = 60.0
"""Heading and speed are averaged over this time, s, to remove the yaw and surge caused by waves."""
HEADING_TOLERANCE = math.radians(8)
"""How far the smoothed heading may differ from its mean since the leg began, rad."""
SPEED_TOLERANCE = 1.25 * KNOT
"""How far the smoothed speed may differ from its mean since the leg began, m/s."""
LEAST_COVER = 0.9
"""A leg keeps its pitch or heave only if that motion is known for at least this share of the leg."""


@dataclass(frozen=True, eq=False)
class Leg:
    """The motions during a stretch of steady course and speed, sampled every `step` seconds from `start`.

    Their means are not removed. A field is None if it was not measured.
    """

    start: float
    step: float
    roll: Array
    pitch: "Array | None"
    heave: "Array | None"
    heading: float | None
    speed: float | None

    @property
    def duration(self) -> float:
        return self.step * len(self.roll)

    @property
    def times(self) -> Array:
        return self.start + self.step * np.arange(len(self.roll), dtype=float)

    def part(self, first: int, end: int) -> "Leg":
        """Return the part of the leg from sample `first` up to, but not including, sample `end`."""
        pitch, heave = (None if each is None else each[first:end] for each in (self.pitch, self.heave))
        start = self.start + first * self.step
        return Leg(start, self.step, self.roll[first:end], pitch, heave, self.heading, self.speed)

    def since(self, time: float) -> "Leg":
        return self.part(max(math.ceil((time - self.start) / self.step), 0), len(self.roll))


def steady_legs(
    record: MotionRecord, shortest: float = 180.0, since: float = -math.inf, largest_roll: float = math.inf
) -> list[Leg]:
    """Return the steady legs after the time `since` that last at least `shortest` seconds, oldest first.

    Stretches where the roll amplitude about the list exceeds `largest_roll` (rad) are left out. If heading or
    speed is not measured, a change in it cannot be seen and does not end a leg. The tolerances are Onboard's
    own.
    """
    kept = np.flatnonzero(np.isfinite(record.roll) & (record.time >= since))
    legs: list[Leg] = []
    for run in np.split(kept, np.flatnonzero(np.diff(record.time[kept]) > LONGEST_GAP) + 1):
        if len(run) > 2 and np.ptp(record.time[run]) >= shortest:
            legs += _legs_of_run(record, run, shortest, largest_roll)
    return legs


def _legs_of_run(
    record: MotionRecord, run: NDArray[np.intp], shortest: float, largest_roll: float
) -> Iterator[Leg]:
    sampled = _sampling_times(record.time[run] - record.time[run[0]])
    time = np.linspace(0, sampled[-1], len(run))
    step = float(time[1])
    width = round(SMOOTHING / step)

    roll = np.interp(time, sampled, record.roll[run])
    amplitude = np.sqrt(2 * _moving_mean((roll - _moving_mean(roll, 2 * width)) ** 2, width))
    heading = _resampled(time, sampled, record.heading[run], angle=True)
    speed = _resampled(time, sampled, record.speed[run])
    course = [
        _moving_mean(values, width) / tolerance
        for values, tolerance in ((heading, HEADING_TOLERANCE), (speed, SPEED_TOLERANCE))
        if values is not None
    ]

    def motion(values: Array, span: slice) -> "Array | None":
        known = np.isfinite(values)
        if not known.all() and np.interp(time[span], sampled, known.astype(float)).mean() < LEAST_COVER:
            return None
        even = _resampled(time[span], sampled, values)
        # Some sensors send a constant in place of what they do not measure.
        return even if even is not None and np.ptp(even) > 0 else None

    for span in _steady_spans(course, amplitude > largest_roll, width):
        if (span.stop - span.start) * step >= shortest:
            yield Leg(
                start=float(record.time[run[0]] + time[span.start]),
                step=step,
                roll=roll[span],
                pitch=motion(record.pitch[run], span),
                heave=motion(record.heave[run], span),
                heading=None if heading is None else float(heading[span].mean() % math.tau),
                speed=None if speed is None else float(speed[span].mean()),
            )


def _steady_spans(course: list[Array], unusable: NDArray[np.bool_], width: int) -> Iterator[slice]:
    """Yield the spans of usable samples in which each series of `course` stays within 1 of its mean so far.

    The series are heading and speed, each divided by its tolerance.
    """
    usable = ~unusable
    half = max(width // 2, 1)
    for values in course:
        # A change of a whole tolerance within the smoothing time is a manoeuvre under way.
        padded = np.pad(values, half, mode="edge")
        usable &= np.abs(padded[2 * half :] - padded[: -2 * half]) <= 1
    edges = np.flatnonzero(np.diff(usable, prepend=False, append=False))
    for start, stop in edges.reshape(-1, 2).tolist():
        while start < stop:
            end = stop
            for values in course:
                part = values[start:end]
                strays = np.abs(part - np.cumsum(part) / np.arange(1, len(part) + 1)) > 1
                end = start + int(strays.argmax()) if strays.any() else end
            yield slice(start, end)
            start = end


def _sampling_times(arrival: Array) -> Array:
    """Estimate when the samples were taken. A sensor samples evenly, so bunched arrivals are spread out."""
    intervals = np.diff(arrival)
    if np.quantile(intervals, 0.2) > 0.7 * intervals.mean():
        return arrival
    even = np.linspace(0, arrival[-1], len(arrival))
    width = round(2 * LONGEST_GAP / intervals.mean())
    return even + _moving_mean(_moving_mean(arrival - even, width), width)


def _resampled(time: Array, sampled: Array, values: Array, angle: bool = False) -> "Array | None":
    known = np.isfinite(values)
    if not known.any():
        return None
    if not known.all():
        sampled, values = sampled[known], values[known]
    return np.interp(time, sampled, np.unwrap(values) if angle and np.ptp(values) > math.pi else values)


def _moving_mean(values: Array, width: int) -> Array:
    """Return the centred moving mean over about `width` samples, and over fewer at the ends."""
    half = width // 2
    total, count = (
        np.pad(each, half, mode="edge")
        for each in (np.append(0.0, np.cumsum(values)), np.arange(len(values) + 1.0))
    )
    reach = 2 * half + 1
    mean: Array = (total[reach:] - total[:-reach]) / (count[reach:] - count[:-reach])
    return mean
