"""Decoders for an echo sounder's depth of water."""

from onboard.nmea.fields import Device, Readings, Sentence, number, numbered
from onboard.readings import Depth, DepthDatum
from onboard.units import FOOT

TOP_DEPTH = 11_000
TOP_OFFSET = 40
"""The largest accepted distance from a transducer to the keel or the surface, in metres."""


def depth(metres: float | None, below: DepthDatum = "transducer", offset: float | None = None) -> Readings:
    """Return a depth reading. A depth of zero gives none: sounders send it when they have lost the bottom.

    As in DPT and PGN 128267, a positive `offset` is the distance from the transducer up to the surface, and a
    negative one is the distance down to the keel.
    """
    if metres is None or metres <= 0:
        return ()
    if offset:
        return (Depth(max(metres + offset, 0.0), "surface" if offset > 0 else "keel"),)
    return (Depth(metres, below),)


def _dpt(device: Device, metres: str, offset: str) -> Readings:
    return depth(number(metres, 0, TOP_DEPTH), offset=number(offset, -TOP_OFFSET, TOP_OFFSET))


def _in_three_units(below: DepthDatum) -> Sentence:
    """Return the decoder for DBT, DBK or DBS, which give one depth in feet, metres and fathoms."""

    def decode(device: Device, feet: str, metres: str, fathoms: str) -> Readings:
        fields = (metres, 1.0), (feet, FOOT), (fathoms, 6 * FOOT)
        values = (number(text, 0, TOP_DEPTH / unit, unit) for text, unit in fields)
        return depth(next(filter(None, values), None), below)

    return numbered(decode, 1, 3, 5, complete=4)


SENTENCES = {
    "DPT": numbered(_dpt, 1, 2),
    "DBT": _in_three_units("transducer"),
    "DBK": _in_three_units("keel"),
    "DBS": _in_three_units("surface"),
}
