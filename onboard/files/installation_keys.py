"""The keys of the installation file, and the checks on their values."""

import math
from contextlib import suppress
from typing import Annotated, Literal, Self
from urllib.parse import urlsplit

from pydantic import AfterValidator, Field, model_validator

from onboard.errors import InputError
from onboard.files.reading.toml_file import KeyFault, Section, Text
from onboard.files.url import SourceUrl, parse_url
from onboard.nmea.profile import (
    AngleUnit,
    Checksums,
    DeviceProfile,
    LengthUnit,
    MappedField,
    Place,
    WaveSense,
)

SHORTEST_KEY, LONGEST_KEY = 8, 100


def web_address(text: str) -> SourceUrl:
    """Read the address at which the web page is served. Raise ValueError with the fix if it is wrong."""
    with suppress(ValueError):
        parts = urlsplit(text)
        has_more = parts.path.strip("/") or parts.query or parts.fragment or parts.username is not None
        if parts.scheme == "http" and parts.hostname and parts.port != 0 and not has_more:
            parts.hostname.encode("idna")
            return SourceUrl("http", parts.hostname, parts.port or 80)
    raise ValueError(
        "must be http://address:port, with an address of this computer, as in http://192.168.1.10:8080."
    )


def _web(text: str) -> str:
    web_address(text)
    return text


def _address(text: str) -> str:
    try:
        parse_url(text)
    except InputError as error:
        raise ValueError(f"cannot be used: {error}.") from None
    return text


def _sign(value: int) -> int:
    if value not in (1, -1):
        raise ValueError(f"is {value}. Write 1, or -1 to reverse the sense.")
    return value


_Url = Annotated[Text, AfterValidator(_address)]
_Sign = Annotated[int, AfterValidator(_sign)]


class FieldKeys(Section):
    sentence: Text
    number: int
    quantity: Text
    unit: Text
    sense: Text | None = None

    def mapped(self) -> MappedField:
        return MappedField(self.sentence.removeprefix("$"), self.number, self.quantity, self.unit, self.sense)

    @model_validator(mode="after")
    def _can_be_decoded(self) -> Self:
        try:
            self.mapped()
        except InputError as error:
            raise ValueError(f"cannot be used: {error}.") from None
        return self


class SourceKeys(Section):
    name: Annotated[Text, Field(max_length=40)]
    url: _Url
    acknowledge: bool = False
    checksums: Checksums = "auto"
    roll_sign: _Sign = 1
    pitch_sign: _Sign = 1
    heave_sign: _Sign = 1
    roll_offset_deg: float = Field(default=0, ge=-30, le=30)
    pitch_offset_deg: float = Field(default=0, ge=-30, le=30)
    heading_offset_deg: float = Field(default=0, ge=-360, le=360)
    x_m: float | None = Field(default=None, ge=-75, le=575)
    y_m: float | None = Field(default=None, ge=-70, le=70)
    z_m: float | None = Field(default=None, ge=0, le=260)
    angle_unit: AngleUnit = "deg"
    heave_unit: LengthUnit = "m"
    swap_roll_pitch: bool = False
    accelerometer: bool = True
    heave_filter_s: float | None = Field(default=None, ge=0, le=100)
    wave_reference: Literal["north", "bow"] = "north"
    wave_direction: WaveSense = "from"
    pashr_invalid_flag: int | None = Field(default=None, ge=0, le=9)
    field: list[FieldKeys] = Field(default=[], max_length=50)

    def profile(self) -> DeviceProfile:
        return DeviceProfile(
            roll_sign=self.roll_sign,
            pitch_sign=self.pitch_sign,
            heave_sign=self.heave_sign,
            roll_offset=math.radians(self.roll_offset_deg),
            pitch_offset=math.radians(self.pitch_offset_deg),
            heading_offset=math.radians(self.heading_offset_deg),
            waves_towards=self.wave_direction == "towards",
            pashr_invalid_flag=None if self.pashr_invalid_flag is None else str(self.pashr_invalid_flag),
            mapped=tuple(keys.mapped() for keys in self.field),
            checksums=self.checksums,
            position=None if self.x_m is None else Place(self.x_m, self.y_m or 0.0, self.z_m),
            angle_unit=self.angle_unit,
            heave_unit=self.heave_unit,
            swapped=self.swap_roll_pitch,
            accelerometer=self.accelerometer,
            heave_filter=self.heave_filter_s,
            waves_from_bow=self.wave_reference == "bow",
        )

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        if "@" in self.name or "/" in self.name:
            raise KeyFault(("name",), "has @ or / in it, which mark senders and devices. Leave them out.")
        if self.x_m is None and (self.y_m is not None or self.z_m is not None):
            raise KeyFault(("x_m",), "is missing. Give it with y_m and z_m.")
        if self.heave_filter_s and self.heave_filter_s < 4:
            raise KeyFault(
                ("heave_filter_s",), "is a period. Give it in seconds, from 4 to 100, or 0 for none."
            )
        seen = set()
        for index, field in enumerate(keys.mapped() for keys in self.field):
            if (field.sentence, field.quantity) in seen:
                raise KeyFault(("field", index), f"maps {field.quantity} a second time. Remove one.")
            seen.add((field.sentence, field.quantity))
            if field.quantity == "direction" and self.wave_direction == "towards":
                raise KeyFault(("wave_direction",), "would turn the mapped direction twice. Remove it.")
        return self


