"""Putting a folder's forecast files in order: by the time of issue, and then by the time of arrival."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from onboard.errors import InputError
from onboard.files.weather.forecasts import headers
from onboard.files.weather.sea_parts import CURRENT, NAMES

TOGETHER = 3600.0
"""Forecast files count as one forecast if they arrived within this many seconds of its newest file."""
MOST_TRIED = 100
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
    has_waves: bool
    """False for a file that holds only a current. That is used beside any forecast of waves."""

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
    all its files of waves are added to `refused`.
    """
    for _ in range(MOST_TRIED):
        files = [file for file in files if not (file.problem or file.path in refused)]
        if not (waves := [file for file in files if file.has_waves]):
            return
        together = [file for file in waves if abs(waves[0].came - file.came) <= TOGETHER]
        by_name: dict[str, ForecastFile] = {}
        for file in (*together, *[file for file in files if not file.has_waves][:MOST_READ_WHOLE]):
            by_name.setdefault(file.path.name, file)
        yield (group := list(by_name.values()))
        if refused.isdisjoint(file.path for file in group):
            refused.update(file.path for file in group if file.has_waves)


def _dated(path: Path, whole: bool) -> ForecastFile:
    issued, problem, has_waves = -math.inf, None, False
    try:
        for field in headers(path):
            issued = max(issued, field.issued or -math.inf)
            has_waves |= field.name in NAMES and field.name not in CURRENT
            if has_waves and not whole:
                break
    except InputError as error:
        problem = str(error)
    return ForecastFile(path, arrival(path), issued, problem, has_waves)
