"""Measured roll against its limit, and parametric roll as it builds, on every sample."""

import math

from onboard.alerts.catalogue import AlertId
from onboard.engine.monitors.finding import Finding
from onboard.estimate.motion.statistics import Peak
from onboard.estimate.resonant_roll.onset import GROWING, OnsetDetector, Resonance
from onboard.estimate.roll.natural_period import NaturalPeriod
from onboard.readings import Motion

PEAK_WINDOW = 120.0
REMEDIES = {
    "parametric": "Alter course now, 30° or more, to bring the sea toward the beam. Slowing may worsen it.",
    "synchronous": "Alter course 30° or more, to bring the sea toward the bow. Keep steerage way.",
    "unclear": "Alter course 30° or more: bring a sea ahead or astern toward the beam, others to the bow.",
}
"""For when there is no advice from the chart."""
SLIGHT = 0.4
"""With roll alone, a roll under this share of the limit gives no warning."""
NEAR_NATURAL = 1.25
LARGEST_WINDOW = 1800.0
UNHEARD = 12.0
"""Seconds without a sample after which the detector's finding lapses."""


class RollMonitor:
    def __init__(self, limit: float) -> None:
        self.peak = Peak(PEAK_WINDOW)
        self.largest = Peak(LARGEST_WINDOW)
        """Over the half hour for which the chart predicts it."""
        self.begin(limit)

    def begin(self, limit: float) -> None:
        """Start afresh, with another sensor or limit."""
        self._limit = limit
        self._detector = OnsetDetector(limit)
        self._resonance: Resonance | None = None
        self._heard = -math.inf

    def on_motion(self, time: float, motion: Motion, period: NaturalPeriod) -> Finding | None:
        """The onset, each time that the detector has judged a swing."""
        before, self._resonance, self._heard = self._resonance, None, time
        self._resonance = self._detector.on_sample(time, motion.roll, motion.pitch, motion.heave, period)
        if self._resonance is before:
            return None
        return self.onset(time) or self._building(period)

    def on_roll(self, time: float, roll: float) -> Finding | None:
        self.peak.add(time, abs(roll))
        self.largest.add(time, abs(roll))
        if abs(roll) <= self._limit:
            return None
        kind = self._resonance.kind if self._resonance else "unclear"
        name = "heavy roll" if kind == "unclear" else f"{kind} roll"
        largest, limit = math.degrees(self.peak.largest(time) or 0.0), math.degrees(self._limit)
        text = f"{name.capitalize()} of {largest:.0f}°, past the limit of {limit:.3g}°."
        return Finding(AlertId.ROLL_LIMIT, text, REMEDIES[kind], name)

    def onset(self, time: float) -> Finding | None:
        found = self._resonance
        if found is None or found.kind != "parametric" or time - self._heard >= UNHEARD:
            return None
        largest = max(self.peak.largest(time) or 0.0, found.amplitude)
        size = f"up to {math.degrees(largest):.0f}°"
        if not found.threatens:
            text = f"Parametric roll, {size}. It is not growing fast now."
            return Finding(AlertId.PARAMETRIC_ONSET, text, "Be ready to alter course.", None, "warning")
        text = f"Parametric roll has set in, {size}."
        return Finding(AlertId.PARAMETRIC_ONSET, text, REMEDIES[found.kind], "parametric roll")

    def _building(self, period: NaturalPeriod) -> Finding | None:
        """With roll alone the cause cannot be told, but a roll that grows at her own period is resonant."""
        found = self._resonance
        if (
            found is None
            or not (found.roll_alone and found.unexplained)
            or found.amplitude < SLIGHT * self._limit
            or found.growth < GROWING
        ):
            return None
        if not period.low / NEAR_NATURAL < found.period < period.high * NEAR_NATURAL:
            return None
        text = f"Roll is building at her natural period, up to {math.degrees(found.amplitude):.0f}°."
        return Finding(AlertId.ROLL_GROWING, text, REMEDIES["unclear"], None)
