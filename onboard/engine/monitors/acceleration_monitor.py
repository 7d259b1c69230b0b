"""Measured vertical acceleration against its limits, on every sample."""

import math
from collections import deque

from onboard.alerts.catalogue import AlertId
from onboard.engine.monitors.finding import Finding
from onboard.engine.monitors.ride_guard import LARGEST_OVER_RMS, RideGuard
from onboard.engine.state.seat_marks import SeatMarks
from onboard.estimate.motion.point_accelerations import PointAccelerations, highest_frequency
from onboard.estimate.motion.statistics import WINDOW, Moments, Peak
from onboard.facts.base import Fact
from onboard.facts.hazards import Harm
from onboard.facts.motion import AccelerationPeak, AccelerationRms, Remedy
from onboard.facts.sensors import NoAccelerometer, SensorNote, TooSlowForSlams
from onboard.readings import Motion
from onboard.ship.hull.hydrostatics import calm_water
from onboard.ship.limits import FAST_CRAFT_UPWARD_G, vertical_limit_g
from onboard.ship.model import Point, Ship
from onboard.snapshot import PointView, Priority
from onboard.units import G

PEAK_WINDOW = 120.0
RMS_WINDOW = 300.0
RMS_SETTLED = 12.0
"""An RMS is judged after this many times √L seconds of data, which is about twenty waves."""
NEAR_DROP = 0.8
"""A downward acceleration of this many g is counted as a drop."""
SLAM_HZ = 20
"""The sample rate needed to see a slam, which lasts about a tenth of a second."""
SAMPLES_A_WAVE = 2.8
"""With fewer samples than this in her shortest encounter period, part of the motion is missed."""


class _Place:
    """The measured accelerations at one point of the ship, in g."""

    def __init__(self, ship: Ship, point: Point) -> None:
        self.name = point.name
        self.limit = vertical_limit_g(ship, point)
        self.moments = Moments(RMS_WINDOW)
        self.downward, self.upward = Peak(PEAK_WINDOW), Peak(PEAK_WINDOW)
        self.drops: deque[float] = deque(maxlen=1000)
        self.squares = 0.0
        self._falling = False
        self._last = 0.0

    def add_peak(self, time: float, value: float) -> float:
        """Add a fast craft's sample, and return it as a share of its limit."""
        self.downward.add(time, -value)
        self.upward.add(time, value)
        if value < 0:
            self.squares += 2 * (LARGEST_OVER_RMS * value) ** 2
        if not self._falling and value <= -NEAR_DROP:
            self.drops.append(time)
        self._falling = value < 0 if self._falling else value <= -NEAR_DROP
        return max(-value / self.limit, value / FAST_CRAFT_UPWARD_G)

    def add_rms(self, time: float, value: float) -> float:
        self.moments.add(time, value)
        self.squares += value * value
        # The smaller of two samples in a row is judged, so that one noisy sample is not taken for a wave.
        last, self._last = self._last, abs(value)
        return (last if last < self._last else self._last) / (LARGEST_OVER_RMS * self.limit)


