"""What a replay plays: a ship and her timed events, from recordings, a log or the simulator."""

import itertools
import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

from onboard.advice.course import Course
from onboard.commands import EnterSea, SetOutlook, SetStow
from onboard.errors import InputError
from onboard.estimate.roll.natural_period import period_from_loading
from onboard.files.installation import Installation
from onboard.files.ship.ship_file import ShipFiles, build_ship, checked_ship
from onboard.hazards.base import Conditions
from onboard.logbook.reader import LogReader, is_database
from onboard.logbook.records import Resumption, Run, TimedCommand
from onboard.logbook.recovery import for_ship_files
from onboard.nmea.decoder import Decoder
from onboard.nmea.profile import DeviceProfile
from onboard.passage.route import Place
from onboard.passage.start import Start
from onboard.readings import Line, Motion
from onboard.simulate.scenarios import Scenario
from onboard.simulate.vessel import FIRST_POSITION
from onboard.simulate.weather import Storm
from onboard.snapshot import Mode
from onboard.sources.recorded.recording import merged_lines, open_recordings, read_recordings, source_names
from onboard.sources.recorded.stamps import Warn
from onboard.units import KNOT, iso_time
from onboard.waves.notation import parse_sea
from onboard.waves.sea import Sea
from onboard.words.views import plan_in_words

OVERRUN = 5.0
"""Seconds by which other files may run past the motion sensor's file and still be played to their end."""


@dataclass(frozen=True)
class ReplayInput:
    ship: ShipFiles
    start: float
    events: Iterable[Line | TimedCommand]
    mode: Mode = "replay"
    end: float = math.inf
    """The voyage time at which playing stops. Later lines are logged but not played."""
    profiles: Mapping[str, DeviceProfile] = field(default_factory=dict)
    resumption: Callable[[], Resumption | None] = lambda: None
    """Reads the state to start from.

    It is called only when this input is played, because the state may hold hours of lines.
    """


def open_replay_inputs(
    paths: Sequence[Path],
    ship_path: Path | None,
    seas: Sequence[str],
    warn: Warn,
    to_end: bool = False,
    installation: Installation | None = None,
) -> list[ReplayInput]:
    """Return one input for a set of recordings, or one for each run in a voyage log.

    Raise InputError if the files or the seas cannot be used.
    """
    ship = checked_ship(ship_path)[0] if ship_path else None
    if seas:
        parse_sea(seas)
    logs = [path for path in paths if is_database(path)]
    if logs and len(paths) > 1:
        raise InputError(f"{logs[0]}: a voyage log replays by itself. Give it without other files.")
    if logs:
        inputs = _from_log(logs[0], ship, seas)
        return [replace(each, profiles=installation.profiles) for each in inputs] if installation else inputs
    recordings = open_recordings(paths, warn)
    profiles = installation.profiles_for(source_names(recordings)) if installation else {}
    lines = merged_lines(recordings)
    first = next(lines)
    for recording in recordings:
        recording.warn_if_it_gives_nothing(profiles)
    if ship is None:
        raise InputError(f"{paths[0]}: a recording does not say which ship it is from. Add --ship SHIP.toml.")
    is_one = len(recordings) == 1 or not all(each.file.can_be_read_again for each in recordings)
    end = math.inf if to_end or is_one else _end_of_motion(paths, profiles, warn)
    events = _with_sea(first.time, seas, itertools.chain([first], lines))
    return [ReplayInput(ship, first.time, events, end=end, profiles=profiles)]


def with_stow(given: ReplayInput, stow: SetStow) -> ReplayInput:
    """Return the input with this stow throughout, in place of any stow that was logged."""
    others = (e for e in given.events if not (isinstance(e, TimedCommand) and isinstance(e.command, SetStow)))
    return replace(given, events=itertools.chain([TimedCommand(given.start, stow)], others))


def simulated_input(scenario: Scenario, start: float, minutes: float | None = None) -> ReplayInput:
    lines = scenario.lines(start, minutes)
    events = _with_outlook(scenario, scenario.storm, start, lines) if scenario.storm else lines
    return ReplayInput(scenario.ship_files(), start, events, "simulation")


def _with_outlook(
    scenario: Scenario, storm: Storm, start: float, lines: Iterable[Line]
) -> Iterator[Line | TimedCommand]:
    from onboard.files.routes.land import read_coast
    from onboard.passage.outlook import look_ahead

    ship, order = build_ship(scenario.ship_files()), scenario.orders[0]
    course = Course(math.radians(order.heading_deg), order.speed_kn * KNOT)
    here = Start(
        start,
        Place(FIRST_POSITION.latitude_deg, FIRST_POSITION.longitude_deg),
        course,
        Conditions(ship, Sea(()), period_from_loading(ship)),
    )
    plan = plan_in_words(look_ahead(here, None, storm.forecast(start, 5), read_coast))
    yield TimedCommand(start, SetOutlook(plan=plan, files=["an invented forecast"]))
    yield from lines


def _from_log(path: Path, ship: ShipFiles | None, seas: Sequence[str]) -> list[ReplayInput]:
    log = LogReader(path)
    inputs = [
        ReplayInput(
            ship or run.ship,
            run.started,
            _with_sea(run.started, seas, log.events(run)),
            "simulation" if run.mode == "simulation" else "replay",
            run.latest if run.ended is None else run.ended,
            run.profiles,
            partial(_resumption, log, run, ship, seas),
        )
        for run in log.runs()
    ]
    if not inputs:
        raise InputError(f"{path}: this voyage log is empty. Give one that a daemon or a replay has written.")
    return inputs


def _resumption(log: LogReader, run: Run, ship: ShipFiles | None, seas: Sequence[str]) -> Resumption | None:
    resumption = log.resumption(run)
    if resumption is None:
        return None
    checkpoint = resumption.checkpoint
    checkpoint = for_ship_files(checkpoint, run.started, run.ship, ship or run.ship)
    if seas:
        checkpoint = checkpoint.with_entries(
            [entry for entry in checkpoint.entries if entry[1].kind != "sea"]
        )
    return replace(resumption, checkpoint=checkpoint)


def _with_sea(
    start: float, seas: Sequence[str], events: Iterable[Line | TimedCommand]
) -> Iterator[Line | TimedCommand]:
    """Yield the events. If `seas` is given, that sea applies throughout and replaces any entered sea."""
    if seas:
        yield TimedCommand(start, EnterSea(systems=list(seas), standing=True))
    for event in events:
        if not (seas and isinstance(event, TimedCommand) and isinstance(event.command, EnterSea)):
            yield event


def _end_of_motion(paths: Sequence[Path], profiles: Mapping[str, DeviceProfile], warn: Warn) -> float:
    """Return the time of the last line in the files that hold motion, or infinity to play everything.

    A logger's files end at different times. After this time a replay would show sensor failures that never
    happened.
    """
    decoder, with_motion = Decoder(profiles), set()
    end = motion_end = -math.inf
    for line in read_recordings(paths, lambda warning: None):
        end = line.time
        if line.source in with_motion or any(
            isinstance(seen.reading, Motion) for seen in decoder.decode(line)
        ):
            with_motion.add(line.source)
            motion_end = end
    if not with_motion or end - motion_end < OVERRUN:
        return math.inf
    warn(
        f"The replay stops at {iso_time(motion_end)}, where the motion sensor's recording ends. "
        f"Other files go on until {iso_time(end)}; --to-end plays them out."
    )
    return motion_end
