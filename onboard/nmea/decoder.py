"""Decoding lines into readings. To add a sentence, write its decoder and add it to its module's SENTENCES."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from onboard.facts.base import Fact
from onboard.facts.sensors import Oddity
from onboard.nmea import motion, navigation, radar, sounder
from onboard.nmea.buses import canboat_json, gateway_lines, json_lines, quantities, signal_k
from onboard.nmea.buses.pgns import PGNS, Messages
from onboard.nmea.fields import ADDRESS, Device, Readings, Sentence, checksum_holds
from onboard.nmea.framing import LINE_LIMIT
from onboard.nmea.mapped import mapped_sentence
from onboard.nmea.profile import Checksums, DeviceProfile, source_of
from onboard.nmea.stopped_clocks import StoppedClocks
from onboard.readings import Line, Observation

SENTENCES = navigation.SENTENCES | motion.SENTENCES | radar.SENTENCES | sounder.SENTENCES
"""Keyed by formatter (`HDT`), by proprietary address (`PRDID`), or by address and message (`PSXN,23`)."""

MOST_SOURCES = 256
MOST_KINDS = 256
"""The most sources, and kinds of sentence per source, that are kept. Beyond that the oldest is forgotten."""

# If a device sends checksums, lines without one are believed only after this many in a row. Old receivers put
# a checksum on only some sentences, and a device may be replaced while the program runs.
_DOUBT_NEW_SENTENCE = 5
_DOUBT_CHECKED_SENTENCE = 100

_ENOUGH_TO_JUDGE = 100
"""A source is not called unreadable before this many faulty lines, because a file may begin with a title."""

_new = tuple.__new__  # Twice as fast as calling a named tuple's class.
_WITH_MESSAGES = frozenset({"PSXN", "PFEC", "PASHR", "PSAT"})
_ADDRESS = re.compile(ADDRESS)
_CLOCK_FIELDS = {"RMC": 1, "GGA": 1, "GLL": 5}
_CUT_ON_A_BUS = re.compile(f"{gateway_lines.SIGN}|{signal_k.SIGN}|PCDIN,")
_AIS = re.compile(r"![A-Z]{5},")
_TAGGED_SENDER = re.compile(r"[\\,]s:([\w-]{1,15})[,*]", re.ASCII)
_CUT_TSS1_OR_RADAC = re.compile(r":[0-9A-Fa-f]{6} |time=\d")


@dataclass(slots=True)
class Counts:
    """How many of one source's lines had each outcome. Each line is counted once."""

    decoded: int = 0
    empty: int = 0
    """Lines that were understood but gave no reading, such as time, status, void or empty fields."""
    unknown: int = 0
    """AIS, and other sentences with no decoder."""
    bad_checksum: int = 0
    cut: int = 0
    junk: int = 0
    """Lines that hold no sentence at all."""

    @property
    def is_unreadable(self) -> bool:
        """Whether many lines have come, none gave a reading, and most were not even sentences."""
        faulty = self.bad_checksum + self.cut + self.junk
        return not self.decoded and faulty >= _ENOUGH_TO_JUDGE and faulty > self.empty + self.unknown


@dataclass(slots=True)
class _Channel:
    """One kind of sentence from one device."""

    sentence: Sentence
    device: Device
    clock_field: int | None
    doubt: int = _DOUBT_NEW_SENTENCE


