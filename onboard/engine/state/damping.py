"""Keeping her measured roll damping at each speed up to date."""

from functools import partial

from onboard.engine.jobs import Jobs
from onboard.engine.schedule import Schedule
from onboard.engine.validity import Life
from onboard.estimate.motion.history import SPAN, MotionHistory
from onboard.estimate.roll.natural_period import NaturalPeriod
from onboard.estimate.roll.seaway_damping import SAME_SPEED, estimate_damping
from onboard.ship.damping import MeasuredDamping
from onboard.ship.model import Ship

REPLACED_AFTER = 3600.0
"""Until a measurement is this many seconds old, only one that is about as certain can replace it."""


class DampingTracker:
    def __init__(self, jobs: Jobs) -> None:
        self._jobs = jobs
        self.measured: tuple[MeasuredDamping, ...] = ()
        """One measurement for each speed, with the latest last."""
        self._loading_since = 0.0

    def tick(
        self,
        time: float,
        history: MotionHistory | None,
        ship: Ship,
        period: NaturalPeriod,
        loading_since: float,
        now: bool,
    ) -> None:
        self._loading_since = loading_since
        self.measured = tuple(
            each for each in self.measured if each.time > max(loading_since, time - Life.MEASURED_DAMPING)
        )
        fixed = ship.damping_linear is not None and ship.damping_cubic is not None
        due = now or Schedule.ROLL_DAMPING.is_due(time)
        if history and not fixed and period.source == "measured" and due:
            record = history.record(max(time - SPAN, loading_since))
            self._jobs.ask(time, "roll damping", partial(estimate_damping, record, ship, period), self._use)

    def _use(self, found: MeasuredDamping | None) -> None:
        if found is None or found.time <= self._loading_since:
            return
        near = [each for each in self.measured if abs(each.speed - found.speed) <= SAME_SPEED]
        if all(
            found.deviation < 1.2 * each.deviation or found.time - each.time > REPLACED_AFTER for each in near
        ):
            self.measured = (*(each for each in self.measured if each not in near), found)
