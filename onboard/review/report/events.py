"""An event of a voyage: how serious it was, what the bridge was told, and what the ship did."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from onboard.alerts.board import URGENCY
from onboard.review.report.episodes import Episode, overlapping
from onboard.review.report.passage import AdviceGiven, Passage
from onboard.review.report.series import Peak, Series, peak
from onboard.review.span import Span
from onboard.snapshot import Priority
from onboard.words.entries import entry_words
from onboard.words.formats import position
from onboard.words.sentences import phrase

AROUND_EVENT_S = 600.0
"""Seconds that are shown before and after an event."""
ALTERED = (10.0, 1.5)
"""She has altered if she changes by more than these degrees or knots. Waves alone move her less."""
REACHED = (8.0, 1.0)
"""She has followed the advice if she is within these degrees and knots of it."""
STEADY = (4.0, 0.5)
"""She is steady if she changes by no more than these degrees and knots in one minute."""


class Happening(NamedTuple):
    """One row in the table of what happened during an event."""

    time: float
    kind: str
    """An alert's priority, `cleared`, `advice`, `bridge` or `ship`."""
    text: str
    detail: str = ""


@dataclass(frozen=True, eq=False)
class Event:
    number: int
    passage: Passage
    episodes: list[Episode]

    @cached_property
    def span(self) -> Span:
        whole = Span(self.episodes[0].raised, max(episode.end for episode in self.episodes))
        return whole.within(self.passage.span)

    @property
    def window(self) -> Span:
        return self.span.widened(AROUND_EVENT_S).within(self.passage.span)

    @cached_property
    def series(self) -> Series:
        return self.passage.series.during(self.span)

    @property
    def priority(self) -> Priority:
        return min((episode.priority for episode in self.episodes), key=URGENCY.__getitem__)

    @property
    def title(self) -> str:
        most_serious_first = sorted(self.episodes, key=lambda episode: URGENCY[episode.priority])
        return ", ".join(dict.fromkeys(episode.title for episode in most_serious_first))

    @cached_property
    def roll(self) -> Peak:
        return peak(self.series.time, self.series.roll_peak, self.series.roll_limit)

    @cached_property
    def vertical(self) -> Peak:
        return peak(self.series.time, self.series.vertical, self.series.vertical_limit)

    @property
    def worst(self) -> Peak:
        return max(self.roll, self.vertical, key=lambda each: each.share)

    @property
    def seriousness(self) -> tuple[int, float, float]:
        return -URGENCY[self.priority], self.worst.share, self.span.seconds

    @property
    def place(self) -> str:
        return position(self.series.latitude[0], self.series.longitude[0])

    @property
    def answers(self) -> str:
        asking = [episode for episode in self.episodes if episode.priority != "caution"]
        answered = sum(not episode.unanswered for episode in asking)
        return (
            phrase("report.answered", answered=answered, count=len(asking))
            if asking
            else phrase("report.not_needed")
        )

    @cached_property
    def response(self) -> tuple[str, str]:
        """What the ship did: first in a few words, and then in full sentences."""
        series = self.passage.series.during(Span(self.span.start, self.window.end))
        known = _known(series)
        if not known:
            return phrase("report.not_known"), phrase("report.response.unknown")
        first = _course(series, known[0])
        altered = [row for row in known if not _near(series, row, known[0], ALTERED)]
        advised = np.flatnonzero(np.isfinite(series.advised_speed) & (series.time <= self.span.end))
        if advised.size:
            target = int(advised[0])
            for row in (row for row in known if row > advised[0]):
                target = row if math.isfinite(series.advised_speed[row]) else target
                wanted = series.advised_heading[target], series.advised_speed[target]
                moved = not _near(series, row, known[0], STEADY)
                if moved and _close((series.heading[row], series.speed[row]), wanted, REACHED):
                    after_s = series.time[row] - self.span.start
                    return _response("followed", first=first, last=_course(series, row), after_s=after_s)
        was_advised = bool(advised.size)
        if not altered:
            return _response("held", first=first, was_advised=was_advised)
        after_s, last = series.time[altered[0]] - self.span.start, _course(series, altered[-1])
        return _response("altered", first=first, last=last, after_s=after_s, was_advised=was_advised)

    def happenings(self) -> list[Happening]:
        window, passage = self.window, self.passage
        alerts = (episode for episode in passage.episodes if episode.span.meets(window))
        found = [
            *(happening for episode in alerts for happening in _alert_happenings(episode)),
            *(
                Happening(time, "bridge", entry_words(command), phrase("report.by", name=command.by or None))
                for time, command in passage.commands
                if window.holds(time)
            ),
            *_advice_happenings(passage.advice, window),
            *_manoeuvres(passage.series.during(window)),
        ]
        return sorted((each for each in found if window.holds(each.time)), key=lambda each: each.time)


