"""`commission`: every sensor checked against the others, with the settings that fix what is wrong."""

import itertools
import os
import queue
import shlex
import textwrap
import time as clock
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, closing, suppress
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from onboard.cli import output
from onboard.cli.options import Config, Json, OptionalShip
from onboard.errors import InputError

if TYPE_CHECKING:
    from onboard.cli.installing.trial_log import Profiles
    from onboard.engine.commissioning import Commissioning
    from onboard.files.installation import Installation
    from onboard.readings import Line

_STATES = {"passed": "passed", "failed": "FAILED", "not-yet-shown": "not yet"}


def commission(
    targets: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[FILE|URL...]", help="Recordings, a log, or live sources. Left out: those of --config."
        ),
    ] = None,
    ship: OptionalShip = None,
    config: Config = None,
    minutes: Annotated[
        float, typer.Option(metavar="N", min=0.01, max=1440, help="The longest to listen live.")
    ] = 120,
    record: Annotated[
        Path | None,
        typer.Option(metavar="TRIAL.db", help="Where a live trial is kept. Left out: trial-TIME.db, here."),
    ] = None,
    as_json: Json = False,
) -> None:
    """Check the sensors' signs and units in a sea trial. It gives the settings that fix them."""
    from onboard.cli.installing.trial_log import recorded
    from onboard.engine.commissioning import Commissioning
    from onboard.files.installation import load_installation
    from onboard.files.ship.ship_file import checked_ship
    from onboard.nmea.profile import DeviceProfile
    from onboard.words.sentences import phrase

    installation, given = load_installation(config) if config else None, targets or []
    ship_path = installation.ship if installation else ship
    if ship_path is None or (ship and config) or not (given or installation):
        raise InputError(
            "Give recordings or sources with --ship SHIP.toml, or give --config FILE, but not both."
        )
    (ship_files, her), files = checked_ship(ship_path), [Path(each) for each in given if "://" not in each]
    if files and len(files) < len(given):
        raise InputError(f"{files[0]}: give either recordings or live sources, not both.")
    if files and record:
        raise InputError("--record is for live sources. Leave it out: these files are a recording already.")
    with ExitStack() as stack:
        if files:
            lines, profiles = _from_files(files, installation)
        else:
            record = record or Path(clock.strftime("trial-%Y%m%dT%H%M%SZ.db", clock.gmtime()))
            if record.exists() or not os.access(record.parent, os.W_OK):
                raise InputError(
                    f"{record}: cannot keep the trial here. Give --record a new file, in a writable folder."
                )
            named = {source.url: source.name for source in installation.sources} if installation else {}
            urls = {named.get(url, f"source{n}"): url for n, url in enumerate(given or named, 1)}
            profiles = {
                **dict.fromkeys(urls, DeviceProfile()),
                **(installation.profiles if installation else {}),
            }
            lines = stack.enter_context(
                closing(recorded(_heard(urls, 60 * minutes), record, ship_files, profiles))
            )
            for step in phrase("commission.plan").splitlines():
                output.warn(step)
        first = next(lines, None)
        if first is None:
            raise InputError(
                f"{given[0] if given else config}: nothing was heard. Try `onboard probe` on each source."
            )
        trial = Commissioning(her, first.time, profiles)
        with suppress(KeyboardInterrupt):
            _follow(trial, itertools.chain([first], lines), live=not files)
    trial.conclude()
    if as_json:
        output.say_json(
            {"checks": _in_words(trial), "settings": _settings(trial), "recording": record and str(record)}
        )
    else:
        output.say(_text(trial, record))


def _from_files(
    files: list[Path], installation: "Installation | None"
) -> tuple[Iterator["Line"], "Profiles"]:
    from onboard.cli.installing.trial_log import read_back
    from onboard.logbook.reader import is_database
    from onboard.sources.recorded.recording import merged_lines, open_recordings, source_names

    if log := next(filter(is_database, files), None):
        if files[1:]:
            raise InputError(f"{log}: a voyage log is checked by itself. Give it without other files.")
        return read_back(log, installation)
    recordings = open_recordings(files, output.warn)
    return merged_lines(recordings), installation.profiles_for(
        source_names(recordings)
    ) if installation else {}


def _heard(urls: Mapping[str, str], seconds: float) -> Iterator["Line"]:
    from onboard.files.url import parse_url
    from onboard.readings import Line
    from onboard.sources.wire.live_source import LiveSource

    arrived: queue.SimpleQueue[Line] = queue.SimpleQueue()
    epoch, end = clock.time() - clock.monotonic(), clock.monotonic() + seconds

    def deliver(source: str, texts: list[str]) -> None:
        for text in texts:
            arrived.put(Line(epoch + clock.monotonic(), source, text))

    with ExitStack() as stack:
        for name, url in urls.items():
            source = LiveSource(name, parse_url(url), deliver)
            stack.callback(source.stop)
            source.open()
            source.start()
        while clock.monotonic() < end:
            with suppress(queue.Empty):
                yield arrived.get(timeout=0.2)


def _follow(trial: "Commissioning", lines: Iterator["Line"], live: bool) -> None:
    told: dict[str, str] = {}
    for line in lines:
        minute = trial.time // 60
        trial.feed(line)
        if live and trial.time // 60 > minute:
            for check in _in_words(trial):
                if told.get(check["name"], "not-yet-shown") != check["state"]:
                    output.warn(f"{_STATES[check['state']]}: {check['title']}")
                told[check["name"]] = check["state"]
            if all(check.state != "not-yet-shown" for check in trial.checks()):
                return


def _settings(trial: "Commissioning") -> str:
    """Return the settings to paste. If two causes are possible, the less likely one is a comment."""
    from onboard.facts.sensors import WiringSuspect

    by_source: dict[str, list[str]] = {}
    for check in trial.checks():
        if check.source and check.setting:
            alternative = isinstance(check.fact, WiringSuspect) and check.fact.is_alternative
            by_source.setdefault(check.source, []).append("# or, instead: " * alternative + check.setting)
    if found := trial.heave_filter:
        by_source.setdefault(found[0], []).append(f"heave_filter_s = {found[1]:g}")
    return "\n".join(
        line for name, lines in by_source.items() for line in (f"# Under the [[source]] for {name}:", *lines)
    )


def _in_words(trial: "Commissioning") -> list[dict[str, Any]]:
    """Return the checks with the keys of the command's JSON."""
    from onboard.words.sentences import say, term

    return [
        {
            "name": check.name,
            "title": term("check", check.name),
            "state": check.state,
            "text": check.fact and say(check.fact),
            "source": check.source,
            "setting": check.setting,
        }
        for check in trial.checks()
    ]


def _text(trial: "Commissioning", record: Path | None) -> str:
    checks = _in_words(trial)
    rows = [
        f"{_STATES[each['state']]:9}{each['title']}" + f"\n{'':9}{each['text']}" * (each["state"] == "failed")
        for each in checks
    ]
    if settings := _settings(trial):
        rows += ["", "Paste into the installation file, and run this again with --config:", settings]
    to_do = dict.fromkeys(each["text"] for each in checks if each["state"] == "not-yet-shown")
    # A fault hides the checks after it, so the same trial may complete them once the fault is fixed.
    if to_do and not any(each["setting"] for each in checks):
        rows += [
            "",
            "To show the rest:",
            *(textwrap.fill(f"- {text}", 79, subsequent_indent="  ") for text in to_do),
        ]
    if record:
        again = f"onboard commission {shlex.quote(str(record))} --config installation.toml"
        rows += ["", "The trial is kept. To check it with other settings, without sailing it again:", again]
    return "\n".join(rows)
