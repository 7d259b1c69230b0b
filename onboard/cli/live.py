"""`run`, `dashboard` and `status`: the daemon and its clients."""

import shlex
import signal
import socket as sockets
import sys
from contextlib import AbstractContextManager, closing, nullcontext
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from onboard.cli import output
from onboard.cli.options import Config, Json, Log, OptionalShip, Socket
from onboard.errors import InputError
from onboard.service.displays.client import Client, default_socket
from onboard.service.displays.protocol import Kind

if TYPE_CHECKING:
    from onboard.files.installation import Installation
    from onboard.service.displays.server import Server

SOURCE_HELP = "serial:///dev/ttyUSB0?baud=4800, tcp://host:port, udp://address:port or ws://host:port."
ADDRESS_HELP = "The daemon's socket, or tcp://host:port for its repeater."

Address = Annotated[str | None, typer.Option("--socket", metavar="PATH", help=ADDRESS_HELP)]


def run(
    config: Config = None,
    ship: OptionalShip = None,
    source: Annotated[list[str] | None, typer.Option(metavar="URL", help=SOURCE_HELP)] = None,
    log: Log = None,
    socket: Socket = None,
    more_sources: Annotated[list[str] | None, typer.Argument(hidden=True, metavar="")] = None,
) -> None:
    """Read the sensors, advise, and keep the log. This is the daemon."""
    if not hasattr(sockets, "AF_UNIX"):
        raise InputError(
            "The daemon needs Linux or another Unix. Here, `dashboard` can repeat one's display."
        )
    from onboard.files.installation import installation_from_options, load_installation
    from onboard.service.live.daemon import Daemon

    urls = [*(source or ()), *(more_sources or ())]
    if config and not (ship or urls or log):
        installation = load_installation(config)
    elif ship and urls and log and not config:
        installation = installation_from_options(ship, urls, log)
    else:
        raise InputError(
            "Give either --config FILE, or all of --ship, --source and --log. "
            "`onboard init` writes the files for your ship."
        )
    path = socket or installation.socket or default_socket()
    daemon = Daemon(installation, path, bool(config))
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda *_: setattr(daemon, "stopping", True))
    # A thread that returns from reading the disk or a port waits at most this long for a job's thread.
    sys.setswitchinterval(0.001)
    daemon.run(lambda: _greet(installation, path), lambda server: _web_page(installation, server))


def _web_page(installation: "Installation", displays: "Server") -> AbstractContextManager[object]:
    if installation.web is None:
        return nullcontext()
    from onboard.web.server import WebServer

    return closing(WebServer(displays, installation.web, installation.web_key, patient=True))


def _greet(installation: "Installation", socket: Path) -> None:
    option = "" if socket == default_socket() else f" --socket {shlex.quote(str(socket))}"
    output.guide(f"Running, and logging to {installation.log}. Ctrl-C stops it.")
    output.guide(f"To see the advice, in another terminal: onboard dashboard{option}")
    if installation.web:
        output.guide(f"The web page is at {installation.web}/")


def dashboard(
    socket: Address = None,
    wait: Annotated[bool, typer.Option("--wait", help="Open although no daemon answers yet.")] = False,
) -> None:
    """Show the bridge display of a running daemon."""
    address = socket or default_socket()
    if not wait:
        Client(address).close()
    show_dashboard(address)


def show_dashboard(socket: Path | str) -> None:
    if not (sys.stdin.isatty() and sys.stdout.isatty()):
        raise InputError(
            "The dashboard needs a terminal. For a program to read, use --json or `onboard status`."
        )
    from onboard.dashboard.app import run_dashboard

    run_dashboard(socket)


def status(socket: Address = None, as_json: Json = False) -> None:
    """Print a running daemon's latest snapshot."""
    path = socket or default_socket()
    try:
        with closing(Client(path, timeout=10)) as client:
            snapshot = client.receive_next(Kind.SNAPSHOT)
    except OSError as error:
        raise InputError(f"{path}: the daemon does not answer ({error}). Restart it.") from None
    if as_json:
        output.say_json(snapshot)
    else:
        output.say(output.summary(snapshot))
