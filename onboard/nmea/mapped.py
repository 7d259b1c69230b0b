"""Builds decoders for sentences whose fields the installation file describes."""

import math
from collections.abc import Sequence

from onboard.nmea.fields import DEGREE, Device, Readings, Sentence, number, numbered
from onboard.nmea.motion import TOP_ANGLE_DEG, TOP_HEAVE
from onboard.nmea.profile import UNITS, MappedField, opposite
from onboard.nmea.radar import PERIODS, TOP_HEIGHT
from onboard.readings import Motion, Reading, Waves
from onboard.units import G

_ANGLES = (-TOP_ANGLE_DEG * DEGREE, TOP_ANGLE_DEG * DEGREE)
_MOTION_RANGES = {
    "roll": _ANGLES,
    "pitch": _ANGLES,
    "heave": (-TOP_HEAVE, TOP_HEAVE),
    "vertical_acceleration": (-20 * G, 20 * G),
    "lateral_acceleration": (-20 * G, 20 * G),
}
_WAVE_RANGES = {
    "hs": (0, TOP_HEIGHT),
    "peak_period": PERIODS,
    "zero_crossing_period": PERIODS,
    "direction": (0, math.tau),
}
_RANGES = {**_MOTION_RANGES, **_WAVE_RANGES}


def mapped_sentence(fields: Sequence[MappedField]) -> Sentence:
    """Return the decoder for these fields, which must all belong to one sentence."""

    def decode(device: Device, *texts: str) -> Readings:
        values = {}
        for field, text in zip(fields, texts, strict=True):
            size = UNITS[field.quantity][field.unit]
            low, high = _RANGES[field.quantity]
            if (value := number(text, low / size, high / size, size)) is None:
                continue
            if field.quantity == "direction":
                values["direction"] = opposite(value) if field.is_reversed else value % math.tau
            else:
                values[field.quantity] = -value if field.is_reversed else value
        readings: list[Reading] = []
        if values.keys() & _MOTION_RANGES:
            readings.append(Motion(**{name: values.get(name) for name in _MOTION_RANGES}))
        if values.keys() & _WAVE_RANGES:
            readings.append(Waves(**{name: values.get(name) for name in _WAVE_RANGES}, peaks=()))
        return readings

    return numbered(decode, *(field.field for field in fields), maker=fields[0].sentence)