class AccelerationMonitor:
    """Watches the accelerations from one sensor. Make a new monitor when another sensor takes over."""

    def __init__(self, ship: Ship, seats: SeatMarks) -> None:
        self._seats = seats
        self._fast = ship.kind == "fast-craft"
        self._settling = RMS_SETTLED * math.sqrt(ship.length)
        self._band = highest_frequency(ship.length, ship.max_speed)
        sensor = ship.motion_sensor
        x, y = (sensor.x, sensor.y) if sensor else (calm_water(ship.hull, ship.draught).lcb, 0.0)
        self._carry = PointAccelerations(self._band, [(point.x - x, point.y - y) for point in ship.points])
        self._places = [_Place(ship, point) for point in ship.points]
        self._since = math.inf
        self._samples = 0
        self.latest: list[float] | None = None
        """Each point's upward acceleration from the last reading, in m/s². None if that gave none."""
        self.guard = RideGuard(ship) if self._fast else None

    def on_motion(self, time: float, motion: Motion) -> Finding | None:
        accelerations = self.latest = self._carry.add(time, motion)
        if accelerations is None:
            if self.guard and motion.pitch is not None and not self._carry.has_heave(time):
                self.guard.on_pitch_alone(time, motion.pitch)
            return None
        if self.guard:
            self.guard.on_accelerations(time, accelerations)
        if time < self._since:
            self._since = time
        self._samples += 1
        worst, finding = 1.0, None
        for number, place in enumerate(self._places):
            value = accelerations[number] / G
            share = place.add_peak(time, value) if self._fast else place.add_rms(time, value)
            if share > worst and place.name not in self._seats.empty_rows:
                fact = AccelerationPeak(abs(value), value > 0, place.name)
                worst, finding = share, _finding(fact, Remedy.REDUCE_SPEED, "alarm" if self._fast else None)
        return finding

    @property
    def accelerometer_works(self) -> bool | None:
        return self._carry.accelerometer_works

    def sustained(self, time: float) -> Finding | None:
        """Return a finding if the RMS at any point is over its limit."""
        if self._fast or time - self._since < self._settling:
            return None
        rms, place = max(
            ((self._rms(time, p) or 0.0, p) for p in self._places), key=lambda r: r[0] / r[1].limit
        )
        if rms <= place.limit:
            return None
        return _finding(AccelerationRms(rms, place.limit, place.name), Remedy.REDUCE_SPEED_OR_TURN)

    def guard_ride(self, time: float, speed: float | None) -> Finding | None:
        """Review a fast craft's ride, and return a warning if hard drops are coming."""
        if self.guard is None:
            return None
        self.guard.review(time, speed, self._seats.empty_rows)
        drops = self.guard.hard_drops
        return Finding(AlertId.VERTICAL_ACCELERATION, drops, Remedy.REDUCE_SPEED, None) if drops else None

    def take_mean_squares(self) -> dict[str, float]:
        """Return each point's mean square since the last call, in the measure that the chart uses.

        That measure is the RMS, or for a fast craft the largest drop in 1,000 waves.
        """
        samples, self._samples = self._samples, 0
        squares = {place.name: place.squares / samples for place in self._places} if samples else {}
        for place in self._places:
            place.squares = 0.0
        return squares

    def notices(self, time: float) -> list[Fact]:
        carry = self._carry
        if not carry.has_heave(time):
            return [SensorNote.NO_HEAVE]
        if not carry.is_heard(time):
            return []
        notices: list[Fact] = [SensorNote.INCLUDES_GRAVITY] if carry.includes_gravity else []
        if not (rate := 1 / carry.interval):
            return notices
        if not carry.has_accelerometer(time):
            notices.append(NoAccelerometer(rate, reads_low=rate * math.tau / self._band < SAMPLES_A_WAVE))
        elif rate < 0.9 * SLAM_HZ:
            notices.append(TooSlowForSlams(rate, SLAM_HZ))
        if not carry.has_pitch(time):
            notices.append(SensorNote.NO_PITCH)
        return notices

    def views(self, time: float) -> list[PointView]:
        return [self._view(time, place) for place in self._places]

    def _view(self, time: float, place: _Place) -> PointView:
        heard = self._carry.is_heard(time)
        value = place.downward.largest(time) if self._fast else self._rms(time, place)
        peaks = self._fast and heard
        return PointView(
            name=place.name,
            vertical_g=_shown(value) if heard else None,
            vertical_limit_g=round(place.limit, 3),
            upward_g=_shown(place.upward.largest(time)) if peaks else None,
            upward_limit_g=FAST_CRAFT_UPWARD_G if self._fast else None,
            drops=sum(time - drop < WINDOW for drop in place.drops) if peaks else None,
            empty=place.name in self._seats.empty_rows,
        )

    @staticmethod
    def _rms(time: float, place: _Place) -> float | None:
        moments = place.moments.mean_and_deviation(time)
        return moments[1] if moments else None


def _finding(fact: Fact, remedy: Remedy, priority: Priority | None = None) -> Finding:
    return Finding(AlertId.VERTICAL_ACCELERATION, fact, remedy, Harm.VERTICAL_ACCELERATION, priority)


def _shown(value: float | None) -> float | None:
    return None if value is None else round(max(value, 0.0), 3)