@dataclass(slots=True)
class _Source:
    name: str
    profile: DeviceProfile | None
    checksums: Checksums
    counts: Counts = field(default_factory=Counts)
    devices: dict[str, Device] = field(default_factory=dict)
    channels: dict[str, _Channel | None] = field(default_factory=dict)
    messages: Messages | None = None
    deltas: signal_k.Deltas = field(default_factory=signal_k.Deltas)
    analysis: canboat_json.Analysis = field(default_factory=canboat_json.Analysis)

    def device(self, label: str) -> Device:
        if label not in self.devices:
            _make_room(self.devices, MOST_KINDS)
            self.devices[label] = Device(f"{self.name}/{label}", self.profile)
        return self.devices[label]

    def open_channel(self, sender: str, kind: str) -> _Channel | None:
        names = (kind, "PSAT") if kind.startswith("PSAT,") else (kind,)
        mapped = [each for each in self.profile.mapped if each.sentence in names] if self.profile else []
        sentence = mapped_sentence(mapped) if mapped else _sentence_for(kind)
        clock = None if mapped else _CLOCK_FIELDS.get(kind[2:])
        channel = sentence and _Channel(sentence, self.device(sender + (sentence.maker or kind[:2])), clock)
        _make_room(self.channels, MOST_KINDS)
        self.channels[sender + kind] = channel
        return channel


class Decoder:
    """Decodes lines, without reading a clock or raising. The profile of `name` also serves `name@host`."""

    def __init__(self, profiles: Mapping[str, DeviceProfile] | None = None) -> None:
        self._profiles = dict(profiles or {})
        self._sources: dict[str, _Source] = {}
        self._clocks = StoppedClocks()

    @property
    def counts(self) -> dict[str, Counts]:
        """The line counts of each source."""
        return {name: source.counts for name, source in self._sources.items()}

    @property
    def devices(self) -> list[Device]:
        return [device for source in self._sources.values() for device in source.devices.values()]

    @property
    def notices(self) -> dict[str, Fact]:
        """For each device, an oddity that was worked around and that the installer should know about."""
        return {each.name: fact for each in self.devices if (fact := each.motion_fault or each.notice)}

    @property
    def motion_faults(self) -> dict[str, Fact]:
        """For each device whose angles are not being used, the reason."""
        return {each.name: each.motion_fault for each in self.devices if each.motion_fault}

    def decode(self, line: Line) -> Sequence[Observation]:
        """Return the readings in one framed line."""
        time, name, text = line
        source = self._sources.get(name) or self._open_source(name)
        counts = source.counts
        front, dollar, rest = text.rpartition("$")
        if not dollar or text[0] == "{":
            return _decode_other(source, text)
        body, star, stated = rest.partition("*")
        fields = body.split(",")
        kind = fields[0]
        if star and not checksum_holds(body, stated) and source.checksums != "ignored":
            if not _ADDRESS.fullmatch(kind):
                return _decode_other(source, text)
            counts.bad_checksum += bool(stated)
            counts.cut += not stated
            return ()
        if kind in _WITH_MESSAGES and len(fields) > 1 and (kind != "PASHR" or fields[1][:1].isalpha()):
            kind = f"{kind},{fields[1]}"
        sender = f"{tag[1]}/" if front and (tag := _TAGGED_SENDER.search(front)) else ""
        try:
            channel = source.channels[sender + kind]
        except KeyError:
            if not _ADDRESS.fullmatch(fields[0]):
                return _decode_other(source, text)
            channel = source.open_channel(sender, kind)
        if channel is None:
            if kind == "PCDIN":
                return _decode_other(source, f"${body}")
            if star or len(fields) > 1:
                counts.unknown += 1
            else:
                counts.cut += 1
            return ()

        decode, pick, width, complete, _ = channel.sentence
        device = channel.device
        if star:
            device.sends_checksums = source.checksums == "auto"
            channel.doubt = _DOUBT_CHECKED_SENTENCE
        elif source.checksums == "required" or len(fields) < complete or not _looks_whole(body):
            counts.cut += 1
            return ()
        elif device.sends_checksums and channel.doubt:
            channel.doubt -= 1
            counts.cut += 1
            return ()
        if len(fields) < width:
            fields += [""] * (width - len(fields))
        if (at := channel.clock_field) and fields[at] and self._clocks.has_stopped(time, name, fields[at]):
            device.is_placeholder = True
            device.notice = Oddity.CLOCK_STANDS_STILL
            return _observed(counts, device, ())
        return _observed(counts, device, decode(device, *pick(fields)))

    def _open_source(self, name: str) -> _Source:
        _make_room(self._sources, MOST_SOURCES)
        profile = self._profiles.get(name) or self._profiles.get(source_of(name))
        self._sources[name] = _Source(name, profile, profile.checksums if profile else "auto")
        return self._sources[name]


