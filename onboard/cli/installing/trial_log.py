"""Keeping a live commissioning trial as a voyage log, and reading it back, so that it is sailed only once."""

import math
from collections.abc import Generator, Iterable, Iterator, Mapping
from contextlib import closing
from pathlib import Path

from onboard.cli import output
from onboard.errors import InputError
from onboard.files.installation import Installation
from onboard.files.ship.ship_file import ShipFiles
from onboard.logbook.reader import LogReader
from onboard.logbook.writer import LogWriter
from onboard.nmea.profile import DeviceProfile
from onboard.readings import Line

Profiles = Mapping[str, DeviceProfile]


def recorded(
    lines: Iterable[Line], path: Path, ship: ShipFiles, profiles: Profiles
) -> Generator[Line, None, None]:
    """Yield the lines, and write them to a new log each second. The file is made at the first line."""
    log, last = None, -math.inf
    try:
        for line in lines:
            if log is None:
                log = LogWriter(path)
                log.begin_run(line.time, "live", ship, profiles)
                output.warn(f"Recording the trial in {path}.")
            log.line(line)
            if line.time // 1 > last:
                had_problem = log.problem
                log.flush()
                if log.problem and not had_problem:
                    output.warn(f"{path}: cannot be written ({log.problem}). Make room; the trial goes on.")
            last = line.time
            yield line
    finally:
        if log:
            log.end_run(last)
            log.close()
            if problem := log.problem or log.lost:
                output.warn(f"{path}: the recording is not complete ({problem}).")


def read_back(path: Path, installation: Installation | None) -> tuple[Iterator[Line], Profiles]:
    """Return a log's lines, and the sensors' settings: the installation's, or else those that were logged."""
    with closing(LogReader(path)) as log:
        logged = {name: profile for run in log.runs() for name, profile in run.profiles.items()}
    if installation is None:
        return _lines(path), logged
    try:
        return _lines(path), {**installation.profiles, **installation.profiles_for(list(logged))}
    except InputError:
        raise InputError(
            f"{path}: its sources are {', '.join(logged)}, but the installation file has other names, with "
            "settings that differ. Give each [[source]] its name from this log."
        ) from None


def _lines(path: Path) -> Iterator[Line]:
    with closing(LogReader(path)) as log:
        yield from log.lines()