def find_events(passages: list[Passage]) -> list[Event]:
    groups = ((passage, group) for passage in passages for group in overlapping(passage.episodes))
    return [Event(number, passage, group) for number, (passage, group) in enumerate(groups, 1)]


def _response(kind: str, **figures: object) -> tuple[str, str]:
    return phrase(f"report.response.{kind}_short", **figures), phrase(f"report.response.{kind}", **figures)


def _alert_happenings(episode: Episode) -> Iterator[Happening]:
    before = None
    for change in episode.changes:
        if change.state in ("rectified", "normal"):
            yield Happening(change.time, "cleared", phrase("report.alert_ended", title=change.title))
            return
        if before is None or URGENCY[change.priority] < URGENCY[before.priority]:
            yield Happening(change.time, change.priority, change.title, change.text)
        elif before.state == "acknowledged" and change.state == "unacknowledged":
            yield Happening(
                change.time, change.priority, phrase("report.alert_again", title=change.title), change.text
            )
        before = change


def _advice_happenings(advice: list[AdviceGiven], window: Span) -> Iterator[Happening]:
    """Yield the advice at the start of the window, and each change of it.

    Orders to hold that follow one another give one row, although their figures change as she moves.
    """
    standing = [told._replace(time=window.start) for told in advice if told.time <= window.start][-1:]
    before = None
    for told in standing + [told for told in advice if window.start < told.time <= window.end]:
        if not (before and before.is_hold and told.is_hold):
            yield Happening(told.time, "advice", told.order, told.reason)
        before = told


def _manoeuvres(series: Series) -> Iterator[Happening]:
    """Yield each time that she began to alter course or speed, and each time that she became steady."""
    known = _known(series)
    steady, altering = (known[0] if known else 0), False
    for row in known:
        later = series.time[row] + 60
        if not (altering or _near(series, row, steady, ALTERED)):
            altering = True
            yield Happening(series.time[row], "ship", phrase("report.altering", course=_course(series, row)))
        elif altering and later <= series.time[-1] and _near(series, row, series.row_at(later), STEADY):
            steady, altering = row, False
            yield Happening(series.time[row], "ship", phrase("report.steady", course=_course(series, row)))


def _known(series: Series) -> list[int]:
    """Return the rows in which both her heading and her speed are known."""
    return np.flatnonzero(np.isfinite(series.heading + series.speed)).tolist()


def _course(series: Series, row: int) -> str:
    return phrase("report.course", heading_deg=series.heading[row], speed_kn=series.speed[row])


def _near(series: Series, row: int, other: int, slack: tuple[float, float]) -> bool:
    return _close(
        (series.heading[row], series.speed[row]), (series.heading[other], series.speed[other]), slack
    )


def _close(one: tuple[float, float], other: tuple[float, float], slack: tuple[float, float]) -> bool:
    return abs((one[0] - other[0] + 180) % 360 - 180) <= slack[0] and abs(one[1] - other[1]) <= slack[1]
