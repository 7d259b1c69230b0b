"""Simulated lines sent out as a ship's sensors would send them: to a port, a socket or a file."""

import gzip
import os
import socket
import time as clock
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from onboard.errors import InputError
from onboard.files.url import SourceUrl, parse_url
from onboard.logbook.reader import is_database
from onboard.nmea.encode import DRILL
from onboard.readings import Line
from onboard.service.playback.replay import Pace
from onboard.sources.wire.links import open_link
from onboard.units import iso_time

Send = Callable[[bytes], object]
Tell = Callable[[str], None]
NEW_PORT = "pty"


def is_live(target: str) -> bool:
    return target == NEW_PORT or "://" in target


def write_recording(lines: Iterable[Line], path: Path) -> None:
    """Write each line to a file, after its ISO time stamp. The file is gzipped if its name ends in .gz."""
    if is_database(path):
        raise InputError(f"{path}: this is a database, and would be lost. Give another file.")
    try:
        with gzip.open(path, "wb") if path.suffix == ".gz" else path.open("wb") as file:
            for line in lines:
                file.write(f"{iso_time(line.time, True)} {line.text}\n".encode("latin-1"))
    except OSError as error:
        raise InputError(f"{path}: cannot write here ({error.strerror}). Give another file.") from None


def send_live(lines: Iterable[Line], target: str, speed: float, tell: Tell) -> None:
    """Send lines at `speed` times real time. As on a real cable, they are lost if nothing reads them."""
    pace, second = Pace(speed), None
    with _new_port(tell) if target == NEW_PORT else _opened(parse_url(target), tell) as send:
        for line in lines:
            clock.sleep(pace.delay(line.time))
            marked = f"{line.text}\r\n" + f"{DRILL}\r\n" * (int(line.time) != second)
            second = int(line.time)
            try:
                send(marked.encode("latin-1"))
            except BlockingIOError:
                continue
            except OSError as error:
                raise InputError(f"{target}: the link was lost ({error.strerror or error}).") from None


@contextmanager
def _new_port(tell: Tell) -> Iterator[Send]:
    try:
        import pty
        import tty
    except ImportError:
        raise InputError(
            "This system has no pseudo-terminals. Send to udp://127.0.0.1:10110 instead."
        ) from None
    ours, theirs = pty.openpty()
    try:
        tty.setraw(theirs)
        os.set_blocking(ours, False)
        tell(f"Sending on serial://{os.ttyname(theirs)}")
        yield lambda data: os.write(ours, data)
    finally:
        os.close(ours)
        os.close(theirs)


@contextmanager
def _opened(url: SourceUrl, tell: Tell) -> Iterator[Send]:
    if url.is_signal_k:
        raise InputError(f"{url}: a drill sends NMEA 0183. Give a serial, TCP or UDP address.")
    try:
        link = open_link(url, outgoing=True)
    except OSError as error:
        if not isinstance(error.__cause__, ConnectionRefusedError):
            raise InputError(f"cannot open {url}: {error}") from None
        with _served(url, tell) as send:
            yield send
    else:
        with closing(link):
            tell(f"Sending to {url}")
            yield link.write


@contextmanager
def _served(url: SourceUrl, tell: Tell) -> Iterator[Send]:
    """Act as the sensor's TCP server, and yield a function that sends to every client.

    A daemon connects to its sources, so the drill must listen if nothing else does.
    """
    try:
        family = socket.AF_INET6 if ":" in url.address else socket.AF_INET
        listener = socket.create_server((url.address, url.port), family=family)
    except OSError:
        raise InputError(f"cannot open {url}: nothing listens there. Start the receiver first.") from None
    tell(f"Nothing listens at {url}, so the drill does. It starts when a daemon connects.")
    with listener:
        clients = [listener.accept()[0]]
        listener.setblocking(False)

        def send(data: bytes) -> None:
            with suppress(BlockingIOError):
                clients.append(listener.accept()[0])
            for client in clients.copy():
                try:
                    client.setblocking(False)
                    client.send(data)
                except OSError:
                    clients.remove(client)
                    client.close()

        try:
            yield send
        finally:
            for client in clients:
                client.close()
