"""The daemon's end of the displays' sockets."""

import logging
import os
import socket
import struct
import threading
from collections.abc import Callable, Mapping
from contextlib import suppress
from pathlib import Path

from onboard.commands import Command
from onboard.engine.details import Details
from onboard.errors import InputError, UnconfirmedEntry
from onboard.files.url import SourceUrl
from onboard.service.displays import protocol
from onboard.service.displays.controls import NOT_A_REPLAY, Control
from onboard.service.displays.listeners import listen_locally, listen_on_network, peer_user
from onboard.service.displays.protocol import Kind, Refusal
from onboard.snapshot import ChartView, Snapshot

MOST_CLIENTS = 32
"""The most clients on each listening socket.

Each has its own count, so that repeaters cannot use up the places of the bridge's displays.
"""
STUCK_AFTER = 10
"""Seconds after which a client is disconnected, if its buffer is full and it reads nothing."""
BUFFER = 16_384
"""The size of each client's send buffer, in bytes."""
_SEND_TIMEOUT = struct.pack("L", 1000 * STUCK_AFTER) if os.name == "nt" else struct.pack("ll", STUCK_AFTER, 0)
RETRY = 3.0
"""Seconds between attempts to open the repeaters' address."""
READ_ONLY = "This is a repeater, and takes no commands. Use the display on the bridge."

Follower = Callable[[Mapping[Kind, bytes]], None]

_log = logging.getLogger(__name__)


