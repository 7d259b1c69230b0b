"""Keeping the natural roll period up to date, and checking the declared GM against it."""

from functools import partial

from onboard.alerts.board import Cause
from onboard.engine.jobs import Jobs
from onboard.engine.state.entries import same_loading
from onboard.engine.validity import Life
from onboard.estimate.motion.history import SPAN, MotionHistory
from onboard.estimate.roll.natural_period import (
    NaturalPeriod,
    gm_contradicted,
    gm_interval,
    period_from_loading,
)
from onboard.estimate.roll.seaway_period import estimate_roll_period
from onboard.ship.model import Ship
from onboard.snapshot import RollPeriodView

EVERY = 120
"""Seconds between estimates. They fall on fixed times of day, so a replay makes the same ones."""
SETTLED, ROLLS_BETWEEN = 1.1, 16
"""Once its interval is this narrow, she makes up to so many rolls between estimates: a fifteenth of those
looked back over. While it is wider, half as many."""


class RollPeriodTracker:
    def __init__(self, ship: Ship, jobs: Jobs) -> None:
        self._ship = ship
        self._jobs = jobs
        self.period = period_from_loading(ship)
        self._measured_at: float | None = None
        self.loading_since = 0.0

    @property
    def measured(self) -> tuple[float, NaturalPeriod] | None:
        return None if self._measured_at is None else (self._measured_at, self.period)

    def restore(self, measured: tuple[float, NaturalPeriod] | None, loading_since: float) -> None:
        self.loading_since = loading_since
        if measured:
            self._measured_at, self.period = measured

    def load(self, time: float, ship: Ship) -> None:
        """A new loading ends the measurement, unless it repeats the last or only declares the GM measured."""
        before, self._ship = self._ship, ship
        declares = self.period.low <= ship.roll_period_at(ship.gm) <= self.period.high
        if not (
            same_loading(before, ship) or (self.measured and declares and ship.draught == before.draught)
        ):
            self._measured_at, self.loading_since = None, time
        if not self.measured:
            self.period = period_from_loading(ship)

    def tick(self, time: float, history: MotionHistory | None, now: bool) -> None:
        if self._measured_at is not None and time - self._measured_at > Life.ROLL_PERIOD:
            self.period, self._measured_at = period_from_loading(self._ship), None
        settled = self.period.high < SETTLED * self.period.low
        rolls = ROLLS_BETWEEN if settled else ROLLS_BETWEEN / 2
        every = EVERY * (max(int(rolls * self.period.value / EVERY), 1) if self.measured else 1)
        if history and (now or time % every == 0):
            record = history.record(max(time - SPAN, self.loading_since))
            estimate = partial(estimate_roll_period, record, self._ship)
            self._jobs.ask(time, "roll period", estimate, partial(self._use, time))

    def mismatch(self, explained: bool) -> Cause | None:
        """Only a caution if another alert already tells of her stability."""
        ship = self._ship
        if self.period.source != "measured" or not gm_contradicted(ship, self.period):
            return None
        low, high = gm_interval(ship, self.period)
        return Cause(
            f"She rolls as if GM were {ship.gm_at(self.period.value):.2f} m ({low:.2f}–{high:.2f}), not the "
            f"declared {ship.gm:.2f} m. Check the loading and slack tanks. The advice uses the measured GM.",
            "caution" if explained else None,
        )

    def view(self, time: float) -> RollPeriodView:
        ship, period = self._ship, self.period
        low, high = gm_interval(ship, period)
        return RollPeriodView(
            value_s=round(period.value, 2),
            low_s=round(period.low, 2),
            high_s=round(period.high, 2),
            source=period.source,
            age_s=None if self._measured_at is None else round(time - self._measured_at),
            gm_m=round(ship.gm_at(period.value), 3),
            gm_low_m=round(low, 3),
            gm_high_m=round(high, 3),
            declared_s=round(ship.roll_period_at(ship.gm), 2),
            declared_gm_m=ship.gm,
        )

    def _use(self, time: float, period: NaturalPeriod | None) -> None:
        if period and time > self.loading_since:
            self.period, self._measured_at = period, time
