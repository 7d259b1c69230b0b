"""A serial, TCP or UDP link, kept up by its own thread for as long as the program runs."""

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
LONGEST_RETRY = 3.0
_HELD = 1.0
_FLOOD_SHOWN = 10.0
"""Seconds."""

Deliver: TypeAlias = Callable[[str, list[str]], None]
State: TypeAlias = Literal["connecting", "connected", "retrying"]


class Status(NamedTuple):
    state: State
    problem: str | None = None
    """The address, the cause and the mend. A connected link has one while it is flooded."""


def retry_pauses() -> Iterator[float]:
    """Seconds between attempts."""
    pause = FIRST_RETRY
    while True:
        yield pause
        pause = min(2 * pause, LONGEST_RETRY)


class LiveSource:
    """Calls `deliver(source name, lines)` from its thread. Loggers' stamps are taken off the lines.

    Without `deliver` the link is an output: what arrives is discarded, and a UDP address is sent to.
    """

    def __init__(self, name: str, url: SourceUrl, deliver: Deliver | None) -> None:
        self.name = name
        self.url = url
        self.status = Status("connecting")
        """Replaced whole, so that another thread never sees a state with the wrong cause."""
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
        """Why what is sent does not arrive, although the link is connected."""
        link = self._link
        cause = link.refusal if isinstance(link, CheckedLink) else None
        return cause and f"{self.url}: {cause}"

    @property
    def dropped(self) -> int:
        """Lines lost to the rate limit."""
        return self._senders.dropped

    @property
    def unsent(self) -> int:
        """Sentences given to `send` while the link was down or stuck."""
        return self._outbox.unsent

    def open(self, required: Iterable[str] = ("serial", "udp")) -> None:
        """Try once, before `start`. Failure raises InputError if the link's scheme is `required`.

        Otherwise it shows in `status`, and the thread keeps trying. A TCP peer often boots later than we do.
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
        """Send one sentence, from any thread. Never blocks or raises; dropped if the link is down."""
        self._outbox.put(text)
        # The link's own thread meets the same fault, and reconnects.
        with suppress(OSError):
            self._outbox.drain()

    def stop(self) -> None:
        """Deliver what is left and release the port."""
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
            # Any fault at all: a dead thread would go on showing "connected".
            except Exception as error:
                self._lose(error)
            # A peer that accepts and hangs up at once must not be hammered either.
            if time.monotonic() - began > _HELD:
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
    """A link to `send` on: the source that already holds this port or connection, or a new, unopened one."""
    sharing = (source for source in sources if source.url == url and url.scheme != "udp")
    return next(sharing, None) or LiveSource(name, url, None)
