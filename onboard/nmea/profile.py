"""Settings for one source's devices: signs, mounting, and sentences that have no published layout."""

import json
import math
import re
from collections.abc import Mapping
from dataclasses import asdict, dataclass, replace
from typing import Literal, NamedTuple, TypeAlias

from pydantic import TypeAdapter, ValidationError

from onboard.errors import InputError
from onboard.readings import Heading, Motion, Reading, RollAmplitudes, WavePeak, Waves
from onboard.units import FOOT, G

_LENGTH = {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": FOOT}
_ANGLE = {"deg": math.radians(1), "rad": 1.0}
_ACCELERATION = {"m/s2": 1.0, "g": G}
_PERIOD = {"s": 1.0}

UNITS = {
    "roll": _ANGLE,
    "pitch": _ANGLE,
    "heave": _LENGTH,
    "vertical_acceleration": _ACCELERATION,
    "lateral_acceleration": _ACCELERATION,
    "hs": _LENGTH,
    "peak_period": _PERIOD,
    "zero_crossing_period": _PERIOD,
    "direction": _ANGLE,
}
"""The quantities that a field can be mapped to, and the size in SI of each unit they may come in."""
SENSES = {
    "roll": ("starboard-down", "port-down"),
    "pitch": ("bow-up", "bow-down"),
    "heave": ("up", "down"),
    "vertical_acceleration": ("up", "down"),
    "direction": ("from", "towards"),
}
"""What a positive value may mean for each quantity: first Onboard's own convention, then its reverse."""

Checksums: TypeAlias = Literal["auto", "required", "ignored"]
AngleUnit: TypeAlias = Literal["deg", "rad"]
LengthUnit: TypeAlias = Literal["m", "cm", "mm", "ft"]
WaveSense: TypeAlias = Literal["from", "towards"]


class Place(NamedTuple):
    """A place on board, in metres forward of the aft perpendicular, to starboard, and above the baseline."""

    x: float
    y: float = 0.0
    z: float | None = None


@dataclass(frozen=True, slots=True)
class MappedField:
    """One field of a sentence that has no decoder of its own."""

    sentence: str
    """The address without `$`, as in `PMIRWM`."""
    field: int
    """The field's number. Field 1 is the first after the address."""
    quantity: str
    unit: str
    sense: str | None = None

    @property
    def is_reversed(self) -> bool:
        return self.sense is not None and self.sense == SENSES[self.quantity][1]

    def __post_init__(self) -> None:
        place = f"field {self.field} of {self.sentence}"
        if not re.fullmatch(r"(PSXN|PFEC|PASHR|PSAT),\w+|(?!PSXN$|PFEC$)[A-Z0-9]{3,10}", self.sentence):
            raise InputError(f"{place}: give the sentence's address in capitals, as in PWAVE or PSXN,24")
        if not 1 <= self.field <= 200:
            raise InputError(f"{place}: number the fields from 1, the first after the address, up to 200")
        if self.quantity not in UNITS:
            raise InputError(f"{place}: unknown quantity {self.quantity!r}; use one of {', '.join(UNITS)}")
        if self.unit not in UNITS[self.quantity]:
            units = ", ".join(UNITS[self.quantity])
            raise InputError(f"{place}: {self.quantity} cannot be in {self.unit!r}; use one of {units}")
        senses = SENSES.get(self.quantity, ())
        # A wrong guess at a direction's sense would turn a head sea into a following one.
        if self.sense not in senses and (self.sense or self.quantity == "direction"):
            fix = f"give its sense as {' or '.join(senses)}" if senses else "it has no sense; remove that"
            raise InputError(f"{place} is {self.quantity}: {fix}")


@dataclass(frozen=True, slots=True)
class DeviceProfile:
    """The corrections and settings for the devices on one source.

    A sign of −1 reverses the sense that docs/reference/sensors.md gives for the sentence. Offsets are in
    radians. Each is what the sensor reads, after its sign is applied, with the ship upright, on an even keel
    and heading north.
    """

    roll_sign: int = 1
    pitch_sign: int = 1
    heave_sign: int = 1
    """The sign of heave, which also applies to vertical acceleration."""
    roll_offset: float = 0.0
    pitch_offset: float = 0.0
    heading_offset: float = 0.0
    waves_towards: bool = False
    """Whether the radar gives the direction that waves go to, instead of where they come from."""
    pashr_invalid_flag: str | None = None
    """The value of PASHR's IMU flag that means a fault. Makers disagree, so by default it is not read."""
    mapped: tuple[MappedField, ...] = ()
    checksums: Checksums = "auto"
    """When checksums are required. `auto` requires them only from a device that has been sending them."""
    position: Place | None = None
    """The motion sensor's place on board. It overrides the place in the ship file."""
    angle_unit: AngleUnit = "deg"
    """The unit in which the sensor really sends roll and pitch, where its sentence specifies degrees."""
    heave_unit: LengthUnit = "m"
    """The unit in which the sensor really sends heave, where its sentence specifies metres."""
    swapped: bool = False
    """Whether roll and pitch arrive in each other's fields. Signs apply after they are swapped back."""
    accelerometer: bool = True
    heave_filter: float | None = None
    """The period of the sensor's high-pass heave filter in seconds, 0 for no filter, or None to fit it."""
    waves_from_bow: bool = False
    """Whether the radar's directions are relative to the bow. If so, the engine adds the heading."""

    @property
    def metres_per_heave_unit(self) -> float:
        return _LENGTH[self.heave_unit]

    def __post_init__(self) -> None:
        offsets = self.roll_offset + self.pitch_offset + self.heading_offset
        if not ({self.roll_sign, self.pitch_sign, self.heave_sign} <= {1, -1} and math.isfinite(offsets)):
            raise ValueError("signs are 1 or -1, and offsets are finite")

    def correct(self, reading: Reading) -> Reading:
        """Return the reading with this profile's signs, units and offsets applied."""
        if isinstance(reading, Motion):
            roll, pitch = (reading.pitch, reading.roll) if self.swapped else (reading.roll, reading.pitch)
            angle = _ANGLE[self.angle_unit] / _ANGLE["deg"]
            return Motion(
                _adjusted(roll, self.roll_sign * angle, self.roll_offset),
                _adjusted(pitch, self.pitch_sign * angle, self.pitch_offset),
                _adjusted(reading.heave, self.heave_sign * self.metres_per_heave_unit),
                _adjusted(reading.vertical_acceleration, self.heave_sign) if self.accelerometer else None,
                reading.lateral_acceleration,
            )
        if isinstance(reading, Heading):
            return Heading(
                (reading.angle - self.heading_offset) % math.tau, reading.origin, reading.is_relayed
            )
        if isinstance(reading, RollAmplitudes):
            port, starboard = (reading.port, reading.starboard)[:: self.roll_sign]
            return RollAmplitudes(
                None if port is None else max(port + self.roll_offset, 0.0),
                None if starboard is None else max(starboard - self.roll_offset, 0.0),
                reading.period,
            )
        if isinstance(reading, Waves) and self.waves_towards:
            return turned(reading, math.pi)
        return reading


def source_of(name: str) -> str:
    """Return the configured source's name from a sender (`nav@10.0.0.5`) or a device (`nav@10.0.0.5/HE`)."""
    return name.partition("/")[0].partition("@")[0]


def profiles_to_json(profiles: Mapping[str, DeviceProfile]) -> str:
    """Return the profiles as JSON, for a voyage log to store."""
    return json.dumps({name: asdict(profile) for name, profile in profiles.items()}, allow_nan=False)


def profiles_from_json(text: str) -> dict[str, DeviceProfile]:
    """Read profiles that `profiles_to_json` wrote. Keys that an older log lacks take their defaults."""
    try:
        return TypeAdapter(dict[str, DeviceProfile]).validate_json(text)
    except ValidationError:
        raise InputError("the device profiles are damaged; restore the log from a copy") from None


def _adjusted(value: float | None, factor: float, offset: float = 0.0) -> float | None:
    return None if value is None else factor * value - offset


def turned(waves: Waves, angle: float) -> Waves:
    direction = None if waves.direction is None else (waves.direction + angle) % math.tau
    peaks = tuple(WavePeak(peak.period, (peak.direction + angle) % math.tau) for peak in waves.peaks)
    return replace(waves, direction=direction, peaks=peaks)


def opposite(direction: float) -> float:
    return (direction + math.pi) % math.tau
