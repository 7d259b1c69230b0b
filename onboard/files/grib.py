"""Reads the wave fields in a GRIB file of edition 1 or 2, using ecCodes."""

import bz2
import gzip
import math
import zlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import UTC, datetime
from io import BufferedIOBase
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from onboard.errors import InputError, printable
from onboard.units import Array

SIZE_LIMIT = 2**30
"""The largest file that is read, in bytes, before or after unpacking."""
LONGEST_MESSAGE = 2**27
"""The largest single GRIB message that is read, in bytes."""
MOST_POINTS = 30_000_000
"""The most grid points that one message may have."""
MOST_PADDING = 2**16
"""The most bytes of other data, such as a bulletin's heading, that may come before a message."""
_FETCH_AGAIN = "Fetch the forecast again."
_BY_NUMBER = {
    1: {100: "swh", 101: "mdww", 102: "shww", 103: "mpww", 104: "swdir", 105: "shts", 106: "mpts"}
    | {107: "dirpw", 108: "perpw"},
    2: {
        3: "swh",
        4: "mdww",
        5: "shww",
        6: "mpww",
        7: "swdir",
        8: "shts",
        9: "mpts",
        10: "dirpw",
        11: "perpw",
    }
    | {34: "pp1d", 35: "pp1dw", 36: "pp1ds", 65: "pp1d1", 66: "pp1d2", 67: "pp1d3"}
    | {46: "pwd", 71: "pwdw", 72: "pwds", 68: "pwd1", 69: "pwd2", 70: "pwd3"},
}
"""Field names, by GRIB edition and WMO parameter number.

ecCodes names these parameters differently for each forecast centre, or not at all.
"""
_PERIOD_BANDS = (103, 104)
"""The GRIB 2 product templates for waves in one band of periods. Such fields are not used."""
_SEQUENCE = "orderedSequenceData"
_MEANS = (0, 1, 6)
"""The codes for an ensemble's mean, in the WMO's code table 4.7."""
_SPREADS = (2, 3, 4)
"""The codes for an ensemble's spread, in the WMO's code table 4.7."""
_ERRORS = (6, 7)
"""The codes for a forecast's error and an analysis's error, in the WMO's code table 4.3."""


@dataclass(frozen=True)
class Field:
    """One GRIB message. Its `read` works only until the next message is read."""

    name: str
    """The ecCodes short name, followed by the swell partition's number if it has one: `swh`, `shts2`."""
    centre: str
    time: float
    issued: float
    statistic: str | None
    """A description, such as "probabilities", if the values are a statistic and not the quantity itself."""
    rank: int
    """The order of preference among fields for the same quantity and time. The lowest is best.

    A single run comes first, then an ensemble's mean, then the ensemble's members.
    """
    grid: str
    """An identifier that all fields on the same grid share."""
    spacing: float
    """The step between longitudes in degrees, as the file states it; 0.25 if it states no usable one."""
    read: Callable[[], tuple[Array, Array, NDArray[np.float32]]]
    """Returns rising latitudes, rising longitudes, and values by [latitude][longitude] (NaN if missing)."""


def read_fields(path: Path) -> Iterator[Field]:
    name, eccodes = printable(str(path)), _eccodes()
    try:
        for number, message in enumerate(_messages(path), start=1):
            handle = None
            try:
                handle = eccodes.codes_new_from_message(message)
                yield _field(_Message(eccodes, handle, f"{name}: message {number}"))
            except (eccodes.CodesInternalError, OverflowError) as error:
                raise InputError(f"message {number} is damaged ({error}). {_FETCH_AGAIN}") from None
            finally:
                if handle is not None:
                    eccodes.codes_release(handle)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    except (EOFError, zlib.error):
        raise InputError(f"{name}: it is cut short or damaged. {_FETCH_AGAIN}") from None
    except OSError as error:
        raise InputError(f"{name}: cannot be read ({error.strerror or error}). Check the path.") from None


def _eccodes() -> Any:
    try:
        import eccodes
    except (ImportError, RuntimeError):
        raise InputError(
            "GRIB files are read by ecCodes, which is not installed. "
            "Install it: pip install 'onboard[forecast]'"
        ) from None
    return eccodes


