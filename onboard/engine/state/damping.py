"""Keeping her measured roll damping at each speed up to date."""

import math
from functools import partial

from onboard.engine.jobs import Jobs
from onboard.engine.schedule import Schedule
from onboard.engine.validity import Life
from onboard.estimate.motion.history import SPAN, MotionHistory
from onboard.estimate.roll.natural_period import NaturalPeriod
from onboard.estimate.roll.seaway_damping import SAME_SPEED, estimate_damping
from onboard.ship.model import SMALL_VESSEL, Ship
from onboard.ship.roll.damping import MeasuredDamping

ROLLS_BETWEEN, LONGEST_INTERVAL = 40, 600.0
"""Her damping is measured again after this many rolls, or after this many seconds if that is sooner."""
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
        since: float = 0.0,
    ) -> None:
        """Drop old measurements, and ask for a new one if due. Roll from before `since` is not used."""
        self._loading_since = loading_since
        self.measured = tuple(
            each for each in self.measured if each.time > max(loading_since, time - Life.MEASURED_DAMPING)
        )
        fixed = ship.damping_linear is not None and ship.damping_cubic is not None
        # A boat may tow paravanes, which damp her so much that her period cannot be measured.
        can_show = period.source == "measured" or ship.length < SMALL_VESSEL
        interval = min(ROLLS_BETWEEN * period.value, LONGEST_INTERVAL)
        when = Schedule.ROLL_DAMPING.stretched(
            interval if self.measured or ship.length >= SMALL_VESSEL else 0
        )
        if history and not fixed and can_show and (now or when.is_due(time)):
            record = history.record(max(time - SPAN, loading_since, since))
            self._jobs.ask(time, "roll damping", partial(estimate_damping, record, ship, period), self._use)

    def _use(self, found: MeasuredDamping | None) -> None:
        if found is None or found.time <= self._loading_since:
            return
        near = [each for each in self.measured if abs(each.speed - found.speed) <= SAME_SPEED]
        if any(_contradicts(found, each) for each in near):
            self.measured = (found,)  # Her damping has changed, so what was found at other speeds is old too.
        elif all(
            found.deviation < 1.2 * each.deviation or found.time - each.time > REPLACED_AFTER for each in near
        ):
            self.measured = (*(each for each in self.measured if each not in near), found)


def _contradicts(new: MeasuredDamping, old: MeasuredDamping) -> bool:
    return abs(math.log(new.factor / old.factor)) > math.hypot(new.deviation, old.deviation)
