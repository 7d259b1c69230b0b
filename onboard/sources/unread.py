"""Names what a stream or a recording seems to be, when it gives no readings."""

import re
from collections.abc import Sequence
from contextlib import closing, suppress

from onboard.errors import printable
from onboard.files.reading.formats import format_of
from onboard.nmea.buses import canboat_json, gateway_lines, json_lines, signal_k
from onboard.nmea.decoder import Decoder
from onboard.nmea.framing import LINE_LIMIT
from onboard.readings import Line
from onboard.sources.recorded.packing import DAMAGE, RecordedFile

LINES_JUDGED = 300
_TO_NMEA = "set the device to NMEA 0183"
_TEXT_FORMATS = {
    r"\$MXPGN,": "NMEA 2000 in $MXPGN sentences, whose byte order differs between makers: "
    "set the gateway to $PCDIN, or to convert to NMEA 0183",
    r"\$PDGY,": "an iKonvert gateway that passes on no messages: "
    "add gateway=ikonvert to its serial address, and check that the bus has power",
    r"![A-Z]{2}VD[MO],": "AIS, which is not used: connect the gyro, the log, GNSS or the motion sensor",
    signal_k.SIGN: "Signal K deltas that are about other vessels or other paths, out of date, cut short, "
    f"or too long (the limit is {json_lines.LONGEST:,} characters): "
    "check that the server gets her heading, speed and attitude",
    f"{gateway_lines.SIGN}|{canboat_json.SIGN}|PCDIN,": "NMEA 2000 with none of the messages that are read: "
    "check the gateway's filter, and that the sensors are on this bus",
    r'\A[\[{]|\A"[^"]+" *: ': "JSON, but neither Signal K deltas nor canboat's messages, one on each line: "
    "record the gateway's own output, or the Signal K server's stream",
    r"\A[-+\d.:TZ]+(?:[,;\t ]+[-+\d.:eE]+)+[,;]?\Z": "a table of numbers with no header that names a motion: "
    "begin it with a line such as time,roll_deg,pitch_deg,heave_m",
}
"""What lines that hold each pattern seem to be, and what to do."""
_BINARY_FORMATS = {
    "\xb5b[\x01\x02\x05\x10]": f"u-blox binary: {_TO_NMEA}",
    "\x10\x02[\x93-\x95\xd0]|\x07\x95\x0e": "Actisense binary frames that are damaged, "
    "or of a kind that is not read: set the gateway to N2K ASCII",
}


def other_kind_of_file(file: RecordedFile) -> str | None:
    """Return what a file seems to be if it is no recording at all, such as a forecast or a picture."""
    if not file.can_be_read_again:
        return None
    with suppress(*DAMAGE), closing(file.chunks()) as chunks:
        found = format_of(next(chunks, b""))
        # More can be said of JSON and of sentences from their lines.
        if found and not re.search("JSON|NMEA", found.name):
            return found.name
    return None


def seems_to_be(texts: Sequence[str]) -> str | None:
    """Return what these lines seem to be and what to do, to follow "It seems to be". None means noise."""
    texts = texts[:LINES_JUDGED]
    for pattern, description in _BINARY_FORMATS.items():
        if len(re.findall(pattern, "".join(texts))) >= 3:
            return description
    # A delta that is too long comes in pieces, and only its first piece looks like a delta.
    if any(re.search(signal_k.SIGN, text) for text in texts) and max(map(len, texts)) >= LINE_LIMIT:
        return _TEXT_FORMATS[signal_k.SIGN]
    for pattern, description in _TEXT_FORMATS.items():
        if 2 * sum(bool(re.search(pattern, text)) for text in texts) > len(texts):
            return description
    decoder = Decoder()
    for text in texts:
        decoder.decode(Line(0, "", text))
    if counts := decoder.counts.get(""):
        if 2 * counts.bad_checksum > len(texts):
            return 'NMEA 0183 with wrong checksums: check the cable, or set checksums = "ignored"'
        if 2 * (counts.unknown + counts.empty) > len(texts):
            return (
                "NMEA 0183 with only void fields, or sentences that are not read: "
                "check that the device is ready, or describe its sentence in a field map"
            )
    plain = [
        text for text in texts if len(text) > 5 and text.isascii() and text.replace("\t", " ").isprintable()
    ]
    if not texts or len(plain) < 0.8 * len(texts):
        return None
    return (
        f"clean text, such as `{printable(plain[-1], 60)}`, in no format that is read: "
        f"{_TO_NMEA}, or the gateway to one of the NMEA 2000 formats in the manual"
    )
