"""Showing the progress of long work on standard error."""

import math
import sys
import time as clock
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from typing import Protocol, TypeVar

from rich import progress
from rich.console import Console

from onboard.logbook.records import Run
from onboard.review.span import Span

QUIET_FOR_S = 2.0
"""No progress is shown for this many seconds, so that short work prints nothing."""


class _Timed(Protocol):
    @property
    def time(self) -> float: ...


_Row = TypeVar("_Row", bound=_Timed)


class Progress:
    """Shows a progress bar on a terminal. To a file or pipe, it writes a line every few seconds."""

    def __init__(self, after: float = QUIET_FOR_S) -> None:
        self._due = clock.monotonic() + after
        self._bar = progress.Progress(console=Console(stderr=True), transient=True, redirect_stdout=False)
        self._task = self._bar.add_task("", total=1)

    @classmethod
    def silent(cls) -> "Progress":
        return cls(math.inf)

    def show(self, doing: str, share: float) -> None:
        if (now := clock.monotonic()) < self._due:
            return
        terminal, share = sys.stderr.isatty(), min(max(share, 0), 1)
        self._due = now + (0.25 if terminal else 5.0)
        with suppress(OSError):  # A failure to show progress must not stop the work.
            if terminal:
                self._bar.update(self._task, description=doing, completed=share)
                self._bar.start()
            else:
                print(f"onboard: {doing}, {share:.0%}", file=sys.stderr, flush=True)

    def through(
        self, doing: str, rows: Iterable[_Row], run: Run, runs: Sequence[Run], span: Span
    ) -> Iterator[_Row]:
        """Yield the rows of one `run`, and show progress as a share of the time of all the `runs`."""
        before = sum(Span.of(other).within(span).seconds for other in runs if other.id < run.id)
        whole = sum(Span.of(other).within(span).seconds for other in runs) or 1.0
        start = max(run.started, span.start)
        for count, row in enumerate(rows):
            if count % 500 == 0:
                self.show(doing, (before + row.time - start) / whole)
            yield row

    def close(self) -> None:
        if self._bar.live.is_started:
            self._bar.stop()
