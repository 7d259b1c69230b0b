"""Keeping the chart up to date: it is recomputed when its inputs have moved.

A new chart holds only the cells around her course. Other cells are worked out when they are asked for.
"""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from functools import partial

import numpy as np

from onboard.advice.course import Course
from onboard.engine.jobs import Jobs
from onboard.engine.schedule import Schedule
from onboard.engine.validity import Life
from onboard.estimate.roll.natural_period import NaturalPeriod
from onboard.hazards.base import Conditions, Mask
from onboard.hazards.chart import Chart, compute_chart, widened
from onboard.ship.roll.damping import MeasuredDamping
from onboard.units import signed_angle
from onboard.waves.sea import Sea, WaveSystem
from onboard.waves.spectrum import wavelength
from onboard.waves.wind import Wind

JUMP = 3.5
"""A change of this many times the smallest change that counts is a jump, and is charted without delay."""


@dataclass(frozen=True)
class SavedConditions:
    """The charted conditions without the ship.

    They are charted again after a restart, for the same advice.
    """

    sea: Sea
    roll_period: NaturalPeriod
    acceleration_scale: float
    other_seas: tuple[Sea, ...]
    any_direction: bool
    fastest: float
    measured_damping: tuple[MeasuredDamping, ...] = ()
    roll_scale: float = 1.0
    measured_wind: Wind | None = None
    drag_share: float = 1.0


class Charting:
    def __init__(self, jobs: Jobs, always_whole: bool) -> None:
        """With `always_whole`, the job works out every cell, so that no later question has to wait."""
        self._jobs, self._always_whole = jobs, always_whole
        self._chart: Chart | None = None
        self._whole: Chart | None = None
        self._asked: Conditions | None = None
        self._asked_at = -math.inf
        self._valid_until = math.inf
        self._wanted = self._hurried = False
        self._restored: SavedConditions | None = None

    def current(self, time: float) -> Chart | None:
        """Return the chart, or None if its conditions have changed and the next chart is late."""
        return self._chart if time < self._valid_until else None

    def covering(self, cells: Mask) -> Chart:
        """Work out any of these cells that the present chart lacks, and return that chart."""
        assert self._chart
        self._chart = self.whole() if cells.all() else widened(self._chart, cells)
        return self._chart

    def whole(self) -> Chart:
        """Return the present chart with every cell worked out. This does not change what `current` gives."""
        assert self._chart
        self._whole = self._whole or widened(self._chart, np.ones(self._chart.grid.shape, bool))
        return self._whole

    def follow(self, time: float, conditions: Conditions | None, around: Sequence[Course]) -> None:
        """Ask for a new chart if one is due: of the cells around these courses, or whole if none is given."""
        if conditions is None:
            self._chart = self._asked = None
            return
        if self._asked is None:
            self.withdraw(time)
        elif (self._hurried or Schedule.CHART_AFTER_DRIFT.is_due(time)) and moved(self._asked, conditions):
            self.withdraw(time + Life.DRIFTED_CHART)
        if self._asked and Schedule.CHART_AFTER_JUMP.is_due(time) and moved(self._asked, conditions, JUMP):
            self.withdraw(time + Life.OVERTAKEN_CHART)
        retry = time - self._asked_at >= Schedule.CHART_RETRY_AFTER and (
            self._chart is None or self.failures()
        )
        if (self._wanted or retry) and not self._jobs.is_open("chart"):
            if self._restored and not moved(
                before := replace(conditions, **vars(self._restored)), conditions, JUMP
            ):
                conditions = before
            self._asked, self._asked_at, self._wanted, self._restored = conditions, time, False, None
            around = () if self._always_whole else around
            self._jobs.ask(time, "chart", partial(compute_chart, conditions, around=around), self._use)

    def withdraw(self, time: float) -> None:
        """Ask for a new chart, and let the present chart expire at this time."""
        self._wanted, self._valid_until = True, min(self._valid_until, time)

    def hurry(self) -> None:
        """From now on, chart any change at once, without waiting for the schedule."""
        self._hurried = True

    def failures(self) -> dict[str, str]:
        layers = self._chart.layers if self._chart else ()
        return {layer.hazard.name: layer.failure for layer in layers if layer.failure}

    def save(self) -> SavedConditions | None:
        asked = self._asked
        if asked is None:
            return None
        return SavedConditions(*(getattr(asked, field.name) for field in fields(SavedConditions)))

    def restore(self, saved: SavedConditions | None) -> None:
        self._restored = saved

    def _use(self, chart: Chart | None) -> None:
        self._chart, self._whole = chart if self._asked else None, None
        if not self._wanted:
            self._valid_until = math.inf


