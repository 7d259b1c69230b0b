"""Opens a forecast file, which may be packed, and hands each part of it to the GRIB or the NetCDF reader."""

import bz2
import gzip
import io
import zlib
from collections.abc import Iterator
from contextlib import suppress
from mmap import ACCESS_READ, mmap
from pathlib import Path
from typing import BinaryIO, cast

from onboard.errors import InputError, printable
from onboard.files.reading.archives import Archive
from onboard.files.reading.formats import BZIP2, GRIB, GZIP, HEAD, NETCDF, format_of, seems_to_be
from onboard.files.weather.fields import FETCH_AGAIN, MOST_FIELDS, TOO_MANY_FIELDS, Bytes, Field
from onboard.files.weather.grib import grib_fields
from onboard.files.weather.grib_messages import first_message, split_fields
from onboard.files.weather.netcdf import netcdf_fields

SIZE_LIMIT = 2**30
"""The largest file that is read, in bytes, if it is not packed."""
UNPACKED_LIMIT = 192 * 2**20
"""The most bytes that a packed file may have, before or after unpacking."""
BZIP2_LIMIT = 64 * 2**20
"""The most bytes that a bzip2 file may have. It is less, because bzip2 is several times slower to unpack."""
_DAMAGE = (EOFError, OSError, zlib.error)


def read_fields(path: Path) -> Iterator[Field]:
    """Yield every field in a file, including those that cannot be used."""
    try:
        data = _contents(path)
        if data[:2] == b"PK":
            yield from _fields_in_archive(data)
        else:
            yield from _fields(_unpacked(data, UNPACKED_LIMIT))
    except InputError as error:
        raise InputError(f"{printable(str(path))}: {error}") from None


def holds_a_forecast(path: Path) -> bool:
    """Return whether a packed file holds GRIB or NetCDF, by the first bytes of what is in it."""
    with suppress(InputError, *_DAMAGE):
        data = _contents(path)
        if data[:2] != b"PK":
            with _opened(data) as file:
                return format_of(file.read(HEAD)) in (GRIB, NETCDF)
        if len(data) <= UNPACKED_LIMIT:
            archive = Archive(data[:], 4 * SIZE_LIMIT)
            return any(
                format_of(archive.read(name, HEAD)) in (GRIB, NETCDF) or ".gr" in name.lower()
                for name in archive.names
            )
    return False


def _contents(path: Path) -> Bytes:
    try:
        if path.exists() and not path.is_file():
            raise InputError("this is a folder or a device. Give the path of a file.")
        if not (size := path.stat().st_size):
            raise InputError(f"the file is empty. {FETCH_AGAIN}")
        if size > SIZE_LIMIT:
            raise InputError(f"larger than the limit of {SIZE_LIMIT >> 20} MiB. Ask for a smaller area.")
        with path.open("rb") as file:
            return mmap(file.fileno(), 0, access=ACCESS_READ)
    except OSError as error:
        raise InputError(f"cannot be read ({error.strerror or error}). Check the path.") from None


def _fields(data: Bytes) -> Iterator[Field]:
    head = data[:HEAD]
    if format_of(head) == NETCDF:
        return netcdf_fields(data)
    if first_message(data) is None:
        if len(head) < 8 and b"GRIB".startswith(head[:4]):
            raise InputError(f"it is cut short. Let it finish copying. Or: {FETCH_AGAIN}")
        raise InputError(f"this is not a GRIB or NetCDF file. {seems_to_be(head) or FETCH_AGAIN}".strip())
    return grib_fields(data)


def _fields_in_archive(data: Bytes) -> Iterator[Field]:
    """Yield the fields of each forecast in a zip. Any other file in it is given as one unused field."""
    if len(data) > UNPACKED_LIMIT:
        raise _too_large(UNPACKED_LIMIT)
    archive, room, count = Archive(data[:], UNPACKED_LIMIT), UNPACKED_LIMIT, 0
    forecasts: dict[str, Bytes] = {}
    for name in archive.names:
        member = _unpacked(archive.read(name), room)
        room -= len(member)
        if format_of(member[:HEAD]) == NETCDF:
            forecasts[name] = member
        elif member[:2] != b"PK" and first_message(member) is not None:
            forecasts[name] = member
            if (count := count + sum(1 for _ in split_fields(member))) > MOST_FIELDS:
                raise InputError(TOO_MANY_FIELDS)
        else:
            yield Field("", printable(name, 60), "no forecast")
    if not forecasts:
        held = ", ".join(printable(name, 60) for name in archive.names[:5]) or "nothing"
        raise InputError(f"this zip archive holds no GRIB or NetCDF file, but {held}. Unpack it and look.")
    for name, member in forecasts.items():
        try:
            yield from _fields(member)
        except InputError as error:
            raise InputError(f"{printable(name, 60)} in it: {error}") from None


def _unpacked(data: Bytes, limit: int) -> Bytes:
    """Return the data, unpacked if they are packed by gzip or bzip2."""
    if (packing := format_of(data[:4])) not in (GZIP, BZIP2):
        return data
    limit = min(limit, BZIP2_LIMIT) if packing == BZIP2 else limit
    if len(data) > limit:
        raise _too_large(limit)
    try:
        with _opened(data) as file:
            unpacked = file.read(limit + 1)
    except _DAMAGE:
        raise InputError(f"it is cut short or damaged. {FETCH_AGAIN}") from None
    if len(unpacked) > limit:
        raise _too_large(limit)
    return unpacked


def _opened(data: Bytes) -> io.BufferedIOBase:
    packed = cast(BinaryIO, io.BytesIO(data) if isinstance(data, bytes) else data)
    return bz2.BZ2File(packed) if format_of(data[:4]) == BZIP2 else gzip.GzipFile(fileobj=packed)


def _too_large(limit: int) -> InputError:
    return InputError(f"larger than the limit of {limit >> 20} MiB for a packed forecast. Unpack it first.")
