"""The `report` and `export` commands, which turn a voyage log into files for people ashore."""

import os
import signal
import sys
from collections.abc import Iterator
from contextlib import closing, contextmanager
from enum import StrEnum
from pathlib import Path
from typing import Annotated, BinaryIO

import typer

from onboard.cli import output
from onboard.errors import InputError

VoyageLog = Annotated[Path, typer.Argument(metavar="DB", help="The voyage log.")]
From = Annotated[
    str | None, typer.Option("--from", metavar="TIME", help="The start, in UTC: 2026-01-15T06:20, or a date.")
]
To = Annotated[str | None, typer.Option("--to", metavar="TIME", help="The end. A date includes that day.")]


class Format(StrEnum):
    nmea = "nmea"
    csv = "csv"


class Table(StrEnum):
    minutes = "minutes"
    alerts = "alerts"
    entries = "entries"
    motion = "motion"


def report(
    log_paths: Annotated[
        list[Path], typer.Argument(metavar="DB...", help="The voyage log, or several to compare.")
    ],
    page: Annotated[Path, typer.Option("--output", metavar="REPORT.html", help="The file to write.")],
    start: From = None,
    end: To = None,
    voyage: Annotated[
        str | None, typer.Option(metavar="TEXT", help='Names the voyage: "042E, Busan to Long Beach".')
    ] = None,
) -> None:
    """Write a voyage's report, or compare several voyages. The result is one HTML file."""
    from onboard.review.progress import Progress
    from onboard.review.report.comparison.page import write_comparison
    from onboard.review.report.page import write_report
    from onboard.review.span import parse_span

    span = parse_span(start, end)
    if page.suffix.lower() == ".pdf":
        raise InputError(f"{page}: the report is HTML. Name it .html, and print it to PDF from a browser.")
    paths = list({os.path.realpath(path): path for path in log_paths}.values())
    if voyage and paths[1:]:
        raise InputError("--voyage names one voyage. Give one log, or leave it out to compare several.")
    with _destination(page, paths) as file, closing(Progress()) as progress:
        if paths[1:]:
            empty = write_comparison(paths, span, file, progress)
        else:
            empty = [] if write_report(paths[0], span, file, progress, voyage) else paths
    output.wrote(page)
    for path in empty:
        _warn_nothing_found(path)


def export(
    log_path: VoyageLog,
    form: Annotated[Format, typer.Option("--format", help="Every line as it was heard, or a table.")],
    table: Annotated[Table | None, typer.Option("--table", help="For csv; minutes unless given.")] = None,
    path: Annotated[
        Path | None, typer.Option("--output", metavar="PATH", help="A file, in place of standard output.")
    ] = None,
    start: From = None,
    end: To = None,
) -> None:
    """Write a voyage log out as NMEA or CSV."""
    from onboard.logbook.reader import LogReader
    from onboard.review.export import export_csv, export_nmea
    from onboard.review.progress import Progress
    from onboard.review.span import parse_span

    span = parse_span(start, end)
    if table and form is Format.nmea:
        raise InputError("--table is for --format csv. Leave it out, or change the format.")
    with (
        closing(LogReader(log_path)) as log,
        _destination(path, [log_path]) as file,
        closing(Progress.silent() if file.isatty() else Progress()) as progress,
    ):
        if form is Format.nmea:
            found = export_nmea(log, span, file.write, progress, file.isatty())
        else:
            found = export_csv(log, span, file.write, progress, table or Table.minutes)
    output.wrote(path)
    if not found:
        _warn_nothing_found(log_path)


@contextmanager
def _destination(path: Path | None, log_paths: list[Path]) -> Iterator[BinaryIO]:
    from onboard.review.whole_file import whole_file

    # Turn these signals into SystemExit, so that the unfinished file is removed.
    for number in (signal.SIGTERM, getattr(signal, "SIGHUP", signal.SIGTERM)):
        if signal.getsignal(number) == signal.SIG_DFL:
            signal.signal(number, lambda number, frame: sys.exit(128 + number))
    try:
        _refuse_to_overwrite_logs(path or Path("/dev/stdout"), log_paths)
        if path:
            with whole_file(path) as file:
                yield file
        else:
            yield sys.stdout.buffer
            sys.stdout.flush()
    except OSError as error:
        # Discard standard output, or Python would print a second error when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            raise typer.Exit from None
        raise InputError(f"{path or 'standard output'}: cannot be written ({error.strerror}).") from None


def _refuse_to_overwrite_logs(path: Path, log_paths: list[Path]) -> None:
    """Refuse to write over a given voyage log, its companion files, or any other database."""
    from onboard.logbook.reader import is_database

    endings = ("", "-wal", "-shm", "-journal", ".lock")
    own = [Path(os.path.realpath(log) + ending) for log in log_paths for ending in endings]
    target = Path(os.path.realpath(path))
    if target in own or (target.exists() and any(file.exists() and file.samefile(target) for file in own)):
        raise InputError(f"{path}: this is the voyage log itself. Write to another file.")
    if is_database(target):
        raise InputError(f"{path}: this is a database, perhaps another voyage log. Write to another file.")


def _warn_nothing_found(path: Path) -> None:
    from onboard.logbook.reader import LogReader
    from onboard.units import iso_time

    with closing(LogReader(path)) as log:
        runs = log.runs()
    if runs:
        first, last = min(run.started for run in runs), max(run.latest for run in runs)
        output.warn(
            f"{path}: found nothing to write. The log runs from {iso_time(first)} to {iso_time(last)}."
        )
    else:
        output.warn(f"{path}: this voyage log is empty.")