def moved(old: Conditions, new: Conditions, slack: float = 1.0) -> bool:
    """Whether the conditions have changed enough to move an edge on the chart by a good part of a cell.

    `slack` multiplies every tolerance.
    """
    before, after = old.roll_period, new.roll_period
    return (
        (old.acceleration_scale, old.roll_scale) != (new.acceleration_scale, new.roll_scale)
        or (old.drag_share, old.empty_rows) != (new.drag_share, new.empty_rows)
        or old.ship.roll_limit != new.ship.roll_limit
        or _wind_moved(old, new, slack)
        or _depth_moved(old, new, slack)
        or _damping_moved(old, new, slack)
        or (old.any_direction, old.fastest) != (new.any_direction, new.fastest)
        or len(old.other_seas) != len(new.other_seas)
        or any(map(partial(_sea_moved, slack=slack), (old.sea, *old.other_seas), (new.sea, *new.other_seas)))
        or not math.isclose(before.value, after.value, rel_tol=0.02 * slack)
        or not math.isclose(before.low, after.low, rel_tol=0.03 * slack)
        or not math.isclose(before.high, after.high, rel_tol=0.03 * slack)
    )


def _wind_moved(old: Conditions, new: Conditions, slack: float) -> bool:
    """Whether the wind's force, which grows as the square of its speed, has changed enough to count."""
    if old.measured_wind is None and new.measured_wind is None:
        return False
    before, after = (cmath.rect(each.wind.speed**2, each.wind.direction) for each in (old, new))
    return abs(after - before) > slack * max(0.2 * abs(before), 60.0)


def _depth_moved(old: Conditions, new: Conditions, slack: float) -> bool:
    """Whether the waves' length has changed, or the water under her keel where she could reach the bottom."""
    if old.sea.depth == new.sea.depth:
        return False
    peak, ship = new.sea.peak, new.ship
    lengths = (wavelength(replace(peak, depth=each.sea.depth)) for each in (old, new))
    room = (min((each.sea.depth or math.inf) - ship.draught, ship.breadth / 2) for each in (old, new))
    return not (math.isclose(*lengths, rel_tol=0.03 * slack) and math.isclose(*room, rel_tol=0.07 * slack))


def _damping_moved(old: Conditions, new: Conditions, slack: float) -> bool:
    if old.measured_damping == new.measured_damping:
        return False
    speeds = np.linspace(0, old.ship.max_speed, 7)
    before, after = (each.damping(speeds, old.roll_period.value).linear for each in (old, new))
    return not np.allclose(before, after, rtol=0.1 * slack)


def _sea_moved(old: Sea, new: Sea, slack: float) -> bool:
    if not math.isclose(old.uncertainty.hs, new.uncertainty.hs, abs_tol=0.05 * slack):
        return True
    if len(old.systems) != len(new.systems):
        return slack == 1 or _system_moved(replace(old.peak, hs=old.hs), replace(new.peak, hs=new.hs), slack)
    # A wave system with a small share of the energy is allowed a larger change.
    return any(
        _system_moved(before, after, slack * new.hs / max(before.hs, after.hs, 1e-3))
        for before, after in zip(old.systems, new.systems, strict=True)
    )


def _system_moved(old: WaveSystem, new: WaveSystem, slack: float) -> bool:
    return (
        not math.isclose(old.hs, new.hs, rel_tol=0.05 * slack, abs_tol=0.02)
        or not math.isclose(old.tp, new.tp, rel_tol=0.03 * slack)
        or abs(signed_angle(old.direction - new.direction)) > math.radians(5) * slack
        or not math.isclose(old.gamma, new.gamma, rel_tol=0.3 * slack)
        or not math.isclose(old.spread, new.spread, rel_tol=0.3 * slack)
    )
