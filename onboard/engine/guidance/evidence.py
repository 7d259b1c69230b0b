"""What she is measured to do, as evidence about the chart. See docs/methods/chart.md.

A motion that is larger than the chart foresaw raises the risk on courses like that one. A long quiet ride
lowers the chance of heavy roll there, but never that of parametric roll, which can come without warning.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache, reduce
from typing import NamedTuple

import numpy as np

from onboard.advice.course import Course
from onboard.engine.guidance.measured_ride import Drops, scaled
from onboard.engine.validity import Life
from onboard.facts.hazards import Harm
from onboard.hazards import roll
from onboard.hazards.base import HazardMap, Level
from onboard.hazards.chart import Chart, Layer
from onboard.hazards.ensemble.odds import CAUTION_CHANCE
from onboard.units import KNOT, Array, signed_angle
from onboard.waves.sea import Sea

SMALLEST = 0.2
"""A roll under this share of her limit says nothing, since wind and helm give as much."""
USUAL_EXCESS = 1.2
"""A roll of up to this many times the chart's median is no surprise."""
EXCESS_POWER = 1.5
"""The odds grow as this power of the further excess. It is fitted on the reference ship."""
CHANCE_AGAIN, SIZE_POWER = 0.5, 5
"""After an unforeseen roll to her limit, this is the least chance of another. It falls with this power of a
smaller roll."""
PAST_LIMIT = 1.25
"""The severity that a course is given once she has passed a limit on it."""
LIKE_HEADING, LIKE_SPEED = math.radians(18), 2.2 * KNOT
"""The differences at which another course is half as like hers."""
WIDER_FOR_LIMITS = 2.0
WIDER_FOR_SLAMS = 4.5
"""Accelerations change more slowly with the heading than a resonance does."""
QUIET, QUIET_ODDS = 0.6, 1 / 3
"""A ride is quiet if her largest roll is under this share of the chart's median. The odds then
fall to the second figure times what they were."""
SHORT_TAIL = 1.5
"""Forced roll has a short tail: the roll that sets the severity is under this many times the median."""
FULL_WEIGHT = 1500.0
"""Seconds for which a roll counts in full. It then fades until Life.MEASURED_DANGER."""
ALARM_COUNTS = 600.0
"""Seconds for which a roll that raised the parametric alarm counts as one that reached her limit."""
LASTING_CHANCE, LASTS = 0.12, 6 * 3600.0
"""A parametric alarm adds this much to the chance on that course while the sea stays, up to this time.
On another heading the sea is estimated differently, and she must not be led back for that reason alone."""
LOWER_SEA, VEERED = 0.8, math.radians(25)
"""The sea has not stayed once its height is under this share of what it was, or it has veered this far."""
FADING_STEP, GROWTH_STEP = 300.0, 1.1
"""The evidence changes only in such steps, so that the chart seldom changes."""
MOST_KEPT = 12


@dataclass(frozen=True)
class Seen:
    """One motion that she has made."""

    time: float
    course: Course
    share: float
    """The size of the motion, divided by her limit for that motion."""
    raised_alarm: bool = False
    """Whether it raised the alarm for parametric roll."""
    hazard: str = "roll"
    place: str = ""
    """The point at which an acceleration passed its limit. It does not count while that row is empty."""
    sea: tuple[float, float] | None = None
    """The height and the direction of the sea at that time, if they were known."""

    def lasts(self, time: float, sea: Sea | None) -> bool:
        """Return whether this was parametric roll that raised the alarm, in a sea that may have stayed."""
        if not (self.raised_alarm and self.sea and time - self.time < LASTS):
            return False
        hs, direction = self.sea
        return sea is None or (
            sea.hs >= LOWER_SEA * hs and abs(signed_angle(sea.peak.direction - direction)) < VEERED
        )


