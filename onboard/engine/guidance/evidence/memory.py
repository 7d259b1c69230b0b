"""The motions that she has made lately, and the chart as they change it."""

from dataclasses import replace
from functools import lru_cache, reduce
from typing import NamedTuple

from onboard.advice.course import Course
from onboard.engine.guidance.evidence import roll_chance
from onboard.engine.guidance.evidence.measured_ride import Drops, with_drops
from onboard.engine.guidance.evidence.passed_limits import with_passed_limit
from onboard.engine.guidance.evidence.roll_chance import Rise
from onboard.engine.guidance.evidence.seen import FADING_STEP, SMALLEST, Seen
from onboard.engine.validity import Life
from onboard.hazards.chart import Chart

ALARM_COUNTS = 60.0
"""The parametric alarm counts as active until this many seconds after it was last seen."""
GROWTH_STEP = 1.1
"""A motion is new evidence if it is this many times the last one, so that the chart seldom changes."""
MOST_KEPT = 12


class _Updates(NamedTuple):
    """All that the evidence changes in a chart at one time."""

    rises: tuple[Rise, ...] = ()
    quiet: Course | None = None
    passed_limits: tuple[Seen, ...] = ()
    drops: Drops | None = None


class Evidence:
    def __init__(self) -> None:
        self.seen: tuple[Seen, ...] = ()
        self._last_alarm: tuple[Seen, ...] = ()
        self._roll_limit: float | None = None
        self._updates = _Updates()
        # One place is for the chart that the advice uses, and one for the whole chart.
        self._updated = lru_cache(maxsize=2)(_updated)

    def follow_limit(self, roll_limit: float) -> None:
        """Keep each roll as a share of her present limit, which a stow or the master may have changed."""
        factor, self._roll_limit = (self._roll_limit or roll_limit) / roll_limit, roll_limit
        if factor != 1:
            self.seen = tuple(
                replace(each, share=each.share * factor) if each.hazard == "roll" else each
                for each in self.seen
            )

    def add(self, seen: Seen) -> None:
        """Keep the motion, unless a recent one on the same course already says as much."""
        if seen.raised_alarm:
            self._last_alarm = (seen,)
        here = [
            each
            for each in self.seen
            if (each.hazard, each.place) == (seen.hazard, seen.place) and each.course.near(seen.course)
        ]
        if seen.share < SMALLEST or any(_covers(each, seen) for each in here):
            return
        outdone = [
            each for each in here if each.share <= seen.share and each.raised_alarm <= seen.raised_alarm
        ]
        kept = [*(each for each in self.seen if each not in outdone), seen]
        if len(kept) > MOST_KEPT:
            kept.remove(min(kept, key=lambda each: (each.share >= 1 or each.raised_alarm, each.time)))
        self.seen = tuple(kept)

    def over(
        self, time: float, chart: Chart | None, ride: Seen | None = None, drops: Drops | None = None
    ) -> Chart | None:
        """Return the chart with its hazards updated. It is the same object while nothing changes.

        `ride` is her largest roll on her present course, once she has kept that course for long.
        """
        recent = [each for each in self.seen if time - each.time < Life.MEASURED_DANGER]
        self.seen = tuple(each for each in self.seen if each in recent or each.lasts(time, None))
        if chart is None:
            return None
        empty = chart.conditions.empty_rows
        limits = tuple(each for each in recent if each.share >= 1 and each.place not in empty)
        if drops:  # Her present ride says more than a hard drop of some minutes ago.
            limits = tuple(each for each in limits if not each.place or time - each.time < FADING_STEP)
        quiet = ride.course if ride and roll_chance.is_quiet(ride, chart) else None
        self._updates = _Updates(self._rises(time, chart, recent), quiet, limits, drops)
        return self.applied_to(chart)

    def applied_to(self, chart: Chart) -> Chart:
        """Return the chart with the updates that `over` last found. It may now have more cells."""
        return self._updated(chart, self._updates)

    def _rises(self, time: float, chart: Chart, recent: list[Seen]) -> tuple[Rise, ...]:
        rises = [roll_chance.rise_after(time, each, chart) for each in recent if each.hazard == "roll"]
        for each in (*self.seen, *self._last_alarm):
            cell = chart.cell(*each.course)
            # The cell's centre is used, so that the chart does not change with each yaw.
            centre = Course(chart.grid.headings[cell[0]], chart.grid.speeds[cell[1]])
            if each.raised_alarm and time - each.time < ALARM_COUNTS:
                rises.append(Rise(centre, is_parametric=True, least=roll_chance.CHANCE_AGAIN))
            elif each in self.seen and each.lasts(time, chart.conditions.sea):
                rises.append(
                    Rise(centre, is_parametric=True, least=roll_chance.CHANCE_AFTER_ALARM, narrowing=1)
                )
        return tuple(dict.fromkeys(filter(None, rises)))


def _updated(chart: Chart, updates: _Updates) -> Chart:
    rolled = roll_chance.with_rolls(chart, updates.rises, updates.quiet)
    return reduce(with_passed_limit, updates.passed_limits, with_drops(rolled, updates.drops))


def _covers(earlier: Seen, later: Seen) -> bool:
    recent = later.time - earlier.time < FADING_STEP
    is_as_large = later.share < GROWTH_STEP * earlier.share and (later.share < 1 or earlier.share >= 1)
    return recent and is_as_large and later.raised_alarm <= earlier.raised_alarm
