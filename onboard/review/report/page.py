"""Writing the voyage report's HTML page from a log."""

import heapq
from collections.abc import Callable, Sequence
from contextlib import closing
from pathlib import Path
from typing import Any, BinaryIO, TypeVar

from onboard.commands import Acknowledge, Silence
from onboard.logbook.reader import LogReader
from onboard.review.progress import Progress
from onboard.review.report.casualty.checksum import Checksum
from onboard.review.report.casualty.loadings import loadings_of
from onboard.review.report.casualty.moments import place_at, worst_moments
from onboard.review.report.detail import Detail, read_detail
from onboard.review.report.environment import templates
from onboard.review.report.episodes import EQUIPMENT
from onboard.review.report.events import Event, find_events
from onboard.review.report.passage import Passage, read_in_full, read_passages
from onboard.review.report.pictures.plots import passage_plots
from onboard.review.report.pictures.timeline import Axis, level_strip
from onboard.review.report.pictures.track import track
from onboard.review.report.series import peak
from onboard.review.report.summary import agreement, summarise
from onboard.review.report.trips import find_trips
from onboard.review.span import Span
from onboard.words.sentences import phrase

MOST_DETAILED = 20
MOST_LINES = 800_000
"""The most raw lines that are read, starting with the most serious event. This limits the run time."""
MOST_ROWS = 2000
"""The most rows in any one table."""

_Row = TypeVar("_Row")


def write_report(
    path: Path, span: Span, file: BinaryIO, progress: Progress, voyage: str | None = None
) -> bool:
    """Write the report of one log. Return False if nothing was logged in the span; the page then says so.

    `voyage` is the reader's own name for the voyage, which the report repeats.
    """
    LogReader(path).close()  # A file that is no log is refused before its checksum is made.
    checksum = Checksum(path)
    with closing(LogReader(path)) as log:
        passages = read_passages(log, span)
        for passage in passages:
            read_in_full(log, passage, progress)
        events = find_events(passages)
        details = _details(log, events, progress)
        parts = [_part(log, each, [e for e in events if e.passage is each], details) for each in passages]
        about = {"log": path.name, "runs": log.runs(), "sums": checksum.sums(), "voyage": voyage}
    for text in templates().get_template("report.html").generate(about, asked=span, parts=parts):
        file.write(text.encode())
    return bool(passages)


def _details(log: LogReader, events: list[Event], progress: Progress) -> dict[int, Detail]:
    details: dict[int, Detail] = {}
    most_serious = heapq.nlargest(MOST_DETAILED, events, key=lambda event: event.seriousness)
    for event in most_serious:
        progress.show(phrase("report.progress.drawing"), len(details) / len(most_serious))
        raw = sum(detail.lines_read for detail in details.values()) < MOST_LINES
        details[event.number] = read_detail(log, event, raw)
    return details


def _part(
    log: LogReader, passage: Passage, events: list[Event], details: dict[int, Detail]
) -> dict[str, Any]:
    ranked = sorted(events, key=lambda event: event.seriousness, reverse=True)
    detailed = [event for event in ranked if event.number in details]
    flags = [(event.span.start, str(event.number), f"#event-{event.number}") for event in detailed]
    entries = [entry for entry in passage.commands if not isinstance(entry.command, Acknowledge | Silence)]
    equipment = [episode for episode in passage.episodes if episode.alert in EQUIPMENT]
    series, summary, outages = passage.series, summarise(passage), passage.history.outages
    return {
        "passage": passage,
        "summary": summary,
        "vertical_rms": peak(series, series.vertical, series.vertical_limit),
        "agreement": agreement(passage),
        "places": [place_at(series, time) for time in passage.span],
        "loadings": _limited_table(loadings_of(passage), lambda loaded: loaded.span.seconds),
        "moments": worst_moments(log, passage, summary.motions),
        "trips": _limited_table(find_trips(passage), lambda trip: trip.span.seconds),
        "track": track(series, flags),
        "plots": [level_strip(Axis(passage.span), series, flags), *passage_plots(passage)],
        "events": events,
        "ranked": ranked,
        "detailed": detailed,
        "details": [details[event.number] for event in events if event.number in details],
        "others": _limited_table(
            [event for event in events if event.number not in details], lambda e: e.seriousness
        ),
        "entries": _limited_table([*passage.standing, *entries], lambda entry: entry.time),
        "never_heard": tuple(each for each in ("motion", "heading", "position") if each not in outages.heard),
        "outages": _limited_table(
            outages.found, lambda outage: (not outage.covered, outage.end - outage.start)
        ),
        "gaps": _limited_table(passage.gaps, lambda gap: gap.span.seconds),
        "equipment": _limited_table(equipment, lambda episode: episode.span.seconds),
    }


def _limited_table(rows: Sequence[_Row], weight: Callable[[_Row], Any]) -> dict[str, Any]:
    """Return the MOST_ROWS rows of greatest weight, in their original order, and how many are left out."""
    kept = sorted(heapq.nlargest(MOST_ROWS, range(len(rows)), key=lambda place: weight(rows[place])))
    return {"rows": [rows[place] for place in kept], "left_out": len(rows) - len(kept)}
