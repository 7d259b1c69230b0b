"""Counts a stream's sentences, and reports their rates, its faults, and what advice needs but lacks."""

import re
from collections import Counter
from dataclasses import asdict, dataclass, field
from typing import Any

from onboard.errors import printable
from onboard.nmea.buses import canboat_json
from onboard.nmea.buses.gateway_lines import packet_in
from onboard.nmea.decoder import Decoder
from onboard.nmea.fields import ADDRESS
from onboard.readings import GroundTrack, Heading, Line, Motion, Reading, Waves
from onboard.sources.unread import LINES_JUDGED
from onboard.words.sentences import say

SLOWEST_ROLL_RATE = 0.9
"""The lowest acceptable rate of roll samples, in Hz: once a second, with some room for lost lines."""
_FROZEN_AFTER = 15.0
"""A roll value that does not change for this many seconds is reported as possibly frozen."""
_MOST_KINDS = 200
_KIND = re.compile(
    rf"[$!](PSXN,\d+|PFEC,\w+|P(?:ASHR|SAT),[A-Z]+|{ADDRESS})[,*]|(:)\w{{6}} [ +-]\d|(time=)\d"
)
_PATH = re.compile(r'"path" *: *"([\w.]{1,60})"', re.ASCII)
_NAMES = {
    "Position": "position",
    "RateOfTurn": "rate_of_turn",
    "WaterSpeed": "water_speed",
    "Variation": "variation",
    "Wind": "wind",
    "Depth": "depth",
    "RollAmplitudes": "roll_amplitudes",
}
_WAVE_NAMES = {
    "hs": "wave_height",
    "peak_period": "wave_period",
    "zero_crossing_period": "wave_period",
    "direction": "wave_direction",
}
_NEEDS = (
    ("heading", ("heading",), "Advice needs it: connect the gyro (HDT or THS)."),
    (
        "speed",
        ("water_speed", "ground_speed"),
        "Advice needs it: connect the log (VHW, VBW) or GNSS (RMC, VTG).",
    ),
    ("roll", ("roll",), "Without it the roll period is not measured: connect a motion sensor."),
    (
        "waves",
        ("wave_height",),
        "A wave radar is not needed: Onboard estimates the sea from the roll and pitch of a motion sensor. "
        "With neither, the crew must enter the sea.",
    ),
)
"""Each input that advice uses: its name, the quantities that can supply it, and what to say if none does."""


@dataclass
class _Kind:
    """The tally for one kind of sentence from one source."""

    count: int = 0
    is_read: bool = False
    gives: set[str] = field(default_factory=set)


@dataclass
class _Roll:
    """One device's roll samples so far, kept to detect a frozen or slow sensor. Times are in seconds."""

    value: float
    changed: float
    first: float
    last: float
    samples: int = 1
    longest_still: float = 0.0


