"""What the sources of the sea state say, and where they disagree."""

from enum import auto

from onboard.facts.base import Code, Fact, Record


class SeaNote(Code):
    NEEDS_STEADY_MOTIONS = auto()
    FITS_BADLY = auto()
    FROM_WIND = auto()
    ROLL_ALONE = auto()
    PARTLY_UNSEEN = auto()
    NO_PITCH = auto()
    NO_HEAVE = auto()
    FROM_FORECAST = auto()
    RADAR_INCOMPLETE = auto()
    RADAR_UNCHECKED = auto()
    RADAR_WITHOUT_DIRECTION = auto()
    DIRECTION_FROM_MOTIONS = auto()


class NoSea(Record):
    why: tuple[Fact, ...]


class HeightOnly(Record):
    """Her motions give a range for Hs, and too little else to draw a chart."""

    low_m: float
    high_m: float
    lacking: str
    """`course`, `heave` or `response`."""


class HardlyMoves(Record):
    unseen_m: float
    """Short waves up to this height would not move her."""


class PossibleDirections(Record):
    from_deg: tuple[float, ...]


class SeaOld(Record):
    age_s: float


class SeaSaid(Record):
    source: str
    hs_m: float
    tp_s: float
    from_deg: float | None


class SeaDisagreement(Record):
    first: SeaSaid
    second: SeaSaid
    both_charted: bool = True


class RadarHeightWrong(Record):
    ratio: float
    """The height that her motions show, over the radar's."""
    is_corrected: bool


class RadarHeightCorrected(Record):
    radar_m: float
    is_raised: bool


class ForecastOff(Record):
    forecast_m: float
    here_m: float
    is_low: bool
