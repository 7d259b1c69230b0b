"""Keeps a live link connected and reads it, on its own thread, for as long as the program runs."""

import threading
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from typing import Literal, NamedTuple, TypeAlias

from onboard.errors import InputError
from onboard.files.url import SourceUrl
from onboard.sources.wire.links import CONNECT_TIMEOUT, READ_TIMEOUT, CheckedLink, Link, open_link
from onboard.sources.wire.outbox import Outbox
from onboard.sources.wire.senders import LINES_PER_SECOND, QUIET, Senders

FIRST_RETRY = 0.1
"""Seconds before the first attempt to reconnect. The pause doubles after each failure."""
LONGEST_RETRY = 3.0
"""The longest pause between attempts to reconnect, in seconds."""
_STABLE_AFTER = 1.0
"""A connection that lasted this many seconds resets the pause between attempts."""
_FLOOD_SHOWN = 10.0
"""Seconds for which the status still reports too many lines, after the last one was dropped."""

Deliver: TypeAlias = Callable[[str, list[str]], None]
State: TypeAlias = Literal["connecting", "connected", "retrying"]


class Status(NamedTuple):
    state: State
    problem: str | None = None
    """The address, the cause and the fix. A connected link has a problem while it is over the rate limit."""


def retry_pauses() -> Iterator[float]:
    """Yield the seconds to wait before each attempt to reconnect."""
    pause = FIRST_RETRY
    while True:
        yield pause
        pause = min(2 * pause, LONGEST_RETRY)


class LiveSource:
    """Reads a link on its own thread, and calls `deliver(source name, lines)` from that thread.

    Loggers' stamps are removed from the lines. If `deliver` is None, the link is an output: anything that
    arrives is discarded, and a UDP address is a destination instead of a port to listen on.
    """

    def __init__(self, name: str, url: SourceUrl, deliver: Deliver | None) -> None:
        self.name = name
        self.url = url
        self.status = Status("connecting")
        """The link's status. It is replaced whole, so no thread sees a state with the wrong cause."""
        self._deliver = deliver
        self._senders = Senders(name)
        self._outbox = Outbox()
        self._link: Link | None = None
        self._stopping = threading.Event()
        self._thread = threading.Thread(target=self._run, name=f"source {name}", daemon=True)

    @property
    def state(self) -> State:
        return self.status.state

    @property
    def problem(self) -> str | None:
        return self.status.problem

    @property
    def refusal(self) -> str | None:
        """The reason why sent sentences do not arrive although the link is connected, or None."""
        link = self._link
        cause = link.refusal if isinstance(link, CheckedLink) else None
        return cause and f"{self.url}: {cause}"

    @property
    def dropped(self) -> int:
        """The number of lines dropped because of the rate limit."""
        return self._senders.dropped

    @property
    def unsent(self) -> int:
        """The number of sentences given to `send` that were lost because the link was down or blocked."""
        return self._outbox.unsent

    def open(self, required: Iterable[str] = ("serial", "udp")) -> None:
        """Try once to connect, before `start`. Failure raises InputError if the scheme is in `required`.

        Otherwise the failure shows in `status`, and the thread keeps trying. A TCP peer often starts later
        than Onboard does.
        """
        try:
            self._connect()
        except OSError as error:
            if self.url.scheme in required:
                raise InputError(f"cannot open {self.url}: {error}") from error
            self._lose(error)

    def start(self) -> None:
        self._thread.start()

    def send(self, text: str) -> None:
        """Send one sentence, from any thread. This never blocks or raises: a link that is down drops it."""
        self._outbox.put(text)
        # The link's own thread meets the same fault, and reconnects.
        with suppress(OSError):
            self._outbox.drain()

    def stop(self) -> None:
        """Deliver any remaining lines and release the port."""
        self._stopping.set()
        if self._thread.is_alive():
            self._thread.join(CONNECT_TIMEOUT + 1)
        else:
            self._close()

    def _connect(self) -> Link:
        if self._link is None:
            self._link = open_link(self.url, outgoing=self._deliver is None)
            if self.url.scheme != "udp" or self._deliver is None:
                self._outbox.attach(self._link)
            self.status = Status("connected")
        return self._link

    def _lose(self, error: Exception) -> None:
        cause = (error.strerror or error) if isinstance(error, OSError) else f"program fault ({error!r})"
        self.status = Status("retrying", f"{self.url}: {cause}")

    def _run(self) -> None:
        pauses = retry_pauses()
        while not self._stopping.is_set():
            began = float("inf")
            try:
                link = self._connect()
                began = time.monotonic()
                try:
                    self._read(link)
                finally:
                    self._close()
                    # Half a line from before the break must not be joined to what comes after it.
                    self._pass_on(self._senders.flush(time.monotonic()))
            # Catch every exception, because a dead thread would go on showing "connected".
            except Exception as error:
                self._lose(error)
            # Keep the pauses growing if the peer accepts the connection and then closes it at once.
            if time.monotonic() - began > _STABLE_AFTER:
                pauses = retry_pauses()
            self._stopping.wait(next(pauses))
        self._close()

    def _read(self, link: Link) -> None:
        checked = flooded = time.monotonic()
        dropped = self.dropped
        while not self._stopping.is_set():
            self._outbox.drain()
            with suppress(TimeoutError):
                sender, data = link.read()
                self._pass_on(self._senders.feed(sender, data, time.monotonic()))
            now = time.monotonic()
            if self.dropped > dropped:
                dropped, flooded = self.dropped, now
                flood = f"{self.url}: over {LINES_PER_SECOND} lines a second; {dropped} dropped"
                self.status = Status("connected", flood)
                # Reading a stream more slowly holds its sender back. On UDP it would starve the others.
                if self.url.scheme != "udp":
                    self._stopping.wait(READ_TIMEOUT)
            elif self.problem and now - flooded > _FLOOD_SHOWN:
                self.status = Status("connected")
            if self.url.scheme == "udp" and now - checked > READ_TIMEOUT:
                checked = now
                self._pass_on(self._senders.flush(now, QUIET))

    def _pass_on(self, batches: list[tuple[str, list[str]]]) -> None:
        if self._deliver:
            for name, texts in batches:
                self._deliver(name, texts)

    def _close(self) -> None:
        self._outbox.attach(None)
        link, self._link = self._link, None
        if link:
            with suppress(OSError):
                link.close()


def output_link(name: str, url: SourceUrl, sources: Iterable[LiveSource] = ()) -> LiveSource:
    """Return a link to `send` on: the source that has this port or connection, or a new, unopened link."""
    sharing = (source for source in sources if source.url == url and url.scheme != "udp")
    return next(sharing, None) or LiveSource(name, url, None)