def _looks_whole(body: str) -> bool:
    """Whether the line is neither garbled, nor the first piece of a line that was cut for being too long."""
    return body.isascii() and body.isprintable() and len(body) < LINE_LIMIT - 1


def _sentence_for(kind: str) -> Sentence | None:
    if kind.startswith("P") or kind == "VNYMR":
        return SENTENCES.get(kind)
    return SENTENCES.get(kind[2:]) if len(kind) == 5 else None


def _decode_other(source: _Source, text: str) -> Sequence[Observation]:
    """Decode a line that holds no NMEA 0183 sentence."""
    counts = source.counts
    if text.startswith("{"):
        return _decode_json(source, text)
    if packet := gateway_lines.packet_in(text):
        return _decode_packet(source, packet)
    if match := motion.TSS1.search(text):
        return _observed(counts, source.device("TSS1"), motion.tss1(match))
    if match := radar.RADAC.search(text):
        return _observed(counts, source.device("Radac"), radar.radac(match))
    if _AIS.search(text):
        counts.unknown += 1
    elif _CUT_TSS1_OR_RADAC.match(text) or _CUT_ON_A_BUS.search(text):
        counts.cut += 1
    else:
        counts.junk += 1
    return ()


def _decode_packet(source: _Source, packet: gateway_lines.Packet) -> Sequence[Observation]:
    if packet.pgn not in PGNS:
        source.counts.unknown += 1
        return ()
    source.messages = source.messages or Messages()
    device = source.device(f"address {packet.sender}")
    try:
        fields = source.messages.fields(packet)
        readings = PGNS[packet.pgn](device, fields) if fields else ()
    except (ValueError, KeyError):
        source.counts.cut += 1
        return ()
    return _observed(source.counts, device, readings)


def _decode_json(source: _Source, text: str) -> Sequence[Observation]:
    counts = source.counts
    try:
        message = json_lines.object_in(text)
        if signal_k.is_message(message):
            return _decode_delta(source, source.deltas.own_values(message))
    except ValueError:
        counts.cut += 1
        return ()
    if not canboat_json.is_message(message):
        is_header = source.analysis.read_header(message)
        counts.empty += is_header
        counts.junk += not is_header
    elif decode := PGNS.get(message["pgn"]):
        device = source.device(f"address {quantities.within(message.get('src'), 255) or 0:.0f}")
        return _observed(counts, device, decode(device, source.analysis.fields(message)))
    else:
        counts.unknown += 1
    return ()


def _decode_delta(source: _Source, values: list[signal_k.Value]) -> Sequence[Observation]:
    counts = source.counts
    observations: list[Observation] = []
    for each in values:
        device = source.device(each.source)
        if (decode := signal_k.PATHS.get(each.path)) and not source.deltas.is_old(each):
            observations += _observed(Counts(), device, decode(device, each.value))
        else:
            device.note_ignored(f"{each.path} (out of date)" if decode else each.path)
    counts.decoded += bool(observations)
    counts.empty += not observations
    return observations


def _observed(counts: Counts, device: Device, readings: Readings) -> Sequence[Observation]:
    if not readings:
        counts.empty += 1
        return ()
    counts.decoded += 1
    if device.profile:
        readings = [device.profile.correct(reading) for reading in readings]
    if len(readings) == 1:
        return (_new(Observation, (device.name, readings[0])),)
    if len(readings) == 2:
        return _new(Observation, (device.name, readings[0])), _new(Observation, (device.name, readings[1]))
    return [Observation(device.name, reading) for reading in readings]


def _make_room(table: dict[str, Any], most: int) -> None:
    if len(table) >= most:
        del table[next(iter(table))]