class OutputKeys(Section):
    url: _Url

    @model_validator(mode="after")
    def _has_a_destination(self) -> Self:
        if parse_url(self.url).address in ("0.0.0.0", "::"):
            raise KeyFault(("url",), "names no receiver. Give the alert system's address.")
        return self


class InstallationKeys(Section):
    ship: Text
    log: Text
    socket: Text | None = None
    forecast_folder: Text | None = None
    repeater: _Url | None = None
    web: Annotated[Text, AfterValidator(_web)] | None = None
    web_key: Text | None = None
    log_budget_mb: float | None = Field(default=None, ge=1, le=1e8)
    log_rotate_days: float | None = Field(default=None, gt=0, le=3660)
    source: list[SourceKeys] = Field(min_length=1, max_length=32)
    alert_output: list[OutputKeys] = Field(default=[], max_length=8)

    @model_validator(mode="after")
    def _web_page_can_be_served(self) -> Self:
        if self.web_key and not self.web:
            raise KeyFault(("web_key",), 'has no use without the page. Add web = "http://address:port".')
        if self.web_key and not SHORTEST_KEY <= len(self.web_key) <= LONGEST_KEY:
            raise KeyFault(("web_key",), f"must have from {SHORTEST_KEY} to {LONGEST_KEY} characters.")
        if self.web and self.repeater and web_address(self.web).port == parse_url(self.repeater).port:
            raise KeyFault(("web",), "has the repeater's port. Give it another.")
        return self

    @model_validator(mode="after")
    def _links_do_not_clash(self) -> Self:
        if self.repeater and parse_url(self.repeater).scheme != "tcp":
            raise KeyFault(("repeater",), "must be tcp://address:port, with an address of this computer.")
        urls = [parse_url(source.url) for source in self.source]
        places = [(url.scheme, url.address, url.port) for url in urls]
        for index, source in enumerate(self.source):
            if any(source.name == earlier.name for earlier in self.source[:index]):
                raise KeyFault(
                    ("source", index, "name"), f'"{source.name}" is used twice. Rename one of them.'
                )
            if places[index] in places[:index]:
                raise KeyFault(("source", index, "url"), "is used twice. One source reads all on a link.")
        for index, output in enumerate(parse_url(keys.url) for keys in self.alert_output):
            if any(
                url.scheme == "serial" and url.address == output.address and url != output for url in urls
            ):
                raise KeyFault(
                    ("alert_output", index, "url"),
                    "is a source's port at another baud rate. Make them agree.",
                )
        return self
