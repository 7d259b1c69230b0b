"""The transverse acceleration on her cargo, from her measured roll, on every sample."""

import math
from collections import deque

from onboard.alerts.catalogue import AlertId
from onboard.engine.monitors.finding import Finding
from onboard.engine.monitors.roll_monitor import PEAK_WINDOW
from onboard.estimate.motion.derivative import MOST_TAPS, SecondDerivative
from onboard.estimate.motion.point_accelerations import highest_frequency
from onboard.estimate.motion.statistics import Peak
from onboard.facts.hazards import Harm
from onboard.facts.motion import CargoPastLimit, Remedy
from onboard.ship.cargo.securing import cargo_limit_g, height_over_roll_axis
from onboard.ship.model import Ship
from onboard.snapshot import CargoView
from onboard.units import G

ABOVE_NATURAL = 1.5
"""The roll's acceleration is measured up to at least this multiple of her natural frequency."""


class CargoMonitor:
    """Measures sin φ − h·φ''/g at each cargo position. Sway and yaw are not measured.

    Make a new monitor when the loading changes, or another sensor takes over.
    """

    def __init__(self, ship: Ship) -> None:
        self.ship = ship
        self._places = [
            (each.name, height_over_roll_axis(ship, each.z) / G, cargo_limit_g(ship, each), Peak(PEAK_WINDOW))
            for each in ship.cargo
        ]
        natural = math.tau / ship.roll_period_at(ship.gm)
        band = max(highest_frequency(ship.length, ship.max_speed), ABOVE_NATURAL * natural)
        self._acceleration = SecondDerivative(band)
        self._rolls: deque[float] = deque(maxlen=MOST_TAPS)
        self.latest: tuple[float, float, str] | None = None
        """The last sample's largest acceleration in g, with the limit and the name of its position."""

    def on_roll(self, time: float, roll: float) -> Finding | None:
        """Return a finding if the cargo passes its limit in a roll that is within her roll limit.

        A larger roll has its own alarm.
        """
        self.latest = None
        if not self._places:
            return None
        acceleration, rolls = self._acceleration, self._rolls
        acceleration.add(time, roll)
        rolls.appendleft(roll)
        if acceleration.value is None:
            return None
        # The filter's value lags, so it is paired with the roll of the same moment.
        gravity = math.sin(rolls[min(round(acceleration.delay / acceleration.interval), len(rolls) - 1)])
        worst, fact = 1.0, None
        for name, arm, limit, peak in self._places:
            peak.add(time, value := abs(gravity - arm * acceleration.value))
            if self.latest is None or value > self.latest[0]:
                self.latest = value, limit, name
            if value > worst * limit:
                worst, fact = value / limit, CargoPastLimit(peak.largest(time) or value, limit, name)
        if fact is None or max(map(abs, rolls)) > self.ship.roll_limit:
            return None
        return Finding(AlertId.CARGO_LIMIT, fact, Remedy.ALTER_COURSE, Harm.HEAVY_ROLL)

    def views(self, time: float, is_heard: bool) -> list[CargoView]:
        peaks = (peak.largest(time) if is_heard else None for *_, peak in self._places)
        return [
            CargoView(name=name, peak_g=None if peak is None else round(peak, 3), limit_g=round(limit, 3))
            for (name, _, limit, _), peak in zip(self._places, peaks, strict=True)
        ]