class Server:
    """Sends messages to the displays, and receives their requests.

    Each client has its own threads and is sent only the latest messages, so a slow client delays no other.
    """

    def __init__(
        self,
        path: Path | None,
        obey: Callable[[Command], None],
        repeat_after: float | None = None,
        steer: Callable[[Control], None] | None = None,
    ) -> None:
        """Start to listen at `path`, or on the loopback address if `path` is None.

        The loopback is for a replay on a system with no Unix sockets. `obey` is called with each command, and
        `steer` with each control. Without `steer`, controls are refused.

        With `repeat_after`, the snapshot is sent again after that many idle seconds. A live daemon must not
        use this, because its silence is how a display knows that it has hung.
        """
        self._path = path
        self._obey = obey
        self._steer = steer
        self._repeat_after = repeat_after
        self.repeats = repeat_after is not None
        self._follower: Follower | None = None
        self._changed = threading.Condition()
        self._latest: dict[Kind, bytes] = {}
        self._chart: ChartView | None = None
        self._details: Details | None = None
        self._closed = threading.Event()
        self._open: set[socket.socket] = set()
        listener = listen_locally(path) if path else socket.create_server(("127.0.0.1", 0))
        self.address = path or f"tcp://127.0.0.1:{listener.getsockname()[1]}"
        self._serve(listener, local=True)

    def open_repeater(self, url: SourceUrl, patient: bool = False) -> None:
        """Listen for read-only displays. If `patient`, keep trying an address that cannot be opened yet."""

        def keep_trying() -> None:
            while not self._closed.wait(RETRY):
                with suppress(InputError):
                    self._serve(listen_on_network(url), local=False)
                    return

        try:
            self._serve(listen_on_network(url), local=False)
        except InputError as error:
            if not patient:
                raise
            _log.warning("%s Onboard keeps trying.", error)
            threading.Thread(target=keep_trying, daemon=True).start()

    def follow(self, follower: Follower | None) -> None:
        """Give a display in this process the latest line of each kind, now and at each change.

        It is called on the sender's thread, and must return at once. When the server closes, it is given no
        lines. None ends the calls.
        """
        with self._changed:
            self._follower = follower
            if follower:
                follower(self._latest)

    def publish(self, snapshot: Snapshot, chart: ChartView | None) -> None:
        news = {Kind.SNAPSHOT: snapshot.model_dump_json()}
        if chart is not self._chart or not self._latest:
            news[Kind.CHART] = chart.model_dump_json() if chart else "null"
            self._chart = chart
        self.send(news)

    def publish_details(self, details: Details) -> None:
        if details is not self._details:
            self._details = details
            self.send({Kind.DETAILS: details.model_dump_json()})

    def send(self, news: Mapping[Kind, str]) -> None:
        """Send messages, given as JSON by kind, to all clients.

        The snapshot goes last, so that a display can draw when it arrives.
        """
        messages = {key: protocol.encode(key, content) for key, content in news.items()}
        with self._changed:
            self._latest = dict(
                sorted((self._latest | messages).items(), key=lambda item: item[0] == Kind.SNAPSHOT)
            )
            self._changed.notify_all()
            if self._follower:
                self._follower(self._latest)

    def carry_out(self, asked: Command | Control, origin: str | None) -> Refusal | None:
        """Carry out one request, and wait for it. Return the reason if it is refused, and otherwise None."""
        try:
            if not isinstance(asked, Control):
                self._obey(asked.model_copy(update={"by": origin and origin[:100]}))
            elif self._steer:
                self._steer(asked)
            else:
                return Refusal(NOT_A_REPLAY)
        except InputError as error:
            return Refusal(str(error), needs_confirmation=isinstance(error, UnconfirmedEntry))
        return None

    def close(self) -> None:
        self._closed.set()
        if follower := self._follower:
            follower({})
        with suppress(OSError):
            if self._path:
                self._path.unlink()
        for connection in self._open.copy():
            self._drop(connection)

    def _serve(self, listener: socket.socket, local: bool) -> None:
        self._open.add(listener)
        threading.Thread(target=self._accept, args=(listener, local), daemon=True).start()

    def _accept(self, listener: socket.socket, local: bool) -> None:
        slots = threading.Semaphore(MOST_CLIENTS)
        with listener:
            while not self._closed.is_set():
                try:
                    client, _ = listener.accept()
                except OSError:  # The process is out of file handles, or the listener was closed.
                    self._closed.wait(0.5)
                    continue
                if slots.acquire(blocking=False):
                    threading.Thread(target=self._attend, args=(client, local, slots), daemon=True).start()
                else:
                    client.close()

    def _attend(self, client: socket.socket, local: bool, slots: threading.Semaphore) -> None:
        sending = threading.Lock()
        news = threading.Thread(target=self._send_news, args=(client, sending), daemon=True)
        self._open.add(client)
        try:
            with suppress(OSError), client.makefile("rb") as lines:
                client.setsockopt(socket.SOL_SOCKET, socket.SO_SNDBUF, BUFFER)
                client.setsockopt(socket.SOL_SOCKET, socket.SO_SNDTIMEO, _SEND_TIMEOUT)
                user = peer_user(client) if local else None
                news.start()
                longest = protocol.LONGEST_LOCAL_REQUEST if local else protocol.LONGEST_REQUEST
                while 0 < len(line := lines.readline(longest + 1)) <= longest:
                    refusal = self._refusal(line, user) if local else Refusal(READ_ONLY)
                    try:
                        with sending:
                            client.sendall(protocol.encode_reply(refusal))
                    except OSError:
                        # The client has gone, but the requests that it sent are still carried out.
                        self._drop(client)
                    if refusal:  # Wait, so that a stream of bad requests takes little processor time.
                        self._closed.wait(0.05)
        finally:
            self._drop(client)
            if news.is_alive():
                news.join()
            client.close()
            slots.release()

    def _send_news(self, client: socket.socket, sending: threading.Lock) -> None:
        sent: dict[Kind, bytes] = {}

        def has_news() -> bool:
            return bool(self._latest and self._latest is not sent) or client not in self._open

        with suppress(OSError):
            while True:
                with self._changed:
                    self._changed.wait_for(has_news, self._repeat_after)
                    latest = self._latest
                if client not in self._open:
                    return
                with sending:
                    for key, message in latest.items():
                        if key == Kind.SNAPSHOT or message is not sent.get(key):
                            client.sendall(message)
                sent = latest
        self._drop(client)

    def _refusal(self, line: bytes, user: str | None) -> Refusal | None:
        try:
            asked = protocol.decode_request(line)
        except ValueError as error:
            return Refusal(str(error))
        return self.carry_out(asked, user)

    def _drop(self, connection: socket.socket) -> None:
        """Shut a socket down, which wakes the threads that use it. The thread that owns it then closes it."""
        with self._changed:
            self._open.discard(connection)
            self._changed.notify_all()
        with suppress(OSError):
            connection.shutdown(socket.SHUT_RDWR)
