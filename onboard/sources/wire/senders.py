"""Keeps the senders on one link apart, names them, and limits how much each may send."""

from dataclasses import dataclass, field
from itertools import groupby

from onboard.nmea.framing import Framer
from onboard.sources.recorded.stamps import split_line

MOST_SENDERS = 32
"""The most sender names on one link. Any further senders share the name `name@others`."""
LINES_PER_SECOND = 2000
"""The steady rate allowed to each sender. A line counts once more for each full 128 characters."""
BURST_LINES = 50_000
"""The most lines that each sender may send in one burst."""
QUIET = 2.0
"""Seconds after which a datagram's unfinished line is taken as ended."""

_MOST_SOCKETS = 256
_Address = tuple[str, int]


@dataclass(slots=True)
class Allowance:
    """A token bucket that limits one sender's rate of lines."""

    time: float
    left: float = BURST_LINES

    def admit(self, texts: list[str], now: float) -> list[str]:
        self.left = min(BURST_LINES, self.left + (now - self.time) * LINES_PER_SECOND)
        self.time = now
        for count, text in enumerate(texts):
            cost = 1 + len(text) // 128
            if cost > self.left:
                return texts[:count]
            self.left -= cost
        return texts


@dataclass(slots=True)
class _Socket:
    heard: float
    name: str
    framer: Framer = field(default_factory=Framer)
    datagrams: int = 0


class Senders:
    """Splits each sender's bytes into lines, and gives each sender a name.

    Bytes are kept apart by host and port. Names go by host only, so a device keeps its name when it restarts,
    and a gateway that opens a new port for each datagram is one sender. A port gets its own name, such as
    `name@host#2`, only if it keeps sending while another port of the same host does too.
    """

    def __init__(self, name: str) -> None:
        self.dropped = 0
        self._name = name
        self._sockets: dict[_Address | None, _Socket] = {}
        self._allowances: dict[str, Allowance] = {}

    def feed(self, address: _Address | None, data: bytes, now: float) -> list[tuple[str, list[str]]]:
        """Take bytes from one address, and return pairs of a source name and its completed lines."""
        batches = []
        if address not in self._sockets:
            if len(self._sockets) >= _MOST_SOCKETS:
                batches += self._forget(min(self._sockets, key=lambda key: self._sockets[key].heard), now)
            self._sockets[address] = _Socket(now, f"{self._name}@{address[0]}" if address else self._name)
        sender = self._sockets[address]
        if address and sender.datagrams and "#" not in sender.name.removeprefix(self._name):
            self._name_apart(sender)
        sender.heard = now
        sender.datagrams += 1
        return batches + self._admit(sender, sender.framer.feed(data), now)

    def flush(self, now: float, quiet: float = 0.0) -> list[tuple[str, list[str]]]:
        """Return the unfinished lines of senders that have been silent for `quiet` seconds."""
        idle = [sender for sender in self._sockets.values() if now - sender.heard >= quiet]
        return [batch for sender in idle for batch in self._admit(sender, sender.framer.flush(), now)]

    def _name_apart(self, sender: _Socket) -> None:
        """Give `sender` its own name if it is a second device on its host.

        This is called when `sender` sends again. It is a second device if an older port with the same name
        has sent since `sender` last did.
        """
        for other in self._sockets.values():
            if other is sender:
                return
            if other.name == sender.name and other.heard > sender.heard:
                taken = {each.name for each in self._sockets.values() if sender.heard - each.heard < 10}
                names = (f"{other.name}#{number}" for number in range(2, _MOST_SOCKETS + 2))
                sender.name = next(name for name in names if name not in taken)
                return

    def _forget(self, address: _Address | None, now: float) -> list[tuple[str, list[str]]]:
        sender = self._sockets.pop(address)
        return self._admit(sender, sender.framer.flush(), now)

    def _admit(self, sender: _Socket, lines: list[str], now: float) -> list[tuple[str, list[str]]]:
        entries = (entry for entry in map(split_line, lines) if entry[1])
        return [
            batch
            # A bare number in front of a line may be only a line counter, so it is not used as a label.
            for label, group in groupby(entries, lambda entry: "" if entry[2].isdigit() else entry[2])
            for batch in self._within_allowance(
                f"{sender.name}@{label}" if label else sender.name, [text for _, text, _ in group], now
            )
        ]

    def _within_allowance(self, name: str, texts: list[str], now: float) -> list[tuple[str, list[str]]]:
        if name not in self._allowances and len(self._allowances) >= MOST_SENDERS:
            name = f"{self._name}@others"
        if name not in self._allowances:
            self._allowances[name] = Allowance(now)
        admitted = self._allowances[name].admit(texts, now)
        self.dropped += len(texts) - len(admitted)
        return [(name, admitted)] if admitted else []
