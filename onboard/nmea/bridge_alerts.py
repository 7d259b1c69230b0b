"""Sentences to and from a bridge's alert system, modelled on IEC 61162-1 and MSC.302(87).

Outgoing sentences have no line end. A counter may be passed in at any size: it is wrapped into its field's
range.
"""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Literal, TypeAlias

from onboard.nmea.encode import sentence
from onboard.nmea.fields import checksum_holds

TALKER = "U0"
"""Onboard's talker identifier, one of those that the standard leaves for users to assign."""
MAKER = "ONB"
"""The manufacturer code that marks alert numbers as Onboard's own. It is not a registered code."""
LONGEST_TITLE = 16
_LONGEST_BODY = 82 - len("$*hh\r\n")

Priority: TypeAlias = Literal["emergency", "alarm", "warning", "caution"]
State: TypeAlias = Literal["unacknowledged", "silenced", "acknowledged", "rectified", "normal"]
Action: TypeAlias = Literal["acknowledge", "repeat", "silence", "transfer"]

_PRIORITIES = {"emergency": "E", "alarm": "A", "warning": "W", "caution": "C"}
_STATES = {"unacknowledged": "V", "silenced": "S", "acknowledged": "A", "rectified": "U", "normal": "N"}
_ACTIONS: dict[str, Action] = {"A": "acknowledge", "Q": "repeat", "S": "silence", "O": "transfer"}
_RESERVED = "$*,!\\^~"
_PLAIN = str.maketrans({"–": "-", "—": "-", "−": "-", "‘": "'", "’": "'", "“": '"', "”": '"'})
_ACN = re.compile(r"[A-Z][A-Z0-9]ACN,[\d.]*,(\w{0,3}),(\d{1,7}),(\d{0,6}),([AQSO]),C", re.ASCII)


@dataclass(frozen=True, slots=True)
class BridgeAlert:
    id: int
    """A maker's own alerts are numbered from 10000 to 9999999."""
    instance: int
    revision: int
    """A counter that starts at 1 and rises by one at each change of the alert."""
    priority: Priority
    state: State
    title: str
    text: str = ""
    time: float | None = None
    """The time of the alert's latest change, in Unix seconds."""
    category: Literal["A", "B", "C"] = "B"
    """A category B alert may be acknowledged from the alert system; category A only at our own display."""
    escalation: int = 0

    def __post_init__(self) -> None:
        if not (0 < self.id <= 9_999_999 and 0 <= self.instance <= 999_999):
            raise ValueError(f"alert {self.id}, instance {self.instance} does not fit the sentences' fields")


@dataclass(frozen=True, slots=True)
class AlertCommand:
    """A command from the alert system, sent as an ACN sentence. An id or instance of 0 means all."""

    action: Action
    id: int
    instance: int | None
    maker: str = MAKER

    def names(self, alert: BridgeAlert) -> bool:
        """Return whether the command applies to this alert.

        A command for all alerts (id 0) can only repeat or silence them. It cannot acknowledge them.
        """
        if self.id == 0:
            return self.action in ("repeat", "silence") and self.maker in ("", MAKER)
        return (self.maker, self.id) == (MAKER, alert.id) and self.instance in (None, 0, alert.instance)


def alf(alert: BridgeAlert, sequence: int) -> list[str]:
    """Return an alert's ALF sentences: one with its title, and a second with its text if it has any.

    ALF allows no third sentence, so a long text is shortened.
    """
    # A caution is never acknowledged: it is either active or gone.
    active_caution = alert.priority == "caution" and alert.state not in ("normal", "rectified")
    state = _STATES[alert.state] if alert.priority != "caution" else "A" if active_caution else "N"
    status = f"{_clock(alert.time)},{alert.category},{_PRIORITIES[alert.priority]},{state}"
    parts = [(status, alert.title[:LONGEST_TITLE])] + [(",,,", alert.text)] * bool(alert.text)
    escalation = alert.escalation and (alert.escalation - 1) % 9 + 1
    sentences = []
    for number, (fields, words) in enumerate(parts, start=1):
        head = f"{TALKER}ALF,{len(parts)},{number},{sequence % 10},{fields},{_entry(alert)},{escalation},"
        sentences.append(sentence(head + _fitted(words, _LONGEST_BODY - len(head))))
    return sentences


def alc(alerts: Iterable[BridgeAlert], sequence: int) -> list[str]:
    """Return the ALC sentences that list all alerts not in the normal state. An empty list takes one."""
    room = _LONGEST_BODY - len(f"{TALKER}ALC,01,01,00,0")
    groups: list[list[str]] = [[]]
    for entry in (f",{_entry(alert)}" for alert in alerts if alert.state != "normal"):
        if sum(map(len, groups[-1])) + len(entry) > room:
            groups.append([])
        groups[-1].append(entry)
    del groups[99:]
    return [
        sentence(f"{TALKER}ALC,{len(groups):02},{number:02},{sequence % 100:02},{len(group)}{''.join(group)}")
        for number, group in enumerate(groups, start=1)
    ]


def hbt(interval: float, sequence: int, working: bool = True) -> str:
    """Return the HBT heartbeat sentence. `interval` is the time until the next one, in seconds."""
    return sentence(f"{TALKER}HBT,{interval:g},{'A' if working else 'V'},{sequence % 10}")


def arc(command: AlertCommand, time: float | None) -> str:
    """Return the ARC sentence that refuses a command."""
    letter = next(letter for letter, action in _ACTIONS.items() if action == command.action)
    instance = "" if command.instance is None else command.instance
    return sentence(f"{TALKER}ARC,{_clock(time)},{command.maker},{command.id},{instance},{letter}")


def decode_acn(text: str) -> AlertCommand | None:
    """Return the ACN command in a line, or None.

    A command can silence an alarm, so it is accepted only if it is complete and has a correct checksum.
    """
    _, dollar, rest = text.rpartition("$")
    body, _, stated = rest.partition("*")
    match = _ACN.fullmatch(body)
    if not (dollar and match and checksum_holds(body, stated)):
        return None
    maker, number, instance, letter = match.groups()
    return AlertCommand(_ACTIONS[letter], int(number), int(instance) if instance else None, maker)


def _entry(alert: BridgeAlert) -> str:
    """Return the fields that identify an alert in ALF and ALC: maker, id, instance and revision."""
    return f"{MAKER},{alert.id},{alert.instance or ''},{(alert.revision - 1) % 99 + 1}"


def _clock(time: float | None) -> str:
    return "" if time is None else f"{datetime.fromtimestamp(time, UTC):%H%M%S.%f}"[:9]


def _fitted(text: str, room: int) -> str:
    """Escape a text and shorten it to `room` characters.

    The cut falls between words, so that 120° is never left as 12. If the first sentence (the order) fits, it
    is kept whole.
    """
    plain = unicodedata.normalize("NFKC", text).translate(_PLAIN)
    words = [[_escaped(letter) for letter in word] for word in plain.split()]
    if len(whole := " ".join(map("".join, words))) <= room:
        return whole
    if len(first := whole.partition(". ")[0]) <= room < len(first) + 4:
        return first
    kept = whole[: room - 2].rpartition(" ")[0] or re.sub(r"\^.?\Z", "", whole[: room - 3])
    return kept + "..."


def _escaped(letter: str) -> str:
    """Escape one character: reserved ones and the upper half of ISO 8859-1 become ^ and two hex digits."""
    if ord(letter) > 0xFF or not letter.isprintable():
        return "?"
    return letter if letter.isascii() and letter not in _RESERVED else f"^{ord(letter):02X}"