class Census:
    """A tally of the lines in a stream. Its memory use is bounded, however many lines are added."""

    def __init__(self) -> None:
        self.lines = 0
        self.characters = 0
        self.first_texts: list[str] = []
        self._decoder = Decoder()
        self._kinds: dict[tuple[str, str], _Kind] = {}
        self._rolls: dict[str, _Roll] = {}

    def add(self, line: Line) -> None:
        self.lines += 1
        self.characters += len(line.text) + 2
        if self.lines <= LINES_JUDGED:
            self.first_texts.append(line.text)
        unknown = self._unknown(line.source)
        observations = self._decoder.decode(line)
        if not (name := _kind_of(line.text)):
            return
        key = (line.source, name)
        if key not in self._kinds and len(self._kinds) >= _MOST_KINDS * (1 + bool(observations)):
            return
        kind = self._kinds.setdefault(key, _Kind())
        kind.count += 1
        kind.is_read |= self._unknown(line.source) == unknown
        for device, reading in observations:
            kind.gives.update(_quantities(reading))
            if isinstance(reading, Motion) and reading.roll is not None:
                self._follow_roll(device, line.time, reading.roll)

    def counts(self) -> dict[str, int]:
        """Return the number of lines with each outcome, such as decoded, cut or junk."""
        total: Counter[str] = Counter()
        for counts in self._decoder.counts.values():
            total.update(asdict(counts))
        return dict(total)

    @property
    def legible(self) -> int:
        """The number of lines that are complete sentences, whether or not Onboard uses them."""
        return sum(self.counts().get(outcome, 0) for outcome in ("decoded", "empty", "unknown"))

    def sentences(self, seconds: float | None) -> list[dict[str, Any]]:
        return [
            {
                "source": source,
                "sentence": name,
                "count": kind.count,
                "rate_hz": float(f"{kind.count / seconds:.3g}") if seconds else None,
                "gives": sorted(kind.gives),
            }
            for (source, name), kind in sorted(self._kinds.items())
        ]

    def faults(self, timed: bool = True) -> list[str]:
        counts = self.counts()
        descriptions = {
            "bad_checksum": "have a bad checksum: check the cable, its screen and its length",
            "cut": "are cut short: check the cable, and that only one talker is on it",
            "junk": "hold no sentence",
        }
        faults = [
            f"{counts[n]} of {self.lines} lines {wording}"
            for n, wording in descriptions.items()
            if counts.get(n)
        ]
        faults += [f"{device}: {say(notice)}" for device, notice in self._decoder.notices.items()]
        for device, roll in self._rolls.items() if timed else ():
            if roll.longest_still >= _FROZEN_AFTER:
                faults.append(f"{device}: roll stood still for {roll.longest_still:.0f} s; is it frozen?")
            if roll.samples > 2 and roll.samples - 1 < SLOWEST_ROLL_RATE * (roll.last - roll.first):
                faults.append(f"{device}: roll comes less than once a second; set the sensor to 5 Hz or more")
        return faults

    def passed_over(self) -> list[str]:
        """Return the names of sentences that have no decoder, and of ignored values in other sentences."""
        names = {name for (_, name), kind in self._kinds.items() if not kind.is_read}
        return sorted(names | {printable(name) for each in self._decoder.devices for name in each.ignored})

    def missing(self) -> dict[str, str]:
        """Return each missing input, with a text that says why it matters and what to do."""
        given = {quantity for kind in self._kinds.values() for quantity in kind.gives}
        return {name: wording for name, any_of, wording in _NEEDS if given.isdisjoint(any_of)}

    def _unknown(self, source: str) -> int:
        counts = self._decoder.counts.get(source)
        return counts.unknown if counts else 0

    def _follow_roll(self, device: str, time: float, value: float) -> None:
        if (roll := self._rolls.get(device)) is None:
            if len(self._rolls) < _MOST_KINDS:
                self._rolls[device] = _Roll(value, time, time, time)
            return
        if value != roll.value:
            roll.value, roll.changed = value, time
        roll.last, roll.samples = time, roll.samples + 1
        roll.longest_still = max(roll.longest_still, time - roll.changed)


def _kind_of(text: str) -> str | None:
    if text.startswith("{"):
        if pgn := canboat_json.pgn_in(text):
            return f"PGN {pgn}"
        return path[1] if (path := _PATH.search(text)) else None
    if packet := packet_in(text):
        return f"PGN {packet.pgn}"
    match = _KIND.search(text)
    return match and (match[1] or ("TSS1" if match[2] else "Radac"))


def _quantities(reading: Reading) -> list[str]:
    if isinstance(reading, Motion):
        return [name for name in Motion.__slots__ if getattr(reading, name) is not None]
    if isinstance(reading, Waves):
        return [label for name, label in _WAVE_NAMES.items() if getattr(reading, name) is not None]
    if isinstance(reading, Heading):
        return (
            ["heading", "magnetic_heading"] if reading.origin in ("magnetic", "uncorrected") else ["heading"]
        )
    if isinstance(reading, GroundTrack):
        return ["ground_speed"]
    return [_NAMES[type(reading).__name__]]
