"""What sensors say, in the program's own units and signs.

SI and radians. Directions are true, clockwise from north; waves and wind are named by where they come from.
Roll is positive starboard down, pitch bow up, heave up. What a sentence does not give is None.
No reading is ever changed. The frequent ones are not frozen only because that slows their making.
"""

from dataclasses import dataclass
from typing import NamedTuple, TypeAlias


class Line(NamedTuple):
    """One raw line as it arrived, before any parsing."""

    time: float
    source: str
    text: str
    """Without its line end or logger's stamp. Bytes map to characters as Latin-1, so none is lost."""


@dataclass(slots=True)
class Position:
    latitude_deg: float
    longitude_deg: float


@dataclass(slots=True)
class GroundTrack:
    speed: float
    course: float | None = None


@dataclass(slots=True)
class Heading:
    angle: float
    origin: str = "gyro"
    """`gyro`, `motion-sensor` or `magnetic`, all from true north; `uncorrected`, from magnetic north; or
    `yaw`, from a north that the sensor does not name.
    """


@dataclass(frozen=True, slots=True)
class Variation:
    angle: float
    """Of magnetic north, positive east."""


@dataclass(frozen=True, slots=True)
class RateOfTurn:
    rate: float
    """rad/s, positive to starboard."""


@dataclass(slots=True)
class WaterSpeed:
    speed: float
    """Along the ship, negative astern."""


@dataclass(frozen=True, slots=True)
class Wind:
    speed: float
    direction: float
    reference: str
    """`apparent` and `theoretical` (true wind) are measured from the bow, `north` from true north."""


@dataclass(slots=True)
class Motion:
    roll: float | None = None
    pitch: float | None = None
    heave: float | None = None
    vertical_acceleration: float | None = None
    """m/s², up, without gravity."""
    lateral_acceleration: float | None = None


@dataclass(frozen=True, slots=True)
class RollAmplitudes:
    """An electronic inclinometer's summary of the latest roll; both amplitudes are positive."""

    port: float | None
    starboard: float | None
    period: float | None


@dataclass(frozen=True, slots=True)
class WavePeak:
    period: float
    direction: float


@dataclass(frozen=True, slots=True)
class Waves:
    """A wave radar's report. Some radars send one quantity a line, so any part may be missing."""

    hs: float | None = None
    peak_period: float | None = None
    direction: float | None = None
    zero_crossing_period: float | None = None
    peaks: tuple[WavePeak, ...] = ()
    """Separate wave systems, strongest first."""


Navigational: TypeAlias = Position | GroundTrack | Heading | Variation | WaterSpeed
Reading: TypeAlias = Navigational | RateOfTurn | Wind | Motion | RollAmplitudes | Waves


class Observation(NamedTuple):
    """A reading and the device that made it."""

    device: str
    """The source and the talker or maker, as in `gyro/HE`; the same for all sentences of one device."""
    reading: Reading