class Evidence:
    def __init__(self) -> None:
        self.seen: tuple[Seen, ...] = ()
        self._roll_limit: float | None = None
        self._in_force: tuple[tuple[_News, ...], tuple[Seen, ...], Drops | None] = (), (), None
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
        rolls = [each for each in recent if each.hazard == "roll"]
        news = tuple(filter(None, (*(_news(time, each, chart) for each in rolls), _quiet_news(ride, chart))))
        lasting = (each.course for each in self.seen if each.lasts(time, chart.conditions.sea))
        news += tuple(_News(course, 1.0, is_parametric=True, added=LASTING_CHANCE) for course in lasting)
        empty = chart.conditions.empty_rows
        limits = tuple(each for each in recent if each.share >= 1 and each.place not in empty)
        if drops:  # Her present ride says more than a hard drop of some minutes ago.
            limits = tuple(each for each in limits if not each.place or time - each.time < FADING_STEP)
        self._in_force = news, limits, drops
        return self.applied_to(chart)

    def applied_to(self, chart: Chart) -> Chart:
        """Return the chart with the updates that `over` last found. It may now have more cells."""
        return self._updated(chart, *self._in_force)


def _updated(chart: Chart, news: Sequence["_News"], limits: Sequence[Seen], drops: Drops | None) -> Chart:
    return reduce(_with_passed_limit, limits, _with_drops(_with_rolls(chart, news), drops))


def _covers(earlier: Seen, later: Seen) -> bool:
    recent = later.time - earlier.time < FADING_STEP
    is_as_large = later.share < GROWTH_STEP * earlier.share and (later.share < 1 or earlier.share >= 1)
    return recent and is_as_large and later.raised_alarm <= earlier.raised_alarm


class _News(NamedTuple):
    """What one roll adds to the chart on its own course."""

    course: Course
    factor: float
    """Multiplies the odds of passing her limit."""
    least_chance: float = 0.0
    is_parametric: bool = False
    added: float = 0.0
    """This much is added to the chance of passing her limit."""


def _median_share(chart: Chart, course: Course) -> float | None:
    """Return the largest roll that the chart expects in half an hour, as a share of her limit."""
    if (layer := chart.layer("roll")) is None or layer.map.chance is None:
        return None
    return math.radians(layer.map.value[chart.cell(*course)]) / chart.conditions.ship.roll_limit


def _news(time: float, seen: Seen, chart: Chart) -> _News | None:
    """Return None if the chart foresaw such a roll."""
    if (median := _median_share(chart, seen.course)) is None:
        return None
    age = max(time - seen.time, 0) // FADING_STEP * FADING_STEP
    weight = float(np.interp(age, (FULL_WEIGHT, Life.MEASURED_DANGER), (1, 0.4)))
    excess = max(seen.share / (USUAL_EXCESS * max(median, 0.05)), 1.0)
    is_past = seen.share >= 1 or (seen.raised_alarm and age < ALARM_COUNTS)
    least = weight * CHANCE_AGAIN * (1.0 if is_past else seen.share**SIZE_POWER * (1 - excess**-2))
    return (
        _News(seen.course, excess ** (EXCESS_POWER * weight), least, seen.raised_alarm) if least > 0 else None
    )


def _quiet_news(ride: Seen | None, chart: Chart) -> _News | None:
    if ride is None or (median := _median_share(chart, ride.course)) is None or median < SMALLEST:
        return None
    return _News(ride.course, QUIET_ODDS) if ride.share < QUIET * median else None


