"""What is wrong with the sensors, or worth knowing about them."""

from enum import auto

from onboard.facts.base import Code, Fact, Record


class NotHeard(Record):
    quantity: str
    """A key of the snapshot's `validity`."""


class SensorsLost(Record):
    quantities: tuple[str, ...]
    details: tuple[Fact, ...]


class LinkDown(Record):
    name: str


class SensorNote(Code):
    FROZEN = auto()
    ROLL_NOT_WATCHED = auto()
    NO_LOG = auto()
    LOG_DISAGREES = auto()
    HEADING_FROM_COURSE = auto()
    HEADING_MAGNETIC = auto()
    HEADING_UNCORRECTED = auto()
    HEADING_FROM_YAW = auto()
    NO_HEAVE = auto()
    NO_PITCH = auto()
    INCLUDES_GRAVITY = auto()


class Suspect(Code):
    ACCELEROMETER_DEAD = auto()
    RADAR_REVERSED = auto()
    RADAR_FROM_BOW = auto()


class DeviceNote(Record):
    device: str
    oddity: Fact


class Oddity(Code):
    """Something in a device's sentences that the decoder works around."""

    SAYS_INVALID = auto()
    CLOCK_STANDS_STILL = auto()
    NULL_POSITION = auto()
    SPEEDS_DISAGREE = auto()


class ImpossibleAngles(Record):
    over_deg: float


class UnusableMode(Record):
    mode: str


class Spike(Record):
    device: str


class SensorsDisagree(Record):
    motion: str
    larger: str
    smaller: str
    ratio: float
    in_use: str | None


class MotionTooSlow(Record):
    device: str
    interval_s: float


class UnreadableSource(Record):
    source: str


class TooSlowForSlams(Record):
    rate_hz: float
    needed_hz: float


class NoAccelerometer(Record):
    rate_hz: float
    reads_low: bool


class CompassDoubt(Record):
    device: str
    heading_deg: float
    witness: Fact | None
    is_reversed: bool
    is_in_use: bool


class OtherHeading(Record):
    device: str | None
    """None for her course over the ground."""
    heading_deg: float


class WiringSuspect(Record):
    fault: str
    is_alternative: bool
    """Another fault explains the motions better, and is named first."""
    hides_roll: bool


class MotionTooLarge(Record):
    motion: str
    rms: Fact


class SettingToFix(Record):
    setting: str
    source: str


class ToShowCheck(Code):
    """What the installer must do to complete a commissioning check."""

    ONE_LEG = auto()
    TWO_LEGS = auto()
    TWO_LEGS_OR_A_LIST = auto()
    BY_EYE = auto()
    LONG_WAVES = auto()


class TurnToShow(Record):
    sides: tuple[str, ...]


class NeverHeard(Record):
    quantities: tuple[str, ...]
