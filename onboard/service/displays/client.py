"""A display's end of the daemon's socket."""

import json
import os
import socket
import tempfile
from pathlib import Path
from typing import Any

from onboard.errors import InputError
from onboard.service.displays import protocol
from onboard.service.displays.protocol import Kind

SYSTEM_SOCKET = Path("/run/onboard/onboard.sock")


def default_socket() -> Path:
    """Return the path of the installed service's socket if it exists, or else a path for this user."""
    if SYSTEM_SOCKET.exists():
        return SYSTEM_SOCKET
    folder = os.environ.get("XDG_RUNTIME_DIR") or tempfile.gettempdir()
    return Path(folder) / f"onboard-{os.getuid() if hasattr(os, 'getuid') else 'user'}.sock"


def is_repeater(address: Path | str) -> bool:
    return "://" in str(address)


def connect(address: Path | str, timeout: float) -> socket.socket:
    """Connect to a socket's path, or to a repeater at `tcp://host:port`."""
    if is_repeater(address):
        from onboard.files.url import parse_url

        if not str(address).lower().startswith("tcp://"):
            raise InputError(f"{address}: give a socket's path, or a repeater as tcp://host:port.")
        url = parse_url(str(address))
        return socket.create_connection((url.address, url.port), timeout)
    if not hasattr(socket, "AF_UNIX"):
        raise InputError("No daemon can run on this system. Give its repeater, as --socket tcp://host:port.")
    connection = socket.socket(socket.AF_UNIX, socket.SOCK_STREAM)
    connection.settimeout(timeout)
    try:
        connection.connect(str(address))
    except OSError:
        connection.close()
        raise
    return connection


class Client:
    """One connection to a daemon.

    After connecting, a failure raises OSError, which is a TimeoutError if the daemon is silent.
    """

    def __init__(self, address: Path | str, timeout: float = 2.5) -> None:
        try:
            self._socket = connect(address, timeout)
        except OSError as error:
            if is_repeater(address):
                fix = "Check the network, and `repeater` in its installation file."
            elif isinstance(error, PermissionError):
                fix = "Ask to be added to the group that owns it."
            else:
                fix = "Start one with `onboard run`, or give its socket with --socket."
            raise InputError(
                f"{address}: no daemon answers here ({error.strerror or error}). {fix}"
            ) from None
        self._lines = self._socket.makefile("rb")

    def receive(self) -> dict[str, Any]:
        """Wait for the next message, and return it."""
        line = self._lines.readline(protocol.LONGEST_MESSAGE)
        if not line.endswith(b"\n"):
            raise ConnectionResetError("the daemon closed the connection")
        try:
            return protocol.decode(line)
        except ValueError:
            raise ConnectionError("what answers is not an Onboard daemon") from None

    def receive_next(self, key: str) -> Any:
        """Return the content of the next message of one kind, and ignore the messages before it."""
        while key not in (message := self.receive()):
            pass
        return message[key]

    def send(self, command: dict[str, Any]) -> None:
        self._socket.sendall(protocol.encode(Kind.COMMAND, json.dumps(command)))

    def close(self) -> None:
        self._lines.close()
        self._socket.close()