def _with_rolls(chart: Chart, news: Sequence[_News]) -> Chart:
    """Return the chart with the chance of heavy roll updated. News that raises it has the last word."""
    if not news or (layer := chart.layer("roll")) is None or (prior := layer.map.chance) is None:
        return chart
    predicted, ship = layer.map, chart.conditions.ship
    kind = np.full(prior.shape, Harm.HEAVY_ROLL) if predicted.kind is None else predicted.kind
    has_short_tail = predicted.severity < SHORT_TAIL * np.radians(predicted.value) / ship.roll_limit
    is_forced = (kind != Harm.PARAMETRIC_ROLL) & has_short_tail
    lowered, raised, measured = prior, prior, np.zeros(prior.shape, bool)
    for each in news:
        likeness = _likeness(chart, each.course)
        odds = prior * each.factor**likeness
        updated, least = odds / (odds + 1 - prior), each.least_chance * likeness**2
        if each.added:
            least = np.where(likeness > 0.2, prior + (1 - prior) * each.added * likeness, 0.0)
        is_measured = least > np.maximum(np.maximum(updated, raised), CAUTION_CHANCE)
        kind = np.where(is_measured & each.is_parametric, Harm.PARAMETRIC_ROLL, kind)
        measured |= is_measured
        raised = np.max([raised, updated, least], axis=0)
        lowered = np.where(is_forced, np.minimum(lowered, updated), prior)
    chance = np.where(raised > 1.01 * prior, raised, lowered)
    updated_roll = replace(roll.with_chance(predicted, chance, ship), kind=kind, measured=measured)
    return _with_cargo(_with_map(chart, layer, updated_roll), (chance + 1e-9) / (prior + 1e-9))


def _with_cargo(chart: Chart, factor: Array) -> Chart:
    """Return the chart with the cargo's chance lowered by the same factor as that of the roll behind it."""
    if (layer := chart.layer("cargo_acceleration")) is None or (prior := layer.map.chance) is None:
        return chart
    chance = prior * np.minimum(factor, 1)
    return _with_map(chart, layer, roll.with_chance(layer.map, chance, chart.conditions.ship))


def _with_drops(chart: Chart, drops: Drops | None) -> Chart:
    if drops is None or (layer := chart.layer("vertical_acceleration")) is None:
        return chart
    likeness = _likeness(chart, Course(drops.heading, 0.0), is_slam=True)
    return _with_map(chart, layer, scaled(layer.map, drops, likeness))


def _with_passed_limit(chart: Chart, seen: Seen) -> Chart:
    """Return the chart with enough severity added, on courses like this one, to make this one dangerous."""
    # If that hazard does not apply to her or has failed, any other one carries the danger.
    layer = chart.layer(seen.hazard) or next((each for each in chart.ruling if not each.failure), None)
    if layer is None or layer.map.level[cell := chart.cell(*seen.course)] == Level.DANGER:
        return chart
    found, is_slam = layer.map, seen.hazard == "vertical_acceleration"
    harm = Harm.VERTICAL_ACCELERATION if is_slam else Harm.HEAVY_ROLL
    before = np.nan_to_num(found.severity)
    likeness = _likeness(chart, seen.course, is_slam) ** (1 / WIDER_FOR_LIMITS**2)
    severity = np.maximum(before, before + (PAST_LIMIT - before[cell]) * likeness).clip(
        max=before.clip(min=2)
    )
    is_danger = (severity >= 1) & (likeness > 0.5) & (found.level != Level.DANGER)
    updated = replace(
        found,
        severity=severity,
        harm_rate=None,
        kind=np.where(is_danger, harm, layer.hazard.name if found.kind is None else found.kind),
        level=np.where(is_danger, np.int8(Level.DANGER), found.level),
        measured=is_danger if found.measured is None else is_danger | found.measured,
    )
    return _with_map(chart, layer, updated)


def _likeness(chart: Chart, course: Course, is_slam: bool = False) -> Array:
    """Return how like the course each cell is, from 0 to 1. For a slam, every higher speed is as bad."""
    grid, (row, column) = chart.grid, chart.cell(*course)
    turn = signed_angle(grid.headings - grid.headings[row])[:, None] / LIKE_HEADING
    slower = (grid.speeds[column] - grid.speeds) / LIKE_SPEED
    if is_slam:
        turn, slower = turn * WIDER_FOR_LIMITS / WIDER_FOR_SLAMS, np.maximum(slower, 0)
    return np.asarray(0.5 ** (turn**2 + slower**2))


def _with_map(chart: Chart, layer: Layer, updated: HazardMap) -> Chart:
    return chart.with_layers(
        [replace(layer, map=updated) if each is layer else each for each in chart.layers]
    )
