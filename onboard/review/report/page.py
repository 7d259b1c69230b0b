"""Writing the voyage report's HTML page from a log."""

import heapq
import math
from collections.abc import Callable, Sequence
from importlib.metadata import version
from typing import Any, BinaryIO, TypeVar

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from onboard.commands import Acknowledge, Silence
from onboard.errors import printable
from onboard.logbook.reader import LogReader
from onboard.presenter.chart import has_direction
from onboard.review import what_if
from onboard.review.progress import Progress
from onboard.review.report import svg
from onboard.review.report.detail import MOST_HAPPENINGS, Detail, read_detail
from onboard.review.report.episodes import EQUIPMENT
from onboard.review.report.events import Event, find_events
from onboard.review.report.passage import Passage, read_passages
from onboard.review.report.plots import passage_plots
from onboard.review.report.summary import summarise
from onboard.review.report.timeline import Axis, level_strip
from onboard.review.report.track import track
from onboard.review.span import Span
from onboard.words import formats
from onboard.words.entries import entry_words
from onboard.words.sentences import phrase, term

MOST_DETAILED = 20
MOST_LINES = 800_000
"""The most raw lines that are read, starting with the most serious event. This limits the run time."""
MOST_ROWS = 2000
"""The most rows in any one table."""

_Row = TypeVar("_Row")


def write_report(log: LogReader, name: str, span: Span, file: BinaryIO, progress: Progress) -> bool:
    """Write the report. Return False if nothing was logged in the span; the page then says so."""
    passages = read_passages(log, span, progress)
    events = find_events(passages)
    details: dict[int, Detail] = {}
    most_serious = heapq.nlargest(MOST_DETAILED, events, key=lambda event: event.seriousness)
    for event in most_serious:
        progress.show(phrase("report.progress.drawing"), len(details) / len(most_serious))
        raw = sum(detail.lines_read for detail in details.values()) < MOST_LINES
        details[event.number] = read_detail(log, event, raw)
    parts = (_part(passage, [e for e in events if e.passage is passage], details) for passage in passages)
    page = templates().get_template("report.html")
    for text in page.generate(log=name, asked=span, runs=log.runs(), passages=passages, parts=parts):
        file.write(text.encode())
    return bool(passages)


def _part(passage: Passage, events: list[Event], details: dict[int, Detail]) -> dict[str, Any]:
    ranked = sorted(events, key=lambda event: event.seriousness, reverse=True)
    detailed = [event for event in ranked if event.number in details]
    flags = [(event.span.start, str(event.number), f"#event-{event.number}") for event in detailed]
    entries = [entry for entry in passage.commands if not isinstance(entry.command, Acknowledge | Silence)]
    equipment = [episode for episode in passage.episodes if episode.alert in EQUIPMENT]
    return {
        "passage": passage,
        "summary": summarise(passage),
        "track": track(passage.series, flags),
        "plots": [level_strip(Axis(passage.span), passage.series, flags), *passage_plots(passage)],
        "events": events,
        "ranked": ranked,
        "detailed": detailed,
        "details": [details[event.number] for event in events if event.number in details],
        "others": _limited_table(
            [event for event in events if event.number not in details], lambda e: e.seriousness
        ),
        "entries": _limited_table(entries, lambda entry: entry.time),
        "outages": _limited_table(
            passage.outages.found, lambda outage: (not outage.covered, outage.end - outage.start)
        ),
        "gaps": _limited_table(passage.gaps, lambda gap: gap.span.seconds),
        "equipment": _limited_table(equipment, lambda episode: episode.span.seconds),
    }


def _limited_table(rows: Sequence[_Row], weight: Callable[[_Row], Any]) -> dict[str, Any]:
    """Return the MOST_ROWS rows of greatest weight, in their original order, and how many are left out."""
    kept = sorted(heapq.nlargest(MOST_ROWS, range(len(rows)), key=lambda place: weight(rows[place])))
    return {"rows": [rows[place] for place in kept], "left_out": len(rows) - len(kept)}


def _shown(value: object) -> object:
    """Write control and direction codes as escape codes.

    HTML escaping leaves them alone, and they could reorder or hide text on the page.
    """
    if isinstance(value, str) and not isinstance(value, Markup) and not value.isprintable():
        return "\n".join(printable(line, len(line)) for line in value.split("\n"))
    return value


def templates() -> Environment:
    environment = Environment(
        loader=PackageLoader("onboard.review.report", "templates"),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=_shown,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"when": formats.utc, "clock": formats.clock, "duration": formats.exact_duration}
    environment.filters |= {
        "figure": formats.figure_or_dash,
        "with_unit": formats.with_unit,
        "entry": entry_words,
    }
    environment.filters |= {"headline": what_if.headline, "option": what_if.option_words}
    environment.tests["finite"] = math.isfinite
    environment.globals |= {"sign": svg.sign, "inks": svg.inks, "version": version("onboard")}
    environment.globals |= {
        "phrase": phrase,
        "term": term,
        "has_direction": has_direction,
        "most_happenings": MOST_HAPPENINGS,
    }
    return environment
