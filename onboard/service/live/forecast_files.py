"""Putting a folder's forecast files in order: by the time of issue, and then by the time of arrival."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from onboard.errors import InputError
from onboard.files.forecasts import issue_times

TOGETHER = 3600.0
"""Forecast files count as one forecast if they arrived within this many seconds of its newest file."""
MOST_TRIED = 6
"""The largest number of forecasts, or of routes, that are tried for one plan."""
MOST_READ_WHOLE = 12
"""The number of the most recently arrived files in which every time of issue is read.

Any other file is dated by its first wave field, so that a full folder is still read quickly.
"""


@dataclass(frozen=True)
class ForecastFile:
    path: Path
    came: float
    issued: float
    """The latest time of issue that could be read in the file, or minus infinity if there is none."""
    problem: str | None

    def may_be_newer_than(self, other: "ForecastFile") -> bool:
        return self.issued > other.issued or self.came >= other.came - TOGETHER


def arrival(path: Path) -> float:
    """Return when a file arrived: its modification time, or the time of copying if that is earlier."""
    try:
        status = path.stat()
    except OSError:
        return 0.0
    return min(status.st_mtime, status.st_ctime)


def newest_first(paths: Sequence[Path]) -> list[ForecastFile]:
    by_arrival = sorted(paths, key=arrival, reverse=True)
    files = [_dated(path, whole=place < MOST_READ_WHOLE) for place, path in enumerate(by_arrival)]
    return sorted(files, key=lambda file: -file.issued)


def groups(files: list[ForecastFile], refused: set[Path]) -> Iterator[list[ForecastFile]]:
    """Yield the files of each forecast in turn.

    If the caller adds some of a group's files to `refused`, the group is tried again without them. Otherwise
    the whole group is added to `refused`.
    """
    for _ in range(MOST_TRIED):
        if not (files := [file for file in files if not (file.problem or file.path in refused)]):
            return
        by_name: dict[str, ForecastFile] = {}
        for file in files:
            if abs(files[0].came - file.came) <= TOGETHER:
                by_name.setdefault(file.path.name, file)
        yield list(by_name.values())
        if not refused.intersection(paths := [file.path for file in by_name.values()]):
            refused.update(paths)


def _dated(path: Path, whole: bool) -> ForecastFile:
    issued, problem = -math.inf, None
    try:
        for time in issue_times(path):
            issued = max(issued, time)
            if not whole:
                break
    except InputError as error:
        problem = str(error)
    return ForecastFile(path, arrival(path), issued, problem)