def _messages(path: Path) -> Iterator[bytes]:
    """Yield the bytes of each GRIB message in a file.

    ecCodes is not used for this, because it silently skips a truncated message and searches any file to its
    end.
    """
    if path.exists() and not path.is_file():
        raise InputError("this is a folder or a device. Give the path of a file.")
    too_large = InputError(f"larger than the limit of {SIZE_LIMIT >> 20} MiB. Ask for a smaller area.")
    if path.stat().st_size > SIZE_LIMIT:
        raise too_large
    with path.open("rb") as raw, _unpacked(raw) as file:
        held, total = b"", 0
        while held := held + file.read(max(MOST_PADDING - len(held), 0)):
            if (start := held.find(b"GRIB")) < 0:
                if total and len(held) < MOST_PADDING and not b"GRIB".startswith(held):
                    break
                raise InputError(f"{'it is damaged' if total else 'this is not a GRIB file'}. {_FETCH_AGAIN}")
            held = held[start:] + file.read(16)
            length = int.from_bytes(held[4:7] if held[7:8] == b"\1" else held[8:16])
            if held[7:8] not in (b"\1", b"\2", b"") or length > LONGEST_MESSAGE:
                raise InputError(f"it is damaged, or not a GRIB file. {_FETCH_AGAIN}")
            held += file.read(max(length - len(held), 0))
            if length < 20 or held[length - 4 : length] != b"7777":
                raise InputError(f"it is cut short or damaged. Let it finish copying. Or: {_FETCH_AGAIN}")
            if (total := total + length) > SIZE_LIMIT:
                raise too_large
            yield held[:length]
            held = held[length:]
        if not total:
            raise InputError(f"the file is empty. {_FETCH_AGAIN}")


def _unpacked(raw: BufferedIOBase) -> BufferedIOBase:
    mark = raw.read(3)
    raw.seek(0)
    return (
        bz2.BZ2File(raw) if mark == b"BZh" else gzip.GzipFile(fileobj=raw) if mark[:2] == b"\x1f\x8b" else raw
    )


class _Message:
    def __init__(self, eccodes: Any, handle: Any, name: str) -> None:
        self._eccodes, self._handle, self._name = eccodes, handle, name

    def __getitem__(self, key: str) -> Any:
        return self._eccodes.codes_get(self._handle, key)

    def get(self, key: str, otherwise: Any = None) -> Any:
        return self[key] if self._eccodes.codes_is_defined(self._handle, key) else otherwise

    def time(self, date: str, clock: str) -> float:
        try:
            moment = datetime.strptime(f"{self[date]:08d}{self[clock]:04d}", "%Y%m%d%H%M")
        except ValueError:
            raise InputError(f"a message has no real date. {_FETCH_AGAIN}") from None
        return moment.replace(tzinfo=UTC).timestamp()

    def read_grid(self) -> tuple[Array, Array, NDArray[np.float32]]:
        kind = self["gridType"]
        if kind not in ("regular_ll", "regular_gg", "reduced_ll", "reduced_gg", "mercator"):
            raise InputError(f"{self._name} is on a {kind} grid. Ask for one of latitude and longitude.")
        if not 0 < self["numberOfDataPoints"] <= MOST_POINTS:
            raise InputError(f"{self._name} has too many points, or none. Ask for a smaller area.")
        try:
            self._eccodes.codes_set(self._handle, "missingValue", 9999)
            values = self._array("values").astype(np.float32)
            values[~(np.abs(values) < 9000)] = np.nan
            if kind == "regular_ll" and not self["jPointsAreConsecutive"]:
                return self._regular(values)
            return _regridded(self._array("latitudes"), self._array("longitudes"), values)
        except (self._eccodes.CodesInternalError, ValueError) as error:
            raise InputError(f"{self._name} is damaged ({error}). {_FETCH_AGAIN}") from None

    def _regular(self, values: NDArray[np.float32]) -> tuple[Array, Array, NDArray[np.float32]]:
        (top, bottom), (west, east) = (
            [self[f"{axis}Of{end}GridPointInDegrees"] for end in ("First", "Last")]
            for axis in ("latitude", "longitude")
        )
        values = values.reshape(self["Nj"], self["Ni"])
        if self["iScansNegatively"]:
            west, east, values = east, west, values[:, ::-1]
        width = (east - west) % 360 or 360 * (values.shape[1] > 1)
        latitudes = np.linspace(min(top, bottom), max(top, bottom), len(values))
        return (
            latitudes,
            np.linspace(west, west + width, values.shape[1]),
            values[:: -1 if top > bottom else 1],
        )

    def _array(self, key: str) -> Array:
        return np.asarray(self._eccodes.codes_get_array(self._handle, key), float)


