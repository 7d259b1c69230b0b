"""An event of a voyage: how serious it was, what the bridge was told, and what the ship did."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from onboard.alerts.board import URGENCY
from onboard.review.report.episodes import Episode, overlapping
from onboard.review.report.history import AdviceGiven
from onboard.review.report.passage import Passage
from onboard.review.report.series import Peak, Series, largest_roll, peak
from onboard.review.span import Span
from onboard.snapshot import Priority
from onboard.units import signed_deg
from onboard.words.entries import author_words, entry_words
from onboard.words.formats import position
from onboard.words.sentences import phrase

AROUND_EVENT_S = 600.0
"""Seconds that are shown before and after an event."""
ALTERED = (10.0, 1.5)
"""She has altered if she changes by more than these degrees or knots. Waves alone move her less."""
STEADY = (4.0, 0.5)
"""She is steady if she changes by no more than these degrees and knots in one minute."""


class Happening(NamedTuple):
    """One row in the table of what happened during an event."""

    time: float
    kind: str
    """An alert's priority, `cleared`, `advice`, `bridge` or `ship`."""
    text: str
    detail: str = ""


class Manoeuvre(NamedTuple):
    """A change of course or speed. Its span has no end if she was not yet steady when the rows ended."""

    span: Span
    first_seen: str
    steady_on: str | None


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
        return largest_roll(self.series)

    @cached_property
    def vertical(self) -> Peak:
        return peak(self.series, self.series.vertical, self.series.vertical_limit)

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
    def manoeuvres(self) -> list[Manoeuvre]:
        return list(_manoeuvres(self.passage.series.during(self.window)))

    @property
    def response(self) -> tuple[str, str]:
        """What the ship did: first in a few words, and then in full sentences. It gives no verdict."""
        series, known = self.series, _known(self.series)
        if not known:
            return phrase("report.not_known"), phrase("report.response.unknown")
        figures: dict[str, object] = {"first": _course(series, known[0]), "last": _course(series, known[-1])}
        began = next((each.span.start for each in self.manoeuvres if each.span.meets(self.span)), None)
        if began is not None:
            after_s = float(began - self.span.start)
            figures |= {"began": began, "seconds": abs(after_s), "is_before": after_s < 0}
        name = "report.response.held" if began is None else "report.response.altered"
        return phrase(f"{name}_short", **figures), phrase(name, **figures)

    @property
    def first_order(self) -> AdviceGiven | None:
        """The first advice to alter course or speed that was shown during the event."""
        shown = self.passage.history.advice_during(self.span)
        return next((told for told in shown if told.action not in (None, "hold")), None)

    def happenings(self) -> list[Happening]:
        window, passage = self.window, self.passage
        alerts = (episode for episode in passage.episodes if episode.span.meets(window))
        found = [
            *(happening for episode in alerts for happening in _alert_happenings(episode)),
            *(
                Happening(
                    time,
                    "bridge",
                    entry_words(command),
                    phrase("report.by", name=author_words(command) or None),
                )
                for time, command in passage.commands
                if window.holds(time)
            ),
            *_advice_happenings(passage.history.advice_during(window), window),
            *(happening for each in self.manoeuvres for happening in _ship_happenings(each)),
        ]
        return sorted((each for each in found if window.holds(each.time)), key=lambda each: each.time)


def find_events(passages: list[Passage]) -> list[Event]:
    groups = ((passage, group) for passage in passages for group in overlapping(passage.episodes))
    return [Event(number, passage, group) for number, (passage, group) in enumerate(groups, 1)]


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
    for before, told in pairwise([None, *advice]):
        if told and not (before and before.action == told.action == "hold"):
            yield Happening(max(told.time, window.start), "advice", told.order, told.reason)


def _manoeuvres(series: Series) -> Iterator[Manoeuvre]:
    """Yield each change of course or speed, from when it was first seen until she was steady."""
    known = _known(series)
    steady, began = (known[0] if known else 0), None
    for row in known:
        later = series.time[row] + 60
        if began is None:
            began = None if _near(series, row, steady, ALTERED) else row
        elif later <= series.time[-1] and _near(series, row, series.row_at(later), STEADY):
            span = Span(series.time[began], series.time[row])
            yield Manoeuvre(span, _course(series, began), _course(series, row))
            steady, began = row, None
    if began is not None:
        yield Manoeuvre(Span(series.time[began], math.inf), _course(series, began), None)


def _ship_happenings(manoeuvre: Manoeuvre) -> Iterator[Happening]:
    yield Happening(manoeuvre.span.start, "ship", phrase("report.altering", course=manoeuvre.first_seen))
    if manoeuvre.steady_on:
        yield Happening(manoeuvre.span.end, "ship", phrase("report.steady", course=manoeuvre.steady_on))


def _known(series: Series) -> list[int]:
    """Return the rows in which both her heading and her speed are known."""
    return np.flatnonzero(np.isfinite(series.heading + series.speed)).tolist()


def _course(series: Series, row: int) -> str:
    return phrase("report.course", heading_deg=series.heading[row], speed_kn=series.speed[row])


def _near(series: Series, row: int, other: int, slack: tuple[float, float]) -> bool:
    turn = signed_deg(series.heading[row] - series.heading[other])
    return bool(abs(turn) <= slack[0] and abs(series.speed[row] - series.speed[other]) <= slack[1])
