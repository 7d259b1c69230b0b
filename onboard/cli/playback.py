"""`replay` and `demo`: recorded or simulated lines through the same engine."""

import secrets
import shlex
import signal
import sys
from collections.abc import Sequence
from contextlib import closing, nullcontext, suppress
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from onboard.cli import output
from onboard.cli.live import show_dashboard
from onboard.cli.options import SCENARIO_HELP, STOW_HELP, Config, Json, Log, OptionalShip, Seas, Speed
from onboard.errors import InputError

if TYPE_CHECKING:
    from onboard.files.url import SourceUrl
    from onboard.service.playback.player import Player
    from onboard.service.playback.replay_input import ReplayInput

DASHBOARD_SPEED = 20.0
DEMO_START = 1_768_442_400.0
"""Every demo starts at this time, on a winter night, so that its output is always the same."""
WEB_PORT = 8080

Web = Annotated[bool, typer.Option("--web", help="Show it on a web page, until Ctrl-C.")]
WebAddress = Annotated[
    str | None,
    typer.Option(
        metavar="URL", help="With --web: serve the page here, as http://address:port, for a tablet."
    ),
]


def replay(
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help="Recordings, or one voyage log.")],
    ship: OptionalShip = None,
    config: Config = None,
    sea: Seas = None,
    stow: Annotated[Path | None, typer.Option("--stow", metavar="FILE", help=STOW_HELP)] = None,
    log: Log = None,
    as_json: Json = False,
    dashboard: Annotated[bool, typer.Option("--dashboard", help="Watch it on the bridge display.")] = False,
    speed: Speed = None,
    to_end: Annotated[
        bool, typer.Option("--to-end", help="Play on after the motion sensor's file ends.")
    ] = False,
    web: Web = False,
    web_address: WebAddress = None,
) -> None:
    """Play recordings or a voyage log, and advise as if live."""
    from onboard.files.installation import load_installation
    from onboard.files.stow.stow_file import load_stow
    from onboard.service.playback.replay_input import open_replay_inputs, with_stow

    if dashboard and as_json:
        raise InputError("Give either --dashboard or --json, not both.")
    url = _web_url(web, web_address, as_json or dashboard)
    if log and any(log.resolve() == file.resolve() for file in files):
        raise InputError(f"{log}: this is the file being replayed. Give --log another file.")
    if ship and config:
        raise InputError("Give either --ship or --config, which names the ship file.")
    installation = load_installation(config) if config else None
    ship = installation.ship if installation else ship
    inputs = open_replay_inputs(files, ship, sea or (), output.warn, to_end, installation)
    if stow:
        read = load_stow(stow)
        for warning in read.warnings:
            output.warn(warning)
        inputs = [with_stow(each, read.entry) for each in inputs]
    _play(inputs, log, as_json, dashboard, speed or (DASHBOARD_SPEED if dashboard or url else None), url)


def demo(
    scenario: Annotated[str, typer.Argument(metavar="[SCENARIO]", help=SCENARIO_HELP)] = "container",
    as_json: Json = False,
    log: Log = None,
    speed: Speed = None,
    web: Web = False,
    web_address: WebAddress = None,
) -> None:
    """Sail a simulated ship into danger. Watch her on the dashboard or on a web page."""
    url = _web_url(web, web_address, as_json)
    dashboard = not (as_json or url) and sys.stdin.isatty() and sys.stdout.isatty()
    if dashboard or url:
        output.warn("Working out her hull and motions (some seconds, the first time)...")
    from onboard.service.playback.replay_input import simulated_input
    from onboard.simulate.scenarios import scenario_named

    chosen = scenario_named(scenario)
    inputs = [simulated_input(chosen, DEMO_START)]
    _play(inputs, log, as_json, dashboard, speed or (chosen.pace if dashboard or url else None), url)


def _web_url(web: bool, address: str | None, has_other_output: bool) -> "SourceUrl | None":
    """Return where to serve the page, or None. Port 0 stands for the usual port, or else any free one."""
    if not (web or address):
        return None
    if has_other_output:
        raise InputError("Give --web without --json or --dashboard.")
    from onboard.files.installation_keys import web_address
    from onboard.files.url import SourceUrl

    try:
        return web_address(address) if address else SourceUrl("http", "127.0.0.1", 0)
    except ValueError as error:
        raise InputError(f"--web-address {error}") from None


def _show_on_web(player: "Player", url: "SourceUrl") -> None:
    from onboard.web.server import WebServer

    key = secrets.token_urlsafe(9)
    try:
        server = WebServer(player.server, replace(url, port=url.port or WEB_PORT), key)
    except InputError:
        if url.port:
            raise
        server = WebServer(player.server, url, key)
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with closing(server), suppress(KeyboardInterrupt):
        address = replace(url, port=server.port)
        output.say(f"To watch, open {address}/")
        output.say(f"To acknowledge, make entries and pause too, open {address}/#key={key}")
        output.say("Ctrl-C stops it.")
        player.wait()


def _play(
    inputs: Sequence["ReplayInput"],
    log_path: Path | None,
    as_json: bool,
    dashboard: bool,
    speed: float | None,
    web: "SourceUrl | None",
) -> None:
    from onboard.logbook.writer import LogWriter
    from onboard.service.playback.player import playing
    from onboard.service.playback.replay import replay

    with closing(LogWriter(log_path)) if log_path else nullcontext() as log:
        if speed and (dashboard or web):
            with playing(inputs, speed, log) as player:
                if web:
                    _show_on_web(player, web)
                else:
                    show_dashboard(player.server.address)
        else:
            for snapshot in replay(inputs, log, speed):
                latest = snapshot.model_dump(mode="json")
                if as_json:
                    output.say_json(latest)
                else:
                    output.say(output.brief(latest))
            if not as_json:
                output.say("\n" + output.summary(latest))
    if log and (problem := log.problem or log.lost):
        raise InputError(f"{log_path}: the log is not complete ({problem}). Make room, and replay again.")
    if log_path:
        output.wrote(log_path)
        output.guide(f"For its report: onboard report {shlex.quote(str(log_path))} --output report.html")