def _regridded(
    latitudes: Array, longitudes: Array, values: NDArray[np.float32]
) -> tuple[Array, Array, NDArray[np.float32]]:
    """Put scattered points on a regular grid, and return its latitudes, longitudes and values.

    Rows may differ in length. Each row is resampled at the longest row's longitudes, by the nearest point.
    """
    order = np.argsort(latitudes, kind="stable")
    row_latitudes, starts = np.unique(latitudes[order], return_index=True)
    rows = np.split(order, starts[1:])
    across = np.sort(np.unwrap(longitudes[max(rows, key=len)], period=360))
    grid = np.empty((len(rows), len(across)), np.float32)
    for line, row in zip(grid, rows, strict=True):
        along = (longitudes[row] - across[0] + 1e-6) % 360
        ring = np.append(row[np.argsort(along)], row[along.argmin()])
        places = np.append(np.sort(along), along.min() + 360)
        line[:] = values[ring[np.rint(np.interp(across - across[0], places, range(len(ring)))).astype(int)]]
    return row_latitudes, across, grid


def _field(message: _Message) -> Field:
    edition, name = message["edition"], message["shortName"]
    if edition == 1 and message["table2Version"] < 128:
        name = _BY_NUMBER[1].get(message["indicatorOfParameter"], name)
    elif edition == 2 and (message["discipline"], message.get("parameterCategory")) == (10, 0):
        is_band = message["productDefinitionTemplateNumber"] in _PERIOD_BANDS
        name = "band" if is_band else _BY_NUMBER[2].get(message["parameterNumber"], name)
    if message.get("typeOfLevel") == _SEQUENCE or message.get("typeOfFirstFixedSurface") in (241, "241"):
        name += str(message["level"]) * (name in ("shts", "mpts", "swdir"))
    spacing = message.get("iDirectionIncrementInDegrees", math.nan)
    return Field(
        name,
        str(message["centre"]),
        message.time("validityDate", "validityTime"),
        message.time("dataDate", "dataTime"),
        _statistic(message),
        _rank(message),
        message["md5GridSection"],
        spacing if 0 < spacing <= 5 else 0.25,
        message.read_grid,
    )


def _statistic(message: _Message) -> str | None:
    """Describe the statistic that a message holds, or return None if it holds the quantity itself.

    Edition 1 has no keys for this, but ECMWF's files give a `dataType`.
    """
    derived, kind = message.get("derivedForecast"), message.get("dataType")
    if derived in _SPREADS or kind == "es":
        return "an ensemble's spread"
    if derived not in (None, *_MEANS):
        return "an ensemble statistic other than the mean"
    if message.get("probabilityType") is not None or kind == "ep":
        return "probabilities"
    if message.get("percentileValue", 50) != 50:
        return "percentiles"
    if message.get("typeOfGeneratingProcess") in _ERRORS:
        return "a model's errors"
    return "a least value or a deviation over time" if message.get("stepType") in ("min", "sd") else None


def _rank(message: _Message) -> int:
    """Return 0 for a single run, 1 for an ensemble's mean or median, and 2 or more for its members."""
    is_derived = any(message.get(key) is not None for key in ("derivedForecast", "percentileValue"))
    if is_derived or message.get("dataType") == "em":
        return 1
    member = message.get("perturbationNumber")
    # In edition 1, ECMWF gives a single run the number 0 too.
    is_single = member is None or (message["edition"] == 1 and message.get("dataType") in ("an", "fc"))
    return 0 if is_single else 2 + int(member)
